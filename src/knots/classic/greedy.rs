//! The quick schemes of de Boor and Rice (1968b, §6.2 and §6.3): knots are added where the fit
//! is worst, and never moved.

use crate::data::Rows;
use crate::error::Result;
use crate::knots::caches::Caches;
use crate::knots::context::SearchContext;
use crate::knots::criterion::Goal;
use crate::knots::error_bound::ErrorBound;
use crate::knots::objective;
use crate::knots::objective::{INFEASIBLE, KnotSet};
use crate::knots::ranking::sort_coarsely;
use crate::knots::search::Search;
use crate::knots::tuning::{CLEARANCE, GREEDY_BATCH, GREEDY_LOOKAHEAD};
use crate::memory;
use crate::options::Scheme;

/// An interval, how badly it is fitted, and the site index at which it would like a knot.
struct Need {
    badness: f64,
    index: Option<f64>,
}

/// Adds knots, up to `most`, until the error bound is met or the criterion has passed its
/// best. Returns the best stage.
pub(crate) fn insert_until(
    search: &mut Search,
    start: KnotSet,
    scheme: Scheme,
    bound: Option<ErrorBound>,
    most: usize,
) -> Result<KnotSet> {
    let context = search.context;
    let (mut best, mut set) = (start.try_clone()?, start);
    let mut least = f64::INFINITY;
    loop {
        let count = set.knots.len();
        let (better, done) = match bound {
            Some(bound) => {
                let excess = bound.excess(context, &set)?;
                let better = set.is_acceptable(context.rules) && excess < least;
                least = if better { excess } else { least };
                (better, least <= 0.0)
            }
            None => (
                set.is_acceptable(context.rules)
                    && Goal::Criterion.prefers(context, &set, &best, 0.0),
                count >= 2 * best.knots.len() + GREEDY_LOOKAHEAD,
            ),
        };
        if better {
            best = set.try_clone()?;
            search.show(&best)?;
        }
        if done || best.rss <= context.floor || count >= most || !search.monitor.step(1)? {
            return Ok(best);
        }
        match insert(context, &set, scheme, (1 + count / GREEDY_BATCH).min(most - count))? {
            Some(next) => set = next,
            None => return Ok(best),
        }
    }
}

/// Makes up the number of knots, as far as the rules and the data allow.
pub(crate) fn fill(context: &SearchContext, mut set: KnotSet, count: usize) -> Result<KnotSet> {
    while set.knots.len() < count {
        let batch = (1 + set.knots.len() / GREEDY_BATCH).min(count - set.knots.len());
        match insert(context, &set, Scheme::WorstInterval, batch)? {
            Some(next) => set = next,
            None => break,
        }
    }
    Ok(set)
}

/// Adds a knot to each of the worst intervals that can take one, `batch` at most.
fn insert(
    context: &SearchContext,
    set: &KnotSet,
    scheme: Scheme,
    batch: usize,
) -> Result<Option<KnotSet>> {
    let sites = &context.sites;
    let mut cache = Caches::new(context, &set.knots, None)?;
    let needs = match scheme {
        Scheme::LargestError if set.misfit.overshoot < INFEASIBLE => {
            largest_errors(context, &set.knots)?
        }
        _ => shares_of_rss(context, &set.knots)?,
    };
    let mut order = memory::collect(needs.iter().map(|need| -need.badness).zip(0..))?;
    sort_coarsely(&mut order);
    let (old, mut added) = (cache.knots().try_clone()?, 0);
    for (_, i) in order {
        let (from, to) = (sites.index(old.ends(i).0), sites.index(old.ends(i).1));
        let (middle, clearance) = (from.midpoint(to), CLEARANCE * (to - from));
        let wanted = needs[i].index.map(|index| index.max(from + clearance).min(to - clearance));
        let places = wanted.into_iter().chain([middle]).map(|index| sites.at(index));
        for x in places.chain([sites.snap(old.ends(i).0.midpoint(old.ends(i).1))]) {
            if to - from > 0.5 && cache.insert(context, x)? {
                added += 1;
                break;
            }
        }
        if added == batch {
            break;
        }
    }
    if added == 0 { Ok(None) } else { objective::judge(context, cache.knots().interior()) }
}

fn largest_errors(context: &SearchContext, knots: &[f64]) -> Result<Vec<Need>> {
    let need = |&(badness, x)| Need { badness, index: Some(context.sites.index(x)) };
    memory::collect(context.interval_errors(knots, 0)?.iter().map(need))
}

fn shares_of_rss(context: &SearchContext, knots: &[f64]) -> Result<Vec<Need>> {
    let Some(fit) = objective::evaluate(context, knots)? else { return Ok(Vec::new()) };
    let (k, mut buffer) = (context.order(), Rows::buffer(context.order())?);
    let mut needs =
        memory::collect((0..knots.len() + 1).map(|_| Need { badness: 0.0, index: None }))?;
    for ((worth, _), fit) in context.each().zip(fit.each()) {
        let pieces = fit.change.t.windows(2 * k).zip(fit.coefficients.windows(k));
        for ((need, summary), (t, c)) in
            needs.iter_mut().zip(&fit.change.partition.summaries).zip(pieces)
        {
            need.badness += worth * summary.rss_of(t, c, &mut buffer);
        }
    }
    Ok(needs)
}
