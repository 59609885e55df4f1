//! Slow, dense and obvious: B-splines from their recursive definition, least squares by SVD.

use faer::Mat;

/// Singular values below this share of the largest count as zero.
const RANK_THRESHOLD: f64 = 1e-13;

/// The knot vector with `order` copies of each end.
pub fn knot_vector(order: usize, (a, b): (f64, f64), knots: &[f64]) -> Vec<f64> {
    let mut t = [vec![a; order], knots.to_vec(), vec![b; order]].concat();
    t.sort_by(f64::total_cmp);
    t
}

/// A derivative at x of every B-spline of this order on `t`: from the right, but from the left
/// at the right end of the domain.
pub fn basis_row(t: &[f64], order: usize, derivative: usize, x: f64) -> Vec<f64> {
    let at_end = x == t[t.len() - order];
    let holds = |ends: &[f64]| {
        if at_end { ends[0] < x && x <= ends[1] } else { ends[0] <= x && x < ends[1] }
    };
    let mut row: Vec<f64> =
        t.windows(2).map(|ends| f64::from(holds(ends) && derivative < order)).collect();
    for degree in 1..order {
        let over = |i: usize| if row[i] == 0.0 { 0.0 } else { row[i] / (t[i + degree] - t[i]) };
        let raise = |i: usize| match degree + derivative < order {
            true => (x - t[i]) * over(i) + (t[i + degree + 1] - x) * over(i + 1),
            false => degree as f64 * (over(i) - over(i + 1)),
        };
        row = (0..row.len() - 1).map(raise).collect();
    }
    row
}

/// The dot product.
pub fn dot(a: &[f64], b: &[f64]) -> f64 {
    a.iter().zip(b).map(|(a, b)| a * b).sum()
}

/// A dense least-squares solution.
pub struct Dense {
    /// The solution of least norm.
    pub solution: Vec<f64>,
    /// The sum of its squared residuals.
    pub rss: f64,
    /// The numerical rank.
    pub rank: usize,
    /// Descending.
    pub singular_values: Vec<f64>,
}

/// Minimises ‖A·c − b‖ for the matrix with these rows.
pub fn least_squares(rows: &[Vec<f64>], b: &[f64]) -> Dense {
    let svd = Mat::from_fn(rows.len(), rows[0].len(), |i, j| rows[i][j]).thin_svd().unwrap();
    let singular_values: Vec<f64> = svd.S().column_vector().iter().copied().collect();
    let rank = singular_values.partition_point(|&s| s > RANK_THRESHOLD * singular_values[0]);
    let residuals =
        |c: &[f64]| rows.iter().zip(b).map(|(row, b)| b - dot(row, c)).collect::<Vec<_>>();
    let mut solution = vec![0.0; rows[0].len()];
    // The second pass solves for the error of the first.
    for _ in 0..2 {
        let rest = residuals(&solution);
        for (j, singular_value) in singular_values[..rank].iter().enumerate() {
            let along: f64 = svd.U().col(j).iter().zip(&rest).map(|(u, r)| u * r).sum();
            solution
                .iter_mut()
                .zip(svd.V().col(j).iter())
                .for_each(|(c, v)| *c += along / singular_value * v);
        }
    }
    let rest = residuals(&solution);
    Dense { rss: dot(&rest, &rest), solution, rank, singular_values }
}

/// The weighted least-squares spline of this order on the knot vector `t`.
pub fn fit(t: &[f64], order: usize, x: &[f64], y: &[f64], w: Option<&[f64]>) -> Dense {
    let root = |i: usize| w.map_or(1.0, |w| w[i].sqrt());
    // Householder's method wants the heavy rows first.
    let mut used: Vec<usize> = (0..x.len()).filter(|&i| root(i) > 0.0).collect();
    used.sort_by(|&i, &j| root(j).total_cmp(&root(i)));
    let row = |&i: &usize| basis_row(t, order, 0, x[i]).iter().map(|b| b * root(i)).collect();
    let b: Vec<f64> = used.iter().map(|&i| y[i] * root(i)).collect();
    least_squares(&used.iter().map(row).collect::<Vec<_>>(), &b)
}
