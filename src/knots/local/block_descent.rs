//! A local minimum for any number of knots, in time proportional to it.

use std::ops::Range;

use super::discrete_moves::{settle, to_lattice};
use super::levelling::level;
use super::levenberg_marquardt::descend;
use super::solver::WindowSolver;
use crate::error::Result;
use crate::fit::Loss;
use crate::knots::caches::Caches;
use crate::knots::objective;
use crate::knots::objective::{INFEASIBLE, KnotObjective, KnotSet};
use crate::knots::search::Search;
use crate::knots::tuning::{BRISK, LEAST_PASS_GAIN, ROUGH, Tolerances, WINDOW};
use crate::memory;

/// The nearest local minimum of the loss.
pub(crate) fn polish(search: &mut Search, mut set: KnotSet) -> Result<KnotSet> {
    let (context, count) = (search.context, set.knots.len());
    let (tolerances, passes) = context.tuning.polishing(count);
    if matches!(context.model.loss, Loss::Largest(_)) && set.misfit.overshoot < INFEASIBLE {
        level(search, &memory::copy(&set.knots)?, |levelled| {
            if levelled.misfit.loss < set.misfit.loss {
                set = levelled;
            }
            Ok(true)
        })?;
    }
    let whole = objective::of_domain(context)?;
    for pass in 0..passes.max(1) {
        let mut solver = WindowSolver::new(&*whole, search.monitor.allowance())?;
        if let Some(start) = solver.evaluate(&set.knots, None)? {
            let end = descend(&mut solver, start, tolerances, |fit, _| {
                search.monitor.show(fit.knots(), fit.rss)?;
                search.monitor.step(1)
            })?;
            set = end.knot_set()?;
            search.show(&set)?;
        }
        if set.rss <= context.floor || passes == 0 {
            break;
        }
        let next = match count <= WINDOW {
            true => settle_window(search, &*whole, &set.knots, tolerances)?,
            false => settle_in_turn(search, &set, WINDOW >> (pass % 2), tolerances)?,
        };
        let Some(next) = next else { break };
        let gain = set.misfit.loss - next.misfit.loss;
        if gain > 0.0 && next.misfit.overshoot <= set.misfit.overshoot {
            set = next;
            search.show(&set)?;
        }
        if gain <= LEAST_PASS_GAIN * tolerances.gain * set.joining_loss {
            break;
        }
    }
    Ok(set)
}

/// One rough descent, which lets knots that were chosen apart adjust to each other.
pub(crate) fn adjust(search: &mut Search, knots: &[f64]) -> Result<Option<KnotSet>> {
    let whole = objective::of_domain(search.context)?;
    let mut solver = WindowSolver::new(&*whole, search.monitor.allowance())?;
    let Some(start) = solver.evaluate(knots, None)? else { return Ok(None) };
    let gain = ROUGH.gain * WINDOW as f64 / knots.len().max(WINDOW) as f64;
    let end =
        descend(&mut solver, start, Tolerances { gain, ..ROUGH }, |_, _| search.monitor.step(1))?;
    to_lattice(&mut solver, end)?.knot_set().map(Some)
}

/// One descent to the bottom of the valley, without the moves that derivatives cannot see.
pub(crate) fn converge(search: &mut Search, knots: &[f64]) -> Result<Option<KnotSet>> {
    let whole = objective::of_domain(search.context)?;
    let mut solver = WindowSolver::new(&*whole, search.monitor.allowance())?;
    let Some(start) = solver.evaluate(knots, None)? else { return Ok(None) };
    let end = descend(&mut solver, start, BRISK, |_, _| search.monitor.step(1))?.knot_set()?;
    search.show(&end).map(|()| Some(end))
}

/// Settles one window after another, from the left. One awkward knot can stall a descent, but
/// then only in its window.
fn settle_in_turn(
    search: &mut Search,
    set: &KnotSet,
    first: usize,
    tolerances: Tolerances,
) -> Result<Option<KnotSet>> {
    let context = search.context;
    let mut cache = Caches::new(context, &set.knots, None)?;
    for free in runs(&set.knots, first, WINDOW, 0)? {
        if !search.monitor.running() {
            break;
        }
        let range = objective::open(context, &mut cache, free.clone())?;
        let knots = &cache.knots().interior()[free.clone()];
        let settled = settle_window(
            search,
            &*objective::of_range(context, &cache, &range)?,
            knots,
            tolerances,
        )?;
        if let Some(settled) = settled {
            cache.replace(context, free, &settled.knots)?;
        }
    }
    objective::judge(context, cache.knots().interior())
}

fn settle_window(
    search: &mut Search,
    window: &dyn KnotObjective,
    knots: &[f64],
    tolerances: Tolerances,
) -> Result<Option<KnotSet>> {
    let mut solver = WindowSolver::new(window, search.monitor.allowance())?;
    let Some(start) = solver.evaluate(knots, None)? else { return Ok(None) };
    let settled = settle(&mut solver, start, tolerances, || search.monitor.step(0))?;
    search.monitor.spend(solver.trials);
    settled.knot_set().map(Some)
}

/// Cuts the knots into runs of about `width`, after a `first` one, with about `between` knots
/// left out between runs. No cut parts a multiple knot.
pub(crate) fn runs(
    knots: &[f64],
    first: usize,
    width: usize,
    between: usize,
) -> Result<Vec<Range<usize>>> {
    let cut = |wanted: usize| {
        let parts = |&i: &usize| i == 0 || knots[i - 1] < knots[i];
        (wanted..knots.len()).find(parts).unwrap_or(knots.len())
    };
    let (mut runs, mut start, mut length) = (Vec::new(), 0, first);
    loop {
        let end = cut(start + length);
        memory::push(&mut runs, start..end)?;
        if end == knots.len() {
            return Ok(runs);
        }
        (start, length) = (cut(end + between), width);
    }
}
