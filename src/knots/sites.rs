//! Where knots can do any good.

use std::borrow::Cow;

use crate::data::Points;
use crate::error::Result;
use crate::memory;

/// The distinct x that count, or a stream's grid.
///
/// A place has a **site index**: its number among the distinct x, with fractions in between.
/// Whole numbers are points, and halves lie midway. A grid has only the halves.
pub(crate) struct Sites<'a> {
    x: Cow<'a, [f64]>,
    pub is_grid: bool,
    /// The least and the greatest x of positive weight.
    pub hull: (f64, f64),
}

impl<'a> Sites<'a> {
    pub fn of_points(points: &'a Points) -> Result<Self> {
        let (x, counts) =
            (points.x(), |&i: &usize| points.scaled_weight(i) > 0.0 && points.trend(i) != 0.0);
        let mut sites = Cow::Borrowed(x);
        let all_count = points.plain_range().is_some() && points.count() == x.len();
        if !all_count || x.iter().zip(&x[1..]).fold(false, |tied, (a, b)| tied | (a == b)) {
            let mut distinct = memory::with_capacity(points.count())?;
            distinct.extend((0..x.len()).filter(counts).map(|i| x[i]));
            distinct.dedup();
            sites = Cow::Owned(distinct);
        }
        let hull = sites.first().copied().zip(sites.last().copied()).unwrap_or_default();
        Ok(Self { x: sites, is_grid: false, hull })
    }

    pub fn of_grid(grid: &'a [f64], hull: (f64, f64)) -> Self {
        Self { x: Cow::Borrowed(grid), is_grid: true, hull }
    }

    pub fn len(&self) -> usize {
        self.x.len()
    }

    /// The greatest site index.
    pub fn extent(&self) -> usize {
        if self.is_grid { self.len() } else { self.len().saturating_sub(1) }
    }

    /// Each site with the next.
    pub fn gaps(&self) -> impl Iterator<Item = (f64, f64)> {
        self.x.windows(2).map(|pair| (pair[0], pair[1]))
    }

    pub fn index(&self, x: f64) -> f64 {
        let above = self.x.partition_point(|&site| site < x);
        match self.x.get(above) {
            Some(&site) if self.is_grid => above as f64 + if site == x { 0.5 } else { 0.0 },
            Some(&site) if above > 0 => above as f64 - (site - x) / (site - self.x[above - 1]),
            Some(_) => 0.0,
            None => self.extent() as f64,
        }
    }

    /// The place with this index, or the nearest at which a knot may lie.
    pub fn at(&self, index: f64) -> f64 {
        let i = (index as usize).min(self.extent().saturating_sub(1));
        match self.x.get(i..).unwrap_or_default() {
            [left, right, ..] if !self.is_grid => {
                left + (index - i as f64).clamp(0.0, 1.0) * (right - left)
            }
            [site, ..] => *site,
            [] => self.hull.0,
        }
    }

    /// The nearest place to x at which a knot may lie.
    pub fn snap(&self, x: f64) -> f64 {
        if !self.is_grid {
            return x;
        }
        let above = self.x.partition_point(|&place| place < x);
        let nearby = &self.x[above.saturating_sub(1)..self.len().min(above + 1)];
        nearby.iter().copied().min_by(|a, b| (a - x).abs().total_cmp(&(b - x).abs())).unwrap_or(x)
    }
}
