//! Checking and summarising many points, in any order, while each block of them is in cache.

use super::block::BLOCK_LENGTH;
use super::cells::Cells;
use super::scale::Scale;
use super::summarizer::Summarizer;
use super::summary::Summary;
use super::survey::Survey;
use super::{record, survey};
use crate::error::Result;
use crate::memory;
use crate::options::{Options, Weighting};
use crate::spline::KnotVector;

/// With fewer points, sorting them and reading them twice is as quick.
const FEWEST: usize = 1 << 15;

/// The same for the points of a mean interval, if they are ascending and if not.
const FEWEST_IN_INTERVAL: (usize, usize) = (1024, 32);

/// A share of the points sets up cells of its own, which pays for so many times the fewest.
const SHARE: usize = 16;

/// Valid points, summarised on the intervals of some knots.
pub(crate) struct OnePass {
    pub knots: KnotVector,
    pub summaries: Vec<Summary>,
    pub scale: Scale,
    /// The number of points of positive weight.
    pub count: usize,
}

/// What a share of the points comes to, in a scale of its own.
struct Share {
    /// Those of the intervals from `first` on, as far as it reaches.
    summaries: Vec<Summary>,
    first: usize,
    scale: Scale,
    survey: Survey,
    /// Of the x of positive weight, and of all that are finite.
    hulls: [(f64, f64); 2],
}

impl OnePass {
    /// `None` leaves the points to [`super::Points`]: they are few, need their neighbours, or have
    /// some fault, which it will name.
    pub fn summarize(
        x: &[f64],
        y: &[f64],
        w: Option<&[f64]>,
        knots: &[f64],
        options: &Options,
    ) -> Result<Option<Self>> {
        let (n, order, threads) = (x.len(), options.order, options.threads);
        let needed = |in_interval: usize| FEWEST.max(in_interval.saturating_mul(knots.len()));
        if !(needed(FEWEST_IN_INTERVAL.1)..=memory::MAX_LENGTH).contains(&n)
            || [y.len(), w.map_or(n, <[f64]>::len)] != [n, n]
            || options.weighting != Weighting::Points
            || options.trend.is_some()
            || !knots.iter().all(|knot| knot.is_finite())
            || n < needed(FEWEST_IN_INTERVAL.0) && survey::is_ascending(x, threads)?
        {
            return Ok(None);
        }
        let mut breaks = memory::copy(knots)?;
        breaks.sort_unstable_by(f64::total_cmp);
        let length = needed(FEWEST_IN_INTERVAL.1).saturating_mul(SHARE);
        let shares = survey::in_shares_of(length, threads, n, |share| {
            Share::new(&x[share.clone()], &y[share.clone()], w.map(|w| &w[share]), order, &breaks)
        })?;
        let (mut survey, mut hulls) = (Survey::EMPTY, [survey::NO_RANGE; 2]);
        for share in &shares {
            let Some(share) = share else { return Ok(None) };
            survey = survey.join(share.survey);
            hulls = [0, 1].map(|i| survey::join(hulls[i], share.hulls[i]));
        }
        let ((least, most), (a, b)) = (hulls[0], options.domain.unwrap_or(hulls[1]));
        if !(a <= least && least < most && most <= b && (b - a).is_finite()) {
            return Ok(None);
        }
        let (knots, scale) =
            (KnotVector::clamped(order, (a, b), knots)?, Scale::new(&survey, None));
        let mut summarizer = Summarizer::new(order)?;
        let summaries = memory::try_collect((0..knots.intervals()).map(|i| {
            let parts = shares.iter().flatten().filter_map(|share| {
                let summary = share.summaries.get(i.checked_sub(share.first)?)?;
                Some(record::rescaled(summary, (&share.scale, &scale), &mut summarizer.spares))
            });
            let parts = memory::try_collect(parts)?;
            summarizer.merge(&parts)
        }))?;
        Ok(Some(Self { knots, summaries, scale, count: survey.count }))
    }
}

impl Share {
    fn new(
        x: &[f64],
        y: &[f64],
        w: Option<&[f64]>,
        order: usize,
        breaks: &[f64],
    ) -> Result<Option<Self>> {
        let span = breaks.first().copied().zip(breaks.last().copied()).unwrap_or_default();
        let (mut cells, mut hulls) = (Cells::new(order, span, breaks)?, [survey::NO_RANGE; 2]);
        // Weights of 0 take the careful way, and where there are some there are likely to be more.
        let (mut start, mut has_zeros) = (0, false);
        while start < x.len() {
            let block = start..x.len().min(start + BLOCK_LENGTH);
            let (x, y, w) = (&x[block.clone()], &y[block.clone()], w.map(|w| &w[block]));
            if !has_zeros && let Some((count, hull)) = cells.add_unchecked_run(x, y, w)? {
                (start, hulls) = (start + count, hulls.map(|known| survey::join(known, hull)));
                continue;
            }
            let Some(survey) = Survey::if_valid(y, w) else { return Ok(None) };
            (start, has_zeros) = (start + x.len(), survey.count < x.len());
            let Some(Survey { y_range: counted, .. }) =
                Survey::if_valid(x, w.filter(|_| has_zeros))
            else {
                return Ok(None);
            };
            let all = if has_zeros { survey::finite_hull(x) } else { counted };
            hulls = [survey::join(hulls[0], counted), survey::join(hulls[1], all)];
            cells.add(x, y, w, survey)?;
        }
        let [first, last] =
            [hulls[0].0, hulls[0].1].map(|x| breaks.partition_point(|&knot| knot <= x));
        let summaries = memory::collect(cells.summaries()?.into_iter().take(last + 1).skip(first))?;
        Ok(Some(Self { summaries, first, scale: cells.scale(), survey: cells.survey(), hulls }))
    }
}
