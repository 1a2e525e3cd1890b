//! Simulated evidence of a hole that has gone wrong: roundness traces, and a recording of chatter.

use std::f64::consts::TAU;

use fastrand::Rng;

use super::{MAX_VIBRATION_SAMPLES, NAME, noise, simulated_recording};
use crate::analysis::Analysis;
use crate::design::number::rounded;
use crate::design::{Design, Parameter};
use crate::measure::fit::require_valid;
use crate::measure::trace::RoundnessTrace;
use crate::measure::{Channel, DataError, Recording};
use crate::model::chatter::Chatter;
use crate::model::entrance::Entrance;
use crate::study::Bore;

/// The design with a rougher start, and pads that bear narrowly enough for lobes to gain 30×, or else nearly on a line.
pub fn narrower_pads(design: &Design) -> Design {
    let mut truth = design.clone();
    truth.wall.form_error_um = Some(0.8);
    let analysis = Analysis::new(truth.clone());
    while let Some(share) = Parameter::width_share().get(&truth).filter(|share| *share > 0.08) {
        if analysis.for_design(truth.clone()).gain_curves().is_ok_and(|gains| gains.greatest().log10 > 1.5) {
            break;
        }
        Parameter::width_share().set(&mut truth, rounded(share - 0.02, 2));
    }
    truth
}

/// Traces of 360 points at three depths, 20 µm off centre and with 0.2 µm of noise. None lies where the model has ended.
pub fn traces(truth: &Design) -> Result<Vec<RoundnessTrace>, DataError> {
    let analysis = Analysis::new(truth.clone());
    let bore = analysis.get::<Bore>()?;
    let end_mm = bore.unlimited_spans_mm().first().map_or(truth.full_depth_mm(), |[from_mm, _]| *from_mm);
    let mut rng = Rng::with_seed(1101);
    let mut traces = Vec::new();
    for share in [0.1, 0.5, 0.9] {
        let depth_mm = rounded(share * end_mm, 2);
        let mut readings = Vec::new();
        for (angle_deg, height_um) in (0..360).zip(bore.section_at(depth_mm).heights_um(361)) {
            let angle_rad = f64::from(angle_deg).to_radians();
            readings.push([angle_rad, 1e-3 * (height_um + 20.0 * angle_rad.cos() + 0.2 * noise(&mut rng))]);
        }
        traces.push(RoundnessTrace {
            depth_mm: Some(depth_mm),
            ..RoundnessTrace::of_deviations(NAME, readings)?
        });
    }
    Ok(traces)
}

/// The simulated recording of chatter starts this long before the head touches the work.
const IDLE_S: f64 = 2.5;

/// The simulated chatter starts where the pads leave the bush, but not within a few seconds of the first touch.
pub fn chatter_onset_s(design: &Design) -> f64 {
    IDLE_S + (60.0 * Chatter::of(design).pads_leave_bush_mm / design.feed_rate_mm_per_min()).clamp(6.0, 60.0)
}

/// The torque from before the entry, with noise, spindle ripple and hum, until chatter in torsion mode 2 has run for 8 s.
pub fn chatter(truth: &Design) -> Result<Recording, DataError> {
    const RISE_S: f64 = 0.5;
    require_valid(truth)?;
    let entrance =
        Entrance::new(truth).map_err(|_| "this design has no torque to simulate; mend its alerts first")?;
    let [_, steady_nm] = entrance.forces(f64::MAX);
    let chatter = Chatter::of(truth);
    let onset_s = chatter_onset_s(truth);
    let duration_s = onset_s + 8.0;
    let rate_hz =
        rounded((3.0 * chatter.modes[2].frequency_hz).clamp(2e3, MAX_VIBRATION_SAMPLES / duration_s), 2);

    let mut channel = Channel::new("Torque", "N·m", Some(rate_hz));
    let mut rng = Rng::with_seed(2006);
    for index in 0..(duration_s * rate_hz) as usize {
        let time_s = index as f64 / rate_hz;
        let wave = |hz: f64| (TAU * hz * time_s).sin();
        let [_, cutting_nm] = entrance.forces((time_s - IDLE_S) * truth.feed_rate_mm_per_min() / 60.0);
        let ripple: f64 =
            (1..=3).map(f64::from).map(|order| 0.04 / order * wave(order * truth.spindle_hz())).sum();
        let sensor_nm = steady_nm * (0.02 * wave(50.0) + 0.007 * wave(150.0) + 0.005 * noise(&mut rng));
        let swing_nm = chatter.swing_nm * ((time_s - onset_s) / RISE_S).clamp(0.0, 1.0).powi(3);
        let torque_nm = cutting_nm * (1.0 + ripple + 0.05 * noise(&mut rng)) + sensor_nm;
        channel.values.push((torque_nm + swing_nm * wave(0.985 * chatter.modes[1].frequency_hz)) as f32);
    }
    Ok(simulated_recording(vec![channel]))
}
