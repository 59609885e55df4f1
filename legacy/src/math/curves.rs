//! Evaluation and conversion of a spline in B-form.

use knotfit::{Side, Spline, SplineView};

use super::checks::{KNOTS, at_least, axis};
use super::errors::{Fault, Outcome, fatal, warn};
use crate::buffer::strictly_ascending;
use crate::fortran::{In, Out, Precision};
use crate::piecewise::derivatives;

const EQUAL_LIMITS: i32 = 7;
const BELOW_RANGE: i32 = 8;
const ABOVE_RANGE: i32 = 9;
const XVEC_OUT_OF_ORDER: i32 = 3;

/// The value of a spline in B-form; 0 beyond the outermost knots.
pub fn bsval<R: Precision>(
    x: R,
    korder: i32,
    xknot: In<R>,
    ncoef: i32,
    bscoef: In<R>,
) -> Outcome<R> {
    bsder(0, x, korder, xknot, ncoef, bscoef)
}

/// Its derivative of order `ideriv`, from the right except at the right end.
#[inline]
pub fn bsder<R: Precision>(
    ideriv: i32,
    x: R,
    korder: i32,
    xknot: In<R>,
    ncoef: i32,
    bscoef: In<R>,
) -> Outcome<R> {
    let (axis, x) = (axis(korder, xknot, ncoef)?, x.into());
    let (derivative, start) = (at_least("IDERIV", ideriv, 0)?, axis.interval(x));
    axis.check_near(start, start)?;
    if axis.is_beyond(x) {
        return Ok(R::default());
    }
    let at_x = |piece: SplineView| piece.limit(derivative, x, Side::Right);
    Ok(R::result(axis.with_piece(start, |i| bscoef.get(i), at_x)))
}

/// Its integral from `a` to `b`, each clipped to the usable range.
pub fn bsitg<R: Precision>(
    a: R,
    b: R,
    korder: i32,
    xknot: In<R>,
    ncoef: i32,
    bscoef: In<R>,
) -> Outcome<R> {
    let (axis, a, b): (_, f64, f64) = (axis(korder, xknot, ncoef)?, a.into(), b.into());
    let (lower, upper, sign) = if b < a { (b, a, -1.0) } else { (a, b, 1.0) };
    let first = axis.piece(lower, Side::Right);
    let last = axis.piece(upper, Side::Left).max(first);
    axis.check_near(first, last)?;
    if a == b {
        warn(EQUAL_LIMITS, || format!("both limits are {a}"));
        return Ok(R::default());
    }
    let (left, right) = axis.domain();
    if lower < left {
        warn(BELOW_RANGE, || format!("the limit {lower} is raised to the knot {left}"));
    }
    if upper > right {
        warn(ABOVE_RANGE, || format!("the limit {upper} is lowered to the knot {right}"));
    }
    let parts = (first..=last).map(|start| {
        let within = |x: f64| x.clamp(xknot.get(start), xknot.get(start + 1));
        let (from, to) = (within(lower), within(upper));
        axis.with_piece(start, |i| bscoef.get(i), |piece| piece.integral(from, to))
    });
    Ok(R::result(sign * parts.sum::<f64>()))
}

fn spline<R: Precision>(korder: i32, xknot: In<R>, ncoef: i32, bscoef: In<R>) -> Outcome<Spline> {
    let axis = axis(korder, xknot, ncoef)?;
    Ok(Spline::new(axis.order, &axis.checked_knots(KNOTS)?, &bscoef.read(axis.n)?)?)
}

/// Its derivative at `n` strictly ascending points. The end pieces continue outwards.
pub fn bs1gd<R: Precision>(
    ideriv: i32,
    n: i32,
    xvec: In<R>,
    korder: i32,
    xknot: In<R>,
    ncoef: i32,
    bscoef: In<R>,
    value: Out<R>,
) -> Outcome {
    let (derivative, x) = (at_least("IDERIV", ideriv, 0)?, xvec.read(at_least("N", n, 1)?)?);
    let spline = spline(korder, xknot, ncoef, bscoef)?;
    require!(strictly_ascending(&x), fatal(XVEC_OUT_OF_ORDER), "XVEC must ascend strictly");
    value.write(&derivatives(&spline, derivative, &x)?);
    Ok(())
}

/// Converts it to `nppcf` pieces, each given by its derivatives at its left break.
pub fn bscpp<R: Precision>(
    korder: i32,
    xknot: In<R>,
    ncoef: i32,
    bscoef: In<R>,
    nppcf: Out<i32>,
    breaks: Out<R>,
    ppcoef: Out<R>,
) -> Outcome {
    let spline = spline(korder, xknot, ncoef, bscoef)?;
    let x = spline.breaks()?;
    store_derivatives(&spline, &x[..x.len() - 1], spline.order(), ppcoef)?;
    breaks.write(&x);
    nppcf.store_count(x.len() - 1);
    Ok(())
}

/// Stores the first `rows` derivatives at each x as one column.
pub(super) fn store_derivatives<R: Precision>(
    spline: &Spline,
    x: &[f64],
    rows: usize,
    table: Out<R>,
) -> Outcome {
    for row in 0..rows {
        let values = derivatives(spline, row, x)?;
        values.iter().enumerate().for_each(|(i, &value)| table.set(i * rows + row, value));
    }
    Ok(())
}
