//! Every conversion between C's pointers and Rust's references, written once.
//!
//! The unsafe functions here share one contract: a pointer that is not null is valid for its
//! type and length, and nothing else writes to its target during the call.

use std::borrow::Cow;
use std::ffi::{CStr, c_char};
use std::{ptr, slice};

use super::status::{KNOTFIT_OK, knotfit_status, record};
use crate::{Result, host, memory};

/// Runs the body of a C function, and turns its error or panic into a status.
pub fn guard(body: impl FnOnce() -> Result<()>) -> knotfit_status {
    match host::protect(body) {
        Ok(()) => KNOTFIT_OK,
        Err(error) => record(&error),
    }
}

/// Guards a body that makes a handle for `*out`, which is null after a failure.
pub unsafe fn create<T>(out: *mut *mut T, body: impl FnOnce() -> Result<T>) -> knotfit_status {
    guard(|| {
        check_pointer("out", out)?;
        unsafe { out.write(ptr::null_mut()) };
        let handle = Box::new(body()?);
        unsafe { out.write(Box::into_raw(handle)) };
        Ok(())
    })
}

/// The same for `count` handles from `out` on.
pub unsafe fn create_many<T, I: Iterator<Item = T>>(
    out: *mut *mut T,
    count: usize,
    body: impl FnOnce() -> Result<I>,
) -> knotfit_status {
    guard(|| {
        check_array("out", out, count)?;
        (0..count).for_each(|j| unsafe { out.add(j).write(ptr::null_mut()) });
        for (j, handle) in (0..count).zip(memory::try_collect(body()?.map(memory::boxed))?) {
            unsafe { out.add(j).write(Box::into_raw(handle)) };
        }
        Ok(())
    })
}

/// Frees a handle that [`create`] made; null is harmless.
pub unsafe fn free<T>(handle: *mut T) {
    if !handle.is_null() {
        drop(unsafe { Box::from_raw(handle) });
    }
}

fn check_pointer<T>(name: &str, pointer: *const T) -> Result<()> {
    ensure!(!pointer.is_null(), NullPointer, "{name} is null");
    ensure!(pointer.is_aligned(), InvalidArgument, "{name} is not aligned for its type");
    Ok(())
}

/// Checks an array, which may be null if it is empty. Returns whether it has entries.
fn check_array<T>(name: &str, pointer: *const T, length: usize) -> Result<bool> {
    memory::check_length(name, length)?;
    ensure!(
        length <= isize::MAX as usize / size_of::<T>(),
        InvalidArgument,
        "the length of {name} is {length}, more than this machine can address"
    );
    if length > 0 {
        check_pointer(name, pointer)?;
    }
    Ok(length > 0)
}

pub unsafe fn handle<'a, T>(name: &str, pointer: *const T) -> Result<&'a T> {
    check_pointer(name, pointer)?;
    Ok(unsafe { &*pointer })
}

/// What [`handle`] gives, without the message if it gives nothing.
pub unsafe fn usable<'a, T>(pointer: *const T) -> Option<&'a T> {
    if pointer.is_aligned() { unsafe { pointer.as_ref() } } else { None }
}

pub unsafe fn handle_mut<'a, T>(name: &str, pointer: *mut T) -> Result<&'a mut T> {
    check_pointer(name, pointer)?;
    Ok(unsafe { &mut *pointer })
}

/// An array to read.
pub unsafe fn input<'a, T>(name: &str, pointer: *const T, length: usize) -> Result<&'a [T]> {
    let filled = check_array(name, pointer, length)?;
    Ok(if filled { unsafe { slice::from_raw_parts(pointer, length) } } else { &[] })
}

/// The argument `text`, of so many bytes.
pub unsafe fn bytes<'a>(text: *const c_char, length: usize) -> Result<&'a [u8]> {
    unsafe { input("text", text.cast(), length) }
}

/// A string that ends in a zero.
pub unsafe fn string<'a>(name: &str, pointer: *const c_char) -> Result<Cow<'a, str>> {
    check_pointer(name, pointer)?;
    Ok(unsafe { CStr::from_ptr(pointer) }.to_string_lossy())
}

/// An array to read, for which null means "none".
pub unsafe fn optional_input<'a, T>(
    name: &str,
    pointer: *const T,
    length: usize,
) -> Result<Option<&'a [T]>> {
    (!pointer.is_null()).then(|| unsafe { input(name, pointer, length) }).transpose()
}

/// An array to read that holds `count` columns of `n` values, one after another.
pub unsafe fn columns<'a>(
    name: &str,
    pointer: *const f64,
    n: usize,
    count: usize,
) -> Result<Vec<&'a [f64]>> {
    let all = unsafe { input(name, pointer, n.saturating_mul(count))? };
    memory::collect((0..count).map(|j| &all[j * n..][..n]))
}

type PointArrays<'a> = (&'a [f64], &'a [f64], Option<&'a [f64]>);

/// The arguments `x`, `y` and `w` of `n` points.
pub unsafe fn points<'a>(
    x: *const f64,
    y: *const f64,
    w: *const f64,
    n: usize,
) -> Result<PointArrays<'a>> {
    unsafe { Ok((input("x", x, n)?, input("y", y, n)?, optional_input("w", w, n)?)) }
}

/// An array to read and one to write, each as (name, pointer, length). If they overlap, the
/// first is copied, so that callers may work in place.
pub unsafe fn input_and_output<'a>(
    (input_name, from, input_length): (&str, *const f64, usize),
    (output_name, to, output_length): (&str, *mut f64, usize),
) -> Result<(Cow<'a, [f64]>, &'a mut [f64])> {
    let given = unsafe { input(input_name, from, input_length)? };
    if !check_array(output_name, to, output_length)? {
        return Ok((given.into(), &mut []));
    }
    let overlap = from < to.wrapping_add(output_length).cast_const()
        && to.cast_const() < from.wrapping_add(input_length);
    let given = if overlap { memory::copy(given)?.into() } else { given.into() };
    Ok((given, unsafe { slice::from_raw_parts_mut(to, output_length) }))
}

/// Writes a result that the caller must take.
pub unsafe fn store<T>(name: &str, pointer: *mut T, value: T) -> Result<()> {
    check_pointer(name, pointer)?;
    unsafe { pointer.write(value) };
    Ok(())
}

/// Writes a result unless the caller declined it with null.
pub unsafe fn store_if_wanted<T>(pointer: *mut T, value: T) {
    if !pointer.is_null() {
        unsafe { pointer.write_unaligned(value) };
    }
}

/// The `(out, capacity, count)` through which an array goes back to the caller.
pub struct Buffer<T>(pub *mut T, pub usize, pub *mut usize);

impl<T: Copy> Buffer<T> {
    /// Hands over an array, or only its length if `out` is null.
    pub unsafe fn fill(self, values: &[T]) -> Result<()> {
        unsafe { self.fill_with(values.len(), || Ok(values)) }
    }

    /// The same for an array of known length that is not worth computing just to be counted.
    pub unsafe fn fill_with<V: AsRef<[T]>>(
        self,
        length: usize,
        values: impl FnOnce() -> Result<V>,
    ) -> Result<()> {
        let Self(out, capacity, count) = self;
        if out.is_null() {
            return unsafe { store("count", count, length) };
        }
        check_pointer("out", out)?;
        unsafe { report_length(length, capacity, count)? };
        unsafe { out.copy_from_nonoverlapping(values()?.as_ref()[..length].as_ptr(), length) };
        Ok(())
    }
}

impl Buffer<c_char> {
    /// Hands over a string and its final zero.
    pub unsafe fn fill_text(self, text: &str) -> Result<()> {
        let letters = || memory::collect(text.bytes().chain([0]).map(|byte| byte as c_char));
        unsafe { self.fill_with(text.len() + 1, letters) }
    }
}

/// Tells the length of a result, and refuses a `capacity` below it.
pub unsafe fn report_length(length: usize, capacity: usize, count: *mut usize) -> Result<()> {
    unsafe { store_if_wanted(count, length) };
    ensure!(
        capacity >= length,
        BufferTooSmall,
        "capacity is {capacity}, but the result has {length} entries"
    );
    Ok(())
}

/// The meaning of an enumeration's code; `family` is the prefix of its constants.
pub fn choice<T: Copy>(name: &str, code: i32, family: &str, meanings: &[(i32, T)]) -> Result<T> {
    match meanings.iter().find(|(known, _)| *known == code) {
        Some(&(_, meaning)) => Ok(meaning),
        None => {
            bail!(InvalidArgument, "{name} is {code}, which is none of the {family}_* constants")
        }
    }
}

/// A callback's `user` pointer, which we only hand back.
#[derive(Clone, Copy)]
pub struct UserData(*mut std::ffi::c_void);

// SAFETY: it is never dereferenced here, and the header says on which thread callbacks run.
unsafe impl Send for UserData {}
unsafe impl Sync for UserData {}

impl UserData {
    pub fn new(pointer: *mut std::ffi::c_void) -> Self {
        Self(pointer)
    }

    pub fn get(self) -> *mut std::ffi::c_void {
        self.0
    }
}
