//! The covariance and the number of parameters of a least-squares fit under equalities.
//!
//! The covariance is the limit of (RᵀR + W²·CᵀC)⁻¹ as the weight W of the equalities grows.

use std::sync::Arc;

use crate::error::Result;
use crate::fit::convex::{Program, equalities};
use crate::fit::system::{Covariance, FactorCovariance, Uncertainty};
use crate::linalg::{BandedQr, BorderedCovariance, BorderedQr};

/// The covariance when some equalities are wider than the band of the data.
impl Covariance for BorderedCovariance {
    fn variance(&self, first: usize, row: &[f64]) -> Result<f64> {
        self.inverse_form(first, row)
    }

    fn multiply(&self, v: &mut [f64]) -> Result<()> {
        self.factor.solve(v)
    }
}

/// The covariance that a weighted factor stands for, on rows of k entries.
pub(crate) fn covariance_of(factor: BorderedQr, k: usize) -> Result<Arc<dyn Covariance>> {
    Ok(match factor.is_band_of(k) {
        true => Arc::new(FactorCovariance::new(factor.into_band())),
        false => Arc::new(BorderedCovariance::new(factor, k)?),
    })
}

/// The equalities under which a least-squares fit was found.
pub(crate) struct Equalities {
    pub program: Program,
    /// Whether the data alone leave a choice, and whether the equalities settle it.
    pub damped: bool,
    pub determined: bool,
}

impl Equalities {
    /// The grounds for the statistics of the fit to `data`.
    pub fn uncertainty(&self, data: &BandedQr) -> Result<Uncertainty> {
        let Self { ref program, damped, determined } = *self;
        let (n, k) = (data.columns(), data.width());
        let weighted = |weight| equalities::weighted_factor(data, program, (weight, &[]), damped);
        let (factor, _) = weighted(equalities::BALANCED_WEIGHT)?;
        let log_determinant = factor.log_determinant();
        let covariance = covariance_of(factor, k)?;
        let parameters = if determined {
            // Each independent equality doubles the determinant when its weight doubles. Their
            // leverages sum to the same rank, but can be lost in the rounding of the light rows.
            let (doubled, _) = weighted(2.0 * equalities::BALANCED_WEIGHT)?;
            n as f64 - (doubled.log_determinant() - log_determinant)
        } else {
            covariance.leverage(data)?
        };
        let parameters = Some(parameters.round().max(0.0));
        Ok(Uncertainty { parameters, covariance: determined.then_some(covariance) })
    }
}
