//! Oil, thrust, shear, steady rests, a turning tool and straightness, through the commands.

use bta_studio::{Design, Target};
use serde_json::Value;

use crate::{answer, assert_near, assert_refused, data, json, program, run};

fn number(value: &Value) -> f64 {
    value.as_f64().unwrap()
}

fn alert_codes(report: &Value) -> Vec<&str> {
    report["alerts"].as_array().unwrap().iter().map(|alert| alert["code"].as_str().unwrap()).collect()
}

/// The reference is an independent prototype of the same equations.
#[test]
fn prototype_values_of_the_machine() {
    let cases: Vec<Value> =
        serde_json::from_slice(&std::fs::read(data("prototype-machine.json")).unwrap()).unwrap();
    assert_eq!(cases.len(), 11);
    for case in cases {
        let ask = |command: &str| {
            let mut program = program();
            program.args([command, "--json", case["design"].as_str().unwrap(), "--set=wall.bearing=None"]);
            for (path, value) in case["set"].as_object().unwrap() {
                program.arg(format!("--set={path}={}", value.to_string().trim_matches('"')));
            }
            json(program.output().unwrap())
        };
        let assert_within = |actual: &Value, expected: &Value, share: f64, floor: f64| {
            let allowed = (share * number(expected).abs()).max(floor);
            assert!(
                (number(actual) - number(expected)).abs() <= allowed,
                "{}: {actual} against {expected}",
                case["case"]
            );
        };
        let expected = &case["expect"];

        let results = ask("eval");
        for mode in 0..8 {
            assert_within(&results["bending_hz"][mode], &expected["bending_hz"][mode], 0.002, 0.0);
        }
        assert_within(&results["buckling_n"], &expected["buckling_n"], 0.005, 0.0);
        let drift = &ask("straightness")["drift"];
        for key in ["side_um", "up_um"] {
            assert_within(&drift[key], &expected["drift"][key], 0.02, 0.5);
        }
        let lobes = &ask("lobes")["lobes"];
        for count in [3, 5, 7] {
            assert_within(&lobes[count - 2]["growth"], &expected["growth"][count.to_string()], 0.03, 1e-5);
        }
    }
}

#[test]
fn a_turning_tool_is_threatened_at_even_multiples() {
    let report = json(run("spiralling bta-17.75 --json --set process.turning=tool"));
    let crossings = report["crossings"].as_array().unwrap();
    assert!(!crossings.is_empty());
    for crossing in crossings {
        assert_eq!((number(&crossing["order"]) - number(&crossing["multiple"])).abs(), 1.0);
        assert_near(number(&crossing["frequency_hz"]), 20.0 * number(&crossing["order"]), 1e-12);
    }
}

#[test]
fn the_causes_add_up_to_the_drift() {
    let report = json(run(
        "straightness bta-17.75 --json --set process.turning=tool --set machine.bush.offset_up_um=10 \
         --set machine.rests=[(position_mm:600,travel_share:0.5,stiffness_n_per_m:1e8,offset_up_um:40)]",
    ));
    let causes = report["causes"].as_array().unwrap();
    assert_eq!(
        causes.iter().map(|cause| cause["cause"].as_str().unwrap()).collect::<Vec<_>>(),
        ["sag", "bush", "rest 1"]
    );
    assert_near(
        causes.iter().map(|cause| number(&cause["up_um"])).sum(),
        number(&report["drift"]["up_um"]),
        1e-12,
    );
    assert_eq!(report["path"][0]["up_um"], 10.0);
    assert!(
        answer(run("straightness bta-17.75 --set machine.bush.offset_up_um=10")).contains("Bush steers most")
    );
}

#[test]
fn drift_and_buckling_are_columns_of_a_sweep() {
    let rows = json(run("sweep bta-17.75 --json --vary machine.bush.offset_side_um=10:20:2"));
    let drift = json(run("straightness bta-17.75 --json --set machine.bush.offset_side_um=20"));
    assert_eq!(rows[1]["drift.side_um"], drift["drift"]["side_um"]);
    assert_near(number(&rows[1]["drift_um"]), 2.0 * number(&rows[0]["drift_um"]), 1e-12);
    assert_eq!(rows[0]["buckling_n"], json(run("eval bta-17.75 --json"))["buckling_n"]);
}

#[test]
fn a_tube_that_buckles_is_an_answer_without_frequencies() {
    let long = "bta-17.75 --json --set tube.length_mm=5000";
    let unsoftened = json(run(&format!("eval {long}")));
    assert!(alert_codes(&unsoftened).contains(&"whole_tube_buckles"));
    assert_eq!(unsoftened["bending_hz"].as_array().unwrap().len(), 8);

    for (command, key) in
        [("eval", "bending_hz"), ("spiralling", "plan"), ("lobes", "lobes"), ("straightness", "path")]
    {
        let report = json(run(&format!("{command} {long} --set model.thrust_softens=true")));
        assert!(alert_codes(&report).contains(&"whole_tube_buckles"), "{command}");
        assert_eq!(report[key].as_array().unwrap().len(), 0, "{command}");
    }
}

#[test]
fn a_rest_that_meets_the_seal_and_a_thirteenth_rest_are_refused() {
    let with_rests = |rests: &str| run(&format!("eval bta-17.75 --set machine.rests=[{rests}]"));
    answer(with_rests("(position_mm:699,travel_share:0.5,stiffness_n_per_m:1e8)"));
    let at_seal = with_rests("(position_mm:700,travel_share:0.5,stiffness_n_per_m:1e8)");
    assert_refused(&at_seal, &["machine.rests.1.position_mm", "seal", "700 mm"]);
    assert_refused(
        &with_rests(&"(position_mm:100,stiffness_n_per_m:1e8),".repeat(13)),
        &["machine.rests", "12"],
    );
}

#[test]
fn format_2_opens_whole() {
    let design = Design::load(data("format-2/every-key.ron")).unwrap();
    let machine = &design.machine;
    let oil = design.oil.unwrap();
    assert_eq!((oil.density_kg_m3, oil.viscosity_mm2_per_s, oil.flow_l_per_min), (900.0, 12.0, Some(70.0)));
    assert_eq!(design.target, Some(Target::H { diameter_mm: 17.75, grade: 9 }));
    assert_eq!([design.head.pad_lead_in_deg, design.head.pads[1].undersize_um], [20.0, 2.0]);
    assert_eq!(
        [design.material.min_speed_m_per_min, design.material.max_speed_m_per_min],
        [Some(50.0), Some(95.0)]
    );
    assert!(design.model.shear && design.model.thrust_softens && !machine.horizontal);
    assert_eq!(design.process.tool_speed_share, 0.25);
    assert_eq!([machine.seal.offset_side_um, machine.seal.offset_up_um], [11.0, -12.0]);
    assert_eq!([machine.bush.offset_side_um, machine.bush.offset_up_um], [3.0, -4.0]);
    let rest = machine.rests[1];
    assert_eq!([rest.position_mm, rest.travel_share, rest.stiffness_n_per_m], [800.0, 0.3, 5e7]);
    assert_eq!([rest.offset_side_um, rest.offset_up_um], [21.0, -22.0]);

    let home = data("format-2/library");
    let listing = json(program().env("BTA_STUDIO_HOME", home).args(["presets", "--json"]).output().unwrap());
    assert_eq!(listing["materials"].as_array().unwrap().last().unwrap()["key"], "own-steel");
    assert_eq!(listing["presets"].as_array().unwrap().last().unwrap()["key"], "own-head");
    assert_eq!(listing["tubes"].as_array().unwrap().last().unwrap()["key"], "own-tubes");
}

#[test]
fn a_format_1_design_is_saved_as_format_3_and_is_unchanged() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("saved.ron");
    let design = Design::load(data("format-1/every-key.ron")).unwrap();
    design.save(&path).unwrap();
    assert!(std::fs::read_to_string(&path).unwrap().contains("format: 3,"));
    assert_eq!(Design::load(&path).unwrap(), design);
}
