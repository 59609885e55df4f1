//! Evaluation of a spline and its derivatives at the caller's points.

use super::{Spline, basis};
use crate::error::{Error, Num, Result, finite_input, same_length};

impl Spline {
    /// Writes s⁽ᵈ⁾(xᵢ) to `values`, for d = `derivative` and points in any order. A value
    /// does not depend on the other points of the call.
    pub fn eval(&self, derivative: usize, x: &[f64], values: &mut [f64]) -> Result<()> {
        same_length("values", values.len(), "x", x.len())?;
        let all_finite = match self.table(derivative)? {
            Some(table) => table.eval(x, values),
            None => {
                for (value, &x) in values.iter_mut().zip(x) {
                    let (t, c) = self.local(self.basis().locate(x));
                    *value = basis::combination(t, c, x, derivative);
                }
                x.iter().chain(&*values).all(|v| v.is_finite())
            }
        };
        if !all_finite {
            finite_input("x", x, Error::InvalidData)?;
            if let Some(i) = values.iter().position(|value| !value.is_finite()) {
                bail!(Numerical, "the result at x[{i}] = {} would overflow a double", Num(x[i]));
            }
        }
        Ok(())
    }

    /// The value at one point.
    pub fn value(&self, x: f64) -> Result<f64> {
        let mut value = [0.0];
        self.eval(0, &[x], &mut value)?;
        Ok(value[0])
    }
}
