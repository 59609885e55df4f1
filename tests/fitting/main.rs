//! Least squares on given knots, the knot modes and evaluation.

mod accuracy;
mod evaluation;
mod memory;
mod modes;
mod one_pass;
mod undetermined;
mod user_cases;

#[path = "../common/mod.rs"]
mod common;

use common::{map, of_order, values};
