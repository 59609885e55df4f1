//! `lsq` reads many points in one pass, in any order. A handle checks and sorts them first, and must agree.

use knotfit::{Fit, Options, lsq};
use knotfit_test_support::*;

use crate::{map, of_order};

const N: usize = 40_003;
const KNOTS: [f64; 6] = [0.5, 0.2, 0.35, 0.5, 0.8, 0.65];

/// The same x in the orders in which data come.
fn arrangements(ascending: &[f64]) -> [Vec<f64>; 5] {
    let falling: Vec<f64> = ascending.iter().rev().copied().collect();
    let (mut shuffled, mut late) = (ascending.to_vec(), ascending.to_vec());
    Random::new(1).shuffle(&mut shuffled);
    (0..ascending.len() - 9000).step_by(7001).for_each(|i| late.swap(i + 500, i + 9000));
    let sweeps = (0..300).flat_map(|i| [ascending, &falling][i % 2].iter().skip(i).step_by(300));
    [ascending.to_vec(), sweeps.copied().collect(), falling, shuffled, late]
}

/// The outcome of both ways is the same, to a share of the spread of the coefficients.
#[track_caller]
fn assert_agree(x: &[f64], y: &[f64], w: Option<&[f64]>, options: &Options) -> bool {
    match (
        lsq(x, y, w, &KNOTS, options),
        Fit::new(x, y, w, &KNOTS, options).and_then(|fit| fit.spline()),
    ) {
        (Ok(spline), Ok(sorted)) => {
            let expected = sorted.coefficients();
            let spread = expected.iter().map(|c| (c - expected[0]).abs()).fold(0.0, f64::max);
            assert_eq!(spline.domain(), sorted.domain());
            assert_all_close(
                spline.coefficients(),
                expected,
                1e-11 * spread + 1e-15 * expected[0].abs(),
            );
            true
        }
        (ours, theirs) => {
            assert_eq!(ours.unwrap_err().to_string(), theirs.unwrap_err().to_string());
            false
        }
    }
}

#[test]
fn every_arrangement_gives_the_fit_of_the_sorted_points() {
    let mut random = Random::new(2);
    let untied = random.sorted(0.0, 1.0, N);
    let tied = |places: f64| map(&untied, |x| (x * places).floor() / places);
    for x in [&untied, &tied(40.0), &tied(700.0)].into_iter().flat_map(|x| arrangements(x)) {
        let y: Vec<f64> = x.iter().map(|x| (9.0 * x).sin() + 0.1 * random.normal()).collect();
        let w: Vec<f64> = x.iter().map(|_| random.uniform(0.5, 20.0)).collect();
        for order in [2, 4, 7] {
            assert!(assert_agree(&x, &y, None, &of_order(order)));
            assert!(assert_agree(&x, &y, Some(&w), &of_order(order)));
        }
    }
}

#[test]
fn the_scale_may_change_along_the_way() {
    let curves: [fn(f64) -> f64; 5] = [
        |x| (600.0 * x - 300.0).exp(),
        |x| 1e12 + x.sin(),
        |x| 1e-200 * (1.0 + 9.0 * x * x),
        |x| if x < 0.4 { 0.0 } else { 1e-170 * x },
        |x| if x < 0.9 { 5.0 } else { -1e9 * x },
    ];
    for x in arrangements(&linspace(0.0, 1.0, N)) {
        let w = map(&x, |x| 1e40 * (20.0 * x).exp());
        for y in curves.map(|curve| map(&x, curve)) {
            assert!(assert_agree(&x, &y, None, &Options::new()));
            assert!(assert_agree(&x, &y, Some(&w), &Options::new()));
        }
    }
}

#[test]
fn every_fault_is_named_and_weight_zero_excuses_it() {
    let mut within = of_order(4);
    within.set_domain(0.0, 1.0).unwrap();
    let [ascending, _, falling, shuffled, _] = arrangements(&linspace(0.0, 1.0, N));
    let tied = map(&ascending, |x| (x * 40.0).floor() / 40.0);
    for x in [ascending, falling, shuffled, tied] {
        let good = [x.clone(), map(&x, f64::cos), vec![1.0; N]];
        let faults = [
            (0, f64::NAN),
            (0, 7.0),
            (0, f64::INFINITY),
            (1, f64::NAN),
            (1, f64::NEG_INFINITY),
            (2, -1.0),
            (2, f64::NAN),
        ];
        for (array, value) in faults {
            for i in [0, 5001, 20_480, N - 2, N - 1] {
                let mut bad = good.clone();
                bad[array][i] = value;
                let [x, y, w] = &mut bad;
                assert!(!assert_agree(x, y, Some(w), &within));
                assert_eq!(assert_agree(x, y, None, &within), array == 2);
                w[i] = 0.0;
                assert!(assert_agree(x, y, Some(w), &within));
                assert!(assert_agree(x, y, Some(w), &Options::new()) || value == 7.0);
            }
        }
    }
}

#[test]
fn shares_in_scales_of_their_own_join_to_the_same_bits_on_any_threads() {
    let [ascending, _, _, shuffled, _] = arrangements(&linspace(0.0, 1.0, 1_100_000));
    for x in [ascending, shuffled] {
        let y = map(&x, |x| 100.0 + 1e4 * x.powi(9));
        assert!(assert_agree(&x, &y, None, &Options::new()));
        let on = |threads| lsq(&x, &y, None, &KNOTS, Options::new().set_threads(threads)).unwrap();
        assert_eq!(on(1).coefficients(), on(3).coefficients());
    }
}
