//! The jobs of the Measure tab.

use std::path::PathBuf;
use std::sync::Arc;

use crate::analysis::Analysis;
use crate::app::state::jobs::{JobControl, Lifetime, Request};
use crate::design::{Design, Units};
use crate::figure::plots::measured::{entrance_plots, signal, spectrogram, spectrum};
use crate::figure::tables::measured::channels_table;
use crate::figure::{Plot, Table, USUAL_SENSOR_SHARE};
use crate::measure::fit::Fit;
use crate::measure::fit::entrance::fit_entrance;
use crate::measure::fit::holes::fit_holes;
use crate::measure::fit::vibration::{VibrationSurvey, fit_vibration};
use crate::measure::read::{Preview, ReadOptions, read_recording};
use crate::measure::spectral::PowerSpectrum;
use crate::measure::{ChannelPick, DataError, Recording, example};

#[derive(Clone, PartialEq)]
pub enum RecordingOrigin {
    File(PathBuf),
    /// The design is the one that the recording is simulated from.
    SimulatedEntrance(Box<Design>),
    SimulatedVibration(Box<Design>),
}

/// A recording, with what takes a pass over all of it to show.
#[derive(Clone)]
pub struct LoadedRecording {
    pub recording: Arc<Recording>,
    pub table: Table,
    pub previews: Arc<Vec<Plot>>,
}

/// The same reading of the same file; comparing the samples would take too long.
impl PartialEq for LoadedRecording {
    fn eq(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.recording, &other.recording)
    }
}

impl LoadedRecording {
    fn new(recording: Recording) -> Self {
        let previews = recording.channels.iter().map(signal).collect();
        Self {
            table: channels_table(&recording),
            previews: Arc::new(previews),
            recording: Arc::new(recording),
        }
    }
}

#[derive(Clone, PartialEq)]
pub struct ReadRequest {
    pub origin: RecordingOrigin,
    /// It tells two readings of one file apart, since the file may have changed between them.
    pub serial: u32,
    pub options: ReadOptions,
}

impl Request for ReadRequest {
    /// The recording, and the file's first rows as they were read.
    type Output = (Result<LoadedRecording, DataError>, Option<Box<Preview>>);
    const LIFETIME: Lifetime = Lifetime::UntilDone;

    fn run(&self, control: &JobControl<'_, Self::Output>) -> Option<Self::Output> {
        let (recording, preview) = match &self.origin {
            RecordingOrigin::File(path) => {
                let reading = read_recording(path, &self.options, control.cancel, &|share| {
                    control.report_progress(share)
                });
                let name = path.file_name().unwrap_or(path.as_os_str()).display();
                let named = |error| DataError(format!("{name}: {error}."));
                (reading.recording.map_err(named), reading.preview.map(Box::new))
            }
            RecordingOrigin::SimulatedEntrance(truth) => (example::entrance(truth), None),
            RecordingOrigin::SimulatedVibration(truth) => {
                (example::vibration(truth, USUAL_SENSOR_SHARE * truth.tube.length_mm), None)
            }
        };
        control.cancel.proceed()?;
        Some((recording.map(LoadedRecording::new), preview))
    }
}

#[derive(Clone, PartialEq)]
pub struct EntranceFitRequest {
    pub design: Design,
    pub loaded: LoadedRecording,
    /// The channels of thrust and torque.
    pub picks: Result<[ChannelPick; 2], DataError>,
    pub units: Units,
}

impl Request for EntranceFitRequest {
    type Output = Result<(Fit, [Plot; 3]), DataError>;

    fn run(&self, _: &JobControl<'_, Self::Output>) -> Option<Self::Output> {
        let fit =
            |picks: [ChannelPick; 2]| fit_entrance(&self.design, &self.loaded.recording, picks, self.units);
        let found = self.picks.clone().and_then(fit);
        Some(found.map(|found| (found.fit.clone(), entrance_plots(&found, self.units))))
    }
}

#[derive(Clone, PartialEq)]
pub struct HolesFitRequest {
    pub design: Design,
    /// What the fitted value's source is called.
    pub source: String,
    pub units: Units,
}

impl Request for HolesFitRequest {
    type Output = Result<Fit, DataError>;

    fn run(&self, _: &JobControl<'_, Self::Output>) -> Option<Self::Output> {
        Some(fit_holes(&self.design, &self.source, self.units))
    }
}

#[derive(Clone, Copy, PartialEq)]
pub struct VibrationSetup {
    pub channel: usize,
    pub sensor_mm: f64,
    pub start_mm: f64,
}

#[derive(Clone)]
pub struct VibrationFindings {
    pub spectrum: Option<Plot>,
    pub spectrogram: Option<Plot>,
    /// `None` while it is being worked out.
    pub fit: Option<Result<Fit, DataError>>,
}

#[derive(Clone, PartialEq)]
pub struct VibrationFitRequest {
    pub analysis: Analysis,
    pub loaded: LoadedRecording,
    pub setup: VibrationSetup,
}

impl Request for VibrationFitRequest {
    type Output = VibrationFindings;
    const LIFETIME: Lifetime = Lifetime::UntilDesignChanges;

    fn run(&self, control: &JobControl<'_, Self::Output>) -> Option<Self::Output> {
        let analysis = control.analysis(&self.analysis);
        let design = analysis.design();
        let recording = &self.loaded.recording;
        let channel = &recording.channels[self.setup.channel];
        let titled = |plot: Plot| Plot { title: format!("{}, from {}", plot.title, recording.name), ..plot };
        let power = channel.rate_hz.map(|rate_hz| PowerSpectrum::of(&channel.values, rate_hz));
        let mut findings = VibrationFindings {
            spectrum: power.map(|power| titled(spectrum(design, &power))),
            spectrogram: None,
            fit: None,
        };
        let survey = match VibrationSurvey::new(design, recording, self.setup.channel, self.setup.start_mm) {
            Ok(survey) => survey,
            Err(why) => return Some(VibrationFindings { fit: Some(Err(why)), ..findings }),
        };
        findings.spectrogram = Some(titled(spectrogram(&analysis, &survey, "The design's modes")));
        control.report_partial(findings.clone());

        let fit = fit_vibration(
            design,
            &survey,
            self.setup.sensor_mm,
            &recording.name,
            analysis.units(),
            control.cancel,
        )?;
        if let Ok(fit) = &fit {
            let fitted = analysis.for_design(fit.design.clone());
            findings.spectrogram = Some(titled(spectrogram(&fitted, &survey, "Fitted modes")));
        }
        Some(VibrationFindings { fit: Some(fit), ..findings })
    }
}
