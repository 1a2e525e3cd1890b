//! The `DESIGN` argument and `--set`.

use std::path::{Path, PathBuf};

use super::{Failure, tell};
use crate::analysis::Analysis;
use crate::design::library::{BUILT_IN_PREFIX, Library, LibraryEntry, find_entry, user_home};
use crate::design::{Design, Units, excerpt, file};

#[derive(clap::Args)]
pub struct DesignInput {
    /// A design file, or the name of a preset such as bta-17.75
    pub design: PathBuf,
    #[command(flatten)]
    changes: Changes,
}

/// The arguments of a command that answers about one design.
#[derive(clap::Args)]
pub struct Question {
    #[command(flatten)]
    pub input: DesignInput,
    /// Print JSON instead of a table
    #[arg(long)]
    pub json: bool,
    #[command(flatten)]
    units: UnitsFlag,
}

#[derive(clap::Args)]
pub struct UnitsFlag {
    /// The units of tables, labels and messages. Arguments and JSON are always metric
    #[arg(long, value_name = "UNITS", default_value = "metric")]
    units: UnitsName,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum UnitsName {
    Metric,
    Inch,
}

impl UnitsFlag {
    pub fn chosen(&self) -> Units {
        match self.units {
            UnitsName::Metric => Units::Metric,
            UnitsName::Inch => Units::Inch,
        }
    }

    /// The units of what the command prints, which are metric for JSON.
    pub fn printed(&self, as_json: bool) -> Units {
        if as_json { Units::Metric } else { self.chosen() }
    }
}

impl Question {
    pub fn units(&self) -> Units {
        self.units.printed(self.json)
    }

    /// The analysis of the design, which has passed its check, in the units that are printed.
    pub fn analyse(&self) -> Result<Analysis, Failure> {
        Ok(Analysis::new(self.input.load()?).with_units(self.units()))
    }
}

#[derive(clap::Args)]
pub struct Changes {
    /// Change a value, as in head.pads.2.angle_deg=200; may be repeated
    #[arg(long = "set", value_name = "PATH=VALUE")]
    assignments: Vec<String>,
}

impl DesignInput {
    pub fn load(&self) -> Result<Design, Failure> {
        self.changes.applied_to(find(&self.design)?.0, &self.design)
    }
}

impl Changes {
    /// Checks the design once, after the last change, so that a change can also mend a file.
    pub fn applied_to(&self, mut design: Design, name: &Path) -> Result<Design, Failure> {
        for assignment in &self.assignments {
            let (path, value) = assignment.split_once('=').ok_or_else(|| {
                Failure::bad_input(format!(
                    "--set {}: write PATH=VALUE, as in process.depth_mm=500",
                    excerpt(assignment)
                ))
            })?;
            let outcome = if path.trim() == "material" {
                let library = Library::open(user_home().as_deref());
                tell_if_own_hides_built_in(&library.materials, value);
                design.use_material(&library, value).map_err(|why| format!("material: {why}"))
            } else {
                design.assign(path.trim(), value).map_err(|error| error.to_string())
            };
            outcome.map_err(|why| Failure::bad_input(format!("--set {why}")))?;
        }
        design.check().map_err(|invalid| Failure::bad_input(format!("{}: {invalid}", name.display())))?;
        Ok(design)
    }
}

pub fn tell_if_own_hides_built_in<T>(entries: &[LibraryEntry<T>], name: &str) {
    let has = |is_own: bool| entries.iter().any(|entry| entry.key == name && entry.is_own == is_own);
    if has(true) && has(false) {
        tell(&format!("note: {name} is your own; for the built-in one, write {BUILT_IN_PREFIX}{name}"));
    }
}

/// Refuses to write `out` over one of `inputs`, which are of another kind.
pub fn protect_inputs<'a>(out: &Path, inputs: impl IntoIterator<Item = &'a PathBuf>) -> Result<(), Failure> {
    match inputs.into_iter().find(|input| file::is_same_file(out, input)) {
        Some(input) => Err(Failure::bad_input(format!(
            "--out {}: that would write over the input {}; choose another name",
            out.display(),
            input.display()
        ))),
        None => Ok(()),
    }
}

/// The design of that name, checked and unchanged.
pub fn load_named(name: &Path) -> Result<Design, Failure> {
    Changes { assignments: Vec::new() }.applied_to(find(name)?.0, name)
}

/// The design of that name, not yet checked, and its file if it is not a preset.
pub fn find(name: &Path) -> Result<(Design, Option<PathBuf>), Failure> {
    if !name.exists() || name.is_dir() {
        let library = Library::open(user_home().as_deref());
        if let Some(preset) = name.to_str().and_then(|name| find_entry(&library.presets, name)) {
            tell_if_own_hides_built_in(&library.presets, &name.to_string_lossy());
            return Ok((preset.item.clone(), None));
        }
        if !name.exists() {
            let keys: Vec<&str> = library.presets.iter().map(|entry| entry.key.as_str()).collect();
            return Err(Failure::bad_input(format!(
                "{}: there is no such file, preset or command; check the path, see --help, or use a preset: {}",
                name.display(),
                keys.join(", ")
            )));
        }
    }
    let design = file::load(name, file::parse).map_err(Failure::bad_input)?;
    Ok((design, Some(name.to_owned())))
}
