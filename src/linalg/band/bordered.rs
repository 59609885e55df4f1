//! The factor of rows that come in any order, a few of which may be too wide for a band.
//!
//! With R the factor of the band and C the wide rows, RᵀR + CᵀC = Rᵀ(I + V·Vᵀ)R for
//! V = R⁻ᵀCᵀ, and the middle is dealt with by an orthogonal factorisation of V over I: Golub's
//! method, as in Cox 1975, §9.5.

use std::iter::successors;

use super::covariance::{leading_roots, variance_of};
use super::givens::BandedQr;
use super::householder::{BLOCK_ROWS, Feeder};
use crate::error::Result;
use crate::linalg::dense::{add_multiple, dot};
use crate::memory;

/// Marks the end of a list of rows.
const NONE: usize = usize::MAX;

/// A difference that is at least this share of its terms has lost at most three of their digits.
const LEAST_REMAINDER: f64 = 1e-3;

/// Rows with a right side, which together are min ‖A·x − b‖. Those in the band must
/// determine x by themselves.
#[derive(Debug)]
pub struct BorderedQr {
    band: BandedQr,
    /// The rows for the band, as it takes them. They are chained into a list for each first
    /// column, since the band is only fast in that order.
    waiting: Vec<f64>,
    heads: Vec<usize>,
    links: Vec<usize>,
    /// For each wide row a column of V over I, and after `finish` an orthonormal basis of those.
    basis: Vec<Vec<f64>>,
    /// For each wide row its right side, and after `finish` the multiple of its basis vector
    /// that corrects the band's.
    sides: Vec<f64>,
    /// After `finish`, log₂ of the factor by which the wide rows multiply the determinant.
    border_log: f64,
}

impl BorderedQr {
    /// An empty factor for a row of `width` entries in each column, and rows of these `widths`.
    pub fn new(columns: usize, width: usize, widths: impl Iterator<Item = usize>) -> Result<Self> {
        Ok(Self {
            band: BandedQr::new(columns, cheapest_width(columns, width, widths)?, 1)?,
            waiting: vec![],
            heads: memory::filled(NONE, columns)?,
            links: vec![],
            basis: vec![],
            sides: vec![],
            border_log: 0.0,
        })
    }

    pub fn clear(&mut self) {
        self.waiting.clear();
        self.heads.fill(NONE);
        self.links.clear();
        self.basis.clear();
        self.sides.clear();
        self.border_log = 0.0;
    }

    /// Adds `weight` times a row and its right side.
    #[inline]
    pub fn add(&mut self, first: usize, row: &[f64], side: f64, weight: f64) -> Result<()> {
        let (start, width) = (self.waiting.len(), self.band.width());
        if row.len() > width {
            let mut wide = memory::zeros(self.band.columns())?;
            add_multiple(&mut wide[first..], weight, row);
            memory::push(&mut self.basis, wide)?;
            return memory::push(&mut self.sides, weight * side);
        }
        memory::reserve(&mut self.waiting, width + 1)?;
        self.waiting.extend(row.iter().map(|entry| weight * entry));
        self.waiting.resize(start + width, 0.0);
        self.waiting.push(weight * side);
        let previous = std::mem::replace(&mut self.heads[first], self.links.len());
        memory::push(&mut self.links, previous)
    }

    /// Adds `weight` times the identity, which keeps a solution near 0 where nothing else holds it.
    pub fn damp(&mut self, weight: f64) -> Result<()> {
        (0..self.band.columns()).try_for_each(|j| self.add(j, &[1.0], 0.0, weight))
    }

    /// Factors the rows that have been added.
    pub fn finish(&mut self) -> Result<()> {
        self.factor_band()?;
        let wide = self.basis.len();
        if wide == 0 {
            return Ok(());
        }
        let band_side = self.band_side()?;
        for i in 0..wide {
            let (done, rest) = self.basis.split_at_mut(i);
            let column = &mut rest[0];
            self.band.forward_substitute(column);
            let mut side = self.sides[i] - dot(column, &band_side);
            memory::reserve(column, wide)?;
            column.extend((0..wide).map(|j| f64::from(i == j)));
            project_off(done, column, |j, along| side -= along * self.sides[j]);
            let length = dot(column, column).sqrt();
            column.iter_mut().for_each(|entry| *entry /= length);
            self.sides[i] = side / length;
            self.border_log += length.log2();
        }
        Ok(())
    }

    fn factor_band(&mut self) -> Result<()> {
        let (n, width, stride) = (self.band.columns(), self.band.width(), self.band.stride());
        let (links, waiting) = (&self.links, &self.waiting);
        let list = |head: usize| {
            let listed = |row: usize| (row != NONE).then_some(row);
            successors(listed(head), move |&row| listed(links[row]))
                .map(|row| &waiting[row * stride..][..stride])
        };
        if width > BLOCK_ROWS {
            let mut feeder = Feeder::new(n, width)?;
            for (first, &head) in self.heads.iter().enumerate() {
                list(head).for_each(|row| feeder.push(first, 1.0, &row[..width], row[width]));
            }
            self.band = feeder.finish();
            return Ok(());
        }
        self.band.reset(n)?;
        // The band takes several rows at once much faster than one by one.
        let mut batch = memory::with_capacity(BandedQr::BATCH * stride)?;
        for (first, &head) in self.heads.iter().enumerate() {
            let mut rows = list(head).peekable();
            while rows.peek().is_some() {
                batch.clear();
                rows.by_ref().take(BandedQr::BATCH).for_each(|row| batch.extend_from_slice(row));
                self.band.add_rows(first, &batch);
            }
        }
        Ok(())
    }

    /// log₂ of the root of det(AᵀA).
    pub fn log_determinant(&self) -> f64 {
        let pivots = (0..self.band.columns()).map(|j| self.band.row(j)[0].abs());
        self.border_log + pivots.map(f64::log2).sum::<f64>()
    }

    fn band_side(&self) -> Result<Vec<f64>> {
        memory::collect((0..self.band.columns()).map(|j| self.band.row(j)[self.band.width()]))
    }

    /// The least-squares solution and its sum of squares.
    pub fn least_squares(&self) -> Result<(Vec<f64>, f64)> {
        let mut x = self.band_side()?;
        self.basis.iter().zip(&self.sides).for_each(|(u, &side)| add_multiple(&mut x, side, u));
        self.band.back_substitute(&mut x);
        Ok((x, self.band.rss(0) + dot(&self.sides, &self.sides)))
    }

    /// Replaces v by (AᵀA)⁻¹·v.
    pub fn solve(&self, v: &mut [f64]) -> Result<()> {
        if self.basis.is_empty() {
            self.band.solve_normal(v);
            return Ok(());
        }
        let half = self.half_solved(0, v)?;
        v.copy_from_slice(&half[..v.len()]);
        self.band.back_substitute(v);
        Ok(())
    }

    /// rowᵀ·(AᵀA)⁻¹·row, as a sum of squares.
    fn inverse_form(&self, first: usize, row: &[f64]) -> Result<f64> {
        self.half_solved(first, row).map(|half| dot(&half, &half))
    }

    /// The part of R⁻ᵀ·row that the wide rows leave.
    fn half_solved(&self, first: usize, row: &[f64]) -> Result<Vec<f64>> {
        let n = self.band.columns();
        let mut half = memory::zeros(n + self.basis.len())?;
        add_multiple(&mut half[first..n], 1.0, row);
        self.band.forward_substitute(&mut half[..n]);
        project_off(&self.basis, &mut half, |_, _| ());
        Ok(half)
    }

    /// Whether all the rows lie in a band of this width.
    pub fn is_band_of(&self, width: usize) -> bool {
        self.basis.is_empty() && self.band.width() == width
    }

    pub fn into_band(self) -> BandedQr {
        self.band
    }
}

/// The covariance (AᵀA)⁻¹ of a finished factor: that of its band, less a term v·vᵀ for each wide
/// row. So the variance of a short row need not cost a pass over the band.
#[derive(Debug)]
pub struct BorderedCovariance {
    pub factor: BorderedQr,
    roots: Vec<f64>,
    terms: Vec<Vec<f64>>,
}

impl BorderedCovariance {
    /// For rows of this `length`, which is at most the width of the band.
    pub fn new(factor: BorderedQr, length: usize) -> Result<Self> {
        let terms = memory::try_collect(factor.basis.iter().map(|u| {
            let mut term = memory::copy(&u[..factor.band.columns()])?;
            factor.band.back_substitute(&mut term);
            Ok(term)
        }))?;
        Ok(Self { roots: leading_roots(&factor.band, length)?, terms, factor })
    }

    /// rowᵀ·(AᵀA)⁻¹·row. Where the wide rows all but fix that combination, the difference would
    /// cancel, and the pass is made after all.
    pub fn inverse_form(&self, first: usize, row: &[f64]) -> Result<f64> {
        let size = row.len().pow(2);
        let of_band = variance_of(&self.roots[first * size..][..size], row);
        let rest = self.terms.iter().fold(of_band, |rest, v| rest - dot(row, &v[first..]).powi(2));
        match rest.is_finite() && rest >= LEAST_REMAINDER * of_band {
            true => Ok(rest),
            false => self.factor.inverse_form(first, row),
        }
    }
}

/// Takes the parts along orthonormal vectors out of v, and reports each. The second pass
/// makes what is left orthogonal to them however little it is.
fn project_off(basis: &[Vec<f64>], v: &mut [f64], mut report: impl FnMut(usize, f64)) {
    for _ in 0..2 {
        for (j, u) in basis.iter().enumerate() {
            let along = dot(u, v);
            add_multiple(v, -along, u);
            report(j, along);
        }
    }
}

/// The width, at least `least`, that costs the fewest operations when wider rows stay out.
fn cheapest_width(n: usize, least: usize, widths: impl Iterator<Item = usize>) -> Result<usize> {
    let mut rows = n;
    let mut wide = memory::collect(widths.inspect(|_| rows += 1).filter(|&width| width > least))?;
    wide.sort_unstable_by(|a, b| b.cmp(a));
    let cost = |&(outside, width): &(usize, usize)| {
        let (outside, width) = (outside as f64, width as f64);
        rows as f64 * width * width + (n as f64 + outside) * outside * (outside + width)
    };
    let choices = wide.into_iter().chain([least]).enumerate();
    Ok(choices.min_by(|a, b| cost(a).total_cmp(&cost(b))).map_or(least, |(_, width)| width))
}
