//! The errors of found knots.

use crate::*;

fn free_errors(fit: &Fit, x: &[f64]) -> Vec<f64> {
    let mut errors = vec![0.0; x.len()];
    fit.free_knot_standard_errors(0, x, &mut errors).unwrap();
    errors
}

#[test]
fn they_are_those_of_the_delta_method() {
    for k in [2, 4] {
        let p = k as i32 - 1;
        let points = sample(150, 0.002, 1, |x| x - 9.0 * ramp(x, 0.3, p) + 20.0 * ramp(x, 0.65, p));
        let fit = placed(&points, 2, &options(|o| o.set_order(k)));
        // In truncated powers the derivatives by the knots are plain to see.
        let linear = |x: f64| {
            (0..=p)
                .map(|j| x.powi(j))
                .chain(fit.knots().iter().map(|&t| ramp(x, t, p)))
                .collect::<Vec<_>>()
        };
        let c = oracle::least_squares(
            &points.0.iter().map(|&x| linear(x)).collect::<Vec<_>>(),
            &points.1,
        )
        .solution;
        let by_knots =
            |x: f64| [0, 1].map(|j| -f64::from(p) * c[k + j] * ramp(x, fit.knots()[j], p - 1));
        let row = |x: f64| [&linear(x)[..], &by_knots(x)].concat();
        // The least solution of Jᵀ·u = g has the length √(gᵀ·(JᵀJ)⁻¹·g).
        let transposed: Vec<Vec<f64>> =
            (0..k + 4).map(|j| points.0.iter().map(|&x| row(x)[j]).collect()).collect();
        let error = |g: Vec<f64>| {
            let u = oracle::least_squares(&transposed, &g).solution;
            (oracle::dot(&u, &u) * rss(&fit) / (150 - k - 4) as f64).sqrt()
        };
        let of_knots = [2, 3].map(|j| error((0..k + 4).map(|i| f64::from(i == k + j)).collect()));
        assert_all_close(&fit.knot_errors().unwrap(), &of_knots, 1e-7 * of_knots[0]);
        let x = [0.0, 0.28, 0.5, 0.9];
        assert_all_close(&free_errors(&fit, &x), &x.map(|x| error(row(x))), 1e-10);
    }
}

#[test]
fn for_a_broken_line_the_intervals_cover() {
    let (line, runs) = (|x: f64| 1.0 + x - 3.0 * ramp(x, 0.42, 1), 600);
    let (mut knots, mut curve) = (0, 0);
    for seed in 0..runs {
        let points = sample(100, 0.05, seed, line);
        let fit = refined(&points, &[0.5], &options(|o| o.set_order(2)));
        knots += u32::from((fit.knots()[0] - 0.42).abs() <= 1.96 * fit.knot_errors().unwrap()[0]);
        let (fitted, errors) = (fit.fitted_values().unwrap(), free_errors(&fit, &points.0));
        curve +=
            (0..100).filter(|&i| (fitted[i] - line(points.0[i])).abs() <= 1.96 * errors[i]).count();
    }
    let shares = [f64::from(knots), curve as f64 / 100.0].map(|count| count / runs as f64);
    assert!(shares.iter().all(|share| (0.92..=0.98).contains(share)), "{shares:?}");
}

#[test]
fn a_knot_without_an_error_says_so_and_a_pinned_one_has_none() {
    let (x, y) = sample(101, 0.01, 2, |x| ramp(x, 0.3, 1) + ramp(x, 0.555, 0));
    let settings = options(|o| o.set_order(2)?.set_pinned_knots(&[0.1]));
    // Between the last two there is one point, and the line does not bend at all.
    let fit = Fit::new(&x, &y, None, &[0.1, 0.3, 0.555, 0.555, 0.795, 0.805], &settings).unwrap();
    let errors = fit.knot_errors().unwrap();
    assert!(
        errors[0] == 0.0 && errors[1] < 0.02 && errors[2..].iter().all(|e| e.is_infinite()),
        "{errors:?}"
    );
    assert!(free_errors(&fit, &linspace(0.0, 1.0, 1000)).iter().all(|&error| error < 0.2));

    let l1 = Fit::new(&x, &y, None, &[0.3], &options(|o| o.set_quantile(0.5))).unwrap();
    assert_fails(l1.knot_errors(), &["only for least squares"]);
}

#[test]
fn on_a_ring_they_do_not_depend_on_where_it_is_cut() {
    let (x, y) = sample(201, 0.02, 3, |x| (x - 0.2).abs().min((x - 1.2).abs()));
    let errors = |shift: f64| {
        let moved: Vec<f64> = x[..200].iter().map(|x| (x + shift) % 1.0).collect();
        // The ends are a knot that stands still, so the other cut is pinned.
        let settings = options(|o| {
            o.set_periodic(true).set_order(2)?.set_domain(0.0, 1.0)?.set_pinned_knots(&[0.5])
        });
        let knots = [0.5, 0.2025 + shift, (0.7025 + shift) % 1.0];
        Fit::new(&moved, &y[..200], None, &knots, &settings).unwrap().knot_errors().unwrap()
    };
    let (here, mut there) = (errors(0.0), errors(0.5));
    there.reverse();
    assert!(here[0] > 0.0);
    assert_all_close(&here, &there, 1e-10);
}

#[test]
fn exact_data_do_not_place_knots_within_a_gap() {
    for (periodic, knots) in [(false, &[0.48, 0.52][..]), (true, &[0.48, 0.52, 0.96])] {
        let (x, y) =
            sample(20, 0.0, 0, |x| ramp(x, 0.5, 0) - ramp(x, 0.99, 0) * f64::from(periodic));
        let settings = options(|o| o.set_periodic(periodic).set_order(2));
        let fit = Fit::new(&x, &y, None, knots, &settings).unwrap();
        assert!(fit.knot_errors().unwrap().iter().all(|error| error.is_infinite()));
        // The curve is exact at the points, and uncertain in the gap.
        let errors = free_errors(&fit, &[0.2, 0.5]);
        assert!(errors[0] < 1e-10 && errors[1] > 0.05, "{errors:?}");
    }
}
