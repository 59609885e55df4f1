//! Small inputs of the kinds on which spline libraries fail their users.

use knotfit::{Fit, Options, Undetermined, lsq};
use knotfit_test_support::*;

use crate::{map, of_order, values};

#[test]
fn a_gap_in_the_data() {
    let x = [linspace(0.0, 5.0, 6), linspace(20.0, 25.0, 6)].concat();
    let (y, knots) = (map(&x, |x| x / 5.0), [8.0, 10.0, 12.0, 14.0, 16.0]);
    let mut options = Options::new();
    assert_fails(
        lsq(&x, &y, None, &knots, &options),
        &["(8, 16)", "`smoothing = cross_validation`"],
    );
    let fit =
        Fit::new(&x, &y, None, &knots, options.set_undetermined(Undetermined::Smoothest)).unwrap();
    assert_eq!(fit.rank(), Ok(8));
    assert_close(fit.spline().unwrap().value(12.0).unwrap(), 2.4, 1e-12);
}

#[test]
fn too_few_distinct_x() {
    let x = [0.0, 1.0, 2.0].repeat(3);
    assert_fails(lsq(&x, &x, None, &[], &Options::new()), &["needs 4 distinct points", "got 3"]);
}

#[test]
fn bad_knots() {
    let x = linspace(0.0, 9.0, 10);
    let on = |knots: &[f64]| lsq(&x, &map(&x, f64::sin), None, knots, &Options::new());
    assert_fails(on(&[0.0, 4.5, 9.0]), &["knots[0]", "boundary", "interior"]);
    assert_fails(on(&[3.0, f64::NAN]), &["knots[1] is NaN"]);
    assert_fails(on(&[3.0, f64::INFINITY]), &["knots[1] is inf"]);
    assert_eq!(on(&[6.0, 3.0]).unwrap().coefficients(), on(&[3.0, 6.0]).unwrap().coefficients());
}

#[test]
fn unsorted_x() {
    let (x, y) = ([0.0, 1.0, 2.0, 0.0, 1.0, 2.0], [1.0, 3.0, 2.0, 3.0, 5.0, 4.0]);
    let fit = Fit::new(&x, &y, None, &[1.0], &of_order(2)).unwrap();
    assert_all_close(fit.spline().unwrap().coefficients(), &[2.0, 4.0, 3.0], 1e-14);
    assert_all_close(&fit.residuals().unwrap(), &[-1.0, -1.0, -1.0, 1.0, 1.0, 1.0], 1e-14);
}

#[test]
fn a_point_of_weight_zero_is_skipped_whatever_it_holds() {
    for n in [10, 1000] {
        let mut x = linspace(0.0, (n - 1) as f64, n);
        let (mut y, mut w) = (map(&x, |x| x * x), vec![1.0; n]);
        y[4] = f64::NAN;
        assert_fails(lsq(&x, &y, None, &[], &Options::new()), &["y[4] is NaN", "weight 0"]);
        w[4] = 0.0;
        for x4 in [4.0, f64::NAN] {
            x[4] = x4;
            let fit = Fit::new(&x, &y, Some(&w), &[], &Options::new()).unwrap();
            let rounding = 1e-14 * y[n - 1];
            assert_close(fit.spline().unwrap().value(4.0).unwrap(), 16.0, rounding);
            assert_all_close(&fit.residuals().unwrap(), &vec![0.0; n], rounding);
        }
    }
}

#[test]
fn timestamps() {
    let j = linspace(0.0, 7.0, 8);
    let x = map(&j, |j| 1.7e9 + 60.0 * j);
    let spline = lsq(&x, &map(&j, |j| j.powi(3)), None, &[1.7e9 + 210.0], &Options::new()).unwrap();
    assert_close(spline.value(1.7e9 + 150.0).unwrap(), 15.625, 1e-12);
    assert_close(spline.pieces().unwrap().coefficients[4], 3.5_f64.powi(3), 1e-12);
}

#[test]
fn weights_are_not_squared() {
    let w = [1.0, 2.0, 1.0, 2.0];
    let spline =
        lsq(&[0.0, 0.0, 1.0, 1.0], &[0.0, 1.0, 0.0, 1.0], Some(&w), &[], &of_order(2)).unwrap();
    assert_all_close(spline.coefficients(), &[2.0 / 3.0; 2], 1e-15);
}

#[test]
fn threads_share_a_spline() {
    let mut x = linspace(0.0, 1.0, 100_000);
    let make = |x: &[f64]| {
        lsq(x, &map(x, f64::exp), None, &even_knots(0.0, 1.0, 30), &Options::new()).unwrap()
    };
    let (shared, own) = (make(&x), make(&x));
    Random::new(1).shuffle(&mut x);
    let alone = values(&own, 0, &x);
    std::thread::scope(|scope| {
        for _ in 0..8 {
            scope.spawn(|| assert!(values(&shared, 0, &x) == alone));
        }
    });
}

#[test]
fn many_knots() {
    let x = linspace(0.0, 1.0, 100_000);
    let y = map(&x, |x| (20.0 * x).sin());
    for count in [100, 1000, 10_000] {
        let spline = lsq(&x, &y, None, &even_knots(0.0, 1.0, count), &Options::new()).unwrap();
        // Cubic spline interpolation errs by at most 5/384·h⁴·max|f⁗|.
        let bound = 5.0 / 384.0 * (20.0 / count as f64).powi(4);
        assert_all_close(&values(&spline, 0, &x), &y, bound);
    }
}
