//! The least-squares system of a periodic spline.

use super::System;
use super::coverage::Coverage;
use super::unknowns::{Unknowns, inwards};
use crate::data::Summary;
use crate::error::Result;
use crate::memory;
use crate::spline::KnotVector;

impl<'a> System<'a> {
    /// As [`System::assemble`], on periodic knots and in their folded [`Unknowns`].
    pub(super) fn assemble_periodic(knots: &'a KnotVector, summaries: &[Summary]) -> Result<Self> {
        let (k, unknowns) = (knots.order(), Unknowns::of(knots, true));
        let mut factor = unknowns.empty_factor()?;
        let mut buffer = memory::zeros(k * (k + 1))?;
        for i in inwards(summaries.len()) {
            for row in summaries[i].design_rows(knots.around(i), &mut buffer).chunks_exact(k + 1) {
                unknowns.add_row(&mut factor, i, row);
            }
            factor.add_rss(0, summaries[i].rss());
        }
        // On a ring, the Schoenberg–Whitney conditions do not settle the rank.
        let rank = (0..factor.columns()).filter(|&j| !factor.is_dependent(j)).count();
        Ok(Self { knots, factor, coverage: without_shortage(rank) })
    }
}

/// A coverage that reports this rank and blames no interval.
pub(super) fn without_shortage(rank: usize) -> Coverage {
    let mut coverage = Coverage::scan(1, std::iter::empty());
    coverage.rank = rank;
    coverage
}
