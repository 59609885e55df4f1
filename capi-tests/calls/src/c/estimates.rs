//! Averages over sets of knots.

use std::cell::Cell;

use super::Session;
use super::api::*;
use super::arguments::{Handle, Length, room};

impl Session<'_> {
    pub(super) fn estimate_step(&self) {
        let (order, estimate) = (self.source.order(), Handle::default());
        let (x, y, w) = self.points(order);
        let n = x.len();
        self.configure(order, n, &[Self::threads, Self::sampling, Self::period, Self::noise]);
        if self.source.one_in(4) {
            fetch!(self, knotfit_smooth_weights(&x, &y, &w, Length(n), &self.options));
        }
        self.hurry();
        if call!(self, knotfit_estimate_new(&x, &y, &w, Length(n), &self.options, estimate.made()))
        {
            self.use_estimate(&estimate);
        }
    }

    pub(super) fn estimate_stream(&self) {
        let estimate = Handle::default();
        self.configure(4, 0, &[Self::threads, Self::period]);
        self.hurry();
        if call!(self, knotfit_stream_estimate(&self.stream, &self.options, estimate.made())) {
            self.use_estimate(&estimate);
        }
    }

    fn hurry(&self) {
        call!(self, knotfit_options_set_effort(self.options.changed(), 0.02));
        call!(self, knotfit_options_set_seed(self.options.changed(), self.source.count(9)));
    }

    fn use_estimate(&self, estimate: &Handle<knotfit_estimate>) {
        let (s, n) = (&self.source, self.source.below(9));
        call!(
            self,
            knotfit_estimate_standard_errors(
                estimate,
                s.count(4),
                &s.scattered(n),
                Length(n),
                room(n)
            )
        );
        let other = Handle::default();
        match s.below(7) {
            0 => call!(self, knotfit_estimate_clone(estimate, other.made())),
            1 => call!(self, knotfit_estimate_spline(estimate, self.spline.made())),
            2 => call!(self, knotfit_estimate_knot_density(estimate, self.spline.made())),
            3 => call!(self, knotfit_estimate_stop_reason(estimate, &Cell::new(0))),
            4 => fetch!(self, knotfit_estimate_knot_counts(estimate)),
            5 => fetch!(self, knotfit_estimate_weights(estimate)),
            _ => doubt!(self, knotfit_estimate_doubts(estimate)),
        };
    }
}
