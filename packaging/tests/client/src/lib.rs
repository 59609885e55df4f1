//! A shared library of somebody else's that uses knotfit.

use knotfit::{Fit, Options};

/// Fits a cubic spline to points that lie on one.
#[unsafe(no_mangle)]
pub extern "C" fn client_works() -> bool {
    let truth = |x: f64| 2.0 - x + (x - 1.0).max(0.0).powi(3);
    let x: Vec<f64> = (0..21).map(|i| f64::from(i) / 10.0).collect();
    let y: Vec<f64> = x.iter().copied().map(truth).collect();
    let fit = Fit::new(&x, &y, None, &[1.0], &Options::new()).unwrap();
    (fit.spline().unwrap().value(1.55).unwrap() - truth(1.55)).abs() < 1e-12
}
