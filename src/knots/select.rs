//! Selecting: the number of knots as well as their places.

use super::fewest::Tolerance;
use super::goal::Goal;
use super::ground::{Ground, Search};
use super::monitor::Monitor;
use super::rules::Rules;
use super::window::Layout;
use crate::error::Result;
use crate::fit::Fit;
use crate::options::{Scheme, StopReason, Target};

/// Thinning starts from this many knots, or from more if twice as many are better.
const FIRST_KNOTS: usize = 1024;

/// The criterion is no truer for being minimised to the last digit, and gets this share of the
/// effort.
const CRITERION_EFFORT: f64 = 0.4;

impl Fit {
    /// Replaces the knots as [`Fit::place_knots`] does, and chooses their number too: by an
    /// information criterion, or as [`crate::Options::set_target`] says. A target that cannot be
    /// met is an error, which gives the least error that was reached.
    pub fn select_knots(&mut self) -> Result<()> {
        let (target, scheme) = (self.options.search.target, self.options.search.scheme);
        if scheme == Scheme::LargestError || matches!(target, Target::MaxError(_)) {
            self.points()?;
        }
        let (ground, mut monitor) =
            (Ground::new(self, Rules::for_placing(self)?)?, Monitor::new(self)?);
        let mut search = Search::new(&ground, &mut monitor);
        let tolerance = Tolerance::new(&ground, target);
        let best = match (scheme, tolerance) {
            (Scheme::Optimized, None) => search.find(Goal::Criterion)?,
            (Scheme::Optimized, Some(Tolerance::Rss(rss))) => search.find(Goal::Rss(rss))?,
            (Scheme::Optimized, Some(tolerance)) => search.fewest(tolerance)?,
            _ => search.insert_until(ground.first()?, scheme, tolerance, ground.rules.max_knots)?,
        };
        let outcome = match tolerance {
            Some(tolerance) if search.monitor.running() => {
                tolerance.check(&ground, &best)?;
                StopReason::TargetMet
            }
            _ if best.knots.len() == ground.rules.max_knots => StopReason::MaxKnots,
            _ => StopReason::Converged,
        };
        // This names a constraint that cannot hold.
        self.state_on(&best.knots)?;
        ensure!(
            ground.may_return(&best),
            Undetermined,
            "no knots were found on which the curve is free of spikes between the points; lower the order"
        );
        let reason = search.reason(best.misfit.rss, outcome);
        self.set_knots(&best.knots)?;
        self.stop_reason = Some(reason);
        Ok(())
    }
}

impl Search<'_> {
    /// The best knots for a goal that leaves their number open.
    pub fn select(&mut self, goal: Goal) -> Result<Layout> {
        let ground = self.ground;
        let mut best = ground.even(0)?;
        self.show(&best)?;
        if self.is_done(&best, goal) {
            return Ok(best);
        }
        let plenty = self.plenty(goal)?;
        let interpolates = plenty.knots.len() + ground.order() == ground.terrain.information
            && plenty.knots.len() <= ground.rules.max_knots;
        if interpolates && matches!(goal, Goal::Rss(target) if plenty.misfit.rss > target) {
            return Ok(plenty);
        }
        goal.keep_better(ground, &mut best, Some(self.thin(plenty, goal)?));
        let effort = self.effort;
        self.effort *= if goal == Goal::Criterion { CRITERION_EFFORT } else { 1.0 };
        let best = self.explore(best, &[], goal);
        self.effort = effort;
        let best = self.polish(best?)?;
        if ground.may_return(&best) { Ok(best) } else { ground.even(0) }
    }

    /// Evenly spread knots, more than the goal is likely to need.
    fn plenty(&mut self, goal: Goal) -> Result<Layout> {
        let ground = self.ground;
        let capacity = ground.capacity(1);
        let useful = ground.rules.max_knots.saturating_mul(2).max(FIRST_KNOTS).min(capacity);
        let mut count = FIRST_KNOTS.min(2 * capacity / 3);
        let mut layout = ground.even(count)?;
        while count < useful && self.monitor.step(1)? {
            count = useful.min(2 * count + 1);
            let finer = ground.even(count)?;
            let needed = match goal {
                Goal::Rss(target) => layout.misfit.rss > target,
                _ => goal.prefers(ground, &finer, &layout, 0.0),
            };
            if !needed {
                break;
            }
            layout = finer;
        }
        Ok(layout)
    }
}
