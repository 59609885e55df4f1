//! The mean and the covariance of many splines, on one fine set of knots.
//!
//! The fine knots are quantiles of all the samples' knots, so they are several times closer than
//! those of any one, wherever that has some. Each sample is interpolated on them.

use super::evidence::Sample;
use crate::error::Result;
use crate::fit::{ColumnMap, Covariance, FactorCovariance};
use crate::knots::context::SearchContext;
use crate::linalg::{add_multiple, dot};
use crate::memory;
use crate::spline::{KnotVector, MAX_ORDER, basis};

/// The fine knots for each of a sample's. A cubic's error falls with the cube of this.
const REFINEMENT: usize = 8;

/// There are also so many evenly spread ones, for the places where knots are rare.
const SPREAD: usize = 24;

/// Knots that would make a jump stay so many roundings of x apart.
const ROUNDINGS: f64 = 256.0;

/// In scaled units.
#[derive(Debug)]
pub(super) struct Moments {
    pub knots: KnotVector,
    pub mean: Vec<f64>,
    pub covariance: BandedCovariance,
}

/// For each coefficient, its covariance with itself and with those after it that share an interval.
#[derive(Debug)]
pub(super) struct BandedCovariance(Vec<f64>);

impl BandedCovariance {
    /// That of a combination of the coefficients from `first` on.
    pub fn variance(&self, first: usize, row: &[f64]) -> f64 {
        let bands = self.0.chunks_exact(row.len()).skip(first).take(row.len());
        bands
            .enumerate()
            .map(|(j, band)| row[j] * (2.0 * dot(band, &row[j..]) - band[0] * row[j]))
            .sum()
    }
}

impl Moments {
    /// `pooled` has the interior knots of all the samples, ascending.
    pub fn new(context: &SearchContext, samples: &[Sample], pooled: &[f64]) -> Result<Self> {
        let (k, count) = (context.order(), samples.len() as f64);
        let nodes =
            Nodes::new(fine_knots(context, pooled, samples.len())?, context.model.periodic)?;
        let mut mean = memory::zeros(nodes.x.len())?;
        let mut band = memory::zeros(nodes.knots.dimension() * k)?;
        // About the first sample's mean the squares lose no digits.
        let (mut centre, mut sum) = (Vec::new(), memory::zeros(nodes.knots.dimension())?);
        for sample in samples {
            let [own, mut values] = nodes.values(sample)?;
            if centre.is_empty() {
                centre = memory::copy(&own)?;
            }
            mean.iter_mut()
                .zip(own)
                .zip(&centre)
                .for_each(|((mean, own), centre)| *mean += (own - centre) / count);
            add_multiple(&mut values, -1.0, &centre);
            let drawn = nodes.interpolate(&values)?;
            add_multiple(&mut sum, count.recip(), &drawn);
            add_products(&mut band, count.recip(), &drawn);
        }
        add_products(&mut band, -1.0, &sum);
        add_multiple(&mut mean, 1.0, &centre);
        Ok(Self {
            mean: nodes.interpolate(&mean)?,
            covariance: BandedCovariance(band),
            knots: nodes.knots,
        })
    }
}

/// Adds a multiple of the band of c·cᵀ.
fn add_products(band: &mut [f64], multiple: f64, c: &[f64]) {
    let rows = band.chunks_exact_mut(band.len() / c.len());
    rows.enumerate().for_each(|(j, row)| add_multiple(row, multiple * c[j], &c[j..]));
}

fn fine_knots(context: &SearchContext, pooled: &[f64], samples: usize) -> Result<KnotVector> {
    let (k, sites, (a, b)) = (context.order(), &context.sites, context.data.domain());
    let stride = samples.div_ceil(REFINEMENT);
    let spread =
        (1..=SPREAD).map(|j| sites.at(sites.extent() as f64 * j as f64 / (SPREAD + 1) as f64));
    let mut places =
        memory::collect(pooled.iter().copied().skip(stride / 2).step_by(stride).chain(spread))?;
    places.sort_unstable_by(f64::total_cmp);
    let (apart, mut knots) = (ROUNDINGS * f64::EPSILON * a.abs().max(b.abs()), Vec::new());
    for x in places {
        let behind = knots.len().checked_sub(k - 1).map_or(a, |j| knots[j]);
        if x - behind > apart && b - x > apart {
            memory::push(&mut knots, x)?;
        }
    }
    context.knot_vector(&knots)
}

/// The Greville points of some knots, and the means to interpolate there.
struct Nodes {
    knots: KnotVector,
    x: Vec<f64>,
    /// For each node its interval, and the B-splines of that.
    firsts: Vec<usize>,
    rows: Vec<f64>,
    /// (AᵀA)⁻¹, for the matrix A of those rows, whose condition is small whatever the knots.
    inverse: FactorCovariance,
}

impl Nodes {
    fn new(clamped: KnotVector, periodic: bool) -> Result<Self> {
        let (k, t) = (clamped.order(), clamped.all());
        let greville = |t: &[f64]| {
            (t[0] + t.iter().map(|knot| (knot - t[0]) / (k - 1) as f64).sum::<f64>()).min(t[k - 2])
        };
        let x = memory::collect(t[1..t.len() - 1].windows(k - 1).map(greville))?;
        let knots = if periodic { clamped.periodic()? } else { clamped };
        let (map, firsts) =
            (ColumnMap::of(&knots, periodic), memory::collect(x.iter().map(|&x| knots.locate(x)))?);
        let (mut factor, mut rows) = (map.empty_factor()?, memory::zeros(x.len() * (k + 1))?);
        for i in map.banded_order(x.len()) {
            let row = &mut rows[i * (k + 1)..][..=k];
            basis::values(knots.around(firsts[i]), x[i], &mut row[..k]);
            map.add_rows(&mut factor, firsts[i], row);
        }
        Ok(Self { knots, x, firsts, rows, inverse: FactorCovariance::over(factor, map) })
    }

    /// Those of a sample's mean, and of its drawn curve.
    fn values(&self, Sample { knots, mean, drawn }: &Sample) -> Result<[Vec<f64>; 2]> {
        let (mut values, mut piece) =
            ([memory::zeros(self.x.len())?, memory::zeros(self.x.len())?], 0);
        unrolled!(knots.order(), k => for (i, &x) in self.x.iter().enumerate() {
            let row = &mut [0.0; MAX_ORDER][..k];
            piece = knots.walk(piece, x);
            basis::values(knots.around(piece), x, row);
            (values[0][i], values[1][i]) = (dot(row, &mean[piece..]), dot(row, &drawn[piece..]));
        });
        Ok(values)
    }

    /// The coefficients of the spline with these values.
    fn interpolate(&self, values: &[f64]) -> Result<Vec<f64>> {
        let (k, mut c) = (self.knots.order(), memory::zeros(self.knots.dimension())?);
        for ((row, &first), &value) in self.rows.chunks_exact(k + 1).zip(&self.firsts).zip(values) {
            add_multiple(&mut c[first..], value, &row[..k]);
        }
        self.inverse.multiply(&mut c)?;
        Ok(c)
    }
}
