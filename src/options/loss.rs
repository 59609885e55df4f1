//! What a fit minimises.

use super::Options;
use crate::error::{Num, Result};

pub(crate) const MEDIAN: f64 = 0.5;

/// What a fit minimises, for residuals rᵢ and weights wᵢ.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Norm {
    /// √(Σ wᵢ·rᵢ²): least squares.
    #[default]
    L2,
    /// Σ wᵢ·|rᵢ|, which pays no heed to how far off an outlier is.
    L1,
    /// max wᵢ·|rᵢ|: the minimax, or Chebyshev, fit.
    LInf,
}

impl Options {
    /// Sets what a fit minimises: by default the sum of squares. This replaces any quantile.
    pub fn set_norm(&mut self, norm: Norm) -> &mut Self {
        (self.norm, self.quantile) = (norm, MEDIAN);
        self
    }

    /// Makes a fit leave the share q of the weight below it, by minimising Σ wᵢ·|rᵢ| with the
    /// factor 2·q above the curve and 2·(1 − q) below. This replaces the norm; 0.5 is [`Norm::L1`].
    pub fn set_quantile(&mut self, quantile: f64) -> Result<&mut Self> {
        ensure!(
            quantile > 0.0 && quantile < 1.0,
            InvalidArgument,
            "quantile is {}; it must lie between 0 and 1, both excluded",
            Num(quantile)
        );
        (self.norm, self.quantile) = (Norm::L1, quantile);
        Ok(self)
    }
}
