//! Whether a Fortran unit can be written without hanging.
//!
//! In `PRINT *, F(X)` the statement holds the lock of its unit while F runs, and a second
//! statement on that unit waits for ever. libgfortran has no call that tests the lock. So another
//! thread asks for it, and we watch whether that thread gets through or falls asleep.

use std::ffi::c_int;
use std::fs::File;
use std::os::unix::fs::FileExt;
use std::sync::{Arc, Mutex, MutexGuard, Once, OnceLock, PoisonError};
use std::thread::{self, JoinHandle};
use std::time::{Duration, Instant};

unsafe extern "C" {
    safe fn knotfit_shim_wait_for_unit(unit: c_int);
    safe fn pthread_self() -> usize;
    safe fn atexit(handler: extern "C" fn()) -> c_int;
}

/// The time between two looks at a probe.
const GLANCE: Duration = Duration::from_micros(10);

/// A probe that takes this long is not merely waiting for another thread's statement to end. Where
/// the system does not say whether a thread sleeps, this is all that we go by.
const PATIENCE: Duration = Duration::from_millis(10);

/// The probes that were left asleep. Each ends soon after the statement that it waits for.
static WAITING: Mutex<Vec<Probe>> = Mutex::new(Vec::new());

/// Whether no statement holds the unit. Unless this thread is known to be inside a statement, one
/// that does is probably another thread's, and is given a moment to end.
pub fn is_free(unit: i32, inside_statement: bool) -> bool {
    let asked = (unit, pthread_self());
    if still_waiting().iter().any(|probe| probe.asked == asked) {
        return false;
    }
    let Some(probe) = Probe::start(asked) else { return false };
    if !probe.sleeps(if inside_statement { Duration::ZERO } else { PATIENCE }) {
        return true;
    }
    // None may be at work in libgfortran while that shuts down.
    extern "C" fn settle() {
        drop(still_waiting());
    }
    static AT_EXIT: Once = Once::new();
    AT_EXIT.call_once(|| _ = atexit(settle));
    still_waiting().push(probe);
    false
}

fn still_waiting() -> MutexGuard<'static, Vec<Probe>> {
    let mut waiting = WAITING.lock().unwrap_or_else(PoisonError::into_inner);
    waiting.retain(|probe| probe.sleeps(Duration::ZERO));
    waiting
}

/// A thread that takes the lock of a unit, and gives it back.
struct Probe {
    /// The unit, and the thread that wants to write to it.
    asked: (i32, usize),
    thread: JoinHandle<()>,
    /// When it set out for the lock, and the file in which Linux gives its state.
    started: Arc<OnceLock<(Instant, Option<File>)>>,
}

impl Probe {
    fn start(asked: (i32, usize)) -> Option<Self> {
        let started = Arc::new(OnceLock::new());
        let report = Arc::clone(&started);
        let thread = thread::Builder::new().spawn(move || {
            report.get_or_init(|| (Instant::now(), File::open("/proc/thread-self/stat").ok()));
            knotfit_shim_wait_for_unit(asked.0);
        });
        Some(Self { asked, thread: thread.ok()?, started })
    }

    /// Waits until the thread is through, or is asleep after so long, and tells which.
    fn sleeps(&self, after: Duration) -> bool {
        while !self.thread.is_finished() {
            if self.is_asleep(after) {
                return !self.thread.is_finished();
            }
            thread::sleep(GLANCE);
        }
        false
    }

    fn is_asleep(&self, after: Duration) -> bool {
        let Some((start, file)) = self.started.get() else { return false };
        // The line begins "number (name) state", with a name of at most 15 bytes.
        let mut line = [0; 48];
        match file.as_ref().map(|file| file.read_at(&mut line, 0)) {
            Some(Ok(_)) => {
                start.elapsed() >= after && line.windows(4).any(|bytes| bytes == b") S ")
            }
            _ => start.elapsed() > PATIENCE,
        }
    }
}
