//! Surfaces: their settings.

use std::sync::Arc;

use super::Options;
use crate::error::{Error, Result, finite_input, same_length};
use crate::memory;
use crate::spline::{Spline, check_order};

/// The most axes of a surface.
pub const MAX_DIMENSIONS: usize = 6;

/// Refuses a number of axes outside 1 to [`MAX_DIMENSIONS`].
pub(crate) fn check_dimensions(dimensions: usize) -> Result<()> {
    ensure!(
        (1..=MAX_DIMENSIONS).contains(&dimensions),
        InvalidArgument,
        "dimensions is {dimensions}; a surface has 1 to {MAX_DIMENSIONS} axes"
    );
    Ok(())
}

/// Refuses an axis that is not one of `dimensions`.
pub(crate) fn check_axis(axis: usize, dimensions: usize) -> Result<()> {
    ensure!(
        axis < dimensions,
        InvalidArgument,
        "axis is {axis}; the axes are numbered from 0 to {}",
        dimensions - 1
    );
    Ok(())
}

/// A partial derivative of a surface, prescribed at a point or along a line through it.
#[derive(Clone, Debug)]
pub(crate) struct SurfaceConstraint {
    pub dimensions: usize,
    pub point: [f64; MAX_DIMENSIONS],
    pub derivatives: [usize; MAX_DIMENSIONS],
    pub prescribed: Prescribed,
}

impl SurfaceConstraint {
    /// Whether it is on the surface itself, and not on a derivative.
    pub fn is_on_values(&self) -> bool {
        self.derivatives.iter().all(|&derivative| derivative == 0)
    }
}

#[derive(Clone, Debug)]
pub(crate) enum Prescribed {
    Value(f64),
    /// Along the line parallel to an axis; no curve means zero.
    Line(usize, Option<Spline>),
}

#[derive(Clone, Debug, Default)]
pub(crate) struct SurfaceSettings {
    pub orders: [Option<usize>; MAX_DIMENSIONS],
    pub domains: [Option<(f64, f64)>; MAX_DIMENSIONS],
    pub pinned_knots: [Option<Arc<Vec<f64>>>; MAX_DIMENSIONS],
    pub constraints: Arc<Vec<SurfaceConstraint>>,
}

impl Options {
    /// Gives one axis of a surface an order of its own, in place of [`Options::set_order`]'s.
    pub fn set_axis_order(&mut self, axis: usize, order: usize) -> Result<&mut Self> {
        check_axis(axis, MAX_DIMENSIONS)?;
        check_order(order)?;
        self.surface.orders[axis] = Some(order);
        Ok(self)
    }

    /// Sets the domain of one axis of a surface, which must hold every point of positive
    /// weight. By default it is the range of that coordinate.
    pub fn set_axis_domain(&mut self, axis: usize, a: f64, b: f64) -> Result<&mut Self> {
        check_axis(axis, MAX_DIMENSIONS)?;
        self.surface.domains[axis] = Self::new().set_domain(a, b)?.domain;
        Ok(self)
    }

    /// As [`Options::set_pinned_knots`], for one axis of a search on a grid.
    pub fn set_axis_pinned_knots(&mut self, axis: usize, knots: &[f64]) -> Result<&mut Self> {
        check_axis(axis, MAX_DIMENSIONS)?;
        self.surface.pinned_knots[axis] =
            Self::new().set_pinned_knots(knots)?.search.pinned_knots.take();
        Ok(self)
    }

    /// Makes a fitted surface take `value` at `point`. With `derivatives`, one for each axis,
    /// it is that partial derivative that does.
    pub fn add_surface_point_constraint(
        &mut self,
        derivatives: Option<&[usize]>,
        point: &[f64],
        value: f64,
    ) -> Result<&mut Self> {
        ensure!(
            value.is_finite(),
            InvalidArgument,
            "for a surface constraint, the value is {value}; it must be finite"
        );
        self.add_surface_constraint(derivatives, point, Prescribed::Value(value))
    }

    /// Makes a fitted surface equal `curve`, or zero, all along the line through `point` that
    /// is parallel to `axis`; `point[axis]` is ignored. With `derivatives`, one for each axis
    /// and 0 for this one, it is that partial derivative that does.
    ///
    /// The order and knots of the axis must be able to represent the curve (Cox 1975, §10.5).
    pub fn add_surface_line_constraint(
        &mut self,
        derivatives: Option<&[usize]>,
        point: &[f64],
        axis: usize,
        curve: Option<&Spline>,
    ) -> Result<&mut Self> {
        self.add_surface_constraint(derivatives, point, Prescribed::Line(axis, curve.cloned()))
    }

    /// Removes the point and line constraints.
    pub fn clear_surface_constraints(&mut self) -> &mut Self {
        self.surface.constraints = Arc::default();
        self
    }

    fn add_surface_constraint(
        &mut self,
        derivatives: Option<&[usize]>,
        point: &[f64],
        prescribed: Prescribed,
    ) -> Result<&mut Self> {
        let dimensions = point.len();
        check_dimensions(dimensions)?;
        let mut new = SurfaceConstraint {
            dimensions,
            point: Default::default(),
            derivatives: Default::default(),
            prescribed,
        };
        new.point[..dimensions].copy_from_slice(point);
        if let Some(derivatives) = derivatives {
            same_length("derivatives", derivatives.len(), "point", dimensions)?;
            new.derivatives[..dimensions].copy_from_slice(derivatives);
        }
        if let Prescribed::Line(axis, _) = new.prescribed {
            check_axis(axis, dimensions)?;
            ensure!(
                new.derivatives[axis] == 0,
                InvalidArgument,
                "derivatives[{axis}] is {}, along the line itself; make it 0, and integrate the curve",
                new.derivatives[axis]
            );
            new.point[axis] = 0.0;
        }
        finite_input("point", &new.point, Error::InvalidArgument)?;

        let all = &mut self.surface.constraints;
        if Arc::get_mut(all).is_none() {
            *all = Arc::new(memory::collect(all.iter().cloned())?);
        }
        memory::push(Arc::make_mut(all), new)?;
        Ok(self)
    }

    /// Refuses settings for axes that a surface of this many dimensions does not have.
    pub(crate) fn check_axes(&self, dimensions: usize) -> Result<()> {
        let SurfaceSettings { orders, domains, pinned_knots, .. } = &self.surface;
        for axis in dimensions..MAX_DIMENSIONS {
            ensure!(
                orders[axis].is_none() && domains[axis].is_none() && pinned_knots[axis].is_none(),
                InvalidArgument,
                "the options have a setting for axis {axis}, but the axes are numbered from 0 to {}",
                dimensions - 1
            );
        }
        Ok(())
    }

    /// The options of a curve along one axis of a surface.
    pub(crate) fn of_axis(&self, axis: usize) -> Self {
        Self {
            order: self.surface.orders[axis].unwrap_or(self.order),
            domain: self.surface.domains[axis],
            weighting: self.weighting,
            threads: self.threads,
            ..Self::new()
        }
    }
}
