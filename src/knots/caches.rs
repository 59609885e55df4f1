//! One set of knots on which a local change costs local work, for each y of a search.

use std::ops::Range;

use super::context::SearchContext;
use crate::error::Result;
use crate::fit::FactorCache;
use crate::memory;
use crate::spline::KnotVector;

pub(crate) struct Caches(pub Vec<FactorCache>);

impl Caches {
    /// It reuses what it has in common with `earlier` ones.
    pub fn new(context: &SearchContext, knots: &[f64], earlier: Option<&Self>) -> Result<Self> {
        let each = context.each().enumerate();
        memory::try_collect(each.map(|(j, (_, y))| y.cache(knots, earlier.map(|all| &all.0[j]))))
            .map(Self)
    }

    pub fn knots(&self) -> &KnotVector {
        self.0[0].knots()
    }

    /// The least-squares rss with `new` knots in place of `old`, if the data determine that fit.
    pub fn rss_with(
        &mut self,
        context: &SearchContext,
        old: Range<usize>,
        new: &[f64],
    ) -> Result<Option<f64>> {
        let mut rss = 0.0;
        for (cache, (worth, y)) in self.0.iter_mut().zip(context.each()) {
            let Some(proposal) = cache.try_knots(y.data, old.clone(), new)? else {
                return Ok(None);
            };
            rss += worth * proposal.rss;
        }
        Ok(Some(rss))
    }

    /// Makes that change if they do, and says whether they do.
    pub fn replace(
        &mut self,
        context: &SearchContext,
        old: Range<usize>,
        new: &[f64],
    ) -> Result<bool> {
        let mut proposals = memory::with_capacity(self.0.len())?;
        for (cache, (_, y)) in self.0.iter_mut().zip(context.each()) {
            let Some(proposal) = cache.try_knots(y.data, old.clone(), new)? else {
                return Ok(false);
            };
            proposals.push(proposal);
        }
        self.0
            .iter_mut()
            .zip(proposals)
            .try_for_each(|(cache, proposal)| cache.accept(proposal))?;
        Ok(true)
    }

    /// Adds a knot if the rules and the data allow it, and says whether they do.
    pub fn insert(&mut self, context: &SearchContext, x: f64) -> Result<bool> {
        let Some(index) = context.rules.admit_one(self.knots(), x) else { return Ok(false) };
        self.replace(context, index..index, &[x])
    }
}
