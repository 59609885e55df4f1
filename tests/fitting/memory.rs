//! The memory that a fit takes, counted by the allocator.

use knotfit::{Fit, Options, Weighting, lsq};
use knotfit_test_support::allocator::{Counting, peak_bytes};
use knotfit_test_support::*;

#[global_allocator]
static ALLOCATOR: Counting = Counting;

#[test]
fn a_fit_in_one_call_takes_nothing_that_grows_with_sorted_input() {
    let knots = even_knots(0.0, 1.0, 100);
    for weighting in [Weighting::Points, Weighting::Trapezoid] {
        let [small, large] = [2_500_000, 10_000_000].map(|n| {
            let x = linspace(0.0, 1.0, n);
            peak_bytes(|| {
                lsq(&x, &x, None, &knots, Options::new().set_weighting(weighting)).unwrap()
            })
        });
        assert!(large < small + small / 10 && large < 1 << 18, "{small} and {large} bytes");
    }
}

#[test]
fn a_handle_takes_at_most_half_as_much_again_as_its_input() {
    let mut x = linspace(0.0, 1.0, 400_000);
    Random::new(1).shuffle(&mut x);
    for order in [1, 4, 6, 16] {
        let mut options = crate::of_order(order);
        options.set_weighting(Weighting::Trapezoid);
        let peak = peak_bytes(|| Fit::new(&x, &x, None, &[0.5], &options).unwrap());
        assert!(peak <= 24 * x.len(), "order {order}: {peak} bytes");
    }
}

#[test]
fn nor_does_it_sort_or_copy_input_in_another_order() {
    let (knots, mut x) = (even_knots(0.0, 1.0, 100), linspace(1.0, 0.0, 3_000_000));
    let peak = |x: &[f64]| peak_bytes(|| lsq(x, x, None, &knots, &Options::new()).unwrap());
    assert!(peak(&x) < 1 << 18, "{} bytes for falling x", peak(&x));
    Random::new(1).shuffle(&mut x);
    assert!(peak(&x) < 1 << 21, "{} bytes for shuffled x", peak(&x));
}
