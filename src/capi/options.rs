//! The options handle and its general settings.

use std::borrow::Cow;

use super::boundary::*;
use super::status::knotfit_status;
use crate::{Options, Result, Undetermined, Weighting};

/// Settings for fits and searches. A null `options` argument means the defaults. Calls copy
/// what they need, so the handle may be changed or freed afterwards. A call that cannot honour
/// a setting that differs from its default fails with `KNOTFIT_ERROR_UNSUPPORTED`.
pub struct knotfit_options(pub(super) Options);

/// Each point counts by its weight alone. The default.
pub const KNOTFIT_WEIGHTING_POINTS: i32 = 0;
/// Each weight is also multiplied by (x[i+1] - x[i-1]) / 2, one-sided at the ends, over the
/// range of x. The rss is then FXDKNT's value, and its root the L2 error.
pub const KNOTFIT_WEIGHTING_TRAPEZOID: i32 = 1;

/// If the data do not determine the spline, fail and name the place. The default for curves.
pub const KNOTFIT_UNDETERMINED_ERROR: i32 = 0;
/// Take the least-squares solution that bends least. The default for surfaces.
pub const KNOTFIT_UNDETERMINED_SMOOTHEST: i32 = 1;
/// Take the least-squares solution with the smallest sum of squared coefficients.
pub const KNOTFIT_UNDETERMINED_MINIMUM_NORM: i32 = 2;

/// The options behind an argument that may be null.
pub(super) unsafe fn or_defaults<'a>(options: *const knotfit_options) -> Result<Cow<'a, Options>> {
    if options.is_null() {
        return Ok(Cow::Owned(Options::new()));
    }
    Ok(Cow::Borrowed(&unsafe { handle("options", options)? }.0))
}

/// Guards the body of a setter.
pub(super) unsafe fn set(
    options: *mut knotfit_options,
    setter: impl FnOnce(&mut Options) -> Result<&mut Options>,
) -> knotfit_status {
    guard(|| setter(&mut unsafe { handle_mut("options", options)? }.0).map(drop))
}

/// Makes options that hold the defaults: a cubic least-squares fit on the range of x.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn knotfit_options_new(out: *mut *mut knotfit_options) -> knotfit_status {
    unsafe { create(out, || Ok(knotfit_options(Options::new()))) }
}

/// Makes an independent copy.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn knotfit_options_clone(
    options: *const knotfit_options,
    out: *mut *mut knotfit_options,
) -> knotfit_status {
    unsafe { create(out, || Ok(knotfit_options(handle("options", options)?.0.clone()))) }
}

/// Frees options; null is harmless.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn knotfit_options_free(options: *mut knotfit_options) {
    unsafe { free(options) }
}

/// Sets the order, which is the degree plus one: 1 to 32, by default 4.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn knotfit_options_set_order(
    options: *mut knotfit_options,
    order: usize,
) -> knotfit_status {
    unsafe { set(options, |options| options.set_order(order)) }
}

/// Sets how much each point counts: a `KNOTFIT_WEIGHTING_*` constant.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn knotfit_options_set_weighting(
    options: *mut knotfit_options,
    weighting: i32,
) -> knotfit_status {
    let meanings = [
        (KNOTFIT_WEIGHTING_POINTS, Weighting::Points),
        (KNOTFIT_WEIGHTING_TRAPEZOID, Weighting::Trapezoid),
    ];
    let meaning = || choice("weighting", weighting, "KNOTFIT_WEIGHTING", &meanings);
    unsafe { set(options, |options| Ok(options.set_weighting(meaning()?))) }
}

/// Sets the most threads that a call may use: by default 1, and 0 for all cores. They are
/// joined before the call returns, and every count gives the same bits.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn knotfit_options_set_threads(
    options: *mut knotfit_options,
    threads: usize,
) -> knotfit_status {
    unsafe { set(options, |options| Ok(options.set_threads(threads))) }
}

/// Sets the domain to [a, b], which must hold every point of positive weight. By default it
/// is the range of x.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn knotfit_options_set_domain(
    options: *mut knotfit_options,
    a: f64,
    b: f64,
) -> knotfit_status {
    unsafe { set(options, |options| options.set_domain(a, b)) }
}

/// Makes the model trend[i] * s(x[i]), with one finite value for each of the `n` points in the
/// caller's order. `n` = 0 removes the trend.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn knotfit_options_set_trend(
    options: *mut knotfit_options,
    trend: *const f64,
    n: usize,
) -> knotfit_status {
    unsafe { set(options, |options| options.set_trend(input("trend", trend, n)?)) }
}

/// Sets what a fit does when its data do not determine the spline: a `KNOTFIT_UNDETERMINED_*`
/// constant. `knotfit_fit_rank` tells whether it came to that.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn knotfit_options_set_undetermined(
    options: *mut knotfit_options,
    undetermined: i32,
) -> knotfit_status {
    let meanings = [
        (KNOTFIT_UNDETERMINED_ERROR, Undetermined::Error),
        (KNOTFIT_UNDETERMINED_SMOOTHEST, Undetermined::Smoothest),
        (KNOTFIT_UNDETERMINED_MINIMUM_NORM, Undetermined::MinimumNorm),
    ];
    let meaning = || choice("undetermined", undetermined, "KNOTFIT_UNDETERMINED", &meanings);
    unsafe { set(options, |options| Ok(options.set_undetermined(meaning()?))) }
}
