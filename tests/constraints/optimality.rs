//! The Karush–Kuhn–Tucker conditions on random problems, with multipliers found independently.
//!
//! The problems are convex, so a feasible fit is the best if its gradient is a non-negative
//! combination of the gradients of constraints that have no slack.

use knotfit::{Fit, Norm};
use knotfit_test_support::oracle::{basis_row, dot, least_squares};
use knotfit_test_support::*;

use crate::{INF, at, coefficients, of_order};

/// Lawson and Hanson's method: the distance from b to the cone of the columns.
fn distance_to_cone(columns: &[Vec<f64>], b: &[f64]) -> f64 {
    let (mut used, mut weights): (Vec<usize>, Vec<f64>) = (vec![], vec![]);
    let mut residual = b.to_vec();
    for _ in 0..10 * b.len() {
        let gain =
            |j: &usize| dot(&columns[*j], &residual) / dot(&columns[*j], &columns[*j]).sqrt();
        let unused = (0..columns.len()).filter(|j| !used.contains(j));
        let best = unused.filter(|j| gain(j) > 1e-14).max_by(|i, j| gain(i).total_cmp(&gain(j)));
        let Some(best) = best else { break };
        used.push(best);
        weights.push(0.0);
        while !used.is_empty() {
            let row = |i: usize| used.iter().map(|&j| columns[j][i]).collect();
            let goal = least_squares(&(0..b.len()).map(row).collect::<Vec<_>>(), b).solution;
            let limits =
                weights.iter().zip(&goal).map(|(w, g)| if *g < 0.0 { w / (w - g) } else { 1.0 });
            let (blocking, step) = limits.enumerate().min_by(|a, b| a.1.total_cmp(&b.1)).unwrap();
            weights.iter_mut().zip(&goal).for_each(|(w, g)| *w += step * (g - *w));
            if step == 1.0 {
                break;
            }
            used.remove(blocking);
            weights.remove(blocking);
        }
        let reached =
            |i: usize| used.iter().zip(&weights).map(|(&j, w)| w * columns[j][i]).sum::<f64>();
        residual = (0..b.len()).map(|i| b[i] - reached(i)).collect();
    }
    dot(&residual, &residual).sqrt()
}

/// A coarse grid of an interval, and the local minima of f on it.
fn critical_points(f: impl Fn(f64) -> f64, a: f64, b: f64, knots: &[f64]) -> Vec<f64> {
    let fine = linspace(a, b, 400);
    let mut points: Vec<f64> = knots.iter().copied().filter(|knot| (a..b).contains(knot)).collect();
    points.extend(linspace(a, b, 200));
    for three in fine.windows(3).filter(|x| f(x[1]) <= f(x[0]).min(f(x[2]))) {
        let (mut lo, mut hi) = (three[0], three[2]);
        for _ in 0..50 {
            let third = (hi - lo) / 3.0;
            if f(lo + third) < f(hi - third) { hi -= third } else { lo += third }
        }
        points.push(lo);
    }
    points
}

/// Checks one random problem, and returns whether its constraints changed the fit.
fn check(seed: u64, norm: Norm) -> bool {
    let mut random = Random::new(seed);
    let (order, frequency) = (3 + random.below(6), random.uniform(2.0, 12.0));
    let (x, knots) = (linspace(0.0, 1.0, 30), even_knots(0.0, 1.0, random.below(6)));
    let y: Vec<f64> = x.iter().map(|x| (frequency * x).sin() + 0.2 * random.normal()).collect();
    let w: Vec<f64> = x.iter().map(|_| random.uniform(0.5, 2.0)).collect();
    let mut options = of_order(order);
    let free = Fit::new(&x, &y, Some(&w), &knots, options.set_norm(norm)).unwrap();

    // Each is sign·s⁽ᵈ⁾ ≥ bound on [a, b], and s = 0 meets them all with room to spare.
    let mut bounds = vec![];
    for _ in 0..1 + random.below(3) {
        let ends = if random.below(2) == 0 { vec![0.0, 1.0] } else { random.sorted(0.0, 1.0, 2) };
        let (d, sign, bound) =
            (random.below(3), [1.0, -1.0][random.below(2)], random.uniform(-0.3, 0.0));
        let (lower, upper) = if sign > 0.0 { (bound, INF) } else { (-INF, -bound) };
        options.add_interval_constraint(d, ends[0], ends[1], lower, upper).unwrap();
        bounds.push((d, sign, bound, ends[0], ends[1]));
    }
    if random.below(2) == 0 {
        let place = random.uniform(0.0, 1.0);
        options.add_point_constraint(0, place, 0.0, 0.0).unwrap();
        bounds.extend([1.0, -1.0].map(|sign| (0, sign, 0.0, place, place)));
    }
    let fit = Fit::new(&x, &y, Some(&w), &knots, &options).unwrap();
    let (t, c) = (oracle::knot_vector(order, (0.0, 1.0), &knots), coefficients(&fit));

    // A column is a gradient, then its slack, and then entries that make multipliers sum to 1.
    let (n, sums) = (c.len(), if norm == Norm::L1 { x.len() } else { 1 });
    let column = |gradient: &[f64], factor: f64, slack: f64, sum: Option<usize>| -> Vec<f64> {
        let sums = (0..sums).map(|i| f64::from(sum == Some(i)));
        gradient.iter().map(|g| factor * g).chain([slack]).chain(sums).collect()
    };
    let mut columns = vec![];
    for (d, sign, bound, a, b) in bounds {
        for place in critical_points(|x| sign * at(&fit, d, x), a, b, &knots) {
            let row = basis_row(&t, order, d, place);
            let size: f64 = row.iter().map(|entry| entry.abs()).sum();
            let slack = (sign * dot(&row, &c) - bound) / size;
            assert!(slack > -1e-13, "seed {seed}: a constraint fails by {slack:e}");
            columns.push(column(&row, sign / size, slack.max(0.0), None));
        }
    }
    let mut goal = vec![0.0; n + 1 + sums];
    let rows: Vec<_> = x.iter().map(|&x| basis_row(&t, order, 0, x)).collect();
    let errors: Vec<f64> = (0..x.len()).map(|i| w[i] * (y[i] - dot(&rows[i], &c))).collect();
    let least = fit.residual_norm().unwrap();
    for (i, (row, error)) in rows.iter().zip(&errors).enumerate() {
        if norm == Norm::L2 {
            goal.iter_mut().zip(row).for_each(|(gradient, b)| *gradient -= error * b);
            continue;
        }
        let (bound, sum) = if norm == Norm::L1 { (error.abs(), i) } else { (least, 0) };
        columns.extend(
            [1.0, -1.0].map(|sign| column(row, sign * w[i], bound - sign * error, Some(sum))),
        );
        goal[n + 1 + sum] = 1.0;
    }
    // An error e in the gradient costs about e² in the objective, and one in the slacks e.
    columns.iter_mut().for_each(|column| column[n] *= 1e3);
    let distance = distance_to_cone(&columns, &goal);
    assert!(distance < 2e-5, "seed {seed}: the conditions fail by {distance:e}");
    least > free.residual_norm().unwrap() * (1.0 + 1e-6)
}

fn check_many(norm: Norm, count: u64) {
    let binding = (0..count).filter(|&seed| check(seed, norm)).count() as u64;
    assert!(2 * binding > count, "only {binding} problems had a constraint that binds");
}

#[test]
fn least_squares_fits_are_optimal() {
    check_many(Norm::L2, 60);
}

#[test]
fn l1_fits_are_optimal() {
    check_many(Norm::L1, 20);
}

#[test]
fn minimax_fits_are_optimal() {
    check_many(Norm::LInf, 40);
}
