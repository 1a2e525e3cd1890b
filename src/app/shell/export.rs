//! Starting and finishing the exports that run in the background.

use std::io::Write;
use std::path::Path;

use super::Studio;
use crate::app::state::exports::{Export, ExportRequest};
use crate::app::state::{Notice, PathPurpose};
use crate::platform::saved_text;

impl Studio {
    /// The request for a file that a job makes. Other purposes have none.
    pub(super) fn export_request(&self, purpose: &PathPurpose) -> Option<ExportRequest> {
        let design = &self.shown_document().design;
        let design_name = design.name.clone();
        let units = self.units();
        let request = match purpose.clone() {
            PathPurpose::Plot(plot, format) => ExportRequest::Plot { plot, design_name, format },
            PathPurpose::Scene(scene, camera) => ExportRequest::Scene { scene, camera, design_name },
            PathPurpose::Head(design, format) => ExportRequest::Head { design, format },
            PathPurpose::Sheet => {
                ExportRequest::Sheet(self.analysis.for_design(design.clone()).with_units(units))
            }
            PathPurpose::PresetList { decimal_comma } => {
                let presets = self.files.library.presets.clone();
                ExportRequest::PresetList { presets, units, decimal_comma }
            }
            PathPurpose::Family { request, decimal_comma } => {
                ExportRequest::Family { request, decimal_comma }
            }
            PathPurpose::Marks { marks, decimal_comma } => ExportRequest::Marks { marks, decimal_comma },
            _ => return None,
        };
        Some(request)
    }

    pub(super) fn start_export(&mut self, request: ExportRequest, purpose: &PathPurpose, path: &Path) {
        // An earlier export to the same file must not finish last, and write over this one.
        self.exports.retain(|export| export.path != path);
        self.exports.push(Export::start(request, purpose.clone(), path.to_owned(), &mut self.jobs));
    }

    /// Writes the files of the exports that are ready. Call it in every frame.
    pub(super) fn poll_exports(&mut self) {
        let mut index = 0;
        // A failure needs the dialog, so the exports wait while that is asking something else.
        while index < self.exports.len() && self.dialog.is_none() {
            let Some(outcome) = self.exports[index].poll() else {
                index += 1;
                continue;
            };
            let export = self.exports.remove(index);
            match outcome {
                Ok(()) => {
                    let saved = saved_text(&export.path);
                    self.notice = Some(match export.missing_letters_note() {
                        Some(note) => Notice::Warning(format!("{saved}. {note}")),
                        None => Notice::Done(saved),
                    });
                }
                Err(error) => self.report_failure(&export.purpose, Some(&export.path), error),
            }
            self.ctx.request_repaint();
        }
    }

    /// Completes the remaining exports on this thread, as the window closes.
    pub(super) fn finish_exports_now(&mut self) {
        for export in self.exports.drain(..) {
            // The window is gone, so an error can only go to the terminal.
            if let Err(error) = export.finish_now() {
                _ = writeln!(std::io::stderr(), "error: {error}");
            }
        }
    }
}
