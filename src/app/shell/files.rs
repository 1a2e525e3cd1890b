//! Opening, saving and exporting, and the questions on the way.

use std::path::{Path, PathBuf};

use eframe::egui::ViewportCommand;

use super::Studio;
use super::dialog::Dialog;
use super::paths::{Picked, Picker};
use crate::app::state::document::Document;
use crate::app::state::exports::{Export, ExportRequest};
use crate::app::state::figures::Baseline;
use crate::app::state::{LearnPage, Notice, PathPurpose, Tab};
use crate::design::Design;
use crate::design::file::{file_stem_for, is_same_file, make_folder};
use crate::design::library::{Library, LibraryKind, MaterialCard};
use crate::learn::lesson::Lesson;

/// Something that would drop unsaved work.
#[derive(Debug)]
pub enum PendingIntent {
    Replace(Box<Document>),
    Quit,
}

pub struct Files {
    pub library: Library,
    pub home: Option<PathBuf>,
    /// For what belongs to this computer alone.
    pub local_home: Option<PathBuf>,
    picker: Picker,
    /// What waits for the user's answer about unsaved work, or for the save that they chose.
    pub pending: Option<PendingIntent>,
}

impl Files {
    pub fn new(home: Option<PathBuf>, picker: Picker) -> Self {
        Self {
            library: Library::open(home.as_deref()),
            local_home: home.clone(),
            home,
            picker,
            pending: None,
        }
    }
}

impl Studio {
    pub(super) fn ask_or_proceed(&mut self, intent: PendingIntent) {
        self.files.pending = Some(intent);
        if self.document.has_unsaved_changes() {
            self.dialog = Some(Dialog::Unsaved);
        } else {
            self.proceed();
        }
    }

    pub(super) fn proceed(&mut self) {
        match self.files.pending.take() {
            Some(PendingIntent::Replace(document)) => {
                self.document = *document;
                if !self.tabs.shows_controls() && self.tabs.classroom.is_none() {
                    self.go_to(Tab::Design, self.tabs.learn.page);
                }
            }
            Some(PendingIntent::Quit) => {
                self.may_close = true;
                self.ctx.send_viewport_cmd(ViewportCommand::Close);
            }
            None => {}
        }
    }

    pub(super) fn save(&mut self) {
        match self.document.path().map(Path::to_owned) {
            Some(path) => self.use_path_or_tell(&PathPurpose::Save, &path),
            None => self.pick_path(PathPurpose::Save),
        }
    }

    pub(super) fn open_dropped(&mut self, path: &Path) {
        let is_data = self.tabs.tab == Tab::Measure
            && !path.extension().is_some_and(|end| end.eq_ignore_ascii_case("ron"));
        let is_lesson = !is_data
            && Design::load(path).is_err()
            && (self.tabs.shows_lessons() || Lesson::load(path).is_ok());
        let purpose = if is_data {
            PathPurpose::Data
        } else if is_lesson {
            PathPurpose::Lesson
        } else {
            PathPurpose::Open
        };
        self.use_path_or_tell(&purpose, path);
    }

    fn suggested_path(&self, purpose: &PathPurpose) -> PathBuf {
        let named = |name: &str| PathBuf::from(format!("{}.{}", file_stem_for(name), purpose.extension()));
        let own = self.document.path().map_or_else(|| named(&self.document.design.name), Path::to_owned);
        let own = std::path::absolute(&own).unwrap_or(own);
        match purpose {
            PathPurpose::Export(_, name) => own.with_file_name(named(name)),
            PathPurpose::Plot(plot, _) => own.with_file_name(named(&plot.title)),
            PathPurpose::LessonCopy(lesson) => own.with_file_name(named(&lesson.title)),
            PathPurpose::Sheet => own.with_extension("pdf"),
            _ => own,
        }
    }

    pub(super) fn pick_path(&mut self, purpose: PathPurpose) {
        match (self.files.picker)(&purpose, &self.suggested_path(&purpose)) {
            // The system's dialog has asked about replacing the very path that it returns.
            Picked::Path(path) if purpose.complete(&path) == path => {
                self.use_path_or_tell(&purpose, &path);
            }
            Picked::Path(path) => {
                if let Err(why) = self.offer_path(&purpose, &path) {
                    self.tell_failure(&purpose, Some(&purpose.complete(&path)), why);
                }
            }
            Picked::Cancelled => self.files.pending = None,
            Picked::NoDialog => self.type_path(purpose),
        }
    }

    pub(super) fn type_path(&mut self, purpose: PathPurpose) {
        let mut path = self.suggested_path(&purpose);
        if purpose.only_reads() {
            path.set_file_name("");
        }
        self.dialog = Some(Dialog::Path { purpose, text: path.display().to_string(), error: None });
    }

    /// Puts the design or its material in the user's own library.
    pub(super) fn save_to_library(&mut self, kind: LibraryKind, name: String) {
        let file = self.files.home.as_deref().map(|home| (kind.folder(home), kind.file_for(home, &name)));
        let purpose = PathPurpose::Export(kind, name);
        let outcome = file
            .ok_or("There is no folder for your library. Name one in BTA_STUDIO_HOME.".to_owned())
            .and_then(|(folder, file)| {
                make_folder(&folder).map_err(|error| error.to_string())?;
                self.offer_path(&purpose, &file)
            });
        outcome.unwrap_or_else(|why| self.tell_failure(&purpose, None, why));
    }

    /// Uses a path, asking first if that would replace a file other than the design's own.
    pub(super) fn offer_path(&mut self, purpose: &PathPurpose, path: &Path) -> Result<(), String> {
        let path = purpose.complete(path);
        self.protect_inputs(purpose, &path)?;
        let is_own = *purpose == PathPurpose::Save && self.document.lives_at(&path);
        if !purpose.only_reads() && path.is_file() && !is_own {
            self.dialog = Some(Dialog::Replace { purpose: purpose.clone(), path });
            return Ok(());
        }
        self.use_path(purpose, &path)
    }

    pub(super) fn use_path_or_tell(&mut self, purpose: &PathPurpose, path: &Path) {
        if let Err(why) = self.use_path(purpose, path) {
            self.tell_failure(purpose, Some(path), why);
        }
    }

    /// With a `path`, the user can try again, as after closing the file in Excel. What is pending then still waits.
    fn tell_failure(&mut self, purpose: &PathPurpose, path: Option<&Path>, why: String) {
        self.dialog = Some(Dialog::Failure { purpose: purpose.clone(), path: path.map(Path::to_owned), why });
    }

    /// Refuses to write over a file of another kind that this window has open.
    fn protect_inputs(&self, purpose: &PathPurpose, path: &Path) -> Result<(), String> {
        let writes_design =
            matches!(purpose, PathPurpose::Save | PathPurpose::Export(LibraryKind::Presets, _));
        let design_file = self.document.path().filter(|_| !writes_design);
        let mut inputs = self.tabs.measure.files().chain(design_file);
        if !purpose.only_reads() && inputs.any(|input| is_same_file(input, path)) {
            return Err(format!(
                "{} is open in this window, and would be lost. Choose another name.",
                path.display()
            ));
        }
        Ok(())
    }

    fn use_path(&mut self, purpose: &PathPurpose, path: &Path) -> Result<(), String> {
        self.protect_inputs(purpose, path)?;
        if *purpose == PathPurpose::Save
            && self.document.lives_at(path)
            && self.document.has_changed_on_disk()
        {
            self.dialog = Some(Dialog::ChangedOnDisk);
            return Ok(());
        }
        self.read_or_write(purpose, path).map_err(|error| error.to_string())?;
        // An export reports for itself when its job is done.
        if !purpose.only_reads() && !matches!(purpose, PathPurpose::Plot(..) | PathPurpose::Sheet) {
            self.files.library = Library::open(self.files.home.as_deref());
            self.notice = Some(Notice::Done(format!("Saved {}", path.display())));
        }
        // Only saving the design answers the question about unsaved work.
        if *purpose == PathPurpose::Save {
            self.proceed();
        }
        if matches!(purpose, PathPurpose::Open | PathPurpose::Save) {
            self.remember_file(path);
        }
        Ok(())
    }

    fn start_export(&mut self, request: ExportRequest, purpose: &PathPurpose, path: &Path) {
        // An earlier export to the same file must not finish last, and write over this one.
        self.exports.retain(|export| export.path != path);
        self.exports.push(Export::start(request, purpose.clone(), path.to_owned(), &mut self.jobs));
    }

    /// Writes the files of the exports that are ready. Call it each frame.
    pub(super) fn finish_exports(&mut self) {
        let mut index = 0;
        // A failure needs the dialog, so the exports wait while that is asking something else.
        while index < self.exports.len() && self.dialog.is_none() {
            let Some(outcome) = self.exports[index].poll() else {
                index += 1;
                continue;
            };
            let export = self.exports.remove(index);
            match outcome {
                Ok(()) => self.notice = Some(Notice::Done(format!("Saved {}", export.path.display()))),
                Err(why) => self.tell_failure(&export.purpose, Some(&export.path), why),
            }
            self.ctx.request_repaint();
        }
    }

    fn read_or_write(
        &mut self,
        purpose: &PathPurpose,
        path: &Path,
    ) -> Result<(), Box<dyn std::error::Error>> {
        let mut copy = self.document.design.clone();
        match purpose {
            PathPurpose::Open => self.ask_or_proceed(PendingIntent::Replace(Box::new(Document::open(path)?))),
            PathPurpose::Baseline => self.baseline = Some(Baseline::new(Design::load(path)?)),
            PathPurpose::Data => self.tabs.measure.open(path.to_owned(), &mut self.document.design)?,
            PathPurpose::Save => self.document.save_to(path)?,
            PathPurpose::Export(LibraryKind::Presets, name) => {
                copy.name.clone_from(name);
                copy.save(path)?;
            }
            PathPurpose::Export(LibraryKind::Materials, name) => {
                copy.material.name.clone_from(name);
                MaterialCard::of(&copy).save(path)?;
            }
            PathPurpose::Plot(plot, format) => {
                let request =
                    ExportRequest::Plot { plot: plot.clone(), design_name: copy.name, format: *format };
                self.start_export(request, purpose, path);
            }
            PathPurpose::Sheet => {
                let analysis = self.analysis.for_design(copy).with_units(self.units());
                self.start_export(ExportRequest::Sheet(Box::new(analysis)), purpose, path);
            }
            PathPurpose::LessonCopy(lesson) => lesson.save_copy(path)?,
            PathPurpose::Lesson => {
                self.course.add(path, Lesson::load(path)?);
                self.go_to(Tab::Learn, LearnPage::Lessons);
            }
        }
        Ok(())
    }
}
