//! The settings of surfaces.

use super::per_axis;
use crate::capi::boundary::*;
use crate::capi::options::{knotfit_options, set};
use crate::capi::spline::knotfit_spline;
use crate::capi::status::knotfit_status;

/// Gives one axis of a surface an order of its own, in place of `knotfit_options_set_order`'s.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn knotfit_options_set_axis_order(
    options: *mut knotfit_options,
    axis: usize,
    order: usize,
) -> knotfit_status {
    unsafe { set(options, |options| options.set_axis_order(axis, order)) }
}

/// Sets the domain of one axis of a surface to [a, b], which must hold every point of positive
/// weight. By default it is the range of that coordinate.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn knotfit_options_set_axis_domain(
    options: *mut knotfit_options,
    axis: usize,
    a: f64,
    b: f64,
) -> knotfit_status {
    unsafe { set(options, |options| options.set_axis_domain(axis, a, b)) }
}

/// As `knotfit_options_set_pinned_knots`, for one axis of a search on a grid. Pin all the knots of an
/// axis to search along the others only.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn knotfit_options_set_axis_pinned_knots(
    options: *mut knotfit_options,
    axis: usize,
    knots: *const f64,
    n_knots: usize,
) -> knotfit_status {
    unsafe {
        set(options, |options| options.set_axis_pinned_knots(axis, input("knots", knots, n_knots)?))
    }
}

/// Adds a constraint on a least-squares surface of up to 3 dimensions: it takes `value` at
/// `point`, which must lie in the domain. `derivatives` is null, or names a partial derivative as
/// for `knotfit_surface_eval`. Redundant constraints are accepted; contradictory ones make the fit
/// fail with `KNOTFIT_ERROR_INFEASIBLE`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn knotfit_options_add_surface_point_constraint(
    options: *mut knotfit_options,
    dimensions: usize,
    derivatives: *const usize,
    point: *const f64,
    value: f64,
) -> knotfit_status {
    unsafe {
        set(options, |options| {
            let point = per_axis("point", point, dimensions)?;
            options.add_surface_point_constraint(
                optional_input("derivatives", derivatives, dimensions)?,
                point,
                value,
            )
        })
    }
}

/// Adds a constraint all along the line through `point` that is parallel to `axis`: there the
/// surface, or a partial derivative across the line, equals `curve`, or zero if that is null.
/// point[axis] is ignored. The order and knots of the axis must be able to represent the curve,
/// as they can any polynomial of that order.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn knotfit_options_add_surface_line_constraint(
    options: *mut knotfit_options,
    dimensions: usize,
    derivatives: *const usize,
    point: *const f64,
    axis: usize,
    curve: *const knotfit_spline,
) -> knotfit_status {
    unsafe {
        set(options, |options| {
            let point = per_axis("point", point, dimensions)?;
            let derivatives = optional_input("derivatives", derivatives, dimensions)?;
            let curve = (!curve.is_null()).then(|| handle("curve", curve)).transpose()?;
            options.add_surface_line_constraint(
                derivatives,
                point,
                axis,
                curve.map(|curve| &curve.0),
            )
        })
    }
}

/// Removes the point and line constraints on surfaces.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn knotfit_options_clear_surface_constraints(
    options: *mut knotfit_options,
) -> knotfit_status {
    unsafe { set(options, |options| Ok(options.clear_surface_constraints())) }
}
