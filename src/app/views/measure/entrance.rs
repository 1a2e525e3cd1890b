//! Thrust and torque at the entrance.

use eframe::egui::{ComboBox, Rect, Ui};

use super::show_fit;
use super::source::{Display, Loaded, Source};
use crate::app::job::Job;
use crate::app::views::Subject;
use crate::app::views::layout::{form, rows};
use crate::app::views::pending::veiled;
use crate::app::views::plot::PlotCard;
use crate::design::Design;
use crate::figure::Figure;
use crate::figure::measured::entrance_plots;
use crate::measure::entrance::fit_entrance;
use crate::measure::{Fit, Pick, Quantity, Unsuitable, example};

const QUANTITIES: [(Quantity, &str); 2] = [(Quantity::Thrust, "Thrust"), (Quantity::Torque, "Torque")];
const ADVICE: &str = "Record thrust and torque with a dynamometer, at 20 samples a revolution or more, and at a steady speed and feed.\n\n\
    Start while the spindle turns and before the head touches a flat face, so that the offsets can be read. \
    Go on until the head has advanced as far again after the pads enter.";

type Inputs = (Design, Loaded, Result<[Pick; 2], Unsuitable>);
type Outcome = Result<(Fit, [Figure; 3]), Unsuitable>;

/// The user's channel and unit for a quantity. Where there is none, the header decides.
#[derive(Clone, Copy, Default)]
struct Assignment {
    channel: Option<usize>,
    unit: Option<&'static str>,
}

#[derive(Default)]
pub struct EntrancePage {
    pub source: Source,
    assigned: (u32, [Assignment; 2]),
    fit: Job<Inputs, Outcome>,
}

impl Assignment {
    fn show(
        &mut self,
        ui: &mut Ui,
        loaded: &Loaded,
        (quantity, name): (Quantity, &str),
    ) -> Result<Pick, Unsuitable> {
        let recording = &loaded.recording;
        self.channel = self
            .channel
            .filter(|channel| *channel < recording.channels.len())
            .or(recording.recognise(quantity).ok());
        ui.horizontal(|ui| {
            ui.weak(name);
            loaded.choose_channel(ui, &format!("{name} channel"), &mut self.channel);
            let own = self
                .channel
                .map(|channel| recording.channels[channel].unit.as_str())
                .filter(|unit| !unit.is_empty());
            let list = ComboBox::from_id_salt((name, "unit"))
                .selected_text(self.unit.or(own).unwrap_or("Unit…"))
                .width(70.0)
                .truncate();
            ui.name_inputs(format!("{name} unit"), |ui| {
                list.show_ui(ui, |ui| {
                    quantity
                        .units()
                        .iter()
                        .for_each(|(unit, _)| _ = ui.selectable_value(&mut self.unit, Some(unit), *unit))
                })
            });
        });
        recording.pick(self.channel.map_or_else(|| recording.recognise(quantity), Ok)?, quantity, self.unit)
    }
}

impl EntrancePage {
    pub fn show(&mut self, ui: &mut Ui, [data, result, plots]: [Rect; 3], subject: &mut Subject<'_>) {
        let mut inputs = None;
        form(ui, data, "Recording", |ui| {
            let Some(loaded) = self.source.show(ui, subject, example::entrance) else { return };
            if self.assigned.0 != self.source.serial {
                self.assigned = (self.source.serial, Default::default());
            }
            let [thrust, torque] =
                [0, 1].map(|side| self.assigned.1[side].show(ui, &loaded, QUANTITIES[side]));
            inputs = Some((subject.design.clone(), loaded, thrust.and_then(|thrust| Ok([thrust, torque?]))));
        });
        let Some((_, loaded, _)) = inputs.clone() else {
            return self.source.show_empty(ui, [result, plots], ADVICE);
        };
        let outcome = self.fit.get(&subject.ctx, inputs, |(design, loaded, picks), _| {
            Some(
                picks
                    .clone()
                    .and_then(|picks| fit_entrance(design, &loaded.recording, picks))
                    .map(|found| (found.fit.clone(), entrance_plots(&found))),
            )
        });
        let is_current = outcome.current().is_some();
        veiled(ui, result, outcome, |ui, outcome| {
            show_fit(ui, result, outcome.as_ref().map(|(fit, _)| fit), is_current, subject)
        });
        if self.source.show_first_rows(ui, plots) {
            return;
        }
        veiled(ui, plots, outcome, |ui, outcome| match outcome {
            Ok((_, figures)) if self.source.display == Display::Fit => {
                for (figure, rect) in figures.iter().zip(rows(plots, [1.0; 3])) {
                    let figure = Figure {
                        title: format!("{}, from {}", figure.title, loaded.recording.name),
                        ..figure.clone()
                    };
                    PlotCard { is_outdated: !is_current, ..PlotCard::new(&figure, None) }.show(
                        ui,
                        rect,
                        subject,
                        |_| {},
                    );
                }
            }
            _ => {
                for (side, rect) in rows(plots, [1.0; 2]).into_iter().enumerate() {
                    loaded.show_preview(
                        ui,
                        rect,
                        self.assigned.1[side].channel.unwrap_or(side),
                        ["First signal", "Second signal"][side],
                        subject,
                    );
                }
            }
        });
    }
}
