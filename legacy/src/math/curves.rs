//! Evaluation and conversion of a spline in B-form.

use knotfit::Spline;

use super::checks::{KNOTS, ascending_points, at_least, axis};
use super::errors::Outcome;
use crate::fortran::{In, Out, Precision};
use crate::piecewise::derivatives;

const XVEC_OUT_OF_ORDER: i32 = 3;

/// The value of a spline in B-form; 0 beyond the outermost knots.
#[inline(always)]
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
#[inline(always)]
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
    Ok(R::result(axis.derivative(start, bscoef, derivative, x)))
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
    let derivative = at_least("IDERIV", ideriv, 0)?;
    let spline = spline(korder, xknot, ncoef, bscoef)?;
    let x = ascending_points(n, xvec, XVEC_OUT_OF_ORDER)?;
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
