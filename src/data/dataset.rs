//! The data of a fit handle, prepared so that trying a knot set does not depend on their number.

use std::ops::Range;
use std::sync::OnceLock;

use super::observations;
use super::points::Points;
use super::scale::Scale;
use super::summarizer::Summarizer;
use super::summary::Summary;
use super::tree::Tree;
use crate::error::{Error, Num, Result};
use crate::{memory, parallel};

/// The leaves that one task summarises.
const LEAVES_PER_TASK: usize = 64;

/// Data cut into **atoms** that a knot cannot split: single points, or the cells of a stream.
/// Any run of atoms can be summarised in O(log n).
#[derive(Debug)]
pub(crate) struct Dataset {
    order: usize,
    domain: (f64, f64),
    scale: Scale,
    count: usize,
    /// Among points, they are counted on first use.
    observations: OnceLock<usize>,
    atoms: Atoms,
    /// The last x of each leaf of points. Unlike the points, these stay in cache.
    leaf_ends: Vec<f64>,
    tree: Tree,
}

#[derive(Debug)]
enum Atoms {
    Points(Points<'static>),
    /// The distinct, ascending positions that separate the cells.
    Cells(Vec<f64>),
}

/// The points under a leaf. They grow with the size of a summary, so that the tree stays
/// below a tenth of the size of x and y.
fn leaf_length(order: usize) -> usize {
    16 * order.max(4).pow(2)
}

impl Dataset {
    pub fn from_points(points: Points<'static>, order: usize, threads: usize) -> Result<Self> {
        let length = leaf_length(order);
        let leaf_count = points.len() / length;
        let tasks = parallel::map(threads, leaf_count.div_ceil(LEAVES_PER_TASK), |task| {
            let mut summarizer = Summarizer::new(order)?;
            let leaves = task * LEAVES_PER_TASK..leaf_count.min((task + 1) * LEAVES_PER_TASK);
            memory::try_collect(
                leaves.map(|i| summarizer.of_points(&points, i * length..(i + 1) * length)),
            )
        })?;
        let mut leaves = memory::with_capacity(leaf_count)?;
        leaves.extend(tasks.into_iter().flatten());
        Ok(Self {
            order,
            domain: points.domain(),
            scale: points.scale(),
            count: points.count(),
            observations: OnceLock::new(),
            leaf_ends: memory::collect(points.x().chunks_exact(length).map(|x| x[length - 1]))?,
            tree: Tree::new(order, leaves)?,
            atoms: Atoms::Points(points),
        })
    }

    /// From the summaries of the cells into which `grid` cuts the domain; `count` points in all.
    pub fn from_cells(
        order: usize,
        domain: (f64, f64),
        grid: Vec<f64>,
        cells: Vec<Summary>,
        scale: Scale,
        count: usize,
    ) -> Result<Self> {
        debug_assert_eq!(cells.len(), grid.len() + 1);
        Ok(Self {
            order,
            domain,
            scale,
            count,
            observations: OnceLock::new(),
            atoms: Atoms::Cells(grid),
            leaf_ends: Vec::new(),
            tree: Tree::new(order, cells)?,
        })
    }

    /// The same cells, whose points are known to make so many [`observations`].
    pub fn with_observations(self, observations: usize) -> Self {
        Self { observations: observations.into(), ..self }
    }

    pub fn order(&self) -> usize {
        self.order
    }

    pub fn domain(&self) -> (f64, f64) {
        self.domain
    }

    pub fn scale(&self) -> Scale {
        self.scale
    }

    /// The number of points of positive weight.
    pub fn count(&self) -> usize {
        self.count
    }

    /// The number of [`observations`] that they make.
    pub fn observations(&self) -> Result<usize> {
        let (None, Some(points)) = (self.observations.get(), self.points()) else {
            return Ok(self.observations.get().copied().unwrap_or(self.count));
        };
        let counted = observations::count(points)?;
        Ok(*self.observations.get_or_init(|| counted))
    }

    /// The points themselves, unless they came through a stream.
    pub fn points(&self) -> Option<&Points<'static>> {
        match &self.atoms {
            Atoms::Points(points) => Some(points),
            Atoms::Cells(_) => None,
        }
    }

    /// The same, for work that cannot do without them.
    pub fn kept_points(&self) -> Result<&Points<'static>> {
        let message = "this needs the points themselves, and a stream does not keep them";
        self.points().ok_or_else(|| Error::Unsupported(message.to_owned()))
    }

    /// The only places where knots may lie, if the data came through a stream.
    pub fn grid(&self) -> Option<&[f64]> {
        match &self.atoms {
            Atoms::Points(_) => None,
            Atoms::Cells(grid) => Some(grid),
        }
    }

    /// The number of atoms.
    pub fn len(&self) -> usize {
        match &self.atoms {
            Atoms::Points(points) => points.len(),
            Atoms::Cells(grid) => grid.len() + 1,
        }
    }

    /// The number of atoms to the left of a knot.
    pub fn cut(&self, knot: f64) -> Result<usize> {
        match &self.atoms {
            Atoms::Points(points) => {
                let length = leaf_length(self.order);
                let start = length * self.leaf_ends.partition_point(|&x| x < knot);
                let leaf = &points.x()[start..points.len().min(start + length)];
                // Unlike the probes of a bisection, these do not wait for each other's cache misses.
                let passed = leaf.as_chunks::<16>().0.iter().filter(|x| x[15] < knot).count() * 16;
                Ok(start + passed + leaf[passed..].iter().take(16).filter(|&&x| x < knot).count())
            }
            Atoms::Cells(grid) => {
                let index = grid.partition_point(|&place| place < knot);
                ensure!(
                    grid.get(index) == Some(&knot),
                    InvalidKnots,
                    "the knot {} is not among those that the stream was opened with",
                    Num(knot)
                );
                Ok(index + 1)
            }
        }
    }

    /// The summary of a run of atoms. It depends on the run alone, to the last bit.
    pub fn summarize(&self, atoms: Range<usize>, summarizer: &mut Summarizer) -> Result<Summary> {
        let Some(points) = self.points() else { return summarizer.merge(self.tree.cover(atoms)) };
        let length = leaf_length(self.order);
        if atoms.len() < 2 * length {
            return summarizer.of_points(points, atoms);
        }
        let leaves = atoms.start.div_ceil(length)..atoms.end / length;
        let ends = [
            summarizer.of_points(points, atoms.start..leaves.start * length)?,
            summarizer.of_points(points, leaves.end * length..atoms.end)?,
        ];
        summarizer.merge(self.tree.cover(leaves).iter().copied().chain(&ends))
    }
}
