//! The global search over the whole domain.
//!
//! A few knots make one window and one ladder. More are cut into windows, whose ladders are
//! climbed side by side and tell what each would gain or lose by more or fewer knots. A knapsack
//! problem then shares the knots out, and the next round cuts the windows elsewhere.

use super::descent::Pace;
use super::goal::Goal;
use super::ground::Search;
use super::knapsack::Knapsack;
use super::ladder::{Job, Ladder};
use super::polish::runs;
use super::settle::ROUGH;
use super::window::{Layout, Misfit, Opening, Solver};
use crate::error::Result;
use crate::simd::MAX_UNROLLED;
use crate::{memory, parallel};

/// Up to this many knots make one window.
const WHOLE: usize = 16;

/// The knots of a window among many, and those that stand still between two windows.
const WIDTH: usize = 12;
const BETWEEN: usize = 2;

/// How far a ladder reaches below and above the knots that its window has, and its core.
const BELOW: usize = 6;
const ABOVE: usize = 5;
const CORE: usize = 3;

/// At effort 1, the passes without a new best that end a ladder: for each knot of the only one,
/// for one of many, and for one under constraints.
const PATIENCE_PER_KNOT: f64 = 5.0;
const PATIENCE_IN_COMPANY: f64 = 8.0;
const PATIENCE_CONSTRAINED: f64 = 2.0;

/// No ladder goes on for more than this many times its patience, beyond filling its rungs.
const PERSISTENCE: f64 = 4.0;

/// Beyond this many knots each matters less, and patience falls in proportion.
const MANY: f64 = 40.0;

/// Quick rounds only fill the rungs, and move knots over long distances. Thorough ones follow.
/// At effort 1 there are at most so many of each, and fewer if they would pass more knots in all.
const QUICK: (usize, f64) = (16, 2000.0);
const THOROUGH: (usize, f64) = (10, 500.0);

/// So many thorough rounds in a row without a gain end the search.
const VAIN_ROUNDS: usize = 3;

/// A round has gained if it saves this share of a knot's strain.
const WORTHWHILE: f64 = 0.03;

/// The best shares of the knapsack that are put to the test.
const SHARES_TRIED: usize = 3;

/// The jobs between two reports. Those of a high order or with constraints are slow.
const BATCH: usize = 64;
const SLOW_BATCH: usize = 4;

impl Search<'_> {
    /// The best knots for the goal that can be found from `best`. Other `seeds` are of use
    /// while the knots are few.
    pub fn explore(&mut self, mut best: Layout, seeds: &[Layout], goal: Goal) -> Result<Layout> {
        let ground = self.ground;
        self.show(&best)?;
        let rounds = |(most, knots): (usize, f64)| {
            let most = most as f64 * self.effort.max(1.0);
            (self.effort * knots / best.knots.len() as f64).min(most).round() as usize
        };
        let (mut quick, mut thorough, mut vain) = (rounds(QUICK), rounds(THOROUGH), 0);
        while vain < VAIN_ROUNDS && self.monitor.running() && !self.is_done(&best, goal) {
            let count = best.knots.len();
            let alone = count <= WHOLE;
            let patience = match alone {
                true if ground.constrained => PATIENCE_CONSTRAINED,
                true => PATIENCE_PER_KNOT * (count + 1) as f64,
                false if ground.constrained || quick + thorough == 0 => break,
                false if quick > 0 => 0.0,
                false => PATIENCE_IN_COMPANY * (MANY / count as f64).min(1.0),
            };
            let patience = patience * self.effort;
            let found = match alone {
                true => self.round_alone(&best, seeds, goal, patience)?,
                false => self.round_in_company(&best, goal, patience)?,
            };
            let margin = WORTHWHILE * best.strain / (count as f64).clamp(1.0, MANY);
            let gained =
                found.as_ref().is_some_and(|found| goal.prefers(ground, found, &best, margin));
            goal.keep_better(ground, &mut best, found);
            self.show(&best)?;
            match (alone, quick) {
                (true, _) if best.knots.len().abs_diff(count) < self.core() => break,
                (true, _) => {}
                (false, 1..) => quick = if gained { quick - 1 } else { 0 },
                _ => (thorough, vain) = (thorough - 1, if gained { 0 } else { vain + 1 }),
            }
        }
        Ok(best)
    }

    /// How far the core of a ladder reaches on each side.
    fn core(&self) -> usize {
        if self.ground.constrained { 1 } else { CORE }
    }

    /// Whether nothing can be better.
    pub fn is_done(&self, layout: &Layout, goal: Goal) -> bool {
        let (ground, count) = (self.ground, layout.knots.len());
        let ideal = Misfit::default();
        let fewest = if let Goal::Count(count) = goal { count } else { ground.rules.pinned.len() };
        goal.of(ground, layout) <= goal.score(ground, fewest, ideal)
            || count == fewest && goal == Goal::Count(ground.rules.pinned.len())
    }

    fn round_alone(
        &mut self,
        best: &Layout,
        seeds: &[Layout],
        goal: Goal,
        patience: f64,
    ) -> Result<Option<Layout>> {
        let (ground, count) = (self.ground, best.knots.len());
        let core = count.saturating_sub(self.core())..=count + self.core();
        let counts = if ground.constrained { core } else { 0..=count + ABOVE };
        let mut ladder = Ladder::new(ground.whole(), counts, count, self.core())?;
        let mut solver = Solver::new(ground.whole(), self.monitor.allowance())?;
        for knots in
            seeds.iter().chain([best]).map(|seed| &seed.knots).chain([&*ground.rules.pinned])
        {
            if let Some(settled) = ladder.settle(&mut solver, knots, None)? {
                ladder.offer(settled)?;
            }
        }
        self.monitor.step(solver.trials)?;
        let (mut ladders, mut best) = ([ladder], best.try_clone()?);
        self.climb(&mut ladders, patience, |search, ladders| {
            for layout in ladders[0].bests() {
                if goal.prefers(ground, layout, &best, 0.0) {
                    best = layout.try_clone()?;
                    search.show(&best)?;
                }
            }
            Ok(!search.is_done(&best, goal))
        })?;
        Ok(Some(best))
    }

    fn round_in_company(
        &mut self,
        best: &Layout,
        goal: Goal,
        patience: f64,
    ) -> Result<Option<Layout>> {
        let ground = self.ground;
        let mut chain = ground.chain(&best.knots, None)?;
        let first = WIDTH / 2 + self.random.below(WIDTH);
        let runs = runs(&best.knots, first, WIDTH, BETWEEN)?;
        let openings =
            memory::try_collect(runs.into_iter().map(|run| Opening::new(&mut chain, run)))?;
        let (mut ladders, mut starts) = (Vec::new(), Vec::new());
        for opening in &openings {
            let (window, count) = (ground.window(&chain, opening), opening.free.len());
            let Some(start) = Solver::new(window, 1)?.fit(window.knots(), None)? else { continue };
            let mut ladder = Ladder::new(
                window,
                count.saturating_sub(BELOW)..=count + ABOVE,
                count,
                self.core(),
            )?;
            ladder.offer(start.layout()?)?;
            memory::push(&mut ladders, ladder)?;
            memory::push(&mut starts, (opening.free.clone(), start.misfit))?;
        }
        self.climb(&mut ladders, patience, |_, _| Ok(true))?;

        let knapsack = Knapsack::solve(&ladders, &starts)?;
        let mut changes = memory::collect(knapsack.changes().map(|(change, misfit)| {
            let count = best.knots.len().saturating_add_signed(change);
            (goal.score(ground, count, best.misfit + misfit), change)
        }))?;
        changes.sort_unstable_by(|a, b| a.partial_cmp(b).unwrap_or(std::cmp::Ordering::Equal));
        for &(_, change) in changes.iter().take(SHARES_TRIED) {
            let knots = knapsack.knots(&best.knots, change)?;
            let found = self.blend(&knots)?;
            if found.as_ref().is_some_and(|found| goal.prefers(ground, found, best, 0.0))
                || matches!(goal, Goal::Count(_))
            {
                return Ok(found);
            }
        }
        Ok(None)
    }

    /// Lets knots that were chosen window by window adjust to each other.
    pub fn blend(&mut self, knots: &[f64]) -> Result<Option<Layout>> {
        let mut solver = Solver::new(self.ground.whole(), self.monitor.allowance())?;
        let Some(start) = solver.fit(knots, None)? else { return Ok(None) };
        let pace = Pace {
            tolerance: ROUGH.tolerance * WIDTH as f64 / knots.len().max(WIDTH) as f64,
            ..ROUGH
        };
        let end = solver.descend(start, pace, |_, _| self.monitor.step(1))?;
        solver.tidy(end)?.layout().map(Some)
    }

    /// Makes passes over the ladders until each has gone `patience` passes without a new best, or
    /// until `watch`, which sees them before every pass and at the end, says no more.
    fn climb(
        &mut self,
        ladders: &mut [Ladder],
        patience: f64,
        mut watch: impl FnMut(&mut Self, &[Ladder]) -> Result<bool>,
    ) -> Result<()> {
        let slow = self.ground.order() > MAX_UNROLLED || self.ground.constrained;
        let batch = if slow { SLOW_BATCH } else { BATCH };
        let last = ABOVE + (PERSISTENCE * patience) as usize;
        for pass in 0.. {
            if !(watch(self, ladders)? && self.monitor.running()) || pass == last {
                break;
            }
            let plans = memory::try_collect(
                ladders.iter().map(|ladder| ladder.plan(patience, &mut self.random)),
            )?;
            let jobs = plans
                .iter()
                .zip(&*ladders)
                .flat_map(|(plan, ladder)| plan.iter().map(move |&job| (ladder, job)));
            let jobs: Vec<(&Ladder, Job)> = memory::collect(jobs)?;
            if jobs.is_empty() {
                break;
            }
            let mut outcomes = memory::with_capacity(jobs.len())?;
            for jobs in jobs.chunks(batch) {
                let allowance = self.monitor.allowance().div_ceil(jobs.len());
                let threads = self.ground.fit.options.threads;
                let done =
                    parallel::map(threads, jobs.len(), |i| jobs[i].0.run(jobs[i].1, allowance))?;
                let trials = done.iter().map(|outcome| outcome.trials).sum();
                outcomes.extend(done);
                if !self.monitor.step(trials)? {
                    break;
                }
            }
            let mut rest = &mut outcomes[..];
            for (ladder, plan) in ladders.iter_mut().zip(&plans) {
                let (own, others) = rest.split_at_mut(plan.len().min(rest.len()));
                ladder.record(plan, own)?;
                rest = others;
            }
        }
        Ok(())
    }
}
