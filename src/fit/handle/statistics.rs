//! The statistics of a fit (Cox 1975, §7.5). They take the knots and the amount of smoothing
//! as given, and unless [`Options::set_noise`] says otherwise the errors as independent, with
//! variances in proportion to 1/w.

use super::Fit;
use crate::data::{Points, survey};
use crate::error::{Error, Num, Result, finite_result};
use crate::fit::system::{Bridging, System};
use crate::linalg::{BandedQr, condition};
use crate::memory;
use crate::options::Options;
use crate::spline::{MAX_ORDER, Spline, basis};

/// Fewer degrees of freedom than this, for each point, are the rounding errors of none.
const NEGLIGIBLE_FREEDOM: f64 = 1e-12;

impl Fit {
    /// The amount of smoothing, given or chosen; 0 without a penalty.
    pub fn smoothing_amount(&self) -> Result<f64> {
        Ok(self.solution()?.amount)
    }

    /// The effective number of parameters: the trace of the map from y to the fitted values.
    /// For plain least squares it is the number of coefficients.
    pub fn parameters(&self) -> Result<f64> {
        self.solution()?.parameters()
    }

    /// The number of points of positive weight, less [`Fit::parameters`].
    pub fn degrees_of_freedom(&self) -> Result<f64> {
        Ok((self.data.count() as f64 - self.parameters()?).max(0.0))
    }

    /// The rss over the degrees of freedom, which estimates the variance of a point of weight 1,
    /// without bias if there is no smoothing.
    pub fn variance(&self) -> Result<f64> {
        self.data.scale().restore_rss(self.scaled_variance()?)
    }

    /// The factor by which the kind of noise widens the covariance.
    pub(crate) fn inflation(&self) -> f64 {
        self.noisy.as_ref().map_or(1.0, |noisy| noisy.last.inflation.iter().product())
    }

    fn scaled_variance(&self) -> Result<f64> {
        self.variance_after(self.parameters()?)
    }

    /// The scaled variance if the fit has so many parameters.
    pub(crate) fn variance_after(&self, parameters: f64) -> Result<f64> {
        let (freedom, count) = (self.data.count() as f64 - parameters, self.data.count());
        ensure!(
            freedom > NEGLIGIBLE_FREEDOM * count as f64,
            Undetermined,
            "{count} points and {} parameters leave no degrees of freedom to estimate the \
             variance; remove knots, or lower the order",
            Num(parameters)
        );
        Ok(self.solution()?.rss / freedom)
    }

    /// The covariance matrix of the spline's coefficients, row by row: the variance estimate
    /// times (BᵀWB)⁻¹, with the penalty added to BᵀWB if there is one.
    pub fn covariance(&self) -> Result<Vec<f64>> {
        let (solution, variance) = (self.solution()?, self.scaled_variance()? * self.inflation());
        let (covariance, n) = (solution.covariance()?, solution.spline.coefficients().len());
        let unit = self.data.scale().spline_unit();
        let mut matrix = memory::zeros(n.saturating_mul(n))?;
        for (j, row) in matrix.chunks_exact_mut(n).enumerate() {
            row[j] = 1.0;
            covariance.multiply(row)?;
            row.iter_mut().for_each(|entry| *entry = *entry * variance * unit * unit);
        }
        // Rounding would leave it not quite symmetric.
        (0..n).for_each(|i| (0..i).for_each(|j| matrix[i * n + j] = matrix[j * n + i]));
        finite_result("the covariance", &matrix)?;
        Ok(matrix)
    }

    /// Writes the standard error of a derivative (0 for the curve) at each x to `errors`. The
    /// first call costs time linear in the knots; after that a point costs a search.
    pub fn standard_errors(&self, derivative: usize, x: &[f64], errors: &mut [f64]) -> Result<()> {
        let (solution, deviation) =
            (self.solution()?, (self.scaled_variance()? * self.inflation()).sqrt());
        solution.standard_errors((deviation, self.data.scale()), derivative, x, errors)
    }

    /// The 2-norm condition number of the matrix of √wᵢ·Bⱼ(xᵢ), without any penalty or
    /// constraints.
    pub fn condition_number(&self) -> Result<f64> {
        let (knots, summaries) = (self.state.cache.knots(), self.state.cache.summaries());
        let system = System::assemble(knots.try_clone()?, self.options.periodic, summaries)?;
        system
            .undetermined_error(Bridging::Nothing)
            .map_or_else(|| condition_number(&system.factor), Err)
    }
}

impl Spline {
    /// The 2-norm condition number of the matrix of √wᵢ·Bⱼ(xᵢ) for this spline's B-splines:
    /// that of interpolation or least squares on its knots at these points of its domain.
    pub fn condition_number(&self, x: &[f64], w: Option<&[f64]>) -> Result<f64> {
        let (k, knots, (a, b)) = (self.order(), self.basis(), self.domain());
        survey::Survey::of("x", x, w, 1)?;
        let points = Points::new(x, x, w, Options::new().set_order(k)?.set_domain(a, b)?)?;
        let mut factor = BandedQr::new(knots.dimension(), k, 1)?;
        let row = &mut [0.0; MAX_ORDER + 1][..=k];
        for (i, &x) in points.x().iter().enumerate().filter(|&(i, _)| points.weight(i) > 0.0) {
            let (interval, root) = (knots.locate(x), points.scaled_weight(i).sqrt());
            basis::values(knots.around(interval), x, &mut row[..k]);
            row.iter_mut().for_each(|entry| *entry *= root);
            factor.add_rows(interval, row);
        }
        condition_number(&factor)
    }
}

fn condition_number(factor: &BandedQr) -> Result<f64> {
    let singular = (0..factor.columns()).any(|j| condition::is_dependent(factor, j));
    condition::number(factor)?.filter(|_| !singular).ok_or_else(|| {
        let message = "the points do not determine the coefficients in double precision, so the \
                       condition number is unbounded; remove knots, or lower the order";
        Error::Undetermined(message.to_owned())
    })
}
