//! The spline handle: its representations and its evaluation.

use super::boundary::*;
use super::status::{KNOTFIT_OK, knotfit_status};
use crate::{Extrapolation, Result, Side, Spline, memory};

/// An immutable spline, continuous from the right except at the right end of its domain. Any
/// number of threads may use one at once.
pub struct knotfit_spline(pub(super) Spline);

/// Outside the domain the end pieces continue. The default, except for periodic fits.
pub const KNOTFIT_EXTRAPOLATION_CONTINUE: i32 = 0;
/// The spline keeps its value at the nearer end.
pub const KNOTFIT_EXTRAPOLATION_CONSTANT: i32 = 1;
/// The spline is zero.
pub const KNOTFIT_EXTRAPOLATION_ZERO: i32 = 2;
/// The spline repeats, with the width of the domain as its period.
pub const KNOTFIT_EXTRAPOLATION_PERIODIC: i32 = 3;
/// A point or a limit outside the domain gives `KNOTFIT_ERROR_OUT_OF_DOMAIN`.
pub const KNOTFIT_EXTRAPOLATION_ERROR: i32 = 4;
/// The spline follows its tangent at the nearer end.
pub const KNOTFIT_EXTRAPOLATION_LINEAR: i32 = 5;

/// The limit from smaller x, or the end at the smallest x.
pub const KNOTFIT_SIDE_LEFT: i32 = 0;
/// The limit from larger x, or the end at the largest x.
pub const KNOTFIT_SIDE_RIGHT: i32 = 1;

fn extrapolations() -> [(i32, Extrapolation); 6] {
    [
        (KNOTFIT_EXTRAPOLATION_CONTINUE, Extrapolation::Continue),
        (KNOTFIT_EXTRAPOLATION_CONSTANT, Extrapolation::Constant),
        (KNOTFIT_EXTRAPOLATION_ZERO, Extrapolation::Zero),
        (KNOTFIT_EXTRAPOLATION_PERIODIC, Extrapolation::Periodic),
        (KNOTFIT_EXTRAPOLATION_ERROR, Extrapolation::Error),
        (KNOTFIT_EXTRAPOLATION_LINEAR, Extrapolation::Linear),
    ]
}

/// The meaning of an argument called `extrapolation`.
pub(super) fn extrapolation_of(code: i32) -> Result<Extrapolation> {
    choice("extrapolation", code, "KNOTFIT_EXTRAPOLATION", &extrapolations())
}

pub(super) fn extrapolation_code(rule: Extrapolation) -> i32 {
    extrapolations().into_iter().find(|known| known.1 == rule).unwrap_or_default().0
}

/// The meaning of an argument called `side`.
pub(super) fn side_of(side: i32) -> Result<Side> {
    let meanings = [(KNOTFIT_SIDE_LEFT, Side::Left), (KNOTFIT_SIDE_RIGHT, Side::Right)];
    choice("side", side, "KNOTFIT_SIDE", &meanings)
}

/// The splines of an array of `n` handles.
pub(super) unsafe fn splines(
    name: &str,
    handles: *const *mut knotfit_spline,
    n: usize,
) -> Result<Vec<Spline>> {
    let (handles, one) = (unsafe { input(name, handles, n)? }, format!("one of the {name}"));
    memory::try_collect(handles.iter().map(|&each| Ok(unsafe { handle(&one, each)? }.0.clone())))
}

/// Makes the spline with SciPy's or FITPACK's t and c; their k is `order` - 1. The knot vector
/// ascends, and its end knots need not coincide: the domain runs from entry `order` - 1 to entry
/// `n_knot_vector` - `order`. There are `order` fewer coefficients than knots, or as many as knots
/// if they are padded as FITPACK's are, and then the last `order` are ignored.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn knotfit_spline_new(
    order: usize,
    knot_vector: *const f64,
    n_knot_vector: usize,
    coefficients: *const f64,
    n_coefficients: usize,
    out: *mut *mut knotfit_spline,
) -> knotfit_status {
    unsafe {
        create(out, || {
            let t = input("knot_vector", knot_vector, n_knot_vector)?;
            Spline::new(order, t, input("coefficients", coefficients, n_coefficients)?)
                .map(knotfit_spline)
        })
    }
}

/// Makes the spline on a knot vector that equals the sum of powers[j] * (x - origin)^j, a
/// polynomial of at most `order` terms.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn knotfit_spline_from_polynomial(
    order: usize,
    knot_vector: *const f64,
    n_knot_vector: usize,
    origin: f64,
    powers: *const f64,
    n_powers: usize,
    out: *mut *mut knotfit_spline,
) -> knotfit_status {
    unsafe {
        create(out, || {
            let t = input("knot_vector", knot_vector, n_knot_vector)?;
            Spline::from_polynomial(order, t, origin, input("powers", powers, n_powers)?)
                .map(knotfit_spline)
        })
    }
}

/// Makes the same spline under another rule outside its domain: a `KNOTFIT_EXTRAPOLATION_*`
/// constant. Values, derivatives and integrals are all those of the one extended function.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn knotfit_spline_with_extrapolation(
    spline: *const knotfit_spline,
    extrapolation: i32,
    out: *mut *mut knotfit_spline,
) -> knotfit_status {
    unsafe {
        create(out, || {
            let rule = extrapolation_of(extrapolation)?;
            Ok(knotfit_spline(handle("spline", spline)?.0.with_extrapolation(rule)))
        })
    }
}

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

/// Returns the value at one point, for inner loops. It has the bits that `knotfit_spline_eval`
/// gives, and is NaN where that fails, with the reason in `knotfit_last_error`. Like a function
/// of libm it may raise the inexact flag; it raises no other.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn knotfit_spline_value(spline: *const knotfit_spline, x: f64) -> f64 {
    unsafe { value_or_nan(spline, 0, x) }
}

/// As `knotfit_spline_value`, but a derivative (0 for the value).
#[unsafe(no_mangle)]
pub unsafe extern "C" fn knotfit_spline_derivative_value(
    spline: *const knotfit_spline,
    derivative: usize,
    x: f64,
) -> f64 {
    unsafe { value_or_nan(spline, derivative, x) }
}

/// Most points need no guard, which would cost more than they do.
#[inline(always)]
unsafe fn value_or_nan(spline: *const knotfit_spline, derivative: usize, x: f64) -> f64 {
    #[cold]
    #[inline(never)]
    unsafe fn guarded(spline: *const knotfit_spline, derivative: usize, x: f64) -> f64 {
        let mut value = 0.0;
        let status = unsafe { knotfit_spline_eval(spline, derivative, &x, 1, &mut value) };
        if status == KNOTFIT_OK { value } else { f64::NAN }
    }
    if let Some(spline) = unsafe { usable(spline) }
        && let Some(value) = spline.0.quiet_value(derivative, x)
    {
        return value;
    }
    unsafe { guarded(spline, derivative, x) }
}

/// As `knotfit_spline_eval`, but the limits from one side: a `KNOTFIT_SIDE_*` constant. At an end
/// of the domain the limit from outside follows the extrapolation; if that is an error, it is
/// the limit from inside.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn knotfit_spline_eval_limits(
    spline: *const knotfit_spline,
    derivative: usize,
    side: i32,
    x: *const f64,
    n: usize,
    values: *mut f64,
) -> knotfit_status {
    guard(|| unsafe {
        let (x, values) = input_and_output(("x", x, n), ("values", values, n))?;
        handle("spline", spline)?.0.eval_limits(derivative, side_of(side)?, &x, values)
    })
}

/// Gives a derivative (0 for the values) of the `order` B-splines that live at x, and in `first`
/// the index of the first of them. With the coefficients from there on they give the spline's
/// derivative, under its extrapolation. `first` may be null.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn knotfit_spline_basis_values(
    spline: *const knotfit_spline,
    derivative: usize,
    x: f64,
    first: *mut usize,
    out: *mut f64,
    capacity: usize,
    count: *mut usize,
) -> knotfit_status {
    guard(|| unsafe {
        let spline = &handle("spline", spline)?.0;
        let values = &mut [0.0; crate::MAX_ORDER][..spline.order()];
        let index = spline.basis_values(derivative, x, values)?;
        Buffer(out, capacity, count).fill(values).map(|()| store_if_wanted(first, index))
    })
}

/// Gives the rule outside the domain: a `KNOTFIT_EXTRAPOLATION_*` constant.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn knotfit_spline_extrapolation(
    spline: *const knotfit_spline,
    extrapolation: *mut i32,
) -> knotfit_status {
    guard(|| unsafe {
        let rule = handle("spline", spline)?.0.extrapolation();
        store("extrapolation", extrapolation, extrapolation_code(rule))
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

/// Gives the pieces as Chebyshev series: from breaks[i] to breaks[i+1] the spline is the sum
/// over j < order of out[i * order + j] * T_j(u), where u runs from -1 to 1. No term is halved.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn knotfit_spline_chebyshev_pieces(
    spline: *const knotfit_spline,
    out: *mut f64,
    capacity: usize,
    count: *mut usize,
) -> knotfit_status {
    guard(|| unsafe {
        Buffer(out, capacity, count).fill(&handle("spline", spline)?.0.chebyshev_pieces()?)
    })
}
