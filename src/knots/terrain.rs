//! What a search needs to know of the data as a whole: where knots can do any good, how high
//! the curve may go, and how small an error can be.

use std::borrow::Cow;
use std::f64::consts::PI;

use crate::data::{Dataset, Points, Rows, Summarizer, Summary};
use crate::error::Result;
use crate::memory;
use crate::spline::basis;

/// An exact fit leaves residuals of about this many roundings of y.
const ROUNDINGS: f64 = 64.0;

/// A piece that may be a spike is sampled at this many Chebyshev points per coefficient.
const SAMPLES_PER_COEFFICIENT: usize = 4;

/// A spike counts once more for each such factor in its height.
const SPIKE_GRADE: f64 = 1.1;

/// Positions have a **rank**: their number among the distinct x, with fractions in between.
/// Whole ranks are points, and halves lie midway. A stream has only the halves, its grid.
pub(super) struct Terrain<'a> {
    pub data: &'a Dataset,
    /// The distinct x of positive weight, or the grid.
    sites: Cow<'a, [f64]>,
    /// The most coefficients that the data can determine.
    pub information: usize,
    /// The least and the greatest x of positive weight.
    pub hull: (f64, f64),
    /// The middle of the range of y, and how far from it the curve may go.
    band: (f64, f64),
    /// Σw, without the trend.
    pub weight: f64,
    /// The rss of rounding errors alone.
    pub floor: f64,
}

impl<'a> Terrain<'a> {
    pub fn new(data: &'a Dataset) -> Result<Self> {
        let mut summarizer = Summarizer::new(data.order())?;
        let all = data.summarize(0..data.len(), &mut summarizer)?;
        let (total, mean, scatter) = moments(data.order(), &all)?;
        let (mut range, mut rows) = ((mean, mean), 0);
        let (sites, weight) = match data.points() {
            Some(points) => survey(points, &mut range)?,
            None => {
                for cell in 0..data.len() {
                    let summary = data.summarize(cell..cell + 1, &mut summarizer)?;
                    let (weight, mean, scatter) = moments(data.order(), &summary)?;
                    rows += summary.rank();
                    // The extremes are gone, but y varies by this much at least.
                    let spread = (scatter / weight).sqrt();
                    range = (range.0.min(mean - spread), range.1.max(mean + spread));
                }
                (Cow::Borrowed(data.grid().unwrap_or_default()), total)
            }
        };
        let offset = data.scale().offset / data.scale().y_unit;
        let squares = ROUNDINGS.powi(2) * (scatter + total * mean * mean) + total * offset * offset;
        let slack = ROUNDINGS.powi(2) * f64::EPSILON * mean.abs();
        Ok(Self {
            data,
            information: if data.grid().is_some() { rows } else { sites.len() },
            sites,
            hull: all.hull(),
            band: (range.0.midpoint(range.1), 1.5 * (range.1 - range.0) + slack),
            weight,
            floor: squares * f64::EPSILON.powi(2),
        })
    }

    pub fn allow_spikes(&mut self) {
        self.band.1 = f64::INFINITY;
    }

    pub fn has_grid(&self) -> bool {
        self.data.grid().is_some()
    }

    /// The greatest rank.
    pub fn extent(&self) -> usize {
        if self.has_grid() { self.sites.len() } else { self.sites.len().saturating_sub(1) }
    }

    pub fn rank(&self, x: f64) -> f64 {
        let above = self.sites.partition_point(|&site| site < x);
        match self.sites.get(above) {
            Some(&site) if self.has_grid() => above as f64 + if site == x { 0.5 } else { 0.0 },
            Some(&site) if above > 0 => above as f64 - (site - x) / (site - self.sites[above - 1]),
            Some(_) => 0.0,
            None => self.extent() as f64,
        }
    }

    /// The position of a rank, or the nearest at which a knot may lie.
    pub fn at(&self, rank: f64) -> f64 {
        let i = (rank as usize).min(self.extent().saturating_sub(1));
        match self.sites.get(i..).unwrap_or_default() {
            [left, right, ..] if !self.has_grid() => {
                left + (rank - i as f64).clamp(0.0, 1.0) * (right - left)
            }
            [site, ..] => *site,
            [] => self.hull.0,
        }
    }

    /// 0 if, between the points, the piece with the knots `t` and the scaled coefficients `c`
    /// stays within the range of y widened by its own height. Otherwise it grows with the excess.
    pub fn spike(&self, t: &[f64], c: &[f64]) -> i64 {
        let (k, (middle, reach)) = (c.len(), self.band);
        let (lo, hi) = (t[k - 1].max(self.hull.0), t[k].min(self.hull.1));
        if lo >= hi || c.iter().all(|c| (c - middle).abs() <= reach) {
            return 0;
        }
        let angle = PI / (2 * SAMPLES_PER_COEFFICIENT * k) as f64;
        let samples = (0..SAMPLES_PER_COEFFICIENT * k).map(|j| {
            let x = lo + (hi - lo) * 0.5 * (1.0 + (angle * (2 * j + 1) as f64).cos());
            (basis::combination(t, c, x, 0) - middle).abs()
        });
        // Between Chebyshev points a polynomial can grow by this factor at most.
        let height = samples.fold(0.0, f64::max) / (angle * (k - 1) as f64).cos();
        if height <= reach { 0 } else { 1 + i64::from((height / reach).log(SPIKE_GRADE) as i16) }
    }
}

/// The distinct x that count, and Σw. Widens `range` to hold every scaled y over its trend.
fn survey<'a>(points: &'a Points, range: &mut (f64, f64)) -> Result<(Cow<'a, [f64]>, f64)> {
    let (scale, x) = (points.scale(), points.x());
    let counts = |i: usize| points.scaled_weight(i) > 0.0 && points.trend(i) != 0.0;
    let (mut weight, mut counted) = (0.0, 0);
    for (i, &y) in points.y().iter().enumerate() {
        weight += points.scaled_weight(i);
        if counts(i) {
            let value = (y - scale.offset) / scale.y_unit / (points.trend(i) / scale.trend_unit);
            *range = (range.0.min(value), range.1.max(value));
            counted += 1;
        }
    }
    *range = (range.0.max(-f64::MAX.sqrt()), range.1.min(f64::MAX.sqrt()));
    if counted == x.len() && x.is_sorted_by(|a, b| a < b) {
        return Ok((Cow::Borrowed(x), weight));
    }
    let mut sites = memory::with_capacity(counted)?;
    sites.extend((0..x.len()).filter(|&i| counts(i)).map(|i| x[i]));
    sites.dedup();
    Ok((Cow::Owned(sites), weight))
}

/// Σw, the mean of y, and the rss about that mean.
fn moments(k: usize, summary: &Summary) -> Result<(f64, f64, f64)> {
    // The rows of a fit by a constant, since the Bernstein polynomials sum to 1.
    let factored = summary.bernstein_rows().unwrap_or(Rows::new(k, &[]));
    let rows = memory::collect(
        (factored.iter().map(|(a, z)| (a.iter().sum::<f64>(), z[0])))
            .chain(summary.sites().map(|site| (site.w.sqrt(), site.w.sqrt() * site.y))),
    )?;
    let rows = rows.iter();
    let weight: f64 = rows.clone().map(|(a, _)| a * a).sum();
    let mean = rows.clone().map(|(a, z)| a * z).sum::<f64>() / weight;
    let scatter: f64 = rows.map(|(a, z)| (z - a * mean).powi(2)).sum();
    Ok((weight, mean, scatter + summary.rss()))
}
