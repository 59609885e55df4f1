//! Any model, on a run of free knots. A period, a penalty, a constraint or a norm ties all the
//! intervals together, so each trial is a whole fit.

use super::jacobian::{KnotJacobian, StepWatcher};
use super::traits::{Gains, INFEASIBLE, KnotObjective, Misfit, MovingKnot, Region, WindowFit};
use super::window::{Windowed, finite_solution};
use crate::data::Summary;
use crate::error::{Result, if_possible};
use crate::fit::{DerivativePenalty, Loss, Minimum, Step, System, WindowQr};
use crate::knots::context::SearchContext;
use crate::knots::tuning::LONGEST_STEP;
use crate::linalg::BandedQr;
use crate::memory;
use crate::options::MEDIAN;
use crate::spline::{KnotVector, MAX_ORDER, basis};

/// A window that is the whole domain.
pub(crate) struct WholeDomain<'a>(pub Windowed<'a>);

impl WholeDomain<'_> {
    fn system(&self, t: &[f64], summaries: &[&Summary]) -> Result<System> {
        let knots = KnotVector::trusted(self.0.context.order(), memory::copy(t)?);
        System::assemble(knots, self.0.context.model.periodic, summaries)
    }

    /// The model's own fit on the repeated knots, so that a constraint on it is one on the moved
    /// spline, to first order. A norm cannot be added to squares, and takes the damping as a
    /// trust region instead (Madsen 1975).
    pub fn watched_step(
        &self,
        fit: &WindowFit,
        damping: f64,
        knots: &mut [MovingKnot],
        watch: StepWatcher,
    ) -> Result<f64> {
        let Windowed { context: SearchContext { model, data, .. }, cache, range } = self.0;
        let is_norm = !matches!(model.loss, Loss::Squares);
        let jacobian = KnotJacobian::new(&fit.change, &fit.coefficients, knots)?;
        let (empty, mut summaries) = (Summary::default(), memory::with_capacity(jacobian.t.len())?);
        summaries.extend(cache.summaries_after(range, &fit.change));

        let in_loss = fit.misfit.loss / fit.baseline;
        let (unit, mut gain) = (fit.joining_loss / in_loss / knots.len() as f64, fit.baseline);
        let mut rows = BandedQr::new(jacobian.t.len() - data.order(), data.order(), 1)?;
        for (row, knot) in jacobian.rows().zip(&*knots).filter(|(row, _)| row.moves()) {
            summaries.insert(row.first, &empty);
            if is_norm {
                row.add_to(&mut rows, damping.sqrt() / LONGEST_STEP, 0.0);
            } else {
                // Completing the square puts the slope on the right side.
                let weight = (damping * unit).sqrt();
                let side = -0.5 * self.penalty_slope(fit, knot) / weight;
                row.add_to(&mut rows, weight, side);
                gain += side * side;
            }
        }
        let Some(system) = if_possible(self.system(&jacobian.t, &summaries))? else {
            return Ok(0.0);
        };
        let rows = system.map.folded(rows)?;
        let system = system.with_rows(if is_norm { unit.sqrt() } else { 1.0 }, &rows)?;
        let step = Step { root: fit.root, limits: is_norm.then_some(&rows) };
        let Some(minimum) = if_possible(model.minimize(&system, Some(step)))? else {
            return Ok(0.0);
        };
        watch(&jacobian, minimum.smoothed_factor().unwrap_or(&system.factor), system.map)?;
        jacobian.read_steps(&system.map.coefficients(minimum.values)?, knots);
        Ok((gain - minimum.objective - rows.rss(0)) * in_loss)
    }

    /// A quantile q rests on one point in 1/q, and knots that lie closer than those would follow them
    /// singly. Such runs count as overshoot, unless the caller has rules of their own for the knots.
    fn needles(&self, t: &[f64]) -> i64 {
        let SearchContext { options, sites, rules, data, .. } = self.0.context;
        let (k, q) = (data.order(), options.quantile);
        if q == MEDIAN
            || rules.gap > 0.0
            || !rules.pinned.is_empty()
            || options.search.max_multiplicity.is_some()
        {
            return 0;
        }
        let breaks = &t[k - 1..=t.len() - k];
        let share = (q.min(1.0 - q) * data.count() as f64).max(2.0 * breaks.len() as f64).recip();
        let length = |run: &[f64]| sites.index(run[run.len() - 1]) - sites.index(run[0]);
        breaks
            .windows(k.max(3) - 1)
            .filter(|run| length(run) < share * sites.extent() as f64)
            .count() as i64
    }

    /// Where the penalised derivative jumps at a knot, moving that hands a strip from one side's
    /// value to the other's, which no linear fit sees. This is that slope of the penalty, per reach.
    fn penalty_slope(&self, fit: &WindowFit, knot: &MovingKnot) -> f64 {
        let (context, t, k) = (self.0.context, &fit.change.t, self.0.context.order());
        let jumps =
            |(penalty, _): &(DerivativePenalty, _)| knot.motion.multiplicity + penalty.0 == k;
        let Some((DerivativePenalty(m), _)) = context.model.penalty.filter(jumps) else {
            return 0.0;
        };
        let (x, width) = (knot.motion.from, context.data.domain().1 - context.data.domain().0);
        let square = |i: usize| {
            let mut u = [0.0; 2 * MAX_ORDER];
            u.iter_mut().zip(&t[i..]).for_each(|(u, knot)| *u = (knot - x) / width);
            (fit.root * basis::combination(&u, &fit.coefficients[i..i + k], 0.0, m)).powi(2)
        };
        let left = t.partition_point(|&other| other < x) - k;
        (square(left) - square(left + k - m)) * (knot.reach / width)
    }
}

impl KnotObjective for WholeDomain<'_> {
    fn region(&self) -> Region<'_> {
        self.0.region()
    }

    fn evaluate(
        &self,
        knots: &[f64],
        near: Option<&WindowFit>,
        work: &mut WindowQr,
    ) -> Result<Option<WindowFit>> {
        let Windowed { context, cache, range } = self.0;
        let Some(mut change) = self.0.change(knots, near, work)? else { return Ok(None) };
        let summaries = memory::collect(cache.summaries_after(range, &change))?;
        let piecewise_rss: f64 = summaries.iter().map(|summary| summary.rss()).sum();
        let Some(system) = if_possible(self.system(&change.t, &summaries))? else {
            return Ok(None);
        };
        let plain =
            finite_solution(&system.factor)?.filter(|_| system.coverage.rank == system.map.count());
        let Some((plain, plain_rss)) = plain else { return Ok(None) };
        change.t.copy_from_slice(system.knots.all());

        let minimum = if_possible(context.model.minimize(&system, None))?;
        let feasible = minimum.is_some();
        let (values, [rss, loss, baseline, root]) = match minimum {
            Some(Minimum { values, rss, loss, objective, root, .. }) => {
                (values, [rss, loss, objective, root])
            }
            None => (plain, [plain_rss, plain_rss, plain_rss, 0.0]),
        };
        let coefficients = system.map.coefficients(values)?;
        let overshoot = if feasible {
            context.bound.of(&change.t, &coefficients) + self.needles(&change.t)
        } else {
            INFEASIBLE
        };
        let whole = if matches!(context.model.loss, Loss::Squares) { baseline } else { plain_rss };
        // With no loss at all the share is NaN, which `max` passes over.
        let joining_loss = loss * ((plain_rss - piecewise_rss) / whole).max(0.0);
        let misfit = Misfit { overshoot, loss };
        Ok(Some(WindowFit {
            change,
            coefficients,
            misfit,
            rss,
            joining_loss,
            baseline,
            root,
            columns: Vec::new(),
        }))
    }

    fn step(
        &self,
        fit: &WindowFit,
        damping: f64,
        knots: &mut [MovingKnot],
        _: &mut WindowQr,
    ) -> Result<f64> {
        self.watched_step(fit, damping, knots, &mut |_, _, _| Ok(()))
    }

    /// At 1 the trust region of a norm holds the longest step.
    fn least_damping(&self) -> f64 {
        if matches!(self.0.context.model.loss, Loss::Squares) {
            self.0.least_damping()
        } else {
            1.0
        }
    }

    /// Those of plain least squares, which serve to tell where to look.
    fn insertion_gains(
        &self,
        fit: &WindowFit,
        places: &[f64],
        work: &mut WindowQr,
    ) -> Result<Vec<Gains>> {
        self.0.insertion_gains(fit, places, work)
    }
}
