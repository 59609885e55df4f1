//! The quick schemes of de Boor and Rice (1968b, §6.2 and §6.3): knots are added where the fit
//! is worst, and never moved.

use super::fewest::Tolerance;
use super::goal::Goal;
use super::ground::Search;
use super::seeds::sort_coarsely;
use super::window::{Layout, Solver, Trial};
use crate::data::Rows;
use crate::error::Result;
use crate::fit::FactorCache;
use crate::memory;
use crate::options::Scheme;

/// Each step adds one knot, and one more for every so many that there are. This keeps the
/// time for many knots near to linear.
const BATCH_EVERY: usize = 32;

/// Under the criterion, a scheme goes on to twice its best number of knots and this many more.
const LOOKAHEAD: usize = 16;

/// A knot at the largest error keeps this share of its interval from each end. So knots come to
/// both sides of a wild point, and do not converge on it.
const CLEARANCE: f64 = 0.2;

/// An interval, how badly it is fitted, and the rank at which it would like a knot.
struct Need {
    badness: f64,
    rank: Option<f64>,
}

impl Search<'_> {
    /// Adds knots, up to `most`, until the tolerance is met or the criterion has passed its
    /// best. Returns the best stage.
    pub fn insert_until(
        &mut self,
        start: Layout,
        scheme: Scheme,
        tolerance: Option<Tolerance>,
        most: usize,
    ) -> Result<Layout> {
        let ground = self.ground;
        let (mut best, mut layout) = (start.try_clone()?, start);
        let mut least = f64::INFINITY;
        loop {
            let count = layout.knots.len();
            let (better, done) = match tolerance {
                Some(tolerance) => {
                    let excess = tolerance.excess(ground, &layout)?;
                    let better = ground.may_return(&layout) && excess < least;
                    least = if better { excess } else { least };
                    (better, least <= 0.0)
                }
                None => (
                    ground.may_return(&layout)
                        && Goal::Criterion.prefers(ground, &layout, &best, 0.0),
                    count >= 2 * best.knots.len() + LOOKAHEAD,
                ),
            };
            if better {
                best = layout.try_clone()?;
                self.show(&best)?;
            }
            if done
                || best.misfit.rss <= ground.terrain.floor
                || count >= most
                || !self.monitor.step(1)?
            {
                return Ok(best);
            }
            match self.insert(&layout, scheme, (1 + count / BATCH_EVERY).min(most - count))? {
                Some(next) => layout = next,
                None => return Ok(best),
            }
        }
    }

    /// Makes up the number of knots, as far as the rules and the data allow.
    pub fn fill(&mut self, mut layout: Layout, count: usize) -> Result<Layout> {
        while layout.knots.len() < count {
            let batch = (1 + layout.knots.len() / BATCH_EVERY).min(count - layout.knots.len());
            match self.insert(&layout, Scheme::WorstInterval, batch)? {
                Some(next) => layout = next,
                None => break,
            }
        }
        Ok(layout)
    }

    /// Adds a knot to each of the worst intervals that can take one, `batch` at most.
    fn insert(&self, layout: &Layout, scheme: Scheme, batch: usize) -> Result<Option<Layout>> {
        let (ground, terrain) = (self.ground, &self.ground.terrain);
        let mut chain = ground.chain(&layout.knots, None)?;
        let needs = match scheme {
            Scheme::LargestError => self.largest_errors(&chain)?,
            _ => self.shares_of_rss(&chain)?,
        };
        let mut order = memory::collect(needs.iter().map(|need| -need.badness).zip(0..))?;
        sort_coarsely(&mut order);
        let (old, mut added) = (chain.knots().try_clone()?, 0);
        for (_, i) in order {
            let (from, to) = (terrain.rank(old.ends(i).0), terrain.rank(old.ends(i).1));
            let (middle, clearance) = (from.midpoint(to), CLEARANCE * (to - from));
            let wanted = needs[i].rank.map(|rank| rank.max(from + clearance).min(to - clearance));
            let places = wanted.into_iter().chain([middle]).map(|rank| terrain.at(rank));
            for x in places.chain([terrain.data.snap(old.ends(i).0.midpoint(old.ends(i).1))]) {
                if to - from > 0.5 && ground.try_insertion(&mut chain, x)?.is_some() {
                    chain.accept()?;
                    added += 1;
                    break;
                }
            }
            if added == batch {
                break;
            }
        }
        if added == 0 { Ok(None) } else { ground.judge(chain.knots().interior()) }
    }

    fn largest_errors(&self, chain: &FactorCache) -> Result<Vec<Need>> {
        let errors = self.ground.interval_errors(chain.knots().interior())?;
        let need = |&(badness, x)| Need { badness, rank: Some(self.ground.terrain.rank(x)) };
        memory::collect(errors.iter().map(need))
    }

    fn shares_of_rss(&self, chain: &FactorCache) -> Result<Vec<Need>> {
        let k = self.ground.order();
        let trial = Solver::new(self.ground.whole(), 1)?.fit(chain.knots().interior(), None)?;
        let Some(Trial { coefficients: c, .. }) = trial else { return Ok(Vec::new()) };
        let mut buffer = Rows::buffer(k)?;
        memory::collect(chain.summaries().iter().enumerate().map(|(i, summary)| Need {
            badness: summary.rss_of(chain.knots().around(i), &c[i..i + k], &mut buffer),
            rank: None,
        }))
    }
}
