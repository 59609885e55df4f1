//! Many columns of y on one x, sharing the factorisation.
//!
//! Each block of points is orthogonalised once. A column then costs a few dot products for each
//! block, and rides through the banded factor as one more right side.

use std::ops::Range;

use super::lsq::lsq;
use crate::data::survey::Survey;
use crate::data::{Points, Scale, Summarizer};
use crate::error::{Result, same_length};
use crate::fit::model::Model;
use crate::fit::system::System;
use crate::linalg::{BandedQr, Projector, largest};
use crate::memory;
use crate::options::{Options, Setting};
use crate::spline::{KnotVector, MAX_ORDER, Spline, basis};

/// The points of a block, whose orthogonal factor then stays in the first-level cache.
const BLOCK_LENGTH: usize = 256;

/// For each of the `columns` of y, the spline that [`crate::lsq`] would give, to rounding.
///
/// Plain least squares shares one factorisation. With smoothing, a period or constraints, or
/// where the data leave a choice, each column is fitted by itself.
pub fn lsq_columns(
    x: &[f64],
    columns: &[&[f64]],
    w: Option<&[f64]>,
    knots: &[f64],
    options: &Options,
) -> Result<Vec<Spline>> {
    options.allow_only("a fit of many columns", &Setting::OF_FITS)?;
    let trend_size = options.trend.as_ref().map(|trend| largest(trend.iter()));
    let scales = memory::try_collect(columns.iter().enumerate().map(|(j, y)| {
        let name = format!("column {j} of y");
        same_length(&name, y.len(), "x", x.len())?;
        Ok(Scale::new(&Survey::of(&name, y, w, options.threads)?, trend_size))
    }))?;
    let Some(first) = columns.first() else { return Ok(Vec::new()) };
    let points = Points::new(x, first, w, options)?;
    let basis = KnotVector::clamped(options.order, points.domain(), knots)?;
    let summaries = Summarizer::of_intervals(&points, &basis, options.threads)?;
    let determined = System::assemble(basis.try_clone()?, false, &summaries)?.is_determined();
    if !(determined && Model::of_points(&points, options)?.is_plain()) {
        return memory::try_collect(columns.iter().map(|y| lsq(x, y, w, knots, options)));
    }
    let factor = Shared::new(&points, &basis, columns, &scales)?.factor()?;
    memory::try_collect(scales.iter().enumerate().map(|(j, scale)| {
        let mut coefficients = factor.solve(j)?;
        scale.restore_coefficients(&mut coefficients);
        Spline::from_parts(basis.try_clone()?, coefficients)
    }))
}

struct Shared<'a> {
    points: &'a Points<'a>,
    knots: &'a KnotVector,
    columns: &'a [&'a [f64]],
    scales: &'a [Scale],
    projector: Projector,
    /// The block's triangle, and its rows with all their right sides.
    triangle: Vec<f64>,
    rows: Vec<f64>,
}

impl<'a> Shared<'a> {
    fn new(
        points: &'a Points<'a>,
        knots: &'a KnotVector,
        columns: &'a [&'a [f64]],
        scales: &'a [Scale],
    ) -> Result<Self> {
        let k = knots.order();
        let (triangle, rows) = (memory::zeros(k * k)?, memory::zeros(k * (k + columns.len()))?);
        Ok(Self { points, knots, columns, scales, projector: Projector::default(), triangle, rows })
    }

    fn factor(mut self) -> Result<BandedQr> {
        let (points, knots, (a, b)) = (self.points, self.knots, self.knots.domain());
        let mut factor = BandedQr::new(knots.dimension(), knots.order(), self.columns.len())?;
        let mut start = points.cut(a);
        for i in knots.pieces() {
            let right = knots.ends(i).1;
            let end = points.cut(if right == b { b.next_up() } else { right });
            for from in (start..end).step_by(BLOCK_LENGTH) {
                self.reduce(knots.around(i), from..end.min(from + BLOCK_LENGTH))?;
                factor.add_rows(i, &self.rows);
            }
            start = end;
        }
        Ok(factor)
    }

    /// Reduces a block of points between the middle knots of `t` to `order` rows.
    fn reduce(&mut self, t: &[f64], block: Range<usize>) -> Result<()> {
        let (k, points) = (self.knots.order(), self.points);
        let roots = &mut [0.0; BLOCK_LENGTH][..block.len()];
        roots
            .iter_mut()
            .zip(block.clone())
            .for_each(|(root, i)| *root = points.scaled_weight(i).sqrt());
        unrolled!(k, k => self.orthogonalize(k, t, block.clone(), roots))?;

        let stride = k + self.columns.len();
        for (row, own) in self.rows.chunks_exact_mut(stride).zip(self.triangle.chunks_exact(k)) {
            row[..k].copy_from_slice(own);
        }
        vectorized!(_simd => self.project_columns(block, roots));
        Ok(())
    }

    /// Writes the right sides of the block's rows. `roots` is the roots of its weights.
    #[inline(always)]
    fn project_columns(&mut self, block: Range<usize>, roots: &[f64]) {
        let (k, points) = (self.knots.order(), self.points);
        let stride = k + self.columns.len();
        let in_place = block.clone().all(|i| points.origin(i) == i);
        let mut gathered = [0.0; BLOCK_LENGTH];
        for (j, (y, scale)) in self.columns.iter().zip(self.scales).enumerate() {
            let y = if in_place {
                &y[block.clone()]
            } else {
                gathered
                    .iter_mut()
                    .zip(block.clone())
                    .for_each(|(to, i)| *to = y[points.origin(i)]);
                &gathered
            };
            let factor = scale.y_unit.recip();
            for ((side, &root), y) in self.projector.side().iter_mut().zip(roots).zip(y) {
                *side = if root > 0.0 { root * ((y - scale.offset) * factor) } else { 0.0 };
            }
            self.projector.project(|row, entry| self.rows[row * stride + k + j] = entry);
        }
    }

    /// Factors the block's weighted B-splines. A long block goes by way of the Bernstein
    /// polynomials of its own range, which need no divisions.
    #[inline(always)]
    fn orthogonalize(
        &mut self,
        k: usize,
        t: &[f64],
        block: Range<usize>,
        roots: &[f64],
    ) -> Result<()> {
        let (x, trend_unit) = (&self.points.x()[block.clone()], self.points.scale().trend_unit);
        let (lo, hi) = (x[0], x[x.len() - 1]);
        let by_bernstein = x.len() > 2 * k && lo < hi;
        self.projector.reset(k, x.len())?;
        let row = &mut [0.0; MAX_ORDER][..k];
        for (i, (&x, root)) in x.iter().zip(roots).enumerate() {
            match by_bernstein {
                true => basis::bernstein((x - lo) / (hi - lo), (hi - x) / (hi - lo), row),
                false => basis::values(t, x, row),
            }
            let weight = root * (self.points.trend(block.start + i) / trend_unit);
            row.iter_mut().for_each(|entry| *entry *= weight);
            self.projector.set_row(i, row);
        }
        self.projector.factor(&mut self.triangle, k);
        if by_bernstein {
            basis::from_bernstein(k, t, (lo, hi), &mut self.triangle, k);
        }
        Ok(())
    }
}
