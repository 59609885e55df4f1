//! Choosing one rung from each ladder, for every change in the total number of knots.

use std::ops::Range;

use super::ladder::Ladder;
use super::window::{Layout, Misfit};
use crate::error::Result;
use crate::memory;

/// The most knots that are carried past a window, and so added or removed in all. The limit
/// keeps the work in proportion to the number of windows.
const CARRIED: usize = 256;

/// A window's knots among all the knots, and its misfit on them.
pub(super) type Start = (Range<usize>, Misfit);

/// A table by dynamic programming. Its columns are the changes from −`reach` to `reach`.
pub(super) struct Knapsack<'a> {
    ladders: &'a [Ladder<'a>],
    starts: &'a [Start],
    reach: usize,
    /// The least change in misfit over all the windows, in each column.
    totals: Vec<Option<Misfit>>,
    /// For each window and column, which of its rungs gave the least total so far.
    choices: Vec<u8>,
}

impl<'a> Knapsack<'a> {
    pub fn solve(ladders: &'a [Ladder], starts: &'a [Start]) -> Result<Self> {
        let reach = CARRIED.min(ladders.iter().map(|ladder| ladder.bests().count()).sum());
        let columns = 2 * reach + 1;
        let mut totals = memory::filled(None, columns)?;
        totals[reach] = Some(Misfit::default());
        let mut choices = memory::filled(0, columns * ladders.len())?;
        for ((ladder, (free, start)), choices) in
            ladders.iter().zip(starts).zip(choices.chunks_exact_mut(columns))
        {
            let before = std::mem::replace(&mut totals, memory::filled(None, columns)?);
            for (rung, layout) in (0..).zip(ladder.bests()) {
                for (column, total) in before.iter().enumerate() {
                    let column = (column + layout.knots.len()).wrapping_sub(free.len());
                    if let (Some(total), Some(least)) = (total, totals.get_mut(column))
                        && let total = *total + (layout.misfit - *start)
                        && least.is_none_or(|least| total < least)
                    {
                        (*least, choices[column]) = (Some(total), rung);
                    }
                }
            }
        }
        Ok(Self { ladders, starts, reach, totals, choices })
    }

    /// Each possible change in the number of knots, with the least change in misfit, as it
    /// would be if the windows did not affect each other.
    pub fn changes(&self) -> impl Iterator<Item = (isize, Misfit)> {
        (-(self.reach as isize)..)
            .zip(&self.totals)
            .filter_map(|(change, total)| Some((change, (*total)?)))
    }

    /// All the knots after one of those changes.
    pub fn knots(&self, old: &[f64], change: isize) -> Result<Vec<f64>> {
        let mut knots = memory::with_capacity(old.len().saturating_add_signed(change))?;
        let (mut column, mut end) = (self.reach.saturating_add_signed(change), old.len());
        let choices = self.choices.chunks_exact(self.totals.len());
        for ((ladder, (free, _)), choices) in
            self.ladders.iter().zip(self.starts).zip(choices).rev()
        {
            let chosen = ladder.bests().nth(choices[column].into());
            let new = chosen.map_or(&old[free.clone()], |layout: &Layout| &layout.knots);
            knots.extend(new.iter().chain(&old[free.end..end]).rev());
            (column, end) = (column + free.len() - new.len(), free.start);
        }
        knots.extend(old[..end].iter().rev());
        knots.reverse();
        Ok(knots)
    }
}
