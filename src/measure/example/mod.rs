//! Simulated data, on which to try a fit. It comes from the model, and so is no evidence for it.

mod faults;

use std::f64::consts::TAU;

use fastrand::Rng;
use num_complex::Complex64;

#[cfg(test)]
pub use self::faults::chatter_onset_s;
pub use self::faults::{chatter, narrower_pads, traces};
use super::fit::holes::modelled_diameter_mm;
use super::fit::require_valid;
use super::fit::vibration::as_beam;
use super::{Channel, DataError, Recording};
use crate::design::number::{evenly_spaced, rounded};
use crate::design::{CuttingLaw, Design, MeasuredHole};
use crate::model::Solver;
use crate::model::entrance::Entrance;
use crate::model::sensor::line_shifts_hz;
use crate::model::tube::{MODES, torsion_hz};

/// What stands for the file's name where the data is simulated.
pub const NAME: &str = "a simulated example";
const MAX_ENTRANCE_SAMPLES: f64 = 3e5;
const MAX_VIBRATION_SAMPLES: f64 = 3e6;

/// The design with a somewhat different machine and material, so that a fit to a recording has something to find.
pub fn perturbed_design(design: &Design) -> Design {
    let mut shop = design.clone();
    match &mut shop.material.cutting {
        CuttingLaw::Oblique { shear_stress_mpa, .. } => *shear_stress_mpa *= 1.15,
        CuttingLaw::Kienzle { kc11_mpa, .. } => *kc11_mpa *= 1.15,
    }
    shop.material.friction_around *= 1.1;
    shop.machine.seal.stiffness_n_per_m *= 0.25;
    for damper in &mut shop.machine.dampers {
        damper.stiffness_n_per_m *= 0.3;
    }
    shop
}

/// The design with a wall that yields less, so that a fit to measured holes has something to find.
pub fn harder_wall(design: &Design) -> Design {
    let mut harder = design.clone();
    harder.model.burnish_factor *= 0.7;
    harder
}

/// A random number with a roughly normal distribution, a mean of 0 and a standard deviation of 1.
fn noise(rng: &mut Rng) -> f64 {
    2.0 * (rng.f64() + rng.f64() + rng.f64()) - 3.0
}

fn simulated_recording(channels: Vec<Channel>) -> Recording {
    Recording { name: NAME.to_owned(), channels, warnings: Vec::new() }
}

/// Thrust and torque as the head enters, with idle time, offsets, spindle ripple, pad overshoot and 4 % of noise.
pub fn entrance(truth: &Design) -> Result<Recording, DataError> {
    const NO_FORCES: &str = "this design has no pad loads to simulate; mend its alerts first";
    const SAMPLES_PER_TURN: f64 = 60.0;
    const RIPPLE_SHARE: f64 = 0.03;
    const OFFSET_SHARE: f64 = 0.02;
    const NOISE_SHARE: f64 = 0.04;
    require_valid(truth)?;
    let entrance = Entrance::new(truth).map_err(|_| NO_FORCES)?;
    let pads = Solver::default().statics(truth).pads.ok_or(NO_FORCES)?;
    let pad_forces = [pads.thrust_n, pads.torque_nm];
    let full_cutting_forces = entrance.forces(f64::MAX);
    let feed_mm_per_rev = truth.process.feed_mm_per_rev;
    let idle_mm = 0.2 * entrance.pads_mm;
    let recorded_mm = 1.9 * entrance.pads_mm;
    let sample_count = (recorded_mm / feed_mm_per_rev * SAMPLES_PER_TURN).min(MAX_ENTRANCE_SAMPLES) as usize;

    let rate_hz = Some(SAMPLES_PER_TURN * truth.spindle_hz());
    let mut channels = vec![Channel::new("Thrust", "N", rate_hz), Channel::new("Torque", "N·m", rate_hz)];
    let mut rng = Rng::with_seed(2018);
    for index in 0..sample_count {
        let turns = index as f64 / SAMPLES_PER_TURN;
        let advance_mm = turns * feed_mm_per_rev - idle_mm;
        let teeth_forces = entrance.forces(advance_mm);
        // Once the pads enter, their forces rise quickly, overshoot and settle.
        let past_pads = (advance_mm / entrance.pads_mm - 1.0).max(0.0);
        let pad_share = (1.0 - (-past_pads / 0.02).exp()) * (1.0 + (-past_pads / 0.05).exp());
        let ripple = 1.0 + RIPPLE_SHARE * (TAU * turns).sin();
        for (signal, channel) in channels.iter_mut().enumerate() {
            let force = (teeth_forces[signal] + pad_share * pad_forces[signal]) * ripple;
            let error = full_cutting_forces[signal] * (OFFSET_SHARE + NOISE_SHARE * noise(&mut rng));
            channel.values.push((force + error) as f32);
        }
    }
    Ok(simulated_recording(channels))
}

/// The acceleration at `sensor_mm` from the spindle, along a whole hole.
///
/// Each mode is a resonator with the design's damping, driven by noise. Three spindle harmonics and a chatter tone
/// lie over them.
pub fn vibration(truth: &Design, sensor_mm: f64) -> Result<Recording, DataError> {
    /// The modes are worked out at the ends of this many steps of depth.
    const DEPTH_STEPS: usize = 600;
    let truth = &as_beam(truth);
    let modes = Solver::default().checked_modes(truth)?;
    let spindle_hz = truth.spindle_hz();
    let shifts_hz = line_shifts_hz(truth);
    let mut highest_hz = modes.ninth_mode_floor_hz(truth);
    for bending_hz in modes.bending_along(truth, &evenly_spaced([0.0, truth.full_depth_mm()], 50)) {
        highest_hz = highest_hz.max(bending_hz?[MODES - 1] + shifts_hz[0].abs());
    }
    let rate_hz = rounded(2.2 * highest_hz, 2);
    let mm_per_sample = truth.process.feed_mm_per_rev * spindle_hz / rate_hz;
    let sample_count = (truth.full_depth_mm() / mm_per_sample).min(MAX_VIBRATION_SAMPLES) as usize;
    let samples_per_step = (sample_count / DEPTH_STEPS).max(1);
    let chatter_hz = 0.98 * torsion_hz(&truth.tube)[0];
    let tones_hz = [spindle_hz, 2.0 * spindle_hz, 3.0 * spindle_hz, chatter_hz];
    // A shape is scaled by its largest value, so it is sampled along the whole tube as well as at the sensor.
    let mut positions_mm = vec![sensor_mm];
    positions_mm.extend(evenly_spaced([0.0, truth.tube.length_mm], 40));

    let mut channel = Channel::new("Acceleration", "g", Some(rate_hz));
    let mut resonators = vec![Resonator::default(); MODES * shifts_hz.len()];
    let mut rng = Rng::with_seed(2006);
    for step in 0..DEPTH_STEPS {
        let first_sample = step * samples_per_step;
        let [start_mm, end_mm] = [first_sample, first_sample + samples_per_step]
            .map(|sample| (sample as f64 * mm_per_sample).min(truth.full_depth_mm()));
        let start_hz = modes.bending_hz(truth, start_mm)?;
        let end_hz = modes.bending_hz(truth, end_mm)?;
        for (mode, lines) in resonators.chunks_mut(shifts_hz.len()).enumerate() {
            let decay_per_s = modes.decay_per_s(truth, start_mm, start_hz[mode]);
            let end_gain = modes.shape(truth, end_mm, mode, &positions_mm)?[0].abs();
            let hz_per_sample = (end_hz[mode] - start_hz[mode]) / samples_per_step as f64;
            for (resonator, shift_hz) in lines.iter_mut().zip(&shifts_hz) {
                resonator.pole =
                    (Complex64::new(-decay_per_s, TAU * (start_hz[mode] + shift_hz)) / rate_hz).exp();
                resonator.pole_turn = Complex64::cis(TAU * hz_per_sample / rate_hz);
                resonator.gain_step = (end_gain - resonator.gain) / samples_per_step as f64;
            }
        }
        for sample in first_sample..first_sample + samples_per_step {
            let mut bending = 0.0;
            for resonator in &mut resonators {
                bending += resonator.advance(noise(&mut rng));
            }
            let time_s = sample as f64 / rate_hz;
            let tones: f64 = tones_hz.iter().map(|hz| (TAU * hz * time_s).sin()).sum();
            channel.values.push((0.02 * (bending + 3.0 * tones + 4.0 * noise(&mut rng))) as f32);
        }
    }
    Ok(simulated_recording(vec![channel]))
}

/// One mode as the sensor feels it. Its frequency and gain glide, since jumps would widen its peak.
#[derive(Clone, Default)]
struct Resonator {
    state: Complex64,
    /// The factor by which the state turns and decays from one sample to the next.
    pole: Complex64,
    /// The factor by which the pole turns from one sample to the next.
    pole_turn: Complex64,
    gain: f64,
    gain_step: f64,
}

impl Resonator {
    /// The next sample, with `push` as the driving force.
    fn advance(&mut self, push: f64) -> f64 {
        self.state = self.state * self.pole + push;
        self.pole *= self.pole_turn;
        self.gain += self.gain_step;
        self.gain * self.state.im
    }
}

/// Up to six holes, measured to the micrometre with a scatter of 1 µm. One that the model cannot drill is left out.
pub fn holes(truth: &Design) -> Vec<MeasuredHole> {
    let mut rng = Rng::with_seed(2022);
    let mut trial = truth.clone();
    let mut holes = Vec::new();
    for (depth_share, feed_share) in
        [(0.05, 1.0), (0.3, 1.0), (0.6, 1.0), (0.95, 1.0), (0.3, 0.75), (0.6, 1.25)]
    {
        trial.process.depth_mm = rounded(depth_share * truth.process.hole_length_mm, 3);
        trial.process.feed_mm_per_rev = rounded(feed_share * truth.process.feed_mm_per_rev, 4);
        let Ok(diameter_mm) = modelled_diameter_mm(&trial, &mut Solver::default()) else { continue };
        let measured_mm = (1e3 * diameter_mm + noise(&mut rng)).round() / 1e3;
        holes.push(MeasuredHole::new(trial.process.depth_mm, trial.process.feed_mm_per_rev, measured_mm));
    }
    holes
}
