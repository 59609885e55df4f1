//! From a knot vector to the fit on it: the one place that chooses the solver.

use std::sync::Arc;

use super::unknowns::Unknowns;
use super::{FactorCovariance, System, Uncertainty, constrained, penalized};
use crate::data::{Dataset, Points, Scale, Summary};
use crate::error::Result;
use crate::options::{ConstraintSettings, Options, SmoothingSettings, Undetermined};
use crate::spline::{KnotVector, Spline};

/// Everything about a fit but its knots.
#[derive(Clone, Copy)]
pub(crate) struct Problem<'a> {
    pub options: &'a Options,
    pub scale: Scale,
    /// The number of points of positive weight.
    pub count: usize,
    /// The points themselves, unless they came through a stream.
    pub points: Option<&'a Points<'a>>,
}

/// The fit on one knot vector.
#[derive(Clone, Debug)]
pub(crate) struct Solution {
    pub spline: Spline,
    /// Σ w·r² in scaled units, without any penalty.
    pub rss: f64,
    /// The number of coefficients that the data determine.
    pub rank: usize,
    /// The amount of smoothing, in the caller's units.
    pub amount: f64,
    pub uncertainty: Uncertainty,
}

impl<'a> Problem<'a> {
    /// The settings that every fit of a curve honours.
    pub const SETTINGS: [&'static [&'static str]; 3] = [
        &["order", "weighting", "domain", "trend", "undetermined"],
        SmoothingSettings::OF_FITS,
        ConstraintSettings::OF_FITS,
    ];

    pub fn of_points(points: &'a Points, options: &'a Options) -> Self {
        Self { options, scale: points.scale(), count: points.count(), points: Some(points) }
    }

    pub fn of_dataset(data: &'a Dataset, options: &'a Options) -> Self {
        Self { options, scale: data.scale(), count: data.count(), points: data.points() }
    }

    /// Whether the fit is plain least squares, whose rss the banded factor gives by itself.
    pub fn is_plain(&self) -> bool {
        self.options.smoothing.is_plain() && self.options.constraints.is_plain()
    }

    pub fn undetermined(&self) -> Undetermined {
        self.options.undetermined.unwrap_or(Undetermined::Error)
    }

    /// The fit on `knots`, given the summary of each of their intervals.
    pub fn solve(&self, knots: &KnotVector, summaries: &[Summary]) -> Result<Solution> {
        let (smoothing, constrained) =
            (&self.options.smoothing, !self.options.constraints.is_plain());
        ensure!(
            !(smoothing.periodic && constrained),
            Unsupported,
            "a periodic fit cannot have constraints or another norm; pass options without them"
        );
        let ring = smoothing.periodic.then(|| knots.periodic()).transpose()?;
        let system = match &ring {
            Some(knots) => System::assemble_periodic(knots, summaries)?,
            None => System::assemble(knots, summaries)?,
        };
        if smoothing.has_penalty() {
            penalized::solve(self, system)
        } else if constrained {
            constrained::solve(self, system)
        } else {
            self.least_squares(system)
        }
    }

    fn least_squares(&self, system: System) -> Result<Solution> {
        let unknowns = self.unknowns(system.knots);
        if self.options.smoothing.periodic {
            let remedy = "remove knots there, or set some smoothing, which alone can fill a gap \
                          in a periodic fit";
            unknowns.check_pivots(&system.factor, system.knots, remedy)?;
        }
        let coefficients = system.solve(self.undetermined(), &self.scale)?;
        let mut solution = self.solution(&system, coefficients, system.factor.rss(0))?;
        solution.uncertainty.parameters = Some(solution.rank as f64);
        if system.undetermined_error().is_none() {
            let covariance = FactorCovariance::over(system.factor, unknowns);
            solution.uncertainty.covariance = Some(Arc::new(covariance));
        }
        Ok(solution)
    }

    pub(super) fn unknowns(&self, knots: &KnotVector) -> Unknowns {
        Unknowns::of(knots, self.options.smoothing.periodic)
    }

    /// A solution from its coefficients and rss, both in scaled units, as yet without statistics.
    pub fn solution(
        &self,
        system: &System,
        mut coefficients: Vec<f64>,
        rss: f64,
    ) -> Result<Solution> {
        self.scale.restore_coefficients(&mut coefficients);
        let spline = self.unknowns(system.knots).spline(system.knots.try_clone()?, coefficients)?;
        Ok(Solution {
            spline,
            rss,
            rank: system.coverage.rank,
            amount: 0.0,
            uncertainty: Uncertainty::default(),
        })
    }
}
