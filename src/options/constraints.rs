//! The constraints on a curve.

use std::ops::Range;
use std::sync::Arc;

use super::Options;
use crate::error::{Error, Num, Result, finite_input, same_length};
use crate::memory;
use crate::spline::MAX_ORDER;

/// A shape that a spline can be made to have. None is strict: a constant is increasing.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Shape {
    /// s ≥ 0.
    Positive,
    /// s′ ≥ 0, with no jump down.
    Increasing,
    /// s′ ≤ 0, with no jump up.
    Decreasing,
    /// s″ ≥ 0, with no jump in s and none down in s′.
    Convex,
    /// s″ ≤ 0, with no jump in s and none up in s′.
    Concave,
    /// S-shaped: convex up to a point that the fit chooses, and concave after it.
    ConvexConcave,
    /// S-shaped: concave up to a point that the fit chooses, and convex after it.
    ConcaveConvex,
}

/// One term of a linear constraint: factor·s⁽ᵈ⁾(x).
#[derive(Clone, Copy, Debug)]
pub(crate) struct Term {
    pub derivative: usize,
    pub x: f64,
    pub factor: f64,
}

/// What a constraint bounds. An infinite end of an interval stands for that of the domain.
#[derive(Clone, Debug)]
pub(crate) enum Quantity {
    /// A sum of some of the list's terms.
    Sum(Range<usize>),
    /// A derivative, at every point of an interval.
    Derivative(usize, (f64, f64)),
    /// The integral over an interval.
    Integral((f64, f64)),
    /// The second derivative on an interval up to some point, and its negative from there on.
    FirstCurvature((f64, f64)),
}

/// lower ≤ quantity ≤ upper.
#[derive(Clone, Debug)]
pub(crate) struct Constraint {
    pub quantity: Quantity,
    pub bounds: (f64, f64),
}

#[derive(Debug, Default)]
struct List {
    constraints: Vec<Constraint>,
    terms: Vec<Term>,
}

#[derive(Clone, Debug, Default)]
pub(crate) struct ConstraintSettings {
    list: Option<Arc<List>>,
}

impl ConstraintSettings {
    /// The constraints, in the order in which they were added.
    pub fn all(&self) -> &[Constraint] {
        self.list.as_ref().map_or(&[], |list| &list.constraints)
    }

    /// The terms of a [`Quantity::Sum`].
    pub fn terms(&self, range: &Range<usize>) -> &[Term] {
        self.list.as_ref().map_or(&[], |list| &list.terms[range.clone()])
    }

    /// A constraint as a formula.
    pub fn describe(&self, constraint: &Constraint) -> String {
        let name = |derivative: usize| match derivative {
            0..=3 => format!("s{}", "'".repeat(derivative)),
            _ => format!("s^({derivative})"),
        };
        let term = |term: &Term| match term.factor {
            1.0 => format!("{}({})", name(term.derivative), Num(term.x)),
            factor => format!("{} * {}({})", Num(factor), name(term.derivative), Num(term.x)),
        };
        let interval = |(a, b): (f64, f64)| match a.is_finite() || b.is_finite() {
            true => format!("[{}, {}]", Num(a), Num(b)),
            false => "the domain".into(),
        };
        let (quantity, place) = match &constraint.quantity {
            Quantity::Sum(terms) => match self.terms(terms) {
                [one] => (term(one), String::new()),
                [one, two] => (format!("{} + {}", term(one), term(two)), String::new()),
                terms => (format!("{} + ...", term(&terms[0])), String::new()),
            },
            Quantity::FirstCurvature(ends) => {
                (name(2), format!(" and then the opposite on {}", interval(*ends)))
            }
            Quantity::Derivative(order, ends) => (name(*order), format!(" on {}", interval(*ends))),
            Quantity::Integral(ends) => {
                (format!("the integral over {}", interval(*ends)), String::new())
            }
        };
        match constraint.bounds {
            (lower, upper) if lower == upper => format!("{quantity} = {}{place}", Num(lower)),
            (lower, f64::INFINITY) => format!("{quantity} >= {}{place}", Num(lower)),
            (f64::NEG_INFINITY, upper) => format!("{quantity} <= {}{place}", Num(upper)),
            (lower, upper) => format!("{} <= {quantity} <= {}{place}", Num(lower), Num(upper)),
        }
    }

    /// Appends a constraint; `quantity` is told where its terms went.
    fn add(
        &mut self,
        terms: &[Term],
        quantity: impl FnOnce(Range<usize>) -> Quantity,
        (lower, upper): (f64, f64),
    ) -> Result<()> {
        ensure!(
            lower <= upper && lower < f64::INFINITY && upper > f64::NEG_INFINITY,
            InvalidArgument,
            "lower is {} and upper is {}, so no number lies between them; make them equal for an \
             equality, or one of them infinite for a single bound",
            Num(lower),
            Num(upper)
        );
        let append = |list: &mut List| {
            memory::reserve(&mut list.terms, terms.len())?;
            let quantity = quantity(list.terms.len()..list.terms.len() + terms.len());
            memory::push(&mut list.constraints, Constraint { quantity, bounds: (lower, upper) })?;
            list.terms.extend_from_slice(terms);
            Ok(())
        };
        if let Some(list) = self.list.as_mut().and_then(Arc::get_mut) {
            return append(list);
        }
        let mut own = List {
            constraints: memory::collect(self.all().iter().cloned())?,
            terms: memory::copy(self.list.as_ref().map_or(&[], |list| &list.terms))?,
        };
        append(&mut own)?;
        self.list = Some(Arc::new(own));
        Ok(())
    }
}

fn check_derivative(name: std::fmt::Arguments, derivative: usize) -> Result<()> {
    ensure!(
        derivative <= MAX_ORDER,
        InvalidArgument,
        "{name} is {derivative}; it must be from 0 to {MAX_ORDER}"
    );
    Ok(())
}

fn check_interval(a: f64, b: f64) -> Result<()> {
    ensure!(
        a < b,
        InvalidArgument,
        "a is {} and b is {}; the interval of a constraint needs a < b",
        Num(a),
        Num(b)
    );
    Ok(())
}

/// Each constraint holds a quantity between `lower` and `upper`: equal for an equality, and
/// infinite where there is no bound. Its places must lie in the domain of the fit.
impl Options {
    /// Bounds a derivative (0 for the value) at the point x.
    pub fn add_point_constraint(
        &mut self,
        derivative: usize,
        x: f64,
        lower: f64,
        upper: f64,
    ) -> Result<&mut Self> {
        check_derivative(format_args!("derivative"), derivative)?;
        ensure!(x.is_finite(), InvalidArgument, "x is {x}; it must be finite");
        let term = Term { derivative, x, factor: 1.0 };
        self.constraints.add(&[term], Quantity::Sum, (lower, upper))?;
        Ok(self)
    }

    /// Bounds the sum over j of `factors[j]` times derivative `derivatives[j]` at `x[j]`: a
    /// combination of derivatives at one point, or a relation between points.
    pub fn add_linear_constraint(
        &mut self,
        derivatives: &[usize],
        x: &[f64],
        factors: &[f64],
        lower: f64,
        upper: f64,
    ) -> Result<&mut Self> {
        ensure!(!x.is_empty(), InvalidArgument, "n is 0; a linear constraint needs a term");
        same_length("derivatives", derivatives.len(), "x", x.len())?;
        same_length("factors", factors.len(), "x", x.len())?;
        finite_input("x", x, Error::InvalidArgument)?;
        finite_input("factors", factors, Error::InvalidArgument)?;
        let terms = memory::try_collect(derivatives.iter().enumerate().map(|(j, &derivative)| {
            check_derivative(format_args!("derivatives[{j}]"), derivative)?;
            Ok(Term { derivative, x: x[j], factor: factors[j] })
        }))?;
        self.constraints.add(&terms, Quantity::Sum, (lower, upper))?;
        Ok(self)
    }

    /// Bounds the integral from a to b. An infinite end stands for that of the domain.
    pub fn add_integral_constraint(
        &mut self,
        a: f64,
        b: f64,
        lower: f64,
        upper: f64,
    ) -> Result<&mut Self> {
        check_interval(a, b)?;
        self.constraints.add(&[], |_| Quantity::Integral((a, b)), (lower, upper))?;
        Ok(self)
    }

    /// Bounds a derivative (0 for the value) at every point from a to b. An infinite end
    /// stands for that of the domain. A jump in a lower derivative counts as an infinite
    /// value of this one.
    pub fn add_interval_constraint(
        &mut self,
        derivative: usize,
        a: f64,
        b: f64,
        lower: f64,
        upper: f64,
    ) -> Result<&mut Self> {
        check_derivative(format_args!("derivative"), derivative)?;
        check_interval(a, b)?;
        self.constraints.add(&[], |_| Quantity::Derivative(derivative, (a, b)), (lower, upper))?;
        Ok(self)
    }

    /// Gives the spline a shape from a to b. An infinite end stands for that of the domain.
    pub fn add_shape_constraint(&mut self, shape: Shape, a: f64, b: f64) -> Result<&mut Self> {
        let (above, below) = ((0.0, f64::INFINITY), (f64::NEG_INFINITY, 0.0));
        let (quantity, bounds) = match shape {
            Shape::Positive => (Quantity::Derivative(0, (a, b)), above),
            Shape::Increasing => (Quantity::Derivative(1, (a, b)), above),
            Shape::Decreasing => (Quantity::Derivative(1, (a, b)), below),
            Shape::Convex => (Quantity::Derivative(2, (a, b)), above),
            Shape::Concave => (Quantity::Derivative(2, (a, b)), below),
            Shape::ConvexConcave => (Quantity::FirstCurvature((a, b)), above),
            Shape::ConcaveConvex => (Quantity::FirstCurvature((a, b)), below),
        };
        check_interval(a, b)?;
        let is_s = |quantity: &Quantity| matches!(quantity, Quantity::FirstCurvature(_));
        ensure!(
            !(is_s(&quantity) && self.constraints.all().iter().any(|c| is_s(&c.quantity))),
            Unsupported,
            "a fit can choose the place of one inflection only; give the others by convex and \
             concave intervals"
        );
        self.constraints.add(&[], |_| quantity, bounds)?;
        Ok(self)
    }

    /// Removes every constraint.
    pub fn clear_constraints(&mut self) -> &mut Self {
        self.constraints.list = None;
        self
    }
}
