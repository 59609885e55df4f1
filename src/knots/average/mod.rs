//! The average of the curves on many sets of knots, each weighted by how probable the data make it
//! (DiMatteo, Genovese and Kass 2001).
//!
//! A [`chain`] wanders among the sets, and asks for the [`evidence`] of each under the [`prior`]. The
//! curves that it keeps, as the [`schedule`] says, have [`moments`], which make an [`Estimate`].

mod chain;
mod estimate;
mod evidence;
mod moments;
mod prior;
mod schedule;

pub use estimate::Estimate;
