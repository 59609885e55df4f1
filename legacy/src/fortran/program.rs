//! What the calling program may have: COMMON blocks and routines. `shim.c` finds them.

use std::ffi::{c_char, c_int, c_void};
use std::mem::offset_of;

use knotfit::host::call_back;

use super::{Argument, In, Out, Precision, Real};

type Function = unsafe extern "C" fn(*mut Real) -> Real;

unsafe extern "C" {
    safe fn knotfit_shim_input() -> *mut c_void;
    safe fn knotfit_shim_output() -> *mut c_void;
    safe fn knotfit_shim_trend() -> Option<Function>;
    safe fn knotfit_shim_weight() -> Option<Function>;
    safe fn knotfit_shim_message_unit() -> c_int;
    fn knotfit_shim_uertst(ier: c_int, name: *const c_char);
    safe fn exit(status: c_int) -> !;
}

/// Ends the program by C's `exit`, which flushes its units. On Windows, Rust's would not.
pub fn stop(status: i32) -> ! {
    exit(status)
}

/// The published dimensions of FXDKNT's arrays.
pub const MAX_POINTS: usize = 100;
pub const MAX_KNOTS: usize = 28;
pub const MAX_ADDED: usize = MAX_KNOTS - 2;

/// Declares a COMMON block, with a way to reach each member. The caller's block may be longer,
/// or lack the final padding.
macro_rules! common {
    ($block:ident in $address:ident { $($member:ident: $kind:ty [$length:expr]),+ $(,)? }) => {
        #[derive(Clone, Copy)]
        pub struct $block {
            $(pub $member: Out<$kind>),+
        }

        impl $block {
            /// The block, if the program declares it.
            pub fn find() -> Option<Self> {
                #[repr(C)]
                struct Layout {
                    $($member: [$kind; $length]),+
                }
                let start = $address();
                // SAFETY: a program that calls FXDKNT declares the block as published.
                (!start.is_null()).then(|| unsafe {
                    Self { $($member: Out::at(start.byte_add(offset_of!(Layout, $member)))),+ }
                })
            }
        }
    };
}

common!(Input in knotfit_shim_input {
    lx: i32[1],
    xx: Real[MAX_POINTS],
    u: Real[MAX_POINTS],
    jadd: i32[1],
    addxi: Real[MAX_ADDED],
    mode: i32[1],
});

common!(Output in knotfit_shim_output {
    uerror: Real[MAX_POINTS],
    fctl: Real[MAX_POINTS],
    xil: Real[MAX_KNOTS],
    coefl: Real[(MAX_KNOTS - 1) * 4],
    vordl: Real[MAX_KNOTS * 2],
    knot: i32[1],
    lmax: i32[1],
    interv: i32[1],
});

/// The program's T(x), or 1 if it has none.
pub fn trend(x: f64) -> f64 {
    call(knotfit_shim_trend(), x)
}

/// The program's W(x), or 1 if it has none.
pub fn weight(x: f64) -> f64 {
    call(knotfit_shim_weight(), x)
}

fn call(function: Option<Function>, x: f64) -> f64 {
    let mut x = <Real as Precision>::round(x);
    // SAFETY: T and W are real functions of one real argument.
    function.map_or(1.0, |function| call_back(|| unsafe { function(&raw mut x) }).double())
}

/// Calls UERTST, which may be the program's own.
pub fn uertst(ier: i32, name: &[u8; 6]) {
    // SAFETY: the name has the six characters that UERTST reads.
    unsafe { knotfit_shim_uertst(ier, name.as_ptr().cast()) }
}

/// The message unit according to UGETIO, which may be the program's own.
pub fn message_unit() -> i32 {
    knotfit_shim_message_unit()
}

/// Up to six characters of a routine's name, which C may end with a null.
pub fn name(characters: In<u8>) -> String {
    (0..6).map(|i| characters.entry(i)).take_while(|&byte| byte != 0).map(char::from).collect()
}
