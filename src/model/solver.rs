//! The model, with its two costly stages remembered from one design to the next.

use std::sync::Arc;

use super::cutting::{CuttingForces, cutting_forces};
use super::tube::{TubeModes, Unsolved};
use super::{Missing, NoAnswer, Statics};
use crate::design::{CuttingLaw, Damper, Design, Discretisation, Tooth, Tube};

/// Gives the same results as a fresh start, and skips the stages whose inputs have not changed.
#[derive(Clone, Debug, Default)]
pub struct Solver {
    cutting: Option<(CuttingInputs, Result<CuttingForces, NoAnswer>)>,
    tube: Option<(TubeInputs, Arc<TubeModes>)>,
}

type CuttingInputs = ([f64; 3], Vec<Tooth>, CuttingLaw);
pub type TubeInputs = (Tube, Vec<Damper>, Discretisation);

impl Solver {
    pub(crate) fn statics(&mut self, design: &Design) -> Statics {
        let (head, law) = (&design.head, &design.material.cutting);
        let sizes = [head.diameter_mm, head.pad_setback_mm, design.process.feed_mm_per_rev];
        let cutting = match &self.cutting {
            Some((old, cutting)) if (&old.0, &old.1, &old.2) == (&sizes, &head.teeth, law) => *cutting,
            _ => self.cutting.insert(((sizes, head.teeth.clone(), law.clone()), cutting_forces(design))).1,
        };
        Statics::new(design, cutting)
    }

    /// The modes of the tube on its dampers. Seal and depth play no part in them.
    pub fn modes(&mut self, design: &Design) -> Result<Arc<TubeModes>, Unsolved> {
        let inputs = tube_inputs(design);
        let modes = Arc::new(match &self.tube {
            Some((old, modes)) if *old == inputs => return Ok(Arc::clone(modes)),
            Some(((_, dampers, mesh), modes))
                if dampers.is_empty() && (dampers, mesh) == (&inputs.1, &inputs.2) =>
            {
                modes.scaled_to(&design.tube)
            }
            _ => TubeModes::pinned(design)?,
        });
        self.tube = Some((inputs, Arc::clone(&modes)));
        Ok(modes)
    }

    /// As [`Self::modes`], for a design that has not been checked.
    pub(crate) fn checked_modes(&mut self, design: &Design) -> Result<Arc<TubeModes>, Missing> {
        design.check()?;
        Ok(self.modes(design)?)
    }

    /// Whether [`Self::modes`] would return at once.
    pub(crate) fn has_modes_of(&self, design: &Design) -> bool {
        self.tube.as_ref().is_some_and(|(inputs, _)| *inputs == tube_inputs(design))
    }
}

/// All that a design's [`TubeModes`] depends on.
pub fn tube_inputs(design: &Design) -> TubeInputs {
    (design.tube, design.machine.dampers.clone(), design.model.discretisation)
}
