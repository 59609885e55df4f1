//! A run of points short enough to stay in cache while it is summarised.

use std::ops::Range;

use super::scale::Scale;
use crate::error::Result;
use crate::memory;

/// The longest block: long enough to hide the cost of its summary, and short enough to stay
/// in cache and to keep the rounding errors of its sums small.
pub(super) const BLOCK_LENGTH: usize = 4096;

/// Points of a plain weighted least-squares problem, scaled as they are read.
#[derive(Clone, Copy)]
pub(crate) struct Block<'a> {
    pub(super) x: &'a [f64],
    pub(super) raw_y: &'a [f64],
    pub(super) raw_w: Option<&'a [f64]>,
    pub(super) y_offset: f64,
    pub(super) y_factor: f64,
    pub(super) w_factor: f64,
    /// The misfit of points that no spline can change.
    pub(super) rss: f64,
}

impl<'a> Block<'a> {
    /// Points in the caller's units.
    pub fn new(x: &'a [f64], y: &'a [f64], w: Option<&'a [f64]>, scale: &Scale) -> Self {
        Self {
            x,
            raw_y: y,
            raw_w: w,
            y_offset: scale.offset,
            y_factor: scale.y_unit.recip(),
            w_factor: scale.root_weight_unit.powi(-2),
            rss: 0.0,
        }
    }

    /// Points that are in scaled units already.
    pub fn scaled(x: &'a [f64], y: &'a [f64], w: &'a [f64], rss: f64) -> Self {
        Self { x, raw_y: y, raw_w: Some(w), y_offset: 0.0, y_factor: 1.0, w_factor: 1.0, rss }
    }

    pub fn y(&self, i: usize) -> f64 {
        (self.raw_y[i] - self.y_offset) * self.y_factor
    }

    pub fn w(&self, i: usize) -> f64 {
        self.raw_w.map_or(1.0, |w| w[i]) * self.w_factor
    }

    /// The block without the points of weight 0 at its ends.
    pub(super) fn trimmed(self) -> Self {
        let counts = |i: &usize| self.w(*i) > 0.0;
        let end = (0..self.x.len()).rfind(counts).map_or(0, |last| last + 1);
        self.part((0..end).find(counts).unwrap_or(end)..end)
    }

    /// Some of the points, with the same `rss`.
    pub(super) fn part(self, kept: Range<usize>) -> Self {
        Self {
            x: &self.x[kept.clone()],
            raw_y: &self.raw_y[kept.clone()],
            raw_w: self.raw_w.map(|w| &w[kept]),
            ..self
        }
    }
}

/// Room for the ordinates and weights of a block, where they have to be computed.
#[derive(Debug, Default)]
pub(super) struct BlockBuffer {
    pub y: Vec<f64>,
    pub w: Vec<f64>,
}

impl BlockBuffer {
    pub fn resize(&mut self, length: usize) -> Result<()> {
        for values in [&mut self.y, &mut self.w] {
            memory::reserve(values, length.saturating_sub(values.len()))?;
            values.resize(length, 0.0);
        }
        Ok(())
    }
}
