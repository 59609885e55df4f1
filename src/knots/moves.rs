//! Ways to leave one valley for another: knots added, removed, redrawn or taken from a rival.

use std::ops::Range;

use super::random::Random;
use super::rules::{Motion, clusters};
use super::scan::{MOST_AT_ONCE, Prospect};
use super::seeds::sort_coarsely;
use super::window::{Solver, Trial};
use crate::data::{Rows, Summary};
use crate::error::Result;
use crate::memory;

/// The places that are followed up for 1, 2, 3 and 4 new knots.
const LEADS: [usize; MOST_AT_ONCE] = [5, 3, 3, 2];

/// New knots at one place start this many ranks apart, and so are free to part or to merge.
const SPREAD: f64 = 0.3;

/// A jiggled knot moves by at most this many ranks.
const JIGGLE: f64 = 2.5;

/// The changes to one set of knots that promise most, the best first.
#[derive(Default)]
pub(super) struct Leads {
    /// Places, each with a number of new knots.
    pub insertions: Vec<(f64, usize)>,
    /// Indices of knots.
    pub removals: Vec<usize>,
}

impl Solver<'_> {
    pub fn leads(&mut self, trial: &Trial, random: &mut Random) -> Result<Leads> {
        let prospects = self.scan(trial, random)?;
        let mut ranked = Vec::new();
        for (extra, wanted) in LEADS.into_iter().enumerate() {
            for (rank, (_, i)) in peaks(&prospects, extra)?.into_iter().take(wanted).enumerate() {
                memory::push(&mut ranked, (rank, extra + 1, i))?;
            }
        }
        ranked.sort_unstable();
        let insertions =
            memory::collect(ranked.iter().map(|&(_, count, i)| (prospects[i].x, count)))?;

        let (mut costs, mut end) = (Vec::new(), 0);
        for run in clusters(trial.knots()) {
            end += run.len();
            let fewer = self.edited(trial.knots(), end - 1..end, &[])?;
            if !self.is_spent()
                && let Some(without) = self.fit(&fewer, Some(trial))?
            {
                memory::push(&mut costs, (without.misfit.rss, end - 1))?;
            }
        }
        sort_coarsely(&mut costs);
        Ok(Leads { insertions, removals: memory::collect(costs.iter().map(|&(_, j)| j))? })
    }

    /// The knots without a run of them and with `count` more around x.
    pub fn with_cluster(
        &self,
        knots: &[f64],
        gone: Range<usize>,
        (x, count): (f64, usize),
    ) -> Result<Vec<f64>> {
        let (rank, half) = (self.window.terrain.rank(x), 0.5 * SPREAD * count as f64);
        self.with_even(knots, gone, (rank - half, rank + half), count)
    }

    /// The knots with `count` more where the misfit is high, on a random scale.
    pub fn with_burst(
        &mut self,
        trial: &Trial,
        count: usize,
        random: &mut Random,
    ) -> Result<Vec<f64>> {
        let (k, terrain) = (self.window.order(), self.window.terrain);
        let mut buffer = Rows::buffer(k)?;
        let mut misfit = |i: usize, summary: &Summary| {
            summary.rss_of(&trial.t[i..i + 2 * k], &trial.coefficients[i..i + k], &mut buffer)
        };
        let lead = trial.free.start - k;
        let inner = self.window.summaries(trial).enumerate().skip(lead).take(trial.free.len() + 1);
        let (mut i, mut total) = (lead, 0.0);
        for (other, summary) in inner {
            let weight = misfit(other, summary);
            total += weight;
            i = if random.share() * total < weight { other } else { i };
        }

        let (mut from, mut to) = (terrain.rank(trial.t[i + k - 1]), terrain.rank(trial.t[i + k]));
        let mut atoms = trial.atoms(i - lead);
        for _ in 0..random.below((to - from).log2() as usize + 1) {
            let (middle, x) = (from.midpoint(to), terrain.at(from.midpoint(to)));
            let [left, right] = self.halves(atoms.clone(), x)?.map(|half| misfit(i, &half));
            let cut = terrain.data.cut(x)?.clamp(atoms.start, atoms.end);
            match random.share() * (1.0 + (right / left).powi(4)) < 1.0 {
                true => (to, atoms.end) = (middle, cut),
                false => (from, atoms.start) = (middle, cut),
            }
        }
        let overhang = random.share() * 0.5 * (to - from);
        self.with_even(trial.knots(), 0..0, (from - overhang, to + overhang), count)
    }

    /// The knots with a run of them replaced by `count` others, anywhere between its neighbours.
    pub fn redrawn(
        &self,
        knots: &[f64],
        gone: Range<usize>,
        count: usize,
        random: &mut Random,
    ) -> Result<Vec<f64>> {
        let (terrain, (left, right)) = (self.window.terrain, self.window.ends());
        let from = terrain.rank(gone.start.checked_sub(1).map_or(left, |j| knots[j]));
        let to = terrain.rank(knots.get(gone.end).copied().unwrap_or(right));
        let mut draw = || from + (to - from) * random.share();
        let (a, b, even) = (draw(), draw(), draw() < from.midpoint(to));
        let quarter = 0.5 * (to - from) / (count + 1) as f64;
        let ranks = if even { (from + quarter, to - quarter) } else { (a.min(b), a.max(b)) };
        self.with_even(knots, gone, ranks, count)
    }

    /// The knots with each of a run moved past a point or two. At a low order that is another valley.
    pub fn jiggled(
        &self,
        knots: &[f64],
        run: Range<usize>,
        random: &mut Random,
    ) -> Result<Vec<f64>> {
        let terrain = self.window.terrain;
        let moved = knots[run.clone()]
            .iter()
            .map(|&x| terrain.at(terrain.rank(x) + JIGGLE * (2.0 * random.share() - 1.0)));
        self.edited(knots, run, &memory::collect(moved)?)
    }

    /// The knots without a run of them, and with one in the middle of each of `count` equal parts
    /// of some ranks.
    fn with_even(
        &self,
        knots: &[f64],
        gone: Range<usize>,
        (from, to): (f64, f64),
        count: usize,
    ) -> Result<Vec<f64>> {
        let place =
            |j| self.window.terrain.at(from + (to - from) * (j as f64 + 0.5) / count as f64);
        self.edited(knots, gone, &memory::collect((0..count).map(place))?)
    }

    /// The knots less those of a run that are not pinned, and with new ones, for which the
    /// others make way as the rules demand.
    pub fn edited(&self, knots: &[f64], gone: Range<usize>, new: &[f64]) -> Result<Vec<f64>> {
        let (rules, data) = (self.window.rules, self.window.terrain.data);
        let mut all = memory::with_capacity(knots.len() + new.len())?;
        let stays = |j: &usize| !(gone.contains(j) && rules.is_free(knots, *j));
        all.extend((0..knots.len()).filter(stays).map(|j| knots[j]));
        all.extend_from_slice(new);
        all.sort_unstable_by(f64::total_cmp);
        if new.is_empty() || rules.admit(self.window.ends(), &all) {
            return Ok(all);
        }
        let motions = memory::collect(clusters(&all).flat_map(|run| {
            let (x, fixed) = (run[0], rules.pins_at(run[0]) > 0);
            let together = rules.multiplicity.max(rules.pins_at(x));
            run.chunks(together).enumerate().map(move |(i, part)| Motion {
                from: x,
                to: x,
                multiplicity: part.len(),
                fixed: fixed && i == 0,
            })
        }))?;
        let mut all = rules.resolve(self.window.walls(), &motions)?;
        all.iter_mut().for_each(|knot| *knot = data.snap(*knot));
        Ok(all)
    }
}

/// One set's knots to the left of x, and another's from there on.
pub(super) fn crossed(left: &[f64], right: &[f64], x: f64) -> Result<Vec<f64>> {
    let (left, right) =
        (left.iter().filter(|&&knot| knot < x), right.iter().filter(|&&knot| knot >= x));
    memory::collect(left.chain(right).copied())
}

/// The local maxima of the gain from `extra` + 1 knots, the highest first.
fn peaks(prospects: &[Prospect], extra: usize) -> Result<Vec<(f64, usize)>> {
    /// A plateau, as between two points near an end, is level only to this share.
    const LEVEL: f64 = 1.0 + 1e-6;
    let gain = |i: usize| prospects.get(i).map_or(0.0, |prospect| prospect.gains[extra]);
    let is_peak =
        |&i: &usize| gain(i) > LEVEL * gain(i.wrapping_sub(1)) && LEVEL * gain(i) >= gain(i + 1);
    let mut peaks = memory::collect((0..prospects.len()).filter(is_peak).map(|i| (-gain(i), i)))?;
    sort_coarsely(&mut peaks);
    Ok(peaks)
}
