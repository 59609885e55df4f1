//! Searches under constraints.

use knotfit::{Shape, Stream, Target};

use crate::*;

fn increasing() -> Options {
    options(|o| o.add_shape_constraint(Shape::Increasing, f64::NEG_INFINITY, f64::INFINITY))
}

/// Data that fall in places, where a plain search would spend its knots.
fn wavy() -> (Vec<f64>, Vec<f64>) {
    sample(400, 0.05, 1, |x| x + 0.15 * (14.0 * x).sin())
}

#[track_caller]
fn assert_increasing(fit: &Fit) {
    let spline = fit.spline().unwrap();
    let values: Vec<f64> =
        linspace(0.0, 1.0, 3000).iter().map(|&x| spline.value(x).unwrap()).collect();
    assert!(values.windows(2).all(|pair| pair[1] >= pair[0] - 1e-10));
}

/// The rss of isotonic regression, by pooling adjacent violators: no increasing curve is better.
fn isotonic_rss(y: &[f64]) -> f64 {
    let mut pools: Vec<(f64, f64)> = Vec::new();
    for &y in y {
        let mut pool = (y, 1.0);
        while let Some(last) = pools.pop_if(|last| last.0 / last.1 > pool.0 / pool.1) {
            pool = (pool.0 + last.0, pool.1 + last.1);
        }
        pools.push(pool);
    }
    y.iter().map(|y| y * y).sum::<f64>() - pools.iter().map(|(sum, n)| sum * sum / n).sum::<f64>()
}

#[test]
fn refining_finds_a_minimum_of_the_constrained_rss() {
    let (data, start) = (wavy(), even_knots(0.0, 1.0, 6));
    let before = Fit::new(&data.0, &data.1, None, &start, &increasing()).unwrap();
    let fit = refined(&data, &start, &increasing());
    assert!(rss(&fit) < 0.97 * rss(&before));
    assert_local_minimum(&fit, 2e-3, 1e-4);
    assert_increasing(&fit);
}

#[test]
fn placing_beats_the_plain_knots_and_nears_the_best_increasing_curve() {
    let data = wavy();
    let fit = placed(&data, 8, &increasing());
    let plain = placed(&data, 8, &Options::new());
    let borrowed = Fit::new(&data.0, &data.1, None, plain.knots(), &increasing()).unwrap();
    assert!(rss(&fit) < 0.95 * rss(&borrowed) && rss(&fit) < 1.15 * isotonic_rss(&data.1));
    assert_increasing(&fit);
}

#[test]
fn increasing_with_automatic_knots_is_one_call() {
    let fronts = |x: f64| (40.0 * (x - 0.3)).tanh() + 0.5 * (80.0 * (x - 0.7)).tanh();
    let data = sample(400, 0.05, 2, fronts);
    let mut stream = Stream::new(0.0, 1.0, &even_knots(0.0, 1.0, 499), &increasing()).unwrap();
    stream.add(&data.0, &data.1, None).unwrap();
    let mut streamed = stream.fit(&[]).unwrap();
    streamed.select_knots().unwrap();
    for fit in [selected(&data, &increasing()), streamed] {
        let spline = fit.spline().unwrap();
        let squares = data.0.iter().map(|&x| (spline.value(x).unwrap() - fronts(x)).powi(2));
        assert!(squares.sum::<f64>() / 400.0 < 0.2 * 0.05 * 0.05);
        assert_increasing(&fit);
    }
}

#[test]
fn a_falling_curve_gives_an_increasing_fit_no_use_for_knots() {
    let data = sample(300, 0.05, 3, |x| -(20.0 * (x - 0.5)).tanh());
    assert!(selected(&data, &increasing()).knots().is_empty());
}

#[test]
fn targets_are_those_of_the_constrained_fit() {
    let data = wavy();
    let least = (isotonic_rss(&data.1) / 400.0).sqrt();
    let aim = |target| {
        options(|o| {
            *o = increasing();
            o.set_target(target)
        })
    };
    let fit = selected(&data, &aim(Target::RmsError(1.08 * least)));
    assert!((rss(&fit) / 400.0).sqrt() <= 1.08 * least && fit.knots().len() <= 10);
    assert!(selected(&data, &aim(Target::MaxError(0.2))).errors().unwrap().largest <= 0.2);
    let mut fit =
        Fit::new(&data.0, &data.1, None, &[], &aim(Target::RmsError(0.99 * least))).unwrap();
    assert_fails(fit.select_knots(), &["TargetNotMet"]);
}

#[test]
fn equalities_that_need_knots_get_them() {
    let (x, y) = sample(100, 0.01, 4, |x| (12.0 * x).sin());
    let mut options = Options::new();
    for x in linspace(0.0, 1.0, 6) {
        options.add_point_constraint(0, x, (12.0 * x).sin(), (12.0 * x).sin()).unwrap();
    }
    let mut fit = Fit::new(&x, &y, None, &[0.3, 0.6], &options).unwrap();
    assert_fails(fit.place_knots(0), &["Infeasible"]);
    fit.select_knots().unwrap();
    assert_close(fit.spline().unwrap().value(0.4).unwrap(), 4.8_f64.sin(), 1e-10);
    assert!(rss(&fit) < 0.02);
}
