//! The one error type.

use std::fmt;

/// Why a call failed. The message names the argument, the index, the value and the remedy.
///
/// Messages serve every language, so they name no function. A setting is in backticks, alone or
/// with a choice: `` `smoothing = cross_validation` `` stands for
/// `set_smoothing(Smoothing::CrossValidation)`.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// A required pointer is null (C interface only).
    #[error("{0}")]
    NullPointer(String),
    /// An argument or a setting is out of range.
    #[error("{0}")]
    InvalidArgument(String),
    /// A point or a weight is unusable.
    #[error("{0}")]
    InvalidData(String),
    /// A knot is not finite, lies outside the domain or is repeated too often.
    #[error("{0}")]
    InvalidKnots(String),
    /// The data do not determine the spline.
    #[error("{0}")]
    Undetermined(String),
    /// An output buffer is too short.
    #[error("{0}")]
    BufferTooSmall(String),
    /// Memory ran out. This one holds no text, since making text takes memory.
    #[error("out of memory: could not reserve {bytes} bytes")]
    OutOfMemory {
        /// The size of the request that failed.
        bytes: usize,
    },
    /// The call cannot honour a setting, or the combination is not offered.
    #[error("{0}")]
    Unsupported(String),
    /// The constraints contradict each other.
    #[error("{0}")]
    Infeasible(String),
    /// A requested error level cannot be reached.
    #[error("{0}")]
    TargetNotMet(String),
    /// A point lies outside the domain of a spline that does not extrapolate.
    #[error("{0}")]
    OutOfDomain(String),
    /// A result is beyond the range or the precision of a double.
    #[error("{0}")]
    Numerical(String),
    /// A function supplied by the caller failed.
    #[error("{0}")]
    Callback(String),
    /// Imported state or saved text is damaged, or comes from a later release.
    #[error("{0}")]
    InvalidFormat(String),
    /// A fault in the library.
    #[error("internal error, please report it: {0}")]
    Internal(String),
}

/// The result of a call that can fail.
pub type Result<T> = std::result::Result<T, Error>;

/// Returns an error of the named kind with a formatted message.
macro_rules! bail {
    ($kind:ident, $($message:tt)+) => {
        return Err($crate::error::Error::$kind(format!($($message)+)))
    };
}

/// Bails unless the condition holds; a comparison with NaN therefore bails.
macro_rules! ensure {
    ($condition:expr, $kind:ident, $($message:tt)+) => {
        let holds: bool = $condition;
        if !holds {
            bail!($kind, $($message)+);
        }
    };
}

/// A number in a message: exact, and with an exponent only where that is shorter to read.
#[derive(Clone, Copy)]
pub(crate) struct Num(pub f64);

impl fmt::Display for Num {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        if self.0 == 0.0 || (1e-4..1e15).contains(&self.0.abs()) {
            write!(f, "{}", self.0)
        } else {
            write!(f, "{:e}", self.0)
        }
    }
}

/// `None` if the problem has no solution; an error only if the library could not find out.
pub(crate) fn if_possible<T>(result: Result<T>) -> Result<Option<T>> {
    match result {
        Err(error @ (Error::OutOfMemory { .. } | Error::Internal(_))) => Err(error),
        other => Ok(other.ok()),
    }
}

/// Checks that an argument holds finite numbers only; `kind` is the error if it does not.
pub(crate) fn finite_input(name: &str, values: &[f64], kind: fn(String) -> Error) -> Result<()> {
    match values.iter().position(|value| !value.is_finite()) {
        Some(i) => Err(kind(format!("{name}[{i}] is {}; it must be finite", values[i]))),
        None => Ok(()),
    }
}

/// Checks computed numbers before they reach the caller: success means finite results.
pub(crate) fn finite_result(what: &str, values: &[f64]) -> Result<()> {
    ensure!(
        values.iter().all(|value| value.is_finite()),
        Numerical,
        "{what} would overflow a double; rescale the data, or keep the knots further apart"
    );
    Ok(())
}

/// Checks that an array has as many entries as the one that it goes with.
pub(crate) fn same_length(name: &str, length: usize, other: &str, expected: usize) -> Result<()> {
    ensure!(
        length == expected,
        InvalidArgument,
        "{name} has {length} entries but {other} has {expected}"
    );
    Ok(())
}
