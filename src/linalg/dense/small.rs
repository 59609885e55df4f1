//! Square matrices whose size is known when compiling.

#![allow(clippy::needless_range_loop)]

use std::array::from_fn;

use super::vector::{add_multiple, dot};

pub type Matrix<const N: usize> = [[f64; N]; N];

/// The matrix with these entries.
#[inline(always)]
pub fn matrix<const N: usize>(entry: impl Fn(usize, usize) -> f64) -> Matrix<N> {
    let mut matrix = [[0.0; N]; N];
    for i in 0..N {
        for j in 0..N {
            matrix[i][j] = entry(i, j);
        }
    }
    matrix
}

#[inline(always)]
pub fn identity<const N: usize>() -> Matrix<N> {
    matrix(|i, j| f64::from(i == j))
}

#[inline(always)]
pub fn transpose<const N: usize>(a: &Matrix<N>) -> Matrix<N> {
    matrix(|i, j| a[j][i])
}

/// A + multiple·B.
#[inline(always)]
pub fn sum<const N: usize>(a: &Matrix<N>, multiple: f64, b: &Matrix<N>) -> Matrix<N> {
    matrix(|i, j| a[i][j] + multiple * b[i][j])
}

#[inline(always)]
pub fn product<const N: usize>(a: &Matrix<N>, b: &Matrix<N>) -> Matrix<N> {
    let mut product = [[0.0; N]; N];
    for i in 0..N {
        for j in 0..N {
            add_multiple(&mut product[i], a[i][j], &b[j]);
        }
    }
    product
}

/// The sum of the products of corresponding entries.
#[inline(always)]
pub fn inner<const N: usize>(a: &Matrix<N>, b: &Matrix<N>) -> f64 {
    let columns: [f64; N] = from_fn(|j| (0..N).map(|i| a[i][j] * b[i][j]).sum());
    columns.iter().sum()
}

/// The lower triangular L with L·Lᵀ = A, and its inverse. Not finite unless A is positive definite.
#[inline(always)]
pub fn cholesky<const N: usize>(a: &Matrix<N>) -> (Matrix<N>, Matrix<N>) {
    let (mut l, mut inverse) = ([[0.0; N]; N], identity());
    for i in 0..N {
        for j in 0..i {
            l[i][j] = (a[i][j] - dot(&l[i][..j], &l[j])) * inverse[j][j];
            let earlier = inverse[j];
            add_multiple(&mut inverse[i], -l[i][j], &earlier);
        }
        l[i][i] = (a[i][i] - dot(&l[i][..i], &l[i])).sqrt();
        let reciprocal = 1.0 / l[i][i];
        inverse[i].iter_mut().for_each(|entry| *entry *= reciprocal);
    }
    (l, inverse)
}

/// Whether a symmetric matrix is positive definite.
#[inline(always)]
pub fn is_positive<const N: usize>(mut a: Matrix<N>) -> bool {
    for j in 0..N {
        if a[j][j] <= 0.0 || a[j][j].is_nan() {
            return false;
        }
        for i in j + 1..N {
            let (multiple, pivot_row) = (a[i][j] / a[j][j], a[j]);
            add_multiple(&mut a[i], -multiple, &pivot_row);
        }
    }
    true
}
