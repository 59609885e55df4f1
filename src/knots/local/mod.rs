//! The way to the nearest local minimum.

mod block_descent;
mod discrete_moves;
mod levelling;
mod levenberg_marquardt;
mod solver;

pub(crate) use block_descent::{adjust, converge, polish, runs};
#[cfg(test)]
pub(crate) use discrete_moves::settle;
pub(crate) use discrete_moves::{settle_roughly, to_lattice};
pub(crate) use levelling::{level, share_out};
pub(crate) use levenberg_marquardt::{descend, moving_knots};
pub(crate) use solver::WindowSolver;
