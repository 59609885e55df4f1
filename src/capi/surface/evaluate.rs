//! The values, derivatives and integrals of a surface.

use super::{knotfit_surface, layout_of, nodes, per_axis, split, total};
use crate::Coordinates;
use crate::capi::boundary::*;
use crate::capi::status::knotfit_status;

/// Writes the value at each of `n` finite points to `values`. `points` is an n by dimensions
/// array in the given `layout`. `derivatives` is null, or says for each axis how often to
/// differentiate along it.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn knotfit_surface_eval(
    surface: *const knotfit_surface,
    derivatives: *const usize,
    layout: i32,
    points: *const f64,
    n: usize,
    values: *mut f64,
) -> knotfit_status {
    guard(|| unsafe {
        let surface = &handle("surface", surface)?.0;
        let d = surface.dimensions();
        let (points, values) =
            input_and_output(("points", points, n.saturating_mul(d)), ("values", values, n))?;
        let points = Coordinates::new(&points, d, layout_of(layout)?)?;
        surface.eval(optional_input("derivatives", derivatives, d)?, &points, values)
    })
}

/// As `knotfit_surface_eval`, and much faster, at every node of a grid. `x` holds the n_x[a]
/// coordinates of each axis, in any order, and `values` gets the product of all the n_x[a]
/// results in the given `layout`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn knotfit_surface_eval_grid(
    surface: *const knotfit_surface,
    derivatives: *const usize,
    layout: i32,
    x: *const f64,
    n_x: *const usize,
    values: *mut f64,
) -> knotfit_status {
    guard(|| unsafe {
        let surface = &handle("surface", surface)?.0;
        let n_x = per_axis("n_x", n_x, surface.dimensions())?;
        let (x, values) = input_and_output(("x", x, total(n_x)), ("values", values, nodes(n_x)))?;
        let derivatives = optional_input("derivatives", derivatives, n_x.len())?;
        surface.eval_grid(derivatives, &split(&x, n_x)?, layout_of(layout)?, values)
    })
}

/// Gives the integral over the box between the corners `lower` and `upper`, which have one finite
/// entry for each axis. It changes sign for each axis on which `lower` exceeds `upper`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn knotfit_surface_integral(
    surface: *const knotfit_surface,
    lower: *const f64,
    upper: *const f64,
    integral: *mut f64,
) -> knotfit_status {
    guard(|| unsafe {
        let surface = &handle("surface", surface)?.0;
        let corner = |name, corner| per_axis(name, corner, surface.dimensions());
        store(
            "integral",
            integral,
            surface.integral(corner("lower", lower)?, corner("upper", upper)?)?,
        )
    })
}
