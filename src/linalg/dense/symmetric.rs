//! Symmetric matrices of any size, row by row.

/// Inverts a positive definite matrix of size n in place, and says whether it was one.
pub(crate) fn invert(matrix: &mut [f64], n: usize) -> bool {
    for j in 0..n {
        let (above, rest) = matrix.split_at_mut(j * n);
        let (own, below) = rest.split_at_mut(n);
        let pivot = std::mem::replace(&mut own[j], 1.0);
        if !(pivot > 0.0 && pivot.is_finite()) {
            return false;
        }
        own.iter_mut().for_each(|entry| *entry /= pivot);
        for row in above.chunks_exact_mut(n).chain(below.chunks_exact_mut(n)) {
            let multiple = std::mem::take(&mut row[j]);
            super::add_multiple(row, -multiple, own);
        }
    }
    true
}
