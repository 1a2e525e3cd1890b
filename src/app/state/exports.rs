//! Exports of pictures, CAD files, design sheets, tool lists, families and marks, which are made in the background.

use std::path::PathBuf;
use std::sync::Arc;

use serde::{Deserialize, Serialize};
use serde_bytes::ByteBuf;

use super::jobs::{Job, JobControl, Jobs, Lifetime, Report, Request};
use super::requests::FamilyRequest;
use crate::analysis::{Analysis, parts as analysis_parts};
use crate::design::library::LibraryEntry;
use crate::design::{Design, Units};
use crate::figure::Plot;
use crate::figure::export::{
    CadFormat, ExportError, Format, JUDGING_SHARE, family_files, missing_letters_note, plot_file,
    preset_list_file, scene_file, sheet_file, write_export, zip_file,
};
use crate::figure::solid::{Camera, Scene};
use crate::homework::Marks;
use crate::platform::Shared;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum ExportRequest {
    Plot { plot: Box<Plot>, design_name: String, format: Format },
    Scene { scene: Shared<Scene>, camera: Camera, design_name: String },
    Head { design: Arc<Design>, format: CadFormat },
    Sheet(#[serde(with = "analysis_parts")] Analysis),
    PresetList { presets: Vec<LibraryEntry<Design>>, units: Units, decimal_comma: bool },
    Family { request: Box<FamilyRequest>, decimal_comma: bool },
    Marks { marks: Box<Marks>, decimal_comma: bool },
}

impl ExportRequest {
    pub fn extension(&self) -> &'static str {
        match self {
            Self::Plot { format, .. } => format.extension(),
            Self::Scene { .. } => "png",
            Self::Head { format, .. } => format.extension(),
            Self::Sheet(_) => "pdf",
            Self::Family { .. } => "zip",
            Self::PresetList { .. } | Self::Marks { .. } => "csv",
        }
    }

    /// What to name the file after, unless that is the design.
    pub fn subject(&self) -> Option<&str> {
        match self {
            Self::Plot { plot, .. } => Some(&plot.title),
            Self::Family { .. } => Some("family"),
            Self::PresetList { .. } => Some("presets"),
            Self::Marks { .. } => Some("marks"),
            Self::Scene { .. } | Self::Head { .. } | Self::Sheet(_) => None,
        }
    }
}

impl Request for ExportRequest {
    /// The contents of the file. The job itself writes nothing, so cancelling it leaves no trace.
    type Output = Result<ByteBuf, String>;
    const LIFETIME: Lifetime = Lifetime::UntilDone;

    fn run(&self, control: &JobControl<'_, Self::Output>) -> Option<Self::Output> {
        let contents = match self {
            Self::Plot { plot, design_name, format } => plot_file(plot, design_name, *format),
            Self::Scene { scene, camera, design_name } => scene_file(scene, *camera, design_name),
            Self::Head { design, format } => design.cad_file(*format),
            Self::PresetList { presets, units, decimal_comma } => {
                preset_list_file(presets, *units, *decimal_comma)
            }
            Self::Family { request, decimal_comma } => {
                let members = match request.members(control, JUDGING_SHARE) {
                    Ok(members) => members,
                    Err(error) => return Some(Err(error)),
                };
                let progress =
                    |share: f64| control.report_progress(JUDGING_SHARE + (1.0 - JUDGING_SHARE) * share);
                family_files(&members, *decimal_comma, &progress).and_then(|files| zip_file(&files))
            }
            Self::Marks { marks, decimal_comma } => marks.csv_file(*decimal_comma),
            Self::Sheet(analysis) => {
                sheet_file(&control.analysis(analysis), &|share| control.report_progress(share))
            }
        };
        Some(contents.map(ByteBuf::from).map_err(|error| error.to_string()))
    }
}

/// An export that is under way.
pub struct Export {
    pub path: PathBuf,
    /// The job's progress, from 0 to 1.
    pub progress: f64,
    pub job: Job<ExportRequest>,
}

impl Export {
    pub fn start(request: ExportRequest, path: PathBuf, jobs: &mut Jobs) -> Self {
        Self { path, progress: 0.0, job: jobs.start(request) }
    }

    /// Writes the file once its contents are ready, and returns `None` until then. An error is for the user.
    pub fn poll(&mut self) -> Option<Result<(), String>> {
        loop {
            match self.job.next_report()? {
                Report::Progress(share) => self.progress = share,
                Report::Partial(_) => {}
                Report::Done(contents) => return Some(self.write(contents)),
                Report::Failed(text) => return Some(Err(text)),
            }
        }
    }

    /// Makes and writes the file on this thread, for a window that is closing.
    pub fn finish_now(mut self) -> Result<(), String> {
        if let Some(outcome) = self.poll() {
            return outcome;
        }
        let contents =
            JobControl::run_now(&self.job.request).unwrap_or(Err(ExportError::Cancelled.to_string()));
        self.write(contents)
    }

    /// Names the letters of the user's that the file cannot show, if there are any.
    pub fn missing_letters_note(&self) -> Option<String> {
        match &self.job.request {
            ExportRequest::Plot { design_name, format: Format::Png, .. }
            | ExportRequest::Scene { design_name, .. } => missing_letters_note(design_name),
            ExportRequest::Sheet(analysis) => missing_letters_note(&analysis.design().users_text()),
            ExportRequest::Family { request, .. } => {
                missing_letters_note(&request.master.design().users_text())
            }
            _ => None,
        }
    }

    fn write(&self, contents: Result<ByteBuf, String>) -> Result<(), String> {
        write_export(&self.path, &contents?).map_err(|error| error.to_string())
    }
}
