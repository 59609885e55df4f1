//! Finding the knots of a grid.

mod alternate;
mod pattern;
mod profiles;
mod progress;
