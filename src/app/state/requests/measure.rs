//! The jobs of the Measure tab.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use serde::{Deserialize, Serialize};

use crate::analysis::{Analysis, parts as analysis_parts};
use crate::app::state::jobs::{JobControl, Lifetime, Request};
use crate::design::{Design, Units};
use crate::figure::plots::measured::{entrance_plots, signal, spectrogram, spectrum};
use crate::figure::tables::measured::{channels_table, fit_table};
use crate::figure::{DEFAULT_SENSOR_SHARE, Plot, Table};
use crate::measure::fit::Fit;
use crate::measure::fit::entrance::fit_entrance;
use crate::measure::fit::holes::fit_holes;
use crate::measure::fit::vibration::{Criterion, VibrationOptions, VibrationSurvey, fit_vibration};
use crate::measure::hole_table::HoleTable;
use crate::measure::monitor::with_loudest_tone;
use crate::measure::read::{Preview, ReadOptions, read_recording};
use crate::measure::spectral::PowerSpectrum;
use crate::measure::{ChannelPick, DataError, Recording, example};
use crate::platform::Shared;

#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub enum RecordingOrigin {
    File(PathBuf),
    /// An entrance recording that is simulated from this design.
    SimulatedEntrance(Arc<Design>),
    /// A vibration recording that is simulated from this design.
    SimulatedVibration(Arc<Design>),
    /// A torque that starts to chatter, simulated from this design.
    SimulatedChatter(Arc<Design>),
}

/// A recording with its table of channels and its preview plots, which are too slow to make in a frame.
#[derive(Serialize, Deserialize)]
pub struct LoadedRecording {
    pub recording: Recording,
    pub table: Table,
    pub previews: Vec<Plot>,
}

impl LoadedRecording {
    fn new(recording: Recording) -> Shared<Self> {
        let previews = recording.channels.iter().map(signal).collect();
        Shared::new(Self { table: channels_table(&recording), previews, recording })
    }

    /// Adds the recording's name to the title of a plot that was made from it.
    pub fn named_in(&self, plot: Plot) -> Plot {
        Plot { title: format!("{}, from {}", plot.title, self.recording.name), ..plot }
    }
}

#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct ReadRequest {
    pub origin: RecordingOrigin,
    /// A counter that tells two reads of one file apart, since the file may have changed between them.
    pub serial: u32,
    pub options: ReadOptions,
}

impl Request for ReadRequest {
    /// The recording, and the file's first rows as they were read.
    type Output = (Result<Shared<LoadedRecording>, DataError>, Option<Box<Preview>>);
    const LIFETIME: Lifetime = Lifetime::UntilDone;

    fn input_file(&self) -> Option<&Path> {
        match &self.origin {
            RecordingOrigin::File(path) => Some(path),
            _ => None,
        }
    }

    fn run(&self, control: &JobControl<'_, Self::Output>) -> Option<Self::Output> {
        let (recording, preview) = match &self.origin {
            RecordingOrigin::File(path) => {
                let reading = read_recording(path, &self.options, control.cancel, &|share| {
                    control.report_progress(share)
                });
                let name = path.file_name().unwrap_or(path.as_os_str()).display();
                let with_file_name = |error| DataError(format!("{name}: {error}."));
                (reading.recording.map_err(with_file_name), reading.preview.map(Box::new))
            }
            RecordingOrigin::SimulatedEntrance(design) => (example::entrance(design), None),
            RecordingOrigin::SimulatedChatter(design) => (example::chatter(design), None),
            RecordingOrigin::SimulatedVibration(design) => {
                (example::vibration(design, DEFAULT_SENSOR_SHARE * design.tube.length_mm), None)
            }
        };
        control.cancel.proceed()?;
        Some((recording.map(LoadedRecording::new), preview))
    }
}

/// A fitted design, and the table of what the fit has changed.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct ShownFit {
    pub design: Design,
    pub table: Table,
}

impl ShownFit {
    pub(super) fn new(fit: Fit, units: Units) -> Self {
        Self { table: fit_table(&fit, units), design: fit.design }
    }
}

#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct EntranceFitRequest {
    pub design: Arc<Design>,
    pub loaded: Shared<LoadedRecording>,
    /// The channels of thrust and torque.
    pub picks: Result<[ChannelPick; 2], DataError>,
    pub units: Units,
}

impl Request for EntranceFitRequest {
    type Output = Result<(ShownFit, [Plot; 3]), DataError>;

    fn run(&self, _: &JobControl<'_, Self::Output>) -> Option<Self::Output> {
        let entrance = self
            .picks
            .clone()
            .and_then(|picks| fit_entrance(&self.design, &self.loaded.recording, picks, self.units));
        Some(entrance.map(|entrance| {
            let plots = entrance_plots(&entrance, self.units).map(|plot| self.loaded.named_in(plot));
            (ShownFit::new(entrance.fit, self.units), plots)
        }))
    }
}

/// Reads a table of holes. It is a job because a workbook needs code that a browser's page lacks.
#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct HoleTableRequest {
    pub path: PathBuf,
    pub design: Arc<Design>,
}

impl Request for HoleTableRequest {
    type Output = Result<HoleTable, DataError>;
    const LIFETIME: Lifetime = Lifetime::UntilDone;

    fn input_file(&self) -> Option<&Path> {
        Some(&self.path)
    }

    fn run(&self, _: &JobControl<'_, Self::Output>) -> Option<Self::Output> {
        Some(HoleTable::read(&self.path, &ReadOptions::default(), &self.design))
    }
}

#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct HolesFitRequest {
    pub design: Arc<Design>,
    /// The name of the data, which is recorded as the source of the fitted value.
    pub source: String,
    pub units: Units,
}

impl Request for HolesFitRequest {
    type Output = Result<ShownFit, DataError>;

    fn run(&self, _: &JobControl<'_, Self::Output>) -> Option<Self::Output> {
        Some(fit_holes(&self.design, &self.source, self.units).map(|fit| ShownFit::new(fit, self.units)))
    }
}

#[derive(Clone, Copy, PartialEq, Serialize, Deserialize)]
pub struct VibrationSetup {
    pub channel: usize,
    /// The sensor's position along the tube.
    pub sensor_mm: f64,
    /// The drilling depth at which the recording starts.
    pub start_mm: f64,
    pub criterion: Criterion,
}

#[derive(Clone, Serialize, Deserialize)]
pub struct VibrationFindings {
    pub spectrum: Option<Plot>,
    pub spectrogram: Option<Plot>,
    /// It is `None` while the fit is still running.
    pub fit: Option<Result<ShownFit, DataError>>,
}

#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct VibrationFitRequest {
    #[serde(with = "analysis_parts")]
    pub analysis: Analysis,
    pub loaded: Shared<LoadedRecording>,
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

        let power = channel.rate_hz.map(|rate_hz| PowerSpectrum::of(&channel.values, rate_hz));
        let mut findings = VibrationFindings {
            spectrum: power.map(|power| self.loaded.named_in(spectrum(design, &power))),
            spectrogram: None,
            fit: None,
        };

        let explained =
            |reason: DataError| with_loudest_tone(reason, &analysis, channel, self.setup.start_mm);
        let survey = match VibrationSurvey::new(design, recording, self.setup.channel, self.setup.start_mm) {
            Ok(survey) => survey,
            Err(error) => return Some(VibrationFindings { fit: Some(Err(explained(error))), ..findings }),
        };
        findings.spectrogram =
            Some(self.loaded.named_in(spectrogram(&analysis, &survey, "The design's modes")));
        control.report_partial(findings.clone());

        let options = VibrationOptions {
            sensor_mm: self.setup.sensor_mm,
            criterion: self.setup.criterion,
            units: analysis.units(),
        };
        let fit =
            fit_vibration(design, &survey, options, &recording.name, control.cancel)?.map_err(explained);

        if let Ok(fit) = &fit {
            let fitted = analysis.for_design(fit.design.clone());
            findings.spectrogram = Some(self.loaded.named_in(spectrogram(&fitted, &survey, "Fitted modes")));
        }
        findings.fit = Some(fit.map(|fit| ShownFit::new(fit, analysis.units())));
        Some(findings)
    }
}
