//! The calls that fit a surface.

use super::{knotfit_surface, layout_of, nodes, parts, per_axis};
use crate::capi::boundary::*;
use crate::capi::options::{knotfit_options, or_defaults};
use crate::capi::status::knotfit_status;
use crate::{Coordinates, Grid, Knots, Options, Result, Surface, memory};

/// The arguments `knots` and `n_knots`.
unsafe fn knots_of<'a>(
    knots: *const f64,
    n_knots: *const usize,
    dimensions: usize,
) -> Result<Vec<&'a [f64]>> {
    unsafe { parts("knots", knots, per_axis("n_knots", n_knots, dimensions)?) }
}

fn interior(knots: Vec<&[f64]>) -> Result<Vec<Knots<'_>>> {
    memory::collect(knots.into_iter().map(Knots::Interior))
}

/// Guards a body that makes a surface from the arguments that describe a grid.
unsafe fn from_grid(
    (dimensions, layout): (usize, i32),
    (x, n_x, z, w): (*const f64, *const usize, *const f64, *const f64),
    options: *const knotfit_options,
    out: *mut *mut knotfit_surface,
    body: impl FnOnce(&Grid, &Options) -> Result<Surface>,
) -> knotfit_status {
    unsafe {
        create(out, || {
            let n_x = per_axis("n_x", n_x, dimensions)?;
            let (x, z) = (parts("x", x, n_x)?, input("z", z, nodes(n_x))?);
            let w = (!w.is_null()).then(|| parts("w", w, n_x)).transpose()?;
            let grid = Grid { x: &x, z, w: w.as_deref(), layout: layout_of(layout)? };
            body(&grid, &*or_defaults(options)?).map(knotfit_surface)
        })
    }
}

/// Makes the surface on the interior `knots` that minimises the sum of
/// w[i] * (z[i] - s(point i))^2 over `n` scattered points in 1 to 3 dimensions. `points` is an
/// n by `dimensions` array in the given `layout`, in any order, and is not copied; `w` may be null.
///
/// Where the points leave a choice, as empty panels do, the result is the least-squares solution
/// that bends least, unless `knotfit_options_set_undetermined` says otherwise.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn knotfit_surface_lsq(
    dimensions: usize,
    layout: i32,
    points: *const f64,
    z: *const f64,
    w: *const f64,
    n: usize,
    knots: *const f64,
    n_knots: *const usize,
    options: *const knotfit_options,
    out: *mut *mut knotfit_surface,
) -> knotfit_status {
    unsafe {
        create(out, || {
            let knots = interior(knots_of(knots, n_knots, dimensions)?)?;
            let points = input("points", points, n.saturating_mul(dimensions))?;
            let points = Coordinates::new(points, dimensions, layout_of(layout)?)?;
            let (z, w) = (input("z", z, n)?, optional_input("w", w, n)?);
            Surface::lsq(&points, z, w, &knots, &*or_defaults(options)?).map(knotfit_surface)
        })
    }
}

/// Makes the least-squares surface on the interior `knots` for a grid with 1 to 6 axes. `x` holds
/// the n_x[a] coordinates of each axis, in any order, and `z` the values at all the nodes, in the
/// given `layout`. `w` is null, or has a weight for each entry of `x`; a node's weight is then the
/// product of those of its coordinates.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn knotfit_surface_lsq_grid(
    dimensions: usize,
    layout: i32,
    x: *const f64,
    n_x: *const usize,
    z: *const f64,
    w: *const f64,
    knots: *const f64,
    n_knots: *const usize,
    options: *const knotfit_options,
    out: *mut *mut knotfit_surface,
) -> knotfit_status {
    unsafe {
        from_grid((dimensions, layout), (x, n_x, z, w), options, out, |grid, options| {
            Surface::lsq_grid(grid, &interior(knots_of(knots, n_knots, dimensions)?)?, options)
        })
    }
}

/// Makes the surface through every node of a grid, given as for `knotfit_surface_lsq_grid`, with
/// distinct coordinates. Null `knots` and `n_knots` ask for the default knots, which for a cubic give
/// not-a-knot ends; otherwise each axis needs `order` fewer knots than coordinates.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn knotfit_surface_interpolate(
    dimensions: usize,
    layout: i32,
    x: *const f64,
    n_x: *const usize,
    z: *const f64,
    knots: *const f64,
    n_knots: *const usize,
    options: *const knotfit_options,
    out: *mut *mut knotfit_surface,
) -> knotfit_status {
    unsafe {
        from_grid(
            (dimensions, layout),
            (x, n_x, z, std::ptr::null()),
            options,
            out,
            |grid, options| {
                let given = !(knots.is_null() && n_knots.is_null());
                let knots =
                    given.then(|| interior(knots_of(knots, n_knots, dimensions)?)).transpose()?;
                Surface::interpolate(grid, knots.as_deref(), options)
            },
        )
    }
}

/// As `knotfit_surface_lsq_grid`, but finds the best places for n_knots[a] knots along each axis,
/// with no starting guess, under the same smoothing and constraints. It also honours `effort`,
/// `max_multiplicity`, `axis_pinned_knots` and `progress`. The callback gets the rss of the best
/// surface so far and no knots; if it cancels, the call succeeds with the best knots found by then.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn knotfit_surface_place_knots(
    dimensions: usize,
    layout: i32,
    x: *const f64,
    n_x: *const usize,
    z: *const f64,
    w: *const f64,
    n_knots: *const usize,
    options: *const knotfit_options,
    out: *mut *mut knotfit_surface,
) -> knotfit_status {
    unsafe {
        from_grid((dimensions, layout), (x, n_x, z, w), options, out, |grid, options| {
            Surface::place_knots(grid, per_axis("n_knots", n_knots, dimensions)?, options)
        })
    }
}

/// As `knotfit_surface_lsq_grid`, but first moves the knots to a nearby optimum. The fit never
/// gets worse.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn knotfit_surface_refine_knots(
    dimensions: usize,
    layout: i32,
    x: *const f64,
    n_x: *const usize,
    z: *const f64,
    w: *const f64,
    knots: *const f64,
    n_knots: *const usize,
    options: *const knotfit_options,
    out: *mut *mut knotfit_surface,
) -> knotfit_status {
    unsafe {
        from_grid((dimensions, layout), (x, n_x, z, w), options, out, |grid, options| {
            Surface::refine_knots(grid, &knots_of(knots, n_knots, dimensions)?, options)
        })
    }
}
