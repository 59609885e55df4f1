//! The published methods.

mod greedy;
mod ichida;
mod varyknot;

pub(crate) use greedy::{fill, insert_until};
