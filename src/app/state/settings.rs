//! What the window remembers from one start to the next, and the file that holds it.

use std::collections::{BTreeMap, BTreeSet};
use std::path::{Path, PathBuf};

use serde::{Deserialize, Serialize};

use super::Tab;
use crate::design::Units;
use crate::design::file::{self, FORMAT, FileError, ParseError};
use crate::platform::{FileLock, HAS_FILE_PATHS, is_file};

const MAX_RECENT_FILES: usize = 10;
pub const MIN_WINDOW_PT: [f32; 2] = [800.0, 500.0];
const MAX_WINDOW_SIDE_PT: f32 = 8000.0;
const MIN_ZOOM: f32 = 0.5;
const MAX_ZOOM: f32 = 3.0;

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Settings {
    format: u32,
    pub theme: Theme,
    pub units: Units,
    pub layout: WindowLayout,
    /// The files that were last opened or saved, with the latest first.
    pub recent_files: Vec<PathBuf>,
    /// The titles that earlier versions stored for solved lessons. Each moves to its lesson's record of answers.
    pub finished_lessons: BTreeSet<String>,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub enum Theme {
    #[default]
    System,
    Light,
    Dark,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct WindowLayout {
    /// The window's width and height when it is not maximised, in points at a zoom of 1.
    pub window_pt: [f32; 2],
    pub is_maximised: bool,
    pub zoom: f32,
    pub tab: Tab,
    /// Whether each section of the controls is unfolded, by title.
    pub sections: BTreeMap<String, bool>,
}

impl Default for WindowLayout {
    fn default() -> Self {
        Self {
            window_pt: [1440.0, 900.0],
            is_maximised: false,
            zoom: 1.0,
            tab: Tab::Design,
            sections: BTreeMap::new(),
        }
    }
}

impl Settings {
    /// A size or zoom that would make the window unusable is brought back into range.
    pub fn from_ron(text: &str) -> Result<Self, ParseError> {
        let mut settings: Self = file::parse(text)?;
        let layout = &mut settings.layout;
        for (side_pt, min_pt) in layout.window_pt.iter_mut().zip(MIN_WINDOW_PT) {
            *side_pt = clamp_or_min(*side_pt, min_pt, MAX_WINDOW_SIDE_PT);
        }
        layout.zoom = clamp_or_min(layout.zoom, MIN_ZOOM, MAX_ZOOM);
        settings.recent_files.truncate(MAX_RECENT_FILES);
        Ok(settings)
    }

    /// A path that is not Unicode cannot be written as RON, and is left out.
    pub fn add_recent(&mut self, path: &Path) {
        self.recent_files.retain(|other| other != path);
        if HAS_FILE_PATHS && path.to_str().is_some() {
            self.recent_files.insert(0, path.to_owned());
        }
        self.recent_files.truncate(MAX_RECENT_FILES);
    }
}

/// The settings of one window. Other windows share the file, so only what changed here is written to it.
#[derive(Debug, Default)]
pub struct SettingsStore {
    pub settings: Settings,
    /// The folder of the file. It becomes `None` once reading or writing fails: the file is then left alone,
    /// and settings last until the window closes.
    home: Option<PathBuf>,
}

impl SettingsStore {
    /// Reads the settings. If that fails, the defaults are used and a message goes to `skipped`.
    pub fn open(home: Option<&Path>, skipped: &mut Vec<String>) -> Self {
        match home.map(read_settings).transpose() {
            Ok(settings) => Self { settings: settings.unwrap_or_default(), home: home.map(Path::to_owned) },
            Err(error) => {
                skipped.push(error.to_string());
                Self::default()
            }
        }
    }

    /// Whether no window has stored its settings yet.
    pub fn is_first_start(&self) -> bool {
        self.home.as_deref().is_some_and(|home| !is_file(&settings_path(home)))
    }

    /// Applies `edit` to this window's settings, and again to those in the file.
    ///
    /// # Errors
    /// Fails the first time that the file cannot be read or written.
    pub fn change(&mut self, edit: impl Fn(&mut Settings)) -> Result<(), FileError> {
        edit(&mut self.settings);

        // The folder is put back only on success, so that a failure stops all later writes.
        let Some(home) = self.home.take() else { return Ok(()) };
        file::make_folder(&home)?;
        // Some file systems have no locks. At worst a setting is then lost to another window's.
        let _lock = FileLock::wait_for(&home.join("settings.lock"));
        let mut stored = Settings { format: FORMAT, ..read_settings(&home)? };
        edit(&mut stored);
        file::save(&settings_path(&home), &stored, Settings::from_ron)?;

        self.settings.recent_files = stored.recent_files;
        self.home = Some(home);
        Ok(())
    }
}

/// Clamps `value`, and takes NaN as `min`.
fn clamp_or_min(value: f32, min: f32, max: f32) -> f32 {
    if value.is_nan() { min } else { value.clamp(min, max) }
}

fn settings_path(home: &Path) -> PathBuf {
    home.join("settings.ron")
}

fn read_settings(home: &Path) -> Result<Settings, FileError> {
    let path = settings_path(home);
    if is_file(&path) { file::load(&path, Settings::from_ron) } else { Ok(Settings::default()) }
}
