//! What the window remembers from one start to the next, and the file that holds it.

use std::collections::{BTreeMap, BTreeSet};
use std::fs::File;
use std::path::{Path, PathBuf};

use serde::{Deserialize, Serialize};

use super::Tab;
use crate::design::Units;
use crate::design::file::{self, FORMAT, FileError, ParseError};

const MAX_RECENT_FILES: usize = 10;
pub const MIN_WINDOW_PT: [f32; 2] = [800.0, 500.0];

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Settings {
    format: u32,
    pub theme: Theme,
    pub units: Units,
    pub layout: WindowLayout,
    /// The latest first.
    pub recent_files: Vec<PathBuf>,
    /// By title.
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
    /// At a zoom of 1, and not maximised.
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
        let within = |value: f32, least, most| if value.is_nan() { least } else { value.clamp(least, most) };
        let layout = &mut settings.layout;
        layout.window_pt = [0, 1].map(|axis| within(layout.window_pt[axis], MIN_WINDOW_PT[axis], 8000.0));
        layout.zoom = within(layout.zoom, 0.5, 3.0);
        settings.recent_files.truncate(MAX_RECENT_FILES);
        Ok(settings)
    }

    /// A path that is not Unicode cannot be written as RON, and is left out.
    pub fn add_recent(&mut self, path: &Path) {
        self.recent_files.retain(|other| other != path);
        self.recent_files.splice(..0, path.to_str().map(PathBuf::from));
        self.recent_files.truncate(MAX_RECENT_FILES);
    }
}

/// The settings of one window. Other windows share the file, so only what changed here is written to it.
#[derive(Debug, Default)]
pub struct SettingsStore {
    pub settings: Settings,
    /// `None` once the file has failed: it is then left alone, and settings last until the window closes.
    home: Option<PathBuf>,
}

impl SettingsStore {
    /// Why the file is passed over, if it is, goes to `skipped`.
    pub fn open(home: Option<&Path>, skipped: &mut Vec<String>) -> Self {
        match home.map(read).transpose() {
            Ok(settings) => Self { settings: settings.unwrap_or_default(), home: home.map(Path::to_owned) },
            Err(error) => {
                skipped.push(error.to_string());
                Self::default()
            }
        }
    }

    /// # Errors
    /// The first time that the file cannot be read or written.
    pub fn change(&mut self, edit: impl Fn(&mut Settings)) -> Result<(), FileError> {
        edit(&mut self.settings);
        let Some(home) = self.home.take() else { return Ok(()) };
        file::make_folder(&home)?;
        // Some file systems have no locks. At worst a setting is then lost to another window's.
        let _lock = File::create(home.join("settings.lock")).inspect(|lock| _ = lock.lock());
        let mut stored = Settings { format: FORMAT, ..read(&home)? };
        edit(&mut stored);
        file::save(&path_in(&home), &stored, Settings::from_ron)?;
        self.settings.recent_files = stored.recent_files;
        self.home = Some(home);
        Ok(())
    }
}

fn path_in(home: &Path) -> PathBuf {
    home.join("settings.ron")
}

fn read(home: &Path) -> Result<Settings, FileError> {
    let path = path_in(home);
    if path.is_file() { file::load(&path, Settings::from_ron) } else { Ok(Settings::default()) }
}
