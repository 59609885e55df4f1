//! Finding the part of a partition that holds x, in constant time unless the parts are crowded.

use crate::error::Result;
use crate::memory;

/// Equal buckets for each part. With this many, few buckets hold a second break.
const BUCKETS_PER_PART: usize = 2;

/// The parts into which ascending breaks cut the line; each holds its left end.
#[derive(Debug)]
pub(crate) struct Lookup {
    /// Where each part ends, with infinity for the last.
    ends: Vec<f64>,
    origin: f64,
    density: f64,
    last_bucket: f64,
    /// The first part that reaches into each bucket, and then the last part.
    first_part: Vec<u32>,
}

impl Lookup {
    /// The look-up for `breaks`, which is fastest if they are spread over [a, b].
    pub fn new((a, b): (f64, f64), breaks: impl Iterator<Item = f64>) -> Result<Self> {
        let ends = memory::collect(breaks.chain([f64::INFINITY]))?;
        let buckets = (BUCKETS_PER_PART * ends.len()).min(memory::MAX_LENGTH);
        let mut lookup = Self {
            origin: a,
            density: ((buckets - 1) as f64 / (b - a)).min(f64::MAX),
            last_bucket: (buckets - 1) as f64,
            first_part: memory::with_capacity(buckets + 1)?,
            ends,
        };
        for (part, &end) in lookup.ends.iter().enumerate() {
            lookup.first_part.resize(lookup.bucket(end) + 1, part as u32);
        }
        lookup.first_part.push(lookup.ends.len() as u32 - 1);
        Ok(lookup)
    }

    pub fn breaks(&self) -> &[f64] {
        &self.ends[..self.ends.len() - 1]
    }

    /// The ends of a part; the outer ones are infinite.
    #[inline(always)]
    pub fn ends(&self, part: usize) -> (f64, f64) {
        (if part == 0 { f64::NEG_INFINITY } else { self.ends[part - 1] }, self.ends[part])
    }

    /// The part that holds x. For NaN it is some part.
    #[inline(always)]
    pub fn locate(&self, x: f64) -> usize {
        self.locate_from(self.bucket(x), x).unwrap_or_default()
    }

    /// The same for an x in [a, b], where it is never `None`. It is shorter, and cannot panic.
    #[inline(always)]
    pub fn locate_within(&self, x: f64) -> Option<usize> {
        self.locate_from(nearest((x - self.origin) * self.density), x)
    }

    #[inline(always)]
    fn locate_from(&self, bucket: usize, x: f64) -> Option<usize> {
        let first = *self.first_part.get(bucket)? as usize;
        // One step without a branch is nearly always enough.
        let part = first + usize::from(x >= *self.ends.get(first)?);
        if self.ends.get(part).is_some_and(|&end| x < end) {
            return Some(part);
        }
        std::hint::cold_path();
        let last = *self.first_part.get(bucket + 1)? as usize;
        Some(first + self.ends.get(first..last)?.partition_point(|&end| end <= x))
    }

    /// Never decreases with x, which is all that `locate` relies on.
    #[inline(always)]
    fn bucket(&self, x: f64) -> usize {
        let place = (x - self.origin) * self.density;
        let place = if place < self.last_bucket { place } else { self.last_bucket };
        nearest(if place > 0.0 { place } else { 0.0 })
    }
}

/// The integer nearest a number from 0 to 2³² − 1. Adding 2⁵² leaves it in the lowest bits, which is
/// faster than a cast.
#[inline(always)]
fn nearest(place: f64) -> usize {
    (place + 1.0 / f64::EPSILON).to_bits() as u32 as usize
}
