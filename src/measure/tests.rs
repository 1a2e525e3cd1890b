//! The fits, on simulated data with known answers.

use super::fit::entrance::{EntranceFit, fit_entrance};
use super::fit::holes::fit_holes;

use super::fit::Fit;
use super::spectral::PowerSpectrum;
use super::{Channel, ChannelPick, DataError, Recording, api, example};
use crate::analysis::{Analysis, evaluate};

use crate::design::{Design, MeasuredHole, Origin, Parameter, Units};

const PICKS: [ChannelPick; 2] =
    [ChannelPick { channel: 0, scale: 1.0 }, ChannelPick { channel: 1, scale: 1.0 }];

/// A preset with `changes`, which are written as `path=value` with spaces between them.
pub(super) fn changed(preset: &str, changes: &str) -> Design {
    let mut design = Design::preset(preset).unwrap();
    for change in changes.split_whitespace() {
        let (path, value) = change.split_once('=').unwrap();
        design.assign(path, value).unwrap();
    }
    design
}

pub(super) fn noise(samples: usize) -> Recording {
    let mut random = fastrand::Rng::with_seed(1);
    let channels = [(); 2].map(|()| Channel {
        values: (0..samples).map(|_| random.f32()).collect(),
        ..Channel::new("", "", Some(2000.0))
    });
    Recording::new(channels.into(), Vec::new())
}

fn entrance_fit(design: &Design, recording: &Recording) -> Result<EntranceFit, DataError> {
    fit_entrance(design, recording, PICKS, Units::Metric)
}

#[test]
fn entrance_forces_are_found_from_a_start_that_is_well_off() {
    let far = "material.cutting.shear_stress_mpa=400 material.cutting.friction_angle.limit_rad=0.25 material.friction_around=0.15 material.friction_along=0.3";
    let cases = [
        ("bta-17.75", "process.speed_rpm=900 process.feed_mm_per_rev=0.0495", far),
        ("bta-17.75", "process.speed_rpm=540 process.feed_mm_per_rev=0.12", "material=wrought-aluminium"),
        (
            "bta-17.75",
            "process.feed_mm_per_rev=0.02",
            "material.cutting.shear_angle.limit_rad=0.7 head.pad_setback_mm=1",
        ),
        ("long-bar", "", "material.cutting.kc11_mpa=900 material.cutting.feed_force_ratio=0.9"),
    ];
    for (preset, cut, errors) in cases {
        let truth = changed(preset, cut);
        let start = changed(preset, &format!("{cut} {errors}"));
        let fit = entrance_fit(&start, &example::entrance(&truth).unwrap()).unwrap().fit;
        let [found, true_forces] = [&fit.design, &truth].map(|design| {
            let forces = evaluate(design).unwrap().forces.unwrap();
            [
                forces.cutting_thrust_n,
                forces.cutting_torque_nm,
                forces.pad_thrust_n.unwrap(),
                forces.pad_torque_nm.unwrap(),
            ]
        });
        for (index, tolerance) in [0.03, 0.03, 0.08, 0.08].into_iter().enumerate() {
            let error = found[index] / true_forces[index] - 1.0;
            assert!(error.abs() < tolerance, "{errors}: {found:?} {true_forces:?}");
        }
        assert_eq!(
            fit.design.origin(Parameter::named("material.friction_around", 0)),
            (Origin::Fitted, "to a simulated example")
        );
        let is_kienzle = fit.design.get("material.cutting.kc11_mpa").is_some();
        assert_eq!(
            fit.changes.iter().all(|change| change.is_fixed),
            is_kienzle,
            "the oblique law has more constants than two signals fix"
        );
    }
}

#[test]
fn two_idle_revolutions_are_enough() {
    let design = Design::default_preset();
    let mut recording = example::entrance(&design).unwrap();
    for channel in &mut recording.channels {
        channel.values.drain(..8 * 60);
    }
    let [thrust_n, _] = entrance_fit(&design, &recording).unwrap().cutting;
    assert!((thrust_n / 1300.0 - 1.0).abs() < 0.03);
}

#[test]
fn a_recording_with_no_entrance_gives_no_fit() {
    let design = Design::default_preset();
    let whole = example::entrance(&design).unwrap();
    let part = |from: f64, to: f64| {
        let mut part = whole.clone();
        for channel in &mut part.channels {
            let length = channel.values.len() as f64;
            channel.values = channel.values[(from * length) as usize..(to * length) as usize].to_vec();
        }
        part
    };
    for recording in
        [noise(20_000), part(0.75, 1.0), part(0.25, 1.0), part(0.13, 1.0), part(0.0, 0.55), noise(3)]
    {
        assert!(entrance_fit(&design, &recording).is_err(), "{} samples", recording.channels[0].values.len());
    }
    assert!(fit_entrance(&design, &whole, [PICKS[1], PICKS[0]], Units::Metric).is_err());
    assert!(entrance_fit(&changed("bta-17.75", "process.feed_mm_per_rev=0.2"), &whole).is_err());
}

#[test]
fn a_tone_between_the_bins_of_a_short_signal_is_located() {
    let values: Vec<f32> = (0..1000_u16)
        .map(|index| 300.0 + 2.0 * (std::f32::consts::TAU * 713.0 * f32::from(index) / 20_000.0).sin())
        .collect();
    let [hz, level_db] = PowerSpectrum::of(&values, 20_000.0).highest_peak().unwrap();
    assert!((hz - 713.0).abs() < 0.1 && (level_db - 6.02).abs() < 0.1, "{hz} {level_db}");
}

#[test]
fn the_burnish_factor_is_found_from_one_hole_or_several() {
    let mut design = Design::default_preset();
    let truth = changed("bta-17.75", "model.burnish_factor=0.7");
    design.measured_holes =
        vec![MeasuredHole::new(50.0, 0.08, evaluate(&truth).unwrap().hole.unwrap().diameter_mm)];
    let fit = fit_holes(&design, "one", Units::Metric).unwrap();
    assert!(fit.design.model.burnish_factor == 0.7 && fit.findings[1].starts_with("One hole"));

    design.measured_holes = example::holes(&truth);
    let fit = fit_holes(&design, "six", Units::Metric).unwrap();
    let error_without = |index: usize| {
        let mut rest = design.clone();
        let hole = rest.measured_holes.remove(index);
        let mut fitted = fit_holes(&rest, "five", Units::Metric).unwrap().design;
        fitted.process.depth_mm = hole.depth_mm;
        fitted.process.feed_mm_per_rev = hole.feed_mm_per_rev;
        1e3 * (evaluate(&fitted).unwrap().hole.unwrap().diameter_mm - hole.diameter_mm)
    };
    assert!((fit.design.model.burnish_factor - 0.7).abs() < 0.03);
    assert!(
        fit.findings[1]
            .contains(&format!("predicted to {:.1} µm", super::root_mean_square((0..6).map(error_without)))),
        "{:?}",
        fit.findings
    );

    design.measured_holes = vec![MeasuredHole::new(50.0, 0.08, 17.70)];
    assert!(fit_holes(&design, "small", Units::Metric).unwrap_err().0.contains("no burnish factor"));
}

#[test]
fn a_rust_caller_fits_recordings_and_is_told_what_is_wrong() {
    let design = changed("long-bar", "");
    let truth = changed("long-bar", "machine.seal.stiffness_n_per_m=4e6 material.cutting.kc11_mpa=1500");
    let analysis = Analysis::new(design.clone());
    let ratio = |fit: Fit, path: &str| fit.design.get(path).unwrap() / truth.get(path).unwrap();

    let entrance = api::Recording(example::entrance(&truth).unwrap());
    let fit = analysis.fit_entrance(&entrance, "1", entrance.channel_names()[1]).unwrap();
    assert!((ratio(fit, "material.cutting.kc11_mpa") - 1.0).abs() < 0.05);
    let vibration = api::Recording(example::vibration(&truth, 600.0).unwrap());
    let fit = analysis.fit_vibration(&vibration, "1", 600.0, 0.0).unwrap();
    assert!((ratio(fit, "machine.seal.stiffness_n_per_m") - 1.0).abs() < 0.1);

    let refusals = [
        (analysis.fit_entrance(&entrance, "Fx", "2").unwrap_err(), "no channel “Fx”"),
        (analysis.fit_vibration(&vibration, "1", f64::NAN, 0.0).unwrap_err(), "sensor_mm"),
        (api::Recording::read("no such file.csv", None).unwrap_err(), "no such file.csv"),
    ];
    for (error, cause) in refusals {
        assert!(error.to_string().contains(cause), "{error}");
    }
}
