//! A summary as a record of fixed length, and in other units: what a stream needs of it.

use smallvec::SmallVec;

use super::summary::Site;
use super::{Scale, Summary};
use crate::error::Result;
use crate::memory;
use crate::spline::MAX_ORDER;

/// A record starts with its form, its rss and its hull.
const PREFIX: usize = 4;

/// The form of a summary that keeps rows. Any other form is its number of sites.
const FACTORED: f64 = -1.0;

/// No scaled entry comes near this size, and sums of such squares cannot overflow.
const LARGEST_ENTRY: f64 = 1e140;

type Sites = SmallVec<[Site; MAX_ORDER]>;

impl Summary {
    /// The length of a record of order k: room for k rows, or for k sites.
    pub fn record_length(k: usize) -> usize {
        PREFIX + k * (k + 1).max(3)
    }

    /// Writes a record. One of zeros stands for no points.
    pub fn store(&self, record: &mut [f64]) {
        record.fill(0.0);
        let (prefix, entries) = record.split_at_mut(PREFIX);
        let form = self.bernstein_rows().map_or(self.rank() as f64, |_| FACTORED);
        prefix.copy_from_slice(&[form, self.rss(), self.hull().0, self.hull().1]);
        if let Some(rows) = self.bernstein_rows() {
            entries[..rows.len()].copy_from_slice(rows);
        }
        for (entry, site) in entries.as_chunks_mut().0.iter_mut().zip(self.sites()) {
            *entry = [site.x, site.w, site.y];
        }
    }

    /// Reads a record that `store` wrote.
    pub fn load(k: usize, record: &[f64]) -> Result<Self> {
        let (form, rss, hull, entries) =
            (record[0], record[1], (record[2], record[3]), &record[PREFIX..]);
        if form == FACTORED {
            return Self::from_rows(k, hull, &entries[..k * (k + 1)], rss);
        }
        let sites = entries.as_chunks().0.iter().map(|&[x, w, y]| Site { x, w, y });
        Self::from_sites(&sites.take(k.min(form as usize)).collect::<Sites>(), rss)
    }

    /// Reads a record of finite numbers from anywhere.
    pub fn load_checked(k: usize, record: &[f64]) -> Result<Self> {
        let summary = Self::load(k, record)?;
        let modest = |entry: f64| entry.abs() < LARGEST_ENTRY;
        let sound = match summary.bernstein_rows() {
            Some(rows) => summary.hull().0 < summary.hull().1 && rows.iter().copied().all(modest),
            None => {
                record[0] == summary.rank() as f64
                    && summary.sites().is_sorted_by(|a, b| a.x < b.x)
                    && summary.sites().all(|s| s.w > 0.0 && modest(s.w.sqrt() * s.y.abs().max(1.0)))
            }
        };
        ensure!(
            sound && modest(summary.rss().sqrt()),
            InvalidFormat,
            "the state holds an impossible summary"
        );
        Ok(summary)
    }

    /// The same summary under another scale.
    pub fn rescaled(&self, from: &Scale, to: &Scale) -> Result<Self> {
        if from == to || self.rank() == 0 {
            return self.try_clone();
        }
        let root = from.root_weight_unit / to.root_weight_unit;
        let (stretch, shift) = (from.y_unit / to.y_unit, (from.offset - to.offset) / to.y_unit);
        let rss = self.rss() * stretch * root * stretch * root;
        let Some(rows) = self.bernstein_rows() else {
            let sites = self.sites().map(|s| Site {
                x: s.x,
                w: s.w * root * root,
                y: s.y * stretch + shift,
            });
            return Self::from_sites(&sites.filter(|site| site.w > 0.0).collect::<Sites>(), rss);
        };
        let (k, mut rows) = (self.rank(), memory::copy(rows)?);
        for row in rows.chunks_exact_mut(k + 1) {
            // The Bernstein polynomials sum to 1.
            row[k] = row[k] * stretch + shift * row[..k].iter().sum::<f64>();
            row.iter_mut().for_each(|entry| *entry *= root);
        }
        Self::from_rows(k, self.hull(), &rows, rss)
    }
}
