//! The average over sets of knots.

use super::boundary::*;
use super::options::{knotfit_options, or_defaults, set};
use super::search::stop_code;
use super::spline::knotfit_spline;
use super::status::knotfit_status;
use super::stream::knotfit_stream;
use crate::Estimate;

/// The best estimate of a curve from noisy points: the average of the splines on all sets of knots,
/// each weighted by its probability. It is immutable, and any number of threads may use one.
pub struct knotfit_estimate(pub(super) Estimate);

/// Sets the seed of an estimate's random numbers, by default 0. The same seed gives the same bits,
/// on any number of threads.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn knotfit_options_set_seed(
    options: *mut knotfit_options,
    seed: usize,
) -> knotfit_status {
    unsafe { set(options, |options| Ok(options.set_seed(seed as u64))) }
}

/// Makes the estimate for `n` points in any order; `w` may be null. It honours `order` (2 to 8),
/// `weighting`, `domain`, `trend`, `periodic`, `noise`, `seed`, `effort`, `max_knots` and `progress`.
/// The callback sees the best single fit; if it cancels, the call succeeds with the samples so far.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn knotfit_estimate_new(
    x: *const f64,
    y: *const f64,
    w: *const f64,
    n: usize,
    options: *const knotfit_options,
    out: *mut *mut knotfit_estimate,
) -> knotfit_status {
    unsafe {
        create(out, || {
            let ((x, y, w), options) = (points(x, y, w, n)?, or_defaults(options)?);
            Estimate::new(x, y, w, &options).map(knotfit_estimate)
        })
    }
}

/// Makes the estimate for a stream's points so far, with the knots among the stream's own. The order
/// and the domain are the stream's, so `options` may set no other order, and no domain. All other
/// settings come from them, but `weighting`, `trend` and `noise` need the points and are refused.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn knotfit_stream_estimate(
    stream: *const knotfit_stream,
    options: *const knotfit_options,
    out: *mut *mut knotfit_estimate,
) -> knotfit_status {
    unsafe {
        create(out, || {
            handle("stream", stream)?.0.estimate(&*or_defaults(options)?).map(knotfit_estimate)
        })
    }
}

/// Makes another handle to the same estimate.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn knotfit_estimate_clone(
    estimate: *const knotfit_estimate,
    out: *mut *mut knotfit_estimate,
) -> knotfit_status {
    unsafe { create(out, || Ok(knotfit_estimate(handle("estimate", estimate)?.0.clone()))) }
}

/// Frees an estimate; null is harmless.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn knotfit_estimate_free(estimate: *mut knotfit_estimate) {
    unsafe { free(estimate) }
}

/// Makes an ordinary spline that holds the average, without the trend. Its own knots are many, and
/// mean nothing. It outlives the estimate.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn knotfit_estimate_spline(
    estimate: *const knotfit_estimate,
    out: *mut *mut knotfit_spline,
) -> knotfit_status {
    unsafe { create(out, || Ok(knotfit_spline(handle("estimate", estimate)?.0.spline().clone()))) }
}

/// Writes the standard error of a derivative (0 for the curve) at `n` points to `errors`, which may
/// be `x` itself. It allows for not knowing the knots.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn knotfit_estimate_standard_errors(
    estimate: *const knotfit_estimate,
    derivative: usize,
    x: *const f64,
    n: usize,
    errors: *mut f64,
) -> knotfit_status {
    guard(|| unsafe {
        let (x, errors) = input_and_output(("x", x, n), ("errors", errors, n))?;
        handle("estimate", estimate)?.0.standard_errors(derivative, &x, errors)
    })
}

/// Gives the probability that there are 0, 1, 2, ... knots.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn knotfit_estimate_knot_counts(
    estimate: *const knotfit_estimate,
    out: *mut f64,
    capacity: usize,
    count: *mut usize,
) -> knotfit_status {
    guard(|| unsafe {
        Buffer(out, capacity, count).fill(handle("estimate", estimate)?.0.knot_counts())
    })
}

/// Makes a step function that shows where the knots tend to lie: its integral over a range is the
/// expected number of knots in it.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn knotfit_estimate_knot_density(
    estimate: *const knotfit_estimate,
    out: *mut *mut knotfit_spline,
) -> knotfit_status {
    unsafe { create(out, || handle("estimate", estimate)?.0.knot_density().map(knotfit_spline)) }
}

/// Gives the weight that each point had, as `knotfit_fit_weights` does. A stream's estimate has no
/// points: `KNOTFIT_ERROR_UNSUPPORTED`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn knotfit_estimate_weights(
    estimate: *const knotfit_estimate,
    out: *mut f64,
    capacity: usize,
    count: *mut usize,
) -> knotfit_status {
    guard(|| unsafe {
        Buffer(out, capacity, count).fill(&handle("estimate", estimate)?.0.weights()?)
    })
}

/// Gives `KNOTFIT_STOP_CANCELLED` if the progress callback cut the work short, and otherwise
/// `KNOTFIT_STOP_CONVERGED`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn knotfit_estimate_stop_reason(
    estimate: *const knotfit_estimate,
    reason: *mut i32,
) -> knotfit_status {
    guard(|| unsafe {
        store("reason", reason, stop_code(Some(handle("estimate", estimate)?.0.stop_reason())))
    })
}
