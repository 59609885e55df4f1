//! Tensor-product splines on grids and scattered points.

mod constraints;
mod evaluation;
mod gaps;
mod grids;
mod placement;
mod published;
mod refusals;
mod scattered;
mod smoothing;

use knotfit::{Coordinates, Grid, Knots, Layout, Options, Result, Surface, Undetermined};
use knotfit_test_support::{Random, oracle};

/// Scattered points, in C's layout.
#[derive(Clone)]
struct Sample {
    dimensions: usize,
    points: Vec<f64>,
    z: Vec<f64>,
    w: Option<Vec<f64>>,
}

impl Sample {
    fn of(dimensions: usize, points: Vec<f64>, f: impl FnMut(&[f64]) -> f64) -> Self {
        Self { dimensions, z: points.chunks(dimensions).map(f).collect(), points, w: None }
    }

    /// `n` random points of the unit cube that `keep` accepts.
    fn random(
        dimensions: usize,
        n: usize,
        keep: impl Fn(&[f64]) -> bool,
        f: impl FnMut(&[f64]) -> f64,
    ) -> Self {
        let mut random = Random::new(n as u64);
        let point = || (0..dimensions).map(|_| random.uniform(0.0, 1.0)).collect::<Vec<_>>();
        let points = std::iter::repeat_with(point).filter(|point| keep(point)).take(n);
        Self::of(dimensions, points.flatten().collect(), f)
    }

    /// The nodes of a grid, in C's layout.
    fn on_grid(x: &[&[f64]], f: impl FnMut(&[f64]) -> f64) -> Self {
        let extended = |points: Vec<Vec<f64>>, x: &&[f64]| {
            points.iter().flat_map(|point| x.iter().map(|&x| [point, &[x][..]].concat())).collect()
        };
        Self::of(x.len(), x.iter().fold(vec![vec![]], extended).concat(), f)
    }

    fn noisy(mut self, noise: f64) -> Self {
        let mut random = Random::new(7);
        self.z.iter_mut().for_each(|z| *z += noise * random.normal());
        self
    }

    fn coordinates(&self) -> Coordinates<'_> {
        Coordinates::new(&self.points, self.dimensions, Layout::C).unwrap()
    }

    fn grid<'a>(&'a self, x: &'a [&'a [f64]]) -> Grid<'a> {
        Grid { x, z: &self.z, w: None, layout: Layout::C }
    }

    fn fit(&self, knots: &[&[f64]], options: &Options) -> Result<Surface> {
        Surface::lsq(&self.coordinates(), &self.z, self.w.as_deref(), &interior(knots), options)
    }

    fn fitted(&self, surface: &Surface) -> Vec<f64> {
        let mut values = vec![0.0; self.z.len()];
        surface.eval(None, &self.coordinates(), &mut values).unwrap();
        values
    }

    /// The weighted rows and right sides on the knots of a surface.
    fn equations(&self, like: &Surface) -> (Vec<Vec<f64>>, Vec<f64>) {
        let equations = self.points.chunks(self.dimensions).enumerate().map(|(i, point)| {
            let root = self.w.as_ref().map_or(1.0, |w| w[i].sqrt());
            (scaled(&dense_row(like, &[0; 6], point), root), root * self.z[i])
        });
        equations.unzip()
    }

    fn dense(&self, like: &Surface) -> oracle::Dense {
        let (rows, sides) = self.equations(like);
        oracle::least_squares(&rows, &sides)
    }
}

/// A partial derivative at a point of every product of B-splines, in C's layout.
fn dense_row(like: &Surface, derivatives: &[usize], point: &[f64]) -> Vec<f64> {
    point.iter().enumerate().fold(vec![1.0], |row, (axis, &x)| {
        let (t, order) = (like.knot_vector(axis).unwrap(), like.order(axis).unwrap());
        let factor = oracle::basis_row(t, order, derivatives[axis], x);
        row.iter().flat_map(|&entry| scaled(&factor, entry)).collect()
    })
}

/// Rows whose squares sum to the thin-plate energy of a surface on the unit box, by Gauss's
/// four-point rule on each panel.
fn energy_rows(like: &Surface) -> Vec<Vec<f64>> {
    let half = [(0.3399810435848563, 0.6521451548625461), (0.8611363115940526, 0.3478548451374538)];
    let rule = |axis: usize| {
        let pieces = like.knot_vector(axis).unwrap().windows(2).filter(|ends| ends[0] < ends[1]);
        let nodes = pieces.flat_map(|ends| {
            let (middle, radius) = (0.5 * (ends[0] + ends[1]), 0.5 * (ends[1] - ends[0]));
            half.map(|(u, w)| {
                [(middle - radius * u, radius * w), (middle + radius * u, radius * w)]
            })
        });
        nodes.flatten().collect::<Vec<(f64, f64)>>()
    };
    let (d, mut nodes, mut rows) = (like.dimensions(), vec![(vec![], 1.0)], Vec::new());
    for rule in (0..d).map(rule) {
        let extend = |(point, weight): (Vec<f64>, f64)| {
            rule.iter().map(move |(x, w)| ([&point[..], &[*x]].concat(), weight * w))
        };
        nodes = nodes.into_iter().flat_map(extend).collect();
    }
    for (point, weight) in nodes {
        for (a, b) in (0..d).flat_map(|a| (a..d).map(move |b| (a, b))) {
            let derivatives: Vec<_> =
                (0..d).map(|i| usize::from(i == a) + usize::from(i == b)).collect();
            let times: f64 = if a == b { 1.0 } else { 2.0 };
            rows.push(scaled(&dense_row(like, &derivatives, &point), (times * weight).sqrt()));
        }
    }
    rows
}

/// How far the gradient of ‖A·c − b‖² is from a combination of the rows `fixed`, relative to its
/// size. It is zero where c is the least under constraints with those rows.
fn stationarity(a: &[Vec<f64>], b: &[f64], c: &[f64], fixed: &[Vec<f64>]) -> f64 {
    let transposed = |rows: &[Vec<f64>]| -> Vec<Vec<f64>> {
        (0..c.len()).map(|j| rows.iter().map(|row| row[j]).collect()).collect()
    };
    let residuals: Vec<f64> = a.iter().zip(b).map(|(row, b)| oracle::dot(row, c) - b).collect();
    let gradient: Vec<f64> =
        transposed(a).iter().map(|column| oracle::dot(column, &residuals)).collect();
    (oracle::least_squares(&transposed(fixed), &gradient).rss / oracle::dot(&gradient, &gradient))
        .sqrt()
}

fn scaled(values: &[f64], factor: f64) -> Vec<f64> {
    values.iter().map(|value| value * factor).collect()
}

fn interior<'a>(knots: &[&'a [f64]]) -> Vec<Knots<'a>> {
    knots.iter().map(|knots| Knots::Interior(knots)).collect()
}

fn coefficients(surface: &Surface) -> Vec<f64> {
    surface.coefficients(Layout::C).unwrap()
}

fn with(undetermined: Undetermined) -> Options {
    Options::new().set_undetermined(undetermined).clone()
}

/// Options for the unit cube with these orders.
fn unit_cube(orders: &[usize]) -> Options {
    let mut options = Options::new();
    for (axis, &order) in orders.iter().enumerate() {
        options.set_axis_order(axis, order).unwrap().set_axis_domain(axis, 0.0, 1.0).unwrap();
    }
    options
}

fn wave(point: &[f64]) -> f64 {
    point.iter().enumerate().map(|(axis, x)| (2 + axis) as f64 * x).sum::<f64>().sin()
}

fn everywhere(_: &[f64]) -> bool {
    true
}
