//! A knot vector with the summaries of its intervals, on which a local change costs local work:
//! it refactors only the intervals whose B-splines it alters, between boundary rows that are kept.

use std::ops::Range;

use super::window::{Boundaries, FreeRange, Partition, PendingChange, WindowQr};
use crate::data::{Dataset, Summarizer, Summary};
use crate::error::Result;
use crate::fit::system::serve;
use crate::memory;
use crate::spline::{KnotVector, Side};

#[derive(Debug)]
pub(crate) struct FactorCache {
    knots: KnotVector,
    partition: Partition,
    /// From the left and from the right, as far as they are known.
    boundaries: [Boundaries; 2],
    /// Likewise, the B-splines that 0, 1, 2, … intervals [`serve`] with points.
    served: [Vec<usize>; 2],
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
            served: [memory::filled(0, 1)?, memory::filled(0, 1)?],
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

    /// The intervals whose B-splines depend on some interior knots: k − 2 more on each side.
    pub fn window(&self, knots: &Range<usize>) -> Range<usize> {
        let reach = self.knots.order().saturating_sub(2);
        knots.start.saturating_sub(reach)..self.knots.intervals().min(knots.end + 1 + reach)
    }

    /// Frees some interior knots, in the narrowest window.
    pub fn open(&mut self, knots: Range<usize>) -> Result<FreeRange> {
        let (intervals, all) = (self.window(&knots), self.knots.intervals());
        let (mut rows, mut outer_rss, mut served) = ([Vec::new(), Vec::new()], 0.0, [0; 2]);
        for (side, count) in [intervals.start, all - intervals.end].into_iter().enumerate() {
            let (boundaries, counts) = (&mut self.boundaries[side], &mut self.served[side]);
            for done in boundaries.passed()..count {
                let (i, from) = [(done, Side::Left), (all - 1 - done, Side::Right)][side];
                let (t, summary) = (self.knots.around(i), &self.partition.summaries[i]);
                memory::reserve(counts, 1)?;
                boundaries.pass(t, summary, &mut self.work)?;
                counts.push(serve(from, t, summary, done, counts[done]));
            }
            (rows[side], served[side]) = (memory::copy(boundaries.after(count).0)?, counts[count]);
            outer_rss += boundaries.after(count).1;
        }
        Ok(FreeRange { knots, intervals, boundaries: rows, outer_rss, served })
    }

    /// Frees them in a window that is the whole domain.
    pub fn open_widely(&self, knots: Range<usize>) -> Result<FreeRange> {
        let none = || Boundaries::none(self.knots.order());
        let (intervals, boundaries) = (0..self.knots.intervals(), [none()?, none()?]);
        Ok(FreeRange { knots, intervals, boundaries, outer_rss: 0.0, served: [0; 2] })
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
        let (k, [left, right]) = (self.knots.order(), range.served);
        let window = change.t.windows(2 * k).zip(self.summaries_after(range, change));
        let left = (window.zip(range.intervals.start..))
            .fold(left, |served, ((t, summary), i)| serve(Side::Left, t, summary, i, served));
        left + right + range.knots.len() >= self.knots.dimension() + change.free.len()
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
        self.apply(range, change)
    }

    /// Makes a change of the present knots.
    pub fn apply(&mut self, range: FreeRange, change: PendingChange) -> Result<()> {
        let (old, beyond) = (range.knots, self.knots.intervals() - range.intervals.end);
        let Partition { cuts, summaries } = &mut self.partition;
        let growth = change.free.len().saturating_sub(old.len());
        memory::reserve(cuts, growth)?;
        memory::reserve(summaries, growth)?;
        self.knots.splice(old.clone(), change.knots())?;
        cuts.splice(old.start..old.end + 2, change.partition.cuts);
        summaries.splice(old.start..=old.end, change.partition.summaries);
        for (side, count) in [range.intervals.start, beyond].into_iter().enumerate() {
            self.boundaries[side].truncate(count);
            self.served[side].truncate(count + 1);
        }
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use knotfit_test_support::Random;

    use super::FactorCache;
    use crate::spline::KnotVector;
    use crate::{Fit, Options, lsq};

    #[test]
    fn a_local_change_is_possible_just_if_a_fresh_fit_is() {
        let (mut random, mut options, mut outcomes) = (Random::new(1), Options::new(), [0; 2]);
        for k in (1..=5).cycle().take(50) {
            // Coarse places make knots meet each other and the points.
            let x: Vec<f64> = (0..=32).filter(|_| random.below(3) > 0).map(f64::from).collect();
            options.set_order(k).unwrap().set_domain(0.0, 32.0).unwrap();
            let data = Fit::dataset(&x, &x, None, &options).unwrap();
            let basis = |knots: &[f64]| KnotVector::clamped(k, (0.0, 32.0), knots);
            let mut cache = FactorCache::new(&data, basis(&[]).unwrap(), None).unwrap();
            for _ in 0..100 {
                let (mut knots, new) =
                    (cache.knots().interior().to_vec(), 0.5 * (1 + random.below(63)) as f64);
                let start = knots.partition_point(|&knot| knot < new);
                let old = start..knots.len().min(start + random.below(2));
                knots.splice(old.clone(), [new]);
                if basis(&knots).is_ok() {
                    let proposal = cache.try_knots(&data, old, &[new]).unwrap();
                    assert_eq!(proposal.is_some(), lsq(&x, &x, None, &knots, &options).is_ok());
                    outcomes[usize::from(proposal.is_some())] += 1;
                    proposal.into_iter().for_each(|proposal| cache.accept(proposal).unwrap());
                }
            }
        }
        assert!(outcomes.iter().all(|&count| count > 500), "{outcomes:?}");
    }
}
