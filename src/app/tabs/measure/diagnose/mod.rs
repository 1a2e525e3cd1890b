//! From a symptom, and the evidence for it, to causes and cures.

mod causes;
mod listening;
mod symptom;
mod traces;

use std::path::{Path, PathBuf};

use eframe::egui::{Rect, Ui};

use self::listening::Listening;
use self::symptom::{SymptomForm, SymptomKind};
use self::traces::Traces;
use crate::app::state::jobs::JobSlot;
use crate::app::state::requests::DiagnoseRequest;
use crate::app::widgets::layout::{form_card, rows, split_top};
use crate::app::widgets::pending::show_with_pending_overlay;
use crate::app::widgets::{FigureCard, ViewContext};

const FORM_HEIGHT: f32 = 86.0;
const INTRODUCTION: &str = "Choose what is wrong. The model then puts one fault after another into this design, \
    and lists those that would give your symptom, the likeliest first.\n\n\
    Set the design to the job as it was drilled: its head, tube, speed and feed, and whether the tool or the work turns.";
/// A dropped file with one of these endings is a recording or a trace, whichever symptom is chosen.
const RECORDING_ENDINGS: [&str; 10] =
    ["wav", "m4a", "mp4", "aac", "mp3", "ogg", "flac", "tdms", "lvm", "uff"];
const TRACE_ENDINGS: [&str; 2] = ["xyz", "pts"];

#[derive(Default)]
pub struct DiagnosePage {
    form: SymptomForm,
    diagnosis: JobSlot<DiagnoseRequest>,
    traces: Traces,
    listening: Listening,
}

impl DiagnosePage {
    /// A table is taken as a trace while lobes are chosen, and otherwise as a recording.
    pub fn open(&mut self, path: PathBuf) {
        let ends_in = |endings: &[&str]| {
            path.extension()
                .is_some_and(|ending| endings.iter().any(|known| ending.eq_ignore_ascii_case(known)))
        };
        if ends_in(&TRACE_ENDINGS)
            || (self.form.kind == Some(SymptomKind::Lobes) && !ends_in(&RECORDING_ENDINGS))
        {
            self.form.kind = Some(SymptomKind::Lobes);
            self.traces.open(path);
        } else {
            self.form.kind = Some(SymptomKind::Tone);
            self.listening.source.open(path);
        }
    }

    /// The symptom's figures and the traces were those of the old design's hole. A recording from a file stays.
    pub fn forget_design(&mut self) {
        self.form.clear_figures();
        self.traces = Traces::default();
        self.listening.forget_design();
    }

    pub fn files(&self) -> impl Iterator<Item = &Path> {
        self.traces.paths().chain(self.listening.source.path())
    }

    pub fn show(&mut self, ui: &mut Ui, [side, main]: [Rect; 2], context: &mut ViewContext<'_>) {
        let [form, evidence] = split_top(side, FORM_HEIGHT);
        let chosen = self.form.kind;
        let form = if chosen.is_some() { form } else { side };
        form_card(ui, form, "What is wrong with the hole?", |ui| {
            self.form.show(ui, context.design, context.units)
        });
        let Some(kind) = chosen.and(self.form.kind) else {
            return form_card(ui, main, "Causes", |ui| _ = ui.label(INTRODUCTION));
        };

        let [upper, lower] = rows(main, [0.52, 0.48]);
        let has_plots = match kind {
            SymptomKind::Lobes => self.traces.show(ui, [evidence, lower], &mut self.form, context),
            SymptomKind::Tone => self.listening.show(ui, [evidence, lower], &mut self.form, context),
            SymptomKind::RunOff => show_prediction("straightness", ui, evidence, context),
            SymptomKind::Size => show_prediction("hole-diameter", ui, evidence, context),
            SymptomKind::Wear => show_prediction("pad-pressure", ui, evidence, context),
        };
        let causes = if has_plots { upper } else { main };
        let Some(symptom) = self.form.symptom(context.design) else {
            return form_card(ui, causes, "Causes", |ui| _ = ui.weak(kind.question()));
        };
        let request = context.when_ready(DiagnoseRequest { analysis: context.analysis.clone(), symptom });
        let state = self.diagnosis.get(context.jobs, request);
        show_with_pending_overlay(ui, causes, state, |ui, diagnosis| {
            form_card(ui, causes, "Causes, the likeliest first", |ui| {
                ui.add_enabled_ui(!state.is_outdated(), |ui| causes::show(ui, diagnosis, context));
            });
        });
    }
}

/// Shows what the design predicts, in the place of evidence. Returns that the causes may have all of their room.
fn show_prediction(figure: &str, ui: &mut Ui, rect: Rect, context: &mut ViewContext<'_>) -> bool {
    FigureCard::named(figure).show(ui, rect, context);
    false
}
