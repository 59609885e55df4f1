//! The caller's points: checked, ascending in x, and read through their scale.

use std::borrow::Cow;
use std::ops::Range;
use std::sync::Arc;

use super::block::{Block, BlockBuffer};
use super::scale::Scale;
use super::survey;
use super::survey::Survey;
use crate::error::{Num, Result, same_length};
use crate::linalg::{add_multiple, largest};
use crate::memory;
use crate::options::{Options, Weighting};

/// Valid points with finite, ascending x; tied points keep the caller's order. Sorted input
/// is borrowed. Points of weight 0 remain, since they count towards the range of x and the
/// trapezoid rule, unless their x is not finite.
#[derive(Debug)]
pub(crate) struct Points<'a> {
    x: Cow<'a, [f64]>,
    y: Cow<'a, [f64]>,
    w: Option<Cow<'a, [f64]>>,
    /// In the caller's order, so that it can be shared with the options.
    trend: Option<Arc<Vec<f64>>>,
    /// Each point's index in the caller's arrays, unless they were sorted already.
    origins: Option<Vec<u32>>,
    weighting: Weighting,
    given: usize,
    count: usize,
    domain: (f64, f64),
    scale: Scale,
    y_range: (f64, f64),
    /// The root of a misfit that the points carry in all beside their own.
    added_scatter: f64,
}

impl<'a> Points<'a> {
    /// Checks and sorts the points, under the weighting, domain and trend of `options`.
    pub fn new(
        x: &'a [f64],
        y: &'a [f64],
        w: Option<&'a [f64]>,
        options: &Options,
    ) -> Result<Self> {
        same_length("y", y.len(), "x", x.len())?;
        let trend = options.trend.clone();
        same_length("the trend", trend.as_ref().map_or(x.len(), |t| t.len()), "x", x.len())?;
        let survey = Survey::of("y", y, w, options.threads)?;
        ensure!(
            survey.count > 0,
            Undetermined,
            "there are no points of positive weight (n is {}); order {} needs {1} distinct points",
            x.len(),
            options.order
        );
        let origins = match survey::is_ascending(x, options.threads)? {
            true => None,
            false => Some(sorting_order(x, w)?),
        };
        let arrange = |values: &'a [f64]| match &origins {
            Some(origins) => {
                memory::collect(origins.iter().map(|&i| values[i as usize])).map(Cow::Owned)
            }
            None => Ok(Cow::Borrowed(values)),
        };
        let trend_size = trend.as_ref().map(|trend| largest(trend.iter()));
        let mut points = Self {
            x: arrange(x)?,
            y: arrange(y)?,
            w: w.map(arrange).transpose()?,
            trend,
            origins,
            weighting: options.weighting,
            given: x.len(),
            count: survey.count,
            domain: (0.0, 0.0),
            scale: Scale::new(&survey, trend_size),
            y_range: survey.y_range,
            added_scatter: options.added_scatter,
        };
        points.domain = points.checked_domain(options)?;
        Ok(points.recounted())
    }

    fn recounted(mut self) -> Self {
        if self.weighting == Weighting::Trapezoid {
            self.count = (0..self.len()).filter(|&i| self.scaled_weight(i) > 0.0).count();
        }
        self
    }

    fn checked_domain(&self, options: &Options) -> Result<(f64, f64)> {
        let (first, last) = (self.x[0], self.x[self.len() - 1]);
        let needs_range = options.domain.is_none() || self.weighting == Weighting::Trapezoid;
        ensure!(
            first < last || !needs_range,
            Undetermined,
            "every x is {}; the fit needs {} distinct points, got 1",
            Num(first),
            options.order.max(2)
        );
        ensure!(
            (last - first).is_finite() || !needs_range,
            InvalidData,
            "the range of x, from {} to {}, overflows a double; rescale x",
            Num(first),
            Num(last)
        );
        let (a, b) = options.domain.unwrap_or((first, last));
        let outside = (0..self.cut(a)).chain(self.x.partition_point(|&x| x <= b)..self.len());
        let counted = outside.filter(|&i| self.weight(i) > 0.0);
        survey::check_within((a, b), counted.map(|i| (self.origin(i), self.x[i])))?;
        Ok((a, b))
    }

    /// The same points in memory of their own.
    pub fn into_owned(self) -> Result<Points<'static>> {
        let own = |values: Cow<[f64]>| match values {
            Cow::Borrowed(values) => memory::copy(values).map(Cow::Owned),
            Cow::Owned(values) => Ok(Cow::Owned(values)),
        };
        let (x, y, w) = (own(self.x)?, own(self.y)?, self.w.map(own).transpose()?);
        let Self {
            trend,
            origins,
            weighting,
            given,
            count,
            domain,
            scale,
            y_range,
            added_scatter,
            ..
        } = self;
        Ok(Points {
            x,
            y,
            w,
            trend,
            origins,
            weighting,
            given,
            count,
            domain,
            scale,
            y_range,
            added_scatter,
        })
    }

    /// Points at the same x with these values, and with each weight times a factor.
    pub fn with(&self, y: &[f64], factors: &[f64], added_scatter: f64) -> Result<Points<'static>> {
        let w =
            memory::collect(factors.iter().enumerate().map(|(i, factor)| factor * self.weight(i)))?;
        let survey = Survey::of("y", y, Some(&w), 1)?;
        ensure!(survey.count > 0, Undetermined, "no point of positive weight is left");
        let Self { weighting, given, domain, .. } = *self;
        let points = Points {
            x: memory::copy(&self.x)?.into(),
            y: memory::copy(y)?.into(),
            w: Some(w.into()),
            trend: self.trend.clone(),
            origins: self.origins.as_deref().map(memory::copy).transpose()?,
            weighting,
            given,
            count: survey.count,
            domain,
            scale: Scale::new(&survey, self.trend.as_ref().map(|trend| largest(trend.iter()))),
            y_range: survey.y_range,
            added_scatter,
        };
        Ok(points.recounted())
    }

    /// A number for each point, in the caller's order.
    pub fn in_given_order(&self, sorted: impl IntoIterator<Item = f64>) -> Result<Vec<f64>> {
        let mut values = memory::zeros(self.given)?;
        sorted.into_iter().enumerate().for_each(|(i, value)| values[self.origin(i)] = value);
        Ok(values)
    }

    /// The scaled misfit that the points carry in all beside their own.
    pub fn added_rss(&self) -> f64 {
        if self.added_scatter > 0.0 {
            (self.added_scatter / self.scale.misfit_unit()).powi(2)
        } else {
            0.0
        }
    }

    /// The weighted means of x and of the scaled y in runs of `length` points, and their weights.
    pub fn binned(&self, length: usize) -> Result<[Vec<f64>; 3]> {
        let (mut bins, mut buffer) = ([Vec::new(), Vec::new(), Vec::new()], BlockBuffer::default());
        for start in (0..self.len()).step_by(length) {
            let block = self.block(start..self.len().min(start + length), &mut buffer)?;
            let (first, mut sums) = (block.x[0], [0.0; 3]);
            for (i, x) in block.x.iter().enumerate().filter(|&(i, _)| block.w(i) > 0.0) {
                add_multiple(&mut sums, block.w(i), &[x - first, block.y(i), 1.0]);
            }
            let ([x, y, w], (a, b)) = (sums, self.domain);
            if w > 0.0 {
                let mean = [(first + x / w).clamp(a, b), y / w, w];
                bins.iter_mut().zip(mean).try_for_each(|(to, mean)| memory::push(to, mean))?;
            }
        }
        Ok(bins)
    }

    /// The number of points held, whatever their weights.
    pub fn len(&self) -> usize {
        self.x.len()
    }

    /// The length of the caller's arrays.
    pub fn given(&self) -> usize {
        self.given
    }

    /// The number of points of positive weight.
    pub fn count(&self) -> usize {
        self.count
    }

    pub fn domain(&self) -> (f64, f64) {
        self.domain
    }

    pub fn scale(&self) -> Scale {
        self.scale
    }

    /// The least and the greatest y of positive weight.
    pub fn y_range(&self) -> (f64, f64) {
        self.y_range
    }

    /// The range of y if the points are plain: with no trend, and each with the weight that the caller gave.
    pub fn plain_range(&self) -> Option<(f64, f64)> {
        (self.trend.is_none() && self.weighting == Weighting::Points).then_some(self.y_range)
    }

    pub fn x(&self) -> &[f64] {
        &self.x
    }

    /// The caller's ordinates, which may be anything where the weight is 0.
    pub fn y(&self) -> &[f64] {
        &self.y
    }

    /// The caller's weights, if there are any.
    pub fn weights(&self) -> Option<&[f64]> {
        self.w.as_deref()
    }

    /// The caller's weight of point i.
    pub fn weight(&self, i: usize) -> f64 {
        self.w.as_ref().map_or(1.0, |w| w[i])
    }

    /// The caller's trend at point i.
    pub fn trend(&self, i: usize) -> f64 {
        self.trend.as_ref().map_or(1.0, |trend| trend[self.origin(i)])
    }

    /// The index of point i in the caller's arrays.
    pub fn origin(&self, i: usize) -> usize {
        self.origins.as_ref().map_or(i, |origins| origins[i] as usize)
    }

    /// The number of points to the left of x.
    pub fn cut(&self, x: f64) -> usize {
        self.x.partition_point(|&other| other < x)
    }

    /// The weight of point i in the scaled problem, trapezoid rule included.
    pub fn scaled_weight(&self, i: usize) -> f64 {
        let weight = self.weight(i) * self.scale.root_weight_unit.powi(-2);
        let (x, last) = (self.x(), self.len() - 1);
        match self.weighting {
            Weighting::Points => weight,
            Weighting::Trapezoid => {
                weight * (0.5 * ((x[last.min(i + 1)] - x[i.saturating_sub(1)]) / (x[last] - x[0])))
            }
        }
    }

    /// A run of points as a plain weighted problem.
    pub(super) fn block<'b>(
        &'b self,
        range: Range<usize>,
        buffer: &'b mut BlockBuffer,
    ) -> Result<Block<'b>> {
        let (x, y) = (&self.x[range.clone()], &self.y[range.clone()]);
        let plain = Block::new(x, y, self.w.as_ref().map(|w| &w[range.clone()]), &self.scale);
        let mut rss = self.added_rss() * (range.len() as f64 / self.len() as f64);
        if self.plain_range().is_some() {
            return Ok(Block { rss, ..plain });
        }
        // w·(y − t·s)² is w·t²·(y/t − s)², or a constant where t vanishes.
        buffer.resize(range.len())?;
        for (j, i) in range.enumerate() {
            let (w, y) = (self.scaled_weight(i), plain.y(j));
            let trend = self.trend(i) / self.scale.trend_unit;
            (buffer.w[j], buffer.y[j]) = (w * trend * trend, y / trend);
            if w > 0.0 && buffer.w[j] < f64::MIN_POSITIVE && self.trend.is_some() {
                buffer.w[j] = 0.0;
                rss += w * y * y;
            }
        }
        Ok(Block::scaled(x, &buffer.y, &buffer.w, rss))
    }
}

/// The indices of the finite x in ascending order, ties in their given order.
fn sorting_order(x: &[f64], w: Option<&[f64]>) -> Result<Vec<u32>> {
    survey::check_finite("x", x, w)?;
    let finite = || x.iter().zip(0_u64..).filter(|(x, _)| x.is_finite());
    let (lo, hi) = survey::finite_hull(x);
    // Sorting integers is quickest: x to 32 bits of its range, and then the index.
    let density = f64::from(u32::MAX) / (hi - lo);
    let mut keys = memory::with_capacity(x.len())?;
    keys.extend(finite().map(|(x, i)| u64::from(((x - lo) * density) as u32) << 32 | i));
    keys.sort_unstable();
    // Adding zero makes −0 and +0 a tie.
    let exact = |key: u64| x[key as u32 as usize] + 0.0;
    for run in keys.chunk_by_mut(|a, b| a >> 32 == b >> 32).filter(|run| run.len() > 1) {
        run.sort_unstable_by(|&a, &b| exact(a).total_cmp(&exact(b)).then(a.cmp(&b)));
    }
    memory::collect(keys.iter().map(|&key| key as u32))
}
