//! Making summaries from points, and from other summaries.

use std::ops::Range;

use super::block::{Block, BlockBuffer};
use super::summary::Site;
use super::{Points, Summary, moments, survey};
use crate::error::Result;
use crate::linalg::Stack;
use crate::memory;
use crate::spline::{KnotVector, MAX_ORDER, basis};

/// The longest block: its x, y and w are still in the first-level cache for a second pass.
const BLOCK_LENGTH: usize = 1024;

/// The summaries of blocks that are merged at once.
const MERGE_WIDTH: usize = 16;

/// Working storage for summaries of one order.
#[derive(Debug)]
pub(crate) struct Summarizer {
    order: usize,
    stack: Stack,
    rows: Vec<f64>,
    sites: Vec<Site>,
    buffer: BlockBuffer,
}

impl Summarizer {
    pub fn new(order: usize) -> Result<Self> {
        let rows = memory::zeros(order * (order + 1))?;
        Ok(Self {
            order,
            rows,
            stack: Stack::default(),
            sites: vec![],
            buffer: BlockBuffer::default(),
        })
    }

    /// The summary of each interval of `knots`, in one pass over the points.
    pub fn of_intervals(
        points: &Points,
        knots: &KnotVector,
        threads: usize,
    ) -> Result<Vec<Summary>> {
        let interior = knots.interior();
        let shares = survey::in_shares(threads, points.len(), |share| {
            let mut summarizer = Self::new(knots.order())?;
            let x = &points.x()[..share.end];
            let mut found = Vec::new();
            let mut start = share.start;
            while start < share.end {
                let i = interior.partition_point(|&knot| knot <= x[start]);
                let end = interior.get(i).map_or(share.end, |&knot| gallop(x, start, knot));
                memory::push(&mut found, (i, summarizer.of_points(points, start..end)?))?;
                start = end;
            }
            Ok(found)
        })?;

        let mut summarizer = Self::new(knots.order())?;
        let mut summaries = memory::with_capacity(knots.intervals())?;
        for (i, summary) in shares.into_iter().flatten() {
            if let Some(earlier) = summaries.get_mut(i) {
                *earlier = summarizer.merge([&*earlier, &summary])?;
            } else {
                summaries.resize_with(i, Summary::default);
                summaries.push(summary);
            }
        }
        summaries.resize_with(knots.intervals(), Summary::default);
        Ok(summaries)
    }

    /// The summary of a run of points of any length.
    pub fn of_points(&mut self, points: &Points, range: Range<usize>) -> Result<Summary> {
        if range.len() <= BLOCK_LENGTH {
            let mut buffer = std::mem::take(&mut self.buffer);
            let summary = self.of_block(points.block(range, &mut buffer)?);
            self.buffer = buffer;
            return summary;
        }
        let length = range.len().div_ceil(range.len().div_ceil(BLOCK_LENGTH).min(MERGE_WIDTH));
        let mut parts: [Summary; MERGE_WIDTH] = Default::default();
        for (part, start) in parts.iter_mut().zip(range.clone().step_by(length)) {
            *part = self.of_points(points, start..range.end.min(start + length))?;
        }
        self.merge(&parts)
    }

    /// The summary of one block.
    pub fn of_block(&mut self, block: Block) -> Result<Summary> {
        let block = block.trimmed();
        if let (Some(&lo), Some(&hi)) = (block.x.first(), block.x.last())
            && lo < hi
            && let Some(summary) = moments::summarize(self.order, &block, (lo, hi))
        {
            return summary;
        }
        self.sites.clear();
        memory::reserve(&mut self.sites, block.x.len())?;
        let all =
            block.x.iter().enumerate().map(|(i, &x)| Site { x, w: block.w(i), y: block.y(i) });
        self.sites.extend(all.filter(|site| site.w > 0.0));
        self.reduce([], block.rss)
    }

    /// The summary of the points of all the parts, which may overlap in x.
    pub fn merge<'s>(
        &mut self,
        parts: impl IntoIterator<Item = &'s Summary, IntoIter: Clone>,
    ) -> Result<Summary> {
        let parts = parts.into_iter();
        self.sites.clear();
        for site in parts.clone().flat_map(Summary::sites) {
            memory::push(&mut self.sites, site)?;
        }
        self.sites.sort_unstable_by(|a, b| a.x.total_cmp(&b.x));
        let rss = parts.clone().map(Summary::rss).sum();
        self.reduce(parts.filter(|part| part.bernstein_rows().is_some()), rss)
    }

    /// One summary of the ascending `self.sites` and of factored parts, whose own misfits
    /// come to `rss`.
    fn reduce<'s>(
        &mut self,
        parts: impl IntoIterator<Item = &'s Summary, IntoIter: Clone>,
        rss: f64,
    ) -> Result<Summary> {
        let (k, parts) = (self.order, parts.into_iter());
        let rss = rss + pool_ties(&mut self.sites);
        let row_count = self.sites.len() + k * parts.clone().count();
        if row_count == self.sites.len() && row_count <= k {
            return Summary::from_sites(&self.sites, rss);
        }
        let ends = self.sites.first().into_iter().chain(self.sites.last()).map(|s| (s.x, s.x));
        let hulls = ends.chain(parts.clone().map(Summary::hull));
        let hull = hulls.reduce(|a, b| (a.0.min(b.0), a.1.max(b.1))).unwrap_or_default();

        self.stack.reset(k + 1, row_count)?;
        unrolled!(k, k => self.stack_rows(k, hull, parts));
        let rss = rss + self.stack.factor(&mut self.rows);
        Summary::from_rows(k, hull, &self.rows, rss)
    }

    /// Stacks the rows of the sites and parts on the Bernstein polynomials of [lo, hi].
    #[inline(always)]
    fn stack_rows<'s>(
        &mut self,
        k: usize,
        (lo, hi): (f64, f64),
        parts: impl Iterator<Item = &'s Summary>,
    ) {
        let row = &mut [0.0; MAX_ORDER + 1][..=k];
        for site in &self.sites {
            basis::bernstein((site.x - lo) / (hi - lo), (hi - site.x) / (hi - lo), &mut row[..k]);
            row[k] = site.y;
            let root = site.w.sqrt();
            row.iter_mut().for_each(|entry| *entry *= root);
            self.stack.push(row);
        }
        let t = &mut [lo; 2 * MAX_ORDER][..2 * k];
        t[k..].fill(hi);
        for part in parts {
            for row in part.design_rows_of_order(k, t, &mut self.rows).chunks_exact(k + 1) {
                self.stack.push(row);
            }
        }
    }
}

/// Replaces each run of sites with equal x by one site, and returns their scatter about it.
fn pool_ties(sites: &mut Vec<Site>) -> f64 {
    let (mut kept, mut start, mut scatter) = (0, 0, 0.0);
    while let Some(&first) = sites.get(start) {
        let ties = sites[start..].iter().take_while(|site| site.x == first.x).count();
        let run = &sites[start..start + ties];
        let mut pooled = first;
        if ties > 1 {
            pooled.w = run.iter().map(|site| site.w).sum();
            pooled.y = 0.0;
            // The second pass corrects the rounding errors of the first.
            for _ in 0..2 {
                pooled.y += run.iter().map(|s| s.w * (s.y - pooled.y)).sum::<f64>() / pooled.w;
            }
            scatter += run.iter().map(|s| s.w * (s.y - pooled.y) * (s.y - pooled.y)).sum::<f64>();
        }
        sites[kept] = pooled;
        (kept, start) = (kept + 1, start + ties);
    }
    sites.truncate(kept);
    scatter
}

/// The first index from `start` on at which ascending x reaches `knot`. It looks only at
/// points that are about to be read anyway.
fn gallop(x: &[f64], start: usize, knot: f64) -> usize {
    let mut reach = 16;
    while x.get(start + reach).is_some_and(|&x| x < knot) {
        reach *= 2;
    }
    start + x[start..x.len().min(start + reach)].partition_point(|&x| x < knot)
}
