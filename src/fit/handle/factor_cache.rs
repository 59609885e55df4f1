//! A knot vector with the summaries of its intervals, on which a local change costs local work:
//! it refactors only the intervals whose B-splines it alters, between boundary rows that are kept.

use std::ops::Range;

use super::window::{Boundaries, FreeRange, Partition, PendingChange, WindowQr};
use crate::data::{Dataset, Summarizer, Summary};
use crate::error::Result;
use crate::fit::system::Coverage;
use crate::memory;
use crate::spline::{KnotVector, Side};

#[derive(Debug)]
pub(crate) struct FactorCache {
    knots: KnotVector,
    partition: Partition,
    determined: bool,
    /// From the left and from the right, as far as they are known.
    boundaries: [Boundaries; 2],
    work: WindowQr,
}

/// A change that [`FactorCache::try_knots`] found possible, with its scaled least-squares rss.
pub(crate) struct Proposal {
    pub rss: f64,
    range: FreeRange,
    change: PendingChange,
}

impl FactorCache {
    /// Summarises the intervals of `knots`, unless `earlier` has the same.
    pub fn new(data: &Dataset, knots: KnotVector, earlier: Option<&Self>) -> Result<Self> {
        let (mut work, earlier) = (WindowQr::new(knots.order())?, earlier.map(|e| &e.partition));
        let partition =
            Partition::new(data, 0..data.len(), knots.interior(), earlier, &mut work.summarizer)?;
        let from = |side| Boundaries::new(side, Boundaries::none(knots.order())?);
        Ok(Self {
            determined: Coverage::of(&knots, partition.summaries.iter()).is_full(),
            boundaries: [from(Side::Left)?, from(Side::Right)?],
            knots,
            partition,
            work,
        })
    }

    pub fn knots(&self) -> &KnotVector {
        &self.knots
    }

    pub fn partition(&self) -> &Partition {
        &self.partition
    }

    pub fn summaries(&self) -> &[Summary] {
        &self.partition.summaries
    }

    /// Frees some interior knots, in the narrowest window.
    pub fn open(&mut self, knots: Range<usize>) -> Result<FreeRange> {
        // The B-splines of an interval depend on k − 2 knots beyond each of its ends.
        let (reach, all) = (self.knots.order().saturating_sub(2), self.knots.intervals());
        let intervals = knots.start.saturating_sub(reach)..all.min(knots.end + 1 + reach);
        let (mut rows, mut outer_rss) = ([Vec::new(), Vec::new()], 0.0);
        for (side, count) in [intervals.start, all - intervals.end].into_iter().enumerate() {
            let boundaries = &mut self.boundaries[side];
            for done in boundaries.passed()..count {
                let i = [done, all - 1 - done][side];
                boundaries.pass(
                    self.knots.around(i),
                    &self.partition.summaries[i],
                    &mut self.work,
                )?;
            }
            rows[side] = memory::copy(boundaries.after(count).0)?;
            outer_rss += boundaries.after(count).1;
        }
        Ok(FreeRange { knots, intervals, boundaries: rows, outer_rss })
    }

    /// Frees them in a window that is the whole domain.
    pub fn open_widely(&self, knots: Range<usize>) -> Result<FreeRange> {
        let none = || Boundaries::none(self.knots.order());
        let (intervals, boundaries) = (0..self.knots.intervals(), [none()?, none()?]);
        Ok(FreeRange { knots, intervals, boundaries, outer_rss: 0.0 })
    }

    /// Puts `new` knots, which must ascend and not pass the neighbours, into a range. It reuses
    /// the summaries that it has in common with a change `near` to it.
    pub fn change(
        &self,
        data: &Dataset,
        range: &FreeRange,
        new: &[f64],
        near: Option<&PendingChange>,
        summarizer: &mut Summarizer,
    ) -> Result<PendingChange> {
        let (k, all, FreeRange { knots, intervals, .. }) =
            (self.knots.order(), self.knots.all(), range);
        let before = &all[intervals.start..k + knots.start];
        let after = &all[k + knots.end..intervals.end + 2 * k - 1];
        let mut t = memory::with_capacity(before.len() + new.len() + after.len())?;
        [before, new, after].iter().for_each(|part| t.extend_from_slice(part));
        let atoms = self.partition.cuts[knots.start]..self.partition.cuts[knots.end + 1];
        let earlier = near.map_or(&self.partition, |near| &near.partition);
        let partition = Partition::new(data, atoms, new, Some(earlier), summarizer)?;
        Ok(PendingChange { t, free: before.len()..before.len() + new.len(), partition })
    }

    /// The summaries of all the intervals of a window after a change.
    pub fn summaries_after<'a>(
        &'a self,
        range: &FreeRange,
        change: &'a PendingChange,
    ) -> impl Iterator<Item = &'a Summary> + use<'a> {
        let (all, FreeRange { knots, intervals, .. }) = (self.summaries(), range);
        (all[intervals.start..knots.start].iter())
            .chain(&change.partition.summaries)
            .chain(&all[knots.end + 1..intervals.end])
    }

    /// Whether the data determine the spline after a change.
    pub fn stays_determined(&self, range: &FreeRange, change: &PendingChange) -> bool {
        let (k, old, changed) = (self.knots.order(), &range.knots, &change.partition.summaries);
        // Full intervals determine their own B-splines, and the others keep their points.
        let is_full = |summary: &Summary| self.determined && summary.rank() == k;
        if changed.iter().all(is_full) {
            return true;
        }
        let (left, right) = (&self.summaries()[..old.start], &self.summaries()[old.end + 1..]);
        let first = left.iter().rposition(is_full).unwrap_or(0);
        let right = right.iter().position(is_full).map_or(right, |last| &right[..=last]);
        let (before, after) =
            (&self.knots.all()[k - 1 + first..k + old.start], &self.knots.all()[k + old.end..]);
        let breaks = before.iter().chain(change.knots()).chain(after).copied();
        let summaries = left[first..].iter().chain(changed).chain(right);
        Coverage::scan(k, breaks.clone().zip(breaks.skip(1)).zip(summaries)).is_full()
    }

    /// Factors a window after a change, and returns the rss of separate polynomials in it.
    pub fn factor(
        &self,
        range: &FreeRange,
        change: &PendingChange,
        work: &mut WindowQr,
    ) -> Result<f64> {
        let mut piecewise_rss = 0.0;
        work.begin(&change.t, &range.boundaries[0])?;
        for (i, summary) in self.summaries_after(range, change).enumerate() {
            work.add(&change.t, i, summary);
            piecewise_rss += summary.rss();
        }
        work.end(&range.boundaries[1]);
        Ok(piecewise_rss)
    }

    /// Tries `new` interior knots in place of `old`. `None` if the data would not determine the spline.
    pub fn try_knots(
        &mut self,
        data: &Dataset,
        old: Range<usize>,
        new: &[f64],
    ) -> Result<Option<Proposal>> {
        let range = self.open(old)?;
        let mut work = std::mem::take(&mut self.work);
        let proposal = self.propose(data, range, new, &mut work);
        self.work = work;
        proposal
    }

    fn propose(
        &self,
        data: &Dataset,
        range: FreeRange,
        new: &[f64],
        work: &mut WindowQr,
    ) -> Result<Option<Proposal>> {
        let change = self.change(data, &range, new, None, &mut work.summarizer)?;
        if !self.stays_determined(&range, &change) {
            return Ok(None);
        }
        let rss = self.factor(&range, &change, work)? + work.factor.rss(0) + range.outer_rss;
        Ok(rss.is_finite().then_some(Proposal { rss, range, change }))
    }

    /// Makes a change that was proposed since the last.
    pub fn accept(&mut self, Proposal { range, change, .. }: Proposal) -> Result<()> {
        let (old, beyond) = (range.knots, self.knots.intervals() - range.intervals.end);
        let Partition { cuts, summaries } = &mut self.partition;
        let growth = change.free.len().saturating_sub(old.len());
        memory::reserve(cuts, growth)?;
        memory::reserve(summaries, growth)?;
        self.knots.splice(old.clone(), change.knots())?;
        cuts.splice(old.start..old.end + 2, change.partition.cuts);
        summaries.splice(old.start..=old.end, change.partition.summaries);
        self.boundaries[0].truncate(range.intervals.start);
        self.boundaries[1].truncate(beyond);
        self.determined = true;
        Ok(())
    }
}
