//! Derivatives and antiderivatives as splines, and definite integrals (Cox 1975, §5.9 and §5.10).

use super::view::RunningSum;
use super::{Extrapolation, KnotVector, MAX_ORDER, Side, Spline};
use crate::error::{Result, finite_result};
use crate::memory;

impl Spline {
    /// The spline differentiated `times` times, piece by piece: a jump adds nothing. The order
    /// falls by `times`, but not below 1. Outside the domain it is the derivative of this
    /// spline's extension.
    pub fn derivative(&self, times: usize) -> Result<Self> {
        // Two more than the order leave zero inside and out, whatever the rule.
        (0..times.min(self.order() + 2)).try_fold(self.clone(), |spline, _| spline.differentiated())
    }

    fn differentiated(&self) -> Result<Self> {
        let (k, t, c) = (self.order(), self.knot_vector(), self.coefficients());
        let rule = self.extrapolation().of_derivative();
        if k == 1 {
            let zero = Self::from_parts(self.basis().try_clone()?, memory::zeros(c.len())?)?;
            return Ok(zero.with_extrapolation(rule));
        }
        // A k-fold knot would leave a B-spline of no width, which goes with one of its knots.
        let kept = (1..c.len()).filter(|&j| t[j] < t[j + k - 1]);
        let slope = |j: usize| (c[j] - c[j - 1]) / (t[j + k - 1] - t[j]) * (k - 1) as f64;
        let knots = kept.clone().chain(c.len()..t.len() - 1).map(|j| t[j]);
        let knots = KnotVector::trusted(k - 1, memory::collect(knots)?);
        Ok(Self::from_parts(knots, memory::collect(kept.map(slope))?)?.with_extrapolation(rule))
    }

    /// The spline integrated `times` times from the left end of the domain. Outside the domain
    /// it is the antiderivative of this spline's extension if a rule can say so, and otherwise
    /// (after `Periodic` or `Linear`) an error.
    pub fn antiderivative(&self, times: usize) -> Result<Self> {
        ensure!(
            times <= MAX_ORDER - self.order(),
            InvalidArgument,
            "times is {times}, which would raise the order from {} to above {MAX_ORDER}",
            self.order()
        );
        (0..times).try_fold(self.clone(), |spline, _| spline.integrated())
    }

    fn integrated(&self) -> Result<Self> {
        let (k, t, c) = (self.order(), self.knot_vector(), self.coefficients());
        let padded = t[..1].iter().chain(t).chain(&t[t.len() - 1..]);
        let knots = KnotVector::trusted(k + 1, memory::collect(padded.copied())?);
        let mut sums = memory::zeros(c.len() + 1)?;
        let mut sum = RunningSum::default();
        for (j, c) in c.iter().enumerate() {
            sum = sum.plus(c * ((t[j + k] - t[j]) / k as f64));
            sums[j + 1] = sum.total();
        }
        // End knots that do not coincide put some of the area to the left of the domain.
        let start = knots.view(&sums).limit(0, self.domain().0, Side::Right);
        sums.iter_mut().for_each(|sum| *sum -= start);
        let rule = self.extrapolation().of_antiderivative();
        Ok(Self::from_parts(knots, sums)?.with_extrapolation(rule))
    }

    /// The integral between two finite limits in either order, under the extrapolation.
    pub fn integral(&self, from: f64, to: f64) -> Result<f64> {
        for (name, limit) in [("the limit a", from), ("the limit b", to)] {
            ensure!(limit.is_finite(), InvalidArgument, "{name} is {limit}; it must be finite");
            self.check_reach(|| name.to_owned(), limit)?;
        }
        let (view, (a, b)) = (self.view(), self.domain());
        let integral = match (self.tail(Side::Left), self.tail(Side::Right)) {
            (Some(left), Some(right)) => {
                left.integral(from.min(a), to.min(a))
                    + view.integral(from.clamp(a, b), to.clamp(a, b))
                    + right.integral(from.max(b), to.max(b))
            }
            _ if self.extrapolation() == Extrapolation::Periodic => {
                let ascending = self.periodic_integral(from.min(to), from.max(to));
                if from <= to { ascending } else { -ascending }
            }
            _ => view.integral(from, to),
        };
        finite_result("the integral", &[integral])?;
        Ok(integral)
    }

    fn periodic_integral(&self, from: f64, to: f64) -> f64 {
        let (view, (a, b)) = (self.view(), self.domain());
        let (start, end) = (self.wrapped(from), self.wrapped(to));
        let seams = (((to - end) - (from - start)) / (b - a)).round();
        if seams == 0.0 {
            return view.integral(start, end);
        }
        let whole = if seams == 1.0 { 0.0 } else { (seams - 1.0) * view.integral(a, b) };
        view.integral(start, b) + whole + view.integral(a, end)
    }
}
