//! Steps for knots that the minimum gap holds apart.
//!
//! Such knots have to move as one. Cutting a free step short would not find where they are best
//! together, so each contact becomes a heavy row of the step's least-squares problem.

use crate::error::Result;
use crate::linalg::BandedQr;
use crate::memory;

/// A contact outweighs the data by this factor.
const STIFFNESS: f64 = 1e5;

/// Closing some contacts can bring about others. This many are followed up.
const MOST_PASSES: usize = 4;

/// A place, and the row that gives its move from the coefficients from `column` on. That of a
/// fixed place is empty.
#[derive(Clone, Copy)]
pub(super) struct Slider<'a> {
    pub x: f64,
    pub column: usize,
    pub row: &'a [f64],
    /// The unit of the row's value.
    pub reach: f64,
}

impl Slider<'_> {
    /// The move for these coefficients, in reaches.
    pub fn step(&self, c: &[f64]) -> f64 {
        self.row.iter().zip(&c[self.column..]).map(|(a, c)| a * c).sum()
    }
}

/// Changes `c`, the solution of `factor`, so that neighbours which `touch` come no nearer than
/// `gap`. Returns what that adds to the rss.
pub(super) fn keep_apart(
    factor: &BandedQr,
    sliders: &[Slider],
    gap: f64,
    touch: impl Fn(usize) -> bool,
    c: &mut Vec<f64>,
) -> Result<f64> {
    let (mut closed, mut cost) = (memory::filled(false, sliders.len() - 1)?, 0.0);
    for _ in 0..MOST_PASSES {
        let mut more = false;
        for (i, pair) in sliders.windows(2).enumerate() {
            let [left, right] =
                [pair[0], pair[1]].map(|slider| slider.x + slider.reach * slider.step(c));
            if !closed[i] && right - left < gap && touch(i) {
                (closed[i], more) = (true, true);
            }
        }
        if !more {
            break;
        }
        let pairs =
            sliders.windows(2).zip(&closed).filter(|(_, closed)| **closed).map(|(pair, _)| pair);
        let tied = with_contacts(factor, pairs, gap)?;
        (*c, cost) = (tied.solve(0)?, tied.rss(0));
    }
    Ok(cost)
}

/// The rows of `factor`, and one for each pair that sets its distance to `gap`.
fn with_contacts<'a>(
    factor: &BandedQr,
    pairs: impl Iterator<Item = &'a [Slider<'a>]> + Clone,
    gap: f64,
) -> Result<BandedQr> {
    let (n, k) = (factor.columns(), factor.width());
    let moving = |pair: &'a [Slider<'a>]| {
        pair.iter().zip([-1.0, 1.0]).filter(|(slider, _)| !slider.row.is_empty())
    };
    let first = |pair| moving(pair).map(|(slider, _)| slider.column).min().unwrap_or(n);
    let spans = pairs
        .clone()
        .flat_map(|pair| moving(pair).map(move |(slider, _)| slider.column - first(pair)));
    let width = k + spans.max().unwrap_or(0);
    let largest =
        |row: &[f64]| row.iter().fold(f64::MIN_POSITIVE, |size, entry| size.max(entry.abs()));
    let heavy = STIFFNESS * (0..n).map(|j| factor.row(j)[0].abs()).fold(0.0, f64::max);

    let (mut tied, mut row) = (BandedQr::new(n, width, 1)?, memory::zeros(width + 1)?);
    let mut pairs = pairs.filter(|pair| first(pair) < n).peekable();
    for j in 0..n {
        while let Some(pair) = pairs.next_if(|pair| first(pair) == j) {
            let unit = pair[0].reach.max(pair[1].reach);
            row.fill(0.0);
            for (slider, sign) in moving(pair) {
                let entries = row[slider.column - j..].iter_mut().zip(slider.row);
                entries.for_each(|(entry, a)| *entry += sign * a * (slider.reach / unit));
            }
            row[width] = (gap - (pair[1].x - pair[0].x)) / unit;
            let weight = heavy / largest(&row[..width]);
            row.iter_mut().for_each(|entry| *entry *= weight);
            tied.add_rows(j, &row);
        }
        row.fill(0.0);
        row[..k].copy_from_slice(&factor.row(j)[..k]);
        row[width] = factor.row(j)[k];
        tied.add_rows(j, &row);
    }
    Ok(tied)
}
