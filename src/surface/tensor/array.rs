//! Applying one linear map to every line of an array along an axis.
//!
//! Lines go through the map side by side in a **strip**: entry p of every line, then entry
//! p + 1. So the map's inner loops run over contiguous numbers whichever the axis.

use std::borrow::Cow;

use super::shape::ArrayShape;
use crate::error::Result;
use crate::memory;

/// The lines in a strip: enough to hide the work that they share, few enough to stay in cache.
pub(crate) const STRIP_WIDTH: usize = 32;

/// Lines that are not neighbours in memory are copied by this many entries, for which the
/// strip stays in the first-level cache.
const TILE: usize = 64;

/// A map from a strip of `width` lines to another, as `map(width, from, to)`. The lines come
/// in the order of [`ArrayShape::line_starts`].
pub(crate) type StripMap<'m> = &'m mut dyn FnMut(usize, &[f64], &mut [f64]) -> Result<()>;

/// An array with several indices.
pub(crate) struct Array<'a> {
    pub shape: ArrayShape,
    pub values: Cow<'a, [f64]>,
}

impl Array<'_> {
    /// Maps the lines along `axis` to lines of another `length`; in place, if possible.
    pub fn map(self, axis: usize, length: usize, map: StripMap) -> Result<Array<'static>> {
        let shape = self.shape.resized(axis, length)?;
        let values = match self.values {
            Cow::Owned(mut values) if shape == self.shape => {
                map_lines(axis, (None, shape), (&mut values, shape), map)?;
                values
            }
            _ => {
                let mut values = memory::zeros(shape.len())?;
                self.map_into(axis, &mut values, shape, map)?;
                values
            }
        };
        Ok(Array { shape, values: values.into() })
    }

    /// Maps the lines along `axis` to those of an array of any layout.
    pub fn map_into(
        &self,
        axis: usize,
        to: &mut [f64],
        shape: ArrayShape,
        map: StripMap,
    ) -> Result<()> {
        map_lines(axis, (Some(&self.values), self.shape), (to, shape), map)
    }
}

/// With no source, the target is the source too.
fn map_lines(
    axis: usize,
    (source, from): (Option<&[f64]>, ArrayShape),
    (target, to): (&mut [f64], ArrayShape),
    map: StripMap,
) -> Result<()> {
    let (m, n) = (from.lengths[axis], to.lengths[axis]);
    let lines = to.len() / n;
    let mut before = memory::zeros(m * lines.min(STRIP_WIDTH))?;
    let mut after = memory::zeros(n * lines.min(STRIP_WIDTH))?;
    let mut starts = to.line_starts(axis, from);
    for done in (0..lines).step_by(STRIP_WIDTH) {
        let width = STRIP_WIDTH.min(lines - done);
        let (mut sources, mut targets) = ([0; STRIP_WIDTH], [0; STRIP_WIDTH]);
        for (line, start) in starts.by_ref().take(width).enumerate() {
            (sources[line], targets[line]) = start;
        }
        let (before, after) = (&mut before[..m * width], &mut after[..n * width]);
        gather(source.unwrap_or(target), &sources[..width], from.strides[axis], before);
        map(width, before, after)?;
        scatter(after, &targets[..width], to.strides[axis], target);
    }
    Ok(())
}

fn are_neighbours(starts: &[usize]) -> bool {
    starts.len() > 1 && starts.windows(2).all(|pair| pair[0] + 1 == pair[1])
}

fn gather(array: &[f64], starts: &[usize], stride: usize, strip: &mut [f64]) {
    let width = starts.len();
    if are_neighbours(starts) {
        for (p, row) in strip.chunks_exact_mut(width).enumerate() {
            row.copy_from_slice(&array[starts[0] + p * stride..][..width]);
        }
    } else {
        in_tiles(starts, stride, strip.len() / width, |there, here| strip[here] = array[there]);
    }
}

fn scatter(strip: &[f64], starts: &[usize], stride: usize, array: &mut [f64]) {
    let width = starts.len();
    if are_neighbours(starts) {
        for (p, row) in strip.chunks_exact(width).enumerate() {
            array[starts[0] + p * stride..][..width].copy_from_slice(row);
        }
    } else {
        in_tiles(starts, stride, strip.len() / width, |there, here| array[there] = strip[here]);
    }
}

/// Visits every entry of lines of this `length` with its places in the array and in the strip.
#[inline(always)]
fn in_tiles(starts: &[usize], stride: usize, length: usize, mut visit: impl FnMut(usize, usize)) {
    for tile in (0..length).step_by(TILE) {
        for (line, start) in starts.iter().enumerate() {
            for p in tile..length.min(tile + TILE) {
                visit(start + p * stride, p * starts.len() + line);
            }
        }
    }
}

/// The map that changes nothing.
pub(crate) fn copy_strip(_: usize, from: &[f64], to: &mut [f64]) -> Result<()> {
    to.copy_from_slice(from);
    Ok(())
}
