//! The shape of the whole bore: its size, its centre and its lobes at each depth.
//!
//! About the drifted centre, `r(θ, z) = D(z)/2 + Σ A0·G_N(z)·cos(N·θ + φ_N(z))` with `dφ_N/dz = 2π·(Im s − N)/f`.

use std::f64::consts::{PI, TAU};

use num_complex::Complex64;

use super::{LobesAlongHole, Roots, Trace};
use crate::design::Design;
use crate::design::number::evenly_spaced;
use crate::model::lobing::COUNTS;
use crate::model::tube::{Offset, Straightness};
use crate::model::{Missing, Statics};

/// The linear model ends where lobes reach this share of the radius.
const MODEL_LIMIT_SHARE: f64 = 0.01;
const SECTIONS: usize = 181;
/// The roundness of a section is taken from this many angles, which is over 27 for each of 13 lobes.
const ROUNDNESS_ANGLES: usize = 360;

/// One number of lobes, at one depth.
#[derive(Clone, Copy, Debug, PartialEq, serde::Serialize, serde::Deserialize)]
pub struct Wave {
    pub count: u32,
    pub amplitude_um: f64,
    pub phase_rad: f64,
}

#[derive(Clone, Debug)]
pub struct Section {
    pub depth_mm: f64,
    /// The hole's diameter less the head's.
    pub oversize_um: f64,
    pub centre: Offset,
    pub waves: Vec<Wave>,
    /// Whether the lobes have outgrown the model. Their amplitudes are then held at its limit, and give only a shape.
    pub is_unlimited: bool,
}

#[derive(Debug)]
pub struct Bore {
    /// Evenly spaced, from the mouth of the hole to its bottom.
    pub sections: Vec<Section>,
}

impl Bore {
    pub fn new(
        design: &Design,
        statics: &Statics,
        path: &Straightness,
        lobes: &LobesAlongHole,
    ) -> Result<Self, Missing> {
        let curves = &lobes.gains.complete()?.curves;
        let limit_um = Self::limit_um(design);
        let limit_log10 = (limit_um / design.form_error_um()).log10();
        let depths_mm = evenly_spaced([0.0, design.full_depth_mm()], SECTIONS);
        let mut phases_rad: Vec<f64> = COUNTS.map(starting_phase_rad).collect();

        let mut sections = Vec::with_capacity(SECTIONS);
        for &depth_mm in &depths_mm {
            let gains_log10: Vec<f64> = curves.iter().map(|curve| curve.log10_at(depth_mm)).collect();
            let excess_log10 = gains_log10.iter().map(|log10| log10 - limit_log10).fold(0.0, f64::max);
            let mut waves = Vec::new();
            for ((count, log10), phase_rad) in COUNTS.zip(gains_log10).zip(&mut phases_rad) {
                let amplitude_um = design.form_error_um() * 10f64.powf(log10 - excess_log10);
                waves.push(Wave { count, amplitude_um, phase_rad: *phase_rad });
                let step_mm = depths_mm[1];
                *phase_rad +=
                    step_mm * twist_rad_per_mm(design, &lobes.trace, count, depth_mm + step_mm / 2.0);
            }
            sections.push(Section {
                depth_mm,
                oversize_um: statics.drilled_at(design, depth_mm)?.hole.oversize_um,
                centre: path.centre_at(depth_mm),
                waves,
                is_unlimited: excess_log10 > 0.0,
            });
        }
        Ok(Self { sections })
    }

    /// The amplitude at which the linear model ends for this design.
    pub fn limit_um(design: &Design) -> f64 {
        MODEL_LIMIT_SHARE * 1e3 * design.head.radius_mm()
    }

    /// The section at any depth, interpolated between its neighbours.
    pub fn section_at(&self, depth_mm: f64) -> Section {
        let position = (depth_mm / self.sections[1].depth_mm).clamp(0.0, (SECTIONS - 1) as f64);
        let index = (position as usize).min(SECTIONS - 2);
        let share = position - index as f64;
        let [before, after] = [&self.sections[index], &self.sections[index + 1]];
        let between = |from: f64, to: f64| from + share * (to - from);
        let wave = |(from, to): (&Wave, &Wave)| Wave {
            count: from.count,
            amplitude_um: between(from.amplitude_um, to.amplitude_um),
            phase_rad: between(from.phase_rad, to.phase_rad),
        };
        Section {
            depth_mm: between(before.depth_mm, after.depth_mm),
            oversize_um: between(before.oversize_um, after.oversize_um),
            centre: before.centre.lerp(&after.centre, share),
            waves: before.waves.iter().zip(&after.waves).map(wave).collect(),
            is_unlimited: if share < 0.5 { before.is_unlimited } else { after.is_unlimited },
        }
    }

    /// The stretches of depth over which the lobes have outgrown the model.
    pub fn unlimited_spans_mm(&self) -> Vec<[f64; 2]> {
        let runs = self.sections.chunk_by(|a, b| a.is_unlimited == b.is_unlimited);
        runs.filter(|run| run[0].is_unlimited)
            .map(|run| [run[0].depth_mm, run[run.len() - 1].depth_mm])
            .collect()
    }

    /// The section whose lobes are deepest.
    pub fn worst_section(&self) -> &Section {
        let by_depth = |a: &&Section, b: &&Section| {
            a.deepest_wave().amplitude_um.total_cmp(&b.deepest_wave().amplitude_um)
        };
        self.sections.iter().max_by(by_depth).unwrap_or(&self.sections[0])
    }
}

impl Section {
    pub fn deepest_wave(&self) -> Wave {
        let deepest = self.waves.iter().max_by(|a, b| a.amplitude_um.total_cmp(&b.amplitude_um));
        *deepest.unwrap_or(&self.waves[0])
    }

    /// How far the lobes move the wall outward, at evenly spaced angles from 0° to 360°, both included.
    pub fn heights_um(&self, angle_count: usize) -> Vec<f64> {
        let step_rad = TAU / (angle_count - 1) as f64;
        let mut heights_um = vec![0.0; angle_count];
        for wave in &self.waves {
            // Turning a phasor is much quicker than a cosine at each angle.
            let step = Complex64::cis(f64::from(wave.count) * step_rad);
            let mut phasor = Complex64::from_polar(wave.amplitude_um, wave.phase_rad);
            for height_um in &mut heights_um {
                *height_um += phasor.re;
                phasor *= step;
            }
        }
        heights_um
    }

    /// From the highest peak to the lowest valley.
    pub fn roundness_um(&self) -> f64 {
        let heights_um = self.heights_um(ROUNDNESS_ANGLES + 1);
        heights_um.iter().copied().fold(f64::MIN, f64::max)
            - heights_um.iter().copied().fold(f64::MAX, f64::min)
    }

    /// The same section, if its lobes had twisted `slowdown` times more slowly since the mouth.
    pub fn with_slower_twist(mut self, slowdown: f64) -> Self {
        for wave in &mut self.waves {
            let start_rad = starting_phase_rad(wave.count);
            wave.phase_rad = start_rad + (wave.phase_rad - start_rad) / slowdown;
        }
        self
    }
}

/// Nobody knows where the lobes start. These are Schroeder's phases, with which they do not pile up at one angle.
fn starting_phase_rad(count: u32) -> f64 {
    PI * f64::from(count * count) / COUNTS.count() as f64
}

/// The twist at the nearest depth of the trace. Lobes that die out at once have none.
fn twist_rad_per_mm(design: &Design, trace: &Trace<Roots>, count: u32, depth_mm: f64) -> f64 {
    let last = trace.samples.len() - 1;
    let nearest = (depth_mm / design.full_depth_mm() * last as f64).round() as usize;
    let root = trace.samples[nearest.min(last)].1.as_ref().ok().and_then(|roots| roots.root(count));
    root.map_or(0.0, |root| TAU * (root.im - f64::from(count)) / design.process.feed_mm_per_rev)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Analysis;

    #[test]
    fn lobes_follow_their_gain_and_their_root_until_the_model_ends() {
        let mut design = Design::preset("alloy-steel-38").unwrap();
        design.head.pads[1].angle_deg = 188.0;
        design.process.depth_mm = 200.0;
        design.wall.form_error_um = Some(0.8);
        let analysis = Analysis::new(design.clone());
        let bore = analysis.get::<Bore>().unwrap();

        let [here, further] = [200.0, 201.0].map(|depth_mm| bore.section_at(depth_mm).deepest_wave());
        let gain_log10 = analysis.gain_curves().unwrap().curves[1].log10_at(200.0);
        assert!(here.count == 3 && (here.amplitude_um / 0.8 / 10f64.powf(gain_log10) - 1.0).abs() < 0.01);
        let (_, root) = analysis.dominant_root().unwrap();
        let twist_rad = TAU * (root.im - 3.0) / design.process.feed_mm_per_rev;
        assert!(((further.phase_rad - here.phase_rad) / twist_rad - 1.0).abs() < 0.05);

        let bottom = bore.section_at(1200.0);
        assert!(bottom.is_unlimited && !bore.section_at(0.0).is_unlimited);
        assert!((bottom.roundness_um() / (0.02 * 1e3 * design.head.radius_mm()) - 1.0).abs() < 0.02);
    }
}
