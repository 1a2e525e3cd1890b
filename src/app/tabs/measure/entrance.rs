//! Thrust and torque at the entrance.

use eframe::egui::{ComboBox, Rect, Ui};

use super::show_fit;
use super::source::{Display, Source, choose_channel, show_preview};
use crate::app::state::jobs::JobSlot;
use crate::app::state::requests::{EntranceFitRequest, LoadedRecording, RecordingOrigin};
use crate::app::widgets::ViewContext;
use crate::app::widgets::layout::{form_card, rows};
use crate::app::widgets::pending::show_with_pending_overlay;
use crate::app::widgets::plot::PlotCard;
use crate::figure::Plot;
use crate::measure::{ChannelPick, DataError, Quantity};

const QUANTITIES: [(Quantity, &str); 2] = [(Quantity::Thrust, "Thrust"), (Quantity::Torque, "Torque")];
const ADVICE: &str = "Record thrust and torque with a dynamometer, at 20 samples a revolution or more, and at a steady speed and feed.\n\n\
    Start while the spindle turns and before the head touches a flat face, so that the offsets can be read. \
    Go on until the head has advanced as far again after the pads enter.";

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
    fit: JobSlot<EntranceFitRequest>,
}

impl Assignment {
    fn show(
        &mut self,
        ui: &mut Ui,
        loaded: &LoadedRecording,
        (quantity, name): (Quantity, &str),
    ) -> Result<ChannelPick, DataError> {
        let recording = &loaded.recording;
        self.channel = self
            .channel
            .filter(|channel| *channel < recording.channels.len())
            .or(recording.recognise(quantity).ok());
        ui.horizontal(|ui| {
            ui.weak(name);
            choose_channel(loaded, ui, &format!("{name} channel"), &mut self.channel);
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
    pub fn show(&mut self, ui: &mut Ui, [data, result, plots]: [Rect; 3], context: &mut ViewContext<'_>) {
        let mut inputs = None;
        form_card(ui, data, "Recording", |ui| {
            let Some(loaded) = self.source.show(ui, context, RecordingOrigin::SimulatedEntrance) else {
                return;
            };
            if self.assigned.0 != self.source.serial {
                self.assigned = (self.source.serial, Default::default());
            }
            let [thrust, torque] =
                [0, 1].map(|side| self.assigned.1[side].show(ui, &loaded, QUANTITIES[side]));
            inputs = Some((loaded, thrust.and_then(|thrust| Ok([thrust, torque?]))));
        });
        let Some((loaded, picks)) = inputs else {
            return self.source.show_empty(ui, [result, plots], ADVICE);
        };
        let request = EntranceFitRequest {
            design: context.design.clone(),
            loaded: loaded.clone(),
            picks,
            units: context.units,
        };
        let outcome = self.fit.get(context.jobs, Some(request));
        let is_current = outcome.current().is_some();
        show_with_pending_overlay(ui, result, outcome, |ui, outcome| {
            show_fit(ui, result, outcome.as_ref().map(|(fit, _)| fit), is_current, context)
        });
        if self.source.show_first_rows(ui, plots) {
            return;
        }
        show_with_pending_overlay(ui, plots, outcome, |ui, outcome| match outcome {
            Ok((_, figures)) if self.source.display == Display::Fit => {
                for (plot, rect) in figures.iter().zip(rows(plots, [1.0; 3])) {
                    let plot = Plot {
                        title: format!("{}, from {}", plot.title, loaded.recording.name),
                        ..plot.clone()
                    };
                    PlotCard::new(&plot).outdated(!is_current).show(ui, rect, context, |_| {});
                }
            }
            _ => {
                for (side, rect) in rows(plots, [1.0; 2]).into_iter().enumerate() {
                    show_preview(
                        &loaded,
                        ui,
                        rect,
                        self.assigned.1[side].channel.unwrap_or(side),
                        ["First signal", "Second signal"][side],
                        context,
                    );
                }
            }
        });
    }
}
