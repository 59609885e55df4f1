//! Whether a Fortran unit can be written without hanging.
//!
//! In `PRINT *, F(X)` the statement holds the lock of its unit while F runs, and a second
//! statement on that unit waits for ever. libgfortran has no call that tests the lock. So another
//! thread asks for it, and we watch whether that thread gets through or falls asleep. Starting a
//! thread takes as long as dozens of lines, so it stays for as long as messages keep coming.

use std::cell::Cell;
use std::ffi::c_int;
use std::path::{Path, PathBuf};
use std::sync::atomic::Ordering::SeqCst;
use std::sync::atomic::{AtomicBool, AtomicUsize};
use std::sync::{Arc, Condvar, Mutex, MutexGuard, Once, OnceLock, PoisonError};
use std::thread::{self, JoinHandle};
use std::time::{Duration, Instant};
use std::{fs, mem};

type Handler = extern "C" fn();

unsafe extern "C" {
    safe fn knotfit_shim_wait_for_unit(unit: c_int);
    safe fn knotfit_shim_block_signals();
    safe fn knotfit_shim_restore_signals();
    safe fn knotfit_shim_processor() -> c_int;
    safe fn knotfit_shim_stay_on(processor: c_int);
    safe fn knotfit_shim_at_exit(handler: Handler);
    safe fn knotfit_shim_at_fork(before: Handler, in_parent: Handler, in_child: Handler);
}

/// The time between two looks at a probe that may well be stuck.
const GLANCE: Duration = Duration::from_micros(10);

/// The same for one that should get through. A timer that is due before the system's next tick
/// costs more to set than the probe does.
const LONG_GLANCE: Duration = Duration::from_millis(5);

/// Another thread's statement has this long to end: several time slices of a busy machine.
const PATIENCE: Duration = Duration::from_millis(50);

/// Where the system does not say whether a thread sleeps, one that takes this long is taken to.
const OVERDUE: Duration = Duration::from_millis(10);

/// A probe without work ends after this long, beside which starting another costs nothing.
const IDLE: Duration = Duration::from_millis(100);

/// The probes that no thread is using: idle, ended, or waiting for a statement to end.
static SPARE: Mutex<Vec<Probe>> = Mutex::new(Vec::new());

/// At most the number of this process's threads that are probes.
static RUNNING: AtomicUsize = AtomicUsize::new(0);

thread_local! {
    /// The lock of [`SPARE`], while this thread forks.
    static FORKING: Cell<Option<MutexGuard<'static, Vec<Probe>>>> = const { Cell::new(None) };
}

/// Whether no statement holds the unit. If we are `patient` and the program has other threads, a
/// statement that does is probably theirs, and is given a moment to end.
pub fn is_free(unit: i32, patient: bool) -> bool {
    loop {
        let Some(probe) = take_spare(unit).or_else(Probe::start) else { return false };
        // An answer to an earlier question says nothing about now.
        let was_free = probe.gets_through(patient);
        if was_free && !probe.ask(unit) {
            probe.dismiss();
            continue;
        }
        let is_free = was_free && probe.gets_through(patient);
        lock(&SPARE).push(probe);
        return is_free;
    }
}

fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

/// The probe that still waits for this unit, or else any that is not waiting.
fn take_spare(unit: i32) -> Option<Probe> {
    let mut spare = lock(&SPARE);
    let asked = |probe: &Probe| lock(&probe.shared.state).unit();
    let waiting = spare.iter().position(|probe| asked(probe) == Some(unit));
    let i = waiting.or_else(|| spare.iter().rposition(|probe| asked(probe).is_none()))?;
    Some(spare.remove(i))
}

/// Ends every probe but those asleep at a lock. None may be at work in libgfortran while that
/// shuts down or is copied by `fork`, nor in our code when that is unloaded.
extern "C" fn settle() {
    let probes = mem::take(&mut *lock(&SPARE));
    for probe in probes {
        if probe.gets_through(false) { probe.dismiss() } else { lock(&SPARE).push(probe) }
    }
}

extern "C" fn before_fork() {
    settle();
    _ = FORKING.try_with(|held| held.set(Some(lock(&SPARE))));
}

extern "C" fn in_parent() {
    _ = FORKING.try_with(Cell::take);
}

/// The child has none of the threads.
extern "C" fn in_child() {
    in_parent();
    lock(&SPARE).drain(..).for_each(mem::forget);
    RUNNING.store(0, SeqCst);
}

/// A thread that takes the lock of each unit that it is asked about, and gives it back.
struct Probe {
    thread: JoinHandle<()>,
    shared: Arc<Shared>,
}

/// A channel would do, but leaves a handle in the program's thread that shows as a leak.
#[derive(Default)]
struct Shared {
    state: Mutex<State>,
    changed: Condvar,
    is_in_libgfortran: AtomicBool,
    /// The file in which Linux gives the thread's state.
    status: OnceLock<PathBuf>,
}

#[derive(Clone, Copy, Default, PartialEq)]
enum State {
    #[default]
    Idle,
    /// About a unit, by a thread that leaves this processor free while it waits.
    Asked {
        unit: i32,
        processor: c_int,
    },
    Ended,
}

impl State {
    fn unit(self) -> Option<i32> {
        if let Self::Asked { unit, .. } = self { Some(unit) } else { None }
    }
}

impl Shared {
    /// Changes the state unless the thread has ended, and tells whether it could.
    fn change(&self, new: State) -> bool {
        let mut state = lock(&self.state);
        let is_running = *state != State::Ended;
        if is_running {
            *state = new;
        }
        drop(state);
        self.changed.notify_one();
        is_running
    }

    fn wait_while(&self, holds: impl Fn(State) -> bool, limit: Duration) -> MutexGuard<'_, State> {
        let waited = self.changed.wait_timeout_while(lock(&self.state), limit, |now| holds(*now));
        waited.unwrap_or_else(PoisonError::into_inner).0
    }

    /// The work of a probe's thread.
    fn answer(&self) {
        RUNNING.fetch_add(1, SeqCst);
        if let Ok(task) = fs::read_link("/proc/thread-self") {
            self.status.get_or_init(|| Path::new("/proc").join(task).join("stat"));
        }
        loop {
            let mut state = self.wait_while(|state| state == State::Idle, IDLE);
            let State::Asked { unit, processor } = *state else {
                *state = State::Ended;
                break;
            };
            drop(state);
            knotfit_shim_stay_on(processor);
            self.is_in_libgfortran.store(true, SeqCst);
            knotfit_shim_wait_for_unit(unit);
            self.is_in_libgfortran.store(false, SeqCst);
            self.change(State::Idle);
        }
        RUNNING.fetch_sub(1, SeqCst);
    }
}

impl Probe {
    fn start() -> Option<Self> {
        static HANDLERS: Once = Once::new();
        HANDLERS.call_once(|| {
            knotfit_shim_at_exit(settle);
            knotfit_shim_at_fork(before_fork, in_parent, in_child);
        });
        let shared = Arc::new(Shared::default());
        let theirs = Arc::clone(&shared);
        // The thread inherits this, and so leaves the program's signals to the program.
        knotfit_shim_block_signals();
        let thread = thread::Builder::new().spawn(move || theirs.answer());
        knotfit_shim_restore_signals();
        Some(Self { thread: thread.ok()?, shared })
    }

    /// Tells whether the thread is still there to be asked.
    fn ask(&self, unit: i32) -> bool {
        self.shared.change(State::Asked { unit, processor: knotfit_shim_processor() })
    }

    /// Waits until no answer is due, or until the thread is asleep at the lock, and tells which.
    fn gets_through(&self, patient: bool) -> bool {
        let (start, is_due) = (Instant::now(), |state: State| state.unit().is_some());
        let glance = if patient { LONG_GLANCE } else { GLANCE };
        while is_due(*self.shared.wait_while(is_due, glance)) {
            if self.is_stuck(start.elapsed(), patient) {
                return false;
            }
        }
        true
    }

    fn is_stuck(&self, waited: Duration, patient: bool) -> bool {
        let is_in_libgfortran = || self.shared.is_in_libgfortran.load(SeqCst);
        is_in_libgfortran() && {
            let (is_asleep, threads) = self.status().unwrap_or((waited > OVERDUE, usize::MAX));
            let is_alone = threads <= 1 + RUNNING.load(SeqCst);
            is_asleep && (!patient || is_alone || waited > PATIENCE) && is_in_libgfortran()
        }
    }

    /// Whether the thread sleeps, and how many threads the process has: fields 3 and 20 of a line
    /// whose second is a name in brackets.
    fn status(&self) -> Option<(bool, usize)> {
        let line = fs::read(self.shared.status.get()?).ok()?;
        let after_name = line.rsplit(|&byte| byte == b')').next()?;
        let mut fields = str::from_utf8(after_name).ok()?.split_whitespace();
        Some((fields.next()? == "S", fields.nth(16)?.parse().ok()?))
    }

    /// Ends a thread from which no answer is due.
    fn dismiss(self) {
        self.shared.change(State::Ended);
        _ = self.thread.join();
    }
}
