//! The knot searches and their settings.

use std::ffi::c_void;
use std::ops::ControlFlow;

use super::boundary::*;
use super::fit::knotfit_fit;
use super::options::{knotfit_options, set};
use super::status::knotfit_status;
use crate::{Fit, Progress, Result, StopReason, host};

/// The fit has not been searched.
pub const KNOTFIT_STOP_NONE: i32 = 0;
/// The search could gain no more.
pub const KNOTFIT_STOP_CONVERGED: i32 = 1;
/// The search used up its sweeps or its work budget.
pub const KNOTFIT_STOP_BUDGET: i32 = 2;
/// The progress callback cancelled the search.
pub const KNOTFIT_STOP_CANCELLED: i32 = 3;

/// Sees each step of a search, counted from 1, with the rss and the ascending knots of the best
/// fit so far. It returns 0 to go on, and anything else to cancel the search, which then
/// succeeds with that fit. It runs on the thread that started the search and may call the
/// library. The fit being searched reads as it did before the search, and must not be changed
/// or freed.
pub type knotfit_progress_fn = Option<
    unsafe extern "C" fn(
        user: *mut c_void,
        step: usize,
        rss: f64,
        knots: *const f64,
        n_knots: usize,
    ) -> i32,
>;

/// Guards a search. It runs on a copy, so that no borrow of the handle is alive in a callback.
unsafe fn search(
    fit: *mut knotfit_fit,
    run: impl FnOnce(&mut Fit) -> Result<()>,
) -> knotfit_status {
    guard(|| unsafe {
        let mut copy = handle("fit", fit)?.0.try_clone()?;
        run(&mut copy)?;
        handle_mut("fit", fit)?.0 = copy;
        Ok(())
    })
}

/// Has every search call `progress` with `user`, which must outlive the searches. A null
/// `progress` removes the callback.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn knotfit_options_set_progress(
    options: *mut knotfit_options,
    progress: knotfit_progress_fn,
    user: *mut c_void,
) -> knotfit_status {
    let Some(progress) = progress else {
        return unsafe { set(options, |options| Ok(options.clear_progress())) };
    };
    let user = UserData::new(user);
    let callback =
        move |&Progress { step, rss, knots }: &Progress| match host::call_back(|| unsafe {
            progress(user.get(), step, rss, knots.as_ptr(), knots.len())
        }) {
            0 => ControlFlow::Continue(()),
            _ => ControlFlow::Break(()),
        };
    unsafe { set(options, |options| Ok(options.set_progress(callback))) }
}

/// Improves the knots by de Boor and Rice's VARYKNOT, in at most `max_sweeps` sweeps (ITER).
/// `accuracy` (ACC) is the relative accuracy wanted in the least error; they advise 0.1, and
/// 4 to 8 sweeps. The knots keep their order and do not merge. A step is one sweep.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn knotfit_fit_sweep_knots(
    fit: *mut knotfit_fit,
    accuracy: f64,
    max_sweeps: usize,
) -> knotfit_status {
    unsafe { search(fit, |fit| fit.sweep_knots(accuracy, max_sweeps)) }
}

/// Gives the reason why the latest search ended: a `KNOTFIT_STOP_*` constant.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn knotfit_fit_stop_reason(
    fit: *const knotfit_fit,
    reason: *mut i32,
) -> knotfit_status {
    guard(|| unsafe {
        let code = match handle("fit", fit)?.0.stop_reason() {
            None => KNOTFIT_STOP_NONE,
            Some(StopReason::Converged) => KNOTFIT_STOP_CONVERGED,
            Some(StopReason::Budget) => KNOTFIT_STOP_BUDGET,
            Some(StopReason::Cancelled) => KNOTFIT_STOP_CANCELLED,
        };
        store("reason", reason, code)
    })
}
