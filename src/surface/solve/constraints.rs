//! Point and line constraints (Cox 1975, §10.5), as equations on the coefficients.

use crate::data::Scale;
use crate::error::{Num, Result, finite_result};
use crate::fit::convex::{Program, equalities, has_values};
use crate::linalg::quadrature::gauss_legendre;
use crate::linalg::{BandedQr, largest, rank};
use crate::memory;
use crate::options::{Prescribed, SurfaceConstraint};
use crate::spline::{KnotVector, MAX_ORDER, Spline, basis};
use crate::surface::tensor::{Functional, Space};

/// Constraints that disagree by less than this share are taken to mean the same.
const AGREEMENT: f64 = 1e-9;

/// The equations of all the constraints, in scaled units.
pub(crate) struct SurfaceEquations {
    program: Program,
    /// For each equation, the index of the constraint that it comes from.
    sources: Vec<usize>,
    /// The size of the constant that was taken out of the values.
    offset: f64,
}

impl SurfaceEquations {
    pub fn new(space: &Space, constraints: &[SurfaceConstraint], scale: &Scale) -> Result<Self> {
        let offset = scale.scale_value(0.0).abs();
        let program = Program::new(space.shape.len(), offset);
        let mut equations = Self { program, sources: Vec::new(), offset };
        for (source, constraint) in constraints.iter().enumerate() {
            check(space, source, constraint)?;
            equations.add(space, source, constraint, scale)?;
        }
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
            let Functional { first, entries } = space.product(&factors)?;
            self.program.add_row(first, &entries, (value, value))?;
            memory::push(&mut self.sources, source)?;
        }
        Ok(())
    }

    /// The coefficients that `solve`, whose rank has this `cutoff`, gives for the rows of `factor`
    /// under these equations.
    pub fn impose(
        &self,
        factor: &BandedQr,
        cutoff: f64,
        solve: impl Fn(&BandedQr) -> Result<Vec<f64>>,
    ) -> Result<Vec<f64>> {
        if self.sources.is_empty() {
            return solve(factor);
        }
        let damped = rank::weak_unknown(factor, cutoff)?.is_some();
        let judged = |both: &BandedQr| solve(both).map(|c| (self.worst_miss(factor, &c).0, c));
        let c = equalities::solve_with(factor, &self.program, damped, judged)?;
        finite_result("the coefficients", &c)?;
        let (miss, culprit) = self.worst_miss(factor, &c);
        ensure!(
            miss <= AGREEMENT,
            Infeasible,
            "surface constraint {culprit} contradicts the others on these knots; remove it, or add \
             knots near it"
        );
        Ok(c)
    }

    /// The largest miss as a share of the values on which it rests, and its constraint.
    fn worst_miss(&self, factor: &BandedQr, c: &[f64]) -> (f64, usize) {
        let floor = self.offset + if has_values(factor) { 1.0 } else { largest(c) };
        let misses = self.program.equalities().zip(&self.sources).map(|(equation, &source)| {
            let terms = self.program.rows(equation).iter().zip(&c[equation.first..]);
            let miss = equation.lower - terms.clone().map(|(a, c)| a * c).sum::<f64>();
            (miss.abs() / (floor + terms.map(|(a, c)| (a * c).abs()).sum::<f64>()), source)
        });
        misses.fold((0.0, 0), |worst, miss| if miss.0 >= worst.0 { miss } else { worst })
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
