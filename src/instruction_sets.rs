//! The kernels agree whichever instructions they run on.

use knotfit_test_support::{Random, assert_all_close, even_knots};

use crate::simd::BASELINE_ONLY;
use crate::{Fit, Options, lsq};

/// Numbers from every vector kernel: surveys, moments, Gram–Schmidt and evaluation.
fn results() -> Vec<f64> {
    let mut random = Random::new(1);
    let x = random.sorted(0.0, 1.0, 40_003);
    let w: Vec<f64> = x.iter().map(|_| random.below(3) as f64).collect();
    let knots = even_knots(0.0, 1.0, 6);
    let mut results = vec![];
    for (order, noise) in (1..=8).flat_map(|order| [(order, 0.0), (order, 0.1)]) {
        let y: Vec<f64> = x.iter().map(|x| (9.0 * x).sin() + noise * random.normal()).collect();
        let mut options = Options::new();
        options.set_order(order).unwrap();
        let spline = lsq(&x, &y, None, &knots, &options).unwrap();
        let fit = Fit::new(&x, &y, Some(&w), &knots, &options).unwrap();
        results.extend(spline.coefficients().iter().chain(&fit.residuals().unwrap()));
        results.push((fit.rss().unwrap() / x.len() as f64).sqrt());
    }
    results
}

#[test]
fn the_baseline_agrees_with_the_best() {
    let best = results();
    BASELINE_ONLY.set(true);
    let baseline = results();
    assert_all_close(&baseline, &best, 1e-12);
    #[cfg(all(target_arch = "x86_64", not(target_feature = "fma")))]
    assert_eq!(baseline != best, is_x86_feature_detected!("avx2"), "the two paths should differ");
}
