//! The vibration fit, on simulated recordings with known answers.

use std::f64::consts::TAU;

use num_complex::Complex64;

use super::damping::Damping;
use super::szepannek::SzepannekCriterion;
use super::widths::{ModeDecay, mode_decays};
use super::{Criterion, VibrationOptions, VibrationSurvey, fit_vibration};
use crate::design::number::evenly_spaced;
use crate::design::{Design, Origin, Parameter, Units};
use crate::measure::fit::Fit;
use crate::measure::tests::{changed, noise};
use crate::measure::{DataError, Recording, example};
use crate::model::Solver;
use crate::study::CancelToken;

const SEAL: &str = "machine.seal.stiffness_n_per_m";
const DAMPERS: [&str; 2] = ["machine.dampers.1.stiffness_n_per_m", "machine.dampers.2.stiffness_n_per_m"];
const MASS_DAMPING: &str = "tube.mass_damping_per_s";
const STIFFNESS_DAMPING: &str = "tube.stiffness_damping_s";
const SOFT_AND_DAMPED: &str = "machine.seal.stiffness_n_per_m=4e6 machine.dampers.1.stiffness_n_per_m=3e7 \
    tube.mass_damping_per_s=12 tube.stiffness_damping_s=2e-6";

fn fit_by(
    criterion: Criterion,
    design: &Design,
    recording: &Recording,
    sensor_mm: f64,
) -> Result<Fit, DataError> {
    let survey = VibrationSurvey::new(design, recording, 0, 0.0)?;
    let options = VibrationOptions { sensor_mm, criterion, units: Units::Metric };
    fit_vibration(design, &survey, options, "test", &CancelToken::default()).unwrap()
}

fn vibration_fit(design: &Design, recording: &Recording, sensor_mm: f64) -> Result<Fit, DataError> {
    fit_by(Criterion::Tracks, design, recording, sensor_mm)
}

fn fit_to_simulation(design: &Design, truth: &Design, sensor_mm: f64) -> Fit {
    vibration_fit(design, &example::vibration(truth, sensor_mm).unwrap(), sensor_mm).unwrap()
}

#[track_caller]
fn assert_found(fit: &Fit, truth: &Design, path: &str, tolerance: f64) {
    let change = fit.changes.iter().find(|change| change.parameter.path() == path);
    let is_found = change.is_some_and(|change| {
        change.is_fixed && (change.after / truth.get(path).unwrap() - 1.0).abs() < tolerance
    });
    assert!(is_found, "{path}: {:?} {:?}", fit.design.get(path), fit.findings);
}

fn says(fit: &Fit, text: &str) -> bool {
    fit.findings.iter().any(|finding| finding.contains(text))
}

/// The long bar with two point dampers, each a position in mm and a stiffness in N/m.
fn with_dampers(dampers: [[f64; 2]; 2]) -> Design {
    let mut design = changed("long-bar", "machine.dampers.1.length_mm=0");
    let mut damper = design.machine.dampers.remove(0);
    for [position_mm, stiffness_n_per_m] in dampers {
        damper.position_mm = position_mm;
        damper.stiffness_n_per_m = stiffness_n_per_m;
        design.machine.dampers.push(damper);
    }
    design
}

#[test]
fn four_bending_frequencies_are_found_within_a_hundredth_along_the_hole() {
    let cases = [
        ("long-bar", "machine.seal.stiffness_n_per_m=2.6e7 machine.dampers.1.stiffness_n_per_m=6e7", 1500.0),
        ("long-bar", "machine.seal.stiffness_n_per_m=2e6 machine.dampers.1.stiffness_n_per_m=5e6", 600.0),
        ("bta-17.75", "machine.seal.stiffness_n_per_m=1e6", 200.0),
    ];
    for (preset, machine, sensor_mm) in cases {
        let truth = changed(preset, machine);
        let fit = fit_to_simulation(&changed(preset, ""), &truth, sensor_mm);
        let fitted_modes = Solver::default().modes(&fit.design).unwrap();
        let true_modes = Solver::default().modes(&truth).unwrap();
        for depth_mm in evenly_spaced([0.0, truth.full_depth_mm()], 21) {
            let found_hz = fitted_modes.bending_hz(&fit.design, depth_mm).unwrap();
            let true_hz = true_modes.bending_hz(&truth, depth_mm).unwrap();
            assert!(
                (0..4).all(|mode| (found_hz[mode] / true_hz[mode] - 1.0).abs() < 0.01),
                "{machine}: {:?}",
                fit.changes
            );
        }
        assert!(fit.findings.iter().any(|finding| finding.starts_with("Steady tones")), "{:?}", fit.findings);
    }
}

#[test]
fn noise_or_another_tube_gives_no_vibration_fit() {
    let design = changed("long-bar", "");
    assert!(vibration_fit(&design, &noise(500_000), 1500.0).unwrap_err().0.contains("no frequency tracks"));
    assert!(vibration_fit(&design, &noise(1000), 1500.0).unwrap_err().0.contains("too short"));
    let other = example::vibration(&changed("long-bar", "tube.length_mm=2600"), 700.0).unwrap();
    assert!(vibration_fit(&design, &other, 700.0).unwrap_err().0.contains("not this tube's"));
}

#[test]
fn either_criterion_finds_stiffness_and_damping() {
    let design = changed("long-bar", "");
    let truth = changed("long-bar", SOFT_AND_DAMPED);
    let recording = example::vibration(&truth, 600.0).unwrap();
    let [by_tracks, by_szepannek] =
        [(Criterion::Tracks, 0.03), (Criterion::Szepannek, 0.05)].map(|(criterion, tolerance)| {
            let fit = fit_by(criterion, &design, &recording, 600.0).unwrap();
            assert_found(&fit, &truth, SEAL, tolerance);
            assert_found(&fit, &truth, DAMPERS[0], tolerance);
            assert_found(&fit, &truth, MASS_DAMPING, 0.15);
            assert_found(&fit, &truth, STIFFNESS_DAMPING, 0.15);
            assert!(says(&fit, "The design is dry"));
            fit.score.unwrap()
        });
    assert_eq!(by_tracks.before, by_szepannek.before);
    assert!(by_tracks.before < by_tracks.after && by_tracks.after < by_szepannek.after);
    assert!(
        fit_by(Criterion::Szepannek, &design, &recording, 0.0).unwrap_err().0.contains("an end of the tube")
    );
}

#[test]
fn window_and_drift_are_not_taken_for_damping() {
    // These peaks are half a bin wide, and drift through many bins in one column.
    let truth = changed("bta-17.75", "machine.seal.stiffness_n_per_m=3e6 tube.stiffness_damping_s=0");
    let fit = fit_to_simulation(&changed("bta-17.75", "tube.mass_damping_per_s=30"), &truth, 210.0);
    assert_found(&fit, &truth, MASS_DAMPING, 0.15);
    assert!(says(&fit, "Stiffness damping is not identified"), "{:?}", fit.findings);
    assert_eq!(fit.design.get(STIFFNESS_DAMPING), Some(5e-7));
    assert_ne!(fit.design.origin(Parameter::named(STIFFNESS_DAMPING, 0)).0, Origin::Fitted);
}

#[test]
fn a_mode_that_is_followed_badly_does_not_seem_more_damped() {
    let truth = changed("bta-17.75", "tube.stiffness_damping_s=0");
    let recording = example::vibration(&truth, 210.0).unwrap();
    let survey = VibrationSurvey::new(&truth, &recording, 0, 0.0).unwrap();
    let misplaced = changed("bta-17.75", "machine.seal.standoff_mm=304");
    let decays = mode_decays(&misplaced, &survey, &[0, 1, 2, 3, 4, 5, 6, 7], &CancelToken::default());
    for (parameter, value) in Damping::new(&decays).fixed_values() {
        assert!(parameter.path() == MASS_DAMPING && (value / 5.0 - 1.0).abs() < 0.3, "{value}: {decays:?}");
    }
}

#[test]
fn widths_that_are_few_or_at_odds_with_the_model_give_no_damping() {
    let damping = |rates: &[f64]| {
        let decay = |(mode, rate): (usize, &f64)| ModeDecay {
            hz: 100.0 * (mode + 1) as f64,
            decay_per_s: *rate,
            uncertainty: 0.02,
        };
        Damping::new(&rates.iter().enumerate().map(decay).collect::<Vec<_>>())
    };
    assert_eq!(damping(&[6.0, 9.0, 14.0, 21.0]).fixed_values().len(), 2);
    for rates in [&[6.0, 9.0][..], &[6.0, 30.0, 4.0, 21.0], &[20.0, 17.0, 12.0, 5.0]] {
        assert!(damping(rates).fixed_values().is_empty(), "{rates:?}");
        assert!(damping(rates).finding().starts_with("Damping is not identified"));
    }
}

#[test]
fn dampers_far_apart_get_their_own_stiffness() {
    let truth = with_dampers([[800.0, 2e6], [1700.0, 1.2e7]]);
    let fit = fit_to_simulation(&with_dampers([[800.0, 5e7], [1700.0, 5e6]]), &truth, 450.0);
    for path in [SEAL, DAMPERS[0], DAMPERS[1]] {
        assert_found(&fit, &truth, path, 0.05);
    }
    assert!(says(&fit, "tells the dampers apart"));
}

#[test]
fn dampers_side_by_side_are_fitted_together() {
    let truth = with_dampers([[1240.0, 2e6], [1245.0, 4e6]]);
    let fit = fit_to_simulation(&with_dampers([[1240.0, 3e7], [1245.0, 1e7]]), &truth, 450.0);
    let [first, second] = DAMPERS.map(|path| fit.design.get(path).unwrap());
    assert!(says(&fit, "cannot tell dampers 1 and 2 apart"), "{:?}", fit.findings);
    assert!(
        (first / second - 3.0).abs() < 1e-4 && ((first + second) / 6e6 - 1.0).abs() < 0.05,
        "{first} {second}"
    );
    assert!(!fit.changes[1].is_fixed && !fit.changes[2].is_fixed);
}

fn in_the_shop(changes: &str) -> Design {
    let mut design = changed("long-bar", &format!("model.shear=true {changes}")).with_oil_and_thrust();
    let rest = "(position_mm: 2000, travel_share: 0.5, stiffness_n_per_m: 5e6)";
    design.machine.rests.push(ron::from_str(rest).unwrap());
    design
}

#[test]
fn oil_thrust_shear_a_rest_and_a_turning_tool_are_part_of_the_fit() {
    for turning in ["", "process.tool_speed_share=1"] {
        let truth = in_the_shop(&format!("{SOFT_AND_DAMPED} {turning}"));
        let recording = example::vibration(&truth, 600.0).unwrap();
        let fit = vibration_fit(&in_the_shop(turning), &recording, 600.0).unwrap();
        assert_found(&fit, &truth, SEAL, 0.03);
        assert_found(&fit, &truth, DAMPERS[0], 0.03);
        assert_found(&fit, &truth, MASS_DAMPING, 0.2);
        assert!(!says(&fit, "dry"));
        assert_eq!(says(&fit, "10.6 Hz lower and higher"), !turning.is_empty());
    }
}

#[test]
fn a_dry_design_that_does_not_fit_a_hole_with_oil_says_so() {
    let dry = changed("bta-17.75", "");
    let recording = example::vibration(&dry.with_oil_and_thrust(), 210.0).unwrap();
    assert!(vibration_fit(&dry, &recording, 210.0).unwrap_err().0.contains("The design has no oil"));
}

#[test]
fn the_criterion_is_the_sum_of_eq_16_over_the_exact_response() {
    for design in [changed("long-bar", SOFT_AND_DAMPED), in_the_shop(SOFT_AND_DAMPED)] {
        let recording = example::vibration(&design, 1500.0).unwrap();
        let survey = VibrationSurvey::new(&design, &recording, 0, 0.0).unwrap();
        let mut bare = design.clone();
        bare.machine.dampers.clear();
        bare.machine.seal.stiffness_n_per_m = 0.0;
        let max_hz = Solver::default().modes(&bare).unwrap().ninth_mode_floor_hz(&bare);

        let modes = Solver::default().modes(&design).unwrap();
        let mut expected = 0.0;
        for (column, depth_mm) in survey.columns.iter().zip(survey.depths_mm()) {
            let response = modes.response(&design, depth_mm, TAU * max_hz, 1500.0).unwrap();
            let mut weighted = 0.0;
            let mut weights = 0.0;
            for bin in 1..(max_hz / column.step_hz) as usize {
                let omega = TAU * column.step_hz * bin as f64;
                let alpha = omega * omega * response(Complex64::new(0.0, omega)).norm();
                weighted += alpha * 10f64.powf(column.levels_db[bin] / 20.0);
                weights += alpha;
            }
            expected += weighted / weights / survey.columns.len() as f64;
        }
        let criterion = SzepannekCriterion::new(&design, &survey, 1500.0).unwrap();
        let value = criterion.value(&design).unwrap();
        assert!((value / expected - 1.0).abs() < 0.01, "{value} {expected}");

        // This is why damping is not taken from it.
        let mut less_damped = design.clone();
        less_damped.tube.stiffness_damping_s = 0.0;
        assert!(criterion.value(&less_damped).unwrap() > value);
    }
}
