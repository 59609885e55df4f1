//! Rank, and the choice among equally good solutions.

use knotfit::{Fit, Undetermined, lsq};
use knotfit_test_support::*;

use crate::{map, of_order, values};

/// Few points and many knots on one coarse grid, so that every kind of shortage occurs.
fn crowded(order: usize, random: &mut Random) -> (Vec<f64>, Vec<f64>) {
    let n = random.below(14);
    let x = [vec![0.0, 12.0], (0..n).map(|_| random.below(13) as f64).collect()].concat();
    let mut knots: Vec<f64> = vec![];
    for _ in 0..random.below(8) {
        let knot = (1 + random.below(11)) as f64;
        let room = order - knots.iter().filter(|&&other| other == knot).count();
        knots.extend(vec![knot; room.min(1 + random.below(2) * random.below(4))]);
    }
    (x, knots)
}

#[test]
fn rank_rss_and_minimum_norm_match_the_svd() {
    let mut random = Random::new(1);
    for case in 0..3000 {
        let order = 1 + case % 5;
        let (x, knots) = crowded(order, &mut random);
        let y = map(&x, |_| 10.0 + random.normal());
        let dense =
            oracle::fit(&oracle::knot_vector(order, (0.0, 12.0), &knots), order, &x, &y, None);
        let mut options = of_order(order);
        assert_eq!(lsq(&x, &y, None, &knots, &options).is_ok(), dense.rank == knots.len() + order);
        let condition = dense.singular_values[0] / dense.singular_values[dense.rank - 1];
        for choice in [Undetermined::Smoothest, Undetermined::MinimumNorm] {
            let fit = Fit::new(&x, &y, None, &knots, options.set_undetermined(choice)).unwrap();
            assert_eq!(fit.rank().unwrap(), dense.rank, "{x:?} {knots:?}");
            assert_close(fit.rss().unwrap(), dense.rss, 1e-12 * condition);
            let residuals = fit.residuals().unwrap();
            assert_close(oracle::dot(&residuals, &residuals), dense.rss, 1e-12 * condition);
            if choice == Undetermined::MinimumNorm {
                assert_all_close(
                    fit.spline().unwrap().coefficients(),
                    &dense.solution,
                    1e-12 * condition.powi(2),
                );
            }
        }
    }
}

#[test]
fn the_smoothest_solution_continues_a_line() {
    let mut random = Random::new(2);
    let everywhere = linspace(0.0, 12.0, 50);
    for case in 0..1000 {
        let order = 2 + case % 5;
        let (x, knots) = crowded(order, &mut random);
        let mut options = of_order(order);
        options.set_undetermined(Undetermined::Smoothest);
        let spline = lsq(&x, &map(&x, |x| x / 3.0 - 1.0), None, &knots, &options).unwrap();
        assert_all_close(
            &values(&spline, 0, &everywhere),
            &map(&everywhere, |x| x / 3.0 - 1.0),
            1e-9,
        );
    }
}

#[test]
fn the_smoothest_cubic_through_few_points_is_the_natural_spline() {
    // Holladay's theorem. Through (0, 0), (1, 1), (2, 0) that is (3x − x³)/2 on [0, 1].
    let mut options = of_order(4);
    options.set_undetermined(Undetermined::Smoothest);
    let knots = even_knots(0.0, 2.0, 39);
    let spline = lsq(&[0.0, 1.0, 2.0], &[0.0, 1.0, 0.0], None, &knots, &options).unwrap();
    let x = linspace(0.0, 1.0, 30);
    assert_all_close(&values(&spline, 0, &x), &map(&x, |x| (3.0 * x - x.powi(3)) / 2.0), 1e-11);
}
