//! The model, with its two costly stages remembered from one design to the next.

use std::sync::Arc;

use serde::{Deserialize, Serialize};

use super::cutting::{CuttingForces, cutting_forces};
use super::tube::TubeModes;
use super::{Missing, NoAnswer, Statics};
use crate::design::{CuttingLaw, Damper, Design, Discretisation, Tooth, Tube};

/// Gives the same results as a fresh start, and skips the stages whose inputs have not changed.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub struct Solver {
    cutting: Option<(CuttingInputs, Result<CuttingForces, NoAnswer>)>,
    tube: Option<(TubeInputs, Arc<TubeModes>)>,
}

/// All that a design's cutting forces depend on.
#[derive(Clone, Debug, Serialize, Deserialize)]
struct CuttingInputs {
    /// The head's outer and inner diameter, the pads' setback and the feed.
    sizes_mm: [f64; 4],
    teeth: Vec<Tooth>,
    law: CuttingLaw,
    force_factor: f64,
}

pub type TubeInputs = (Tube, Vec<Damper>, Discretisation);

impl Solver {
    pub(crate) fn statics(&mut self, design: &Design) -> Statics {
        Statics::new(design, self.cutting_forces(design))
    }

    fn cutting_forces(&mut self, design: &Design) -> Result<CuttingForces, NoAnswer> {
        let head = &design.head;
        let law = &design.material.cutting;
        let force_factor = design.model.force_factor;
        let sizes_mm =
            [head.diameter_mm, head.inner_diameter_mm, head.pad_setback_mm, design.process.feed_mm_per_rev];
        if let Some((cached, forces)) = &self.cutting
            && cached.sizes_mm == sizes_mm
            && cached.teeth == head.teeth
            && cached.law == *law
            && cached.force_factor == force_factor
        {
            return *forces;
        }
        let forces = cutting_forces(design);
        self.cutting = Some((
            CuttingInputs { sizes_mm, teeth: head.teeth.clone(), law: law.clone(), force_factor },
            forces,
        ));
        forces
    }

    /// The tube's modes. Those of a modal tube are kept, since seal and depth play no part in them.
    pub fn modes(&mut self, design: &Design) -> Result<Arc<TubeModes>, Missing> {
        if !TubeModes::is_modal(design) {
            let thrust_n =
                if design.model.thrust_softens { self.statics(design).tube_thrust_n() } else { 0.0 };
            return Ok(Arc::new(TubeModes::loaded(design, thrust_n)));
        }
        let inputs = tube_inputs(design);
        let scaled = match &self.tube {
            Some((old, modes)) if *old == inputs => return Ok(Arc::clone(modes)),
            Some(((_, dampers, mesh), modes))
                if dampers.is_empty() && (dampers, mesh) == (&inputs.1, &inputs.2) =>
            {
                modes.scaled_to(&design.tube)
            }
            _ => None,
        };
        let modes = Arc::new(match scaled {
            Some(modes) => modes,
            None => TubeModes::pinned(design)?,
        });
        self.tube = Some((inputs, Arc::clone(&modes)));
        Ok(modes)
    }

    /// As [`Self::modes`], for a design that has not been checked.
    pub(crate) fn checked_modes(&mut self, design: &Design) -> Result<Arc<TubeModes>, Missing> {
        design.check()?;
        self.modes(design)
    }

    /// This solver, with the tube that `other` remembers.
    pub(crate) fn with_tube_of(&self, other: &Self) -> Self {
        Self { cutting: self.cutting.clone(), tube: other.tube.clone() }
    }

    /// Whether [`Self::modes`] would return at once.
    pub(crate) fn has_modes_of(&self, design: &Design) -> bool {
        self.tube.as_ref().is_some_and(|(inputs, _)| *inputs == tube_inputs(design))
    }
}

/// All that the modes of a [modal](TubeModes::is_modal) tube depend on.
pub fn tube_inputs(design: &Design) -> TubeInputs {
    (design.tube, design.machine.dampers.clone(), design.model.discretisation)
}
