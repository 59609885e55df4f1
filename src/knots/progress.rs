//! What every search owes its caller: reports of progress, and an end when told.

use crate::data::{Points, Scale};
use crate::error::Result;
use crate::fit::Fit;
use crate::memory;
use crate::options::{Progress, ProgressCallback, StopReason};

/// Counts the work of one search, and calls its callback. It stays on the calling thread.
pub(crate) struct Monitor {
    callback: Option<ProgressCallback>,
    scale: Scale,
    /// The part of a scaled rss that is not the caller's.
    added_rss: f64,
    /// The sets of knots that may still be tried.
    allowance: usize,
    steps: usize,
    cancelled: bool,
    /// The best fit so far, with its scaled rss.
    knots: Vec<f64>,
    rss: f64,
    /// While this is set, the search works on a stand-in for the fit, which is not shown.
    pub muted: bool,
}

impl Monitor {
    pub fn new(fit: &Fit) -> Result<Self> {
        let settings = &fit.options.search;
        Ok(Self {
            callback: settings.progress.clone(),
            scale: fit.data.scale(),
            added_rss: fit.data.points().map_or(0.0, Points::added_rss),
            allowance: settings.budget.unwrap_or(usize::MAX),
            steps: 0,
            cancelled: false,
            knots: memory::copy(fit.knots())?,
            rss: fit.state.rss,
            muted: false,
        })
    }

    /// The same, for an rss that is shown in these units.
    pub fn in_units(self, scale: Scale) -> Self {
        Self { scale, ..self }
    }

    /// Makes this the fit that the next steps report.
    pub fn show(&mut self, knots: &[f64], rss: f64) -> Result<()> {
        if self.callback.is_some() && !self.muted {
            (self.knots, self.rss) = (memory::copy(knots)?, rss);
        }
        Ok(())
    }

    /// Counts sets of knots that were tried.
    pub fn spend(&mut self, trials: usize) {
        self.allowance = self.allowance.saturating_sub(trials);
    }

    /// Ends a step that took so many trials. Returns whether the search may go on.
    pub fn step(&mut self, trials: usize) -> Result<bool> {
        self.spend(trials);
        if let Some(callback) = self.callback.as_ref().filter(|_| !self.cancelled) {
            self.steps += 1;
            let rss =
                self.scale.restore_rss((self.rss - self.added_rss).max(0.0)).unwrap_or(f64::MAX);
            let progress = Progress { step: self.steps, rss, knots: &self.knots };
            self.cancelled = callback.0(&progress).is_break();
        }
        Ok(self.running())
    }

    /// Acts as if the callback had said no more.
    pub fn cancel(&mut self) {
        self.cancelled = true;
    }

    /// The sets of knots that may still be tried.
    pub fn allowance(&self) -> usize {
        if self.cancelled { 0 } else { self.allowance }
    }

    pub fn running(&self) -> bool {
        self.allowance() > 0
    }

    /// Why the search must end now, if it must.
    pub fn interruption(&self) -> Option<StopReason> {
        let reason = if self.cancelled { StopReason::Cancelled } else { StopReason::Budget };
        (!self.running()).then_some(reason)
    }
}
