//! What torsional chatter does if it starts, and where a damper can work on it. Nothing here says whether it starts.

use std::f64::consts::{FRAC_PI_2, PI, TAU};

use serde::Serialize;

use super::tube::{shear_modulus_pa, torsion_hz};
use crate::design::number::evenly_spaced;
use crate::design::{Damper, Design, List, Rest, Tube};

/// Chatter lies near a torsion frequency, between these shares of it. The head's inertia and a soft clamp pull it down.
///
/// The limits are assumed. The tones of the Dortmund machine lie 1 to 2 % below the model's.
pub const TONE_BAND: [f64; 2] = [0.92, 1.03];
/// The best place for a damper is sought among this many.
const PLACES: usize = 4001;

#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
pub struct ChatterMode {
    pub frequency_hz: f64,
    /// The most that any damper reaches of this mode, from 0 to 1. It is 0 with no damper.
    pub damper_share: f64,
}

#[derive(Clone, Debug, PartialEq, Serialize)]
pub struct Chatter {
    pub modes: [ChatterMode; 3],
    /// The amplitude of the torque in full chatter.
    pub swing_nm: f64,
    /// The amplitude of the shear stress that the swing causes at the tube's surface.
    pub shear_mpa: f64,
    /// The depth at which the last pad has left the bush.
    pub pads_leave_bush_mm: f64,
    /// `None` if the seal leaves no room for a damper.
    pub best_damper_mm: Option<f64>,
}

impl Chatter {
    pub fn of(design: &Design) -> Self {
        let tube = &design.tube;
        let swing_nm = swing_nm(design);

        let frequencies_hz = torsion_hz(tube);
        let modes = [0, 1, 2].map(|mode| ChatterMode {
            frequency_hz: frequencies_hz[mode],
            damper_share: damper_share(design, mode),
        });
        let longest_pad_mm = design.head.pads.iter().map(|pad| pad.length_mm).fold(0.0, f64::max);
        Self {
            modes,
            swing_nm,
            shear_mpa: shear_mpa(tube, swing_nm),
            pads_leave_bush_mm: design.head.pad_setback_mm + longest_pad_mm,
            best_damper_mm: best_damper(design, &[0, 1, 2]).map(|(_, damper)| damper.position_mm),
        }
    }
}

/// In full chatter the head nearly stops once a cycle. A wave that changes the speed by Ω carries J·√(Gρ)·Ω of torque.
pub fn swing_nm(design: &Design) -> f64 {
    let tube = &design.tube;
    let impedance = (shear_modulus_pa(tube) * tube.density_kg_m3).sqrt();
    polar_moment_m4(tube) * impedance * TAU * design.spindle_hz()
}

/// The most that any damper reaches of a torsion mode, which is counted from 0.
pub fn damper_share(design: &Design, mode: usize) -> f64 {
    design
        .machine
        .dampers
        .iter()
        .map(|damper| reach(&design.tube, mode, damper.position_mm))
        .fold(0.0, f64::max)
}

fn polar_moment_m4(tube: &Tube) -> f64 {
    PI / 32.0 * (tube.outer_diameter_mm.powi(4) - tube.inner_diameter_mm.powi(4)) * 1e-12
}

/// The shear stress that a torque causes at the tube's surface.
pub fn shear_mpa(tube: &Tube, torque_nm: f64) -> f64 {
    torque_nm * (tube.outer_diameter_mm * 0.5e-3) / polar_moment_m4(tube) * 1e-6
}

/// How much a damper at this distance from the spindle works on a torsion mode, which is counted from 0.
///
/// It is the square of the mode's twist there: 0 at a node, and 1 at the head.
pub fn reach(tube: &Tube, mode: usize, position_mm: f64) -> f64 {
    ((2 * mode + 1) as f64 * FRAC_PI_2 * position_mm / tube.length_mm).sin().powi(2)
}

pub fn least_reach(tube: &Tube, modes: &[usize], position_mm: f64) -> f64 {
    modes.iter().map(|mode| reach(tube, *mode, position_mm)).fold(1.0, f64::min)
}

/// The places of a damper's centre at which it clears the spindle, and the seal at every depth.
pub fn free_places_mm(design: &Design, damper: &Damper) -> Option<[f64; 2]> {
    let from_mm = (damper.length_mm / 2.0).ceil();
    let to_mm = (design.seal_position_mm(design.full_depth_mm()) - damper.length_mm / 2.0).floor();
    (from_mm < to_mm).then_some([from_mm, to_mm])
}

/// The first rest, counted from 0, that a damper at this place runs into as it rides with the tube.
pub fn rest_in_the_way(design: &Design, position_mm: f64) -> Option<usize> {
    let passes =
        |rest: &Rest| (rest.position_at_mm(design.full_depth_mm())..=rest.position_mm).contains(&position_mm);
    design.machine.rests.iter().position(passes)
}

/// The design with a damper where its least reach of `modes` is greatest, and that damper's place.
pub fn with_best_damper(design: &Design, modes: &[usize]) -> Option<(Design, f64)> {
    let (index, damper) = best_damper(design, modes)?;
    let mut moved = design.clone();
    match moved.machine.dampers.get_mut(index) {
        Some(existing) => *existing = damper,
        None => moved.machine.dampers.push(damper),
    }
    Some((moved, damper.position_mm))
}

/// The index of the damper that has least far to go to the best place, and that damper once it is there.
///
/// A design with no damper gets a new one.
fn best_damper(design: &Design, modes: &[usize]) -> Option<(usize, Damper)> {
    let mut dampers = design.machine.dampers.clone();
    if dampers.is_empty() {
        let mut with_damper = design.clone();
        List::dampers().add(&mut with_damper);
        dampers = with_damper.machine.dampers;
    }
    let mut moves = Vec::new();
    for (index, damper) in dampers.iter().enumerate() {
        let Some(range_mm) = free_places_mm(design, damper) else { continue };
        let places_mm = evenly_spaced(range_mm, PLACES).into_iter().map(f64::round);
        let (position_mm, _) = places_mm
            .map(|place_mm| (place_mm, least_reach(&design.tube, modes, place_mm)))
            .max_by(|a, b| a.1.total_cmp(&b.1))?;
        moves.push(((position_mm - damper.position_mm).abs(), index, Damper { position_mm, ..*damper }));
    }
    moves.into_iter().min_by(|a, b| a.0.total_cmp(&b.0)).map(|(_, index, damper)| (index, damper))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn dortmunds_damper_misses_the_third_mode_and_halfway_reaches_half_of_each() {
        let design = Design::preset("long-bar").unwrap();
        let percent =
            |design: &Design| Chatter::of(design).modes.map(|mode| (100.0 * mode.damper_share).round());
        assert_eq!(percent(&design), [30.0, 97.0, 5.0]);
        let (moved, position_mm) = with_best_damper(&design, &[0, 1, 2]).unwrap();
        assert_eq!((position_mm, percent(&moved)), (design.tube.length_mm / 2.0, [50.0; 3]));
    }

    #[test]
    fn the_best_damper_of_every_preset_can_be_built() {
        for entry in &crate::design::library::Library::built_in().presets {
            if let Some((design, _)) = with_best_damper(&entry.item, &[0, 1, 2]) {
                assert_eq!(design.check(), Ok(()), "{}", entry.key);
            }
        }
    }
}
