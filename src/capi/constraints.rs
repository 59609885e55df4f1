//! Constraints, norms and Ichida's method.

use super::boundary::*;
use super::fit::knotfit_fit;
use super::options::{knotfit_options, or_defaults, set};
use super::search::search;
use super::status::knotfit_status;
use crate::{Fit, Norm, Shape};

/// Minimise the root of the sum of w[i] * r[i]^2: least squares. The default.
pub const KNOTFIT_NORM_L2: i32 = 0;
/// Minimise the sum of w[i] * |r[i]|, which pays no heed to how far off an outlier is.
pub const KNOTFIT_NORM_L1: i32 = 1;
/// Minimise the largest w[i] * |r[i]|: the minimax, or Chebyshev, fit.
pub const KNOTFIT_NORM_LINF: i32 = 2;

/// s >= 0.
pub const KNOTFIT_SHAPE_POSITIVE: i32 = 0;
/// s' >= 0, with no jump down.
pub const KNOTFIT_SHAPE_INCREASING: i32 = 1;
/// s' <= 0, with no jump up.
pub const KNOTFIT_SHAPE_DECREASING: i32 = 2;
/// s'' >= 0, with no jump in s and none down in s'.
pub const KNOTFIT_SHAPE_CONVEX: i32 = 3;
/// s'' <= 0, with no jump in s and none up in s'.
pub const KNOTFIT_SHAPE_CONCAVE: i32 = 4;
/// S-shaped: convex up to a point that the fit chooses, and concave after it. A fit can have one
/// such constraint; for a known point, give a convex and a concave interval.
pub const KNOTFIT_SHAPE_CONVEX_CONCAVE: i32 = 5;
/// S-shaped the other way: concave, and then convex.
pub const KNOTFIT_SHAPE_CONCAVE_CONVEX: i32 = 6;

/// Adds the constraint lower <= s^(derivative)(x) <= upper; derivative 0 is the value. Where that
/// jumps, it is the one that `knotfit_spline_eval` gives.
///
/// For every kind of constraint: equal bounds make an equality, and -INFINITY or INFINITY leaves
/// a side open. Its places must lie in the domain of the fit. The fit is the best of all splines
/// on its knots that meet the constraints, and stays so when the knots change. Redundant
/// constraints are accepted, and equalities may supply what the data leave undetermined. If they
/// contradict each other, fitting fails with `KNOTFIT_ERROR_INFEASIBLE` and names the first that
/// cannot hold with those before it, counting from 0 in the order added.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn knotfit_options_add_point_constraint(
    options: *mut knotfit_options,
    derivative: usize,
    x: f64,
    lower: f64,
    upper: f64,
) -> knotfit_status {
    unsafe { set(options, |options| options.add_point_constraint(derivative, x, lower, upper)) }
}

/// Adds a constraint on the sum of factors[j] * s^(derivatives[j])(x[j]) over `n` terms: a
/// combination of derivatives at one point, or a relation between points such as s(a) - s(b) = 0.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn knotfit_options_add_linear_constraint(
    options: *mut knotfit_options,
    derivatives: *const usize,
    x: *const f64,
    factors: *const f64,
    n: usize,
    lower: f64,
    upper: f64,
) -> knotfit_status {
    unsafe {
        set(options, |options| {
            let (derivatives, x) = (input("derivatives", derivatives, n)?, input("x", x, n)?);
            let factors = input("factors", factors, n)?;
            options.add_linear_constraint(derivatives, x, factors, lower, upper)
        })
    }
}

/// Adds a constraint on the integral of s from `a` to `b`, with a < b. An infinite end stands for
/// that of the domain.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn knotfit_options_add_integral_constraint(
    options: *mut knotfit_options,
    a: f64,
    b: f64,
    lower: f64,
    upper: f64,
) -> knotfit_status {
    unsafe { set(options, |options| options.add_integral_constraint(a, b, lower, upper)) }
}

/// Adds the constraint lower <= s^(derivative)(x) <= upper for every x from `a` to `b`, with
/// a < b. An infinite end stands for that of the domain. A jump in a lower derivative between the
/// ends counts as an infinite value of this one; at the ends, the limits from inside count.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn knotfit_options_add_interval_constraint(
    options: *mut knotfit_options,
    derivative: usize,
    a: f64,
    b: f64,
    lower: f64,
    upper: f64,
) -> knotfit_status {
    unsafe {
        set(options, |options| options.add_interval_constraint(derivative, a, b, lower, upper))
    }
}

/// Adds the constraint that s has a shape, a `KNOTFIT_SHAPE_*` constant, everywhere from `a` to
/// `b`; -INFINITY and INFINITY give the whole domain. Call it again for each further shape.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn knotfit_options_add_shape_constraint(
    options: *mut knotfit_options,
    shape: i32,
    a: f64,
    b: f64,
) -> knotfit_status {
    let meanings = [
        (KNOTFIT_SHAPE_POSITIVE, Shape::Positive),
        (KNOTFIT_SHAPE_INCREASING, Shape::Increasing),
        (KNOTFIT_SHAPE_DECREASING, Shape::Decreasing),
        (KNOTFIT_SHAPE_CONVEX, Shape::Convex),
        (KNOTFIT_SHAPE_CONCAVE, Shape::Concave),
        (KNOTFIT_SHAPE_CONVEX_CONCAVE, Shape::ConvexConcave),
        (KNOTFIT_SHAPE_CONCAVE_CONVEX, Shape::ConcaveConvex),
    ];
    let meaning = || choice("shape", shape, "KNOTFIT_SHAPE", &meanings);
    unsafe { set(options, |options| options.add_shape_constraint(meaning()?, a, b)) }
}

/// Removes every constraint.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn knotfit_options_clear_constraints(
    options: *mut knotfit_options,
) -> knotfit_status {
    unsafe { set(options, |options| Ok(options.clear_constraints())) }
}

/// Sets what a fit minimises: a `KNOTFIT_NORM_*` constant. The L1 and minimax fits take any
/// constraints and any search for knots, but no smoothing, period, stream or statistics; the
/// minimax fit takes no trapezoid weighting. The rss remains the sum of w[i] * r[i]^2.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn knotfit_options_set_norm(
    options: *mut knotfit_options,
    norm: i32,
) -> knotfit_status {
    let meanings =
        [(KNOTFIT_NORM_L2, Norm::L2), (KNOTFIT_NORM_L1, Norm::L1), (KNOTFIT_NORM_LINF, Norm::LInf)];
    let meaning = || choice("norm", norm, "KNOTFIT_NORM", &meanings);
    unsafe { set(options, |options| Ok(options.set_norm(meaning()?))) }
}

/// Makes a fit leave the share `quantile` of the weight below it: 0.05 for a baseline, or 0.95 for
/// an envelope. It is the L1 fit with the factor 2 * quantile on residuals above the curve, and
/// 2 * (1 - quantile) on those below. This and `knotfit_options_set_norm` replace each other.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn knotfit_options_set_quantile(
    options: *mut knotfit_options,
    quantile: f64,
) -> knotfit_status {
    unsafe { set(options, |options| options.set_quantile(quantile)) }
}

/// Gives the weighted norm of the residuals that the fit minimises; for least squares, the root
/// of the rss.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn knotfit_fit_residual_norm(
    fit: *const knotfit_fit,
    norm: *mut f64,
) -> knotfit_status {
    guard(|| unsafe { store("norm", norm, handle("fit", fit)?.0.residual_norm()?) })
}

/// Makes the fit of Ichida, Yoshimoto and Kiyono: the least-squares natural cubic spline on
/// `n_intervals` equal parts of the domain. Its options gain two constraints, s'' = 0 at each
/// end, so its variance estimate is rss / (n - n_intervals - 1).
#[unsafe(no_mangle)]
pub unsafe extern "C" fn knotfit_fit_new_ichida(
    x: *const f64,
    y: *const f64,
    w: *const f64,
    n: usize,
    n_intervals: usize,
    options: *const knotfit_options,
    out: *mut *mut knotfit_fit,
) -> knotfit_status {
    unsafe {
        create(out, || {
            let ((x, y, w), options) = (points(x, y, w, n)?, or_defaults(options)?);
            Fit::new_ichida(x, y, w, n_intervals, &options).map(knotfit_fit)
        })
    }
}

/// Ichida's scan: replaces the knots by those of n = 1, 2, ... equal intervals, and stops at the
/// first n after which the variance estimate no longer falls significantly, or at `max_intervals`.
/// A fall is significant if the F test against some number of intervals up to 2n + 8 says so at
/// the level `significance` (0.05 is usual), divided by the number of these comparisons. It takes
/// any fit that has statistics, and is a search: see `knotfit_fit_stop_reason`. It keeps to
/// `max_knots`, `min_gap` and the budget, and refuses pinned knots, a target, a scheme and a
/// kind of noise.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn knotfit_fit_scan_intervals(
    fit: *mut knotfit_fit,
    significance: f64,
    max_intervals: usize,
) -> knotfit_status {
    unsafe { search(fit, |fit| fit.scan_intervals(significance, max_intervals)) }
}

/// Gives the spline's values at its m breaks: the ends of the domain and the distinct knots
/// between them, ascending. They are the parameters of Ichida's method.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn knotfit_fit_knot_values(
    fit: *const knotfit_fit,
    out: *mut f64,
    capacity: usize,
    count: *mut usize,
) -> knotfit_status {
    guard(|| unsafe { Buffer(out, capacity, count).fill(&handle("fit", fit)?.0.knot_values()?) })
}

/// Gives the m * m covariance matrix of `knotfit_fit_knot_values`, row by row, with the variance
/// of the errors estimated as by `knotfit_fit_variance`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn knotfit_fit_knot_covariance(
    fit: *const knotfit_fit,
    out: *mut f64,
    capacity: usize,
    count: *mut usize,
) -> knotfit_status {
    guard(|| unsafe {
        let fit = &handle("fit", fit)?.0;
        let m = fit.spline()?.breaks()?.len();
        Buffer(out, capacity, count).fill_with(m.saturating_mul(m), || fit.knot_covariance())
    })
}
