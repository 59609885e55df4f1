//! The same function in another form: from a polynomial, on more knots, as Chebyshev series.

use std::f64::consts::PI;

use super::{KnotVector, MAX_ORDER, Spline, basis, blossom};
use crate::error::{Error, Num, Result, finite_input, finite_result};
use crate::linalg::dot;
use crate::memory;

impl Spline {
    /// The polynomial Σ `powers[j]`·(x − `origin`)ʲ, of at most `order` terms, as a spline on a
    /// knot vector (Cox 1975, §5.7).
    pub fn from_polynomial(
        order: usize,
        knot_vector: &[f64],
        origin: f64,
        powers: &[f64],
    ) -> Result<Self> {
        let knots = KnotVector::new(order, knot_vector)?;
        ensure!(origin.is_finite(), InvalidArgument, "origin is {origin}; it must be finite");
        finite_input("powers", powers, Error::InvalidArgument)?;
        ensure!(
            powers.len() <= order,
            InvalidArgument,
            "powers has {} entries, more than the order, which is {order}; raise the order",
            powers.len()
        );
        let coefficient = |support: &[f64]| {
            // The blossom, by Horner's rule with another knot at each level.
            let mut work = [0.0; MAX_ORDER];
            work[..powers.len()].copy_from_slice(powers);
            for degree in (1..order).rev() {
                for j in 0..degree {
                    let rise = (j + 1) as f64 * (support[degree] - origin) * work[j + 1];
                    work[j] = ((degree - j) as f64 * work[j] + rise) / degree as f64;
                }
            }
            work[0]
        };
        let coefficients = memory::collect(knot_vector.windows(order + 1).map(coefficient))?;
        Self::from_parts(knots, coefficients)
    }

    /// The same function with more interior `knots`, given in any order.
    pub fn insert_knots(&self, knots: &[f64]) -> Result<Self> {
        self.restated(self.basis().with_more(knots)?)
    }

    /// The same function on another knot vector, which must have the same domain and every
    /// interior knot of this one. Its end knots need not coincide.
    #[doc(hidden)]
    pub fn with_knot_vector(&self, knot_vector: &[f64]) -> Result<Self> {
        let (knots, (a, b)) = (KnotVector::new(self.order(), knot_vector)?, self.domain());
        ensure!(
            knots.domain() == (a, b),
            InvalidKnots,
            "knot_vector must keep the domain [{}, {}]",
            Num(a),
            Num(b)
        );
        let mut offered = knots.interior().iter();
        for &knot in self.knots().iter().filter(|&&knot| a < knot && knot < b) {
            ensure!(
                offered.any(|&other| other == knot),
                InvalidKnots,
                "knot_vector must hold the knot {} as often as the spline does",
                Num(knot)
            );
        }
        self.restated(knots)
    }

    /// The Oslo algorithm: each new coefficient is a blossom of a piece under its B-spline.
    fn restated(&self, knots: KnotVector) -> Result<Self> {
        let k = self.order();
        let coefficients = memory::collect(knots.all().windows(k + 1).map(|support| {
            let (t, c) = self.local(self.basis().locate(support[0]));
            blossom::at(t, c, &support[1..k])
        }))?;
        Ok(Self::from_parts(knots, coefficients)?.with_extrapolation(self.extrapolation()))
    }

    /// `order` coefficients for each piece between the [`Spline::breaks`]: piece i is
    /// Σⱼ `result[i·order + j]`·Tⱼ(u), where u runs from −1 to 1 across it and no term is
    /// halved (Cox 1975, §5.11).
    pub fn chebyshev_pieces(&self) -> Result<Vec<f64>> {
        let k = self.order();
        let weights = chebyshev_of_bernstein(k);
        let mut series = memory::zeros(self.basis().pieces().count() * k)?;
        let bernstein = &mut [0.0; MAX_ORDER][..k];
        for (i, out) in self.basis().pieces().zip(series.chunks_exact_mut(k)) {
            let (t, c) = self.local(i);
            blossom::bernstein(t, c, bernstein);
            for (term, weights) in out.iter_mut().zip(&weights) {
                *term = dot(weights, bernstein);
            }
        }
        finite_result("the Chebyshev series", &series)?;
        Ok(series)
    }
}

/// Entry [j][i] is the coefficient of Tⱼ in Bernstein polynomial i, by the discrete
/// orthogonality of the Tⱼ at the zeros of Tₖ.
fn chebyshev_of_bernstein(k: usize) -> [[f64; MAX_ORDER]; MAX_ORDER] {
    let (mut table, mut values) = ([[0.0; MAX_ORDER]; MAX_ORDER], [0.0; MAX_ORDER]);
    for angle in (0..k).map(|node| PI * (node as f64 + 0.5) / k as f64) {
        let (sin, cos) = (0.5 * angle).sin_cos();
        basis::bernstein(cos * cos, sin * sin, &mut values[..k]);
        for (j, row) in table[..k].iter_mut().enumerate() {
            let weight = if j == 0 { 1.0 } else { 2.0 * (j as f64 * angle).cos() } / k as f64;
            row.iter_mut().zip(&values).for_each(|(entry, value)| *entry += weight * value);
        }
    }
    table
}
