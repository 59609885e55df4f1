//! Choices, numbers and arrays drawn from bytes. A zero byte is always the tamest choice, and
//! most bytes give valid input, so that most calls succeed and get deep.

use std::cell::Cell;

use fastrand::Rng;

const AWKWARD: [f64; 20] = [
    0.0,
    -0.0,
    1.0,
    -1.0,
    5e-324,
    -5e-324,
    f64::MIN_POSITIVE,
    1e-300,
    1e-160,
    1e-17,
    1e17,
    1e155,
    1e300,
    -1e300,
    f64::MAX,
    -f64::MAX,
    1.0 + f64::EPSILON,
    f64::INFINITY,
    f64::NEG_INFINITY,
    f64::NAN,
];

const ABSURD: [usize; 6] =
    [usize::MAX, usize::MAX - 1, usize::MAX / 2 + 1, u32::MAX as usize, 4_000_000_000, 1 << 30];

/// Domains that are tiny, huge, or only some ulps wide.
const DOMAINS: [(f64, f64); 12] = [
    (-1.0, 1.0),
    (595.0, 1075.0),
    (1e9, 1e9 + 1.0),
    (1.0, 1.0 + 40.0 * f64::EPSILON),
    (1e15, 1e15 + 100.0),
    (0.0, 1e-300),
    (-1e-320, 1e-320),
    (0.0, 1e-100),
    (-1e100, 1e100),
    (-1e300, 1e300),
    (0.0, f64::MAX),
    (-f64::MAX, f64::MAX),
];

const UNITS: [f64; 10] = [0.0, 1e-320, 1e-300, 1e-160, 1e-20, 1e20, 1e150, 1e160, 1e300, 8e307];

/// The bytes that are left, and the units that one sequence of calls shares.
pub struct Source<'a> {
    bytes: Cell<&'a [u8]>,
    /// Where the points and the knots lie.
    pub domain: (f64, f64),
    y_unit: f64,
    /// How many draws in 256 are awkward.
    wildness: usize,
}

impl<'a> Source<'a> {
    /// The first bytes choose the units. Without any, all that follows is tame.
    pub fn new(bytes: &'a [u8]) -> Self {
        let tame = Self { bytes: Cell::new(bytes), domain: (0.0, 1.0), y_unit: 1.0, wildness: 0 };
        let domain = if tame.one_in(3) { tame.pick(&DOMAINS) } else { tame.domain };
        let y_unit = if tame.one_in(3) { tame.pick(&UNITS) } else { tame.y_unit };
        Self { domain, y_unit, wildness: tame.pick(&[0, 4, 12, 40]), ..tame }
    }

    /// Whether the bytes have run out, after which all are zero.
    pub fn is_spent(&self) -> bool {
        self.bytes.get().is_empty()
    }

    fn byte(&self) -> usize {
        let (&first, rest) = self.bytes.get().split_first().unwrap_or((&0, &[]));
        self.bytes.set(rest);
        first.into()
    }

    /// A whole number below `bound`.
    pub fn below(&self, bound: usize) -> usize {
        let high = if bound > 256 { self.byte() << 8 } else { 0 };
        (high + self.byte()) % bound.max(1)
    }

    /// True about once in so many draws.
    pub fn one_in(&self, draws: usize) -> bool {
        self.below(draws) == draws - 1
    }

    /// One of the choices.
    pub fn pick<T: Copy>(&self, choices: &[T]) -> T {
        choices[self.below(choices.len())]
    }

    /// Whether the next draw is to be awkward.
    pub fn is_wild(&self) -> bool {
        self.byte() + self.wildness > 255
    }

    /// Usually `tame`; otherwise its neighbour, an awkward number or any bits at all.
    pub fn number(&self, tame: f64) -> f64 {
        if self.is_wild() { self.awkward(tame) } else { tame }
    }

    /// The same, but never `tame`.
    pub fn awkward(&self, tame: f64) -> f64 {
        match self.below(8) {
            0 => tame.next_up(),
            1 => tame.next_down(),
            2 => tame * self.pick(&UNITS),
            3 => f64::from_bits((self.below(1 << 16) as u64) << 48),
            _ => self.pick(&AWKWARD),
        }
    }

    /// Usually a number below `bound`; otherwise an absurd one.
    pub fn count(&self, bound: usize) -> usize {
        if self.is_wild() { self.pick(&ABSURD) } else { self.below(bound) }
    }

    /// Usually one of the first `known` constants of a family.
    pub fn constant(&self, known: usize) -> i32 {
        self.count(known) as i32
    }

    /// A valid order, most often a low one.
    pub fn order(&self) -> usize {
        if self.one_in(16) { 1 + self.below(32) } else { self.pick(&[4, 4, 4, 2, 3, 1, 5, 6, 7]) }
    }

    /// A number from 0 to 1, both included.
    pub fn share(&self) -> f64 {
        self.below(65) as f64 / 64.0
    }

    /// The place at a share of the domain.
    pub fn at(&self, share: f64) -> f64 {
        let (a, b) = self.domain;
        if share == 1.0 { b } else { (a + share * (b / 2.0 - a / 2.0) * 2.0).min(b) }
    }

    /// Usually a place in the domain.
    pub fn place(&self) -> f64 {
        self.number(self.at(self.share()))
    }

    /// Usually the ends of the domain.
    pub fn ends(&self) -> (f64, f64) {
        (self.number(self.domain.0), self.number(self.domain.1))
    }

    /// Usually a number of the size of y.
    pub fn level(&self) -> f64 {
        self.number((2.0 * self.share() - 0.5) * self.y_unit)
    }

    /// Usually `n` ascending places, from one end of the domain to the other.
    pub fn sites(&self, n: usize) -> Vec<f64> {
        self.spoiled(self.spread(n))
    }

    /// Places in any order, with ties.
    pub fn scattered(&self, n: usize) -> Vec<f64> {
        let (mut x, mut random) = (self.spread(n), self.random());
        if self.one_in(6) {
            (1..n.saturating_sub(1)).filter(|_| random.bool()).for_each(|i| x[i] = x[i - 1]);
        }
        if self.one_in(3) {
            random.shuffle(&mut x);
        }
        self.spoiled(x)
    }

    /// Usually `n` ascending knots inside the domain, of which some may be multiple.
    pub fn knots(&self, n: usize) -> Vec<f64> {
        let mut knots = self.spread(n + 2)[1..=n].to_vec();
        while n > 1 && self.one_in(6) {
            let i = 1 + self.below(n - 1);
            knots[i] = self.pick(&[knots[i - 1], knots[i - 1].next_up()]);
        }
        self.spoiled(knots)
    }

    /// Usually the knot vector of `n` B-splines, whose end knots may be apart.
    pub fn knot_vector(&self, order: usize, n: usize) -> Vec<f64> {
        if self.one_in(6) {
            return self.sites(n + order);
        }
        let (a, b) = self.domain;
        let mut t = [vec![a; order], self.knots(n.saturating_sub(order)), vec![b; order]].concat();
        t.truncate(n + order);
        self.spoiled(t)
    }

    /// Values of a curve: smooth, broken, flat or mere noise.
    pub fn values(&self, n: usize) -> Vec<f64> {
        let (shape, noise) = (self.below(7), self.pick(&[0.05, 0.0, 1e-15, 1.0]));
        let mut random = self.random();
        let curve = |u: f64| match shape {
            0 | 1 => (std::f64::consts::TAU * u).sin(),
            2 => u * u,
            3 => (u - 0.5).abs(),
            4 => f64::from(u > 0.4),
            5 => 1.0,
            _ => 0.0,
        };
        let y = (0..n).map(|i| curve(i as f64 / (n.max(2) - 1) as f64) + noise * random.f64());
        self.spoiled(y.map(|y| y * self.y_unit).collect())
    }

    /// Weights: equal, various, spanning many decades, or with zeros.
    pub fn weights(&self, n: usize) -> Vec<f64> {
        let (kind, mut random) = (self.below(8), self.random());
        let unit = if self.one_in(8) { self.pick(&UNITS) } else { 1.0 };
        let mut weight = || match kind {
            0..3 => 1.0,
            3..5 => 0.5 + random.f64(),
            5 => f64::from(random.u8(..4)),
            6 => 10_f64.powi(random.i32(-10..10)),
            _ => 10_f64.powi(random.i32(-150..150)),
        };
        self.spoiled((0..n).map(|_| weight() * unit).collect())
    }

    /// Weights, or none.
    pub fn optional_weights(&self, n: usize) -> Option<Vec<f64>> {
        self.one_in(3).then(|| self.weights(n))
    }

    fn random(&self) -> Rng {
        Rng::with_seed(self.byte() as u64)
    }

    /// Ascending places that are even, random, or crowded at one end.
    fn spread(&self, n: usize) -> Vec<f64> {
        let (kind, mut random) = (self.below(12), self.random());
        let mut share = |i: usize| match (kind, i as f64 / (n.max(2) - 1) as f64) {
            (_, end @ (0.0 | 1.0)) => end,
            (0..7, even) => even,
            (7..10, _) => random.f64(),
            (10, even) => even.powi(8),
            (_, even) => 1e-300_f64.powf(1.0 - even),
        };
        let mut x: Vec<f64> = (0..n).map(|i| self.at(share(i))).collect();
        x.sort_unstable_by(f64::total_cmp);
        x
    }

    /// Now and then makes entries awkward, or puts them on or beside their neighbours.
    fn spoiled(&self, mut values: Vec<f64>) -> Vec<f64> {
        while !values.is_empty() && self.is_wild() {
            let i = self.below(values.len());
            let before = values[i.saturating_sub(1)];
            values[i] = if self.one_in(4) { before } else { self.awkward(before) };
        }
        values
    }
}
