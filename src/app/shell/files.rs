//! Opening and saving files, and deciding when to ask the user first.

use std::path::{Path, PathBuf};

use eframe::egui::ViewportCommand;

use super::Studio;
use super::dialog::Dialog;
use super::path_picker::{PathPicker, PickOutcome};
use crate::app::state::document::{Document, absolute};
use crate::app::state::exports::ExportRequest;
use crate::app::state::figures::Baseline;
use crate::app::state::{Destination, Notice, PathPurpose, Tab};
use crate::design::file::{file_stem_for, make_folder};
use crate::design::library::{Library, LibraryKind, MaterialCard};
use crate::design::tubes::TubeTable;
use crate::design::{Design, MachineCard};
use crate::figure::export::check_replaceable;
use crate::homework::load_hand_ins;
use crate::learn::lesson::Lesson;
use crate::platform::{Shared, is_file, is_same_file, saved_text};

/// An operation that would discard unsaved work, and so waits for the user's answer.
#[derive(Debug)]
pub enum PendingIntent {
    /// Replace the document. A link also names a place to go to.
    Replace(Box<Document>, Option<Destination>),
    Quit,
}

pub struct Files {
    pub library: Shared<Library>,
    /// The folder of the user's library and settings.
    pub home: Option<PathBuf>,
    /// The folder for files that belong to this computer alone, such as recovery copies.
    pub local_home: Option<PathBuf>,
    picker: PathPicker,
    /// The operation that waits for the user's answer about unsaved work, or for the save that they chose.
    pub pending_intent: Option<PendingIntent>,
}

impl Files {
    pub fn new(home: Option<PathBuf>, picker: PathPicker) -> Self {
        Self {
            library: Shared::new(Library::open(home.as_deref())),
            local_home: home.clone(),
            home,
            picker,
            pending_intent: None,
        }
    }

    pub fn library_home(&self) -> Result<&Path, &'static str> {
        self.home.as_deref().ok_or("There is no folder for your library. Name one in BTA_STUDIO_HOME.")
    }

    pub fn reload_library(&mut self) {
        self.library = Shared::new(Library::open(self.home.as_deref()));
    }
}

/// A file that is opened as a design, and is a lesson, is opened as that.
fn purpose_for_content<'a>(purpose: &'a PathPurpose, path: &Path) -> &'a PathPurpose {
    // Reading a pipe a second time would wait for ever.
    let is_lesson = *purpose == PathPurpose::Open && is_file(path) && Lesson::is_meant_by(path);
    if is_lesson { &PathPurpose::Lesson } else { purpose }
}

impl Studio {
    /// Carries out `intent`, but first asks what to do with any unsaved changes.
    pub(super) fn confirm_unsaved_then(&mut self, intent: PendingIntent) {
        self.files.pending_intent = Some(intent);
        if self.document.has_unsaved_changes() {
            self.dialog = Some(Dialog::UnsavedChanges);
        } else {
            self.run_pending_intent();
        }
    }

    pub(super) fn open_document(&mut self, document: Document, destination: Option<Destination>) {
        self.confirm_unsaved_then(PendingIntent::Replace(Box::new(document), destination));
    }

    pub(super) fn run_pending_intent(&mut self) {
        match self.files.pending_intent.take() {
            Some(PendingIntent::Replace(document, destination)) => {
                self.replace_document(*document);
                self.shows_welcome = false;
                if let Some(destination) = destination {
                    self.go_to_destination(&destination);
                } else if !self.tabs.shows_controls() && self.tabs.classroom.is_none() {
                    self.go_to(Tab::Design, self.tabs.learn.page);
                }
            }
            Some(PendingIntent::Quit) => {
                self.is_quit_confirmed = true;
                self.ctx.send_viewport_cmd(ViewportCommand::Close);
            }
            None => {}
        }
    }

    /// The optimiser's goal, the map's ranges and any simulated recording were made for the old design, so they go with it.
    pub(super) fn replace_document(&mut self, document: Document) {
        self.document = document;
        self.tabs.explore.forget_design();
        self.tabs.measure.forget_design();
    }

    pub(super) fn save(&mut self) {
        match self.document.path().map(Path::to_owned) {
            Some(path) => self.use_path_or_report(&PathPurpose::Save, &path),
            None => self.pick_path(PathPurpose::Save),
        }
    }

    /// Opens a dropped or recent file as measured data, as hand-ins, as a lesson or as a design.
    pub(super) fn open_any_file(&mut self, path: &Path) {
        let purpose = self.guess_purpose(path);
        self.use_path_or_report(&purpose, path);
    }

    fn guess_purpose(&self, path: &Path) -> PathPurpose {
        let is_ron = path.extension().is_some_and(|extension| extension.eq_ignore_ascii_case("ron"));
        if self.tabs.tab == Tab::Measure && !is_ron {
            return PathPurpose::Data;
        }
        if self.tabs.shows_marking() && !is_ron { PathPurpose::HandIns } else { PathPurpose::Open }
    }

    /// A path beside the document's file, or in the working directory if the document has no file.
    fn suggested_path(&self, purpose: &PathPurpose) -> PathBuf {
        let file_name =
            |name: &str| PathBuf::from(format!("{}.{}", file_stem_for(name), purpose.extension()));
        let document = if *purpose == PathPurpose::Save { &self.document } else { self.shown_document() };
        let document_path = match (document.path(), self.document.path()) {
            (Some(path), _) => absolute(path),
            (None, Some(own_path)) => absolute(own_path).with_file_name(file_name(&document.design.name)),
            (None, None) => absolute(&file_name(&document.design.name)),
        };
        match purpose {
            PathPurpose::Copy(_, name) => document_path.with_file_name(file_name(name)),
            PathPurpose::LessonCopy(lesson) => document_path.with_file_name(file_name(&lesson.title)),
            PathPurpose::Export(request) => match request.subject() {
                Some(subject) => document_path.with_file_name(file_name(subject)),
                None => document_path.with_extension(request.extension()),
            },
            _ => document_path,
        }
    }

    /// Asks for a path with the system's dialog, or with a text field if there is none, and then uses it.
    pub(super) fn pick_path(&mut self, purpose: PathPurpose) {
        match (self.files.picker)(&purpose, &self.suggested_path(&purpose)) {
            // The system's dialog has already asked about replacing this exact path.
            PickOutcome::Path(path) if purpose.complete_extension(&path) == path => {
                self.use_path_or_report(&purpose, &path);
            }
            PickOutcome::Path(path) => {
                if let Err(error) = self.confirm_and_use_path(&purpose, &path) {
                    self.report_failure(&purpose, Some(&purpose.complete_extension(&path)), error);
                }
            }
            PickOutcome::Cancelled => self.files.pending_intent = None,
            PickOutcome::NoDialog => self.ask_for_typed_path(purpose),
        }
    }

    pub(super) fn ask_for_typed_path(&mut self, purpose: PathPurpose) {
        let mut path = self.suggested_path(&purpose);
        if purpose.is_read_only() {
            path.set_file_name("");
        }
        self.dialog = Some(Dialog::Path { purpose, text: path.display().to_string(), error: None });
    }

    /// Puts the design, its material, its tube or its machine in the user's own library.
    pub(super) fn save_to_library(&mut self, kind: LibraryKind, name: String) {
        let path = self.prepare_library_path(kind, &name);
        let purpose = PathPurpose::Copy(kind, name);
        if let Err(error) = path.and_then(|path| self.confirm_and_use_path(&purpose, &path)) {
            self.report_failure(&purpose, None, error);
        }
    }

    /// Returns the path of a library entry, after making its folder.
    fn prepare_library_path(&self, kind: LibraryKind, name: &str) -> Result<PathBuf, String> {
        let home = self.files.library_home()?;
        make_folder(&kind.folder(home)).map_err(|error| error.to_string())?;
        Ok(kind.file_for(home, name))
    }

    /// Uses a path, asking first if that would replace a file other than the document's.
    pub(super) fn confirm_and_use_path(&mut self, purpose: &PathPurpose, path: &Path) -> Result<(), String> {
        let path = purpose.complete_extension(path);
        let purpose = purpose_for_content(purpose, &path);
        self.refuse_overwriting_inputs(purpose, &path)?;
        let is_documents_file = *purpose == PathPurpose::Save && self.document.is_stored_at(&path);
        if !purpose.is_read_only() && is_file(&path) && !is_documents_file {
            self.dialog = Some(Dialog::Replace { purpose: purpose.clone(), path });
            return Ok(());
        }
        self.use_path(purpose, &path)
    }

    pub(super) fn use_path_or_report(&mut self, purpose: &PathPurpose, path: &Path) {
        let purpose = purpose_for_content(purpose, path);
        if let Err(error) = self.use_path(purpose, path) {
            self.report_failure(purpose, Some(path), error);
        }
    }

    /// Shows the error in a dialog. With a `path`, the user can try again, as after closing the file in
    /// Excel, and the pending intent keeps waiting.
    pub(super) fn report_failure(&mut self, purpose: &PathPurpose, path: Option<&Path>, error: String) {
        self.dialog =
            Some(Dialog::Failure { purpose: purpose.clone(), path: path.map(Path::to_owned), error });
    }

    /// Refuses to write over a file of another kind, above all one that this window has open.
    fn refuse_overwriting_inputs(&self, purpose: &PathPurpose, path: &Path) -> Result<(), String> {
        let writes_design = matches!(purpose, PathPurpose::Save | PathPurpose::Copy(LibraryKind::Presets, _));
        let design_file = self.document.path().filter(|_| !writes_design);
        let mut inputs = self.tabs.measure.files().chain(self.tabs.learn.marking.file()).chain(design_file);
        if !purpose.is_read_only() && inputs.any(|input| is_same_file(input, path)) {
            return Err(format!(
                "{} is open in this window, and would be lost. Choose another name.",
                path.display()
            ));
        }
        // The other RON files have names that the user has just given, and the document's own is watched.
        let is_checked =
            if writes_design { !self.document.is_stored_at(path) } else { purpose.extension() != "ron" };
        if is_checked { check_replaceable(path, purpose.extension(), &self.document.design) } else { Ok(()) }
    }

    /// Reads or writes the file, and then updates the library, the notice and the recent files.
    fn use_path(&mut self, purpose: &PathPurpose, path: &Path) -> Result<(), String> {
        self.refuse_overwriting_inputs(purpose, path)?;
        if *purpose == PathPurpose::Save
            && self.document.is_stored_at(path)
            && self.document.has_changed_on_disk()
        {
            self.dialog = Some(Dialog::ChangedOnDisk);
            return Ok(());
        }

        self.read_or_write(purpose, path).map_err(|error| error.to_string())?;
        // A background export gives its own notice when its job is done.
        if !purpose.is_read_only() && !matches!(purpose, PathPurpose::Export(_)) {
            self.files.reload_library();
            self.notice = Some(Notice::Done(saved_text(path)));
        }
        // Only saving the design answers the question about unsaved work.
        if *purpose == PathPurpose::Save {
            self.run_pending_intent();
        }
        if matches!(purpose, PathPurpose::Open | PathPurpose::Save) {
            self.add_recent_file(path);
        }
        Ok(())
    }

    fn read_or_write(
        &mut self,
        purpose: &PathPurpose,
        path: &Path,
    ) -> Result<(), Box<dyn std::error::Error>> {
        let mut design = self.shown_document().design.clone();
        match purpose {
            PathPurpose::Open => self.open_document(Document::open(path)?, None),
            PathPurpose::Baseline => self.baseline = Some(Baseline::new(Design::load(path)?)),
            PathPurpose::Data => self.tabs.measure.open(path.to_owned(), &self.document.design),
            PathPurpose::Save => self.document.save_to(path)?,
            PathPurpose::Copy(LibraryKind::Presets, name) => {
                design.name.clone_from(name);
                design.save(path)?;
            }
            PathPurpose::Copy(LibraryKind::Materials, name) => {
                design.material.name.clone_from(name);
                MaterialCard::of(&design).save(path)?;
            }
            PathPurpose::Copy(LibraryKind::Tubes, name) => TubeTable::of(&design, name).save(path)?,
            PathPurpose::Copy(LibraryKind::Machines, name) => {
                MachineCard::of(&design, name).save(path)?;
                self.active_document().design.machine.name.clone_from(name);
            }
            PathPurpose::LessonCopy(lesson) => lesson.save_copy(path)?,
            PathPurpose::Lesson => {
                let key = path.file_stem().unwrap_or_default().to_string_lossy().into_owned();
                self.open_lesson(key, Lesson::load(path)?);
            }
            PathPurpose::HandIns => {
                let text = load_hand_ins(path).map_err(|error| format!("{}: {error}", path.display()))?;
                self.tabs.learn.marking.open(path.to_owned(), text);
            }
            PathPurpose::Export(request) => self.start_export(ExportRequest::clone(request), path),
        }
        Ok(())
    }
}
