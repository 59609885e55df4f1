//! The spline type and its plain representations.

use std::sync::{Arc, OnceLock};

use super::piece_table::PieceTable;
use super::{KnotVector, basis};
use crate::error::{Result, finite_result};
use crate::memory;
use crate::simd::MAX_UNROLLED;

/// An immutable spline s(x) = Σ cᵢ·Bᵢ(x), continuous from the right except at the right end
/// of its domain. Clones share their storage, and any number of threads may use one.
#[derive(Clone, Debug)]
pub struct Spline {
    form: Arc<Form>,
}

#[derive(Debug)]
struct Form {
    knots: KnotVector,
    coefficients: Vec<f64>,
    /// The fast form of each derivative, made on first use; `None` if it would overflow.
    tables: [OnceLock<Option<PieceTable>>; MAX_UNROLLED],
}

/// A spline as polynomials in local coordinates: from `breaks[i]` to `breaks[i + 1]` it is
/// Σⱼ `coefficients[i·order + j]`·(x − `breaks[i]`)ʲ.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Pieces {
    /// The ends of the domain and the distinct knots between them, ascending.
    pub breaks: Vec<f64>,
    /// `order` coefficients for each piece, the constant term first.
    pub coefficients: Vec<f64>,
}

impl Spline {
    /// A spline from computed coefficients, which must have stayed finite.
    pub(crate) fn from_parts(knots: KnotVector, coefficients: Vec<f64>) -> Result<Self> {
        debug_assert_eq!(knots.dimension(), coefficients.len());
        finite_result("the coefficients", &coefficients)?;
        Ok(Self { form: Arc::new(Form { knots, coefficients, tables: Default::default() }) })
    }

    pub(crate) fn basis(&self) -> &KnotVector {
        &self.form.knots
    }

    /// The knots and the coefficients of interval i, as [`basis`] takes them.
    pub(crate) fn local(&self, i: usize) -> (&[f64], &[f64]) {
        (self.basis().around(i), &self.coefficients()[i..i + self.order()])
    }

    /// The table of a derivative, if the order is low enough for powers to be accurate.
    pub(super) fn table(&self, derivative: usize) -> Result<Option<&PieceTable>> {
        if self.order() > MAX_UNROLLED || derivative >= self.order() {
            return Ok(None);
        }
        let slot = &self.form.tables[derivative];
        if let Some(table) = slot.get() {
            return Ok(table.as_ref());
        }
        let table = PieceTable::new(self.basis(), self.coefficients(), derivative)?;
        Ok(slot.get_or_init(|| table).as_ref())
    }

    /// The degree plus one.
    pub fn order(&self) -> usize {
        self.basis().order()
    }

    /// The interval on which the spline is defined without extrapolation.
    pub fn domain(&self) -> (f64, f64) {
        self.basis().domain()
    }

    /// The interior knots, ascending.
    pub fn knots(&self) -> &[f64] {
        self.basis().interior()
    }

    /// The interior knots with `order` more at each end: SciPy's `t`.
    pub fn knot_vector(&self) -> &[f64] {
        self.basis().all()
    }

    /// The B-spline coefficients: SciPy's `c`.
    pub fn coefficients(&self) -> &[f64] {
        &self.form.coefficients
    }

    /// The ends of the domain and the distinct knots between them, ascending.
    pub fn breaks(&self) -> Result<Vec<f64>> {
        let knots = self.basis();
        memory::collect(knots.pieces().map(|i| knots.ends(i).0).chain([self.domain().1]))
    }

    /// The polynomial pieces.
    pub fn pieces(&self) -> Result<Pieces> {
        let (k, breaks) = (self.order(), self.breaks()?);
        let mut coefficients = memory::zeros((breaks.len() - 1) * k)?;
        for (i, out) in self.basis().pieces().zip(coefficients.chunks_exact_mut(k)) {
            let (t, c) = self.local(i);
            basis::taylor(t, c, t[k - 1], out);
        }
        finite_result("the polynomial pieces", &coefficients)?;
        Ok(Pieces { breaks, coefficients })
    }
}
