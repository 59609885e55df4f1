//! One wide band over all the coefficients, under constraints and a thin plate's energy.

mod constraints;
mod planes;
pub(crate) mod system;
mod thin_plate;
