//! Opening, saving and exporting, and the questions on the way.

use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::time::{Duration, Instant};

use eframe::egui::ViewportCommand;

use super::Studio;
use super::dialog::Dialog;
use super::document::Document;
use super::views::learn::Page;
use super::views::{Notice, Tab};
use crate::design::Design;
use crate::design::library::{Library, MaterialCard, Shelf, file_stem_for};
use crate::figure::Figure;
use crate::figure::export::{Format, export_plot, export_sheet};
use crate::learn::lesson::Lesson;

/// What a path is wanted for.
#[derive(Clone, Debug, PartialEq)]
pub enum Purpose {
    Open,
    Save,
    /// A copy of the design or its material, under this name.
    Export(Shelf, String),
    Baseline,
    /// A recording or table, for the page of the Measure tab that is open.
    Data,
    Plot(Box<Figure>, Format),
    Sheet,
    Lesson,
    LessonCopy(Arc<Lesson>),
}

impl Purpose {
    pub fn verb(&self) -> &'static str {
        match self {
            Self::Open | Self::Data | Self::Lesson => "Open",
            Self::Save | Self::LessonCopy(_) => "Save",
            Self::Baseline => "Pin",
            Self::Export(..) | Self::Plot(..) | Self::Sheet => "Export",
        }
    }

    pub fn extension(&self) -> &'static str {
        match self {
            Self::Plot(_, format) => format.extension(),
            Self::Sheet => "pdf",
            _ => "ron",
        }
    }

    fn only_reads(&self) -> bool {
        matches!(self, Self::Open | Self::Baseline | Self::Data | Self::Lesson)
    }

    /// Adds the extension rather than replacing what looks like one, as in `bta-17.75`.
    fn complete(&self, path: &Path) -> PathBuf {
        let has_it = path.extension().is_some_and(|end| end.eq_ignore_ascii_case(self.extension()));
        let is_whole = has_it || *self == Self::Data || path.is_dir() || (self.only_reads() && path.exists());
        if is_whole { path.to_owned() } else { path.with_added_extension(self.extension()) }
    }
}

/// Something that would drop unsaved work.
#[derive(Debug)]
pub enum Intent {
    Replace(Box<Document>),
    Quit,
}

pub enum Picked {
    Path(PathBuf),
    Cancelled,
    NoDialog,
}

/// Asks for a path, starting from a suggested one.
pub type Picker = fn(&Purpose, &Path) -> Picked;

pub fn system_picker(purpose: &Purpose, suggested: &Path) -> Picked {
    // Without a desktop portal, rfd answers as if cancelled, but sooner than anyone could cancel.
    const QUICKEST_CANCEL: Duration = Duration::from_millis(600);
    let filters =
        [(format!("*.{}", purpose.extension()), purpose.extension()), ("All files".to_owned(), "*")];
    let filters = filters.into_iter().filter(|_| *purpose != Purpose::Data);
    let dialog = filters
        .fold(rfd::FileDialog::new(), |dialog, (name, extension)| dialog.add_filter(name, &[extension]));
    let dialog = dialog.set_title(purpose.verb()).set_directory(suggested.parent().unwrap_or(suggested));
    let asked = Instant::now();
    let path = match purpose {
        _ if purpose.only_reads() => dialog.pick_file(),
        _ => dialog.set_file_name(suggested.file_name().unwrap_or_default().to_string_lossy()).save_file(),
    };
    path.map_or(
        if asked.elapsed() < QUICKEST_CANCEL { Picked::NoDialog } else { Picked::Cancelled },
        Picked::Path,
    )
}

pub struct Files {
    pub library: Library,
    pub home: Option<PathBuf>,
    picker: Picker,
    /// What waits for the user's answer about unsaved work, or for the save that they chose.
    pub pending: Option<Intent>,
}

impl Files {
    pub fn new(home: Option<PathBuf>, picker: Picker) -> Self {
        Self { library: Library::open(home.as_deref()), home, picker, pending: None }
    }

    pub fn skipped_notice(&self) -> Option<Notice> {
        let skipped = &self.library.skipped;
        (!skipped.is_empty())
            .then(|| Notice::Problem(format!("Left out of your library: {}", skipped.join("\n"))))
    }
}

/// A path as people paste it: in quotation marks, or starting from `~`.
pub fn typed_path(text: &str) -> PathBuf {
    let path = Path::new(text.trim().trim_matches(['"', '\'']));
    match (path.strip_prefix("~"), dirs::home_dir()) {
        (Ok(rest), Some(home)) => home.join(rest),
        _ => path.to_owned(),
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
        match self.document.path.clone() {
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
        let own = self.document.path.clone().unwrap_or_else(|| named(&self.document.design.name));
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
                self.offer_path(&purpose, &path).unwrap_or_else(|why| self.tell_failure(&purpose, why))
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
                std::fs::create_dir_all(&folder)
                    .map_err(|error| format!("{}: cannot be made: {error}", folder.display()))?;
                self.offer_path(&purpose, &file)
            });
        outcome.unwrap_or_else(|why| self.tell_failure(&purpose, why));
    }

    /// Uses a path, asking first if that would replace a file other than the design's own.
    pub(super) fn offer_path(&mut self, purpose: &Purpose, path: &Path) -> Result<(), String> {
        let path = purpose.complete(path);
        let is_own = *purpose == Purpose::Save && self.document.path.as_ref() == Some(&path);
        if !purpose.only_reads() && path.is_file() && !is_own {
            self.dialog = Some(Dialog::Replace { purpose: purpose.clone(), path });
            return Ok(());
        }
        self.use_path(purpose, &path)
    }

    pub(super) fn use_path_or_tell(&mut self, purpose: &Purpose, path: &Path) {
        self.use_path(purpose, path).unwrap_or_else(|why| self.tell_failure(purpose, why));
    }

    fn tell_failure(&mut self, purpose: &Purpose, why: String) {
        self.files.pending = None;
        self.dialog = Some(Dialog::Failure { title: format!("{} failed", purpose.verb()), why });
    }

    fn use_path(&mut self, purpose: &Purpose, path: &Path) -> Result<(), String> {
        self.read_or_write(purpose, path).map_err(|error| error.to_string())?;
        if !purpose.only_reads() {
            self.files.library = Library::open(self.files.home.as_deref());
            self.notice = Some(Notice::Done(format!("Saved {}", path.display())));
            self.proceed();
        }
        Ok(())
    }

    fn read_or_write(&mut self, purpose: &Purpose, path: &Path) -> Result<(), Box<dyn std::error::Error>> {
        let mut copy = self.document.design.clone();
        match purpose {
            Purpose::Open => self.ask_or_proceed(Intent::Replace(Box::new(Document::new(
                Design::load(path)?,
                Some(path.to_owned()),
            )))),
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
