//! Splines for a function, and least squares for many columns of y.

use std::ffi::c_void;

use crate::capi::boundary::*;
use crate::capi::options::{knotfit_options, or_defaults};
use crate::capi::search::knot_choice;
use crate::capi::spline::knotfit_spline;
use crate::capi::status::knotfit_status;
use crate::{Result, approximate, host, lsq_columns, lsq_function};

/// Writes a function's values at `n` points to `values`. It returns 0, or anything else to end
/// the call with `KNOTFIT_ERROR_CALLBACK`. It runs on the calling thread and may call the library.
pub type knotfit_function_fn = Option<
    unsafe extern "C" fn(user: *mut c_void, x: *const f64, n: usize, values: *mut f64) -> i32,
>;

/// The callback as the safe API takes it.
unsafe fn sampler(
    function: knotfit_function_fn,
    user: *mut c_void,
) -> Result<impl FnMut(&[f64], &mut [f64]) -> Result<()>> {
    let Some(function) = function else { bail!(NullPointer, "function is null") };
    Ok(move |x: &[f64], values: &mut [f64]| {
        let call = || unsafe { function(user, x.as_ptr(), x.len(), values.as_mut_ptr()) };
        let code = host::call_back(call);
        ensure!(code == 0, Callback, "function returned {code}");
        Ok(())
    })
}

/// Makes the spline on the interior `knots` that minimises the mean of (f - s)^2 from a to b.
/// `function` is called with `user` a few times, for points between a and b. Adaptive quadrature
/// lets it have kinks, jumps and integrable singularities.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn knotfit_lsq_function(
    function: knotfit_function_fn,
    user: *mut c_void,
    a: f64,
    b: f64,
    knots: *const f64,
    n_knots: usize,
    options: *const knotfit_options,
    out: *mut *mut knotfit_spline,
) -> knotfit_status {
    unsafe {
        create(out, || {
            let sample = sampler(function, user)?;
            let (knots, options) = (input("knots", knots, n_knots)?, or_defaults(options)?);
            lsq_function(sample, (a, b), knots, &options).map(knotfit_spline)
        })
    }
}

/// Makes the spline with the least largest error |f - s| from a to b, and gives that `error` unless
/// it is null. If `knots` is null, `n_knots` are placed; or for SIZE_MAX, the fewest that meet the
/// `KNOTFIT_TARGET_MAX_ERROR` of the options.
///
/// `function` is called with `user` for points between a and b, more finely wherever it needs that,
/// so it may have kinks and singular ends. Where it cannot be met, `KNOTFIT_ERROR_TARGET_NOT_MET`
/// names the place. A jump can be met if the multiplicity of knots may reach the order.
///
/// It honours `order`, `periodic`, the ends and constraints; and unless the knots are given,
/// `max_knots`, `max_multiplicity`, `pinned_knots` and `effort`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn knotfit_approximate(
    function: knotfit_function_fn,
    user: *mut c_void,
    a: f64,
    b: f64,
    knots: *const f64,
    n_knots: usize,
    options: *const knotfit_options,
    error: *mut f64,
    out: *mut *mut knotfit_spline,
) -> knotfit_status {
    unsafe {
        create(out, || {
            let (knots, options) = (knot_choice(knots, n_knots)?, or_defaults(options)?);
            let found = approximate(sampler(function, user)?, (a, b), knots, &options)?;
            store_if_wanted(error, found.error);
            Ok(knotfit_spline(found.spline))
        })
    }
}

/// Makes out[j], the spline that `knotfit_lsq` would give for the `n` values from y[j * n] on,
/// for each j below `n_columns`. After a failure all are null. Plain least squares shares one
/// factorisation; with smoothing, a period or constraints each column is fitted by itself.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn knotfit_lsq_columns(
    x: *const f64,
    y: *const f64,
    w: *const f64,
    n: usize,
    n_columns: usize,
    knots: *const f64,
    n_knots: usize,
    options: *const knotfit_options,
    out: *mut *mut knotfit_spline,
) -> knotfit_status {
    unsafe {
        create_many(out, n_columns, || {
            let (x, w, y) =
                (input("x", x, n)?, optional_input("w", w, n)?, columns("y", y, n, n_columns)?);
            let (knots, options) = (input("knots", knots, n_knots)?, or_defaults(options)?);
            Ok(lsq_columns(x, &y, w, knots, &options)?.into_iter().map(knotfit_spline))
        })
    }
}
