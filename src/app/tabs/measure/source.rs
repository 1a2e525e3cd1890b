//! Where a page's recording comes from: a file, read in the background, or a simulation.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use eframe::egui::{ComboBox, Rect, Ui};

use super::{SIMULATED_TEXT, first_rows, show_warnings};
use crate::app::state::jobs::{JobSlot, JobState};
use crate::app::state::requests::{LoadedRecording, ReadRequest, RecordingOrigin};
use crate::app::state::{Action, Cached, PathPurpose};
use crate::app::widgets::layout::form_card;
use crate::app::widgets::pending::progress_bar;
use crate::app::widgets::plot::PlotCard;
use crate::app::widgets::theme::theme_color;
use crate::app::widgets::{ViewContext, picker};
use crate::design::{Design, Unit};
use crate::figure::{ColorRole, Plot};
use crate::measure::read::{MAX_BYTES, Preview, ReadOptions, size_text};
use crate::measure::{DataError, Recording, example};
use crate::platform::Shared;

/// What is shown beside the recording's controls.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum PlotView {
    #[default]
    Fit,
    RawSignal,
    FirstRows,
}

#[derive(Default)]
pub struct RecordingSource {
    origin: Option<RecordingOrigin>,
    /// Counts the requests, so that a file that is opened again is read again.
    pub serial: u32,
    /// Set by each file or simulation that is opened, for the page to drop what it had for the last one.
    pub is_newly_opened: bool,
    pub view: PlotView,
    options: ReadOptions,
    /// The first rows of the latest reading. They stay on screen while the file is read with other options.
    preview: Option<Box<Preview>>,
    job: JobSlot<ReadRequest>,
}

impl RecordingSource {
    pub fn open(&mut self, path: PathBuf) {
        self.set_origin(RecordingOrigin::File(path));
    }

    pub fn path(&self) -> Option<&Path> {
        match &self.origin {
            Some(RecordingOrigin::File(path)) => Some(path),
            _ => None,
        }
    }

    pub fn close_simulation(&mut self) {
        if self.path().is_none() {
            self.origin = None;
        }
    }

    fn set_origin(&mut self, origin: RecordingOrigin) {
        self.origin = Some(origin);
        self.is_newly_opened = true;
        self.serial += 1;
        self.options = ReadOptions::default();
        self.preview = None;
        if self.view == PlotView::FirstRows {
            self.view = PlotView::Fit;
        }
    }

    /// Shows the buttons, the progress and the sampling rate. Returns the recording once it is read.
    ///
    /// `result_name` is what the page makes of it.
    pub fn show(
        &mut self,
        ui: &mut Ui,
        context: &mut ViewContext<'_>,
        simulated: fn(Arc<Design>) -> RecordingOrigin,
        result_name: &str,
    ) -> Option<Shared<LoadedRecording>> {
        ui.horizontal(|ui| {
            if ui.button("Open a recording…").clicked() {
                context.actions.push(Action::AskForPath(PathPurpose::Data));
            }
            if ui.button("Try a simulated one").clicked() {
                self.set_origin(simulated(Arc::new(example::perturbed_design(context.design))));
            }
        });

        let request = self.origin.clone().map(|origin| ReadRequest {
            origin,
            serial: self.serial,
            options: self.options.clone(),
        });
        let (state, progress) = self.job.get_with_progress(context.jobs, request);
        let outcome = match state {
            _ if self.origin.is_none() => {
                ui.weak(format!(
                    "Or drop a file of up to {} here: delimited text, an Excel workbook, LVM, TDMS, UFF, WAV, M4A or MP3. \
                     Set the design's speed and feed to those of the recording.",
                    size_text(MAX_BYTES)
                ));
                return None;
            }
            JobState::Current((outcome, preview)) => {
                if preview.is_some() {
                    // A file that cannot be used yet opens on its first rows, where it can be corrected.
                    let has_rate =
                        outcome.as_ref().is_ok_and(|loaded| loaded.recording.channels[0].rate_hz.is_some());
                    let is_first_reading = self.preview.is_none();
                    if outcome.is_err() || (is_first_reading && !has_rate) {
                        self.view = PlotView::FirstRows;
                    }
                    if self.preview != *preview {
                        self.preview.clone_from(preview);
                    }
                }
                outcome.clone()
            }
            JobState::Failed(text) => Err(DataError(text.to_owned())),
            JobState::Partial(_) | JobState::Pending(_) => {
                progress_bar(ui, progress);
                if ui.button("Cancel reading").clicked() {
                    self.origin = None;
                    self.preview = None;
                }
                return None;
            }
        };

        match &outcome {
            Ok(loaded) => self.show_recording(ui, &loaded.recording, result_name),
            Err(why) => self.show_failure(ui, why),
        }
        outcome.ok()
    }

    fn show_recording(&mut self, ui: &mut Ui, recording: &Recording, result_name: &str) {
        if self.path().is_some() {
            ui.label(&recording.name);
        } else {
            ui.colored_label(theme_color(ui, ColorRole::Caution), SIMULATED_TEXT);
        }
        show_warnings(ui, &recording.warnings);
        self.show_rate(ui, Some(recording));
        ui.horizontal(|ui| {
            ui.weak("Show");
            ui.selectable_value(&mut self.view, PlotView::Fit, result_name);
            ui.selectable_value(&mut self.view, PlotView::RawSignal, "Raw signal");
            if self.preview.is_some() {
                ui.selectable_value(&mut self.view, PlotView::FirstRows, "First rows")
                    .on_hover_text("Check how the file was read, and correct it");
            }
        });
    }

    fn show_failure(&mut self, ui: &mut Ui, why: &DataError) {
        ui.colored_label(theme_color(ui, ColorRole::Danger), &why.0);
        if self.path().is_some() {
            self.show_rate(ui, None);
            if ui.button("Read it again").clicked() {
                self.serial += 1;
            }
        }
    }

    fn show_rate(&mut self, ui: &mut Ui, recording: Option<&Recording>) {
        let known_hz = self.options.rate_hz.or(recording.and_then(Recording::common_rate_hz));
        let has_rates = recording
            .is_some_and(|recording| recording.channels.iter().any(|channel| channel.rate_hz.is_some()));
        ui.horizontal(|ui| {
            ui.weak("Sampling rate");
            let mut rate_hz = known_hz.unwrap_or(0.0);
            ui.add_enabled_ui(self.path().is_some(), |ui| {
                let changed =
                    picker::number(ui, "Sampling rate", &mut rate_hz, [0.0, 1e9], Unit::metric("Hz"));
                if changed && rate_hz > 1e-6 {
                    self.options.rate_hz = Some(rate_hz);
                }
            });
            if self.options.rate_hz.is_some() {
                if ui.button("Use the file's").clicked() {
                    self.options.rate_hz = None;
                }
            } else if known_hz.is_none() {
                ui.weak(if has_rates { "each channel has its own" } else { "not known" });
            }
        });
    }

    /// Fills `rect` with the file's first rows if they are asked for, and returns whether it did.
    pub fn show_first_rows(&mut self, ui: &mut Ui, rect: Rect) -> bool {
        let Some(preview) = self.preview.as_ref().filter(|_| self.view == PlotView::FirstRows) else {
            return false;
        };
        let before = self.options.clone();
        first_rows::show(ui, rect, preview, &mut self.options);
        if self.options != before {
            // The channels may be others now.
            self.serial += 1;
            ui.ctx().request_repaint();
        }
        true
    }

    /// Shows the cards of a page that has no recording yet.
    pub fn show_empty(&mut self, ui: &mut Ui, [result, plots]: [Rect; 2], advice: &str) {
        form_card(ui, result, "Fit", |ui| _ = ui.weak("A fit changes nothing until you apply it."));
        if !self.show_first_rows(ui, plots) {
            form_card(ui, plots, "How to record", |ui| _ = ui.label(advice));
        }
    }
}

/// Shows a list of the channels, each with its unit, length and mean.
pub fn choose_channel(ui: &mut Ui, loaded: &LoadedRecording, name: &str, chosen: &mut Option<usize>) {
    let text = chosen
        .and_then(|channel| loaded.recording.channels.get(channel))
        .map_or("Choose…", |channel| &channel.name);
    let list = ComboBox::from_id_salt(name).selected_text(text).width(130.0).truncate();
    picker::show_list(ui, name, list, |ui| {
        for (channel, row) in loaded.table.rows.iter().enumerate() {
            // The table has a column of rates only if the channels differ in theirs.
            let [channel_name, unit, samples, mean, rate @ ..] = &row[..] else { continue };
            let rate = rate.first().map(|rate| format!(" at {rate}")).unwrap_or_default();
            let text = format!("{channel_name}: {samples} samples{rate}, mean {mean} {unit}");
            ui.selectable_value(chosen, Some(channel), text);
        }
    });
}

/// The plot of one channel as it was recorded.
#[derive(Default)]
pub struct RawSignal(Cached<(Shared<LoadedRecording>, usize), Plot>);

impl RawSignal {
    pub fn show(
        &mut self,
        ui: &mut Ui,
        rect: Rect,
        loaded: &Shared<LoadedRecording>,
        channel: usize,
        title: &str,
        context: &mut ViewContext<'_>,
    ) {
        let Some(preview) = loaded.previews.get(channel) else { return };
        let titled = self.0.value((loaded.clone(), channel), |_| {
            loaded.named_in(Plot { title: title.to_owned(), ..preview.clone() })
        });
        PlotCard::new(titled, false).show(ui, rect, context, |_| {});
    }
}
