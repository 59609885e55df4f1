//! A square, stepped-banded system by elimination with interchanges (Cox 1975, §2.13).
//!
//! With as many equations as unknowns there is no misfit for rotations to preserve. Elimination
//! then needs no roots and fills in less, which makes it several times faster than
//! [`super::givens`]. Only the non-zero part of each finished row is kept.

use crate::error::Result;
use crate::memory;

/// The widest row, with its right side.
const LONGEST: usize = 64;

pub(crate) struct Elimination {
    columns: usize,
    width: usize,
    /// The rows that later equations can still change, each from its pivot on and then its
    /// right side. The one for column j is at j modulo their number.
    open: Vec<[f64; LONGEST]>,
    /// The finished rows over their pivots: the entries after the pivot, how many of them there
    /// are, and the right sides.
    entries: Vec<f64>,
    lengths: Vec<u8>,
    sides: Vec<f64>,
    least_pivot: f64,
    singular: Option<usize>,
}

impl Elimination {
    /// A system in which a pivot of at most `least_pivot` counts as zero.
    pub fn new(columns: usize, width: usize, least_pivot: f64) -> Result<Self> {
        debug_assert!(width < LONGEST);
        Ok(Self {
            columns,
            width,
            open: memory::filled([0.0; LONGEST], width.next_power_of_two())?,
            entries: memory::with_capacity(columns.saturating_mul(width))?,
            lengths: memory::with_capacity(columns)?,
            sides: memory::with_capacity(columns)?,
            least_pivot,
            singular: None,
        })
    }

    /// Adds an equation: `width` entries for the columns from `first` on, then its right side.
    /// `first` must never decrease. The row is used up.
    #[inline(always)]
    pub fn add(&mut self, first: usize, row: &mut [f64]) {
        let width = row.len() - 1;
        self.finish_before(first, width);
        let mask = self.open.len() - 1;
        for j in 0..width {
            if row[j] == 0.0 {
                continue;
            }
            let open = &mut self.open[(first + j) & mask];
            if row[j].abs() > open[0].abs() {
                (j..width).for_each(|i| (row[i], open[i - j]) = (open[i - j], row[i]));
                (row[width], open[width]) = (open[width], row[width]);
                if row[j] == 0.0 {
                    return;
                }
            }
            let multiple = row[j] / open[0];
            (j + 1..width).for_each(|i| row[i] -= multiple * open[i - j]);
            row[width] -= multiple * open[width];
        }
    }

    #[inline(always)]
    fn finish_before(&mut self, column: usize, width: usize) {
        while self.sides.len() < column {
            let (j, mask) = (self.sides.len(), self.open.len() - 1);
            let row = &mut self.open[j & mask][..=width];
            if row[0].abs() <= self.least_pivot {
                self.singular.get_or_insert(j);
            }
            let (length, scale) =
                ((1..width).rfind(|&i| row[i] != 0.0).unwrap_or(0), row[0].recip());
            row[1..=length].iter().for_each(|entry| self.entries.push(entry * scale));
            self.lengths.push(length as u8);
            self.sides.push(row[width] * scale);
            row.fill(0.0);
        }
    }

    /// The solution, or the first column that the equations leave free.
    pub fn solve(mut self) -> std::result::Result<Vec<f64>, usize> {
        self.finish_before(self.columns, self.width);
        if let Some(column) = self.singular {
            return Err(column);
        }
        let (mut solution, mut entries) = (self.sides, &self.entries[..]);
        for (j, &length) in self.lengths.iter().enumerate().rev() {
            let row;
            (entries, row) = entries.split_at(entries.len() - usize::from(length));
            let terms = row.iter().zip(&solution[j + 1..]).rev();
            solution[j] = terms.fold(solution[j], |rest, (entry, known)| rest - entry * known);
        }
        Ok(solution)
    }
}
