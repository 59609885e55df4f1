//! Sequences of calls of the whole C interface.

pub mod arguments;

use std::ffi::CStr;

use crate::{Source, scarcity, watch};
use api::*;
use arguments::Handle;

/// Every item of the C interface.
pub mod api {
    pub use knotfit::capi::surface::{evaluate::*, fit::*, options::*, *};
    pub use knotfit::capi::toolbox::{calculus::*, interpolation::*, least_squares::*};
    pub use knotfit::capi::toolbox::{path::*, smoothing::*, statistics::*};
    pub use knotfit::capi::{constraints::*, doubts::*, fit::*, options::*, search::*};
    pub use knotfit::capi::{estimate::*, noise::*, text::*};
    pub use knotfit::capi::{spline::*, status::*, stream::*};
}

/// Calls a C function with [`arguments`], checks what they promise, and says whether it
/// succeeded. Now and then the session spoils one of them.
#[macro_export]
macro_rules! call {
    ($session:expr, $function:ident($($argument:expr),*)) => {
        $crate::call!(@ $session, $function [] $($argument,)*)
    };
    (@ $session:expr, $function:ident [$($bound:ident)*] $next:expr, $($rest:expr,)*) => {{
        let mut argument = $next;
        $crate::call!(@ $session, $function [$($bound)* argument] $($rest,)*)
    }};
    (@ $session:expr, $function:ident [$($bound:ident)*]) => {{
        use $crate::c::arguments::{Argument, Promise};
        let name = stringify!($function);
        $crate::watch::announce(name, &[$(&$bound),*]);
        let mut spoils = $session.spoiler();
        // SAFETY: each argument holds what the header asks for, or something that it refuses.
        let status = $crate::watch::run(|| unsafe {
            $function($(Argument::pass(&mut $bound, spoils())),*)
        });
        $(Promise::check(&mut $bound, name, status == 0);)*
        $crate::c::conclude(name, status)
    }};
}

/// Calls a function that ends in `(out, capacity, count)`: for the count, then for the array.
#[macro_export]
macro_rules! fetch {
    ($session:expr, $function:ident($($argument:expr),*)) => {{
        use $crate::c::arguments::room;
        let count = std::cell::Cell::new(0_usize);
        $crate::call!(@ $session, $function [] $($argument,)* room(0), 0_usize, &count,);
        let n = count.get();
        $crate::call!(@ $session, $function [] $($argument,)* room(n), n, &count,)
    }};
}

/// Calls a function that ends in `(flags, out, capacity, count)`, with a line for each flag.
#[macro_export]
macro_rules! doubt {
    ($session:expr, $function:ident($($argument:expr),*)) => {{
        let (flags, count) = (std::cell::Cell::new(0_i32), std::cell::Cell::new(0_usize));
        let n: usize = $session.source.pick(&[5000, 5000, 5000, 1]);
        let text = $crate::c::arguments::Text::new(n, &flags);
        $crate::call!(@ $session, $function [] $($argument,)* &flags, text, n, &count,)
    }};
}

mod curves;
mod estimates;
mod fits;
mod paths;
mod settings;
mod streams;
mod surfaces;
mod texts;

/// The source of the arguments, and the latest handle of each type.
#[expect(missing_docs, reason = "the types say it all")]
pub struct Session<'a> {
    pub source: Source<'a>,
    pub options: Handle<knotfit_options>,
    pub spline: Handle<knotfit_spline>,
    pub fit: Handle<knotfit_fit>,
    pub stream: Handle<knotfit_stream>,
    pub surface: Handle<knotfit_surface>,
}

/// A fuzzer gains more from many short sequences than from a long one.
const MOST_STEPS: usize = 24;

/// Makes a sequence of calls.
pub fn run(bytes: &[u8]) {
    let session = Session::new(bytes);
    let topic = session.source.pick(&[
        Session::fit_step,
        Session::fit_step,
        Session::fit_step,
        Session::curve_step,
        Session::curve_step,
        Session::stream_step,
        Session::path_step,
        Session::estimate_step,
        Session::surface_step,
        Session::surface_step,
        Session::text_step,
    ]);
    (0..MOST_STEPS).take_while(|_| !session.source.is_spent()).for_each(|_| topic(&session));
}

/// Exports a stream, tampers with the state, imports it and uses the result.
pub fn run_import(bytes: &[u8]) {
    Session::new(bytes).tamper();
}

/// Saves a spline or a surface, damages the text, and loads it. The bytes are tried as a text too.
pub fn run_load(bytes: &[u8]) {
    let session = Session::new(bytes);
    session.load(bytes);
    session.damage();
}

impl<'a> Session<'a> {
    /// One without handles.
    pub fn new(bytes: &'a [u8]) -> Self {
        watch::prepare();
        Self {
            source: Source::new(bytes),
            options: Handle::default(),
            spline: Handle::default(),
            fit: Handle::default(),
            stream: Handle::default(),
            surface: Handle::default(),
        }
    }

    /// Says of each argument in turn whether to spoil it.
    pub fn spoiler(&self) -> impl FnMut() -> bool + use<> {
        let wild = self.source.is_wild() && self.source.one_in(3);
        let (victim, mut indices) = (wild.then(|| self.source.below(10)), 0..);
        move || indices.next() == victim
    }
}

/// Checks a status and its message, and says whether it is success.
pub fn conclude(name: &str, status: knotfit_status) -> bool {
    if status != KNOTFIT_OK {
        // SAFETY: the message is a C string that lasts until the next failure.
        let message = unsafe { CStr::from_ptr(knotfit_last_error()) }.to_string_lossy();
        assert!(status < KNOTFIT_ERROR_INTERNAL && !message.is_empty(), "{name}: {message}");
        // The input is small, so only an absurd count that was not refused can exhaust memory.
        assert!(
            status != KNOTFIT_ERROR_OUT_OF_MEMORY || scarcity::has_refused(),
            "{name}: {message}"
        );
        if watch::LOG.get() == watch::Log::Arguments {
            watch::note(format_args!("{message}"));
        }
    }
    watch::conclude(name, status, status == KNOTFIT_ERROR_OUT_OF_MEMORY);
    status == KNOTFIT_OK
}
