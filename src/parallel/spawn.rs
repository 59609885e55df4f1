//! Starting and joining threads.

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
    for _ in 1..threads {
        let mut thread = MaybeUninit::uninit();
        let argument = (&raw const job).cast_mut().cast();
        // SAFETY: `job` never unwinds, so every thread is joined before it goes out of scope.
        if unsafe { libc::pthread_create(thread.as_mut_ptr(), ptr::null(), start, argument) } == 0 {
            started.push(thread);
        }
    }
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
    std::thread::scope(|scope| {
        for _ in 1..threads {
            drop(std::thread::Builder::new().spawn_scoped(scope, work));
        }
        work();
    });
}
