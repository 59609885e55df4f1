//! Progress, budgets, threads, and settings that a search must honour or refuse.

use std::ops::ControlFlow;
use std::sync::{Arc, Mutex};
use std::thread;

use knotfit::{Scheme, StopReason, Target};

use crate::*;

type Search = fn(&mut Fit) -> Result<()>;

const SEARCHES: [Search; 4] = [
    |fit| fit.sweep_knots(1e-4, 50),
    Fit::refine_knots,
    |fit| fit.place_knots(20),
    Fit::select_knots,
];

fn start(options: &Options) -> Fit {
    let (x, y) = sample(600, 0.2, 0, doppler);
    Fit::new(&x, &y, None, &even_knots(0.0, 1.0, 20), options).unwrap()
}

#[test]
fn every_thread_count_gives_the_same_bits() {
    for search in SEARCHES {
        for budget in [0, 3000] {
            let [one, three] = [1, 3].map(|threads| {
                let mut fit = start(&options(|o| Ok(o.set_threads(threads).set_budget(budget))));
                search(&mut fit).unwrap();
                fit
            });
            assert_eq!(one.knots(), three.knots());
        }
    }
}

#[test]
fn progress_shows_true_fits_on_the_calling_thread_and_can_cancel() {
    for search in SEARCHES {
        for last in [1, 4, 9] {
            let (seen, caller) = (Arc::new(Mutex::new(Vec::new())), thread::current().id());
            let (log, mut options) = (Arc::clone(&seen), Options::new());
            options.set_threads(2).set_progress(move |progress| {
                assert_eq!(thread::current().id(), caller);
                log.lock().unwrap().push((progress.step, progress.rss, progress.knots.to_vec()));
                if progress.step == last {
                    ControlFlow::Break(())
                } else {
                    ControlFlow::Continue(())
                }
            });
            let mut fit = start(&options);
            search(&mut fit).unwrap();
            assert_eq!(fit.stop_reason(), Some(StopReason::Cancelled));
            let seen = seen.lock().unwrap();
            assert!(seen.iter().map(|step| step.0).eq(1..=last));
            for (_, shown, knots) in seen.iter() {
                fit.set_knots(knots).unwrap();
                assert_close(*shown, rss(&fit), 1e-9 * shown);
            }
        }
    }
}

#[test]
fn a_callback_does_not_make_huge_data_fail() {
    let (x, y) = sample(50, 0.0, 0, |x| 1e200 * (9.0 * x).sin());
    let watched = options(|o| Ok(o.set_progress(|_| ControlFlow::Continue(()))));
    let data = (x, y);
    assert_eq!(placed(&data, 2, &watched).knots(), placed(&data, 2, &Options::new()).knots());
}

#[test]
fn a_budget_ends_a_search_early_with_a_usable_fit() {
    for search in SEARCHES {
        let [short, full] = [5, 0].map(|budget| {
            let mut fit = start(&options(|o| Ok(o.set_budget(budget))));
            search(&mut fit).unwrap();
            fit
        });
        assert_eq!(short.stop_reason(), Some(StopReason::Budget));
        assert!(rss(&short) > rss(&full));
    }
}

#[test]
fn every_search_honours_pins_and_gaps() {
    let pin = even_knots(0.0, 1.0, 20)[15];
    for search in SEARCHES {
        let mut fit = start(&options(|o| o.set_pinned_knots(&[pin])?.set_min_gap(0.02)));
        let before = rss(&fit);
        search(&mut fit).unwrap();
        let breaks = [&[0.0], fit.knots(), &[1.0]].concat();
        assert!(breaks.contains(&pin) && breaks.windows(2).all(|pair| pair[1] - pair[0] >= 0.02));
        assert!(rss(&fit) < 0.7 * before);
    }
}

#[test]
fn ichidas_scan_honours_or_refuses_each_setting() {
    let scan = |options: Options| {
        let mut fit = start(&options);
        fit.scan_intervals(0.05, 100).map(|()| (fit.knots().len(), fit.stop_reason().unwrap()))
    };
    assert!(scan(Options::new()).unwrap().0 > 20);
    assert_eq!(scan(options(|o| Ok(o.set_max_knots(20)))), Ok((20, StopReason::MaxKnots)));
    assert_eq!(scan(options(|o| Ok(o.set_budget(5)))), Ok((4, StopReason::Budget)));
    assert!(scan(options(|o| o.set_min_gap(0.15))).unwrap().0 <= 5);
    assert_fails(scan(options(|o| o.set_pinned_knots(&[0.5]))), &["Unsupported", "pinned_knots"]);
    assert_fails(
        scan(options(|o| o.set_target(Target::RmsError(1.0)))),
        &["Unsupported", "target"],
    );
    assert_fails(
        scan(options(|o| Ok(o.set_scheme(Scheme::LargestError)))),
        &["Unsupported", "scheme"],
    );
}

#[test]
fn the_settings_of_selecting_do_not_hinder_the_other_searches() {
    let quick = options(|o| o.set_scheme(Scheme::WorstInterval).set_target(Target::RmsError(0.3)));
    for search in &SEARCHES[..3] {
        let (mut plain, mut fit) = (start(&Options::new()), start(&quick));
        search(&mut plain).and_then(|()| search(&mut fit)).unwrap();
        assert_eq!(fit.knots(), plain.knots());
    }
}

#[test]
fn settings_that_cannot_hold_are_errors() {
    let [sweep, refine, place, select] = SEARCHES;
    let cases: [(Options, &[Search], &str); 6] = [
        (options(|o| o.set_pinned_knots(&[0.5])), &[sweep, refine], "pinned knot 0.5"),
        (options(|o| o.set_pinned_knots(&[1.5])), &[place, select], "inside the domain"),
        (
            options(|o| o.set_pinned_knots(&even_knots(0.0, 1.0, 21))),
            &[place],
            "21 knots are pinned",
        ),
        (options(|o| o.set_min_gap(0.1)), &[sweep, refine, place], "min_gap of 0.1"),
        (options(|o| Ok(o.set_max_knots(19))), &[place], "max_knots is 19"),
        (options(|o| o.set_max_multiplicity(5)), &SEARCHES, "order 4 allows at most 4"),
    ];
    for (options, searches, words) in cases {
        for search in searches {
            let mut fit = start(&options);
            assert_fails(search(&mut fit), &[words]);
            assert_eq!(fit.knots(), even_knots(0.0, 1.0, 20));
        }
    }
}
