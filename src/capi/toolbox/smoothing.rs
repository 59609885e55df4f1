//! Roughness penalties and the smoothing spline.

use crate::capi::boundary::*;
use crate::capi::fit::knotfit_fit;
use crate::capi::options::{knotfit_options, or_defaults, set};
use crate::capi::spline::knotfit_spline;
use crate::capi::status::knotfit_status;
use crate::{Smoothing, smooth};

/// No penalty on a fit. In `knotfit_smooth` it is cross-validation with two more checks: the
/// likelihood may reject any minimum of the score for a smoother one, and the curve is smoothed
/// further if the score misses most of the error in predicting a point left out. The value must
/// be 0.
pub const KNOTFIT_SMOOTHING_DEFAULT: i32 = 0;
/// The value is the amount. SciPy's lam is the amount times the cube of the domain's width.
pub const KNOTFIT_SMOOTHING_AMOUNT: i32 = 1;
/// The smoothest curve whose rss is at most the value.
pub const KNOTFIT_SMOOTHING_TARGET_RSS: i32 = 2;
/// The amount that makes the value the effective number of parameters.
pub const KNOTFIT_SMOOTHING_PARAMETERS: i32 = 3;
/// The amount that minimises the generalised cross-validation score,
/// n * rss / (n - parameters)^2, where a row that copies another does not count in n. A minimum
/// with more than n / 2 parameters gives way to a smoother one if the likelihood rejects it. The
/// value must be 0.
pub const KNOTFIT_SMOOTHING_CROSS_VALIDATION: i32 = 4;

/// Makes a fit minimise rss + amount * (the integral of s''(u)^2), where u runs from 0 to 1
/// across the domain, so that no shift or scaling of x changes the curve. `rule`, a
/// `KNOTFIT_SMOOTHING_*` constant, says how `value` sets the amount. A fit's rss never includes
/// the penalty. Under the constraints of a surface the amount must be given.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn knotfit_options_set_smoothing(
    options: *mut knotfit_options,
    rule: i32,
    value: f64,
) -> knotfit_status {
    let meanings = [
        (KNOTFIT_SMOOTHING_DEFAULT, Smoothing::Default),
        (KNOTFIT_SMOOTHING_AMOUNT, Smoothing::Amount(value)),
        (KNOTFIT_SMOOTHING_TARGET_RSS, Smoothing::TargetRss(value)),
        (KNOTFIT_SMOOTHING_PARAMETERS, Smoothing::Parameters(value)),
        (KNOTFIT_SMOOTHING_CROSS_VALIDATION, Smoothing::CrossValidation),
    ];
    unsafe {
        set(options, |options| {
            let meaning = choice("rule", rule, "KNOTFIT_SMOOTHING", &meanings)?;
            ensure!(
                value == 0.0 || !matches!(meaning, Smoothing::Default | Smoothing::CrossValidation),
                InvalidArgument,
                "value is {value}, but rule {rule} takes none; pass 0"
            );
            options.set_smoothing(meaning)
        })
    }
}

/// Sets the derivative whose square the smoothing penalises: by default 2, at least 1, and below
/// the order.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn knotfit_options_set_penalty_derivative(
    options: *mut knotfit_options,
    derivative: usize,
) -> knotfit_status {
    unsafe { set(options, |options| options.set_penalty_derivative(derivative)) }
}

/// Makes the smoothing spline of `n` points: a natural cubic with a knot at every distinct x,
/// smoothed as `knotfit_options_set_smoothing` says, and by default by cross-validation. With
/// another order or penalty, or a period, it is the penalised fit on those same knots. Constraints
/// that this curve would break are imposed, and the amount is chosen under them. It also gives the
/// amount, the effective number of parameters and the rss; these three and `w` may be null.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn knotfit_smooth(
    x: *const f64,
    y: *const f64,
    w: *const f64,
    n: usize,
    options: *const knotfit_options,
    amount: *mut f64,
    parameters: *mut f64,
    rss: *mut f64,
    out: *mut *mut knotfit_spline,
) -> knotfit_status {
    unsafe {
        create(out, || {
            let ((x, y, w), options) = (points(x, y, w, n)?, or_defaults(options)?);
            let smoothed = smooth(x, y, w, &options)?;
            store_if_wanted(amount, smoothed.amount);
            store_if_wanted(parameters, smoothed.parameters);
            store_if_wanted(rss, smoothed.rss);
            Ok(knotfit_spline(smoothed.spline))
        })
    }
}

/// Gives the amount of smoothing, given or chosen; 0 without a penalty.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn knotfit_fit_smoothing_amount(
    fit: *const knotfit_fit,
    amount: *mut f64,
) -> knotfit_status {
    guard(|| unsafe { store("amount", amount, handle("fit", fit)?.0.smoothing_amount()?) })
}
