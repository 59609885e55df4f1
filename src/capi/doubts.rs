//! Reasons to doubt a fit.

use std::ffi::c_char;

use super::boundary::*;
use super::estimate::knotfit_estimate;
use super::fit::knotfit_fit;
use super::options::{knotfit_options, or_defaults};
use super::spline::knotfit_spline;
use super::status::knotfit_status;
use super::surface::{knotfit_surface, layout_of};
use crate::{Coordinates, Doubt, DoubtKind, Result, memory};

/// Single points lie far off their neighbours.
pub const KNOTFIT_DOUBT_OUTLIERS: i32 = 1;
/// The variance changes from place to place, in a way that the weights do not allow for.
pub const KNOTFIT_DOUBT_VARYING: i32 = 2;
/// Neighbouring errors are alike: the noise is correlated, or the fit too stiff.
pub const KNOTFIT_DOUBT_CORRELATED: i32 = 4;
/// Knots serve only a point or two of noisy data.
pub const KNOTFIT_DOUBT_OVERFIT: i32 = 8;
/// The fit swings far beyond the data, between or beside the points.
pub const KNOTFIT_DOUBT_SWING: i32 = 16;

/// Guards a body that finds doubts, and hands over their flags and their text.
unsafe fn report(
    flags: *mut i32,
    text: Buffer<c_char>,
    body: impl FnOnce() -> Result<Vec<Doubt>>,
) -> knotfit_status {
    let flag = |doubt: &Doubt| match doubt.kind {
        DoubtKind::Outliers => KNOTFIT_DOUBT_OUTLIERS,
        DoubtKind::Varying => KNOTFIT_DOUBT_VARYING,
        DoubtKind::Correlated => KNOTFIT_DOUBT_CORRELATED,
        DoubtKind::Overfit => KNOTFIT_DOUBT_OVERFIT,
        DoubtKind::Swing => KNOTFIT_DOUBT_SWING,
    };
    guard(|| unsafe {
        let doubts = body()?;
        store("flags", flags, doubts.iter().map(flag).sum())?;
        if text.0.is_null() && text.2.is_null() {
            return Ok(());
        }
        text.fill_text(&memory::collect(doubts.iter().map(|doubt| &*doubt.text))?.join("\n"))
    })
}

/// Gives the reasons to doubt a fit as a sum of `KNOTFIT_DOUBT_*` flags, which is 0 for most fits
/// to clean data. Later releases may add flags. `out` gets a string with one line for each flag,
/// the lowest first, that names the cause and a remedy; `count` includes its final zero. If `out`
/// and `count` are both null, there is no text.
///
/// The points are examined by this call, so no other pays for it. A stream's fit has none, and
/// returns `KNOTFIT_ERROR_UNSUPPORTED`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn knotfit_fit_doubts(
    fit: *const knotfit_fit,
    flags: *mut i32,
    out: *mut c_char,
    capacity: usize,
    count: *mut usize,
) -> knotfit_status {
    unsafe { report(flags, Buffer(out, capacity, count), || handle("fit", fit)?.0.doubts()) }
}

/// Gives the same for an estimate, of the noise alone: an average neither overfits nor swings.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn knotfit_estimate_doubts(
    estimate: *const knotfit_estimate,
    flags: *mut i32,
    out: *mut c_char,
    capacity: usize,
    count: *mut usize,
) -> knotfit_status {
    unsafe {
        report(flags, Buffer(out, capacity, count), || handle("estimate", estimate)?.0.doubts())
    }
}

/// Gives the same for a spline that `knotfit_smooth` or `knotfit_lsq` made from these `n` points
/// under these options. `w` may be null; under `noise`, pass what `knotfit_smooth_weights` gives.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn knotfit_spline_doubts(
    spline: *const knotfit_spline,
    x: *const f64,
    y: *const f64,
    w: *const f64,
    n: usize,
    options: *const knotfit_options,
    flags: *mut i32,
    out: *mut c_char,
    capacity: usize,
    count: *mut usize,
) -> knotfit_status {
    unsafe {
        report(flags, Buffer(out, capacity, count), || {
            let (x, y, w) = points(x, y, w, n)?;
            handle("spline", spline)?.0.doubts(x, y, w, &*or_defaults(options)?)
        })
    }
}

/// Gives the same for a surface that `knotfit_surface_lsq` made from these `n` points under these
/// options. `w` may be null.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn knotfit_surface_doubts(
    surface: *const knotfit_surface,
    layout: i32,
    points: *const f64,
    z: *const f64,
    w: *const f64,
    n: usize,
    options: *const knotfit_options,
    flags: *mut i32,
    out: *mut c_char,
    capacity: usize,
    count: *mut usize,
) -> knotfit_status {
    unsafe {
        report(flags, Buffer(out, capacity, count), || {
            let surface = &handle("surface", surface)?.0;
            let points = input("points", points, n.saturating_mul(surface.dimensions()))?;
            let points = Coordinates::new(points, surface.dimensions(), layout_of(layout)?)?;
            let (z, w) = (input("z", z, n)?, optional_input("w", w, n)?);
            surface.doubts(&points, z, w, &*or_defaults(options)?)
        })
    }
}
