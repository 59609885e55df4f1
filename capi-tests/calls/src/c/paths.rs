//! The calls that take or give several handles on the same knots.

use super::Session;
use super::api::*;
use super::arguments::{Handle, Length, Several, room};

impl Session<'_> {
    pub(super) fn path_step(&self) {
        if self.source.one_in(2) { self.path() } else { self.shared_knots() }
    }

    /// The arguments `knots` and `n_knots` of a call that can search.
    pub(super) fn knot_choice(&self) -> (Option<Vec<f64>>, usize) {
        let (s, count) = (&self.source, self.source.below(4));
        match s.below(3) {
            0 => (Some(s.knots(count)), count),
            1 => (None, count),
            _ => (None, usize::MAX),
        }
    }

    fn path(&self) {
        let (s, order, dimensions) = (&self.source, self.source.order(), 1 + self.source.below(3));
        let n = s.pick(&[order + 20, order + 8, order, 2]);
        let points: Vec<_> = (0..dimensions).flat_map(|_| s.values(n)).collect();
        let (u, w) = (s.one_in(4).then(|| s.scattered(n)), s.optional_weights(n));
        let (knots, k) = self.knot_choice();
        let knots = knots.map(|knots| {
            knots.iter().map(|x| (x - s.at(0.0)) / (s.at(1.0) - s.at(0.0))).collect::<Vec<_>>()
        });
        self.configure(order, n, &[Self::period, Self::period, Self::search, Self::general]);
        call!(
            self,
            knotfit_options_set_budget(self.options.changed(), 1 + s.below(400 / order.max(1)))
        );
        let path: Vec<Handle<knotfit_spline>> =
            (0..dimensions).map(|_| Handle::default()).collect();
        let (options, out) = (&self.options, Handle::all_made(&path));
        let (length, count) = (Length(n), dimensions);
        if call!(
            self,
            knotfit_path_fit(
                &points,
                &u,
                &w,
                length,
                count,
                &knots,
                k,
                options,
                room(n),
                room(n),
                out
            )
        ) {
            let (at, count) = (vec![s.share(), s.number(1.0)], Length(dimensions));
            call!(self, knotfit_path_length(Several::of(&path), count, at[0], at[1], room(1)));
            call!(
                self,
                knotfit_path_tangents(
                    Several::of(&path),
                    count,
                    &at,
                    Length(2),
                    room(2 * dimensions)
                )
            );
        }
    }

    fn shared_knots(&self) {
        let (s, order) = (&self.source, self.source.order());
        let ((x, _, w), knots) = (self.points(order), s.knots(s.below(3)));
        let (n, k) = (Length(x.len()), Length(knots.len()));
        self.configure_fit(order, n.0);
        call!(
            self,
            knotfit_options_set_budget(self.options.changed(), 1 + s.below(100 / order.max(1)))
        );
        let fits: Vec<Handle<knotfit_fit>> =
            (0..s.pick(&[1, 2, 2, 3, 12])).map(|_| Handle::default()).collect();
        for fit in &fits {
            let (y, w) =
                (s.values(n.0), if s.one_in(8) { s.optional_weights(n.0) } else { w.clone() });
            call!(self, knotfit_fit_new(&x, &y, &w, n, &knots, k, &self.options, fit.made()));
        }
        let (all, count) = (Several::of(&fits), Length(fits.len()));
        match s.below(3) {
            0 => call!(self, knotfit_place_shared_knots(all, count, s.count(4))),
            1 => call!(self, knotfit_select_shared_knots(all, count)),
            _ => call!(self, knotfit_refine_shared_knots(all, count)),
        };
    }
}
