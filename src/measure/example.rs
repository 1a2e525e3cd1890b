//! Simulated data, on which to try a fit. It comes from the model, and so is no evidence for it.

use std::f64::consts::TAU;

use fastrand::Rng;
use num_complex::Complex64;

use super::fit::possible;
use super::{Channel, DataError, Recording};
use crate::design::number::{evenly_spaced, rounded};
use crate::design::{CuttingLaw, Design, MeasuredHole};
use crate::model::Solver;
use crate::model::entrance::Entrance;
use crate::model::tube::{MODES, torsion_hz};

pub const NAME: &str = "a simulated example";
const MAX_SAMPLES: f64 = 3e6;

/// A machine and material somewhat off the design's, so that a fit has something to find.
pub fn shop(design: &Design) -> Design {
    let mut shop = design.clone();
    let (CuttingLaw::Oblique { shear_stress_mpa: strength, .. }
    | CuttingLaw::Kienzle { kc11_mpa: strength, .. }) = &mut shop.material.cutting;
    *strength *= 1.15;
    shop.material.friction_around *= 1.1;
    shop.machine.seal.stiffness_n_per_m *= 0.25;
    shop.machine.dampers.iter_mut().for_each(|damper| damper.stiffness_n_per_m *= 0.3);
    shop
}

/// The same for measured holes: a wall that gives way less than the design's.
pub fn harder_wall(design: &Design) -> Design {
    let mut shop = design.clone();
    shop.model.burnish_factor *= 0.7;
    shop
}

/// Near enough to normal, with a standard deviation of 1.
fn noise(random: &mut Rng) -> f64 {
    2.0 * (random.f64() + random.f64() + random.f64()) - 3.0
}

fn recording<const N: usize>(
    rate_hz: f64,
    headings: [(&str, &str); N],
    rows: impl Iterator<Item = [f64; N]>,
) -> Recording {
    let mut channels = headings.map(|(name, unit)| Channel::new(name, unit, Some(rate_hz)));
    rows.for_each(|row| {
        channels.iter_mut().zip(row).for_each(|(channel, value)| channel.values.push(value as f32))
    });
    Recording { name: NAME.to_owned(), channels: channels.into(), warnings: Vec::new() }
}

/// With idle time, offsets, spindle ripple, the pads' overshoot and 4 % of noise.
pub fn entrance(truth: &Design) -> Result<Recording, DataError> {
    const NO_FORCES: &str = "this design has no pad loads to simulate; mend its alerts first";
    possible(truth)?;
    let (entrance, pads) = (
        Entrance::new(truth).map_err(|_| NO_FORCES)?,
        Solver::default().statics(truth).pads.ok_or(NO_FORCES)?,
    );
    let (pads, length_mm, feed_mm) =
        ([pads.thrust_n, pads.torque_nm], entrance.pads_mm, truth.process.feed_mm_per_rev);
    let (per_turn, full, mut random) = (60.0, entrance.forces(f64::MAX), Rng::with_seed(2018));
    let sample = |index: usize| {
        let turns = index as f64 / per_turn;
        let advance_mm = turns * feed_mm - 0.2 * length_mm;
        let since = (advance_mm / length_mm - 1.0).max(0.0);
        let (teeth, run_in) =
            (entrance.forces(advance_mm), (1.0 - (-since / 0.02).exp()) * (1.0 + (-since / 0.05).exp()));
        [0, 1].map(|side| {
            (teeth[side] + run_in * pads[side]) * (1.0 + 0.03 * (TAU * turns).sin())
                + full[side] * (0.02 + 0.04 * noise(&mut random))
        })
    };
    let samples = (1.9 * length_mm / feed_mm * per_turn).min(0.1 * MAX_SAMPLES) as usize;
    Ok(recording(
        per_turn * truth.spindle_hz(),
        [("Thrust", "N"), ("Torque", "N·m")],
        (0..samples).map(sample),
    ))
}

/// Each mode as a resonator driven by noise, with spindle harmonics and a chatter tone over them.
pub fn vibration(truth: &Design, sensor_mm: f64) -> Result<Recording, DataError> {
    const STEPS: usize = 600;
    let spectrum = Solver::default().checked_modes(truth)?;
    let rate_hz = rounded(2.2 * spectrum.ninth_mode_floor_hz(), 2);
    let mm_per_sample = truth.process.feed_mm_per_rev * truth.spindle_hz() / rate_hz;
    let per_step = ((truth.full_depth_mm() / mm_per_sample).min(MAX_SAMPLES) as usize / STEPS).max(1);
    let places_mm: Vec<f64> =
        [sensor_mm].into_iter().chain(evenly_spaced([0.0, truth.tube.length_mm], 40)).collect();
    let (mut states, mut random, mut rows) = ([Complex64::ZERO; MODES], Rng::with_seed(2006), Vec::new());
    let chatter_hz = 0.98 * torsion_hz(&truth.tube)[0];
    for step in 0..STEPS {
        let tube =
            spectrum.at_depth(truth, ((step * per_step) as f64 + 0.5 * per_step as f64) * mm_per_sample);
        let turns =
            tube.bending_hz().map(|hz| (Complex64::new(-6.0 - 0.001 * TAU * hz, TAU * hz) / rate_hz).exp());
        let gains: [f64; MODES] = std::array::from_fn(|mode| tube.shape(mode, &places_mm)[0]);
        for time_s in (0..per_step).map(|index| (step * per_step + index) as f64 / rate_hz) {
            states
                .iter_mut()
                .zip(turns)
                .for_each(|(state, turn)| *state = *state * turn + noise(&mut random));
            let modes: f64 = states.iter().zip(gains).map(|(state, gain)| gain * state.im).sum();
            let tones: f64 = [1.0, 2.0, 3.0]
                .map(|k| k * truth.spindle_hz())
                .into_iter()
                .chain([chatter_hz])
                .map(|hz| (TAU * hz * time_s).sin())
                .sum();
            rows.push([0.02 * (modes + 3.0 * tones + 4.0 * noise(&mut random))]);
        }
    }
    Ok(recording(rate_hz, [("Acceleration", "g")], rows.into_iter()))
}

/// Six holes, measured to the micrometre with a scatter of 1 µm.
pub fn holes(truth: &Design) -> Vec<MeasuredHole> {
    let (mut random, mut trial) = (Rng::with_seed(2022), truth.clone());
    let mut hole = |(depth_share, feed_share): (f64, f64)| {
        (trial.process.depth_mm, trial.process.feed_mm_per_rev) = (
            rounded(depth_share * truth.process.hole_length_mm, 3),
            rounded(feed_share * truth.process.feed_mm_per_rev, 4),
        );
        trial.check().ok()?;
        let diameter_mm = Solver::default().statics(&trial).hole()?.diameter_mm;
        Some(MeasuredHole::new(
            trial.process.depth_mm,
            trial.process.feed_mm_per_rev,
            (1e3 * diameter_mm + noise(&mut random)).round() / 1e3,
        ))
    };
    [(0.05, 1.0), (0.3, 1.0), (0.6, 1.0), (0.95, 1.0), (0.3, 0.75), (0.6, 1.25)]
        .into_iter()
        .filter_map(&mut hole)
        .collect()
}
