//! Many columns of y on one x, sharing the factorisation.
//!
//! Each block of points is orthogonalised once. A column then costs one pass over each block,
//! and rides through the banded factor as one more right side.

use std::array;
use std::ops::Range;

use super::lsq::lsq;
use crate::data::survey::Survey;
use crate::data::{Points, Scale};
use crate::error::{Result, same_length};
use crate::fit::model::Model;
use crate::fit::system::System;
use crate::linalg::{BandedQr, Projector, largest};
use crate::memory;
use crate::options::{Options, Setting};
use crate::simd::*;
use crate::spline::{KnotVector, MAX_ORDER, Spline, basis};

/// The most points in a block, which is then orthogonalised in the first-level cache.
const BLOCK_LENGTH: usize = 256;

/// The blocks through which each column goes at a time. Memory delivers long runs of y fastest,
/// and the factors of this many stay in the second-level cache.
const RUN_BLOCKS: usize = 16;

/// The columns that are read side by side. They share the loads of the factors, and their sums
/// for a cubic still fit in registers.
const ABREAST: usize = 3;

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
    let system = System::of_points(&points, knots, options)?;
    if !(Model::of_points(&points, options)?.is_plain() && system.is_determined()) {
        return memory::try_collect(columns.iter().map(|y| lsq(x, y, w, knots, options)));
    }
    let factor =
        Shared { points: &points, knots: &system.knots, columns, scales: &scales }.factor()?;
    memory::try_collect(scales.iter().enumerate().map(|(j, scale)| {
        let mut coefficients = factor.solve(j)?;
        scale.restore_coefficients(&mut coefficients);
        Spline::from_parts(system.knots.try_clone()?, coefficients)
    }))
}

struct Shared<'a> {
    points: &'a Points<'a>,
    knots: &'a KnotVector,
    columns: &'a [&'a [f64]],
    scales: &'a [Scale],
}

/// Some points of one piece, reduced to `order` rows.
#[derive(Default)]
struct ReducedBlock {
    piece: usize,
    points: Range<usize>,
    /// What each row's right side takes from each scaled y: a vector of points for each row in
    /// turn, and then the next vector. Skipped points and those beyond the block have zeros.
    shares: Vec<[f64; LANES]>,
    /// The rows with all their right sides.
    rows: Vec<f64>,
}

impl Shared<'_> {
    fn factor(&self) -> Result<BandedQr> {
        let (points, knots, b) = (self.points, self.knots, self.knots.domain().1);
        let mut factor = BandedQr::new(knots.dimension(), knots.order(), self.columns.len())?;
        let mut blocks = knots.pieces().flat_map(|i| {
            let (left, right) = knots.ends(i);
            let end = points.cut(if right == b { b.next_up() } else { right });
            let starts = (points.cut(left)..end).step_by(BLOCK_LENGTH);
            starts.map(move |start| (i, start..end.min(start + BLOCK_LENGTH)))
        });
        let mut run: [ReducedBlock; RUN_BLOCKS] = Default::default();
        let (mut projector, mut gathered) = (Projector::default(), Default::default());
        loop {
            let mut count = 0;
            for (block, next) in run.iter_mut().zip(&mut blocks) {
                ((block.piece, block.points), count) = (next, count + 1);
                vectorized!(_ => unrolled!(knots.order(), k => self.reduce(k, block, &mut projector)))?;
            }
            if count == 0 {
                return Ok(factor);
            }
            self.project_columns(&mut run[..count], &mut gathered)?;
            run[..count].iter().for_each(|block| factor.add_rows(block.piece, &block.rows));
        }
    }

    /// Factors the block's weighted B-splines. A long block goes by way of the Bernstein
    /// polynomials of its own range, which need no divisions.
    #[inline(always)]
    fn reduce(&self, k: usize, block: &mut ReducedBlock, projector: &mut Projector) -> Result<()> {
        let (points, t, stride) =
            (self.points, self.knots.around(block.piece), k + self.columns.len());
        let (x, trend_unit) = (&points.x()[block.points.clone()], points.scale().trend_unit);
        let (lo, hi) = (x[0], x[x.len() - 1]);
        let by_bernstein = x.len() > 2 * k && lo < hi;
        let (row, mut roots) = (&mut [0.0; MAX_ORDER][..k], [0.0; BLOCK_LENGTH]);
        projector.reset(k, x.len())?;
        for (i, (&x, point)) in x.iter().zip(block.points.clone()).enumerate() {
            match by_bernstein {
                true => basis::bernstein((x - lo) / (hi - lo), (hi - x) / (hi - lo), row),
                false => basis::values(t, x, row),
            }
            roots[i] = points.scaled_weight(point).sqrt();
            let weight = roots[i] * (points.trend(point) / trend_unit);
            row.iter_mut().for_each(|entry| *entry *= weight);
            projector.set_row(i, row);
        }
        if block.rows.is_empty() {
            block.rows = memory::zeros(k * stride)?;
        }
        projector.factor(&mut block.rows, stride);
        if by_bernstein {
            basis::from_bernstein(k, t, (lo, hi), &mut block.rows, stride);
        }
        let roots = &roots.as_chunks::<LANES>().0[..x.len().div_ceil(LANES)];
        block.shares.clear();
        memory::reserve(&mut block.shares, k * roots.len())?;
        for (i, roots) in roots.iter().enumerate() {
            let quads = (0..k).map(|j| &projector.column(j)[LANES * i..][..LANES]);
            block.shares.extend(quads.map(|q| array::from_fn(|lane| roots[lane] * q[lane])));
        }
        Ok(())
    }

    /// Writes the right sides of the rows of consecutive blocks.
    fn project_columns(
        &self,
        run: &mut [ReducedBlock],
        gathered: &mut [Vec<f64>; ABREAST],
    ) -> Result<()> {
        let all = run[0].points.start..run[run.len() - 1].points.end;
        let in_place = all.clone().all(|i| self.points.origin(i) == i);
        for first in (0..self.columns.len()).step_by(ABREAST) {
            let columns = array::from_fn(|c| (first + c).min(self.columns.len() - 1));
            let mut y = columns.map(|j| &self.columns[j][all.start..]);
            for ((y, to), j) in y.iter_mut().zip(&mut *gathered).zip(columns).filter(|_| !in_place)
            {
                to.clear();
                memory::reserve(to, all.len())?;
                to.extend(all.clone().map(|i| self.columns[j][self.points.origin(i)]));
                *y = to;
            }
            let maps = columns.map(|j| (self.scales[j].offset, self.scales[j].y_unit.recip()));
            vectorized!(simd => unrolled!(self.knots.order(), k => for block in &mut *run {
                let y = y.map(|y| &y[block.points.start - all.start..]);
                block.project(simd, k, y, maps, columns);
            }));
        }
        Ok(())
    }
}

impl ReducedBlock {
    /// Writes the right sides for some `columns`. Their `y` start with the block and may run on,
    /// and each is scaled by an offset and a factor.
    #[inline(always)]
    fn project<S: Simd>(
        &mut self,
        simd: S,
        k: usize,
        y: [&[f64]; ABREAST],
        maps: [(f64, f64); ABREAST],
        columns: [usize; ABREAST],
    ) {
        let zero = f64x4::splat(simd, 0.0);
        let sums = &mut [[zero; ABREAST]; MAX_ORDER][..k];
        let (count, whole) = (self.shares.len() / k, y[0].len() / LANES);
        let mut last = [[0.0; LANES]; ABREAST];
        if count > whole {
            last = y.map(|y| f64x4::padded(simd, &y[LANES * whole..], 0.0).to_array());
        }
        let (shares, rest) = self.shares.split_at(k * count.min(whole));
        for (y, shares) in [(y, shares), (last.each_ref().map(|y| &y[..]), rest)] {
            let y = y.map(|y| &y.as_chunks().0[..shares.len() / k]);
            for (i, shares) in shares.chunks_exact(k).enumerate() {
                for (c, (offset, factor)) in maps.into_iter().enumerate() {
                    let y = (f64x4::load_array_ref(simd, &y[c][i]) - offset) * factor;
                    // A skipped y may be anything, and only a finite one vanishes in a product.
                    let y = y.abs().simd_lt(f64::INFINITY).select(y, zero);
                    for (sums, share) in sums.iter_mut().zip(shares) {
                        sums[c] = f64x4::load_array_ref(simd, share).mul_add(y, sums[c]);
                    }
                }
            }
        }
        let stride = self.rows.len() / k;
        for (j, sums) in sums.iter().enumerate() {
            for (column, sum) in columns.into_iter().zip(sums) {
                self.rows[j * stride + k + column] = sum.reduce_sum();
            }
        }
    }
}
