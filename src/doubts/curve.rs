//! The doubts about a curve.

use std::f64::consts::PI;
use std::fmt;

use super::noise::{FAR, is_noisy, normal_bound, student_bound, varying};
use super::report::{Doubt, DoubtKind, brief};
use super::series::{PATCH, Sample, Series, samples};
use super::spikes::{Spike, tallest};
use super::{correlation, spikes};
use crate::data::Points;
use crate::error::{Num, Result};
use crate::fit::Fit;
use crate::knots::Estimate;
use crate::linalg::{clipped_deviation, dot, median};
use crate::memory;
use crate::options::{MEDIAN, Norm, Options, StopReason};
use crate::spline::Spline;

/// The places at which each piece is searched for a swing, for each unit of the order.
const PLACES_PER_ORDER: usize = 2;

/// Neighbouring residuals have this correlation if the misfit is as large as the noise.
const STIFF: f64 = 0.5;

/// Residuals count as at most this many deviations, so that a few large ones decide nothing.
const CAP: f64 = 2.0;

/// With outliers in more of the patches than this, some hold so many that their noise seems larger.
const PATCHES_PER_OUTLIER: usize = 8;

/// A B-spline with no more points than this under it serves just those.
const FEW_POINTS: usize = 2;

/// So many such B-splines are too many, even if none of them stands out of the noise.
const MANY_NEEDLES: usize = 3;

impl Fit {
    /// The reasons to doubt this fit: at most one of each kind, and none for most fits to clean
    /// data. A stream's fit has no points to examine, and fails.
    pub fn doubts(&self) -> Result<Vec<Doubt>> {
        doubts(&self.spline()?, self.points()?, &self.options)
    }
}

impl Estimate {
    /// As [`Fit::doubts`], of the noise alone: an average neither overfits nor swings.
    pub fn doubts(&self) -> Result<Vec<Doubt>> {
        let mut doubts = self.start().doubts()?;
        // A start that was cut short misses the data, whatever the noise.
        let is_whole = matches!(self.start().stop_reason(), Some(StopReason::Converged));
        doubts.retain(|doubt| {
            doubt.kind < DoubtKind::Correlated || doubt.kind == DoubtKind::Correlated && is_whole
        });
        Ok(doubts)
    }
}

impl Spline {
    /// As [`Fit::doubts`], for a spline that [`crate::smooth`] or [`crate::lsq`] made from these
    /// points under these options.
    pub fn doubts(
        &self,
        x: &[f64],
        y: &[f64],
        w: Option<&[f64]>,
        options: &Options,
    ) -> Result<Vec<Doubt>> {
        Fit::check_options(options)?;
        let options = &Options { domain: Some(self.domain()), ..options.clone() };
        doubts(self, &Points::new(x, y, w, options)?, options)
    }
}

fn doubts(spline: &Spline, points: &Points, options: &Options) -> Result<Vec<Doubt>> {
    let series = Series::new(points)?;
    let has_a_knot_at_each_x = || {
        let (a, b) = spline.domain();
        let inner = series.samples.iter().filter(|s| a < s.x && s.x < b);
        let mut inner = inner.step_by(series.samples.len() / PATCH + 1);
        inner.all(|s| spline.knots().binary_search_by(|knot| knot.total_cmp(&s.x)).is_ok())
    };
    let is_smoothing_spline = !spline.knots().is_empty() && has_a_knot_at_each_x();
    let curve = Curve { spline, points, options, series, is_smoothing_spline };

    // A cause is named, and not what may be its mere effects.
    let outliers = spikes::outliers(&curve.series, points.count())?;
    let noise = options.noise;
    let mut doubts = memory::collect(curve.outliers(&outliers).filter(|_| !noise.outliers))?;
    let follows_outliers = !doubts.is_empty();
    // A quantile is meant to follow a changing variance.
    if !noise.varying
        && options.quantile == MEDIAN
        && outliers.len() <= 1 + curve.series.patches.len() / PATCHES_PER_OUTLIER
    {
        doubts.extend(curve.varying());
    }
    if is_noisy(&curve.series.patches) {
        if !noise.correlated {
            doubts.extend(curve.correlated(!doubts.is_empty())?);
        }
        if doubts.is_empty() {
            doubts.extend(curve.overfit()?);
        }
    }
    if !follows_outliers {
        doubts.extend(curve.swing()?);
    }
    Ok(doubts)
}

struct Curve<'a> {
    spline: &'a Spline,
    points: &'a Points<'a>,
    options: &'a Options,
    series: Series,
    is_smoothing_spline: bool,
}

impl Curve<'_> {
    fn place(&self, x: f64) -> String {
        let (a, b) = self.spline.domain();
        format!("x = {}", brief(x, b - a))
    }

    fn point(&self, sample: Sample) -> String {
        format!("y[{}] at {}", self.points.origin(sample.index), self.place(sample.x))
    }

    fn is_smoothed(&self) -> bool {
        self.is_smoothing_spline || self.options.smoothing.has_penalty()
    }

    /// The weighted residuals, in scaled units.
    fn residuals(&self, samples: &[Sample]) -> Result<Vec<f64>> {
        let mut values = memory::zeros(samples.len())?;
        self.spline.eval(0, &memory::collect(samples.iter().map(|s| s.x))?, &mut values)?;
        for (value, s) in values.iter_mut().zip(samples) {
            *value = (s.y - self.points.scale().scale_value(*value)) * s.root_weight;
        }
        Ok(values)
    }

    /// How to make the curve calmer where points are few.
    fn calming(&self) -> &'static str {
        match self.options.norm == Norm::L2 {
            true => "smooth it with `smoothing = cross_validation`, or take fewer knots",
            false => "take fewer knots",
        }
    }

    /// Whether the other settings go with `noise`.
    fn takes_noise(&self) -> bool {
        self.options.check_for_noise().is_ok()
    }

    /// What to do about outliers.
    fn resisting(&self) -> &'static str {
        match self.takes_noise() && !self.options.noise.outliers {
            true => "resist outliers with `noise = outliers`, or give such points weight 0",
            false => "give such points weight 0",
        }
    }

    fn outliers(&self, found: &[Spike]) -> Option<Doubt> {
        tallest(found).filter(|_| self.options.norm != Norm::L1).map(|worst| {
            let cause = format_args!(
                "the data have outliers: {} or more points lie far off their neighbours, such as {}",
                found.len(), self.point(worst.sample)
            );
            Doubt::new(DoubtKind::Outliers, cause, self.resisting())
        })
    }

    fn varying(&self) -> Option<Doubt> {
        let (loud, quiet, ratio) = varying(&self.series.patches)?;
        let [loud, quiet] = [loud, quiet].map(|i| self.place(self.series.samples[i].x));
        // One amount of smoothing suits weighted points no better than unweighted ones.
        let how = match (self.is_smoothing_spline, self.takes_noise()) {
            (true, _) => "make a fit that finds its knots, with `noise = varying` or",
            (_, true) => "allow for that with `noise = varying`, or give",
            _ => "give",
        };
        Some(Doubt::varying(ratio, [&loud, &quiet], how))
    }

    /// The correlation of neighbouring residuals, if it is clearly above that which independent
    /// noise leaves once p coefficients have taken its lowest frequencies (Durbin and Watson 1950).
    fn residual_correlation(&self, sites: &[Sample]) -> Result<Option<f64>> {
        let mut residuals = self.residuals(sites)?;
        let cap = CAP * clipped_deviation(residuals.iter().copied())?;
        residuals.iter_mut().for_each(|residual| *residual = residual.min(cap).max(-cap));
        let correlation = dot(&residuals, &residuals[1..]) / dot(&residuals, &residuals);
        let p = if self.is_smoothed() { 0 } else { self.spline.coefficients().len() };
        let share = (p as f64 / self.points.count() as f64).min(0.5);
        let expected = -(PI * share).sin() / (PI * (1.0 - share));
        let by_chance = normal_bound(1) / (sites.len() as f64).sqrt();
        Ok((correlation - expected > by_chance.max(0.5 * correlation::HARMLESS))
            .then_some(correlation))
    }

    fn correlated(&self, is_explained: bool) -> Result<Option<Doubt>> {
        let sites = self.series.sites()?;
        // Constraints, quantiles and the minimax norm miss the data on purpose.
        let is_free = self.options.norm != Norm::LInf
            && self.options.quantile == MEDIAN
            && self.options.constraints.all().is_empty();
        let of_residuals = self.residual_correlation(&sites)?.filter(|_| is_free && !is_explained);
        let of_noise = correlation::of_noise(&sites)?;
        let (what, setting) = match self.is_smoothed() {
            true => ("parameters", "`smoothing = parameters`"),
            false => ("knots", "`place_knots`"),
        };
        let doubt =
            |cause: fmt::Arguments, remedy: &str| Doubt::new(DoubtKind::Correlated, cause, remedy);
        Ok(match (of_noise, of_residuals) {
            (Some(noise), _) if noise.is_certain || of_residuals.is_some() => Some(doubt(
                format_args!(
                    "the noise is correlated, by about {} between neighbours, so an automatic \
                     curve follows it and standard errors are too small",
                    noise.size
                ),
                &match self.takes_noise() {
                    true => "allow for that with `noise = correlated`".to_owned(),
                    false => format!("set the number of {what} yourself, with {setting}"),
                },
            )),
            (_, Some(size)) if size > STIFF => Some(doubt(
                format_args!(
                    "the residuals are correlated, by {size:.2} between neighbours, so the curve \
                     misses some of the data's shape, unless the noise is correlated"
                ),
                &format!("try more {what}, with {setting}"),
            )),
            _ => None,
        })
    }

    fn overfit(&self) -> Result<Option<Doubt>> {
        if self.is_smoothed() {
            return Ok(None);
        }
        let Self { points, series, .. } = self;
        let mut deviations = memory::collect(series.patches.iter().map(|patch| patch.deviation))?;
        let deviation = median(&mut deviations).unwrap_or(0.0);
        let (count, coefficients) = (points.count(), self.spline.coefficients().len());
        if 2 * coefficients > count && count >= 2 * PATCH && series.is_slow()? {
            return Ok(Some(Doubt::too_many_knots(coefficients, count, self.calming())));
        }
        let bound =
            student_bound(2 * count, series.patches.iter().map(|patch| patch.freedom).sum());
        let (mut needles, mut done) = (Vec::new(), 0);
        for support in self.spline.knot_vector().windows(self.spline.order() + 1) {
            let (a, b) = (support[0], support[support.len() - 1]);
            let end = if b == self.spline.domain().1 { points.len() } else { points.cut(b) };
            let start = points.cut(a);
            if !(1..=FEW_POINTS).contains(&(end - start)) || start < done {
                continue;
            }
            let reach = start.saturating_sub(spikes::NEIGHBOURS)
                ..points.len().min(end + spikes::NEIGHBOURS);
            let near = samples(points, reach)?;
            let run =
                near.partition_point(|s| s.index < start)..near.partition_point(|s| s.index < end);
            let spike = (!run.is_empty()).then(|| Spike::new(&near, run, 2, deviation));
            if let Some(spike) = spike.transpose()?.filter(|spike| spike.is_alone) {
                memory::push(&mut needles, spike)?;
                done = end;
            }
        }
        let tallest =
            tallest(&needles).filter(|spike| spike.height > bound || needles.len() >= MANY_NEEDLES);
        Ok(tallest.map(|&Spike { sample, height, .. }| {
            let remedy = if height > bound { self.resisting() } else { self.calming() };
            let cause = format_args!(
                "some knots serve only a point or two, such as {}",
                self.point(sample)
            );
            Doubt::new(DoubtKind::Overfit, cause, remedy)
        }))
    }

    fn swing(&self) -> Result<Option<Doubt>> {
        let Self { spline, points, .. } = self;
        let counted = (0..points.len()).filter(|&i| points.weight(i) > 0.0);
        let (least, most) = match self.options.trend {
            None => points.y_range(),
            Some(_) => (counted.clone().map(|i| points.y()[i] / points.trend(i)))
                .filter(|y| y.is_finite())
                .fold((f64::MAX, f64::MIN), |(least, most), y| (least.min(y), most.max(y))),
        };
        let mut x = counted.map(|i| points.x()[i]);
        let first = x.next().unwrap_or(0.0);
        let last = x.next_back().unwrap_or(first);
        let excess = |value: f64| (value - most).max(least - value) / (most - least);
        let (mut worst, places) = (None, PLACES_PER_ORDER * spline.order());
        // A piece lies within the range of its coefficients.
        let suspect = |&i: &usize| spline.local(i).1.iter().any(|&c| excess(c) > FAR);
        for (a, b) in spline.basis().pieces().filter(suspect).map(|i| spline.basis().ends(i)) {
            for x in (0..=places).map(|j| (a + (b - a) * (j as f64 / places as f64)).min(b)) {
                // A straight line may go on beside the points.
                let allowed = FAR + (first - x).max(x - last).max(0.0) / (last - first);
                let value = spline.value(x)?;
                if excess(value) / allowed > worst.map_or(1.0, |(ratio, _, _)| ratio) {
                    worst = Some((excess(value) / allowed, x, value));
                }
            }
        }
        Ok(worst.filter(|_| least < most).map(|(_, x, value)| {
            let remedy = match (self.is_smoothed(), (first..=last).contains(&x)) {
                (true, _) => "penalise the slope, with `penalty_derivative = 1`".to_owned(),
                (_, true) => self.calming().to_owned(),
                _ => format!("keep the domain to the points, from {} to {}", Num(first), Num(last)),
            };
            Doubt::swing(value, &self.place(x), (least, most), &remedy)
        }))
    }
}
