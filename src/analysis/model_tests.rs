//! Properties of the whole model, on seeded random designs.

use nalgebra::Vector2;
use proptest::prelude::*;
use serde_json::Value;

use super::{Analysis, Solver, evaluate};
use crate::design::arbitrary::{extreme, plausible, seeded};
use crate::design::library::Library;
use crate::design::{Choice, Design, Parameter};
use crate::model::NoAnswer;
use crate::model::pads::pad_force_n;

/// JSON writes a number that is not finite as null.
fn has_null(value: &Value) -> bool {
    match value {
        Value::Array(items) => items.iter().any(has_null),
        Value::Object(fields) => fields.values().any(has_null),
        other => other.is_null(),
    }
}

proptest! {
    #![proptest_config(seeded(300))]

    #[test]
    fn pads_balance_the_cutting_resultant(design in plausible()) {
        let statics = Solver::default().statics(&design);
        if let (Some(cutting), Some(pads)) = (statics.cutting, &statics.pads) {
            let forces = design.head.pads.iter().zip(&pads.loads_n).map(|(pad, load)| pad_force_n(&design, pad.angle_deg, *load));
            let left_over = cutting.force_n + forces.sum::<Vector2<f64>>();
            prop_assert!(left_over.norm() <= 1e-6 * cutting.force_n.norm());
            prop_assert!(pads.loads_n.iter().all(|load| *load >= 0.0));
        } else if let Some(support) = statics.support {
            prop_assert!(support.margin_deg <= 0.0 || statics.drilled == Err(NoAnswer::DeformationTooLarge));
        }
    }

    #[test]
    fn the_wedge_never_spans_the_outer_tooth(design in plausible()) {
        let wedge = Solver::default().statics(&design).wedge;
        let start_lag_deg = (wedge.start_deg + wedge.friction_deg - design.head.corner_angle_deg() + 1e-9).rem_euclid(360.0);
        prop_assert!(start_lag_deg + wedge.width_deg <= 360.0 + 1e-6);
    }

    #[test]
    fn every_valid_design_gives_finite_numbers_or_a_named_reason(design in prop_oneof![plausible(), extreme()]) {
        let results = evaluate(&design).unwrap();
        prop_assert!(results.bending_hz.is_sorted() && results.bending_hz.iter().all(|hz| hz.is_finite() && *hz > 0.0));
        prop_assert!(results.pads.iter().all(|pad| pad.load_n.is_finite() && pad.load_n >= 0.0));
        match results.hole {
            Ok(hole) => {
                let mut values = serde_json::to_value(&results).unwrap();
                if design.oil.is_none() || design.tube.inner_diameter_mm == 0.0 {
                    values.as_object_mut().unwrap().remove("oil");
                }
                prop_assert!(hole.diameter_mm > 0.0 && !has_null(&values));
            }
            Err(reason) => prop_assert!(results.alerts.iter().any(|alert| alert.code == reason.code())),
        }
        for alert in &results.alerts {
            prop_assert!(Choice::from_path(&alert.parameter).is_some() || design.get(&alert.parameter).is_some());
            prop_assert!(!alert.message.contains("NaN") && !alert.message.contains("inf "));
        }
    }

    #[test]
    fn turning_the_whole_head_changes_nothing(design in plausible(), turn_deg in 0.0..360.0) {
        let mut turned = design.clone();
        let teeth = turned.head.teeth.iter_mut();
        let pads = turned.head.pads.iter_mut();
        for angle in teeth.map(|tooth| &mut tooth.angle_deg).chain(pads.map(|pad| &mut pad.angle_deg)) {
            *angle = (*angle + turn_deg) % 360.0;
        }
        turned.head.pads.reverse();
        let [before, after] = [&design, &turned].map(|design| Solver::default().statics(design).drilled.map(|bore| bore.hole.oversize_um));
        match (before, after) {
            (Ok(before), Ok(after)) => prop_assert!((before - after).abs() < 1e-5 * before.abs().max(1.0)),
            _ => prop_assert_eq!(before, after),
        }
    }
}

proptest! {
    #![proptest_config(seeded(60))]

    #[test]
    fn a_saved_design_reads_back_equal(mut design in prop_oneof![plausible(), extreme()], name in ".*", notes in "(?s).*") {
        design.name = name;
        design.notes = notes + "\r\n\"/*\\";
        let folder = tempfile::tempdir().unwrap();
        let path = folder.path().join("design.ron");
        design.save(&path).unwrap();
        prop_assert_eq!(Design::load(&path).unwrap(), design);
    }
}

#[test]
fn an_analysis_that_follows_another_agrees_with_a_fresh_one() {
    for preset in ["bta-17.75", "long-bar"] {
        let design = Design::preset(preset).unwrap();
        let earlier = Analysis::new(design.clone());
        earlier.evaluation().unwrap();
        for (parameter, value) in Parameter::values(&design) {
            let mut changed = design.clone();
            parameter.set(&mut changed, 0.98 * value + 0.001);
            assert_eq!(
                earlier.for_design(changed.clone()).evaluation(),
                evaluate(&changed),
                "{}",
                parameter.path()
            );
        }
    }
}

#[test]
fn only_an_edit_of_tube_or_damper_solves_the_tube_again() {
    let design = Design::preset("long-bar").unwrap();
    let mut solver = Solver::default();
    for (parameter, value) in Parameter::values(&design) {
        let before = solver.modes(&design).unwrap();
        let mut changed = design.clone();
        parameter.set(&mut changed, 0.98 * value + 0.001);
        let is_solved_again = !std::sync::Arc::ptr_eq(&before, &solver.modes(&changed).unwrap());
        let path = parameter.path();
        assert_eq!(
            is_solved_again,
            path.starts_with("tube.") || path.starts_with("machine.dampers."),
            "{path}"
        );
    }
}

#[test]
fn each_risk_has_its_alert() {
    type Changes = &'static [(&'static str, &'static str)];
    let cases: [(Changes, &str, Option<NoAnswer>); 17] = [
        (&[("head.pads.1.angle_deg", "103")], "small_support_margin", None),
        (&[("head.pads.1.angle_deg", "120")], "head_unsupported", Some(NoAnswer::HeadUnsupported)),
        (&[("head.pads.2.angle_deg", "275")], "head_unsupported", Some(NoAnswer::HeadUnsupported)),
        (&[("process.feed_mm_per_rev", "0.3")], "tube_bow", None),
        (
            &[("process.feed_mm_per_rev", "0.5"), ("process.depth_mm", "1000")],
            "tube_buckles",
            Some(NoAnswer::TubeBuckles),
        ),
        (&[("tube.length_mm", "3000")], "small_buckling_margin", None),
        (&[("tube.length_mm", "5000")], "whole_tube_buckles", None),
        (&[("process.turning", "tool"), ("machine.seal.offset_up_um", "3000")], "tube_touches_wall", None),
        (&[("model.tilt", "FreeCantilever")], "free_cantilever", None),
        (&[("material.yield_mpa", "200")], "oversize_beyond_model", None),
        (&[("head.pads.1.angle_deg", "40")], "pad_in_seat", None),
        (&[("head.pads.2.angle_deg", "280")], "pad_in_seat", Some(NoAnswer::HeadUnsupported)),
        (
            &[("head.teeth.2.outer_radius_ratio", "0.76"), ("head.teeth.1.approach_deg", "5")],
            "weak_guidance",
            None,
        ),
        (&[("wall.bearing", "None")], "line_contact_wall", None),
        (&[("head.diameter_mm", "20")], "cutting_law_extrapolated", None),
        (&[("material", "wrought-aluminium")], "hole_size_extrapolated", None),
        (&[("head.teeth.3.rake_deg", "-50")], "cutting_law_fails", Some(NoAnswer::CuttingLawFails)),
    ];
    let codes: Vec<&str> =
        evaluate(&Design::default_preset()).unwrap().alerts.iter().map(|alert| alert.code).collect();
    assert_eq!(codes, ["spiralling_crossing", "dry_tube"]);
    for (changes, code, reason) in cases {
        let mut design = Design::default_preset();
        for (path, value) in changes {
            design.assign(path, value).unwrap();
        }
        let results = evaluate(&design).unwrap();
        assert!(results.alerts.iter().any(|alert| alert.code == code), "{code}: {:?}", results.alerts);
        assert_eq!(results.hole.err(), reason, "{code}");
    }
}

#[test]
fn every_source_of_a_preset_vouches_for_a_value_that_it_has() {
    let library = Library::built_in();
    let with_materials = library.materials.iter().map(|entry| {
        let mut design = Design::default_preset();
        entry.item.apply_to(&mut design);
        design
    });
    for design in library.presets.iter().map(|entry| entry.item.clone()).chain(with_materials) {
        for (path, value) in design.provenance.iter().flat_map(|claim| &claim.values) {
            assert_eq!(design.get(path), Some(*value), "{}: {path}", design.name);
        }
    }
}
