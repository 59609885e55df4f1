//! Finding the knots of a grid.

mod alternate;
mod profiles;
mod progress;
