//! Sharing the knots out among the windows: a knapsack problem, for every change in their total.

use std::ops::Range;

use super::minima::MinimaByCount;
use crate::error::Result;
use crate::knots::objective::{KnotSet, Misfit};
use crate::knots::tuning::MOST_CARRIED;
use crate::memory;

/// A window's knots among all the knots, and its misfit on them.
pub(crate) type WindowStart = (Range<usize>, Misfit);

/// A table by dynamic programming. Its columns are the changes from −`reach` to `reach`.
pub(crate) struct Allocation<'a> {
    windows: &'a [MinimaByCount<'a>],
    starts: &'a [WindowStart],
    reach: usize,
    /// The least change in misfit over all the windows, in each column.
    totals: Vec<Option<Misfit>>,
    /// For each window and column, which of its counts gave the least total so far.
    choices: Vec<u8>,
}

impl<'a> Allocation<'a> {
    pub fn solve(windows: &'a [MinimaByCount], starts: &'a [WindowStart]) -> Result<Self> {
        let reach = MOST_CARRIED.min(windows.iter().map(|minima| minima.bests().count()).sum());
        let columns = 2 * reach + 1;
        let mut totals = memory::filled(None, columns)?;
        totals[reach] = Some(Misfit::default());
        let mut choices = memory::filled(0, columns * windows.len())?;
        for ((minima, (free, start)), choices) in
            windows.iter().zip(starts).zip(choices.chunks_exact_mut(columns))
        {
            let before = std::mem::replace(&mut totals, memory::filled(None, columns)?);
            for (choice, set) in (0..).zip(minima.bests()) {
                for (column, total) in before.iter().enumerate() {
                    let column = (column + set.knots.len()).wrapping_sub(free.len());
                    if let (Some(total), Some(least)) = (total, totals.get_mut(column))
                        && let total = *total + (set.misfit - *start)
                        && least.is_none_or(|least| total < least)
                    {
                        (*least, choices[column]) = (Some(total), choice);
                    }
                }
            }
        }
        Ok(Self { windows, starts, reach, totals, choices })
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
        for ((minima, (free, _)), choices) in
            self.windows.iter().zip(self.starts).zip(choices).rev()
        {
            let chosen = minima.bests().nth(choices[column].into());
            let new = chosen.map_or(&old[free.clone()], |set: &KnotSet| &set.knots);
            knots.extend(new.iter().chain(&old[free.end..end]).rev());
            (column, end) = (column + free.len() - new.len(), free.start);
        }
        knots.extend(old[..end].iter().rev());
        knots.reverse();
        Ok(knots)
    }
}
