//! Contradictions, bad arguments and combinations that are not offered.

use knotfit::Shape::*;
use knotfit::{Error, Fit, Norm, Options, Smoothing, Stream, Weighting};
use knotfit_test_support::*;

use crate::*;

fn fit(options: &Options) -> knotfit::Result<Fit> {
    let (x, y) = noisy(60, 0.1, sigmoid);
    Fit::new(&x, &y, None, &[0.25, 0.5, 0.75], options)
}

#[test]
fn a_contradiction_names_the_first_constraint_that_makes_it() -> knotfit::Result<()> {
    for norm in [Norm::L2, Norm::L1, Norm::LInf] {
        let mut options = Options::new();
        options.set_norm(norm).add_point_constraint(0, 0.2, 1.0, 1.0)?;
        options.add_point_constraint(0, 0.8, 0.5, 0.5)?;
        let with_more =
            |options: &mut Options| fit(options.add_point_constraint(1, 0.0, -9.0, 9.0)?);
        assert_fails(
            with_more(options.clone().add_point_constraint(0, 0.2, 1.000001, 1.000001)?),
            &["Infeasible", "constraint 2 (s(0.2) = 1.000001)"],
        );
        assert_fails(
            with_more(options.clone().add_shape_constraint(Increasing, -INF, INF)?),
            &["Infeasible", "constraint 2 (s' >= 0 on the domain)"],
        );
        options.add_shape_constraint(Positive, -INF, INF)?;
        assert_fails(
            with_more(options.add_integral_constraint(0.0, 0.5, -INF, 0.0)?),
            &["Infeasible", "constraint 3 (the integral over [0, 0.5] <= 0)"],
        );
    }
    assert_fails(
        fit(of_order(2).add_point_constraint(2, 0.1, 1.0, 2.0)?),
        &["constraint 0", "order 2"],
    );
    Ok(())
}

#[test]
fn a_change_of_knots_that_makes_a_contradiction_leaves_the_fit() -> knotfit::Result<()> {
    let mut options = of_order(2);
    options.add_point_constraint(1, 0.1, 0.0, 0.0)?.add_point_constraint(1, 0.4, 1.0, INF)?;
    let mut fit = fit(&options)?;
    let before = coefficients(&fit);
    assert_fails(fit.vary_knot(0, 0.45), &["Infeasible", "constraint 1"]);
    assert_eq!(coefficients(&fit), before);
    Ok(())
}

#[test]
fn bad_arguments_are_named_and_add_nothing() {
    let mut options = Options::new();
    assert_fails(options.add_point_constraint(0, f64::NAN, 0.0, 0.0), &["x is NaN"]);
    assert_fails(options.add_point_constraint(usize::MAX, 0.0, 0.0, 0.0), &["derivative is"]);
    for (lower, upper) in [(1.0, 0.0), (f64::NAN, 0.0), (INF, INF), (-INF, -INF)] {
        assert_fails(options.add_point_constraint(0, 0.5, lower, upper), &["lower is", "upper is"]);
    }
    assert_fails(options.add_shape_constraint(Convex, 1.0, 0.0), &["a is 1", "a < b"]);
    assert_fails(options.add_integral_constraint(0.0, f64::NAN, 0.0, 0.0), &["b is NaN"]);
    assert_fails(options.add_linear_constraint(&[], &[], &[], 0.0, 0.0), &["n is 0"]);
    assert_fails(options.add_linear_constraint(&[0], &[0.0], &[INF], 0.0, 0.0), &["factors[0]"]);
    assert_eq!(fit(&options).unwrap().parameters().unwrap(), 7.0);
    options.add_point_constraint(0, 1.5, 0.0, 0.0).unwrap();
    assert_fails(fit(&options), &["constraint 0 (s(1.5) = 0)", "outside the domain [0, 1]"]);
    assert!(fit(options.clear_constraints()).is_ok());
}

#[test]
fn combinations_that_are_not_offered_say_so() -> knotfit::Result<()> {
    let l1 = || Options::new().set_norm(Norm::L1).clone();
    assert_fails(fit(l1().set_smoothing(Smoothing::Amount(1.0))?), &["Unsupported", "norm"]);
    assert_fails(
        fit(l1().set_norm(Norm::LInf).set_weighting(Weighting::Trapezoid)),
        &["trapezoid"],
    );
    assert_fails(fit(&l1())?.scan_intervals(0.05, 9), &["Unsupported"]);
    assert_fails(fit(&shaped(4, &[Increasing]))?.variance(), &["Unsupported", "inequality"]);
    assert_fails(
        shaped(4, &[ConvexConcave]).add_shape_constraint(ConcaveConvex, 0.0, 1.0),
        &["one inflection"],
    );
    let streamed = Stream::new(0.0, 1.0, &[], &l1()).and_then(|mut stream| {
        stream.add(&linspace(0.0, 1.0, 9), &[1.0; 9], None)?;
        stream.fit(&[])
    });
    assert_fails(streamed, &["Unsupported", "norm"]);
    Ok(())
}

#[test]
fn extreme_bounds_give_a_fit_that_meets_them_or_an_error() -> knotfit::Result<()> {
    for norm in [Norm::L2, Norm::L1, Norm::LInf] {
        for size in [5e-324, 1e-300, 1e20, 1e100, 1e300, f64::MAX] {
            let mut options = of_order(4);
            options.set_norm(norm).add_shape_constraint(Increasing, -INF, INF)?;
            let loose = fit(options.clone().add_interval_constraint(0, -INF, INF, -size, INF)?)?;
            assert_nonnegative(&sampled(&loose, 1), 1e-12);
            match fit(options.add_point_constraint(0, 0.5, size, INF)?) {
                Ok(fit) => assert!(at(&fit, 0, 0.5) >= size - 1e-13 * size.max(1.0)),
                Err(error) => {
                    assert!(size > 1e100 && matches!(error, Error::Numerical(_)), "{error}")
                }
            }
        }
    }
    Ok(())
}

#[test]
fn a_bad_end_derivative_is_named() {
    assert_fails(
        Options::new().set_end_derivative(knotfit::Side::Left, 0, 1.0),
        &["`end_derivative`", "is 0"],
    );
}
