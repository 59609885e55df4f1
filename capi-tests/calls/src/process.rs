//! Work in a child process, where an abort, an exit or a hang harms nothing.

use std::io::{self, Read};
use std::os::fd::AsRawFd;
use std::os::unix::process::ExitStatusExt;
use std::panic::{self, AssertUnwindSafe};
use std::process::ExitStatus;

/// A child that takes so many times its processor time by the clock is waiting for ever.
const MOST_CONTENTION: u32 = 10;

/// Forks. The child gets `None`, and the parent waits to learn how the child ended.
pub fn fork_and_wait() -> Option<ExitStatus> {
    fork().map(wait)
}

/// Ends a child, without the parent's exit handlers.
pub fn leave(success: bool) -> ! {
    // SAFETY: it takes no pointer.
    unsafe { libc::_exit((!success).into()) }
}

/// Runs `work` in a child with so many seconds of processor time. Returns what it wrote to
/// standard error, as an error if it panicked, crashed or ran out of time.
pub fn isolated(seconds: u32, work: impl FnOnce()) -> Result<String, String> {
    let (mut reader, writer) = io::pipe().unwrap();
    let Some(child) = fork() else {
        let limit =
            |most: u32| libc::rlimit { rlim_cur: most.into(), rlim_max: libc::RLIM_INFINITY };
        // SAFETY: the descriptor is open, and the pointers are to live values.
        unsafe {
            libc::dup2(writer.as_raw_fd(), libc::STDERR_FILENO);
            libc::setrlimit(libc::RLIMIT_CPU, &limit(seconds));
            libc::alarm(seconds * MOST_CONTENTION);
            libc::setrlimit(libc::RLIMIT_CORE, &libc::rlimit { rlim_cur: 0, rlim_max: 0 });
        }
        leave(panic::catch_unwind(AssertUnwindSafe(work)).is_ok())
    };
    drop(writer);
    let mut text = String::new();
    reader.read_to_string(&mut text).unwrap();
    match wait(child) {
        status if status.success() => Ok(text),
        status if status.signal().is_none() => Err(text),
        status => Err(format!("{} ended by {status}", text.trim_end())),
    }
}

fn fork() -> Option<libc::pid_t> {
    // SAFETY: the callers have no other thread at work, whose locks the child would inherit.
    let child = unsafe { libc::fork() };
    assert!(child >= 0, "fork: {}", io::Error::last_os_error());
    (child != 0).then_some(child)
}

fn wait(child: libc::pid_t) -> ExitStatus {
    let mut status = 0;
    // SAFETY: the pointer is to a live value.
    while unsafe { libc::waitpid(child, &mut status, 0) } != child {
        assert_eq!(io::Error::last_os_error().kind(), io::ErrorKind::Interrupted);
    }
    ExitStatus::from_raw(status)
}
