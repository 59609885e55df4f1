//! Interpolation, and the conditions at its ends.

use crate::capi::boundary::*;
use crate::capi::options::{knotfit_options, or_defaults, set};
use crate::capi::spline::{knotfit_spline, side_of};
use crate::capi::status::knotfit_status;
use crate::{EndCondition, Slopes, interpolate, interpolate_hermite};

/// Nothing is imposed at the end; instead an interpolant's points nearest it are not knots. The
/// default.
pub const KNOTFIT_END_NOT_A_KNOT: i32 = 0;
/// At order 2m, derivatives m to 2m - 2 vanish at the end: for a cubic, the second.
pub const KNOTFIT_END_NATURAL: i32 = 1;
/// The slope vanishes at the end.
pub const KNOTFIT_END_CLAMPED: i32 = 2;

/// The slopes of a Hermite interpolant are the caller's.
pub const KNOTFIT_SLOPES_GIVEN: i32 = 0;
/// They are Fritsch and Butland's: the curve is monotone between each two points.
pub const KNOTFIT_SLOPES_PCHIP: i32 = 1;
/// They are Akima's: the curve is rounder, and overshoots a little.
pub const KNOTFIT_SLOPES_AKIMA: i32 = 2;

/// Sets what an interpolant or a fit does at one end, and forgets the derivatives given there.
/// `side` is a `KNOTFIT_SIDE_*` constant and `condition` a `KNOTFIT_END_*` constant.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn knotfit_options_set_end(
    options: *mut knotfit_options,
    side: i32,
    condition: i32,
) -> knotfit_status {
    let meanings = [
        (KNOTFIT_END_NOT_A_KNOT, EndCondition::NotAKnot),
        (KNOTFIT_END_NATURAL, EndCondition::Natural),
        (KNOTFIT_END_CLAMPED, EndCondition::Clamped),
    ];
    let meaning = || choice("condition", condition, "KNOTFIT_END", &meanings);
    unsafe { set(options, |options| Ok(options.set_end(side_of(side)?, meaning()?))) }
}

/// Gives an interpolant's derivative (1 for the slope) at its first or last point, or a fit's at
/// an end of its domain: `side` is a `KNOTFIT_SIDE_*` constant. It replaces a natural or clamped
/// end there, and adds to the other derivatives given there.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn knotfit_options_set_end_derivative(
    options: *mut knotfit_options,
    side: i32,
    derivative: usize,
    value: f64,
) -> knotfit_status {
    unsafe { set(options, |options| options.set_end_derivative(side_of(side)?, derivative, value)) }
}

/// With 1, makes a fit, a smoothing spline or an interpolant periodic; 0 is the default. The
/// period is the width of the domain, whose two ends act as one simple knot. The spline's
/// knot vector then continues periodically past the ends, and so does its extrapolation.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn knotfit_options_set_periodic(
    options: *mut knotfit_options,
    periodic: i32,
) -> knotfit_status {
    unsafe {
        set(options, |options| {
            ensure!(
                matches!(periodic, 0 | 1),
                InvalidArgument,
                "periodic is {periodic}; pass 0 or 1"
            );
            Ok(options.set_periodic(periodic == 1))
        })
    }
}

/// Makes the spline through `n` points, which may come in any order but must have distinct x.
///
/// With `n_knots` = 0 the knots are chosen: the points themselves at an even order and their
/// midpoints at an odd one, less those nearest an end that lacks conditions. Otherwise the points
/// and end conditions must number `n_knots` + order, or the points of one period `n_knots` + 1.
/// If a periodic interpolant has points at both ends of its domain, they count once and their y
/// must agree.
///
/// Under shapes or other constraints it is that spline if that obeys them, and otherwise the one
/// that bends least among those that do, on any number of `knots` or on more knots than points.
/// `KNOTFIT_ERROR_INFEASIBLE` names the points that forbid it.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn knotfit_interpolate(
    x: *const f64,
    y: *const f64,
    n: usize,
    knots: *const f64,
    n_knots: usize,
    options: *const knotfit_options,
    out: *mut *mut knotfit_spline,
) -> knotfit_status {
    unsafe {
        create(out, || {
            let (x, y, options) = (input("x", x, n)?, input("y", y, n)?, or_defaults(options)?);
            interpolate(x, y, input("knots", knots, n_knots)?, &options).map(knotfit_spline)
        })
    }
}

/// Makes the cubic with a continuous slope through `n` points, which may come in any order but must
/// have distinct x. `method` is a `KNOTFIT_SLOPES_*` constant, and `slopes` is null unless they are
/// given. The other methods heed a period, and at each end a first or second derivative.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn knotfit_interpolate_hermite(
    x: *const f64,
    y: *const f64,
    slopes: *const f64,
    n: usize,
    method: i32,
    options: *const knotfit_options,
    out: *mut *mut knotfit_spline,
) -> knotfit_status {
    let meanings = [
        (KNOTFIT_SLOPES_GIVEN, None),
        (KNOTFIT_SLOPES_PCHIP, Some(Slopes::Pchip)),
        (KNOTFIT_SLOPES_AKIMA, Some(Slopes::Akima)),
    ];
    unsafe {
        create(out, || {
            let slopes = match choice("method", method, "KNOTFIT_SLOPES", &meanings)? {
                None => Slopes::Given(input("slopes", slopes, n)?),
                Some(rule) if slopes.is_null() => rule,
                _ => bail!(
                    InvalidArgument,
                    "this method chooses the slopes; leave out the one or the other"
                ),
            };
            let (x, y, options) = (input("x", x, n)?, input("y", y, n)?, or_defaults(options)?);
            interpolate_hermite(x, y, slopes, &options).map(knotfit_spline)
        })
    }
}
