//! The fast way to a summary: one vector pass over a well-spread block of low order.
//!
//! The pass sums the moments Σ w·tʲ and Σ w·tʲ·y, with t being x mapped to [−1, 1]. Their
//! Cholesky factor is the triangle that Gram–Schmidt would give. Squaring the condition number
//! is harmless here because the pivots prove it small; a block that fails that proof is handed
//! back. If the polynomial fits so well that the rss would be a difference of near equals, a
//! second pass sums the squared residuals themselves.

use super::block::{BLOCK_LENGTH, Block};
use super::rows::{Rows, SIDES};
use super::summary::{Spares, Summary};
use super::survey::Extremes;
use super::ties::Pool;
use crate::error::Result;
use crate::linalg::dot;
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

/// Points are fetched a block and a page early, since the next block is probed at its end and in its
/// middle before it is read. That saves a fifth of the time on points that are not in cache.
const AHEAD: usize = BLOCK_LENGTH + 512;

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

/// The ranges of a block's x, y and w as the caller gave them, if all are finite. The pass can
/// find them at almost no cost, since it waits for memory.
pub(super) type Ranges = [Option<(f64, f64)>; 3];

/// The summary of a block whose points lie in `hull`, or `None` if this method cannot vouch for its accuracy.
pub(super) fn summarize(
    order: usize,
    block: &Block,
    hull: (f64, f64),
    ranges: Option<&mut Ranges>,
    spares: &mut Spares,
) -> Option<Result<Summary>> {
    if block.x.len() <= order {
        return None;
    }
    debug_assert!(block.raw_w.is_some() || block.w_factor == 1.0);
    let kernel = match block.raw_w {
        Some(_) => kernels::<true>().get(order - 1).copied()?,
        None => kernels::<false>().get(order - 1).copied()?,
    };
    kernel(block, hull, ranges, spares)
}

type Kernel = fn(&Block, (f64, f64), Option<&mut Ranges>, &mut Spares) -> Option<Result<Summary>>;

/// One function for each order. Inlined into one, they would take megabytes of stack in a build
/// without optimisation.
const fn kernels<const WEIGHTED: bool>() -> [Kernel; K] {
    #[inline(never)]
    fn of<const ORDER: usize, const WEIGHTED: bool>(
        block: &Block,
        hull: (f64, f64),
        ranges: Option<&mut Ranges>,
        spares: &mut Spares,
    ) -> Option<Result<Summary>> {
        widest!(block.x.len(), zero => {
            summarize_with(Reader::<_, WEIGHTED>::new(zero, block, hull), ORDER, ranges, spares)
        })
    }
    [
        of::<1, WEIGHTED>,
        of::<2, WEIGHTED>,
        of::<3, WEIGHTED>,
        of::<4, WEIGHTED>,
        of::<5, WEIGHTED>,
        of::<6, WEIGHTED>,
    ]
}

/// A block whose points all have the same x, as one; or `None` as above.
pub(super) fn pool(block: &Block, ranges: Option<&mut Ranges>) -> Option<Pool> {
    let hull = (block.x[0], f64::INFINITY);
    widest!(block.x.len(), zero => match block.raw_w {
        Some(_) => pool_with(Reader::<_, true>::new(zero, block, hull), ranges),
        None => pool_with(Reader::<_, false>::new(zero, block, hull), ranges),
    })
}

/// Reads a vector of points at a time as (t, y − shift, w).
struct Reader<'a, V, const WEIGHTED: bool> {
    zero: V,
    block: &'a Block<'a>,
    hull: (f64, f64),
    stretch: f64,
    /// The index of the point from which y is measured.
    reference: usize,
}

/// A point in each lane. A weight of `None` is 1.
struct Lanes<V> {
    t: V,
    y: V,
    w: Option<V>,
}

/// Something summed over the points.
trait Sum<S: Simd, V: Vector<S>> {
    fn add(&mut self, k: usize, points: Lanes<V>);
}

impl<'a, V, const WEIGHTED: bool> Reader<'a, V, WEIGHTED> {
    #[inline(always)]
    fn new(zero: V, block: &'a Block, hull: (f64, f64)) -> Self {
        let middle = block.x.len() / 2;
        let reference = (middle..block.x.len()).find(|&i| block.w(i) > 0.0).unwrap_or(0);
        Self { zero, block, hull, stretch: 2.0 / (hull.1 - hull.0), reference }
    }

    #[inline(always)]
    fn lanes<S: Simd>(&self, x: V, y: V, w: Option<V>, shift: f64) -> Lanes<V>
    where
        V: Vector<S>,
    {
        let all = |value: f64| V::splat(x.token(), value);
        let t = (x - self.hull.0).mul_add(all(self.stretch), all(-1.0));
        let y = y.mul_add(all(self.block.y_factor), all(-shift));
        let Some(w) = w else { return Lanes { t, y, w } };
        let w = w * self.block.w_factor;
        Lanes { t, y: w.simd_gt(self.zero).select(y, self.zero), w: Some(w) }
    }

    /// Adds every point to `sum`, and returns their ranges if it is to `watch` them.
    #[inline(always)]
    fn sum<S: Simd>(&self, k: usize, sum: &mut impl Sum<S, V>, watch: bool) -> Ranges
    where
        V: Vector<S>,
    {
        let (simd, block) = (self.zero.token(), self.block);
        let shift = block.raw_y[self.reference] * block.y_factor;
        let first = [block.x[0], block.raw_y[0], block.raw_w.map_or(1.0, |w| w[0])];
        let around = |value: f64| Extremes::around(V::splat(simd, value));
        let (mut xs, mut ys, mut ws) = (around(first[0]), around(first[1]), around(first[2]));
        let (x, y) = (block.x.chunks_exact(V::LEN), block.raw_y.chunks_exact(V::LEN));
        let w = block.raw_w.unwrap_or(block.x).chunks_exact(V::LEN);
        let (x_rest, y_rest, w_rest) = (x.remainder(), y.remainder(), w.remainder());
        for ((x, y), w) in x.zip(y).zip(w) {
            // Only points that are yet to be checked are not in cache.
            if watch {
                [x, y, w][..2 + usize::from(WEIGHTED)]
                    .iter()
                    .for_each(|next| prefetch(simd, next, AHEAD));
            }
            let (x, y, w) =
                (V::from_slice(simd, x), V::from_slice(simd, y), V::from_slice(simd, w));
            sum.add(k, self.lanes(x, y, WEIGHTED.then_some(w), shift));
            xs.include(x);
            ys.include(y);
            if WEIGHTED {
                ws.include(w);
            }
        }
        let w_rest = if WEIGHTED { w_rest } else { &[1.0; 2 * LANES][..x_rest.len()] };
        if !x_rest.is_empty() {
            let (x, y) = (V::padded(simd, x_rest, self.hull.0), V::padded(simd, y_rest, first[1]));
            sum.add(k, self.lanes(x, y, Some(V::padded(simd, w_rest, 0.0)), shift));
            xs.include(x);
            ys.include(y);
        }
        // Unless they are wanted, the compiler drops all the work on the ranges.
        if !watch {
            return [None; 3];
        }
        ws.include(V::padded(simd, w_rest, first[2]));
        [xs.range(), ys.range(), ws.range()]
    }
}

struct Moments<V> {
    of_t: [V; 2 * K - 1],
    of_y: [V; K],
    of_y_squared: V,
}

impl<S: Simd, V: Vector<S>> Sum<S, V> for Moments<V> {
    #[inline(always)]
    fn add(&mut self, k: usize, Lanes { t, y, w }: Lanes<V>) {
        let mut weighted = w.unwrap_or(V::splat(t.token(), 1.0));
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

struct SquaredResiduals<V> {
    polynomial: [f64; K],
    sum: V,
}

impl<S: Simd, V: Vector<S>> Sum<S, V> for SquaredResiduals<V> {
    #[inline(always)]
    fn add(&mut self, k: usize, Lanes { t, y, w }: Lanes<V>) {
        let mut value = V::splat(t.token(), self.polynomial[k - 1]);
        for &coefficient in self.polynomial[..k - 1].iter().rev() {
            value = value.mul_add(t, V::splat(t.token(), coefficient));
        }
        let residual = y - value;
        self.sum += residual * if let Some(w) = w { w * residual } else { residual };
    }
}

/// The least-squares polynomial of a block, in powers of t and with y measured from the reference.
struct Factored {
    triangle: [[f64; K + 1]; K],
    rss: f64,
    /// Σ w and Σ w·y.
    sums: (f64, f64),
}

#[inline(always)]
fn factor<S: Simd, V: Vector<S>, const WEIGHTED: bool>(
    reader: &Reader<V, WEIGHTED>,
    k: usize,
    ranges: Option<&mut Ranges>,
) -> Option<Factored> {
    let zero = reader.zero;
    let mut moments = Moments { of_t: [zero; 2 * K - 1], of_y: [zero; K], of_y_squared: zero };
    match ranges {
        Some(ranges) => *ranges = reader.sum(k, &mut moments, true),
        None => _ = reader.sum(k, &mut moments, false),
    }
    if !WEIGHTED {
        moments.of_t[0] += (reader.block.x.len() / V::LEN) as f64;
    }
    let triangle = cholesky(k, &moments)?;
    let mut sides: [f64; K] = std::array::from_fn(|i| triangle[i][k]);

    let total = moments.of_y_squared.reduce_sum();
    let mut rss = total - dot(&sides[..k], &sides);
    if rss < SUBTRACTABLE_RSS * total {
        let mut polynomial = [0.0; K];
        for i in (0..k).rev() {
            let known = dot(&triangle[i][i + 1..k], &polynomial[i + 1..]);
            polynomial[i] = (sides[i] - known) / triangle[i][i];
        }
        let mut residuals = SquaredResiduals { polynomial, sum: zero };
        reader.sum(k, &mut residuals, false);
        rss = residuals.sum.reduce_sum();
    }

    let shift = reader.block.y(reader.reference) * triangle[0][0];
    sides[0] += shift;
    let square = dot(&sides[..k], &sides) + rss;
    let sums = (moments.of_t[0].reduce_sum(), moments.of_y[0].reduce_sum());
    (square.is_finite() && shift * shift <= WORST_SHIFT * square).then_some(Factored {
        triangle,
        rss,
        sums,
    })
}

#[inline(always)]
fn pool_with<S: Simd, V: Vector<S>, const WEIGHTED: bool>(
    reader: Reader<V, WEIGHTED>,
    ranges: Option<&mut Ranges>,
) -> Option<Pool> {
    let Factored { rss, sums: (w, sum), .. } = factor(&reader, 1, ranges)?;
    Some(Pool { w, y: reader.block.y(reader.reference) + sum / w, scatter: rss })
}

#[inline(always)]
fn summarize_with<S: Simd, V: Vector<S>, const WEIGHTED: bool>(
    reader: Reader<V, WEIGHTED>,
    k: usize,
    ranges: Option<&mut Ranges>,
    spares: &mut Spares,
) -> Option<Result<Summary>> {
    let Factored { mut triangle, rss, .. } = factor(&reader, k, ranges)?;
    triangle[0][k] += reader.block.y(reader.reference) * triangle[0][0];
    let mut buffer = Rows::new(k, [0.0; K * (K + SIDES)]);
    let mut rows = buffer.first(k, k);
    for (r, (row, sides)) in rows.iter_mut().enumerate() {
        for (entry, powers) in row.iter_mut().zip(&BERNSTEIN[k - 1][..k]) {
            *entry = dot(&triangle[r][..k], powers);
        }
        sides[0] = triangle[r][k];
    }
    Some(spares.of_rows(k, reader.hull, rows.entries(), rss + reader.block.rss))
}

/// The rows (R, z) with RᵀR the matrix of moments, or `None` if a pivot is small or NaN.
#[inline(always)]
fn cholesky<S: Simd, V: Vector<S>>(k: usize, moments: &Moments<V>) -> Option<[[f64; K + 1]; K]> {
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
