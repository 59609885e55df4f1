//! The exported state: what was stored keeps opening, and what is damaged is refused.

use knotfit::{Options, Stream};
use knotfit_test_support::*;

/// The titanium data on the knots 675, 700, 755, 835, 915 and 995, in format version 1. The
/// second cell keeps sites and the others rows. This file must never change.
fn version_1() -> Vec<f64> {
    include_str!("../data/stream-state-v1.txt").lines().map(|line| line.parse().unwrap()).collect()
}

#[test]
fn version_1_opens_whole() {
    let stream = Stream::import(&version_1(), &Options::new()).unwrap();
    assert_eq!(stream.count(), 49);
    assert_eq!(stream.knots(), [675.0, 700.0, 755.0, 835.0, 915.0, 995.0]);
    let (fit, (x, y)) = (stream.fit(stream.knots()).unwrap(), titanium());
    let dense =
        oracle::fit(&oracle::knot_vector(4, (595.0, 1075.0), stream.knots()), 4, &x, &y, None);
    assert_all_close(fit.spline().unwrap().coefficients(), &dense.solution, 1e-13);
    assert_close(fit.rss().unwrap(), dense.rss, 1e-13);
}

#[test]
fn importing_and_exporting_changes_no_bit() {
    let stream = Stream::import(&version_1(), &Options::new()).unwrap();
    assert_eq!(stream.export().unwrap(), version_1());
    assert_eq!(stream.try_clone().unwrap().export().unwrap(), version_1());
}

#[test]
fn any_damage_is_refused() {
    let state = version_1();
    for i in 0..state.len() {
        assert_fails(Stream::import(&state[..i], &Options::new()), &["InvalidFormat"]);
        for entry in [state[i].next_up(), -1.0 - state[i].abs() * 2.0 - 1.0, f64::NAN] {
            let damaged = [&state[..i], &[entry], &state[i + 1..]].concat();
            assert_fails(Stream::import(&damaged, &Options::new()), &["InvalidFormat"]);
        }
    }
}

#[test]
fn a_later_version_and_another_order_are_named() {
    let mut state = version_1();
    assert_fails(
        Stream::import(&state, Options::new().set_order(3).unwrap()),
        &["order 3", "order 4"],
    );
    state[1] = 2.0;
    assert_fails(Stream::import(&state, &Options::new()), &["version 2", "upgrade"]);
}
