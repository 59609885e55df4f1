//! Speed may not cost accuracy: both ways of fitting against a dense SVD.

use knotfit::{Fit, Options, Weighting, lsq};
use knotfit_test_support::*;

use crate::{map, of_order};

/// Compares coefficients to `tolerance`, and the rss to 1e-10 of itself. At high orders the
/// coefficients reach 1e9, and their rounding then limits any method's rss, the oracle's too.
#[track_caller]
fn matches_svd(
    x: &[f64],
    y: &[f64],
    w: Option<&[f64]>,
    knots: &[f64],
    order: usize,
    tolerance: f64,
) {
    let spline = lsq(x, y, w, knots, &of_order(order)).unwrap();
    let fit = Fit::new(x, y, w, knots, &of_order(order)).unwrap();
    let dense = oracle::fit(spline.knot_vector(), order, x, y, w);
    assert_all_close(spline.coefficients(), &dense.solution, tolerance);
    assert_all_close(fit.spline().unwrap().coefficients(), &dense.solution, tolerance);
    let size = dense.solution.iter().fold(0.0, |size: f64, c| size.max(c.abs()));
    assert_close(fit.rss().unwrap() / dense.rss, 1.0, 1e-10 + f64::EPSILON * size);
}

fn noisy_wave(x: &[f64], random: &mut Random) -> Vec<f64> {
    let (a, b) = (x[0], x[x.len() - 1]);
    map(x, |x| (9.0 * (x - a) / (b - a)).sin() + 0.1 * random.normal())
}

#[test]
fn every_order_with_repeated_knots() {
    let mut random = Random::new(1);
    for order in 1..=32 {
        let x = random.sorted(-1.0, 2.0, 1500);
        let y = noisy_wave(&x, &mut random);
        let w = map(&x, |_| random.uniform(0.5, 2.0));
        let knots = [vec![-0.2], vec![1.0; order.min(5)]].concat();
        // The condition of the B-spline basis grows as 2^order, and a noisy fit feels its square.
        let tolerance = 1e-14 * 4_f64.powi(order as i32);
        matches_svd(&x, &y, None, &knots, order, tolerance);
        matches_svd(&x, &y, Some(&w), &knots, order, tolerance);
    }
}

#[test]
fn timestamps_ties_and_clusters() {
    let mut random = Random::new(2);
    let unit = random.sorted(0.0, 1.0, 6000);
    let timestamps = map(&unit, |u| 1.7e9 + 100.0 * u);
    let ties = map(&unit, |u| (u * 25.0).floor());
    let clusters = map(&unit, |u| (u * 30.0).floor() + 1e-7 * u);
    for x in [timestamps, ties, clusters] {
        let y = noisy_wave(&x, &mut random);
        for order in [2, 4, 6] {
            matches_svd(&x, &y, None, &even_knots(x[0], x[5999], 7), order, 1e-13);
        }
    }
}

#[test]
fn weights_over_many_decades() {
    let mut random = Random::new(3);
    let x = random.sorted(0.0, 1.0, 5000);
    let y = noisy_wave(&x, &mut random);
    let scattered = map(&x, |_| 10_f64.powf(random.uniform(-8.0, 8.0)));
    let sloping = map(&x, |x| 10_f64.powf(12.0 * x));
    let pinning = map(&x, |_| if random.below(1000) == 0 { 1e14 } else { 1.0 });
    for w in [scattered, sloping, pinning] {
        matches_svd(&x, &y, Some(&w), &even_knots(0.0, 1.0, 9), 4, 1e-11);
    }
}

#[test]
fn light_outliers_cost_no_digits() {
    let mut random = Random::new(4);
    let x = linspace(0.0, 1.0, 400);
    let (mut y, mut w) = (noisy_wave(&x, &mut random), vec![1.0; 400]);
    for i in (0..400).step_by(50) {
        (y[i], w[i]) = (1e10, 1e-20);
    }
    matches_svd(&x, &y, Some(&w), &[0.25, 0.5, 0.75], 4, 1e-13);
}

#[test]
fn a_large_offset_changes_nothing_else() {
    let mut random = Random::new(5);
    let x = random.sorted(0.0, 1.0, 5000);
    let raised = map(&noisy_wave(&x, &mut random), |y| y + 1e12);
    let knots = even_knots(0.0, 1.0, 9);
    let fit = Fit::new(&x, &raised, None, &knots, &Options::new()).unwrap();
    let spline = fit.spline().unwrap();
    let dense = oracle::fit(spline.knot_vector(), 4, &x, &map(&raised, |y| y - 1e12), None);
    assert_close(fit.rss().unwrap() / dense.rss, 1.0, 1e-12);
    assert_all_close(
        spline.coefficients(),
        &map(&dense.solution, |c| c + 1e12),
        1e12 * f64::EPSILON,
    );
}

#[test]
fn the_rss_of_a_nearly_exact_fit_is_right() {
    // Two points at each x, a little above and below a cubic: the rss is their scatter.
    let x: Vec<f64> = (0..16384).map(|i| f64::from(i / 2) / 8192.0).collect();
    let gap = 2_f64.powi(-40);
    let y: Vec<f64> =
        x.iter().zip([gap, -gap].iter().cycle()).map(|(x, d)| x * x * x - x + d).collect();
    let fit = Fit::new(&x, &y, None, &[0.3, 0.6], &Options::new()).unwrap();
    assert_close(fit.rss().unwrap() / (16384.0 * gap * gap), 1.0, 1e-5);
}

#[test]
fn a_tiny_b_spline_at_its_only_point_is_still_accurate() {
    // The last B-spline is 1e-15 at the last point, and nothing else determines it.
    let x = [linspace(0.0, 1.0, 200), vec![1.0 + 1e-5]].concat();
    let y = [vec![0.0; 200], vec![1.0]].concat();
    let spline = lsq(&x, &y, None, &[1.0], Options::new().set_domain(0.0, 2.0).unwrap()).unwrap();
    assert_close(spline.coefficients()[4] * (x[200] - 1.0).powi(3), 1.0, 1e-13);
}

#[test]
fn extreme_units_change_only_the_units() {
    let mut random = Random::new(6);
    let x = random.sorted(0.0, 1.0, 3000);
    let (y, w) = (noisy_wave(&x, &mut random), map(&x, |_| random.uniform(1.0, 2.0)));
    let plain = Fit::new(&x, &y, Some(&w), &[0.3, 0.6], &Options::new()).unwrap();
    for (x_unit, y_unit, w_unit) in [
        (1e150, 1e150, 1e-300),
        (1e-150, 1e-150, 1e300),
        (1e300, 1e150, 1.0),
        (1e-300, 1.0, 1e-150),
    ] {
        let (x, y, w) = (map(&x, |x| x * x_unit), map(&y, |y| y * y_unit), map(&w, |w| w * w_unit));
        let fit =
            Fit::new(&x, &y, Some(&w), &[0.3 * x_unit, 0.6 * x_unit], &Options::new()).unwrap();
        assert_close(
            fit.rss().unwrap() / (y_unit * w_unit * y_unit) / plain.rss().unwrap(),
            1.0,
            1e-12,
        );
        let value = fit.spline().unwrap().value(0.5 * x_unit).unwrap() / y_unit;
        assert_close(value, plain.spline().unwrap().value(0.5).unwrap(), 1e-13);
    }
}

#[test]
fn trapezoid_weighting_and_a_trend_on_shuffled_points() {
    let mut random = Random::new(7);
    let n = 3000;
    let sorted = random.sorted(0.0, 2.0, n);
    let mut ranks: Vec<usize> = (0..n).collect();
    random.shuffle(&mut ranks);
    let x: Vec<f64> = ranks.iter().map(|&i| sorted[i]).collect();
    let (y, w) = (map(&x, |x| x.exp() + random.normal()), map(&x, |x| 1.0 + x));
    let trend = map(&x, |x| if random.below(20) == 0 { 0.0 } else { 3.0 * (x - 0.7) });
    let mut options = Options::new();
    options.set_weighting(Weighting::Trapezoid).set_trend(&trend).unwrap();
    let fit = Fit::new(&x, &y, Some(&w), &[0.5, 1.2], &options).unwrap();

    let spline = fit.spline().unwrap();
    let share = |i: usize| {
        (sorted[(n - 1).min(i + 1)] - sorted[i.saturating_sub(1)])
            / 2.0
            / (sorted[n - 1] - sorted[0])
    };
    let root = |i: usize| (w[i] * share(ranks[i])).sqrt();
    let row = |i: usize| {
        map(&oracle::basis_row(spline.knot_vector(), 4, 0, x[i]), |b| b * trend[i] * root(i))
    };
    let sides: Vec<f64> = (0..n).map(|i| y[i] * root(i)).collect();
    let dense = oracle::least_squares(&(0..n).map(row).collect::<Vec<_>>(), &sides);
    assert_all_close(spline.coefficients(), &dense.solution, 1e-12);
    assert_close(fit.rss().unwrap(), dense.rss, 1e-12);
    let residuals = fit.residuals().unwrap();
    assert_close((0..n).map(|i| (residuals[i] * root(i)).powi(2)).sum(), dense.rss, 1e-12);
}

#[test]
fn every_thread_count_gives_the_same_bits() {
    let mut random = Random::new(8);
    let x = random.sorted(0.0, 1.0, 300_000);
    let (y, knots) = (noisy_wave(&x, &mut random), even_knots(0.0, 1.0, 20));
    let with = |threads| {
        let mut options = Options::new();
        options.set_threads(threads);
        let fit = Fit::new(&x, &y, None, &knots, &options).unwrap();
        [lsq(&x, &y, None, &knots, &options), fit.spline()]
            .map(|s| s.unwrap().coefficients().to_vec())
    };
    let alone = with(1);
    assert_all_close(&alone[0], &alone[1], 1e-13);
    for threads in [0, 2, 7] {
        assert_eq!(with(threads), alone);
    }
}
