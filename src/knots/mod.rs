//! Searches that move, add and remove knots.
//!
//! From the bottom up: a [`window`] fits a run of free knots among fixed ones; [`descent`] and
//! [`settle`] take them to a local minimum; a [`ladder`] keeps a window's best knots for each
//! count, and tries [`moves`] between them; [`rounds`] shares the knots out among the windows.

mod constrained;
mod contacts;
mod descent;
mod fewest;
mod goal;
mod ground;
mod knapsack;
mod ladder;
mod monitor;
mod moves;
mod place;
mod polish;
mod random;
mod refine;
mod rounds;
mod rules;
mod scan;
mod schemes;
mod seeds;
mod select;
mod settle;
mod sweep;
mod terrain;
mod window;
