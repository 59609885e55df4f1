//! A local minimum for any number of knots, in time proportional to it.

use std::ops::Range;

use super::descent::Pace;
use super::ground::Search;
use super::settle::FINE;
use super::window::{Layout, Opening, Solver};
use crate::error::Result;
use crate::memory;

/// The knots that settle together. One awkward knot can stall a descent, but only in its window.
const WIDTH: usize = 12;

/// Polishing ends when a pass over the windows gains less than this share of the strain.
const LEAST_GAIN: f64 = 1e-7;

/// The passes are at most this many, and fewer once they would settle more knots than this in all.
const MOST_PASSES: usize = 16;
const MOST_SETTLED: usize = 4000;

impl Search<'_> {
    /// The nearest local minimum of the plain rss.
    pub fn polish(&mut self, mut layout: Layout) -> Result<Layout> {
        let count = layout.knots.len();
        for pass in 0..(MOST_SETTLED / count.max(1)).clamp(2, MOST_PASSES) {
            layout = self.descend(layout, FINE)?;
            let first = if count <= WIDTH || pass % 2 == 0 { WIDTH } else { WIDTH / 2 };
            let Some(next) = self.settle_in_turn(&layout, first)? else { break };
            let gain = layout.misfit.rss - next.misfit.rss;
            if gain > 0.0 && next.misfit.spikes <= layout.misfit.spikes {
                layout = next;
                self.show(&layout)?;
            }
            if gain <= LEAST_GAIN * layout.strain || layout.misfit.rss <= self.ground.terrain.floor
            {
                break;
            }
        }
        Ok(layout)
    }

    /// One descent of all the knots at once, each step of which is reported.
    pub fn descend(&mut self, layout: Layout, pace: Pace) -> Result<Layout> {
        let mut solver = Solver::new(self.ground.whole(), self.monitor.allowance())?;
        let Some(start) = solver.fit(&layout.knots, None)? else { return Ok(layout) };
        let end = solver.descend(start, pace, |trial, _| {
            self.monitor.show(trial.knots(), trial.misfit.rss)?;
            self.monitor.step(1)
        })?;
        self.monitor.show(end.knots(), end.misfit.rss)?;
        end.layout()
    }

    /// Settles one window after another, from the left.
    fn settle_in_turn(&mut self, layout: &Layout, first: usize) -> Result<Option<Layout>> {
        let ground = self.ground;
        let mut chain = ground.chain(&layout.knots, None)?;
        for free in runs(&layout.knots, first, WIDTH, 0)? {
            let opening = Opening::new(&mut chain, free.clone())?;
            let window = ground.window(&chain, &opening);
            let mut solver = Solver::new(window, self.monitor.allowance())?;
            let Some(start) = solver.fit(window.knots(), None)? else { continue };
            let (settled, trials) = (solver.settle(start)?, solver.trials);
            if chain.try_knots(&ground.fit.data, free, settled.knots())?.is_some() {
                chain.accept()?;
            }
            if !self.monitor.step(trials)? {
                break;
            }
        }
        ground.judge(chain.knots().interior())
    }
}

/// Cuts the knots into runs of about `width`, after a `first` one, with about `between` knots
/// left out between runs. No cut parts a multiple knot.
pub(super) fn runs(
    knots: &[f64],
    first: usize,
    width: usize,
    between: usize,
) -> Result<Vec<Range<usize>>> {
    let cut = |wanted: usize| {
        let parts = |&i: &usize| i == 0 || knots[i - 1] < knots[i];
        (wanted..knots.len()).find(parts).unwrap_or(knots.len())
    };
    let (mut runs, mut start, mut length) = (Vec::new(), 0, first);
    loop {
        let end = cut(start + length);
        memory::push(&mut runs, start..end)?;
        if end == knots.len() {
            return Ok(runs);
        }
        (start, length) = (cut(end + between), width);
    }
}
