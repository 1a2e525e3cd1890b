//! Opening, saving and exporting, and the questions on the way.

use std::path::{Path, PathBuf};

use eframe::egui::ViewportCommand;

use super::Studio;
use super::dialog::Dialog;
use super::document::Document;
use super::paths::{Picked, Picker, Purpose};
use super::views::learn::Page;
use super::views::{Notice, Tab};
use crate::design::Design;
use crate::design::file::{file_stem_for, is_same_file, make_folder};
use crate::design::library::{Library, MaterialCard, Shelf};
use crate::figure::export::{export_plot, export_sheet};
use crate::learn::lesson::Lesson;

/// Something that would drop unsaved work.
#[derive(Debug)]
pub enum Intent {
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
    pub pending: Option<Intent>,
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
    pub(super) fn ask_or_proceed(&mut self, intent: Intent) {
        self.files.pending = Some(intent);
        if self.document.has_unsaved_changes() {
            self.dialog = Some(Dialog::Unsaved);
        } else {
            self.proceed();
        }
    }

    pub(super) fn proceed(&mut self) {
        match self.files.pending.take() {
            Some(Intent::Replace(document)) => {
                self.document = *document;
                if !self.views.shows_controls() && self.views.classroom.is_none() {
                    self.go_to(Tab::Design, self.views.learn.page);
                }
            }
            Some(Intent::Quit) => {
                self.may_close = true;
                self.ctx.send_viewport_cmd(ViewportCommand::Close);
            }
            None => {}
        }
    }

    pub(super) fn save(&mut self) {
        match self.document.path().map(Path::to_owned) {
            Some(path) => self.use_path_or_tell(&Purpose::Save, &path),
            None => self.pick_path(Purpose::Save),
        }
    }

    pub(super) fn open_dropped(&mut self, path: &Path) {
        let is_data = self.views.tab == Tab::Measure
            && !path.extension().is_some_and(|end| end.eq_ignore_ascii_case("ron"));
        let is_lesson = !is_data
            && Design::load(path).is_err()
            && (self.views.shows_lessons() || Lesson::load(path).is_ok());
        let purpose = if is_data {
            Purpose::Data
        } else if is_lesson {
            Purpose::Lesson
        } else {
            Purpose::Open
        };
        self.use_path_or_tell(&purpose, path);
    }

    fn suggested_path(&self, purpose: &Purpose) -> PathBuf {
        let named = |name: &str| PathBuf::from(format!("{}.{}", file_stem_for(name), purpose.extension()));
        let own = self.document.path().map_or_else(|| named(&self.document.design.name), Path::to_owned);
        let own = std::path::absolute(&own).unwrap_or(own);
        match purpose {
            Purpose::Export(_, name) => own.with_file_name(named(name)),
            Purpose::Plot(figure, _) => own.with_file_name(named(&figure.title)),
            Purpose::LessonCopy(lesson) => own.with_file_name(named(&lesson.title)),
            Purpose::Sheet => own.with_extension("pdf"),
            _ => own,
        }
    }

    pub(super) fn pick_path(&mut self, purpose: Purpose) {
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

    pub(super) fn type_path(&mut self, purpose: Purpose) {
        let mut path = self.suggested_path(&purpose);
        if purpose.only_reads() {
            path.set_file_name("");
        }
        self.dialog = Some(Dialog::Path { purpose, text: path.display().to_string(), error: None });
    }

    /// Puts the design or its material in the user's own library.
    pub(super) fn shelve(&mut self, shelf: Shelf, name: String) {
        let file = self.files.home.as_deref().map(|home| (shelf.folder(home), shelf.file_for(home, &name)));
        let purpose = Purpose::Export(shelf, name);
        let outcome = file
            .ok_or("There is no folder for your library. Name one in BTA_STUDIO_HOME.".to_owned())
            .and_then(|(folder, file)| {
                make_folder(&folder).map_err(|error| error.to_string())?;
                self.offer_path(&purpose, &file)
            });
        outcome.unwrap_or_else(|why| self.tell_failure(&purpose, None, why));
    }

    /// Uses a path, asking first if that would replace a file other than the design's own.
    pub(super) fn offer_path(&mut self, purpose: &Purpose, path: &Path) -> Result<(), String> {
        let path = purpose.complete(path);
        self.protect_inputs(purpose, &path)?;
        let is_own = *purpose == Purpose::Save && self.document.lives_at(&path);
        if !purpose.only_reads() && path.is_file() && !is_own {
            self.dialog = Some(Dialog::Replace { purpose: purpose.clone(), path });
            return Ok(());
        }
        self.use_path(purpose, &path)
    }

    pub(super) fn use_path_or_tell(&mut self, purpose: &Purpose, path: &Path) {
        if let Err(why) = self.use_path(purpose, path) {
            self.tell_failure(purpose, Some(path), why);
        }
    }

    /// With a `path`, the user can try again, as after closing the file in Excel. What is pending then still waits.
    fn tell_failure(&mut self, purpose: &Purpose, path: Option<&Path>, why: String) {
        self.dialog = Some(Dialog::Failure { purpose: purpose.clone(), path: path.map(Path::to_owned), why });
    }

    /// Refuses to write over a file of another kind that this window has open.
    fn protect_inputs(&self, purpose: &Purpose, path: &Path) -> Result<(), String> {
        let writes_design = matches!(purpose, Purpose::Save | Purpose::Export(Shelf::Presets, _));
        let design_file = self.document.path().filter(|_| !writes_design);
        let mut inputs = self.views.measure.files().chain(design_file);
        if !purpose.only_reads() && inputs.any(|input| is_same_file(input, path)) {
            return Err(format!(
                "{} is open in this window, and would be lost. Choose another name.",
                path.display()
            ));
        }
        Ok(())
    }

    fn use_path(&mut self, purpose: &Purpose, path: &Path) -> Result<(), String> {
        self.protect_inputs(purpose, path)?;
        if *purpose == Purpose::Save && self.document.lives_at(path) && self.document.has_changed_on_disk() {
            self.dialog = Some(Dialog::ChangedOnDisk);
            return Ok(());
        }
        self.read_or_write(purpose, path).map_err(|error| error.to_string())?;
        if !purpose.only_reads() {
            self.files.library = Library::open(self.files.home.as_deref());
            self.notice = Some(Notice::Done(format!("Saved {}", path.display())));
        }
        // Only saving the design answers the question about unsaved work.
        if *purpose == Purpose::Save {
            self.proceed();
        }
        if matches!(purpose, Purpose::Open | Purpose::Save) {
            self.remember_file(path);
        }
        Ok(())
    }

    fn read_or_write(&mut self, purpose: &Purpose, path: &Path) -> Result<(), Box<dyn std::error::Error>> {
        let mut copy = self.document.design.clone();
        match purpose {
            Purpose::Open => self.ask_or_proceed(Intent::Replace(Box::new(Document::open(path)?))),
            Purpose::Baseline => self.views.pin(Some(Design::load(path)?)),
            Purpose::Data => self.views.measure.open(path.to_owned(), &mut self.document.design)?,
            Purpose::Save => self.document.save_to(path)?,
            Purpose::Export(Shelf::Presets, name) => {
                copy.name.clone_from(name);
                copy.save(path)?;
            }
            Purpose::Export(Shelf::Materials, name) => {
                copy.material.name.clone_from(name);
                MaterialCard::of(&copy).save(path)?;
            }
            Purpose::Plot(figure, format) => export_plot(figure, &copy, *format, path)?,
            Purpose::Sheet => export_sheet(&copy, path)?,
            Purpose::LessonCopy(lesson) => lesson.save_copy(path)?,
            Purpose::Lesson => {
                self.course.add(path, Lesson::load(path)?);
                self.go_to(Tab::Learn, Page::Lessons);
            }
        }
        Ok(())
    }
}
