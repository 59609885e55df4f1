//! Options. Each call gets fresh ones from the families that it honours, and seldom another.

use std::ffi::c_void;
use std::{ptr, slice};

use super::Session;
use super::api::*;
use super::arguments::Length;
use crate::watch::assert_finite;

/// Makes one setting, for a call with so many points.
pub type Family<'a> = fn(&Session<'a>, usize);

/// Calls a setter on the session's options.
macro_rules! set {
    ($session:expr, $function:ident($($argument:expr),*)) => {{
        call!($session, $function($session.options.changed() $(, $argument)*));
    }};
}

/// Cancels a search at the step that `user` holds as its address.
unsafe extern "C" fn progress(
    user: *mut c_void,
    step: usize,
    rss: f64,
    knots: *const f64,
    n_knots: usize,
) -> i32 {
    assert_finite("a step of a search", &[rss]);
    if n_knots > 0 {
        // SAFETY: the header promises so many knots.
        assert!(unsafe { slice::from_raw_parts(knots, n_knots) }.is_sorted());
    }
    (step >= user.addr()).into()
}

impl<'a> Session<'a> {
    /// Makes options with this order and a few settings.
    pub(super) fn configure(&self, order: usize, n: usize, families: &[Family<'a>]) {
        while !call!(self, knotfit_options_new(self.options.made())) {}
        if order != 4 {
            set!(self, knotfit_options_set_order(order));
        }
        for _ in 0..self.source.below(4) {
            self.source.pick(families)(self, n);
        }
        if self.source.is_wild() {
            self.any_setting(n);
        }
    }

    /// A whole search at a high order can take a minute, which would pass for a hang. Under
    /// bounds at the highest orders, so can a few trials.
    pub(super) fn ration(&self, order: usize) {
        self.ration_constraints(order);
        if order > 7 {
            set!(self, knotfit_options_set_budget(20));
        }
    }

    pub(super) fn ration_constraints(&self, order: usize) {
        if order > 16 {
            set!(self, knotfit_options_clear_constraints());
        }
    }

    pub(super) fn any_setting(&self, n: usize) {
        let families = [
            Self::general,
            Self::sampling,
            Self::smoothing,
            Self::period,
            Self::constraint,
            Self::norm,
            Self::noise,
            Self::search,
            Self::end,
            Self::axis,
            Self::surface_constraint,
            Self::housekeeping,
        ];
        self.source.pick(&families)(self, n);
    }

    fn housekeeping(&self, _: usize) {
        match self.source.below(4) {
            0 => set!(self, knotfit_options_set_order(self.source.count(34))),
            1 => set!(self, knotfit_options_clear_constraints()),
            2 => set!(self, knotfit_options_clear_surface_constraints()),
            _ => _ = call!(self, knotfit_options_clone(&self.options, self.options.made())),
        }
    }

    pub(super) fn threads(&self, _: usize) {
        set!(self, knotfit_options_set_threads(self.source.count(3)));
    }

    pub(super) fn general(&self, _: usize) {
        match self.source.below(3) {
            0 => self.threads(0),
            _ => set!(self, knotfit_options_set_undetermined(self.source.constant(3))),
        }
    }

    pub(super) fn sampling(&self, n: usize) {
        let s = &self.source;
        let (a, b) = s.ends();
        match s.below(3) {
            0 => set!(self, knotfit_options_set_weighting(s.constant(2))),
            1 => set!(self, knotfit_options_set_domain(a, b)),
            _ => set!(self, knotfit_options_set_trend(&s.weights(n), Length(n))),
        }
    }

    pub(super) fn smoothing(&self, _: usize) {
        let s = &self.source;
        let rule = s.constant(5);
        let value = match rule {
            KNOTFIT_SMOOTHING_AMOUNT => 10_f64.powf(8.0 - 24.0 * s.share()),
            KNOTFIT_SMOOTHING_TARGET_RSS => s.level().powi(2),
            KNOTFIT_SMOOTHING_PARAMETERS => 2.0 + 8.0 * s.share(),
            _ => 0.0,
        };
        set!(self, knotfit_options_set_smoothing(rule, s.number(value)));
        if s.one_in(4) {
            set!(self, knotfit_options_set_penalty_derivative(s.count(5)));
        }
    }

    pub(super) fn period(&self, _: usize) {
        set!(self, knotfit_options_set_periodic(self.source.constant(2)));
    }

    pub(super) fn norm(&self, _: usize) {
        match self.source.one_in(3) {
            true => {
                set!(self, knotfit_options_set_quantile(self.source.number(self.source.share())))
            }
            false => set!(self, knotfit_options_set_norm(self.source.constant(3))),
        }
    }

    pub(super) fn noise(&self, _: usize) {
        set!(self, knotfit_options_set_noise(self.source.constant(8)));
    }

    pub(super) fn constraint(&self, _: usize) {
        let s = &self.source;
        let (level, open, d) = (s.level(), f64::INFINITY, s.count(3));
        let (lower, upper) =
            s.pick(&[(level, level), (level, open), (-open, level), (-level.abs(), level.abs())]);
        let (a, b) = s.pick(&[(-open, open), (s.place(), open), (s.at(0.25), s.place())]);
        match s.below(6) {
            0 => set!(self, knotfit_options_add_point_constraint(d, s.place(), lower, upper)),
            1 => set!(self, knotfit_options_add_integral_constraint(a, b, lower, upper)),
            2 => set!(self, knotfit_options_add_interval_constraint(d, a, b, lower, upper)),
            3 => {
                let n = s.below(4);
                let (d, x, factors) = (self.derivatives(n), s.scattered(n), s.weights(n));
                set!(
                    self,
                    knotfit_options_add_linear_constraint(
                        &d,
                        &x,
                        &factors,
                        Length(n),
                        lower,
                        upper
                    )
                );
            }
            _ => set!(self, knotfit_options_add_shape_constraint(s.constant(7), a, b)),
        }
    }

    pub(super) fn search(&self, _: usize) {
        let s = &self.source;
        match s.below(9) {
            0 => set!(self, knotfit_options_set_budget(s.count(200))),
            1 => {
                set!(self, knotfit_options_set_min_gap(s.number(s.at(s.share() / 4.0) - s.at(0.0))))
            }
            2 => set!(self, knotfit_options_set_max_knots(s.count(8))),
            3 => set!(self, knotfit_options_set_scheme(s.constant(3))),
            4 => {
                let n = s.below(3);
                set!(self, knotfit_options_set_pinned_knots(&s.knots(n), Length(n)));
            }
            5 => {
                let target = s.constant(3);
                let error = if target == 0 { 0.0 } else { s.level().abs() / 8.0 };
                set!(self, knotfit_options_set_target(target, error));
            }
            6 => {
                let last_step: *mut c_void = ptr::without_provenance_mut(s.below(8));
                let callback: knotfit_progress_fn = Some(progress);
                set!(self, knotfit_options_set_progress(callback, last_step));
            }
            _ => self.placement(0),
        }
    }

    pub(super) fn placement(&self, _: usize) {
        let s = &self.source;
        let effort = s.number(s.share());
        // A great effort is meant to take long, and an absurd one to be refused.
        if s.one_in(2) && !(2.0..1e6).contains(&effort) {
            set!(self, knotfit_options_set_effort(effort));
        } else {
            set!(self, knotfit_options_set_max_multiplicity(s.count(5)));
        }
    }

    pub(super) fn end(&self, _: usize) {
        let s = &self.source;
        let side = s.constant(2);
        match s.below(2) {
            0 => set!(self, knotfit_options_set_end(side, s.constant(3))),
            _ => set!(self, knotfit_options_set_end_derivative(side, s.count(4), s.level())),
        }
    }

    pub(super) fn axis(&self, _: usize) {
        let s = &self.source;
        let (axis, (a, b)) = (s.count(2), s.ends());
        match s.below(5) {
            0 | 1 => set!(self, knotfit_options_set_axis_order(axis, s.count(6))),
            2 => set!(self, knotfit_options_set_axis_pinned_knots(axis, &s.knots(1), Length(1))),
            _ => set!(self, knotfit_options_set_axis_domain(axis, a, b)),
        }
    }

    pub(super) fn surface_constraint(&self, dimensions: usize) {
        let (s, n) = (&self.source, Length(dimensions));
        let d = s.one_in(3).then(|| self.derivatives(dimensions));
        let point: Vec<_> = (0..dimensions).map(|_| s.place()).collect();
        if s.one_in(2) {
            if s.one_in(2) {
                self.polynomial();
            }
            let (axis, curve) = (s.count(dimensions), &self.spline);
            set!(self, knotfit_options_add_surface_line_constraint(n, &d, &point, axis, curve));
        } else {
            set!(self, knotfit_options_add_surface_point_constraint(n, &d, &point, s.level()));
        }
    }

    pub(super) fn derivatives(&self, n: usize) -> Vec<usize> {
        (0..n).map(|_| self.source.count(3)).collect()
    }
}
