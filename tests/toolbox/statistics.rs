//! Variances, covariances and standard errors, against dense algebra and simulation.

use knotfit::{Fit, Options, Smoothing, Spline, Undetermined};
use knotfit_test_support::{
    Random, assert_all_close, assert_close, assert_fails, even_knots, linspace, oracle,
};

use super::least_squares::periodic_row;
use super::smoothing::penalized_rows;
use super::{largest, map, noisy_wave, smoothed_by, values};

fn errors(fit: &Fit, derivative: usize, x: &[f64]) -> Vec<f64> {
    let mut errors = x.to_vec();
    fit.standard_errors(derivative, x, &mut errors).unwrap();
    errors
}

#[test]
fn covariances_match_the_dense_inverse() {
    let (x, y, w) = noisy_wave(60, 21);
    let (y, w) = (map(&y, |y| 1e3 * y + 1e5), map(&w, |w| 100.0 * w));
    let (knots, at) = (even_knots(0.0, 1.0, 8), linspace(0.0, 1.0, 23));
    for (order, periodic, amount) in [
        (1, false, 0.0),
        (4, false, 0.0),
        (7, false, 0.0),
        (4, true, 0.0),
        (4, false, 0.1),
        (5, true, 0.1),
    ] {
        let mut options = smoothed_by(Smoothing::Amount(amount));
        options.set_periodic(periodic).set_order(order).unwrap();
        let fit = Fit::new(&x, &y, Some(&w), &knots, &options).unwrap();
        let spline = fit.spline().unwrap();
        let row = |derivative, x| match periodic {
            true => periodic_row(&spline, derivative, x),
            false => oracle::basis_row(spline.knot_vector(), order, derivative, x),
        };
        // The inverse of AᵀA is P·Pᵀ, for P the pseudoinverse of A.
        let rows = penalized_rows(&spline, (&x, &w), (2, amount), row);
        let unit = |i: usize| (0..rows.len()).map(|j| f64::from(i == j)).collect::<Vec<_>>();
        let inverse: Vec<_> =
            (0..rows.len()).map(|i| oracle::least_squares(&rows, &unit(i)).solution).collect();
        let variance = fit.variance().unwrap();
        assert_close(variance * fit.degrees_of_freedom().unwrap() / fit.rss().unwrap(), 1.0, 1e-14);

        let (n, free) = (spline.coefficients().len(), rows[0].len());
        let entry = |e: usize| {
            variance * inverse.iter().map(|p| p[e / n % free] * p[e % n % free]).sum::<f64>()
        };
        let expected: Vec<f64> = (0..n * n).map(entry).collect();
        assert_all_close(&fit.covariance().unwrap(), &expected, 1e-10 * largest(&expected));
        for derivative in 0..3 {
            let spread = |x| {
                inverse.iter().map(|p| oracle::dot(p, &row(derivative, x)).powi(2)).sum::<f64>()
            };
            let expected = map(&at, |x| (variance * spread(x)).sqrt());
            assert_all_close(&errors(&fit, derivative, &at), &expected, 1e-10 * largest(&expected));
        }
        if !periodic {
            let singular =
                oracle::fit(spline.knot_vector(), order, &x, &y, Some(&w)).singular_values;
            assert_close(
                fit.condition_number().unwrap() * singular[n - 1] / singular[0],
                1.0,
                1e-12,
            );
        }
    }
}

#[test]
fn intervals_cover_the_truth_as_often_as_they_claim() {
    const TRIALS: usize = 4000;
    // The 97.5th percentile of Student's t with 30 degrees of freedom.
    const T: f64 = 2.042272;
    let (knots, mut random) = ([0.3, 0.5, 0.8], Random::new(22));
    let t = oracle::knot_vector(4, (0.0, 1.0), &knots);
    let truth = Spline::new(4, &t, &[0.0, 2.0, -1.0, 1.0, 3.0, 0.0, 1.0]).unwrap();
    let (x, at) = (linspace(0.0, 1.0, 37), [0.0, 0.42, 0.9]);
    let w = map(&x, |x| 1.0 + 9.0 * x);
    let (mut covered, mut variance) = ([0.0; 9], 0.0);
    for _ in 0..TRIALS {
        let noisy = values(&truth, 0, &x).into_iter().zip(&w);
        let y: Vec<f64> = noisy.map(|(s, w)| s + 0.5 * random.normal() / w.sqrt()).collect();
        let fit = Fit::new(&x, &y, Some(&w), &knots, &Options::new()).unwrap();
        assert_eq!(fit.degrees_of_freedom().unwrap(), 30.0);
        variance += fit.variance().unwrap() / TRIALS as f64;
        for (case, covered) in covered.iter_mut().enumerate() {
            let (derivative, x) = (case / 3, [at[case % 3]]);
            let miss = values(&fit.spline().unwrap(), derivative, &x)[0]
                - values(&truth, derivative, &x)[0];
            *covered +=
                f64::from(miss.abs() <= T * errors(&fit, derivative, &x)[0]) / TRIALS as f64;
        }
    }
    // Each tolerance is 3.5 standard errors of the simulation.
    assert_all_close(&covered, &[0.95; 9], 0.012);
    assert_close(variance, 0.25, 0.0036);
}

#[test]
fn a_skipped_point_is_no_degree_of_freedom() {
    let x = linspace(0.0, 9.0, 10);
    let (y, w) =
        (map(&x, |x| if x == 4.0 { f64::NAN } else { x * x }), map(&x, |x| f64::from(x != 4.0)));
    let fit = Fit::new(&x, &y, Some(&w), &[], &Options::new()).unwrap();
    assert_eq!(fit.degrees_of_freedom().unwrap(), 5.0);
}

#[test]
fn what_the_data_cannot_tell_is_an_error() {
    let x = linspace(0.0, 3.0, 4);
    let exact = Fit::new(&x, &x, None, &[], &Options::new()).unwrap();
    assert_fails(exact.variance(), &["no degrees of freedom"]);
    let (x, mut options) = ([x.clone(), x].concat(), Options::new());
    let filled =
        Fit::new(&x, &x, None, &[1.5], options.set_undetermined(Undetermined::Smoothest)).unwrap();
    assert_eq!(filled.degrees_of_freedom().unwrap(), 4.0);
    assert_fails(filled.covariance(), &["only 4 of the 5"]);
    assert_fails(filled.condition_number(), &["Undetermined"]);
}
