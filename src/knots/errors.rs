//! The errors of found knots, and those of a curve whose knots were free: the delta method.
//!
//! To first order, a spline whose knots may move is one on which each is repeated once more. So
//! the covariance of that linear fit holds both.

use std::iter::repeat_n;

use super::local::moving_knots;
use super::objective::{KnotJacobian, MovingKnot, StepRow};
use super::rules::Rules;
use crate::data::Summary;
use crate::error::{Result, if_possible};
use crate::fit::{Fit, Model, PendingChange, Solution, System};
use crate::linalg::{BandedQr, products};
use crate::memory;
use crate::options::{Options, Smoothing};
use crate::spline::KnotVector;

/// Where the data leave the steps undetermined, each is taken to lie within so many reaches, which
/// changes no error that can be had.
const VAGUE: f64 = 1e3;
/// Exact data count as having this scaled deviation. At 0 even a knot that they leave free would
/// have no error.
const LEAST_DEVIATION: f64 = 1e-12;
/// Which errors can be had is then judged as for at least this deviation, so that the rows of those
/// vague bounds stay above the rounding errors of the data's.
const LEAST_VAGUE_DEVIATION: f64 = 1e-8;

/// The fit as a linear problem in its coefficients and the steps of its knots.
struct Linearized<'a> {
    fit: &'a Fit,
    /// The fit's, with the amount of smoothing held.
    options: Options,
    knots: Vec<MovingKnot>,
    jacobian: KnotJacobian,
    /// The scaled deviation of a point of weight 1.
    deviation: f64,
}

impl Fit {
    /// The standard error of each of [`Fit::knots`], taken to be at a least-squares optimum. That of a
    /// pinned knot is 0. It is infinite where it cannot be had: at a jump, and where it would exceed
    /// the distance between the knots around, beyond which the curve is far from linear in it.
    pub fn knot_errors(&self) -> Result<Vec<f64>> {
        let linear = Linearized::new(self)?;
        let each = linear.knots.iter().zip(linear.errors()?);
        memory::collect(each.flat_map(|(knot, error)| repeat_n(error, knot.motion.multiplicity)))
    }

    /// As [`Fit::standard_errors`], but with each knot that is not pinned as one more parameter. One
    /// whose own error cannot be had is taken to lie within the distance to its nearer neighbour.
    pub fn free_knot_standard_errors(
        &self,
        derivative: usize,
        x: &[f64],
        errors: &mut [f64],
    ) -> Result<()> {
        let linear = Linearized::new(self)?;
        let (of_knots, breaks) = (linear.errors()?, self.solution()?.spline.breaks()?);
        let solution = linear.solve(|j| match of_knots[j].is_finite() {
            true => 0.0,
            false => {
                let nearer = (breaks[j + 1] - breaks[j]).min(breaks[j + 2] - breaks[j + 1]);
                linear.deviation * (linear.knots[j].reach / nearer)
            }
        })?;
        solution.standard_errors((linear.deviation, self.data.scale()), derivative, x, errors)
    }
}

impl<'a> Linearized<'a> {
    fn new(fit: &'a Fit) -> Result<Self> {
        let (fitted, k, scale) = (fit.solution()?, fit.data.order(), fit.data.scale());
        let mut options = Options { search: Default::default(), ..fit.options.clone() };
        options.search.pinned_knots.clone_from(&fit.options.search.pinned_knots);
        if options.smoothing.has_penalty() {
            options.smoothing.rule = Smoothing::Amount(fitted.amount);
        }
        let (t, free) = (memory::copy(fitted.spline.knot_vector())?, k..k + fit.knots().len());
        let window = PendingChange { t, free, ..Default::default() };
        let knots = moving_knots(k, &Rules::for_placing(&options, fit.data.domain())?, &window)?;
        let c =
            memory::collect(fitted.spline.coefficients().iter().map(|&c| scale.scale_value(c)))?;
        let jacobian = KnotJacobian::new(&window, &c, &knots)?;
        let moving = jacobian.rows().filter(StepRow::moves).count();
        let variance = fit.variance_after(fitted.parameters()? + moving as f64)? * fit.inflation();
        let deviation = variance.sqrt().max(LEAST_DEVIATION);
        Ok(Self { fit, options, knots, jacobian, deviation })
    }

    /// The solution if a row of this weight holds the step of each distinct knot, in reaches, near 0.
    fn solve(&self, weight: impl Fn(usize) -> f64) -> Result<Solution> {
        let (Fit { data, state, .. }, t, empty) = (self.fit, &self.jacobian.t, Summary::default());
        let (mut summaries, mut rows) = (
            memory::with_capacity(t.len())?,
            BandedQr::new(t.len() - data.order(), data.order(), 1)?,
        );
        summaries.extend(state.cache.summaries());
        for (j, row) in self.jacobian.rows().enumerate().filter(|(_, row)| row.moves()) {
            summaries.insert(row.first, &empty);
            row.add_to(&mut rows, weight(j), 0.0);
        }
        let repeated = KnotVector::trusted(data.order(), memory::copy(t)?);
        let mut system = System::assemble(repeated, self.options.periodic, &summaries)?;
        if products::pivots(&rows) > 0 {
            system = system.with_rows(1.0, &system.map.folded(rows)?)?;
        }
        let solution = Model::of_dataset(data, &self.options)?.solve_system(system)?;
        solution.covariance()?;
        Ok(solution)
    }

    /// That of each distinct knot.
    fn errors(&self) -> Result<Vec<f64>> {
        let vague = self.deviation.max(LEAST_VAGUE_DEVIATION);
        let (solution, judged) = match if_possible(self.solve(|_| 0.0))? {
            Some(solution) => (solution, self.deviation),
            None => (self.solve(|_| vague / VAGUE)?, vague),
        };
        let pins = self.options.search.pinned_knots.as_deref().map_or(&[][..], Vec::as_slice);
        memory::try_collect(self.knots.iter().zip(self.jacobian.rows()).map(|(knot, row)| {
            // In reaches, for a deviation of 1.
            let spread = match row.moves() {
                true => solution.covariance()?.variance(row.first, row.entries)?.abs().sqrt(),
                false if pins.contains(&knot.motion.from) => 0.0,
                false => f64::INFINITY,
            };
            Ok(if spread * judged <= 1.0 {
                spread * self.deviation * knot.reach
            } else {
                f64::INFINITY
            })
        }))
    }
}
