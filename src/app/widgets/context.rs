//! What every card is given in a frame.

use std::sync::Arc;

use eframe::egui::Rect;

use super::drafts::Drafts;
use crate::analysis::remedies::Remedy;
use crate::analysis::{Analysis, SlowResult};
use crate::app::state::course::Course;
use crate::app::state::figures::{Baseline, Figures};
use crate::app::state::jobs::{Jobs, Wait};
use crate::app::state::{Action, SlowJobs};
use crate::design::library::Library;
use crate::design::{Design, Parameter, Units};
use crate::figure::{Drawing, Figure, FigureKind, FigureOptions, Plot};
use crate::learn::lesson::Step;
use crate::platform::Shared;

/// The design that this frame shows, the means to work out its results, and the queue for what the user asks.
pub struct ViewContext<'a> {
    pub design: &'a Design,
    pub units: Units,
    /// This analysis never blocks. A slow result is pending until the job from [`Self::require`] ends.
    pub analysis: &'a Analysis,
    pub jobs: &'a mut Jobs,
    pub slow_jobs: &'a mut SlowJobs,
    pub figures: &'a mut Figures,
    pub actions: &'a mut Vec<Action>,
    pub drafts: &'a mut Drafts,
    pub library: &'a Library,
    pub baseline: Option<&'a mut Baseline>,
    /// The design before the remedy that was just taken.
    pub before_remedy: Option<&'a mut Baseline>,
    /// The remedies that have been found for the design's alerts, or `None` until the search has ended.
    pub remedies: Option<&'a [Remedy]>,
    pub course: &'a Course,
    /// In a lesson, only the step's controls can be moved.
    pub step: Option<&'a Step>,
    pub is_dragging: bool,
    /// The factor on the width of every line.
    pub line_scale: f32,
    pub enlarged: Option<EnlargedCard>,
    /// Whether plots offer to fill the tab.
    pub can_enlarge: bool,
}

/// The plot that fills the tab.
/// The tab is still laid out, invisibly, so that this plot keeps its data and its tools.
pub struct EnlargedCard {
    pub title: String,
    pub rect: Rect,
    pub was_shown: bool,
}

impl ViewContext<'_> {
    /// Starts the job for a slow result, if one is needed. Returns `None` once the result is there.
    pub fn require(&mut self, result: SlowResult) -> Option<Wait> {
        self.slow_jobs.require(self.analysis, result, self.jobs)
    }

    /// Whether a costly tube is being solved by a job.
    pub fn awaits_modes(&self) -> bool {
        self.analysis.is_pending(SlowResult::TubeModes)
    }

    /// Returns `request` once the tube's modes are known, because its job starts from them.
    pub fn when_ready<R>(&self, request: R) -> Option<R> {
        if self.awaits_modes() { None } else { Some(request) }
    }

    pub fn can_edit(&self, parameter: Parameter) -> bool {
        self.step.is_none_or(|step| step.has_slider_for(parameter))
    }

    pub fn baseline_design(&self) -> Option<Arc<Design>> {
        self.baseline.as_ref().map(|baseline| baseline.design())
    }

    /// Returns the baseline's version of a plot, if a baseline is pinned and that plot is ready.
    pub fn baseline_plot(
        &mut self,
        kind: &'static FigureKind,
        options: FigureOptions,
    ) -> Option<Shared<Plot>> {
        self.baseline.as_mut()?.figure(kind, options, self.units, self.jobs)?.as_plot().cloned()
    }

    /// As [`Self::baseline_plot`], for a drawing.
    pub fn baseline_drawing(
        &mut self,
        kind: &'static FigureKind,
        options: FigureOptions,
    ) -> Option<Shared<Drawing>> {
        match self.baseline.as_mut()?.figure(kind, options, self.units, self.jobs)? {
            Figure::Drawing(drawing) => Some(drawing.clone()),
            _ => None,
        }
    }

    /// Returns a plot as it was before the remedy that was just taken, once that plot is ready.
    pub fn plot_before_remedy(
        &mut self,
        kind: &'static FigureKind,
        options: FigureOptions,
    ) -> Option<Shared<Plot>> {
        self.before_remedy.as_mut()?.figure(kind, options, self.units, self.jobs)?.as_plot().cloned()
    }
}
