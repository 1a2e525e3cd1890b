//! The tube's vibration along a hole.

use eframe::egui::{Rect, Ui};

use super::show_fit;
use super::source::{Display, Source, choose_channel, show_preview};
use crate::app::state::jobs::{JobSlot, JobState};
use crate::app::state::requests::{LoadedRecording, RecordingOrigin, VibrationFitRequest, VibrationSetup};
use crate::app::widgets::layout::{form_card, rows};
use crate::app::widgets::pending::show_with_pending_overlay;
use crate::app::widgets::plot::PlotCard;
use crate::app::widgets::{ViewContext, picker};
use crate::design::{Design, Units};
use crate::figure::USUAL_SENSOR_SHARE;

const ADVICE: &str = "Fix an accelerometer or a strain gauge to the tube, away from the damper and the seal. Record one hole from the first touch, \
    at a steady speed and feed, and at three times the highest frequency of interest or more.\n\n\
    The tube's size and the dampers' places must be right: only stiffness is fitted. A short recording still gives a spectrum.";

#[derive(Default)]
pub struct VibrationPage {
    pub source: Source,
    channel: Option<usize>,
    sensor_mm: Option<f64>,
    start_mm: f64,
    findings: JobSlot<VibrationFitRequest>,
}

impl VibrationPage {
    fn choose(
        &mut self,
        ui: &mut Ui,
        loaded: &LoadedRecording,
        design: &Design,
        units: Units,
    ) -> VibrationSetup {
        self.channel = self.channel.filter(|channel| *channel < loaded.recording.channels.len()).or(Some(0));
        ui.horizontal(|ui| {
            ui.weak("Channel");
            choose_channel(loaded, ui, "Vibration channel", &mut self.channel);
        });
        let mut sensor_mm = self.sensor_mm.unwrap_or((USUAL_SENSOR_SHARE * design.tube.length_mm).round());
        ui.horizontal(|ui| {
            ui.weak("Sensor at");
            if picker::number(
                ui,
                "Sensor's distance from the spindle",
                &mut sensor_mm,
                [0.0, design.tube.length_mm],
                units.unit("mm"),
            ) {
                self.sensor_mm = Some(sensor_mm);
            }
            ui.weak("starts at depth");
            picker::number(
                ui,
                "Starting depth",
                &mut self.start_mm,
                [0.0, design.full_depth_mm()],
                units.unit("mm"),
            );
        });
        VibrationSetup { channel: self.channel.unwrap_or(0), sensor_mm, start_mm: self.start_mm }
    }

    pub fn show(&mut self, ui: &mut Ui, [data, result, plots]: [Rect; 3], context: &mut ViewContext<'_>) {
        let mut inputs = None;
        form_card(ui, data, "Recording", |ui| {
            if let Some(loaded) = self.source.show(ui, context, RecordingOrigin::SimulatedVibration) {
                inputs = Some((self.choose(ui, &loaded, context.design, context.units), loaded));
            }
        });
        let Some((setup, loaded)) = inputs else {
            return self.source.show_empty(ui, [result, plots], ADVICE);
        };
        let request =
            VibrationFitRequest { analysis: context.analysis.clone(), loaded: loaded.clone(), setup };
        let progress = self.findings.get(context.jobs, Some(request));
        let fit = progress.part(|findings| findings.fit.as_ref());
        show_with_pending_overlay(ui, result, fit, |ui, outcome| {
            show_fit(ui, result, outcome.as_ref(), fit.current().is_some(), context);
        });
        if self.source.show_first_rows(ui, plots) {
            return;
        }
        show_with_pending_overlay(ui, plots, progress, |ui, findings| {
            let ([top, bottom], is_outdated) =
                (rows(plots, [0.64, 0.36]), matches!(progress, JobState::Pending(_)));
            let mut figures = findings
                .spectrogram
                .iter()
                .filter(|_| self.source.display == Display::Fit)
                .chain(&findings.spectrum);
            match figures.next() {
                Some(first) => {
                    let mut plot = |plot, rect| {
                        PlotCard::new(plot).outdated(is_outdated).show(ui, rect, context, |_| {})
                    };
                    plot(first, top);
                    match figures.next() {
                        Some(second) => _ = plot(second, bottom),
                        None => show_preview(&loaded, ui, bottom, setup.channel, "Signal", context),
                    }
                }
                None => show_preview(&loaded, ui, plots, setup.channel, "Signal", context),
            }
        });
    }
}
