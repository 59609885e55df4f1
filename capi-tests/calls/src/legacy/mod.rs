//! Sequences of calls of the legacy routines, in double precision.

extern crate knotfit_legacy;

use std::cell::Cell;
use std::ffi::c_void;
use std::fmt::{self, Debug};

use crate::Source;
use crate::watch::{self, assert_finite};

/// Calls a routine by its symbol, with each argument by reference, and gives what it returns.
macro_rules! raw {
    ($routine:ident($($argument:ident)*) $(-> $result:ty)?) => {{
        unsafe extern "C" {
            fn $routine($($argument: *mut std::ffi::c_void),*) $(-> $result)?;
        }
        // SAFETY: each argument holds what the routine is documented to use.
        unsafe { $routine($($crate::legacy::Reference::address(&mut $argument)),*) }
    }};
}

/// Calls a routine, checks its outputs, and says whether it succeeded. `$status` says where it
/// reports, and the value of a function counts as an output.
macro_rules! routine {
    ($caller:expr, $status:ident, $routine:ident($($argument:expr),*) $(-> $result:ty)?) => {
        routine!(@ $caller, $status, $routine [$($result)?] [] $($argument,)*)
    };
    (@ $caller:expr, $status:ident, $routine:ident $result:tt [$($bound:ident)*]
        $next:expr, $($rest:expr,)*) => {{
        let mut argument = $next;
        routine!(@ $caller, $status, $routine $result [$($bound)* argument] $($rest,)*)
    }};
    (@ $caller:expr, $status:ident, $routine:ident [$($result:ty)?] [$($bound:ident)*]) => {{
        use $crate::legacy::Reference;
        let name = stringify!($routine);
        $caller.spoil(&mut [$(&mut $bound),*]);
        $crate::watch::announce(name, &[$(&$bound),*]);
        $caller.flag.set(1);
        let before = [$($bound.output()),*].concat();
        let _value = $crate::watch::run(|| raw!($routine($($bound)*) $(-> $result)?));
        let mut stored = $crate::legacy::changes(&before, &[$($bound.output()),*].concat());
        stored.extend::<&[f64]>(&[$(<$result>::clone(&_value))?]);
        $caller.conclude(name, $crate::legacy::Status::$status, &stored)
    }};
}

mod edition9;
mod fxdknt;
mod math;
mod nag;

/// Makes a sequence of calls.
pub fn run(bytes: &[u8]) {
    let caller = Caller::new(bytes, 0);
    if caller.source.one_in(32) {
        return caller.fxdknt();
    }
    for _ in (0..8).take_while(|_| !caller.source.is_spent()) {
        caller.source.pick(&Caller::FAMILIES)(&caller);
    }
}

/// Calls every routine but FXDKNT, whose sizes are fixed, with tame input of about this size.
pub fn run_large(size: usize) {
    let caller = Caller::new(&[], size);
    Caller::FAMILIES.iter().for_each(|family| family(&caller));
}

/// An argument that goes by reference.
trait Reference: Debug {
    fn address(&mut self) -> *mut c_void;

    /// Makes a size or a flag smaller, which no array can be too short for.
    fn spoil(&mut self, _: &Source) {}

    /// What the routine may change.
    fn output(&self) -> Vec<f64> {
        Vec::new()
    }
}

impl Reference for i32 {
    fn address(&mut self) -> *mut c_void {
        (&raw mut *self).cast()
    }

    fn spoil(&mut self, source: &Source) {
        *self = source.pick(&[self.saturating_sub(1), 1, 0, -1, i32::MIN]).min(*self);
    }
}

impl Reference for f64 {
    fn address(&mut self) -> *mut c_void {
        (&raw mut *self).cast()
    }
}

impl<T: Debug> Reference for &Vec<T> {
    fn address(&mut self) -> *mut c_void {
        self.as_ptr().cast_mut().cast()
    }
}

impl Reference for &Cell<i32> {
    fn address(&mut self) -> *mut c_void {
        self.as_ptr().cast()
    }
}

/// An array that a routine may write to, with one entry more that it must leave alone.
struct Array<T>(Vec<Cell<T>>);

const UNTOUCHED: i16 = -12345;

impl<T: Copy + PartialEq + From<i16>> Array<T> {
    fn of(values: &[T]) -> Self {
        Self(values.iter().copied().chain([UNTOUCHED.into()]).map(Cell::new).collect())
    }

    fn values(&self) -> Vec<T> {
        let mut values: Vec<_> = self.0.iter().map(Cell::get).collect();
        assert!(values.pop() == Some(UNTOUCHED.into()), "a routine wrote beyond its array");
        values
    }
}

fn zeros(n: i32) -> Array<f64> {
    Array::of(&vec![0.0; n as usize])
}

impl<T: Copy + Debug + PartialEq + From<i16> + Into<f64>> Reference for &Array<T> {
    fn address(&mut self) -> *mut c_void {
        self.0.as_ptr().cast_mut().cast()
    }

    fn output(&self) -> Vec<f64> {
        self.values().into_iter().map(Into::into).collect()
    }
}

impl<T: Copy + Debug + PartialEq + From<i16>> Debug for Array<T> {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let values = self.values();
        if values.iter().all(|&v| v == 0.into()) { f.write_str("out") } else { values.fmt(f) }
    }
}

/// The entries that differ from what they were.
fn changes(before: &[f64], after: &[f64]) -> Vec<f64> {
    let changed = after.iter().zip(before).filter(|(new, old)| new.to_bits() != old.to_bits());
    changed.map(|(&new, _)| new).collect()
}

/// Where a routine reports.
#[derive(Clone, Copy, PartialEq)]
enum Status {
    /// Edition 9's IER, in which a code up to 128 is a warning.
    Ier,
    /// MATH/LIBRARY's error system, in which a type up to 3 is a warning.
    System,
    /// NAG's IFAIL.
    Ifail,
}

/// A program that has asked every library to be silent and to return.
struct Caller<'a> {
    source: Source<'a>,
    /// IER or IFAIL.
    flag: Cell<i32>,
    /// What is added to the numbers of points and of knots.
    size: usize,
}

impl<'a> Caller<'a> {
    const FAMILIES: [fn(&Self); 13] = [
        Self::edition9_fits,
        Self::edition9_interpolants,
        Self::edition9_surfaces,
        Self::math_fits,
        Self::math_interpolants,
        Self::math_cubics,
        Self::math_surfaces,
        Self::math_solids,
        Self::nag_curves,
        Self::nag_smoothing,
        Self::nag_hermite,
        Self::nag_grids,
        Self::nag_surfaces,
    ];

    fn new(bytes: &'a [u8], size: usize) -> Self {
        watch::prepare();
        let [mut level, mut old, mut types, mut prints, mut stops] = [0; 5];
        raw!(uerset_(level old));
        raw!(erset_(types prints stops));
        Self { source: Source::new(bytes), flag: Cell::new(0), size }
    }

    /// A number from `least` on, as Fortran's and as Rust's.
    fn count(&self, least: usize, more: usize) -> (i32, usize) {
        let n = least + self.source.below(more + 1);
        (n as i32, n)
    }

    fn spoil(&self, arguments: &mut [&mut dyn Reference]) {
        if self.source.is_wild() {
            arguments[self.source.below(arguments.len())].spoil(&self.source);
        }
    }

    fn conclude(&self, name: &str, status: Status, outputs: &[f64]) -> bool {
        let (mut option, flag) = (1, self.flag.get());
        let (kind, code) = (raw!(n1rty_(option) -> i32), raw!(iercd_() -> i32));
        let (code, succeeded, out_of_memory) = match status {
            Status::Ier => (flag, flag <= 128, flag == 255),
            Status::System => (10 * code + kind, kind <= 3, (kind, code) == (5, 2)),
            Status::Ifail => (flag, flag == 0, flag == -999),
        };
        assert_finite(name, if succeeded { outputs } else { &[] });
        watch::conclude(name, if succeeded { 0 } else { code }, out_of_memory);
        succeeded
    }
}
