//! Derivatives, integrals, roots and changes of knots.

use crate::capi::boundary::*;
use crate::capi::spline::knotfit_spline;
use crate::capi::status::knotfit_status;

/// Makes the spline differentiated `times` times, piece by piece: a jump adds nothing. The order
/// falls by `times`, but not below 1. Its extrapolation is the derivative of this spline's.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn knotfit_spline_derivative(
    spline: *const knotfit_spline,
    times: usize,
    out: *mut *mut knotfit_spline,
) -> knotfit_status {
    unsafe { create(out, || handle("spline", spline)?.0.derivative(times).map(knotfit_spline)) }
}

/// Makes the spline integrated `times` times from the left end of the domain. The order rises by
/// `times`. Its extrapolation is the antiderivative of this spline's: zero becomes constant and
/// constant linear, while linear and periodic, which no rule can follow, become an error.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn knotfit_spline_antiderivative(
    spline: *const knotfit_spline,
    times: usize,
    out: *mut *mut knotfit_spline,
) -> knotfit_status {
    unsafe { create(out, || handle("spline", spline)?.0.antiderivative(times).map(knotfit_spline)) }
}

/// Gives the integral from a to b, finite and in either order, under the extrapolation.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn knotfit_spline_integral(
    spline: *const knotfit_spline,
    a: f64,
    b: f64,
    integral: *mut f64,
) -> knotfit_status {
    guard(|| unsafe { store("integral", integral, handle("spline", spline)?.0.integral(a, b)?) })
}

/// Gives every x in the domain, ascending and each once, at which a derivative equals `level` or
/// jumps across it. With level 0, derivative 0 gives the roots, 1 the stationary points and
/// corners, and 2 the candidates for inflexions. Where it stays at the level over whole pieces,
/// the two ends of that stretch are given.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn knotfit_spline_roots(
    spline: *const knotfit_spline,
    derivative: usize,
    level: f64,
    out: *mut f64,
    capacity: usize,
    count: *mut usize,
) -> knotfit_status {
    guard(|| unsafe {
        Buffer(out, capacity, count).fill(&handle("spline", spline)?.0.roots(derivative, level)?)
    })
}

/// Makes the same function with more interior `knots`, given in any order.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn knotfit_spline_insert_knots(
    spline: *const knotfit_spline,
    knots: *const f64,
    n_knots: usize,
    out: *mut *mut knotfit_spline,
) -> knotfit_status {
    unsafe {
        create(out, || {
            handle("spline", spline)?
                .0
                .insert_knots(input("knots", knots, n_knots)?)
                .map(knotfit_spline)
        })
    }
}
