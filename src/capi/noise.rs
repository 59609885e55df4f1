//! Kinds of noise, and the weights that they lead to.

use super::boundary::*;
use super::fit::knotfit_fit;
use super::options::{knotfit_options, or_defaults, set};
use super::status::knotfit_status;
use crate::{Noise, memory, smooth};

/// Some points are wrong, or the tails are heavy. A point's weight falls with its residual, to 0 at
/// 4.7 deviations, unless it is part of a peak or too far from the others to judge.
pub const KNOTFIT_NOISE_OUTLIERS: i32 = 1;
/// The variance changes along x. The weights follow a smooth estimate of it.
pub const KNOTFIT_NOISE_VARYING: i32 = 2;
/// Neighbouring errors are alike. The choice of knots or smoothing, and the standard errors, allow
/// for that.
pub const KNOTFIT_NOISE_CORRELATED: i32 = 4;

/// Says what the noise is like, for a fit handle, `knotfit_smooth` or an estimate: a sum of
/// `KNOTFIT_NOISE_*` constants, or 0, the default, for plain least squares. Every change of a fit's
/// knots then costs a few passes over the points. It goes with no other norm, and no target.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn knotfit_options_set_noise(
    options: *mut knotfit_options,
    kinds: i32,
) -> knotfit_status {
    let meanings = [
        (KNOTFIT_NOISE_OUTLIERS, Noise::Outliers),
        (KNOTFIT_NOISE_VARYING, Noise::Varying),
        (KNOTFIT_NOISE_CORRELATED, Noise::Correlated),
    ];
    let named = || meanings.iter().filter(|(flag, _)| kinds & flag != 0);
    unsafe {
        set(options, |options| {
            ensure!(
                named().map(|(flag, _)| flag).sum::<i32>() == kinds,
                InvalidArgument,
                "kinds is {kinds}, which is no sum of KNOTFIT_NOISE_* constants"
            );
            Ok(options.set_noise(&memory::collect(named().map(|&(_, kind)| kind))?))
        })
    }
}

/// Gives the weight that each point has in the fit, in the caller's order: the one given, times what
/// `noise` makes of it. The outliers are the points that have lost all theirs. A stream's fit has no
/// points: `KNOTFIT_ERROR_UNSUPPORTED`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn knotfit_fit_weights(
    fit: *const knotfit_fit,
    out: *mut f64,
    capacity: usize,
    count: *mut usize,
) -> knotfit_status {
    guard(|| unsafe {
        let fit = &handle("fit", fit)?.0;
        Buffer(out, capacity, count).fill_with(fit.points()?.given(), || fit.weights())
    })
}

/// Gives those weights for `knotfit_smooth` on the same arguments, whose work it repeats.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn knotfit_smooth_weights(
    x: *const f64,
    y: *const f64,
    w: *const f64,
    n: usize,
    options: *const knotfit_options,
    out: *mut f64,
    capacity: usize,
    count: *mut usize,
) -> knotfit_status {
    guard(|| unsafe {
        let ((x, y, w), options) = (points(x, y, w, n)?, or_defaults(options)?);
        let given = || w.map_or_else(|| memory::filled(1.0, n), memory::copy);
        Buffer(out, capacity, count)
            .fill_with(n, || smooth(x, y, w, &options)?.weights.map_or_else(given, Ok))
    })
}
