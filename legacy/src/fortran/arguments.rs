//! Arguments, which Fortran passes by reference.
//!
//! Old programs pass one array as both input and output, and constants in read-only memory. So
//! no reference or slice is ever formed to the caller's memory: entries are copied in and out.

use std::cell::Cell;
use std::ffi::c_void;
use std::hint::{black_box, select_unpredictable};
use std::ops::Range;

use crate::buffer;

/// The real type of the plain names.
#[cfg(feature = "r4")]
pub type Real = f32;
/// The real type of the plain names.
#[cfg(not(feature = "r4"))]
pub type Real = f64;

thread_local! {
    /// What [`In::search`] found last, in whatever array.
    static FOUND: Cell<usize> = const { Cell::new(0) };
}

/// A Fortran real type. Conversions can raise exceptions, so they belong inside the guard.
pub trait Precision: Copy + Default + PartialOrd + Into<f64> {
    /// The spacing of this type's values just above 1.
    const EPSILON: f64;

    /// The nearest value of this type.
    fn round(value: f64) -> Self;

    /// The same for a result, which must be finite if the routine is to succeed.
    #[inline]
    fn result(value: f64) -> Self {
        let result = Self::round(value);
        if !result.double().is_finite() {
            super::note_non_finite_result();
        }
        result
    }

    /// The same value as a double.
    fn double(self) -> f64 {
        self.into()
    }

    /// The next value of this type above `value`, which must be of this type.
    fn above(value: f64) -> f64;

    /// The next value of this type below `value`, which must be of this type.
    fn below(value: f64) -> f64 {
        -Self::above(-value)
    }

    /// What the caller will see of `value`.
    fn rounded(value: f64) -> f64 {
        Self::round(value).into()
    }
}

impl Precision for f32 {
    const EPSILON: f64 = f32::EPSILON as f64;

    fn round(value: f64) -> Self {
        value as f32
    }

    fn above(value: f64) -> f64 {
        (value as f32).next_up().into()
    }
}

impl Precision for f64 {
    const EPSILON: f64 = f64::EPSILON;

    fn round(value: f64) -> Self {
        value
    }

    fn above(value: f64) -> f64 {
        value.next_up()
    }
}

/// What a routine can take as an argument. A plain number is read on entry.
pub trait Argument {
    /// # Safety
    ///
    /// `address` must hold the type, and every entry that the routine is documented to use.
    /// The routines use no others, which is what makes [`In`] and [`Out`] safe to index.
    unsafe fn at(address: *mut c_void) -> Self;
}

/// An array that is only read, or a number that is not always needed.
#[derive(Clone, Copy)]
pub struct In<T>(*const T);

/// An array or a variable that is written, and perhaps read.
#[derive(Clone, Copy)]
pub struct Out<T>(*mut T);

impl<T> Argument for In<T> {
    unsafe fn at(address: *mut c_void) -> Self {
        Self(address.cast())
    }
}

impl<T> Argument for Out<T> {
    unsafe fn at(address: *mut c_void) -> Self {
        Self(address.cast())
    }
}

impl Argument for i32 {
    unsafe fn at(address: *mut c_void) -> Self {
        In(address.cast()).entry(0)
    }
}

/// The first character of a string, whose hidden length is not needed.
impl Argument for u8 {
    unsafe fn at(address: *mut c_void) -> Self {
        In(address.cast()).entry(0)
    }
}

impl<R: Precision> Argument for R {
    unsafe fn at(address: *mut c_void) -> Self {
        In(address.cast()).entry(0)
    }
}

/// An integer as a length: a negative one is an empty DO loop.
pub fn count(n: i32) -> usize {
    usize::try_from(n).unwrap_or(0)
}

impl<T: Copy> In<T> {
    /// Entry i, from 0.
    pub fn entry(self, i: usize) -> T {
        // SAFETY: by the contract of `Argument::at`. EQUIVALENCE and work arrays carved from
        // a pool can misalign a double.
        unsafe { self.0.add(i).read_unaligned() }
    }

    /// Where entry i is.
    #[cfg(target_arch = "x86_64")]
    pub fn address(self, i: usize) -> *const T {
        self.0.wrapping_add(i)
    }

    /// In a range of indices whose entries satisfy `before` up to some point, the first index
    /// past that point. The entries just outside the range must exist. Programs mostly ask about
    /// one place after another nearby, so the latest answer is tried first.
    #[inline(always)]
    pub fn search(self, indices: Range<usize>, before: impl Fn(T) -> bool) -> usize {
        let latest = FOUND.get();
        // As two branches, the test would often be mispredicted for points in no order.
        if (indices.start..=indices.end).contains(&latest)
            && black_box(before(self.entry(latest - 1)) & !before(self.entry(latest)))
        {
            return latest;
        }
        let found = self.narrow_down(indices, before);
        FOUND.set(found);
        found
    }

    /// Bisection into quarters, whose three comparisons take no longer than one.
    #[inline(always)]
    fn narrow_down(self, indices: Range<usize>, before: impl Fn(T) -> bool) -> usize {
        let reached =
            |found: usize, i: usize| select_unpredictable(before(self.entry(i - 1)), i, found);
        let (mut first, mut candidates) = (indices.start, indices.len() + 1);
        while candidates >= 4 {
            let quarter = candidates / 4;
            first = [1, 2, 3].map(|j| first + j * quarter).into_iter().fold(first, reached);
            candidates -= 3 * quarter;
        }
        (first + 1..first + candidates).fold(first, reached)
    }
}

impl<R: Precision> In<R> {
    /// Entry i as a double.
    pub fn get(self, i: usize) -> f64 {
        self.entry(i).into()
    }

    /// Whether each of these entries and the next of them are `in_order`. There is no early exit, so
    /// that the loop is vectorised.
    #[inline(always)]
    pub fn ascends(self, indices: Range<usize>, in_order: impl Fn(R, R) -> bool) -> bool {
        let pairs = indices.start + 1..indices.end;
        pairs.fold(true, |all, i| all & in_order(self.entry(i - 1), self.entry(i)))
    }

    /// The first n entries as doubles.
    pub fn read(self, n: usize) -> knotfit::Result<Vec<f64>> {
        super::width::inspect(self, n);
        self.copy(n)
    }

    /// The same for an array that says nothing about the width of the program's reals.
    pub fn copy(self, n: usize) -> knotfit::Result<Vec<f64>> {
        buffer::collect((0..n).map(|i| self.get(i)))
    }

    /// The same memory as 4-byte reals, of which it holds at least as many.
    pub(super) fn singles(self) -> In<f32> {
        In(self.0.cast())
    }
}

impl<T: Copy> Out<T> {
    /// The same memory, to be read.
    pub fn input(self) -> In<T> {
        In(self.0)
    }

    /// The array from entry i on.
    pub fn skip(self, i: usize) -> Self {
        Self(self.0.wrapping_add(i))
    }

    /// Stores the variable, or the first entry.
    pub fn store(self, value: T) {
        // SAFETY: by the contract of `Argument::at`.
        unsafe { self.0.write_unaligned(value) }
    }
}

impl Out<i32> {
    /// The value of the variable.
    pub fn load(self) -> i32 {
        self.input().entry(0)
    }

    /// Stores a length or an index.
    pub fn store_count(self, n: usize) {
        self.store(i32::try_from(n).unwrap_or(i32::MAX));
    }
}

impl<R: Precision> Out<R> {
    /// Stores entry i from a double.
    pub fn set(self, i: usize, value: f64) {
        self.skip(i).store(R::result(value));
    }

    /// Stores the first entries from doubles.
    pub fn write(self, values: &[f64]) {
        values.iter().enumerate().for_each(|(i, &value)| self.set(i, value));
    }
}

/// Rounds ascending knots to the caller's precision, and moves apart any that would then be
/// repeated more than `multiplicity` times. That many at each end are the caller's, and stay.
pub fn round_apart<R: Precision>(knots: &mut [f64], multiplicity: usize) {
    let interior = multiplicity..knots.len() - multiplicity;
    for i in interior.clone() {
        knots[i] = R::rounded(knots[i]).max(knots[i - 1]).max(R::above(knots[i - multiplicity]));
    }
    for i in interior.rev() {
        knots[i] = knots[i].min(knots[i + 1]).min(R::below(knots[i + multiplicity]));
    }
}
