//! Rows of a least-squares problem on the k polynomials of one interval.

use crate::error::Result;
use crate::memory;

/// The right sides in the rows of a summary: one for each y.
pub(crate) const SIDES: usize = 1;

/// Rows one after another, each of `order` entries on a basis and then [`SIDES`] right sides.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Rows<S> {
    order: usize,
    entries: S,
}

impl Rows<Vec<f64>> {
    /// Room for the rows of any summary of this order.
    pub fn buffer(order: usize) -> Result<Self> {
        Ok(Self::new(order, memory::zeros(order * (order + SIDES))?))
    }
}

impl<S: AsRef<[f64]>> Rows<S> {
    #[inline(always)]
    pub fn new(order: usize, entries: S) -> Self {
        Self { order, entries }
    }

    /// The length of a row with its right sides.
    #[inline(always)]
    pub fn stride(&self) -> usize {
        self.order + SIDES
    }

    #[inline(always)]
    pub fn entries(&self) -> &[f64] {
        self.entries.as_ref()
    }

    /// Each row's entries on the basis, and its right sides.
    #[inline(always)]
    pub fn iter(&self) -> impl Iterator<Item = (&[f64], &[f64])> + Clone {
        self.entries().chunks_exact(self.stride()).map(|row| row.split_at(self.order))
    }
}

impl<S: AsRef<[f64]> + AsMut<[f64]>> Rows<S> {
    #[inline(always)]
    pub fn entries_mut(&mut self) -> &mut [f64] {
        self.entries.as_mut()
    }

    #[inline(always)]
    pub fn iter_mut(&mut self) -> impl Iterator<Item = (&mut [f64], &mut [f64])> {
        let (order, stride) = (self.order, self.stride());
        self.entries_mut().chunks_exact_mut(stride).map(move |row| row.split_at_mut(order))
    }

    /// The first `count` rows. `order` is their own, spelt out so that it can be a constant.
    #[inline(always)]
    pub fn first(&mut self, count: usize, order: usize) -> Rows<&mut [f64]> {
        Rows::new(order, &mut self.entries_mut()[..count * (order + SIDES)])
    }

    /// Reverses the basis, as a mirror image of x would.
    pub fn mirror(&mut self) {
        self.iter_mut().for_each(|(basis, _)| basis.reverse());
    }
}
