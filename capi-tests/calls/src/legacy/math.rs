//! IMSL MATH/LIBRARY.

use std::cell::Cell;

use super::{Caller, zeros};

/// Points along one axis, and B-splines to go with them.
struct Axis {
    n: i32,
    x: Vec<f64>,
    w: Vec<f64>,
    k: i32,
    t: Vec<f64>,
    /// The number of B-splines.
    m: i32,
}

impl Caller<'_> {
    /// One with `size` knots or a few more, and `surplus` times as many points as B-splines.
    fn axis(&self, most_order: usize, size: usize, surplus: usize) -> Axis {
        let (s, order) = (&self.source, self.source.order().min(most_order));
        let (m, splines) = self.count(order + size + 1, most_order.min(6));
        let n = surplus * splines;
        let (x, w, t) = (s.sites(n), s.weights(n), s.knot_vector(order, splines));
        Axis { n: n as i32, x, w, k: order as i32, t, m }
    }

    fn derivative(&self) -> i32 {
        self.source.count(4).min(i32::MAX as usize) as i32
    }

    pub(super) fn math_fits(&self) {
        let (s, Axis { n, ref x, ref w, k, ref t, m }) =
            (&self.source, self.axis(32, self.size, 3));
        let (f, c) = (&s.values(x.len()), &zeros(m));
        // A search at a high order takes long, which would pass for a hang.
        if k <= 7 {
            routine!(self, System, dbsvls_(n, x, f, w, k, m, t, &zeros(m + k), c, &zeros(1)));
        }

        let (nxval, length) = self.count(1, 4);
        let list = |choices: &[i32]| (0..length).map(|_| s.pick(choices)).collect::<Vec<_>>();
        let ider = &list(&[0, 0, 1, 1, 2, -1, 40, i32::MAX]);
        let itype = &list(&[1, 2, 3, 3, 4, -1, -4, 10, 99, 1, 2, 3, 3, 4, 0]);
        let (xval, bl, bu) = (&s.scattered(length), &s.values(length), &s.values(length));
        let nhard = s.below(length + 1) as i32;
        routine!(
            self,
            System,
            dconft_(n, x, f, w, nxval, xval, nhard, ider, itype, bl, bu, k, t, m, c)
        );

        routine!(self, System, dbslsq_(n, x, f, w, k, t, m, c));
        self.math_evaluation(k, t, m, &c.values());
    }

    pub(super) fn math_interpolants(&self) {
        let (s, Axis { n, ref x, k, .. }) = (&self.source, self.axis(32, self.size, 1));
        let (f, t, c) = (&s.values(x.len()), &zeros(n + k), &zeros(n));
        routine!(self, System, dbsopk_(n, x, k, t));
        routine!(self, System, dbsnak_(n, x, k, t));
        routine!(self, System, dbsint_(n, x, f, k, &t.values(), c));
        self.math_evaluation(k, &t.values(), n, &c.values());
    }

    fn math_evaluation(&self, k: i32, t: &Vec<f64>, m: i32, c: &Vec<f64>) {
        let (s, d, (n, length)) = (&self.source, self.derivative(), self.count(1 + self.size, 5));
        routine!(self, System, dbsval_(s.place(), k, t, m, c) -> f64);
        routine!(self, System, dbsder_(d, s.place(), k, t, m, c) -> f64);
        routine!(self, System, dbsitg_(s.place(), s.place(), k, t, m, c) -> f64);
        routine!(self, System, dbs1gd_(d, n, &s.sites(length), k, t, m, c, &zeros(n)));
        let (pieces, breaks, table) = (&Cell::new(0), &zeros(m + 1), &zeros(k * m));
        if routine!(self, System, dbscpp_(k, t, m, c, pieces, breaks, table)) {
            let (pieces, breaks, table) = (pieces.get(), &breaks.values(), &table.values());
            routine!(self, System, dppval_(s.place(), k, pieces, breaks, table) -> f64);
            routine!(self, System, dppder_(d, s.place(), k, pieces, breaks, table) -> f64);
            let (x, value) = (&s.sites(length), &zeros(n));
            routine!(self, System, dpp1gd_(d, n, x, k, pieces, breaks, table, value));
            routine!(self, System, dppitg_(s.place(), s.place(), k, pieces, breaks, table) -> f64);
        }
    }

    pub(super) fn math_cubics(&self) {
        let (s, (n, length)) = (&self.source, self.count(2 + self.size, 12));
        let (x, f, breaks, c) = (&s.scattered(length), &s.values(length), &zeros(n), &zeros(4 * n));
        let (left, right) = (s.constant(3), s.constant(3));
        let (w, smpar) = (&s.weights(length), s.number(0.01 + s.share()));
        routine!(self, System, dcssmh_(n, x, f, w, smpar, breaks, c));
        routine!(self, System, dcsscv_(n, x, f, s.constant(3), breaks, c));
        routine!(self, System, dcsper_(n, x, f, breaks, c));
        routine!(self, System, dcsakm_(n, x, f, breaks, c));
        routine!(self, System, dcsher_(n, x, f, &s.values(length), breaks, c));
        routine!(self, System, dcsiez_(n, x, f, n, &s.scattered(length), &zeros(n)));
        routine!(self, System, dcsint_(n, x, f, breaks, c));
        routine!(self, System, dcsdec_(n, x, f, left, s.level(), right, s.level(), breaks, c));
        let (breaks, c) = (&breaks.values(), &c.values());
        routine!(self, System, dcsval_(s.place(), n - 1, breaks, c) -> f64);
        routine!(self, System, dcsder_(self.derivative(), s.place(), n - 1, breaks, c) -> f64);
        let (d, x) = (self.derivative(), &s.sites(length));
        routine!(self, System, dcs1gd_(d, n, x, n - 1, breaks, c, &zeros(n)));
        routine!(self, System, dcsitg_(s.place(), s.place(), n - 1, breaks, c) -> f64);
    }

    pub(super) fn math_surfaces(&self) {
        let s = &self.source;
        let [u, v] = [self.size, 0].map(|size| self.axis(8, size, 1));
        let (f, c) = (&s.values(u.x.len() * v.x.len()), &zeros(u.m * v.m));
        routine!(self, System, dbs2in_(u.n, &u.x, v.n, &v.x, f, u.n, u.k, v.k, &u.t, &v.t, c));

        let [u, v] = [self.size, 0].map(|size| self.axis(8, size, 2));
        let (f, c) = (&s.values(u.x.len() * v.x.len()), &zeros(u.m * v.m));
        routine!(
            self,
            System,
            dbsls2_(u.n, &u.x, v.n, &v.x, f, u.n, u.k, v.k, &u.t, &v.t, u.m, v.m, &u.w, &v.w, c)
        );
        let (c, [x, y]) = (&c.values(), [(); 2].map(|()| s.place()));
        let [i, j] = [(); 2].map(|()| self.derivative());
        routine!(self, System, dbs2vl_(x, y, u.k, v.k, &u.t, &v.t, u.m, v.m, c) -> f64);
        let [p, q] = [(); 2].map(|()| s.place());
        routine!(self, System, dbs2ig_(x, p, y, q, u.k, v.k, &u.t, &v.t, u.m, v.m, c) -> f64);
        routine!(self, System, dbs2dr_(i, j, x, y, u.k, v.k, &u.t, &v.t, u.m, v.m, c) -> f64);
        routine!(
            self,
            System,
            dbs2gd_(
                i,
                j,
                u.n,
                &u.x,
                v.n,
                &v.x,
                u.k,
                v.k,
                &u.t,
                &v.t,
                u.m,
                v.m,
                c,
                &zeros(u.n * v.n),
                u.n
            )
        );
    }

    pub(super) fn math_solids(&self) {
        let s = &self.source;
        let [u, v, w] = [0, 0, self.size].map(|size| self.axis(3, size, 1));
        let (nodes, c) = (u.n * v.n * w.n, &zeros(u.m * v.m * w.m));
        let f = &s.values(nodes as usize);
        routine!(
            self,
            System,
            dbs3in_(
                u.n, &u.x, v.n, &v.x, w.n, &w.x, f, u.n, v.n, u.k, v.k, w.k, &u.t, &v.t, &w.t, c
            )
        );
        routine!(
            self,
            System,
            dbsls3_(
                u.n, &u.x, v.n, &v.x, w.n, &w.x, f, u.n, v.n, u.k, v.k, w.k, &u.t, &v.t, &w.t, u.m,
                v.m, w.m, &u.w, &v.w, &w.w, c
            )
        );
        let (c, [x, y, z]) = (&c.values(), [(); 3].map(|()| s.place()));
        let [i, j, k] = [(); 3].map(|()| self.derivative());
        routine!(self, System,
            dbs3vl_(x, y, z, u.k, v.k, w.k, &u.t, &v.t, &w.t, u.m, v.m, w.m, c) -> f64);
        let [p, q, r] = [(); 3].map(|()| s.place());
        routine!(self, System,
            dbs3ig_(x, p, y, q, z, r, u.k, v.k, w.k, &u.t, &v.t, &w.t, u.m, v.m, w.m, c) -> f64);
        routine!(self, System,
            dbs3dr_(i, j, k, x, y, z, u.k, v.k, w.k, &u.t, &v.t, &w.t, u.m, v.m, w.m, c) -> f64);
        routine!(
            self,
            System,
            dbs3gd_(
                i,
                j,
                k,
                u.n,
                &u.x,
                v.n,
                &v.x,
                w.n,
                &w.x,
                u.k,
                v.k,
                w.k,
                &u.t,
                &v.t,
                &w.t,
                u.m,
                v.m,
                w.m,
                c,
                &zeros(nodes),
                u.n,
                v.n
            )
        );
    }
}
