//! The progress callback of a knot search on a grid, and of the searches on curves within it.

use std::ops::ControlFlow;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, AtomicU64, AtomicUsize, Ordering::Relaxed};

use crate::options::{Options, Progress, ProgressCallback};

/// Only the thread that started the search uses it; a callback must merely be shareable.
#[derive(Default)]
pub(crate) struct GridMonitor {
    callback: Option<ProgressCallback>,
    steps: AtomicUsize,
    /// The bits of the best surface's rss.
    rss: AtomicU64,
    cancelled: AtomicBool,
}

impl GridMonitor {
    pub fn new(options: &Options) -> Arc<Self> {
        Arc::new(Self { callback: options.search.progress.clone(), ..Self::default() })
    }

    pub fn show(&self, rss: f64) {
        self.rss.store(rss.to_bits(), Relaxed);
    }

    pub fn is_cancelled(&self) -> bool {
        self.cancelled.load(Relaxed)
    }

    /// Reports a step, unless the search has been cancelled, and says whether to go on.
    pub fn step(&self) -> ControlFlow<()> {
        if let Some(callback) = self.callback.as_ref().filter(|_| !self.is_cancelled()) {
            let (step, rss) =
                (self.steps.fetch_add(1, Relaxed) + 1, f64::from_bits(self.rss.load(Relaxed)));
            self.cancelled
                .store(callback.0(&Progress { step, rss, knots: &[] }).is_break(), Relaxed);
        }
        if self.is_cancelled() { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
    }

    /// Makes the steps of a search on a curve count as our own.
    pub fn watch(self: &Arc<Self>, options: &mut Options) {
        if self.callback.is_some() {
            let monitor = Arc::clone(self);
            options.set_progress(move |_| monitor.step());
        }
    }
}
