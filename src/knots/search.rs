//! One search in progress.

use super::context::SearchContext;
use super::objective::KnotSet;
use super::progress::Monitor;
use super::random::Random;
use crate::error::Result;
use crate::options::StopReason;

pub(crate) struct Search<'a> {
    pub context: &'a SearchContext<'a>,
    pub monitor: &'a mut Monitor,
    pub random: Random,
    pub effort: f64,
    /// The best minimum of each count, from the latest search of a single window.
    pub runners_up: Vec<KnotSet>,
}

impl<'a> Search<'a> {
    pub fn new(context: &'a SearchContext<'a>, monitor: &'a mut Monitor) -> Self {
        let effort = context.options.search.effort.unwrap_or(1.0);
        Self { context, monitor, random: Random(0), effort, runners_up: Vec::new() }
    }

    /// Makes this the fit that the callback sees.
    pub fn show(&mut self, set: &KnotSet) -> Result<()> {
        self.monitor.show(&set.knots, set.rss)
    }

    /// Does some work whose fits the callback is not to see.
    pub fn muted<T>(&mut self, work: impl FnOnce(&mut Self) -> T) -> T {
        let muted = std::mem::replace(&mut self.monitor.muted, true);
        let result = work(self);
        self.monitor.muted = muted;
        result
    }

    /// Does some work in another context, as a part of this search.
    pub fn on<T>(&mut self, context: &SearchContext, work: impl FnOnce(&mut Search) -> T) -> T {
        self.muted(|outer| {
            work(&mut Search { effort: outer.effort, ..Search::new(context, outer.monitor) })
        })
    }

    /// Why the search ends with this rss; `otherwise` if it ran its course.
    pub fn reason(&self, rss: f64, otherwise: StopReason) -> StopReason {
        let exact = (rss <= self.context.floor).then_some(StopReason::Exact);
        self.monitor.interruption().or(exact).unwrap_or(otherwise)
    }
}
