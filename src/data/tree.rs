//! A binary tree of summaries, from which any run of leaves takes O(log n) nodes.

use std::ops::Range;

use super::summarizer::{Parts, Summarizer};
use super::summary::Summary;
use crate::error::Result;
use crate::memory;

/// Level 0 holds the leaves; node i of each further level merges nodes 2i and 2i + 1 below.
#[derive(Debug)]
pub(super) struct Tree {
    levels: Vec<Vec<Summary>>,
}

impl Tree {
    pub fn new(order: usize, leaves: Vec<Summary>) -> Result<Self> {
        let mut summarizer = Summarizer::new(order)?;
        let mut levels = vec![leaves];
        while let Some(below) = levels.last().filter(|level| level.len() > 1) {
            let pairs = below.chunks_exact(2).map(|pair| summarizer.merge(pair));
            levels.push(memory::try_collect(pairs)?);
        }
        Ok(Self { levels })
    }

    /// The fewest nodes that together hold a run of leaves.
    pub fn cover(&self, leaves: Range<usize>) -> Parts<'_> {
        let mut nodes = Parts::new();
        let Range { mut start, mut end } = leaves;
        for level in &self.levels {
            if start >= end {
                break;
            }
            if start % 2 == 1 {
                nodes.push(&level[start]);
            }
            if end % 2 == 1 {
                nodes.push(&level[end - 1]);
            }
            (start, end) = (start.div_ceil(2), end / 2);
        }
        nodes
    }
}
