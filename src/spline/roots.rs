//! All real roots, and so extrema and inflexions (Cox 1975, §7.7).
//!
//! Between the roots of its derivative a polynomial is monotone, so each such stretch holds at
//! most one root and brackets it. A value within its own rounding error of zero counts as
//! zero, which finds tangencies and reports a root at a knot once.

use std::convert::Infallible;

use smallvec::SmallVec;

use super::{MAX_ORDER, Spline, basis, blossom};
use crate::error::{Result, finite_result};
use crate::linalg::{dot, largest, zero_between};
use crate::memory;

/// The roots of one polynomial piece, which never need the heap.
pub(crate) type Roots = SmallVec<[f64; MAX_ORDER]>;

/// The value at u in [0, 1] of the polynomial with these Bernstein coefficients.
pub(crate) fn bernstein_value(bernstein: &[f64], u: f64) -> f64 {
    let values = &mut [0.0; MAX_ORDER][..bernstein.len()];
    basis::bernstein(u, 1.0 - u, values);
    dot(values, bernstein)
}

/// The roots strictly inside (0, 1), ascending and each once, of the polynomial with these
/// Bernstein coefficients ([`blossom::bernstein`] gives them). A stationary value of at most
/// `noise` is a root. A constant has none.
pub(crate) fn of_piece(bernstein: &[f64], noise: f64) -> Roots {
    let mut roots = Roots::new();
    let one_sign = |sign: f64| bernstein.iter().all(|b| sign * b > noise);
    if bernstein.len() < 2 || one_sign(1.0) || one_sign(-1.0) {
        return roots;
    }
    let value = |u| bernstein_value(bernstein, u);
    let turns = stationary_points(bernstein, noise).into_iter().map(|u| (u, value(u)));
    let turns = turns.map(|(u, value)| (u, if value.abs() <= noise { 0.0 } else { value }));
    let mut last = (0.0, bernstein[0]);
    for next in turns.chain([(1.0, bernstein[bernstein.len() - 1])]) {
        if last.1 != 0.0 && next.1 == 0.0 {
            roots.push(next.0);
        } else if last.1 != 0.0 && (last.1 < 0.0) != (next.1 < 0.0) {
            let Ok(root) =
                zero_between(last, next, f64::EPSILON, |u| Ok::<_, Infallible>(value(u)));
            roots.push(root.clamp(f64::MIN_POSITIVE, 1.0_f64.next_down()));
        }
        last = next;
    }
    // A run of zeros that reaches the right end is that end's root.
    if last.1 == 0.0 {
        roots.pop();
    }
    roots
}

/// The roots of the derivative, as [`of_piece`] gives them.
pub(crate) fn stationary_points(bernstein: &[f64], noise: f64) -> Roots {
    let slopes: Roots = bernstein.windows(2).map(|b| 0.5 * b[1] - 0.5 * b[0]).collect();
    of_piece(&slopes, noise)
}

/// A derivative less a level on one interval, in units of no interest.
struct Piece {
    interval: usize,
    bernstein: Roots,
    /// A bound on the rounding errors of the coefficients.
    noise: f64,
}

impl Piece {
    fn new(spline: &Spline, interval: usize, derivative: usize, level: f64) -> Result<Self> {
        let (k, (t, c)) = (spline.order(), spline.local(interval));
        let (width, terms) = (t[k] - t[k - 1], k.saturating_sub(derivative));
        let size = largest(c).max(f64::MIN_POSITIVE);
        let mut c: Roots = c.iter().map(|c| c / size).collect();
        let (mut level, mut growth) = (level / size, 1.0);
        // Differentiating along the piece, not along x, keeps the numbers in range.
        for degree in (terms.max(1)..k).rev() {
            let factor = |j: usize| degree as f64 * (width / (t[k + j] - t[k + j - degree]));
            (0..degree).for_each(|j| c[j] = (c[j + 1] - c[j]) * factor(j));
            growth *= 2.0 * (0..degree).map(factor).fold(0.0, f64::max);
            level *= width;
        }
        let mut bernstein = Roots::from_elem(0.0, terms.max(1));
        if terms > 0 {
            blossom::bernstein(&t[derivative..], &c[..terms], &mut bernstein);
        }
        finite_result("the derivative", &bernstein)?;
        let noise = if terms > 0 { k as f64 * f64::EPSILON * growth } else { 0.0 };
        bernstein.iter_mut().for_each(|b| *b -= level);
        if bernstein.iter().all(|b| b.abs() <= noise) {
            bernstein.fill(0.0);
        }
        Ok(Self { interval, bernstein, noise })
    }

    fn is_flat(&self) -> bool {
        self.bernstein.iter().all(|&b| b == 0.0)
    }

    /// Makes an end value that is lost in the noise, or `known` to vanish, exactly zero.
    fn settle(&mut self, end: usize, known: bool) -> f64 {
        if known || self.bernstein[end].abs() <= self.noise {
            self.bernstein[end] = 0.0;
        }
        self.bernstein[end]
    }
}

impl Spline {
    /// Every x in the domain, ascending and each once, at which a derivative (0 for the spline
    /// itself) equals `level` or jumps across it. Where it stays at the level over whole
    /// pieces, the two ends of that stretch are given.
    pub fn roots(&self, derivative: usize, level: f64) -> Result<Vec<f64>> {
        ensure!(level.is_finite(), InvalidArgument, "level is {level}; it must be finite");
        let (knots, terms) = (self.basis(), self.order().saturating_sub(derivative));
        let end = terms.max(1) - 1;
        let mut roots = Vec::new();
        let mut found = |x: f64| match roots.last() {
            Some(&last) if last >= x => Ok(()),
            _ => memory::push(&mut roots, x),
        };
        let mut pieces = knots.pieces().map(|i| Piece::new(self, i, derivative, level));
        let mut current = pieces.next().transpose()?;
        if current.as_mut().is_some_and(|first| first.settle(0, false) == 0.0) {
            found(self.domain().0)?;
        }
        while let Some(mut piece) = current {
            current = pieces.next().transpose()?;
            let before = piece.settle(end, false);
            let root_at_end = current.as_mut().map_or(before == 0.0, |next| {
                let continuous = next.interval - piece.interval < terms;
                let after = next.settle(0, continuous && before == 0.0);
                piece.settle(end, continuous && after == 0.0);
                let crosses = before == 0.0 || after == 0.0 || (before < 0.0) != (after < 0.0);
                crosses && !(piece.is_flat() && next.is_flat())
            });
            let (left, right) = knots.ends(piece.interval);
            for u in of_piece(&piece.bernstein, piece.noise) {
                found((left + u * (right - left)).min(right))?;
            }
            if root_at_end {
                found(right)?;
            }
        }
        Ok(roots)
    }
}
