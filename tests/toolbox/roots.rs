//! Roots, extrema and inflexions.

use std::f64::consts::PI;

use knotfit::{EndCondition, Options, Side, Spline, interpolate};
use knotfit_test_support::{Random, assert_all_close, linspace, oracle};

use super::{map, of_order, random_spline, values};

fn with_roots(roots: &[f64], knots: &[f64]) -> Spline {
    let mut powers = vec![1.0];
    for root in roots {
        let raised = [&[0.0], &powers[..]].concat();
        powers =
            raised.iter().zip(powers.iter().chain([&0.0])).map(|(a, b)| a - root * b).collect();
    }
    let t = oracle::knot_vector(powers.len(), (-1.0, 1.0), knots);
    Spline::from_polynomial(powers.len(), &t, 0.0, &powers).unwrap()
}

#[test]
fn a_root_at_a_knot_comes_once() {
    let x: Vec<f64> = (0..8).map(|j| 2.0 + f64::from(j) / 10.0).collect();
    for order in 2..=8 {
        let spline = interpolate(&x, &map(&x, |x| (x / 2.4).ln()), &[], &of_order(order)).unwrap();
        assert_all_close(&spline.roots(0, 0.0).unwrap(), &[2.4], 1e-15);
    }
}

#[test]
fn multiple_close_and_end_roots_come_once_each() {
    for knots in [&[][..], &[0.3], &[-0.5, 0.1, 0.3, 0.3]] {
        for (roots, distinct, tolerance) in [
            (&[-1.0, 0.3, 1.0][..], &[-1.0, 0.3, 1.0][..], 1e-15),
            (&[0.3, 0.3], &[0.3], 1e-15),
            (&[-0.7, -0.7, 0.3, 0.3, 0.3], &[-0.7, 0.3], 1e-14),
            (&[0.2, 0.2, 0.2, 0.2], &[0.2], 1e-13),
            (&[0.5, 0.500001, 4.0], &[0.5, 0.500001], 1e-9),
            (&[1.0, 1.0], &[1.0], 0.0),
        ] {
            assert_all_close(&with_roots(roots, knots).roots(0, 0.0).unwrap(), distinct, tolerance);
        }
    }
    assert!(with_roots(&[0.2, 0.2], &[]).roots(0, -1e-12).unwrap().is_empty());
}

#[test]
fn every_change_of_sign_is_found_and_nothing_else() {
    let (mut random, x) = (Random::new(6), linspace(0.0, 1.0, 20_001));
    for order in (1..=12).chain([32]) {
        let spline = random_spline(order, &mut random);
        for derivative in 0..order.min(3) {
            let (found, sampled) =
                (spline.roots(derivative, 0.1).unwrap(), values(&spline, derivative, &x));
            let changes = (1..x.len()).filter(|&i| (sampled[i - 1] < 0.1) != (sampled[i] < 0.1));
            assert_all_close(&found, &changes.map(|i| x[i]).collect::<Vec<_>>(), 5e-5);
        }
    }
}

#[test]
fn extrema_and_inflexions_do_not_depend_on_units() {
    let mut options = of_order(6);
    options.set_end(Side::Left, EndCondition::Natural);
    let u = linspace(0.5, 10.0, 400);
    for (x_unit, y_unit) in [(1.0, 1.0), (1e-200, 1e200), (1e200, 1e-200)] {
        let (x, y) = (map(&u, |u| u * x_unit), map(&u, |u| u.sin() * y_unit));
        let spline = interpolate(&x, &y, &[], &options).unwrap();
        let roots = |derivative| map(&spline.roots(derivative, 0.0).unwrap(), |x| x / x_unit / PI);
        assert_all_close(&roots(1), &[0.5, 1.5, 2.5], 1e-9);
        assert_all_close(&roots(2), &[1.0, 2.0, 3.0], 1e-8);
    }
}

#[test]
fn a_level_stretch_gives_its_ends() {
    let (x, y) = (linspace(0.0, 5.0, 6), [1.0, 0.0, 0.0, 0.0, -1.0, 1.0]);
    let polygon = interpolate(&x, &y, &[], &of_order(2)).unwrap();
    assert_eq!(polygon.roots(0, 0.0).unwrap(), [1.0, 3.0, 4.5]);
    assert_eq!(polygon.roots(7, 0.0).unwrap(), [0.0, 5.0]);
    let line = interpolate(&x, &map(&x, |x| 0.1 * x + 0.3), &[], &Options::new()).unwrap();
    assert_eq!(line.roots(2, 0.0).unwrap(), [0.0, 5.0]);
}
