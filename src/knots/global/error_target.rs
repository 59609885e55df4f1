//! The fewest knots that meet an error bound which the loss does not measure.

use super::relaxation::find;
use super::starts::first;
use crate::error::Result;
use crate::knots::classic::insert_until;
use crate::knots::criterion::Goal;
use crate::knots::error_bound::ErrorBound;
use crate::knots::local::level;
use crate::knots::objective;
use crate::knots::objective::KnotSet;
use crate::knots::ranking::sort_coarsely;
use crate::knots::search::Search;
use crate::knots::tuning::{BISECTION_EFFORT, BISECTION_FAILURES, PRUNING_ATTEMPTS};
use crate::memory;
use crate::options::Scheme;

/// Knots, and by how much their error exceeds the bound.
struct Attempt {
    set: KnotSet,
    excess: f64,
}

/// Bisects on the number of knots, below the number that a quick scheme needs.
pub(crate) fn fewest(search: &mut Search, bound: ErrorBound) -> Result<KnotSet> {
    let context = search.context;
    let scheme = match bound {
        ErrorBound::Rss(_) => Scheme::WorstInterval,
        ErrorBound::Largest(_) => Scheme::LargestError,
    };
    let most = context.rules.max_knots.min(context.capacity(1));
    let set = insert_until(search, first(context)?, scheme, Some(bound), most)?;
    let mut best = Attempt { excess: bound.excess(context, &set)?, set };
    search.effort *= BISECTION_EFFORT;
    if best.excess > 0.0 {
        attempt(search, most, bound, &mut best)?;
    }
    let (pins, mut failures) = (context.rules.pinned.len(), 0);
    let mut failed = pins;
    while best.excess <= 0.0 && failures < BISECTION_FAILURES && search.monitor.running() {
        let met = best.set.knots.len();
        let bisecting = met > failed + 1;
        let count =
            if bisecting { failed.midpoint(met) } else { failed.min(met).saturating_sub(1) };
        if count <= pins {
            break;
        }
        attempt(search, count, bound, &mut best)?;
        if best.set.knots.len() > count {
            (failed, failures) = (count, failures + usize::from(!bisecting));
        }
    }
    if let ErrorBound::Largest(_) = bound {
        while best.excess <= 0.0
            && let Some(pruned) = search.muted(|search| prune(search, &best.set.knots, bound))?
        {
            best = pruned;
            search.show(&best.set)?;
        }
    }
    Ok(best.set)
}

/// Tries `count` knots, and then a few more, and keeps them if they are the best so far.
fn attempt(search: &mut Search, count: usize, bound: ErrorBound, best: &mut Attempt) -> Result<()> {
    let context = search.context;
    let found = search.muted(|search| -> Result<_> {
        let set = find(search, Goal::Count(count))?;
        if set.misfit.overshoot > best.set.misfit.overshoot {
            return Ok(None);
        }
        let mut found = Attempt { excess: bound.excess(context, &set)?, set };
        if matches!(bound, ErrorBound::Largest(_)) {
            level_until_met(search, &mut found, bound)?;
            let most = best.set.knots.len().saturating_sub(1);
            let set = insert_until(search, found.set, Scheme::LargestError, Some(bound), most)?;
            found = Attempt { excess: bound.excess(context, &set)?, set };
        }
        Ok(Some(found))
    })?;
    let merit = |a: &Attempt| (a.set.misfit.overshoot, a.excess.max(0.0), a.set.knots.len());
    if let Some(found) = found.filter(|found| merit(found) < merit(best)) {
        *best = found;
    }
    search.show(&best.set)
}

fn level_until_met(search: &mut Search, found: &mut Attempt, bound: ErrorBound) -> Result<()> {
    let context = search.context;
    if found.excess <= 0.0 || found.excess.is_infinite() {
        return Ok(());
    }
    level(search, &memory::copy(&found.set.knots)?, |set| {
        let excess = bound.excess(context, &set)?;
        if excess < found.excess {
            *found = Attempt { set, excess };
        }
        Ok(found.excess > 0.0)
    })
}

/// One knot fewer than some that meet the bound, if levelling can make up for it. Where bisection
/// ends depends on the luck of its searches, and this evens that out.
fn prune(search: &mut Search, knots: &[f64], bound: ErrorBound) -> Result<Option<Attempt>> {
    let (context, errors) = (search.context, search.context.interval_errors(knots, 0)?);
    let free = (0..knots.len()).filter(|&j| context.rules.is_free(knots, j));
    let mut idlest = memory::collect(free.map(|j| (errors[j].0 + errors[j + 1].0, j)))?;
    sort_coarsely(&mut idlest);
    for &(_, j) in idlest.iter().take(PRUNING_ATTEMPTS) {
        let fewer = memory::collect(knots[..j].iter().chain(&knots[j + 1..]).copied())?;
        if search.monitor.step(1)?
            && let Some(set) =
                objective::judge(context, &fewer)?.filter(|set| set.misfit.overshoot == 0)
        {
            let mut found = Attempt { excess: bound.excess(context, &set)?, set };
            level_until_met(search, &mut found, bound)?;
            if found.excess <= 0.0 {
                return Ok(Some(found));
            }
        }
    }
    Ok(None)
}
