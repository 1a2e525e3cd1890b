use super::*;
use crate::analysis::alerts::Severity;
use crate::design::arbitrary::scaled;
use crate::design::number::evenly_spaced;
use crate::design::{Origin, Parameter};
use crate::study::allowed_rpm;

fn request(diameter_mm: f64, length_mm: f64, material: &str, turning: Turning) -> HoleRequest {
    let material = Library::built_in().find_material(material).unwrap();
    HoleRequest::new(Target::H { diameter_mm, grade: 9 }, length_mm, material, turning)
}

fn make(request: &HoleRequest) -> Result<FirstDesign, NoFirstDesign> {
    request.first_design(Library::built_in(), Units::Metric, &CancelToken::default())
}

fn assert_sound(request: &HoleRequest) {
    let design = make(request).unwrap().design;
    let name = format!("{}, {:?} turns", design.name, design.process.turning());
    let analysis = Analysis::new(design.clone());
    let alerts = analysis.alerts();
    let has_warning =
        |code: &str| alerts.iter().any(|alert| alert.code == code && alert.severity == Severity::Warning);
    design.check().unwrap();
    assert!(alerts.iter().all(|alert| alert.severity != Severity::Error), "{name}: {alerts:?}");
    assert!(Parameter::values(&design).all(|(parameter, _)| design.origin(parameter).0 == Origin::Assumed));

    let [min_mm, max_mm] = request.target.limits_mm();
    let mut is_in_tolerance = true;
    for depth_mm in evenly_spaced([0.0, request.length_mm], 41) {
        let mut here = design.clone();
        here.process.depth_mm = depth_mm;
        let here = analysis.for_design(here);
        is_in_tolerance &= (min_mm..=max_mm).contains(&here.result("hole.diameter_mm").unwrap());
        assert!(here.result("buckling_n").unwrap() >= 2.0 * here.result("thrust_n").unwrap(), "{name}");
    }
    assert_ne!(is_in_tolerance, has_warning("out_of_tolerance"), "{name}");
    assert!(analysis.result("support_margin_deg").unwrap() >= 15.0, "{name}");
    assert_eq!(design.head.pads.iter().map(|pad| pad.angle_deg).collect::<Vec<_>>(), [87.0, 180.0], "{name}");
    assert!(analysis.result("lobe_gain_log10").unwrap() < 1.0, "{name}");
    assert_eq!(analysis.ordered_speeds().unwrap().stages.len(), 1, "{name}");

    let [slowest, fastest] = design.material.speed_range_m_per_min();
    for speed_rpm in allowed_rpm(&design) {
        let speed = design.cutting_speed_m_per_min() * speed_rpm / design.process.speed_rpm;
        assert!((slowest - 1e-9..=fastest + 1e-9).contains(&speed), "{name}: {speed}");
    }
    for code in [
        "tube_too_thin",
        "pads_too_small",
        "hole_undersize",
        "lobes_grow",
        "spiralling_crossing",
        "no_speed_plan",
        "small_buckling_margin",
    ] {
        assert!(!has_warning(code), "{name}: {code}");
    }
}

#[test]
fn any_hole_in_any_built_in_material_gets_a_sound_design() {
    let mut random = fastrand::Rng::with_seed(38);
    for _ in 0..scaled(3) {
        for entry in &Library::built_in().materials {
            let diameter_mm = (16.0 * 7.5_f64.powf(random.f64())).round();
            let length_mm = (diameter_mm * (5.0 + 95.0 * random.f64())).round();
            let turning = random.choice(Turning::ALL).unwrap();
            assert_sound(&request(diameter_mm, length_mm, &entry.key, turning));
        }
    }
}

#[test]
fn each_corner_of_the_range_gets_a_sound_design() {
    for entry in &Library::built_in().materials {
        for diameter_mm in [16.0, 120.0] {
            for diameters in [5.0, 100.0] {
                assert_sound(&request(diameter_mm, diameters * diameter_mm, &entry.key, Turning::Tool));
            }
        }
    }
}

#[test]
fn a_pad_moves_only_as_far_as_the_margin_needs() {
    let mut slippery = request(38.0, 1200.0, "42CrMo4", Turning::Work);
    slippery.material.material.friction_around = 0.1;
    let analysis = Analysis::new(make(&slippery).unwrap().design);
    let pads = &analysis.design().head.pads;
    assert!(pads[0].angle_deg < 87.0 && pads[1].angle_deg == 180.0);
    assert!((15.0..15.12).contains(&analysis.result("support_margin_deg").unwrap()));
}

#[test]
fn the_rules_are_those_of_the_manual() {
    let design = rules::by_rules(&request(38.0, 1200.0, "42CrMo4", Turning::Tool), Library::built_in())
        .unwrap()
        .design;
    let expected = [
        ("tube.outer_diameter_mm", 33.0),
        ("tube.length_mm", 1600.0),
        ("machine.seal.standoff_mm", 152.0),
        ("machine.rests.1.position_mm", 724.0),
        ("head.pads.1.width_mm", 8.65),
        ("head.pads.1.length_mm", 19.3),
        ("process.feed_mm_per_rev", 0.146),
        ("process.tool_speed_share", 1.0),
    ];
    for (path, value) in expected {
        assert_eq!(design.get(path), Some(value), "{path}");
    }
    assert_eq!(design.machine.rests.len(), 1);
    assert_eq!(design.flow_l_per_min().round(), 171.0);
}

#[test]
fn a_hole_that_cannot_be_drilled_gets_the_cause_and_the_nearest_that_can() {
    let cases = [
        (20.0, 5000.0, "buckling"),
        (3.0, 200.0, "diameters from"),
        (38.0, 1e9, "too deep"),
        (38.0, 0.0, "at least"),
    ];
    for (diameter_mm, length_mm, cause) in cases {
        let Err(NoFirstDesign::CannotDrill { message, nearest }) =
            make(&request(diameter_mm, length_mm, "4140", Turning::Work))
        else {
            panic!("{cause}");
        };
        let nearest = nearest.unwrap();
        assert!(message.contains(cause) && message.contains(&nearest.hole_text(Units::Metric)), "{message}");
        assert!(rules::by_rules(&nearest, Library::built_in()).is_ok());
        if nearest.length_mm < length_mm {
            let deeper = HoleRequest { length_mm: nearest.length_mm + 10.0, ..*nearest };
            assert!(rules::by_rules(&deeper, Library::built_in()).is_err());
        }
    }
}

#[test]
fn the_presets_that_were_made_from_a_hole_have_no_warning() {
    let made = Library::built_in().presets.iter().filter(|entry| entry.item.target.is_some());
    assert_eq!(made.clone().count(), 6);
    for entry in made {
        for alert in Analysis::new(entry.item.clone()).alerts() {
            assert!(alert.severity == Severity::Info, "{}: {alert:?}", entry.key);
        }
    }
}

#[test]
fn a_rust_caller_is_told_why_there_is_no_first_design() {
    let error = |grade: u8, length_mm: f64, material: &str| {
        HoleToDrill::new(Target::H { diameter_mm: 20.0, grade }, length_mm, material)
            .first_design()
            .unwrap_err()
    };
    for (error, field) in [
        (error(3, 600.0, "316L"), "target"),
        (error(9, f64::NAN, "316L"), "length_mm"),
        (error(9, 600.0, "cheese"), "material"),
    ] {
        assert!(matches!(&error, RequestError::InvalidArgument(why) if why.starts_with(field)), "{error}");
    }
    assert!(
        matches!(error(9, 5e4, "316L"), RequestError::Infeasible(why) if why.contains("The nearest hole"))
    );
}
