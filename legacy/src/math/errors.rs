//! The error system: what is printed, what stops the program, and what the latest call left.
//! Each thread has its own.

use std::cell::Cell;

use crate::fortran::units::{self, STANDARD_INPUT, STANDARD_OUTPUT};
use crate::fortran::{Out, Precision, count, guard, program, width};

/// An error's type and its number, which the manual writes as type/code.
#[derive(Clone, Copy, PartialEq)]
pub struct Code(i32, i32);

const NO_ERROR: Code = Code(0, 0);
const WARNING: i32 = 3;
const FATAL: i32 = 4;
const TERMINAL: i32 = 5;
/// Types 6 and 7 can be set, and never occur.
const TYPES: usize = 7;

/// A size, an order or a flag makes no sense.
pub const SENSELESS: Code = Code(TERMINAL, 1);
/// Our code for a failure that has none in the original, such as NaN among the data.
const CANNOT_COMPUTE: Code = Code(TERMINAL, 2);

pub const fn fatal(code: i32) -> Code {
    Code(FATAL, code)
}

/// Why a routine gave up.
pub struct Fault {
    code: Code,
    message: String,
}

impl Fault {
    pub fn new(code: Code, message: String) -> Self {
        Self { code, message }
    }
}

impl From<knotfit::Error> for Fault {
    fn from(error: knotfit::Error) -> Self {
        Self::new(CANNOT_COMPUTE, error.to_string())
    }
}

pub type Outcome<T = ()> = Result<T, Fault>;

/// A routine as the caller knows it.
pub struct Routine(pub &'static str);

/// Whether to print, or to stop, for each type from 1 on.
type Actions = [bool; TYPES];
const PRINTS: Actions = [false, false, true, true, true, true, true];
const STOPS: Actions = [false, false, false, true, true, false, true];

const ERSET: Routine = Routine("erset");
const UMACH: Routine = Routine("umach");

thread_local! {
    /// The latest routine, and what it has signalled.
    static LATEST: Cell<(&'static Routine, Code)> = const { Cell::new((&ERSET, NO_ERROR)) };
    static SETTINGS: Cell<[Actions; 2]> = const { Cell::new([PRINTS, STOPS]) };
    /// The units of input, of output and of errors.
    static UNITS: Cell<[i32; 3]> =
        const { Cell::new([STANDARD_INPUT, STANDARD_OUTPUT, STANDARD_OUTPUT]) };
}

/// Notes that a routine has been called, and has signalled nothing so far.
#[inline(always)]
pub fn begin(routine: &'static Routine) {
    LATEST.set((routine, NO_ERROR));
}

/// Runs a routine. A function that fails, and may go on, returns 0.
#[inline(always)]
pub fn run<T: Default>(routine: &'static Routine, body: impl FnOnce() -> Outcome<T>) -> T {
    begin(routine);
    guard(body).unwrap_or_else(|fault| {
        signal(fault.code, || fault.message);
        T::default()
    })
}

/// Signals a warning from the running routine, which then goes on.
pub fn warn(code: i32, message: impl FnOnce() -> String) {
    signal(Code(WARNING, code), message);
}

/// Warns if a condition number leaves less than one digit of the caller's precision.
pub fn warn_if_ill_conditioned<R: Precision>(code: i32, condition: f64) {
    if condition * R::EPSILON > 0.1 {
        warn(code, || format!("the condition number is {condition:.1e}; no digit may be correct"));
    }
}

#[cold]
fn signal(code: Code, message: impl FnOnce() -> String) {
    let (Code(kind, number), (routine, _)) = (code, LATEST.get());
    LATEST.set((routine, code));
    let [prints, stops] = SETTINGS.get().map(|actions| actions[count(kind) - 1]);
    if prints {
        let class = ["WARNING", "FATAL", "TERMINAL"][count(kind - WARNING)];
        let name = routine.0.to_uppercase();
        let text = format!(" *** {class} ERROR {number} from {name}: {}", message());
        let [.., error_unit] = UNITS.get();
        units::print(error_unit, &width::advised(&text, " *** "));
    }
    if stops {
        program::stop(1);
    }
}

/// Sets whether errors of type `iersvr`, or of all types if it is 0, are printed and whether they
/// stop the program: 0 no, 1 yes, -1 as before, 2 the default.
pub fn erset(iersvr: i32, ipact: i32, isact: i32) {
    let actions = [ipact, isact];
    if !(0..=TYPES as i32).contains(&iersvr) || actions.iter().any(|a| !(-1..=2).contains(a)) {
        let message = format!("({iersvr}, {ipact}, {isact}) must be in 0..7, -1..2 and -1..2");
        return run(&ERSET, || Err(Fault::new(SENSELESS, message)));
    }
    let types = if iersvr == 0 { 0..TYPES } else { count(iersvr) - 1..count(iersvr) };
    let mut settings = SETTINGS.get();
    for ((setting, defaults), action) in settings.iter_mut().zip([PRINTS, STOPS]).zip(actions) {
        for i in types.clone().filter(|_| action != -1) {
            setting[i] = if action == 2 { defaults[i] } else { action == 1 };
        }
    }
    SETTINGS.set(settings);
}

/// The code that this thread's latest MATH/LIBRARY call left, or 0.
pub fn iercd() -> i32 {
    LATEST.get().1.1
}

/// The type of that error, or 0. Pass 1 for `iopt`.
pub fn n1rty(_iopt: i32) -> i32 {
    LATEST.get().1.0
}

/// `n` = 1, 2 or 3 returns the unit of input, of output or of errors in `nunit`, and -`n` sets it.
pub fn umach(n: i32, nunit: Out<i32>) {
    let mut units = UNITS.get();
    match units.get_mut((n.unsigned_abs() as usize).wrapping_sub(1)) {
        Some(unit) if n > 0 => nunit.store(*unit),
        Some(unit) => *unit = nunit.load(),
        None => run(&UMACH, || {
            Err(Fault::new(SENSELESS, format!("N is {n}, not 1, 2, 3 or their negative")))
        }),
    }
    UNITS.set(units);
}

/// Does nothing: the routines need no workspace from the program.
pub fn iwkin(_nsu: i32) {}
