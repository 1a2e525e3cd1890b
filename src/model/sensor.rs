//! What a sensor on the tube feels of its bending modes.

use std::f64::consts::TAU;

use num_complex::Complex64;

use super::Missing;
use super::tube::{MODES, TubeModes};
use crate::design::Design;
use crate::design::number::evenly_spaced;

/// A mode's strength is read from the response at this share of its frequency from its pole.
const PROBE_SHARE: f64 = 1e-3;
/// What the modes leave of the response is smooth, and is worked out at this many frequencies.
/// They crowd toward the top of the band, where the ninth mode bends it.
const REMAINDER_POINTS: usize = 25;

/// How far from its own frequency a mode shows in a recording.
///
/// The sensor rides with the tube. If the tool turns, it feels each mode twice: the tool's speed lower and higher.
pub fn line_shifts_hz(design: &Design) -> Vec<f64> {
    let tool_hz = design.process.tool_speed_share * design.spindle_hz();
    if tool_hz == 0.0 { vec![0.0] } else { vec![-tool_hz, tool_hz] }
}

/// [`TubeModes::response`] at one depth, in a form that is quick at thousands of frequencies.
///
/// It is a sum over the eight modes, as in Eq. 15, plus an interpolated remainder. It holds below the ninth mode.
pub struct SensorResponse {
    resonances: [Resonance; MODES],
    remainders: Vec<f64>,
    max_hz: f64,
}

#[derive(Clone, Copy)]
struct Resonance {
    hz: f64,
    half_width_hz: f64,
    strength: f64,
}

impl SensorResponse {
    /// `bending_hz` are the frequencies at this depth. No peak is made narrower than `min_half_width_hz`.
    pub fn new(
        design: &Design,
        modes: &TubeModes,
        depth_mm: f64,
        sensor_mm: f64,
        bending_hz: &[f64; MODES],
        min_half_width_hz: f64,
        max_hz: f64,
    ) -> Result<Self, Missing> {
        let mut undamped = design.clone();
        undamped.tube.mass_damping_per_s = 0.0;
        undamped.tube.stiffness_damping_s = 0.0;
        undamped.model.oil_film = false;
        let exact =
            modes.response(&undamped, depth_mm, TAU * max_hz.max(bending_hz[MODES - 1]), sensor_mm)?;

        // Just beside a pole, the imaginary part of the response comes from that mode alone.
        let resonances = bending_hz.map(|hz| Resonance {
            hz,
            half_width_hz: (modes.decay_per_s(design, depth_mm, hz) / TAU).max(min_half_width_hz),
            strength: -2.0 * PROBE_SHARE * exact(TAU * hz * Complex64::new(PROBE_SHARE, 1.0)).im,
        });
        let mut remainders = Vec::new();
        for share in evenly_spaced([0.0, 1.0], REMAINDER_POINTS) {
            let hz = max_hz * (1.0 - (1.0 - share).powi(2));
            // A rate with some growth keeps clear of the poles, where the difference would lose its digits.
            let rate_hz = Complex64::new(0.01 * max_hz, hz);
            let squared = rate_hz * rate_hz;
            let of_modes: Complex64 =
                resonances.iter().map(|mode| -mode.strength * squared / (mode.hz * mode.hz + squared)).sum();
            remainders.push((exact(TAU * rate_hz) - of_modes).re);
        }
        Ok(Self { resonances, remainders, max_hz })
    }

    /// The sensor's deflection per unit deflection of the head.
    pub fn at(&self, hz: f64) -> Complex64 {
        let share = 1.0 - (1.0 - hz.abs() / self.max_hz).max(0.0).sqrt();
        let place = share * (REMAINDER_POINTS - 1) as f64;
        let index = (place as usize).min(REMAINDER_POINTS - 2);
        let slope = self.remainders[index + 1] - self.remainders[index];
        let mut real = self.remainders[index] + slope * (place - index as f64);
        let mut imaginary = 0.0;
        for mode in &self.resonances {
            let detuning = mode.hz * mode.hz - hz * hz;
            let damping = 2.0 * mode.half_width_hz * hz;
            let scale = mode.strength * hz * hz / (detuning * detuning + damping * damping);
            real += scale * detuning;
            imaginary -= scale * damping;
        }
        Complex64::new(real, imaginary)
    }
}
