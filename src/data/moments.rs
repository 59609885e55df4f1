//! The fast way to a summary: one vector pass over a well-spread block of low order.
//!
//! The pass sums the moments Σ w·tʲ and Σ w·tʲ·y, with t being x mapped to [−1, 1]. Their
//! Cholesky factor is the triangle that Gram–Schmidt would give. Squaring the condition number
//! is harmless here because the pivots prove it small; a block that fails that proof is handed
//! back. If the polynomial fits so well that the rss would be a difference of near equals, a
//! second pass sums the squared residuals themselves.

use super::block::Block;
use super::rows::{Rows, SIDES};
use super::summary::{Spares, Summary};
use super::survey::padded;
use crate::error::Result;
use crate::simd::*;

const K: usize = MAX_UNROLLED;

/// An rss above this share of Σ w·y² can be had by subtraction, at a cost of under two digits.
const SUBTRACTABLE_RSS: f64 = 1.0 / 32.0;

/// Evenly spread points give squared pivots of about 4⁻ʲ·Σw. We accept this share of that.
const PIVOT_SHARE: f64 = 1.0 / 16.0;

/// y is measured from one point's value. If the square of that is more than this many times
/// the mean square of y, the point is an outlier of little weight and would cost digits.
const WORST_SHIFT: f64 = 64.0;

/// Moments below this may have lost digits to underflow.
const SMALLEST_WEIGHT_SUM: f64 = 1e-250;

/// `BERNSTEIN[k − 1][i][j]` is the coefficient of tʲ in Bernstein polynomial i of order k on [−1, 1].
const BERNSTEIN: [[[f64; K]; K]; K] = {
    let mut table = [[[0.0; K]; K]; K];
    table[0][0][0] = 1.0;
    let mut entry = 0;
    while entry < (K - 1) * K * K {
        let (degree, i, j) = (entry / (K * K), entry / K % K, entry % K);
        if i <= degree && j <= degree {
            // Each polynomial passes (1 − t)/2 of itself to its own index, (1 + t)/2 to the next.
            let half = 0.5 * table[degree][i][j];
            table[degree + 1][i][j] += half;
            table[degree + 1][i][j + 1] -= half;
            table[degree + 1][i + 1][j] += half;
            table[degree + 1][i + 1][j + 1] += half;
        }
        entry += 1;
    }
    table
};

/// The summary of a block whose points lie in `hull`, or `None` if this method cannot vouch for its accuracy.
pub(super) fn summarize(
    order: usize,
    block: &Block,
    hull: (f64, f64),
    spares: &mut Spares,
) -> Option<Result<Summary>> {
    if block.x.len() <= order {
        return None;
    }
    debug_assert!(block.raw_w.is_some() || block.w_factor == 1.0);
    vectorized!(simd => unrolled!(order, k => match block.raw_w {
        Some(_) => summarize_with(Reader::<_, true>::new(simd, block, hull), k, spares),
        None => summarize_with(Reader::<_, false>::new(simd, block, hull), k, spares),
    }, else None))
}

/// Reads four points at a time as (t, y − shift, w).
struct Reader<'a, S: Simd, const WEIGHTED: bool> {
    simd: S,
    block: &'a Block<'a>,
    hull: (f64, f64),
    stretch: f64,
    /// The index of the point from which y is measured.
    reference: usize,
}

/// Four points. A weight of `None` is 1.
struct Quad<S: Simd> {
    t: f64x4<S>,
    y: f64x4<S>,
    w: Option<f64x4<S>>,
}

/// Something summed over the points.
trait Sum<S: Simd> {
    fn add(&mut self, k: usize, points: Quad<S>);
}

impl<'a, S: Simd, const WEIGHTED: bool> Reader<'a, S, WEIGHTED> {
    #[inline(always)]
    fn new(simd: S, block: &'a Block, hull: (f64, f64)) -> Self {
        let middle = block.x.len() / 2;
        let reference = (middle..block.x.len()).find(|&i| block.w(i) > 0.0).unwrap_or(0);
        Self { simd, block, hull, stretch: 2.0 / (hull.1 - hull.0), reference }
    }

    #[inline(always)]
    fn quad(&self, x: f64x4<S>, y: f64x4<S>, w: Option<f64x4<S>>, shift: f64) -> Quad<S> {
        let t = (x - self.hull.0).mul_add(self.stretch, -1.0);
        let y = y.mul_add(self.block.y_factor, -shift);
        let Some(w) = w else { return Quad { t, y, w } };
        let (w, zero) = (w * self.block.w_factor, f64x4::splat(self.simd, 0.0));
        Quad { t, y: w.simd_gt(zero).select(y, zero), w: Some(w) }
    }

    #[inline(always)]
    fn sum(&self, k: usize, sum: &mut impl Sum<S>) {
        let (simd, block) = (self.simd, self.block);
        let shift = block.raw_y[self.reference] * block.y_factor;
        let (x, x_rest) = block.x.as_chunks();
        let (y, y_rest) = block.raw_y.as_chunks();
        let (w, w_rest) = block.raw_w.unwrap_or(block.x).as_chunks();
        for ((x, y), w) in x.iter().zip(y).zip(w) {
            let (x, y) = (f64x4::load_array_ref(simd, x), f64x4::load_array_ref(simd, y));
            sum.add(k, self.quad(x, y, WEIGHTED.then_some(f64x4::load_array_ref(simd, w)), shift));
        }
        if x_rest.is_empty() {
            return;
        }
        let w_rest = if WEIGHTED { w_rest } else { &[1.0; LANES][..x_rest.len()] };
        let x = f64x4::load_array(simd, padded(x_rest, self.hull.0));
        let y = f64x4::load_array(simd, padded(y_rest, 0.0));
        sum.add(k, self.quad(x, y, Some(f64x4::load_array(simd, padded(w_rest, 0.0))), shift));
    }
}

struct Moments<S: Simd> {
    of_t: [f64x4<S>; 2 * K - 1],
    of_y: [f64x4<S>; K],
    of_y_squared: f64x4<S>,
}

impl<S: Simd> Sum<S> for Moments<S> {
    #[inline(always)]
    fn add(&mut self, k: usize, Quad { t, y, w }: Quad<S>) {
        let mut weighted = w.unwrap_or(f64x4::splat(t.simd, 1.0));
        let weighted_y = weighted * y;
        self.of_y[0] += weighted_y;
        self.of_y_squared = weighted_y.mul_add(y, self.of_y_squared);
        // Points of weight 1 are counted afterwards, which frees a register.
        if w.is_some() {
            self.of_t[0] += weighted;
        }
        for j in 1..2 * k - 1 {
            if j == 2 * k - 2 {
                self.of_t[j] = weighted.mul_add(t, self.of_t[j]);
                break;
            }
            weighted *= t;
            self.of_t[j] += weighted;
            if j < k {
                self.of_y[j] = weighted.mul_add(y, self.of_y[j]);
            }
        }
    }
}

struct SquaredResiduals<S: Simd> {
    polynomial: [f64; K],
    sum: f64x4<S>,
}

impl<S: Simd> Sum<S> for SquaredResiduals<S> {
    #[inline(always)]
    fn add(&mut self, k: usize, Quad { t, y, w }: Quad<S>) {
        let mut value = f64x4::splat(t.simd, self.polynomial[k - 1]);
        for &coefficient in self.polynomial[..k - 1].iter().rev() {
            value = value.mul_add(t, coefficient);
        }
        let residual = y - value;
        self.sum += residual * if let Some(w) = w { w * residual } else { residual };
    }
}

#[inline(always)]
fn summarize_with<S: Simd, const WEIGHTED: bool>(
    reader: Reader<S, WEIGHTED>,
    k: usize,
    spares: &mut Spares,
) -> Option<Result<Summary>> {
    let zero = f64x4::splat(reader.simd, 0.0);
    let mut moments = Moments { of_t: [zero; 2 * K - 1], of_y: [zero; K], of_y_squared: zero };
    reader.sum(k, &mut moments);
    if !WEIGHTED {
        moments.of_t[0] += (reader.block.x.len() / LANES) as f64;
    }
    let mut triangle = cholesky(k, &moments)?;

    let total = moments.of_y_squared.reduce_sum();
    let mut rss = total - triangle[..k].iter().map(|row| row[k] * row[k]).sum::<f64>();
    if rss < SUBTRACTABLE_RSS * total {
        let mut polynomial = [0.0; K];
        for i in (0..k).rev() {
            let known = (i + 1..k).map(|j| triangle[i][j] * polynomial[j]).sum::<f64>();
            polynomial[i] = (triangle[i][k] - known) / triangle[i][i];
        }
        let mut residuals = SquaredResiduals { polynomial, sum: zero };
        reader.sum(k, &mut residuals);
        rss = residuals.sum.reduce_sum();
    }

    let shift = reader.block.y(reader.reference) * triangle[0][0];
    triangle[0][k] += shift;
    let square = triangle[..k].iter().map(|row| row[k] * row[k]).sum::<f64>() + rss;
    if !square.is_finite() || shift * shift > WORST_SHIFT * square {
        return None;
    }

    let mut buffer = Rows::new(k, [0.0; K * (K + SIDES)]);
    let mut rows = buffer.first(k, k);
    for (r, (row, sides)) in rows.iter_mut().enumerate() {
        for (entry, powers) in row.iter_mut().zip(&BERNSTEIN[k - 1][..k]) {
            *entry = (r..k).map(|j| triangle[r][j] * powers[j]).sum();
        }
        sides[0] = triangle[r][k];
    }
    Some(spares.of_rows(k, reader.hull, rows.entries(), rss + reader.block.rss))
}

/// The rows (R, z) with RᵀR the matrix of moments, or `None` if a pivot is small or NaN.
#[inline(always)]
fn cholesky<S: Simd>(k: usize, moments: &Moments<S>) -> Option<[[f64; K + 1]; K]> {
    let mut of_t = [0.0; 2 * K - 1];
    for (total, lanes) in of_t.iter_mut().zip(&moments.of_t[..2 * k - 1]) {
        *total = lanes.reduce_sum();
    }
    let mut least_pivot = (PIVOT_SHARE * of_t[0]).max(SMALLEST_WEIGHT_SUM);
    let mut triangle = [[0.0; K + 1]; K];
    for i in 0..k {
        let mut row = [0.0; K + 1];
        (i..k).for_each(|j| row[j] = of_t[i + j]);
        row[k] = moments.of_y[i].reduce_sum();
        for above in &triangle[..i] {
            (i..k + 1).for_each(|j| row[j] -= above[i] * above[j]);
        }
        let reciprocal = (row[i] >= least_pivot).then(|| row[i].sqrt().recip())?;
        (i..k + 1).for_each(|j| triangle[i][j] = row[j] * reciprocal);
        least_pivot *= 0.25;
    }
    Some(triangle)
}
