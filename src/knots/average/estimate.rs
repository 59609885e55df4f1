//! The handle of an average.

use std::sync::Arc;

use super::moments::{BandedCovariance, Moments};
use super::schedule::sample;
use crate::data::Dataset;
use crate::error::{Result, finite_result};
use crate::fit::{Fit, Stream, standard_errors};
use crate::knots::context::SearchContext;
use crate::knots::progress::Monitor;
use crate::knots::rules::Rules;
use crate::memory;
use crate::options::{Options, Setting, StopReason};
use crate::spline::{Extrapolation, Spline};

/// The orders on offer. A random walk needs two B-splines in an interval, and above these the fine
/// knots interpolate badly.
const ORDERS: std::ops::RangeInclusive<usize> = 2..=8;

/// The best estimate of a curve from noisy points: the average of the splines on all sets of knots,
/// each weighted by its probability. Its standard errors allow for not knowing the knots.
///
/// It is immutable. The same seed gives the same bits, on any number of threads.
#[derive(Clone, Debug)]
pub struct Estimate(Arc<Average>);

#[derive(Debug)]
struct Average {
    /// The fit from which the chains started, which has the points and their final weights.
    start: Fit,
    spline: Spline,
    covariance: BandedCovariance,
    /// For a scaled standard error.
    units: [f64; 2],
    /// The share of the samples with each number of knots.
    counts: Vec<f64>,
    /// The mean number of knots in each piece of the spline.
    per_piece: Vec<f64>,
    stop_reason: StopReason,
}

impl Estimate {
    /// Averages over the knots for these points. It honours the order (2 to 8), weighting, domain,
    /// trend, period, noise, seed, effort, max_knots and progress.
    pub fn new(x: &[f64], y: &[f64], w: Option<&[f64]>, options: &Options) -> Result<Self> {
        let for_start = Self::options_for_start(options)?;
        Self::of_dataset(Fit::dataset(x, y, w, &for_start)?, options, &for_start)
    }

    fn options_for_start(options: &Options) -> Result<Options> {
        use Setting::{Effort, MaxKnots, Noise, Periodic, Progress, Seed};
        options.allow_only(
            "an estimate",
            &[Setting::OF_DATA, &[Periodic, Noise, Seed, Effort, MaxKnots, Progress]],
        )?;
        ensure!(
            ORDERS.contains(&options.order),
            Unsupported,
            "the `order` setting is {}; an estimate offers {} to {}",
            options.order,
            ORDERS.start(),
            ORDERS.end()
        );
        let mut for_start = options.clone();
        for_start.set_seed(0).join_searches();
        Ok(for_start)
    }

    fn of_dataset(data: Arc<Dataset>, options: &Options, for_start: &Options) -> Result<Self> {
        let mut start = Fit::of_dataset(data, &[], for_start)?;
        start.select_knots()?;
        let plain = start.reweighted(false)?;
        let rules = Rules::for_placing(&plain.options, plain.data.domain())?;
        let context = SearchContext::new(&plain.data, &plain.options, &rules)?;
        let mut monitor = Monitor::new(&plain)?;
        if start.stop_reason == Some(StopReason::Cancelled) {
            monitor.cancel();
        }
        let samples = sample(&context, &plain, options, &mut monitor)?;

        let mut pooled = memory::collect(samples.iter().flat_map(|s| s.knots.interior()).copied())?;
        pooled.sort_unstable_by(f64::total_cmp);
        let Moments { knots, mut mean, covariance } = Moments::new(&context, &samples, &pooled)?;
        let (share, scale) = ((samples.len() as f64).recip(), plain.data.scale());
        let below = |x: f64| pooled.partition_point(|&knot| knot < x);
        let per_piece = knots
            .pieces()
            .map(|i| share * (below(knots.ends(i).1) - below(knots.ends(i).0)) as f64);
        let per_piece = memory::collect(per_piece)?;
        let sizes = || samples.iter().map(|sample| sample.knots.interior().len());
        let mut counts = memory::zeros(1 + sizes().max().unwrap_or(0))?;
        sizes().for_each(|size| counts[size] += share);
        scale.restore_coefficients(&mut mean);
        let mut spline = Spline::from_parts(knots, mean)?;
        if options.periodic {
            spline = spline.with_extrapolation(Extrapolation::Periodic);
        }
        // The chains have allowed for a correlation already.
        let inflation = start.noisy.as_ref().map_or(1.0, |noisy| noisy.last.inflation[0]);
        let units = [inflation.sqrt(), scale.spline_unit()];
        let stop_reason = monitor.interruption().unwrap_or(StopReason::Converged);
        start.options.clear_progress();
        Ok(Self(Arc::new(Average {
            start,
            spline,
            covariance,
            units,
            counts,
            per_piece,
            stop_reason,
        })))
    }

    pub(crate) fn start(&self) -> &Fit {
        &self.0.start
    }

    /// The average as an ordinary spline, without the trend. Its own knots are many, and mean nothing.
    pub fn spline(&self) -> &Spline {
        &self.0.spline
    }

    /// Writes the standard error of a derivative (0 for the curve) at each x to `errors`.
    pub fn standard_errors(&self, derivative: usize, x: &[f64], errors: &mut [f64]) -> Result<()> {
        let Average { spline, covariance, units, .. } = &*self.0;
        standard_errors(
            spline,
            |first, row| Ok(covariance.variance(first, row)),
            *units,
            derivative,
            x,
            errors,
        )
    }

    /// The probability that there are 0, 1, 2, … knots.
    pub fn knot_counts(&self) -> &[f64] {
        &self.0.counts
    }

    /// Where the knots tend to lie: a step function whose integral over a range is the expected
    /// number of knots in it.
    pub fn knot_density(&self) -> Result<Spline> {
        let breaks = self.0.spline.breaks()?;
        let heights = self
            .0
            .per_piece
            .iter()
            .zip(breaks.windows(2))
            .map(|(count, ends)| count / (ends[1] - ends[0]));
        let heights = memory::collect(heights)?;
        finite_result("the density of the knots", &heights)?;
        Spline::new(1, &breaks, &heights)
    }

    /// As [`Fit::weights`].
    pub fn weights(&self) -> Result<Vec<f64>> {
        self.0.start.weights()
    }

    /// [`StopReason::Cancelled`] if the progress callback cut the work short, so that the average is
    /// over fewer samples; otherwise [`StopReason::Converged`].
    pub fn stop_reason(&self) -> StopReason {
        self.0.stop_reason
    }
}

impl Stream {
    /// As [`Estimate::new`], for the points so far, with the knots among the stream's own. The order
    /// and the domain are the stream's, and `options` may not ask for others.
    pub fn estimate(&self, options: &Options) -> Result<Estimate> {
        let order = self.options().order;
        options.refuse("a stream's estimate", |setting| match setting {
            Setting::Order => options.order != order,
            _ => setting == Setting::Domain || Setting::OF_KEPT_POINTS.contains(&setting),
        })?;
        let options = Options { order, ..options.clone() };
        Estimate::of_dataset(self.dataset()?, &options, &Estimate::options_for_start(&options)?)
    }
}
