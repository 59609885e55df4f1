//! The global search over the whole domain.
//!
//! A few knots make one window. More are cut into windows, which are searched side by side and
//! tell what each would gain or lose by more or fewer knots. The knots are then shared out, and
//! the next round cuts the windows elsewhere.

use super::allocation::Allocation;
use super::binned::explore_binned;
use super::minima::MinimaByCount;
use super::starts::{even, thin};
use crate::error::Result;
use crate::fit::WindowQr;
use crate::knots::caches::Caches;
use crate::knots::classic::fill;
use crate::knots::criterion::Goal;
use crate::knots::local::{WindowSolver, adjust, polish, runs};
use crate::knots::objective;
use crate::knots::objective::{KnotSet, Misfit};
use crate::knots::search::Search;
use crate::knots::tuning::{
    BETWEEN_WINDOWS, CRITERION_EFFORT, FIRST_KNOTS, MANY, MOST_CARRIED, ONE_WINDOW, PERSISTENCE,
    QUICK_ROUNDS, ROUND_COUNTS, ROUND_PATIENCE, SURPLUS, THOROUGH_ROUNDS, Tuning, VAIN_ROUNDS,
    WINDOW, WORTHWHILE,
};
use crate::{memory, parallel};

/// The best `count` knots that can be found, or as near to that number as is possible.
pub(crate) fn place(search: &mut Search, count: usize) -> Result<KnotSet> {
    let (context, goal) = (search.context, Goal::Count(count));
    let spread = fill(context, even(context, count)?, count)?;
    search.show(&spread)?;
    let many = (SURPLUS.0 * count + SURPLUS.1).min(2 * context.capacity(1) / 3).max(count);
    let seeds = [thin(search, even(context, many)?, goal)?, spread];
    let better = usize::from(goal.prefers(context, &seeds[1], &seeds[0], 0.0));
    let from = |search: &mut Search, seeds: &[KnotSet]| {
        explore(search, seeds[better].try_clone()?, seeds, goal)
    };
    let best = match explore_binned(search, &seeds, count, from)? {
        Some(best) => best,
        None => from(search, &seeds)?,
    };
    polish(search, best)
}

/// The best knots for a goal that leaves their number open.
pub(crate) fn select(search: &mut Search, goal: Goal) -> Result<KnotSet> {
    let context = search.context;
    let mut best = even(context, 0)?;
    search.show(&best)?;
    if goal.is_reached(context, &best) {
        return Ok(best);
    }
    let plenty = plenty(search, goal)?;
    let interpolates = plenty.knots.len() + context.order() == context.information
        && plenty.knots.len() <= context.rules.max_knots;
    if interpolates && matches!(goal, Goal::Rss(target) if plenty.rss > target) {
        return Ok(plenty);
    }
    goal.keep_better(context, &mut best, Some(thin(search, plenty, goal)?));
    let effort = search.effort;
    if goal == Goal::Criterion {
        search.effort *= CRITERION_EFFORT[usize::from(best.knots.len() > ONE_WINDOW)];
    }
    let best = explore(search, best, &[], goal);
    search.effort = effort;
    let mut best = polish(search, best?)?;
    // Where knots are too many for rounds, polishing gains enough to spare some more.
    while matches!(goal, Goal::Rss(_)) && best.knots.len() > ONE_WINDOW {
        let fewer = thin(search, best.try_clone()?, goal)?;
        let spared = best.knots.len() - fewer.knots.len();
        if spared == 0 {
            break;
        }
        best = polish(search, fewer)?;
        if spared * MOST_CARRIED < best.knots.len() {
            break;
        }
    }
    if best.is_acceptable(context.rules) { Ok(best) } else { even(context, 0) }
}

/// Evenly spread knots, more than the goal is likely to need.
fn plenty(search: &mut Search, goal: Goal) -> Result<KnotSet> {
    let (context, capacity) = (search.context, search.context.capacity(1));
    let useful = context.rules.max_knots.saturating_mul(2).max(FIRST_KNOTS).min(capacity);
    let mut count = FIRST_KNOTS.min(2 * capacity / 3);
    let mut set = even(context, count)?;
    while count < useful && search.monitor.step(1)? {
        count = useful.min(2 * count + 1);
        let finer = even(context, count)?;
        let needed = match goal {
            Goal::Rss(target) => set.rss > target,
            _ => goal.prefers(context, &finer, &set, 0.0),
        };
        if !needed {
            break;
        }
        set = finer;
    }
    Ok(set)
}

/// The best knots for the goal that can be found from `best`. Other `seeds` are of use while the
/// knots are few.
pub(crate) fn explore(
    search: &mut Search,
    mut best: KnotSet,
    seeds: &[KnotSet],
    goal: Goal,
) -> Result<KnotSet> {
    let (context, tuning, effort) = (search.context, search.context.tuning, search.effort);
    search.show(&best)?;
    let rounds = |(most, knots): (usize, f64)| {
        let affordable = effort * knots / tuning.cost_of_round(best.knots.len());
        affordable.min(most as f64 * effort.max(1.0)).round() as usize
    };
    let (mut quick, mut thorough, mut vain) = (rounds(QUICK_ROUNDS), rounds(THOROUGH_ROUNDS), 0);
    while vain < VAIN_ROUNDS && search.monitor.running() && !goal.is_reached(context, &best) {
        let count = best.knots.len();
        let single = count <= ONE_WINDOW;
        let found = match tuning.patience {
            Some((least, per_knot)) if single => {
                one_window(search, &best, seeds, goal, (least + per_knot * count as f64) * effort)?
            }
            _ if single || quick + thorough == 0 => break,
            _ if quick > 0 => many_windows(search, &best, goal, 0.0)?,
            _ => many_windows(
                search,
                &best,
                goal,
                ROUND_PATIENCE * (MANY / count as f64).min(1.0) * effort,
            )?,
        };
        let margin = WORTHWHILE * best.joining_loss / (count as f64).clamp(1.0, MANY);
        let gained =
            found.as_ref().is_some_and(|found| goal.prefers(context, found, &best, margin));
        goal.keep_better(context, &mut best, found);
        search.show(&best)?;
        match (single, quick) {
            (true, _) if best.knots.len().abs_diff(count) < tuning.core => break,
            (true, _) => {}
            (false, 1..) => quick = if gained { quick - 1 } else { 0 },
            _ => (thorough, vain) = (thorough - 1, if gained { 0 } else { vain + 1 }),
        }
    }
    Ok(best)
}

fn one_window(
    search: &mut Search,
    best: &KnotSet,
    seeds: &[KnotSet],
    goal: Goal,
    patience: f64,
) -> Result<Option<KnotSet>> {
    let (context, count, Tuning { core, counts, .. }) =
        (search.context, best.knots.len(), search.context.tuning);
    let whole = objective::of_domain(context)?;
    let counts = count.saturating_sub(counts.0)..=count + counts.1;
    let mut minima = MinimaByCount::new(&*whole, counts, count, *core)?;
    let mut solver = WindowSolver::new(&*whole, search.monitor.allowance())?;
    for knots in seeds.iter().chain([best]).map(|seed| &seed.knots).chain([&*context.rules.pinned])
    {
        if let Some(settled) = minima.settle(&mut solver, knots, None)? {
            minima.offer(settled)?;
        }
    }
    search.monitor.step(solver.trials)?;
    let (mut best, mut window) = (best.try_clone()?, [minima]);
    mutate(search, &mut window, patience, |search, windows| {
        for set in windows[0].bests() {
            if goal.prefers(context, set, &best, 0.0) {
                best = set.try_clone()?;
                search.show(&best)?;
            }
        }
        Ok(!goal.is_reached(context, &best))
    })?;
    search.runners_up = memory::try_collect(window[0].bests().map(KnotSet::try_clone))?;
    Ok(Some(best))
}

fn many_windows(
    search: &mut Search,
    best: &KnotSet,
    goal: Goal,
    patience: f64,
) -> Result<Option<KnotSet>> {
    let context = search.context;
    let mut cache = Caches::new(context, &best.knots, None)?;
    let runs =
        runs(&best.knots, WINDOW / 2 + search.random.below(WINDOW), WINDOW, BETWEEN_WINDOWS)?;
    let ranges =
        memory::try_collect(runs.into_iter().map(|run| objective::open(context, &mut cache, run)))?;
    let objectives = memory::try_collect(
        ranges.iter().map(|range| objective::of_range(context, &cache, range)),
    )?;
    let (mut windows, mut starts, mut work) =
        (Vec::new(), Vec::new(), WindowQr::new(context.order())?);
    for (free, objective) in ranges.iter().map(|range| &range[0].knots).zip(&objectives) {
        let Some(start) = objective.evaluate(&best.knots[free.clone()], None, &mut work)? else {
            continue;
        };
        let counts = free.len().saturating_sub(ROUND_COUNTS.0)..=free.len() + ROUND_COUNTS.1;
        let mut minima = MinimaByCount::new(&**objective, counts, free.len(), context.tuning.core)?;
        minima.offer(start.knot_set()?)?;
        memory::push(&mut windows, minima)?;
        memory::push(&mut starts, (free.clone(), start.misfit))?;
    }
    mutate(search, &mut windows, patience, |_, _| Ok(true))?;

    let allocation = Allocation::solve(&windows, &starts)?;
    let score = |&(change, misfit): &(isize, Misfit)| {
        goal.score(context, best.knots.len().saturating_add_signed(change), best.misfit + misfit)
    };
    match allocation.changes().reduce(|a, b| if score(&b) < score(&a) { b } else { a }) {
        Some((change, _)) => adjust(search, &allocation.knots(&best.knots, change)?),
        None => Ok(None),
    }
}

/// Makes passes of mutations until each window has gone `patience` passes without a new best, or
/// until `watch`, which sees the windows before every pass and at the end, says no more.
fn mutate(
    search: &mut Search,
    windows: &mut [MinimaByCount],
    patience: f64,
    mut watch: impl FnMut(&mut Search, &[MinimaByCount]) -> Result<bool>,
) -> Result<()> {
    let (context, last) = (search.context, ROUND_COUNTS.1 + (PERSISTENCE * patience) as usize);
    for pass in 0.. {
        if !(watch(search, windows)? && search.monitor.running()) || pass == last {
            break;
        }
        let plans = memory::try_collect(
            windows.iter().map(|minima| minima.plan(patience, &mut search.random)),
        )?;
        let jobs = plans
            .iter()
            .zip(&*windows)
            .flat_map(|(plan, minima)| plan.iter().map(move |&job| (minima, job)));
        let jobs = memory::collect(jobs)?;
        if jobs.is_empty() {
            break;
        }
        let mut outcomes = memory::with_capacity(jobs.len())?;
        for jobs in jobs.chunks(context.tuning.batch(context.order())) {
            let allowance = search.monitor.allowance().div_ceil(jobs.len());
            let run = |i: usize| jobs[i].0.run(jobs[i].1, allowance);
            let done = parallel::map(context.options.threads, jobs.len(), run)?;
            let trials = done.iter().map(|outcome| outcome.trials).sum();
            outcomes.extend(done);
            if !search.monitor.step(trials)? {
                break;
            }
        }
        let mut rest = &mut outcomes[..];
        for (minima, plan) in windows.iter_mut().zip(&plans) {
            let (own, others) = rest.split_at_mut(plan.len().min(rest.len()));
            minima.record(plan, own)?;
            rest = others;
        }
    }
    Ok(())
}
