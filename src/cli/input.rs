//! The `DESIGN` argument and `--set`.

use std::path::{Path, PathBuf};

use super::Failure;
use crate::design::library::{Library, user_home};
use crate::design::{Design, excerpt, file};

#[derive(clap::Args)]
pub struct DesignInput {
    /// A design file, or the name of a preset such as bta-17.75
    design: PathBuf,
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
            design
                .assign(path.trim(), value)
                .map_err(|error| Failure::bad_input(format!("--set {error}")))?;
        }
        design.check().map_err(|invalid| Failure::bad_input(format!("{}: {invalid}", name.display())))?;
        Ok(design)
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
        if let Some(preset) = name.to_str().and_then(|key| library.preset(key)) {
            return Ok((preset.clone(), None));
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
