//! What a fit says about each of its points.

use super::Fit;
use crate::data::{Points, at_points, residuals_of};
use crate::error::{Result, finite_result};
use crate::fit::loss::tilted;
use crate::options::Norm;

/// The sizes of the residuals, unweighted, over the points of positive weight.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Errors {
    /// The mean absolute residual.
    pub mean: f64,
    /// The largest absolute residual.
    pub largest: f64,
    /// The index of its point, in the caller's order.
    pub index: usize,
    /// The x of that point.
    pub x: f64,
}

impl Fit {
    /// The model at each point, trend included, in the caller's order. A point of weight 0
    /// gets 0 if its value is not finite.
    pub fn fitted_values(&self) -> Result<Vec<f64>> {
        let points = self.points()?;
        points.in_given_order(at_points(points, &self.solution()?.spline, |fitted, _| fitted)?)
    }

    /// y minus the model at each point, in the caller's order. A point of weight 0 gets 0 if
    /// its residual is not finite.
    pub fn residuals(&self) -> Result<Vec<f64>> {
        self.points()?.in_given_order(self.sorted_residuals()?)
    }

    /// The weight that each point has in the fit, in the caller's order: the one given, times what
    /// [`crate::Options::set_noise`] makes of it. The outliers are the points that have lost all theirs.
    pub fn weights(&self) -> Result<Vec<f64>> {
        let points = self.points()?;
        points.in_given_order((0..points.len()).map(|i| points.weight(i)))
    }

    /// The mean and the largest error, and where that lies.
    pub fn errors(&self) -> Result<Errors> {
        let (points, residuals) = (self.points()?, self.sorted_residuals()?);
        let counted = (0..points.len()).filter(|&i| points.weight(i) > 0.0);
        let count = counted.clone().count() as f64;
        let mean = counted.clone().map(|i| residuals[i].abs() / count).sum();
        let size = |&i: &usize, &j: &usize| residuals[i].abs().total_cmp(&residuals[j].abs());
        let worst = counted.rev().max_by(size).unwrap_or_default();
        Ok(Errors {
            mean,
            largest: residuals[worst].abs(),
            index: points.origin(worst),
            x: points.x()[worst],
        })
    }

    /// The weighted norm of the residuals that the fit minimises; for least squares, √rss.
    pub fn residual_norm(&self) -> Result<f64> {
        let scale = self.data.scale();
        let norm = match self.options.norm {
            Norm::L2 => self.state.rss.sqrt() * scale.misfit_unit(),
            norm => {
                let (points, residuals) = (self.points()?, self.sorted_residuals()?);
                let weight = |i: usize| points.scaled_weight(i) * scale.root_weight_unit.powi(2);
                let sizes = residuals
                    .iter()
                    .enumerate()
                    .map(|(i, &r)| weight(i) * tilted(r, self.options.quantile));
                if norm == Norm::L1 { sizes.sum() } else { sizes.fold(0.0, f64::max) }
            }
        };
        finite_result("the norm of the residuals", &[norm])?;
        Ok(norm)
    }

    pub(crate) fn points(&self) -> Result<&Points<'static>> {
        self.data.kept_points()
    }

    /// The residuals in ascending order of x.
    pub(crate) fn sorted_residuals(&self) -> Result<Vec<f64>> {
        residuals_of(self.points()?, &self.solution()?.spline)
    }
}
