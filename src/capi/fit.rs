//! Least squares in one call, and the fit handle.

use super::boundary::*;
use super::options::{knotfit_options, or_defaults};
use super::spline::knotfit_spline;
use super::status::knotfit_status;
use crate::{Fit, lsq};

/// A fit that owns a copy of its points and options, and remembers the order in which its knots
/// came. Changing the knots costs time that hardly depends on the number of points.
pub struct knotfit_fit(pub(super) Fit);

/// Makes the spline on the interior `knots` that minimises the sum of w[i] * (y[i] - s(x[i]))^2
/// over `n` points. `w` may be null. Points and knots may come in any order. Many points are
/// not copied, unless they are out of order and few to an interval.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn knotfit_lsq(
    x: *const f64,
    y: *const f64,
    w: *const f64,
    n: usize,
    knots: *const f64,
    n_knots: usize,
    options: *const knotfit_options,
    out: *mut *mut knotfit_spline,
) -> knotfit_status {
    unsafe {
        create(out, || {
            let ((x, y, w), options) = (points(x, y, w, n)?, or_defaults(options)?);
            lsq(x, y, w, input("knots", knots, n_knots)?, &options).map(knotfit_spline)
        })
    }
}

/// Makes a fit from the same arguments as `knotfit_lsq` (FXDKNT's mode 0).
#[unsafe(no_mangle)]
pub unsafe extern "C" fn knotfit_fit_new(
    x: *const f64,
    y: *const f64,
    w: *const f64,
    n: usize,
    knots: *const f64,
    n_knots: usize,
    options: *const knotfit_options,
    out: *mut *mut knotfit_fit,
) -> knotfit_status {
    unsafe {
        create(out, || {
            let ((x, y, w), options) = (points(x, y, w, n)?, or_defaults(options)?);
            Fit::new(x, y, w, input("knots", knots, n_knots)?, &options).map(knotfit_fit)
        })
    }
}

/// Makes a fit to place or select knots from, under options that a single polynomial may not be
/// able to meet: constraints, a number of parameters or a target rss. It has no knots if none
/// are needed, and otherwise a few evenly spread ones. `w` may be null.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn knotfit_fit_new_feasible(
    x: *const f64,
    y: *const f64,
    w: *const f64,
    n: usize,
    options: *const knotfit_options,
    out: *mut *mut knotfit_fit,
) -> knotfit_status {
    unsafe {
        create(out, || {
            let ((x, y, w), options) = (points(x, y, w, n)?, or_defaults(options)?);
            Fit::new_feasible(x, y, w, &options).map(knotfit_fit)
        })
    }
}

/// Makes an independent fit. It shares the points, so it costs memory for the knots only.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn knotfit_fit_clone(
    fit: *const knotfit_fit,
    out: *mut *mut knotfit_fit,
) -> knotfit_status {
    unsafe { create(out, || handle("fit", fit)?.0.try_clone().map(knotfit_fit)) }
}

/// Frees a fit; null is harmless.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn knotfit_fit_free(fit: *mut knotfit_fit) {
    unsafe { free(fit) }
}

/// Makes a copy of the fit's options.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn knotfit_fit_options(
    fit: *const knotfit_fit,
    out: *mut *mut knotfit_options,
) -> knotfit_status {
    unsafe { create(out, || Ok(knotfit_options(handle("fit", fit)?.0.options().clone()))) }
}

/// Replaces the fit's options and fits again. The order, weighting, domain and trend must stay
/// as they are; start from `knotfit_fit_options`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn knotfit_fit_set_options(
    fit: *mut knotfit_fit,
    options: *const knotfit_options,
) -> knotfit_status {
    guard(|| unsafe { handle_mut("fit", fit)?.0.set_options(&*or_defaults(options)?) })
}

/// Replaces all the knots. They count as having come in the order given.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn knotfit_fit_set_knots(
    fit: *mut knotfit_fit,
    knots: *const f64,
    n_knots: usize,
) -> knotfit_status {
    guard(|| unsafe { handle_mut("fit", fit)?.0.set_knots(input("knots", knots, n_knots)?) })
}

/// Adds knots, which count as having come in the order given (modes 1 and 2).
#[unsafe(no_mangle)]
pub unsafe extern "C" fn knotfit_fit_add_knots(
    fit: *mut knotfit_fit,
    knots: *const f64,
    n_knots: usize,
) -> knotfit_status {
    guard(|| unsafe { handle_mut("fit", fit)?.0.add_knots(input("knots", knots, n_knots)?) })
}

/// Removes the `count` knots that came last (modes 1 and 2).
#[unsafe(no_mangle)]
pub unsafe extern "C" fn knotfit_fit_remove_last_knots(
    fit: *mut knotfit_fit,
    count: usize,
) -> knotfit_status {
    guard(|| unsafe { handle_mut("fit", fit)?.0.remove_last_knots(count) })
}

/// Moves the knot that came last to `position` (mode 3), and gives the new rss unless `rss`
/// is null.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn knotfit_fit_vary_last_knot(
    fit: *mut knotfit_fit,
    position: f64,
    rss: *mut f64,
) -> knotfit_status {
    guard(|| unsafe {
        handle_mut("fit", fit)?.0.vary_last_knot(position).map(|new| store_if_wanted(rss, new))
    })
}

/// Moves the knot with this `index` in ascending order to `position`, and gives the new rss
/// unless `rss` is null. The knot may pass others, and keeps its place in the order of arrival.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn knotfit_fit_vary_knot(
    fit: *mut knotfit_fit,
    index: usize,
    position: f64,
    rss: *mut f64,
) -> knotfit_status {
    guard(|| unsafe {
        handle_mut("fit", fit)?.0.vary_knot(index, position).map(|new| store_if_wanted(rss, new))
    })
}

/// Gives the weighted residual sum of squares.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn knotfit_fit_rss(fit: *const knotfit_fit, rss: *mut f64) -> knotfit_status {
    guard(|| unsafe { store("rss", rss, handle("fit", fit)?.0.rss()?) })
}

/// Gives the interior knots, ascending.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn knotfit_fit_knots(
    fit: *const knotfit_fit,
    out: *mut f64,
    capacity: usize,
    count: *mut usize,
) -> knotfit_status {
    guard(|| unsafe { Buffer(out, capacity, count).fill(handle("fit", fit)?.0.knots()) })
}

/// Makes the fitted spline, without the trend. It outlives the fit, and does not change with it.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn knotfit_fit_spline(
    fit: *const knotfit_fit,
    out: *mut *mut knotfit_spline,
) -> knotfit_status {
    unsafe { create(out, || handle("fit", fit)?.0.spline().map(knotfit_spline)) }
}

/// Gives the number of coefficients that the data determine: the number of knots plus the
/// order, unless a setting had to settle the rest.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn knotfit_fit_rank(
    fit: *const knotfit_fit,
    rank: *mut usize,
) -> knotfit_status {
    guard(|| unsafe { store("rank", rank, handle("fit", fit)?.0.rank()?) })
}

/// Gives the model at each point, trend included, in the caller's order. A point of weight 0
/// gets 0 if its value is not finite.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn knotfit_fit_fitted_values(
    fit: *const knotfit_fit,
    out: *mut f64,
    capacity: usize,
    count: *mut usize,
) -> knotfit_status {
    guard(|| unsafe {
        let fit = &handle("fit", fit)?.0;
        Buffer(out, capacity, count).fill_with(fit.points()?.given(), || fit.fitted_values())
    })
}

/// Gives y minus the model at each point, in the caller's order. A point of weight 0 gets 0 if
/// its residual is not finite.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn knotfit_fit_residuals(
    fit: *const knotfit_fit,
    out: *mut f64,
    capacity: usize,
    count: *mut usize,
) -> knotfit_status {
    guard(|| unsafe {
        let fit = &handle("fit", fit)?.0;
        Buffer(out, capacity, count).fill_with(fit.points()?.given(), || fit.residuals())
    })
}

/// Gives the mean and the largest absolute residual, unweighted, over the points of positive
/// weight, and the index and the x of the largest. Any of the outputs may be null.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn knotfit_fit_errors(
    fit: *const knotfit_fit,
    mean: *mut f64,
    largest: *mut f64,
    index: *mut usize,
    x: *mut f64,
) -> knotfit_status {
    guard(|| unsafe {
        let errors = handle("fit", fit)?.0.errors()?;
        store_if_wanted(mean, errors.mean);
        store_if_wanted(largest, errors.largest);
        store_if_wanted(index, errors.index);
        store_if_wanted(x, errors.x);
        Ok(())
    })
}
