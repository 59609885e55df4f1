//! The spline type and its plain representations.

use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::{Arc, OnceLock};

use super::piece_table::PieceTable;
use super::{Extrapolation, KnotVector, SplineView, basis};
use crate::error::{Error, Result, finite_input, finite_result};
use crate::memory;
use crate::simd::MAX_UNROLLED;

/// An immutable spline s(x) = Σ cᵢ·Bᵢ(x), continuous from the right except at the right end
/// of its domain. Clones share their storage, and any number of threads may use one.
#[derive(Clone, Debug)]
pub struct Spline {
    form: Arc<Form>,
    extrapolation: Extrapolation,
}

#[derive(Debug)]
struct Form {
    knots: KnotVector,
    coefficients: Vec<f64>,
    /// The fast form of each derivative, made once it pays.
    tables: [OnceLock<PieceTable>; MAX_UNROLLED],
    /// How many points have been evaluated without a table.
    untabled: AtomicUsize,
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
    /// The spline of this order with SciPy's `t` and `c`; its `k` is `order` − 1. The end knots
    /// need not coincide. There are `order` fewer coefficients than knots, or as many as knots
    /// if they are padded as FITPACK's are, and then the last `order` are ignored.
    pub fn new(order: usize, knot_vector: &[f64], coefficients: &[f64]) -> Result<Self> {
        let knots = KnotVector::new(order, knot_vector)?;
        let n = knots.dimension();
        ensure!(
            coefficients.len() == n || coefficients.len() == n + order,
            InvalidArgument,
            "coefficients has {} entries, but a knot vector of {} needs {n} at order {order}; the \
             order is the degree plus one",
            coefficients.len(),
            n + order
        );
        finite_input("coefficients", &coefficients[..n], Error::InvalidArgument)?;
        Self::from_parts(knots, memory::copy(&coefficients[..n])?)
    }

    /// A spline from computed coefficients, which must have stayed finite.
    pub(crate) fn from_parts(knots: KnotVector, coefficients: Vec<f64>) -> Result<Self> {
        debug_assert_eq!(knots.dimension(), coefficients.len());
        finite_result("the coefficients", &coefficients)?;
        let (tables, untabled) = Default::default();
        let form = memory::shared(Form { knots, coefficients, tables, untabled })?;
        Ok(Self { form, extrapolation: Extrapolation::Continue })
    }

    /// The same spline under another rule outside its domain. The two share their storage.
    pub fn with_extrapolation(&self, extrapolation: Extrapolation) -> Self {
        Self { form: Arc::clone(&self.form), extrapolation }
    }

    /// The rule outside the domain.
    pub fn extrapolation(&self) -> Extrapolation {
        self.extrapolation
    }

    pub(super) fn view(&self) -> SplineView<'_> {
        self.basis().view(self.coefficients())
    }

    pub(crate) fn basis(&self) -> &KnotVector {
        &self.form.knots
    }

    /// The knots and the coefficients of interval i, as [`basis`] takes them.
    pub(crate) fn local(&self, i: usize) -> (&[f64], &[f64]) {
        (self.basis().around(i), &self.coefficients()[i..i + self.order()])
    }

    /// The table of a derivative, if it has been made.
    #[inline]
    pub(super) fn table(&self, derivative: usize) -> Option<&PieceTable> {
        self.form.tables.get(derivative)?.get()
    }

    /// The table with which to evaluate so many more points, if there can be one and it pays. A
    /// point without it costs about as much as tabulating two pieces, so it is made when the points
    /// have cost as much as it will.
    pub(super) fn table_for(
        &self,
        derivative: usize,
        points: usize,
    ) -> Result<Option<&PieceTable>> {
        if self.table(derivative).is_none() && PieceTable::suits(self.order(), derivative) {
            let earlier = self.form.untabled.fetch_add(points, Ordering::Relaxed);
            if earlier.saturating_add(points) >= self.basis().intervals() / 2 {
                let table = PieceTable::new(self.basis(), self.coefficients(), derivative)?;
                self.form.tables[derivative].get_or_init(|| table);
            }
        }
        Ok(self.table(derivative))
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
