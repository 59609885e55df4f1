//! Interpreters that turn any bytes into calls of the library, and panic if a call breaks a
//! promise. The targets in `fuzz/` and the seeded tests in `capi-tests/tests/hardening` share them.

pub mod c;
pub mod legacy;
pub mod process;
pub mod scarcity;
mod source;
pub mod watch;

pub use source::Source;
