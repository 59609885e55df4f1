//! Searches that move, add and remove knots.
//!
//! [`api`] has the methods of a fit, and calls on these, each of which imports only from those
//! after it: [`average`] samples many sets of knots; [`errors`] tells how well one is known;
//! [`global`] looks among many minima; [`classic`] has the published methods; [`local`]
//! goes to the nearest minimum; an [`objective`] judges knots, and is all that those two see of a
//! fit; the [`context`] holds the data, the model and the [`rules`]. Every constant that was chosen
//! by measurement is in [`tuning`].
//!
//! | Term | Meaning |
//! |---|---|
//! | loss | What the model minimises, on the scale of an rss |
//! | overshoot | How far a curve leaves the range of the data. Any is worse than any loss |
//! | window | A run of free knots, and the intervals that depend on them |
//! | site index | A place, counted in distinct x |
//! | piecewise rss | That of a separate polynomial on each interval |
//! | joining loss | The part of the loss that comes from joining those polynomials |
//! | trial | One set of knots, evaluated |

mod api;
mod average;
mod caches;
mod classic;
mod context;
mod criterion;
mod error_bound;
mod errors;
mod global;
mod local;
mod objective;
mod overshoot;
mod progress;
mod random;
mod ranking;
mod rules;
mod search;
mod sharing;
mod sites;
#[cfg(test)]
mod tests;
mod tuning;

pub(crate) use api::Searched;
pub use api::{place_shared_knots, refine_shared_knots, select_shared_knots};
pub use average::Estimate;
pub(crate) use local::{WindowSolver, descend, share_out};
pub(crate) use objective::{KnotColumns, KnotObjective, Misfit, MovingKnot, Region, WindowFit};
pub(crate) use rules::Rules;
pub(crate) use sites::Sites;
pub(crate) use tuning::Tolerances;
