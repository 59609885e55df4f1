//! Plain least squares on a run of free knots, with all the others standing still.
//!
//! The data on either side act through their boundary rows, so a trial costs time for the free
//! knots alone. The whole domain is a window too, whose boundary rows are zero.

use super::insertion_gain::insertion_gains;
use super::jacobian::{KnotJacobian, StepRow, StepWatcher};
use super::min_gap::keep_apart;
use super::traits::{Gains, KnotObjective, Misfit, MovingKnot, Region, WindowFit};
use crate::error::Result;
use crate::fit::{ColumnMap, FactorCache, FreeRange, PendingChange, WindowQr};
use crate::knots::context::SearchContext;
use crate::linalg::BandedQr;
use crate::memory;

#[derive(Clone, Copy)]
pub(crate) struct Windowed<'a> {
    pub context: &'a SearchContext<'a>,
    pub cache: &'a FactorCache,
    pub range: &'a FreeRange,
}

impl Windowed<'_> {
    /// [`KnotObjective::step`], whose linear problem `watch` sees if it has a solution.
    pub fn watched_step(
        &self,
        fit: &WindowFit,
        damping: f64,
        knots: &mut [MovingKnot],
        work: &mut WindowQr,
        watch: StepWatcher,
    ) -> Result<f64> {
        let (region, weight) =
            (self.region(), (damping * fit.joining_loss / knots.len() as f64).sqrt());
        let jacobian = KnotJacobian::new(&fit.change, &fit.coefficients, knots)?;
        let mut summaries = self.cache.summaries_after(self.range, &fit.change);
        let mut moving = jacobian.rows().filter(StepRow::moves).peekable();
        work.begin(&jacobian.t, &self.range.boundaries[0])?;
        for i in 0..=jacobian.t.len() - 2 * region.order {
            if let Some(row) = moving.next_if(|row| row.first == i) {
                row.add_to(&mut work.factor, weight, 0.0);
            } else if let Some(summary) = summaries.next() {
                work.add(&jacobian.t, i, summary);
            }
        }
        work.end(&self.range.boundaries[1]);
        let Some((mut c, mut rss)) = finite_solution(&work.factor)? else { return Ok(0.0) };
        if region.rules.gap > 0.0 {
            rss += keep_apart(&work.factor, &jacobian, knots, region, &mut c)?;
        }
        watch(&jacobian, &work.factor, ColumnMap::new(region.order, c.len(), false))?;
        jacobian.read_steps(&c, knots);
        Ok(fit.baseline - rss)
    }

    /// The window on these knots, unless they break a rule or leave a fit undetermined.
    pub fn change(
        &self,
        knots: &[f64],
        near: Option<&WindowFit>,
        work: &mut WindowQr,
    ) -> Result<Option<PendingChange>> {
        let Self { context, cache, range } = *self;
        if !context.rules.admit(self.region().ends, knots) {
            return Ok(None);
        }
        let near = near.map(|near| &near.change);
        let change = cache.change(context.data, range, knots, near, &mut work.summarizer)?;
        // On a ring only the factor of the whole can tell.
        let ring = context.model.periodic && range.intervals.len() == cache.knots().intervals();
        Ok((ring || cache.stays_determined(range, &change)).then_some(change))
    }
}

/// The solution of a factor and its rss, if they are finite.
pub(crate) fn finite_solution(factor: &BandedQr) -> Result<Option<(Vec<f64>, f64)>> {
    let (c, rss) = (factor.solve(0)?, factor.rss(0));
    Ok((rss.is_finite() && c.iter().all(|c| c.is_finite())).then_some((c, rss)))
}

impl KnotObjective for Windowed<'_> {
    fn region(&self) -> Region<'_> {
        let (SearchContext { rules, sites, model, floor, .. }, knots) =
            (self.context, self.cache.knots());
        let ends = (knots.ends(self.range.knots.start).0, knots.ends(self.range.knots.end).1);
        let is_ring = model.periodic && ends == knots.domain();
        Region { order: knots.order(), rules, sites, ends, is_ring, floor: *floor }
    }

    fn evaluate(
        &self,
        knots: &[f64],
        near: Option<&WindowFit>,
        work: &mut WindowQr,
    ) -> Result<Option<WindowFit>> {
        let Some(change) = self.change(knots, near, work)? else { return Ok(None) };
        let piecewise_rss = self.cache.factor(self.range, &change, work)?;
        Ok(finite_solution(&work.factor)?.map(|(coefficients, joining_loss)| {
            let (rss, overshoot) =
                (joining_loss + piecewise_rss, self.context.bound.of(&change.t, &coefficients));
            let (misfit, baseline) = (Misfit { overshoot, loss: rss }, rss - piecewise_rss);
            WindowFit {
                change,
                coefficients,
                misfit,
                rss,
                joining_loss,
                baseline,
                ..Default::default()
            }
        }))
    }

    fn step(
        &self,
        fit: &WindowFit,
        damping: f64,
        knots: &mut [MovingKnot],
        work: &mut WindowQr,
    ) -> Result<f64> {
        self.watched_step(fit, damping, knots, work, &mut |_, _, _| Ok(()))
    }

    fn insertion_gains(
        &self,
        fit: &WindowFit,
        places: &[f64],
        work: &mut WindowQr,
    ) -> Result<Vec<Gains>> {
        let summaries = memory::collect(self.cache.summaries_after(self.range, &fit.change))?;
        insertion_gains(self.context.data, self.range, &fit.change, &summaries, places, work)
    }
}
