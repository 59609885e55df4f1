//! A point alone has the value that it has in an array, whatever the spline has done before.

use knotfit::{Extrapolation, Spline};
use knotfit_test_support::{Random, assert_close, linspace};

use super::{map, random_spline, values};

#[test]
fn single_values_have_the_bits_of_an_array() {
    use Extrapolation::*;
    let mut random = Random::new(22);
    let frames = [(0.0, 1.0, 1.0), (1e12, 1.0, 1.0), (0.0, 1e-20, 1e-200), (0.0, 1e100, 1e290)];
    for (order, (offset, unit, size)) in (1..=9).flat_map(|k| frames.map(|frame| (k, frame))) {
        let shape = random_spline(order, &mut random);
        let t = map(shape.knot_vector(), |t| offset + unit * t);
        let c = map(shape.coefficients(), |c| size * c);
        let x = [map(&linspace(-0.5, 1.5, 41), |x| offset + unit * x), t.clone()].concat();
        for rule in [Continue, Constant, Zero, Periodic, Linear] {
            let new = || Spline::new(order, &t, &c).unwrap().with_extrapolation(rule);
            for derivative in 0..=order {
                let used = new();
                for (&x, expected) in x.iter().zip(values(&used, derivative, &x)) {
                    for spline in [&used, &new()] {
                        let found = spline.derivative_value(derivative, x).unwrap();
                        assert_eq!(found.to_bits(), expected.to_bits(), "order {order} at {x}");
                    }
                }
            }
        }
    }
}

#[test]
fn a_piece_whose_powers_overflow_still_has_its_values() {
    let size = 1e308;
    let t = [0.0, 0.0, 0.0, 0.0, 1.0, 1.0, 1.0, 1.0];
    let spline = Spline::new(4, &t, &[size, -size, size, -size]).unwrap();
    let x = linspace(0.0, 1.0, 11);
    for (&x, value) in x.iter().zip(values(&spline, 0, &x)) {
        assert_close(value / size, (1.0 - 2.0 * x).powi(3), 1e-15);
        assert_eq!(spline.value(x).unwrap(), value);
    }
}

#[test]
fn threads_share_a_spline_from_its_first_value() {
    let t = linspace(0.0, 1.0, 300);
    let spline = Spline::from_polynomial(4, &t, 0.0, &[0.0, 0.0, 1.0]).unwrap();
    let squares =
        || (t[3..297].iter()).for_each(|&x| assert_close(spline.value(x).unwrap(), x * x, 1e-15));
    std::thread::scope(|scope| {
        for _ in 0..4 {
            scope.spawn(squares);
        }
    });
}
