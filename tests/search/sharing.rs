//! Knots that several y share.

use knotfit::{
    Fit, Options, Spline, Target, place_shared_knots, refine_shared_knots, select_shared_knots,
};
use knotfit_test_support::{Random, assert_all_close, assert_fails, linspace};

const KNOTS: [f64; 3] = [0.2, 0.55, 0.8];

/// Fits without knots to random splines on [`KNOTS`], with a little noise.
fn channels(count: usize, options: &Options) -> Vec<Fit> {
    let (mut random, x) = (Random::new(7), linspace(0.0, 1.0, 120));
    let t = [&[0.0; 4][..], &KNOTS, &[1.0; 4]].concat();
    let mut channel = |size: f64| {
        let truth = Spline::new(4, &t, &[(); 7].map(|()| size * random.normal())).unwrap();
        let y: Vec<_> =
            x.iter().map(|&x| truth.value(x).unwrap() + 0.01 * random.normal()).collect();
        Fit::new(&x, &y, None, &[], options).unwrap()
    };
    (0..count).map(|j| channel([1.0, 5.0, 0.2][j % 3])).collect()
}

fn total(fits: &mut [Fit], knots: &[f64]) -> f64 {
    fits.iter_mut().map(|fit| fit.set_knots(knots).and_then(|()| fit.rss()).unwrap()).sum()
}

#[test]
fn shared_knots_minimise_the_summed_rss() {
    let mut periodic = Options::new();
    periodic.set_periodic(true);
    // So many as 30 are searched through a few that stand for them.
    for (count, options) in [(3, Options::new()), (30, Options::new()), (2, periodic)] {
        let mut fits = channels(count, &options);
        place_shared_knots(&mut fits, 3).unwrap();
        let found = fits[count - 1].knots().to_vec();
        let least = total(&mut fits, &found);
        assert!(least <= total(&mut fits, &KNOTS));
        for (j, step) in (0..3).flat_map(|j| [(j, 1e-3), (j, -1e-3)]) {
            let mut moved = found.clone();
            moved[j] += step;
            assert!(moved[j] <= 0.0 || moved[j] >= 1.0 || total(&mut fits, &moved) >= least);
        }
    }
}

#[test]
fn selecting_and_refining_find_the_true_knots() {
    for count in [3, 14] {
        let mut fits = channels(count, &Options::new());
        select_shared_knots(&mut fits).unwrap();
        assert_all_close(fits[0].knots(), &KNOTS, 0.01);
        total(&mut fits, &[0.3, 0.5, 0.7]);
        refine_shared_knots(&mut fits).unwrap();
        assert_all_close(fits[1].knots(), &KNOTS, 0.01);
    }
}

#[test]
fn a_target_holds_for_every_y() {
    let mut fits = channels(3, Options::new().set_target(Target::MaxError(0.05)).unwrap());
    select_shared_knots(&mut fits).unwrap();
    assert!(fits.iter().all(|fit| fit.errors().unwrap().largest <= 0.05 && fit.knots().len() == 3));
}

#[test]
fn copies_of_a_y_are_no_further_evidence() {
    let mut alone = channels(1, &Options::new());
    let mut copies: Vec<_> = (0..4).map(|_| alone[0].try_clone().unwrap()).collect();
    select_shared_knots(&mut alone).unwrap();
    select_shared_knots(&mut copies).unwrap();
    assert_all_close(copies[3].knots(), alone[0].knots(), 1e-4);
    copies[1].add_knots(&[0.1]).unwrap();
    assert_fails(refine_shared_knots(&mut copies), &["fits[1] has other knots"]);
}
