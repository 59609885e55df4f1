//! The least-squares system of a periodic spline.

use super::System;
use super::coverage::Coverage;
use super::unknowns::Unknowns;
use crate::data::Summary;
use crate::error::{Num, Result};
use crate::linalg::BandedQr;
use crate::memory;
use crate::spline::KnotVector;

impl<'a> System<'a> {
    /// As [`System::assemble`], on periodic knots and in their folded [`Unknowns`].
    pub(super) fn assemble_periodic(knots: &'a KnotVector, summaries: &[Summary]) -> Result<Self> {
        let (k, unknowns) = (knots.order(), Unknowns::of(knots, true));
        let mut factor = unknowns.empty_factor()?;
        let mut buffer = memory::zeros(k * (k + 1))?;
        for i in unknowns.sequence(summaries.len()) {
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

/// Refuses a factor with a dependent column, naming its place and the `remedy`.
pub(super) fn check_pivots(
    factor: &BandedQr,
    knots: &KnotVector,
    unknowns: Unknowns,
    remedy: &str,
) -> Result<()> {
    if let Some(column) = (0..factor.columns()).find(|&j| factor.is_dependent(j)) {
        let (from, to) = unknowns.support(knots, column);
        bail!(
            Undetermined,
            "the data do not determine the spline on the interval ({}, {}); {remedy}",
            Num(from),
            Num(to)
        );
    }
    Ok(())
}
