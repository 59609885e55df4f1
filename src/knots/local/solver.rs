//! One thread's work on an objective.

use crate::error::Result;
use crate::fit::WindowQr;
use crate::knots::objective::{KnotObjective, Region, WindowFit};

/// An objective with working storage and a count of trials.
pub(crate) struct WindowSolver<'a> {
    pub objective: &'a dyn KnotObjective,
    pub region: Region<'a>,
    pub work: WindowQr,
    /// The trials so far, and the number at which descents give up.
    pub trials: usize,
    allowance: usize,
}

impl<'a> WindowSolver<'a> {
    pub fn new(objective: &'a dyn KnotObjective, allowance: usize) -> Result<Self> {
        let region = objective.region();
        Ok(Self { objective, region, work: WindowQr::new(region.order)?, trials: 0, allowance })
    }

    pub fn is_spent(&self) -> bool {
        self.trials >= self.allowance
    }

    pub fn evaluate(
        &mut self,
        knots: &[f64],
        near: Option<&WindowFit>,
    ) -> Result<Option<WindowFit>> {
        self.trials += 1;
        self.objective.evaluate(knots, near, &mut self.work)
    }

    /// Replaces a fit by the one on `knots` if that is better by the margin, and says whether it is.
    pub fn improve(&mut self, fit: &mut WindowFit, knots: &[f64], margin: f64) -> Result<bool> {
        if self.is_spent() || knots == fit.knots() {
            return Ok(false);
        }
        let better = self.evaluate(knots, Some(fit))?.filter(|next| next.beats(fit, margin));
        Ok(better.map(|better| *fit = better).is_some())
    }
}
