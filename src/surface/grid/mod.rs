//! Interpolation and least squares on a rectangular grid, axis by axis (Cox 1975, §10.1 to §10.3).

mod axis;

pub(crate) use axis::{GridAxis, Units};

use super::solve::system;
use super::solve::system::{MAX_BANDED_DIMENSIONS, SurfaceSystem};
use super::tensor::{Array, ArrayShape, Knots, Layout, Report, Space, Surface, on_axis};
use crate::data::survey::Survey;
use crate::data::{Points, Scale, observations};
use crate::error::{Error, Result, finite_input, same_length};
use crate::fit::interpolate;
use crate::memory;
use crate::options::{Options, Setting, Smoothing, Undetermined, check_dimensions};
use crate::spline::KnotVector;

/// Values at every node of a rectangular grid with 1 to [`crate::MAX_DIMENSIONS`] axes.
#[derive(Clone, Copy, Debug)]
pub struct Grid<'a> {
    /// The coordinates along each axis, in any order.
    pub x: &'a [&'a [f64]],
    /// The values, with one index for each axis.
    pub z: &'a [f64],
    /// A weight for each coordinate; that of a node is the product of its coordinates' weights.
    /// `None` gives every node weight 1.
    pub w: Option<&'a [&'a [f64]]>,
    /// The order of `z` in memory.
    pub layout: Layout,
}

/// A valid grid.
pub(crate) struct CheckedGrid<'a> {
    x: &'a [&'a [f64]],
    z: &'a [f64],
    shape: ArrayShape,
    /// For each axis the options of a curve along it, and its coordinates with zeros for y.
    pub axes: Vec<(Options, Points<'static>)>,
    pub scale: Scale,
}

impl Surface {
    /// The surface through every node of a grid, whose coordinates must be distinct. `knots`
    /// must give each axis as many B-splines as it has coordinates; by default they are those of
    /// a curve's interpolation.
    pub fn interpolate(grid: &Grid, knots: Option<&[Knots]>, options: &Options) -> Result<Self> {
        options.allow_only("an interpolation on a grid", &[system::OF_AXES])?;
        ensure!(grid.w.is_none(), Unsupported, "an interpolation takes no weights");
        for (axis, x) in grid.x.iter().enumerate() {
            on_axis(axis, || finite_input("x", x, Error::InvalidData))?;
        }
        let grid = CheckedGrid::new(grid, knots, options)?;
        let axes = grid.on_knots(Undetermined::Error, |axis, order, points| {
            interpolation_knots(points, order, knots.map(|knots| knots[axis]))
        })?;
        grid.fit(axes)
    }

    /// The surface on `knots`, one entry for each axis, that minimises the weighted sum of
    /// squared residuals over a grid.
    pub fn lsq_grid(grid: &Grid, knots: &[Knots], options: &Options) -> Result<Self> {
        options.allow_only(
            "a fit to a grid",
            &[system::OF_AXES, system::OF_FITS, &[Setting::Weighting]],
        )?;
        CheckedGrid::new(grid, Some(knots), options)?.least_squares(knots, options)
    }
}

fn interpolation_knots(points: &Points, order: usize, knots: Option<Knots>) -> Result<KnotVector> {
    let x = points.x();
    if let Some(i) = x.windows(2).position(|pair| pair[0] == pair[1]) {
        bail!(
            InvalidData,
            "x[{}] repeats x[{}]; interpolation needs distinct coordinates, so use least squares",
            points.origin(i + 1),
            points.origin(i)
        );
    }
    ensure!(
        x.len() >= order,
        Undetermined,
        "order {order} needs {order} distinct points, got {}",
        x.len()
    );
    let Some(knots) = knots else {
        let (a, b) = points.domain();
        let curve =
            interpolate(x, points.y(), &[], Options::new().set_order(order)?.set_domain(a, b)?)?;
        return curve.basis().try_clone();
    };
    let knots = knots.vector(order, points.domain())?;
    ensure!(
        knots.dimension() == x.len(),
        InvalidKnots,
        "there are {} interior knots; interpolation at {} coordinates with order {order} needs {}",
        knots.interior().len(),
        x.len(),
        x.len() - order
    );
    Ok(knots)
}

impl<'a> CheckedGrid<'a> {
    pub fn new(grid: &Grid<'a>, knots: Option<&[Knots]>, options: &Options) -> Result<Self> {
        let d = grid.x.len();
        check_dimensions(d)?;
        options.check_axes(d)?;
        same_length("knots", knots.map_or(d, <[_]>::len), "x", d)?;
        same_length("w", grid.w.map_or(d, <[_]>::len), "x", d)?;
        let shape = ArrayShape::new("the grid", grid.x.iter().map(|x| x.len()), grid.layout)?;
        same_length("z", grid.z.len(), "the grid", shape.len())?;
        let axes = memory::try_collect(grid.x.iter().enumerate().map(|(axis, x)| {
            on_axis(axis, || {
                let options =
                    knots.map_or(Knots::Interior(&[]), |all| all[axis]).options(axis, options)?;
                let w = grid.w.map(|w| w[axis]);
                same_length("w", w.map_or(x.len(), <[_]>::len), "x", x.len())?;
                let points = Points::new(x, &memory::zeros(x.len())?, w, &options)?.into_owned()?;
                Ok((options, points))
            })
        }))?;
        let survey = Survey { w_range: (1.0, 1.0), ..survey_nodes(grid, shape, options.threads)? };
        let mut scale = system::scale_for(&survey, options);
        scale.root_weight_unit =
            axes.iter().map(|(_, points)| points.scale().root_weight_unit).product();
        Ok(Self { x: grid.x, z: grid.z, shape, axes, scale })
    }

    /// The problem of each axis on the knots that `knots(axis, order, points)` gives it.
    pub fn on_knots(
        &self,
        undetermined: Undetermined,
        knots: impl Fn(usize, usize, &Points) -> Result<KnotVector>,
    ) -> Result<Vec<GridAxis>> {
        let axes = self.axes.iter().enumerate().map(|(axis, (options, points))| {
            on_axis(axis, || {
                GridAxis::new(points, knots(axis, options.order, points)?, undetermined)
            })
        });
        memory::try_collect(axes)
    }

    /// Reduces the values along every axis but the one `left`, and with `solve` also solves for
    /// the coefficients. Returns the result, and the sum of the squares that were left over.
    pub fn reduce(
        &self,
        axes: &[GridAxis],
        left: Option<usize>,
        solve: bool,
    ) -> Result<(Array<'a>, f64)> {
        let weights = axes.iter().zip(self.shape.lengths).map(|(axis, n)| axis.weights(n));
        let weights = memory::try_collect(weights)?;
        let mut array = Array { shape: self.shape, values: self.z.into() };
        let (mut units, mut rss) = (Units::of(&self.scale), 0.0);
        for (index, axis) in axes.iter().enumerate().filter(|(index, _)| Some(*index) != left) {
            let shape = array.shape;
            let mut starts = shape.line_starts(index, shape);
            // The axes still to come have not yet put their weights on the lines.
            let weight = |start| {
                (index + 1..axes.len()).map(|a| weights[a][shape.index(start, a)]).product()
            };
            array = array.map(index, axis.knots.dimension(), &mut |width, from, to| {
                let left_over = axis.reduce(units, width, from, to);
                for (&square, (start, _)) in left_over[..width].iter().zip(&mut starts) {
                    let weight: f64 = if square == 0.0 { 0.0 } else { weight(start) };
                    rss += if weight > 0.0 { weight * square } else { 0.0 };
                }
                if solve { on_axis(index, || axis.solve(width, to)) } else { Ok(()) }
            })?;
            units = Units::SCALED;
        }
        Ok((array, rss))
    }

    /// The surface on `knots`, under the smoothing and the constraints of `options`.
    pub fn least_squares(&self, knots: &[Knots], options: &Options) -> Result<Surface> {
        let is_plain = !system::ties_axes(options);
        // Constraints or a penalty may settle what an axis leaves open, so that is no error yet.
        let undetermined =
            options.undetermined.filter(|_| is_plain).unwrap_or(Undetermined::Smoothest);
        let axes = self
            .on_knots(undetermined, |a, order, points| knots[a].vector(order, points.domain()))?;
        if is_plain { self.fit(axes) } else { self.fit_as_a_whole(axes, options) }
    }

    /// The plain least-squares surface.
    fn fit(&self, axes: Vec<GridAxis>) -> Result<Surface> {
        // The residuals of later axes keep their size only while the earlier ones are unsolved.
        let interpolates = axes.iter().all(|axis| axis.rank == axis.count());
        let (mut array, rss) = self.reduce(&axes, None, interpolates)?;
        for (index, axis) in axes.iter().enumerate().filter(|_| !interpolates) {
            array = array.map(index, axis.knots.dimension(), &mut |width, from, to| {
                to.copy_from_slice(from);
                on_axis(index, || axis.solve(width, to))
            })?;
        }
        let rank = axes.iter().map(|axis| axis.rank).product();
        let report = Report { scale: self.scale, rss, penalty: 0.0, rank, amount: 0.0 };
        let space = Space { shape: array.shape, axes: axes.into_iter().map(|a| a.knots).collect() };
        Surface::fitted(space, array.values.into_owned(), report)
    }

    /// Constraints and penalties tie the axes together. The data still reduce axis by axis, to
    /// the Kronecker product of the axes' factors.
    fn fit_as_a_whole(&self, axes: Vec<GridAxis>, options: &Options) -> Result<Surface> {
        ensure!(
            axes.len() <= MAX_BANDED_DIMENSIONS,
            Unsupported,
            "dimensions is {}; constraints and smoothing are offered for up to {MAX_BANDED_DIMENSIONS}",
            axes.len()
        );
        let space =
            Space::narrowest(memory::try_collect(axes.iter().map(|a| a.knots.try_clone()))?)?;
        let (sides, rss) = self.reduce(&axes, None, false)?;
        let side = |j: usize| {
            let offsets = (0..axes.len()).map(|a| space.shape.index(j, a) * sides.shape.strides[a]);
            sides.values[offsets.sum::<usize>()]
        };
        let mut data =
            space.kronecker(&axes.iter().map(|a| &a.factor).collect::<Vec<_>>(), side)?;
        data.add_rss(0, rss);
        let unit = axes.iter().map(GridAxis::unit).product::<Result<f64>>()?;
        let count = match options.smoothing.rule {
            Smoothing::CrossValidation => self.observations(&axes)?,
            _ => axes.iter().map(GridAxis::count).product(),
        };
        let system = SurfaceSystem { space, data, scale: self.scale, unit, count };
        system.solve(options, Some(axes.iter().map(|axis| axis.rank).product()))
    }

    /// The number of observations among the nodes.
    fn observations(&self, axes: &[GridAxis]) -> Result<usize> {
        let lines = self.axes.iter().map(|(_, points)| observations::count(points));
        let places = lines.product::<Result<usize>>()?;
        if places == axes.iter().map(GridAxis::count).product() {
            return Ok(places);
        }
        let weights = axes.iter().zip(self.shape.lengths).map(|(axis, n)| axis.weights(n));
        let (weights, index) = (memory::try_collect(weights)?, |i, a| self.shape.index(i, a));
        observations::count_in_box(
            (0..self.z.len()).filter(|&i| (0..axes.len()).all(|a| weights[a][index(i, a)] > 0.0)),
            axes.iter().map(|axis| axis.knots.domain()),
            |i, a| self.x[a][index(i, a)],
            (self.z, self.scale.y_unit),
        )
    }
}

fn unusable_node(index: usize, z: f64) -> Error {
    Error::InvalidData(format!(
        "z[{index}] is {z}; fit the other nodes as scattered points, or in least squares give one \
         of its grid lines weight 0"
    ))
}

/// Checks the values at the nodes of positive weight.
fn survey_nodes(grid: &Grid, shape: ArrayShape, threads: usize) -> Result<Survey> {
    let Some(w) = grid.w.filter(|w| w.iter().any(|w| w.contains(&0.0))) else {
        return Survey::of("z", grid.z, None, threads).map_err(|error| {
            let unusable = grid.z.iter().position(|z| !z.is_finite());
            unusable.map_or(error, |i| unusable_node(i, grid.z[i]))
        });
    };
    let fastest = shape.nesting()[w.len() - 1];
    let mut survey = Survey::EMPTY;
    for (start, _) in shape.line_starts(fastest, shape) {
        if (0..w.len()).all(|axis| axis == fastest || w[axis][shape.index(start, axis)] > 0.0) {
            let (z, w) = (&grid.z[start..][..shape.lengths[fastest]], w[fastest]);
            if let Some(i) = (0..z.len()).find(|&i| w[i] > 0.0 && !z[i].is_finite()) {
                return Err(unusable_node(start + i, z[i]));
            }
            survey = survey.join(Survey::of("z", z, Some(w), 1)?);
        }
    }
    Ok(survey)
}
