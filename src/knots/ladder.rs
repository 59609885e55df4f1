//! The global search in one window.
//!
//! A ladder has a rung for each number of knots, which holds the few best local minima found
//! with that number. Moves lead from rung to rung. So a group of knots that pays only as a whole
//! can come in on a higher rung, and then push the least useful knots out on the way down.

use std::ops::RangeInclusive;

use super::moves::{Leads, crossed};
use super::random::Random;
use super::settle::ROUGH;
use super::window::{Layout, Misfit, Solver, Trial, Window};
use crate::error::Result;
use crate::memory;

/// The local minima that a rung keeps.
const BREADTH: usize = 4;

/// A rung outside the core only passes its best knots on, in this many moves.
const OUTER_MOVES: usize = 3;

/// Two minima whose rss differ by less than this many tolerances of a descent are the same.
const SAME: f64 = 2.0;

/// The attempts to draw a random move that ends on the ladder.
const DRAWS: usize = 8;

/// A descent has come to a known minimum when each knot is within this share of the distance
/// between its neighbours.
const NEAR: f64 = 0.1;

/// A lead of this share of the rss halves the patience, and none divides it by more than this.
const CLEAR_LEAD: f64 = 0.2;
const GREATEST_HASTE: f64 = 16.0;

/// At the greatest haste, no move starts more rungs than this above the centre: those cost most.
const HASTY_REACH: usize = 2;

struct Entry {
    layout: Layout,
    leads: Option<Leads>,
    /// The moves made from here.
    moves: usize,
}

pub(super) struct Ladder<'a> {
    window: Window<'a>,
    /// The numbers of knots that have a rung, and those on which the work is spent.
    counts: RangeInclusive<usize>,
    core: RangeInclusive<usize>,
    /// Each is sorted, the best first.
    rungs: Vec<Vec<Entry>>,
    /// The number of knots that is most likely to be wanted.
    centre: usize,
    /// The passes since that rung last had a new best; the rest of the core counts for half.
    idle: usize,
}

/// One move to be made, from an entry of a rung.
#[derive(Clone, Copy)]
pub(super) struct Job {
    count: usize,
    slot: usize,
    seed: u64,
}

/// What came of a job.
#[derive(Default)]
pub(super) struct Outcome {
    leads: Option<Leads>,
    found: Option<Layout>,
    pub trials: usize,
}

impl<'a> Ladder<'a> {
    pub fn new(
        window: Window<'a>,
        counts: RangeInclusive<usize>,
        centre: usize,
        reach: usize,
    ) -> Result<Self> {
        let core = centre.saturating_sub(reach)..=centre + reach;
        let rungs = memory::collect(counts.clone().map(|_| Vec::new()))?;
        Ok(Self { window, counts, core, rungs, centre, idle: 0 })
    }

    /// The best knots on each rung that has any.
    pub fn bests(&self) -> impl Iterator<Item = &Layout> + Clone {
        self.rungs.iter().filter_map(|rung| Some(&rung.first()?.layout))
    }

    fn rung(&self, count: usize) -> &[Entry] {
        self.rungs.get(count.wrapping_sub(*self.counts.start())).map_or(&[], Vec::as_slice)
    }

    /// By how much the search may hurry. Where the best minimum is far below its rivals, a better
    /// one is unlikely.
    fn haste(&self) -> f64 {
        let [best, second, ..] = self.rung(self.centre) else { return 1.0 };
        let lead = second.layout.misfit.rss / best.layout.misfit.rss - 1.0;
        if lead > 0.0 { GREATEST_HASTE.min(1.0 + lead / CLEAR_LEAD) } else { 1.0 }
    }

    /// One move from each rung that is still at work, unless the ladder has gone `patience`
    /// passes without a new best.
    pub fn plan(&self, patience: f64, random: &mut Random) -> Result<Vec<Job>> {
        let haste = self.haste();
        if self.idle as f64 > patience / haste {
            return Ok(Vec::new());
        }
        let highest = if haste < GREATEST_HASTE { usize::MAX } else { self.centre + HASTY_REACH };
        memory::collect(self.counts.clone().take_while(|&count| count <= highest).filter_map(
            |count| {
                // The better an entry, the more moves it gets.
                let turns =
                    self.rung(count).iter().zip(1..).map(|(entry, rank)| (entry.moves + 1) * rank);
                let slot = match self.core.contains(&count) {
                    true => turns.enumerate().min_by_key(|&(_, turn)| turn)?.0,
                    false => self
                        .rung(count)
                        .first()
                        .filter(|best| best.moves < OUTER_MOVES)
                        .map(|_| 0)?,
                };
                Some(Job { count, slot, seed: random.bits() })
            },
        ))
    }

    /// Makes a move and settles after it, in at most about `allowance` trials.
    pub fn run(&self, job: Job, allowance: usize) -> Result<Outcome> {
        let (entry, mut random) = (&self.rung(job.count)[job.slot], Random(job.seed));
        let mut solver = Solver::new(self.window, allowance)?;
        let mut outcome = Outcome::default();
        if let Some(start) = solver.fit(&entry.layout.knots, None)? {
            if entry.leads.is_none() {
                outcome.leads = Some(solver.leads(&start, &mut random)?);
            }
            if let Some(leads) = entry.leads.as_ref().or(outcome.leads.as_ref()) {
                let knots = match self.follow(&solver, &start, leads, entry.moves)? {
                    Some(knots) => knots,
                    None => self.draw(&mut solver, &start, leads, &mut random)?,
                };
                outcome.found = self.settle(&mut solver, &knots, Some(&start))?;
            }
        }
        Ok(Outcome { trials: solver.trials, ..outcome })
    }

    /// The local minimum near these knots, if it earns a place on its rung.
    pub fn settle(
        &self,
        solver: &mut Solver,
        knots: &[f64],
        near: Option<&Trial>,
    ) -> Result<Option<Layout>> {
        if !self.counts.contains(&knots.len()) {
            return Ok(None);
        }
        let Some(start) = solver.fit(knots, near)? else { return Ok(None) };
        let last = self.rung(knots.len()).get(BREADTH - 1).map(|entry| entry.layout.misfit);
        let bar = last.filter(|last| last.spikes == 0).map_or(f64::INFINITY, |last| last.rss);
        let known = |trial: &Trial| {
            self.rung(knots.len())
                .iter()
                .any(|entry| same_valley(self.window, trial, &entry.layout))
        };
        solver.settle_roughly(start, bar, known)?.map(|end| solver.tidy(end)?.layout()).transpose()
    }

    /// Two moves in three follow the leads, up and down in turn, while they last.
    fn follow(
        &self,
        solver: &Solver,
        start: &Trial,
        leads: &Leads,
        moves: usize,
    ) -> Result<Option<Vec<f64>>> {
        let (knots, count) = (start.knots(), start.knots().len());
        let mut fitting =
            leads.insertions.iter().filter(|lead| self.counts.contains(&(count + lead.1)));
        let down = leads.removals.get(moves / 3).filter(|_| count > *self.counts.start());
        // A rung that is still empty comes first.
        let down_first =
            count > 0 && self.rung(count - 1).is_empty() && !self.rung(count + 1).is_empty();
        let turn = if down_first && moves == 0 { 1 } else { moves % 3 };
        match (turn, fitting.nth(moves / 3), down) {
            (0, Some(&lead), _) | (1, Some(&lead), None) => {
                solver.with_cluster(knots, 0..0, lead).map(Some)
            }
            (0 | 1, _, Some(&j)) => solver.edited(knots, j..j + 1, &[]).map(Some),
            _ => Ok(None),
        }
    }

    /// A random move, if possible one that ends on the ladder.
    fn draw(
        &self,
        solver: &mut Solver,
        start: &Trial,
        leads: &Leads,
        random: &mut Random,
    ) -> Result<Vec<f64>> {
        let (knots, group) = (start.knots(), self.window.order().clamp(2, 5));
        let mut drawn = Vec::new();
        for _ in 0..DRAWS {
            let length = (1 + random.below(group)).min(knots.len());
            let first = random.below(knots.len() - length + 1);
            let run = first..first + length;
            let lead = leads.insertions.get(random.below(leads.insertions.len()));
            drawn = match (random.below(if self.window.order() <= 2 { 6 } else { 4 }), lead) {
                (0, _) => self.cross(knots, random)?,
                (1, Some(&lead)) => {
                    solver.with_cluster(knots, first..first + length.min(lead.1), lead)?
                }
                (2, _) => solver.redrawn(knots, run, random.below(length + 2), random)?,
                (1 | 3, _) => solver.with_burst(start, 1 + random.below(group + 1), random)?,
                _ => solver.jiggled(knots, run, random)?,
            };
            if self.counts.contains(&drawn.len()) && drawn != knots {
                break;
            }
        }
        Ok(drawn)
    }

    /// These knots on one side of a random place, and a random rival's on the other.
    fn cross(&self, knots: &[f64], random: &mut Random) -> Result<Vec<f64>> {
        let rung = self.rung(self.core.start() + random.below(self.core.clone().count()));
        let rival = rung.get(random.below(rung.len())).map_or(knots, |entry| &entry.layout.knots);
        let ((left, right), j) = (self.window.ends(), random.below(knots.len() + 1));
        let x =
            j.checked_sub(1).map_or(left, |j| knots[j]).midpoint(*knots.get(j).unwrap_or(&right));
        if random.below(2) == 0 { crossed(knots, rival, x) } else { crossed(rival, knots, x) }
    }

    /// Takes in the outcomes of one pass.
    pub fn record(&mut self, jobs: &[Job], outcomes: &mut [Outcome]) -> Result<()> {
        self.idle += 1;
        for (job, outcome) in jobs.iter().zip(&mut *outcomes) {
            let entry = &mut self.rungs[job.count - self.counts.start()][job.slot];
            entry.moves += 1;
            entry.leads = entry.leads.take().or(outcome.leads.take());
        }
        outcomes
            .iter_mut()
            .filter_map(|outcome| outcome.found.take())
            .try_for_each(|found| self.offer(found))
    }

    /// Puts knots on their rung, if they are among its best.
    pub fn offer(&mut self, layout: Layout) -> Result<()> {
        let count = layout.knots.len();
        let margin = SAME * ROUGH.tolerance * layout.strain + self.window.terrain.floor;
        let Misfit { spikes, rss } = layout.misfit;
        let Some(rung) = self.rungs.get_mut(count.wrapping_sub(*self.counts.start())) else {
            return Ok(());
        };
        let same = |other: &Layout| {
            other.misfit.spikes == spikes && (other.misfit.rss - rss).abs() <= margin
        };
        if let Some(twin) = rung.iter_mut().find(|entry| same(&entry.layout)) {
            if rss < twin.layout.misfit.rss - margin / SAME {
                twin.layout = layout;
            }
            return Ok(());
        }
        let slot = rung.partition_point(|entry| entry.layout.misfit < layout.misfit);
        if slot == 0 && (rung.is_empty() || count == self.centre) {
            self.idle = 0;
        } else if slot == 0 && self.core.contains(&count) {
            self.idle /= 2;
        }
        memory::reserve(rung, 1)?;
        rung.insert(slot, Entry { layout, leads: None, moves: 0 });
        rung.truncate(BREADTH);
        Ok(())
    }
}

/// Whether a descent is about to end at a minimum that is known.
fn same_valley(window: Window, trial: &Trial, minimum: &Layout) -> bool {
    let around = trial.t[trial.free.start - 1..=trial.free.end].windows(3);
    let near = |(t, knot): (&[f64], &f64)| (t[1] - knot).abs() <= NEAR * (t[2] - t[0]);
    // A corner has a valley of its own between every two points.
    let between_same_points = |j: usize| {
        let (corner, gap) = (minimum.knots.get(j + window.order().saturating_sub(2)), |x| {
            window.terrain.rank(x).floor()
        });
        corner != Some(&minimum.knots[j]) || gap(trial.knots()[j]) == gap(minimum.knots[j])
    };
    trial.misfit >= minimum.misfit
        && around.zip(&minimum.knots).all(near)
        && (0..minimum.knots.len()).all(between_same_points)
}
