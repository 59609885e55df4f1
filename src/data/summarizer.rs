//! Making summaries from points, and from other summaries.

use std::ops::Range;

use super::block::{BLOCK_LENGTH, Block, BlockBuffer};
use super::points::Points;
use super::rows::{Rows, SIDES};
use super::summary::{Site, Spares, Summary};
use super::{moments, survey, ties};
use crate::error::Result;
use crate::linalg::TallQr;
use crate::memory;
use crate::simd::*;
use crate::spline::{KnotVector, MAX_ORDER, basis};

/// The summaries of blocks that are merged at once.
const MERGE_WIDTH: usize = 16;

/// Tied points are pooled in a vector pass if so many stand together.
const TIED_RUN: usize = 32;

/// The summaries of one merge. A tree of 32 levels gives at most two from each.
pub(super) type Parts<'a> = smallvec::SmallVec<[&'a Summary; 64]>;

/// Working storage for summaries of one order.
#[derive(Debug, Default)]
pub(crate) struct Summarizer {
    order: usize,
    stack: TallQr,
    rows: Rows<Vec<f64>>,
    sites: Vec<Site>,
    buffer: BlockBuffer,
    pub spares: Spares,
}

impl Summarizer {
    pub fn new(order: usize) -> Result<Self> {
        Ok(Self {
            order,
            rows: Rows::buffer(order)?,
            stack: TallQr::default(),
            sites: vec![],
            buffer: BlockBuffer::default(),
            spares: Spares::default(),
        })
    }

    /// One that need not grow to summarise `points` points at a time.
    pub fn with_room(order: usize, points: usize) -> Result<Self> {
        let mut summarizer = Self::new(order)?;
        summarizer.stack.reset(order + SIDES, points)?;
        memory::reserve(&mut summarizer.sites, points)?;
        Ok(summarizer)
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

    /// The summary of a block that is monotone in x.
    pub fn of_block(&mut self, block: Block) -> Result<Summary> {
        let block = block.trimmed();
        let (first, last) =
            block.x.first().copied().zip(block.x.last().copied()).unwrap_or_default();
        self.of_block_within(block, if first <= last { (first, last) } else { (last, first) })
    }

    /// The summary of a block in any order, whose points of positive weight span `hull`.
    pub fn of_block_within(&mut self, block: Block, hull: (f64, f64)) -> Result<Summary> {
        if hull.0 < hull.1
            && let Some(summary) =
                moments::summarize(self.order, &block, hull, None, &mut self.spares)
        {
            return summary;
        }
        self.sites.clear();
        memory::reserve(&mut self.sites, block.x.len())?;
        let (mut start, mut rss) = (0, block.rss);
        while let Some(&x) = block.x.get(start) {
            let is_tied =
                |run: &&[f64; TIED_RUN]| run.iter().fold(true, |all, &other| all & (other == x));
            let tied = TIED_RUN * block.x[start..].as_chunks().0.iter().take_while(is_tied).count();
            let run = start..block.x.len().min(start + tied.max(TIED_RUN));
            start = run.end;
            if tied > 0
                && let Some(pool) = moments::pool(&block.part(run.clone()), None)
            {
                self.sites.push(Site { x, w: pool.w, y: pool.y });
                rss += pool.scatter;
                continue;
            }
            for i in run.filter(|&i| block.w(i) > 0.0) {
                self.sites.push(Site { x: block.x[i], w: block.w(i), y: block.y(i) });
            }
        }
        self.reduce(&[], rss)
    }

    /// The summary of the points of all the parts, which may overlap in x.
    pub fn merge<'s>(&mut self, parts: impl IntoIterator<Item = &'s Summary>) -> Result<Summary> {
        let (mut factored, mut rss) = (Parts::new(), 0.0);
        self.sites.clear();
        for part in parts {
            rss += part.rss();
            if part.bernstein_rows().is_some() {
                factored.push(part);
            }
            part.sites().try_for_each(|site| memory::push(&mut self.sites, site))?;
        }
        self.reduce(&factored, rss)
    }

    /// One summary of `self.sites` and of factored parts, whose own misfits come to `rss`.
    fn reduce(&mut self, parts: &[&Summary], rss: f64) -> Result<Summary> {
        let k = self.order;
        self.sites.sort_unstable_by(|a, b| a.x.total_cmp(&b.x));
        let rss = rss + ties::pool_sites(&mut self.sites);
        match (parts, self.sites.len()) {
            ([], sites) if sites <= k => return self.spares.of_sites(&self.sites, rss),
            ([only], 0) => return self.spares.copy(only, rss),
            _ => {}
        }
        let ends = self.sites.first().into_iter().chain(self.sites.last()).map(|s| (s.x, s.x));
        let hulls = ends.chain(parts.iter().map(|part| part.hull()));
        let (lo, hi) = hulls.reduce(|a, b| (a.0.min(b.0), a.1.max(b.1))).unwrap_or_default();

        self.stack.reset(k + SIDES, self.sites.len() + k.next_multiple_of(LANES) * parts.len())?;
        vectorized!(simd => unrolled!(k, k => self.stack_parts(simd, k, parts, (lo, hi))));
        unrolled!(k, k => self.stack_sites(k, lo, hi));
        let rss = rss + self.stack.factor(self.rows.entries_mut());
        self.spares.of_rows(k, (lo, hi), self.rows.entries(), rss)
    }

    /// Stacks the row of each site on the Bernstein polynomials of [lo, hi].
    #[inline(always)]
    fn stack_sites(&mut self, k: usize, lo: f64, hi: f64) {
        let row = &mut [0.0; MAX_ORDER + SIDES][..k + SIDES];
        for site in &self.sites {
            basis::bernstein((site.x - lo) / (hi - lo), (hi - site.x) / (hi - lo), &mut row[..k]);
            row[k] = site.y;
            let root = site.w.sqrt();
            row.iter_mut().for_each(|entry| *entry *= root);
            self.stack.push(row);
        }
    }

    /// The same for the rows of each part, a slab of them at a time.
    #[inline(always)]
    fn stack_parts<S: Simd>(&mut self, simd: S, k: usize, parts: &[&Summary], hull: (f64, f64)) {
        let (stride, slab) =
            (k + SIDES, &mut [f64x4::splat(simd, 0.0); MAX_ORDER + SIDES][..k + SIDES]);
        for part in parts {
            let (Some(rows), widening) =
                (part.bernstein_rows(), basis::Widening::new(part.hull(), hull))
            else {
                continue;
            };
            let entries = &rows.entries()[..k * stride];
            for first in (0..k).step_by(LANES) {
                // Spare lanes are cleared by a product, for the reason given in `Vector::padded`.
                let used = f64x4::from_fn(simd, |lane| f64::from(first + lane < k));
                for (j, column) in slab.iter_mut().enumerate() {
                    let entry = |lane: usize| entries[(first + lane).min(k - 1) * stride + j];
                    *column =
                        used * f64x4::load_array(simd, [entry(0), entry(1), entry(2), entry(3)]);
                }
                widening.apply(&mut slab[..k]);
                self.stack.push_slab(slab);
            }
        }
    }
}

/// The first index from `start` on at which ascending x reaches `knot`, given that x[start]
/// does not. Every probe may miss the cache, so the search spreads out from a linear estimate.
fn gallop(x: &[f64], start: usize, knot: f64) -> usize {
    let x = &x[start..];
    let last = x.len() - 1;
    let guess = (((knot - x[0]) / (x[last] - x[0]) * last as f64) as usize).min(last);
    let mut reach = 8;
    loop {
        let (from, to) = (guess.saturating_sub(reach), x.len().min(guess + reach));
        if x[from] < knot && x.get(to).is_none_or(|&x| x >= knot) {
            return start + from + x[from..to].partition_point(|&x| x < knot);
        }
        reach *= 4;
    }
}
