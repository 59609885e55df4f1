//! The zero of a function of one variable between two points at which its signs differ.

/// Bisection alone would exhaust a double's digits several times over in this many steps.
const MOST_STEPS: usize = 200;

/// Narrows a bracket, given as two (x, f(x)) of opposite signs, to a width of `tolerance`, and
/// returns the end at which f is smaller. Chandrupatla's method: inverse quadratic
/// interpolation where the last three points make it safe, and bisection elsewhere.
pub(crate) fn zero_between<E>(
    (mut a, mut fa): (f64, f64),
    (mut b, mut fb): (f64, f64),
    tolerance: f64,
    mut f: impl FnMut(f64) -> Result<f64, E>,
) -> Result<f64, E> {
    let mut share = 0.5;
    for _ in 0..MOST_STEPS {
        let least_share = 0.5 * tolerance / (b - a).abs();
        if least_share >= 0.5 || fa == 0.0 {
            break;
        }
        let x = a + (b - a) * f64::min(f64::max(share, least_share), 1.0 - least_share);
        let fx = f(x)?;
        let (c, fc) = if (fx < 0.0) == (fa < 0.0) { (a, fa) } else { (b, fb) };
        if c == b {
            (b, fb) = (a, fa);
        }
        (a, fa) = (x, fx);
        let (along, up) = ((a - b) / (c - b), (fa - fb) / (fc - fb));
        share = match up * up < along && (1.0 - up) * (1.0 - up) < 1.0 - along {
            true => {
                fa / (fb - fa) * fc / (fb - fc)
                    + (c - a) / (b - a) * fa / (fc - fa) * fb / (fc - fb)
            }
            false => 0.5,
        };
    }
    Ok(if fa.abs() <= fb.abs() { a } else { b })
}
