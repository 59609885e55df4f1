//! Least squares for a function, and for many columns of y.

use std::ffi::c_void;
use std::ptr;

use crate::capi::boundary::*;
use crate::capi::options::{knotfit_options, or_defaults};
use crate::capi::spline::knotfit_spline;
use crate::capi::status::knotfit_status;
use crate::{host, lsq_columns, lsq_function, memory};

/// Writes a function's values at `n` points to `values`. It returns 0, or anything else to end
/// the call with `KNOTFIT_ERROR_CALLBACK`. It runs on the calling thread and may call the library.
pub type knotfit_function_fn = Option<
    unsafe extern "C" fn(user: *mut c_void, x: *const f64, n: usize, values: *mut f64) -> i32,
>;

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
            let Some(function) = function else { bail!(NullPointer, "function is null") };
            let sample = |x: &[f64], values: &mut [f64]| {
                let call = || function(user, x.as_ptr(), x.len(), values.as_mut_ptr());
                let code = host::call_back(call);
                ensure!(code == 0, Callback, "function returned {code}");
                Ok(())
            };
            let (knots, options) = (input("knots", knots, n_knots)?, or_defaults(options)?);
            lsq_function(sample, (a, b), knots, &options).map(knotfit_spline)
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
    guard(|| unsafe {
        input("out", out.cast::<std::mem::MaybeUninit<*mut knotfit_spline>>(), n_columns)?;
        (0..n_columns).for_each(|j| out.add(j).write(ptr::null_mut()));
        let (x, w) = (input("x", x, n)?, optional_input("w", w, n)?);
        let y = input("y", y, n.saturating_mul(n_columns))?;
        let columns = memory::collect((0..n_columns).map(|j| &y[j * n..][..n]))?;
        let (knots, options) = (input("knots", knots, n_knots)?, or_defaults(options)?);
        let splines = lsq_columns(x, &columns, w, knots, &options)?.into_iter();
        let handles = memory::try_collect(splines.map(knotfit_spline).map(memory::boxed))?;
        for (j, handle) in handles.into_iter().enumerate() {
            out.add(j).write(Box::into_raw(handle));
        }
        Ok(())
    })
}
