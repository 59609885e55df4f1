//! Steps for knots that the minimum gap holds apart.
//!
//! Such knots have to move as one. Cutting a free step short would not find where they are best
//! together, so each contact becomes a heavy row of the step's least-squares problem.

use super::jacobian::{KnotJacobian, StepRow};
use super::traits::{MovingKnot, Region};
use crate::error::Result;
use crate::knots::tuning::CONTACT_PASSES;
use crate::linalg::{BandedQr, largest};
use crate::memory;

/// A contact outweighs the data by this factor, and so holds to ten digits.
const STIFFNESS: f64 = 1e5;

/// A knot or a wall, with the row of its step and the unit of that.
#[derive(Clone, Copy)]
struct Slider<'a> {
    x: f64,
    copies: usize,
    row: StepRow<'a>,
    reach: f64,
}

/// Changes `c`, the solution of `factor`, so that neighbours which may not merge keep the gap.
/// Returns what that adds to the rss.
pub(crate) fn keep_apart(
    factor: &BandedQr,
    jacobian: &KnotJacobian,
    knots: &[MovingKnot],
    region: Region,
    c: &mut Vec<f64>,
) -> Result<f64> {
    let ((left, right), gap) = (region.walls(), region.rules.gap);
    let wall = |x| [Slider { x, copies: region.order, row: StepRow::default(), reach: 0.0 }];
    let sliders = jacobian.rows().zip(knots).map(|(row, &MovingKnot { motion, reach, .. })| {
        Slider { x: motion.from, copies: motion.multiplicity, row, reach }
    });
    let sliders = memory::collect(wall(left).into_iter().chain(sliders).chain(wall(right)))?;
    let (mut closed, mut cost) = (memory::filled(false, sliders.len() - 1)?, 0.0);
    for _ in 0..CONTACT_PASSES {
        let mut more = false;
        for (i, pair) in sliders.windows(2).enumerate() {
            let [left, right] =
                [pair[0], pair[1]].map(|slider| slider.x + slider.reach * slider.row.step(c));
            if !closed[i]
                && right - left < gap
                && pair[0].copies + pair[1].copies > region.rules.multiplicity
            {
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
        pair.iter().zip([-1.0, 1.0]).filter(|(slider, _)| slider.row.moves())
    };
    let first = |pair| moving(pair).map(|(slider, _)| slider.row.first).min().unwrap_or(n);
    let spans = pairs
        .clone()
        .flat_map(|pair| moving(pair).map(move |(slider, _)| slider.row.first - first(pair)));
    let width = k + spans.max().unwrap_or(0);
    let heavy = STIFFNESS * (0..n).map(|j| factor.row(j)[0].abs()).fold(0.0, f64::max);

    let (mut tied, mut row) = (BandedQr::new(n, width, 1)?, memory::zeros(width + 1)?);
    let mut pairs = pairs.filter(|pair| first(pair) < n).peekable();
    for j in 0..n {
        while let Some(pair) = pairs.next_if(|pair| first(pair) == j) {
            let unit = pair[0].reach.max(pair[1].reach);
            row.fill(0.0);
            for (slider, sign) in moving(pair) {
                let entries = row[slider.row.first - j..].iter_mut().zip(slider.row.entries);
                entries.for_each(|(entry, a)| *entry += sign * a * (slider.reach / unit));
            }
            row[width] = (gap - (pair[1].x - pair[0].x)) / unit;
            let weight = heavy / largest(&row[..width]).max(f64::MIN_POSITIVE);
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
