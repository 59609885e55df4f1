//! The splines that more than one family offers, each under its own conventions.

use knotfit::{Grid, Layout, Options, Result, Smoothing, Spline, Surface, interpolate, smooth};

use crate::buffer;

/// A deviation of 0 pins the curve to a point. So does this share of the smallest other one, to
/// rounding.
const PINNING_DEVIATION: f64 = 1e-8;

/// The periodic interpolant, which takes the first `y` for the last, and whether they were equal.
pub fn periodic(x: &[f64], y: &mut [f64]) -> Result<(Spline, bool)> {
    let first = y[0];
    let last = std::mem::replace(&mut y[x.len() - 1], first);
    Ok((interpolate(x, y, &[], Options::new().set_periodic(true))?, first == last))
}

/// The smoothest natural spline for which Σ ((s − y) / deviation)² is at most `misfit`.
pub fn within_misfit(x: &[f64], y: &[f64], deviations: &[f64], misfit: f64) -> Result<Spline> {
    let smallest = deviations.iter().map(|d| d.abs()).filter(|&d| d != 0.0).reduce(f64::min);
    let (unit, misfit) = smallest.map_or((1.0, 0.0), |unit| (unit, misfit));
    let relative = |&d: &f64| if d == 0.0 { PINNING_DEVIATION } else { d / unit };
    let weights = buffer::collect(deviations.iter().map(|d| relative(d).powi(-2)))?;
    let mut options = Options::new();
    options.set_smoothing(Smoothing::TargetRss((misfit * unit * unit).clamp(0.0, f64::MAX)))?;
    Ok(smooth(x, y, Some(&weights), &options)?.spline)
}

/// The not-a-knot bicubic interpolant on a grid.
pub fn bicubic(x: &[&[f64]; 2], z: &[f64], layout: Layout) -> Result<Surface> {
    Surface::interpolate(&Grid { x, z, w: None, layout }, None, &Options::new())
}

/// The natural cubic smoothing spline with the least cross-validation score.
pub fn cross_validated(x: &[f64], y: &[f64]) -> Result<Spline> {
    Ok(smooth(x, y, None, Options::new().set_smoothing(Smoothing::CrossValidation)?)?.spline)
}
