//! Descents in turn with the moves that derivatives cannot see.

use std::ops::Range;

use super::levenberg_marquardt::{descend, margin};
use super::solver::WindowSolver;
use crate::error::Result;
use crate::knots::objective::{Region, WindowFit};
use crate::knots::rules::clusters;
use crate::knots::tuning::{
    FIRST_HOP, HOPE, LATTICE, PARTING, PARTING_HOPE, PROBES, ROUGH, Tolerances,
};
use crate::memory;

/// Goes near to a local minimum. Gives up if there is no hope of a loss below `bar`, or on
/// coming to a place that is `known`.
pub(crate) fn settle_roughly(
    solver: &mut WindowSolver,
    mut fit: WindowFit,
    bar: f64,
    known: impl Fn(&WindowFit) -> bool,
) -> Result<Option<WindowFit>> {
    for _ in 0..ROUGH.descents {
        let hopeful = |fit: &WindowFit, predicted| {
            Ok(fit.misfit.loss - HOPE * predicted < bar && !known(fit))
        };
        fit = descend(solver, fit, ROUGH, hopeful)?;
        if known(&fit) {
            return Ok(None);
        }
        let margin = margin(ROUGH, &fit);
        let hopped = for_each_knot(solver, &mut fit, margin, hop)?;
        if fit.misfit.loss - PARTING_HOPE * fit.joining_loss > bar
            || !(for_each_knot(solver, &mut fit, margin, part)? || hopped)
        {
            break;
        }
    }
    Ok((fit.misfit.loss < bar).then_some(fit))
}

/// Goes to a local minimum. At every step `watch` says whether to go on.
pub(crate) fn settle(
    solver: &mut WindowSolver,
    mut fit: WindowFit,
    tolerances: Tolerances,
    mut watch: impl FnMut() -> Result<bool>,
) -> Result<WindowFit> {
    let rounding = solver.region.floor / fit.change.t.len() as f64;
    for _ in 0..tolerances.descents {
        fit = descend(solver, fit, tolerances, |_, _| watch())?;
        let margin = margin(tolerances, &fit) + rounding;
        if !(watch()?
            && (for_each_knot(solver, &mut fit, margin, hop)?
                | for_each_knot(solver, &mut fit, margin, part)?
                | for_each_knot(solver, &mut fit, margin, probe)?))
        {
            break;
        }
    }
    Ok(fit)
}

/// Rounds the knots to a fine lattice of site indices, unless that matters. The rounding errors of
/// a descent then have no bearing on later choices, which makes those the same in any units.
pub(crate) fn to_lattice(solver: &mut WindowSolver, fit: WindowFit) -> Result<WindowFit> {
    let Region { sites, rules, .. } = solver.region;
    let knots = memory::collect(fit.knots().iter().map(|&x| match rules.pins_at(x) {
        0 => sites.at((sites.index(x) * LATTICE).round() / LATTICE),
        _ => x,
    }))?;
    let rounded = solver.evaluate(&knots, Some(&fit))?;
    Ok(rounded.filter(|rounded| rounded.beats(&fit, -margin(ROUGH, &fit))).unwrap_or(fit))
}

/// One distinct knot of a fit, which a move may improve by the margin.
struct Candidate<'c, 'a> {
    solver: &'c mut WindowSolver<'a>,
    fit: &'c mut WindowFit,
    /// Its copies among the free knots.
    run: Range<usize>,
    margin: f64,
}

impl Candidate<'_, '_> {
    fn x(&self) -> f64 {
        self.fit.knots()[self.run.start]
    }

    /// The knots with this one at x.
    fn moved(&self, x: f64) -> Result<Vec<f64>> {
        let mut knots = memory::copy(self.fit.knots())?;
        knots[self.run.clone()].fill(self.solver.region.sites.snap(x));
        Ok(knots)
    }

    /// Goes to the first of two places that is better, if one is.
    fn move_to_either(&mut self, places: [f64; 2]) -> Result<bool> {
        for x in places {
            let knots = self.moved(x)?;
            if self.solver.improve(self.fit, &knots, self.margin)? {
                return Ok(true);
            }
        }
        Ok(false)
    }
}

/// Tries a move on each distinct knot. Returns whether any gained.
fn for_each_knot(
    solver: &mut WindowSolver,
    fit: &mut WindowFit,
    margin: f64,
    attempt: impl Fn(&mut Candidate) -> Result<bool>,
) -> Result<bool> {
    let (mut start, mut gained) = (0, false);
    while let Some(length) = { clusters(&fit.knots()[start..]).next().map(<[f64]>::len) } {
        gained |= attempt(&mut Candidate { solver, fit, run: start..start + length, margin })?;
        start += length;
    }
    Ok(gained)
}

/// Takes one copy from a multiple knot, to either side.
fn part(knot: &mut Candidate) -> Result<bool> {
    let (Region { sites, rules, .. }, x, run) = (knot.solver.region, knot.x(), knot.run.clone());
    let (rest, pins, (left, right)) = (run.len() - 1, rules.pins_at(x), knot.fit.neighbours(&run));
    if rest < pins.max(1) || rest >= rules.multiplicity {
        return Ok(false);
    }
    let sides = if rest == 1 && pins == 0 && !sites.is_grid { 1 } else { 2 };
    for sign in [1.0, -1.0].into_iter().take(sides) {
        let distance = sign * (PARTING * (x - left).min(right - x)).max(1.001 * rules.gap);
        // The centre stays, unless the others are pinned.
        let mut knots = knot.moved(if pins > 0 { x } else { x - distance / run.len() as f64 })?;
        let leaving = &mut knots[if sign > 0.0 { run.end - 1 } else { run.start }];
        *leaving = match sites.snap(*leaving + distance) {
            same if same == *leaving && sites.is_grid => sites.at(sites.index(same) + sign),
            place => place,
        };
        if knot.solver.improve(knot.fit, &knots, knot.margin)? {
            return Ok(true);
        }
    }
    Ok(false)
}

/// Moves a jump, or a knot on a grid, by whole sites.
fn hop(knot: &mut Candidate) -> Result<bool> {
    let (Region { sites, order, .. }, (left, right)) =
        (knot.solver.region, knot.fit.neighbours(&knot.run));
    let mut stride = match knot.run.len() == order {
        true => (FIRST_HOP * (sites.index(right) - sites.index(left))).floor().max(1.0),
        false => f64::from(sites.is_grid),
    };
    let mut moved = false;
    while stride >= 1.0 {
        let index = sites.index(knot.x()).next_down().floor() + 0.5;
        let gained = knot.move_to_either([sites.at(index + stride), sites.at(index - stride)])?;
        moved |= gained;
        stride = if gained { 2.0 * stride } else { (0.5 * stride).floor() };
    }
    Ok(moved)
}

/// Moves a knot alone, in growing steps, which gets it past a kink or away from an obstacle.
fn probe(knot: &mut Candidate) -> Result<bool> {
    let (left, right) = knot.fit.neighbours(&knot.run);
    for share in PROBES {
        let first = share * (right - left);
        let mut distance = first;
        while knot.move_to_either([knot.x() + distance, knot.x() - distance])? {
            distance *= 2.0;
        }
        if distance > first {
            return Ok(true);
        }
    }
    Ok(false)
}
