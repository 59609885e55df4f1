//! Evaluation of a spline, its derivatives and its B-splines at the caller's points.

use super::piece_table::PieceTable;
use super::{Extrapolation, Side, Spline, basis};
use crate::error::{Error, Num, Result, finite_input, finite_result, same_length};

/// The points that are brought into the period at a time.
const WRAPPED_BATCH: usize = 256;

impl Spline {
    /// Writes s⁽ᵈ⁾(xᵢ) to `values`, for d = `derivative` and points in any order. A value
    /// does not depend on the other points of the call.
    pub fn eval(&self, derivative: usize, x: &[f64], values: &mut [f64]) -> Result<()> {
        same_length("values", values.len(), "x", x.len())?;
        if self.extrapolation() != Extrapolation::Continue {
            self.check_points(x)?;
            self.eval_extended(derivative, x, values)?;
        } else if self.eval_pieces(derivative, x, values)? {
            return Ok(());
        } else {
            self.check_points(x)?;
        }
        check_values(x, values)
    }

    /// Evaluates with the end pieces continued. True only if every x and value is finite.
    fn eval_pieces(&self, derivative: usize, x: &[f64], values: &mut [f64]) -> Result<bool> {
        let table = self.table_for(derivative, x.len())?;
        if table.is_some_and(|table| table.eval(x, values)) {
            return Ok(true);
        }
        let left = |value: &f64| table.is_none() || !value.is_finite();
        for (value, &x) in values.iter_mut().zip(x).filter(|(value, _)| left(value)) {
            let (t, c) = self.local(self.basis().locate(x));
            *value = PieceTable::value_of_piece(t, c, derivative, x)
                .unwrap_or_else(|| basis::combination(t, c, x, derivative));
        }
        Ok(x.iter().chain(&*values).all(|v| v.is_finite()))
    }

    fn eval_extended(&self, derivative: usize, x: &[f64], values: &mut [f64]) -> Result<()> {
        let mut wrapped = [0.0; WRAPPED_BATCH];
        for (x, values) in x.chunks(WRAPPED_BATCH).zip(values.chunks_mut(WRAPPED_BATCH)) {
            wrapped.iter_mut().zip(x).for_each(|(wrapped, &x)| *wrapped = self.wrapped(x));
            self.eval_pieces(derivative, &wrapped[..x.len()], values)?;
        }
        if let (Some(left), Some(right)) = (self.tail(Side::Left), self.tail(Side::Right)) {
            let (a, b) = self.domain();
            for (value, &x) in values.iter_mut().zip(x).filter(|(_, x)| !(a..=b).contains(*x)) {
                *value = if x < a { left } else { right }.eval(derivative, x);
            }
        }
        Ok(())
    }

    fn check_points(&self, x: &[f64]) -> Result<()> {
        finite_input("x", x, Error::InvalidData)?;
        (x.iter().enumerate()).try_for_each(|(i, &x)| self.check_reach(|| format!("x[{i}]"), x))
    }

    /// The value at one point.
    #[inline]
    pub fn value(&self, x: f64) -> Result<f64> {
        self.derivative_value(0, x)
    }

    /// A derivative (0 for the value) at one point, with the bits that [`Spline::eval`] gives.
    #[inline]
    pub fn derivative_value(&self, derivative: usize, x: f64) -> Result<f64> {
        if let Some(value) = self.quiet_value(derivative, x) {
            return Ok(value);
        }
        let mut value = [0.0];
        self.eval(derivative, &[x], &mut value)?;
        Ok(value[0])
    }

    /// The same, if it can be had at once in any floating-point environment, and with no exception
    /// but inexact.
    #[inline(always)]
    pub(crate) fn quiet_value(&self, derivative: usize, x: f64) -> Option<f64> {
        self.table(derivative)?.quiet_value(x)
    }

    /// As [`Spline::eval`], but the limits from one side. At an end of the domain the limit
    /// from outside follows the extrapolation; if that is an error, it is the one from inside.
    pub fn eval_limits(
        &self,
        derivative: usize,
        side: Side,
        x: &[f64],
        values: &mut [f64],
    ) -> Result<()> {
        same_length("values", values.len(), "x", x.len())?;
        self.check_points(x)?;
        let (a, b) = self.domain();
        let (outer, opposite) = if side == Side::Left { (a, b) } else { (b, a) };
        let periodic = self.extrapolation() == Extrapolation::Periodic;
        for (value, &x) in values.iter_mut().zip(x) {
            let x = self.wrapped(x);
            let x = if periodic && x == outer { opposite } else { x };
            let beyond = if x < a {
                Side::Left
            } else if x > b {
                Side::Right
            } else {
                side
            };
            let tail = (x < a || x > b || x == outer).then(|| self.tail(beyond)).flatten();
            *value = match tail {
                Some(tail) => tail.eval(derivative, x),
                None => self.view().limit(derivative, x, side),
            };
        }
        check_values(x, values)
    }

    /// Writes a derivative of the `order` B-splines that live at x to `values`, and returns
    /// the index of the first. With the coefficients from there on they give the spline's
    /// derivative, under its extrapolation.
    pub fn basis_values(&self, derivative: usize, x: f64, values: &mut [f64]) -> Result<usize> {
        let k = self.order();
        same_length("values", values.len(), "a piece's basis", k)?;
        ensure!(x.is_finite(), InvalidData, "x is {x}; it must be finite");
        self.check_reach(|| "x".to_owned(), x)?;
        let (x, (a, b)) = (self.wrapped(x), self.domain());
        let end = x.clamp(a, b);
        let at = |derivative, x| self.view().basis(derivative, x, Side::Right);
        let (first, mut found) = at(derivative, x);
        match (self.extrapolation(), derivative) {
            _ if x == end => {}
            (Extrapolation::Continue, _) => {}
            (Extrapolation::Constant, 0) | (Extrapolation::Linear, 1) => {
                found = at(derivative, end).1
            }
            (Extrapolation::Linear, 0) => {
                let (value, slope) = (at(0, end).1, at(1, end).1);
                found = std::array::from_fn(|j| value[j] + slope[j] * (x - end));
            }
            _ => found.fill(0.0),
        }
        finite_result("the B-splines at x", &found[..k])?;
        values.copy_from_slice(&found[..k]);
        Ok(first)
    }
}

fn check_values(x: &[f64], values: &[f64]) -> Result<()> {
    if let Some(i) = values.iter().position(|value| !value.is_finite()) {
        bail!(Numerical, "the result at x[{i}] = {} would overflow a double", Num(x[i]));
    }
    Ok(())
}
