//! The covariance and the number of parameters of a least-squares fit under equalities.
//!
//! The covariance is the limit of (RᵀR + W²·CᵀC)⁻¹ as the weight W of the equalities grows.

use std::sync::Arc;

use crate::error::Result;
use crate::fit::convex::{Program, equalities};
use crate::fit::system::{Covariance, FactorCovariance, Uncertainty};
use crate::linalg::{BandedQr, BorderedQr};
use crate::memory;

/// The covariance when some equalities are wider than the band of the data.
impl Covariance for BorderedQr {
    fn variance(&self, first: usize, row: &[f64]) -> Result<f64> {
        self.inverse_form(first, row)
    }

    fn multiply(&self, v: &mut [f64]) -> Result<()> {
        self.solve(v)
    }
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
        let (factor, weight) =
            equalities::weighted_factor(data, program, equalities::BALANCED_WEIGHT, damped)?;
        let covariance: Arc<dyn Covariance> = match factor.is_band_of(k) {
            true => Arc::new(FactorCovariance::new(factor.into_band())),
            false => Arc::new(factor),
        };
        let variance = |first: usize, row: &[f64]| {
            // A row is padded to the k coefficients of a piece.
            let (start, length) = (first.min(n - k), row.len().min(n - first));
            let mut padded = memory::zeros(length.max(k))?;
            padded[first - start..][..length].copy_from_slice(&row[..length]);
            covariance.variance(start, &padded)
        };
        // The leverages of the data sum to the number of parameters, and those of the equalities
        // to their rank. The latter are fewer, and suffice if nothing else took a share.
        let parameters = if determined {
            let variances = program.equalities().map(|c| variance(c.first, program.rows(c)));
            n as f64 - weight * weight * variances.sum::<Result<f64>>()?
        } else {
            (0..n).map(|j| variance(j, &data.row(j)[..k])).sum::<Result<f64>>()?
        };
        let parameters = Some(parameters.round().max(0.0));
        Ok(Uncertainty { parameters, covariance: determined.then_some(covariance) })
    }
}
