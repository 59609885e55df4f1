//! The L1 and L∞ norms.

use knotfit::{Fit, Norm, Options, Shape, Weighting, lsq};
use knotfit_test_support::allocator::{Counting, peak_bytes};
use knotfit_test_support::*;
use serde_json::Value;

use crate::*;

#[global_allocator]
static ALLOCATOR: Counting = Counting;

fn in_norm(order: usize, norm: Norm) -> Options {
    of_order(order).set_norm(norm).clone()
}

#[test]
fn the_six_l1_fits_of_cox_are_reproduced() {
    let cases: Vec<Value> =
        serde_json::from_str(include_str!("../data/cox-l1/cases.json")).unwrap();
    assert_eq!(cases.len(), 6);
    for case in cases {
        let list =
            |key: &str| serde_json::from_value::<Option<Vec<f64>>>(case[key].clone()).unwrap();
        let (x, y) = read_points(&format!("cox-l1/{}", case["data"].as_str().unwrap()));
        let mut options = in_norm(4, Norm::L1);
        for (key, lower, upper) in [("convex_at", 0.0, INF), ("concave_at", -INF, 0.0)] {
            for place in list(key).unwrap() {
                options.add_point_constraint(2, place, lower, upper).unwrap();
            }
        }
        let fit = Fit::new(&x, &y, None, &list("knots").unwrap(), &options).unwrap();
        let mean = fit.residual_norm().unwrap() / x.len() as f64;
        assert_close(mean, case["published_mean"].as_f64().unwrap(), 5e-5);
        assert_all_close(&coefficients(&fit), &list("recomputed_coefficients").unwrap(), 1e-9);
        if let Some(published) = list("published_coefficients") {
            assert_all_close(&coefficients(&fit), &published, 5e-5);
        }
    }
}

#[test]
fn a_constant_is_the_weighted_median_or_midrange() {
    let (x, y, w) =
        ([0.0, 1.0, 2.0, 3.0, 4.0], [1.0, 2.0, 4.0, 9.0, f64::NAN], [1.0, 1.0, 1.0, 4.0, 0.0]);
    for (norm, level, least) in [(Norm::L1, 9.0, 20.0), (Norm::LInf, 7.4, 6.4)] {
        let fit = Fit::new(&x, &y, Some(&w), &[], &in_norm(1, norm)).unwrap();
        assert_close(at(&fit, 0, 1.0), level, 1e-10);
        assert_close(fit.residual_norm().unwrap(), least, 1e-10);
        assert_close(fit.rss().unwrap(), (0..4).map(|i| w[i] * (y[i] - level).powi(2)).sum(), 1e-8);
    }
}

#[test]
fn the_trend_and_trapezoid_weights_count_in_l1() {
    let (x, y) = ([0.0, 0.1, 0.2, 1.0], [2.0, 4.0, 6.0, 8.0]);
    let mut options = in_norm(1, Norm::L1);
    options.set_weighting(Weighting::Trapezoid).set_trend(&[2.0; 4]).unwrap();
    let fit = Fit::new(&x, &y, None, &[], &options).unwrap();
    assert_close(at(&fit, 0, 0.5), 3.0, 1e-10);
    assert_close(fit.residual_norm().unwrap(), 0.05 * 4.0 + 0.1 * 2.0 + 0.4 * 2.0, 1e-10);
}

#[test]
fn the_minimax_error_of_a_power_is_a_chebyshev_polynomial() {
    // These x include the extrema of T₆.
    let x: Vec<f64> =
        (0..=600).map(|i| (std::f64::consts::PI * f64::from(i) / 600.0).cos()).collect();
    let y: Vec<f64> = x.iter().map(|x| x.powi(6)).collect();
    let fit = Fit::new(&x, &y, None, &[], &in_norm(6, Norm::LInf)).unwrap();
    let expected: Vec<f64> = x.iter().map(|x| (6.0 * x.acos()).cos() / 32.0).collect();
    assert_all_close(&fit.residuals().unwrap(), &expected, 1e-12);
}

#[test]
fn outliers_of_any_size_leave_an_l1_fit_exact() {
    let (x, clean) = noisy(100, 0.0, |x| x * x * x + x);
    let mut constrained = shaped(4, &[Shape::Increasing]);
    constrained.add_point_constraint(0, 0.0, 0.0, 0.0).unwrap();
    for size in [0.0, 10.0, 1e9, 1e150] {
        let mut y = clean.clone();
        (y[20], y[55], y[70]) = (y[20] + size, y[55] - size, y[70] + size.sqrt());
        for mut options in [Options::new(), constrained.clone()] {
            let fit = Fit::new(&x, &y, None, &[0.3, 0.6], options.set_norm(Norm::L1)).unwrap();
            assert_all_close(&values(&fit, 0, &x), &clean, 1e-10);
        }
    }
}

#[test]
fn memory_is_linear_in_the_points() {
    let ((x, y), knots) = (noisy(100_000, 0.1, sigmoid), even_knots(0.0, 1.0, 200));
    let peak = peak_bytes(|| lsq(&x, &y, None, &knots, &in_norm(4, Norm::L1)).unwrap());
    assert!(peak < 130 * x.len(), "{peak} bytes");
}
