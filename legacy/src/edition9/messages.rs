//! UERTST and its settings, which each thread has for itself.

use std::cell::Cell;

use crate::fortran::units::{self, STANDARD_INPUT, STANDARD_OUTPUT};
use crate::fortran::{In, Out, program};

const PRINT_ALL: i32 = 4;

thread_local! {
    static LEVEL: Cell<i32> = const { Cell::new(PRINT_ALL) };
    static INPUT_UNIT: Cell<i32> = const { Cell::new(STANDARD_INPUT) };
    static MESSAGE_UNIT: Cell<i32> = const { Cell::new(STANDARD_OUTPUT) };
}

/// The class of a code, if the print level admits it.
fn printed_class(ier: i32) -> Option<&'static str> {
    let (level, class) = match ier {
        129.. => (1, "TERMINAL"),
        65..=128 => (2, "WARNING WITH FIX"),
        33..=64 => (3, "WARNING"),
        _ => (PRINT_ALL, "UNDEFINED"),
    };
    (LEVEL.get() >= level).then_some(class)
}

/// Prints a line with the class of `ier`, its value and the six characters of `name`.
pub fn uertst(ier: i32, name: In<u8>) {
    if let Some(class) = printed_class(ier) {
        let name = program::name(name);
        let line = format!(" *** {class} ERROR (IER = {ier:3}) FROM ROUTINE {name}");
        units::print(program::message_unit(), &line);
    }
}

/// Adds the reason to the message for `ier`.
pub(super) fn explain(ier: i32, reason: &str) {
    if printed_class(ier).is_some() {
        units::print(program::message_unit(), &format!(" *** {reason}"));
    }
}

/// Sets the print level, from 0 (nothing) to 4 (everything), and returns the previous one.
pub fn uerset(level: i32, levold: Out<i32>) {
    levold.store(LEVEL.replace(if (0..=PRINT_ALL).contains(&level) { level } else { PRINT_ALL }));
}

/// `iopt` 1 returns the input and message units, 2 sets the first and 3 sets the second.
pub fn ugetio(iopt: i32, nin: Out<i32>, nout: Out<i32>) {
    match iopt {
        1 => {
            nin.store(INPUT_UNIT.get());
            nout.store(MESSAGE_UNIT.get());
        }
        2 => INPUT_UNIT.set(nin.load()),
        3 => MESSAGE_UNIT.set(nout.load()),
        _ => {}
    }
}
