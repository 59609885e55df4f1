//! The roughness penalty, and the rules for its amount.

use knotfit::*;
use knotfit_test_support::*;

use crate::*;

const KNOTS: [&[f64]; 2] = [&[0.2, 0.5, 0.7], &[0.3, 0.6]];

fn smoothed(rule: Smoothing) -> Options {
    unit_cube(&[4, 4]).set_smoothing(rule).unwrap().clone()
}

fn sample() -> Sample {
    let mut sample = Sample::random(2, 60, |p| p[0] + p[1] < 1.4, wave).noisy(0.1);
    sample.w = Some((0..60).map(|i| f64::from(100 + i)).collect());
    sample
}

/// The dense solution for this amount, on the knots of a surface.
fn dense(sample: &Sample, like: &Surface, amount: f64) -> Vec<f64> {
    let (mut rows, mut sides) = sample.equations(like);
    rows.extend(energy_rows(like).iter().map(|row| scaled(row, amount.sqrt())));
    sides.resize(rows.len(), 0.0);
    oracle::least_squares(&rows, &sides).solution
}

/// The trace of the hat matrix, by fitting a unit value at each point in turn.
fn parameters(sample: &Sample, amount: f64) -> f64 {
    let own = |i: usize| {
        let unit = Sample { z: (0..60).map(|j| f64::from(i == j)).collect(), ..sample.clone() };
        unit.fitted(&unit.fit(&KNOTS, &smoothed(Smoothing::Amount(amount))).unwrap())[i]
    };
    (0..60).map(own).sum()
}

#[test]
fn a_given_amount_agrees_with_a_dense_fit() {
    let surface = sample().fit(&KNOTS, &smoothed(Smoothing::Amount(0.03))).unwrap();
    assert_all_close(&coefficients(&surface), &dense(&sample(), &surface, 0.03), 1e-11);
    assert_eq!(surface.smoothing_amount().unwrap(), 0.03);

    let (x, w) = (linspace(0.0, 1.0, 5), [3.0, 1.0, 40.0, 2.0, 9.0]);
    let (axes, weights) = ([&x[..]; 2], [&w[..]; 2]);
    let mut sample = Sample::on_grid(&axes, wave);
    sample.w = Some(Sample::on_grid(&weights, |w| w[0] * w[1]).z);
    let grid = Grid { w: Some(&weights), ..sample.grid(&axes) };
    let surface =
        Surface::lsq_grid(&grid, &interior(&KNOTS), &smoothed(Smoothing::Amount(0.5))).unwrap();
    assert_all_close(&coefficients(&surface), &dense(&sample, &surface, 0.5), 1e-11);
    assert_eq!(surface.rank().unwrap(), 25);
}

#[test]
fn three_axes_agree_with_a_dense_fit() {
    let sample = Sample::random(3, 150, |_| true, |p| wave(p) * p[2].exp()).noisy(0.1);
    let mut options = unit_cube(&[4, 3, 4]);
    options.set_smoothing(Smoothing::Amount(1e-3)).unwrap();
    let surface = sample.fit(&[&[], &[0.3, 0.6], &[0.5]], &options).unwrap();
    assert_all_close(&coefficients(&surface), &dense(&sample, &surface, 1e-3), 1e-10);
}

#[test]
fn endless_smoothing_leaves_the_least_squares_plane() {
    let sample = Sample { w: None, ..sample() };
    let rows: Vec<_> = sample.points.chunks(2).map(|p| vec![1.0, p[0], p[1]]).collect();
    let plane = oracle::least_squares(&rows, &sample.z);
    for rule in [Smoothing::Amount(1e300), Smoothing::TargetRss(1e9)] {
        let surface = sample.fit(&KNOTS, &smoothed(rule)).unwrap();
        assert_close(surface.value(&[1.0, 1.0]).unwrap(), plane.solution.iter().sum(), 1e-9);
    }
}

#[test]
fn targets_are_met() {
    let fit = |rule| sample().fit(&KNOTS, &smoothed(rule));
    assert_close(fit(Smoothing::TargetRss(90.0)).unwrap().rss().unwrap(), 90.0, 1e-8);
    assert_fails(fit(Smoothing::TargetRss(1.0)), &["TargetNotMet"]);
    let amount = fit(Smoothing::Parameters(12.5)).unwrap().smoothing_amount().unwrap();
    assert_close(parameters(&sample(), amount), 12.5, 1e-4);
}

#[test]
fn cross_validation_minimises_its_score() {
    let sample = sample();
    let score = |amount| {
        let rss = sample.fit(&KNOTS, &smoothed(Smoothing::Amount(amount))).unwrap().rss().unwrap();
        rss / (60.0 - parameters(&sample, amount)).powi(2)
    };
    let surface = sample.fit(&KNOTS, &smoothed(Smoothing::CrossValidation)).unwrap();
    let amount = surface.smoothing_amount().unwrap();
    assert!([1e-3, 0.9, 1.1, 1e3].iter().all(|factor| score(amount) < score(amount * factor)));
}

#[test]
fn cross_validation_is_not_misled_by_repeated_rows() {
    // There are more coefficients than points, so the surface could pass through them all.
    let (knots, options) = (even_knots(0.0, 1.0, 4), smoothed(Smoothing::CrossValidation));
    let once = Sample::random(2, 40, |_| true, wave).noisy(0.2);
    let fitted = |sample: &Sample| once.fitted(&sample.fit(&[&knots, &knots], &options).unwrap());
    let expected = fitted(&once);
    for (rows, jitter, tolerance) in [(40, 0.0, 1e-4), (40, 1e-9, 1e-4), (1, 0.0, 0.1)] {
        let mut repeated = once.clone();
        repeated.points.extend(once.points[..2 * rows].iter().map(|x| x + jitter));
        repeated.z.extend(&once.z[..rows]);
        assert_all_close(&fitted(&repeated), &expected, tolerance);
    }

    let x = linspace(0.0, 1.0, 7);
    let once = Sample::on_grid(&[&x, &x], wave).noisy(0.2);
    let [plain, doubled] = [1, 2].map(|times| {
        let (x, z) = ([&x.repeat(times)[..], &x], once.z.repeat(times));
        let grid = Grid { x: &x, z: &z, w: None, layout: Layout::C };
        once.fitted(&Surface::lsq_grid(&grid, &interior(&[&knots, &knots]), &options).unwrap())
    });
    assert_all_close(&doubled, &plain, 1e-4);
}

#[test]
fn constraints_hold_under_a_given_amount() {
    let pinned =
        |rule| smoothed(rule).add_surface_point_constraint(None, &[0.9, 0.9], 4.0).unwrap().clone();
    let surface = sample().fit(&KNOTS, &pinned(Smoothing::Amount(0.1))).unwrap();
    assert_close(surface.value(&[0.9, 0.9]).unwrap(), 4.0, 1e-13);
    assert_fails(sample().fit(&KNOTS, &pinned(Smoothing::CrossValidation)), &["Unsupported"]);
}
