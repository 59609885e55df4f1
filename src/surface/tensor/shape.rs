//! Where the entries of an array with several indices lie in memory.

use crate::error::Result;
use crate::memory::MAX_LENGTH;
use crate::options::MAX_DIMENSIONS;

/// One value for each possible axis, of which only the first few may be in use.
pub(crate) type PerAxis<T> = [T; MAX_DIMENSIONS];

/// The order in memory of an array with several indices.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Layout {
    /// The last index varies fastest, as in C and NumPy.
    #[default]
    C,
    /// The first index varies fastest.
    Fortran,
}

/// The lengths and strides of an array.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct ArrayShape {
    pub dimensions: usize,
    pub lengths: PerAxis<usize>,
    pub strides: PerAxis<usize>,
    /// The axes, from the slowest to the fastest.
    nesting: PerAxis<usize>,
}

impl ArrayShape {
    /// A dense array with 1 to [`MAX_DIMENSIONS`] lengths. `name` is for the message if it is
    /// too large.
    pub fn new(
        name: &str,
        lengths: impl IntoIterator<Item = usize>,
        layout: Layout,
    ) -> Result<Self> {
        let zeros = PerAxis::default();
        let mut shape = Self { dimensions: 0, lengths: zeros, strides: zeros, nesting: zeros };
        for (axis, length) in lengths.into_iter().enumerate() {
            (shape.lengths[axis], shape.nesting[axis]) = (length, axis);
            shape.dimensions += 1;
        }
        if layout == Layout::Fortran {
            shape.nesting[..shape.dimensions].reverse();
        }
        shape.packed(name)
    }

    /// A dense array of the same lengths whose axes are nested by ascending `key`.
    pub fn nested_by<K: Ord>(mut self, key: impl Fn(usize) -> K) -> Result<Self> {
        self.nesting[..self.dimensions].sort_unstable_by_key(|&axis| (key(axis), axis));
        self.packed("an array")
    }

    /// A dense array that is nested alike, with another length along one axis.
    pub fn resized(mut self, axis: usize, length: usize) -> Result<Self> {
        self.lengths[axis] = length;
        self.packed("an intermediate array")
    }

    fn packed(mut self, name: &str) -> Result<Self> {
        let mut stride = 1_usize;
        for &axis in self.nesting[..self.dimensions].iter().rev() {
            self.strides[axis] = stride;
            stride = stride.saturating_mul(self.lengths[axis]);
        }
        ensure!(
            stride <= MAX_LENGTH,
            InvalidArgument,
            "{name} would have the shape {:?}, above the limit of {MAX_LENGTH} entries",
            &self.lengths[..self.dimensions]
        );
        Ok(self)
    }

    /// The number of entries.
    pub fn len(&self) -> usize {
        self.lengths[..self.dimensions].iter().fold(1, |all, &length| length.saturating_mul(all))
    }

    /// The axes, from the slowest to the fastest.
    pub fn nesting(&self) -> &[usize] {
        &self.nesting[..self.dimensions]
    }

    /// The index along one axis of the entry at this offset in a dense array.
    pub fn index(&self, offset: usize, axis: usize) -> usize {
        offset / self.strides[axis] % self.lengths[axis]
    }

    /// For each line along `axis`, in our own order, where it starts in `other` and here. The
    /// other array has the same lengths across that axis.
    pub fn line_starts(self, axis: usize, other: Self) -> impl Iterator<Item = (usize, usize)> {
        let mut across = self;
        across.lengths[axis] = 1;
        let (mut index, mut next) = (PerAxis::<usize>::default(), (0, 0));
        (0..across.len()).map(move |_| {
            let starts = next;
            for &a in across.nesting().iter().rev() {
                if index[a] + 1 < across.lengths[a] {
                    next = (next.0 + other.strides[a], next.1 + self.strides[a]);
                    index[a] += 1;
                    break;
                }
                next = (next.0 - index[a] * other.strides[a], next.1 - index[a] * self.strides[a]);
                index[a] = 0;
            }
            starts
        })
    }
}
