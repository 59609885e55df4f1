//! Knots shifted towards the intervals with the largest errors.
//!
//! The error of a smooth curve goes with the kth power of an interval's width, so the kth roots
//! of the errors are shared out equally. No derivative sees this where the largest errors lie at
//! the knots, as they do on a broken line.

use crate::error::Result;
use crate::fit::Loss;
use crate::knots::context::SearchContext;
use crate::knots::objective;
use crate::knots::objective::KnotSet;
use crate::knots::search::Search;
use crate::knots::tuning::LEVELLING;
use crate::linalg::largest;
use crate::memory;

/// Takes some steps from `start`, and shows each to `watch`, which says whether to go on.
pub(crate) fn level(
    search: &mut Search,
    start: &[f64],
    mut watch: impl FnMut(KnotSet) -> Result<bool>,
) -> Result<()> {
    let (context, mut knots) = (search.context, memory::copy(start)?);
    for _ in 0..LEVELLING.0 {
        if !search.monitor.step(1)? {
            break;
        }
        let (errors, old) = (errors(context, &knots)?, context.knot_vector(&knots)?);
        let k = context.order();
        let shared = share_out(&old.all()[k - 1..], &errors, LEVELLING.1 / k as f64, knots.len())?;
        for j in (0..knots.len()).filter(|&j| context.rules.is_free(old.interior(), j)) {
            knots[j] = shared[j];
        }
        knots.sort_unstable_by(f64::total_cmp);
        let set = objective::judge(context, &knots)?.filter(|set| set.misfit.overshoot == 0);
        if !set.map_or(Ok(false), &mut watch)? {
            break;
        }
    }
    Ok(())
}

/// `count` knots between which this power of the errors between some `breaks` is shared equally.
pub(crate) fn share_out(
    breaks: &[f64],
    errors: &[f64],
    power: f64,
    count: usize,
) -> Result<Vec<f64>> {
    let greatest = largest(errors).max(f64::MIN_POSITIVE);
    let share = |i: usize| if errors[i] > 0.0 { (errors[i] / greatest).powf(power) } else { 1.0 };
    let each = (0..errors.len()).map(share).sum::<f64>() / (count + 1) as f64;
    let (mut i, mut passed) = (0, 0.0);
    memory::collect((1..count + 1).map(|j| {
        let wanted = j as f64 * each;
        while passed + share(i) < wanted && i + 1 < errors.len() {
            (i, passed) = (i + 1, passed + share(i));
        }
        let (left, right) = (breaks[i], breaks[i + 1]);
        left + (right - left) * (wanted - passed) / share(i)
    }))
}

/// The error of each interval. The points beside a knot count on both its sides, or the errors would
/// jump as it passes them. A minimax fit spreads its errors over intervals that need none, so
/// there it is the RMS error of a separate polynomial.
fn errors(context: &SearchContext, knots: &[f64]) -> Result<Vec<f64>> {
    if !matches!(context.model.loss, Loss::Largest(_)) {
        return memory::collect(context.interval_errors(knots, 1)?.iter().map(|error| error.0));
    }
    let cache = context.cache(knots, None)?;
    let intervals = cache.summaries().iter().zip(cache.partition().cuts.windows(2));
    memory::collect(
        intervals
            .map(|(summary, atoms)| (summary.rss() / (atoms[1] - atoms[0]).max(1) as f64).sqrt()),
    )
}
