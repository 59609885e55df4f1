//! The global search in one window.
//!
//! It keeps the few best local minima for each number of knots, and mutations lead from one number
//! to another. So a group of knots that pays only as a whole can come in at a higher count, and
//! then push the least useful knots out on the way down.

use std::ops::RangeInclusive;

use super::mutations;
use super::mutations::Leads;
use crate::error::Result;
use crate::knots::local::{WindowSolver, settle_roughly, to_lattice};
use crate::knots::objective::{KnotObjective, KnotSet, Misfit, Region, WindowFit};
use crate::knots::random::Random;
use crate::knots::tuning::{
    BREADTH, CLEAR_LEAD, DRAWS, GREATEST_EARLY_STOP, HASTY_REACH, OUTER_MOVES, ROUGH, SAME_VALLEY,
};
use crate::memory;

struct Entry {
    set: KnotSet,
    leads: Option<Leads>,
    /// The mutations made from here.
    moves: usize,
}

pub(crate) struct MinimaByCount<'a> {
    objective: &'a dyn KnotObjective,
    /// The numbers of knots that are kept, and those on which the work is spent.
    counts: RangeInclusive<usize>,
    core: RangeInclusive<usize>,
    /// For each count, the best first.
    minima: Vec<Vec<Entry>>,
    /// The number of knots that is most likely to be wanted.
    centre: usize,
    /// The passes since that count last had a new best; the rest of the core counts for half.
    idle: usize,
}

/// One mutation to be made, from one of the minima with some count.
#[derive(Clone, Copy)]
pub(crate) struct Job {
    count: usize,
    slot: usize,
    seed: u64,
}

/// What came of a job.
#[derive(Default)]
pub(crate) struct Outcome {
    leads: Option<Leads>,
    found: Option<KnotSet>,
    pub trials: usize,
}

impl<'a> MinimaByCount<'a> {
    pub fn new(
        objective: &'a dyn KnotObjective,
        counts: RangeInclusive<usize>,
        centre: usize,
        reach: usize,
    ) -> Result<Self> {
        let core = centre.saturating_sub(reach)..=centre + reach;
        let minima = memory::collect(counts.clone().map(|_| Vec::new()))?;
        Ok(Self { objective, counts, core, minima, centre, idle: 0 })
    }

    /// The best knots of each count that has any.
    pub fn bests(&self) -> impl Iterator<Item = &KnotSet> + Clone {
        self.minima.iter().filter_map(|entries| Some(&entries.first()?.set))
    }

    fn with_count(&self, count: usize) -> &[Entry] {
        self.minima.get(count.wrapping_sub(*self.counts.start())).map_or(&[], Vec::as_slice)
    }

    /// What divides the patience. Where the best minimum is far below the next, a better one is
    /// unlikely.
    fn early_stop_factor(&self) -> f64 {
        let [best, second, ..] = self.with_count(self.centre) else { return 1.0 };
        let lead = second.set.misfit.loss / best.set.misfit.loss - 1.0;
        if lead > 0.0 { GREATEST_EARLY_STOP.min(1.0 + lead / CLEAR_LEAD) } else { 1.0 }
    }

    /// One job for each count that is still at work, unless `patience` passes have brought no new best.
    pub fn plan(&self, patience: f64, random: &mut Random) -> Result<Vec<Job>> {
        let early_stop = self.early_stop_factor();
        if self.idle as f64 > patience / early_stop {
            return Ok(Vec::new());
        }
        let highest =
            if early_stop < GREATEST_EARLY_STOP { usize::MAX } else { self.centre + HASTY_REACH };
        let counts = self.counts.clone().take_while(|&count| count <= highest);
        memory::collect(counts.filter_map(|count| {
            let entries = self.with_count(count);
            // The better a minimum, the more moves it gets.
            let turns = entries.iter().zip(1..).map(|(entry, place)| (entry.moves + 1) * place);
            let slot = match self.core.contains(&count) {
                true => turns.enumerate().min_by_key(|&(_, turn)| turn)?.0,
                false => entries.first().filter(|best| best.moves < OUTER_MOVES).map(|_| 0)?,
            };
            Some(Job { count, slot, seed: random.bits() })
        }))
    }

    /// Makes a mutation and settles after it, in at most about `allowance` trials.
    pub fn run(&self, job: Job, allowance: usize) -> Result<Outcome> {
        let (entry, mut random) = (&self.with_count(job.count)[job.slot], Random(job.seed));
        let mut solver = WindowSolver::new(self.objective, allowance)?;
        let mut outcome = Outcome::default();
        if let Some(start) = solver.evaluate(&entry.set.knots, None)? {
            if entry.leads.is_none() {
                outcome.leads = Some(Leads::new(&mut solver, &start, &mut random)?);
            }
            if let Some(leads) = entry.leads.as_ref().or(outcome.leads.as_ref()) {
                let knots = match self.follow(solver.region, start.knots(), leads, entry.moves)? {
                    Some(knots) => knots,
                    None => self.draw(solver.region, start.knots(), &mut random)?,
                };
                outcome.found = self.settle(&mut solver, &knots, Some(&start))?;
            }
        }
        Ok(Outcome { trials: solver.trials, ..outcome })
    }

    /// The local minimum near these knots, if it earns a place.
    pub fn settle(
        &self,
        solver: &mut WindowSolver,
        knots: &[f64],
        near: Option<&WindowFit>,
    ) -> Result<Option<KnotSet>> {
        if !self.counts.contains(&knots.len()) {
            return Ok(None);
        }
        let Some(start) = solver.evaluate(knots, near)? else { return Ok(None) };
        let (entries, region) = (self.with_count(knots.len()), solver.region);
        let last = entries.get(BREADTH - 1).map(|entry| entry.set.misfit);
        let bar = last.filter(|last| last.overshoot == 0).map_or(f64::INFINITY, |last| last.loss);
        let known =
            |fit: &WindowFit| entries.iter().any(|entry| same_valley(region, fit, &entry.set));
        settle_roughly(solver, start, bar, known)?
            .map(|end| to_lattice(solver, end)?.knot_set())
            .transpose()
    }

    /// Two moves in three follow the leads, up and down in turn, while they last.
    fn follow(
        &self,
        region: Region,
        knots: &[f64],
        leads: &Leads,
        moves: usize,
    ) -> Result<Option<Vec<f64>>> {
        let count = knots.len();
        let mut fitting =
            leads.insertions.iter().filter(|lead| self.counts.contains(&(count + lead.1)));
        let down = leads.removals.get(moves / 3).filter(|_| count > *self.counts.start());
        match (moves % 3, fitting.nth(moves / 3), down) {
            (0, Some(&lead), _) | (1, Some(&lead), None) => {
                mutations::with_cluster(region, knots, lead).map(Some)
            }
            (0 | 1, _, Some(&j)) => mutations::edited(region, knots, j..j + 1, &[]).map(Some),
            _ => Ok(None),
        }
    }

    /// A random mutation, if possible to a count that is kept.
    fn draw(&self, region: Region, knots: &[f64], random: &mut Random) -> Result<Vec<f64>> {
        let mut drawn = Vec::new();
        for _ in 0..DRAWS {
            let length = (1 + random.below(region.order.clamp(2, 5))).min(knots.len());
            let first = random.below(knots.len() - length + 1);
            drawn = match region.order <= 2 && random.below(2) == 0 {
                true => mutations::jiggled(region, knots, first..first + length, random)?,
                false => mutations::redrawn(
                    region,
                    knots,
                    first..first + length,
                    random.below(length + 2),
                    random,
                )?,
            };
            if self.counts.contains(&drawn.len()) && drawn != knots {
                break;
            }
        }
        Ok(drawn)
    }

    /// Takes in the outcomes of one pass.
    pub fn record(&mut self, jobs: &[Job], outcomes: &mut [Outcome]) -> Result<()> {
        self.idle += 1;
        for (job, outcome) in jobs.iter().zip(&mut *outcomes) {
            let entry = &mut self.minima[job.count - self.counts.start()][job.slot];
            entry.moves += 1;
            entry.leads = entry.leads.take().or(outcome.leads.take());
        }
        outcomes
            .iter_mut()
            .filter_map(|outcome| outcome.found.take())
            .try_for_each(|found| self.offer(found))
    }

    /// Keeps knots if they are among the best of their count.
    pub fn offer(&mut self, set: KnotSet) -> Result<()> {
        let (count, Misfit { overshoot, loss }) = (set.knots.len(), set.misfit);
        // Two descents to one minimum can each stop short by their tolerance.
        let margin = 2.0 * ROUGH.gain * set.joining_loss + self.objective.region().floor;
        let Some(entries) = self.minima.get_mut(count.wrapping_sub(*self.counts.start())) else {
            return Ok(());
        };
        let same =
            |other: Misfit| other.overshoot == overshoot && (other.loss - loss).abs() <= margin;
        if let Some(twin) = entries.iter_mut().find(|entry| same(entry.set.misfit)) {
            if loss < twin.set.misfit.loss - 0.5 * margin {
                twin.set = set;
            }
            return Ok(());
        }
        let slot = entries.partition_point(|entry| entry.set.misfit < set.misfit);
        if slot == 0 && (entries.is_empty() || count == self.centre) {
            self.idle = 0;
        } else if slot == 0 && self.core.contains(&count) {
            self.idle /= 2;
        }
        memory::reserve(entries, 1)?;
        entries.insert(slot, Entry { set, leads: None, moves: 0 });
        entries.truncate(BREADTH);
        Ok(())
    }
}

/// Whether a descent is about to end at a minimum that is known.
fn same_valley(region: Region, fit: &WindowFit, minimum: &KnotSet) -> bool {
    let near = |j: usize| {
        let (x, known, (left, right)) =
            (fit.knots()[j], minimum.knots[j], fit.neighbours(&(j..j + 1)));
        (x - known).abs() <= SAME_VALLEY * (right - left)
    };
    // A corner has a valley of its own between every two points.
    let between_same_points = |j: usize| {
        let (corner, gap) = (minimum.knots.get(j + region.order.saturating_sub(2)), |x| {
            region.sites.index(x).floor()
        });
        corner != Some(&minimum.knots[j]) || gap(fit.knots()[j]) == gap(minimum.knots[j])
    };
    let all = 0..minimum.knots.len();
    fit.misfit >= minimum.misfit && all.clone().all(near) && all.clone().all(between_same_points)
}
