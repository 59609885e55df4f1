//! Ways to leave one valley for another: knots added, removed or redrawn.

use std::ops::Range;

use crate::error::Result;
use crate::knots::local::WindowSolver;
use crate::knots::objective::{Gains, MOST_AT_ONCE, Region, WindowFit};
use crate::knots::random::Random;
use crate::knots::ranking::sort_coarsely;
use crate::knots::rules::{Motion, clusters};
use crate::knots::tuning::{CLUSTER_SPREAD, JIGGLE, LEADS, SCANNED_PLACES};
use crate::memory;

/// The changes to one set of knots that promise most, the best first.
pub(crate) struct Leads {
    /// Places, each with a number of new knots.
    pub insertions: Vec<(f64, usize)>,
    /// Indices of knots.
    pub removals: Vec<usize>,
}

impl Leads {
    pub fn new(solver: &mut WindowSolver, fit: &WindowFit, random: &mut Random) -> Result<Self> {
        let places = scanned_places(solver, fit, random)?;
        let gains = solver.objective.insertion_gains(fit, &places, &mut solver.work)?;
        let mut ranked = Vec::new();
        for extra in 0..MOST_AT_ONCE {
            for (place, (_, i)) in peaks(&gains, extra)?.into_iter().take(LEADS).enumerate() {
                memory::push(&mut ranked, (place, extra + 1, i))?;
            }
        }
        ranked.sort_unstable();
        let insertions = memory::collect(ranked.iter().map(|&(_, count, i)| (places[i], count)))?;

        let (mut costs, mut end) = (Vec::new(), 0);
        for run in clusters(fit.knots()) {
            end += run.len();
            let fewer = edited(solver.region, fit.knots(), end - 1..end, &[])?;
            if !solver.is_spent()
                && let Some(without) = solver.evaluate(&fewer, Some(fit))?
            {
                memory::push(&mut costs, (without.misfit.loss, end - 1))?;
            }
        }
        sort_coarsely(&mut costs);
        Ok(Self { insertions, removals: memory::collect(costs.iter().map(|&(_, j)| j))? })
    }
}

/// Ascending places, evenly spread over the sites within each interval. Each counts as a trial.
fn scanned_places(
    solver: &mut WindowSolver,
    fit: &WindowFit,
    random: &mut Random,
) -> Result<Vec<f64>> {
    let (Region { sites, rules, .. }, intervals) = (solver.region, fit.knots().len() + 1);
    let (most, mut places) = ((SCANNED_PLACES.0 / intervals).max(SCANNED_PLACES.1), Vec::new());
    for ends in (0..intervals).map(|j| fit.neighbours(&(j..j))) {
        let (from, to) = (sites.index(ends.0), sites.index(ends.1));
        let (count, shift) = (most.min((to - from).ceil() as usize), 0.25 + 0.5 * random.share());
        for j in 0..count {
            let x = sites.at(from + (to - from) * (j as f64 + shift) / count as f64);
            if rules.admit(ends, &[x]) && !solver.is_spent() {
                memory::push(&mut places, x)?;
                solver.trials += 1;
            }
        }
    }
    Ok(places)
}

/// The local maxima of the gain from `extra` + 1 knots, the highest first.
fn peaks(gains: &[Gains], extra: usize) -> Result<Vec<(f64, usize)>> {
    /// A plateau, as between two points near an end, is level only to this share.
    const LEVEL: f64 = 1.0 + 1e-6;
    let gain = |i: usize| gains.get(i).map_or(0.0, |gains| gains[extra]);
    let is_peak =
        |&i: &usize| gain(i) > LEVEL * gain(i.wrapping_sub(1)) && LEVEL * gain(i) >= gain(i + 1);
    let mut peaks = memory::collect((0..gains.len()).filter(is_peak).map(|i| (-gain(i), i)))?;
    sort_coarsely(&mut peaks);
    Ok(peaks)
}

/// The knots with `count` more around x.
pub(crate) fn with_cluster(
    region: Region,
    knots: &[f64],
    (x, count): (f64, usize),
) -> Result<Vec<f64>> {
    let (index, half) = (region.sites.index(x), 0.5 * CLUSTER_SPREAD * count as f64);
    with_even(region, knots, 0..0, (index - half, index + half), count)
}

/// The knots with a run of them replaced by `count` others, anywhere between its neighbours.
pub(crate) fn redrawn(
    region: Region,
    knots: &[f64],
    gone: Range<usize>,
    count: usize,
    random: &mut Random,
) -> Result<Vec<f64>> {
    let (sites, (left, right)) = (region.sites, region.ends);
    let from = sites.index(gone.start.checked_sub(1).map_or(left, |j| knots[j]));
    let to = sites.index(knots.get(gone.end).copied().unwrap_or(right));
    let mut draw = || from + (to - from) * random.share();
    let (a, b, even) = (draw(), draw(), draw() < from.midpoint(to));
    let quarter = 0.5 * (to - from) / (count + 1) as f64;
    let indices = if even { (from + quarter, to - quarter) } else { (a.min(b), a.max(b)) };
    with_even(region, knots, gone, indices, count)
}

/// The knots with each of a run moved past a point or two. At a low order that is another valley.
pub(crate) fn jiggled(
    region: Region,
    knots: &[f64],
    run: Range<usize>,
    random: &mut Random,
) -> Result<Vec<f64>> {
    let sites = region.sites;
    let moved = knots[run.clone()]
        .iter()
        .map(|&x| sites.at(sites.index(x) + JIGGLE * (2.0 * random.share() - 1.0)));
    edited(region, knots, run, &memory::collect(moved)?)
}

/// The knots without a run of them, and with one in the middle of each of `count` equal parts
/// between two site indices.
fn with_even(
    region: Region,
    knots: &[f64],
    gone: Range<usize>,
    (from, to): (f64, f64),
    count: usize,
) -> Result<Vec<f64>> {
    let place = |j| region.sites.at(from + (to - from) * (j as f64 + 0.5) / count as f64);
    edited(region, knots, gone, &memory::collect((0..count).map(place))?)
}

/// The knots less those of a run that are not pinned, and with new ones, for which the others
/// make way as the rules demand.
pub(crate) fn edited(
    region: Region,
    knots: &[f64],
    gone: Range<usize>,
    new: &[f64],
) -> Result<Vec<f64>> {
    let rules = region.rules;
    let mut all = memory::with_capacity(knots.len() + new.len())?;
    let stays = |j: &usize| !(gone.contains(j) && rules.is_free(knots, *j));
    all.extend((0..knots.len()).filter(stays).map(|j| knots[j]));
    all.extend_from_slice(new);
    all.sort_unstable_by(f64::total_cmp);
    if new.is_empty() || rules.admit(region.ends, &all) {
        return Ok(all);
    }
    let motions = clusters(&all).flat_map(|run| {
        let (x, pins) = (run[0], rules.pins_at(run[0]));
        let parts = run.chunks(rules.multiplicity.max(pins)).enumerate();
        parts.map(move |(i, part)| Motion {
            from: x,
            to: x,
            multiplicity: part.len(),
            fixed: pins > 0 && i == 0,
        })
    });
    region.resolve(&memory::collect(motions)?)
}
