//! After any sequence of modes, a fit equals a fresh one on the same knots.

use knotfit::{Fit, Undetermined};
use knotfit_test_support::*;
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use crate::{map, of_order};

#[derive(Clone, Debug)]
enum Mode {
    Add(Vec<f64>),
    RemoveLast(usize),
    VaryLast(f64),
    Vary(usize, f64),
    /// Moves a knot a share of the way to the next: the case that is solved locally.
    Nudge(usize, f64),
    Set(Vec<f64>),
    Clone,
}

fn mode() -> impl Strategy<Value = Mode> {
    // Coarse places make knots meet each other, the points and the ends.
    let place = || prop_oneof![0.0..1.0, (0..=16).prop_map(|i| f64::from(i) / 16.0)];
    prop_oneof![
        2 => prop::collection::vec(place(), 0..5).prop_map(Mode::Add),
        1 => (0..3_usize).prop_map(Mode::RemoveLast),
        1 => place().prop_map(Mode::VaryLast),
        1 => (0..12_usize, place()).prop_map(|(i, x)| Mode::Vary(i, x)),
        6 => (0..100_usize, prop_oneof![0.0..1.0, Just(1.0)]).prop_map(|(i, share)| Mode::Nudge(i, share)),
        1 => prop::collection::vec(place(), 0..16).prop_map(Mode::Set),
        1 => Just(Mode::Clone),
    ]
}

/// Applies a mode to the fit. Returns its outcome, and the knots in order of arrival that it
/// should have led to, unless the request made no sense.
fn apply(fit: &mut Fit, knots: &[f64], mode: Mode) -> (knotfit::Result<()>, Option<Vec<f64>>) {
    let mut ascending: Vec<usize> = (0..knots.len()).collect();
    ascending.sort_by(|&i, &j| knots[i].total_cmp(&knots[j]));
    let moved = |i: usize, x: f64| [&knots[..i], &[x], &knots[i + 1..]].concat();
    match mode {
        Mode::Add(new) => (fit.add_knots(&new), Some([knots, &new].concat())),
        Mode::RemoveLast(count) => (
            fit.remove_last_knots(count),
            knots.len().checked_sub(count).map(|n| knots[..n].to_vec()),
        ),
        Mode::VaryLast(x) => {
            (fit.vary_last_knot(x).map(drop), knots.len().checked_sub(1).map(|i| moved(i, x)))
        }
        Mode::Vary(i, x) => (fit.vary_knot(i, x).map(drop), ascending.get(i).map(|&i| moved(i, x))),
        Mode::Nudge(i, share) => {
            let i = i % knots.len().max(1);
            let at = |i: usize| fit.knots().get(i).copied().unwrap_or(1.0);
            let x = (1.0 - share) * at(i) + share * at(i + 1);
            apply(fit, knots, Mode::Vary(i, x))
        }
        Mode::Set(new) => (fit.set_knots(&new), Some(new)),
        Mode::Clone => (fit.try_clone().map(|clone| *fit = clone), Some(knots.to_vec())),
    }
}

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 400,
        rng_seed: RngSeed::Fixed(1968),
        failure_persistence: None,
        ..Default::default()
    })]

    #[test]
    fn any_sequence_of_modes_equals_a_fresh_fit(
        order in 1..8_usize,
        n in prop_oneof![Just(17), Just(65), Just(4097)],
        fill_gaps: bool,
        modes in prop::collection::vec(mode(), 1..30),
    ) {
        let mut random = Random::new(n as u64);
        let x = linspace(0.0, 1.0, n);
        let y = map(&x, |x| (7.0 * x).sin() + 0.1 * random.normal());
        let mut options = of_order(order);
        if fill_gaps {
            options.set_undetermined(Undetermined::Smoothest);
        }
        let fresh = |knots: &[f64]| Fit::new(&x, &y, None, knots, &options);
        let (mut fit, mut knots) = (fresh(&[]).unwrap(), vec![]);
        for mode in modes {
            let (outcome, wanted) = apply(&mut fit, &knots, mode);
            let possible = wanted.filter(|knots| fresh(knots).is_ok());
            prop_assert_eq!(outcome.is_ok(), possible.is_some(), "{:?}", outcome);
            knots = possible.unwrap_or(knots);
            let fresh = fresh(&knots).unwrap();
            prop_assert_eq!(fit.knots(), fresh.knots());
            assert_close(fit.rss().unwrap(), fresh.rss().unwrap(), 1e-10 * n as f64);
            let (spline, expected) = (fit.spline().unwrap(), fresh.spline().unwrap());
            prop_assert_eq!(spline.coefficients(), expected.coefficients());
        }
    }
}
