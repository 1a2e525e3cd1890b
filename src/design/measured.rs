//! Measured holes, which a design keeps beside the burnish factor that was fitted to them.

use std::ops::RangeInclusive;

use serde::{Deserialize, Serialize};

use super::number::brief;
use super::{Design, InvalidDesign, Origin, Parameter};

/// Real holes need a burnish factor within a tenfold of the model's own, which is 1. This range is assumed.
const PLAUSIBLE_BURNISH_FACTORS: RangeInclusive<f64> = 0.1..=10.0;

/// One measurement of a hole that this head drilled.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct MeasuredHole {
    /// Where along the hole it was measured.
    pub depth_mm: f64,
    /// The feed that it was drilled at.
    pub feed_mm_per_rev: f64,
    /// The diameter there.
    pub diameter_mm: f64,
    /// Among simulated holes, whether the user has typed a diameter of their own over this one.
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    is_typed_over: bool,
}

impl MeasuredHole {
    /// The maximum number of measurements in a design.
    pub(crate) const MAX_COUNT: usize = 500;

    /// A hole that differs from a head's diameter by more than this share was not drilled by that head.
    pub(crate) const MAX_DEVIATION: f64 = 0.05;

    /// A measurement.
    pub fn new(depth_mm: f64, feed_mm_per_rev: f64, diameter_mm: f64) -> Self {
        Self { depth_mm, feed_mm_per_rev, diameter_mm, is_typed_over: false }
    }

    /// Each number, with its key in a path.
    pub(crate) fn fields(&mut self) -> [(&'static str, &mut f64); 3] {
        [
            ("depth_mm", &mut self.depth_mm),
            ("feed_mm_per_rev", &mut self.feed_mm_per_rev),
            ("diameter_mm", &mut self.diameter_mm),
        ]
    }
}

impl Design {
    /// Whether a hole of this diameter could have been drilled by this head.
    pub(crate) fn could_drill(&self, diameter_mm: f64) -> bool {
        (diameter_mm / self.head.diameter_mm - 1.0).abs() <= MeasuredHole::MAX_DEVIATION
    }

    /// Whether the burnish factor is fitted to real holes of this head's size.
    pub(crate) fn is_calibrated(&self) -> bool {
        let (origin, _) = self.origin(Parameter::named("model.burnish_factor", 0));
        let has_own_holes = self.measured_holes.iter().any(|hole| self.could_drill(hole.diameter_mm));
        origin == Origin::Fitted && has_own_holes && !self.has_simulated_holes
    }

    /// Says that no real hole needs this design's burnish factor, if that is so.
    pub(crate) fn burnish_factor_warning(&self) -> Option<String> {
        let factor = self.model.burnish_factor;
        (!PLAUSIBLE_BURNISH_FACTORS.contains(&factor)).then(|| {
            format!(
                "No real hole gives a burnish factor of {}: expect {} to {}. \
                 Check the units of the measured holes, and the diameter that the head was ground to.",
                brief(factor),
                PLAUSIBLE_BURNISH_FACTORS.start(),
                PLAUSIBLE_BURNISH_FACTORS.end()
            )
        })
    }

    /// The holes that were measured, or typed over simulated ones.
    pub(crate) fn real_holes(&self) -> Vec<MeasuredHole> {
        let real = self.measured_holes.iter().filter(|hole| hole.is_typed_over || !self.has_simulated_holes);
        real.map(|hole| MeasuredHole { is_typed_over: false, ..*hole }).collect()
    }

    /// Ends the simulation once every hole that is left has been typed over.
    pub(super) fn end_replaced_simulation(&mut self) {
        if self.has_simulated_holes && self.measured_holes.iter().all(|hole| hole.is_typed_over) {
            self.measured_holes = self.real_holes();
            self.has_simulated_holes = false;
        }
    }

    /// Adds a real hole, drilled at the design's feed. It replaces those that are still simulated.
    pub(crate) fn add_measured_hole(&mut self, depth_mm: f64, diameter_mm: f64) -> Result<(), InvalidDesign> {
        let mut holes = self.real_holes();
        holes.push(MeasuredHole::new(depth_mm, self.process.feed_mm_per_rev, diameter_mm));
        self.replace_holes(holes, false)
    }

    /// Replaces the measured holes. If the design would then fail its check, nothing is changed.
    pub(crate) fn replace_holes(
        &mut self,
        holes: Vec<MeasuredHole>,
        are_simulated: bool,
    ) -> Result<(), InvalidDesign> {
        let edited = Self {
            has_simulated_holes: are_simulated && !holes.is_empty(),
            measured_holes: holes,
            ..self.clone()
        };
        edited.check()?;
        *self = edited;
        Ok(())
    }

    /// The number at a path such as `measured_holes.2.diameter_mm`, to type over. A typed diameter is the user's own.
    pub(super) fn hole_field(&mut self, path: &str) -> Option<&mut f64> {
        let (number, key) = path.strip_prefix("measured_holes.")?.split_once('.')?;
        let index = number.parse::<usize>().ok()?.checked_sub(1)?;
        let hole = self.measured_holes.get_mut(index)?;
        hole.is_typed_over |= self.has_simulated_holes && key == "diameter_mm";
        hole.fields().into_iter().find(|(name, _)| *name == key).map(|(_, value)| value)
    }
}
