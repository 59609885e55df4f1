//! Values, derivatives and pieces against the recursive definition of B-splines.

use knotfit::{Spline, lsq};
use knotfit_test_support::*;

use crate::{map, of_order, values};

/// A spline with crowded and repeated knots.
fn uneven_spline(order: usize, random: &mut Random) -> Spline {
    let x = map(&linspace(0.0, 1.0, 4000), |u| u.powi(3));
    let knots = [vec![0.001, 0.002, 0.004, 0.008, 0.3], vec![0.6; order]].concat();
    lsq(&x, &map(&x, |_| random.normal()), None, &knots, &of_order(order)).unwrap()
}

#[test]
fn every_derivative_matches_the_definition() {
    let mut random = Random::new(1);
    for order in [1, 2, 3, 4, 5, 6, 7, 12] {
        let spline = uneven_spline(order, &mut random);
        let x =
            [map(&random.sorted(0.0, 1.0, 300), |u| u.powi(4)), spline.breaks().unwrap()].concat();
        for derivative in 0..=order {
            for (&x, found) in x.iter().zip(values(&spline, derivative, &x)) {
                let row = oracle::basis_row(spline.knot_vector(), order, derivative, x);
                let size: f64 =
                    row.iter().zip(spline.coefficients()).map(|(b, c)| (b * c).abs()).sum();
                assert_close(found, oracle::dot(&row, spline.coefficients()), 1e-12 * size);
            }
        }
    }
}

#[test]
fn a_value_does_not_depend_on_the_other_points() {
    let mut random = Random::new(2);
    let spline = uneven_spline(4, &mut random);
    let mut x = random.sorted(-0.1, 1.1, 5003);
    for _ in 0..2 {
        assert_eq!(values(&spline, 0, &x), map(&x, |x| spline.value(x).unwrap()));
        random.shuffle(&mut x);
    }
}

#[test]
fn the_end_pieces_continue() {
    let x = linspace(0.0, 1.0, 50);
    for order in [4, 8] {
        let spline = lsq(&x, &map(&x, |x| x.powi(3)), None, &[0.5], &of_order(order)).unwrap();
        assert_all_close(&values(&spline, 0, &[-0.5, 1.5]), &[-0.125, 3.375], 1e-9);
        assert_fails(spline.value(f64::INFINITY), &["x[0]"]);
        assert_fails(spline.eval(order - 1, &[f64::NAN], &mut [0.0]), &["x[0]"]);
    }
}

#[test]
fn pieces_are_the_spline_in_local_coordinates() {
    let spline = uneven_spline(5, &mut Random::new(3));
    let pieces = spline.pieces().unwrap();
    assert_eq!(pieces.breaks, [0.0, 0.001, 0.002, 0.004, 0.008, 0.3, 0.6, 1.0]);
    for (ends, powers) in pieces.breaks.windows(2).zip(pieces.coefficients.chunks(5)) {
        let d = 0.7 * (ends[1] - ends[0]);
        let sum = powers.iter().rev().fold(0.0, |sum, c| sum * d + c);
        assert_close(sum, spline.value(ends[0] + d).unwrap(), 1e-13);
    }
}
