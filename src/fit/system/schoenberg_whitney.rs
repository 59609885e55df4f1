//! Whether the data determine the spline: Cox's scan of the Schoenberg–Whitney conditions
//! (1975, §7.1).
//!
//! They do if each B-spline can be given a distinct x of its own at which it is not zero.
//! Handing out the points from left to right gives as many as possible, and that is the rank.

use std::ops::Range;

use super::Bridging;
use crate::data::Summary;
use crate::error::{Error, Num};
use crate::spline::{KnotVector, Side};

/// How far the data determine the coefficients.
#[derive(Clone, Debug)]
pub(crate) struct Coverage {
    /// The rank of the least-squares problem.
    pub rank: usize,
    /// The first run of B-splines that has too few points, and the number that it has.
    shortage: Option<(Range<usize>, usize)>,
}

impl Coverage {
    /// A coverage that reports this rank and blames no interval.
    pub fn without_shortage(rank: usize) -> Self {
        Self { rank, shortage: None }
    }

    /// Scans the summary of every interval in turn, empty ones included.
    pub fn of<'s>(knots: &KnotVector, summaries: impl Iterator<Item = &'s Summary>) -> Self {
        let (k, mut coverage) = (knots.order(), Self::without_shortage(0));
        // B-splines from `next` on still need a point; those from `run` on took every one offered.
        let (mut next, mut run) = (0, 0);
        let (mut multiplicity, mut dimension) = (k, 0);
        for (i, summary) in summaries.enumerate() {
            let (left, right) = knots.ends(i);
            for live in live_at_sites(k, multiplicity, (left, right), summary) {
                let live = i + live.start..i + live.end;
                if next < live.start {
                    coverage.shortage.get_or_insert((run..live.start, next - run));
                    next = live.start;
                }
                if next < live.end {
                    (next, coverage.rank) = (next + 1, coverage.rank + 1);
                } else {
                    run = next;
                }
            }
            if next == i + k && summary.rank() == k {
                run = next;
            }
            multiplicity = if left == right { multiplicity + 1 } else { 1 };
            dimension = i + k;
        }
        if next < dimension {
            coverage.shortage.get_or_insert((run..dimension, next - run));
        }
        coverage
    }

    pub fn is_full(&self) -> bool {
        self.shortage.is_none()
    }

    /// The error that names the place where points are missing, if there is one.
    pub fn error(&self, knots: &KnotVector, bridging: Bridging) -> Option<Error> {
        let (splines, points) = self.shortage.as_ref()?;
        let (from, to) = (knots.all()[splines.start], knots.all()[splines.end - 1 + knots.order()]);
        let (needed, points) = match (from, to) == knots.domain() {
            true => (knots.dimension(), self.rank),
            false => (splines.len(), *points),
        };
        let remedy =
            if self.rank == 0 { "add points".into() } else { bridging.remedy(knots, false) };
        Some(Error::Undetermined(format!(
            "the data do not determine the spline on the interval ({}, {}): it needs {needed} distinct \
             point{} there, got {points}; {remedy}",
            Num(from),
            Num(to),
            if needed == 1 { "" } else { "s" },
        )))
    }
}

/// The scan from one side, an interval at a time. `served` B-splines in a row from that side have
/// a point in the `passed` intervals; returns their number after the next, whose knots are `t`.
///
/// The data determine the spline if the scans from the two sides, wherever they meet, have served
/// all the B-splines between them.
pub(crate) fn serve(
    side: Side,
    t: &[f64],
    summary: &Summary,
    passed: usize,
    served: usize,
) -> usize {
    let k = t.len() / 2;
    // A B-spline that has been passed without a point gets none.
    let Some(ahead) = served.checked_sub(passed) else { return served };
    // At a point inside the interval, no B-spline vanishes.
    if t[k - 1] < summary.hull().0 && summary.hull().1 < t[k] {
        return passed + k.min(ahead + summary.rank());
    }
    let multiplicity = t[..k].iter().rev().take_while(|&&knot| knot == t[k - 1]).count();
    let sites = live_at_sites(k, multiplicity, (t[k - 1], t[k]), summary);
    let take = |next: usize, live: Range<usize>| next + usize::from(live.contains(&next));
    passed
        + match side {
            Side::Left => sites.fold(ahead, take),
            Side::Right => sites.rev().map(|live| k - live.end..k - live.start).fold(ahead, take),
        }
}

/// For each distinct x of an interval, up to k, which of its B-splines do not vanish there.
/// `multiplicity` is that of its left end.
fn live_at_sites(
    k: usize,
    multiplicity: usize,
    (left, right): (f64, f64),
    summary: &Summary,
) -> impl DoubleEndedIterator<Item = Range<usize>> {
    let ((lo, hi), sites) = (summary.hull(), summary.rank());
    (0..sites).map(move |site| match site {
        0 if lo == left => 0..k.saturating_sub(multiplicity).max(1),
        _ if hi == right && site + 1 == sites => k - 1..k,
        _ => 0..k,
    })
}
