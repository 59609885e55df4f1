//! A summary as a record of fixed length, and in other units: what a stream needs of it.

use smallvec::SmallVec;

use super::rows::{Rows, SIDES};
use super::scale::Scale;
use super::summary::{Site, Spares, Summary};
use crate::error::Result;
use crate::spline::MAX_ORDER;

/// A record starts with its form, its rss and its hull.
const PREFIX: usize = 4;

/// The form of a summary that keeps rows. Any other form is its number of sites.
const FACTORED: f64 = -1.0;

/// No scaled entry comes near this size, and sums of such squares cannot overflow.
const LARGEST_ENTRY: f64 = 1e140;

type Sites = SmallVec<[Site; MAX_ORDER]>;

/// The length of a record of order k: room for k rows, or for k sites.
pub(crate) fn length(k: usize) -> usize {
    PREFIX + k * (k + SIDES).max(3)
}

/// Writes a record. One of zeros stands for no points.
pub(crate) fn store(summary: &Summary, record: &mut [f64]) {
    record.fill(0.0);
    let (prefix, entries) = record.split_at_mut(PREFIX);
    let form = summary.bernstein_rows().map_or(summary.rank() as f64, |_| FACTORED);
    prefix.copy_from_slice(&[form, summary.rss(), summary.hull().0, summary.hull().1]);
    if let Some(rows) = summary.bernstein_rows() {
        entries[..rows.entries().len()].copy_from_slice(rows.entries());
    }
    for (entry, site) in entries.as_chunks_mut().0.iter_mut().zip(summary.sites()) {
        *entry = [site.x, site.w, site.y];
    }
}

/// Reads a record that `store` wrote.
pub(crate) fn load(k: usize, record: &[f64], spares: &mut Spares) -> Result<Summary> {
    let (form, rss, hull, entries) =
        (record[0], record[1], (record[2], record[3]), &record[PREFIX..]);
    if form == FACTORED {
        return spares.of_rows(k, hull, &entries[..k * (k + SIDES)], rss);
    }
    let sites = entries.as_chunks().0.iter().map(|&[x, w, y]| Site { x, w, y });
    spares.of_sites(&sites.take(k.min(form as usize)).collect::<Sites>(), rss)
}

/// Reads a record of finite numbers from anywhere.
pub(crate) fn load_checked(k: usize, record: &[f64]) -> Result<Summary> {
    let summary = load(k, record, &mut Spares::default())?;
    let modest = |entry: f64| entry.abs() < LARGEST_ENTRY;
    let sound = match summary.bernstein_rows() {
        Some(rows) => {
            summary.hull().0 < summary.hull().1 && rows.entries().iter().copied().all(modest)
        }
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
pub(crate) fn rescaled(
    summary: &Summary,
    (from, to): (&Scale, &Scale),
    spares: &mut Spares,
) -> Result<Summary> {
    if from == to || summary.rank() == 0 {
        return spares.copy(summary, summary.rss());
    }
    let root = from.root_weight_unit / to.root_weight_unit;
    let (stretch, shift) = (from.y_unit / to.y_unit, (from.offset - to.offset) / to.y_unit);
    let rss = summary.rss() * stretch * root * stretch * root;
    let Some(rows) = summary.bernstein_rows() else {
        let sites = summary.sites().map(|s| Site {
            x: s.x,
            w: s.w * root * root,
            y: s.y * stretch + shift,
        });
        return spares.of_sites(&sites.filter(|site| site.w > 0.0).collect::<Sites>(), rss);
    };
    let entries = &mut [0.0; MAX_ORDER * (MAX_ORDER + SIDES)][..rows.entries().len()];
    entries.copy_from_slice(rows.entries());
    let mut rows = Rows::new(summary.rank(), entries);
    for (basis, sides) in rows.iter_mut() {
        // The Bernstein polynomials sum to 1.
        sides[0] = sides[0] * stretch + shift * basis.iter().sum::<f64>();
    }
    rows.entries_mut().iter_mut().for_each(|entry| *entry *= root);
    spares.of_rows(summary.rank(), summary.hull(), rows.entries(), rss)
}
