//! The saved format. The samples of version 1 must open in every release.

use knotfit::{Error, Extrapolation, Spline, Surface, components_from_json, components_to_json};

/// x², continued by its tangents; a closed path; and x + y².
const SPLINE: &str = include_str!("../data/saved-v1/spline.json");
const COMPONENTS: &str = include_str!("../data/saved-v1/components.json");
const SURFACE: &str = include_str!("../data/saved-v1/surface.json");

#[test]
fn version_1_opens_and_is_what_is_written() {
    let square = Spline::from_json(SPLINE).unwrap();
    assert!((square.value(3.0).unwrap() - 9.0).abs() < 1e-13);
    assert!((square.value(5.0).unwrap() - 24.0).abs() < 1e-13);
    assert_eq!(square.to_json().unwrap(), SPLINE);

    let path = components_from_json(COMPONENTS).unwrap();
    assert_eq!((path[0].value(1.25), path[1].value(2.0)), (Ok(0.5), Ok(0.1)));
    assert_eq!(components_to_json(&path).unwrap(), COMPONENTS);
    let mixed = [path[0].clone(), path[1].with_extrapolation(Extrapolation::Zero)];
    assert!(components_to_json(&mixed).is_err());
    assert!(components_to_json(&[path[0].clone(), square]).is_err());

    let surface = Surface::from_json(SURFACE).unwrap();
    assert!((surface.value(&[0.25, 1.5]).unwrap() - 2.5).abs() < 1e-13);
    assert!(matches!(surface.value(&[0.25, 2.5]), Err(Error::OutOfDomain(_))));
    assert_eq!(surface.to_json().unwrap(), SURFACE);
}

#[test]
fn every_bit_comes_back() {
    let spread = (0..3000_u64).map(|i| f64::from_bits(i.wrapping_mul(0x9E37_79B9_7F4A_7C15)));
    let c: Vec<f64> = spread.filter(|c| c.is_finite()).chain([-0.0, 5e-324, f64::MAX]).collect();
    let t: Vec<f64> = (0..=c.len()).map(|i| i as f64 / 7.0).collect();
    let back = Spline::from_json(Spline::new(1, &t, &c).unwrap().to_json().unwrap()).unwrap();
    assert!(back.coefficients().iter().map(|c| c.to_bits()).eq(c.iter().map(|c| c.to_bits())));
    assert_eq!(back.knot_vector(), t);
}

#[test]
fn a_text_opens_after_other_tools() {
    let noted = SPLINE.replacen('{', r#"{"note": {"by": ["é😀\n", null, true, 1e999]},"#, 1);
    let mut lines: Vec<_> = SPLINE.lines().map(|line| line.trim_end_matches(',')).collect();
    lines.retain(|line| line.contains(':'));
    lines.reverse();
    let mut forms = vec![
        SPLINE.replace('\n', "\r\n").into_bytes(),
        SPLINE.replace([' ', '\n'], "").replace(".0", "").into_bytes(),
        SPLINE.replace(": 3", ": 3.0").replace("16.0", "1.6E+1").into_bytes(),
        format!("{{{}}}\0", lines.join(",\t")).into_bytes(),
        [b"{\"unit\": \"\xB0C\",", &SPLINE.as_bytes()[1..]].concat(),
    ];
    for text in [format!("\u{FEFF}{noted}"), noted] {
        forms.push(text.encode_utf16().flat_map(u16::to_le_bytes).collect());
        forms.push(text.encode_utf16().flat_map(u16::to_be_bytes).collect());
        forms.push(text.chars().map(u32::from).flat_map(u32::to_le_bytes).collect());
        forms.push(text.chars().map(u32::from).flat_map(u32::to_be_bytes).collect());
        forms.push(text.into_bytes());
    }
    for (i, form) in forms.iter().enumerate() {
        assert_eq!(Spline::from_json(form).and_then(|s| s.to_json()).as_deref(), Ok(SPLINE), "{i}");
    }
}

#[test]
fn a_refusal_names_its_cause() {
    let deep = format!("{{\"extra\": {}", "[".repeat(1_000_000));
    let cases = [
        (String::new(), "empty"),
        (deep, "nested"),
        ("[1, 2]".into(), "not knotfit's"),
        (SPLINE.repeat(2), "line 10"),
        (SURFACE.into(), "holds a \"surface\""),
        (COMPONENTS.into(), "2 components"),
        (SPLINE.replace(": 1,", ": 2,").replace("order", "degree"), "later release"),
        (SPLINE.replace("\"order\": 3,", ""), "lacks the key \"order\""),
        (SPLINE.replace(": 3,", ": 3, \"order\": 2,"), "twice"),
        (SPLINE.replace(": 3,", ": 3.5,"), "whole number"),
        (SPLINE.replace("linear", "mirror"), "\"mirror\""),
        (SPLINE.replace("16.0", "null"), "coefficients[3] must be a number"),
        (SPLINE.replace("16.0", "1e999"), "coefficients[3] is inf"),
        (SPLINE.replace("16.0", "16,0,0,0"), "7 coefficients"),
        (SPLINE.replace("1.0", "5.0"), "must ascend"),
    ];
    for (text, words) in cases {
        let found = Spline::from_json(text);
        assert!(matches!(&found, Err(Error::InvalidFormat(m)) if m.contains(words)), "{found:?}");
    }
    for end in 0..SPLINE.trim_end().len() {
        assert!(matches!(Spline::from_json(&SPLINE[..end]), Err(Error::InvalidFormat(_))), "{end}");
    }
}
