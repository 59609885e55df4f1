//! Starting and joining threads, without harm from the host's signals and cancellations.

use std::ffi::c_int;

/// While this lives, a `pthread_cancel` of this thread waits. It would unwind through frames that
/// must not be unwound, and leave workers behind. Hold one around every cancellation point.
pub(crate) struct Uncancellable(c_int);

impl Uncancellable {
    pub fn new() -> Self {
        /// The value of `PTHREAD_CANCEL_DISABLE`, which the libc crate lacks.
        const DISABLE: c_int = if cfg!(target_vendor = "apple") { 0 } else { 1 };
        Self(replace_cancel_state(DISABLE))
    }
}

impl Drop for Uncancellable {
    fn drop(&mut self) {
        replace_cancel_state(self.0);
    }
}

#[cfg(all(unix, not(target_os = "android")))]
fn replace_cancel_state(mut state: c_int) -> c_int {
    unsafe extern "C" {
        safe fn pthread_setcancelstate(state: c_int, old: &mut c_int) -> c_int;
    }
    pthread_setcancelstate(state, &mut state);
    state
}

#[cfg(not(all(unix, not(target_os = "android"))))]
fn replace_cancel_state(state: c_int) -> c_int {
    state
}

/// Runs `start` with signals blocked. The threads that it starts inherit that, and so leave the
/// host's signals to the host's threads. A fault belongs to the thread that causes it.
#[cfg(unix)]
fn without_signals(start: impl FnOnce()) {
    use libc::{SIGBUS, SIGFPE, SIGILL, SIGSEGV, SIGSYS, SIGTRAP};

    let [mut blocked, mut before] = [std::mem::MaybeUninit::uninit(); 2];
    // SAFETY: each set is written before it is read.
    unsafe {
        libc::sigfillset(blocked.as_mut_ptr());
        for fault in [SIGBUS, SIGFPE, SIGILL, SIGSEGV, SIGSYS, SIGTRAP] {
            libc::sigdelset(blocked.as_mut_ptr(), fault);
        }
        libc::pthread_sigmask(libc::SIG_BLOCK, blocked.as_ptr(), before.as_mut_ptr());
        start();
        libc::pthread_sigmask(libc::SIG_SETMASK, before.as_ptr(), std::ptr::null_mut());
    }
}

/// Calls `work` on this thread and on up to `threads − 1` others, and waits for them all. A
/// thread that cannot be started leaves its share to the rest.
///
/// The standard library's threads would leave a handle and a destructor in the caller's
/// thread. Those show as a leak, and keep `dlclose` from unloading us. POSIX threads do not.
#[cfg(unix)]
pub(super) fn run_on(threads: usize, work: &(dyn Fn() + Sync)) {
    use std::ffi::c_void;
    use std::mem::MaybeUninit;
    use std::panic::{self, AssertUnwindSafe};
    use std::ptr;
    use std::sync::Mutex;

    type Work<'a> = &'a (dyn Fn() + Sync);

    extern "C" fn start(job: *mut c_void) -> *mut c_void {
        // SAFETY: this is the `job` below, which outlives the thread.
        unsafe { (*job.cast::<Work>())() };
        ptr::null_mut()
    }

    let panicked = Mutex::new(None);
    let job: Work = &|| {
        if let (Err(panic), Ok(mut first)) =
            (panic::catch_unwind(AssertUnwindSafe(work)), panicked.lock())
        {
            first.get_or_insert(panic);
        }
    };
    let mut started = Vec::with_capacity(threads);
    let _uncancellable = Uncancellable::new();
    without_signals(|| {
        for _ in 1..threads {
            let mut thread = MaybeUninit::uninit();
            let argument = (&raw const job).cast_mut().cast();
            // SAFETY: `job` never unwinds, so every thread is joined before it goes out of scope.
            if unsafe { libc::pthread_create(thread.as_mut_ptr(), ptr::null(), start, argument) }
                == 0
            {
                started.push(thread);
            }
        }
    });
    job();
    for thread in started {
        // SAFETY: `pthread_create` wrote this identifier, and it is joined once.
        unsafe { libc::pthread_join(thread.assume_init(), ptr::null_mut()) };
    }
    if let Ok(Some(panic)) = panicked.into_inner() {
        panic::resume_unwind(panic);
    }
}

/// Calls `work` on this thread and on up to `threads − 1` others, and waits for them all.
#[cfg(not(unix))]
pub(super) fn run_on(threads: usize, work: &(dyn Fn() + Sync)) {
    let job = || {
        // Here a thread does not inherit it.
        crate::environment::enter();
        work();
    };
    std::thread::scope(|scope| {
        for _ in 1..threads {
            drop(std::thread::Builder::new().spawn_scoped(scope, job));
        }
        work();
    });
}
