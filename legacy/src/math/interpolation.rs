//! Interpolation in one to three dimensions, and knots for it.

use knotfit::Error;
use knotfit::classic::{Collocation, optimal_knots};

use super::checks::{
    GRID_KNOTS, KNOTS, KnotCodes, at_least, axis, grid_values, order, require_distinct,
    sorted_points,
};
use super::errors::{Fault, Outcome, fatal, warn, warn_if_ill_conditioned};
use crate::bspline::Axis;
use crate::buffer::{self, sorted, strictly_ascending};
use crate::fortran::{In, Out, Precision};

const REPEATED_X: i32 = 3;
const REPEATED_X_IN_BSNAK: i32 = 4;
const NOT_CONVERGED: i32 = 6;
/// For the x axis of a grid; those for y and z follow.
const AXIS_OUT_OF_ORDER: i32 = 6;
const POINT_MISPLACED: i32 = 15;
const LAST_POINT_MISPLACED: i32 = 16;
const FIRST_POINT_MISPLACED: i32 = 17;

/// The last knots lie this many machine epsilons beyond the last point.
const END_MARGIN: f64 = 100.0;

/// The matrix of an axis at ascending x. Axis `number` warns with that code.
fn collocation<R: Precision>(
    number: i32,
    axis: Axis<R>,
    x: &[f64],
    codes: KnotCodes,
) -> Outcome<Collocation> {
    let (k, t, last) = (axis.order, axis.checked_knots(codes)?, x.len() - 1);
    let misplaced = |i: usize, code| {
        let (place, from, to) = (x[i], t[i], t[i + k]);
        let message = format!(
            "point {} of axis {number}, {place}, is not between the knots {from} and {to}",
            i + 1
        );
        Err(Fault::new(fatal(code), message))
    };
    if !(t[0]..t[k]).contains(&x[0]) {
        return misplaced(0, FIRST_POINT_MISPLACED);
    }
    if !(t[last].next_up()..=t[last + k]).contains(&x[last]) {
        return misplaced(last, LAST_POINT_MISPLACED);
    }
    if let Some(i) = (1..last).find(|&i| x[i] <= t[i] || x[i] >= t[i + k]) {
        return misplaced(i, POINT_MISPLACED);
    }
    let matrix = Collocation::new(k, &t, x).map_err(|error| match error {
        Error::Undetermined(message) => Fault::new(fatal(POINT_MISPLACED), message),
        other => other.into(),
    })?;
    warn_if_ill_conditioned::<R>(number, matrix.condition_number()?);
    Ok(matrix)
}

/// The B-spline coefficients of the interpolant on given knots. The points may come in any order.
pub fn bsint<R: Precision>(
    ndata: i32,
    xdata: In<R>,
    fdata: In<R>,
    korder: i32,
    xknot: In<R>,
    bscoef: Out<R>,
) -> Outcome {
    let axis = axis(korder, xknot, ndata)?;
    let [x, f] = sorted_points(axis.n, [xdata, fdata], REPEATED_X)?;
    bscoef.write(&collocation(1, axis, &x, KNOTS)?.solve(&f)?);
    Ok(())
}

/// Interpolates along each axis, given with its coordinates.
fn interpolate_grid<R: Precision, const D: usize>(
    axes: [(Axis<R>, In<R>); D],
    (f, declared): (In<R>, &[i32]),
    bscoef: Out<R>,
) -> Outcome {
    let mut values = grid_values(f, &axes.map(|(axis, _)| axis.n), declared)?;
    for (number, (axis, x)) in (1..).zip(axes) {
        let (x, code) = (x.read(axis.n)?, fatal(AXIS_OUT_OF_ORDER + number - 1));
        require!(strictly_ascending(&x), code, "the points of axis {number} must ascend strictly");
        values = collocation(number, axis, &x, GRID_KNOTS)?.solve(&values)?;
    }
    bscoef.write(&values);
    Ok(())
}

/// The same on a grid whose axes ascend strictly. The coefficients have x varying fastest.
pub fn bs2in<R: Precision>(
    nxdata: i32,
    xdata: In<R>,
    nydata: i32,
    ydata: In<R>,
    fdata: In<R>,
    ldf: i32,
    kxord: i32,
    kyord: i32,
    xknot: In<R>,
    yknot: In<R>,
    bscoef: Out<R>,
) -> Outcome {
    let (x, y) = (axis(kxord, xknot, nxdata)?, axis(kyord, yknot, nydata)?);
    interpolate_grid([(x, xdata), (y, ydata)], (fdata, &[ldf]), bscoef)
}

/// BS2IN in three dimensions.
pub fn bs3in<R: Precision>(
    nxdata: i32,
    xdata: In<R>,
    nydata: i32,
    ydata: In<R>,
    nzdata: i32,
    zdata: In<R>,
    fdata: In<R>,
    ldf: i32,
    mdf: i32,
    kxord: i32,
    kyord: i32,
    kzord: i32,
    xknot: In<R>,
    yknot: In<R>,
    zknot: In<R>,
    bscoef: Out<R>,
) -> Outcome {
    let (x, y) = (axis(kxord, xknot, nxdata)?, axis(kyord, yknot, nydata)?);
    let z = axis(kzord, zknot, nzdata)?;
    interpolate_grid([(x, xdata), (y, ydata), (z, zdata)], (fdata, &[ldf, mdf]), bscoef)
}

/// Stores a knot vector, for an order of at least `least`, with the interior knots that
/// `interior` gives the ascending points. A repeated point has the code `repeated`.
fn store_knots<R: Precision>(
    (ndata, xdata, repeated): (i32, In<R>, i32),
    (korder, least): (i32, usize),
    xknot: Out<R>,
    interior: impl FnOnce(&[f64], usize) -> knotfit::Result<Vec<f64>>,
) -> Outcome {
    let k = order(korder).and(at_least("KORDER", korder, least))?;
    let x = sorted(&xdata.read(at_least("NDATA", ndata, k)?)?)?;
    require_distinct(&x, repeated)?;
    xknot.skip(k).write(&interior(&x, k)?);
    let last = x[x.len() - 1];
    let end = last + END_MARGIN * R::EPSILON * if last == 0.0 { 1.0 } else { last.abs() };
    for i in 0..k {
        xknot.set(i, x[0]);
        xknot.set(x.len() + i, end);
    }
    Ok(())
}

fn not_a_knot(x: &[f64], k: usize) -> knotfit::Result<Vec<f64>> {
    buffer::collect(x.windows(k + 1).map(|x| x[k / 2].midpoint(x[k.div_ceil(2)])))
}

/// The `ndata` + `korder` knots of not-a-knot interpolation.
pub fn bsnak<R: Precision>(ndata: i32, xdata: In<R>, korder: i32, xknot: Out<R>) -> Outcome {
    store_knots((ndata, xdata, REPEATED_X_IN_BSNAK), (korder, 2), xknot, not_a_knot)
}

/// The `ndata` + `korder` knots of optimal interpolation.
pub fn bsopk<R: Precision>(ndata: i32, xdata: In<R>, korder: i32, xknot: Out<R>) -> Outcome {
    store_knots((ndata, xdata, REPEATED_X), (korder, 3), xknot, |x, k| match optimal_knots(x, k) {
        Err(Error::Numerical(_)) => {
            warn(NOT_CONVERGED, || {
                "Newton's method does not converge; these are BSNAK's knots".into()
            });
            not_a_knot(x, k)
        }
        knots => knots,
    })
}
