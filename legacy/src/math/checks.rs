//! The checks that the routines share. Each routine has its own codes for the same faults.

use std::ops::Range;

use knotfit::MAX_ORDER;

use super::errors::{Fault, Outcome, SENSELESS, fatal};
use crate::bspline::Axis;
use crate::buffer;
use crate::fortran::{In, Precision, count, width};

/// A routine that is called for each point checks this many knots beyond those that it uses.
/// That is all of a short knot vector, and a cost that does not grow with a long one.
pub const NEIGHBOURS: usize = 16;

/// The fatal codes for a knot repeated more than K times, and for knots that decrease.
#[derive(Clone, Copy)]
pub struct KnotCodes {
    pub repeated: i32,
    pub decreasing: i32,
}

/// Those of the evaluators and of BSINT.
pub const KNOTS: KnotCodes = KnotCodes { repeated: 4, decreasing: 5 };
/// Those of interpolation on a grid, and of the integrals of surfaces.
pub const GRID_KNOTS: KnotCodes = KnotCodes { repeated: 13, decreasing: 14 };

/// An integer that must be at least `least`.
#[inline(always)]
pub fn at_least(name: &str, value: i32, least: usize) -> Outcome<usize> {
    #[cold]
    fn below(name: &str, value: i32, least: usize) -> Fault {
        Fault::new(SENSELESS, format!("{name} is {value}, below {least}"))
    }
    if value >= 0 && count(value) >= least {
        Ok(count(value))
    } else {
        Err(below(name, value, least))
    }
}

#[inline(always)]
pub fn order(korder: i32) -> Outcome<usize> {
    let k = count(korder);
    require!(
        (1..=MAX_ORDER).contains(&k),
        SENSELESS,
        "the order is {korder}, not 1 to {MAX_ORDER}"
    );
    Ok(k)
}

/// B-splines of sensible sizes, whose knots are not checked yet.
#[inline(always)]
pub fn axis<R>(korder: i32, t: In<R>, ncoef: i32) -> Outcome<Axis<R>> {
    let order = order(korder)?;
    Ok(Axis { order, n: at_least("the number of coefficients", ncoef, order)?, t })
}

/// The knots of `n` B-splines that are checked for the intervals at knots `first` to `last`.
#[inline(always)]
pub fn near(order: usize, n: usize, first: usize, last: usize) -> Range<usize> {
    let reach = order + NEIGHBOURS;
    first.saturating_sub(reach)..(n + order).min(last + reach + 1)
}

impl<R: Precision> Axis<R> {
    /// A copy of all the knots, checked.
    pub(super) fn checked_knots(&self, codes: KnotCodes) -> Outcome<Vec<f64>> {
        self.check(0..self.n + self.order, codes)?;
        Ok(self.t.read(self.n + self.order)?)
    }

    /// Checks the knots around the intervals that start at knots `first` to `last`.
    #[inline(always)]
    pub(super) fn check_near(&self, first: usize, last: usize) -> Outcome {
        let Range { start: from, end: to } = near(self.order, self.n, first, last);
        // Most knots are simple in the usable range, and then one pass shows that all is well.
        let simple = self.t.ascends(from.max(self.order - 1)..to.min(self.n + 1), |a, b| a < b)
            && self.t.ascends(from..self.order, |a, b| a <= b)
            && self.t.ascends(self.n..to, |a, b| a <= b);
        if simple { Ok(()) } else { self.check(from..to, KNOTS) }
    }

    fn check(&self, knots: Range<usize>, codes: KnotCodes) -> Outcome {
        let (k, t) = (self.order, |i: usize| self.t.entry(i));
        let fault = |code: i32, message: String| {
            width::inspect(self.t, self.n + k);
            Err(Fault::new(fatal(code), message))
        };
        if let Some(i) = first_failure(knots.start + 1..knots.end, |i| t(i - 1) <= t(i)) {
            return fault(codes.decreasing, format!("knot {} is below the one before it", i + 1));
        }
        if let Some(i) = first_failure(knots.start + k..knots.end, |i| t(i - k) < t(i)) {
            return fault(
                codes.repeated,
                format!("knot {} is repeated more than {k} times", i + 1),
            );
        }
        Ok(())
    }
}

/// The first pass has no early exit, so that it is vectorised.
fn first_failure(mut indices: Range<usize>, holds: impl Fn(usize) -> bool) -> Option<usize> {
    let all_hold = indices.clone().fold(true, |all, i| all & holds(i));
    if all_hold { None } else { indices.find(|&i| !holds(i)) }
}

pub fn require_distinct(ascending: &[f64], code: i32) -> Outcome {
    let repeat = ascending.windows(2).find(|pair| pair[0] == pair[1]);
    require!(repeat.is_none(), fatal(code), "XDATA holds {} twice", repeat.unwrap_or(ascending)[0]);
    Ok(())
}

/// Columns of `n` entries, in ascending order of the first. A repeat in it has the code `repeated`.
pub fn sorted_points<R: Precision, const C: usize>(
    n: usize,
    columns: [In<R>; C],
    repeated: i32,
) -> Outcome<[Vec<f64>; C]> {
    width::inspect(columns[0], n);
    let mut sorted = [const { Vec::new() }; C];
    for (copy, column) in sorted.iter_mut().zip(columns) {
        *copy = column.copy(n)?;
    }
    if columns[0].ascends(0..n, |a, b| a < b) {
        return Ok(sorted);
    }
    let mut points = buffer::collect((0..n).map(|i| columns.map(|column| column.get(i))))?;
    points.sort_unstable_by(|a, b| a[0].total_cmp(&b[0]));
    for (j, column) in sorted.iter_mut().enumerate() {
        column.iter_mut().zip(&points).for_each(|(entry, point)| *entry = point[j]);
    }
    require_distinct(&sorted[0], repeated)?;
    Ok(sorted)
}

/// The `n` points at which a derivative is wanted. Unless they ascend strictly, the code is `code`.
pub fn ascending_points<R: Precision>(n: i32, xvec: In<R>, code: i32) -> Outcome<Vec<f64>> {
    let x = xvec.read(at_least("N", n, 1)?)?;
    require!(buffer::strictly_ascending(&x), fatal(code), "XVEC must ascend strictly");
    Ok(x)
}

/// A grid of one to three axes, packed, from an array whose leading dimensions are `declared`.
pub fn grid_values<R: Precision>(
    f: In<R>,
    lengths: &[usize],
    declared: &[i32],
) -> Outcome<Vec<f64>> {
    let [ld, md] = leading_dimensions(lengths, declared)?;
    let [nx, ny, nz] = [0, 1, 2].map(|axis| lengths.get(axis).copied().unwrap_or(1));
    let mut values = buffer::filled(0.0, nx.saturating_mul(ny).saturating_mul(nz))?;
    for (line, values) in values.chunks_exact_mut(nx).enumerate() {
        let start = ld * (line % ny + md * (line / ny));
        values.iter_mut().enumerate().for_each(|(i, value)| *value = f.get(start + i));
    }
    Ok(values)
}

/// The first two dimensions of an array, which must hold these lengths; 0 if there is no such.
pub fn leading_dimensions(lengths: &[usize], declared: &[i32]) -> Outcome<[usize; 2]> {
    let mut dimensions = [0; 2];
    for ((dimension, &length), &declared) in dimensions.iter_mut().zip(lengths).zip(declared) {
        *dimension = at_least("a leading dimension", declared, length)?;
    }
    Ok(dimensions)
}
