//! Constraints and norms.
