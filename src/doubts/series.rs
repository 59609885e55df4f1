//! The data of a curve in the order of x, and the size of their noise, found without any fit.
//!
//! A divided difference of order k is blind to polynomials of lower degree. Scaled to variance 1,
//! it measures the noise wherever the curve is smooth (Gasser, Sroka and Jennen-Steinmetz 1986).

use std::ops::Range;

use super::local::LocalFit;
use super::noise::{Patch, Resolution, mean};
use crate::data::Points;
use crate::error::Result;
use crate::linalg::{clipped_deviation, median};
use crate::memory;

/// The points in a patch: enough for a deviation, and few enough for a cubic to follow a curve.
pub(super) const PATCH: usize = 24;

/// Short data are cut into this many smaller patches, down to half that size.
const FEWEST_PATCHES: usize = 4;

/// Of more points than these runs hold, only the runs are read, so that the cost is bounded.
const RUNS: usize = 64;
const RUN: usize = 3 * PATCH;

/// Errors below this share of the range of y would not show in a picture, and do no harm.
const VISIBLE: f64 = 1e-3;

/// The orders of the differences. The higher is less exact, so it must be this much smaller.
const ORDERS: [usize; 2] = [2, 4];
const CLEARLY_SMALLER: f64 = 0.6;

/// Successive differences of noise change sign in 73% or more of cases, and in 67% if it is a
/// random walk. Those of a smooth function seldom do, unless it has under 4 points to a cycle.
const SIGN_CHANGES: f64 = 0.55;

/// Two estimates of one deviation from a few patches seldom differ by more than this factor.
const ALIKE: f64 = 1.3;

/// Differences overlap, so that each is worth about this many degrees of freedom.
const FREEDOM_PER_POINT: f64 = 1.0 / 3.0;

/// A point as the spline sees it: without its trend, and in scaled units.
#[derive(Clone, Copy)]
pub(super) struct Sample {
    /// Its index among the [`Points`].
    pub index: usize,
    pub x: f64,
    pub y: f64,
    pub root_weight: f64,
}

impl Sample {
    /// Point i, unless it has no effect on the spline.
    pub fn of(points: &Points, index: usize) -> Option<Self> {
        let (scale, trend) = (points.scale(), points.trend(index));
        let y = scale.scale_value(points.y()[index] / trend);
        let root_weight =
            points.weight(index).sqrt() / scale.root_weight_unit * (trend / scale.trend_unit).abs();
        (root_weight > 0.0 && y.is_finite()).then(|| Self {
            index,
            x: points.x()[index],
            y,
            root_weight,
        })
    }
}

/// The samples among some points. Ties come in an order that says nothing of y, and a row that
/// was repeated comes once, since it tells no more of the noise.
pub(super) fn samples(
    points: &Points,
    indices: impl Iterator<Item = usize>,
) -> Result<Vec<Sample>> {
    let mut samples = memory::collect(indices.filter_map(|i| Sample::of(points, i)))?;
    for ties in samples.chunk_by_mut(|a, b| a.x == b.x) {
        ties.sort_unstable_by_key(|s| {
            (scrambled(s.y.to_bits() ^ scrambled(s.x.to_bits())), s.index)
        });
    }
    samples.dedup_by(|a, b| (a.x, a.y) == (b.x, b.y));
    Ok(samples)
}

/// Fibonacci hashing, with the high bits folded in first.
pub(super) fn scrambled(bits: u64) -> u64 {
    (0..2).fold(bits, |bits, _| (bits ^ bits >> 32).wrapping_mul(0x9e37_79b9_7f4a_7c15))
}

/// Takes the polynomials of an order out of some samples, and shows each term to `each`.
pub(super) fn polynomial_fit(
    samples: &[Sample],
    order: usize,
    mut each: impl FnMut(f64, &[f64]),
) -> Result<LocalFit> {
    let (first, width) = (samples[0].x, samples[samples.len() - 1].x - samples[0].x);
    let mut fit = LocalFit::new(samples.iter().map(|s| s.y * s.root_weight))?;
    for degree in 0..order {
        let Some(component) = fit.remove(|i, lower| match degree {
            0 => samples[i].root_weight,
            _ => lower * ((samples[i].x - first) / width - 0.5),
        }) else {
            break;
        };
        each(component, fit.latest());
    }
    Ok(fit)
}

pub(super) struct Series {
    pub samples: Vec<Sample>,
    pub patches: Vec<Patch>,
    /// For each patch, the order of the polynomials that follow the curve there.
    pub orders: Vec<usize>,
    /// For each sample, the difference of that order about it.
    pub differences: Vec<f64>,
}

impl Series {
    pub fn new(points: &Points) -> Result<Self> {
        let samples = match points.len() <= RUNS * RUN {
            true => samples(points, 0..points.len()),
            false => samples(points, runs(points)?.into_iter()),
        }?;
        let (n, y) = (samples.len(), |s: &Sample| points.y()[s.index]);
        let count = (n / PATCH).max(FEWEST_PATCHES.min(2 * n / PATCH));
        // The range of a running median, which a spike does not widen.
        let medians =
            samples.windows(3).filter_map(|s| median(&mut [y(&s[0]), y(&s[1]), y(&s[2])]));
        let span = medians.clone().fold(f64::MIN, f64::max) - medians.fold(f64::MAX, f64::min);
        let resolution = Resolution::of(samples.iter().map(y), VISIBLE * span);
        let weighted_resolution = |s: &Sample| {
            resolution.at(y(s)) / points.scale().misfit_unit() * points.weight(s.index).sqrt()
        };
        let (mut patches, mut orders) =
            (memory::with_capacity(count)?, memory::with_capacity(count)?);
        let mut all = memory::with_capacity(n)?;
        for range in (0..count).map(|j| j * n / count..(j + 1) * n / count) {
            let [low, high] = ORDERS.map(|order| differences(&samples, range.clone(), order));
            let (low, high) = (low?, high?);
            let (order, (deviation, values)) =
                if high.0 < CLEARLY_SMALLER * low.0 { (ORDERS[1], high) } else { (ORDERS[0], low) };
            let least = mean(samples[range.clone()].iter().map(weighted_resolution));
            // Ties give one difference several times.
            let pairs = values.windows(2).filter(|pair| pair[0] != pair[1] || pair[0] == 0.0);
            let changes = mean(pairs.map(|pair| f64::from(pair[0] * pair[1] < 0.0)));
            patches.push(Patch {
                deviation: deviation.max(least).max(f64::EPSILON),
                freedom: FREEDOM_PER_POINT * range.len() as f64,
                is_noisy: deviation > least && changes > SIGN_CHANGES,
                points: range,
            });
            orders.push(order);
            all.extend(values);
        }
        Ok(Self { samples, patches, orders, differences: all })
    }

    /// Whether a coefficient for every 4 points would follow the curve as far as the noise allows.
    pub fn is_slow(&self) -> Result<bool> {
        let excesses = memory::try_collect(self.patches.iter().map(|patch| {
            let fit = polynomial_fit(&self.samples[patch.points.clone()], PATCH / 4, |_, _| {})?;
            Ok((fit.deviation() / patch.deviation).ln())
        }))?;
        Ok(mean(excesses.into_iter()) < ALIKE.ln())
    }

    /// One sample for each distinct x.
    pub fn sites(&self) -> Result<Vec<Sample>> {
        memory::collect(self.samples.chunk_by(|a, b| a.x == b.x).map(|ties| ties[0]))
    }
}

/// The indices of one run from each of [`RUNS`] equal stretches, about the point that stands out
/// most from both its neighbours. A run is spread over all the ties that it touches.
fn runs(points: &Points) -> Result<Vec<usize>> {
    let (n, x, y) = (points.len(), points.x(), points.y());
    let mut indices = memory::with_capacity(RUNS * RUN)?;
    for stretch in 0..RUNS {
        let start = stretch * (n / RUNS);
        let end = if stretch + 1 == RUNS { n } else { start + n / RUNS };
        let (mut centre, mut tallest, mut before, mut rise) = (start, 0.0, None, 0.0);
        for i in (start.saturating_sub(1)..n.min(end + 1)).filter(|&i| points.weight(i) > 0.0) {
            let j = before.replace(i).unwrap_or(i);
            let height =
                (y[j] - y[i]) * std::mem::replace(&mut rise, y[i] - y[j]) * points.weight(j);
            if height > tallest {
                (centre, tallest) = (j, height);
            }
        }
        let first = centre.saturating_sub(RUN / 2).clamp(start, end - RUN);
        let from = points.cut(x[first]).max(start);
        let to = x.partition_point(|&other| other <= x[first + RUN - 1]).min(end);
        let stride = (to - from) / RUN;
        let back = ((centre - from) / stride).min(RUN - 1);
        indices.extend((centre - back * stride..to).step_by(stride).take(RUN));
    }
    Ok(indices)
}

/// The deviation of the differences of an order about some of the samples, and those differences.
fn differences(samples: &[Sample], range: Range<usize>, order: usize) -> Result<(f64, Vec<f64>)> {
    let about = |i: usize| i.saturating_sub(order / 2).min(samples.len() - order - 1);
    let values = memory::collect(range.map(|i| difference(&samples[about(i)..][..=order])))?;
    Ok((clipped_deviation(values.iter().copied())?, values))
}

/// The divided difference of the samples over its standard deviation. As two x meet, it tends to
/// the difference of their y.
fn difference(samples: &[Sample]) -> f64 {
    let tie = samples.windows(2).min_by(|a, b| (a[1].x - a[0].x).total_cmp(&(b[1].x - b[0].x)));
    let width = samples[samples.len() - 1].x - samples[0].x;
    let combine = |terms: &mut dyn Iterator<Item = (f64, &Sample)>| {
        let (sum, variance) = terms.fold((0.0, 0.0), |(sum, variance), (factor, s)| {
            (sum + factor * s.y, variance + (factor / s.root_weight).powi(2))
        });
        Some(sum / variance.sqrt()).filter(|_| variance.is_normal())
    };
    let factor = |s: &Sample| {
        let others = samples.iter().filter(|other| other.index != s.index);
        others.map(|other| (s.x - other.x) / width).product::<f64>().recip()
    };
    combine(&mut samples.iter().map(|s| (factor(s), s)))
        .or_else(|| combine(&mut [-1.0, 1.0].into_iter().zip(tie?)))
        .unwrap_or(0.0)
}
