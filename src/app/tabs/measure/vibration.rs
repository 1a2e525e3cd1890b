//! The tube's vibration along a hole.

use eframe::egui::{Rect, Ui};

use super::show_fit;
use super::source::{PlotView, RawSignal, RecordingSource, choose_channel};
use crate::app::state::jobs::JobSlot;
use crate::app::state::requests::{LoadedRecording, RecordingOrigin, VibrationFitRequest, VibrationSetup};
use crate::app::widgets::layout::{form_card, rows};
use crate::app::widgets::pending::show_with_pending_overlay;
use crate::app::widgets::plot::PlotCard;
use crate::app::widgets::{ViewContext, picker};
use crate::design::{Design, Units};
use crate::figure::DEFAULT_SENSOR_SHARE;
use crate::measure::fit::vibration::Criterion;

const ADVICE: &str = "Fix an accelerometer or a strain gauge to the tube, away from the damper and the seal. \
    Record one hole from the first touch, \
    at a steady speed and feed, and at three times the highest frequency of interest or more.\n\n\
    The tube's size, its oil and the places of its supports must be right: only stiffness and damping are fitted. \
    A short recording still gives a spectrum.";

/// Each criterion with its label and its help.
const CRITERIA: [(Criterion, &str, &str); 2] = [
    (
        Criterion::Tracks,
        "Tracks",
        "Bring the modes closest to the tracks in the spectrogram. Loud tones have no effect.",
    ),
    (
        Criterion::Szepannek,
        "Szepannek",
        "Weight the spectrogram by the tube's response at the sensor, and make the result as high as possible (Eq. 16 of Szepannek 2006).",
    ),
];

#[derive(Default)]
pub struct VibrationPage {
    pub source: RecordingSource,
    channel: Option<usize>,
    sensor_mm: Option<f64>,
    start_mm: f64,
    criterion: Criterion,
    findings: JobSlot<VibrationFitRequest>,
    signal: RawSignal,
}

impl VibrationPage {
    /// The sensor's place and the starting depth were those of the old design's tube and hole.
    pub fn forget_design(&mut self) {
        self.source.close_simulation();
        self.sensor_mm = None;
        self.start_mm = 0.0;
    }

    fn edit_setup(
        &mut self,
        ui: &mut Ui,
        loaded: &LoadedRecording,
        design: &Design,
        units: Units,
    ) -> VibrationSetup {
        if std::mem::take(&mut self.source.is_newly_opened) {
            self.channel = None;
            self.start_mm = 0.0;
        }
        if self.channel.is_none_or(|channel| channel >= loaded.recording.channels.len()) {
            self.channel = Some(0);
        }
        ui.horizontal(|ui| {
            ui.weak("Channel");
            choose_channel(ui, loaded, "Vibration channel", &mut self.channel);
        });

        let mut sensor_mm = self.sensor_mm.unwrap_or((DEFAULT_SENSOR_SHARE * design.tube.length_mm).round());
        ui.horizontal(|ui| {
            ui.weak("Sensor at");
            let unit = units.unit("mm");
            let tube_range_mm = [0.0, design.tube.length_mm];
            if picker::number(ui, "Sensor's distance from the spindle", &mut sensor_mm, tube_range_mm, unit) {
                self.sensor_mm = Some(sensor_mm);
            }
            ui.weak("starts at depth");
            picker::number(ui, "Starting depth", &mut self.start_mm, [0.0, design.full_depth_mm()], unit);
        });
        ui.horizontal(|ui| {
            ui.weak("Fit by");
            for (criterion, label, help) in CRITERIA {
                ui.selectable_value(&mut self.criterion, criterion, label).on_hover_text(help);
            }
        });
        VibrationSetup {
            channel: self.channel.unwrap_or(0),
            sensor_mm,
            start_mm: self.start_mm,
            criterion: self.criterion,
        }
    }

    pub fn show(&mut self, ui: &mut Ui, [data, result, plots]: [Rect; 3], context: &mut ViewContext<'_>) {
        let mut inputs = None;
        form_card(ui, data, "Recording", |ui| {
            if let Some(loaded) =
                self.source.show(ui, context, RecordingOrigin::SimulatedVibration, "Fitted curves")
            {
                inputs = Some((self.edit_setup(ui, &loaded, context.design, context.units), loaded));
            }
        });
        let Some((setup, loaded)) = inputs else {
            return self.source.show_empty(ui, [result, plots], ADVICE);
        };

        let request =
            VibrationFitRequest { analysis: context.analysis.clone(), loaded: loaded.clone(), setup };
        let state = self.findings.get(context.jobs, Some(request));
        show_fit(ui, result, state.part(|findings| findings.fit.as_ref()), |fit| fit, context);

        if self.source.show_first_rows(ui, plots) {
            return;
        }
        show_with_pending_overlay(ui, plots, state, |ui, findings| {
            let mut figures = Vec::new();
            if self.source.view == PlotView::Fit {
                figures.extend(&findings.spectrogram);
            }
            figures.extend(&findings.spectrum);

            // The raw signal takes whatever room the figures leave.
            let [top, bottom] = rows(plots, [0.64, 0.36]);
            for (plot, rect) in figures.iter().copied().zip([top, bottom]) {
                PlotCard::new(plot, state.is_outdated()).show(ui, rect, context, |_| {});
            }
            match figures.len() {
                0 => self.signal.show(ui, plots, &loaded, setup.channel, "Signal", context),
                1 => self.signal.show(ui, bottom, &loaded, setup.channel, "Signal", context),
                _ => {}
            }
        });
    }
}
