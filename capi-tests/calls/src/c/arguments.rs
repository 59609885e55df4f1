//! The arguments of a C function, each of which knows what the header promises of it.

use std::cell::Cell;
use std::ffi::{CStr, c_char, c_void};
use std::fmt::{self, Debug};
use std::ptr::{self, NonNull};

use knotfit::{Fit, Options, Spline, Stream, Surface};

use super::api::*;
use crate::watch::assert_finite;

/// Something to pass as a `Raw`.
pub trait Argument<Raw>: Debug {
    /// The C value. A spoiled pointer is null, and a spoiled length is absurd.
    fn pass(&mut self, spoiled: bool) -> Raw;
}

/// What must hold after a call.
pub trait Promise {
    /// Panics unless it does.
    fn check(&mut self, _name: &str, _succeeded: bool) {}
}

macro_rules! plain {
    ($($kind:ty),+) => {$(
        impl Argument<$kind> for $kind {
            fn pass(&mut self, _: bool) -> $kind {
                *self
            }
        }

        impl Promise for $kind {}
    )+};
}

plain!(usize, i32, f64, *const c_char, *mut c_char, *mut *mut knotfit_spline);
plain!(*mut f64, *mut c_void, knotfit_progress_fn, knotfit_function_fn);

fn unless<T>(spoiled: bool, pointer: *mut T) -> *mut T {
    if spoiled { ptr::null_mut() } else { pointer }
}

impl<T: ?Sized> Promise for &T {}

impl<T: Debug> Argument<*const T> for &Vec<T> {
    fn pass(&mut self, spoiled: bool) -> *const T {
        unless(spoiled, self.as_ptr().cast_mut())
    }
}

impl<T: Debug> Argument<*const T> for &Option<Vec<T>> {
    fn pass(&mut self, spoiled: bool) -> *const T {
        self.as_ref().map_or(ptr::null(), |mut values| values.pass(spoiled))
    }
}

/// The length of an array.
#[derive(Clone, Copy, Debug)]
pub struct Length(pub usize);

impl Argument<usize> for Length {
    fn pass(&mut self, spoiled: bool) -> usize {
        if spoiled { usize::MAX - self.0 } else { self.0 }
    }
}

impl Promise for Length {}

/// Room for so many results, which must be finite. What lies beyond must be left alone.
pub struct Room(Vec<f64>);

const UNTOUCHED: f64 = -123.456;

/// Room for `n` results.
pub fn room(n: usize) -> Room {
    Room(vec![UNTOUCHED; n + 1])
}

impl Argument<*mut f64> for Room {
    fn pass(&mut self, spoiled: bool) -> *mut f64 {
        unless(spoiled, self.0.as_mut_ptr())
    }
}

impl Promise for Room {
    fn check(&mut self, name: &str, succeeded: bool) {
        assert_eq!(self.0.last(), Some(&UNTOUCHED), "{name} wrote beyond its array");
        assert_finite(name, if succeeded { &self.0 } else { &[] });
    }
}

impl Debug for Room {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str("out")
    }
}

/// Room for a string, which must be ASCII and have a line for each flag.
pub struct Text<'a>(Vec<u8>, &'a Cell<i32>);

impl<'a> Text<'a> {
    /// Room for `n` bytes.
    pub fn new(n: usize, flags: &'a Cell<i32>) -> Self {
        Self(vec![u8::MAX; n + 1], flags)
    }
}

impl Argument<*mut c_char> for Text<'_> {
    fn pass(&mut self, spoiled: bool) -> *mut c_char {
        if spoiled {
            self.0.clear();
        }
        unless(spoiled, self.0.as_mut_ptr().cast())
    }
}

impl Promise for Text<'_> {
    fn check(&mut self, name: &str, succeeded: bool) {
        assert!(self.0.last().is_none_or(|&last| last == u8::MAX), "{name} wrote beyond its text");
        if succeeded && !self.0.is_empty() {
            let text = CStr::from_bytes_until_nul(&self.0).unwrap().to_str().unwrap();
            let lines = self.1.get().count_ones() as usize;
            assert!(text.is_ascii() && text.lines().count() == lines, "{name}: {text}");
        }
    }
}

impl Debug for Text<'_> {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str("text")
    }
}

/// A place for a whole number.
impl<T: Copy + Debug> Argument<*mut T> for &Cell<T> {
    fn pass(&mut self, spoiled: bool) -> *mut T {
        unless(spoiled, self.as_ptr())
    }
}

/// A type of handle.
pub trait Kind: Sized {
    /// Frees one, or null.
    const FREE: unsafe extern "C" fn(*mut Self);
    /// The Rust type that it wraps.
    type Inner;
    /// The numbers that a caller can read from it, which must be finite.
    fn contents(inner: &Self::Inner) -> Vec<f64>;
    /// What else a caller could find changed.
    fn settings(_: &Self::Inner) -> String {
        String::new()
    }
}

impl Kind for knotfit_options {
    const FREE: unsafe extern "C" fn(*mut Self) = knotfit_options_free;
    type Inner = Options;
    fn contents(_: &Options) -> Vec<f64> {
        Vec::new()
    }
    fn settings(options: &Options) -> String {
        format!("{options:?}")
    }
}

impl Kind for knotfit_spline {
    const FREE: unsafe extern "C" fn(*mut Self) = knotfit_spline_free;
    type Inner = Spline;
    fn contents(spline: &Spline) -> Vec<f64> {
        [spline.knot_vector(), spline.coefficients()].concat()
    }
}

impl Kind for knotfit_fit {
    const FREE: unsafe extern "C" fn(*mut Self) = knotfit_fit_free;
    type Inner = Fit;
    fn contents(fit: &Fit) -> Vec<f64> {
        let spline = fit.spline().map(|spline| knotfit_spline::contents(&spline));
        [fit.knots(), fit.rss().ok().as_slice(), &spline.unwrap_or_default()].concat()
    }
    fn settings(fit: &Fit) -> String {
        format!("{:?} {:?}", fit.options(), fit.stop_reason())
    }
}

impl Kind for knotfit_stream {
    const FREE: unsafe extern "C" fn(*mut Self) = knotfit_stream_free;
    type Inner = Stream;
    fn contents(stream: &Stream) -> Vec<f64> {
        stream.export().unwrap_or_default()
    }
}

impl Kind for knotfit_estimate {
    const FREE: unsafe extern "C" fn(*mut Self) = knotfit_estimate_free;
    type Inner = knotfit::Estimate;
    fn contents(estimate: &knotfit::Estimate) -> Vec<f64> {
        [estimate.spline().coefficients(), estimate.knot_counts()].concat()
    }
}

impl Kind for knotfit_surface {
    const FREE: unsafe extern "C" fn(*mut Self) = knotfit_surface_free;
    type Inner = Surface;
    fn contents(surface: &Surface) -> Vec<f64> {
        surface.coefficients(knotfit::Layout::C).unwrap_or_default()
    }
}

/// Owns a handle, or holds null.
pub struct Handle<T: Kind>(Cell<*mut T>);

impl<T: Kind> Handle<T> {
    /// A look inside, which lasts no longer than `read`.
    pub fn peek<R>(&self, read: impl FnOnce(&T::Inner) -> R) -> Option<R> {
        const { assert!(size_of::<T>() == size_of::<T::Inner>()) };
        // SAFETY: a handle is live, and its one field fills it.
        unsafe { self.0.get().cast::<T::Inner>().as_ref() }.map(read)
    }

    /// Whether it holds a handle.
    pub fn exists(&self) -> bool {
        !self.0.get().is_null()
    }

    /// As the output of a call, whose handle replaces this one.
    pub fn made(&self) -> Made<'_, T> {
        self.last_of(1)
    }

    /// As `n` outputs, of which the last replaces this one.
    pub fn last_of(&self, n: usize) -> Made<'_, T> {
        Made {
            owners: std::slice::from_ref(self),
            out: vec![NonNull::dangling().as_ptr(); n],
            passed: false,
        }
    }

    /// As the outputs of a call, whose handles replace these.
    pub fn all_made(owners: &[Self]) -> Made<'_, T> {
        Made { owners, out: vec![NonNull::dangling().as_ptr(); owners.len()], passed: false }
    }

    /// As the argument of a call that changes it.
    pub fn changed(&self) -> Changed<'_, T> {
        Changed { owner: self, before: self.state() }
    }

    fn state(&self) -> Option<(Vec<f64>, String)> {
        self.peek(|inner| (T::contents(inner), T::settings(inner)))
    }

    fn replace(&self, handle: *mut T) {
        // SAFETY: it is null, or ours and live.
        unsafe { T::FREE(self.0.replace(handle)) }
    }

    fn assert_finite(&self, name: &str) {
        assert_finite(name, &self.peek(T::contents).expect("success gives a handle"));
    }
}

impl<T: Kind> Default for Handle<T> {
    fn default() -> Self {
        Self(Cell::new(ptr::null_mut()))
    }
}

impl<T: Kind> Drop for Handle<T> {
    fn drop(&mut self) {
        self.replace(ptr::null_mut());
    }
}

impl<T: Kind> Debug for Handle<T> {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str(if self.exists() { "handle" } else { "null" })
    }
}

impl<T: Kind> Argument<*const T> for &Handle<T> {
    fn pass(&mut self, spoiled: bool) -> *const T {
        unless(spoiled, self.0.get())
    }
}

/// Output handles: null after a failure, and finite after a success.
pub struct Made<'a, T: Kind> {
    owners: &'a [Handle<T>],
    out: Vec<*mut T>,
    passed: bool,
}

impl<T: Kind> Argument<*mut *mut T> for Made<'_, T> {
    fn pass(&mut self, spoiled: bool) -> *mut *mut T {
        self.passed = !spoiled;
        unless(spoiled, self.out.as_mut_ptr())
    }
}

impl<T: Kind> Promise for Made<'_, T> {
    fn check(&mut self, name: &str, succeeded: bool) {
        // There a null `out` asks for the count.
        if !self.passed && name == "knotfit_components_from_json" {
            return;
        }
        for (&handle, owner) in self.out.iter().zip(self.owners.iter().cycle()) {
            if succeeded {
                owner.replace(handle);
                owner.assert_finite(name);
            } else {
                assert!(handle.is_null() || !self.passed, "{name} failed, and left a handle");
            }
        }
    }
}

impl<T: Kind> Debug for Made<'_, T> {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str("out")
    }
}

/// A handle that is as it was after a failure, and finite after a success.
pub struct Changed<'a, T: Kind> {
    owner: &'a Handle<T>,
    before: Option<(Vec<f64>, String)>,
}

impl<T: Kind> Argument<*mut T> for Changed<'_, T> {
    fn pass(&mut self, spoiled: bool) -> *mut T {
        unless(spoiled, self.owner.0.get())
    }
}

impl<T: Kind> Promise for Changed<'_, T> {
    fn check(&mut self, name: &str, succeeded: bool) {
        if succeeded {
            self.owner.assert_finite(name);
        } else {
            assert!(self.before == self.owner.state(), "{name} failed, and changed its handle");
        }
    }
}

impl<T: Kind> Debug for Changed<'_, T> {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        self.owner.fmt(f)
    }
}

/// An array of handles, each of which is as a [`Changed`] one.
pub struct Several<'a, T: Kind>(Vec<Changed<'a, T>>, Vec<*mut T>);

impl<'a, T: Kind> Several<'a, T> {
    /// As the argument of a call.
    pub fn of(handles: &'a [Handle<T>]) -> Self {
        Self(
            handles.iter().map(Handle::changed).collect(),
            handles.iter().map(|h| h.0.get()).collect(),
        )
    }
}

impl<T: Kind> Argument<*const *mut T> for Several<'_, T> {
    fn pass(&mut self, spoiled: bool) -> *const *mut T {
        unless(spoiled, self.1.as_mut_ptr())
    }
}

impl<T: Kind> Promise for Several<'_, T> {
    fn check(&mut self, name: &str, succeeded: bool) {
        self.0.iter_mut().for_each(|handle| handle.check(name, succeeded));
    }
}

impl<T: Kind> Debug for Several<'_, T> {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        self.0.fmt(f)
    }
}
