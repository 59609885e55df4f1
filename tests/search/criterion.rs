//! The number of knots that the criterion chooses gives a curve of some use.

use std::f64::consts::TAU;

use crate::*;

fn automatic(data: &(Vec<f64>, Vec<f64>)) -> Fit {
    selected(data, &Options::new())
}

#[test]
fn pure_noise_seldom_gets_a_knot() {
    for (n, samples) in [(7, 300), (10, 300), (16, 200), (40, 100), (300, 40)] {
        let noisy = (0..samples).map(|seed| sample(n, 1.0, seed, |x| 2.0 * x));
        let alarms = noisy.filter(|data| !automatic(data).knots().is_empty()).count();
        assert!(20 * alarms as u64 <= samples, "{alarms} of {samples} with {n} points");
    }
}

#[test]
fn a_long_oscillation_is_followed() {
    for (n, cycles, noise) in
        [(200, 20.0, 0.2), (360, 30.0, 0.3), (1000, 100.0, 0.1), (30_000, 2500.0, 0.2)]
    {
        let wave = |x: f64| (TAU * cycles * x).sin();
        assert!(
            error(&automatic(&sample(n, noise, 0, wave)), wave) < 0.8 * noise,
            "{cycles} cycles"
        );
    }
}

#[test]
fn a_short_clean_table_keeps_its_peak() {
    let peak = |x: f64| (-(x - 0.5).powi(2) / 0.02).exp();
    for (n, seed) in (12..=18).zip(0..) {
        assert!(error(&automatic(&sample(n, 0.01, seed, peak)), peak) < 0.04, "{n} points");
    }
}

#[test]
fn copies_of_rows_are_no_evidence() {
    for seed in 0..4 {
        let once = sample(100, 0.2, seed, |x| (20.0 * x).sin());
        let (knots, thrice) =
            (automatic(&once).knots().to_vec(), (once.0.repeat(3), once.1.repeat(3)));
        assert_all_close(automatic(&thrice).knots(), &knots, 1e-4);
    }
}

#[test]
fn outcomes_that_repeat_by_chance_are_evidence() {
    let (chance, mut random) = (|x: f64| 0.5 + 0.3 * (2.0 * TAU * x).sin(), Random::new(0));
    let x = linspace(0.0, 1.0, 20).repeat(200);
    let y = x.iter().map(|&x| f64::from(random.uniform(0.0, 1.0) < chance(x))).collect();
    assert!(error(&automatic(&(x, y)), chance) < 0.05);
}

#[test]
fn the_curve_does_not_swing_wide_where_x_is_sparse() {
    let swings = (0..30).filter(|&seed| {
        let mut random = Random::new(seed);
        let x: Vec<f64> = (0..60).map(|_| (2.0 * random.normal()).exp()).collect();
        let y: Vec<f64> = x.iter().map(|x| x.sqrt() * (0.3 * random.normal()).exp()).collect();
        let top = y.iter().copied().fold(0.0, f64::max);
        let spline = automatic(&(x, y)).spline().unwrap();
        let (a, b) = spline.domain();
        linspace(a, b, 500)
            .into_iter()
            .any(|x| !(-0.5..1.5).contains(&(spline.value(x).unwrap() / top)))
    });
    assert!(swings.count() <= 1);
}

#[test]
fn a_mirror_or_one_point_less_changes_little() {
    let (noise, curve) = (0.2, |x: f64| (9.0 * x).sin() + 1.5 * (-200.0 * (x - 0.6).powi(2)).exp());
    for seed in 0..6 {
        let (x, y) = sample(150, noise, seed, curve);
        let spline = automatic(&(x.clone(), y.clone())).spline().unwrap();
        let mirrored = automatic(&(x.iter().map(|x| 1.0 - x).collect(), y.clone()));
        assert!(error(&mirrored, |x| spline.value(1.0 - x).unwrap()) < 0.05 * noise, "seed {seed}");
        let [x, y] = [x, y].map(|values| [&values[..40], &values[41..]].concat());
        assert!(
            error(&automatic(&(x, y)), |x| spline.value(x).unwrap()) < 0.4 * noise,
            "seed {seed}"
        );
    }
}
