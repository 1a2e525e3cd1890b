//! Thrust and torque at the entrance.

use eframe::egui::{ComboBox, Rect, Ui};

use super::show_fit;
use super::source::{PlotView, RawSignal, RecordingSource, choose_channel};
use crate::app::state::jobs::JobSlot;
use crate::app::state::requests::{EntranceFitRequest, LoadedRecording, RecordingOrigin};
use crate::app::widgets::layout::{form_card, rows};
use crate::app::widgets::pending::show_with_pending_overlay;
use crate::app::widgets::plot::PlotCard;
use crate::app::widgets::{ViewContext, picker};
use crate::measure::{ChannelPick, DataError, Quantity};

const ADVICE: &str = "Record thrust and torque with a dynamometer, at 20 samples a revolution or more, \
    and at a steady speed and feed.\n\n\
    Start while the spindle turns and before the head touches a flat face, so that the offsets can be read. \
    Go on until the head has advanced as far again after the pads enter.";

/// The user's channel and unit for a quantity. Where there is none, the header decides.
#[derive(Clone, Copy, Default)]
struct ChannelAssignment {
    channel: Option<usize>,
    unit: Option<&'static str>,
}

#[derive(Default)]
pub struct EntrancePage {
    pub source: RecordingSource,
    /// The choices for thrust and for torque.
    assignments: [ChannelAssignment; 2],
    /// The source's `serial` when they were made. A new reading resets them.
    assignments_serial: u32,
    fit: JobSlot<EntranceFitRequest>,
    signals: [RawSignal; 2],
}

impl ChannelAssignment {
    fn show(
        &mut self,
        ui: &mut Ui,
        loaded: &LoadedRecording,
        quantity: Quantity,
        name: &str,
    ) -> Result<ChannelPick, DataError> {
        let recording = &loaded.recording;
        if self.channel.is_none_or(|channel| channel >= recording.channels.len()) {
            self.channel = recording.recognise(quantity).ok();
        }

        ui.horizontal(|ui| {
            ui.weak(name);
            choose_channel(ui, loaded, &format!("{name} channel"), &mut self.channel);
            let header_unit = self
                .channel
                .map(|channel| recording.channels[channel].unit.as_str())
                .filter(|unit| !unit.is_empty());
            let list = ComboBox::from_id_salt((name, "unit"))
                .selected_text(self.unit.or(header_unit).unwrap_or("Unit…"))
                .width(70.0)
                .truncate();
            picker::show_list(ui, &format!("{name} unit"), list, |ui| {
                for (unit, _) in quantity.units() {
                    ui.selectable_value(&mut self.unit, Some(unit), *unit);
                }
            });
        });

        let channel = match self.channel {
            Some(channel) => channel,
            None => recording.recognise(quantity)?,
        };
        recording.pick(channel, quantity, self.unit)
    }
}

impl EntrancePage {
    pub fn show(&mut self, ui: &mut Ui, [data, result, plots]: [Rect; 3], context: &mut ViewContext<'_>) {
        let mut inputs = None;
        form_card(ui, data, "Recording", |ui| {
            if let Some(loaded) =
                self.source.show(ui, context, RecordingOrigin::SimulatedEntrance, "Fitted curves")
            {
                inputs = Some((self.assign_channels(ui, &loaded), loaded));
            }
        });
        let Some((picks, loaded)) = inputs else {
            return self.source.show_empty(ui, [result, plots], ADVICE);
        };

        let request = EntranceFitRequest {
            design: context.analysis.shared_design(),
            loaded: loaded.clone(),
            picks,
            units: context.units,
        };
        let outcome = self.fit.get(context.jobs, Some(request));
        show_fit(ui, result, outcome, |(fit, _)| fit, context);

        if self.source.show_first_rows(ui, plots) {
            return;
        }
        let is_current = outcome.current().is_some();
        show_with_pending_overlay(ui, plots, outcome, |ui, outcome| match outcome {
            Ok((_, figures)) if self.source.view == PlotView::Fit => {
                for (plot, rect) in figures.iter().zip(rows(plots, [1.0; 3])) {
                    PlotCard::new(plot, !is_current).show(ui, rect, context, |_| {});
                }
            }
            _ => {
                for (index, rect) in rows(plots, [1.0; 2]).into_iter().enumerate() {
                    let channel = self.assignments[index].channel.unwrap_or(index);
                    let title = ["First signal", "Second signal"][index];
                    self.signals[index].show(ui, rect, &loaded, channel, title, context);
                }
            }
        });
    }

    /// Shows the channel and the unit of thrust and of torque, and returns them in that order.
    fn assign_channels(
        &mut self,
        ui: &mut Ui,
        loaded: &LoadedRecording,
    ) -> Result<[ChannelPick; 2], DataError> {
        if self.assignments_serial != self.source.serial {
            self.assignments_serial = self.source.serial;
            self.assignments = Default::default();
        }
        // Both rows are shown before an error in either is returned.
        let thrust = self.assignments[0].show(ui, loaded, Quantity::Thrust, "Thrust");
        let torque = self.assignments[1].show(ui, loaded, Quantity::Torque, "Torque");
        Ok([thrust?, torque?])
    }
}
