//! Whether the data determine the spline: Cox's scan of the Schoenberg–Whitney conditions
//! (1975, §7.1).
//!
//! They do if each B-spline can be given a distinct x of its own at which it is not zero.
//! Handing out the points from left to right gives as many as possible, and that is the rank.

use std::ops::Range;

use super::Bridging;
use crate::data::Summary;
use crate::error::{Error, Num};
use crate::spline::KnotVector;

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

    /// That of a whole knot vector.
    pub fn of<'s>(knots: &KnotVector, summaries: impl Iterator<Item = &'s Summary>) -> Self {
        Self::scan(
            knots.order(),
            summaries.enumerate().map(|(i, summary)| (knots.ends(i), summary)),
        )
    }

    /// Scans the ends and the summary of every interval in turn, empty ones included.
    pub fn scan<'s>(k: usize, intervals: impl Iterator<Item = ((f64, f64), &'s Summary)>) -> Self {
        let mut coverage = Self::without_shortage(0);
        // B-splines from `next` on still need a point; those from `run` on took every one offered.
        let (mut next, mut run) = (0, 0);
        let (mut multiplicity, mut dimension) = (k, 0);
        for (i, ((left, right), summary)) in intervals.enumerate() {
            let (lo, hi) = summary.hull();
            for site in 0..summary.rank() {
                // The B-splines that do not vanish at this site.
                let live = match site {
                    0 if lo == left => i..i + k.saturating_sub(multiplicity).max(1),
                    _ if hi == right && site + 1 == summary.rank() => i + k - 1..i + k,
                    _ => i..i + k,
                };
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
