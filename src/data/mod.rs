//! Validated points, the summaries that stand for runs of them, and the tree of summaries.

mod block;
mod cells;
mod dataset;
mod moments;
pub(crate) mod observations;
mod one_pass;
pub(crate) mod outliers;
mod points;
pub(crate) mod record;
mod residuals;
mod rows;
mod scale;
mod summarizer;
mod summary;
pub(crate) mod survey;
pub(crate) mod ties;
mod tree;

pub(crate) use cells::Cells;
pub(crate) use dataset::Dataset;
pub(crate) use points::Points;
pub(crate) use residuals::{at_points, residuals_of};
pub(crate) use rows::{Rows, SIDES};
pub(crate) use scale::Scale;
pub(crate) use summarizer::Summarizer;
pub(crate) use summary::{Site, Summary};

pub(crate) use one_pass::OnePass;
