//! What a fit minimises.

use super::Options;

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
    /// Sets what a fit minimises: by default the sum of squares.
    pub fn set_norm(&mut self, norm: Norm) -> &mut Self {
        self.norm = norm;
        self
    }
}
