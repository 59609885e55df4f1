//! The global search for any model.
//!
//! Descents work for every model, but a trial can cost a hundred times as much as a plain one. So
//! easier problems supply the starts, and the model's own loss then judges and improves them.

use super::contest::Contest;
use super::driver::{explore, place, select};
use super::starts::{even, first, salvage, thin};
use super::surrogate::surrogate;
use crate::data::{Dataset, outliers, residuals_of};
use crate::error::{Result, if_possible};
use crate::fit::Loss;
use crate::knots::classic::fill;
use crate::knots::context::SearchContext;
use crate::knots::criterion::Goal;
use crate::knots::local::{adjust, converge, polish};
use crate::knots::objective;
use crate::knots::objective::{INFEASIBLE, KnotSet};
use crate::knots::overshoot::OvershootBound;
use crate::knots::search::Search;
use crate::knots::sharing::profiles;
use crate::knots::sites::Sites;
use crate::knots::tuning::{GREEDY_BATCH, ONE_WINDOW, SECOND_EFFORT, SURROGATE_SPARE};
use crate::memory;
use crate::options::{MEDIAN, Smoothing};

/// Constraints that raise the rss by less than this share of the joining loss are idle.
const IDLE: f64 = 1e-9;

/// The best knots that can be found for the goal.
pub(crate) fn find(search: &mut Search, goal: Goal) -> Result<KnotSet> {
    let (context, mut best) = (search.context, find_despite_outliers(search, goal)?);
    // Least squares chooses the count for a norm, whose own curve may overshoot on so many knots.
    if goal == Goal::Criterion && !matches!(context.model.loss, Loss::Squares) {
        let pins = context.rules.pinned.len();
        let mut free = best.knots.len() - pins;
        while free > 0 && (1..INFEASIBLE).contains(&best.misfit.overshoot) {
            free = 3 * free / 4;
            best = find_despite_outliers(search, Goal::Count(pins + free))?;
        }
    }
    Ok(best)
}

fn find_despite_outliers(search: &mut Search, goal: Goal) -> Result<KnotSet> {
    let context = search.context;
    // A needle through one wild point lowers the L1 norm by its whole height, and would be the
    // best use of knots. So wild points have no say in where knots go, but only in the last descent.
    if let Loss::Sum(points, _) = context.model.loss
        && !context.is_shared()
        && let factors = outliers::hampel(points)?
        && factors.contains(&0.0)
    {
        let rest = Dataset::from_points(
            points.with(points.y(), &factors, 0.0)?,
            context.order(),
            context.options.threads,
        )?;
        // Knots keep their distances in sites, which must therefore be counted as on all the data.
        let mut tame = context.with(&rest, context.options)?;
        tame.sites = Sites::of_points(points)?;
        let found = if_possible(search.on(&tame, |search| find_on_data(search, goal)))?;
        if let Some(found) = found.filter(|found| found.knots.len() >= goal.fewest(context))
            && let Some(found) = objective::judge(context, &found.knots)?
        {
            let mut best = polish(search, found)?;
            // The wild points may make a curve overshoot on knots that suited the rest.
            if !best.is_acceptable(context.rules) && goal != Goal::Criterion {
                goal.keep_better(context, &mut best, Some(find_on_data(search, goal)?));
            }
            return Ok(best);
        }
    }
    find_on_data(search, goal)
}

fn find_on_data(search: &mut Search, goal: Goal) -> Result<KnotSet> {
    if let Some(found) = from_profiles(search, goal, find_on_data)? {
        return Ok(found);
    } else if goal != Goal::Criterion {
        return find_free(search, goal);
    }
    if let Some(count) = counted_by_least_squares(search)? {
        let best = find_free(search, Goal::Count(count))?;
        return match counted_for_quantile(search, &best)? {
            Some(more) if more > count => find_free(search, Goal::Count(more)),
            _ => Ok(best),
        };
    }
    let context = search.context;
    let best = find_free(search, goal)?;
    if !search.monitor.running() || goal.is_reached(context, &best) {
        return Ok(best);
    }
    let mut contest = Contest::new(search)?;
    contest.enter(search.runners_up.iter().chain([&best]))?;
    if contest.swings() {
        // A search that may not swing finds other valleys.
        let mut narrow = context.under(context.options)?;
        narrow.change_bounds(OvershootBound::narrowed);
        let (tame, others) = search.on(&narrow, |search| {
            search.effort *= if best.knots.len() > ONE_WINDOW { SECOND_EFFORT } else { 1.0 };
            (find_free(search, goal), std::mem::take(&mut search.runners_up))
        });
        contest.enter(others.iter().chain([&tame?]))?;
    }
    Ok(contest.winner().unwrap_or(best))
}

/// The best knots that are all placed by the data.
fn find_free(search: &mut Search, goal: Goal) -> Result<KnotSet> {
    match goal {
        _ if !search.context.model.is_least_squares() => from_relaxations(search, goal),
        Goal::Count(count) => place(search, count),
        _ => select(search, goal),
    }
}

/// For many y, the best knots of a few profiles, improved on all. A target rss needs the true sum.
fn from_profiles(
    search: &mut Search,
    goal: Goal,
    find: fn(&mut Search, Goal) -> Result<KnotSet>,
) -> Result<Option<KnotSet>> {
    let context = search.context;
    if matches!(goal, Goal::Rss(_)) || !context.model.is_least_squares() {
        return Ok(None);
    }
    let Some(data) = if_possible(profiles(context))?.flatten() else { return Ok(None) };
    let (data, mut sharing) = (memory::collect(&data)?, context.sharing);
    sharing.independent = sharing.independent.min(data.len() as f64);
    let few = SearchContext::shared(&data, context.options, context.rules, sharing)?;
    let found = search.on(&few, |search| find(search, goal))?;
    let Some(set) = objective::judge(context, &found.knots)? else { return Ok(None) };
    let set = thin(search, set, goal)?;
    Ok(converge(search, &set.knots)?.filter(|set| set.is_acceptable(context.rules)))
}

/// The criterion rests on normal errors. So where the loss is no rss, least squares chooses the
/// number of knots, which must also be enough for a target rss.
fn counted_by_least_squares(search: &mut Search) -> Result<Option<usize>> {
    let SearchContext { data, options, model, .. } = search.context;
    let target = match (model.loss, model.penalty) {
        (_, Some((_, Smoothing::TargetRss(target)))) => {
            target / data.scale().misfit_unit() / data.scale().misfit_unit()
        }
        (Loss::Squares, _) => return Ok(None),
        _ => f64::INFINITY,
    };
    search.on(&search.context.under(&options.least_squares(true))?, |search| {
        let chosen = find(search, Goal::Criterion)?;
        let enough =
            if chosen.rss > target { find(search, Goal::Rss(target))?.knots.len() } else { 0 };
        Ok(Some(chosen.knots.len().max(enough)))
    })
}

/// A quantile can bend where the mean does not. Near a fit its loss is like the rss of values that
/// lie a fixed step above or below the curve, as the points do; so least squares can count for those.
fn counted_for_quantile(search: &mut Search, start: &KnotSet) -> Result<Option<usize>> {
    let SearchContext { data, options, model, .. } = search.context;
    let (Loss::Sum(points, quantile), true) =
        (model.loss, options.quantile != MEDIAN && !search.context.is_shared())
    else {
        return Ok(None);
    };
    let cache = search.context.cache(&start.knots, None)?;
    let Some(solution) = if_possible(model.solve(cache.knots(), cache.summaries()))? else {
        return Ok(None);
    };
    let residuals = residuals_of(points, &solution.spline)?;
    // The step is the slope of the residuals' own quantiles there (Siddiqui 1960).
    let mut sorted = memory::collect(outliers::counted(points)?.iter().map(|&i| residuals[i]))?;
    sorted.sort_unstable_by(f64::total_cmp);
    let (reach, last) = (0.5 * quantile.min(1.0 - quantile), sorted.len().saturating_sub(1) as f64);
    let at = |share: f64| sorted.get((share * last).round() as usize).copied().unwrap_or(0.0);
    let step = (at(quantile + reach) - at(quantile - reach)) / (2.0 * reach);
    let working = points
        .y()
        .iter()
        .zip(&residuals)
        .map(|(y, &r)| y - r + step * (quantile - f64::from(r < 0.0)));
    let working = points.with(&memory::collect(working)?, &memory::filled(1.0, points.len())?, 0.0);
    let Some(working) = if_possible(working)?.filter(|_| step > 0.0) else { return Ok(None) };
    let working = Dataset::from_points(working, data.order(), options.threads)?;
    search.on(&search.context.with(&working, &options.least_squares(true))?, |search| {
        Ok(if_possible(find(search, Goal::Criterion))?.map(|chosen| chosen.knots.len()))
    })
}

fn from_relaxations(search: &mut Search, goal: Goal) -> Result<KnotSet> {
    let (context, plain_options) = (search.context, search.context.options.least_squares(false));
    let mut best = match goal {
        Goal::Count(count) => fill(context, even(context, count)?, count)?,
        _ => first(context)?,
    };
    search.show(&best)?;
    let plain = search.on(&context.under(&plain_options)?, |search| {
        from_profiles(search, goal, find_free)?.map_or_else(|| find_free(search, goal), Ok)
    })?;
    let mut seeds = memory::collect(objective::judge(context, &plain.knots)?)?;
    let is_idle = |seed: &mut KnotSet| {
        seed.misfit.overshoot < INFEASIBLE && seed.rss <= plain.rss + IDLE * plain.joining_loss
    };
    if context.model.minimizes_rss()
        && let Some(same) = seeds.pop_if(is_idle)
    {
        return Ok(same);
    }

    let mut rich = None;
    if context.model.penalty.is_some() || context.model.constrained {
        let many = many_knots(search, &plain, goal)?;
        if matches!(goal, Goal::Rss(target) if many.rss > target)
            && many.knots.len() <= context.rules.max_knots
        {
            return Ok(many);
        }
        if !context.is_shared()
            && let Some(data) = surrogate(context, &many.knots)?
        {
            let found = search
                .on(&context.with(&data, &plain_options)?, |search| find_free(search, goal))?;
            objective::judge(context, &found.knots)?
                .map_or(Ok(()), |seed| memory::push(&mut seeds, seed))?;
        }
        rich = Some(many);
    }
    for seed in &mut seeds {
        if let Some(adjusted) = adjust(search, &seed.knots)? {
            *seed = adjusted;
        }
        goal.keep_better(context, &mut best, Some(seed.try_clone()?));
    }
    best = explore(search, best, &seeds, goal)?;
    best = polish(search, best)?;
    match (goal, rich) {
        (Goal::Rss(target), Some(rich)) => top_up(search, best, target, rich),
        _ => Ok(best),
    }
}

/// Many more knots than the goal needs, if there are enough to meet it at all.
fn many_knots(search: &mut Search, plain: &KnotSet, goal: Goal) -> Result<KnotSet> {
    let (context, most) = (search.context, search.context.capacity(1));
    let mut count = (plain.knots.len() + SURROGATE_SPARE).min(most / 2);
    let mut knots = even(context, count)?.knots;
    memory::reserve(&mut knots, plain.knots.len())?;
    let free = (0..plain.knots.len()).filter(|&j| context.rules.is_free(&plain.knots, j));
    knots.extend(free.map(|j| plain.knots[j]));
    knots.sort_unstable_by(f64::total_cmp);
    let mut rich = salvage(context, &knots)?.map_or_else(|| even(context, count), Ok)?;
    while matches!(goal, Goal::Rss(target) if rich.rss > target)
        && count < most
        && search.monitor.step(1)?
    {
        count = most.min(2 * count + 1);
        let finer = even(context, count)?;
        if finer.misfit < rich.misfit {
            rich = finer;
        }
    }
    Ok(rich)
}

/// Adds knots until the target is met, as `rich` meets it.
fn top_up(search: &mut Search, mut best: KnotSet, target: f64, rich: KnotSet) -> Result<KnotSet> {
    let (context, most) = (search.context, search.context.rules.max_knots.min(rich.knots.len()));
    while let count = best.knots.len()
        && best.rss > target
        && count < most
        && search.monitor.running()
    {
        let more = fill(context, best.try_clone()?, most.min(count + 1 + count / GREEDY_BATCH))?;
        match adjust(search, &more.knots)?.filter(|more| more.knots.len() > count) {
            Some(more) => best = more,
            None => break,
        }
    }
    Goal::Rss(target).keep_better(context, &mut best, Some(rich));
    Ok(best)
}
