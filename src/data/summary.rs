//! All that least squares needs to know of a run of points between two knots.

use smallvec::SmallVec;

use super::rows::Rows;
use crate::error::Result;
use crate::linalg::dot;
use crate::memory;
use crate::spline::basis;

/// The entries of a cubic's summary, which then needs no allocation.
const INLINE_ENTRIES: usize = 20;

type Entries = SmallVec<[f64; INLINE_ENTRIES]>;

/// A distinct x with the total weight and the weighted mean y of its points.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Site {
    pub x: f64,
    pub w: f64,
    pub y: f64,
}

/// At most k rows (aᵢ, zᵢ) and a number such that, for every polynomial p of order k,
/// Σ w·(y − p(x))² over the run equals Σ (aᵢ(p) − zᵢ)² + rss. All in scaled units.
///
/// A run with at most k distinct x keeps those [`Site`]s, and each gives one row. A longer
/// one keeps k rows from an orthogonal factorisation, as functionals on the Bernstein
/// polynomials of its hull. Either way the rows are independent, so the rank of a fit is
/// exact and not a matter of thresholds.
#[derive(Debug, Default)]
pub(crate) struct Summary {
    hull: (f64, f64),
    rss: f64,
    rank: u8,
    factored: bool,
    entries: Entries,
}

impl Summary {
    /// From at most k ascending sites, and the scatter of the points about them.
    pub fn from_sites(sites: &[Site], rss: f64) -> Result<Self> {
        Spares::default().of_sites(sites, rss)
    }

    /// From the entries of k [`Rows`] on the Bernstein polynomials of a hull of positive width.
    pub fn from_rows(k: usize, hull: (f64, f64), rows: &[f64], rss: f64) -> Result<Self> {
        Spares::default().of_rows(k, hull, rows, rss)
    }

    /// Becomes a copy, in place, since a summary is too large to move about.
    pub fn copy_from(&mut self, other: &Self) -> Result<()> {
        let length = other.entries.len();
        self.entries.clear();
        self.entries.try_reserve_exact(length).map_err(|_| memory::exhausted::<f64>(length))?;
        self.entries.extend_from_slice(&other.entries);
        (self.hull, self.rss) = (other.hull, other.rss);
        (self.rank, self.factored) = (other.rank, other.factored);
        Ok(())
    }

    /// The number of rows: the number of distinct x of positive weight, or k if that is less.
    pub fn rank(&self) -> usize {
        self.rank.into()
    }

    /// The least and the greatest x of positive weight, if the rank is not 0.
    pub fn hull(&self) -> (f64, f64) {
        self.hull
    }

    /// The misfit that no polynomial can remove.
    pub fn rss(&self) -> f64 {
        self.rss
    }

    /// The rows on the Bernstein polynomials of the hull, unless the summary keeps sites.
    pub fn bernstein_rows(&self) -> Option<Rows<&[f64]>> {
        self.factored.then(|| Rows::new(self.rank(), &self.entries[..]))
    }

    /// The sites, of which a factored summary has none.
    pub fn sites(&self) -> impl Iterator<Item = Site> {
        let entries = if self.factored { &[] } else { &self.entries[..] };
        entries.as_chunks().0.iter().map(|&[x, w, y]| Site { x, w, y })
    }

    /// The rows on the k B-splines of an interval that contains the hull. `t` is the 2k knots
    /// around the interval.
    pub fn design_rows<'b>(
        &self,
        t: &[f64],
        buffer: &'b mut Rows<Vec<f64>>,
    ) -> Rows<&'b mut [f64]> {
        unrolled!(t.len() / 2, k => self.write_rows(k, t, buffer.first(self.rank(), k)))
    }

    #[inline(always)]
    fn write_rows<'b>(
        &self,
        k: usize,
        t: &[f64],
        mut rows: Rows<&'b mut [f64]>,
    ) -> Rows<&'b mut [f64]> {
        if self.factored {
            let stride = rows.stride();
            let entries = &mut rows.entries_mut()[..k * stride];
            entries.copy_from_slice(&self.entries);
            basis::from_bernstein(k, t, self.hull, entries, stride);
        }
        for (site, (values, sides)) in self.sites().zip(rows.iter_mut()) {
            let root = site.w.sqrt();
            basis::values(t, site.x, values);
            values.iter_mut().for_each(|value| *value *= root);
            sides[0] = site.y * root;
        }
        rows
    }

    /// The rss over the run of the piece with the knots `t` and the coefficients `c`.
    pub fn rss_of(&self, t: &[f64], c: &[f64], buffer: &mut Rows<Vec<f64>>) -> f64 {
        let rows = self.design_rows(t, buffer);
        self.rss + rows.iter().map(|(a, z)| (dot(a, c) - z[0]).powi(2)).sum::<f64>()
    }
}

/// Makes summaries, in the storage of those that were given back for as long as there is some.
#[derive(Debug, Default)]
pub(crate) struct Spares(Vec<Entries>);

impl Spares {
    /// Storage for `count` summaries at a time, of up to `length` entries.
    pub fn new(count: usize, length: usize) -> Result<Self> {
        memory::try_collect((0..count).map(|_| Self::default().take(length))).map(Self)
    }

    pub fn give_back(&mut self, mut summary: Summary) {
        if summary.entries.spilled() && self.0.len() < self.0.capacity() {
            summary.entries.clear();
            self.0.push(summary.entries);
        }
    }

    /// As [`Summary::from_sites`].
    pub fn of_sites(&mut self, sites: &[Site], rss: f64) -> Result<Summary> {
        let hull = (sites.first().map_or(0.0, |s| s.x), sites.last().map_or(0.0, |s| s.x));
        let mut entries = self.take(3 * sites.len())?;
        sites.iter().for_each(|site| entries.extend_from_slice(&[site.x, site.w, site.y]));
        Ok(Summary { hull, rss, rank: sites.len() as u8, factored: false, entries })
    }

    /// As [`Summary::from_rows`].
    #[inline(always)]
    pub fn of_rows(
        &mut self,
        k: usize,
        hull: (f64, f64),
        rows: &[f64],
        rss: f64,
    ) -> Result<Summary> {
        let mut entries = self.take(rows.len())?;
        entries.extend_from_slice(rows);
        Ok(Summary { hull, rss, rank: k as u8, factored: true, entries })
    }

    /// The same rows, with another misfit beside them.
    pub fn copy(&mut self, summary: &Summary, rss: f64) -> Result<Summary> {
        let mut entries = self.take(summary.entries.len())?;
        entries.extend_from_slice(&summary.entries);
        Ok(Summary { entries, rss, ..*summary })
    }

    #[inline(always)]
    fn take(&mut self, length: usize) -> Result<Entries> {
        if length <= INLINE_ENTRIES {
            return Ok(Entries::new());
        }
        let mut entries = self.0.pop().unwrap_or_default();
        entries.try_reserve_exact(length).map_err(|_| memory::exhausted::<f64>(length))?;
        Ok(entries)
    }
}
