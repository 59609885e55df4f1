//! The spline handle: its representations and its evaluation.

use super::boundary::*;
use super::status::knotfit_status;
use crate::Spline;

/// An immutable spline, continuous from the right except at the right end of its domain. Any
/// number of threads may use one at once.
pub struct knotfit_spline(pub(super) Spline);

/// Makes another handle to the same spline.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn knotfit_spline_clone(
    spline: *const knotfit_spline,
    out: *mut *mut knotfit_spline,
) -> knotfit_status {
    unsafe { create(out, || Ok(knotfit_spline(handle("spline", spline)?.0.clone()))) }
}

/// Frees a spline; null is harmless.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn knotfit_spline_free(spline: *mut knotfit_spline) {
    unsafe { free(spline) }
}

/// Writes a derivative (0 for the value) at `n` finite points in any order to `values`, which
/// may be `x` itself.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn knotfit_spline_eval(
    spline: *const knotfit_spline,
    derivative: usize,
    x: *const f64,
    n: usize,
    values: *mut f64,
) -> knotfit_status {
    guard(|| unsafe {
        let (x, values) = input_and_output(("x", x, n), ("values", values, n))?;
        handle("spline", spline)?.0.eval(derivative, &x, values)
    })
}

/// Gives the order, which is the degree plus one.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn knotfit_spline_order(
    spline: *const knotfit_spline,
    order: *mut usize,
) -> knotfit_status {
    guard(|| unsafe { store("order", order, handle("spline", spline)?.0.order()) })
}

/// Gives the ends of the domain.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn knotfit_spline_domain(
    spline: *const knotfit_spline,
    a: *mut f64,
    b: *mut f64,
) -> knotfit_status {
    guard(|| unsafe {
        let domain = handle("spline", spline)?.0.domain();
        store("a", a, domain.0).and_then(|()| store("b", b, domain.1))
    })
}

/// Gives the interior knots with `order` more at each end: SciPy's and FITPACK's t.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn knotfit_spline_knot_vector(
    spline: *const knotfit_spline,
    out: *mut f64,
    capacity: usize,
    count: *mut usize,
) -> knotfit_status {
    guard(|| unsafe {
        Buffer(out, capacity, count).fill(handle("spline", spline)?.0.knot_vector())
    })
}

/// Gives the B-spline coefficients, `order` fewer than the knot vector's entries: SciPy's c.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn knotfit_spline_coefficients(
    spline: *const knotfit_spline,
    out: *mut f64,
    capacity: usize,
    count: *mut usize,
) -> knotfit_status {
    guard(|| unsafe {
        Buffer(out, capacity, count).fill(handle("spline", spline)?.0.coefficients())
    })
}

/// Gives the breaks: the ends of the domain and the distinct knots between them, ascending.
/// `knotfit_spline_eval` at these gives the values and slopes at the knots.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn knotfit_spline_breaks(
    spline: *const knotfit_spline,
    out: *mut f64,
    capacity: usize,
    count: *mut usize,
) -> knotfit_status {
    guard(|| unsafe { Buffer(out, capacity, count).fill(&handle("spline", spline)?.0.breaks()?) })
}

/// Gives the polynomial pieces in local coordinates: from breaks[i] to breaks[i+1] the spline
/// is the sum over j < order of out[i * order + j] * (x - breaks[i])^j.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn knotfit_spline_pieces(
    spline: *const knotfit_spline,
    out: *mut f64,
    capacity: usize,
    count: *mut usize,
) -> knotfit_status {
    guard(|| unsafe {
        Buffer(out, capacity, count).fill(&handle("spline", spline)?.0.pieces()?.coefficients)
    })
}
