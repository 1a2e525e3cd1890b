//! The figures of the catalogue that the window has made, kept until their inputs change.

use std::collections::HashMap;
use std::sync::Arc;

use super::Cached;
use super::jobs::{JobSlot, JobState, Jobs, Wait};
use super::requests::{CutRequest, FigureRequest, RoundArcsRequest, RoundnessRequest, ScatterRequest};
use super::trimmings::{DrawingTrimmings, Panel, PlotTrimmings};
use crate::analysis::alerts::{Alert, estimate};
use crate::analysis::{Analysis, Snapshot};
use crate::design::{Design, HeadLayout, Parameter, Units};
use crate::figure::catalogue::main_plots;
use crate::figure::{Band, Drawing, Figure, FigureKind, FigureOptions, Headline, HeadlineRow};
use crate::platform::Shared;

/// The cache of a figure that is made within the frame, or of the figures that one job makes.
#[derive(Default)]
pub struct FigureSlot {
    pub quick: Cached<(Snapshot, FigureOptions), Figure>,
    request: Cached<(Analysis, FigureOptions), FigureRequest>,
    slow: JobSlot<FigureRequest>,
}

/// What a card makes of its figure in order to show it.
#[derive(Default)]
pub struct CardCache {
    pub panels: Cached<PlotTrimmings, Vec<Panel>>,
    pub drawing: Cached<DrawingTrimmings, Drawing>,
    pub meshes: JobSlot<CutRequest>,
}

/// The key of a slot or a card: the figure's name, its pad or mode, and whether it is simplified.
pub type SlotKey = (&'static str, Option<usize>, bool);

pub fn slot_key(kind: &FigureKind, options: &FigureOptions) -> SlotKey {
    (kind.name, options.item, options.is_simplified)
}

#[derive(Default)]
pub struct Figures {
    /// The axes that the user has chosen for the four main plots, on whichever tab.
    pub main_options: FigureOptions,
    pub slots: HashMap<SlotKey, FigureSlot>,
    pub cards: HashMap<SlotKey, CardCache>,
    pub headlines: Cached<(Snapshot, HeadlineRow), Vec<Headline>>,
    pub head_layout: Cached<Analysis, Option<HeadLayout>>,
    estimate: Cached<Analysis, Option<Alert>>,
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
        let is_ready = kind.after.is_none_or(|result| !analysis.is_pending(result));
        if let Some(inputs_of) = kind.job_inputs {
            let (kinds, index) = kind.made_together();
            let make_request = |_: &(Analysis, FigureOptions)| {
                let analysis = analysis.for_design(inputs_of(analysis.design(), &options));
                FigureRequest { kinds, analysis, options, is_baseline: false }
            };
            let request = is_ready.then(|| self.request.value((analysis.clone(), options), make_request));
            return (self.slow.get(jobs, request).part(|figures| figures.get(index)), None);
        }
        if !is_ready {
            return (JobState::Pending(self.quick.latest()), None);
        }
        let (figure, before_drag) =
            self.quick.get((analysis.snapshot(), options), is_dragging, |_| kind.figure(analysis, &options));
        (JobState::Current(figure), before_drag)
    }
}

impl Figures {
    /// The parameter on the x axis of the main plots.
    pub fn against(&self) -> Parameter {
        self.main_options.against.unwrap_or_else(Parameter::depth)
    }

    /// Why the hole's size is only an estimate, if it is.
    pub fn estimate(&mut self, analysis: &Analysis) -> Option<&Alert> {
        self.estimate.value(analysis.clone(), estimate).as_ref()
    }

    /// The bands that the design's tolerances put around a plot's curves.
    pub fn scatter(
        &mut self,
        kind: &'static FigureKind,
        options: FigureOptions,
        analysis: &Analysis,
        jobs: &mut Jobs,
    ) -> Result<Shared<Vec<Band>>, Wait> {
        // The four main plots are on screen together, and share their simulated heads.
        let kinds = if main_plots().contains(&kind) { main_plots().to_vec() } else { vec![kind] };
        let index = kinds.iter().position(|other| *other == kind).unwrap_or(0);
        let request = ScatterRequest { analysis: analysis.clone(), kinds, options };
        Ok(self.scatter.get(jobs, Some(request)).result()?[index].clone())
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

    pub fn design(&self) -> Arc<Design> {
        self.analysis.shared_design()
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
        let (kinds, index) = kind.made_together();
        let slot = self.figures.entry(kinds[0].name).or_default();
        let request = FigureRequest { kinds, analysis: self.analysis.clone(), options, is_baseline: true };
        slot.get(jobs, Some(request)).current()?.get(index)
    }
}

/// The design from before a remedy. Plots show it as their ghost until the design changes again.
pub struct RemedyGhost {
    pub before: Baseline,
    /// The design that the remedy made.
    pub after: Design,
}
