//! The jobs of the Diagnose page.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use serde::{Deserialize, Serialize};

use super::{LoadedRecording, ShownFit};
use crate::analysis::diagnosis::{Diagnosis, Symptom};
use crate::analysis::{Analysis, parts as analysis_parts};
use crate::app::state::jobs::{JobControl, Lifetime, Request};
use crate::design::Design;
use crate::design::number::significant;
use crate::figure::Plot;
use crate::figure::plots::evidence::control_chart;
use crate::figure::tables::evidence::event_text;
use crate::measure::fit::roundness::fit_roundness;
use crate::measure::monitor::Monitor;
use crate::measure::read::ReadOptions;
use crate::measure::trace::{RoundnessTrace, TraceFile};
use crate::measure::{DataError, example};
use crate::platform::Shared;

#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct DiagnoseRequest {
    #[serde(with = "analysis_parts")]
    pub analysis: Analysis,
    pub symptom: Symptom,
}

impl Request for DiagnoseRequest {
    type Output = Diagnosis;

    fn run(&self, control: &JobControl<'_, Self::Output>) -> Option<Self::Output> {
        Some(
            control.analysis(&self.analysis).diagnose(self.symptom).unwrap_or_else(Diagnosis::without_result),
        )
    }
}

#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub enum TraceOrigin {
    File(PathBuf),
    /// Traces that are simulated from this design, with narrower pads.
    Simulated(Arc<Design>),
}

#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct TraceRequest {
    pub origin: TraceOrigin,
    /// A counter that tells two reads of one file apart.
    pub serial: u32,
}

impl Request for TraceRequest {
    type Output = Result<TraceFile, DataError>;
    const LIFETIME: Lifetime = Lifetime::UntilDone;

    fn input_file(&self) -> Option<&Path> {
        match &self.origin {
            TraceOrigin::File(path) => Some(path),
            TraceOrigin::Simulated(_) => None,
        }
    }

    fn run(&self, _: &JobControl<'_, Self::Output>) -> Option<Self::Output> {
        Some(match &self.origin {
            TraceOrigin::File(path) => TraceFile::read(path, &ReadOptions::default()).map_err(|why| {
                DataError(format!("{}: {why}", path.file_name().unwrap_or_default().display()))
            }),
            TraceOrigin::Simulated(design) => example::traces(&example::narrower_pads(design))
                .map(|traces| TraceFile { traces, warnings: Vec::new() }),
        })
    }
}

#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct TraceFitRequest {
    #[serde(with = "analysis_parts")]
    pub analysis: Analysis,
    pub traces: Shared<Vec<RoundnessTrace>>,
}

impl Request for TraceFitRequest {
    type Output = Result<ShownFit, DataError>;

    fn run(&self, control: &JobControl<'_, Self::Output>) -> Option<Self::Output> {
        let fit = fit_roundness(&control.analysis(&self.analysis), &self.traces);
        Some(fit.map(|fit| ShownFit::new(fit, self.analysis.units())))
    }
}

#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct MonitorRequest {
    #[serde(with = "analysis_parts")]
    pub analysis: Analysis,
    pub loaded: Shared<LoadedRecording>,
    pub channel: usize,
    /// The depth at which the recording starts.
    pub start_mm: f64,
}

/// An event or a tone of a recording, which can be diagnosed.
#[derive(Clone, Serialize, Deserialize)]
pub struct Heard {
    pub text: String,
    pub frequency_hz: f64,
    /// A tone of the whole recording has none.
    pub depth_mm: Option<f64>,
}

#[derive(Clone, Serialize, Deserialize)]
pub struct MonitorFindings {
    pub chart: Plot,
    pub events: Vec<Heard>,
    pub tones: Vec<Heard>,
    pub warnings: Vec<String>,
}

impl Request for MonitorRequest {
    type Output = Result<MonitorFindings, DataError>;

    fn run(&self, control: &JobControl<'_, Self::Output>) -> Option<Self::Output> {
        let analysis = control.analysis(&self.analysis);
        let channel = &self.loaded.recording.channels[self.channel];
        let mut points = Vec::new();
        let (events, summary) =
            match Monitor::run(&analysis, channel, self.start_mm, |point| points.push(point)) {
                Ok(outcome) => outcome,
                Err(error) => return Some(Err(error)),
            };

        let chart = self.loaded.named_in(control_chart(&points, &events, summary.duration_s));
        let mut findings =
            MonitorFindings { chart, events: Vec::new(), tones: Vec::new(), warnings: summary.warnings };
        for event in events {
            let text = event_text(&event, analysis.units());
            findings.events.push(Heard {
                text,
                frequency_hz: event.frequency_hz,
                depth_mm: Some(event.depth_mm),
            });
        }
        for tone in summary.tones {
            let text = format!("{} Hz: {}", significant(tone.frequency_hz, 3), tone.origin.label());
            findings.tones.push(Heard { text, frequency_hz: tone.frequency_hz, depth_mm: None });
        }
        Some(Ok(findings))
    }
}
