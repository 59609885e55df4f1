//! A spline at the points.

use super::points::Points;
use crate::error::{Error, Result, finite_result};
use crate::memory;
use crate::spline::Spline;

/// The residuals of a spline, in ascending order of x.
pub(crate) fn residuals_of(points: &Points, spline: &Spline) -> Result<Vec<f64>> {
    at_points(points, spline, |fitted, y| y - fitted)
}

/// A function of the model and of y at each point, in ascending order of x.
pub(crate) fn at_points(
    points: &Points,
    spline: &Spline,
    result: impl Fn(f64, f64) -> f64,
) -> Result<Vec<f64>> {
    let mut values = memory::zeros(points.len())?;
    match spline.eval(0, points.x(), &mut values) {
        // An overflow is no fault at a skipped point far outside the domain.
        Ok(()) | Err(Error::Numerical(_)) => {}
        Err(error) => return Err(error),
    }
    for (i, (value, &y)) in values.iter_mut().zip(points.y()).enumerate() {
        *value = result(points.trend(i) * *value, y);
        if !value.is_finite() && points.weight(i) == 0.0 {
            *value = 0.0;
        }
    }
    finite_result("the values at the points", &values)?;
    Ok(values)
}
