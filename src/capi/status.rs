//! Status codes and the message of the latest error.

use std::cell::RefCell;
use std::ffi::c_char;
use std::io::Write;

use crate::Error;

/// The outcome of a call: `KNOTFIT_OK`, or a `KNOTFIT_ERROR_*` code that `knotfit_last_error`
/// explains. Later releases may add codes.
pub type knotfit_status = i32;

/// Success.
pub const KNOTFIT_OK: knotfit_status = 0;
/// A required pointer is null.
pub const KNOTFIT_ERROR_NULL_POINTER: knotfit_status = 1;
/// An argument, a length or a setting is out of range.
pub const KNOTFIT_ERROR_INVALID_ARGUMENT: knotfit_status = 2;
/// A point or a weight is unusable.
pub const KNOTFIT_ERROR_INVALID_DATA: knotfit_status = 3;
/// A knot is not finite, lies outside the domain or is repeated too often.
pub const KNOTFIT_ERROR_INVALID_KNOTS: knotfit_status = 4;
/// The data do not determine the spline.
pub const KNOTFIT_ERROR_UNDETERMINED: knotfit_status = 5;
/// `capacity` is too small; `*count` says what is needed.
pub const KNOTFIT_ERROR_BUFFER_TOO_SMALL: knotfit_status = 6;
/// Memory ran out.
pub const KNOTFIT_ERROR_OUT_OF_MEMORY: knotfit_status = 7;
/// The call cannot honour a setting, or the combination is not offered.
pub const KNOTFIT_ERROR_UNSUPPORTED: knotfit_status = 8;
/// The constraints contradict each other.
pub const KNOTFIT_ERROR_INFEASIBLE: knotfit_status = 9;
/// A requested error level cannot be reached.
pub const KNOTFIT_ERROR_TARGET_NOT_MET: knotfit_status = 10;
/// A point lies outside the domain of a spline that does not extrapolate.
pub const KNOTFIT_ERROR_OUT_OF_DOMAIN: knotfit_status = 11;
/// A result is beyond the range or the precision of a double.
pub const KNOTFIT_ERROR_NUMERICAL: knotfit_status = 12;
/// A function supplied by the caller failed.
pub const KNOTFIT_ERROR_CALLBACK: knotfit_status = 13;
/// Imported state or saved text is damaged, or comes from a later release.
pub const KNOTFIT_ERROR_INVALID_FORMAT: knotfit_status = 14;
/// A fault in the library; please report it.
pub const KNOTFIT_ERROR_INTERNAL: knotfit_status = 15;

/// Room for any message. Being fixed, it needs neither allocation nor a destructor, which
/// would keep the library from being unloaded.
const MESSAGE_CAPACITY: usize = 768;

thread_local! {
    static MESSAGE: RefCell<[u8; MESSAGE_CAPACITY]> = const { RefCell::new([0; MESSAGE_CAPACITY]) };
}

/// Keeps an error's message for this thread, and returns its code.
pub(super) fn record(error: &Error) -> knotfit_status {
    MESSAGE.with_borrow_mut(|message| {
        message.fill(0);
        // Writing fails only by running out of room, and then the message is cut short.
        let _ = write!(&mut message[..MESSAGE_CAPACITY - 1], "{error}");
    });
    match error {
        Error::NullPointer(_) => KNOTFIT_ERROR_NULL_POINTER,
        Error::InvalidArgument(_) => KNOTFIT_ERROR_INVALID_ARGUMENT,
        Error::InvalidData(_) => KNOTFIT_ERROR_INVALID_DATA,
        Error::InvalidKnots(_) => KNOTFIT_ERROR_INVALID_KNOTS,
        Error::Undetermined(_) => KNOTFIT_ERROR_UNDETERMINED,
        Error::BufferTooSmall(_) => KNOTFIT_ERROR_BUFFER_TOO_SMALL,
        Error::OutOfMemory { .. } => KNOTFIT_ERROR_OUT_OF_MEMORY,
        Error::Unsupported(_) => KNOTFIT_ERROR_UNSUPPORTED,
        Error::Infeasible(_) => KNOTFIT_ERROR_INFEASIBLE,
        Error::TargetNotMet(_) => KNOTFIT_ERROR_TARGET_NOT_MET,
        Error::OutOfDomain(_) => KNOTFIT_ERROR_OUT_OF_DOMAIN,
        Error::Numerical(_) => KNOTFIT_ERROR_NUMERICAL,
        Error::Callback(_) => KNOTFIT_ERROR_CALLBACK,
        Error::InvalidFormat(_) => KNOTFIT_ERROR_INVALID_FORMAT,
        Error::Internal(_) => KNOTFIT_ERROR_INTERNAL,
    }
}

/// The message of this thread's latest failed call, or "" if none has failed. Never null.
/// The library owns the text, and the thread's next failure overwrites it.
#[unsafe(no_mangle)]
pub extern "C" fn knotfit_last_error() -> *const c_char {
    MESSAGE.with(|message| message.as_ptr().cast())
}

/// What a status means, in a few words. Never null, even for an unknown code. The text is constant,
/// so it serves callers that may be on another thread by the time they could ask for
/// `knotfit_last_error`, as goroutines and the tasks of a thread pool may.
#[unsafe(no_mangle)]
pub extern "C" fn knotfit_status_text(status: knotfit_status) -> *const c_char {
    let text = match status {
        KNOTFIT_OK => c"success",
        KNOTFIT_ERROR_NULL_POINTER => c"a required pointer is null",
        KNOTFIT_ERROR_INVALID_ARGUMENT => c"an argument, a length or a setting is out of range",
        KNOTFIT_ERROR_INVALID_DATA => c"a point or a weight is unusable",
        KNOTFIT_ERROR_INVALID_KNOTS => c"a knot is not finite, not interior or repeated too often",
        KNOTFIT_ERROR_UNDETERMINED => c"the data do not determine the spline",
        KNOTFIT_ERROR_BUFFER_TOO_SMALL => c"the buffer is too small for the result",
        KNOTFIT_ERROR_OUT_OF_MEMORY => c"out of memory",
        KNOTFIT_ERROR_UNSUPPORTED => c"the call cannot honour a setting, or is not offered",
        KNOTFIT_ERROR_INFEASIBLE => c"the constraints contradict each other",
        KNOTFIT_ERROR_TARGET_NOT_MET => c"the requested error level cannot be reached",
        KNOTFIT_ERROR_OUT_OF_DOMAIN => c"a point lies outside the domain",
        KNOTFIT_ERROR_NUMERICAL => c"a result is beyond the range or the precision of its type",
        KNOTFIT_ERROR_CALLBACK => c"the caller's function failed",
        KNOTFIT_ERROR_INVALID_FORMAT => c"the saved data are damaged, or from a later release",
        KNOTFIT_ERROR_INTERNAL => c"internal error; please report it",
        _ => c"unknown status",
    };
    text.as_ptr()
}

/// The release of the library in use, as "major.minor.patch". The library owns the text.
#[unsafe(no_mangle)]
pub extern "C" fn knotfit_version() -> *const c_char {
    concat!(env!("CARGO_PKG_VERSION"), "\0").as_ptr().cast()
}
