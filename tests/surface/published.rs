//! The example of E02DAF in the NAG Library manual, with its axes as the routine gets them.

use knotfit::*;
use knotfit_test_support::*;

use crate::{Sample, interior, with};

/// x, y, z and the published fit.
const POINTS: [[f64; 4]; 30] = [
    [0.60, -0.52, 0.93, 0.9441],
    [-0.95, -0.61, -1.79, -1.7931],
    [0.87, 0.93, 0.36, 0.3529],
    [0.84, 0.09, 0.52, 0.5024],
    [0.17, 0.88, 0.49, 0.4705],
    [-0.87, -0.70, -1.76, -1.7521],
    [1.00, 1.00, 0.33, 0.6315],
    [0.10, 1.00, 0.48, 1.4910],
    [0.24, 0.30, 0.65, 0.9241],
    [-0.77, -0.77, -1.82, -2.4301],
    [0.32, -0.23, 0.92, -0.3692],
    [1.00, -1.00, 1.00, 1.0835],
    [-0.63, -0.26, 8.88, 7.6346],
    [-0.66, -0.83, -2.01, -1.5815],
    [0.93, 0.22, 0.47, 1.4912],
    [0.15, 0.89, 0.49, 0.4414],
    [0.99, -0.80, 0.84, 0.5495],
    [-0.54, -0.88, -2.42, -2.6795],
    [0.44, 0.68, 0.47, 1.5862],
    [-0.72, -0.14, 7.15, 7.5708],
    [0.63, 0.67, 0.44, 0.6288],
    [-0.40, -0.90, -3.34, -4.6955],
    [0.20, -0.84, 2.78, 1.7123],
    [0.43, 0.84, 0.44, 0.6888],
    [0.28, 0.15, 0.70, 0.7713],
    [-0.24, -0.91, -6.52, -4.7072],
    [0.86, -0.35, 0.66, 0.9347],
    [-0.41, -0.16, 2.32, 2.7039],
    [-0.05, -0.35, 1.66, 2.2865],
    [-1.00, -1.00, -1.00, -1.0228],
];

/// The first three are published; the rest come from an independent calculation.
const COEFFICIENTS: [[f64; 4]; 6] = [
    [-1.0228, 115.4668, -433.5558, -68.1973],
    [24.8426, -140.1485, 258.5042, 15.6756],
    [-29.4878, 132.2933, -173.5103, 20.0983],
    [9.9575, -51.6200, 67.6666, -5.8765],
    [10.0577, 4.7543, -15.3533, -0.3260],
    [1.0835, -2.7932, 7.7708, 0.6315],
];

const KNOTS: [&[f64]; 2] = [&[-0.5, 0.0], &[]];

fn sample() -> Sample {
    Sample {
        dimensions: 2,
        points: POINTS.iter().flat_map(|p| [p[0], p[1]]).collect(),
        z: POINTS.map(|p| p[2]).to_vec(),
        // NAG's weights multiply the residuals.
        w: Some((0..30).map(|i| if i < 6 { 100.0 } else { 1.0 }).collect()),
    }
}

#[test]
fn the_rank_threshold_reproduces_the_published_fit() {
    let (sample, knots) = (sample(), interior(&KNOTS));
    let fit = |threshold| {
        let (z, w) = (&sample.z, sample.w.as_deref());
        Surface::lsq_truncated(&sample.coordinates(), z, w, &knots, threshold, &Options::new())
    };
    let (surface, pivots) = fit(1e-6).unwrap();
    assert_eq!(surface.rank().unwrap(), 22);
    assert_eq!(pivots.iter().filter(|&&pivot| pivot >= 1e-6).count(), 22);
    assert_close(surface.rss().unwrap(), 14.67, 0.005);
    assert_all_close(&sample.fitted(&surface), &POINTS.map(|p| p[3]), 5.1e-5);
    assert_all_close(
        &surface.coefficients(Layout::C).unwrap(),
        COEFFICIENTS.as_flattened(),
        5.1e-5,
    );
    assert_fails(fit(1e9), &["Undetermined", "threshold"]);
}

#[test]
fn without_the_threshold_it_has_full_rank() {
    let surface = sample().fit(&KNOTS, &with(Undetermined::Error)).unwrap();
    let dense = sample().dense(&surface);
    assert_eq!((surface.rank().unwrap(), dense.rank), (24, 24));
    assert_close(surface.rss().unwrap(), dense.rss, 1e-10);
}
