//! Values and partial derivatives of a surface at points and on grids, and its integrals.

use super::array::Array;
use super::coordinates::Coordinates;
use super::pointwise;
use super::shape::{ArrayShape, Layout, PerAxis};
use super::space::on_axis;
use super::surface::Surface;
use crate::error::{Error, Result, finite_input, finite_result, same_length};
use crate::linalg::add_multiple;
use crate::linalg::quadrature::gauss_legendre;
use crate::memory;
use crate::spline::{KnotVector, MAX_ORDER, basis};

fn checked_derivatives(given: Option<&[usize]>, dimensions: usize) -> Result<PerAxis<usize>> {
    let mut derivatives = PerAxis::default();
    if let Some(given) = given {
        same_length("derivatives", given.len(), "the surface's list of axes", dimensions)?;
        derivatives[..dimensions].copy_from_slice(given);
    }
    Ok(derivatives)
}

/// Linear functions of the coefficients along one axis, each over `width` of them.
struct AxisRows {
    width: usize,
    firsts: Vec<usize>,
    entries: Vec<f64>,
}

impl AxisRows {
    /// A derivative at each x.
    fn at(knots: &KnotVector, derivative: usize, x: &[f64]) -> Result<Self> {
        finite_input("x", x, Error::InvalidData)?;
        let width = knots.order();
        let firsts = memory::collect(x.iter().map(|&x| knots.locate(x)))?;
        let mut entries = memory::zeros(x.len() * width)?;
        for ((row, &first), &x) in entries.chunks_exact_mut(width).zip(&firsts).zip(x) {
            basis::derivatives(knots.around(first), x, derivative, row);
        }
        Ok(Self { width, firsts, entries })
    }

    /// The integral from `lower` to `upper`, by Gauss's rule on each piece.
    fn integral(knots: &KnotVector, lower: f64, upper: f64) -> Result<Self> {
        let (from, to, sign) =
            if lower <= upper { (lower, upper, 1.0) } else { (upper, lower, -1.0) };
        let (k, first, last) = (knots.order(), knots.locate(from), knots.locate(to));
        let rule = gauss_legendre(k.div_ceil(2));
        let mut entries = memory::zeros(last - first + k)?;
        let (mut t, mut values) = ([0.0; 2 * MAX_ORDER], [0.0; MAX_ORDER]);
        for i in knots.pieces().filter(|i| (first..=last).contains(i)) {
            let left = if i == first { from } else { knots.ends(i).0 };
            let length = if i == last { to } else { knots.ends(i).1 } - left;
            // Measured from the piece, the nodes lose nothing to a distant origin.
            let origin = knots.ends(i).0;
            t.iter_mut().zip(knots.around(i)).for_each(|(local, knot)| *local = knot - origin);
            for (node, weight) in &rule {
                basis::values(&t, (left - origin) + node * length, &mut values[..k]);
                add_multiple(&mut entries[i - first..], sign * weight * length, &values[..k]);
            }
        }
        Ok(Self { width: entries.len(), firsts: vec![first], entries })
    }

    /// Counts the coefficients from the first that is used. Returns it, and how many are.
    fn crop(&mut self) -> (usize, usize) {
        let start = self.firsts.iter().copied().min().unwrap_or_default();
        self.firsts.iter_mut().for_each(|first| *first -= start);
        (start, self.firsts.iter().copied().max().unwrap_or_default() + self.width)
    }

    fn apply(&self, lines: usize, from: &[f64], to: &mut [f64]) -> Result<()> {
        let rows = self.firsts.iter().zip(self.entries.chunks_exact(self.width));
        vectorized!(_ => for ((first, entries), to) in rows.zip(to.chunks_exact_mut(lines)) {
            to.fill(0.0);
            for (&entry, from) in entries.iter().zip(from[first * lines..].chunks_exact(lines)) {
                add_multiple(to, entry, from);
            }
        });
        Ok(())
    }
}

impl Surface {
    /// Writes the value at each point to `values`, or with `derivatives`, one for each axis,
    /// that partial derivative. Outside the domain the end pieces continue.
    pub fn eval(
        &self,
        derivatives: Option<&[usize]>,
        points: &Coordinates,
        values: &mut [f64],
    ) -> Result<()> {
        let d = self.dimensions();
        same_length("a point", points.dimensions(), "the surface's list of axes", d)?;
        same_length("values", values.len(), "the list of points", points.len())?;
        (0..d)
            .try_for_each(|a| self.check_reach(a, (0..points.len()).map(|i| points.get(i, a))))?;
        pointwise::eval(self, &checked_derivatives(derivatives, d)?, points, values)
    }

    /// The value at one point.
    pub fn value(&self, point: &[f64]) -> Result<f64> {
        let mut value = [0.0];
        self.eval(None, &Coordinates::new(point, point.len(), Layout::C)?, &mut value)?;
        Ok(value[0])
    }

    /// As [`Surface::eval`], at every node of the grid whose axes have the coordinates `x`, in
    /// any order. `values` has one index for each axis.
    pub fn eval_grid(
        &self,
        derivatives: Option<&[usize]>,
        x: &[&[f64]],
        layout: Layout,
        values: &mut [f64],
    ) -> Result<()> {
        same_length("x", x.len(), "the surface's list of axes", self.dimensions())?;
        let derivatives = checked_derivatives(derivatives, x.len())?;
        let shape = ArrayShape::new("the grid", x.iter().map(|x| x.len()), layout)?;
        same_length("values", values.len(), "the grid", shape.len())?;
        (0..x.len()).try_for_each(|a| self.check_reach(a, x[a].iter().copied()))?;
        let axes = self.space().axes.iter().enumerate();
        let rows = axes.map(|(a, knots)| on_axis(a, || AxisRows::at(knots, derivatives[a], x[a])));
        self.apply(memory::try_collect(rows)?, shape, values)?;
        finite_result("the values on the grid", values)
    }

    /// The integral over the box between two corners. It changes sign for each axis on which
    /// `lower` exceeds `upper`.
    pub fn integral(&self, lower: &[f64], upper: &[f64]) -> Result<f64> {
        for (name, corner) in [("lower", lower), ("upper", upper)] {
            same_length(name, corner.len(), "the surface's list of axes", self.dimensions())?;
            finite_input(name, corner, Error::InvalidArgument)?;
            (0..corner.len()).try_for_each(|a| self.check_reach(a, [corner[a]]))?;
        }
        let axes = self.space().axes.iter().enumerate();
        let rows = axes.map(|(a, knots)| AxisRows::integral(knots, lower[a], upper[a]));
        let shape = ArrayShape::new("the integral", lower.iter().map(|_| 1), Layout::C)?;
        let mut integral = [0.0];
        self.apply(memory::try_collect(rows)?, shape, &mut integral)?;
        finite_result("the integral", &integral)?;
        Ok(integral[0])
    }

    /// Applies each axis's rows to the coefficients.
    fn apply(&self, mut rows: Vec<AxisRows>, shape: ArrayShape, values: &mut [f64]) -> Result<()> {
        if values.is_empty() {
            return Ok(());
        }
        let (mut used, mut first) = (self.space().shape, 0);
        for (axis, rows) in rows.iter_mut().enumerate() {
            let (start, count) = rows.crop();
            (first, used.lengths[axis]) = (first + start * used.strides[axis], count);
        }
        // Taking the axes that grow most last keeps the arrays on the way small. Among equals
        // the slowest comes last, since its strips are the quickest to write.
        let growth = |a: usize| (shape.lengths[a] as f64 / used.lengths[a] as f64).to_bits();
        let sequence = shape.nested_by(|axis| (growth(axis), shape.strides[axis]))?;
        let mut array = Array { shape: used, values: self.stored()[first..].into() };
        for (step, &axis) in sequence.nesting().iter().enumerate() {
            let map = &mut |lines, from: &[f64], to: &mut [f64]| rows[axis].apply(lines, from, to);
            if step + 1 == rows.len() {
                array.map_into(axis, values, shape, map)?;
            } else {
                array = array.map(axis, shape.lengths[axis], map)?;
            }
        }
        Ok(())
    }
}
