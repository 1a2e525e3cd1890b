use super::*;
use crate::design::quantity;

fn from_fields(diameter: &str, tolerance: &str) -> Result<[f64; 2], String> {
    let diameter_mm = quantity::parse(diameter, "mm").ok();
    Target::from_diameter_and_tolerance([diameter, tolerance], diameter_mm, Units::Metric)
        .map(Target::limits_mm)
}

#[test]
fn reads_what_a_drawing_says() {
    let cases = [
        ("38 H9", [38.0, 38.062]),
        ("Ø38h7", [38.0, 38.025]),
        ("Φ38H9", [38.0, 38.062]),
        ("∅38 H9", [38.0, 38.062]),
        ("３８Ｈ９", [38.0, 38.062]),
        ("38,000 mm H12", [38.0, 38.25]),
        ("38mmH9", [38.0, 38.062]),
        ("38 H13", [38.0, 38.39]),
        ("38 JS7", [37.9875, 38.0125]),
        ("38 H9 (+0.062/0)", [38.0, 38.062]),
        ("38 H9 (38.000-38.062)", [38.0, 38.062]),
        ("1.5\" H11", [38.1, 38.26]),
        ("1.5″ H9", [38.1, 38.162]),
        ("1.5 H9 in", [38.1, 38.162]),
        ("1 1/2\" H9", [38.1, 38.162]),
        ("1-1/2 in. H9", [38.1, 38.162]),
        ("38 ±0.020", [37.98, 38.02]),
        ("38 +/-0,02", [37.98, 38.02]),
        ("38 +-0.02", [37.98, 38.02]),
        ("38 ± 20 µm", [37.98, 38.02]),
        ("38 +50/-10 um", [37.99, 38.05]),
        ("38 mm ±0.001 in", [37.9746, 38.0254]),
        ("38 ±0.001 in", [37.9746, 38.0254]),
        ("38 - 0.001 in", [37.9746, 38.0]),
        ("38 0/50 µm", [38.0, 38.05]),
        ("1.5 ±0.001 in", [38.0746, 38.1254]),
        ("1.5in ±0.02mm", [38.08, 38.12]),
        ("3/4 in ±.001", [19.0246, 19.0754]),
        ("¾\" +2 thou", [19.05, 19.1008]),
        ("38 +0.05/-0.01", [37.99, 38.05]),
        ("38 +0.05 -0.01", [37.99, 38.05]),
        ("38+0,05−0,01", [37.99, 38.05]),
        ("38 +0.05, -0.01", [37.99, 38.05]),
        ("38 -0.01/+0.05", [37.99, 38.05]),
        ("38 -0.01/-0.05", [37.95, 37.99]),
        ("38 +0.05 +0.01", [38.01, 38.05]),
        ("38 0/+0.05", [38.0, 38.05]),
        ("38 -0/+0.05", [38.0, 38.05]),
        ("38 0/-0.05", [37.95, 38.0]),
        ("38 0 -0.05", [37.95, 38.0]),
        ("38 +0,05", [38.0, 38.05]),
        ("38 -0.05", [37.95, 38.0]),
        ("38-0.05", [37.95, 38.0]),
        ("38.05 to 38.000", [38.0, 38.05]),
        ("38..38.05", [38.0, 38.05]),
        ("38.05/38.00", [38.0, 38.05]),
        ("38 – 38.05 mm", [38.0, 38.05]),
        ("1.500-1.502 in", [38.1, 38.1508]),
    ];
    for (text, limits_mm) in cases {
        let target = Target::parse(text, Units::Metric).unwrap_or_else(|error| panic!("{error}"));
        assert_eq!(target.limits_mm(), limits_mm, "{text}");
        assert_eq!(Target::parse(&target.text(Units::Metric), Units::Inch), Ok(target), "{text}");
        assert_eq!(from_fields(text, ""), Ok(limits_mm), "{text}");

        let in_inches = Target::converted_text(text, Units::Metric, Units::Inch);
        let converted =
            Target::parse(&in_inches, Units::Inch).unwrap_or_else(|error| panic!("{text}: {error}"));
        for (end_mm, expected_mm) in converted.limits_mm().into_iter().zip(limits_mm) {
            assert!((end_mm - expected_mm).abs() < 2e-5, "{text} became {in_inches}");
        }
    }
    assert_eq!(Target::parse("1.5 H9", Units::Inch).unwrap().nominal_mm(), 38.1);
    assert_eq!(Target::parse("1.5 ±20 µm", Units::Inch).unwrap().limits_mm(), [38.08, 38.12]);
}

#[test]
fn refuses_by_name() {
    let cases = [
        ("38", "no target"),
        ("3/4 in", "no target"),
        ("3/4", "in inches"),
        ("H9", "no target"),
        ("38 K7", "no target"),
        ("38 M7", "no target"),
        ("38 0.05", "no target"),
        ("38 0-0.05", "no target"),
        ("38 H9/h6", "no target"),
        ("38 +0.05 -0.01 +0.02", "no target"),
        ("38 H6", "grade 6"),
        ("38 H9 (+0.025/0)", "keep one"),
        ("38 to 38", "upper limit"),
        ("0 H9", "out of range"),
        ("38 +60/61", "far from"),
        ("38 ±20", "far from"),
    ];
    for (text, cause) in cases {
        let error = Target::parse(text, Units::Metric).unwrap_err();
        assert!(error.contains(cause), "{text}: {error}");
    }
}

#[test]
fn a_diameter_and_its_tolerance_must_agree() {
    let agreeing = [
        ("38", "", [38.0, 38.062]),
        ("38 H7", "", [38.0, 38.025]),
        ("38 H9", "H9", [38.0, 38.062]),
        ("38", "38 H7", [38.0, 38.025]),
        ("38", "38 +0.05", [38.0, 38.05]),
        ("38", "+0.05 -0.01", [37.99, 38.05]),
        ("38", "0:0.05", [38.0, 38.05]),
        ("38", "38.01:38.05", [38.01, 38.05]),
        ("1 1/2\"", "±20 µm", [38.08, 38.12]),
    ];
    for (diameter, tolerance, limits_mm) in agreeing {
        assert_eq!(from_fields(diameter, tolerance), Ok(limits_mm), "{diameter}, {tolerance}");
    }
    let conflicting = [
        ("38 H9", "H7", "keep one"),
        ("38 ±0.02", "H9", "keep one"),
        ("20", "22:22.05", "far from"),
        ("20", "22 H9", "far from"),
        ("38 H6", "", "grade 6"),
    ];
    for (diameter, tolerance, cause) in conflicting {
        let error = from_fields(diameter, tolerance).unwrap_err();
        assert!(error.contains(cause), "{diameter}, {tolerance}: {error}");
    }
}

#[test]
fn only_a_shafts_fit_gets_a_note() {
    assert!(Target::shaft_fit_note("38 h9").unwrap().contains("taken as H9"));
    for text in ["38 H9", "38 js7", "1.5 inch H9", "38 +1 thou"] {
        assert_eq!(Target::shaft_fit_note(text), None, "{text}");
    }
}
