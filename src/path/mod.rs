//! Parametric curves: a spline for each coordinate, on knots that they share.

mod correction;
mod geometry;
mod search;
mod trace;

use self::correction::Corrector;
pub use self::geometry::{path_length, path_tangents};
use self::search::{PathSearch, allows_corners};
use self::trace::Trace;
use crate::error::{Result, finite_result, if_possible};
use crate::memory;
use crate::options::{KnotChoice, Options, Setting, Target};
use crate::spline::Spline;

/// A curve through or near some points, on the parameters from 0 to 1.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Path {
    /// A spline for each coordinate, all on the same knot vector.
    pub coordinates: Vec<Spline>,
    /// For each point, the parameter of the nearest place on its stretch of the curve.
    pub u: Vec<f64>,
    /// Its distance from that place. Both are 0 for a point of weight 0.
    pub distances: Vec<f64>,
}

/// The path that minimises the weighted sum of the squared distances of some points, given in their
/// order along it as one slice for each coordinate. With [`Options::set_periodic`] it is closed.
///
/// The parameters start from `u`, or else from the lengths of the chords, and are corrected towards
/// the nearest points. So the error of a [`Target`] is a distance.
pub fn fit_path(
    points: &[&[f64]],
    u: Option<&[f64]>,
    w: Option<&[f64]>,
    knots: KnotChoice,
    options: &Options,
) -> Result<Path> {
    let (kind, of_ends) = match options.periodic {
        true => ("a closed path", Setting::Periodic),
        false => ("a path", Setting::End),
    };
    let of_model = [Setting::Order, Setting::Undetermined, of_ends];
    let of_penalty = [Setting::Smoothing, Setting::PenaltyDerivative];
    options.allow_only(kind, &[&of_model, &of_penalty, Setting::OF_SEARCHES])?;
    ensure!(options.order > 1, InvalidArgument, "order is 1; a path needs at least 2");
    ensure!(
        knots == KnotChoice::Select || options.search.target == Target::Criterion,
        InvalidArgument,
        "`target` chooses the number of knots; give the one or the other"
    );
    let trace = Trace::new(points, u, w, options.periodic)?;
    let mut options = Options { domain: Some((0.0, 1.0)), ..options.clone() };
    let is_searched = !matches!(knots, KnotChoice::Given(_));
    if knots == KnotChoice::Select && !trace.closed {
        options.order = options.order.min(trace.u.chunk_by(|a, b| a == b).count());
    }
    let mut model = Options { search: Default::default(), ..options.clone() };
    // A period joins the ends by a simple knot. For a corner there, they are only made to meet.
    if trace.closed
        && is_searched
        && trace.u[0] == 0.0
        && allows_corners(&options)
        && if_possible(trace.starts_at_corner())? == Some(true)
    {
        options.set_periodic(false);
        model.set_periodic(false).add_linear_constraint(
            &[0, 0],
            &[0.0, 1.0],
            &[1.0, -1.0],
            0.0,
            0.0,
        )?;
    }

    let mut search = PathSearch::new(Corrector { trace: &trace, model }, options)?;
    if is_searched && u.is_none() {
        search.calm_parameters()?;
    }
    let curve = match knots {
        KnotChoice::Given(knots) => search.improved(knots, false, 0.0)?,
        KnotChoice::Count(count) => search.place(count)?,
        KnotChoice::Select => search.select()?,
    };
    let (mut u, mut distances) = (memory::zeros(points[0].len())?, memory::zeros(points[0].len())?);
    for (i, &origin) in trace.origins.iter().enumerate() {
        (u[origin], distances[origin]) = (curve.u[i], curve.squares[i].sqrt() * trace.length);
    }
    finite_result("the distances", &distances)?;
    Ok(Path { coordinates: curve.coordinates, u, distances })
}
