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
const WHOLE: usize = 14;

/// The knots of a window among many, and those that stand still between two windows.
const WIDTH: usize = 8;
const BETWEEN: usize = 2;

/// How far a ladder reaches below and above the knots that its window has, and its core.
const BELOW: usize = 4;
const ABOVE: usize = 5;
const CORE: usize = 3;

/// At effort 1, the passes without a new best that end a ladder: the only one, or one of many.
const PATIENCE_ALONE: f64 = 30.0;
const PATIENCE_IN_COMPANY: f64 = 8.0;

/// No ladder goes on for more than this many times its patience, beyond filling its rungs.
const PERSISTENCE: usize = 6;

/// Beyond this many knots each matters less, and patience falls in proportion.
const MANY: f64 = 50.0;

/// The thorough rounds: at most so many, and so many in a row without a gain.
const THOROUGH_ROUNDS: usize = 8;
const VAIN_ROUNDS: usize = 2;

/// The quick rounds, which only fill the rungs, and move knots over long distances.
const QUICK_ROUNDS: usize = 24;

/// A round has gained if it saves this share of a knot's strain.
const WORTHWHILE: f64 = 0.03;

/// The best shares of the knapsack that are put to the test.
const SHARES_TRIED: usize = 3;

/// The jobs between two reports. High orders are slow to summarise.
const BATCH: usize = 64;
const HIGH_ORDER_BATCH: usize = 4;

impl Search<'_> {
    /// The best knots for the goal that can be found from `best`. Other `seeds` are of use
    /// while the knots are few.
    pub fn explore(&mut self, mut best: Layout, seeds: &[Layout], goal: Goal) -> Result<Layout> {
        let ground = self.ground;
        self.show(&best)?;
        let (mut quick, mut thorough, mut vain) = (QUICK_ROUNDS, THOROUGH_ROUNDS, 0);
        while thorough > 0
            && vain < VAIN_ROUNDS
            && self.monitor.running()
            && !self.is_done(&best, goal)
        {
            let count = best.knots.len();
            let alone = count <= WHOLE;
            let patience = match alone {
                true => PATIENCE_ALONE,
                false if quick > 0 => 0.0,
                false => PATIENCE_IN_COMPANY * (MANY / count as f64).min(1.0),
            };
            let patience = (patience * self.effort) as usize;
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
                (true, _) if best.knots.len().abs_diff(count) < CORE => break,
                (false, 1..) => quick = if gained { quick - 1 } else { 0 },
                _ => (thorough, vain) = (thorough - 1, if gained { 0 } else { vain + 1 }),
            }
        }
        Ok(best)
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
        patience: usize,
    ) -> Result<Option<Layout>> {
        let (ground, count) = (self.ground, best.knots.len());
        let core = count.saturating_sub(CORE)..=count + CORE;
        let mut ladder = Ladder::new(ground.whole(), 0..=count + ABOVE, core)?;
        let mut solver = Solver::new(ground.whole(), self.monitor.allowance())?;
        for knots in
            seeds.iter().chain([best]).map(|seed| &seed.knots).chain([&*ground.rules.pinned])
        {
            if let Some(settled) = ladder.settle(&mut solver, knots, None)? {
                ladder.offer(settled)?;
            }
        }
        self.monitor.spend(solver.trials);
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
        patience: usize,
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
            let core = count.saturating_sub(CORE)..=count + CORE;
            let mut ladder =
                Ladder::new(window, count.saturating_sub(BELOW)..=count + ABOVE, core)?;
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
    fn blend(&mut self, knots: &[f64]) -> Result<Option<Layout>> {
        let mut solver = Solver::new(self.ground.whole(), self.monitor.allowance())?;
        let Some(start) = solver.fit(knots, None)? else { return Ok(None) };
        let pace = Pace { tolerance: ROUGH.tolerance * WIDTH as f64 / knots.len() as f64, ..ROUGH };
        let end = solver.descend(start, pace, |_, _| self.monitor.step(1))?;
        solver.tidy(end)?.layout().map(Some)
    }

    /// Makes passes over the ladders until each has gone `patience` passes without a new best, or
    /// until `watch`, which sees them before every pass and at the end, says no more.
    fn climb(
        &mut self,
        ladders: &mut [Ladder],
        patience: usize,
        mut watch: impl FnMut(&mut Self, &[Ladder]) -> Result<bool>,
    ) -> Result<()> {
        let high_order = self.ground.order() > MAX_UNROLLED;
        let batch = if high_order { HIGH_ORDER_BATCH } else { BATCH };
        let last = WHOLE.min(ABOVE + patience) + 2 + PERSISTENCE * patience;
        for pass in 0.. {
            if !(watch(self, ladders)? && self.monitor.running()) || pass == last {
                break;
            }
            let plans =
                memory::try_collect(ladders.iter().map(|ladder| match ladder.idle > patience {
                    true => Ok(Vec::new()),
                    false => ladder.plan(&mut self.random),
                }))?;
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
