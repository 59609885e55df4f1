//! The calls that make a spline, and those that use one.

use std::cell::Cell;
use std::ffi::c_void;
use std::slice;

use super::Session;
use super::api::*;
use super::arguments::{Length, room};
use crate::scarcity;

/// A function to be fitted, on a domain and of a size.
struct Function {
    shape: usize,
    domain: (f64, f64),
    size: f64,
}

unsafe extern "C" fn function(user: *mut c_void, x: *const f64, n: usize, out: *mut f64) -> i32 {
    // SAFETY: `user` is the `Function` that was passed, and the header promises the arrays.
    let (&Function { shape, domain: (a, b), size }, x, out) =
        unsafe { (&*user.cast(), slice::from_raw_parts(x, n), slice::from_raw_parts_mut(out, n)) };
    for (x, value) in x.iter().zip(out) {
        let u = (x - a) / (b - a);
        let shapes = [u.exp(), f64::from(u > 0.3), u.ln(), 1.0 / (u - 0.3), (1.0 / u).sin()];
        *value = size * shapes.get(shape).unwrap_or(&0.0);
    }
    (shape == 5).into()
}

/// The status of the array call at x, with which a `value` that came alone must agree.
unsafe fn status_of(value: f64, spline: *const knotfit_spline, d: usize, x: f64) -> knotfit_status {
    if value.is_nan() && scarcity::has_refused() {
        return KNOTFIT_ERROR_OUT_OF_MEMORY;
    }
    let mut expected = 0.0;
    // SAFETY: the handle is live or null, and each array has its one entry.
    let status = unsafe { knotfit_spline_eval(spline, d, &x, 1, &mut expected) };
    match status {
        KNOTFIT_OK => assert_eq!(value.to_bits(), expected.to_bits(), "alone, and in an array"),
        KNOTFIT_ERROR_OUT_OF_MEMORY => {}
        _ => assert!(value.is_nan(), "a value where the array call fails"),
    }
    status
}

/// The calls for one point get a status, so that they can be made like the others.
unsafe fn knotfit_spline_value(spline: *const knotfit_spline, x: f64) -> knotfit_status {
    unsafe { status_of(super::api::knotfit_spline_value(spline, x), spline, 0, x) }
}

unsafe fn knotfit_spline_derivative_value(
    spline: *const knotfit_spline,
    d: usize,
    x: f64,
) -> knotfit_status {
    unsafe { status_of(super::api::knotfit_spline_derivative_value(spline, d, x), spline, d, x) }
}

impl Session<'_> {
    pub(super) fn curve_step(&self) {
        if !self.spline.exists() || self.source.one_in(3) {
            let makers = [
                Self::assembled,
                Self::polynomial,
                Self::least_squares,
                Self::least_squares,
                Self::interpolant,
                Self::interpolant,
                Self::smoothing_spline,
                Self::approximation,
                Self::hermite,
                Self::table,
            ];
            self.source.pick(&makers)(self);
        } else {
            self.use_spline();
        }
    }

    fn assembled(&self) {
        let (s, order) = (&self.source, self.source.order());
        let n = order + s.below(8);
        let (t, c) = (s.knot_vector(order, n), s.values(s.pick(&[n, n, n + order])));
        let (nt, nc) = (Length(t.len()), Length(c.len()));
        call!(self, knotfit_spline_new(Length(order), &t, nt, &c, nc, self.spline.made()));
    }

    pub(super) fn polynomial(&self) {
        let (s, order) = (&self.source, self.source.order());
        let (t, c) = (s.knot_vector(order, order + s.below(4)), s.values(s.below(order + 1)));
        let (nt, nc, out) = (Length(t.len()), Length(c.len()), self.spline.made());
        call!(self, knotfit_spline_from_polynomial(Length(order), &t, nt, s.place(), &c, nc, out));
    }

    fn least_squares(&self) {
        let (s, order) = (&self.source, self.source.order());
        let ((x, y, w), knots) = (self.points(order), s.knots(s.below(9)));
        let (n, k, options) = (Length(x.len()), Length(knots.len()), &self.options);
        self.configure_fit(order, n.0);
        if s.one_in(2) {
            let columns = s.below(4);
            let y: Vec<_> = (0..columns).flat_map(|_| s.values(n.0)).collect();
            let out = self.spline.last_of(columns);
            call!(self, knotfit_lsq_columns(&x, &y, &w, n, columns, &knots, k, options, out));
        } else {
            call!(self, knotfit_lsq(&x, &y, &w, n, &knots, k, options, self.spline.made()));
        }
    }

    fn interpolant(&self) {
        let (s, order) = (&self.source, self.source.order());
        let n = order - 1 + s.below(12);
        let (x, mut y) = (s.scattered(n), s.values(n));
        if let ([first, .., last], true) = (&mut y[..], s.one_in(2)) {
            *last = *first;
        }
        let knots = s.knots(s.pick(&[0, 0, n.saturating_sub(order), n.saturating_sub(2)]));
        self.configure(order, n, &[Self::end, Self::end, Self::period, Self::constraint]);
        self.ration_constraints(order);
        let (n, k, out) = (Length(n), Length(knots.len()), self.spline.made());
        call!(self, knotfit_interpolate(&x, &y, n, &knots, k, &self.options, out));
    }

    fn hermite(&self) {
        let (s, method) = (&self.source, self.source.constant(3));
        let n = 1 + s.below(12);
        let (x, y, slopes) = (s.scattered(n), s.values(n), (method == 0).then(|| s.values(n)));
        self.configure(4, n, &[Self::threads, Self::threads, Self::end, Self::period]);
        let (n, out) = (Length(n), self.spline.made());
        call!(self, knotfit_interpolate_hermite(&x, &y, &slopes, n, method, &self.options, out));
    }

    fn table(&self) {
        // Near the highest orders, or for an error near rounding level, a table takes many seconds.
        let (s, order) = (&self.source, self.source.order().min(8));
        let mut f = Function {
            shape: s.pick(&[0, 0, 0, 1, 2, 3, 5, 6]),
            domain: s.domain,
            size: s.level(),
        };
        let (callback, user): (knotfit_function_fn, *mut c_void) =
            (Some(function), (&raw mut f).cast());
        let ((a, b), (knots, k)) = (s.ends(), self.knot_choice());
        self.configure(order, 0, &[Self::threads, Self::placement, Self::end, Self::period]);
        if k == usize::MAX {
            let (options, error) = (self.options.changed(), s.number(f.size.abs() / 100.0));
            call!(self, knotfit_options_set_target(options, KNOTFIT_TARGET_MAX_ERROR, error));
        }
        let (options, out) = (&self.options, self.spline.made());
        call!(self, knotfit_approximate(callback, user, a, b, &knots, k, options, room(1), out));
    }

    fn smoothing_spline(&self) {
        let order = self.source.order();
        let ((x, y, w), out) = (self.points(order), self.spline.made());
        self.configure(
            order,
            x.len(),
            &[Self::smoothing, Self::sampling, Self::period, Self::constraint],
        );
        self.ration_constraints(order);
        call!(
            self,
            knotfit_smooth(
                &x,
                &y,
                &w,
                Length(x.len()),
                &self.options,
                room(1),
                room(1),
                room(1),
                out
            )
        );
        doubt!(
            self,
            knotfit_spline_doubts(&self.spline, &x, &y, &w, Length(x.len()), &self.options)
        );
    }

    fn approximation(&self) {
        let s = &self.source;
        let mut f = Function { shape: s.below(7), domain: s.domain, size: s.level() };
        let (callback, user): (knotfit_function_fn, *mut c_void) =
            (Some(function), (&raw mut f).cast());
        let ((a, b), knots) = (s.ends(), s.knots(s.below(5)));
        self.configure(s.order(), 0, &[Self::constraint, Self::smoothing, Self::period]);
        let (k, out) = (Length(knots.len()), self.spline.made());
        call!(self, knotfit_lsq_function(callback, user, a, b, &knots, k, &self.options, out));
    }

    pub(super) fn use_spline(&self) {
        let (s, spline, out) = (&self.source, &self.spline, self.spline.made());
        let (d, m, whole) = (s.count(5), s.below(40), &Cell::new(0_usize));
        let anywhere = || if s.one_in(3) { s.awkward(s.place()) } else { s.place() };
        let (x, level) = (anywhere(), s.level());
        let (places, n) = ([s.scattered(m), vec![x]].concat(), Length(m + 1));
        match s.below(20) {
            0 => {
                call!(self, knotfit_spline_value(spline, x));
                call!(self, knotfit_spline_eval(spline, d, &places, n, room(m + 1)));
                call!(self, knotfit_spline_derivative_value(spline, d, x))
            }
            1 => {
                let (side, values) = (s.constant(2), room(m + 1));
                call!(self, knotfit_spline_eval_limits(spline, d, side, &places, n, values))
            }
            2 => {
                let w = s.optional_weights(m + 1);
                call!(self, knotfit_spline_condition_number(spline, &places, &w, n, room(1)))
            }
            3 => call!(
                self,
                knotfit_spline_insert_knots(spline, &s.knots(d % 5), Length(d % 5), out)
            ),
            4 | 5 => call!(self, knotfit_spline_with_extrapolation(spline, s.constant(6), out)),
            6 => call!(self, knotfit_spline_clone(spline, out)),
            7 => call!(self, knotfit_spline_derivative(spline, d, out)),
            8 => call!(self, knotfit_spline_antiderivative(spline, d, out)),
            9 => call!(self, knotfit_spline_integral(spline, x, anywhere(), room(1))),
            10 => call!(self, knotfit_spline_extrapolation(spline, &Cell::new(0))),
            11 => call!(self, knotfit_spline_order(spline, whole)),
            12 => call!(self, knotfit_spline_domain(spline, room(1), room(1))),
            13 => fetch!(self, knotfit_spline_basis_values(spline, d, x, whole)),
            14 => fetch!(self, knotfit_spline_knot_vector(spline)),
            15 => fetch!(self, knotfit_spline_coefficients(spline)),
            16 => fetch!(self, knotfit_spline_breaks(spline)),
            17 => fetch!(self, knotfit_spline_pieces(spline)),
            18 => fetch!(self, knotfit_spline_chebyshev_pieces(spline)),
            _ => fetch!(self, knotfit_spline_roots(spline, d, level)),
        };
    }
}
