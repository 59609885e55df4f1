//! The stream handle.

use super::boundary::*;
use super::fit::knotfit_fit;
use super::options::{knotfit_options, or_defaults};
use super::status::knotfit_status;
use crate::Stream;

/// An accumulator that takes points in chunks, in any order, in memory set by its knots alone.
pub struct knotfit_stream(pub(super) Stream);

/// Makes an empty stream on the domain [a, b]. Its `knots` are the places where a fit of its
/// points may have knots: those that you want, or a fine grid of candidates for a search. Its
/// fits use `options`, in which trapezoid weighting, a trend and a kind of noise are not offered.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn knotfit_stream_new(
    a: f64,
    b: f64,
    knots: *const f64,
    n_knots: usize,
    options: *const knotfit_options,
    out: *mut *mut knotfit_stream,
) -> knotfit_status {
    unsafe {
        create(out, || {
            Stream::new(a, b, input("knots", knots, n_knots)?, &*or_defaults(options)?)
                .map(knotfit_stream)
        })
    }
}

/// Makes an independent stream with the same points.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn knotfit_stream_clone(
    stream: *const knotfit_stream,
    out: *mut *mut knotfit_stream,
) -> knotfit_status {
    unsafe { create(out, || handle("stream", stream)?.0.try_clone().map(knotfit_stream)) }
}

/// Frees a stream; null is harmless.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn knotfit_stream_free(stream: *mut knotfit_stream) {
    unsafe { free(stream) }
}

/// Adds `n` points, which must lie in the domain unless their weight is 0. `w` may be null. If
/// any point is refused, none is added.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn knotfit_stream_add(
    stream: *mut knotfit_stream,
    x: *const f64,
    y: *const f64,
    w: *const f64,
    n: usize,
) -> knotfit_status {
    guard(|| unsafe {
        let (x, y, w) = points(x, y, w, n)?;
        handle_mut("stream", stream)?.0.add(x, y, w)
    })
}

/// Adds all the points of `other`, a different stream with the same order, domain and knots.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn knotfit_stream_merge(
    stream: *mut knotfit_stream,
    other: *const knotfit_stream,
) -> knotfit_status {
    guard(|| unsafe {
        handle("stream", stream)?;
        ensure!(
            stream.cast_const() != other,
            InvalidArgument,
            "cannot merge a stream with itself; copy it first"
        );
        handle_mut("stream", stream)?.0.merge(&handle("other", other)?.0)
    })
}

/// Gives the distinct knots that the stream was opened with, ascending.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn knotfit_stream_knots(
    stream: *const knotfit_stream,
    out: *mut f64,
    capacity: usize,
    count: *mut usize,
) -> knotfit_status {
    guard(|| unsafe { Buffer(out, capacity, count).fill(handle("stream", stream)?.0.knots()) })
}

/// Gives the number of points of positive weight so far.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn knotfit_stream_count(
    stream: *const knotfit_stream,
    n: *mut usize,
) -> knotfit_status {
    guard(|| unsafe { store("n", n, handle("stream", stream)?.0.count()) })
}

/// Makes the fit of the points so far on `knots`: any of the stream's own, with any
/// multiplicity. The knot modes and searches keep to the stream's knots too. What needs the
/// points themselves, such as residuals or an L1 fit, is an error.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn knotfit_stream_fit(
    stream: *const knotfit_stream,
    knots: *const f64,
    n_knots: usize,
    out: *mut *mut knotfit_fit,
) -> knotfit_status {
    unsafe {
        create(out, || {
            handle("stream", stream)?.0.fit(input("knots", knots, n_knots)?).map(knotfit_fit)
        })
    }
}

/// Makes the fit of `knotfit_fit_new_feasible` for the points so far.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn knotfit_stream_fit_feasible(
    stream: *const knotfit_stream,
    out: *mut *mut knotfit_fit,
) -> knotfit_status {
    unsafe { create(out, || handle("stream", stream)?.0.fit_feasible().map(knotfit_fit)) }
}

/// Gives the state as finite numbers, to be stored or sent elsewhere. Its length depends on the
/// order and the knots alone. It carries a version and a checksum, and no options but the order.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn knotfit_stream_export(
    stream: *const knotfit_stream,
    out: *mut f64,
    capacity: usize,
    count: *mut usize,
) -> knotfit_status {
    guard(|| unsafe {
        let stream = &handle("stream", stream)?.0;
        Buffer(out, capacity, count).fill_with(stream.export_length(), || stream.export())
    })
}

/// Makes the stream that was exported, by this release or an earlier one, as the `n` entries of
/// `state`. Its fits use `options`, with the order of the state.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn knotfit_stream_import(
    state: *const f64,
    n: usize,
    options: *const knotfit_options,
    out: *mut *mut knotfit_stream,
) -> knotfit_status {
    unsafe {
        create(out, || {
            Stream::import(input("state", state, n)?, &*or_defaults(options)?).map(knotfit_stream)
        })
    }
}
