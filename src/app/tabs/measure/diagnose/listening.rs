//! A recording: its events, its tones by name, and its control chart.

use eframe::egui::{Button, Rect, Ui};

use super::symptom::SymptomForm;
use crate::app::state::Cached;
use crate::app::state::jobs::{JobSlot, JobState};
use crate::app::state::requests::{Heard, LoadedRecording, MonitorFindings, MonitorRequest, RecordingOrigin};
use crate::app::tabs::measure::show_warnings;
use crate::app::tabs::measure::source::{PlotView, RawSignal, RecordingSource, choose_channel};
use crate::app::widgets::layout::form_card;
use crate::app::widgets::pending::{show_failure, show_with_pending_overlay};
use crate::app::widgets::plot::PlotCard;
use crate::app::widgets::theme::strong;
use crate::app::widgets::{Player, ViewContext, picker};
use crate::figure::plots::evidence::replayed;
use crate::figure::{PENDING_TEXT, Plot};
use crate::measure::DataError;
use crate::platform::Shared;

/// The list shows this many events. The chart has all.
const MAX_LISTED_EVENTS: usize = 12;

#[derive(Default)]
pub struct Listening {
    pub source: RecordingSource,
    channel: Option<usize>,
    start_mm: f64,
    /// Whether the symptom has been filled in from this recording.
    has_filled_in: bool,
    findings: JobSlot<MonitorRequest>,
    player: Player,
    /// The chart as far as it has been replayed, by whether it is outdated and by the phase.
    replay: Cached<(MonitorRequest, bool, f64), Plot>,
    signal: RawSignal,
}

impl Listening {
    pub fn forget_design(&mut self) {
        self.source.close_simulation();
        self.start_mm = 0.0;
        self.has_filled_in = false;
    }

    /// Returns whether it has filled `plots`.
    pub fn show(
        &mut self,
        ui: &mut Ui,
        [side, plots]: [Rect; 2],
        form: &mut SymptomForm,
        context: &mut ViewContext<'_>,
    ) -> bool {
        let mut request = None;
        form_card(ui, side, "Recording", |ui| {
            let Some(loaded) =
                self.source.show(ui, context, RecordingOrigin::SimulatedChatter, "Control chart")
            else {
                return;
            };
            request = Some(self.edit_request(ui, loaded, context));
            match self.findings.get(context.jobs, request.as_ref().filter(|_| !context.awaits_modes())) {
                JobState::Current(Ok(findings)) => {
                    if !std::mem::replace(&mut self.has_filled_in, true)
                        && let Some(heard) = findings.events.first().or(findings.tones.first())
                    {
                        form.set_tone(heard.frequency_hz, heard.depth_mm);
                        ui.ctx().request_repaint();
                    }
                    show_findings(ui, findings, form);
                }
                JobState::Current(Err(DataError(why))) => {
                    show_failure(ui, &format!("It cannot be watched, because {why}."))
                }
                JobState::Failed(text) => show_failure(ui, text),
                JobState::Partial(_) | JobState::Pending(_) => _ = ui.weak(PENDING_TEXT),
            }
        });
        if self.source.show_first_rows(ui, plots) {
            return true;
        }
        let Some(request) = request else { return false };

        let state = self.findings.get(context.jobs, Some(&request).filter(|_| !context.awaits_modes()));
        if self.source.view == PlotView::RawSignal || matches!(state, JobState::Current(Err(_))) {
            self.signal.show(ui, plots, &request.loaded, request.channel, "Signal", context);
            return true;
        }
        self.player.advance(ui);
        let state = state.part(|findings| findings.as_ref().ok());
        show_with_pending_overlay(ui, plots, state, |ui, findings| {
            let phase = self.player.phase;
            let chart = if phase.fract() > 0.0 {
                self.replay.value((request, state.is_outdated(), phase), |_| replayed(&findings.chart, phase))
            } else {
                &findings.chart
            };
            PlotCard::new(chart, state.is_outdated()).show(ui, plots, context, |ui| {
                self.player.show_button(ui, "Replay the recording on the chart");
            });
        });
        true
    }

    fn edit_request(
        &mut self,
        ui: &mut Ui,
        loaded: Shared<LoadedRecording>,
        context: &ViewContext<'_>,
    ) -> MonitorRequest {
        if std::mem::take(&mut self.source.is_newly_opened) {
            self.channel = None;
            self.start_mm = 0.0;
            self.has_filled_in = false;
            self.player = Player::default();
        }
        let recording = &loaded.recording;
        self.channel.take_if(|channel| *channel >= recording.channels.len());
        self.channel.get_or_insert_with(|| recording.channel_to_listen_to());
        ui.horizontal(|ui| {
            choose_channel(ui, &loaded, "Channel to watch", &mut self.channel);
            ui.weak("starts at depth");
            let length_mm = context.design.full_depth_mm();
            picker::number(
                ui,
                "Starting depth",
                &mut self.start_mm,
                [-length_mm, length_mm],
                context.units.unit("mm"),
            );
        });
        let channel = self.channel.unwrap_or(0);
        MonitorRequest { analysis: context.analysis.clone(), loaded, channel, start_mm: self.start_mm }
    }
}

fn show_findings(ui: &mut Ui, findings: &MonitorFindings, form: &mut SymptomForm) {
    show_warnings(ui, &findings.warnings);
    ui.spacing_mut().item_spacing.y = 1.0;
    ui.spacing_mut().button_padding.y = 0.0;
    ui.spacing_mut().interact_size.y = 17.0;
    let mut list = |ui: &mut Ui, title: &str, none: &str, all: &[Heard]| {
        ui.add_space(3.0);
        ui.label(strong(if all.is_empty() { none } else { title }));
        for heard in all.iter().take(MAX_LISTED_EVENTS) {
            if ui
                .add(Button::new(&heard.text).frame_when_inactive(false).wrap())
                .on_hover_text("Find its causes")
                .clicked()
            {
                form.set_tone(heard.frequency_hz, heard.depth_mm);
                ui.ctx().request_repaint();
            }
        }
        if all.len() > MAX_LISTED_EVENTS {
            ui.weak(format!("and {} more, on the chart", all.len() - MAX_LISTED_EVENTS));
        }
    };
    list(ui, "Events", "No chatter, and no other event", &findings.events);
    list(ui, "Tones, the loudest first", "No tone stands out", &findings.tones);
}
