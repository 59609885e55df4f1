//! How many observations some rows of data make, for criteria that take each as independent.
//!
//! A row that repeats another, in place and value, is a copy: it adds weight, but is no evidence
//! that the noise is small. So a resample, or a table that was joined to itself, counts for its
//! distinct rows. But counts and rounded values also coincide by chance. They are known by the
//! value being one of several at its place, and occurring at a neighbouring place too.

use std::ops::Range;

use super::points::Points;
use super::scale::Scale;
use super::summary::{Site, Summary};
use super::survey::Survey;
use crate::error::Result;
use crate::memory;

/// Numbers are the same if they differ by less than this share of the mean spacing of so many
/// rows. Unrelated rows are then hardly ever the same in both place and value.
const SAME: f64 = 1e-3;

/// The number of observations among the points.
pub(crate) fn count(points: &Points) -> Result<usize> {
    visit(points, |_, _| {})
}

/// The same, and shows `each` every run of points at the same place, with its own number.
pub(crate) fn visit(points: &Points, each: impl FnMut(Range<usize>, usize)) -> Result<usize> {
    let counts = |i: usize| points.count() == points.len() || points.scaled_weight(i) > 0.0;
    let places = runs(0..points.len(), |i| counts(i).then(|| points.x()[i]), resolution(points));
    tally(places, |i| counts(i).then(|| points.y()[i]), resolution_of_y(points), each)
}

/// Whether the last point is a copy of the first, if the two ends of the domain are one place.
pub(crate) fn repeats_after_a_period(points: &Points) -> bool {
    let mut counted = (0..points.len()).filter(|&i| points.scaled_weight(i) > 0.0);
    let ((a, b), x, y) = (points.domain(), points.x(), points.y());
    counted.next().zip(counted.next_back()).is_some_and(|(first, last)| {
        (x[first] - a) + (b - x[last]) <= resolution(points)
            && (y[last] - y[first]).abs() <= resolution_of_y(points)
    })
}

fn resolution_of_y(points: &Points) -> f64 {
    SAME / points.count() as f64 * points.scale().y_unit
}

/// The distance within which points are at the same place.
pub(crate) fn resolution(points: &Points) -> f64 {
    let (a, b) = points.domain();
    SAME / points.count() as f64 * (b - a)
}

/// The number of observations among `rows` of values `z`, whose size is about `z_unit`. They lie
/// in a box with these `domains`, at `coordinate(row, axis)`.
pub(crate) fn count_in_box(
    rows: impl Iterator<Item = usize>,
    domains: impl Iterator<Item = (f64, f64)>,
    coordinate: impl Fn(usize, usize) -> f64,
    (z, z_unit): (&[f64], f64),
) -> Result<usize> {
    let mut rows = memory::collect(rows.map(|row| (0.0, row)))?;
    let (share, mut places) = (SAME / rows.len() as f64, memory::filled(0..rows.len(), 1)?);
    for (axis, (a, b)) in domains.enumerate() {
        for place in std::mem::take(&mut places) {
            let tied = &mut rows[place.clone()];
            if tied.len() > 1 {
                tied.iter_mut().for_each(|(x, row)| *x = coordinate(*row, axis));
                tied.sort_unstable_by(|a, b| a.0.total_cmp(&b.0));
            }
            runs(place, |i| Some(rows[i].0), share * (b - a))
                .try_for_each(|run| memory::push(&mut places, run))?;
        }
    }
    tally(places.into_iter(), |i| Some(z[rows[i].1]), share * z_unit, |_, _| {})
}

/// The number of observations among the surveyed points of a stream on [a, b]. Only the cells that
/// kept their sites show copies, as heavy sites without scatter. They speak for the other cells if
/// they hold most of the points.
pub(crate) fn count_in_cells(
    cells: &[Summary],
    (a, b): (f64, f64),
    survey: Survey,
    scale: Scale,
) -> usize {
    let (count, heaviest) = (survey.count, survey.w_range.1 * scale.root_weight_unit.powi(-2));
    let (share, mut distinct, mut rows) = (SAME / count as f64, 0, 0.0);
    let mut last: Option<Site> = None;
    for cell in cells.iter().filter(|cell| cell.bernstein_rows().is_none()) {
        if cell.rss() > share * share * cell.sites().map(|site| site.w).sum::<f64>() {
            return count;
        }
        for site in cell.sites() {
            let is_copy =
                |last: Site| site.x - last.x <= share * (b - a) && (site.y - last.y).abs() <= share;
            distinct += usize::from(!last.replace(site).is_some_and(is_copy));
            rows += (site.w / heaviest).round().max(1.0);
        }
    }
    if cells.iter().all(|cell| cell.bernstein_rows().is_none()) {
        distinct
    } else if 2.0 * rows > count as f64 {
        (count as f64 * (distinct as f64 / rows)).round() as usize
    } else {
        count
    }
}

/// Cuts ascending numbers, of which some are missing, into runs no longer than `tolerance`.
fn runs(
    mut range: Range<usize>,
    number: impl Fn(usize) -> Option<f64>,
    tolerance: f64,
) -> impl Iterator<Item = Range<usize>> {
    std::iter::from_fn(move || {
        let (start, first) = range.find_map(|i| Some((i, number(i)?)))?;
        let is_beyond = |&i: &usize| number(i).is_some_and(|other| other - first > tolerance);
        range.start = range.clone().find(is_beyond).unwrap_or(range.end);
        Some(start..range.start)
    })
}

/// The number of observations at `places`, which are runs of rows.
fn tally(
    places: impl Iterator<Item = Range<usize>>,
    value: impl Fn(usize) -> Option<f64>,
    tolerance: f64,
    mut each: impl FnMut(Range<usize>, usize),
) -> Result<usize> {
    let (mut places, mut before) = (places.peekable(), 0..0);
    let (mut values, mut is_common) = (Vec::new(), Vec::new());
    // If every row comes a multiple of `copies` times, chance repeats were copied too.
    let (mut single, mut by_chance, mut copies) = (0, 0, 0);
    while let Some(place) = places.next() {
        let earlier = single + by_chance;
        if place.len() == 1 {
            (single, copies) = (single + 1, 1);
        } else {
            values.clear();
            is_common.clear();
            memory::reserve(&mut values, place.len())?;
            memory::reserve(&mut is_common, place.len())?;
            values.extend(place.clone().filter_map(&value));
            values.sort_unstable_by(f64::total_cmp);
            is_common.resize(values.len(), false);
            let after = places.peek().cloned().unwrap_or_default();
            if values.windows(2).any(|pair| pair[1] - pair[0] <= tolerance) {
                for other in before.chain(after).filter_map(&value) {
                    let i = values.partition_point(|&own| other - own > tolerance);
                    if values.get(i).is_some_and(|&own| own - other <= tolerance) {
                        is_common[i] = true;
                    }
                }
            }
            for same in runs(0..values.len(), |i| Some(values[i]), tolerance) {
                copies = greatest_common_divisor(copies, same.len());
                match is_common[same.start] && same.len() < values.len() {
                    true => by_chance += same.len(),
                    false => single += 1,
                }
            }
        }
        each(place.clone(), single + by_chance - earlier);
        before = place;
    }
    Ok(single + by_chance / copies.max(1))
}

fn greatest_common_divisor(a: usize, b: usize) -> usize {
    if b == 0 { a } else { greatest_common_divisor(b, a % b) }
}
