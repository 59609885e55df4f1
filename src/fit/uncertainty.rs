//! What a solver says about the uncertainty of its solution.

use std::fmt::Debug;
use std::sync::Arc;

use crate::error::Result;

/// The covariance C of a solution's scaled coefficients, for scaled errors of variance 1.
pub(crate) trait Covariance: Debug + Send + Sync {
    /// rowᵀ·C·row, for a row on the `order` coefficients from `first` on.
    fn variance(&self, first: usize, row: &[f64]) -> Result<f64>;

    /// Replaces v, which has an entry for each coefficient, by C·v.
    fn multiply(&self, v: &mut [f64]) -> Result<()>;
}

/// The grounds for a solution's statistics. The default has none, as for an L1 fit.
#[derive(Clone, Debug, Default)]
pub(crate) struct Uncertainty {
    /// The degrees of freedom that the fit takes from the data.
    pub parameters: Option<f64>,
    pub covariance: Option<Arc<dyn Covariance>>,
}
