//! Noise in which each error is ρ times the one before, plus an independent part.
//!
//! Its spectrum is (1 − ρ²)/(1 + ρ² − 2·ρ·cos ω). A fit with p parameters to n points takes up the
//! frequencies below π·p/n, and is as uncertain as if the noise were independent at their level.
//! The residuals keep the rest, which tells ρ.

use std::convert::Infallible;
use std::f64::consts::PI;

use crate::linalg::{dot, zero_between};

/// A correlation below this has no effect that matters, and no formula here divides by less.
const SLIGHT: f64 = 0.01;

/// So many parameters for each point leave too little to tell a correlation from.
const MOST_TAKEN: f64 = 0.5;

/// Errors that stay alike for so many times longer than the fit's own detail are taken for a part of the
/// curve. The residuals could hardly tell more.
const LONGEST_MEMORY: f64 = 2.0;

pub(super) struct Correlation {
    rho: f64,
    /// The frequency up to which the fit has taken the noise.
    taken: f64,
}

impl Correlation {
    /// From the residuals of neighbours about a fit with so many parameters. `None` if it is slight.
    pub fn new(residuals: &[f64], parameters: f64) -> Option<Self> {
        let n = residuals.len() as f64;
        let taken = PI * (parameters.max(1.0) / n).min(MOST_TAKEN);
        // As in Durbin and Watson's statistic, which loses nothing at the ends.
        let steps: f64 = residuals.windows(2).map(|pair| (pair[1] - pair[0]).powi(2)).sum();
        let observed = 1.0 - 0.5 * steps / dot(residuals, residuals);
        let miss = |rho: f64| Self { rho, taken }.of_residuals() - observed;
        let greatest = (-taken / LONGEST_MEMORY).exp();
        let [low, high] = [SLIGHT, greatest].map(|rho| (rho, miss(rho)));
        (low.1 < 0.0).then(|| {
            let between = || zero_between(low, high, 1e-9, |rho| Ok::<_, Infallible>(miss(rho)));
            let Ok(rho) = if high.1 > 0.0 { between() } else { Ok(greatest) };
            Self { rho, taken }
        })
    }

    /// The share of the noise's variance below a frequency.
    fn below(&self, frequency: f64) -> f64 {
        2.0 / PI * ((1.0 + self.rho) / (1.0 - self.rho) * (0.5 * frequency).tan()).atan()
    }

    /// The correlation that neighbouring residuals are expected to have.
    fn of_residuals(&self) -> f64 {
        let (rho, left) = (self.rho, (1.0 - self.taken / PI) / (1.0 - self.below(self.taken)));
        (1.0 + rho * rho - (1.0 - rho * rho) * left) / (2.0 * rho)
    }

    /// The mean level of the spectrum below a share of the frequencies taken, over that of the residuals.
    pub fn inflation(&self, share: f64) -> f64 {
        let of_residuals = (1.0 - self.below(self.taken)) / (1.0 - self.taken / PI);
        self.below(share * self.taken) / (share * self.taken / PI) / of_residuals
    }
}
