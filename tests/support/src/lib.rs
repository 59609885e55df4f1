//! What the tests share: data, seeded random numbers, comparisons and a dense oracle.
//! None of it uses knotfit.

pub mod allocator;
pub mod oracle;

use std::fmt::Debug;

/// The columns of a two-column CSV file under `tests/data`.
pub fn read_points(name: &str) -> (Vec<f64>, Vec<f64>) {
    let path = format!("{}/../data/{name}", env!("CARGO_MANIFEST_DIR"));
    let text = std::fs::read_to_string(&path).unwrap_or_else(|error| panic!("{path}: {error}"));
    let number = |field: &str| field.trim().parse::<f64>().unwrap();
    let pairs = text.lines().skip(1).map(|line| line.split_once(',').unwrap());
    pairs.map(|(x, y)| (number(x), number(y))).unzip()
}

/// The titanium heat data of de Boor and Rice (1968).
pub fn titanium() -> (Vec<f64>, Vec<f64>) {
    read_points("titanium.csv")
}

/// `n` evenly spaced points from a to b.
pub fn linspace(a: f64, b: f64, n: usize) -> Vec<f64> {
    (0..n).map(|i| if i + 1 == n { b } else { a + (b - a) * i as f64 / (n - 1) as f64 }).collect()
}

/// `n` evenly spaced knots strictly between a and b.
pub fn even_knots(a: f64, b: f64, n: usize) -> Vec<f64> {
    linspace(a, b, n + 2)[1..=n].to_vec()
}

/// Seeded random numbers.
pub struct Random(fastrand::Rng);

impl Random {
    /// The sequence with this seed.
    pub fn new(seed: u64) -> Self {
        Self(fastrand::Rng::with_seed(seed))
    }

    /// Uniform on [a, b).
    pub fn uniform(&mut self, a: f64, b: f64) -> f64 {
        a + (b - a) * self.0.f64()
    }

    /// Standard normal.
    pub fn normal(&mut self) -> f64 {
        (-2.0 * (1.0 - self.0.f64()).ln()).sqrt() * (std::f64::consts::TAU * self.0.f64()).cos()
    }

    /// A whole number below `bound`.
    pub fn below(&mut self, bound: usize) -> usize {
        self.0.usize(..bound)
    }

    /// `n` uniform numbers, ascending.
    pub fn sorted(&mut self, a: f64, b: f64, n: usize) -> Vec<f64> {
        let mut values: Vec<f64> = (0..n).map(|_| self.uniform(a, b)).collect();
        values.sort_by(f64::total_cmp);
        values
    }

    /// Puts the values in a random order.
    pub fn shuffle<T>(&mut self, values: &mut [T]) {
        self.0.shuffle(values);
    }
}

/// Asserts an absolute difference of at most `tolerance`.
#[track_caller]
pub fn assert_close(found: f64, expected: f64, tolerance: f64) {
    let difference = (found - expected).abs();
    assert!(
        difference <= tolerance,
        "found {found:e}, expected {expected:e}: off by {difference:e}"
    );
}

/// Asserts equal lengths, and absolute differences of at most `tolerance`.
#[track_caller]
pub fn assert_all_close(found: &[f64], expected: &[f64], tolerance: f64) {
    assert_eq!(found.len(), expected.len(), "lengths differ");
    for (i, (found, expected)) in found.iter().zip(expected).enumerate() {
        let difference = (found - expected).abs();
        assert!(
            difference <= tolerance,
            "[{i}]: found {found:e}, expected {expected:e}: off by {difference:e}"
        );
    }
}

/// Asserts a failure whose kind and message, as `Debug` prints them, hold all these words.
#[track_caller]
pub fn assert_fails<T, E: Debug>(result: Result<T, E>, words: &[&str]) {
    let Err(error) = result else { panic!("succeeded, but should have failed with {words:?}") };
    let text = format!("{error:?}");
    assert!(words.iter().all(|word| text.contains(word)), "{text} lacks one of {words:?}");
}
