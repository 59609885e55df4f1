//! Functions to a tolerance.

use knotfit::{Approximation, KnotChoice, Options, Result, Shape, Target, approximate};
use knotfit_test_support::{assert_close, assert_fails, linspace};

use crate::common::{map, of_order, values};
use crate::largest;

fn within(error: f64, order: usize) -> Options {
    let mut options = of_order(order);
    options.set_target(Target::MaxError(error)).unwrap();
    options
}

/// It also checks the error that is claimed, right up to both ends.
fn table(
    f: fn(f64) -> f64,
    (a, b): (f64, f64),
    knots: KnotChoice,
    options: &Options,
) -> Result<Approximation> {
    let sample = |x: &[f64], y: &mut [f64]| {
        assert!(x.iter().all(|&x| a < x && x < b));
        y.copy_from_slice(&map(x, f));
        Ok(())
    };
    let found = approximate(sample, (a, b), knots, options)?;
    let near = map(&linspace(-600.0, -2.0, 3000), f64::exp);
    let mut x = [linspace(a, b, 20_001), map(&near, |d| a + d), map(&near, |d| b - d)].concat();
    x.retain(|&x| a < x && x < b);
    let errors: Vec<_> =
        values(&found.spline, 0, &x).iter().zip(&x).map(|(s, &x)| s - f(x)).collect();
    assert!(largest(&errors) <= found.error, "{} > {}", largest(&errors), found.error);
    Ok(found)
}

/// With pieces of width h the least error is |f⁽ᵏ⁾|·hᵏ times half the range of Bₖ/k!, for the
/// Bernoulli polynomial Bₖ.
#[test]
fn the_count_is_near_the_asymptotic_optimum() {
    for (order, constant, error) in
        [(2, 16.0, 1e-3), (3, 72.0 * 3_f64.sqrt(), 1e-5), (4, 768.0, 1e-7)]
    {
        let found = table(f64::exp, (0.0, 4.0), KnotChoice::Select, &within(error, order)).unwrap();
        let k = order as f64;
        let optimum = k * ((4.0 / k).exp() - 1.0) / f64::powf(constant * error, 1.0 / k);
        assert!(found.error <= error);
        assert_close((found.spline.knots().len() + 1) as f64 / optimum, 1.0, 0.04);
    }
}

#[test]
fn a_count_gets_the_least_error() {
    // The best cubic misses x⁴ by an eighth of a Chebyshev polynomial.
    let quartic = table(|x| x.powi(4), (-1.0, 1.0), KnotChoice::Count(0), &Options::new());
    assert_close(quartic.unwrap().error, 0.125, 0.002);
    let on = |knots| table(|x| x * x, (0.0, 1.0), knots, &of_order(2)).unwrap().error;
    assert_close(on(KnotChoice::Count(9)) * 800.0, 1.0, 0.02);
    assert_close(on(KnotChoice::Given(&[0.2])) / 0.08, 1.0, 0.01);
}

#[test]
fn singularities_are_met() {
    let functions: [fn(f64) -> f64; 4] =
        [|x| x * x.ln(), f64::sqrt, |x| (1.0 - x * x).sqrt(), |x| (x - 0.5).abs().sqrt()];
    for f in functions {
        assert!(table(f, (0.0, 1.0), KnotChoice::Select, &within(1e-5, 4)).unwrap().error <= 1e-5);
    }
    let kink = table(|x| (x - 0.3).abs(), (0.0, 1.0), KnotChoice::Select, &within(1e-8, 4));
    assert_eq!(kink.unwrap().spline.knots().len(), 3);
}

/// On these domains the jump falls on the end of a panel, and on a node within one.
#[test]
fn a_jump_may_have_a_value_of_its_own() {
    for (jump, domain) in [(0.0, (-1.0, 2.0)), (0.6231871446860424, (0.0, 1.0))] {
        let sign = |x: &[f64], y: &mut [f64]| {
            y.copy_from_slice(&map(x, |x| f64::from(x > jump) - f64::from(x < jump)));
            Ok(())
        };
        let mut options = within(1e-3, 4);
        options.set_max_multiplicity(4).unwrap();
        let found = approximate(sign, domain, KnotChoice::Select, &options).unwrap();
        assert_eq!(found.spline.knots(), [jump; 4]);
        assert!(found.error < 1e-12);
    }
}

#[test]
fn what_cannot_be_met_is_located() {
    let attempt = |f, options: &Options| table(f, (0.0, 2.0), KnotChoice::Select, options);
    let (mut options, step) = (within(1e-4, 4), |x| f64::from(x >= 0.75));
    assert_fails(attempt(f64::tan, &options), &["TargetNotMet", "x = 1.570796"]);
    assert_fails(attempt(f64::ln, &options), &["TargetNotMet", "x = 0,"]);
    assert_fails(attempt(|x| (1.0 - x).sqrt(), &options), &["InvalidData", "NaN at x = 1.0"]);
    assert_fails(attempt(f64::sin, &Options::new()), &["max_error"]);
    assert_fails(attempt(f64::sin, &within(1e-9, 1)), &["would take about"]);
    assert_fails(attempt(step, &options), &["x = 0.75", "`max_multiplicity = 4`"]);
    let met = attempt(step, options.set_max_multiplicity(4).unwrap()).unwrap();
    assert_eq!(met.spline.knots(), [0.75; 4]);
    options.add_shape_constraint(Shape::Increasing, 0.0, 2.0).unwrap();
    assert_fails(attempt(f64::sin, &options), &["TargetNotMet", "knots leave"]);
}
