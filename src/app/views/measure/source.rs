//! Where a page's recording comes from: a file, read in the background, or a simulation.

use std::path::PathBuf;
use std::sync::Arc;

use eframe::egui::{ComboBox, Rect, RichText, Ui};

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
use crate::measure::read::{Kind, read};
use crate::measure::{Recording, Unsuitable, example};

#[derive(Clone, PartialEq)]
enum Origin {
    File(PathBuf),
    Example(Box<Design>),
}

enum Stage {
    Reading(f64),
    Read(Result<Loaded, Unsuitable>),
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
    /// Whether the plots show the signals as recorded, in place of the fit.
    pub previews: bool,
    /// The user's, for a file with none or a wrong one.
    rate_hz: Option<f64>,
    job: Job<(Origin, u32, Option<f64>), Stage, false>,
}

impl Source {
    pub fn open(&mut self, path: PathBuf) {
        self.choose(Origin::File(path));
    }

    fn choose(&mut self, origin: Origin) {
        (self.origin, self.serial, self.rate_hz) = (Some(origin), self.serial + 1, None);
    }

    /// The buttons, the progress and the rate. Gives the recording once it is read.
    pub fn show(
        &mut self,
        ui: &mut Ui,
        subject: &mut Subject<'_>,
        simulate: fn(&Design) -> Result<Recording, Unsuitable>,
    ) -> Option<Loaded> {
        ui.horizontal(|ui| {
            subject.actions.extend(
                ui.button("Open a recording…").clicked().then_some(Action::AskForPath(Purpose::Data)),
            );
            if ui.button("Try a simulated one").clicked() {
                self.choose(Origin::Example(Box::new(example::shop(subject.design))));
            }
        });
        let inputs = self.origin.clone().map(|origin| (origin, self.serial, self.rate_hz));
        let stage =
            self.job.get_in_stages(&subject.ctx, inputs, move |(origin, _, rate_hz), cancel, partial| {
                let recording = match origin {
                    Origin::File(path) => {
                        read(path, Kind::Signal, cancel, &|share| partial(Stage::Reading(share)))
                            .map_err(|error| Unsuitable(format!("{}: {error}", path.display())))
                    }
                    Origin::Example(truth) => simulate(truth),
                };
                cancel.proceed()?;
                Some(Stage::Read(recording.map(|recording| {
                    Loaded::new(Recording { rate_hz: rate_hz.or(recording.rate_hz), ..recording })
                })))
            });
        match stage {
            _ if self.origin.is_none() => _ = ui.weak("Or drop a file here: delimited text, DynoWare, LabVIEW or WAV. Set the design's speed and feed to those of the recording."),
            Progress::Current(Stage::Read(Err(why))) => _ = ui.colored_label(color(ui, Ink::Danger), &why.0),
            Progress::Current(Stage::Read(Ok(loaded))) => {
                let loaded = loaded.clone();
                self.describe(ui, &loaded.recording);
                return Some(loaded);
            }
            _ => {
                let share = if let Progress::Partial(Stage::Reading(share)) = stage { *share } else { 0.0 };
                progress_bar(ui, share);
                self.origin.take_if(|_| ui.button("Cancel reading").clicked());
            }
        }
        None
    }

    fn describe(&mut self, ui: &mut Ui, recording: &Recording) {
        let is_simulated = matches!(self.origin, Some(Origin::Example(_)));
        let name =
            if is_simulated { "Simulated from the model: no evidence for it" } else { &recording.name };
        ui.colored_label(color(ui, if is_simulated { Ink::Caution } else { Ink::Text }), name);
        recording.warnings.iter().for_each(|warning| {
            _ = ui.label(RichText::new(format!("Note: {warning}.")).small().color(color(ui, Ink::Caution)))
        });
        ui.horizontal(|ui| {
            ui.weak("Sampling rate");
            let mut rate_hz = recording.rate_hz.unwrap_or(0.0);
            if picker::number(ui, "Sampling rate", &mut rate_hz, [0.0, 1e9], "Hz") && rate_hz > 1e-6 {
                self.rate_hz = Some(rate_hz);
            }
            ui.checkbox(&mut self.previews, "Raw signal");
        });
    }
}

impl Loaded {
    fn new(recording: Recording) -> Self {
        let previews = recording.channels.iter().map(|channel| signal(channel, recording.rate_hz)).collect();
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
                    ui.selectable_value(
                        chosen,
                        Some(channel),
                        format!("{}: {} samples, mean {} {}", row[0], row[2], row[3], row[1]),
                    );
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

/// The cards of a page that has no recording yet.
pub fn show_empty(ui: &mut Ui, [result, plots]: [Rect; 2], advice: &str) {
    form(ui, result, "Fit", |ui| _ = ui.weak("A fit changes nothing until you apply it."));
    form(ui, plots, "How to record", |ui| _ = ui.label(advice));
}
