//! The length and the direction of a curve that has a spline for each coordinate.

use crate::error::{Num, Result, finite_result, same_length};
use crate::linalg::hypot;
use crate::linalg::quadrature::gauss_legendre;
use crate::memory;
use crate::spline::Spline;

/// The nodes of a panel beyond the order. Few pieces then need halving.
const EXTRA_NODES: usize = 8;

/// The error of a panel, as a share of the first estimate of its piece's length.
const TOLERANCE: f64 = 1e-13;

/// The halvings in one piece. A place where the curve stops and turns takes about twenty, and
/// rounding errors in the speed would take any number.
const MOST_HALVINGS: usize = 1024;

/// A derivative is rounding error if it moves the curve by less than this share of its coordinates.
const STANDSTILL: f64 = 1024.0 * f64::EPSILON;

/// The first of some splines, if they have the same order and knot vector.
fn common(coordinates: &[Spline]) -> Result<&Spline> {
    let [first, others @ ..] = coordinates else {
        bail!(InvalidArgument, "dimensions is 0; a path needs a coordinate")
    };
    if let Some(j) = others.iter().position(|other| other.basis() != first.basis()) {
        bail!(InvalidKnots, "coordinates[{}] differs from the first in its knots or order", j + 1);
    }
    Ok(first)
}

/// The length of a path between two parameters of its domain, negative if `to` is the smaller. The
/// `coordinates` must have the same order and knot vector.
pub fn path_length(coordinates: &[Spline], from: f64, to: f64) -> Result<f64> {
    let knots = common(coordinates)?.basis();
    let (a, b) = knots.domain();
    for (name, limit) in [("a", from), ("b", to)] {
        ensure!(
            (a..=b).contains(&limit),
            InvalidArgument,
            "the limit {name} is {}; it must be from {} to {}",
            Num(limit),
            Num(a),
            Num(b)
        );
    }
    let rule = gauss_legendre(knots.order() + EXTRA_NODES);
    let panel = |(left, right): (f64, f64)| -> Result<f64> {
        let terms = rule.iter().map(|&(node, weight)| {
            let u = left + node * (right - left);
            let mut velocity = coordinates.iter().map(|spline| spline.derivative_value(1, u));
            Ok(weight * (right - left) * velocity.try_fold(0.0, |speed, v| Ok(v?.hypot(speed)))?)
        });
        terms.sum()
    };
    let (mut length, mut open) = (0.0, Vec::new());
    for (left, right) in knots.pieces().map(|i| knots.ends(i)) {
        let ends = (left.max(from.min(to)), right.min(from.max(to)));
        let size = if ends.0 < ends.1 { panel(ends)? } else { continue };
        memory::push(&mut open, (ends, size))?;
        // The speed is no more accurate than the parameter.
        let (rounding, mut halvings) =
            (f64::EPSILON * left.abs().max(right.abs()) / (ends.1 - ends.0), 0);
        while let Some(((left, right), whole)) = open.pop() {
            let halves = [(left, left.midpoint(right)), (left.midpoint(right), right)];
            let parts = [panel(halves[0])?, panel(halves[1])?];
            let error = (parts[0] + parts[1] - whole).abs();
            if error > TOLERANCE.max(rounding) * size && halvings < MOST_HALVINGS {
                memory::reserve(&mut open, 2)?;
                open.extend([0, 1].map(|i| (halves[i], parts[i])));
                halvings += 1;
            } else {
                length += parts[0] + parts[1];
            }
        }
    }
    finite_result("the length", &[length])?;
    Ok(if to < from { -length } else { length })
}

/// Writes the unit tangent at each parameter in `u` to `tangents`, one coordinate after another.
/// At a corner it is the direction in which the path goes on. Where the path stands still for a
/// whole piece, it is zero.
pub fn path_tangents(coordinates: &[Spline], u: &[f64], tangents: &mut [f64]) -> Result<()> {
    let (first, n) = (common(coordinates)?, u.len());
    same_length(
        "tangents",
        tangents.len(),
        "u in all dimensions",
        n.saturating_mul(coordinates.len()),
    )?;
    for (spline, velocities) in coordinates.iter().zip(tangents.chunks_exact_mut(n.max(1))) {
        spline.eval(1, u, velocities)?;
    }
    let (knots, size) = (
        first.basis(),
        hypot(coordinates.iter().map(|s| crate::linalg::largest(s.coefficients()))),
    );
    for (i, &u) in u.iter().enumerate() {
        let (left, right) = knots.ends(knots.locate(first.wrapped(u)));
        let speed = |tangents: &[f64]| hypot(tangents[i..].iter().step_by(n).copied());
        // At a standstill the next derivative that is not zero shows the way.
        let (mut derivative, mut least) = (1, STANDSTILL * size / (right - left));
        while speed(tangents) <= least && derivative < knots.order() {
            (derivative, least) = (derivative + 1, least / (right - left));
            let sign = if u == knots.domain().1 && derivative % 2 == 0 { -1.0 } else { 1.0 };
            for (spline, entry) in coordinates.iter().zip(tangents[i..].iter_mut().step_by(n)) {
                *entry = sign * spline.derivative_value(derivative, u)?;
            }
        }
        let speed = speed(tangents).max(f64::MIN_POSITIVE);
        tangents[i..].iter_mut().step_by(n).for_each(|entry| *entry /= speed);
    }
    Ok(())
}
