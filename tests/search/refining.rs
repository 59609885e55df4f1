//! The nearest local minimum.

use knotfit::{StopReason, Undetermined, Weighting};

use crate::*;

#[test]
fn the_knots_of_an_exact_spline_are_recovered_at_any_order() {
    for order in 2..=8 {
        let power = order as i32 - 1;
        let data = sample(200, 0.0, 0, |x| ramp(x, 0.3123, power) - 3.0 * ramp(x, 0.6789, power));
        let fit = refined(&data, &[0.35, 0.65], &options(|o| o.set_order(order)));
        assert_all_close(fit.knots(), &[0.3123, 0.6789], 1e-8);
        assert_eq!(fit.stop_reason(), Some(StopReason::Exact), "order {order}");
    }
}

#[test]
fn steps_are_found_though_they_have_no_derivative() {
    let data = sample(101, 0.01, 1, |x| ramp(x, 0.305, 0) - 2.0 * ramp(x, 0.715, 0));
    let fit = refined(&data, &[0.4, 0.6], &options(|o| o.set_order(1)));
    assert_all_close(fit.knots(), &[0.305, 0.715], 1e-12);
}

#[test]
fn the_second_start_of_the_report_leads_below_varyknot() {
    let trapezoid = options(|o| Ok(o.set_weighting(Weighting::Trapezoid)));
    let fit = refined(&titanium(), &[725.0, 850.0, 910.0, 975.0, 1040.0], &trapezoid);
    assert!(rss(&fit).sqrt() < 0.01305);
    assert_local_minimum(&fit, 1e-3, 1e-12);
}

#[test]
fn knots_merge_exactly_as_far_as_they_may() {
    let corner = sample(200, 1e-3, 2, |x| (x - 0.4321).abs());
    let start = [0.38, 0.45, 0.5];
    let fit = refined(&titanium(), &[850.0, 880.0], &Options::new());
    assert_eq!(fit.knots()[0], fit.knots()[1]);
    // The best known rss for knots kept a little apart is 2.06966559.
    assert!(rss(&fit) <= 2.06966559);
    assert_all_close(refined(&corner, &start, &Options::new()).knots(), &[0.4321; 3], 0.01);

    let simple = refined(&titanium(), &[850.0, 880.0], &options(|o| o.set_max_multiplicity(1)));
    assert!(simple.knots()[0] < simple.knots()[1]);
    assert_close(rss(&simple), rss(&fit), 1e-5);
}

#[test]
fn a_multiple_knot_parts() {
    let data = sample(200, 0.0, 0, |x| ramp(x, 0.4, 3) - 2.0 * ramp(x, 0.5, 3) + ramp(x, 0.55, 3));
    let fit = refined(&data, &[0.48; 3], &Options::new());
    assert_all_close(fit.knots(), &[0.4, 0.5, 0.55], 1e-8);
}

#[test]
fn the_callers_own_jump_is_kept_and_moved() {
    let data = sample(101, 0.0, 0, |x| x * x + ramp(x, 0.605, 0));
    assert_all_close(refined(&data, &[0.55; 4], &Options::new()).knots(), &[0.605; 4], 1e-12);
}

#[test]
fn a_gap_holds_knots_apart_at_the_best_place_for_the_pair() {
    let data = titanium();
    let fit = refined(&data, &[840.0, 900.0], &options(|o| o.set_min_gap(20.0)));
    let &[left, right] = fit.knots() else { panic!() };
    assert!((20.0..20.001).contains(&(right - left)));
    for shift in [-0.05, 0.05] {
        let other =
            Fit::new(&data.0, &data.1, None, &[left + shift, right + shift], &Options::new());
        assert!(rss(&other.unwrap()) > rss(&fit));
    }
}

#[test]
fn hundreds_of_knots_reach_a_local_minimum() {
    let data = sample(20_000, 0.0, 0, |x| doppler(0.1 + 0.8 * x));
    let start = even_knots(0.0, 1.0, 200);
    let before = Fit::new(&data.0, &data.1, None, &start, &Options::new()).unwrap();
    let fit = refined(&data, &start, &Options::new());
    assert!(rss(&fit) < 0.5 * rss(&before));
    assert_local_minimum(&fit, 1e-5, 1e-4);
}

#[test]
fn knots_in_a_gap_of_the_data_are_put_to_use() {
    let x: Vec<f64> = (0..30).chain(70..100).map(f64::from).collect();
    let y: Vec<f64> = x.iter().map(|x| (x / 4.0).sin()).collect();
    let (data, start) = ((x, y), even_knots(35.0, 65.0, 8));
    let smoothest = options(|o| Ok(o.set_undetermined(Undetermined::Smoothest)));
    let before = Fit::new(&data.0, &data.1, None, &start, &smoothest).unwrap();
    let fit = refined(&data, &start, &smoothest);
    assert_eq!((before.rank().unwrap(), fit.rank().unwrap()), (8, 12));
    assert!(rss(&fit) < 0.5 * rss(&before));
}

#[test]
fn knots_keep_their_order_of_arrival() {
    let mut fit = refined(&titanium(), &[975.0, 835.0, 915.0, 900.0, 875.0], &Options::new());
    let knots = fit.knots().to_vec();
    fit.remove_last_knots(4).unwrap();
    assert_eq!(fit.knots(), &knots[4..]);
}
