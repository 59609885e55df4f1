//! Surfaces: the handle, and the conversions that its functions share.

pub mod evaluate;
pub mod fit;
pub mod options;

use super::boundary::*;
use super::spline::{extrapolation_code, extrapolation_of};
use super::status::knotfit_status;
use crate::options::check_dimensions;
use crate::{Layout, Result, Surface, memory};

/// An immutable tensor-product spline with 1 to 6 axes, each with its own order and knots. Any
/// number of threads may use one at once. Outside the domain the end pieces continue, unless
/// it is told otherwise.
///
/// The surface functions take what belongs to each axis as one flat array, axis after axis, with
/// an array of `dimensions` counts: `knots` and `n_knots`, or a grid's `x` and `n_x`.
pub struct knotfit_surface(pub(super) Surface);

/// The last index varies fastest: a grid is z[i][j], and scattered points are points[n][dimensions].
pub const KNOTFIT_LAYOUT_C: i32 = 0;
/// The first index varies fastest: a grid is z(i, j), and scattered points are
/// points(n, dimensions), with all the first coordinates before all the second.
pub const KNOTFIT_LAYOUT_FORTRAN: i32 = 1;

pub(super) fn layout_of(layout: i32) -> Result<Layout> {
    let meanings = [(KNOTFIT_LAYOUT_C, Layout::C), (KNOTFIT_LAYOUT_FORTRAN, Layout::Fortran)];
    choice("layout", layout, "KNOTFIT_LAYOUT", &meanings)
}

/// An array with one entry for each axis.
unsafe fn per_axis<'a, T>(name: &str, pointer: *const T, dimensions: usize) -> Result<&'a [T]> {
    check_dimensions(dimensions)?;
    unsafe { input(name, pointer, dimensions) }
}

/// The length of a flat array that has these counts for its axes.
fn total(counts: &[usize]) -> usize {
    counts.iter().fold(0, |total, &count| count.saturating_add(total))
}

/// The number of nodes of a grid.
fn nodes(counts: &[usize]) -> usize {
    counts.iter().fold(1, |nodes, &count| count.saturating_mul(nodes))
}

/// Each axis's part of a flat array of [`total`] length.
fn split<'a>(mut flat: &'a [f64], counts: &[usize]) -> Result<Vec<&'a [f64]>> {
    memory::collect(counts.iter().map(|&count| flat.split_off(..count).unwrap_or_default()))
}

/// Reads a flat array, and splits it.
unsafe fn parts<'a>(name: &str, flat: *const f64, counts: &[usize]) -> Result<Vec<&'a [f64]>> {
    split(unsafe { input(name, flat, total(counts))? }, counts)
}

/// Makes a surface from an order and a knot vector for each axis, and `n_coefficients` B-spline
/// coefficients with n_knot_vectors[a] - orders[a] indices along axis a. The end knots need not
/// coincide. SciPy's `NdBSpline` and FITPACK hold their coefficients in C's layout.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn knotfit_surface_new(
    dimensions: usize,
    layout: i32,
    orders: *const usize,
    knot_vectors: *const f64,
    n_knot_vectors: *const usize,
    coefficients: *const f64,
    n_coefficients: usize,
    out: *mut *mut knotfit_surface,
) -> knotfit_status {
    unsafe {
        create(out, || {
            let orders = per_axis("orders", orders, dimensions)?;
            let counts = per_axis("n_knot_vectors", n_knot_vectors, dimensions)?;
            let knot_vectors = parts("knot_vectors", knot_vectors, counts)?;
            let coefficients = input("coefficients", coefficients, n_coefficients)?;
            Surface::new(orders, &knot_vectors, coefficients, layout_of(layout)?)
                .map(knotfit_surface)
        })
    }
}

/// Makes the same surface under another rule outside its domain: `KNOTFIT_EXTRAPOLATION_CONTINUE` or
/// `KNOTFIT_EXTRAPOLATION_ERROR`. The other rules give `KNOTFIT_ERROR_UNSUPPORTED`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn knotfit_surface_with_extrapolation(
    surface: *const knotfit_surface,
    extrapolation: i32,
    out: *mut *mut knotfit_surface,
) -> knotfit_status {
    unsafe {
        create(out, || {
            let rule = extrapolation_of(extrapolation)?;
            handle("surface", surface)?.0.with_extrapolation(rule).map(knotfit_surface)
        })
    }
}

/// Gives the rule outside the domain: a `KNOTFIT_EXTRAPOLATION_*` constant.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn knotfit_surface_extrapolation(
    surface: *const knotfit_surface,
    extrapolation: *mut i32,
) -> knotfit_status {
    guard(|| unsafe {
        let rule = handle("surface", surface)?.0.extrapolation();
        store("extrapolation", extrapolation, extrapolation_code(rule))
    })
}

/// Makes another handle to the same surface.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn knotfit_surface_clone(
    surface: *const knotfit_surface,
    out: *mut *mut knotfit_surface,
) -> knotfit_status {
    unsafe { create(out, || Ok(knotfit_surface(handle("surface", surface)?.0.clone()))) }
}

/// Frees a surface; null is harmless.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn knotfit_surface_free(surface: *mut knotfit_surface) {
    unsafe { free(surface) }
}

/// Gives the number of axes.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn knotfit_surface_dimensions(
    surface: *const knotfit_surface,
    dimensions: *mut usize,
) -> knotfit_status {
    guard(|| unsafe { store("dimensions", dimensions, handle("surface", surface)?.0.dimensions()) })
}

/// Gives the order along an axis, which is the degree plus one.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn knotfit_surface_order(
    surface: *const knotfit_surface,
    axis: usize,
    order: *mut usize,
) -> knotfit_status {
    guard(|| unsafe { store("order", order, handle("surface", surface)?.0.order(axis)?) })
}

/// Gives the ends of the domain of an axis.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn knotfit_surface_domain(
    surface: *const knotfit_surface,
    axis: usize,
    a: *mut f64,
    b: *mut f64,
) -> knotfit_status {
    guard(|| unsafe {
        let domain = handle("surface", surface)?.0.domain(axis)?;
        store("a", a, domain.0).and_then(|()| store("b", b, domain.1))
    })
}

/// Gives the interior knots of an axis, ascending.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn knotfit_surface_knots(
    surface: *const knotfit_surface,
    axis: usize,
    out: *mut f64,
    capacity: usize,
    count: *mut usize,
) -> knotfit_status {
    guard(|| unsafe {
        Buffer(out, capacity, count).fill(handle("surface", surface)?.0.knots(axis)?)
    })
}

/// Gives the interior knots of an axis with `order` more at each end.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn knotfit_surface_knot_vector(
    surface: *const knotfit_surface,
    axis: usize,
    out: *mut f64,
    capacity: usize,
    count: *mut usize,
) -> knotfit_status {
    guard(|| unsafe {
        Buffer(out, capacity, count).fill(handle("surface", surface)?.0.knot_vector(axis)?)
    })
}

/// Gives the B-spline coefficients in either layout. Along each axis there are `order` fewer than
/// its knot vector has entries.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn knotfit_surface_coefficients(
    surface: *const knotfit_surface,
    layout: i32,
    out: *mut f64,
    capacity: usize,
    count: *mut usize,
) -> knotfit_status {
    guard(|| unsafe {
        let (surface, layout) = (&handle("surface", surface)?.0, layout_of(layout)?);
        Buffer(out, capacity, count)
            .fill_with(nodes(surface.shape()), || surface.coefficients(layout))
    })
}

/// Gives the weighted residual sum of squares of the fit that made the surface. One from
/// `knotfit_surface_new` or `knotfit_surface_from_json` has none: `KNOTFIT_ERROR_UNSUPPORTED`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn knotfit_surface_rss(
    surface: *const knotfit_surface,
    rss: *mut f64,
) -> knotfit_status {
    guard(|| unsafe { store("rss", rss, handle("surface", surface)?.0.rss()?) })
}

/// Gives the number of coefficients that the data of that fit determine: all of them, unless
/// something else had to settle the rest.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn knotfit_surface_rank(
    surface: *const knotfit_surface,
    rank: *mut usize,
) -> knotfit_status {
    guard(|| unsafe { store("rank", rank, handle("surface", surface)?.0.rank()?) })
}

/// Gives the amount of smoothing in that fit: 0 for none. A surface under
/// `knotfit_options_set_smoothing` minimises rss + amount * energy, where the energy is that of a
/// thin plate, the integral of s_xx^2 + 2 s_xy^2 + s_yy^2 with each axis scaled to [0, 1].
#[unsafe(no_mangle)]
pub unsafe extern "C" fn knotfit_surface_smoothing_amount(
    surface: *const knotfit_surface,
    amount: *mut f64,
) -> knotfit_status {
    guard(|| unsafe { store("amount", amount, handle("surface", surface)?.0.smoothing_amount()?) })
}
