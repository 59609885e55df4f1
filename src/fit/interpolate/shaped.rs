//! Interpolation under shapes and other constraints.
//!
//! With order − 2 knots between each two points, every piece can come to rest at both of them, so
//! positive and monotone data always have such an interpolant. Of all, the fit that is held to
//! the points and smoothed is the one that bends least.

use super::slopes::{Chord, ROUNDING};
use crate::data::Points;
use crate::error::{Error, Num, Result};
use crate::fit::constraints::is_obeyed;
use crate::fit::model::solve_points;
use crate::memory;
use crate::options::{Constraint, Options, Quantity, Smoothing};
use crate::spline::Spline;

/// The interpolant of points with distinct x: the `free` one, if that obeys the constraints.
pub fn interpolate(
    points: &Points,
    knots: &[f64],
    free: Option<Spline>,
    options: &Options,
) -> Result<Spline> {
    let (k, constraints) = (options.order, &options.constraints);
    let bends = bends(points)?;
    let may_kink = |x: f64| k <= 2 || knots.iter().filter(|&&knot| knot == x).count() >= k - 1;
    for (index, constraint) in constraints.all().iter().enumerate() {
        if let Some((culprits, fault)) = forbidding(points, &bends, constraint, may_kink) {
            let name = |&i: &usize| {
                format!("{} ({}, {})", points.origin(i), Num(points.x()[i]), Num(points.y()[i]))
            };
            bail!(
                Infeasible,
                "constraint {index} ({}) is forbidden by {} {}{fault}; correct the data, or fit \
                 or smooth them instead",
                constraints.describe(constraint),
                if culprits.len() == 1 { "point" } else { "points" },
                culprits.iter().map(name).collect::<Vec<_>>().join(", ")
            );
        }
    }
    if let Some(free) = free
        && is_obeyed(&free, options)?
    {
        return Ok(free);
    }
    let mut held = options.clone();
    for (&x, &y) in points.x().iter().zip(points.y()) {
        held.add_point_constraint(0, x, y, y)?;
    }
    if k > 1 {
        // Any amount gives the same curve. With this one, its rows are of the size of the data's.
        let derivative = 2.min(k - 1);
        let amount = ((k * points.len()) as f64).powi(1 - 2 * derivative as i32);
        held.set_penalty_derivative(derivative)?.set_smoothing(Smoothing::Amount(amount))?;
    }
    let ample = knots.is_empty().then(|| ample_knots(points, &bends, options)).transpose()?;
    match solve_points(points, ample.as_deref().unwrap_or(knots), &held) {
        Err(Error::Infeasible(message)) => Err(Error::Infeasible(blame(&message, points, options))),
        Err(Error::Numerical(_)) if knots.is_empty() && points.len() > 1 => Err(too_uneven(points)),
        solved => Ok(solved?.spline),
    }
}

/// The penalty weighs a gap by the inverse cube of its width, so a narrow one can hide all the others.
fn too_uneven(points: &Points) -> Error {
    let (x, gap) = (points.x(), |&i: &usize| points.x()[i] - points.x()[i - 1]);
    let i = (1..x.len()).min_by(|a, b| gap(a).total_cmp(&gap(b))).unwrap_or(1);
    Error::Numerical(format!(
        "the interpolant that bends least cannot be found in double precision, as happens if x is \
         very uneven: the closest points are x[{}] = {} and x[{}] = {}; merge such points, lower \
         the order, or use PCHIP",
        points.origin(i - 1),
        Num(x[i - 1]),
        points.origin(i),
        Num(x[i])
    ))
}

/// A message about the first constraint that cannot hold, for which a point may stand.
fn blame(message: &str, points: &Points, options: &Options) -> String {
    let index = message.split(' ').nth(1).and_then(|word| word.parse::<usize>().ok());
    match index.and_then(|index| index.checked_sub(options.constraints.all().len())) {
        Some(i) => format!(
            "no spline of order {} on these knots obeys the `constraints` and passes through \
             point {} ({}, {}) and those to its left; relax them, or fit or smooth the data instead",
            options.order,
            points.origin(i),
            Num(points.x()[i]),
            Num(points.y()[i])
        ),
        None => message.to_owned(),
    }
}

/// The change of slope at each point: 0 at the ends, and where it may be rounding error.
fn bends(points: &Points) -> Result<Vec<f64>> {
    let (x, y) = (points.x(), points.y());
    let chord = |i: usize| {
        let Chord { width, slope } = Chord::of(x, y, i);
        let size = y[i].abs().max(y[i + 1].abs()) + slope.abs() * x[i].abs().max(x[i + 1].abs());
        (slope, ROUNDING * size / width)
    };
    memory::collect((0..x.len()).map(|i| {
        if i == 0 || i + 1 == x.len() {
            return 0.0;
        }
        let (before, after) = (chord(i - 1), chord(i));
        if (after.0 - before.0).abs() > before.1 + after.1 { after.0 - before.0 } else { 0.0 }
    }))
}

/// Points through which no curve can obey a constraint, and what they do.
fn forbidding(
    points: &Points,
    bends: &[f64],
    Constraint { quantity, bounds }: &Constraint,
    may_kink: impl Fn(f64) -> bool,
) -> Option<(Vec<usize>, &'static str)> {
    let (derivative, (a, b)) = match *quantity {
        Quantity::Derivative(derivative @ ..=2, ends) => (derivative, ends),
        Quantity::FirstCurvature(ends) => (2, ends),
        _ => return None,
    };
    let (x, y) = (points.x(), points.y());
    let (first, end) = (points.cut(a), points.cut(b.next_up()));
    // A divided difference is a mean of the derivative.
    let breaks = |&i: &usize| {
        let mean = match derivative {
            0 => y[i],
            1 => Chord::of(x, y, i).slope,
            _ => 2.0 * bends[i + 1] / (x[i + 2] - x[i]),
        };
        let slack = ROUNDING * mean.abs();
        mean + slack < bounds.0 || mean - slack > bounds.1
    };
    let starts = first..end.saturating_sub(derivative);
    if let Some(i) = starts.clone().find(breaks) {
        if !matches!(quantity, Quantity::FirstCurvature(_)) {
            return Some(((i..=i + derivative).collect(), ""));
        }
        let back = (i..starts.end).find(|&j| bends[j + 1] * bends[i + 1] < 0.0)?;
        return Some((vec![i + 1, back + 1], ", at which the data bend one way and then back"));
    }
    let is_shape = derivative == 2 && (bounds.0 == 0.0 || bounds.1 == 0.0);
    // Three points in line make a convex curve straight. An S can cross a line three times.
    let side = if matches!(quantity, Quantity::FirstCurvature(_)) { 3 } else { 2 };
    let is_corner = |&i: &usize| {
        (i + 1 - side..i + side).all(|j| (bends[j] != 0.0) == (j == i)) && !may_kink(x[i])
    };
    let corner = (first + side..end.saturating_sub(side)).find(is_corner).filter(|_| is_shape)?;
    Some((
        (corner - side..=corner + side).collect(),
        ", which make two straight lines and so a corner",
    ))
}

/// The inner points, and knots between them. A curvature of one sign must do its turning close to
/// a point if the next point turns much less, so there it gets knots nearby as well.
fn ample_knots(points: &Points, bends: &[f64], options: &Options) -> Result<Vec<f64>> {
    let (x, (a, b), parts) = (points.x(), points.domain(), options.order.max(2) - 1);
    let bounds_curvature = options.constraints.all().iter().any(|constraint| {
        matches!(constraint.quantity, Quantity::Derivative(2, _) | Quantity::FirstCurvature(_))
    });
    let mut knots = memory::copy(x)?;
    for (i, j) in (1..x.len()).flat_map(|i| [(i - 1, i), (i, i - 1)]) {
        let mut divide = |share: f64, count: usize| {
            let place = |part: usize| x[i] + (x[j] - x[i]) * (share * part as f64 / parts as f64);
            (1..=count).try_for_each(|part| memory::push(&mut knots, place(part)))
        };
        if i < j {
            divide(1.0, parts - 1)?;
        }
        // Beside a straight stretch all the turning falls on the other side.
        let ratio = (bends[j] / bends[i]).abs();
        if bounds_curvature && parts > 1 && 0.0 < ratio && ratio < 1.0 / parts as f64 {
            divide(ratio, parts - 1)?;
        }
    }
    knots.retain(|&knot| a < knot && knot < b);
    knots.sort_unstable_by(f64::total_cmp);
    knots.dedup();
    Ok(knots)
}
