//! Presets, materials, tubes and machines: the ones compiled in, and a user's own.

use std::path::{Path, PathBuf};
use std::sync::LazyLock;

use serde::{Deserialize, Serialize};

use super::file::{self, FORMAT, FileError, ParseError, file_stem_for};
use super::tubes::TubeTable;
use super::{Design, MachineCard, Material, Origin, Provenance};

/// Compiles in the file `folder/key.ron` for each key, and gives pairs of key and text.
macro_rules! embedded {
    ($folder:literal: $($key:literal),+) => {
        &[$(($key, include_str!(concat!(env!("CARGO_MANIFEST_DIR"), "/", $folder, "/", $key, ".ron")))),+]
    };
}
pub(crate) use embedded;

const PRESETS: &[(&str, &str)] = embedded!("presets":
    "bta-17.75", "long-bar", "gun-drill", "gun-drill-three-pads", "bta-badly-placed-pad", "bta-free-cantilever",
    "stainless-20", "alloy-steel-38", "cast-iron-65", "mild-steel-100", "counterboring-80", "trepanning-100");
/// The presets that had other pads, sizes and speeds up to format 2.
const FORMAT_2_PRESETS: &[(&str, &str)] = embedded!("assets/format-2-presets":
    "stainless-20", "alloy-steel-38", "cast-iron-65", "mild-steel-100");
pub(super) const MATERIALS: &[(&str, &str)] = embedded!("assets/materials":
    "sa-508", "mild-steel", "high-carbon-steel", "low-alloy-steel", "tool-steel", "austenitic-stainless",
    "martensitic-stainless", "precipitation-hardened-stainless", "duplex-stainless", "grey-cast-iron",
    "ductile-iron", "malleable-iron", "nickel-alloy", "titanium-alloy", "wrought-aluminium", "cast-aluminium",
    "brass-and-bronze");
const TUBES: &[(&str, &str)] = embedded!("assets/tubes": "customary");

impl Design {
    /// The built-in design of that name, such as `bta-17.75`.
    pub fn preset(name: &str) -> Option<Self> {
        Library::built_in().presets.iter().find(|entry| entry.key == name).map(|entry| entry.item.clone())
    }

    /// What a preset's name meant in a file of that format. Up to format 2, every preset had Chen's wall.
    pub(crate) fn preset_in_format(name: &str, format: u32) -> Option<Self> {
        if format > 2 {
            return Self::preset(name);
        }
        if let Some((_, text)) = FORMAT_2_PRESETS.iter().find(|(key, _)| *key == name) {
            return Self::from_ron(text).ok();
        }
        let mut design = Self::preset(name)?;
        design.wall.bearing = None;
        Some(design)
    }

    /// The names of the built-in designs.
    pub fn preset_names() -> impl Iterator<Item = &'static str> {
        PRESETS.iter().map(|(key, _)| *key)
    }

    /// A preset as it was on Chen's wall, for the tests of that wall.
    #[cfg(test)]
    pub(crate) fn on_chens_wall(name: &str) -> Self {
        Self::preset_in_format(name, 2).expect("the tests name only presets that exist")
    }

    /// The design that the window opens with.
    pub(crate) fn default_preset() -> Self {
        Self::from_ron(PRESETS[0].1).expect("the built-in presets are valid")
    }
}

/// The content of a material file: a material and the sources of its numbers.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct MaterialCard {
    format: u32,
    pub material: Material,
    /// The grades that take this material's values.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub grades: Vec<String>,
    #[serde(default)]
    provenance: Vec<Provenance>,
}

impl MaterialCard {
    pub fn of(design: &Design) -> Self {
        let provenance = design.provenance_where(|path| path.starts_with("material."));
        Self {
            format: FORMAT,
            material: design.material.with_stated_speeds(),
            grades: Vec::new(),
            provenance,
        }
    }

    /// A copy for a grade that no group lists. The values are only borrowed, so all of them are assumed.
    pub fn borrowed_for(&self, grade: &str) -> Self {
        let mut card =
            Self { material: self.material.with_stated_speeds(), grades: Vec::new(), ..self.clone() };
        grade.trim().clone_into(&mut card.material.name);
        for claim in &mut card.provenance {
            claim.origin = Origin::Assumed;
            claim.source = format!("borrowed from {}", self.material.name);
        }
        card
    }

    /// Replaces the design's material, and the sources of its numbers.
    pub fn apply_to(&self, design: &mut Design) {
        design.material = self.material.clone();
        design.provenance = design.provenance_where(|path| !path.starts_with("material."));
        design.provenance.extend_from_slice(&self.provenance);
    }

    /// Reads a material file. Its ranges are checked by applying it to the default preset.
    pub fn from_ron(text: &str) -> Result<Self, ParseError> {
        let card: Self = file::parse(text)?;
        let mut design = Design::default_preset();
        card.apply_to(&mut design);
        design.check()?;
        Ok(card)
    }

    pub fn save(&self, path: &Path) -> Result<(), FileError> {
        file::save(path, self, Self::from_ron)
    }
}

/// A preset, a material or a table of tubes, under the name that the command line knows it by.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct LibraryEntry<T> {
    pub key: String,
    pub item: T,
    /// Whether it comes from the user's folder and is not built in.
    pub is_user_defined: bool,
}

/// The kinds of file that a user collects.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum LibraryKind {
    Presets,
    Materials,
    Tubes,
    Machines,
}

impl LibraryKind {
    pub fn folder(self, home: &Path) -> PathBuf {
        home.join(match self {
            Self::Presets => "presets",
            Self::Materials => "materials",
            Self::Tubes => "tubes",
            Self::Machines => "machines",
        })
    }

    /// The file for an item of this name. Whatever the name, the file lies directly in [`Self::folder`].
    pub fn file_for(self, home: &Path, name: &str) -> PathBuf {
        self.folder(home).join(format!("{}.ron", file_stem_for(name)))
    }
}

/// This prefix on a key selects the built-in entry, even if the user has one with the same key.
pub const BUILT_IN_PREFIX: &str = "built-in:";

/// The entry that a name means: the user's own before a built-in one, unless the name has [`BUILT_IN_PREFIX`].
pub fn find_entry<'a, T>(entries: &'a [LibraryEntry<T>], name: &str) -> Option<&'a LibraryEntry<T>> {
    match name.strip_prefix(BUILT_IN_PREFIX) {
        Some(key) => entries.iter().find(|entry| entry.key == key && !entry.is_user_defined),
        None => entries.iter().filter(|entry| entry.key == name).max_by_key(|entry| entry.is_user_defined),
    }
}

impl<T> LibraryEntry<T> {
    /// The name by which [`find_entry`] finds this entry among `entries`.
    pub fn name_among(&self, entries: &[Self]) -> String {
        let is_shadowed = !self.is_user_defined
            && entries.iter().any(|other| other.is_user_defined && other.key == self.key);
        format!("{}{}", if is_shadowed { BUILT_IN_PREFIX } else { "" }, self.key)
    }
}

/// All presets, materials, tubes and machines that can be chosen by name.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Library {
    pub presets: Vec<LibraryEntry<Design>>,
    pub materials: Vec<LibraryEntry<MaterialCard>>,
    pub tubes: Vec<LibraryEntry<TubeTable>>,
    /// All are the user's own.
    pub machines: Vec<LibraryEntry<MachineCard>>,
    /// Why some of the user's files could not be loaded. The files themselves are not changed.
    pub skipped: Vec<String>,
}

impl Library {
    pub fn built_in() -> &'static Self {
        static BUILT_IN: LazyLock<Library> = LazyLock::new(|| Library {
            presets: read_embedded(PRESETS, Design::from_ron),
            materials: read_embedded(MATERIALS, MaterialCard::from_ron),
            tubes: read_embedded(TUBES, TubeTable::from_ron),
            machines: Vec::new(),
            skipped: Vec::new(),
        });
        &BUILT_IN
    }

    /// The built-in entries, followed by those under `home`.
    pub fn open(home: Option<&Path>) -> Self {
        let mut library = Self::built_in().clone();
        if let Some(home) = home {
            let folder = |kind: LibraryKind| kind.folder(home);
            let Self { presets, materials, tubes, machines, skipped } = &mut library;
            presets.extend(read_folder(&folder(LibraryKind::Presets), Design::from_ron, skipped));
            materials.extend(read_folder(&folder(LibraryKind::Materials), MaterialCard::from_ron, skipped));
            tubes.extend(read_folder(&folder(LibraryKind::Tubes), TubeTable::from_ron, skipped));
            *machines = read_folder(&folder(LibraryKind::Machines), MachineCard::from_ron, skipped);
        }
        library
    }
}

/// Parses the files that `embedded!` compiled in.
///
/// # Panics
/// If one of them is not valid.
pub fn read_embedded<T>(
    texts: &[(&str, &str)],
    reader: fn(&str) -> Result<T, ParseError>,
) -> Vec<LibraryEntry<T>> {
    let entry = |(key, text): &(&str, &str)| LibraryEntry {
        key: (*key).to_owned(),
        item: reader(text).unwrap_or_else(|error| panic!("the built-in {key} is valid: {error}")),
        is_user_defined: false,
    };
    texts.iter().map(entry).collect()
}

/// Loads every `.ron` file in a folder. For each that fails, the reason is added to `skipped`.
pub fn read_folder<T>(
    folder: &Path,
    reader: fn(&str) -> Result<T, ParseError>,
    skipped: &mut Vec<String>,
) -> Vec<LibraryEntry<T>> {
    let mut entries = Vec::new();
    for path in file::ron_files(folder) {
        let key = path.file_stem().unwrap_or_default().to_string_lossy().into_owned();
        match file::load(&path, reader) {
            Ok(item) => entries.push(LibraryEntry { key, item, is_user_defined: true }),
            Err(error) => skipped.push(error.to_string()),
        }
    }
    entries
}
