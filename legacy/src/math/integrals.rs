//! Integrals of curves and tensor products in B-form. Each limit is clipped to the usable range.

use std::ops::RangeInclusive;

use knotfit::Side;

use super::checks::{GRID_KNOTS, axis};
use super::errors::{Outcome, warn};
use crate::bspline::Axis;
use crate::buffer;
use crate::fortran::{In, Precision};

const EQUAL_LIMITS: i32 = 7;
/// The warnings for a limit below the range of a curve, and of x, y and z. The next code is for
/// one above it.
const BELOW_RANGE: i32 = 8;
const BELOW_AXIS: [i32; 3] = [1, 3, 5];

/// The part of an axis between two limits.
struct Span<R> {
    axis: Axis<R>,
    lower: f64,
    upper: f64,
    sign: f64,
    /// The knots that start its pieces.
    starts: RangeInclusive<usize>,
}

impl<R: Precision> Span<R> {
    fn new(axis: Axis<R>, a: R, b: R) -> Self {
        let (a, b) = (a.double(), b.double());
        let (lower, upper, sign) = if b < a { (b, a, -1.0) } else { (a, b, 1.0) };
        let first = axis.piece(lower, Side::Right);
        Self { axis, lower, upper, sign, starts: first..=axis.piece(upper, Side::Left).max(first) }
    }

    fn warn_if_clipped(&self, below: i32) {
        let (&Self { lower, upper, .. }, (left, right)) = (self, self.axis.domain());
        if lower < left {
            warn(below, || format!("the limit {lower} is raised to the knot {left}"));
        }
        if upper > right {
            warn(below + 1, || format!("the limit {upper} is lowered to the knot {right}"));
        }
    }

    /// The integral of Σ cᵢ·Bᵢ over those of its pieces that start at these knots.
    fn integral(&self, starts: RangeInclusive<usize>, c: impl Fn(usize) -> f64) -> f64 {
        let parts = starts.map(|start| {
            let within = |x: f64| x.clamp(self.axis.t.get(start), self.axis.t.get(start + 1));
            let (from, to) = (within(self.lower), within(self.upper));
            self.axis.with_piece(start, &c, |piece| piece.integral(from, to))
        });
        self.sign * parts.sum::<f64>()
    }

    /// The index and the integral of each B-spline that reaches into it.
    fn moments(&self, below: i32) -> Outcome<Vec<(usize, f64)>> {
        self.axis.checked_knots(GRID_KNOTS)?;
        self.warn_if_clipped(below);
        let (k, (first, last)) = (self.axis.order, self.starts.clone().into_inner());
        let moment = |i| self.integral(first.max(i)..=last.min(i + k - 1), |j| f64::from(i == j));
        Ok(buffer::collect((first + 1 - k..last + 1).map(|i| (i, moment(i))))?)
    }
}

/// The integral from `a` to `b` of a spline in B-form, with each clipped to the usable range.
pub fn bsitg<R: Precision>(
    a: R,
    b: R,
    korder: i32,
    xknot: In<R>,
    ncoef: i32,
    bscoef: In<R>,
) -> Outcome<R> {
    let span = Span::new(axis(korder, xknot, ncoef)?, a, b);
    span.axis.check_near(*span.starts.start(), *span.starts.end())?;
    if a == b {
        warn(EQUAL_LIMITS, || format!("both limits are {}", span.lower));
        return Ok(R::default());
    }
    span.warn_if_clipped(BELOW_RANGE);
    Ok(R::result(span.integral(span.starts.clone(), |i| bscoef.get(i))))
}

/// The integral of a tensor product over a box.
fn over_box<R: Precision>(spans: &[Span<R>], bscoef: In<R>) -> Outcome<R> {
    let mut moments = [(); 3].map(|()| vec![(0, 1.0)]);
    for ((moments, span), below) in moments.iter_mut().zip(spans).zip(BELOW_AXIS) {
        *moments = span.moments(below)?;
    }
    fn sum(moments: &[(usize, f64)], c: impl Fn(usize) -> f64) -> f64 {
        moments.iter().map(|&(i, moment)| moment * c(i)).sum()
    }
    let ([x, y, z], nx, ny) = (&moments, spans[0].axis.n, spans[1].axis.n);
    Ok(R::result(sum(z, |k| sum(y, |j| sum(x, |i| bscoef.get(i + nx * (j + ny * k)))))))
}

/// That of a surface, over x from `a` to `b` and y from `c` to `d`.
pub fn bs2ig<R: Precision>(
    a: R,
    b: R,
    c: R,
    d: R,
    kxord: i32,
    kyord: i32,
    xknot: In<R>,
    yknot: In<R>,
    nxcoef: i32,
    nycoef: i32,
    bscoef: In<R>,
) -> Outcome<R> {
    let (x, y) = (axis(kxord, xknot, nxcoef)?, axis(kyord, yknot, nycoef)?);
    over_box(&[Span::new(x, a, b), Span::new(y, c, d)], bscoef)
}

/// BS2IG in three dimensions, with z from `e` to `f`.
pub fn bs3ig<R: Precision>(
    a: R,
    b: R,
    c: R,
    d: R,
    e: R,
    f: R,
    kxord: i32,
    kyord: i32,
    kzord: i32,
    xknot: In<R>,
    yknot: In<R>,
    zknot: In<R>,
    nxcoef: i32,
    nycoef: i32,
    nzcoef: i32,
    bscoef: In<R>,
) -> Outcome<R> {
    let (x, y) = (axis(kxord, xknot, nxcoef)?, axis(kyord, yknot, nycoef)?);
    let z = axis(kzord, zknot, nzcoef)?;
    over_box(&[Span::new(x, a, b), Span::new(y, c, d), Span::new(z, e, f)], bscoef)
}
