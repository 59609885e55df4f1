//! Cubic splines with a break at each point. The points may come in any order.

use knotfit::classic::{CubicEnd, CubicInterpolant, akima, hermite_cubic};
use knotfit::{Options, PolynomialView, Side, Spline, interpolate};

use super::checks::{at_least, sorted_points};
use super::curves::store_derivatives;
use super::errors::{Fault, Outcome, SENSELESS, fatal, warn};
use crate::bspline::CUBIC;
use crate::cubic;
use crate::fortran::{In, Out, Precision, count};
use crate::piecewise::derivatives;

const NOT_PERIODIC: i32 = 1;
const REPEATED_X: i32 = 2;
/// In CSINT, CSDEC and CSIEZ.
const REPEATED_X_IN_CSINT: i32 = 3;
const BAD_WEIGHT: i32 = 3;

/// Stores the breaks, and four derivatives at each.
fn deliver<R: Precision>(spline: &Spline, x: &[f64], breaks: Out<R>, cscoef: Out<R>) -> Outcome {
    store_derivatives(spline, x, CUBIC, cscoef)?;
    breaks.write(x);
    Ok(())
}

/// The same for an interpolant, whose values are the caller's own, free of rounding.
fn deliver_interpolant<R: Precision>(
    spline: &Spline,
    [x, f]: &[Vec<f64>; 2],
    breaks: Out<R>,
    cscoef: Out<R>,
) -> Outcome {
    deliver(spline, x, breaks, cscoef)?;
    f.iter().enumerate().for_each(|(i, &f)| cscoef.set(CUBIC * i, f));
    Ok(())
}

/// The interpolant under `options`, which hold so many end conditions. If those and the points are
/// too few for a cubic, it has a lower degree.
fn interpolant(
    [x, f]: &[Vec<f64>; 2],
    options: &mut Options,
    conditions: usize,
) -> Outcome<Spline> {
    Ok(interpolate(x, f, &[], options.set_order(CUBIC.min(x.len() + conditions))?)?)
}

/// The values at `n` points of the not-a-knot cubic interpolant.
pub fn csiez<R: Precision>(
    ndata: i32,
    xdata: In<R>,
    fdata: In<R>,
    n: i32,
    xvec: In<R>,
    value: Out<R>,
) -> Outcome {
    let (ndata, n) = (at_least("NDATA", ndata, 2)?, at_least("N", n, 1)?);
    let points = sorted_points(ndata, [xdata, fdata], REPEATED_X_IN_CSINT)?;
    let spline = interpolant(&points, &mut Options::new(), 0)?;
    value.write(&derivatives(&spline, 0, &xvec.read(n)?)?);
    Ok(())
}

/// That interpolant, as `ndata` breaks and four derivatives at each.
pub fn csint<R: Precision>(
    ndata: i32,
    xdata: In<R>,
    fdata: In<R>,
    breaks: Out<R>,
    cscoef: Out<R>,
) -> Outcome {
    csdec(ndata, xdata, fdata, 0, fdata, 0, fdata, breaks, cscoef)
}

/// The same with a condition at each end: 0 not-a-knot, 1 a slope, 2 a second derivative.
pub fn csdec<R: Precision>(
    ndata: i32,
    xdata: In<R>,
    fdata: In<R>,
    ileft: i32,
    dleft: In<R>,
    iright: i32,
    dright: In<R>,
    breaks: Out<R>,
    cscoef: Out<R>,
) -> Outcome {
    let n = at_least("NDATA", ndata, 2)?;
    let (mut options, mut conditions) = (Options::new(), 0);
    let mut ends = [CubicEnd::NotAKnot; 2];
    for (side, flag, value) in [(Side::Left, ileft, dleft), (Side::Right, iright, dright)] {
        require!((0..=2).contains(&flag), SENSELESS, "an end's flag is {flag}, not 0, 1 or 2");
        if flag > 0 {
            options.set_end_derivative(side, count(flag), value.get(0))?;
            let kind = if flag == 1 { CubicEnd::Slope } else { CubicEnd::Curvature };
            ends[side as usize] = kind(value.get(0));
            conditions += 1;
        }
    }
    let points = sorted_points(n, [xdata, fdata], REPEATED_X_IN_CSINT)?;
    let Some(cubic) = CubicInterpolant::new(&points[0], &points[1], ends)? else {
        let spline = interpolant(&points, &mut options, conditions)?;
        return deliver_interpolant(&spline, &points, breaks, cscoef);
    };
    (0..n).for_each(|i| cscoef.skip(CUBIC * i).write(&cubic.derivatives(i)));
    breaks.write(&points[0]);
    Ok(())
}

/// The periodic cubic interpolant, which takes the value at the left end for that at the right.
pub fn csper<R: Precision>(
    ndata: i32,
    xdata: In<R>,
    fdata: In<R>,
    breaks: Out<R>,
    cscoef: Out<R>,
) -> Outcome {
    let [x, mut f] = sorted_points(at_least("NDATA", ndata, 4)?, [xdata, fdata], REPEATED_X)?;
    let (first, last) = (f[0], f[f.len() - 1]);
    let (spline, ends_agree) = cubic::periodic(&x, &mut f)?;
    if !ends_agree {
        warn(NOT_PERIODIC, || {
            format!("the end values {first} and {last} differ; the first is used")
        });
    }
    deliver_interpolant(&spline, &[x, f], breaks, cscoef)
}

/// Akima's interpolant; a line through two points.
pub fn csakm<R: Precision>(
    ndata: i32,
    xdata: In<R>,
    fdata: In<R>,
    breaks: Out<R>,
    cscoef: Out<R>,
) -> Outcome {
    let points = sorted_points(at_least("NDATA", ndata, 2)?, [xdata, fdata], REPEATED_X)?;
    let spline = match &points {
        [x, f] if x.len() > 2 => akima(x, f)?,
        ends => interpolant(ends, &mut Options::new(), 0)?,
    };
    deliver_interpolant(&spline, &points, breaks, cscoef)
}

/// The Hermite interpolant, which has the slopes `dfdata`.
pub fn csher<R: Precision>(
    ndata: i32,
    xdata: In<R>,
    fdata: In<R>,
    dfdata: In<R>,
    breaks: Out<R>,
    cscoef: Out<R>,
) -> Outcome {
    let n = at_least("NDATA", ndata, 2)?;
    let [x, f, slopes] = sorted_points(n, [xdata, fdata, dfdata], REPEATED_X)?;
    for point in 0..n {
        let i = point.min(n - 2);
        let piece = hermite_cubic(x[i + 1] - x[i], [f[i], f[i + 1]], [slopes[i], slopes[i + 1]]);
        let [second, third] =
            [2, 3].map(|d| PolynomialView::Powers(&piece).eval(d, x[point] - x[i]));
        cscoef.skip(CUBIC * point).write(&[f[point], slopes[point], second, third]);
    }
    breaks.write(&x);
    Ok(())
}

/// The smoothest natural cubic spline for which the sum of ((s - `fdata`) / `weight`)^2 is at most
/// `smpar`.
pub fn cssmh<R: Precision>(
    ndata: i32,
    xdata: In<R>,
    fdata: In<R>,
    weight: In<R>,
    smpar: R,
    breaks: Out<R>,
    cscoef: Out<R>,
) -> Outcome {
    let (n, smpar) = (at_least("NDATA", ndata, 2)?, smpar.double());
    require!(smpar >= 0.0, SENSELESS, "SMPAR is {smpar}, below 0");
    let [x, f, weight] = sorted_points(n, [xdata, fdata, weight], REPEATED_X)?;
    require!(weight.iter().all(|&w| w > 0.0), fatal(BAD_WEIGHT), "every weight must be positive");
    deliver(&cubic::within_misfit(&x, &f, &weight, smpar)?, &x, breaks, cscoef)
}

/// The natural cubic smoothing spline that generalised cross-validation chooses. `iequal` is not
/// used: even spacing gives the same curve.
pub fn csscv<R: Precision>(
    ndata: i32,
    xdata: In<R>,
    fdata: In<R>,
    _iequal: i32,
    breaks: Out<R>,
    cscoef: Out<R>,
) -> Outcome {
    let [x, f] = sorted_points(at_least("NDATA", ndata, 3)?, [xdata, fdata], REPEATED_X)?;
    deliver(&cubic::cross_validated(&x, &f)?, &x, breaks, cscoef)
}
