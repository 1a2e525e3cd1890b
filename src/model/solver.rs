//! The model, with its two costly stages remembered from one design to the next.

use std::sync::Arc;

use super::cutting::{Cutting, cutting_forces};
use super::tube::{Spectrum, Unsolved};
use super::{EvaluateError, NoAnswer, Statics};
use crate::design::{CuttingLaw, Damper, Design, Discretisation, Tooth, Tube};

/// Gives the same results as a fresh start, and skips the stages whose inputs have not changed.
#[derive(Clone, Debug, Default)]
pub struct Solver {
    cutting: Option<(CuttingInputs, Result<Cutting, NoAnswer>)>,
    tube: Option<(TubeInputs, Arc<Spectrum>)>,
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
    pub fn spectrum(&mut self, design: &Design) -> Result<Arc<Spectrum>, Unsolved> {
        let inputs = tube_inputs(design);
        let spectrum = Arc::new(match &self.tube {
            Some((old, spectrum)) if *old == inputs => return Ok(Arc::clone(spectrum)),
            Some(((_, dampers, mesh), spectrum))
                if dampers.is_empty() && (dampers, mesh) == (&inputs.1, &inputs.2) =>
            {
                spectrum.scaled_to(&design.tube)
            }
            _ => Spectrum::pinned(design)?,
        });
        self.tube = Some((inputs, Arc::clone(&spectrum)));
        Ok(spectrum)
    }

    /// The same for a design that may be impossible. The error is the reason in a few words.
    pub(crate) fn checked_spectrum(&mut self, design: &Design) -> Result<Arc<Spectrum>, &'static str> {
        design.check().map_err(|invalid| invalid.summary())?;
        self.spectrum(design).map_err(|unsolved| EvaluateError::from(unsolved).summary())
    }
}

/// All that a design's [`Spectrum`] depends on.
pub fn tube_inputs(design: &Design) -> TubeInputs {
    (design.tube, design.machine.dampers.clone(), design.model.discretisation)
}
