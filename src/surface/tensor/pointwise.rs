//! A surface at scattered points, one point in each lane of a vector. Every point goes through
//! the same operations, whatever its neighbours and the layout of the coefficients.

use smallvec::{SmallVec, smallvec};

use super::coordinates::Coordinates;
use super::surface::Surface;
use crate::error::Result;
use crate::lookup::Lookup;
use crate::simd::*;
use crate::spline::{KnotVector, basis};

/// The points that go through each stage together, so that they need not wait for each other.
const BATCH: usize = 8 * LANES;

/// What evaluation reads of one axis.
struct Axis<'a> {
    knots: &'a KnotVector,
    stride: usize,
    derivative: usize,
    /// The first piece and a look-up of the others, if there are enough points to repay it.
    lookup: Option<(usize, Lookup)>,
}

/// Writes the partial derivative at each point to `values`. The lengths must agree.
pub(super) fn eval(
    surface: &Surface,
    derivatives: &[usize],
    points: &Coordinates,
    values: &mut [f64],
) -> Result<()> {
    let (space, mut axes) = (surface.space(), SmallVec::<[Axis; 3]>::new());
    for ((knots, stride), &derivative) in
        space.axes.iter().zip(space.shape.strides).zip(derivatives)
    {
        let lookup = (values.len() > knots.all().len()).then(|| {
            let (a, b) = knots.domain();
            let breaks = knots.interior()[knots.locate(a)..knots.locate(b)].iter().copied();
            Lookup::new((a, b), breaks).map(|lookup| (knots.locate(a), lookup))
        });
        axes.push(Axis { knots, stride, derivative, lookup: lookup.transpose()? });
    }
    let done = vectorized!(simd => eval_finite(simd, &axes, surface.stored(), points, values));
    for (i, value) in values.iter().enumerate().skip(done) {
        for (axis, x) in (0..axes.len()).map(|axis| (axis, points.get(i, axis))) {
            ensure!(x.is_finite(), InvalidData, "points[{i}][{axis}] is {x}; it must be finite");
        }
        ensure!(value.is_finite(), Numerical, "the result at point {i} would overflow a double");
    }
    Ok(())
}

/// Stops after a batch in which something is not finite. Returns the number of points before it.
#[inline(always)]
fn eval_finite<S: Simd>(
    simd: S,
    axes: &[Axis],
    coefficients: &[f64],
    points: &Coordinates,
    values: &mut [f64],
) -> usize {
    let (zero, n) = (f64x4::splat(simd, 0.0), values.len());
    let orders = axes.iter().map(|axis| axis.knots.order()).sum();
    let span = 1 + axes.iter().map(|axis| (axis.knots.order() - 1) * axis.stride).sum::<usize>();
    // For each vector of points, the B-splines of one axis after another.
    let mut weights: SmallVec<[_; 3 * MAX_UNROLLED]> =
        smallvec![zero; orders * n.min(BATCH).div_ceil(LANES)];
    let (mut x, mut pieces) = ([0.0; BATCH], [0; BATCH]);
    for (start, values) in (0..).step_by(BATCH).zip(values.chunks_mut(BATCH)) {
        let count = values.len().next_multiple_of(LANES);
        let (x, pieces) = (&mut x[..count], &mut pieces[..count]);
        // The poison stays zero until something that is not finite has been multiplied by zero.
        let (mut firsts, mut filled, mut poison) = ([0; BATCH], 0, zero);
        for (a, axis) in axes.iter().enumerate() {
            x.iter_mut().zip(start..).for_each(|(x, i)| *x = points.get(i.min(n - 1), a));
            axis.locate(x, pieces);
            firsts.iter_mut().zip(&*pieces).for_each(|(first, i)| *first += i * axis.stride);
            let vectors = x.as_chunks().0.iter().zip(pieces.as_chunks().0);
            unrolled!(axis.knots.order(), k => {
                for ((x, &pieces), out) in vectors.zip(weights.chunks_exact_mut(orders)) {
                    let x = f64x4::load_array_ref(simd, x);
                    axis.basis(simd, pieces, x, &mut out[filled..][..k]);
                    poison += x * 0.0;
                }
            });
            filled += axis.knots.order();
        }
        let vectors = firsts.as_chunks().0.iter().zip(weights.chunks_exact(orders));
        for (to, (&firsts, weights)) in x.as_chunks_mut().0.iter_mut().zip(vectors) {
            let value = contract(simd, axes, weights, &windows(coefficients, firsts, span), 0);
            (*to, poison) = (value.to_array(), poison + value * 0.0);
        }
        values.copy_from_slice(&x[..values.len()]);
        if poison.reduce_sum() != 0.0 {
            return start;
        }
    }
    n
}

impl Axis<'_> {
    #[inline(always)]
    fn locate(&self, x: &[f64], pieces: &mut [usize]) {
        let places = pieces.iter_mut().zip(x);
        match &self.lookup {
            Some((first, lookup)) => places.for_each(|(i, &x)| *i = first + lookup.locate(x)),
            None => places.for_each(|(i, &x)| *i = self.knots.locate(x)),
        }
    }

    /// The derivative of each B-spline that lives on the piece of each lane.
    #[inline(always)]
    fn basis<S: Simd>(&self, simd: S, pieces: [usize; LANES], x: f64x4<S>, out: &mut [f64x4<S>]) {
        let around = windows(self.knots.all(), pieces, 2 * out.len());
        let (knot, constant) = (|j| gather(simd, &around, j), |value| f64x4::splat(simd, value));
        match self.derivative {
            0 => basis::recurrence(knot, constant, x, 0, out),
            derivative => basis::recurrence(knot, constant, x, derivative, out),
        }
    }
}

/// Sums the coefficients from `offset` on over some axes (Cox 1975, §10.6). `weights` has the
/// B-splines of one axis after another.
#[inline(always)]
fn contract<S: Simd>(
    simd: S,
    axes: &[Axis],
    weights: &[f64x4<S>],
    c: &[&[f64]; LANES],
    offset: usize,
) -> f64x4<S> {
    let (outer, inner) = weights.split_at(axes[0].knots.order());
    let mut sum = f64x4::splat(simd, 0.0);
    let terms = outer.iter().enumerate().map(|(i, &weight)| (weight, offset + i * axes[0].stride));
    match &axes[1..] {
        [] => {
            for (weight, offset) in terms {
                sum += weight * gather(simd, c, offset);
            }
        }
        [last] => unrolled!(inner.len(), k => for (weight, offset) in terms {
            let mut line = f64x4::splat(simd, 0.0);
            for (j, &weight) in inner[..k].iter().enumerate() {
                line += weight * gather(simd, c, offset + j * last.stride);
            }
            sum += weight * line;
        }),
        rest => {
            for (weight, offset) in terms {
                sum += weight * contract_apart(simd, rest, inner, c, offset);
            }
        }
    }
    sum
}

/// [`contract`] as a call, which recursion needs.
#[inline(never)]
fn contract_apart<S: Simd>(
    simd: S,
    axes: &[Axis],
    weights: &[f64x4<S>],
    c: &[&[f64]; LANES],
    offset: usize,
) -> f64x4<S> {
    simd.vectorize(
        #[inline(always)]
        || contract(simd, axes, weights, c, offset),
    )
}

/// A slice for each lane. With one length, they need one check of an index between them.
#[inline(always)]
fn windows(values: &[f64], [a, b, c, d]: [usize; LANES], length: usize) -> [&[f64]; LANES] {
    [&values[a..][..length], &values[b..][..length], &values[c..][..length], &values[d..][..length]]
}

#[inline(always)]
fn gather<S: Simd>(simd: S, [a, b, c, d]: &[&[f64]; LANES], i: usize) -> f64x4<S> {
    f64x4::load_array(simd, [a[i], b[i], c[i], d[i]])
}
