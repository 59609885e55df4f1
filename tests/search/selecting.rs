//! Choosing the number of knots.

use knotfit::{Scheme, StopReason, Target};

use crate::*;

const SCHEMES: [Scheme; 3] = [Scheme::Optimized, Scheme::LargestError, Scheme::WorstInterval];

#[test]
fn a_line_gets_no_knots() {
    let exact = selected(&sample(50, 0.0, 0, |x| 3.0 - 7.0 * x), &Options::new());
    assert_eq!((exact.knots(), exact.stop_reason()), (&[][..], Some(StopReason::Exact)));
    assert!(selected(&sample(50, 0.0, 0, |_| 0.0), &Options::new()).knots().is_empty());
}

#[test]
fn the_doppler_curve_is_recovered() {
    for seed in 0..5 {
        let data = sample(800, 0.2, seed, doppler);
        let fitted = selected(&data, &Options::new()).fitted_values().unwrap();
        let squares = data.0.iter().zip(fitted).map(|(&x, value)| (value - doppler(x)).powi(2));
        assert!(squares.sum::<f64>() / 800.0 < 0.013, "seed {seed}");
    }
}

#[test]
fn a_fast_wave_is_not_taken_for_noise() {
    let fit = selected(&sample(1500, 0.1, 0, |x| (300.0 * x).sin()), &Options::new());
    assert!(rss(&fit) / 1500.0 < 0.012);
}

#[test]
fn exact_data_stop_at_rounding_level() {
    let knots = [0.2, 0.45, 0.8];
    let data =
        sample(300, 0.0, 0, |x| ramp(x, 0.2, 3) - 4.0 * ramp(x, 0.45, 3) + 9.0 * ramp(x, 0.8, 3));
    for target in [Target::Criterion, Target::RmsError(0.0), Target::MaxError(1e-10)] {
        let fit = selected(&data, &options(|o| o.set_target(target)));
        assert_all_close(fit.knots(), &knots, 1e-8);
        assert_eq!(fit.stop_reason(), Some(StopReason::Exact), "{target:?}");
    }
}

#[test]
fn the_units_of_y_do_not_change_the_knots() {
    let x: Vec<f64> = (0..30).map(f64::from).collect();
    let wave = (x.clone(), x.iter().map(|x| (x / 2.0).sin()).collect());
    for data in [wave, titanium(), sample(400, 0.2, 9, doppler)] {
        let knots = selected(&data, &Options::new()).knots().to_vec();
        assert!(knots.len() > 3);
        for unit in [1000.0, -1e-7] {
            let scaled = (data.0.clone(), data.1.iter().map(|y| unit * y).collect());
            let range = data.0[data.0.len() - 1] - data.0[0];
            assert_all_close(selected(&scaled, &Options::new()).knots(), &knots, 1e-7 * range);
        }
    }
}

#[test]
fn an_rms_target_gets_the_fewest_knots() {
    // The best known rss for 3, 4, 5 and 6 knots give RMS errors of 0.097, 0.036, 0.0124, 0.0080.
    for (error, count) in [(0.1, 3), (0.05, 4), (0.0125, 5), (0.012, 6)] {
        let fit = selected(&titanium(), &options(|o| o.set_target(Target::RmsError(error))));
        assert_eq!((fit.knots().len(), fit.stop_reason()), (count, Some(StopReason::TargetMet)));
        assert!(rss(&fit) / 49.0 <= error * error);
    }
}

#[test]
fn every_scheme_meets_its_target_and_optimising_saves_knots() {
    let data = sample(1000, 0.0, 0, |x| (x - 0.3).abs().sqrt() + (12.0 * x).sin());
    for target in [Target::RmsError(1e-3), Target::MaxError(2e-3)] {
        let counts = SCHEMES.map(|scheme| {
            let fit = selected(&data, &options(|o| o.set_scheme(scheme).set_target(target)));
            match target {
                Target::RmsError(error) => assert!((rss(&fit) / 1000.0).sqrt() <= error),
                _ => assert!(fit.errors().unwrap().largest <= 2e-3),
            }
            fit.knots().len()
        });
        assert!(4 * counts[0] < 3 * counts[1].min(counts[2]), "{target:?}: {counts:?}");
    }
}

#[test]
fn the_count_for_a_tolerance_is_stable_under_rounding() {
    let x: Vec<f64> = (15..1010).map(f64::from).collect();
    let aim = options(|o| o.set_order(2)?.set_target(Target::MaxError(0.05)));
    let counts = [0.0, 1e-13, -3e-13].map(|nudge| {
        let celsius = |x: &f64| {
            1.0 / (1.0 / 298.15 + (0.047 * x / (1023.0 - x) * (1.0 + nudge)).ln() / 3950.0) - 273.15
        };
        selected(&(x.clone(), x.iter().map(celsius).collect()), &aim).knots().len()
    });
    assert!(counts.iter().all(|count| count.abs_diff(counts[0]) <= 1), "{counts:?}");
}

#[test]
fn a_target_that_needs_many_knots_is_not_overshot() {
    let (data, aim) = (
        sample(4000, 0.1, 0, |x| (9.0 * x).sin()),
        options(|o| o.set_target(Target::RmsError(0.07))),
    );
    let (fit, eighth) =
        (selected(&data, &aim), selected(&(data.0[..500].to_vec(), data.1[..500].to_vec()), &aim));
    assert!((0.0695..=0.07).contains(&(rss(&fit) / 4000.0).sqrt()));
    assert!(fit.knots().len() < 9 * eighth.knots().len());
}

#[test]
fn the_quick_schemes_stop_by_the_criterion_too() {
    for scheme in &SCHEMES[1..] {
        let fit = selected(
            &sample(500, 0.1, 3, |x| (20.0 * x).sin()),
            &options(|o| Ok(o.set_scheme(*scheme))),
        );
        assert!(fit.knots().len() < 25 && rss(&fit) / 500.0 < 0.012, "{scheme:?}");
    }
}

#[test]
fn a_target_below_the_scatter_is_reported_with_the_best_error() {
    let x: Vec<f64> = (0..40).map(|i| f64::from(i / 2)).collect();
    let y: Vec<f64> =
        (0..).zip(&x).map(|(i, x)| x.sin() + if i % 2 == 0 { 0.25 } else { -0.25 }).collect();
    for target in [Target::RmsError(0.1), Target::MaxError(0.1)] {
        for scheme in SCHEMES {
            let options = options(|o| o.set_scheme(scheme).set_target(target));
            let mut fit = Fit::new(&x, &y, None, &[7.0], &options).unwrap();
            let Err(knotfit::Error::TargetNotMet(message)) = fit.select_knots() else { panic!() };
            let reached = message.split("reached is ").nth(1).unwrap().split(',').next().unwrap();
            assert_close(reached.parse().unwrap(), 0.25, 0.005);
            assert_eq!((fit.knots(), fit.stop_reason()), (&[7.0][..], None));
        }
    }
}

#[test]
fn the_number_of_knots_can_be_capped() {
    let fit = selected(&titanium(), &options(|o| Ok(o.set_max_knots(4))));
    assert_eq!((fit.knots().len(), fit.stop_reason()), (4, Some(StopReason::MaxKnots)));
    assert!(rss(&fit) <= 0.0638277);
}
