//! The global search for a given number of knots.

use knotfit::StopReason;

use crate::*;

/// The least rss that a long search with random restarts found for 1 to 8 knots, each confirmed
/// by a dense solve.
const TITANIUM: [f64; 8] =
    [3.6470993, 2.0696656, 0.4636356, 0.0638277, 0.0074947, 0.0031632, 0.0013566, 0.0011452];

#[test]
fn titanium_gets_its_best_known_knots() {
    for (count, best) in (1..).zip(TITANIUM) {
        let fit = placed(&titanium(), count, &Options::new());
        assert!(rss(&fit) <= best, "{count} knots: {}", rss(&fit));
        assert_eq!(fit.stop_reason(), Some(StopReason::Converged));
    }
}

#[test]
fn no_pair_of_places_on_a_fine_grid_is_better() {
    for seed in 0..4 {
        let data = sample(60, 0.2, seed, |x| (9.0 * x).sin() + ramp(x, 0.7, 0));
        for order in 1..=4 {
            let options = options(|o| o.set_order(order));
            let mut fit = placed(&data, 2, &options);
            let (found, grid) = (rss(&fit), even_knots(0.05, 0.95, 70));
            for (i, &left) in grid.iter().enumerate() {
                for &right in &grid[i + 1..] {
                    if fit.set_knots(&[left, right]).is_ok() {
                        assert!(
                            rss(&fit) >= found * (1.0 - 1e-9),
                            "seed {seed}, order {order}: {found} {} {left} {right}",
                            rss(&fit)
                        );
                    }
                }
            }
        }
    }
}

#[test]
fn the_true_knots_of_a_noisy_spline_are_matched() {
    for (seed, count) in [(0, 6), (1, 12), (2, 25), (3, 40)] {
        let mut random = Random::new(seed);
        let knots = random.sorted(0.02, 0.98, count);
        let t = [&[0.0; 4], &knots[..], &[1.0; 4]].concat();
        let c: Vec<f64> = (0..count + 4).map(|_| random.normal()).collect();
        let spline = knotfit::Spline::new(4, &t, &c).unwrap();
        let data = sample(2000, 0.01, seed, |x| spline.value(x).unwrap());
        let truth = Fit::new(&data.0, &data.1, None, &knots, &Options::new()).unwrap();
        assert!(rss(&placed(&data, count, &Options::new())) <= rss(&truth), "{count} knots");
    }
}

#[test]
fn a_narrow_peak_among_many_points_is_found() {
    let data = sample(50_000, 0.05, 4, |x| x + (-((x - 0.6181) / 2e-4).powi(2)).exp());
    let fit = placed(&data, 7, &Options::new());
    assert_close(fit.spline().unwrap().value(0.6181).unwrap(), 1.6181, 0.1);
}

#[test]
fn a_trend_and_weights_shape_the_search() {
    let (x, y) = sample(150, 0.0, 0, |x| (2.0 + (30.0 * x).cos()) * (1.0 + 9.0 * ramp(x, 0.37, 3)));
    let trend: Vec<f64> = x.iter().map(|x| 2.0 + (30.0 * x).cos()).collect();
    let w: Vec<f64> = (0..150).map(|i| f64::from(i % 4)).collect();
    let y: Vec<f64> = y.iter().zip(&w).map(|(&y, &w)| if w > 0.0 { y } else { f64::NAN }).collect();
    let mut fit = Fit::new(&x, &y, Some(&w), &[], &options(|o| o.set_trend(&trend))).unwrap();
    fit.place_knots(1).unwrap();
    assert_all_close(fit.knots(), &[0.37], 1e-9);
}

#[test]
fn the_units_of_x_and_y_do_not_matter() {
    let (x, y) = titanium();
    let knots = placed(&titanium(), 5, &Options::new()).knots().to_vec();
    for (origin, x_unit, y_unit) in [(1.7e9, 60.0, 1e3), (0.0, 1e-200, 1e-150), (0.0, 1e200, 1e150)]
    {
        let x = x.iter().map(|x| origin + x_unit * x).collect();
        let fit = placed(&(x, y.iter().map(|y| y_unit * y).collect()), 5, &Options::new());
        let found: Vec<f64> = fit.knots().iter().map(|knot| (knot - origin) / x_unit).collect();
        assert_all_close(&found, &knots, 1e-3);
    }
}

#[test]
fn a_jump_needs_leave() {
    // The gap keeps two simple knots from passing for a jump between two points.
    let data = sample(101, 0.0, 0, |x| x + ramp(x, 0.605, 0));
    let [continuous, jumping] = [0, 2].map(|multiplicity| {
        placed(
            &data,
            2,
            &options(|o| o.set_order(2)?.set_min_gap(0.05)?.set_max_multiplicity(multiplicity)),
        )
    });
    assert!(continuous.knots()[0] < continuous.knots()[1] && rss(&continuous) > 0.1);
    assert!(jumping.knots()[0] == jumping.knots()[1] && rss(&jumping) < 1e-20);
}

#[test]
fn there_can_be_a_knot_for_every_point() {
    let fit = placed(&sample(30, 0.0, 0, |x| (5.0 * x).sin()), 26, &Options::new());
    assert_eq!(fit.stop_reason(), Some(StopReason::Exact));
}

#[test]
fn among_very_many_points_the_knots_are_as_good_as_among_few() {
    let wide = |x: f64| (6.0 * x).sin() + (-((x - 0.6) / 0.02).powi(2)).exp();
    // The second has its shape where the means of runs of points cannot show it.
    for curve in [wide as fn(f64) -> f64, |x| x.powf(0.1)] {
        let (many, few) = (sample(40_000, 0.01, 1, curve), sample(30_000, 0.01, 1, curve));
        let rival = refined(&many, placed(&few, 8, &Options::new()).knots(), &Options::new());
        assert!(rss(&placed(&many, 8, &Options::new())) <= 1.001 * rss(&rival));
    }
}
