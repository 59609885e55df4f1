//! Printing, in order with the calling program's own output.

use std::cell::Cell;
use std::ffi::{c_char, c_int};

use super::probe;

unsafe extern "C" {
    safe fn knotfit_shim_has_units() -> c_int;
    safe fn knotfit_shim_in_formatted_statement() -> c_int;
    fn knotfit_shim_write_unit(unit: c_int, line: *const c_char, length: usize) -> c_int;
    fn knotfit_shim_write_stream(unit: c_int, line: *const c_char, length: usize);
}

/// The unit of `READ *`.
pub const STANDARD_INPUT: i32 = 5;
/// The unit of `PRINT` and `WRITE (*, …)`.
pub const STANDARD_OUTPUT: i32 = 6;

thread_local! {
    /// A unit that refused its latest line although no formatted statement was under way. It is
    /// probably unformatted, and not worth waiting for.
    static REFUSING: Cell<Option<i32>> = const { Cell::new(None) };
}

/// Writes each line of `text` as a record of a Fortran unit. If the program has no such unit, or
/// has called us from a statement on that very unit, it goes to C's standard output.
pub fn print(unit: i32, text: &str) {
    let inside = knotfit_shim_in_formatted_statement() != 0;
    let has_refused = REFUSING.get() == Some(unit);
    let patient = !inside && !has_refused;
    let mut takes_lines = knotfit_shim_has_units() != 0 && probe::is_free(unit, patient);
    for line in text.lines() {
        let (start, length) = (line.as_ptr().cast(), line.len());
        // SAFETY (both): the pointer and the length describe `line`.
        takes_lines = takes_lines && unsafe { knotfit_shim_write_unit(unit, start, length) } != 0;
        if !takes_lines {
            unsafe { knotfit_shim_write_stream(unit, start, length) };
        }
    }
    if takes_lines && has_refused {
        REFUSING.set(None);
    } else if !takes_lines && !inside {
        REFUSING.set(Some(unit));
    }
}
