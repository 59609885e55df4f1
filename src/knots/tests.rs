//! The parts of the search, on a toy objective.

use knotfit_test_support::assert_all_close;

use super::global::{Allocation, Leads, MinimaByCount};
use super::local::{WindowSolver, descend, settle};
use super::objective::WindowFit;
use super::objective::toy::Wells;
use super::random::Random;
use super::tuning::FINE;
use crate::options::Options;

fn start<'a>(wells: &'a Wells, knots: &[f64]) -> (WindowSolver<'a>, WindowFit) {
    let mut solver = WindowSolver::new(wells, usize::MAX).unwrap();
    let fit = solver.evaluate(knots, None).unwrap().unwrap();
    (solver, fit)
}

fn descended(wells: &Wells, knots: &[f64]) -> Vec<f64> {
    let (mut solver, fit) = start(wells, knots);
    descend(&mut solver, fit, FINE, |_, _| Ok(true)).unwrap().knots().to_vec()
}

/// The minima for 0 to 3 knots after some passes from these.
fn explored<'a>(wells: &'a Wells, knots: &[f64]) -> MinimaByCount<'a> {
    let (mut minima, mut random) =
        (MinimaByCount::new(wells, 0..=3, knots.len(), 3).unwrap(), Random(0));
    minima.offer(start(wells, knots).1.knot_set().unwrap()).unwrap();
    for _ in 0..30 {
        let jobs = minima.plan(30.0, &mut random).unwrap();
        let mut outcomes: Vec<_> =
            jobs.iter().map(|&job| minima.run(job, usize::MAX).unwrap()).collect();
        minima.record(&jobs, &mut outcomes).unwrap();
    }
    minima
}

#[test]
fn a_descent_ends_in_the_nearest_well_and_leaves_pins() {
    let wells =
        Wells::new(&[(20.0, 1.0), (80.0, 1.0)], Options::new().set_pinned_knots(&[79.0]).unwrap());
    assert_all_close(&descended(&wells, &[22.0, 79.0]), &[20.0, 79.0], 1e-4);
}

#[test]
fn only_on_a_ring_does_a_descent_pass_the_end() {
    let mut wells = Wells::new(&[(1.0, 1.0), (50.0, 1.0)], &Options::new());
    assert!(descended(&wells, &[51.0, 99.0])[0] > 1.5);
    wells.is_ring = true;
    assert_all_close(&descended(&wells, &[51.0, 99.0]), &[1.0, 50.0], 1e-3);
}

#[test]
fn settling_parts_a_multiple_knot_which_a_descent_cannot() {
    let (places, knots) = ([30.0, 44.0, 46.0, 60.0], [30.0, 45.0, 45.0, 60.0]);
    let wells = Wells::new(&places.map(|x| (x, 1.0)), &Options::new());
    assert_eq!(descended(&wells, &knots), knots);
    let (mut solver, fit) = start(&wells, &knots);
    assert_all_close(settle(&mut solver, fit, FINE, || Ok(true)).unwrap().knots(), &places, 1e-4);
}

#[test]
fn leads_point_to_the_deepest_empty_well_and_the_idlest_knot() {
    let wells = Wells::new(&[(10.0, 3.0), (30.0, 1.0), (60.0, 1.0), (85.0, 9.0)], &Options::new());
    let (mut solver, fit) = start(&wells, &[10.0, 30.0]);
    let leads = Leads::new(&mut solver, &fit, &mut Random(0)).unwrap();
    assert_all_close(&[leads.insertions[0].0, leads.insertions[1].0], &[85.0, 60.0], 2.5);
    assert_eq!(leads.removals, [1, 0]);
}

#[test]
fn every_count_gets_the_deepest_wells() {
    let wells = Wells::new(&[(10.0, 0.5), (35.0, 1.0), (60.0, 0.8), (85.0, 1.2)], &Options::new());
    let minima = explored(&wells, &[10.0]);
    let found: Vec<f64> = minima.bests().flat_map(|set| set.knots.clone()).collect();
    assert_all_close(&found, &[85.0, 35.0, 85.0, 35.0, 60.0, 85.0], 0.1);
}

#[test]
fn knots_are_shared_out_to_the_windows_that_gain_most() {
    let wells = [[(10.0, 1.0), (30.0, 0.2)], [(60.0, 1.0), (80.0, 0.9)]]
        .map(|wells| Wells::new(&wells, &Options::new()));
    let old = [10.0, 30.0, 60.0];
    let starts = [0, 1].map(|i| (2 * i..2 + i, start(&wells[i], &old[2 * i..2 + i]).1.misfit));
    let windows = [0, 1].map(|i| explored(&wells[i], &old[starts[i].0.clone()]));
    let allocation = Allocation::solve(&windows, &starts).unwrap();
    assert_all_close(&allocation.knots(&old, 0).unwrap(), &[10.0, 60.0, 80.0], 0.1);
    assert_all_close(&allocation.knots(&old, -1).unwrap(), &[10.0, 60.0], 0.1);
}
