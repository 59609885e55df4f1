//! The knot searches and their settings.

use std::ffi::c_void;
use std::ops::ControlFlow;

use super::boundary::*;
use super::fit::knotfit_fit;
use super::options::{knotfit_options, set};
use super::status::knotfit_status;
use crate::{
    Fit, KnotChoice, Progress, Result, Scheme, StopReason, Target, host, memory,
    place_shared_knots, refine_shared_knots, select_shared_knots,
};

/// The fit has not been searched.
pub const KNOTFIT_STOP_NONE: i32 = 0;
/// The search could gain no more.
pub const KNOTFIT_STOP_CONVERGED: i32 = 1;
/// The search used up its sweeps or its work budget.
pub const KNOTFIT_STOP_BUDGET: i32 = 2;
/// The progress callback cancelled the search.
pub const KNOTFIT_STOP_CANCELLED: i32 = 3;
/// The search met its target, and found no way to do so with fewer knots.
pub const KNOTFIT_STOP_TARGET_MET: i32 = 4;
/// The error is at rounding level.
pub const KNOTFIT_STOP_EXACT: i32 = 5;
/// The search chose as many knots as `knotfit_options_set_max_knots` allows.
pub const KNOTFIT_STOP_MAX_KNOTS: i32 = 6;

/// Select the best balance of misfit and knots, by an information criterion. The default.
pub const KNOTFIT_TARGET_CRITERION: i32 = 0;
/// Select the fewest knots for which sqrt(rss / sum of w) is at most the given error.
pub const KNOTFIT_TARGET_RMS_ERROR: i32 = 1;
/// Select the fewest knots for which no residual, unweighted, is larger than the given error.
pub const KNOTFIT_TARGET_MAX_ERROR: i32 = 2;

/// Select by adding, removing and moving knots. The default.
pub const KNOTFIT_SCHEME_OPTIMIZED: i32 = 0;
/// Add each knot at the largest residual, and move none: quick, but it takes more knots.
pub const KNOTFIT_SCHEME_LARGEST_ERROR: i32 = 1;
/// Halve the interval with the largest share of the rss, and move no knot: quicker still.
pub const KNOTFIT_SCHEME_WORST_INTERVAL: i32 = 2;

/// Sees each step of a search, counted from 1, with the rss and the ascending knots of the best
/// fit so far. It returns 0 to go on, and anything else to cancel the search, which then
/// succeeds with that fit. It runs on the thread that started the search and may call the
/// library. The fit being searched reads as it did before the search, and must not be changed
/// or freed. An rss that would overflow is given as DBL_MAX.
pub type knotfit_progress_fn = Option<
    unsafe extern "C" fn(
        user: *mut c_void,
        step: usize,
        rss: f64,
        knots: *const f64,
        n_knots: usize,
    ) -> i32,
>;

/// The meaning of `knots` and `n_knots` in a call that can search: null asks for that.
pub(super) unsafe fn knot_choice<'a>(knots: *const f64, n_knots: usize) -> Result<KnotChoice<'a>> {
    Ok(match unsafe { optional_input("knots", knots, n_knots)? } {
        Some(knots) => KnotChoice::Given(knots),
        None if n_knots == usize::MAX => KnotChoice::Select,
        None => KnotChoice::Count(n_knots),
    })
}

/// Guards a search. It runs on a copy, so that no borrow of the handle is alive in a callback.
pub(super) unsafe fn search(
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

/// Stops a search once it has tried about this many sets of knots. Unlike a time limit, this
/// gives the same result on every run. 0, the default, sets no limit.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn knotfit_options_set_budget(
    options: *mut knotfit_options,
    trials: usize,
) -> knotfit_status {
    unsafe { set(options, |options| Ok(options.set_budget(trials))) }
}

/// Sets how many knots a search may bring together at one place, from 1 to the order, at which
/// the curve may jump. 0 restores the default: order - 1, so that the curve stays continuous,
/// or 1 if a minimum gap is set.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn knotfit_options_set_max_multiplicity(
    options: *mut knotfit_options,
    multiplicity: usize,
) -> knotfit_status {
    unsafe { set(options, |options| options.set_max_multiplicity(multiplicity)) }
}

/// Has a search keep distinct knots at least this far from each other and from the ends of the
/// domain, in units of x. By default 0.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn knotfit_options_set_min_gap(
    options: *mut knotfit_options,
    gap: f64,
) -> knotfit_status {
    unsafe { set(options, |options| options.set_min_gap(gap)) }
}

/// Names, by position, knots that no search may move or remove. Sweeping and refining need them
/// among the fit's knots; placing and selecting put them in, and count them. `n_knots` = 0 pins
/// none.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn knotfit_options_set_pinned_knots(
    options: *mut knotfit_options,
    knots: *const f64,
    n_knots: usize,
) -> knotfit_status {
    unsafe { set(options, |options| options.set_pinned_knots(input("knots", knots, n_knots)?)) }
}

/// Sets the most knots that selecting or placing may return. SIZE_MAX, the default, sets no limit.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn knotfit_options_set_max_knots(
    options: *mut knotfit_options,
    count: usize,
) -> knotfit_status {
    unsafe { set(options, |options| Ok(options.set_max_knots(count))) }
}

/// Sets how long placing and selecting go on looking for something better, as a multiple of the
/// default, 1. Their time is roughly in proportion.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn knotfit_options_set_effort(
    options: *mut knotfit_options,
    effort: f64,
) -> knotfit_status {
    unsafe { set(options, |options| options.set_effort(effort)) }
}

/// Sets what selecting aims for: a `KNOTFIT_TARGET_*` constant, and the error to be met, in
/// units of y. With the criterion, `error` must be 0.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn knotfit_options_set_target(
    options: *mut knotfit_options,
    target: i32,
    error: f64,
) -> knotfit_status {
    let meanings = [
        (KNOTFIT_TARGET_CRITERION, Target::Criterion),
        (KNOTFIT_TARGET_RMS_ERROR, Target::RmsError(error)),
        (KNOTFIT_TARGET_MAX_ERROR, Target::MaxError(error)),
    ];
    let meaning = || {
        ensure!(
            target != KNOTFIT_TARGET_CRITERION || error == 0.0,
            InvalidArgument,
            "error is {error}, but KNOTFIT_TARGET_CRITERION takes none; pass 0"
        );
        choice("target", target, "KNOTFIT_TARGET", &meanings)
    };
    unsafe { set(options, |options| options.set_target(meaning()?)) }
}

/// Sets how selecting finds its knots: a `KNOTFIT_SCHEME_*` constant.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn knotfit_options_set_scheme(
    options: *mut knotfit_options,
    scheme: i32,
) -> knotfit_status {
    let meanings = [
        (KNOTFIT_SCHEME_OPTIMIZED, Scheme::Optimized),
        (KNOTFIT_SCHEME_LARGEST_ERROR, Scheme::LargestError),
        (KNOTFIT_SCHEME_WORST_INTERVAL, Scheme::WorstInterval),
    ];
    let meaning = || choice("scheme", scheme, "KNOTFIT_SCHEME", &meanings);
    unsafe { set(options, |options| Ok(options.set_scheme(meaning()?))) }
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

/// Moves all the knots at once to the nearest local minimum of what the fit minimises, which
/// never rises unless `noise` changes the weights. Knots may merge into multiple knots, and part
/// again. If the data leave the starting fit undetermined, the idle knots go where they are of use.
///
/// Every search judges knots by the fit's own period, penalty, norm and constraints.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn knotfit_fit_refine_knots(fit: *mut knotfit_fit) -> knotfit_status {
    unsafe { search(fit, Fit::refine_knots) }
}

/// Replaces the knots by the best `n_knots` that a global search finds. It needs no guess, and
/// gives the same result on every run. If the fit has that many knots already, and they are
/// better still, they stay.
///
/// The data determine the result, and between the points the curve stays within the range of y
/// widened by its own height on both sides. If no such fit is found, the call fails with
/// `KNOTFIT_ERROR_UNDETERMINED`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn knotfit_fit_place_knots(
    fit: *mut knotfit_fit,
    n_knots: usize,
) -> knotfit_status {
    unsafe { search(fit, |fit| fit.place_knots(n_knots)) }
}

/// Replaces the knots as `knotfit_fit_place_knots` does, and chooses their number too: by an
/// information criterion, or as `knotfit_options_set_target` says. If a target cannot be met,
/// the call fails with `KNOTFIT_ERROR_TARGET_NOT_MET`, and the message gives the least error
/// that was reached.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn knotfit_fit_select_knots(fit: *mut knotfit_fit) -> knotfit_status {
    unsafe { search(fit, Fit::select_knots) }
}

/// [`search`] for several fits.
unsafe fn shared_search(
    fits: *const *mut knotfit_fit,
    n_fits: usize,
    run: impl FnOnce(&mut [Fit]) -> Result<()>,
) -> knotfit_status {
    guard(|| unsafe {
        let fits = input("fits", fits, n_fits)?;
        let copies = fits.iter().map(|&fit| handle("one of the fits", fit)?.0.try_clone());
        let mut copies = memory::try_collect(copies)?;
        run(&mut copies)?;
        fits.iter().zip(copies).for_each(|(&fit, copy)| (*fit).0 = copy);
        Ok(())
    })
}

/// As `knotfit_fit_place_knots`, for knots that `n_fits` fits share: the sum of what they minimise
/// is minimised. They must have the same x, order and domain, and each has its own y and w. The
/// search follows the options of the first.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn knotfit_place_shared_knots(
    fits: *const *mut knotfit_fit,
    n_fits: usize,
    n_knots: usize,
) -> knotfit_status {
    unsafe { shared_search(fits, n_fits, |fits| place_shared_knots(fits, n_knots)) }
}

/// As `knotfit_fit_select_knots`, for fits as in `knotfit_place_shared_knots`. An error target is
/// for all their residuals together.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn knotfit_select_shared_knots(
    fits: *const *mut knotfit_fit,
    n_fits: usize,
) -> knotfit_status {
    unsafe { shared_search(fits, n_fits, select_shared_knots) }
}

/// As `knotfit_fit_refine_knots`, for fits as in `knotfit_place_shared_knots` that have the same
/// knots.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn knotfit_refine_shared_knots(
    fits: *const *mut knotfit_fit,
    n_fits: usize,
) -> knotfit_status {
    unsafe { shared_search(fits, n_fits, refine_shared_knots) }
}

/// Gives the reason why the latest search ended: a `KNOTFIT_STOP_*` constant.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn knotfit_fit_stop_reason(
    fit: *const knotfit_fit,
    reason: *mut i32,
) -> knotfit_status {
    guard(|| unsafe { store("reason", reason, stop_code(handle("fit", fit)?.0.stop_reason())) })
}

pub(super) fn stop_code(reason: Option<StopReason>) -> i32 {
    match reason {
        None => KNOTFIT_STOP_NONE,
        Some(StopReason::Converged) => KNOTFIT_STOP_CONVERGED,
        Some(StopReason::Budget) => KNOTFIT_STOP_BUDGET,
        Some(StopReason::Cancelled) => KNOTFIT_STOP_CANCELLED,
        Some(StopReason::TargetMet) => KNOTFIT_STOP_TARGET_MET,
        Some(StopReason::Exact) => KNOTFIT_STOP_EXACT,
        Some(StopReason::MaxKnots) => KNOTFIT_STOP_MAX_KNOTS,
    }
}
