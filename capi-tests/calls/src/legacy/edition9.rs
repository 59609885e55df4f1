//! IMSL Edition 9.

use std::cell::Cell;

use super::{Array, Caller, zeros};

/// ICSFKU takes at most so many knots.
const MOST_KNOTS: i32 = 28;

impl Caller<'_> {
    pub(super) fn edition9_fits(&self) {
        let (s, ier, wk) = (&self.source, &self.flag, &zeros(0));
        let ((nx, n), (nxk, k)) = (self.count(2 + self.size, 40), self.count(2, 8));
        let (x, f, breaks) = (&s.sites(n), &s.values(n), s.sites(k));
        let (ic, y, c) = (MOST_KNOTS, &zeros(MOST_KNOTS), &zeros(3 * MOST_KNOTS));
        let (xk, error) = (&Array::of(&breaks), &zeros(1));
        if routine!(self, Ier, icsvku_(x, f, nx, xk, nxk, y, c, ic, error, wk, ier)) {
            self.edition9_evaluation(&xk.values(), &y.values(), &c.values(), ic);
        }

        // The fit of an earlier sequence would outlive a failure of MODE 0.
        let (mode, xk, nxk) = (&Cell::new(0), &Array::of(&breaks), &Cell::new(nxk));
        if !routine!(self, Ier, icsfku_(x, f, nx, mode, xk, nxk, y, c, ic, error, wk, ier)) {
            return;
        }
        for _ in 0..s.below(8) {
            let mut knots: Vec<_> = (0..4).map(|_| s.place()).collect();
            knots.resize(MOST_KNOTS as usize, 0.0);
            mode.set(1 + s.below(5) as i32);
            nxk.set(s.pick(&[1, 2, 4, 0, -1, -3, i32::MIN, i32::MAX]));
            let xk = &Array::of(&knots);
            routine!(self, Ier, icsfku_(x, f, nx, mode, xk, nxk, y, c, ic, error, wk, ier));
        }
    }

    pub(super) fn edition9_interpolants(&self) {
        let (s, ier, wk) = (&self.source, &self.flag, &zeros(0));
        let (nx, n) = self.count(2 + self.size, 20);
        let (x, f, y, c) = (&s.sites(n), &s.values(n), &zeros(nx), &zeros(3 * nx));
        let bpar = &vec![s.number(s.share()), s.level(), s.number(4.0 * s.share()), s.level()];
        routine!(self, Ier, icsicu_(x, f, nx, bpar, c, nx, ier));
        routine!(self, Ier, icspln_(x, f, nx, c, nx, wk, ier));
        routine!(self, Ier, iqhscu_(x, f, nx, c, nx, ier));
        let (df, sm) = (&s.weights(n), s.number(0.01 + s.share()));
        routine!(self, Ier, icsscu_(x, f, df, nx, sm, y, c, nx, wk, ier));
        routine!(self, Ier, icsscv_(x, f, nx, y, c, nx, s.pick(&[1, 2]), wk, ier));
        routine!(self, Ier, icsccu_(x, f, nx, c, nx, ier));
        self.edition9_evaluation(x, f, &c.values(), nx);
    }

    pub(super) fn edition9_surfaces(&self) {
        let (s, ier) = (&self.source, &self.flag);
        let [(nx, m), (ny, n)] = [self.size, 0].map(|size| self.count(4 + size, 6));
        let (x, y, c) = (&s.sites(m), &s.sites(n), &zeros(4 * nx * ny));
        routine!(self, Ier, ibcccu_(&s.values(m * n), x, nx, y, ny, c, nx, &zeros(0), ier));
        let (c, [u, v]) = (&c.values(), [(); 2].map(|()| s.place()));
        routine!(self, Ier, ibcevl_(x, nx, y, ny, c, nx, u, v, &zeros(1), ier));
        routine!(self, Ier, dbcevl_(x, nx, y, ny, c, nx, u, v, &zeros(6), ier));
    }

    fn edition9_evaluation(&self, x: &Vec<f64>, y: &Vec<f64>, c: &Vec<f64>, ic: i32) {
        let (s, ier, nx) = (&self.source, &self.flag, x.len() as i32);
        let (m, n) = self.count(1, 5);
        let u = &s.scattered(n);
        routine!(self, Ier, icsevu_(x, y, nx, c, ic, u, &zeros(m), m, ier));
        routine!(self, Ier, dcsevu_(x, y, nx, c, ic, u, &zeros(m), m, &zeros(m), m, ier));
        routine!(self, Ier, dcsqdu_(x, y, nx, c, ic, s.place(), s.place(), &zeros(1), ier));
    }
}
