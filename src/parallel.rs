//! Opt-in threads that are joined before the call returns.
//!
//! There is no pool, so nothing survives into a forked child or past `dlclose`. Callers cut
//! their work into tasks without regard to the thread count, which is why every count gives
//! the same bits.

use std::sync::OnceLock;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::thread;

use crate::error::Result;
use crate::memory;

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
    run(threads, count, &|| {
        loop {
            let index = next.fetch_add(1, Ordering::Relaxed);
            let Some(result) = results.get(index) else { break };
            result.get_or_init(|| task(index));
        }
    });
    memory::try_collect(results.into_iter().filter_map(OnceLock::into_inner))
}

/// Calls `work` on this thread and on as many others as are allowed and useful.
fn run(threads: usize, tasks: usize, work: &(dyn Fn() + Sync)) {
    let threads = match threads {
        0 => thread::available_parallelism().map_or(1, usize::from),
        _ => threads,
    };
    thread::scope(|scope| {
        // A thread that cannot be started leaves its share to the others.
        let helpers: Vec<_> = (1..threads.min(tasks))
            .map_while(|_| thread::Builder::new().spawn_scoped(scope, work).ok())
            .collect();
        work();
        // The scope alone would return while the threads are still exiting through our code.
        for helper in helpers {
            if let Err(panic) = helper.join() {
                std::panic::resume_unwind(panic);
            }
        }
    });
}
