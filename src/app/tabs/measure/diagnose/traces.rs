//! Roundness traces: their list, their charts, and the fit to them.

use std::collections::VecDeque;
use std::path::{Path, PathBuf};

use eframe::egui::{Rect, RichText, Ui};

use super::symptom::SymptomForm;
use crate::analysis::{SlowResult, Snapshot};
use crate::app::state::jobs::{JobSlot, JobState};
use crate::app::state::requests::{TraceFitRequest, TraceOrigin, TraceRequest};
use crate::app::state::{Action, Cached, PathPurpose};
use crate::app::tabs::measure::{SIMULATED_TEXT, show_fit, show_warnings};
use crate::app::widgets::field::cross_button;
use crate::app::widgets::layout::{columns, form_card, split_top};
use crate::app::widgets::pending::{paint_pending_overlay, show_failure};
use crate::app::widgets::plot::PlotCard;
use crate::app::widgets::theme::theme_color;
use crate::app::widgets::{ViewContext, picker};
use crate::design::excerpt;
use crate::figure::plots::evidence::trace_plots;
use crate::figure::tables::evidence::trace_summary;
use crate::figure::{ColorRole, PENDING_TEXT, Plot};
use crate::measure::trace::{RoundnessTrace, TraceFile};
use crate::measure::{DataError, example};
use crate::platform::Shared;

const FIT_HEIGHT: f32 = 132.0;
const ADVICE: &str = "Or drop a file here: angles and readings from a roundness tester, or the points of a measuring machine. \
    Traces at two depths or more fit the starting form error and the pads' bearing width.";

type TraceList = Shared<Vec<RoundnessTrace>>;

#[derive(Default)]
pub struct Traces {
    /// The files that have yet to be read. Several may be dropped at once.
    waiting: VecDeque<TraceRequest>,
    serial: u32,
    reading: JobSlot<TraceRequest>,
    paths: Vec<PathBuf>,
    traces: Option<TraceList>,
    /// The trace that the charts show.
    chosen: usize,
    /// What the last file had to say: its warnings, or why it was refused.
    last_reading: Option<Result<Vec<String>, DataError>>,
    plots: Cached<(Snapshot, TraceList, usize), [Plot; 2]>,
    fit: JobSlot<TraceFitRequest>,
}

fn is_simulated(trace: &RoundnessTrace) -> bool {
    trace.name == example::NAME
}

impl Traces {
    pub fn open(&mut self, path: PathBuf) {
        self.paths.push(path.clone());
        self.read(TraceOrigin::File(path));
    }

    pub fn paths(&self) -> impl Iterator<Item = &Path> {
        self.paths.iter().map(PathBuf::as_path)
    }

    fn read(&mut self, origin: TraceOrigin) {
        self.serial += 1;
        self.waiting.push_back(TraceRequest { origin, serial: self.serial });
    }

    fn edit(&mut self, edit: impl FnOnce(&mut Vec<RoundnessTrace>)) {
        let mut traces = self.traces.as_deref().cloned().unwrap_or_default();
        edit(&mut traces);
        self.chosen = self.chosen.min(traces.len().saturating_sub(1));
        self.traces = (!traces.is_empty()).then(|| Shared::new(traces));
    }

    /// Adds the traces of the next file once it is read. Real and simulated ones never mix.
    fn finish_reading(&mut self, form: &mut SymptomForm, context: &mut ViewContext<'_>) {
        let outcome = match self.reading.get(context.jobs, self.waiting.front()) {
            JobState::Current(outcome) => outcome.clone(),
            JobState::Failed(text) => Err(text.into()),
            JobState::Partial(_) | JobState::Pending(_) => return,
        };
        self.waiting.pop_front();
        self.last_reading = Some(outcome.map(|TraceFile { traces: new_traces, warnings }| {
            self.chosen = usize::MAX;
            self.edit(|traces| {
                traces.retain(|old| {
                    !is_simulated(old) && !new_traces.iter().any(|new| is_simulated(new) || new == old)
                });
                traces.extend(new_traces);
            });
            self.fill_in(form);
            warnings
        }));
    }

    /// Makes the deepest lobes of the chosen trace the symptom.
    fn fill_in(&self, form: &mut SymptomForm) {
        if let Some(trace) = self.traces.as_ref().and_then(|traces| traces.get(self.chosen))
            && let Some(deepest) = trace.deepest_lobes()
        {
            form.set_lobes(deepest.count, trace.depth_mm);
        }
    }

    /// Returns whether it has filled `plots`.
    pub fn show(
        &mut self,
        ui: &mut Ui,
        [side, plots]: [Rect; 2],
        form: &mut SymptomForm,
        context: &mut ViewContext<'_>,
    ) -> bool {
        let waiting_count = self.waiting.len();
        self.finish_reading(form, context);
        let has_fit = self.traces.as_ref().is_some_and(|traces| traces.len() > 1);
        let [list, fit] = split_top(side, side.height() - FIT_HEIGHT);
        form_card(ui, if has_fit { list } else { side }, "Roundness traces", |ui| {
            self.show_list(ui, form, context)
        });
        if self.waiting.len() != waiting_count {
            ui.ctx().request_repaint();
        }
        let Some(traces) = self.traces.clone() else { return false };

        if has_fit {
            let request = context
                .when_ready(TraceFitRequest { analysis: context.analysis.clone(), traces: traces.clone() });
            show_fit(ui, fit, self.fit.get(context.jobs, request), |fit| fit, context);
        }
        let is_outdated = context.require(SlowResult::Lobes).is_some();
        let analysis = context.analysis;
        if !is_outdated {
            self.plots.value((analysis.snapshot(), traces, self.chosen), |(_, traces, chosen)| {
                trace_plots(analysis, &traces[*chosen])
            });
        }
        for (plot, rect) in self.plots.latest().into_iter().flatten().zip(columns(plots, [0.5, 0.5])) {
            PlotCard::new(plot, is_outdated).show(ui, rect, context, |_| {});
        }
        if is_outdated {
            paint_pending_overlay(ui, plots);
        }
        true
    }

    fn show_list(&mut self, ui: &mut Ui, form: &mut SymptomForm, context: &mut ViewContext<'_>) {
        let has_real_traces = self.traces.as_ref().is_some_and(|traces| !is_simulated(&traces[0]));
        ui.horizontal(|ui| {
            if ui.button("Open a trace…").clicked() {
                context.actions.push(Action::AskForPath(PathPurpose::Data));
            }
            if !has_real_traces && ui.button("Try simulated traces").clicked() {
                self.read(TraceOrigin::Simulated(context.analysis.shared_design()));
            }
        });
        match &self.last_reading {
            _ if !self.waiting.is_empty() => _ = ui.weak(PENDING_TEXT),
            Some(Ok(warnings)) => show_warnings(ui, warnings),
            Some(Err(why)) => show_failure(ui, &format!("{why}.")),
            None => {}
        }
        let Some(traces) = self.traces.clone() else {
            ui.weak(ADVICE);
            return;
        };
        if !has_real_traces {
            ui.colored_label(theme_color(ui, ColorRole::Caution), SIMULATED_TEXT);
        }
        for (index, trace) in traces.iter().enumerate() {
            ui.push_id(index, |ui| self.show_row(ui, index, trace, form, context));
        }
    }

    fn show_row(
        &mut self,
        ui: &mut Ui,
        index: usize,
        trace: &RoundnessTrace,
        form: &mut SymptomForm,
        context: &ViewContext<'_>,
    ) {
        let design = context.design;
        let number = index + 1;
        ui.horizontal_wrapped(|ui| {
            if cross_button(ui, &format!("Remove trace {number}")) {
                self.edit(|traces| _ = traces.remove(index));
                self.last_reading = None;
                return;
            }
            let name = if is_simulated(trace) { format!("Trace {number}") } else { excerpt(&trace.name) };
            if ui.selectable_value(&mut self.chosen, index, name).clicked() {
                self.fill_in(form);
            }
            ui.weak(if trace.depth_mm.is_some() { "at" } else { "give its depth:" });
            let mut depth_mm = trace.depth_mm.unwrap_or(design.process.depth_mm);
            let range_mm = [0.0, design.full_depth_mm()];
            if picker::number(
                ui,
                &format!("Depth of trace {number}"),
                &mut depth_mm,
                range_mm,
                context.units.unit("mm"),
            ) {
                self.edit(|traces| traces[index].depth_mm = Some(depth_mm));
                self.fill_in(form);
            }
            ui.label(RichText::new(trace_summary(trace, context.units)).small());
        });
    }
}
