//! Measured holes, which a design keeps beside the burnish factor that was fitted to them.

use serde::{Deserialize, Serialize};

use super::{Design, InvalidDesign};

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
}

impl MeasuredHole {
    /// The maximum number of measurements in a design.
    pub(crate) const MAX_COUNT: usize = 500;

    /// A measurement.
    pub fn new(depth_mm: f64, feed_mm_per_rev: f64, diameter_mm: f64) -> Self {
        Self { depth_mm, feed_mm_per_rev, diameter_mm }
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

    /// The number at a path such as `measured_holes.2.diameter_mm`.
    pub(super) fn hole_field(&mut self, path: &str) -> Option<&mut f64> {
        let (number, key) = path.strip_prefix("measured_holes.")?.split_once('.')?;
        let index = number.parse::<usize>().ok()?.checked_sub(1)?;
        let hole = self.measured_holes.get_mut(index)?;
        hole.fields().into_iter().find(|(name, _)| *name == key).map(|(_, value)| value)
    }
}
