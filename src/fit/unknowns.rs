//! Which column of the banded problem each B-spline's coefficient is.
//!
//! In a periodic spline the last k − 1 coefficients repeat the first, which puts entries in the
//! corners of the matrix. Folding the ring of unknowns flat, as 0, n − 1, 1, n − 2, …, makes it
//! a band again, of twice the width. So periodic problems need no solver of their own.

use crate::error::{Error, Num, Result};
use crate::linalg::BandedQr;
use crate::memory;
use crate::spline::{Extrapolation, KnotVector, MAX_ORDER, Spline};

/// The entries of a row of the widest band, with one right side.
pub(super) const LONGEST_ROW: usize = 2 * MAX_ORDER;

#[derive(Clone, Copy, Debug)]
pub(super) struct Unknowns {
    order: usize,
    splines: usize,
    periodic: bool,
}

impl Unknowns {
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

    /// Adds a row of `order` entries on the B-splines from `first` on, and its right side.
    pub fn add_row(&self, factor: &mut BandedQr, first: usize, row: &[f64]) {
        let (start, mut placed) = self.place(first, &row[..self.order]);
        placed[self.width()] = row[self.order];
        factor.add_rows(start, &placed[..=self.width()]);
    }

    /// The spline on `knots` that has these values of the unknowns.
    pub fn spline(&self, knots: KnotVector, values: Vec<f64>) -> Result<Spline> {
        if !self.periodic {
            return Spline::from_parts(knots, values);
        }
        let coefficients = memory::collect((0..self.splines).map(|j| values[self.column(j)]))?;
        Ok(Spline::from_parts(knots, coefficients)?.with_extrapolation(Extrapolation::Periodic))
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
        let dependent = (0..factor.columns()).find(|&j| factor.is_dependent(j));
        dependent.map_or(Ok(()), |column| Err(self.undetermined(knots, column, remedy)))
    }
}

/// The indices below `length` from both ends inwards, the order in which rows on a ring keep
/// near the front of the band.
pub(super) fn inwards(length: usize) -> impl Iterator<Item = usize> {
    (0..length).map(move |i| if i % 2 == 0 { i / 2 } else { length - 1 - i / 2 })
}
