//! Least squares with a roughness penalty: ‖R·c − z‖² + amount·‖L·c‖², both bands.
//!
//! Everything comes from the factor of the data, so it costs time for the knots alone.

use std::sync::Arc;

use super::amount::{Outline, Trial};
use super::periodic::without_shortage;
use super::unknowns::{LONGEST_ROW, Unknowns, inwards};
use super::{FactorCovariance, Problem, Solution, System, Uncertainty, constrained};
use crate::error::Result;
use crate::linalg::{BandedQr, dot, variance_of};
use crate::memory;
use crate::options::Smoothing;
use crate::spline::roughness;

/// The fit under the smoothing of the problem's options, and under its constraints.
pub(super) fn solve(problem: &Problem, system: System) -> Result<Solution> {
    check_settings(problem)?;
    let rule = problem.options.smoothing.rule;
    let penalized = Penalized::new(problem, &system)?;
    let root = penalized.outline.choose(rule, |root| penalized.trial(root))?;
    let factor = penalized.stacked(root)?;
    let stacked =
        System { knots: system.knots, factor, coverage: without_shortage(system.coverage.rank) };
    let solution = match problem.options.constraints.is_plain() {
        true => penalized.solution(problem, stacked)?,
        false => penalized.corrected(problem, constrained::solve(problem, stacked)?)?,
    };
    let amount = penalized.outline.amount(rule, root);
    Ok(Solution { amount, rank: system.coverage.rank, ..solution })
}

/// Refuses a penalty that cannot go with the other settings.
fn check_settings(problem: &Problem) -> Result<()> {
    let (options, smoothing) = (problem.options, &problem.options.smoothing);
    ensure!(
        smoothing.derivative < options.order,
        InvalidArgument,
        "the penalty is on derivative {}, which is zero at order {}; raise the order, or lower \
         the derivative with knotfit_options_set_penalty_derivative",
        smoothing.derivative,
        options.order
    );
    ensure!(
        !options.constraints.changed().any(|setting| setting == ("norm", true)),
        Unsupported,
        "smoothing is offered for least squares only; pass options without the `norm` setting"
    );
    ensure!(
        options.constraints.is_plain() || matches!(smoothing.rule, Smoothing::Amount(_)),
        Unsupported,
        "under constraints the amount of smoothing must be given; choose it on a fit without \
         them, and read it with knotfit_fit_smoothing_amount"
    );
    Ok(())
}

struct Penalized<'a> {
    data: &'a BandedQr,
    penalty: BandedQr,
    unknowns: Unknowns,
    outline: Outline,
}

impl<'a> Penalized<'a> {
    fn new(problem: &Problem, system: &'a System) -> Result<Self> {
        let (knots, data, smoothing) = (system.knots, &system.factor, &problem.options.smoothing);
        let (m, unknowns) = (smoothing.derivative, problem.unknowns(knots));
        // At a knot this often repeated the penalty does not tie the two sides together.
        let breaks =
            knots.interior().windows(knots.order() - m + 1).any(|run| run[0] == run[run.len() - 1]);
        let mut penalty = roughness::penalty(knots, m)?;
        if smoothing.periodic {
            penalty = folded(&penalty, unknowns, breaks)?;
        }
        let entries = (0..data.columns()).flat_map(|j| &data.row(j)[..data.width()]);
        let outline = Outline {
            scale: problem.scale,
            derivative: m,
            count: problem.count,
            weight: entries.map(|entry| entry * entry).sum(),
            fewest: penalty.columns() - rows_of(&penalty),
            most: rows_of(data),
        };
        ensure!(
            system.coverage.rank >= outline.fewest,
            Undetermined,
            "smoothing with a penalty on derivative {m} needs {} distinct points, got {}",
            outline.fewest,
            system.coverage.rank
        );
        let penalized = Self { data, penalty, unknowns, outline };
        if breaks {
            let balanced = penalized.stacked(penalized.outline.middle_root())?;
            unknowns.check_pivots(&balanced, knots, "repeat the knots there less often")?;
        }
        Ok(penalized)
    }

    /// The factor of the data and of the penalty times `root`.
    fn stacked(&self, root: f64) -> Result<BandedQr> {
        let mut factor = self.unknowns.empty_factor()?;
        let stride = factor.stride();
        let rows = &mut [0.0; 2 * LONGEST_ROW][..2 * stride];
        for j in 0..factor.columns() {
            rows[..stride].copy_from_slice(self.data.row(j));
            rows[stride..].iter_mut().zip(self.penalty.row(j)).for_each(|(row, l)| *row = root * l);
            factor.add_rows(j, rows);
        }
        factor.add_rss(0, self.data.rss(0));
        Ok(factor)
    }

    /// The rss of the data alone.
    fn misfit(&self, coefficients: &[f64]) -> f64 {
        let squares = (0..coefficients.len()).map(|j| {
            let (row, side) = self.data.row(j).split_at(self.data.width());
            (side[0] - dot(row, &coefficients[j..])).powi(2)
        });
        self.data.rss(0) + squares.sum::<f64>()
    }

    /// The trace of the hat matrix is the summed variance of the rows of the data's factor.
    fn parameters(&self, stacked: &BandedQr) -> Result<f64> {
        let (width, mut trace) = (self.data.width(), 0.0);
        stacked
            .covariance_roots(|j, root| trace += variance_of(root, &self.data.row(j)[..width]))?;
        Ok(trace.min(self.outline.most as f64))
    }

    fn trial(&self, root: f64) -> Result<Trial> {
        let stacked = self.stacked(root)?;
        Ok(Trial { rss: self.misfit(&stacked.solve(0)?), parameters: self.parameters(&stacked)? })
    }

    fn solution(&self, problem: &Problem, stacked: System) -> Result<Solution> {
        let coefficients = stacked.factor.solve(0)?;
        let rss = self.misfit(&coefficients);
        let solution = problem.solution(&stacked, coefficients, rss)?;
        let uncertainty = Uncertainty {
            parameters: Some(self.parameters(&stacked.factor)?),
            covariance: Some(Arc::new(FactorCovariance::over(stacked.factor, self.unknowns))),
        };
        Ok(Solution { uncertainty, ..solution })
    }

    /// Takes the penalty out of the rss and the parameters of a solver that took it for data.
    fn corrected(&self, problem: &Problem, mut solution: Solution) -> Result<Solution> {
        let scaled = solution.spline.coefficients().iter().map(|&c| problem.scale.scale_value(c));
        solution.rss = self.misfit(&memory::collect(scaled)?);
        let (n, k) = (self.data.columns(), self.data.width());
        let traces = solution.uncertainty.covariance.as_ref().map(|covariance| {
            let variances = (0..n).map(|j| {
                // The last rows are shorter than a piece's B-splines, and are padded in front.
                let (first, mut row) = (j.min(n - k), [0.0; LONGEST_ROW]);
                row[j - first..][..k].copy_from_slice(&self.data.row(j)[..k]);
                covariance.variance(first, &row[..k])
            });
            variances.sum::<Result<f64>>()
        });
        solution.uncertainty.parameters = traces.transpose()?;
        Ok(solution)
    }
}

/// The rows of a factor that are not zero: its rank, or on a ring a bound on that.
fn rows_of(factor: &BandedQr) -> usize {
    (0..factor.columns()).filter(|&j| factor.row(j)[0] != 0.0).count()
}

/// A penalty on the coefficients of periodic knots, as one on their unknowns.
fn folded(penalty: &BandedQr, unknowns: Unknowns, breaks: bool) -> Result<BandedQr> {
    let mut folded = unknowns.empty_factor()?;
    for j in inwards(penalty.columns()) {
        unknowns.add_row(&mut folded, j, penalty.row(j));
    }
    // Constants go free, so the last row is rounding error, which a large amount would magnify.
    if !breaks {
        folded.row_mut(unknowns.count() - 1).fill(0.0);
    }
    Ok(folded)
}
