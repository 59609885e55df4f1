//! The fast form of a low-order spline: powers on each piece, and a direct look-up of pieces.

use super::{KnotVector, basis};
use crate::error::Result;
use crate::lookup::Lookup;
use crate::memory;
use crate::simd::*;

/// The points that are tested together for lying in one piece.
const BATCH: usize = 8 * LANES;

/// One derivative of a spline, ready for Horner's rule.
#[derive(Debug)]
pub(super) struct PieceTable {
    terms: usize,
    /// For each piece its left end, its reciprocal width, and `terms` coefficients of the
    /// powers of u = (x − left)/width. Powers of u stay in range whatever the units of x.
    pieces: Vec<f64>,
    lookup: Lookup,
}

impl PieceTable {
    /// The table of a derivative below the order, or `None` if its entries would overflow.
    pub fn new(knots: &KnotVector, c: &[f64], derivative: usize) -> Result<Option<Self>> {
        let (k, count) = (knots.order(), knots.pieces().count());
        let terms = k - derivative;
        let mut pieces = memory::zeros(count * (terms + 2))?;
        for (i, piece) in knots.pieces().zip(pieces.chunks_exact_mut(terms + 2)) {
            unrolled!(k, k => fill(knots.around(i), &c[i..i + k], derivative, piece), else ());
        }
        if !pieces.iter().all(|entry| entry.is_finite()) {
            return Ok(None);
        }
        let lookup = Lookup::new(knots.domain(), knots.pieces().skip(1).map(|i| knots.ends(i).0))?;
        Ok(Some(Self { terms, pieces, lookup }))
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
                    *values = self.horner(simd, terms, [piece; LANES], x, &mut poison);
                }
            } else {
                for (x, values) in quads {
                    *values = self.horner(simd, terms, self.locate_each(x), x, &mut poison);
                }
            }
        }
        for (x, values) in rest.chunks(LANES).zip(value_rest.chunks_mut(LANES)) {
            let quad = std::array::from_fn(|lane| x[lane.min(x.len() - 1)]);
            let results = self.horner(simd, terms, self.locate_each(&quad), &quad, &mut poison);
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

    /// Four values, each from its own piece. Every point goes through these same operations.
    #[inline(always)]
    fn horner<S: Simd>(
        &self,
        simd: S,
        terms: usize,
        [a, b, c, d]: [usize; LANES],
        x: &[f64; LANES],
        poison: &mut f64x4<S>,
    ) -> [f64; LANES] {
        let piece = |i: usize| &self.pieces[i * (terms + 2)..][..terms + 2];
        let (a, b, c, d) = (piece(a), piece(b), piece(c), piece(d));
        let entry = |j: usize| [a[j], b[j], c[j], d[j]];
        let x = f64x4::load_array_ref(simd, x);
        let u = (x - f64x4::load_array(simd, entry(0))) * f64x4::load_array(simd, entry(1));
        let mut value = f64x4::load_array(simd, entry(terms + 1));
        for j in (2..=terms).rev() {
            value = value.mul_add(u, f64x4::load_array(simd, entry(j)));
        }
        // A constant is finite at any x, so there x itself is watched.
        *poison += if terms == 1 { x } else { value } * 0.0;
        value.to_array()
    }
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
