//! Which column of the banded problem each B-spline's coefficient is.
//!
//! In a periodic spline the last k − 1 coefficients repeat the first, which puts entries in the
//! corners of the matrix. Folding the ring of unknowns flat, as 0, n − 1, 1, n − 2, …, makes it
//! a band again, of twice the width. So periodic problems need no solver of their own.

use crate::data::Rows;
use crate::error::{Error, Num, Result};
use crate::linalg::{BandedQr, condition};
use crate::memory;
use crate::spline::{Extrapolation, KnotVector, MAX_ORDER, Spline};

/// The entries of a row of the widest band, with one right side.
pub(crate) const LONGEST_ROW: usize = 2 * MAX_ORDER;

#[derive(Clone, Copy, Debug)]
pub(crate) struct ColumnMap {
    order: usize,
    splines: usize,
    pub periodic: bool,
}

impl ColumnMap {
    pub fn new(order: usize, splines: usize, periodic: bool) -> Self {
        Self { order, splines, periodic }
    }

    pub fn of(knots: &KnotVector, periodic: bool) -> Self {
        Self::new(knots.order(), knots.dimension(), periodic)
    }

    pub fn count(&self) -> usize {
        if self.periodic { self.splines + 1 - self.order } else { self.splines }
    }

    pub fn width(&self) -> usize {
        if self.periodic { self.count().min(2 * self.order - 1) } else { self.order }
    }

    /// A problem in these unknowns with one right side and no rows yet.
    pub fn empty_factor(&self) -> Result<BandedQr> {
        BandedQr::new(self.count(), self.width(), 1)
    }

    /// The column of a B-spline.
    pub fn column(&self, spline: usize) -> usize {
        if !self.periodic {
            return spline;
        }
        // The fold runs through the middle of the B-splines that straddle the ends.
        let (n, half) = (self.count(), self.order / 2);
        let place = match spline.checked_sub(half) {
            Some(place) if place < n => place,
            _ => (spline + half * (n - 1)) % n,
        };
        if 2 * place < n { 2 * place } else { 2 * (n - place) - 1 }
    }

    /// The first column of a row on the `order` B-splines from `first` on. Along the domain of
    /// a periodic spline it rises to the middle, and then falls.
    #[inline(always)]
    pub fn start(&self, first: usize) -> usize {
        (first..first + self.order).map(|spline| self.column(spline)).min().unwrap_or_default()
    }

    /// Entries on the B-splines from `first` on, as a row of the band and its first column.
    pub fn place(&self, first: usize, entries: &[f64]) -> (usize, [f64; LONGEST_ROW]) {
        let mut row = [0.0; LONGEST_ROW];
        let start = self.start(first);
        (first..)
            .zip(entries)
            .for_each(|(spline, entry)| row[self.column(spline) - start] += entry);
        (start, row)
    }

    /// The indices of so many intervals or rows, in the order that keeps each near the front of
    /// the band: on a ring, from both ends inwards.
    pub fn banded_order(self, length: usize) -> impl Iterator<Item = usize> {
        (0..length).map(move |i| match (self.periodic, i % 2) {
            (false, _) => i,
            (true, 0) => i / 2,
            (true, _) => length - 1 - i / 2,
        })
    }

    /// Adds rows of `order` entries on the B-splines from `first` on, each with its right side.
    pub fn add_rows(&self, factor: &mut BandedQr, first: usize, rows: &[f64]) {
        if !self.periodic {
            return factor.add_rows(first, rows);
        }
        for (entries, sides) in Rows::new(self.order, rows).iter() {
            let (start, mut placed) = self.place(first, entries);
            placed[self.width()] = sides[0];
            factor.add_rows(start, &placed[..=self.width()]);
        }
    }

    /// A band of width `order` on the B-splines, as one on the unknowns.
    pub fn folded(&self, band: BandedQr) -> Result<BandedQr> {
        if !self.periodic {
            return Ok(band);
        }
        let mut folded = self.empty_factor()?;
        self.banded_order(band.columns()).for_each(|j| self.add_rows(&mut folded, j, band.row(j)));
        Ok(folded)
    }

    /// The coefficient of each B-spline, given the values of the unknowns.
    pub fn coefficients(&self, values: Vec<f64>) -> Result<Vec<f64>> {
        match self.periodic {
            true => memory::collect((0..self.splines).map(|j| values[self.column(j)])),
            false => Ok(values),
        }
    }

    /// The spline on `knots` that has these values of the unknowns.
    pub fn spline(&self, knots: KnotVector, values: Vec<f64>) -> Result<Spline> {
        let spline = Spline::from_parts(knots, self.coefficients(values)?)?;
        Ok(if self.periodic { spline.with_extrapolation(Extrapolation::Periodic) } else { spline })
    }

    /// The error for a column that the data leave free.
    pub fn undetermined(&self, knots: &KnotVector, column: usize, remedy: &str) -> Error {
        let j = (0..self.splines).find(|&j| self.column(j) == column).unwrap_or_default();
        Error::Undetermined(format!(
            "the data do not determine the spline on the interval ({}, {}); {remedy}",
            Num(knots.all()[j]),
            Num(knots.all()[j + self.order])
        ))
    }

    /// Refuses a factor with a column that depends on the others.
    pub fn check_pivots(&self, factor: &BandedQr, knots: &KnotVector, remedy: &str) -> Result<()> {
        let dependent = (0..factor.columns()).find(|&j| condition::is_dependent(factor, j));
        dependent.map_or(Ok(()), |column| Err(self.undetermined(knots, column, remedy)))
    }
}
