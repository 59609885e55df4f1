//! The way to a local minimum in a window: descents, and the moves that derivatives cannot see.

use std::ops::Range;

use super::descent::Pace;
use super::rules::clusters;
use super::window::{Solver, Trial, Window};
use crate::error::Result;
use crate::memory;

/// Enough to tell one valley from another.
pub(super) const ROUGH: Pace = Pace { tolerance: 1e-3, iterations: 24, descents: 4 };

/// To the bottom of the valley.
pub(super) const FINE: Pace = Pace { tolerance: 1e-12, iterations: 200, descents: 8 };

/// Near enough where knots are many.
pub(super) const BRISK: Pace = Pace { tolerance: 1e-7, iterations: 40, descents: 3 };

/// Near enough where each fit is costly.
pub(super) const THRIFTY: Pace = Pace { tolerance: 1e-5, iterations: 30, descents: 2 };

/// Knots part by these shares of the distance to the nearer neighbour. The rss depends on the
/// square of their distance, so its derivative says nothing.
const PARTINGS: [f64; 2] = [0.1, 0.005];

/// A last check moves single knots by these shares of the distance between their neighbours.
const PROBES: [f64; 3] = [1e-2, 1e-4, 1e-6];

/// A knot that moves in whole ranks starts with this share of the way between its neighbours.
const FIRST_STRIDE: f64 = 0.125;

/// A descent is given up if it would not pass the bar by gaining this many times its prospect.
const HOPE: f64 = 5.0;

/// Knots are not parted if that would have to gain this share of the strain to pass the bar.
const PARTING_HOPE: f64 = 0.1;

/// The places of the lattice between one point and the next.
const LATTICE: f64 = 4096.0;

impl Solver<'_> {
    /// Goes near to a local minimum. Gives up if there is no hope of an rss below `bar`, or on
    /// coming to a place that is `known`.
    pub fn settle_roughly(
        &mut self,
        mut trial: Trial,
        bar: f64,
        known: impl Fn(&Trial) -> bool,
    ) -> Result<Option<Trial>> {
        for _ in 0..ROUGH.descents {
            let hopeful = |trial: &Trial, prospect| {
                Ok(trial.misfit.rss - HOPE * prospect < bar && !known(trial))
            };
            trial = self.descend(trial, ROUGH, hopeful)?;
            if known(&trial) {
                return Ok(None);
            }
            let margin = ROUGH.margin(&trial);
            let strode = self.stride_each(&mut trial, margin)?;
            if trial.misfit.rss - PARTING_HOPE * trial.strain > bar
                || !(self.part_each(&mut trial, &PARTINGS[..1], margin)? || strode)
            {
                break;
            }
        }
        Ok((trial.misfit.rss < bar).then_some(trial))
    }

    /// Rounds the knots to a fine lattice of ranks, unless that matters. The rounding errors
    /// of a descent then have no bearing on later choices, which makes those the same in any units.
    pub fn tidy(&mut self, trial: Trial) -> Result<Trial> {
        let Window { terrain, rules, .. } = self.window;
        let knots = memory::collect(trial.knots().iter().map(|&x| match rules.pins_at(x) {
            0 => terrain.at((terrain.rank(x) * LATTICE).round() / LATTICE),
            _ => x,
        }))?;
        let tidied = self.fit(&knots, Some(&trial))?;
        Ok(tidied.filter(|tidied| tidied.beats(&trial, -ROUGH.margin(&trial))).unwrap_or(trial))
    }

    /// Goes to a local minimum. At every step `watch` says whether to go on.
    pub fn settle(
        &mut self,
        mut trial: Trial,
        pace: Pace,
        mut watch: impl FnMut() -> Result<bool>,
    ) -> Result<Trial> {
        let rounding = self.window.terrain.floor
            / self.window.chain.knots().dimension().max(trial.t.len()) as f64;
        for _ in 0..pace.descents {
            trial = self.descend(trial, pace, |_, _| watch())?;
            let margin = pace.margin(&trial) + rounding;
            if !(watch()?
                && (self.stride_each(&mut trial, margin)?
                    | self.part_each(&mut trial, &PARTINGS, margin)?
                    | self.probe_each(&mut trial, margin)?))
            {
                break;
            }
        }
        Ok(trial)
    }

    /// Tries to take one knot from each multiple knot, to either side. Returns whether any went.
    fn part_each(&mut self, trial: &mut Trial, shares: &[f64], margin: f64) -> Result<bool> {
        let rules = self.window.rules;
        self.for_clusters(trial, |solver, trial, run| {
            let (x, rest) = (trial.knots()[run.start], run.len() - 1);
            let (pins, (left, right)) = (rules.pins_at(x), neighbours(trial, &run));
            let sides =
                if rest == 1 && pins == 0 && !solver.window.terrain.has_grid() { 1 } else { 2 };
            for share in shares.iter().filter(|_| rest >= pins.max(1) && rest < rules.multiplicity)
            {
                for sign in [1.0, -1.0].into_iter().take(sides) {
                    let distance =
                        sign * (share * (x - left).min(right - x)).max(1.001 * rules.gap);
                    // The centre stays, unless the others are pinned.
                    let others = if pins > 0 { x } else { x - distance / run.len() as f64 };
                    let mut knots = solver.moved(trial, &run, others)?;
                    let leaving = if sign > 0.0 { run.end - 1 } else { run.start };
                    knots[leaving] = solver.beside(knots[leaving], distance);
                    if solver.improve(trial, &knots, margin)? {
                        return Ok(true);
                    }
                }
            }
            Ok(false)
        })
    }

    /// Moves jumps, and knots on a grid, in whole ranks. Returns whether any moved.
    fn stride_each(&mut self, trial: &mut Trial, margin: f64) -> Result<bool> {
        let (terrain, k) = (self.window.terrain, self.window.order());
        self.for_clusters(trial, |solver, trial, run| {
            if run.len() < k && !terrain.has_grid() {
                return Ok(false);
            }
            let (left, right) = neighbours(trial, &run);
            let room = if run.len() == k { terrain.rank(right) - terrain.rank(left) } else { 0.0 };
            let (mut stride, mut moved) = ((FIRST_STRIDE * room).floor().max(1.0), false);
            while stride >= 1.0 {
                let rank = terrain.rank(trial.knots()[run.start]).next_down().floor() + 0.5;
                let places = [terrain.at(rank + stride), terrain.at(rank - stride)];
                let gained = solver.move_to_either(trial, &run, places, margin)?;
                moved |= gained;
                stride = if gained { 2.0 * stride } else { (0.5 * stride).floor() };
            }
            Ok(moved)
        })
    }

    /// Moves each knot alone, which gets it past a kink or away from an obstacle. Returns
    /// whether any moved.
    fn probe_each(&mut self, trial: &mut Trial, margin: f64) -> Result<bool> {
        self.for_clusters(trial, |solver, trial, run| {
            let ((left, right), x) = (neighbours(trial, &run), trial.knots()[run.start]);
            for share in PROBES {
                let places = [x + share * (right - left), x - share * (right - left)];
                if solver.move_to_either(trial, &run, places, margin)? {
                    return Ok(true);
                }
            }
            Ok(false)
        })
    }

    /// Calls `change` on the indices of each run of equal knots. Returns whether any call did.
    fn for_clusters(
        &mut self,
        trial: &mut Trial,
        mut change: impl FnMut(&mut Self, &mut Trial, Range<usize>) -> Result<bool>,
    ) -> Result<bool> {
        let (mut start, mut changed) = (0, false);
        while let Some(length) = { clusters(&trial.knots()[start..]).next().map(<[f64]>::len) } {
            changed |= change(self, trial, start..start + length)?;
            start += length;
        }
        Ok(changed)
    }

    fn move_to_either(
        &mut self,
        trial: &mut Trial,
        run: &Range<usize>,
        places: [f64; 2],
        margin: f64,
    ) -> Result<bool> {
        for x in places {
            let knots = self.moved(trial, run, x)?;
            if self.improve(trial, &knots, margin)? {
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// The knots with a run of them moved to x.
    fn moved(&self, trial: &Trial, run: &Range<usize>, x: f64) -> Result<Vec<f64>> {
        let mut knots = memory::copy(trial.knots())?;
        knots[run.clone()].fill(self.window.terrain.data.snap(x));
        Ok(knots)
    }

    /// The place at a distance from x, which on a grid is one step at least.
    fn beside(&self, x: f64, distance: f64) -> f64 {
        let terrain = self.window.terrain;
        match terrain.data.snap(x + distance) {
            same if same == x && terrain.has_grid() => {
                terrain.at(terrain.rank(x) + distance.signum())
            }
            place => place,
        }
    }

    /// Replaces the trial by the one on `knots` if that is better.
    fn improve(&mut self, trial: &mut Trial, knots: &[f64], margin: f64) -> Result<bool> {
        if self.is_spent() || knots == trial.knots() {
            return Ok(false);
        }
        let better = self.fit(knots, Some(trial))?.filter(|next| next.beats(trial, margin));
        Ok(better.map(|better| *trial = better).is_some())
    }
}

/// The breaks on both sides of a run of the free knots.
fn neighbours(trial: &Trial, run: &Range<usize>) -> (f64, f64) {
    (trial.t[trial.free.start + run.start - 1], trial.t[trial.free.start + run.end])
}
