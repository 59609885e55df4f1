//! Knots to start from, found without any descent.

use crate::error::Result;
use crate::knots::caches::Caches;
use crate::knots::context::SearchContext;
use crate::knots::criterion::Goal;
use crate::knots::objective;
use crate::knots::objective::{INFEASIBLE, KnotSet};
use crate::knots::ranking::sort_coarsely;
use crate::knots::rules::{Motion, clusters};
use crate::knots::search::Search;
use crate::knots::tuning::{FIRST_KNOTS, THINNING};
use crate::memory;

/// The pinned knots and others, `count` in all, with equally many points between them. There
/// are fewer if the rules or the data leave no room.
pub(crate) fn even(context: &SearchContext, count: usize) -> Result<KnotSet> {
    let (sites, pinned) = (&context.sites, &context.rules.pinned);
    let free = count.saturating_sub(pinned.len());
    // Averages of evenly chosen points, as for interpolation, leave none of them short.
    let lead = if sites.is_grid { 0.5 } else { 0.5 * context.order().max(2) as f64 };
    let lead = if sites.extent() > 2 * (free + context.order()) { 1.0 } else { lead };
    let spacing = sites.extent() as f64 / (free as f64 - 1.0 + 2.0 * lead);
    let motions = memory::collect((0..free).map(|j| {
        let x = sites.at((j as f64 + lead) * spacing);
        Motion { from: x, to: x, multiplicity: 1, fixed: false }
    }))?;
    let mut knots = context.rules.resolve(context.data.domain(), &motions)?;
    knots.iter_mut().for_each(|knot| *knot = sites.snap(*knot));
    memory::reserve(&mut knots, pinned.len())?;
    knots.extend_from_slice(pinned);
    knots.sort_unstable_by(f64::total_cmp);
    match salvage(context, &knots)? {
        Some(set) => Ok(set),
        // So many knots can be determined in theory, and yet not in double precision.
        None if free > 0 => even(context, pinned.len() + free / 2),
        None if pinned.is_empty() => bail!(
            Undetermined,
            "a knot search at order {} needs {0} distinct points of positive weight, well apart; lower the order",
            context.order()
        ),
        None => {
            bail!(Undetermined, "the data do not determine a spline on the pinned knots; pin fewer")
        }
    }
}

/// The pinned knots, and evenly spread others if the model has no solution without.
pub(crate) fn first(context: &SearchContext) -> Result<KnotSet> {
    let (most, mut count) = (context.capacity(1).min(context.rules.max_knots).min(FIRST_KNOTS), 0);
    loop {
        let set = even(context, count)?;
        if set.misfit.overshoot < INFEASIBLE || count >= most {
            return Ok(set);
        }
        count = most.min(count + 1 + count / 2);
    }
}

/// As many of these ascending knots as the rules allow and the data determine.
pub(crate) fn salvage(context: &SearchContext, knots: &[f64]) -> Result<Option<KnotSet>> {
    if let Some(set) = objective::judge(context, knots)? {
        return Ok(Some(set));
    }
    let mut cache = Caches::new(context, &context.rules.pinned, None)?;
    for run in clusters(knots) {
        for &x in run.iter().skip(context.rules.pins_at(run[0])) {
            cache.insert(context, x)?;
        }
    }
    objective::judge(context, cache.knots().interior())
}

/// Removes the knots that plain least squares misses least, a few at a time, and returns the best
/// stage. Coming from many knots, this finds features that no single new knot would reveal.
pub(crate) fn thin(search: &mut Search, start: KnotSet, goal: Goal) -> Result<KnotSet> {
    let context = search.context;
    let fewest = goal.fewest(context);
    let mut cache = Caches::new(context, &start.knots, None)?;
    let mut best = start;
    while let count = cache.knots().interior().len()
        && count > fewest
    {
        let mut costs = memory::with_capacity(count)?;
        for j in 0..count {
            if context.rules.is_free(cache.knots().interior(), j)
                && let Some(rss) = cache.rss_with(context, j..j + 1, &[])?
            {
                costs.push((rss, j));
            }
        }
        if !search.monitor.step(count)? || costs.is_empty() {
            break;
        }
        // Near a target the steps get shorter, so as not to pass it.
        let mut quota = (count / THINNING).clamp(1, count - fewest);
        sort_coarsely(&mut costs);
        loop {
            let knots = without_cheapest(cache.knots().interior(), &costs, quota, context.order())?;
            let set = objective::judge(context, &knots)?;
            let passes = |set: &KnotSet| matches!(goal, Goal::Rss(target) if (best.rss..set.rss).contains(&target));
            if quota > 1 && best.knots.len() == count && set.as_ref().is_some_and(passes) {
                quota /= 2;
                continue;
            }
            cache = Caches::new(context, &knots, Some(&cache))?;
            goal.keep_better(context, &mut best, set);
            break;
        }
    }
    Ok(best)
}

/// The knots less at most `quota` of the first in `costs`, no two of which are within `reach` knots of
/// each other, since each may be cheap only while the other stays.
fn without_cheapest(
    knots: &[f64],
    costs: &[(f64, usize)],
    quota: usize,
    reach: usize,
) -> Result<Vec<f64>> {
    let mut gone = memory::filled(false, knots.len())?;
    let mut left = quota;
    for &(_, j) in costs.iter().take(2 * quota) {
        if left > 0
            && !gone[j.saturating_sub(reach)..knots.len().min(j + reach + 1)].contains(&true)
        {
            (gone[j], left) = (true, left - 1);
        }
    }
    memory::collect(knots.iter().zip(gone).filter(|(_, gone)| !gone).map(|(&knot, _)| knot))
}
