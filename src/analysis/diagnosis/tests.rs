use fastrand::Rng;

use super::*;
use crate::study::NOTE_GAIN_LOG10;

fn changed(preset: &str, changes: &[(&str, f64)]) -> Design {
    let mut design = Design::preset(preset).unwrap();
    for (path, value) in changes {
        design.set(path, *value).unwrap();
    }
    design
}

fn shifted(design: &Design, path: &str, change: impl FnOnce(f64) -> f64) -> Analysis {
    let mut faulty = design.clone();
    faulty.set(path, change(design.get(path).unwrap())).unwrap();
    Analysis::new(faulty)
}

fn between(rng: &mut Rng, from: f64, to: f64) -> f64 {
    from + (to - from) * rng.f64()
}

/// The cause among the first three whose text has these words.
#[track_caller]
fn found(design: &Design, symptom: Symptom, words: &str) -> Cause {
    let causes = Analysis::new(design.clone()).diagnose(symptom).unwrap().causes;
    let texts: Vec<&str> = causes.iter().map(|cause| cause.text.as_str()).collect();
    let rank = texts.iter().take(3).position(|text| text.to_lowercase().contains(words));
    causes[rank.unwrap_or_else(|| panic!("{words} for {symptom:?}: {texts:#?}"))].clone()
}

#[test]
fn an_offset_comes_back_from_its_run_off_with_its_size() {
    let mut rng = Rng::with_seed(1);
    for preset in ["bta-17.75", "alloy-steel-38", "stainless-20"] {
        let design = changed(preset, &[("process.tool_speed_share", 1.0)]);
        for (path, words, max_um) in [
            ("machine.bush.offset_side_um", "the bush", 100.0),
            ("machine.seal.offset_side_um", "the seal", 300.0),
        ] {
            let offset_um = between(&mut rng, 0.5 * max_um, max_um);
            let mm_per_m = shifted(&design, path, |_| offset_um).hole_path().unwrap().worst_mm_per_m();
            let cause = found(&design, Symptom::Drift { mm_per_m }, words);
            let found_um = cause.faulty_design.unwrap().get(path).unwrap();
            assert!((found_um.abs() / offset_um - 1.0).abs() < 0.01, "{preset}: {found_um} for {offset_um}");
            for cure in cause.cures {
                assert!(Analysis::new(cure.design).hole_path().unwrap().worst_mm_per_m() < mm_per_m);
            }
        }
    }
}

#[test]
fn a_fault_comes_back_from_the_size_of_its_hole() {
    let mut rng = Rng::with_seed(2);
    for preset in ["bta-17.75", "alloy-steel-38", "cast-iron-65"] {
        let design = changed(preset, &[]);
        let [small, large] = [between(&mut rng, 0.01, 0.03), between(&mut rng, 1.5, 1.9)];
        let faults = [
            (shifted(&design, "head.diameter_mm", |mm| mm - small), "the head measures"),
            (shifted(&design, "head.pads.2.undersize_um", |um| um + 1e3 * small), "pad 2 has an undersize"),
            (shifted(&design, "material.yield_mpa", |mpa| mpa / large), "the wall yields"),
            (shifted(&design, "model.force_factor", |factor| factor * large), "the teeth cut"),
        ];
        for (faulty, words) in faults {
            let depth_mm = between(&mut rng, 0.3, 1.0) * design.full_depth_mm();
            let diameter_mm = faulty.hole_at(depth_mm).unwrap().diameter_mm;
            found(&design, Symptom::Diameter { diameter_mm, depth_mm: Some(depth_mm) }, words);
        }
    }
}

#[test]
fn a_misplaced_or_narrow_pad_comes_back_from_its_lobes() {
    let mut rng = Rng::with_seed(3);
    for preset in ["alloy-steel-38", "stainless-20", "bta-17.75"] {
        let design = changed(preset, &[("head.pads.2.angle_deg", 182.0)]);
        let faults = [
            (
                shifted(&design, "head.pads.2.angle_deg", |deg| deg + between(&mut rng, 8.0, 11.0)),
                "pad 2 bears at",
            ),
            (shifted(&design, "wall.bearing.width_share", |_| between(&mut rng, 0.05, 0.1)), "bear on only"),
        ];
        for (faulty, words) in faults {
            let curves = &faulty.gain_curves().unwrap().curves;
            let onsets = curves
                .iter()
                .filter_map(|curve| Some((curve.first_reaches_mm(NOTE_GAIN_LOG10)?, curve.count)));
            let (depth_mm, count) = onsets.min_by(|a, b| a.0.total_cmp(&b.0)).expect(words);
            found(&design, Symptom::Lobes { count, depth_mm }, words);
        }
    }
}

#[test]
fn a_wrong_speed_comes_back_from_the_depth_of_its_crossing() {
    let design = changed("alloy-steel-38", &[]);
    let faulty = shifted(&design, "process.speed_rpm", |rpm| 1.25 * rpm);
    let crossing = faulty.crossings().unwrap().iter().find(|crossing| crossing.multiple == 3).unwrap();
    found(&design, Symptom::Lobes { count: 3, depth_mm: crossing.depth_mm }, "the spindle runs at");
}

#[test]
fn lobes_that_the_design_has_get_a_cure_that_stops_them() {
    let design = changed("alloy-steel-38", &[("head.pads.2.angle_deg", 188.0)]);
    let cause = found(&design, Symptom::Lobes { count: 3, depth_mm: 300.0 }, "the pads copy 3 lobes");
    assert!(!cause.cures.is_empty());
    for cure in cause.cures {
        assert!(Analysis::new(cure.design).gain_curves().unwrap().log10_of(3).unwrap() < NOTE_GAIN_LOG10);
    }
}

#[test]
fn dortmunds_tones_are_its_torsion_modes_and_the_third_moves_the_damper() {
    let design = changed("long-bar", &[]);
    let tone = |frequency_hz| Symptom::Tone { frequency_hz, depth_mm: None };
    for (hz, words) in [
        (235.0, "torsion mode 1"),
        (713.0, "torsion mode 2"),
        (100.0, "mains"),
        (74.3, "may be spiralling"),
        (31.85, "3 × spindle"),
    ] {
        found(&design, tone(hz), words);
    }
    assert_eq!(found(&design, tone(1180.0), "torsion mode 3").cures[0].label, "Move the damper to 1670 mm");
}

#[test]
fn wear_comes_back_from_its_place() {
    let design = changed("bta-17.75", &[]);
    assert_eq!(
        found(&design, Symptom::Wear { pad: 0, place: WearPlace::Trailing }, "carries").code,
        "as_designed"
    );

    let faulty = shifted(&design, "head.pads.2.undersize_um", |_| 40.0);
    let moved = |(pad, place): &(usize, WearPlace)| {
        place.is_loaded(faulty.design(), *pad) && !place.is_loaded(&design, *pad)
    };
    let (pad, place) = (0..2).flat_map(|pad| WearPlace::ALL.map(|place| (pad, place))).find(moved).unwrap();
    found(&design, Symptom::Wear { pad, place }, "pad 2 has an undersize");
}

#[test]
fn what_the_model_cannot_explain_gets_no_cause() {
    let analysis = Analysis::new(changed("alloy-steel-38", &[]));
    for symptom in [
        Symptom::Lobes { count: 40, depth_mm: 100.0 },
        Symptom::Tone { frequency_hz: 19_000.0, depth_mm: None },
        Symptom::Drift { mm_per_m: 500.0 },
        Symptom::Diameter { diameter_mm: 39.5, depth_mm: None },
        Symptom::Wear { pad: 0, place: WearPlace::Rear },
    ] {
        let diagnosis = analysis.diagnose(symptom).unwrap();
        assert!(diagnosis.causes.is_empty() && diagnosis.remark.contains("cannot explain"), "{symptom:?}");
    }
}
