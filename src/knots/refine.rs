//! Refining: all the knots at once, to the nearest local minimum.

use super::goal::Goal;
use super::ground::{Ground, Search};
use super::monitor::Monitor;
use super::rules::{Rules, clusters};
use crate::error::Result;
use crate::fit::Fit;
use crate::memory;
use crate::options::StopReason;

impl Fit {
    /// Moves all the knots at once to the nearest local minimum of the rss, which never rises.
    /// Knots may merge into multiple knots, and part again. If the data leave the starting fit
    /// undetermined, the idle knots go where they are of use.
    pub fn refine_knots(&mut self) -> Result<()> {
        let (ground, mut monitor) =
            (Ground::new(self, Rules::for_moving(self)?)?, Monitor::new(self)?);
        let mut search = Search::new(&ground, &mut monitor);
        let state = search.refine()?.map(|knots| self.state_on(&knots)).transpose()?;
        let better = state.filter(|state| state.rss <= self.state.rss);
        let reason =
            search.reason(better.as_ref().unwrap_or(&self.state).rss, StopReason::Converged);
        if let Some(state) = better {
            self.state = state;
        }
        self.stop_reason = Some(reason);
        Ok(())
    }
}

impl Search<'_> {
    fn refine(&mut self) -> Result<Option<Vec<f64>>> {
        let (ground, given) = (self.ground, self.ground.fit.knots());
        let Some(start) = ground.salvage(given)? else { return Ok(None) };
        let start = self.fill(start, given.len())?;
        let mut layout = self.polish(start)?;
        if layout.misfit.spikes > 0 && layout.knots.len() == given.len() {
            // The valley has no floor without a spike, so another may do if it is no higher.
            self.monitor.backstage = true;
            let other = self.explore(layout.try_clone()?, &[], Goal::Count(given.len()))?;
            let other = self.polish(other)?;
            if other.misfit.spikes == 0 && other.misfit.rss < ground.fit.state.rss {
                layout = other;
            }
        }
        self.with_leftovers(layout.knots).map(Some)
    }

    /// Makes up the number with the caller's own knots, where the data can determine no more.
    fn with_leftovers(&self, mut knots: Vec<f64>) -> Result<Vec<f64>> {
        let (ground, given) = (self.ground, self.ground.fit.knots());
        for run in clusters(given) {
            for &x in run {
                if knots.len() < given.len()
                    && let Some(index) = ground.rules.admit_one(&ground.knot_vector(&knots)?, x)
                {
                    memory::reserve(&mut knots, 1)?;
                    knots.insert(index, x);
                }
            }
        }
        if knots.len() == given.len() { Ok(knots) } else { memory::copy(given) }
    }
}
