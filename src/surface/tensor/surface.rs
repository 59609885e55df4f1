//! The surface type and its plain representation.

use std::sync::Arc;

use super::array::{Array, copy_strip};
use super::shape::{ArrayShape, Layout};
use super::space::{Space, on_axis};
use crate::data::Scale;
use crate::error::{Error, Num, Result, finite_input, finite_result, same_length};
use crate::memory;
use crate::options::{check_axis, check_dimensions};
use crate::spline::{Extrapolation, KnotVector};

/// An immutable tensor-product spline s(x, y, …) = Σ cᵢⱼ…·Bᵢ(x)·Bⱼ(y)·…, with an order and
/// knots for each axis. Clones share their storage, and any number of threads may use one.
///
/// ```
/// use knotfit::{Grid, Layout, Options, Surface};
///
/// let (x, y) = ([0.0, 1.0, 2.0, 3.0, 4.0], [0.0, 0.5, 1.5, 2.0]);
/// let z: Vec<f64> = x.iter().flat_map(|x| y.map(|y| x * x * y)).collect();
/// let grid = Grid { x: &[&x, &y], z: &z, w: None, layout: Layout::C };
/// let surface = Surface::interpolate(&grid, None, &Options::new())?;
/// assert!((surface.value(&[2.5, 1.0])? - 6.25).abs() < 1e-13);
/// # Ok::<(), knotfit::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Surface {
    form: Arc<SurfaceForm>,
    extrapolation: Extrapolation,
}

#[derive(Debug)]
struct SurfaceForm {
    space: Space,
    coefficients: Vec<f64>,
    report: Option<Report>,
}

/// What a fit found.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Report {
    pub scale: Scale,
    /// In scaled units.
    pub rss: f64,
    /// Likewise: the amount of smoothing times the energy.
    pub penalty: f64,
    pub rank: usize,
    /// The amount of smoothing, in the caller's units.
    pub amount: f64,
}

impl Surface {
    /// The surface with these orders and knot vectors, one for each axis, and these B-spline
    /// coefficients. The end knots need not coincide.
    pub fn new(
        orders: &[usize],
        knot_vectors: &[&[f64]],
        coefficients: &[f64],
        layout: Layout,
    ) -> Result<Self> {
        check_dimensions(orders.len())?;
        same_length("knot_vectors", knot_vectors.len(), "orders", orders.len())?;
        let axes =
            (0..orders.len()).map(|a| on_axis(a, || KnotVector::new(orders[a], knot_vectors[a])));
        let space = Space::new(memory::try_collect(axes)?, layout)?;
        same_length("coefficients", coefficients.len(), "the basis", space.shape.len())?;
        finite_input("coefficients", coefficients, Error::InvalidData)?;
        let coefficients = memory::copy(coefficients)?;
        Ok(Self::of(SurfaceForm { space, coefficients, report: None }))
    }

    /// A surface from the scaled coefficients of a fit.
    pub(crate) fn fitted(space: Space, mut coefficients: Vec<f64>, report: Report) -> Result<Self> {
        report.scale.restore_coefficients(&mut coefficients);
        finite_result("the coefficients", &coefficients)?;
        Ok(Self::of(SurfaceForm { space, coefficients, report: Some(report) }))
    }

    fn of(form: SurfaceForm) -> Self {
        Self { form: Arc::new(form), extrapolation: Extrapolation::Continue }
    }

    /// The same surface under another rule outside its domain: `Continue` or `Error`.
    pub fn with_extrapolation(&self, extrapolation: Extrapolation) -> Result<Self> {
        ensure!(
            matches!(extrapolation, Extrapolation::Continue | Extrapolation::Error),
            Unsupported,
            "the extrapolation of a surface can only be to continue, or to give an error"
        );
        Ok(Self { form: Arc::clone(&self.form), extrapolation })
    }

    /// The rule outside the domain.
    pub fn extrapolation(&self) -> Extrapolation {
        self.extrapolation
    }

    /// Refuses coordinates outside the domain of an axis if the rule says so.
    pub(super) fn check_reach(&self, axis: usize, x: impl IntoIterator<Item = f64>) -> Result<()> {
        if self.extrapolation == Extrapolation::Error
            && let (a, b) = self.domain(axis)?
            && let Some(x) = x.into_iter().find(|&x| x < a || x > b)
        {
            bail!(
                OutOfDomain,
                "axis {axis}: x = {} is outside the domain [{}, {}] of a surface that does not \
                 extrapolate; give it another rule with `with_extrapolation`",
                Num(x),
                Num(a),
                Num(b)
            );
        }
        Ok(())
    }

    pub(crate) fn space(&self) -> &Space {
        &self.form.space
    }

    /// The coefficients, in the shape of the space.
    pub(crate) fn stored(&self) -> &[f64] {
        &self.form.coefficients
    }

    fn axis(&self, axis: usize) -> Result<&KnotVector> {
        check_axis(axis, self.dimensions())?;
        Ok(&self.space().axes[axis])
    }

    /// The number of axes.
    pub fn dimensions(&self) -> usize {
        self.space().axes.len()
    }

    /// The order along an axis: the degree plus one.
    pub fn order(&self, axis: usize) -> Result<usize> {
        self.axis(axis).map(KnotVector::order)
    }

    /// The interval of an axis on which the surface is defined without extrapolation.
    pub fn domain(&self, axis: usize) -> Result<(f64, f64)> {
        self.axis(axis).map(KnotVector::domain)
    }

    /// The interior knots of an axis, ascending.
    pub fn knots(&self, axis: usize) -> Result<&[f64]> {
        self.axis(axis).map(KnotVector::interior)
    }

    /// The interior knots of an axis with `order` more at each end.
    pub fn knot_vector(&self, axis: usize) -> Result<&[f64]> {
        self.axis(axis).map(KnotVector::all)
    }

    /// The number of coefficients along each axis.
    pub fn shape(&self) -> &[usize] {
        &self.space().shape.lengths[..self.dimensions()]
    }

    /// The B-spline coefficients, with one index for each axis.
    pub fn coefficients(&self, layout: Layout) -> Result<Vec<f64>> {
        let shape = ArrayShape::new("the coefficients", self.shape().iter().copied(), layout)?;
        if shape == self.space().shape {
            return memory::copy(self.stored());
        }
        let mut coefficients = memory::zeros(shape.len())?;
        let stored = Array { shape: self.space().shape, values: self.stored().into() };
        stored.map_into(0, &mut coefficients, shape, &mut copy_strip)?;
        Ok(coefficients)
    }

    /// The weighted residual sum of squares of the fit that made this surface.
    pub fn rss(&self) -> Result<f64> {
        self.report().and_then(|report| report.scale.restore_rss(report.rss))
    }

    /// The number of coefficients that the data of that fit determine.
    pub fn rank(&self) -> Result<usize> {
        Ok(self.report()?.rank)
    }

    /// The amount of smoothing in that fit, as [`crate::Smoothing::Amount`] takes it: 0 for none.
    pub fn smoothing_amount(&self) -> Result<f64> {
        Ok(self.report()?.amount)
    }

    pub(crate) fn report(&self) -> Result<Report> {
        match self.form.report {
            Some(report) => Ok(report),
            None => bail!(Unsupported, "the surface was made from coefficients, and not by a fit"),
        }
    }
}
