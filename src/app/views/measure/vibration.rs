//! The tube's vibration along a hole.

use eframe::egui::{Rect, Ui};

use super::show_fit;
use super::source::{Display, Loaded, Source};
use crate::app::job::{Job, Progress};
use crate::app::views::layout::{form, rows};
use crate::app::views::pending::veiled;
use crate::app::views::plot::PlotCard;
use crate::app::views::{Subject, picker};
use crate::design::Design;
use crate::figure::Figure;
use crate::figure::measured::{spectrogram, spectrum};
use crate::figure::response::USUAL_SENSOR_SHARE;
use crate::measure::spectral::PowerSpectrum;
use crate::measure::vibration::{Survey, fit_vibration};
use crate::measure::{Fit, Unsuitable, example};

const ADVICE: &str = "Fix an accelerometer or a strain gauge to the tube, away from the damper and the seal. Record one hole from the first touch, \
    at a steady speed and feed, and at three times the highest frequency of interest or more.\n\n\
    The tube's size and the dampers' places must be right: only stiffness is fitted. A short recording still gives a spectrum.";

#[derive(Clone, Copy, PartialEq)]
struct Setup {
    channel: usize,
    sensor_mm: f64,
    start_mm: f64,
}

#[derive(Clone)]
struct Findings {
    spectrum: Option<Figure>,
    spectrogram: Option<Figure>,
    /// `None` while it is being worked out.
    fit: Option<Result<Fit, Unsuitable>>,
}

#[derive(Default)]
pub struct VibrationPage {
    pub source: Source,
    channel: Option<usize>,
    sensor_mm: Option<f64>,
    start_mm: f64,
    findings: Job<(Design, Loaded, Setup), Findings>,
}

impl VibrationPage {
    fn choose(&mut self, ui: &mut Ui, loaded: &Loaded, design: &Design) -> Setup {
        self.channel = self.channel.filter(|channel| *channel < loaded.recording.channels.len()).or(Some(0));
        ui.horizontal(|ui| {
            ui.weak("Channel");
            loaded.choose_channel(ui, "Vibration channel", &mut self.channel);
        });
        let mut sensor_mm = self.sensor_mm.unwrap_or((USUAL_SENSOR_SHARE * design.tube.length_mm).round());
        ui.horizontal(|ui| {
            ui.weak("Sensor at");
            if picker::number(
                ui,
                "Sensor's distance from the spindle",
                &mut sensor_mm,
                [0.0, design.tube.length_mm],
                "mm",
            ) {
                self.sensor_mm = Some(sensor_mm);
            }
            ui.weak("starts at depth");
            picker::number(ui, "Starting depth", &mut self.start_mm, [0.0, design.full_depth_mm()], "mm");
        });
        Setup { channel: self.channel.unwrap_or(0), sensor_mm, start_mm: self.start_mm }
    }

    pub fn show(&mut self, ui: &mut Ui, [data, result, plots]: [Rect; 3], subject: &mut Subject<'_>) {
        let mut inputs = None;
        form(ui, data, "Recording", |ui| {
            let loaded = self.source.show(ui, subject, |truth| {
                example::vibration(truth, USUAL_SENSOR_SHARE * truth.tube.length_mm)
            });
            inputs = loaded.map(|loaded| {
                (subject.design.clone(), loaded.clone(), self.choose(ui, &loaded, subject.design))
            });
        });
        let Some((_, loaded, setup)) = inputs.clone() else {
            return self.source.show_empty(ui, [result, plots], ADVICE);
        };
        let progress =
            self.findings.get_in_stages(&subject.ctx, inputs, |(design, loaded, setup), cancel, partial| {
                let recording = &loaded.recording;
                let titled = |figure: Figure| Figure {
                    title: format!("{}, from {}", figure.title, recording.name),
                    ..figure
                };
                let spectrum = recording.channels[setup.channel].rate_hz.map(|rate_hz| {
                    titled(spectrum(
                        design,
                        &PowerSpectrum::of(&recording.channels[setup.channel].values, rate_hz),
                    ))
                });
                let survey = match Survey::new(design, recording, setup.channel, setup.start_mm) {
                    Ok(survey) => survey,
                    Err(why) => return Some(Findings { spectrum, spectrogram: None, fit: Some(Err(why)) }),
                };
                let before = Findings {
                    spectrum,
                    spectrogram: Some(titled(spectrogram(design, &survey, "The design's modes"))),
                    fit: None,
                };
                partial(before.clone());
                let fit = fit_vibration(design, &survey, setup.sensor_mm, &recording.name, cancel)?;
                let fitted =
                    fit.as_ref().ok().map(|fit| titled(spectrogram(&fit.design, &survey, "Fitted modes")));
                Some(Findings { spectrogram: fitted.or(before.spectrogram), fit: Some(fit), ..before })
            });
        let fit = progress.current().and_then(|findings| findings.fit.as_ref());
        veiled(ui, result, fit.map_or(Progress::Pending(None), Progress::Current), |ui, fit| {
            show_fit(ui, result, fit.as_ref(), true, subject)
        });
        if self.source.show_first_rows(ui, plots) {
            return;
        }
        veiled(ui, plots, progress, |ui, findings| {
            let ([top, bottom], is_outdated) =
                (rows(plots, [0.64, 0.36]), matches!(progress, Progress::Pending(_)));
            let mut figures = findings
                .spectrogram
                .iter()
                .filter(|_| self.source.display == Display::Fit)
                .chain(&findings.spectrum);
            match figures.next() {
                Some(first) => {
                    let mut plot = |figure, rect| {
                        PlotCard { is_outdated, ..PlotCard::new(figure, None) }.show(
                            ui,
                            rect,
                            subject,
                            |_| {},
                        )
                    };
                    plot(first, top);
                    match figures.next() {
                        Some(second) => _ = plot(second, bottom),
                        None => loaded.show_preview(ui, bottom, setup.channel, "Signal", subject),
                    }
                }
                None => loaded.show_preview(ui, plots, setup.channel, "Signal", subject),
            }
        });
    }
}
