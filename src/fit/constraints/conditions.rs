//! From the caller's constraints to conditions on the scaled coefficients.
//!
//! Derivatives are taken with respect to x in widths of a piece, so that the rows do not
//! depend on the units of x.

use crate::data::Scale;
use crate::error::{Num, Result};
use crate::fit::convex::Program;
use crate::linalg::{BandedQr, largest};
use crate::memory;
use crate::options::{Constraint, ConstraintSettings, End, Options, Quantity, Term};
use crate::spline::{KnotVector, MAX_ORDER, Spline, basis};

/// An entry of a sum of rows that is below this share of the rows is what cancellation left.
const CANCELLED: f64 = 8.0 * f64::EPSILON;

/// Knots within this share of the pieces on both sides are a cluster.
const CLUSTER: f64 = 1e-2;

/// Constraints, and the splines that they are put on.
#[derive(Clone, Copy)]
pub(crate) struct Request<'a> {
    pub settings: &'a ConstraintSettings,
    /// Those of the settings, or the first few of them.
    pub constraints: &'a [Constraint],
    pub ends: &'a [End; 2],
    /// Further rows on the scaled coefficients, whose values must lie between −1 and 1.
    pub limits: Option<&'a BandedQr>,
    pub knots: &'a KnotVector,
    pub scale: &'a Scale,
}

/// Whether a spline obeys the constraints and the ends of some options. An S-shape is not examined.
pub(crate) fn is_obeyed(spline: &Spline, options: &Options) -> Result<bool> {
    let (request, c) =
        (Request::new(options, spline.basis(), &Scale::IDENTITY), spline.coefficients());
    Ok(request.inflection_range().is_none() && request.program(None)?.accepts(c, largest(c)))
}

impl<'a> Request<'a> {
    pub fn new(options: &'a Options, knots: &'a KnotVector, scale: &'a Scale) -> Self {
        let Options { constraints: settings, ends, .. } = options;
        Self { settings, constraints: settings.all(), ends, limits: None, knots, scale }
    }

    /// The conditions. An S-shape leaves the curvature free in `window`, by default throughout.
    pub fn program(&self, window: Option<(f64, f64)>) -> Result<Program> {
        let Self { knots, scale, .. } = *self;
        let program = Program::new(knots.dimension(), scale.scale_value(0.0));
        let rows = memory::zeros(knots.order().pow(2))?;
        let mut translator = Translator { knots, scale, program, rows };
        for (end, x) in self.ends.iter().zip(<[f64; 2]>::from(knots.domain())) {
            for (derivative, value) in end.conditions(knots.order())? {
                translator.derivative(derivative, (x, x), (value, value))?;
            }
        }
        for (index, Constraint { quantity, bounds }) in self.constraints.iter().enumerate() {
            let place = |x: f64| self.place(index, x);
            let ends = |(a, b): (f64, f64)| Ok((place(a)?, place(b)?));
            match *quantity {
                Quantity::Sum(ref terms) => {
                    let located = |term: &Term| Ok((knots.locate(place(term.x)?), *term));
                    let terms =
                        memory::try_collect(self.settings.terms(terms).iter().map(located))?;
                    translator.sum(&terms, *bounds)?;
                }
                Quantity::Derivative(order, at) => {
                    translator.derivative(order, ends(at)?, *bounds)?
                }
                Quantity::Integral(at) => translator.integral(ends(at)?, *bounds)?,
                Quantity::FirstCurvature(at) => translator.s_shape(ends(at)?, window, *bounds)?,
            }
        }
        if let Some(limits) = self.limits {
            for j in (0..limits.columns()).filter(|&j| limits.row(j)[0] != 0.0) {
                translator.program.add_row(j, limits.entries(j), (-1.0, 1.0))?;
            }
        }
        Ok(translator.program)
    }

    /// Where the inflection may lie, if there is an S-shape.
    pub fn inflection_range(&self) -> Option<(f64, f64)> {
        let (start, end) = self.knots.domain();
        self.constraints.iter().find_map(|constraint| match constraint.quantity {
            Quantity::FirstCurvature((a, b)) => Some((a.max(start), b.min(end))),
            _ => None,
        })
    }

    /// A place that a constraint names, as one in the domain.
    fn place(&self, index: usize, x: f64) -> Result<f64> {
        let (start, end) = self.knots.domain();
        ensure!(
            x.is_infinite() || (start..=end).contains(&x),
            InvalidArgument,
            "constraint {index} ({}) reaches outside the domain [{}, {}]; widen that with \
             the `domain` setting, or give an interval infinite ends to mean the domain's",
            self.settings.describe(&self.constraints[index]),
            Num(start),
            Num(end)
        );
        Ok(x.clamp(start, end))
    }
}

struct Translator<'a> {
    knots: &'a KnotVector,
    scale: &'a Scale,
    program: Program,
    /// Up to k rows of k entries, on the B-splines of one piece.
    rows: Vec<f64>,
}

impl<'a> Translator<'a> {
    fn width(&self, piece: usize) -> f64 {
        self.knots.ends(piece).1 - self.knots.ends(piece).0
    }

    /// Each piece that reaches into an interval, and the part of it that does.
    fn parts(&self, (a, b): (f64, f64)) -> impl Iterator<Item = (usize, (f64, f64))> + use<'a> {
        let knots = self.knots;
        let clipped = move |i: usize| (i, (knots.ends(i).0.max(a), knots.ends(i).1.min(b)));
        (knots.locate(a)..=knots.locate(b)).map(clipped).filter(|(_, (lo, hi))| lo < hi)
    }

    /// Bounds in scaled units, for a quantity that is `of_one` for s = 1 and whose derivatives
    /// are taken in units of `width`.
    fn scaled(&self, bounds: (f64, f64), of_one: f64, derivative: usize, width: f64) -> (f64, f64) {
        let scaled = |bound: f64| {
            let local = (0..derivative).fold(bound, |bound, _| bound * width);
            (local - of_one * self.scale.offset) / self.scale.spline_unit()
        };
        (scaled(bounds.0), scaled(bounds.1))
    }

    /// Writes the rows of the Bernstein coefficients of a derivative on part of a piece, or the
    /// one row of its value if the part is a point. Returns their number.
    fn fill_rows(&mut self, piece: usize, derivative: usize, (lo, hi): (f64, f64)) -> usize {
        let (k, t, width) = (self.knots.order(), self.knots.around(piece), self.width(piece));
        self.rows.fill(0.0);
        if derivative >= k {
            return 1;
        }
        // First on the B-splines of the derivative, whose order is lower.
        let (order, inner) = (k - derivative, &t[derivative..2 * k - derivative]);
        let count = if lo == hi { 1 } else { order };
        for (i, row) in self.rows.chunks_exact_mut(k).take(count).enumerate() {
            let mut functional = [0.0; MAX_ORDER];
            if lo == hi {
                basis::values(inner, lo, &mut functional[..order]);
            } else {
                functional[i] = 1.0;
                basis::from_bernstein(order, inner, (lo, hi), &mut functional[..order], order);
            }
            row.copy_from_slice(&functional[..k]);
            // Their coefficients are divided differences of those of the order above.
            for degree in order..k {
                for j in (0..degree).rev() {
                    let share = row[j] * degree as f64 * (width / (t[k + j] - t[k + j - degree]));
                    (row[j], row[j + 1]) = (-share, row[j + 1] + share);
                }
            }
        }
        count
    }

    /// Bounds a sum of terms, each taken on a given piece.
    fn sum(&mut self, terms: &[(usize, Term)], bounds: (f64, f64)) -> Result<()> {
        let (k, unit) = (self.knots.order(), self.width(terms[0].0));
        let first = terms.iter().map(|(piece, _)| *piece).min().unwrap_or(0);
        let last = terms.iter().map(|(piece, _)| *piece).max().unwrap_or(0);
        let lowest = terms.iter().map(|(_, term)| term.derivative).min().unwrap_or(0);
        let mut row = memory::zeros(last - first + k)?;
        let (mut of_one, mut gross) = (0.0, 0.0);
        for &(piece, Term { derivative, x, factor }) in terms.iter().filter(|t| t.1.derivative < k)
        {
            self.fill_rows(piece, derivative, (x, x));
            let width = self.width(piece);
            let per_derivative = |d: usize| if d < lowest { width / unit } else { width };
            let local = (0..derivative).fold(factor, |factor, d| factor / per_derivative(d));
            row[piece - first..].iter_mut().zip(&self.rows[..k]).for_each(|(s, r)| *s += local * r);
            gross += local.abs() * largest(&self.rows[..k]);
            of_one += if derivative == 0 { factor } else { 0.0 };
        }
        ensure!(gross.is_finite(), Numerical, "a constraint would overflow a double; rescale it");
        row.iter_mut()
            .filter(|entry| entry.abs() < CANCELLED * gross)
            .for_each(|entry| *entry = 0.0);
        self.program.add_row(first, &row, self.scaled(bounds, of_one, lowest, unit))
    }

    /// Bounds the integral, as the mean value, which is that of the Bernstein coefficients.
    fn integral(&mut self, (a, b): (f64, f64), (lower, upper): (f64, f64)) -> Result<()> {
        if a == b {
            return self.program.add_row(0, &[0.0], (lower, upper));
        }
        let (k, first) = (self.knots.order(), self.knots.locate(a));
        let mut mean = memory::zeros(self.knots.locate(b) - first + k)?;
        for (piece, (lo, hi)) in self.parts((a, b)) {
            self.fill_rows(piece, 0, (lo, hi));
            let share = (hi - lo) / (b - a) / k as f64;
            for row in self.rows.chunks_exact(k) {
                mean[piece - first..].iter_mut().zip(row).for_each(|(sum, r)| *sum += share * r);
            }
        }
        let bounds = self.scaled((lower / (b - a), upper / (b - a)), 1.0, 0, 1.0);
        self.program.add_row(first, &mean, bounds)
    }

    /// Bounds a derivative throughout an interval.
    fn derivative(
        &mut self,
        derivative: usize,
        ends: (f64, f64),
        bounds: (f64, f64),
    ) -> Result<()> {
        if bounds.0.is_infinite() && bounds.1.is_infinite() {
            return Ok(());
        }
        if ends.0 == ends.1 {
            let term = Term { derivative, x: ends.0, factor: 1.0 };
            return self.sum(&[(self.knots.locate(term.x), term)], bounds);
        }
        let (k, of_one) = (self.knots.order(), f64::from(derivative == 0));
        let mut previous = None;
        for (piece, part) in self.parts(ends) {
            // The derivatives below this one are continuous with the piece before.
            let mut smoothness = 0;
            if let Some(before) = previous.replace(piece) {
                smoothness = k - (piece - before);
                (smoothness..derivative.min(k))
                    .try_for_each(|lower| self.jump((before, piece), lower, derivative, bounds))?;
            }
            self.bridge((self.knots.locate(ends.0), piece), derivative, bounds)?;
            let count = self.fill_rows(piece, derivative, part);
            // Where the rows are separate conditions, the piece before has stated the first.
            let stated = usize::from(derivative < smoothness && count == 2);
            let bounds = self.scaled(bounds, of_one, derivative, self.width(piece));
            self.program.add_polynomial(piece, k, &self.rows[stated * k..count * k], bounds)?;
        }
        Ok(())
    }

    /// Bounds the change in the derivative below across a cluster of knots that ends at a piece.
    /// The other conditions imply this, but on a tiny piece the slope is lost in the rounding of
    /// the coefficients, and a wrong kink could hide there.
    fn bridge(
        &mut self,
        (first, right): (usize, usize),
        derivative: usize,
        (lower, upper): (f64, f64),
    ) -> Result<()> {
        let (knots, k) = (self.knots, self.knots.order());
        let gap = |left: usize| knots.ends(right).0 - knots.ends(left).1;
        let is_small = |left: usize, beside: usize| gap(left) < CLUSTER * self.width(beside);
        let before = (first..right).rev().take_while(|&left| is_small(left, right));
        let left = before.filter(|&left| gap(left) > 0.0 && is_small(left, left)).last();
        let Some(left) = left.filter(|left| derivative >= 2 && right - left + derivative > k + 1)
        else {
            return Ok(());
        };
        let term = |x: f64, factor: f64| Term { derivative: derivative - 1, x, factor };
        let terms =
            [(right, term(knots.ends(right).0, 1.0)), (left, term(knots.ends(left).1, -1.0))];
        self.sum(&terms, (lower * gap(left), upper * gap(left)))
    }

    /// Bounds s″ up to a window, and the opposite way after it. In the window s has no jump.
    fn s_shape(
        &mut self,
        (a, b): (f64, f64),
        window: Option<(f64, f64)>,
        first: (f64, f64),
    ) -> Result<()> {
        let (lo, hi) = window.unwrap_or((a, b));
        for (ends, bounds) in [((a, lo), first), ((hi, b), (-first.1, -first.0))] {
            if ends.0 < ends.1 {
                self.derivative(2, ends, bounds)?;
            }
        }
        for ((left, _), (right, (x, _))) in self.parts((a, b)).zip(self.parts((a, b)).skip(1)) {
            if right - left == self.knots.order() && (lo..=hi).contains(&x) {
                self.jump((left, right), 0, 2, first)?;
            }
        }
        Ok(())
    }

    /// Restricts the jump in a derivative between two pieces, given the bounds on a higher one.
    /// A jump makes the next derivative infinite with its sign, and those after it with both.
    fn jump(
        &mut self,
        (left, right): (usize, usize),
        derivative: usize,
        bounded: usize,
        (lower, upper): (f64, f64),
    ) -> Result<()> {
        let x = self.knots.ends(right).0;
        let term = |factor: f64| Term { derivative, x, factor };
        let limit = |bound: f64| match bound.is_infinite() && derivative + 1 == bounded {
            true => bound,
            false => 0.0,
        };
        self.sum(&[(right, term(1.0)), (left, term(-1.0))], (limit(lower), limit(upper)))
    }
}
