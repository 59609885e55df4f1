//! A local minimum for any number of knots, in time proportional to it.

use std::ops::Range;

use super::descent::Pace;
use super::ground::Search;
use super::settle::{BRISK, FINE, THRIFTY};
use super::window::{Layout, Opening, Solver, Window};
use crate::error::Result;
use crate::memory;

/// The knots that settle together. One awkward knot can stall a descent, but only in its window.
const WIDTH: usize = 12;

/// Polishing ends when a pass over the windows gains less than this many tolerances.
const LEAST_GAIN: f64 = 1000.0;

/// The passes are at most this many, and fewer once they would settle more knots than this in all.
const MOST_PASSES: usize = 8;
const MOST_SETTLED: usize = 2000;

/// Up to this many knots are polished to the last digits.
const FEW: usize = 64;

/// Under constraints each trial is a whole fit, and beyond this many knots they are not tried
/// one by one.
const MOST_CONSTRAINED: usize = 40;

impl Search<'_> {
    /// The nearest local minimum of the rss.
    pub fn polish(&mut self, mut layout: Layout) -> Result<Layout> {
        let (count, constrained) = (layout.knots.len(), self.ground.constrained);
        let (pace, passes) = match count {
            _ if constrained => (THRIFTY, 1),
            ..=FEW => (FINE, MOST_PASSES),
            _ => (BRISK, (MOST_SETTLED / count).clamp(1, MOST_PASSES)),
        };
        for pass in 0..passes {
            layout = self.descend(layout, pace)?;
            if layout.misfit.rss <= self.ground.terrain.floor
                || constrained && count > MOST_CONSTRAINED
            {
                break;
            }
            let next = match count <= WIDTH || constrained {
                true => self.settle(self.ground.whole(), &layout.knots, pace)?,
                false => self.settle_in_turn(&layout, WIDTH >> (pass % 2), pace)?,
            };
            let Some(next) = next else { break };
            let gain = layout.misfit.rss - next.misfit.rss;
            if gain > 0.0 && next.misfit.spikes <= layout.misfit.spikes {
                layout = next;
                self.show(&layout)?;
            }
            if gain <= LEAST_GAIN * pace.tolerance * layout.strain {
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
    fn settle_in_turn(
        &mut self,
        layout: &Layout,
        first: usize,
        pace: Pace,
    ) -> Result<Option<Layout>> {
        let ground = self.ground;
        let mut chain = ground.chain(&layout.knots, None)?;
        for free in runs(&layout.knots, first, WIDTH, 0)? {
            let opening = Opening::new(&mut chain, free.clone())?;
            let window = ground.window(&chain, &opening);
            if self.monitor.running()
                && let Some(settled) = self.settle(window, window.knots(), pace)?
                && chain.try_knots(&ground.fit.data, free, &settled.knots)?.is_some()
            {
                chain.accept()?;
            }
        }
        ground.judge(chain.knots().interior())
    }

    fn settle(&mut self, window: Window, knots: &[f64], pace: Pace) -> Result<Option<Layout>> {
        let mut solver = Solver::new(window, self.monitor.allowance())?;
        let Some(start) = solver.fit(knots, None)? else { return Ok(None) };
        let settled = solver.settle(start, pace, || self.monitor.step(0))?;
        self.monitor.spend(solver.trials);
        settled.layout().map(Some)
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
