//! The C interface: each function checks, converts and calls the safe API.
//!
//! The comments here become those of `include/knotfit.h`, whose preamble (in `cbindgen.toml`)
//! states the contract for pointers that makes every one of these functions `unsafe`.

#![allow(non_camel_case_types, clippy::missing_safety_doc, clippy::too_many_arguments)]

mod boundary;

// The header follows this order.
pub mod status;

pub mod options;

pub mod fit;

pub mod search;

pub mod spline;

pub mod toolbox;

pub mod constraints;

pub mod stream;

pub mod noise;

pub mod estimate;

pub mod surface;

pub mod doubts;

pub mod text;
