//! Least squares on scattered points (Cox 1975, §10.4).

mod panels;

use self::panels::Sample;
use super::solve::system;
use super::solve::system::MAX_BANDED_DIMENSIONS;
use super::tensor::{ArrayShape, Coordinates, Knots, Layout, Space, Surface, on_axis};
use crate::data::observations;
use crate::data::survey::Survey;
use crate::error::{Num, Result, same_length};
use crate::linalg::{products, rank, tie_break};
use crate::memory;
use crate::options::{Options, Smoothing, Undetermined};
use crate::spline::KnotVector;

impl Surface {
    /// The surface on `knots`, one entry for each of 1 to 3 axes, that minimises
    /// Σ wᵢ·(zᵢ − s(pointᵢ))². The points may come in any order, and are not copied.
    ///
    /// Where they leave a choice, the result is by default the least-squares solution that
    /// bends least; [`Surface::rank`] tells whether it came to that.
    pub fn lsq(
        points: &Coordinates,
        z: &[f64],
        w: Option<&[f64]>,
        knots: &[Knots],
        options: &Options,
    ) -> Result<Self> {
        options.allow_only("a fit to scattered points", &[system::OF_AXES, system::OF_FITS])?;
        let (sample, axes) = checked(points, z, w, knots, options)?;
        sample.reduce(Space::narrowest(axes)?, options.threads)?.solve(options, None)
    }

    /// As [`Surface::lsq`], under the rank rule of Hayes and Halliday and of NAG's E02DAF.
    ///
    /// With the coefficients in C's layout, each squared pivot of the triangular factor is
    /// divided by the mean of the n weights, and counts as zero if it is then below `threshold`.
    /// Returns the solution with the smallest sum of squared coefficients, and those quotients.
    #[doc(hidden)]
    pub fn lsq_truncated(
        points: &Coordinates,
        z: &[f64],
        w: Option<&[f64]>,
        knots: &[Knots],
        threshold: f64,
        options: &Options,
    ) -> Result<(Self, Vec<f64>)> {
        options.allow_only("a fit with a rank threshold", &[system::OF_AXES])?;
        ensure!(!threshold.is_nan(), InvalidArgument, "threshold is NaN; 1e-16 is usual");
        let options = &Options { undetermined: Some(Undetermined::MinimumNorm), ..options.clone() };
        let (sample, axes) = checked(points, z, w, knots, options)?;
        let system = sample.reduce(Space::new(axes, Layout::C)?, options.threads)?;

        let unit = sample.scale.root_weight_unit;
        let mean =
            w.map_or(1.0, |w| w.iter().map(|w| w / unit / unit).sum::<f64>() / z.len() as f64);
        let (kept, mut pivots) = rank::truncate(&system.data, (threshold.max(0.0) * mean).sqrt())?;
        pivots.iter_mut().for_each(|pivot| *pivot *= *pivot / mean);
        let n = kept.columns();
        let rank = products::pivots(&kept);
        let solution = match rank {
            0 => None,
            _ if rank == n => Some(kept.solve(0)?),
            _ => tie_break(&kept, &products::identity(n, 0.0)?)?,
        };
        let Some(coefficients) = solution else {
            bail!(Undetermined, "threshold is {}, above every pivot; lower it", Num(threshold))
        };
        Ok((system.surface(coefficients, rank, (0.0, 0.0))?, pivots))
    }
}

/// The valid points, and the knot vector of each axis.
fn checked<'a>(
    points: &'a Coordinates,
    z: &'a [f64],
    w: Option<&'a [f64]>,
    knots: &[Knots],
    options: &Options,
) -> Result<(Sample<'a>, Vec<KnotVector>)> {
    let (d, survey) = (points.dimensions(), check_scattered(points, z, w, options)?);
    same_length("knots", knots.len(), "a point", d)?;
    // A band that is too large is refused before any knot is read.
    let order = |axis: usize| options.of_axis(axis).order;
    let lengths = knots.iter().enumerate().map(|(axis, knots)| match knots {
        Knots::Interior(interior) => interior.len() + order(axis),
        Knots::Vector(t) => t.len().saturating_sub(order(axis)),
    });
    let columns = ArrayShape::new("the coefficients", lengths, Layout::C)?.len();
    memory::check_room::<f64>(columns.saturating_mul((0..d).map(order).product()))?;
    let axes = memory::try_collect(knots.iter().enumerate().map(|(axis, knots)| {
        on_axis(axis, || {
            let options = knots.options(axis, options)?;
            knots.vector(options.order, points.domain(axis, w, options.domain)?)
        })
    }))?;
    let scale = system::scale_for(&survey, options);
    let mut count = survey.count;
    if options.smoothing.rule == Smoothing::CrossValidation {
        let rows = (0..z.len()).filter(|&i| w.is_none_or(|w| w[i] > 0.0));
        let domains = axes.iter().map(KnotVector::domain);
        count =
            observations::count_in_box(rows, domains, |i, a| points.get(i, a), (z, scale.y_unit))?;
    }
    Ok((Sample { points, z, w, scale, count }, axes))
}

/// Checks all of scattered data but their coordinates.
pub(crate) fn check_scattered(
    points: &Coordinates,
    z: &[f64],
    w: Option<&[f64]>,
    options: &Options,
) -> Result<Survey> {
    let d = points.dimensions();
    ensure!(
        d <= MAX_BANDED_DIMENSIONS,
        Unsupported,
        "dimensions is {d}; scattered points may have up to {MAX_BANDED_DIMENSIONS}, and only grids more"
    );
    options.check_axes(d)?;
    same_length("z", z.len(), "the list of points", points.len())?;
    let survey = Survey::of("z", z, w, options.threads)?;
    ensure!(
        survey.count > 0,
        Undetermined,
        "there are no points of positive weight (n is {})",
        z.len()
    );
    Ok(survey)
}
