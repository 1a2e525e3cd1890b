//! The arguments that most commands share: `DESIGN`, `--set`, `--units` and `--json`.

use std::path::{Path, PathBuf};

use clap::builder::{PossibleValuesParser, TypedValueParser};

use super::{Failure, print_message, print_notes};
use crate::analysis::Analysis;
use crate::design::library::{BUILT_IN_PREFIX, Library, LibraryEntry, find_entry};
use crate::design::number::NumberError;
use crate::design::{Design, MachineCard, Target, Units, excerpt, file, quantity};
use crate::figure::export::check_replaceable;
use crate::learn::lesson::Lesson;
use crate::link::{Link, LinkError, looks_like_link};
use crate::platform::{is_same_file, user_home};

#[derive(clap::Args)]
pub struct DesignInput {
    /// A design file, the name of a preset such as bta-17.75, or a link in quotes
    pub design: PathBuf,
    #[command(flatten)]
    changes: Changes,
}

/// The arguments of a command that prints results for one design.
#[derive(clap::Args)]
pub struct DesignQuery {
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

impl DesignQuery {
    pub fn units(&self) -> Units {
        self.units.printed(self.json)
    }

    /// Loads and checks the design, and returns its analysis in the units that are printed.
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
    /// Loads the design, applies `--set`, and checks the result.
    pub fn load(&self) -> Result<Design, Failure> {
        let (design, _) = find_design(&self.design)?;
        self.changes.applied_to(design, &self.design)
    }
}

impl Changes {
    /// The design is checked only after the last change, so that a change can also repair an invalid file.
    pub fn applied_to(&self, mut design: Design, name: &Path) -> Result<Design, Failure> {
        let sets_rests =
            self.assignments.iter().any(|assignment| assignment.trim().starts_with("machine.rests"));
        for assignment in &self.assignments {
            let before = design.clone();
            apply_assignment(&mut design, assignment)
                .map_err(|reason| Failure::bad_input(format!("--set {reason}")))?;
            design.follow_edit(&before);
            if !sets_rests {
                design.move_rests_with_tube(&before);
            }
        }
        design.check().map_err(|invalid| Failure::bad_file(name, invalid))?;
        Ok(design)
    }
}

/// Applies one `PATH=VALUE`.
fn apply_assignment(design: &mut Design, assignment: &str) -> Result<(), String> {
    let Some((path, value)) = assignment.split_once('=') else {
        return Err(format!("{}: write PATH=VALUE, as in process.depth_mm=500", excerpt(assignment)));
    };
    let path = path.trim();
    if path == "material" {
        // `Design::assign` knows only the built-in materials, and not those of the user.
        let library = Library::open(user_home().as_deref());
        warn_if_built_in_is_shadowed(&library.materials, value);
        let found = library.find_material(value).map_err(|reason| format!("material: {reason}"))?;
        print_notes(found.group_note());
        design.use_material(found);
    } else if path == "machine" {
        find_machine(&open_library(), value).map_err(|reason| format!("machine: {reason}"))?.apply_to(design);
    } else {
        design.assign(path, value).map_err(|error| error.to_string())?;
        print_notes(Target::shaft_fit_note(value).filter(|_| path == "target"));
    }
    Ok(())
}

/// The machine of a machine file or a design file, or else the one of that name in the library.
pub fn find_machine(library: &Library, name: &str) -> Result<MachineCard, String> {
    let path = Path::new(name);
    if !path.is_file() {
        return library.find_machine(name).cloned();
    }
    match Design::load(path) {
        Ok(design) => Ok(MachineCard::of(&design, &design.machine.name)),
        Err(_) => file::load(path, MachineCard::from_ron).map_err(|error| error.to_string()),
    }
}

/// Reads the value of a flag that is a length.
pub fn parse_length_mm(text: &str) -> Result<f64, NumberError> {
    quantity::parse(text, "mm")
}

/// Reads the value of a flag that names one of `options` by its key.
pub fn one_of<T: Copy + Send + Sync + 'static, const N: usize>(
    options: [T; N],
    key_of: fn(T) -> &'static str,
) -> impl TypedValueParser<Value = T> {
    let named = move |key: String| options.into_iter().find(|option| key_of(*option) == key).ok_or("unknown");
    PossibleValuesParser::new(options.map(key_of)).try_map(named)
}

/// Opens the library, and says which of the user's files could not be read.
pub fn open_library() -> Library {
    let library = Library::open(user_home().as_deref());
    for reason in &library.skipped {
        print_message(&format!("skipped {reason}"));
    }
    library
}

/// Prints a note if `name` is both a built-in entry and one of the user's, which is then the one that is used.
pub fn warn_if_built_in_is_shadowed<T>(entries: &[LibraryEntry<T>], name: &str) {
    let has_entry = |is_user_defined: bool| {
        entries.iter().any(|entry| entry.key == name && entry.is_user_defined == is_user_defined)
    };
    if has_entry(true) && has_entry(false) {
        print_message(&format!(
            "note: {name} is your own; for the built-in one, write {BUILT_IN_PREFIX}{name}"
        ));
    }
}

/// Fails if `out` is one of `inputs`. Those hold another kind of data, which writing `out` would destroy.
pub fn check_not_an_input<'a>(
    out: &Path,
    inputs: impl IntoIterator<Item = &'a PathBuf>,
) -> Result<(), Failure> {
    let Some(input) = inputs.into_iter().find(|input| is_same_file(out, input)) else { return Ok(()) };
    let cause = format!("that would write over the input {}; choose another name", input.display());
    Err(Failure::bad_out(out, cause))
}

/// Fails if `out` exists and holds another kind of data than a file of this extension does.
pub fn check_same_kind(out: &Path, extension: &str, design: &Design) -> Result<(), Failure> {
    check_replaceable(out, extension, design).map_err(|reason| Failure::bad_input(format!("--out {reason}")))
}

/// Loads and checks the design file or preset of that name, without applying `--set`.
pub fn load_named(name: &Path) -> Result<Design, Failure> {
    let (design, _) = find_design(name)?;
    design.check().map_err(|invalid| Failure::bad_file(name, invalid))?;
    Ok(design)
}

/// The link that `name` is, with its lesson, if it is one and no file has that name.
pub fn as_link(name: &Path) -> Option<Result<(Link, Option<Lesson>), Failure>> {
    let text = name.to_str().filter(|text| looks_like_link(text) && !name.exists())?;
    let refuse = |error: LinkError| Failure::bad_input(format!("{}: {error}", excerpt(text)));
    Some(Link::parse_with_lesson(text).map_err(refuse))
}

/// The design of that name, not yet checked, and its path if it is a file. A file comes before a preset.
pub fn find_design(name: &Path) -> Result<(Design, Option<PathBuf>), Failure> {
    if let Some((link, _)) = as_link(name).transpose()? {
        return Ok((link.design, None));
    }
    if !name.exists() || name.is_dir() {
        let library = Library::open(user_home().as_deref());
        if let Some(preset) = name.to_str().and_then(|name| find_entry(&library.presets, name)) {
            warn_if_built_in_is_shadowed(&library.presets, &name.to_string_lossy());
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
