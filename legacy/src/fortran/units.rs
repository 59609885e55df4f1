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

/// A unit that has taken this many lines in a row is the program's log, which only a formatted
/// statement would hold. Outside those it is not probed again, since a probe costs many lines' time.
const TRUSTED_AFTER: usize = 64;

thread_local! {
    /// The latest unit, and the lines that it has taken in a row.
    static TAKEN: Cell<(i32, usize)> = const { Cell::new((STANDARD_OUTPUT, 0)) };
}

/// Writes each line of `text` as a record of a Fortran unit. If the program has no such unit, or
/// has called us from a statement on that very unit, it goes to C's standard output.
pub fn print(unit: i32, text: &str) {
    let (latest, taken) = TAKEN.get();
    let mut taken = if latest == unit { taken } else { 0 };
    let inside = knotfit_shim_in_formatted_statement() != 0;
    let is_trusted = taken >= TRUSTED_AFTER && !inside;
    let is_free = knotfit_shim_has_units() != 0 && (is_trusted || probe::is_free(unit, inside));
    for line in text.lines() {
        let (start, length) = (line.as_ptr().cast(), line.len());
        // SAFETY (both): the pointer and the length describe `line`.
        if is_free && unsafe { knotfit_shim_write_unit(unit, start, length) } != 0 {
            taken += 1;
        } else {
            unsafe { knotfit_shim_write_stream(unit, start, length) };
            taken = 0;
        }
    }
    TAKEN.set((unit, taken));
}
