//! Paths: a spline for each coordinate.

use crate::capi::boundary::*;
use crate::capi::options::{knotfit_options, or_defaults};
use crate::capi::search::knot_choice;
use crate::capi::spline::{knotfit_spline, splines};
use crate::capi::status::knotfit_status;
use crate::{fit_path, path_length, path_tangents};

/// Makes the curve on the parameters from 0 to 1 that minimises the sum of w[i] times the squared
/// distance of `n` points, which come in their order along it. Coordinate j has the `n` values from
/// points[j * n] on, and becomes the spline out[j]; all have one knot vector, and after a failure all
/// are null. With `knotfit_options_set_periodic` the path is closed.
///
/// If `knots` is null, `n_knots` are placed; or for SIZE_MAX, as many as the options' target calls
/// for, whose error is a distance. The parameters start from `u`, or if that is null from the lengths
/// of the chords, and are corrected towards the nearest points. Each point's final parameter and its
/// distance are written to `nearest` and `distances`, and are 0 if its weight is. These two and `w`
/// may be null.
///
/// It honours `order`, `periodic`, `end`, `undetermined`, smoothing and the settings of searches.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn knotfit_path_fit(
    points: *const f64,
    u: *const f64,
    w: *const f64,
    n: usize,
    dimensions: usize,
    knots: *const f64,
    n_knots: usize,
    options: *const knotfit_options,
    nearest: *mut f64,
    distances: *mut f64,
    out: *mut *mut knotfit_spline,
) -> knotfit_status {
    unsafe {
        create_many(out, dimensions, || {
            let (u, w) = (optional_input("u", u, n)?, optional_input("w", w, n)?);
            let (knots, options) = (knot_choice(knots, n_knots)?, or_defaults(options)?);
            let path = fit_path(&columns("points", points, n, dimensions)?, u, w, knots, &options)?;
            for (to, values) in [(nearest, &path.u), (distances, &path.distances)] {
                Buffer(to, n, &mut 0).fill(values)?;
            }
            Ok(path.coordinates.into_iter().map(knotfit_spline))
        })
    }
}

/// Gives the length of a path from the parameter a to b, both in its domain; negative if b is the
/// smaller. Its `coordinates` are any splines with the same order and knot vector, and are only read.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn knotfit_path_length(
    coordinates: *const *mut knotfit_spline,
    dimensions: usize,
    a: f64,
    b: f64,
    length: *mut f64,
) -> knotfit_status {
    guard(|| unsafe {
        store(
            "length",
            length,
            path_length(&splines("coordinates", coordinates, dimensions)?, a, b)?,
        )
    })
}

/// Writes the unit tangents of such a path at `n` parameters: coordinate j from values[j * n] on. At
/// a corner it is the direction in which the path goes on, and where it stands still, zero.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn knotfit_path_tangents(
    coordinates: *const *mut knotfit_spline,
    dimensions: usize,
    u: *const f64,
    n: usize,
    values: *mut f64,
) -> knotfit_status {
    guard(|| unsafe {
        let (u, values) =
            input_and_output(("u", u, n), ("values", values, n.saturating_mul(dimensions)))?;
        path_tangents(&splines("coordinates", coordinates, dimensions)?, &u, values)
    })
}
