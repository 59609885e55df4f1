//! What a solver says about the uncertainty of its solution.

use std::fmt::Debug;
use std::sync::{Arc, OnceLock};

use super::column_map::ColumnMap;
use crate::error::{Error, Result, finite_input, finite_result, same_length};
use crate::linalg::{BandedQr, largest, leading_roots, variance_of};
use crate::memory;
use crate::spline::{MAX_ORDER, Spline};

/// The covariance C of a solution's scaled coefficients, for scaled errors of variance 1.
pub(crate) trait Covariance: Debug + Send + Sync {
    /// rowᵀ·C·row, for a row on the `order` coefficients from `first` on.
    fn variance(&self, first: usize, row: &[f64]) -> Result<f64>;

    /// Replaces v, which has an entry for each coefficient, by C·v.
    fn multiply(&self, v: &mut [f64]) -> Result<()>;

    /// The summed variance of the rows of the data's factor: the trace of the hat matrix.
    fn leverage(&self, data: &BandedQr) -> Result<f64> {
        let (n, k) = (data.columns(), data.width());
        let variances = (0..n).map(|j| {
            // The last rows are shorter than a piece's B-splines, and are padded in front.
            let (first, mut row) = (j.min(n - k), [0.0; 2 * MAX_ORDER]);
            row[j - first..][..k].copy_from_slice(data.entries(j));
            self.variance(first, &row[..k])
        });
        variances.sum()
    }
}

/// Writes the standard error of a derivative of `spline` at each x, times both `units`, given
/// the `variance` of a combination of its coefficients.
pub(crate) fn standard_errors(
    spline: &Spline,
    variance: impl Fn(usize, &[f64]) -> Result<f64>,
    units: [f64; 2],
    derivative: usize,
    x: &[f64],
    errors: &mut [f64],
) -> Result<()> {
    same_length("errors", errors.len(), "x", x.len())?;
    finite_input("x", x, Error::InvalidData)?;
    let row = &mut [0.0; MAX_ORDER][..spline.order()];
    for (error, &x) in errors.iter_mut().zip(x) {
        let first = spline.basis_values(derivative, x, row)?;
        // Whatever the units of x, the squares of the row then stay in range.
        let size = largest(&*row).max(f64::MIN_POSITIVE);
        row.iter_mut().for_each(|entry| *entry /= size);
        *error = variance(first, row)?.max(0.0).sqrt() * units[0] * units[1] * size;
    }
    finite_result("the standard errors", errors)
}

/// The grounds for a solution's statistics. The default has none, as for an L1 fit.
#[derive(Clone, Debug, Default)]
pub(crate) struct Uncertainty {
    /// The degrees of freedom that the fit takes from the data.
    pub parameters: Option<f64>,
    pub covariance: Option<Arc<dyn Covariance>>,
}

/// The covariance (RᵀR)⁻¹ of the solution of a banded factor with non-zero pivots.
#[derive(Debug)]
pub(crate) struct FactorCovariance {
    factor: BandedQr,
    map: ColumnMap,
    /// For each column the root of the covariance of the band from there on; made on first use.
    roots: OnceLock<Vec<f64>>,
}

impl FactorCovariance {
    /// For a factor with a column for each B-spline.
    pub fn new(factor: BandedQr) -> Self {
        let map = ColumnMap::new(factor.width(), factor.columns(), false);
        Self::over(factor, map)
    }

    pub fn over(factor: BandedQr, map: ColumnMap) -> Self {
        Self { factor, map, roots: OnceLock::new() }
    }

    fn roots(&self) -> Result<&[f64]> {
        if let Some(roots) = self.roots.get() {
            return Ok(roots);
        }
        let roots = leading_roots(&self.factor, self.factor.width())?;
        Ok(self.roots.get_or_init(|| roots))
    }
}

impl Covariance for FactorCovariance {
    fn variance(&self, first: usize, row: &[f64]) -> Result<f64> {
        let (width, (start, row)) = (self.factor.width(), self.map.place(first, row));
        Ok(variance_of(&self.roots()?[start * width * width..][..width * width], &row[..width]))
    }

    fn multiply(&self, v: &mut [f64]) -> Result<()> {
        let mut gathered = memory::zeros(self.factor.columns())?;
        v.iter().enumerate().for_each(|(j, v)| gathered[self.map.column(j)] += v);
        self.factor.solve_normal(&mut gathered);
        v.iter_mut().enumerate().for_each(|(j, v)| *v = gathered[self.map.column(j)]);
        Ok(())
    }
}
