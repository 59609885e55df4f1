//! Splines and surfaces to and from text.

use std::ffi::c_char;

use super::boundary::*;
use super::spline::{knotfit_spline, splines};
use super::status::knotfit_status;
use super::surface::knotfit_surface;
use crate::{Precision, Spline, Surface, components_from_json, components_to_json};

/// Generated code computes in `double`.
pub const KNOTFIT_PRECISION_DOUBLE: i32 = 0;
/// Generated code computes in `float` alone.
pub const KNOTFIT_PRECISION_FLOAT: i32 = 1;

/// Gives the spline as a string of versioned JSON, which keeps every bit and the extrapolation,
/// whatever the locale. `count` includes the final zero.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn knotfit_spline_to_json(
    spline: *const knotfit_spline,
    out: *mut c_char,
    capacity: usize,
    count: *mut usize,
) -> knotfit_status {
    guard(|| unsafe {
        Buffer(out, capacity, count).fill_text(&handle("spline", spline)?.0.to_json()?)
    })
}

/// Makes the spline that this release or an earlier one saved as the `length` bytes of `text`, with
/// or without a final zero. They may be UTF-8, UTF-16 or UTF-32, and unknown keys are ignored. A text
/// that is damaged, comes from a later release or holds something else gives
/// `KNOTFIT_ERROR_INVALID_FORMAT`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn knotfit_spline_from_json(
    text: *const c_char,
    length: usize,
    out: *mut *mut knotfit_spline,
) -> knotfit_status {
    unsafe { create(out, || Spline::from_json(bytes(text, length)?).map(knotfit_spline)) }
}

/// As `knotfit_spline_to_json`, for `n` splines with the same order, knot vector and extrapolation:
/// the columns of a shared fit, or the coordinates of a path. They are only read.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn knotfit_components_to_json(
    components: *const *mut knotfit_spline,
    n: usize,
    out: *mut c_char,
    capacity: usize,
    count: *mut usize,
) -> knotfit_status {
    guard(|| unsafe {
        let text = components_to_json(&splines("components", components, n)?)?;
        Buffer(out, capacity, count).fill_text(&text)
    })
}

/// As `knotfit_spline_from_json`, but makes a spline for each component, and `count` says how many;
/// a plain spline is its own only one. A null `out` asks for the count alone. The other entries of
/// `out` are null, and after a failure all are.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn knotfit_components_from_json(
    text: *const c_char,
    length: usize,
    out: *mut *mut knotfit_spline,
    capacity: usize,
    count: *mut usize,
) -> knotfit_status {
    unsafe {
        let read = || components_from_json(bytes(text, length)?);
        if out.is_null() {
            return guard(|| store("count", count, read()?.len()));
        }
        create_many(out, capacity, || {
            let components = read()?;
            report_length(components.len(), capacity, count)?;
            Ok(components.into_iter().map(knotfit_spline))
        })
    }
}

/// As `knotfit_spline_to_json`, for a surface. What belongs to its fit, such as the rss, is left out.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn knotfit_surface_to_json(
    surface: *const knotfit_surface,
    out: *mut c_char,
    capacity: usize,
    count: *mut usize,
) -> knotfit_status {
    guard(|| unsafe {
        Buffer(out, capacity, count).fill_text(&handle("surface", surface)?.0.to_json()?)
    })
}

/// As `knotfit_spline_from_json`, for a surface.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn knotfit_surface_from_json(
    text: *const c_char,
    length: usize,
    out: *mut *mut knotfit_surface,
) -> knotfit_status {
    unsafe { create(out, || Surface::from_json(bytes(text, length)?).map(knotfit_surface)) }
}

/// Gives the source of the C99 function `double name(double x)` as a string; `count` includes the
/// final zero. The function needs no header or library, follows the extrapolation, and returns NaN
/// where the spline has no value. `name` is a string, and must be an identifier, but not a keyword or
/// a function that compilers know, such as exp or y1. `precision` is a `KNOTFIT_PRECISION_*`
/// constant. A float function whose x or y do not suit a float gives `KNOTFIT_ERROR_NUMERICAL`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn knotfit_spline_to_c(
    spline: *const knotfit_spline,
    name: *const c_char,
    precision: i32,
    out: *mut c_char,
    capacity: usize,
    count: *mut usize,
) -> knotfit_status {
    let meanings = [
        (KNOTFIT_PRECISION_DOUBLE, Precision::Double),
        (KNOTFIT_PRECISION_FLOAT, Precision::Float),
    ];
    guard(|| unsafe {
        let precision = choice("precision", precision, "KNOTFIT_PRECISION", &meanings)?;
        let source = handle("spline", spline)?.0.to_c(&string("name", name)?, precision)?;
        Buffer(out, capacity, count).fill_text(&source)
    })
}
