//! IMSL Edition 9. A routine reports through IER and UERTST, and always returns.

pub mod evaluation;
pub mod fitting;
pub mod interpolation;
pub mod messages;
pub mod surfaces;

use crate::fortran::{Out, Real, count, guard, program, width};

/// Our code for a failure that has none in the original, such as NaN among the data.
const CANNOT_COMPUTE: i32 = 255;

/// Why IER is not 0.
enum Fault {
    Code(i32),
    /// With a line that says why.
    Unlisted(String),
}

impl From<knotfit::Error> for Fault {
    fn from(error: knotfit::Error) -> Self {
        Self::Unlisted(error.to_string())
    }
}

type Outcome<T = ()> = Result<T, Fault>;

fn require(holds: bool, code: i32) -> Outcome {
    if holds { Ok(()) } else { Err(Fault::Code(code)) }
}

/// Runs a routine and sets its IER.
#[inline(always)]
fn routine(name: &[u8; 6], ier: Out<i32>, body: impl FnOnce() -> Outcome) {
    match guard(body) {
        Ok(()) => ier.store(0),
        Err(Fault::Code(code)) => report(name, ier, code),
        Err(Fault::Unlisted(reason)) => {
            report(name, ier, CANNOT_COMPUTE);
            messages::explain(CANNOT_COMPUTE, &reason);
        }
    }
}

/// Runs a routine that says which of its warnings are due and, unless it fails, gives those.
#[inline(always)]
fn routine_with_warnings<const N: usize>(
    name: &[u8; 6],
    ier: Out<i32>,
    codes: [i32; N],
    body: impl FnOnce() -> [bool; N],
) {
    let mut due = [false; N];
    routine(name, ier, || {
        due = body();
        Ok(())
    });
    for (code, due) in codes.into_iter().zip(due) {
        if due && ier.load() != CANNOT_COMPUTE {
            report(name, ier, code);
        }
    }
}

#[cold]
fn report(name: &[u8; 6], ier: Out<i32>, code: i32) {
    ier.store(code);
    // The program's own UERTST may call another routine.
    let advice = width::advice();
    program::uertst(code, name);
    if let Some(advice) = advice {
        messages::explain(code, advice);
    }
}

/// Stores s′, s″/2 and s‴/6 at the left end of each piece in C(IC,3).
fn store_pieces(c: Out<Real>, ic: i32, pieces: usize, columns: &[Vec<f64>; 4]) {
    for (j, column) in columns[1..].iter().enumerate() {
        c.skip(j * count(ic)).write(&column[..pieces]);
    }
}
