//! The figures of the catalogue that the window has made, kept until their inputs change.

use std::collections::HashMap;

use super::Cached;
use super::jobs::{JobSlot, JobState, Jobs};
use super::requests::{FigureRequest, RoundArcsRequest, RoundnessRequest, ScatterRequest};
use crate::analysis::{Analysis, SlowResult};
use crate::design::{Design, Units};
use crate::figure::catalogue::{Cost, main_plots};
use crate::figure::{Band, Figure, FigureKind, FigureOptions};
use crate::model::Missing;

/// The cache key of a quick figure. The flags say which slow results are still pending.
type QuickInputs = (Analysis, FigureOptions, [bool; SlowResult::ALL.len()]);

/// The cache of one figure. The figure's [`Cost`] decides whether it is made within the frame or by a job.
#[derive(Default)]
pub struct FigureSlot {
    pub quick: Cached<QuickInputs, Figure>,
    slow: JobSlot<FigureRequest>,
}

/// The key of a slot: the figure's name, its pad or mode, and whether it is simplified.
pub type SlotKey = (&'static str, Option<usize>, bool);

pub fn slot_key(kind: &FigureKind, options: &FigureOptions) -> SlotKey {
    (kind.name, options.item, options.is_simplified)
}

#[derive(Default)]
pub struct Figures {
    pub slots: HashMap<SlotKey, FigureSlot>,
    scatter: JobSlot<ScatterRequest>,
    /// The estimate that the headline shows until the full gains are in.
    pub roundness: JobSlot<RoundnessRequest>,
    /// The pad that is being dragged, if one is.
    pub dragged_pad: Option<RoundArcsRequest>,
    pub round_arcs: JobSlot<RoundArcsRequest>,
}

impl FigureSlot {
    /// Returns the figure and, during a drag, the figure from before the drag.
    pub fn get(
        &mut self,
        kind: &'static FigureKind,
        options: FigureOptions,
        analysis: &Analysis,
        is_dragging: bool,
        jobs: &mut Jobs,
    ) -> (JobState<'_, Figure>, Option<&Figure>) {
        match kind.cost {
            Cost::Slow(inputs_of) => {
                let request = FigureRequest {
                    kind,
                    analysis: analysis.for_design(inputs_of(analysis.design(), &options)),
                    options,
                    is_baseline: false,
                };
                let has_tube_modes = !analysis.is_pending(SlowResult::TubeModes);
                (self.slow.get(jobs, has_tube_modes.then_some(request)), None)
            }
            Cost::After(result) if analysis.is_pending(result) => {
                (JobState::Pending(self.quick.latest()), None)
            }
            Cost::Quick | Cost::AddsLater(_) | Cost::After(_) => {
                let inputs = (analysis.clone(), options, analysis.pending_results());
                let (figure, before_drag) =
                    self.quick.get(inputs, is_dragging, |_| kind.figure(analysis, &options));
                (JobState::Current(figure), before_drag)
            }
        }
    }
}

impl Figures {
    /// The bands that the design's tolerances put around a plot's curves.
    pub fn scatter(
        &mut self,
        kind: &'static FigureKind,
        options: FigureOptions,
        analysis: &Analysis,
        jobs: &mut Jobs,
    ) -> Result<&[Band], Missing> {
        // The four main plots are on screen together, and share their simulated heads.
        let kinds = if main_plots().contains(&kind) { main_plots().to_vec() } else { vec![kind] };
        let index = kinds.iter().position(|other| *other == kind).unwrap_or(0);
        let request = ScatterRequest { analysis: analysis.clone(), kinds, options };
        let has_tube_modes = !analysis.is_pending(SlowResult::TubeModes);
        Ok(&self.scatter.get(jobs, has_tube_modes.then_some(request)).result()?[index])
    }
}

/// The pinned design that the current one is compared with.
pub struct Baseline {
    analysis: Analysis,
    figures: HashMap<&'static str, JobSlot<FigureRequest>>,
}

impl Baseline {
    pub fn new(design: Design) -> Self {
        Self { analysis: Analysis::new(design), figures: HashMap::new() }
    }

    pub fn design(&self) -> &Design {
        self.analysis.design()
    }

    /// Returns the overlay for a figure, or `None` while it is pending or if the figure has no baseline.
    pub fn figure(
        &mut self,
        kind: &'static FigureKind,
        options: FigureOptions,
        units: Units,
        jobs: &mut Jobs,
    ) -> Option<&Figure> {
        if !kind.has_baseline() {
            return None;
        }
        self.analysis = self.analysis.clone().with_units(units);
        // The baseline stays at the end of an animation while the design's figure moves.
        let options = FigureOptions { phase: 1.0, ..options };
        let request = FigureRequest { kind, analysis: self.analysis.clone(), options, is_baseline: true };
        self.figures.entry(kind.name).or_default().get(jobs, Some(request)).current()
    }
}

/// The design from before a remedy. Plots show it as their ghost until the design changes again.
pub struct RemedyGhost {
    pub before: Baseline,
    /// The design that the remedy made.
    pub after: Design,
}
