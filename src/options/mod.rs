//! The settings of fits and searches.

mod constraints;
mod ends;
mod loss;
mod noise;
mod search;
mod setting;
mod smoothing;
mod surface;

use std::sync::Arc;

pub use constraints::*;
pub use ends::*;
pub use loss::*;
pub use noise::*;
pub use search::*;
pub(crate) use setting::Setting;
pub use smoothing::*;
pub use surface::*;

use crate::error::{Error, Num, Result, finite_input};
use crate::memory;
use crate::spline::check_order;

const DEFAULT_ORDER: usize = 4;

/// How much each point counts.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Weighting {
    /// By its weight alone.
    #[default]
    Points,
    /// By its weight times (xᵢ₊₁ − xᵢ₋₁)/2 over the range of x, one-sided at the ends. The rss
    /// is then the mean square error by the trapezoid rule, as in FXDKNT.
    Trapezoid,
}

/// What a fit does when its data do not determine the spline.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Undetermined {
    /// Fail, naming the place. The default for curves.
    Error,
    /// Take the least-squares solution that bends least. The default for surfaces.
    Smoothest,
    /// Take the least-squares solution with the smallest sum of squared coefficients.
    MinimumNorm,
}

/// Settings for a fit, a search or an interpolation. A call that cannot honour a setting
/// fails rather than drop it, and a setter that fails changes nothing.
#[derive(Clone, Debug)]
pub struct Options {
    pub(crate) order: usize,
    pub(crate) weighting: Weighting,
    pub(crate) threads: usize,
    pub(crate) domain: Option<(f64, f64)>,
    pub(crate) trend: Option<Arc<Vec<f64>>>,
    pub(crate) undetermined: Option<Undetermined>,
    pub(crate) periodic: bool,
    pub(crate) ends: [End; 2],
    pub(crate) norm: Norm,
    /// The share of the points that an L1 fit leaves below it.
    pub(crate) quantile: f64,
    pub(crate) noise: NoiseSettings,
    /// No setting, but the root of a misfit that points are to carry in all beside their own. A
    /// criterion then sees correlated noise as independent noise of the same effect on a curve.
    pub(crate) added_scatter: f64,
    pub(crate) smoothing: SmoothingSettings,
    pub(crate) constraints: ConstraintSettings,
    pub(crate) search: SearchSettings,
    pub(crate) surface: SurfaceSettings,
}

impl Default for Options {
    fn default() -> Self {
        Self {
            order: DEFAULT_ORDER,
            weighting: Weighting::Points,
            threads: 1,
            domain: None,
            trend: None,
            undetermined: None,
            periodic: false,
            ends: Default::default(),
            norm: Norm::L2,
            quantile: MEDIAN,
            noise: Default::default(),
            added_scatter: 0.0,
            smoothing: Default::default(),
            constraints: Default::default(),
            search: Default::default(),
            surface: Default::default(),
        }
    }
}

impl Options {
    /// The defaults: a cubic least-squares fit on the range of x, on one thread.
    pub fn new() -> Self {
        Self::default()
    }

    /// Sets the order, which is the degree plus one: 1 to 32, by default 4.
    pub fn set_order(&mut self, order: usize) -> Result<&mut Self> {
        check_order(order)?;
        self.order = order;
        Ok(self)
    }

    /// Sets how much each point counts.
    pub fn set_weighting(&mut self, weighting: Weighting) -> &mut Self {
        self.weighting = weighting;
        self
    }

    /// Sets the most threads that a call may use: by default 1, and 0 for all cores. Every
    /// count gives the same bits.
    pub fn set_threads(&mut self, threads: usize) -> &mut Self {
        self.threads = threads;
        self
    }

    /// Sets the domain, which must hold every point of positive weight. By default it is the
    /// range of x.
    pub fn set_domain(&mut self, a: f64, b: f64) -> Result<&mut Self> {
        ensure!(
            a < b && (b - a).is_finite(),
            InvalidArgument,
            "the domain [{}, {}] must have a positive, finite width",
            Num(a),
            Num(b)
        );
        self.domain = Some((a, b));
        Ok(self)
    }

    /// Makes the model trendᵢ·s(xᵢ), with one value for each point in the caller's order.
    /// An empty slice removes the trend.
    pub fn set_trend(&mut self, trend: &[f64]) -> Result<&mut Self> {
        finite_input("trend", trend, Error::InvalidData)?;
        self.trend = if trend.is_empty() { None } else { Some(Arc::new(memory::copy(trend)?)) };
        Ok(self)
    }

    /// Sets what a fit does when its data do not determine the spline.
    pub fn set_undetermined(&mut self, undetermined: Undetermined) -> &mut Self {
        self.undetermined = Some(undetermined);
        self
    }

    /// These options without a penalty or a norm, and without constraints unless they are kept.
    pub(crate) fn least_squares(&self, keep_constraints: bool) -> Self {
        let base = if keep_constraints { self.clone() } else { self.unconstrained() };
        Self { norm: Norm::L2, quantile: MEDIAN, smoothing: Default::default(), ..base }
    }

    /// These options without constraints, and with free ends.
    pub(crate) fn unconstrained(&self) -> Self {
        Self { constraints: Default::default(), ends: Default::default(), ..self.clone() }
    }

    /// Refuses any changed setting that is not in one of the `honoured` lists. `call` is a
    /// phrase such as "an interpolation".
    pub(crate) fn allow_only(&self, call: &str, honoured: &[&[Setting]]) -> Result<()> {
        self.refuse(call, |setting| !honoured.iter().any(|list| list.contains(&setting)))
    }

    /// Refuses any changed setting for which the test holds.
    pub(crate) fn refuse(&self, call: &str, test: impl Fn(Setting) -> bool) -> Result<()> {
        match Setting::changed(self).find(|&setting| test(setting)) {
            Some(setting) => {
                bail!(Unsupported, "{call} cannot honour the `{setting}` setting; leave it out")
            }
            None => Ok(()),
        }
    }
}
