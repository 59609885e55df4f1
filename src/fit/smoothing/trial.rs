//! What one amount of smoothing gives, and the range of amounts that are worth a trial.
//!
//! The searches run over the **level**, the decimal logarithm of the root of the scaled amount.
//! Under a penalty on derivative m, the number of parameters falls tenfold in m levels.

/// A scan ends this near, in proportion, to the most or the fewest parameters.
const SATURATED: f64 = 1e-4;

/// The fit for one amount, in scaled units.
#[derive(Clone, Copy, Default)]
pub(crate) struct PenaltyTrial {
    pub rss: f64,
    /// The amount times the roughness.
    pub penalty: f64,
    /// The trace of the matrix that maps y to the fitted values.
    pub parameters: f64,
}

/// The fit at a distinct x of positive weight, in scaled units.
#[derive(Clone, Copy, Default)]
pub(crate) struct SiteFit {
    /// The mean y of its points, and that less the curve.
    pub mean: f64,
    pub residual: f64,
    /// 1 less the sum of their leverages.
    pub freedom: f64,
}

/// The levels of one problem.
#[derive(Clone, Copy)]
pub(super) struct Span {
    /// The level that leaves about the root of the most parameters, and how far to look from it.
    pub start: f64,
    pub reach: f64,
    /// The step of a scan.
    pub step: f64,
    /// The numbers of parameters at which a scan ends.
    pub fewest: f64,
    pub most: f64,
}

impl Span {
    /// `from`, and then every `step` as far as the reach.
    pub fn levels(self, from: f64, step: f64) -> impl Iterator<Item = f64> {
        let steps = (self.reach - (from - self.start) * step.signum()) / step.abs();
        (0..=steps as u32).map(move |i| from + step * f64::from(i))
    }

    pub fn is_roughest(self, fit: PenaltyTrial) -> bool {
        fit.parameters >= self.most * (1.0 - SATURATED)
    }

    pub fn is_smoothest(self, fit: PenaltyTrial) -> bool {
        fit.parameters <= self.fewest * (1.0 + SATURATED)
    }
}
