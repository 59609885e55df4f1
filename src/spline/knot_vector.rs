//! Validated knot vectors.

use super::SplineView;
use crate::error::{Error, Num, Result, finite_input, finite_result};
use crate::memory;

/// The highest order (degree + 1) of a spline.
pub const MAX_ORDER: usize = 32;

/// Refuses an order outside 1 to [`MAX_ORDER`].
pub(crate) fn check_order(order: usize) -> Result<()> {
    ensure!(
        (1..=MAX_ORDER).contains(&order),
        InvalidArgument,
        "order is {order}; it is the degree plus one, from 1 to {MAX_ORDER}"
    );
    Ok(())
}

/// The knots that cut a domain into equal intervals.
pub(crate) fn equal_knots((a, b): (f64, f64), intervals: usize) -> Result<Vec<f64>> {
    memory::collect((1..intervals).map(|i| a + (b - a) * (i as f64 / intervals as f64)))
}

/// Finite knots t₀ ≤ t₁ ≤ … for B-splines of order k, none repeated more than k times, with a
/// domain [t(k−1), t(n)] of positive width; n is the number of B-splines.
///
/// **Interval i** runs from t(i+k−1) to t(i+k), and B-splines i to i + k − 1 live on it. It
/// is empty where a knot repeats. Interior knot j separates intervals j and j + 1.
#[derive(Debug, PartialEq)]
pub(crate) struct KnotVector {
    order: usize,
    t: Vec<f64>,
}

impl KnotVector {
    /// The caller's whole knot vector, whose end knots need not coincide.
    pub fn new(order: usize, t: &[f64]) -> Result<Self> {
        check_order(order)?;
        ensure!(
            t.len() >= 2 * order,
            InvalidKnots,
            "knot_vector has {} entries; order {order} needs at least {}, the end knots included",
            t.len(),
            2 * order
        );
        finite_input("knot_vector", t, Error::InvalidKnots)?;
        if let Some(i) = (1..t.len()).find(|&i| t[i] < t[i - 1]) {
            bail!(
                InvalidKnots,
                "knot_vector[{i}] = {} is below the {} before it; a knot vector must ascend",
                Num(t[i]),
                Num(t[i - 1])
            );
        }
        check_multiplicity(order, t, "knot_vector", t)?;
        let end = t.len() - order;
        ensure!(
            t[order - 1] < t[end],
            InvalidKnots,
            "the domain, from knot_vector[{}] to knot_vector[{end}] = {}, has no width",
            order - 1,
            Num(t[end])
        );
        ensure!(
            (t[t.len() - 1] - t[0]).is_finite(),
            InvalidKnots,
            "the range of knot_vector overflows a double; rescale x"
        );
        Ok(Self { order, t: memory::copy(t)? })
    }

    /// Knots that were computed so as to keep the invariants.
    pub fn trusted(order: usize, t: Vec<f64>) -> Self {
        debug_assert!(t.len() >= 2 * order && t.is_sorted());
        Self { order, t }
    }

    /// The caller's interior `knots`, in any order, between `order` copies of each end.
    pub fn clamped(order: usize, (a, b): (f64, f64), knots: &[f64]) -> Result<Self> {
        Self::joined(order, &[a; MAX_ORDER][..order], knots, &[b; MAX_ORDER][..order])
    }

    /// These knots and more of the caller's inside the domain, in any order.
    pub fn with_more(&self, knots: &[f64]) -> Result<Self> {
        let (head, tail) = self.t.split_at(self.dimension());
        Self::joined(self.order, head, knots, tail)
    }

    /// The caller's `knots` among those of `head`, and then the last `order` knots.
    fn joined(order: usize, head: &[f64], knots: &[f64], tail: &[f64]) -> Result<Self> {
        let (a, b) = (head[order - 1], tail[0]);
        finite_input("knots", knots, Error::InvalidKnots)?;
        if let Some(i) = knots.iter().position(|&knot| knot <= a || knot >= b) {
            return Err(not_interior(&format!("knots[{i}]"), knots[i], (a, b)));
        }
        let mut t = memory::with_capacity(head.len() + knots.len() + order)?;
        t.extend_from_slice(head);
        t.extend_from_slice(knots);
        t[order..].sort_unstable_by(f64::total_cmp);
        t.extend_from_slice(tail);
        check_multiplicity(order, &t, "knots", knots)?;
        Ok(Self { order, t })
    }

    /// The same domain and interior knots, with outer knots that repeat them a period away.
    pub fn periodic(&self) -> Result<Self> {
        let (mut t, (a, b)) = (memory::copy(&self.t)?, self.domain());
        let (first, last, period) = (self.order - 1, self.dimension(), self.intervals());
        for j in 1..self.order {
            t[first - j] = a - (b - t[first - j + period]);
            t[last + j] = b + (t[last + j - period] - a);
        }
        finite_result("the knots of the next period", &[t[t.len() - 1] - t[0]])?;
        Ok(Self { order: self.order, t })
    }

    /// The spline with these coefficients, one for each B-spline.
    pub fn view<'a>(&'a self, coefficients: &'a [f64]) -> SplineView<'a> {
        SplineView::of_parts(self.order, &self.t, coefficients)
    }

    /// Checks a place to which a knot is to be moved.
    pub fn check_position(&self, position: f64) -> Result<()> {
        let (a, b) = self.domain();
        ensure!(position.is_finite(), InvalidKnots, "position is {position}; it must be finite");
        if position <= a || position >= b {
            return Err(not_interior("position", position, (a, b)));
        }
        Ok(())
    }

    /// Replaces a run of interior knots by others that keep the invariants.
    pub fn splice(&mut self, old: std::ops::Range<usize>, new: &[f64]) -> Result<()> {
        memory::reserve(&mut self.t, new.len().saturating_sub(old.len()))?;
        self.t.splice(old.start + self.order..old.end + self.order, new.iter().copied());
        Ok(())
    }

    pub fn try_clone(&self) -> Result<Self> {
        Ok(Self { order: self.order, t: memory::copy(&self.t)? })
    }

    pub fn order(&self) -> usize {
        self.order
    }

    /// Every knot, the ends included.
    pub fn all(&self) -> &[f64] {
        &self.t
    }

    /// The interior knots, ascending.
    pub fn interior(&self) -> &[f64] {
        &self.t[self.order..self.dimension()]
    }

    /// The number of B-splines.
    pub fn dimension(&self) -> usize {
        self.t.len() - self.order
    }

    pub fn domain(&self) -> (f64, f64) {
        (self.t[self.order - 1], self.t[self.dimension()])
    }

    /// The number of intervals, empty ones included.
    pub fn intervals(&self) -> usize {
        self.dimension() - self.order + 1
    }

    /// The ends of interval i.
    pub fn ends(&self, i: usize) -> (f64, f64) {
        (self.t[i + self.order - 1], self.t[i + self.order])
    }

    /// The intervals of positive width: the polynomial pieces.
    pub fn pieces(&self) -> impl DoubleEndedIterator<Item = usize> + Clone {
        (0..self.intervals()).filter(|&i| self.ends(i).0 < self.ends(i).1)
    }

    /// The 2k knots that the B-splines of interval i rest on, as [`super::basis`] takes them.
    pub fn around(&self, i: usize) -> &[f64] {
        &self.t[i..i + 2 * self.order]
    }

    /// As [`Self::locate`] for an x in the domain, in time for the distance from piece `near`.
    #[inline(always)]
    pub fn walk(&self, mut near: usize, x: f64) -> usize {
        let (breaks, end) = (&self.t[self.order - 1..], self.domain().1);
        while x < breaks[near] {
            near -= 1;
        }
        while breaks[near + 1] <= x && breaks[near + 1] < end {
            near += 1;
        }
        near
    }

    /// The piece that holds x: the one to the right at a knot, the nearest one outside the
    /// domain and at its right end.
    pub fn locate(&self, x: f64) -> usize {
        locate(self.order, &self.t, x)
    }
}

/// [`KnotVector::locate`] for borrowed knots of order k. It has no branch that points in no
/// order would mispredict.
#[inline(always)]
pub(crate) fn locate(k: usize, t: &[f64], x: f64) -> usize {
    let x = x.max(t[k - 1]).min(t[t.len() - k].next_down());
    let mut rest = t.len() + 1 - 2 * k;
    let mut piece = 0;
    while rest > 1 {
        let middle = piece + rest / 2;
        piece = std::hint::select_unpredictable(t[k - 1 + middle] <= x, middle, piece);
        rest -= rest / 2;
    }
    piece
}

/// Refuses a value that the ascending `t` holds more than `order` times. It came from `given`,
/// the argument called `name`.
fn check_multiplicity(order: usize, t: &[f64], name: &str, given: &[f64]) -> Result<()> {
    let Some(run) = t.windows(order + 1).find(|run| run[0] == run[order]) else { return Ok(()) };
    let i = given.iter().position(|&knot| knot == run[0]).unwrap_or_default();
    let times = t.iter().filter(|&&knot| knot == run[0]).count();
    bail!(
        InvalidKnots,
        "{name}[{i}] = {} is repeated {times} times; order {order} allows at most {order}",
        Num(run[0])
    )
}

fn not_interior(name: &str, knot: f64, (a, b): (f64, f64)) -> Error {
    let place = if knot == a || knot == b { "on the boundary of" } else { "outside" };
    Error::InvalidKnots(format!(
        "{name} = {} is {place} the domain [{}, {}]; knots are interior, so leave out the ends",
        Num(knot),
        Num(a),
        Num(b)
    ))
}
