//! The settings of the knot searches.

use std::fmt;
use std::ops::ControlFlow;
use std::sync::Arc;

use super::Options;

/// Where a search stands, as its progress callback sees it.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Progress<'a> {
    /// The steps completed so far, from 1. A step of [`crate::Fit::sweep_knots`] is a sweep.
    pub step: usize,
    /// The rss of the best fit so far.
    pub rss: f64,
    /// The knots of that fit, ascending.
    pub knots: &'a [f64],
}

/// Why a search ended. Each of these is a success, and leaves the best fit found.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum StopReason {
    /// It could gain no more.
    Converged,
    /// It used up its sweeps or its work budget.
    Budget,
    /// The progress callback cancelled it.
    Cancelled,
}

type ProgressFn = dyn Fn(&Progress) -> ControlFlow<()> + Send + Sync;

#[derive(Clone)]
pub(crate) struct ProgressCallback(pub Arc<ProgressFn>);

impl fmt::Debug for ProgressCallback {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str("ProgressCallback")
    }
}

#[derive(Clone, Debug, Default)]
pub(crate) struct SearchSettings {
    pub progress: Option<ProgressCallback>,
}

impl SearchSettings {
    /// The names of these settings, all of which a fit handle keeps for its searches.
    pub const ALL: &[&str] = &["progress"];

    /// Each setting's name, and whether it differs from its default.
    pub fn changed(&self) -> impl Iterator<Item = (&'static str, bool)> {
        [("progress", self.progress.is_some())].into_iter()
    }
}

impl Options {
    /// Has every search call `callback` after each step, on the thread that started the
    /// search. `ControlFlow::Break` cancels the search, which keeps its best fit so far.
    pub fn set_progress(
        &mut self,
        callback: impl Fn(&Progress) -> ControlFlow<()> + Send + Sync + 'static,
    ) -> &mut Self {
        self.search.progress = Some(ProgressCallback(Arc::new(callback)));
        self
    }

    /// Removes the progress callback.
    pub fn clear_progress(&mut self) -> &mut Self {
        self.search.progress = None;
        self
    }
}
