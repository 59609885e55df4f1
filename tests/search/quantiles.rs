//! Curves that leave a given share of the points below them.

use knotfit::{Norm, Shape};

use crate::*;

/// The 0.9 point of the normal distribution.
const NINTH_DECILE: f64 = 1.2816;

fn loss(residuals: impl Iterator<Item = f64>, q: f64) -> f64 {
    residuals.map(|r| 2.0 * (q * r).max((q - 1.0) * r)).sum()
}

#[test]
fn a_line_is_the_best_of_those_through_two_points() {
    let (x, y) = sample(40, 0.3, 1, |x| 2.0 * x);
    for q in [0.01, 0.2, 0.5, 0.9] {
        let fit =
            Fit::new(&x, &y, None, &[], &options(|o| o.set_order(2)?.set_quantile(q))).unwrap();
        let through = |i: usize, j: usize| {
            let slope = (y[j] - y[i]) / (x[j] - x[i]);
            loss(x.iter().zip(&y).map(|(a, b)| b - y[i] - slope * (a - x[i])), q)
        };
        let least =
            (0..40).flat_map(|i| (0..i).map(move |j| through(i, j))).fold(f64::MAX, f64::min);
        assert_close(loss(fit.residuals().unwrap().into_iter(), q), least, 1e-8);
        assert_close(fit.residual_norm().unwrap(), least, 1e-8);
    }
}

#[test]
fn the_share_below_holds_under_a_shape() {
    let (x, y) = sample(500, 0.3, 2, |x| ramp(x, 0.5, 1));
    let all = f64::INFINITY;
    let settings =
        options(|o| o.set_quantile(0.8)?.add_shape_constraint(Shape::Increasing, -all, all));
    let fit = Fit::new(&x, &y, None, &even_knots(0.0, 1.0, 6), &settings).unwrap();
    // Otherwise a shift of the whole curve would lower the loss.
    let below = |level: f64| fit.residuals().unwrap().iter().filter(|&&r| r < level).count();
    assert!(below(-1e-7) <= 400 && below(1e-7) >= 400);
    assert!(fit.fitted_values().unwrap().windows(2).all(|pair| pair[1] > pair[0] - 1e-9));
}

#[test]
fn knots_are_found_for_an_envelope_though_the_mean_is_flat() {
    let deviation = |x: f64| 1.2 + (12.0 * x).sin();
    let (x, noise) = sample(1000, 1.0, 3, |_| 0.0);
    let y = x.iter().zip(noise).map(|(&x, e)| deviation(x) * e).collect();
    let fit = selected(&(x, y), &options(|o| o.set_quantile(0.9)));
    assert!(error(&fit, |x| NINTH_DECILE * deviation(x)) < 0.4, "{:?}", fit.knots());
    assert!(fit.doubts().unwrap().is_empty());
}

#[test]
fn a_norm_replaces_a_quantile_and_the_ends_are_refused() {
    let (x, y) = ([0.0, 1.0, 2.0], [1.0, 5.0, 2.0]);
    let settings = options(|o| o.set_quantile(0.9)?.set_norm(Norm::L1).set_order(1));
    assert_close(
        Fit::new(&x, &y, None, &[], &settings).unwrap().fitted_values().unwrap()[0],
        2.0,
        1e-8,
    );
    for q in [0.0, 1.0, f64::NAN] {
        assert_fails(Options::new().set_quantile(q), &["between 0 and 1"]);
    }
}

#[test]
fn knots_that_suit_the_tame_points_suit_all() {
    for (seed, q) in [(3, 0.9), (21, 0.98), (27, 0.98)] {
        let mut random = Random::new(seed);
        let x = random.sorted(0.0, 1.0, 150);
        let y = x.iter().map(|&x| (9.0 * x).sin() + (0.03 + 0.2 * x) * heavy_tailed(&mut random));
        let fit = placed(&(x.clone(), y.collect()), 3, &options(|o| o.set_quantile(q)));
        let below = |level: f64| fit.residuals().unwrap().iter().filter(|&&r| r < level).count();
        assert!((below(-1e-7) as f64..=below(1e-7) as f64).contains(&(150.0 * q)));
    }
}
