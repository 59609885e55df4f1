//! Everything about a fit but its knots, and the one place that chooses its solver.

use std::sync::Arc;

use super::constraints;
use super::constraints::{Equalities, Request};
use super::loss::Loss;
use super::smoothing::{Constrained, DerivativePenalty, Penalized};
use super::system::{Bridging, Covariance, FactorCovariance, System, Uncertainty, standard_errors};
use crate::data::{Dataset, Points, Scale, Summary, observations};
use crate::error::{Error, Result};
use crate::linalg::{BandedQr, products};
use crate::options::{Norm, Options, Setting, Smoothing, Undetermined};
use crate::spline::{KnotVector, Spline};

/// A column map, a penalty, constraints and a loss, for data of some scale and number.
#[derive(Clone, Copy)]
pub(crate) struct Model<'a> {
    pub periodic: bool,
    /// With the rule for its amount.
    pub penalty: Option<(DerivativePenalty, Smoothing)>,
    /// Whether the options hold constraints, or conditions at the ends.
    pub constrained: bool,
    options: &'a Options,
    pub loss: Loss<'a>,
    undetermined: Undetermined,
    scale: Scale,
    /// The number of points of positive weight; under cross-validation, that of observations.
    pub count: usize,
}

/// What a solver found, in scaled units.
pub(crate) struct Minimum<'s> {
    /// One for each column of the system.
    pub values: Vec<f64>,
    /// Σ w·r², without any penalty.
    pub rss: f64,
    /// What the solver minimised, as a square: the rss and any penalty, or the norm.
    pub objective: f64,
    /// What a search for knots minimises. It differs only where a rule chooses the amount.
    pub loss: f64,
    /// The root of the amount of smoothing.
    pub root: f64,
    smoothed: Option<SmoothedSystem<'s>>,
    equalities: Option<Equalities>,
}

impl Minimum<'_> {
    /// The factor of the data and the penalty together, if there is a penalty.
    pub fn smoothed_factor(&self) -> Option<&BandedQr> {
        self.smoothed.as_ref().map(|smoothed| &smoothed.system.factor)
    }
}

/// The rows of the data, and those of a penalty in their chosen amount.
struct SmoothedSystem<'s> {
    problem: Penalized<'s>,
    system: System,
}

/// How a step of a search for knots differs from a fit.
#[derive(Clone, Copy)]
pub(crate) struct Step<'a> {
    /// The amount of smoothing stays at this root.
    pub root: f64,
    /// Rows whose values must lie between −1 and 1.
    pub limits: Option<&'a BandedQr>,
}

/// The fit on one knot vector.
#[derive(Clone, Debug)]
pub(crate) struct Solution {
    pub spline: Spline,
    /// Σ w·r² in scaled units, without any penalty.
    pub rss: f64,
    /// See [`Minimum::loss`].
    pub loss: f64,
    /// The number of coefficients that the data determine.
    pub rank: usize,
    /// The amount of smoothing, in the caller's units.
    pub amount: f64,
    pub uncertainty: Uncertainty,
}

impl Solution {
    pub fn parameters(&self) -> Result<f64> {
        self.uncertainty.parameters.ok_or_else(not_offered)
    }

    /// For errors of the scaled size `deviation`.
    pub fn standard_errors(
        &self,
        (deviation, scale): (f64, Scale),
        derivative: usize,
        x: &[f64],
        errors: &mut [f64],
    ) -> Result<()> {
        let (covariance, units) = (self.covariance()?, [deviation, scale.spline_unit()]);
        standard_errors(
            &self.spline,
            |first, row| covariance.variance(first, row),
            units,
            derivative,
            x,
            errors,
        )
    }

    pub fn covariance(&self) -> Result<&dyn Covariance> {
        self.parameters()?;
        self.uncertainty.covariance.as_deref().ok_or_else(|| {
            Error::Undetermined(format!(
                "the data determine only {} of the {} coefficients, so there is no covariance; \
                 remove knots, or set `smoothing = cross_validation`",
                self.rank,
                self.spline.coefficients().len()
            ))
        })
    }
}

/// The fit to some points on interior knots.
pub(crate) fn solve_points(points: &Points, knots: &[f64], options: &Options) -> Result<Solution> {
    let system = System::of_points(points, knots, options)?;
    Model::of_points(points, options)?.solve_system(system)
}

fn not_offered() -> Error {
    let message = "statistics are offered only for least squares without inequality constraints";
    Error::Unsupported(message.to_owned())
}

impl<'a> Model<'a> {
    pub fn of_points(points: &'a Points, options: &'a Options) -> Result<Self> {
        let count = match options.smoothing.rule {
            Smoothing::CrossValidation => observations::count(points)?,
            _ => points.count(),
        };
        Self::new(options, points.scale(), count, Some(points))
    }

    pub fn of_dataset(data: &'a Dataset, options: &'a Options) -> Result<Self> {
        let count = match options.smoothing.rule {
            Smoothing::CrossValidation => data.observations()?,
            _ => data.count(),
        };
        Self::new(options, data.scale(), count, data.points())
    }

    /// Whether summaries alone will not do for these settings.
    pub fn reads_points(options: &Options) -> bool {
        options.norm != Norm::L2 || options.smoothing.rule == Smoothing::CrossValidation
    }

    /// Refuses settings that cannot go together.
    pub fn new(
        options: &'a Options,
        scale: Scale,
        count: usize,
        points: Option<&'a Points>,
    ) -> Result<Self> {
        let (periodic, smoothing) = (options.periodic, &options.smoothing);
        let squares = options.norm == Norm::L2;
        if periodic {
            let excluded =
                [Setting::End, Setting::EndDerivative, Setting::Constraints, Setting::Norm];
            options.refuse("a periodic fit", |setting| excluded.contains(&setting))?;
        }
        options.ends.iter().try_for_each(|end| end.conditions(options.order).map(drop))?;
        if smoothing.has_penalty() {
            ensure!(
                smoothing.derivative < options.order,
                InvalidArgument,
                "the penalty is on derivative {}, which is zero at order {}; raise the order{}",
                smoothing.derivative,
                options.order,
                if options.order > 1 { ", or set `penalty_derivative = 1`" } else { "" }
            );
            ensure!(
                squares,
                Unsupported,
                "`smoothing` is offered for least squares only; leave out `norm`"
            );
        }
        let closes = periodic
            && smoothing.rule == Smoothing::CrossValidation
            && points.is_some_and(observations::repeats_after_a_period);
        let count = count - usize::from(closes);
        let penalty = (DerivativePenalty(smoothing.derivative), smoothing.rule);
        Ok(Self {
            periodic,
            penalty: smoothing.has_penalty().then_some(penalty),
            constrained: options.is_constrained(),
            options,
            loss: Loss::new(options, points)?,
            undetermined: options.undetermined.unwrap_or(Undetermined::Error),
            scale,
            count,
        })
    }

    /// Whether one banded solve gives the fit for any amount of smoothing.
    pub fn is_linear(&self) -> bool {
        !self.constrained && matches!(self.loss, Loss::Squares)
    }

    /// Whether the fit is least squares and nothing else, periodic or not.
    pub fn is_least_squares(&self) -> bool {
        self.is_linear() && self.penalty.is_none()
    }

    /// Whether the fit is plain least squares, on which a local change of knots costs local work.
    pub fn is_plain(&self) -> bool {
        self.is_least_squares() && !self.periodic
    }

    /// Whether the loss is the rss itself.
    pub fn minimizes_rss(&self) -> bool {
        self.penalty.is_none() && matches!(self.loss, Loss::Squares)
    }

    /// The fit on clamped `knots`, given the summary of each of their intervals.
    pub fn solve(&self, knots: &KnotVector, summaries: &[Summary]) -> Result<Solution> {
        self.solve_system(System::assemble(knots.try_clone()?, self.periodic, summaries)?)
    }

    pub fn solve_system(&self, data: System) -> Result<Solution> {
        let Minimum { mut values, rss, loss, root, smoothed, equalities, .. } =
            self.minimize(&data, None)?;
        let (rank, map, mut amount) = (data.coverage.rank, data.map, 0.0);
        let factored = |factor| Arc::new(FactorCovariance::over(factor, map)) as _;
        let mut uncertainty = Uncertainty::default();
        if let Some(equalities) = equalities {
            let solved = smoothed.as_ref().map_or(&data, |smoothed| &smoothed.system);
            uncertainty = equalities.uncertainty(&solved.factor)?;
        }
        if let Some((SmoothedSystem { problem, system }, (_, rule))) = smoothed.zip(self.penalty) {
            amount = problem.search.amount(rule, root);
            if self.is_linear() {
                uncertainty.parameters = Some(problem.parameters(&system.factor)?);
                uncertainty.covariance = Some(factored(system.factor));
            } else {
                let covariance = uncertainty.covariance.as_deref();
                uncertainty.parameters =
                    covariance.map(|c| c.leverage(&data.factor)).transpose()?;
            }
        } else if self.is_linear() {
            uncertainty.parameters = Some(rank as f64);
            uncertainty.covariance = data.is_determined().then(|| factored(data.factor));
        }
        self.scale.restore_coefficients(&mut values);
        Ok(Solution {
            spline: map.spline(data.knots, values)?,
            rss,
            loss,
            rank,
            amount,
            uncertainty,
        })
    }

    /// The best values of a system's unknowns.
    pub fn minimize<'s>(&self, data: &'s System, step: Option<Step>) -> Result<Minimum<'s>> {
        let (mut root, request) = (0.0, Request::new(self.options, &data.knots, &self.scale));
        let smoothed = match self.penalty {
            Some((penalty, rule)) => {
                let problem = Penalized::new(data, &penalty, self.scale, self.count)?;
                root = match step {
                    Some(step) => step.root,
                    None if self.constrained => Constrained { problem: &problem, request }
                        .choose(rule, || problem.choose(rule))?,
                    None => problem.choose(rule)?,
                };
                Some(SmoothedSystem { system: data.with_rows(root, &problem.penalty)?, problem })
            }
            None if self.periodic => {
                let remedy = &Bridging::CrossValidation.remedy(&data.knots, true);
                data.map.check_pivots(&data.factor, &data.knots, remedy).map(|()| None)?
            }
            None => None,
        };
        let system = smoothed.as_ref().map_or(data, |smoothed| &smoothed.system);
        let equations = self.loss.equations(&data.knots)?;
        let (values, equalities) = if self.is_linear() {
            (system.solve(self.undetermined, &self.scale)?, None)
        } else {
            let request = Request { limits: step.and_then(|step| step.limits), ..request };
            constraints::solve(system, request, equations.as_ref(), self.undetermined)?
        };
        let rss = match self.is_linear() && smoothed.is_none() {
            true => data.factor.rss(0),
            false => products::misfit(&data.factor, &values),
        };
        let roughness =
            smoothed.as_ref().map_or(0.0, |s| products::excess(&s.problem.penalty, &values));
        let objective = equations.map_or(rss + root * root * roughness, |e| e.square(&values));
        let loss = match (&smoothed, self.penalty) {
            (_, Some((_, Smoothing::Parameters(_)))) => rss,
            // The rss is the target on any knots, and the smoothest curve is wanted.
            (_, Some((_, Smoothing::TargetRss(_)))) => rss * (1.0 + roughness),
            // The rss at which a fit without smoothing would have the same score.
            (Some(smoothed), Some((_, Smoothing::CrossValidation))) if step.is_none() => {
                let freedom = |parameters: f64| (self.count as f64 - parameters).max(1.0);
                let parameters = smoothed.problem.parameters(&system.factor)?;
                rss * (freedom(data.map.count() as f64) / freedom(parameters)).powi(2)
            }
            _ => objective,
        };
        Ok(Minimum { values, rss, objective, loss, root, smoothed, equalities })
    }
}
