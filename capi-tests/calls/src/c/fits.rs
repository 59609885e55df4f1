//! The life of a fit: its making, changes of knots, searches and reports.

use std::cell::Cell;

use super::Session;
use super::api::*;
use super::arguments::{Length, room};
use super::settings::Family;

/// The x, y and w of some points.
pub type Points = (Vec<f64>, Vec<f64>, Option<Vec<f64>>);

impl<'a> Session<'a> {
    pub(super) fn fit_step(&self) {
        match self.source.below(16) {
            _ if !self.fit.exists() => self.new_fit(),
            0..3 => self.new_fit(),
            _ => self.use_fit(),
        }
    }

    pub(super) fn use_fit(&self) {
        match self.source.below(8) {
            0..2 => self.change_fit(),
            2..4 => self.search_knots(),
            4..7 => self.report(),
            _ if call!(self, knotfit_fit_spline(&self.fit, self.spline.made())) => {
                self.use_spline()
            }
            _ => {}
        }
    }

    /// Usually enough points for a few knots at this order, and seldom enough to be summarised.
    pub(super) fn points(&self, order: usize) -> Points {
        let s = &self.source;
        let n = match s.below(16) {
            15 => s.below(2000),
            14 => s.below(order + 2),
            _ => order + 8 + s.below(40),
        };
        (s.scattered(n), s.values(n), s.optional_weights(n))
    }

    pub(super) fn configure_fit(&self, order: usize, n: usize) {
        let special = self.source.pick::<[Family<'a>; 2]>(&[
            [Self::search, Self::search],
            [Self::search, Self::search],
            [Self::search, Self::constraint],
            [Self::constraint, Self::constraint],
            [Self::constraint, Self::norm],
            [Self::constraint, Self::smoothing],
            [Self::period, Self::smoothing],
            [Self::end, Self::search],
            [Self::noise, Self::smoothing],
        ]);
        self.configure(order, n, &[special[0], special[1], Self::general, Self::sampling]);
        self.ration(order);
    }

    fn new_fit(&self) {
        let (s, order) = (&self.source, self.source.order());
        let ((x, y, w), knots) = (self.points(order), s.knots(s.below(7)));
        let (n, k) = (Length(x.len()), Length(knots.len()));
        let (options, out) = (&self.options, self.fit.made());
        match s.below(8) {
            7 => {
                self.configure(4, n.0, &[Self::general, Self::sampling, Self::constraint]);
                call!(self, knotfit_fit_new_ichida(&x, &y, &w, n, s.count(9), options, out));
            }
            6 => {
                self.configure_fit(order, n.0);
                call!(self, knotfit_fit_new_feasible(&x, &y, &w, n, options, out));
            }
            _ => {
                self.configure_fit(order, n.0);
                call!(self, knotfit_fit_new(&x, &y, &w, n, &knots, k, options, out));
            }
        }
    }

    fn change_fit(&self) {
        let (s, fit) = (&self.source, self.fit.changed());
        let knots = if self.stream.exists() { self.stream_knots() } else { s.knots(s.below(6)) };
        let (k, place) = (Length(knots.len()), knots.first().copied().unwrap_or(s.place()));
        match s.below(8) {
            0 => call!(self, knotfit_fit_set_knots(fit, &knots, k)),
            1 => call!(self, knotfit_fit_add_knots(fit, &knots, k)),
            2 => call!(self, knotfit_fit_remove_last_knots(fit, s.count(3))),
            3 => call!(self, knotfit_fit_vary_last_knot(fit, place, room(1))),
            4 => call!(self, knotfit_fit_vary_knot(fit, s.count(3), place, room(1))),
            5 => call!(self, knotfit_fit_clone(&self.fit, self.fit.made())),
            _ => {
                call!(self, knotfit_fit_options(&self.fit, self.options.made()));
                self.any_setting(2);
                call!(self, knotfit_fit_set_options(fit, &self.options))
            }
        };
    }

    fn search_knots(&self) {
        let (s, fit) = (&self.source, self.fit.changed());
        match s.below(5) {
            0 => call!(self, knotfit_fit_sweep_knots(fit, s.number(0.1), s.count(5))),
            1 => call!(self, knotfit_fit_refine_knots(fit)),
            2 => call!(self, knotfit_fit_place_knots(fit, s.count(6))),
            3 => call!(self, knotfit_fit_scan_intervals(fit, s.number(0.05), s.count(12))),
            _ => call!(self, knotfit_fit_select_knots(fit)),
        };
    }

    fn report(&self) {
        let (s, fit, whole) = (&self.source, &self.fit, &Cell::new(0_usize));
        match s.below(22) {
            0 => call!(self, knotfit_fit_rss(fit, room(1))),
            1 => call!(self, knotfit_fit_rank(fit, whole)),
            2 => call!(self, knotfit_fit_stop_reason(fit, &Cell::new(0))),
            3 => call!(self, knotfit_fit_errors(fit, room(1), room(1), whole, room(1))),
            4 => call!(self, knotfit_fit_smoothing_amount(fit, room(1))),
            5 => call!(self, knotfit_fit_parameters(fit, room(1))),
            6 => call!(self, knotfit_fit_degrees_of_freedom(fit, room(1))),
            7 => call!(self, knotfit_fit_variance(fit, room(1))),
            8 => call!(self, knotfit_fit_condition_number(fit, room(1))),
            9 => call!(self, knotfit_fit_residual_norm(fit, room(1))),
            10 => fetch!(self, knotfit_fit_knots(fit)),
            11 => fetch!(self, knotfit_fit_fitted_values(fit)),
            12 => fetch!(self, knotfit_fit_residuals(fit)),
            13 => fetch!(self, knotfit_fit_covariance(fit)),
            14 => fetch!(self, knotfit_fit_knot_values(fit)),
            15 => fetch!(self, knotfit_fit_knot_covariance(fit)),
            16 | 17 => doubt!(self, knotfit_fit_doubts(fit)),
            18 => fetch!(self, knotfit_fit_weights(fit)),
            19 => {
                // These may be infinite.
                let (mut errors, n) = ([0.0; 64], 64_usize);
                let done = call!(self, knotfit_fit_knot_errors(fit, errors.as_mut_ptr(), n, whole));
                assert!(errors.iter().all(|&error| error >= 0.0));
                done
            }
            20 => call!(
                self,
                knotfit_fit_free_knot_standard_errors(
                    fit,
                    s.count(4),
                    &s.scattered(3),
                    Length(3),
                    room(3)
                )
            ),
            _ => {
                let (d, n) = (s.count(4), s.below(9));
                call!(
                    self,
                    knotfit_fit_standard_errors(fit, d, &s.scattered(n), Length(n), room(n))
                )
            }
        };
    }
}
