//! One case of each kind of fault that the sequences have found.

// The legacy routines are linked through this crate.
extern crate knotfit_calls;

unsafe extern "C" {
    fn erset_(iersvr: &i32, ipact: &i32, isact: &i32);
    fn uerset_(level: &i32, levold: &mut i32);
    fn n1rty_(iopt: &i32) -> i32;
    fn dbsval_(x: &f64, korder: &i32, xknot: &[f64; 4], ncoef: &i32, bscoef: &[f64; 2]) -> f64;
    fn dbsnak_(ndata: &i32, xdata: &[f64; 2], korder: &i32, xknot: &mut [f64; 4]);
    fn dcsqdu_(
        x: &[f64; 2],
        y: &[f64; 1],
        nx: &i32,
        c: &[f64; 3],
        ic: &i32,
        a: &f64,
        b: &f64,
        q: &mut f64,
        ier: &mut i32,
    );
    fn e02baf_(
        m: &i32,
        ncap7: &i32,
        x: &[f64; 5],
        y: &[f64; 5],
        w: &[f64; 5],
        lamda: &mut [f64; 8],
        work1: &mut [f64; 5],
        work2: &mut [f64; 32],
        c: &mut [f64; 8],
        ss: &mut f64,
        ifail: &mut i32,
    );
}

const TERMINAL: i32 = 5;

#[test]
fn an_evaluator_reports_nan_and_the_next_call_is_clean() {
    let _turn = crate::turn();
    let t = [0.0, 0.0, 1.0, 1.0];
    // SAFETY: the declarations give each array its length.
    unsafe {
        erset_(&0, &0, &0);
        assert_eq!((dbsval_(&0.5, &2, &t, &2, &[1.0, f64::NAN]), n1rty_(&1)), (0.0, TERMINAL));
        assert_eq!((dbsval_(&0.5, &2, &t, &2, &[1.0, 3.0]), n1rty_(&1)), (2.0, 0));
    }
}

#[test]
fn knots_beyond_the_largest_double_are_an_error() {
    let _turn = crate::turn();
    // SAFETY: as above.
    unsafe {
        erset_(&0, &0, &0);
        dbsnak_(&2, &[0.0, f64::MAX], &2, &mut [0.0; 4]);
        assert_eq!(n1rty_(&1), TERMINAL);
    }
}

#[test]
fn a_warning_about_the_range_does_not_hide_an_overflow() {
    let _turn = crate::turn();
    let ier_up_to = |b: f64| {
        let mut ier = 0;
        // SAFETY: as above.
        unsafe {
            uerset_(&0, &mut 0);
            dcsqdu_(&[0.0, 1.0], &[1.0], &2, &[1.0; 3], &1, &0.0, &b, &mut 0.0, &mut ier);
        }
        ier
    };
    assert_eq!([1.0, 2.0, 1e300].map(ier_up_to), [0, 34, 255]);
}

#[test]
fn a_sum_of_squares_that_the_weights_overflow_is_an_error() {
    let _turn = crate::turn();
    let (x, y) = ([0.0, 1.0, 2.0, 3.0, 4.0], [0.0, 1.0, 0.0, 1.0, 0.0]);
    let ifail_with = |w: f64| {
        let (mut lamda, mut c, mut ifail) = ([0.0; 8], [0.0; 8], 1);
        let (work1, work2) = (&mut [0.0; 5], &mut [0.0; 32]);
        // SAFETY: as above.
        unsafe {
            e02baf_(&5, &8, &x, &y, &[w; 5], &mut lamda, work1, work2, &mut c, &mut 0.0, &mut ifail)
        };
        ifail
    };
    assert_eq!([1e100, 1e200].map(ifail_with), [0, -99]);
}
