//! Fits under constraints, and in the L1 and L∞ norms.

use super::{Problem, Solution, System};
use crate::error::Result;

/// What the crate exports from here.
pub(crate) mod api {}

/// The fit under the constraints and the norm of the problem's options.
pub(super) fn solve(_: &Problem, _: System) -> Result<Solution> {
    bail!(Unsupported, "constrained fits are not offered")
}
