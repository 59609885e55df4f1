//! Least squares on a run of intervals, with the data on either side acting through a few rows.
//!
//! Once the coefficients to the left of an interval are eliminated, all the points there act on
//! the rest through k − 1 **boundary rows**. So do the points to the right.

use std::ops::Range;

use crate::data::{Dataset, Rows, SIDES, Summarizer, Summary};
use crate::error::Result;
use crate::linalg::BandedQr;
use crate::memory;
use crate::spline::Side;

/// Working storage for the factor of a window, on whose knots `t` interval i rests on `t[i..i + 2k]`.
#[derive(Debug, Default)]
pub(crate) struct WindowQr {
    pub factor: BandedQr,
    pub rows: Rows<Vec<f64>>,
    pub summarizer: Summarizer,
}

impl WindowQr {
    pub fn new(k: usize) -> Result<Self> {
        Ok(Self {
            factor: BandedQr::new(0, k, SIDES)?,
            rows: Rows::buffer(k)?,
            summarizer: Summarizer::new(k)?,
        })
    }

    /// Starts a factor with the boundary rows from the left.
    pub fn begin(&mut self, t: &[f64], left: &[f64]) -> Result<()> {
        self.factor.reset(t.len() - self.factor.width())?;
        self.add_boundary(0, left);
        Ok(())
    }

    /// Adds the rows of interval i, but not its own rss.
    pub fn add(&mut self, t: &[f64], i: usize, summary: &Summary) {
        if summary.rank() > 0 {
            let around = &t[i..i + 2 * self.factor.width()];
            self.factor.consume_rows(i, summary.design_rows(around, &mut self.rows).entries_mut());
        }
    }

    /// Ends it with those from the right.
    pub fn end(&mut self, right: &[f64]) {
        self.add_boundary(self.factor.columns() - self.factor.width(), right);
    }

    /// At an end of the domain the rows are zero.
    fn add_boundary(&mut self, first: usize, rows: &[f64]) {
        if rows.iter().any(|&entry| entry != 0.0) {
            self.factor.add_rows(first, rows);
        }
    }
}

/// The boundary rows after 0, 1, 2, … intervals from one side, each on the B-splines of the next.
#[derive(Debug)]
pub(crate) struct Boundaries {
    side: Side,
    /// The entries of one set of rows.
    length: usize,
    /// Each set, and then the rss that lies behind it.
    entries: Vec<f64>,
}

impl Boundaries {
    /// Those of an end of the domain: rows of zeros.
    pub fn none(k: usize) -> Result<Vec<f64>> {
        memory::zeros((k - 1) * (k + SIDES))
    }

    /// Starting from these rows.
    pub fn new(side: Side, mut entries: Vec<f64>) -> Result<Self> {
        let length = entries.len();
        memory::push(&mut entries, 0.0)?;
        Ok(Self { side, length, entries })
    }

    /// The intervals that have been passed.
    pub fn passed(&self) -> usize {
        self.entries.len() / (self.length + 1) - 1
    }

    /// The rows and the rss after so many intervals.
    pub fn after(&self, count: usize) -> (&[f64], f64) {
        let (rows, rest) = self.entries[count * (self.length + 1)..].split_at(self.length);
        (rows, rest[0])
    }

    /// Forgets all but the first `count` intervals.
    pub fn truncate(&mut self, count: usize) {
        self.entries.truncate((count + 1) * (self.length + 1));
    }

    /// Passes the interval with the knots `t`. From the right, everything is mirrored.
    pub fn pass(&mut self, t: &[f64], summary: &Summary, work: &mut WindowQr) -> Result<()> {
        self.pass_rows(summary.design_rows(t, &mut work.rows), summary.rss(), &mut work.factor)
    }

    /// Passes an interval with these rows and this rss of its own. The first row of `factor` is then
    /// that of the coefficient which was eliminated.
    pub fn pass_rows(
        &mut self,
        mut own: Rows<&mut [f64]>,
        own_rss: f64,
        factor: &mut BandedQr,
    ) -> Result<()> {
        let (k, start, rss) = (factor.width(), self.entries.len(), self.after(self.passed()).1);
        memory::reserve(&mut self.entries, self.length + 1)?;
        self.entries.extend_from_within(start - self.length - 1..start - 1);
        let mut boundary = Rows::new(k, &mut self.entries[start..]);
        if self.side == Side::Right {
            boundary.mirror();
            own.mirror();
        }
        factor.reset(k)?;
        factor.consume_rows(0, boundary.entries_mut());
        factor.add_rows(0, own.entries());
        for (j, (basis, sides)) in boundary.iter_mut().enumerate() {
            let row = factor.row(j + 1);
            basis.copy_from_slice(&row[..k]);
            basis.rotate_right(j);
            sides.copy_from_slice(&row[k..]);
        }
        if self.side == Side::Right {
            boundary.mirror();
        }
        self.entries.push(rss + factor.rss(0) + own_rss);
        Ok(())
    }
}

/// A run of interior knots that are to be replaced, and what lies beyond them.
#[derive(Debug)]
pub(crate) struct FreeRange {
    pub knots: Range<usize>,
    /// The window: at least those intervals whose B-splines depend on these knots.
    pub intervals: Range<usize>,
    /// The rows on its first and its last interval, and the rss behind them.
    pub boundaries: [Vec<f64>; 2],
    pub outer_rss: f64,
    /// The B-splines from each end that have points of their own outside it.
    pub served: [usize; 2],
}

/// New knots for a free range.
#[derive(Debug, Default)]
pub(crate) struct PendingChange {
    /// The window's knot vector, and where the new knots are in it.
    pub t: Vec<f64>,
    pub free: Range<usize>,
    /// The intervals on both sides of the new knots.
    pub partition: Partition,
}

impl PendingChange {
    pub fn knots(&self) -> &[f64] {
        &self.t[self.free.clone()]
    }
}

/// Intervals side by side. Number i holds the atoms from `cuts[i]` to `cuts[i + 1]`.
#[derive(Debug, Default)]
pub(crate) struct Partition {
    pub cuts: Vec<usize>,
    pub summaries: Vec<Summary>,
}

impl Partition {
    /// Cuts some atoms at the knots, and copies what summaries it can from an `earlier` partition.
    pub fn new(
        data: &Dataset,
        atoms: Range<usize>,
        knots: &[f64],
        earlier: Option<&Self>,
        summarizer: &mut Summarizer,
    ) -> Result<Self> {
        let mut cuts = memory::with_capacity(knots.len() + 2)?;
        cuts.push(atoms.start);
        for &knot in knots {
            cuts.push(data.cut(knot)?);
        }
        cuts.push(atoms.end);
        let mut summaries = memory::collect((0..knots.len() + 1).map(|_| Summary::default()))?;
        for (summary, ends) in summaries.iter_mut().zip(cuts.windows(2)) {
            match earlier.and_then(|earlier| earlier.find(ends)) {
                Some(same) => summary.copy_from(same)?,
                None if ends[0] == ends[1] => {}
                None => *summary = data.summarize(ends[0]..ends[1], summarizer)?,
            }
        }
        Ok(Self { cuts, summaries })
    }

    /// The summary of exactly the atoms between two cuts, if an interval holds them.
    fn find(&self, ends: &[usize]) -> Option<&Summary> {
        let i = self.cuts.partition_point(|&cut| cut <= ends[0]).checked_sub(1)?;
        (self.cuts.get(i..i + 2)? == ends).then(|| &self.summaries[i])
    }
}
