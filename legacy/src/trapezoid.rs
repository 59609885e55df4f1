//! The fit that FXDKNT, ICSFKU and ICSVKU share: a cubic spline, by the trapezoid rule.

use knotfit::{Fit, Options, Result, Undetermined, Weighting};

use crate::buffer;
pub use crate::fortran::program::MAX_KNOTS;
use crate::piecewise::taylor_columns;

/// A fit with the end knots that the caller gave.
pub struct Cubic {
    pub fit: Fit,
    ends: (f64, f64),
}

/// The points to be fitted, with FXDKNT's optional weights and trend.
pub struct Data<'a> {
    pub x: &'a [f64],
    pub y: &'a [f64],
    pub weights: Option<&'a [f64]>,
    pub trend: &'a [f64],
}

impl Cubic {
    /// The end pieces extend to any points beyond `ends`.
    pub fn new(data: &Data, ends: (f64, f64), knots: &[f64]) -> Result<Self> {
        let Data { x, y, weights, trend } = *data;
        let (a, b) = buffer::range(x.iter().copied().chain([ends.0, ends.1]));
        let mut options = Options::new();
        options.set_domain(a, b)?.set_trend(trend)?.set_undetermined(Undetermined::Smoothest);
        let fit = if x.iter().any(|&other| other != x[0]) {
            Fit::new(x, y, weights, knots, options.set_weighting(Weighting::Trapezoid))?
        } else {
            // The rule has no width to divide by, so the points share the weight equally.
            let equal = buffer::filled((x.len() as f64).recip(), x.len())?;
            Fit::new(x, y, Some(&equal), knots, &options)?
        };
        Ok(Self { fit, ends })
    }

    /// The number of knots, both ends included.
    pub fn count(&self) -> usize {
        self.fit.knots().len() + 2
    }

    /// The knots in ascending order, both ends included.
    pub fn breaks(&self) -> Vec<f64> {
        [&[self.ends.0], self.fit.knots(), &[self.ends.1]].concat()
    }

    /// The index of the first of the `new` knots that repeats one or is not between the ends.
    pub fn first_misplaced(&self, new: &[f64]) -> Option<usize> {
        (0..new.len()).find(|&i| !self.admits(new[i]) || new[..i].contains(&new[i]))
    }

    /// Whether a knot would be a new one, strictly between the ends.
    pub fn admits(&self, knot: f64) -> bool {
        self.ends.0 < knot && knot < self.ends.1 && !self.fit.knots().contains(&knot)
    }

    /// Drops the knots that came last until `count` are left, but never the ends.
    pub fn keep(&mut self, count: usize) -> Result<()> {
        match self.count().saturating_sub(count.max(2)) {
            0 => Ok(()),
            surplus => self.fit.remove_last_knots(surplus),
        }
    }

    /// s, s′, s″/2 and s‴/6 at each break, from the right.
    pub fn taylor_columns(&self) -> Result<[Vec<f64>; 4]> {
        taylor_columns(&self.fit.spline()?, &self.breaks())
    }
}
