//! Fits in one call, which keep nothing but their result.

mod columns;
mod function;
mod lsq;
mod noisy;
mod smooth;

pub use columns::lsq_columns;
pub use function::lsq_function;
pub(crate) use function::sample;
pub use lsq::lsq;
pub use noisy::smooth;
pub use smooth::Smoothed;
