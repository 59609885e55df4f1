//! Opt-in threads that are joined before the call returns.
//!
//! There is no pool, so nothing survives into a forked child or past `dlclose`. Callers cut
//! their work into tasks without regard to the thread count, which is why every count gives
//! the same bits.

#[allow(unsafe_code)]
mod spawn;

use std::sync::OnceLock;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::thread;

use crate::error::Result;
use crate::memory;

pub(crate) use spawn::Uncancellable;

/// More threads than any call has work for.
const MAX_THREADS: usize = 256;

/// The number of threads that a setting allows, in which 0 stands for all cores.
pub(crate) fn allowed(threads: usize) -> usize {
    if threads > 0 {
        return threads;
    }
    // This reads files.
    let _uncancellable = Uncancellable::new();
    thread::available_parallelism().map_or(1, usize::from)
}

/// Runs `task(0)`, …, `task(count − 1)` on up to `threads` threads (0 for all cores) and
/// returns their results in that order, or the error of the earliest task that failed.
pub(crate) fn map<T: Send + Sync>(
    threads: usize,
    count: usize,
    task: impl Fn(usize) -> Result<T> + Sync,
) -> Result<Vec<T>> {
    if threads == 1 || count <= 1 {
        return memory::try_collect((0..count).map(task));
    }
    let results = memory::collect((0..count).map(|_| OnceLock::new()))?;
    let next = AtomicUsize::new(0);
    spawn::run_on(allowed(threads).min(count).min(MAX_THREADS), &|| {
        loop {
            let index = next.fetch_add(1, Ordering::Relaxed);
            let Some(result) = results.get(index) else { break };
            result.get_or_init(|| task(index));
        }
    });
    memory::try_collect(results.into_iter().filter_map(OnceLock::into_inner))
}
