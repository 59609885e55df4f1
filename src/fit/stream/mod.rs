//! Fits of data that come in chunks, or lie on many machines.

mod state;

use std::sync::Arc;

use super::handle::Fit;
use crate::data::survey::Survey;
use crate::data::{Cells, Dataset, observations, survey};
use crate::error::{Num, Result, same_length};
use crate::memory;
use crate::options::{Options, Setting};
use crate::spline::KnotVector;

/// The most points in a stream: a double holds every count up to here.
const MAX_COUNT: usize =
    if usize::BITS < 64 { isize::MAX as usize } else { (1_u64 << 53) as usize };

/// An accumulator that takes points in chunks, in any order, in memory set by its knots alone.
///
/// Its knots are the places where a fit of the points may have knots. Open it with the knots
/// that you want, or with a fine grid of candidates for a search to choose from.
#[derive(Debug)]
pub struct Stream {
    domain: (f64, f64),
    options: Options,
    cells: Cells,
}

impl Stream {
    /// An empty stream on the domain [a, b]. Its fits use `options`, in which trapezoid
    /// weighting, a trend and a kind of noise are not offered.
    pub fn new(a: f64, b: f64, knots: &[f64], options: &Options) -> Result<Self> {
        Fit::check_options(options)?;
        options.refuse("a stream", |setting| {
            Setting::OF_KEPT_POINTS.contains(&setting)
                || setting == Setting::Domain && options.domain != Some((a, b))
        })?;
        Options::new().set_domain(a, b)?;
        Cells::check_room(options.order, knots.len() + 1)?;
        let mut breaks =
            memory::copy(KnotVector::clamped(options.order, (a, b), knots)?.interior())?;
        breaks.dedup();
        Ok(Self {
            domain: (a, b),
            options: options.clone(),
            cells: Cells::new(options.order, (a, b), &breaks)?.reserved()?,
        })
    }

    /// Adds points, which must lie in the domain unless their weight is 0. If the call fails,
    /// none is added.
    pub fn add(&mut self, x: &[f64], y: &[f64], w: Option<&[f64]>) -> Result<()> {
        same_length("y", y.len(), "x", x.len())?;
        let survey = Survey::of("y", y, w, 1)?;
        let (least, most) = Survey::of("x", x, w, 1)?.y_range;
        if least < self.domain.0 || most > self.domain.1 {
            let counted = (0..x.len()).filter(|&i| w.is_none_or(|w| w[i] > 0.0));
            survey::check_within(self.domain, counted.map(|i| (i, x[i])))?;
        }
        self.check_room(survey.count)?;
        self.cells.add(x, y, w, survey)
    }

    /// Adds all the points of another stream with the same order, domain and knots.
    pub fn merge(&mut self, other: &Self) -> Result<()> {
        let (order, other_order) = (self.options.order, other.options.order);
        ensure!(
            order == other_order,
            InvalidArgument,
            "cannot merge streams of orders {order} and {other_order}"
        );
        ensure!(
            self.domain == other.domain,
            InvalidArgument,
            "cannot merge streams on the domains [{}, {}] and [{}, {}]",
            Num(self.domain.0),
            Num(self.domain.1),
            Num(other.domain.0),
            Num(other.domain.1)
        );
        ensure!(
            self.knots() == other.knots(),
            InvalidArgument,
            "cannot merge streams whose knots differ"
        );
        self.check_room(other.count())?;
        self.cells.add_summaries(
            &other.cells.summaries()?,
            other.cells.scale(),
            other.cells.survey(),
        )
    }

    fn check_room(&self, further: usize) -> Result<()> {
        ensure!(
            further <= MAX_COUNT - self.count(),
            InvalidArgument,
            "a stream holds at most {MAX_COUNT} points"
        );
        Ok(())
    }

    /// An independent stream with the same points.
    pub fn try_clone(&self) -> Result<Self> {
        let mut clone = Self::new(self.domain.0, self.domain.1, self.knots(), &self.options)?;
        clone.merge(self)?;
        Ok(clone)
    }

    /// The distinct knots that the stream was opened with, ascending.
    pub fn knots(&self) -> &[f64] {
        self.cells.breaks()
    }

    /// The number of points of positive weight so far.
    pub fn count(&self) -> usize {
        self.cells.survey().count
    }

    /// The fit of the points so far on `knots`: any of the stream's own, with any multiplicity.
    /// The knot modes and searches keep to the stream's knots too. What needs the points
    /// themselves, such as residuals or an L1 fit, is an error.
    pub fn fit(&self, knots: &[f64]) -> Result<Fit> {
        Fit::of_dataset(self.dataset()?, knots, &self.options)
    }

    pub(crate) fn dataset(&self) -> Result<Arc<Dataset>> {
        let (grid, cells) = (memory::copy(self.knots())?, self.cells.summaries()?);
        let (order, scale) = (self.options.order, self.cells.scale());
        let count = observations::count_in_cells(&cells, self.domain, self.cells.survey(), scale);
        let data = Dataset::from_cells(order, self.domain, grid, cells, scale, self.count())?;
        Ok(Arc::new(data.with_observations(count)))
    }

    pub(crate) fn options(&self) -> &Options {
        &self.options
    }
}
