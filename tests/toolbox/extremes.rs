//! Whatever the numbers, a call returns: with an error, or with finite results.

use knotfit::{EndCondition, Extrapolation, Fit, Result, Side, Smoothing, Spline, SplineView};
use knotfit::{interpolate, lsq_columns, lsq_function, smooth};
use knotfit_test_support::Random;

use super::of_order;

const AWKWARD: [f64; 14] = [
    0.0,
    -0.0,
    5e-324,
    1e-300,
    1e-150,
    1.0,
    1.0000000000000002,
    1.0000000000000004,
    1e150,
    1e300,
    -1e300,
    f64::MAX,
    -f64::MAX,
    f64::NAN,
];

fn draw(random: &mut Random, n: usize) -> Vec<f64> {
    let (odds, unit) =
        (1 + random.below(12), [1.0, 1.0, 1.0, 1e-310, 1e-160, 1e307][random.below(6)]);
    let mut one = || match random.below(odds) {
        0 => AWKWARD[random.below(AWKWARD.len())],
        _ => random.uniform(0.0, 3.0) * unit,
    };
    (0..n).map(|_| one()).collect()
}

/// Counts a success, whose numbers must be finite.
fn finite(result: Result<Vec<f64>>) -> usize {
    result
        .inspect(|values| assert!(values.iter().all(|v| v.is_finite()), "{values:?}"))
        .is_ok()
        .into()
}

fn exercise(spline: &Spline, random: &mut Random) -> usize {
    let rules = [Extrapolation::Continue, Extrapolation::Periodic, Extrapolation::Linear];
    let (spline, x) = (spline.with_extrapolation(rules[random.below(3)]), draw(random, 2));
    let (derivative, mut out) = (random.below(4), vec![0.0; 2]);
    let made = [
        spline.derivative(derivative),
        spline.antiderivative(derivative),
        spline.insert_knots(&x[..1]),
    ];
    made.into_iter()
        .map(|made| finite(made.and_then(|made| made.chebyshev_pieces())))
        .sum::<usize>()
        + finite(spline.roots(derivative, x[0]))
        + finite(spline.integral(x[0], x[1]).map(|integral| vec![integral]))
        + finite(spline.eval(derivative, &x, &mut out).map(|()| out.clone()))
        + finite(spline.eval_limits(derivative, Side::Left, &x, &mut out).map(|()| out))
}

#[test]
fn awkward_numbers_give_errors_or_finite_results() {
    let (mut random, mut successes) = (Random::new(23), 0);
    for trial in 0..20_000 {
        let (order, n) = (1 + random.below(6), random.below(12));
        let (x, y, w) = (draw(&mut random, n), draw(&mut random, n), draw(&mut random, n));
        let (w, count) = ((random.below(2) == 0).then_some(&w[..]), random.below(4));
        let knots: Vec<f64> = x.windows(2).take(count).map(|x| x[0].midpoint(x[1])).collect();
        let mut t = x.clone();
        t.sort_by(f64::total_cmp);
        if let Some(view) = SplineView::new(order, &x, &y[order.min(n)..]) {
            let _ = (view.limit(1, y[0], Side::Left), view.integral(y[0], y[1]));
        }

        let mut options = of_order(order);
        options.set_periodic(random.below(3) == 0);
        let mut natural = options.clone();
        natural.set_end(Side::Left, EndCondition::Natural);
        let mut splines = vec![
            Spline::new(order, &t, &y),
            interpolate(&x, &y, &[], &options),
            interpolate(&x, &y, &[], &natural),
        ];
        splines.push(lsq_columns(&x, &[&y, &x], w, &knots, &options).map(|both| both[1].clone()));
        if trial % 100 == 0 && n > 1 {
            let sample = |x: &[f64], values: &mut [f64]| {
                values.copy_from_slice(x);
                Ok(())
            };
            splines.push(lsq_function(sample, (t[0], t[n - 1]), &knots, &options));
        }
        let value = draw(&mut random, 1)[0];
        let rules = [
            Smoothing::Default,
            Smoothing::Amount(value),
            Smoothing::TargetRss(value),
            Smoothing::Parameters(value),
            Smoothing::CrossValidation,
        ];
        let _ = options.set_smoothing(rules[random.below(5)]);
        successes +=
            finite(smooth(&x, &y, w, &options).map(|s| vec![s.amount, s.parameters, s.rss]));
        if let Ok(fit) = Fit::new(&x, &y, w, &knots, &options) {
            let numbers = [
                fit.rss(),
                fit.parameters(),
                fit.variance(),
                fit.condition_number(),
                fit.smoothing_amount(),
            ];
            successes +=
                numbers.into_iter().map(|number| finite(number.map(|v| vec![v]))).sum::<usize>();
            let mut errors = x.clone();
            successes += finite(fit.covariance())
                + finite(fit.standard_errors(1, &x, &mut errors).map(|()| errors));
            splines.push(fit.spline());
        }
        successes +=
            splines.iter().flatten().map(|spline| exercise(spline, &mut random)).sum::<usize>();
    }
    assert!(successes > 50_000, "only {successes} calls succeeded");
}
