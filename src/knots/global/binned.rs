//! Placing a few knots among very many points, by a search on the means of runs of them.
//!
//! A trial on those stays in cache. And with the scatter within the runs gone from the loss, the best
//! minimum stands out from the rest, which ends the search early.

use crate::data::{Dataset, Points};
use crate::error::{Result, if_possible};
use crate::knots::objective;
use crate::knots::objective::KnotSet;
use crate::knots::search::Search;
use crate::knots::tuning::{BINNED_EFFORT, BINS, LEAST_BIN, ONE_WINDOW, RESOLVED};
use crate::memory;
use crate::options::{Options, Weighting};

/// The best knots that `explore` finds from the seeds on the means, unless those are too coarse for
/// the seeds or the result.
pub(crate) fn explore_binned(
    search: &mut Search,
    seeds: &[KnotSet],
    count: usize,
    explore: impl FnOnce(&mut Search, &[KnotSet]) -> Result<KnotSet>,
) -> Result<Option<KnotSet>> {
    let (context, k) = (search.context, search.context.order());
    let Some(points) = context.data.points().filter(|points| {
        points.len() >= BINS * LEAST_BIN
            && count <= ONE_WINDOW
            && k > 1
            && !context.is_shared()
            && context.model.is_least_squares()
    }) else {
        return Ok(None);
    };
    let [x, y, w] = points.binned(points.len().div_ceil(BINS))?;
    let is_resolved = |knots: &[f64]| {
        let bins = knots.iter().map(|&knot| x.partition_point(|&mean| mean < knot));
        let bins = memory::collect([0].into_iter().chain(bins).chain([x.len()]))?;
        let (last, inner) = (bins.len() - 1, bins.windows(k + 1));
        Ok(inner
            .chain([&bins[..2], &bins[last - 1..]])
            .all(|run| run[run.len() - 1] - run[0] >= RESOLVED))
    };
    let (domain, weighting) = (Some(points.domain()), Weighting::Points);
    let options =
        Options { domain, weighting, trend: None, added_scatter: 0.0, ..context.options.clone() };
    let Some(means) = if_possible(Points::new(&x, &y, Some(&w), &options))? else {
        return Ok(None);
    };
    let data = Dataset::from_points(means.into_owned()?, k, 1)?;
    let (coarse, mut starts) = (context.with(&data, &options)?, Vec::new());
    for seed in seeds {
        match objective::judge(&coarse, &seed.knots)? {
            Some(start) if is_resolved(&seed.knots)? => memory::push(&mut starts, start)?,
            _ => return Ok(None),
        }
    }
    let found = search.on(&coarse, |search| {
        search.effort *= BINNED_EFFORT;
        explore(search, &starts)
    })?;
    Ok(match is_resolved(&found.knots)? {
        true => objective::judge(context, &found.knots)?.filter(|set| set.misfit.overshoot == 0),
        false => None,
    })
}
