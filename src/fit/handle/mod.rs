//! The fit handle, and the modes of FXDKNT (de Boor and Rice 1968a) that change its knots.

mod factor_cache;
mod natural;
mod noisy;
mod residuals;
mod statistics;
mod window;

pub(crate) use factor_cache::FactorCache;
pub(crate) use noisy::reweighing;
pub use residuals::Errors;
pub(crate) use window::{Boundaries, FreeRange, PendingChange, WindowQr};

use std::sync::{Arc, OnceLock};

use self::factor_cache::Proposal;
use self::noisy::Noisy;
use super::model::{Model, Solution};
use crate::data::{Dataset, Points};
use crate::error::{Result, if_possible};
use crate::memory;
use crate::options::{Options, Setting, StopReason, Undetermined};
use crate::spline::{KnotVector, Spline};

/// A spline fit that owns its points and remembers the order in which its knots came.
///
/// Changing the knots costs time that hardly depends on the number of points. After any
/// changes the fit equals a fresh one on the same knots, and a call that fails changes nothing.
#[derive(Debug)]
pub struct Fit {
    pub(crate) data: Arc<Dataset>,
    pub(crate) options: Options,
    pub(crate) state: FitState,
    /// For each knot in ascending order, how many of the others came before it.
    pub(crate) arrivals: Vec<usize>,
    pub(crate) stop_reason: Option<StopReason>,
    /// If this is set, `data` has the weights that suit the residuals on these knots.
    pub(crate) noisy: Option<Noisy>,
}

/// A set of knots and the fit on it.
#[derive(Debug)]
pub(crate) struct FitState {
    pub cache: FactorCache,
    /// In scaled units, as in [`Minimum`].
    pub rss: f64,
    pub loss: f64,
    /// Varying a knot finds only the rss, and leaves the rest until it is wanted.
    solution: OnceLock<Solution>,
}

impl FitState {
    fn new(
        data: &Dataset,
        options: &Options,
        knots: &[f64],
        earlier: Option<&FactorCache>,
    ) -> Result<Self> {
        let knots = KnotVector::clamped(data.order(), data.domain(), knots)?;
        let cache = FactorCache::new(data, knots, earlier)?;
        let solution = Model::of_dataset(data, options)?.solve(cache.knots(), cache.summaries())?;
        Ok(Self { cache, rss: solution.rss, loss: solution.loss, solution: solution.into() })
    }
}

impl Fit {
    /// Fits the points on the interior `knots` (FXDKNT's mode 0), as [`crate::lsq`] does. The
    /// fit keeps a copy of the points and of the options.
    pub fn new(
        x: &[f64],
        y: &[f64],
        w: Option<&[f64]>,
        knots: &[f64],
        options: &Options,
    ) -> Result<Self> {
        Self::of_dataset(Self::dataset(x, y, w, options)?, knots, options)
    }

    pub(crate) fn dataset(
        x: &[f64],
        y: &[f64],
        w: Option<&[f64]>,
        options: &Options,
    ) -> Result<Arc<Dataset>> {
        Self::check_options(options)?;
        let points = Points::new(x, y, w, options)?.into_owned()?;
        Dataset::from_points(points, options.order, options.threads).map(Arc::new)
    }

    pub(crate) fn of_dataset(data: Arc<Dataset>, knots: &[f64], options: &Options) -> Result<Self> {
        if !options.noise.is_plain() {
            return Noisy::new(data, options)?.fit(knots, options);
        }
        Ok(Self {
            state: FitState::new(&data, options, knots, None)?,
            arrivals: arrivals(knots)?,
            data,
            options: options.clone(),
            stop_reason: None,
            noisy: None,
        })
    }

    pub(crate) fn check_options(options: &Options) -> Result<()> {
        options.allow_only(
            "a fit",
            &[&Setting::OF_FITS[..], &[Setting::OF_SEARCHES, &[Setting::Noise]]].concat(),
        )
    }

    /// An independent fit. It shares the points, so it costs time and memory for the knots only.
    pub fn try_clone(&self) -> Result<Self> {
        let FitState { cache, rss, loss, solution } = &self.state;
        let cache = FactorCache::new(&self.data, cache.knots().try_clone()?, Some(cache))?;
        Ok(Self {
            data: Arc::clone(&self.data),
            options: self.options.clone(),
            state: FitState { cache, rss: *rss, loss: *loss, solution: solution.clone() },
            arrivals: memory::copy(&self.arrivals)?,
            stop_reason: self.stop_reason,
            noisy: self.noisy.clone(),
        })
    }

    /// The options in force.
    pub fn options(&self) -> &Options {
        &self.options
    }

    /// Replaces the options and fits again. The order, weighting, domain and trend shaped
    /// the stored data, so they must stay as they are; start from [`Fit::options`].
    pub fn set_options(&mut self, options: &Options) -> Result<()> {
        Self::check_options(options)?;
        let old = &self.options;
        for (name, same) in [
            ("order", options.order == old.order),
            ("weighting", options.weighting == old.weighting),
            ("domain", options.domain == old.domain),
            ("trend", options.trend == old.trend),
        ] {
            ensure!(same, Unsupported, "a fit cannot change its `{name}` setting; make a new fit");
        }
        if self.noisy.is_some() || !options.noise.is_plain() {
            return self.refit(&self.knots_by_arrival()?, options);
        }
        self.state = FitState::new(&self.data, options, self.knots(), Some(&self.state.cache))?;
        self.options = options.clone();
        Ok(())
    }

    /// Starts afresh from the caller's weights.
    fn refit(&mut self, knots: &[f64], options: &Options) -> Result<()> {
        let new = match &self.noisy {
            Some(noisy) if options.noise == self.options.noise => noisy.fit(knots, options),
            Some(noisy) => Self::of_dataset(Arc::clone(&noisy.given), knots, options),
            None => Self::of_dataset(Arc::clone(&self.data), knots, options),
        };
        *self = Self { stop_reason: self.stop_reason, ..new? };
        Ok(())
    }

    /// Replaces all the knots. They count as having come in the order given.
    pub fn set_knots(&mut self, knots: &[f64]) -> Result<()> {
        if self.noisy.is_some() {
            return self.refit(knots, &self.options.clone());
        }
        (self.state, self.arrivals) = (self.state_on(knots)?, arrivals(knots)?);
        Ok(())
    }

    /// Adds knots, which count as having come in the order given (modes 1 and 2).
    pub fn add_knots(&mut self, knots: &[f64]) -> Result<()> {
        // Checked alone first, so that a message gives the caller's own index.
        KnotVector::clamped(self.data.order(), self.data.domain(), knots)?;
        let mut all = self.knots_by_arrival()?;
        memory::reserve(&mut all, knots.len())?;
        all.extend_from_slice(knots);
        self.set_knots(&all)
    }

    /// Removes the `count` knots that came last (modes 1 and 2).
    pub fn remove_last_knots(&mut self, count: usize) -> Result<()> {
        let all = self.knots_by_arrival()?;
        ensure!(
            count <= all.len(),
            InvalidArgument,
            "count is {count}, but the fit has {} knots",
            all.len()
        );
        self.set_knots(&all[..all.len() - count])
    }

    /// Moves the knot that came last, and returns the new rss (mode 3).
    pub fn vary_last_knot(&mut self, position: f64) -> Result<f64> {
        match self.arrivals.iter().position(|&arrival| arrival + 1 == self.arrivals.len()) {
            Some(index) => self.vary_knot(index, position),
            None => bail!(InvalidArgument, "the fit has no knots to vary; add one first"),
        }
    }

    /// Moves the knot with this index in ascending order, and returns the new rss. It may
    /// pass other knots, and keeps its place in the order of arrival.
    pub fn vary_knot(&mut self, index: usize, position: f64) -> Result<f64> {
        let count = self.arrivals.len();
        ensure!(index < count, InvalidArgument, "index is {index}, but the fit has {count} knots");
        self.state.cache.knots().check_position(position)?;
        if self.noisy.is_some() {
            let mut moved = self.try_clone()?;
            moved.set_knots(&self.knots_with(index, position)?)?;
            return moved.rss().inspect(|_| *self = moved);
        }
        let scale = self.data.scale();
        self.move_knot(index, position, |rss| scale.restore_rss(rss))
    }

    /// Moves a knot to a place inside the domain, if `report` accepts the new scaled rss.
    pub(crate) fn move_knot<T>(
        &mut self,
        index: usize,
        position: f64,
        report: impl FnOnce(f64) -> Result<T>,
    ) -> Result<T> {
        if let Some(proposal @ Proposal { rss, .. }) = self.try_locally(index, position)? {
            let result = report(rss)?;
            self.state.cache.accept(proposal)?;
            (self.state.rss, self.state.loss, self.state.solution) = (rss, rss, OnceLock::new());
            return Ok(result);
        }
        let knots = self.knots_with(index, position)?;
        let (state, arrivals) = (self.state_on(&knots)?, arrivals(&knots)?);
        let result = report(state.rss)?;
        (self.state, self.arrivals) = (state, arrivals);
        Ok(result)
    }

    /// The scaled loss if a knot were moved, or `None` if there would be no fit.
    pub(crate) fn try_knot(&mut self, index: usize, position: f64) -> Result<Option<f64>> {
        if let Some(proposal) = self.try_locally(index, position)? {
            return Ok(Some(proposal.rss));
        } else if position == self.knots()[index] {
            return Ok(Some(self.state.loss));
        }
        let fills_gaps = self.options.undetermined.is_some_and(|rule| rule != Undetermined::Error);
        if self.is_local(index, position)? && !fills_gaps {
            return Ok(None);
        }
        Ok(if_possible(self.state_on(&self.knots_with(index, position)?))?.map(|state| state.loss))
    }

    /// Whether the cache can judge a move by itself, so long as the data determine the spline.
    fn is_local(&self, index: usize, position: f64) -> Result<bool> {
        let knots = self.state.cache.knots();
        let (left, right) = (knots.ends(index).0, knots.ends(index + 1).1);
        Ok(left < position && position < right && self.model()?.is_plain())
    }

    fn try_locally(&mut self, index: usize, position: f64) -> Result<Option<Proposal>> {
        if !self.is_local(index, position)? {
            return Ok(None);
        }
        self.state.cache.try_knots(&self.data, index..index + 1, &[position])
    }

    /// The fit on other knots, under the same options.
    pub(crate) fn state_on(&self, knots: &[f64]) -> Result<FitState> {
        FitState::new(&self.data, &self.options, knots, Some(&self.state.cache))
    }

    pub(crate) fn model(&self) -> Result<Model<'_>> {
        Model::of_dataset(&self.data, &self.options)
    }

    pub(crate) fn solution(&self) -> Result<&Solution> {
        let FitState { cache, solution, .. } = &self.state;
        if let Some(solution) = solution.get() {
            return Ok(solution);
        }
        let solved = self.model()?.solve(cache.knots(), cache.summaries())?;
        Ok(solution.get_or_init(|| solved))
    }

    pub(crate) fn knots_by_arrival(&self) -> Result<Vec<f64>> {
        let mut knots = memory::zeros(self.arrivals.len())?;
        self.arrivals.iter().zip(self.knots()).for_each(|(&arrival, &knot)| knots[arrival] = knot);
        Ok(knots)
    }

    /// The knots in order of arrival, with one of them moved.
    fn knots_with(&self, index: usize, position: f64) -> Result<Vec<f64>> {
        let mut knots = self.knots_by_arrival()?;
        knots[self.arrivals[index]] = position;
        Ok(knots)
    }

    /// The interior knots, ascending.
    pub fn knots(&self) -> &[f64] {
        self.state.cache.knots().interior()
    }

    /// The weighted residual sum of squares.
    pub fn rss(&self) -> Result<f64> {
        self.data.scale().restore_rss(self.state.rss)
    }

    /// The fitted spline, without the trend. It does not change when the fit does.
    pub fn spline(&self) -> Result<Spline> {
        Ok(self.solution()?.spline.clone())
    }

    /// The number of coefficients that the data determine. It is less than the number of
    /// knots plus the order only if something else, such as [`crate::Undetermined`], settled the rest.
    pub fn rank(&self) -> Result<usize> {
        Ok(self.solution()?.rank)
    }

    /// Why the latest search ended, if there has been one.
    pub fn stop_reason(&self) -> Option<StopReason> {
        self.stop_reason
    }
}

/// For each of `knots` in ascending order, its index as given.
fn arrivals(knots: &[f64]) -> Result<Vec<usize>> {
    let mut order = memory::collect(0..knots.len())?;
    order.sort_unstable_by(|&i, &j| knots[i].total_cmp(&knots[j]).then(i.cmp(&j)));
    Ok(order)
}
