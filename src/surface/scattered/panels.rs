//! From scattered points to the banded factor, in one pass and without sorting them.
//!
//! Within a **panel**, a box between neighbouring knots, only order × order × … products of
//! B-splines live. So each panel reduces its own points to a small triangle, at a cost that does
//! not depend on the number of knots. The triangles then merge along the fastest axis into
//! strips, the strips along the next, and so on: every stage passes on far fewer rows than it took.

use std::ops::Range;

use crate::data::Scale;
use crate::error::Result;
use crate::linalg::householder::{BLOCK_ROWS, Column, Feeder};
use crate::linalg::{BandedQr, householder, typical};
use crate::spline::{KnotVector, MAX_ORDER, basis, locate};
use crate::surface::solve::system::{MAX_BANDED_DIMENSIONS, SurfaceSystem};
use crate::surface::tensor::{Coordinates, Space};
use crate::{memory, parallel};

/// Every thread looks at every point, to keep those of its own panels; more would gain little.
const MOST_THREADS: usize = 8;

/// Fewer points than this are not worth a thread's while.
const SMALLEST_SHARE: usize = 1 << 13;

/// Valid points, and the scale of their values.
pub(crate) struct Sample<'a> {
    pub points: &'a Coordinates<'a>,
    pub z: &'a [f64],
    pub w: Option<&'a [f64]>,
    pub scale: Scale,
    pub count: usize,
}

/// A point in scaled units, with its coordinates from the slowest axis to the fastest.
#[derive(Clone, Copy)]
struct Point {
    x: [f64; MAX_BANDED_DIMENSIONS],
    z: f64,
    root_weight: f64,
}

#[derive(Default)]
struct Panel {
    /// Less than a block of points that the triangle does not hold yet.
    waiting: Vec<Point>,
    triangle: Option<Box<BandedQr>>,
    weight: f64,
}

/// Reduces points on the B-splines of some axes, which go from the slowest to the fastest.
struct Reducer<'a> {
    axes: Vec<&'a KnotVector>,
    columns: Vec<Column>,
    values: [Column; MAX_ORDER],
}

impl Sample<'_> {
    /// The least-squares system on a space.
    pub fn reduce(&self, space: Space, threads: usize) -> Result<SurfaceSystem> {
        let mut reducer = Reducer::new(&space)?;
        // The largest allocation comes first, so that one which is too large fails at once.
        let band = reducer.feeder(0)?;
        let count: usize = space.axes.iter().map(KnotVector::intervals).product();
        let tasks = parallel::allowed(threads);
        let tasks = tasks.min(MOST_THREADS).min(self.z.len().div_ceil(SMALLEST_SHARE)).min(count);
        let shares = parallel::map(threads, tasks, |task| {
            self.fill(&space, task * count / tasks..(task + 1) * count / tasks)
        })?;
        let unit = typical(shares.iter().flatten().map(|panel| panel.weight))?.sqrt();
        let data = reducer.merge(0, 0, &mut shares.into_iter().flatten(), band)?;
        Ok(SurfaceSystem { space, data, scale: self.scale, unit, count: self.count })
    }

    /// Some of the panels, each with its points taken in the caller's order.
    fn fill(&self, space: &Space, range: Range<usize>) -> Result<Vec<Panel>> {
        let mut reducer = Reducer::new(space)?;
        let mut panels = memory::collect(range.clone().map(|_| Panel::default()))?;
        let (z_factor, root_factor) =
            (self.scale.y_unit.recip(), self.scale.root_weight_unit.recip());
        for (i, z) in self.z.iter().enumerate() {
            let root_weight = self.w.map_or(1.0, |w| w[i].sqrt()) * root_factor;
            let (mut x, mut index) = ([0.0; MAX_BANDED_DIMENSIONS], 0);
            for (x, &axis) in x.iter_mut().zip(space.shape.nesting()) {
                *x = self.points.get(i, axis);
                let knots = &space.axes[axis];
                index = index * knots.intervals() + locate(knots.order(), knots.all(), *x);
            }
            if root_weight > 0.0 && range.contains(&index) {
                let panel = &mut panels[index - range.start];
                let z = (z - self.scale.offset) * z_factor;
                memory::push(&mut panel.waiting, Point { x, z, root_weight })?;
                panel.weight += root_weight * root_weight;
                if panel.waiting.len() == BLOCK_ROWS {
                    reducer.flush(index, panel)?;
                }
            }
        }
        Ok(panels)
    }
}

impl<'a> Reducer<'a> {
    fn new(space: &'a Space) -> Result<Self> {
        let axes: Vec<_> = space.shape.nesting().iter().map(|&axis| &space.axes[axis]).collect();
        let columns =
            memory::filled(Column::ZERO, axes.iter().map(|knots| knots.order()).product())?;
        Ok(Self { axes, columns, values: [Column::ZERO; MAX_ORDER] })
    }

    /// Takes the waiting points of the panel with this index into its triangle.
    fn flush(&mut self, index: usize, panel: &mut Panel) -> Result<()> {
        let Some(&first) = panel.waiting.first() else { return Ok(()) };
        let (mut x, mut side) = (first.x.map(|x| Column([x; BLOCK_ROWS])), Column::ZERO);
        for (row, point) in panel.waiting.drain(..).take(BLOCK_ROWS).enumerate() {
            x.iter_mut().zip(point.x).for_each(|(column, x)| column.0[row] = x);
            (self.columns[0].0[row], side.0[row]) =
                (point.root_weight, point.root_weight * point.z);
        }
        // From the fastest axis on, each multiplies the columns so far by each of its B-splines.
        let (mut rest, mut filled) = (index, 1);
        for (knots, x) in self.axes.iter().zip(&x).rev() {
            let t = knots.around(rest % knots.intervals());
            let (values, columns) = (&mut self.values[..knots.order()], &mut self.columns[..]);
            vectorized!(_ => {
                unrolled!(knots.order(), k => basis_columns(t, x, &mut values[..k]));
                multiply(values, filled, columns);
            });
            (rest, filled) = (rest / knots.intervals(), filled * knots.order());
        }
        let triangle = match &mut panel.triangle {
            Some(triangle) => triangle,
            none => none.insert(memory::boxed(BandedQr::new(filled, filled, 1)?)?),
        };
        householder::absorb(triangle, 0, &mut self.columns, &mut side);
        Ok(())
    }

    /// At each level the unknowns are all the B-splines of the axes from that one on, and
    /// varying fastest, those of the earlier axes that live on one interval. This is the number
    /// of the latter.
    fn local(&self, level: usize) -> usize {
        self.axes[..level].iter().map(|knots| knots.order()).product()
    }

    /// The number of unknowns at a level, and the width of their band.
    fn band(&self, level: usize) -> (usize, usize) {
        let local = self.local(level);
        self.axes[level..].iter().rev().fold((local, local), |(columns, width), knots| {
            (columns * knots.dimension(), width + columns * (knots.order() - 1))
        })
    }

    fn feeder(&self, level: usize) -> Result<Feeder> {
        let (columns, width) = self.band(level);
        Feeder::new(columns, width)
    }

    /// The factor of the next `panels`: those that share their intervals on the axes before
    /// `level`. Those intervals together have this `index`.
    fn merge(
        &mut self,
        level: usize,
        index: usize,
        panels: &mut dyn Iterator<Item = Panel>,
        mut feeder: Feeder,
    ) -> Result<BandedQr> {
        let (knots, local) = (self.axes[level], self.local(level));
        let (k, stride) = (knots.order(), self.band(level).0 / knots.dimension());
        let mut row = memory::zeros(feeder.width())?;
        for i in 0..knots.intervals() {
            let index = index * knots.intervals() + i;
            let part = if level + 1 < self.axes.len() {
                self.merge(level + 1, index, panels, self.feeder(level + 1)?)?
            } else {
                let mut panel = panels.next().unwrap_or_default();
                self.flush(index, &mut panel)?;
                let Some(triangle) = panel.triangle else { continue };
                *triangle
            };
            feeder.add_rss(part.rss(0));
            // The part's unknown c is this axis's B-spline i + c mod k, times unknown c div k
            // of the others.
            for j in (0..part.columns()).filter(|&j| part.row(j)[0] != 0.0) {
                let start = j / (k * local) * local;
                let end = part.columns().min(k * start + part.width());
                row.fill(0.0);
                for (c, &entry) in (j..end).zip(part.row(j)) {
                    row[c % k * stride + c / k - start] = entry;
                }
                feeder.push(i * stride + start, 1.0, &row, part.row(j)[part.width()]);
            }
        }
        Ok(feeder.finish())
    }
}

/// The values at every x of each B-spline of one interval.
#[inline(always)]
fn basis_columns(t: &[f64], x: &Column, values: &mut [Column]) {
    let k = values.len();
    let mut local = [0.0; 2 * MAX_ORDER];
    local[..2 * k].copy_from_slice(t);
    for row in 0..BLOCK_ROWS {
        let at_x = &mut [0.0; MAX_ORDER][..k];
        basis::values(&local, x.0[row], at_x);
        for i in 0..k {
            values[i].0[row] = at_x[i];
        }
    }
}

/// Replaces the first `filled` columns by their products with each of `values` in turn.
#[inline(always)]
fn multiply(values: &[Column], filled: usize, columns: &mut [Column]) {
    for j in 0..filled {
        let column = columns[j];
        for (i, value) in values.iter().enumerate() {
            for (row, product) in columns[i * filled + j].0.iter_mut().enumerate() {
                *product = column.0[row] * value.0[row];
            }
        }
    }
}
