//! Knots to start from, found without any descent.

use super::goal::Goal;
use super::ground::{Ground, Search};
use super::rules::{Motion, clusters};
use super::window::{INFEASIBLE, Layout};
use crate::error::Result;
use crate::memory;

/// One pass of thinning removes at most one knot in this many.
const THINNING: usize = 6;

/// Constraints that so many even knots cannot meet are not likely to be met by more.
const FEASIBLE_BY: usize = 1024;

impl Ground<'_> {
    /// The most knots that the data can determine and a grid can hold, each place `copies` times.
    pub fn capacity(&self, copies: usize) -> usize {
        let determined = self.terrain.information.saturating_sub(self.order());
        determined.min(self.terrain.extent() * copies)
    }

    /// The pinned knots and others, `count` in all, with equally many points between them. There
    /// are fewer if the rules or the data leave no room.
    pub fn even(&self, count: usize) -> Result<Layout> {
        let (terrain, pinned) = (&self.terrain, &self.rules.pinned);
        let free = count.saturating_sub(pinned.len());
        // Averages of evenly chosen points, as for interpolation, leave none of them short.
        let lead = if terrain.has_grid() { 0.5 } else { 0.5 * self.order().max(2) as f64 };
        let lead = if terrain.extent() > 2 * (free + self.order()) { 1.0 } else { lead };
        let spacing = terrain.extent() as f64 / (free as f64 - 1.0 + 2.0 * lead);
        let motions = memory::collect((0..free).map(|j| {
            let x = terrain.at((j as f64 + lead) * spacing);
            Motion { from: x, to: x, multiplicity: 1, fixed: false }
        }))?;
        let mut knots = self.rules.resolve(self.whole().ends(), &motions)?;
        knots.iter_mut().for_each(|knot| *knot = terrain.data.snap(*knot));
        memory::reserve(&mut knots, pinned.len())?;
        knots.extend_from_slice(pinned);
        knots.sort_unstable_by(f64::total_cmp);
        match self.salvage(&knots)? {
            Some(layout) => Ok(layout),
            // So many knots can be determined in theory, and yet not in double precision.
            None if free > 0 => self.even(pinned.len() + free / 2),
            None if pinned.is_empty() => bail!(
                Undetermined,
                "a knot search at order {} needs {0} distinct points of positive weight, well apart; lower the order",
                self.order()
            ),
            None => bail!(
                Undetermined,
                "the data do not determine a spline on the pinned knots; pin fewer"
            ),
        }
    }

    /// The pinned knots, and evenly spread others if the constraints cannot hold without.
    pub fn first(&self) -> Result<Layout> {
        let (most, mut count) = (self.capacity(1).min(self.rules.max_knots).min(FEASIBLE_BY), 0);
        loop {
            let layout = self.even(count)?;
            if layout.misfit.spikes < INFEASIBLE || count >= most {
                return Ok(layout);
            }
            count = most.min(count + 1 + count / 2);
        }
    }

    /// As many of these ascending knots as the rules allow and the data determine.
    pub fn salvage(&self, knots: &[f64]) -> Result<Option<Layout>> {
        if let Some(layout) = self.judge(knots)? {
            return Ok(Some(layout));
        }
        let mut chain = self.chain(&self.rules.pinned, None)?;
        for run in clusters(knots) {
            for &x in run.iter().skip(self.rules.pins_at(run[0])) {
                if self.try_insertion(&mut chain, x)?.is_some() {
                    chain.accept()?;
                }
            }
        }
        self.judge(chain.knots().interior())
    }
}

impl Search<'_> {
    /// Removes the knots that are missed least, a few at a time, and returns the best stage.
    /// Coming from many knots, this finds features that no single new knot would reveal.
    pub fn thin(&mut self, start: Layout, goal: Goal) -> Result<Layout> {
        let ground = self.ground;
        let fewest = if let Goal::Count(count) = goal { count } else { ground.rules.pinned.len() };
        let mut chain = ground.chain(&start.knots, None)?;
        let mut best = start;
        while let count = chain.knots().interior().len()
            && count > fewest
        {
            let mut costs = memory::with_capacity(count)?;
            for j in 0..count {
                if ground.rules.is_free(chain.knots().interior(), j)
                    && let Some(rss) = chain.try_knots(&ground.fit.data, j..j + 1, &[])?
                {
                    costs.push((rss, j));
                }
            }
            if !self.monitor.step(count)? || costs.is_empty() {
                break;
            }
            let quota = (count / THINNING).clamp(1, count - fewest);
            let knots = without_cheapest(chain.knots().interior(), costs, quota, ground.order())?;
            chain = ground.chain(&knots, Some(&chain))?;
            goal.keep_better(ground, &mut best, ground.judge(&knots)?);
        }
        Ok(best)
    }
}

/// The knots less at most `quota` of the cheapest, no two of which are within `reach` knots of
/// each other, since each may be cheap only while the other stays.
fn without_cheapest(
    knots: &[f64],
    mut costs: Vec<(f64, usize)>,
    quota: usize,
    reach: usize,
) -> Result<Vec<f64>> {
    sort_coarsely(&mut costs);
    let mut gone = memory::filled(false, knots.len())?;
    let mut left = quota;
    for &(_, j) in costs.iter().take(2 * quota) {
        if left > 0
            && !gone[j.saturating_sub(reach)..knots.len().min(j + reach + 1)].contains(&true)
        {
            (gone[j], left) = (true, left - 1);
        }
    }
    memory::collect(knots.iter().zip(gone).filter(|(_, gone)| !gone).map(|(&knot, _)| knot))
}

/// Sorts by cost, and by index where costs differ by little more than rounding errors, as they
/// do in symmetric data. So the order is the same in any units.
pub(super) fn sort_coarsely(costs: &mut [(f64, usize)]) {
    const TIE: f64 = 1e-11;
    costs.sort_unstable_by(|a, b| a.0.total_cmp(&b.0));
    for ties in costs.chunk_by_mut(|a, b| b.0 - a.0 <= TIE * b.0.abs()) {
        ties.sort_unstable_by_key(|&(_, index)| index);
    }
}
