//! Where a page's recording comes from: a file, read in the background, or a simulation.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use eframe::egui::{ComboBox, Rect, Ui};

use super::{first_rows, show_notes};
use crate::app::action::Action;
use crate::app::job::{Job, Progress};
use crate::app::paths::Purpose;
use crate::app::theme::color;
use crate::app::views::layout::form;
use crate::app::views::pending::progress_bar;
use crate::app::views::plot::PlotCard;
use crate::app::views::{Subject, picker};
use crate::design::Design;
use crate::figure::measured::{channels_table, signal};
use crate::figure::tables::Table;
use crate::figure::{Figure, Ink};
use crate::measure::read::{Preview, ReadOptions, read_recording};
use crate::measure::{Recording, Unsuitable, example};

const INVITATION: &str = "Or drop a file here: delimited text, an Excel workbook, LVM, TDMS, UFF or WAV. \
    Set the design's speed and feed to those of the recording.";

#[derive(Clone, PartialEq)]
enum Origin {
    File(PathBuf),
    Example(Box<Design>),
}

enum Stage {
    Reading(f64),
    Read(Result<Loaded, Unsuitable>, Option<Box<Preview>>),
}

/// What stands beside the recording's controls.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Display {
    #[default]
    Fit,
    RawSignal,
    FirstRows,
}

/// A recording, with what takes a pass over all of it to show.
#[derive(Clone)]
pub struct Loaded {
    pub recording: Arc<Recording>,
    table: Table,
    previews: Arc<Vec<Figure>>,
}

/// The same reading of the same file; comparing the samples would take too long.
impl PartialEq for Loaded {
    fn eq(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.recording, &other.recording)
    }
}

#[derive(Default)]
pub struct Source {
    origin: Option<Origin>,
    /// Counts the requests, so that a file that is opened again is read again.
    pub serial: u32,
    pub display: Display,
    options: ReadOptions,
    /// That of the latest reading. It stays on screen while the file is read again with other options.
    preview: Option<Box<Preview>>,
    job: Job<(Origin, u32, ReadOptions), Stage, false>,
}

impl Source {
    pub fn open(&mut self, path: PathBuf) {
        self.choose(Origin::File(path));
    }

    pub fn path(&self) -> Option<&Path> {
        match &self.origin {
            Some(Origin::File(path)) => Some(path),
            _ => None,
        }
    }

    fn choose(&mut self, origin: Origin) {
        self.origin = Some(origin);
        self.serial += 1;
        self.options = ReadOptions::default();
        self.preview = None;
        if self.display == Display::FirstRows {
            self.display = Display::Fit;
        }
    }

    /// The buttons, the progress and the rate. Gives the recording once it is read.
    pub fn show(
        &mut self,
        ui: &mut Ui,
        subject: &mut Subject<'_>,
        simulate: fn(&Design) -> Result<Recording, Unsuitable>,
    ) -> Option<Loaded> {
        ui.horizontal(|ui| {
            if ui.button("Open a recording…").clicked() {
                subject.actions.push(Action::AskForPath(Purpose::Data));
            }
            if ui.button("Try a simulated one").clicked() {
                self.choose(Origin::Example(Box::new(example::shop(subject.design))));
            }
        });
        let inputs = self.origin.clone().map(|origin| (origin, self.serial, self.options.clone()));
        let stage =
            self.job.get_in_stages(&subject.ctx, inputs, move |(origin, _, options), cancel, partial| {
                let (recording, preview) = match origin {
                    Origin::File(path) => {
                        let reading =
                            read_recording(path, options, cancel, &|share| partial(Stage::Reading(share)));
                        let name = path.file_name().unwrap_or(path.as_os_str()).display();
                        let named = |error| Unsuitable(format!("{name}: {error}."));
                        (reading.recording.map_err(named), reading.preview.map(Box::new))
                    }
                    Origin::Example(truth) => (simulate(truth), None),
                };
                cancel.proceed()?;
                Some(Stage::Read(recording.map(Loaded::new), preview))
            });
        let outcome = match stage {
            _ if self.origin.is_none() => {
                ui.weak(INVITATION);
                return None;
            }
            Progress::Current(Stage::Read(outcome, preview)) => {
                // A file that cannot be used yet opens on its rows, where the remedy lies.
                let is_usable =
                    outcome.as_ref().is_ok_and(|loaded| loaded.recording.channels[0].rate_hz.is_some());
                if preview.is_some() && (outcome.is_err() || (self.preview.is_none() && !is_usable)) {
                    self.display = Display::FirstRows;
                }
                if preview.is_some() && self.preview != *preview {
                    self.preview.clone_from(preview);
                }
                outcome.clone()
            }
            _ => {
                progress_bar(
                    ui,
                    if let Progress::Partial(Stage::Reading(share)) = stage { *share } else { 0.0 },
                );
                if ui.button("Cancel reading").clicked() {
                    self.origin = None;
                    self.preview = None;
                }
                return None;
            }
        };
        match &outcome {
            Ok(loaded) => self.describe(ui, &loaded.recording),
            Err(why) => self.show_failure(ui, why),
        }
        outcome.ok()
    }

    fn describe(&mut self, ui: &mut Ui, recording: &Recording) {
        if self.path().is_some() {
            ui.label(&recording.name);
        } else {
            ui.colored_label(color(ui, Ink::Caution), "Simulated from the model: no evidence for it");
        }
        show_notes(ui, &recording.warnings);
        self.show_rate(ui, Some(recording));
        ui.horizontal(|ui| {
            ui.weak("Show");
            ui.selectable_value(&mut self.display, Display::Fit, "Fitted curves");
            ui.selectable_value(&mut self.display, Display::RawSignal, "Raw signal");
            if self.preview.is_some() {
                ui.selectable_value(&mut self.display, Display::FirstRows, "First rows")
                    .on_hover_text("Check how the file was read, and correct it");
            }
        });
    }

    fn show_failure(&mut self, ui: &mut Ui, why: &Unsuitable) {
        ui.colored_label(color(ui, Ink::Danger), &why.0);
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
                if picker::number(ui, "Sampling rate", &mut rate_hz, [0.0, 1e9], "Hz") && rate_hz > 1e-6 {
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
        let Some(preview) = self.preview.as_ref().filter(|_| self.display == Display::FirstRows) else {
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

    /// The cards of a page that has no recording yet.
    pub fn show_empty(&mut self, ui: &mut Ui, [result, plots]: [Rect; 2], advice: &str) {
        form(ui, result, "Fit", |ui| _ = ui.weak("A fit changes nothing until you apply it."));
        if !self.show_first_rows(ui, plots) {
            form(ui, plots, "How to record", |ui| _ = ui.label(advice));
        }
    }
}

impl Loaded {
    fn new(recording: Recording) -> Self {
        let previews = recording.channels.iter().map(signal).collect();
        Self {
            table: channels_table(&recording),
            previews: Arc::new(previews),
            recording: Arc::new(recording),
        }
    }

    /// A list of the channels, each with its unit, length and mean.
    pub fn choose_channel(&self, ui: &mut Ui, name: &str, chosen: &mut Option<usize>) {
        let text = chosen
            .and_then(|channel| self.recording.channels.get(channel))
            .map_or("Choose…", |channel| &channel.name);
        let list = ComboBox::from_id_salt(name).selected_text(text).width(130.0).truncate();
        ui.name_inputs(name, |ui| {
            list.show_ui(ui, |ui| {
                for (channel, row) in self.table.rows.iter().enumerate() {
                    let own_rate = row.get(4).map(|rate| format!(" at {rate}")).unwrap_or_default();
                    let text =
                        format!("{}: {} samples{own_rate}, mean {} {}", row[0], row[2], row[3], row[1]);
                    ui.selectable_value(chosen, Some(channel), text);
                }
            })
        });
    }

    pub fn show_preview(
        &self,
        ui: &mut Ui,
        rect: Rect,
        channel: usize,
        title: &str,
        subject: &mut Subject<'_>,
    ) {
        if let Some(figure) = self.previews.get(channel) {
            PlotCard::new(
                &Figure { title: format!("{title}, from {}", self.recording.name), ..figure.clone() },
                None,
            )
            .show(ui, rect, subject, |_| {});
        }
    }
}
