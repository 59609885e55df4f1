//! Points that stand out alone. A jump, a corner or a narrow peak also moves their neighbours.

use std::ops::Range;

use super::noise::{normal_bound, student_bound};
use super::series::{PATCH, Sample, Series, polynomial_fit};
use crate::error::Result;
use crate::memory;

/// The points on each side that say where the curve runs.
pub(super) const NEIGHBOURS: usize = 5;

/// Next neighbours that follow a point by this many standard errors make it the top of a peak.
/// That loses 1 outlier in 40.
pub(super) const SHOULDERS: f64 = 2.0;

/// A peak lifts them by at least this share of its height, so less is put down to chance, as far
/// as chance goes.
const LEAST_SHOULDERS: f64 = 0.1;

/// The first and last points have neighbours on one side only, and many curves steepen there as a
/// logarithm does, so they must stand out this many times as far.
const AT_THE_ENDS: f64 = 3.0;

/// Two points together are more often a peak, and must stand out this many times as far. In a
/// short table they are not sought.
const OF_A_PAIR: f64 = 2.0;

/// A lone point this many times the bound is an outlier even among narrow peaks.
const GROSS: f64 = 10.0;

/// One or two samples, against a polynomial through their neighbours.
#[derive(Clone, Copy)]
pub(super) struct Spike {
    pub sample: Sample,
    /// By how many deviations it stands out.
    pub height: f64,
    pub has_shoulders: bool,
    /// Whether it has none, and the polynomial passes through its neighbours and misses all of it.
    pub is_alone: bool,
}

impl Spike {
    /// `deviation` is that of the noise, and `order` that of polynomials which follow the curve.
    pub fn new(
        samples: &[Sample],
        run: Range<usize>,
        order: usize,
        deviation: f64,
    ) -> Result<Self> {
        let length = samples.len().min(run.len() + 2 * NEIGHBOURS);
        let start = run.start.saturating_sub(NEIGHBOURS).min(samples.len() - length);
        let window = &samples[start..][..length];
        // After a polynomial, the components along terms that are 1 on two ranges of the samples.
        let components = |order: usize, terms: &[[Range<usize>; 2]]| -> Result<_> {
            let (mut fit, mut components) = (polynomial_fit(window, order, |_, _| {})?, [0.0; 3]);
            for (component, ranges) in components.iter_mut().zip(terms) {
                let covers = |i: usize| ranges.iter().any(|range| range.contains(&(start + i)));
                let entry = |i: usize, _| f64::from(covers(i)) * window[i].root_weight;
                *component = fit.remove(entry).unwrap_or(0.0) / deviation;
            }
            Ok((components, fit))
        };
        let only = |range: Range<usize>| [range, 0..0];
        let beside = [run.start.saturating_sub(1)..run.start, run.end..run.end + 1];
        let terms = [only(run.clone()), only(run.start..run.start + 1), beside];
        let ([top, imbalance, shoulders], fit) = components(order, &terms)?;
        let has_shoulders = shoulders * top.signum()
            > (LEAST_SHOULDERS * top.abs()).clamp(SHOULDERS, normal_bound(10));
        // The root of a χ² has a standard deviation of about 1/√2.
        let scatter = 1.0 + normal_bound(1) / (2.0 * fit.freedom()).sqrt();
        let is_level = imbalance.abs() < 0.5 * top.abs();
        let is_alone = is_level && !has_shoulders && fit.deviation() < scatter * deviation;

        let mut height = top.abs() / (fit.deviation() / deviation).max(1.0);
        if is_alone {
            // Neither a bend nor a jump may explain it. They take up to half of a true spike.
            let rivals = [(order + 2, 0..0), (order, 0..run.start), (order, 0..run.end)];
            for (order, jump) in rivals.into_iter().filter(|(_, jump)| *jump != run) {
                // At an end, a spike is a jump.
                if jump != (0..run.start) || run.end < samples.len() {
                    let ([_, rest, _], _) = components(order, &[only(jump), only(run.clone())])?;
                    height = height.min(2.0 * rest.abs());
                }
            }
        }
        if run.start == 0 || run.end == samples.len() {
            height /= AT_THE_ENDS;
        }
        let height = if has_shoulders { top.abs() } else { height };
        Ok(Self { sample: samples[run.start], height, has_shoulders, is_alone })
    }
}

/// The outliers that can be found among `count` points. A curve with more narrow peaks than lone
/// points is taken to have narrower peaks still.
pub(super) fn outliers(series: &Series, count: usize) -> Result<Vec<Spike>> {
    let Series { samples, patches, orders, differences } = series;
    let (mut lone, mut peaks, mut is_gross, mut done) = (Vec::new(), 0, false, 0);
    for (j, patch) in patches.iter().enumerate() {
        // The largest deviation nearby, since the variance may change.
        let nearby = &patches[j.saturating_sub(1)..patches.len().min(j + 2)];
        let deviation = nearby.iter().map(|patch| patch.deviation).fold(0.0, f64::max);
        let bound = student_bound(2 * count, nearby.iter().map(|patch| patch.freedom).sum());
        for i in patch.points.clone() {
            // A difference that passes over a spike takes up a good part of it.
            // The steep end of a table cannot be told from a slip.
            let is_steep_end = !patch.is_noisy && (i == 0 || i + 2 >= samples.len());
            if i < done || is_steep_end || differences[i].abs() < 0.5 * bound * deviation {
                continue;
            }
            let single = Spike::new(samples, i..i + 1, orders[j], deviation)?;
            let pair = Spike::new(samples, i..samples.len().min(i + 2), orders[j], deviation)?;
            let kinds = if samples.len() < 2 * PATCH { 1 } else { 2 };
            let tall = [(single, bound), (pair, OF_A_PAIR * bound)].into_iter().take(kinds);
            let mut tall = tall.filter(|(spike, bound)| spike.height > *bound);
            if let Some((spike, _)) = tall.clone().find(|(spike, _)| spike.is_alone) {
                memory::push(&mut lone, spike)?;
                (is_gross, done) = (is_gross || spike.height > GROSS * bound, i + 2);
            } else if tall.any(|(spike, _)| spike.has_shoulders) {
                (peaks, done) = (peaks + 1, i + 2);
            }
        }
    }
    Ok(if is_gross || lone.len() >= peaks { lone } else { Vec::new() })
}

pub(super) fn tallest(spikes: &[Spike]) -> Option<&Spike> {
    spikes.iter().max_by(|a, b| a.height.total_cmp(&b.height))
}
