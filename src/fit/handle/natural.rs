//! The method of Ichida, Yoshimoto and Kiyono (1973): a natural cubic spline on equal intervals.
//!
//! The paper solves normal equations for the values at the knots. The same spline comes here
//! from the banded factor, with s″ = 0 at each end as two constraints.

use std::sync::Arc;

use super::Fit;
use crate::data::{Dataset, Points};
use crate::error::Result;
use crate::memory;
use crate::options::Options;
use crate::spline::equal_knots;

const CUBIC: usize = 4;

impl Fit {
    /// The least-squares natural cubic spline on `intervals` equal parts of the domain. Its
    /// options gain two constraints, s″ = 0 at each end, so that the variance estimate of
    /// N points is rss/(N − `intervals` − 1).
    pub fn new_ichida(
        x: &[f64],
        y: &[f64],
        w: Option<&[f64]>,
        intervals: usize,
        options: &Options,
    ) -> Result<Self> {
        Self::check_options(options)?;
        ensure!(
            options.order == CUBIC,
            Unsupported,
            "Ichida's method is cubic, but the `order` setting is {}; leave it at {CUBIC}",
            options.order
        );
        let points = Points::new(x, y, w, options)?.into_owned()?;
        ensure!(
            (1..points.count()).contains(&intervals),
            InvalidArgument,
            "n_intervals is {intervals}; it must be at least 1, and less than the {} points",
            points.count()
        );
        let (domain, mut natural) = (points.domain(), options.clone());
        for end in [domain.0, domain.1] {
            natural.add_point_constraint(2, end, 0.0, 0.0)?;
        }
        let data = Dataset::from_points(points, CUBIC, options.threads)?;
        Self::of_dataset(Arc::new(data), &equal_knots(domain, intervals)?, &natural)
    }

    /// The spline's values at its breaks: the ends of the domain and the distinct knots.
    pub fn knot_values(&self) -> Result<Vec<f64>> {
        let spline = &self.solution()?.spline;
        let breaks = spline.breaks()?;
        let mut values = memory::zeros(breaks.len())?;
        spline.eval(0, &breaks, &mut values)?;
        Ok(values)
    }

    /// The covariance matrix of [`Fit::knot_values`], row by row.
    pub fn knot_covariance(&self) -> Result<Vec<f64>> {
        let (spline, of_coefficients) = (&self.solution()?.spline, self.covariance()?);
        let (k, n, breaks) = (spline.order(), spline.coefficients().len(), spline.breaks()?);
        let m = breaks.len();
        let mut rows = memory::zeros(m * k)?;
        let located = breaks.iter().zip(rows.chunks_exact_mut(k));
        let firsts = memory::try_collect(located.map(|(&x, row)| spline.basis_values(0, x, row)))?;
        let combine = |i: usize, entry: &dyn Fn(usize) -> f64| -> f64 {
            rows[i * k..][..k].iter().zip(firsts[i]..).map(|(b, j)| b * entry(j)).sum()
        };
        let between = |i, j| combine(i, &|a| combine(j, &|b| of_coefficients[a * n + b]));
        memory::collect(
            (0..m * m).map(|e| (e / m, e % m)).map(|(i, j)| between(i.min(j), i.max(j))),
        )
    }
}
