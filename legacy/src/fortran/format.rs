//! Fortran's F and E edit descriptors.

/// `value` under Fw.d.
pub fn f(value: f64, width: usize, decimals: usize) -> String {
    field(format!("{value:.decimals$}"), width)
}

/// `value` under Ew.d: a fraction from 0.1 to 1, and an exponent.
pub fn e(value: f64, width: usize, digits: usize) -> String {
    let scientific = format!("{:.*e}", digits - 1, value.abs());
    let Some((mantissa, exponent)) = scientific.split_once('e') else {
        return field(value.to_string(), width);
    };
    let exponent = exponent.parse::<i32>().unwrap_or(0) + i32::from(value != 0.0);
    let sign = if value.is_sign_negative() { "-" } else { "" };
    // A third digit of the exponent takes the place of the letter.
    let letter = if exponent.abs() < 100 { "E" } else { "" };
    field(format!("{sign}0.{}{letter}{exponent:+03}", mantissa.replace('.', "")), width)
}

/// Text at the right of its field, or stars if it does not fit.
fn field(text: String, width: usize) -> String {
    if text.len() > width { "*".repeat(width) } else { format!("{text:>width$}") }
}
