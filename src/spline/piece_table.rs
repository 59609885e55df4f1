//! The fast form of a low-order spline: powers on each piece, and a direct look-up of pieces.

use std::hint::{black_box, cold_path};
use std::ops::RangeInclusive;

use super::{KnotVector, basis};
use crate::error::Result;
use crate::lookup::Lookup;
use crate::memory;
use crate::simd::*;

/// The points that are tested together for lying in one piece.
const BATCH: usize = 8 * LANES;

/// Horner's rule can neither overflow nor underflow if the entries are 0 or of these sizes, and x is
/// in the domain and at least [`NEAR_ZERO`] of its size: u is then 0 or from 10⁻³⁵ to 1, and a sum
/// that does not vanish is at least 10⁻³³·u⁵ of an entry.
const ORDINARY: RangeInclusive<f64> = 1e-90..=1e90;
const NEAR_ZERO: f64 = 1e-18;

/// One derivative of a spline, ready for Horner's rule.
#[derive(Debug)]
pub(super) struct PieceTable {
    terms: usize,
    /// For each piece its left end, its reciprocal width, and `terms` coefficients of the
    /// powers of u = (x − left)/width. Powers of u stay in range whatever the units of x.
    pieces: Vec<f64>,
    lookup: Lookup,
    /// The positive and the negative x in the domain at which an evaluation raises no exception but
    /// inexact: the bits of the first, and how many there are.
    quiet: [(u64, u64); 2],
    level: Level,
    /// 1, which the compiler does not know.
    one: f64,
}

impl PieceTable {
    /// Whether a derivative is not zero, and the order is low enough for powers to be accurate.
    pub fn suits(order: usize, derivative: usize) -> bool {
        derivative < order && order <= MAX_UNROLLED
    }

    /// The table of a derivative that it suits. A piece whose entries overflow has no finite values.
    pub fn new(knots: &KnotVector, c: &[f64], derivative: usize) -> Result<Self> {
        let (k, count) = (knots.order(), knots.pieces().count());
        let terms = k - derivative;
        let mut pieces = memory::zeros(count * (terms + 2))?;
        for (i, piece) in knots.pieces().zip(pieces.chunks_exact_mut(terms + 2)) {
            unrolled!(k, k => fill(knots.around(i), &c[i..i + k], derivative, piece), else ());
        }
        let (a, b) = knots.domain();
        let lookup = Lookup::new((a, b), knots.pieces().skip(1).map(|i| knots.ends(i).0))?;
        let ordinary = pieces.iter().chain([&b]).all(|&v| v == 0.0 || ORDINARY.contains(&v.abs()));
        let least = NEAR_ZERO * a.abs().max(b.abs());
        let quiet = [(a.max(least), b), (b.min(-least), a)].map(|(near, far)| {
            let any = ordinary && (a..=b).contains(&near);
            (near.to_bits(), if any { far.to_bits() - near.to_bits() + 1 } else { 0 })
        });
        Ok(Self { terms, pieces, lookup, quiet, level: level(), one: black_box(1.0) })
    }

    /// What a table would give at x from the piece with knots `t` and coefficients `c`. `None` if it
    /// does not suit, or if powers overflow where B-splines may not.
    pub fn value_of_piece(t: &[f64], c: &[f64], derivative: usize, x: f64) -> Option<f64> {
        let k = c.len();
        if !Self::suits(k, derivative) {
            return None;
        }
        let piece = &mut [0.0; MAX_UNROLLED + 2][..k - derivative + 2];
        unrolled!(k, k => fill(t, &c[..k], derivative, piece), else ());
        let value = vectorized!(simd => horner(simd, [piece; LANES], &[x; LANES])[0]);
        let too_far = || (x < t[k - 1] || x > t[k]) && piece.iter().all(|v| v.is_finite());
        (value.is_finite() || too_far()).then_some(value)
    }

    /// The value at x, if x is in the domain and the caller's floating-point environment cannot
    /// matter. Only the bits of x are looked at until it is known to be a number.
    #[inline(always)]
    pub fn quiet_value(&self, x: f64) -> Option<f64> {
        let (first, count) = self.quiet[usize::from(x.is_sign_negative())];
        if x.to_bits().wrapping_sub(first) >= count || !self.rounds_to_nearest() {
            return None;
        }
        vectorized!(self.level, simd => {
            // A cubic's value is spared the jump through a table.
            if self.terms == 4 {
                return self.value_within(simd, 4, x);
            }
            cold_path();
            unrolled!(self.terms, terms => self.value_within(simd, terms, x), else None)
        }, move)
    }

    #[inline(always)]
    fn value_within<S: Simd>(&self, simd: S, terms: usize, x: f64) -> Option<f64> {
        let start = self.lookup.locate_within(x)? * (terms + 2);
        let piece = self.pieces.get(start..start + terms + 2)?;
        Some(horner(simd, [piece; LANES], &[x; LANES])[0])
    }

    /// Any other rounding takes these two sums to the same number. Asking the processor is slower.
    #[inline(always)]
    fn rounds_to_nearest(&self) -> bool {
        self.one + 0.25 * f64::EPSILON < self.one + 0.75 * f64::EPSILON
    }

    #[inline(always)]
    fn piece(&self, terms: usize, i: usize) -> &[f64] {
        &self.pieces[i * (terms + 2)..][..terms + 2]
    }

    /// Evaluates at every x. Returns true only if every x and every value is finite.
    pub fn eval(&self, x: &[f64], values: &mut [f64]) -> bool {
        vectorized!(simd => unrolled!(self.terms,
            terms => self.eval_batches(simd, terms, x, values), else unreachable!()))
    }

    #[inline(always)]
    fn eval_batches<S: Simd>(&self, simd: S, terms: usize, x: &[f64], values: &mut [f64]) -> bool {
        // Stays zero until something that is not finite has been multiplied by zero.
        let mut poison = f64x4::splat(simd, 0.0);
        let (batches, rest) = x.as_chunks::<BATCH>();
        let (value_batches, value_rest) = values.as_chunks_mut::<BATCH>();
        for (x, values) in batches.iter().zip(value_batches) {
            let shared = self.shared_piece(simd, x);
            let quads = x.as_chunks().0.iter().zip(values.as_chunks_mut().0);
            if let Some(piece) = shared {
                for (x, values) in quads {
                    *values = self.quad(simd, terms, [piece; LANES], x, &mut poison);
                }
            } else {
                for (x, values) in quads {
                    *values = self.quad(simd, terms, self.locate_each(x), x, &mut poison);
                }
            }
        }
        for (x, values) in rest.chunks(LANES).zip(value_rest.chunks_mut(LANES)) {
            let quad = std::array::from_fn(|lane| x[lane.min(x.len() - 1)]);
            let results = self.quad(simd, terms, self.locate_each(&quad), &quad, &mut poison);
            values.copy_from_slice(&results[..x.len()]);
        }
        poison.reduce_sum() == 0.0
    }

    #[inline(always)]
    fn locate_each(&self, x: &[f64; LANES]) -> [usize; LANES] {
        [
            self.lookup.locate(x[0]),
            self.lookup.locate(x[1]),
            self.lookup.locate(x[2]),
            self.lookup.locate(x[3]),
        ]
    }

    /// The piece that holds a whole batch, as it usually does when the points are sorted.
    #[inline(always)]
    fn shared_piece<S: Simd>(&self, simd: S, x: &[f64; BATCH]) -> Option<usize> {
        let piece = self.lookup.locate(x[0]);
        let (start, end) = self.lookup.ends(piece);
        let (mut least, mut most) = (f64x4::splat(simd, x[0]), f64x4::splat(simd, x[0]));
        for quad in x.as_chunks().0 {
            let quad = f64x4::load_array_ref(simd, quad);
            (least, most) = (least.min(quad), most.max(quad));
        }
        (least.simd_ge(start) & most.simd_lt(end)).all_true().then_some(piece)
    }

    /// Four values, each from its own piece.
    #[inline(always)]
    fn quad<S: Simd>(
        &self,
        simd: S,
        terms: usize,
        [a, b, c, d]: [usize; LANES],
        x: &[f64; LANES],
        poison: &mut f64x4<S>,
    ) -> [f64; LANES] {
        let piece = |i: usize| self.piece(terms, i);
        let values = horner(simd, [piece(a), piece(b), piece(c), piece(d)], x);
        // A constant is finite at any x, so there x itself is watched too.
        if terms == 1 {
            *poison += f64x4::load_array_ref(simd, x) * 0.0;
        }
        *poison += values * 0.0;
        values.to_array()
    }
}

/// Four pieces, each at its own x. Every point goes through these same operations.
#[inline(always)]
fn horner<S: Simd>(simd: S, [a, b, c, d]: [&[f64]; LANES], x: &[f64; LANES]) -> f64x4<S> {
    macro_rules! entry {
        ($j:expr) => {
            f64x4::load_array(simd, [a[$j], b[$j], c[$j], d[$j]])
        };
    }
    let last = a.len() - 1;
    let x = f64x4::load_array_ref(simd, x);
    let u = (x - entry!(0)) * entry!(1);
    let mut value = entry!(last);
    for j in (2..last).rev() {
        value = value.mul_add(u, entry!(j));
    }
    value
}

/// Writes one piece's entries from its knots `t` and B-spline coefficients `c`.
#[inline(always)]
fn fill(t: &[f64], c: &[f64], derivative: usize, piece: &mut [f64]) {
    let k = c.len();
    let (left, width) = (t[k - 1], t[k] - t[k - 1]);
    (piece[0], piece[1]) = (left, 1.0 / width);
    let mut local = [0.0; 2 * MAX_UNROLLED];
    for (u, knot) in local.iter_mut().zip(&t[..2 * k]) {
        *u = (knot - left) / width;
    }
    let mut factorial = 1.0;
    for (j, entry) in piece[2..].iter_mut().enumerate() {
        let in_u = basis::combination(&local, c, 0.0, derivative + j) / factorial;
        *entry = (0..derivative).fold(in_u, |value, _| value / width);
        factorial *= (j + 1) as f64;
    }
}
