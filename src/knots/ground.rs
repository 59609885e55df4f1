//! What stays the same throughout one search, and the search itself.

use super::goal::Goal;
use super::monitor::Monitor;
use super::random::Random;
use super::rules::Rules;
use super::terrain::Terrain;
use super::window::{Layout, Opening, Solver, Window};
use crate::error::Result;
use crate::fit::{FactorCache, Fit};
use crate::options::StopReason;
use crate::spline::KnotVector;

/// The data and the rules. Threads share it.
pub(super) struct Ground<'a> {
    pub fit: &'a Fit,
    pub terrain: Terrain<'a>,
    pub rules: Rules,
    /// A chain without knots, whose one opening is the whole domain.
    blank: FactorCache,
    whole: Opening,
    /// Whether fits honour constraints.
    pub constrained: bool,
}

impl<'a> Ground<'a> {
    pub fn new(fit: &'a Fit, rules: Rules) -> Result<Self> {
        let mut ground = Self { constrained: !fit.model()?.is_plain(), ..Self::plain(fit, rules)? };
        // Where the constraints themselves take the curve far from the data, that is no spike.
        if ground.constrained && ground.first().is_ok_and(|first| first.misfit.spikes > 0) {
            ground.terrain.allow_spikes();
        }
        Ok(ground)
    }

    /// For fits that ignore any constraints.
    pub fn plain(fit: &'a Fit, rules: Rules) -> Result<Self> {
        let mut blank = FactorCache::new(
            &fit.data,
            KnotVector::clamped(fit.data.order(), fit.data.domain(), &[])?,
            None,
        )?;
        let whole = Opening::new(&mut blank, 0..0)?;
        Ok(Self { fit, terrain: Terrain::new(&fit.data)?, rules, blank, whole, constrained: false })
    }

    pub fn order(&self) -> usize {
        self.fit.data.order()
    }

    pub fn knot_vector(&self, knots: &[f64]) -> Result<KnotVector> {
        KnotVector::clamped(self.order(), self.fit.data.domain(), knots)
    }

    pub fn chain(&self, knots: &[f64], earlier: Option<&FactorCache>) -> Result<FactorCache> {
        FactorCache::new(&self.fit.data, self.knot_vector(knots)?, earlier)
    }

    pub fn window<'w>(&'w self, chain: &'w FactorCache, opening: &'w Opening) -> Window<'w> {
        let constrained = self.fit.model().ok().filter(|_| self.constrained);
        Window { terrain: &self.terrain, rules: &self.rules, chain, opening, constrained }
    }

    pub fn whole(&self) -> Window<'_> {
        self.window(&self.blank, &self.whole)
    }

    /// The misfit on these knots, if they obey the rules and the data determine the spline.
    pub fn judge(&self, knots: &[f64]) -> Result<Option<Layout>> {
        Solver::new(self.whole(), 1)?.fit(knots, None)?.map(|trial| trial.layout()).transpose()
    }

    /// Whether the curve is free of spikes, or has none that the search is to blame for.
    pub fn may_return(&self, layout: &Layout) -> bool {
        layout.misfit.spikes == 0 || layout.knots.len() == self.rules.pinned.len()
    }

    /// The scaled rss with one more knot, if the rules and the data allow it. The chain can then
    /// accept it.
    pub fn try_insertion(&self, chain: &mut FactorCache, x: f64) -> Result<Option<f64>> {
        match self.rules.admit_one(chain.knots(), x) {
            Some(index) => chain.try_knots(&self.fit.data, index..index, &[x]),
            None => Ok(None),
        }
    }
}

/// One search in progress.
pub(super) struct Search<'a> {
    pub ground: &'a Ground<'a>,
    pub monitor: &'a mut Monitor,
    pub random: Random,
    pub effort: f64,
}

impl<'a> Search<'a> {
    pub fn new(ground: &'a Ground<'a>, monitor: &'a mut Monitor) -> Self {
        let effort = ground.fit.options.search.effort.unwrap_or(1.0);
        Self { ground, monitor, random: Random(0), effort }
    }

    /// The best knots that can be found for the goal.
    pub fn find(&mut self, goal: Goal) -> Result<Layout> {
        match goal {
            _ if self.ground.constrained => self.under_constraints(goal),
            Goal::Count(count) => self.place(count),
            _ => self.select(goal),
        }
    }

    /// Makes this the fit that the callback sees.
    pub fn show(&mut self, layout: &Layout) -> Result<()> {
        self.monitor.show(&layout.knots, layout.misfit.rss)
    }

    /// Why the search ends with this rss; `otherwise` if it ran its course.
    pub fn reason(&self, rss: f64, otherwise: StopReason) -> StopReason {
        let exact = (rss <= self.ground.terrain.floor).then_some(StopReason::Exact);
        self.monitor.interruption().or(exact).unwrap_or(otherwise)
    }
}
