//! The statistics of a fit.

use crate::capi::boundary::*;
use crate::capi::fit::knotfit_fit;
use crate::capi::spline::knotfit_spline;
use crate::capi::status::knotfit_status;

/// Gives the effective number of parameters: the trace of the map from y to the fitted values.
/// For plain least squares it is the number of coefficients.
///
/// Like most of the statistics, it takes the knots and the amount of smoothing as given, even if they
/// were chosen from the data, and is offered for least squares without inequality constraints.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn knotfit_fit_parameters(
    fit: *const knotfit_fit,
    parameters: *mut f64,
) -> knotfit_status {
    guard(|| unsafe { store("parameters", parameters, handle("fit", fit)?.0.parameters()?) })
}

/// Gives the number of points of positive weight, less `knotfit_fit_parameters`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn knotfit_fit_degrees_of_freedom(
    fit: *const knotfit_fit,
    degrees: *mut f64,
) -> knotfit_status {
    guard(|| unsafe { store("degrees", degrees, handle("fit", fit)?.0.degrees_of_freedom()?) })
}

/// Gives the rss over the degrees of freedom, which estimates the variance of a point of weight
/// 1, without bias if there is no smoothing.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn knotfit_fit_variance(
    fit: *const knotfit_fit,
    variance: *mut f64,
) -> knotfit_status {
    guard(|| unsafe { store("variance", variance, handle("fit", fit)?.0.variance()?) })
}

/// Gives the covariance matrix of the spline's m coefficients, as m * m entries: the variance
/// estimate times the inverse of B'WB, to which the penalty is added if there is one.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn knotfit_fit_covariance(
    fit: *const knotfit_fit,
    out: *mut f64,
    capacity: usize,
    count: *mut usize,
) -> knotfit_status {
    guard(|| unsafe {
        let fit = &handle("fit", fit)?.0;
        let m = fit.spline()?.coefficients().len();
        Buffer(out, capacity, count).fill_with(m.saturating_mul(m), || fit.covariance())
    })
}

/// Writes the standard error of a derivative (0 for the curve) at `n` points to `errors`, which
/// may be `x` itself. The first call costs time linear in the knots.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn knotfit_fit_standard_errors(
    fit: *const knotfit_fit,
    derivative: usize,
    x: *const f64,
    n: usize,
    errors: *mut f64,
) -> knotfit_status {
    guard(|| unsafe {
        let (x, errors) = input_and_output(("x", x, n), ("errors", errors, n))?;
        handle("fit", fit)?.0.standard_errors(derivative, &x, errors)
    })
}

/// As `knotfit_fit_standard_errors`, but with each knot that is not pinned as one more parameter:
/// the errors to quote after a search. Every call costs time linear in the knots.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn knotfit_fit_free_knot_standard_errors(
    fit: *const knotfit_fit,
    derivative: usize,
    x: *const f64,
    n: usize,
    errors: *mut f64,
) -> knotfit_status {
    guard(|| unsafe {
        let (x, errors) = input_and_output(("x", x, n), ("errors", errors, n))?;
        handle("fit", fit)?.0.free_knot_standard_errors(derivative, &x, errors)
    })
}

/// Gives the standard error of each interior knot, taken to be at a least-squares optimum. That of
/// a pinned knot is 0. It is infinite where it cannot be had: at a jump, and where it would exceed
/// the distance between the knots around.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn knotfit_fit_knot_errors(
    fit: *const knotfit_fit,
    out: *mut f64,
    capacity: usize,
    count: *mut usize,
) -> knotfit_status {
    guard(|| unsafe {
        let fit = &handle("fit", fit)?.0;
        Buffer(out, capacity, count).fill_with(fit.knots().len(), || fit.knot_errors())
    })
}

/// Gives the 2-norm condition number of the matrix of sqrt(w[i]) * B_j(x[i]), without any penalty
/// or constraints.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn knotfit_fit_condition_number(
    fit: *const knotfit_fit,
    condition: *mut f64,
) -> knotfit_status {
    guard(|| unsafe { store("condition", condition, handle("fit", fit)?.0.condition_number()?) })
}

/// Gives that condition number for a spline's B-splines at `n` points of its domain: the one of
/// interpolation or least squares there on its knots. `w` may be null.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn knotfit_spline_condition_number(
    spline: *const knotfit_spline,
    x: *const f64,
    w: *const f64,
    n: usize,
    condition: *mut f64,
) -> knotfit_status {
    guard(|| unsafe {
        let (x, w) = (input("x", x, n)?, optional_input("w", w, n)?);
        store("condition", condition, handle("spline", spline)?.0.condition_number(x, w)?)
    })
}
