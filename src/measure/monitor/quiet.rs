//! The quiet level of each bin, and whether the cut itself has changed since it was learnt.

use super::HOP_S;
use crate::measure::{around, median};

/// The quiet level is the mean of this many frames, which span 1.5 s.
const LEARNING_FRAMES: usize = 12;
/// After that it follows the signal with this time constant, so that a bending mode can glide with the depth.
const FOLLOWING_S: f64 = 10.0;
/// A frame counts for at most this many times the quiet level, so that an onset is not learnt as it grows.
const MAX_FOLLOWED_RATIO: f64 = 4.0;
/// The cut has changed if the median power has risen by the first ratio, or the spindle's ripple by the second.
const FLOOR_RISE: f64 = 2.0;
const RIPPLE_RISE: f64 = 10.0;
/// A knock shows in up to five frames, and an event needs five, so a change must last longer.
const CHANGE_FRAMES: usize = 8;
/// The load is steady while its mean stays within this share.
const STEADY_SHARE: f64 = 0.03;

#[derive(Default)]
pub struct QuietLevel {
    /// The power of each bin. While it is being learnt, it is the sum so far.
    powers: Vec<f64>,
    learnt_frames: usize,
    /// The powers as they were first learnt.
    first_powers: Vec<f64>,
    /// The floor is the median of this many bins, from the lowest.
    floor_bins: usize,
    /// The floor of single frames. While it is being learnt, it is their sum.
    floor: f64,
    ripple_bins: Vec<usize>,
    changed_frames: usize,
    /// The signal's mean while it is quiet, and whether it has stayed there since the level began to change.
    mean: f64,
    is_load_steady: bool,
    /// How far this frame's floor lies above the quiet one, if it does. All limits rise with it.
    scale: f64,
}

impl QuietLevel {
    pub fn new(bin_count: usize, floor_bins: usize, ripple_bins: Vec<usize>) -> Self {
        let floor_bins = floor_bins.min(bin_count);
        Self { powers: vec![0.0; bin_count], floor_bins, ripple_bins, scale: 1.0, ..Self::default() }
    }

    pub fn is_learnt(&self) -> bool {
        self.learnt_frames == LEARNING_FRAMES
    }

    /// Whether the cut may be changing, as it does while the head enters. What rises with it is no event.
    ///
    /// An entry moves the mean of a torque or a force. If that has not moved, the noise has come with the tone.
    pub fn is_in_doubt(&self) -> bool {
        self.changed_frames > 0 && !self.is_load_steady
    }

    fn floor_of(&self, powers: &[f64]) -> f64 {
        median(powers[..self.floor_bins].to_vec()).unwrap_or(0.0)
    }

    /// Compares a frame with the quiet level. If the cut has changed for good, the learning starts again.
    pub fn compare(&mut self, powers: &[f64], mean: f64) {
        if !self.is_learnt() {
            self.mean = mean;
            return;
        }
        let rise = self.floor_of(powers) / self.floor;
        self.scale = rise.max(1.0);
        let has_ripple = self.ripple_bins.iter().any(|bin| powers[*bin] > RIPPLE_RISE * self.at(*bin));
        self.changed_frames = if rise > FLOOR_RISE || has_ripple { self.changed_frames + 1 } else { 0 };
        let is_same_mean = (mean - self.mean).abs() < STEADY_SHARE * self.mean.abs();
        self.is_load_steady = is_same_mean && (self.is_load_steady || self.changed_frames <= 1);
        if self.changed_frames == 0 {
            self.mean += HOP_S / FOLLOWING_S * (mean - self.mean);
        }
        if self.changed_frames == CHANGE_FRAMES {
            *self = Self::new(self.powers.len(), self.floor_bins, std::mem::take(&mut self.ripple_bins));
        }
    }

    /// Takes a frame into the quiet level.
    pub fn learn(&mut self, powers: &[f64]) {
        let floor = self.floor_of(powers);
        let levels = self.powers.iter_mut().zip(powers).chain([(&mut self.floor, &floor)]);
        if self.learnt_frames < LEARNING_FRAMES {
            self.learnt_frames += 1;
            for (quiet, power) in levels {
                *quiet += power / LEARNING_FRAMES as f64;
            }
            self.first_powers.clone_from(&self.powers);
        } else {
            for (quiet, power) in levels {
                *quiet += HOP_S / FOLLOWING_S * (power.min(MAX_FOLLOWED_RATIO * *quiet) - *quiet);
            }
        }
    }

    /// The quiet power at a bin, or beside it if that is more, since a tone may wander.
    pub fn at(&self, bin: usize) -> f64 {
        self.scale * around(&self.powers, bin, 1).iter().copied().fold(0.0, f64::max)
    }

    /// The loudest that was first learnt within half an octave. A tone that grows slowly is held against this.
    pub fn ceiling_near(&self, bin: usize) -> f64 {
        let near = bin * 5 / 7..self.first_powers.len().min(bin * 7 / 5 + 1);
        self.scale * self.first_powers[near].iter().copied().fold(0.0, f64::max)
    }
}
