//! Point and line constraints (Cox 1975, §10.5), as equations on the coefficients.
//!
//! They join the band as heavy rows, so they keep its shape, and redundant ones do no harm.
//! What they then miss by is added to their right sides until nothing is left: the method of
//! multipliers.

use crate::data::Scale;
use crate::error::{Num, Result, finite_result};
use crate::linalg::householder::{Feeder, Weighted};
use crate::linalg::quadrature::gauss_legendre;
use crate::linalg::{BandedQr, householder, largest, products};
use crate::memory;
use crate::options::{Prescribed, SurfaceConstraint};
use crate::spline::{KnotVector, MAX_ORDER, Spline, basis};
use crate::surface::tensor::{Functional, Space};

/// The weights of the equations beside the heaviest other row. The first disturbs the rest of
/// the fit least; the second is for equations that are nearly dependent.
const WEIGHTS: [f64; 2] = [1e5, 1e9];

/// The solutions for each weight. Each usually gains the square of the weight.
const PASSES: usize = 3;

/// An equation holds when it misses by this share of its terms.
const ROUNDING_LEVEL: f64 = 1e-14;

/// Constraints that disagree by less than this share are taken to mean the same.
const AGREEMENT: f64 = 1e-9;

/// `functional`(c) = `value` in scaled units, with a largest entry of 1.
struct Equation {
    functional: Functional,
    value: f64,
    /// The index of the constraint that it comes from.
    source: usize,
}

/// The equations of all the constraints, by ascending first column.
pub(crate) struct SurfaceEquations {
    all: Vec<Equation>,
    /// The size in scaled units of the values on which the caller's rounding errors rest.
    floor: f64,
}

impl SurfaceEquations {
    pub fn new(space: &Space, constraints: &[SurfaceConstraint], scale: &Scale) -> Result<Self> {
        let mut equations = Self { all: Vec::new(), floor: 1.0 + scale.scale_value(0.0).abs() };
        for (source, constraint) in constraints.iter().enumerate() {
            check(space, source, constraint)?;
            equations.add(space, source, constraint, scale)?;
        }
        equations.all.sort_unstable_by_key(|equation| (equation.functional.first, equation.source));
        Ok(equations)
    }

    fn add(
        &mut self,
        space: &Space,
        source: usize,
        constraint: &SurfaceConstraint,
        scale: &Scale,
    ) -> Result<()> {
        let SurfaceConstraint { point, derivatives, prescribed, .. } = constraint;
        let (along, mut values) = match prescribed {
            Prescribed::Value(value) => (None, vec![*value]),
            Prescribed::Line(axis, curve) => {
                (Some(*axis), coefficients_of(curve.as_ref(), &space.axes[*axis], source)?)
            }
        };
        let is_value = constraint.is_on_values();
        for value in &mut values {
            *value =
                if is_value { scale.scale_value(*value) } else { *value / scale.spline_unit() };
        }
        let factors = (0..space.axes.len()).map(|a| space.basis_at(a, point[a], derivatives[a]));
        let mut factors = memory::try_collect(factors)?;
        for (_, factor) in factors.iter_mut().enumerate().filter(|(axis, _)| Some(*axis) != along) {
            let size = largest(&factor.entries);
            factor.entries.iter_mut().chain(&mut values).for_each(|entry| *entry /= size);
            finite_result("a constraint", &factor.entries)?;
        }
        finite_result("a constraint", &values)?;
        for (first, value) in values.into_iter().enumerate() {
            if let Some(axis) = along {
                factors[axis] = Functional { first, entries: vec![1.0] };
            }
            let functional = space.product(&factors)?;
            memory::push(&mut self.all, Equation { functional, value, source })?;
        }
        Ok(())
    }

    /// The coefficients that `solve` gives for the rows of `factor` under these equations.
    pub fn impose(
        &self,
        factor: &BandedQr,
        solve: impl Fn(&BandedQr) -> Result<Vec<f64>>,
    ) -> Result<Vec<f64>> {
        if self.all.is_empty() {
            return solve(factor);
        }
        let heaviest = products::row_sizes(factor).fold(0.0, f64::max);
        let (mut best, mut least_miss, mut culprit) = (Vec::new(), f64::INFINITY, 0);
        for weight in WEIGHTS {
            let mut targets = memory::collect(self.all.iter().map(|equation| equation.value))?;
            for _ in 0..PASSES {
                let equations = self.factor(factor, &targets)?;
                let parts =
                    [Weighted::new(&equations, weight * heaviest), Weighted::new(factor, 1.0)];
                let c = solve(&householder::stack(parts)?)?;
                finite_result("the coefficients", &c)?;
                let (miss, source) = self.correct(&c, &mut targets);
                if miss <= ROUNDING_LEVEL {
                    return Ok(c);
                } else if miss < least_miss {
                    (best, least_miss, culprit) = (c, miss, source);
                }
            }
            if least_miss <= AGREEMENT {
                return Ok(best);
            }
        }
        bail!(
            Infeasible,
            "surface constraint {culprit} contradicts the others on these knots; remove it, or add \
             knots near it"
        )
    }

    /// The factor of the equations with these right sides, in the shape of another.
    fn factor(&self, like: &BandedQr, targets: &[f64]) -> Result<BandedQr> {
        let mut feeder = Feeder::new(like.columns(), like.width())?;
        for (Equation { functional, .. }, &target) in self.all.iter().zip(targets) {
            feeder.push(functional.first, 1.0, &functional.entries, target);
        }
        Ok(feeder.finish())
    }

    /// Adds to each target what its equation misses by. Returns the largest relative miss, and
    /// its constraint.
    fn correct(&self, c: &[f64], targets: &mut [f64]) -> (f64, usize) {
        let mut worst = (0.0, 0);
        for (Equation { functional, value, source }, target) in self.all.iter().zip(targets) {
            let terms = functional.entries.iter().zip(&c[functional.first..]).map(|(a, c)| a * c);
            let miss = value - terms.clone().sum::<f64>();
            let share = miss.abs() / (self.floor + terms.map(f64::abs).sum::<f64>());
            *target += miss;
            if share >= worst.0 {
                worst = (share, *source);
            }
        }
        worst
    }
}

fn check(space: &Space, source: usize, constraint: &SurfaceConstraint) -> Result<()> {
    ensure!(
        constraint.dimensions == space.axes.len(),
        InvalidArgument,
        "surface constraint {source} has {} dimensions, but the data have {}",
        constraint.dimensions,
        space.axes.len()
    );
    for (axis, knots) in space.axes.iter().enumerate() {
        let (x, derivative) = (constraint.point[axis], constraint.derivatives[axis]);
        let (a, b) = knots.domain();
        ensure!(
            (a..=b).contains(&x)
                || matches!(constraint.prescribed, Prescribed::Line(l, _) if l == axis),
            InvalidArgument,
            "surface constraint {source} has point[{axis}] = {}, outside the domain [{}, {}]; \
             widen that with the `axis_domain` setting",
            Num(x),
            Num(a),
            Num(b)
        );
        ensure!(
            derivative < knots.order(),
            InvalidArgument,
            "surface constraint {source} has derivatives[{axis}] = {derivative}; it must be below \
             the order, {}",
            knots.order()
        );
    }
    Ok(())
}

/// The coefficients on `knots` of a curve that they can represent, by least squares at enough
/// points of every piece of either to tell if they can.
fn coefficients_of(curve: Option<&Spline>, knots: &KnotVector, source: usize) -> Result<Vec<f64>> {
    let Some(curve) = curve else { return memory::zeros(knots.dimension()) };
    if (curve.order(), curve.knot_vector()) == (knots.order(), knots.all()) {
        return memory::copy(curve.coefficients());
    }
    let (k, (a, b)) = (knots.order(), knots.domain());
    let both = knots.all().iter().chain(curve.knot_vector());
    let mut breaks = memory::collect(both.map(|knot| knot.clamp(a, b)))?;
    breaks.sort_unstable_by(f64::total_cmp);
    breaks.dedup();

    let rule = gauss_legendre(k.max(curve.order()));
    let unit = largest(curve.coefficients()).max(f64::MIN_POSITIVE);
    let (mut factor, mut square) = (BandedQr::new(knots.dimension(), k, 1)?, 0.0);
    let row = &mut [0.0; MAX_ORDER + 1][..=k];
    for ends in breaks.windows(2) {
        let first = knots.locate(ends[0]);
        for (node, _) in &rule {
            let x = ends[0] + node * (ends[1] - ends[0]);
            basis::values(knots.around(first), x, &mut row[..k]);
            row[k] = curve.value(x)? / unit;
            square += row[k] * row[k];
            factor.add_rows(first, row);
        }
    }
    ensure!(
        factor.rss(0) <= AGREEMENT * AGREEMENT * square,
        Infeasible,
        "the curve of surface constraint {source} is no spline of its axis's order and knots; \
         fit it on those knots first"
    );
    memory::collect(factor.solve(0)?.iter().map(|c| c * unit))
}
