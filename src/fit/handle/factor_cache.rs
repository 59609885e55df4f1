//! A knot vector with the summaries of its intervals, on which a local change costs local work.
//!
//! Once the coefficients to the left of an interval are eliminated, all the points there act
//! on the rest through k − 1 rows: a **carry**. So do the points to the right. A trial change
//! of knots refactors only the intervals whose B-splines it alters, between two kept carries.

use std::ops::Range;

use crate::data::{Dataset, Rows, Summarizer, Summary};
use crate::error::Result;
use crate::fit::system::Coverage;
use crate::linalg::BandedQr;
use crate::memory;
use crate::spline::KnotVector;

#[derive(Debug)]
pub(crate) struct FactorCache {
    knots: KnotVector,
    /// Interval i holds the atoms from `cuts[i]` to `cuts[i + 1]`.
    cuts: Vec<usize>,
    summaries: Vec<Summary>,
    determined: bool,
    /// The carries of the first 0, 1, 2, … intervals from the left and from the right, as far
    /// as they are known. Each is k − 1 rows of a band, and then its rss.
    carries: [Vec<f64>; 2],
    trial: PendingChange,
    factor: BandedQr,
    rows: Rows<Vec<f64>>,
    summarizer: Summarizer,
}

#[derive(Clone, Copy, PartialEq)]
enum Side {
    Left,
    Right,
}

/// The change that was tried last.
#[derive(Debug, Default)]
struct PendingChange {
    /// The interior knots that go.
    old: Range<usize>,
    /// The intervals, as numbered before the change, whose B-splines it alters.
    window: Range<usize>,
    /// The knots around the window after the change.
    t: Vec<f64>,
    /// The cuts at the new knots, and the summaries on both sides of them.
    cuts: Vec<usize>,
    summaries: Vec<Summary>,
}

impl FactorCache {
    /// Summarises the intervals of `knots`. Those that hold the same atoms as an interval of
    /// `earlier` are copied from there.
    pub fn new(data: &Dataset, knots: KnotVector, earlier: Option<&Self>) -> Result<Self> {
        let interior = knots.interior().iter().map(|&knot| data.cut(knot));
        let cuts =
            memory::try_collect([Ok(0)].into_iter().chain(interior).chain([Ok(data.len())]))?;
        let mut summarizer = Summarizer::new(knots.order())?;
        let summaries = memory::try_collect(cuts.windows(2).map(|ends| {
            match earlier.and_then(|earlier| earlier.find(ends[0]..ends[1])) {
                Some(summary) => summary.try_clone(),
                None => data.summarize(ends[0]..ends[1], &mut summarizer),
            }
        }))?;
        Self::from_parts(knots, cuts, summaries, summarizer)
    }

    fn from_parts(
        knots: KnotVector,
        cuts: Vec<usize>,
        summaries: Vec<Summary>,
        summarizer: Summarizer,
    ) -> Result<Self> {
        let k = knots.order();

        Ok(Self {
            determined: Coverage::of(&knots, summaries.iter()).is_full(),
            carries: Default::default(),
            trial: PendingChange::default(),
            factor: BandedQr::new(0, k, 1)?,
            rows: Rows::buffer(k)?,
            knots,
            cuts,
            summaries,
            summarizer,
        })
    }

    pub fn try_clone(&self) -> Result<Self> {
        let summaries = memory::try_collect(self.summaries.iter().map(Summary::try_clone))?;
        let summarizer = Summarizer::new(self.knots.order())?;
        Self::from_parts(self.knots.try_clone()?, memory::copy(&self.cuts)?, summaries, summarizer)
    }

    pub fn knots(&self) -> &KnotVector {
        &self.knots
    }

    pub fn summaries(&self) -> &[Summary] {
        &self.summaries
    }

    /// Interval i holds the atoms from `cuts()[i]` to `cuts()[i + 1]`.
    pub fn cuts(&self) -> &[usize] {
        &self.cuts
    }

    /// The summary of exactly these atoms, if an interval holds them.
    fn find(&self, atoms: Range<usize>) -> Option<&Summary> {
        let i = self.cuts.partition_point(|&cut| cut <= atoms.start) - 1;
        let same = self.cuts[i] == atoms.start && self.cuts.get(i + 1) == Some(&atoms.end);
        same.then(|| &self.summaries[i])
    }

    /// The scaled least-squares rss if the interior knots `old` were replaced by `new`, or
    /// `None` if the data would not determine the spline. The new knots must ascend, lie
    /// inside the domain and not pass the neighbours. The chain stays as it is.
    pub fn try_knots(
        &mut self,
        data: &Dataset,
        old: Range<usize>,
        new: &[f64],
    ) -> Result<Option<f64>> {
        self.prepare_trial(data, old, new)?;
        if !self.stays_determined(self.trial.old.clone(), new, &self.trial.summaries) {
            return Ok(None);
        }
        let k = self.knots.order();
        let (outside_left, outside_right) = self.outside_window();
        self.extend_carries(Side::Left, outside_left)?;
        self.extend_carries(Side::Right, outside_right)?;

        let PendingChange { old, window, t, summaries: changed, .. } = &self.trial;
        let inside = (self.summaries[window.start..old.start].iter())
            .chain(changed)
            .chain(&self.summaries[old.end + 1..window.end]);
        let last = t.len() - 2 * k;
        self.factor.reset(last + k)?;
        add_carry(&mut self.factor, carry(&self.carries[0], k, outside_left));
        for (i, summary) in inside.enumerate() {
            self.factor
                .add_rows(i, summary.design_rows(&t[i..i + 2 * k], &mut self.rows).entries());
            self.factor.add_rss(0, summary.rss());
        }
        let (right_rows, right_rss) = carry(&self.carries[1], k, outside_right);
        let rows = &mut self.rows.entries_mut()[..right_rows.len()];
        unmirror(k, right_rows, rows);
        self.factor.add_rows(last, rows);
        let rss = self.factor.rss(0) + right_rss;
        Ok(rss.is_finite().then_some(rss))
    }

    /// Makes the change for which [`Self::try_knots`] has just returned an rss.
    pub fn accept(&mut self) -> Result<()> {
        let k = self.knots.order();
        let outside = self.outside_window();
        let PendingChange { old, window, t, cuts, summaries } = &mut self.trial;
        let growth = cuts.len().saturating_sub(old.len());
        memory::reserve(&mut self.cuts, growth)?;
        memory::reserve(&mut self.summaries, growth)?;
        self.knots.splice(old.clone(), &t[k + old.start - window.start..][..cuts.len()])?;
        self.cuts.splice(old.start + 1..old.end + 1, cuts.drain(..));
        self.summaries.splice(old.start..=old.end, summaries.drain(..));
        self.carries[0].truncate((outside.0 + 1) * carry_length(k));
        self.carries[1].truncate((outside.1 + 1) * carry_length(k));
        self.determined = true;
        Ok(())
    }

    /// The numbers of intervals to the left and to the right of the trial's window.
    fn outside_window(&self) -> (usize, usize) {
        (self.trial.window.start, self.summaries.len() - self.trial.window.end)
    }

    fn prepare_trial(&mut self, data: &Dataset, old: Range<usize>, new: &[f64]) -> Result<()> {
        let k = self.knots.order();
        let mut trial = std::mem::take(&mut self.trial);
        trial.window = self.window(&old);
        let all = self.knots.all();
        let t = [
            &all[trial.window.start..k + old.start],
            new,
            &all[k + old.end..trial.window.end + 2 * k - 1],
        ];
        trial.t.clear();
        memory::reserve(&mut trial.t, t.iter().map(|part| part.len()).sum())?;
        t.iter().for_each(|part| trial.t.extend_from_slice(part));

        trial.cuts.clear();
        for &knot in new {
            memory::push(&mut trial.cuts, data.cut(knot)?)?;
        }
        trial.summaries.clear();
        let mut start = self.cuts[old.start];
        for &end in trial.cuts.iter().chain([&self.cuts[old.end + 1]]) {
            let summary = match self.find(start..end) {
                Some(summary) => summary.try_clone()?,
                None => data.summarize(start..end, &mut self.summarizer)?,
            };
            memory::push(&mut trial.summaries, summary)?;
            start = end;
        }
        trial.old = old;
        self.trial = trial;
        Ok(())
    }

    /// Whether the data would determine the spline if the interior knots `old` were replaced by
    /// `new`, with the summaries `changed` on both sides of those.
    pub fn stays_determined(&self, old: Range<usize>, new: &[f64], changed: &[Summary]) -> bool {
        let k = self.knots.order();
        // Full intervals determine their own B-splines, and the others keep their points.
        let shields = |summary: &Summary| self.determined && summary.rank() == k;
        if changed.iter().all(shields) {
            return true;
        }
        let (left, right) = (&self.summaries[..old.start], &self.summaries[old.end + 1..]);
        let first = left.iter().rposition(shields).unwrap_or(0);
        let right = right.iter().position(shields).map_or(right, |last| &right[..=last]);
        let all = self.knots.all();
        let breaks =
            all[k - 1 + first..k + old.start].iter().chain(new).chain(&all[k + old.end..]).copied();
        let summaries = left[first..].iter().chain(changed).chain(right);
        Coverage::scan(k, breaks.clone().zip(breaks.skip(1)).zip(summaries)).is_full()
    }

    /// The intervals whose B-splines change with the interior knots `old`.
    pub fn window(&self, old: &Range<usize>) -> Range<usize> {
        // The B-splines of an interval depend on k − 2 knots beyond each of its ends.
        let reach = self.knots.order().saturating_sub(2);
        old.start.saturating_sub(reach)..self.summaries.len().min(old.end + 1 + reach)
    }

    /// The carries on both sides of some intervals: k − 1 rows on the B-splines of the first,
    /// and k − 1 on those of the last, each with its right side.
    pub fn carries_around(&mut self, window: Range<usize>) -> Result<[Vec<f64>; 2]> {
        let (k, outside_right) = (self.knots.order(), self.summaries.len() - window.end);
        self.extend_carries(Side::Left, window.start)?;
        self.extend_carries(Side::Right, outside_right)?;
        let mut left = memory::copy(carry(&self.carries[0], k, window.start).0)?;
        for (j, row) in left.chunks_exact_mut(k + 1).enumerate() {
            row[..k].rotate_right(j);
        }
        let mut right = memory::zeros(left.len())?;
        unmirror(k, carry(&self.carries[1], k, outside_right).0, &mut right);
        Ok([left, right])
    }

    /// Makes sure that the carry of the first `count` intervals from one side is known. From
    /// the right, everything is mirrored.
    fn extend_carries(&mut self, side: Side, count: usize) -> Result<()> {
        let k = self.knots.order();
        let (carries, length) = (&mut self.carries[side as usize], carry_length(k));
        memory::reserve(carries, ((count + 1) * length).saturating_sub(carries.len()))?;
        if carries.is_empty() {
            carries.resize(length, 0.0);
        }
        for done in carries.len() / length - 1..count {
            let i = if side == Side::Left { done } else { self.summaries.len() - 1 - done };
            let mut rows = self.summaries[i].design_rows(self.knots.around(i), &mut self.rows);
            if side == Side::Right {
                rows.mirror();
            }
            self.factor.reset(k)?;
            add_carry(&mut self.factor, carry(carries, k, done));
            self.factor.add_rows(0, rows.entries());
            (1..k).for_each(|j| carries.extend_from_slice(self.factor.row(j)));
            carries.push(self.factor.rss(0) + self.summaries[i].rss());
        }
        Ok(())
    }
}

fn carry_length(k: usize) -> usize {
    (k - 1) * (k + 1) + 1
}

/// The rows and the rss of the carry of `count` intervals.
fn carry(carries: &[f64], k: usize, count: usize) -> (&[f64], f64) {
    let (rows, rss) = carries[count * carry_length(k)..].split_at(carry_length(k) - 1);
    (rows, rss[0])
}

/// Starts an empty factor with a carry.
fn add_carry(factor: &mut BandedQr, (rows, rss): (&[f64], f64)) {
    for (j, row) in rows.chunks_exact(factor.stride()).enumerate() {
        factor.add_rows(j, row);
    }
    factor.add_rss(0, rss);
}

/// Restates the rows of a right carry on the k B-splines of the interval to its left.
fn unmirror(k: usize, carry: &[f64], rows: &mut [f64]) {
    rows.fill(0.0);
    for (j, (row, kept)) in rows.chunks_exact_mut(k + 1).zip(carry.chunks_exact(k + 1)).enumerate()
    {
        // Row j starts j columns from the right end, and runs leftwards.
        row[1..k - j].iter_mut().rev().zip(kept).for_each(|(entry, kept)| *entry = *kept);
        row[k] = kept[k];
    }
}
