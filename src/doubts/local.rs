//! Least squares on a few neighbouring points, one term at a time.

use crate::error::Result;
use crate::linalg::{add_multiple, dot};
use crate::memory;

/// A term that keeps less than this share of its square is a combination of the earlier ones.
const DEPENDENT: f64 = 1e-12;

/// Weighted values, less their components along the terms so far. If the values are those terms
/// plus independent normal noise, then so is each later component: independent, of the same size.
pub(super) struct LocalFit {
    rest: Vec<f64>,
    /// The terms, made orthonormal, one after another.
    terms: Vec<f64>,
}

impl LocalFit {
    pub fn new(values: impl Iterator<Item = f64>) -> Result<Self> {
        let rest = memory::collect(values)?;
        Ok(Self { terms: memory::with_capacity(rest.len() * (rest.len() + 1))?, rest })
    }

    /// Takes out a term, and gives the component along it, unless it adds nothing. `entry(i, p)`
    /// is its value at point i, where the latest orthonormal term is p.
    pub fn remove(&mut self, entry: impl Fn(usize, f64) -> f64) -> Option<f64> {
        let (n, start) = (self.rest.len(), self.terms.len());
        for i in 0..n {
            self.terms.push(entry(i, if start == 0 { 0.0 } else { self.terms[start - n + i] }));
        }
        let (earlier, term) = self.terms.split_at_mut(start);
        let before = dot(term, term);
        earlier.chunks_exact(n).rev().for_each(|q| add_multiple(term, -dot(q, term), q));
        let square = dot(term, term);
        if !(square.is_normal() && square > DEPENDENT * before && start < n * n) {
            self.terms.truncate(start);
            return None;
        }
        let factor = square.sqrt().recip();
        term.iter_mut().for_each(|entry| *entry *= factor);
        let component = dot(term, &self.rest);
        add_multiple(&mut self.rest, -component, term);
        Some(component)
    }

    /// The latest orthonormal term.
    pub fn latest(&self) -> &[f64] {
        &self.terms[self.terms.len().saturating_sub(self.rest.len())..]
    }

    /// The degrees of freedom that are left.
    pub fn freedom(&self) -> f64 {
        (self.rest.len() - self.terms.len() / self.rest.len()) as f64
    }

    /// The standard deviation that the rest implies.
    pub fn deviation(&self) -> f64 {
        (dot(&self.rest, &self.rest) / self.freedom().max(1.0)).sqrt()
    }
}
