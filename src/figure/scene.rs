//! Everything that the Design tab shows, from one design.

use super::campbell::campbell;
use super::head::head_view;
use super::headline::headlines;
use super::side::side_view;
use super::statics::{contact_angle, hole_diameter, plastic_deformation};
use super::{CampbellAxis, Drawing, Figure, Headline};
use crate::design::{Design, Parameter};
use crate::model::alerts::{Alert, alerts};
use crate::model::{EvaluateError, Solver};
use crate::study::Trace;

/// What stands for a result that is still being worked out.
pub const PENDING: &str = "computing…";

/// The Campbell diagram's place among the four plots.
pub const CAMPBELL: usize = 3;

/// What the plots run against.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct SceneOptions {
    pub(crate) against: Parameter,
    pub(crate) campbell_against: CampbellAxis,
    pub(crate) all_modes: bool,
    /// The tube is being solved elsewhere, so whatever needs its modes is left pending.
    pub(crate) awaits_modes: bool,
}

impl Default for SceneOptions {
    fn default() -> Self {
        Self {
            against: Parameter::depth(),
            campbell_against: CampbellAxis::Depth,
            all_modes: false,
            awaits_modes: false,
        }
    }
}

/// The headline figures, alerts, drawings and four plots of one design.
#[derive(Clone, Debug)]
pub struct Scene {
    pub(crate) headlines: Vec<Headline>,
    pub(crate) alerts: Vec<Alert>,
    pub(crate) head: Drawing,
    pub(crate) side: Drawing,
    /// As `four_plots` gives them.
    pub(crate) plots: Vec<Figure>,
}

impl Scene {
    /// The design need not be possible: the scene then says why it is not.
    pub fn new(design: &Design, options: &SceneOptions, solver: &mut Solver) -> Self {
        let solved = design.check().map_err(EvaluateError::from).and_then(|()| {
            let spectrum = (!options.awaits_modes).then(|| solver.spectrum(design)).transpose()?;
            Ok((solver.statics(design), spectrum))
        });
        let results = solved.as_ref().map_err(EvaluateError::summary);
        let statics = results.map(|(statics, _)| statics);
        let spectrum = results.and_then(|(_, spectrum)| spectrum.as_deref().ok_or(PENDING));
        Self {
            headlines: headlines(design, statics, spectrum),
            alerts: solved
                .as_ref()
                .map_or_else(EvaluateError::alerts, |(statics, _)| alerts(design, statics, spectrum.ok())),
            head: head_view(design, statics.ok()),
            side: side_view(design),
            plots: four_plots(design, options, solver),
        }
    }
}

/// Hole diameter, plastic deformation, contact angle and Campbell diagram.
pub fn four_plots(design: &Design, options: &SceneOptions, solver: &mut Solver) -> Vec<Figure> {
    let trace = Trace::statics(design, options.against, solver);
    let modes = if options.awaits_modes { Err(PENDING) } else { solver.checked_spectrum(design) };
    vec![
        hole_diameter(design, &trace),
        plastic_deformation(design, &trace),
        contact_angle(design, &trace),
        campbell(
            design,
            modes.as_deref().map_err(|reason| *reason),
            options.campbell_against,
            options.all_modes,
        ),
    ]
}
