//! Starting and finishing the exports that run in the background.

use std::io::Write;
use std::path::Path;

use super::Studio;
use crate::app::state::Notice;
use crate::app::state::exports::{Export, ExportRequest};
use crate::platform::saved_text;

impl Studio {
    pub(super) fn start_export(&mut self, request: ExportRequest, path: &Path) {
        // An earlier export to the same file must not finish last, and write over this one.
        self.exports.retain(|export| export.path != path);
        self.exports.push(Export::start(request, path.to_owned(), &mut self.jobs));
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
                Err(error) => {
                    self.report_failure(&export.job.request.clone().into(), Some(&export.path), error)
                }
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
