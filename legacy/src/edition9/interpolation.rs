//! Cubic interpolation and smoothing, with a knot at each point.

use knotfit::classic::{
    CubicEnd, CubicInterpolant, MomentCondition, akima, interpolate_with_moments,
};
use knotfit::{Error, Options, Spline, interpolate};

use super::{Fault, Outcome, require, routine, store_pieces};
use crate::buffer::strictly_ascending;
use crate::cubic;
use crate::fortran::{In, Out, Precision, Real, count};
use crate::piecewise::taylor_columns;

const NOT_PERIODIC: i32 = 33;
const IC_TOO_SMALL: i32 = 129;
const NX_TOO_SMALL: i32 = 130;
const X_OUT_OF_ORDER: i32 = 131;
const NO_MINIMUM: i32 = 132;
const UNEVEN_SPACING: i32 = 133;

/// How far a step may be from the mean step, as a share of it, under ICSSCV's IJOB = 2.
const EVENNESS: f64 = 0.01;

/// The points of a routine that needs `least` of them, and `rows` rows of C.
fn points(
    (x, y, nx): (In<Real>, In<Real>, i32),
    least: i32,
    (ic, rows): (i32, i32),
) -> Outcome<(Vec<f64>, Vec<f64>)> {
    require(ic >= rows, IC_TOO_SMALL)?;
    require(nx >= least, NX_TOO_SMALL)?;
    let x = x.read(count(nx))?;
    require(strictly_ascending(&x), X_OUT_OF_ORDER)?;
    Ok((x, y.read(count(nx))?))
}

/// Stores C, and returns the values at the points.
fn deliver(spline: &Spline, x: &[f64], c: Out<Real>, ic: i32) -> Outcome<Vec<f64>> {
    let columns = taylor_columns(spline, x)?;
    store_pieces(c, ic, x.len() - 1, &columns);
    let [values, ..] = columns;
    Ok(values)
}

/// The not-a-knot cubic interpolant: a line through two points, a parabola through three.
pub fn icsccu(x: In<Real>, y: In<Real>, nx: i32, c: Out<Real>, ic: i32, ier: Out<i32>) {
    routine(b"ICSCCU", ier, || {
        let (x, y) = points((x, y, nx), 2, (ic, nx.saturating_sub(1)))?;
        let Some(cubic) = CubicInterpolant::new(&x, &y, [CubicEnd::NotAKnot; 2])? else {
            let spline = interpolate(&x, &y, &[], Options::new().set_order(x.len().min(4))?)?;
            return deliver(&spline, &x, c, ic).map(drop);
        };
        for i in 0..x.len() - 1 {
            let [_, slope, second, third] = cubic.derivatives(i);
            for (j, power) in [slope, second / 2.0, third / 6.0].into_iter().enumerate() {
                c.set(j * count(ic) + i, power);
            }
        }
        Ok(())
    });
}

/// The cubic interpolant whose second derivatives m satisfy 2 m(1) + BPAR(1) m(2) = BPAR(2) and
/// BPAR(3) m(NX-1) + 2 m(NX) = BPAR(4).
pub fn icsicu(
    x: In<Real>,
    y: In<Real>,
    nx: i32,
    bpar: In<Real>,
    c: Out<Real>,
    ic: i32,
    ier: Out<i32>,
) {
    routine(b"ICSICU", ier, || {
        let (x, y) = points((x, y, nx), 2, (ic, nx.saturating_sub(1)))?;
        let ends = [0, 2].map(|i| MomentCondition { inner: bpar.get(i), value: bpar.get(i + 1) });
        deliver(&interpolate_with_moments(&x, &y, ends)?, &x, c, ic).map(drop)
    });
}

/// The periodic cubic interpolant, which takes the first `y` for the last. `wk` is not used.
pub fn icspln(
    x: In<Real>,
    y: In<Real>,
    nx: i32,
    c: Out<Real>,
    ic: i32,
    _wk: Out<Real>,
    ier: Out<i32>,
) {
    routine(b"ICSPLN", ier, || {
        let (x, mut y) = points((x, y, nx), 4, (ic, nx.saturating_sub(1)))?;
        let (spline, ends_agree) = cubic::periodic(&x, &mut y)?;
        deliver(&spline, &x, c, ic)?;
        require(ends_agree, NOT_PERIODIC)
    });
}

/// Akima's quasi-Hermite interpolant. `ic` must be at least `nx`.
pub fn iqhscu(x: In<Real>, y: In<Real>, nx: i32, c: Out<Real>, ic: i32, ier: Out<i32>) {
    routine(b"IQHSCU", ier, || {
        let (x, y) = points((x, y, nx), 4, (ic, nx))?;
        deliver(&akima(&x, &y)?, &x, c, ic).map(drop)
    });
}

/// The smoothest natural cubic spline for which the sum of ((s - `f`) / `df`)^2 is at most `sm`.
/// `wk` is not used.
pub fn icsscu(
    x: In<Real>,
    f: In<Real>,
    df: In<Real>,
    nx: i32,
    sm: Real,
    y: Out<Real>,
    c: Out<Real>,
    ic: i32,
    _wk: Out<Real>,
    ier: Out<i32>,
) {
    routine(b"ICSSCU", ier, || {
        let (x, f) = points((x, f, nx), 2, (ic, nx.saturating_sub(1)))?;
        let spline = cubic::within_misfit(&x, &f, &df.read(x.len())?, sm.double())?;
        y.write(&deliver(&spline, &x, c, ic)?);
        Ok(())
    });
}

/// The natural cubic smoothing spline that generalised cross-validation chooses. `ijob` 2
/// demands even spacing, and gives the same curve as 1. `wk` is not used.
pub fn icsscv(
    x: In<Real>,
    f: In<Real>,
    nx: i32,
    y: Out<Real>,
    c: Out<Real>,
    ic: i32,
    ijob: i32,
    _wk: Out<Real>,
    ier: Out<i32>,
) {
    routine(b"ICSSCV", ier, || {
        let (x, f) = points((x, f, nx), 4, (ic, nx.saturating_sub(1)))?;
        let step = (x[x.len() - 1] - x[0]) / (x.len() - 1) as f64;
        let even = x.windows(2).all(|pair| (pair[1] - pair[0] - step).abs() <= EVENNESS * step);
        require(ijob != 2 || even, UNEVEN_SPACING)?;
        let spline = cubic::cross_validated(&x, &f).map_err(|error| match error {
            Error::InvalidData(_) | Error::Numerical(_) => Fault::Code(NO_MINIMUM),
            other => other.into(),
        })?;
        y.write(&deliver(&spline, &x, c, ic)?);
        Ok(())
    });
}
