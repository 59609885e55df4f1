//! Searches among many local minima.

mod allocation;
mod binned;
mod contest;
mod driver;
mod error_target;
mod minima;
mod mutations;
mod relaxation;
mod starts;
mod surrogate;

pub(crate) use driver::explore;
pub(crate) use error_target::fewest;
pub(crate) use relaxation::find;
pub(crate) use starts::{first, salvage};
#[cfg(test)]
pub(crate) use {allocation::Allocation, minima::MinimaByCount, mutations::Leads};
