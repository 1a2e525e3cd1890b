//! Everything that the Design tab shows, from one design.

use super::campbell::campbell;
use super::head::head_view;
use super::headline::headlines;
use super::side::side_view;
use super::statics::{contact_angle, hole_diameter, plastic_deformation};
use super::{CampbellAxis, Drawing, Figure, Headline};
use crate::design::{Design, Parameter};
use crate::model::alerts::Alert;
use crate::model::{EvaluateError, Solver};
use crate::study::Trace;

/// What the plots run against.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct SceneOptions {
    pub(crate) against: Parameter,
    pub(crate) campbell_against: CampbellAxis,
    pub(crate) all_modes: bool,
}

impl Default for SceneOptions {
    fn default() -> Self {
        Self { against: Parameter::depth(), campbell_against: CampbellAxis::Depth, all_modes: false }
    }
}

/// The headline figures, alerts, drawings and four plots of one design.
#[derive(Clone, Debug)]
pub struct Scene {
    pub(crate) headlines: Vec<Headline>,
    pub(crate) alerts: Vec<Alert>,
    pub(crate) head: Drawing,
    pub(crate) side: Drawing,
    /// Hole diameter, plastic deformation, contact angle and Campbell diagram.
    pub(crate) plots: Vec<Figure>,
}

impl Scene {
    /// The design need not be possible: the scene then says why it is not.
    pub fn new(design: &Design, options: &SceneOptions, solver: &mut Solver) -> Self {
        let solved = solver
            .evaluate(design)
            .and_then(|evaluation| Ok((evaluation, solver.statics(design), solver.spectrum(design)?)));
        let results = solved.as_ref().map_err(EvaluateError::summary);
        let trace = Trace::statics(design, options.against, solver);
        Self {
            headlines: headlines(design, results.map(|(evaluation, statics, _)| (evaluation, statics))),
            alerts: solved
                .as_ref()
                .map_or_else(EvaluateError::alerts, |(evaluation, ..)| evaluation.alerts.clone()),
            head: head_view(design, results.ok().map(|(_, statics, _)| statics)),
            side: side_view(design),
            plots: vec![
                hole_diameter(design, &trace),
                plastic_deformation(design, &trace),
                contact_angle(design, &trace),
                campbell(
                    design,
                    results.map(|(.., spectrum)| &**spectrum),
                    options.campbell_against,
                    options.all_modes,
                ),
            ],
        }
    }
}
