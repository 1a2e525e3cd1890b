//! The command line.

mod chatter;
mod contact;
mod diagnose;
mod eval;
mod examples;
mod export;
mod family;
mod grade;
mod input;
mod install;
mod lesson;
mod link;
mod lobes;
mod measure;
mod monitor;
mod new;
mod optimize;
mod parameters;
mod plot;
mod presets;
mod progress;
mod reading;
mod roundness;
mod spiralling;
mod straightness;
mod sweep;
mod validate;

use std::fmt::Display;
use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::process::ExitCode;

use clap::{CommandFactory, FromArgMatches, Parser, Subcommand};

use crate::analysis::EvaluateError;
use crate::analysis::alerts::Alert;
use crate::design::library::{BUILT_IN_PREFIX, Library, find_entry};
use crate::design::{excerpt, nearest};
use crate::link::looks_like_link;
use crate::model::Missing;
use crate::platform::user_home;

#[derive(Parser)]
#[command(name = "bta-studio", version, args_conflicts_with_subcommands = true)]
#[command(about = "A design studio for BTA deep-hole drills. Without a command, it opens the window.")]
struct Arguments {
    /// A design file, the name of a preset, or a link, to open in the window
    design: Option<PathBuf>,
    #[command(flatten)]
    changes: input::Changes,
    #[command(subcommand)]
    command: Option<Command>,
}

#[derive(Subcommand)]
enum Command {
    /// Make a first design from the hole: its diameter, length, material and tolerance
    New(new::Arguments),
    /// Scale a design to a range of diameters, and write each member's preset, DXF and sheet, and a tool list
    Family(family::Arguments),
    /// Forces, pad loads, hole size, frequencies and alerts of one design
    Eval(input::DesignQuery),
    /// The results over a range of one or two parameters, as CSV
    Sweep(sweep::Arguments),
    /// How fast 2 to 13 lobes grow or die out
    Lobes(input::DesignQuery),
    /// Where lobes meet a bending mode of the tube, how much they gain, and a speed plan that avoids those depths
    Spiralling(input::DesignQuery),
    /// How far the hole's centre drifts from the axis, and what steers it
    Straightness(input::DesignQuery),
    /// The tones of chatter, the swing of torque if it starts, and the best place for a damper
    Chatter(input::DesignQuery),
    /// Where each pad carries its load: the area, mean pressure and length of the patch
    Contact(input::DesignQuery),
    /// Find the best pad angles, or other values, and write that design
    #[command(alias = "optimise")]
    Optimize(optimize::Arguments),
    /// Write a plot as SVG, PNG or CSV
    Plot(plot::PlotArguments),
    /// Write the design sheet as a PDF
    Report(plot::ReportArguments),
    /// Write the head for CAD, as DXF or STL in millimetres
    Export(export::Arguments),
    /// Print the fragment of a link that opens this design in the browser version
    Link(link::Arguments),
    /// From lobes, a tone, a run-off, a size or a worn pad to its causes and their cures
    Diagnose(diagnose::Arguments),
    /// The least-squares circle, the roundness and the lobes of a measured trace
    Roundness(roundness::TraceArguments),
    /// Watch a recording for chatter and spiralling, and name its tones; - reads standard input as it comes
    Monitor(monitor::Arguments),
    /// List the channels of a recording
    Inspect(measure::InspectArguments),
    /// Fit the cutting law and pad friction to thrust and torque as the head enters
    FitEntrance(measure::EntranceArguments),
    /// Fit the stiffness of seal and damper to the tube's vibration along a hole
    FitVibration(measure::VibrationArguments),
    /// Fit the burnish factor to measured diameters
    FitHoles(measure::HolesArguments),
    /// Fit the starting form error and the pads' bearing width to roundness traces
    FitRoundness(roundness::FitTracesArguments),
    /// Fit the force factor to one steady torque, power or thrust from the machine's display
    FitLoad(measure::LoadArguments),
    /// Compare the model with published results and with other programs
    Validate(validate::Arguments),
    /// Check a lesson, and print its text with the model's numbers
    Lesson(lesson::Arguments),
    /// Mark the links that a class has handed in, as CSV
    Grade(grade::Arguments),
    /// List the presets, materials, tubes and machines, or write the presets as CSV
    Presets(presets::Arguments),
    /// List a design's parameters: path, value and where the value comes from
    Parameters(input::DesignQuery),
    /// Print the script that makes a shell complete these commands
    Completions {
        /// The shell
        shell: clap_complete::Shell,
    },
    /// Add BTA Studio to your desktop's menu of applications (Linux and BSD)
    InstallDesktop,
}

/// Why a command failed.
#[derive(Debug, thiserror::Error)]
enum Failure {
    #[error("{0}")]
    BadInput(String),
    #[error("cannot write the output: {0}")]
    Output(#[from] io::Error),
    #[error("the work was cancelled")]
    Cancelled,
    #[error("{0}")]
    Other(String),
}

impl Failure {
    fn bad_input(cause: impl Display) -> Self {
        Self::BadInput(cause.to_string())
    }

    /// Bad input, with the name of the file that it is in.
    fn bad_file(path: &Path, cause: impl Display) -> Self {
        let name = path.to_string_lossy();
        // A link is thousands of letters long.
        let name = if looks_like_link(&name) { excerpt(&name) } else { name.into_owned() };
        Self::BadInput(format!("{name}: {cause}"))
    }

    /// Bad input, in the name that `--out` gives.
    fn bad_out(path: &Path, cause: impl Display) -> Self {
        Self::BadInput(format!("--out {}: {cause}", path.display()))
    }

    fn other(cause: impl Display) -> Self {
        Self::Other(cause.to_string())
    }

    fn exit_code(&self) -> ExitCode {
        match self {
            Self::BadInput(_) => ExitCode::from(2),
            _ => ExitCode::from(1),
        }
    }
}

impl From<EvaluateError> for Failure {
    fn from(error: EvaluateError) -> Self {
        match error {
            EvaluateError::Invalid(_) => Self::bad_input(error),
            EvaluateError::TubeUnsolved => Self::other(error),
        }
    }
}

impl From<Missing> for Failure {
    fn from(reason: Missing) -> Self {
        match reason {
            Missing::TubeUnsolved => EvaluateError::TubeUnsolved.into(),
            Missing::Cancelled => Self::Cancelled,
            _ => Self::Other(format!("there is no result: {reason}")),
        }
    }
}

fn command_line() -> clap::Command {
    examples::add_to_help(Arguments::command())
}

/// The first word may be a command or a design, so clap takes a mistyped command for a design.
fn mistyped_command(word: &str) -> Option<String> {
    let command_line = Arguments::command();
    let is_plain_word =
        word.starts_with(char::is_alphabetic) && word.chars().all(|c| c.is_alphabetic() || "-_".contains(c));
    if !is_plain_word
        || word == "help"
        || command_line.find_subcommand(word).is_some()
        || Path::new(word).is_file()
    {
        return None;
    }
    let library = Library::open(user_home().as_deref());
    let commands = command_line.get_subcommands().map(clap::Command::get_name);
    let guess = nearest(word, commands.chain(library.presets.iter().map(|entry| entry.key.as_str())))?;
    let is_preset = find_entry(&library.presets, word).is_some();
    (!is_preset && command_line.find_subcommand(guess).is_some()).then(|| {
        format!("there is no command “{}”; did you mean {guess}? See bta-studio --help", excerpt(word))
    })
}

/// Runs the program on the process's arguments.
pub fn main() -> ExitCode {
    if let Some(message) = std::env::args_os().nth(1).and_then(|word| mistyped_command(word.to_str()?)) {
        print_message(&format!("error: {message}"));
        return Failure::BadInput(message).exit_code();
    }
    let arguments =
        Arguments::from_arg_matches(&command_line().get_matches()).unwrap_or_else(|error| error.exit());
    let mut out = io::BufWriter::new(io::stdout());
    match run_command(&arguments, &mut out).and_then(|()| Ok(out.flush()?)) {
        Ok(()) => ExitCode::SUCCESS,
        // A program such as `head` closes the pipe once it has read enough. That is not an error.
        Err(Failure::Output(error)) if error.kind() == io::ErrorKind::BrokenPipe => ExitCode::SUCCESS,
        Err(failure) => {
            print_message(&format!("error: {failure}"));
            failure.exit_code()
        }
    }
}

fn run_command(arguments: &Arguments, out: &mut impl Write) -> Result<(), Failure> {
    match &arguments.command {
        Some(Command::New(arguments)) => new::run(arguments, out),
        Some(Command::Family(arguments)) => family::run(arguments, out),
        Some(Command::Eval(arguments)) => eval::run(arguments, out),
        Some(Command::Sweep(arguments)) => sweep::run(arguments, out),
        Some(Command::Lobes(arguments)) => lobes::run(arguments, out),
        Some(Command::Spiralling(arguments)) => spiralling::run(arguments, out),
        Some(Command::Straightness(arguments)) => straightness::run(arguments, out),
        Some(Command::Chatter(arguments)) => chatter::run(arguments, out),
        Some(Command::Contact(arguments)) => contact::run(arguments, out),
        Some(Command::Optimize(arguments)) => optimize::run(arguments, out),
        Some(Command::Plot(arguments)) => plot::plot(arguments, out),
        Some(Command::Report(arguments)) => plot::report(arguments, out),
        Some(Command::Export(arguments)) => export::run(arguments, out),
        Some(Command::Link(arguments)) => link::run(arguments, out),
        Some(Command::Diagnose(arguments)) => diagnose::run(arguments, out),
        Some(Command::Roundness(arguments)) => roundness::run(arguments, out),
        Some(Command::Monitor(arguments)) => monitor::run(arguments, out),
        Some(Command::FitRoundness(arguments)) => roundness::fit(arguments, out),
        Some(Command::Inspect(arguments)) => measure::inspect(arguments, out),
        Some(Command::FitEntrance(arguments)) => measure::entrance(arguments, out),
        Some(Command::FitVibration(arguments)) => measure::vibration(arguments, out),
        Some(Command::FitHoles(arguments)) => measure::holes(arguments, out),
        Some(Command::FitLoad(arguments)) => measure::load(arguments, out),
        Some(Command::Validate(arguments)) => validate::run(arguments, out),
        Some(Command::Lesson(arguments)) => lesson::run(arguments, out),
        Some(Command::Grade(arguments)) => grade::run(arguments, out),
        Some(Command::Presets(arguments)) => presets::run(arguments, out),
        Some(Command::Parameters(arguments)) => parameters::run(arguments, out),
        Some(Command::Completions { shell }) => install::completions(*shell, out),
        Some(Command::InstallDesktop) => install::desktop_entry(out),
        None => open_window(arguments),
    }
}

/// Prints a line on standard error. Unlike `eprintln!`, it does not panic if standard error is closed.
fn print_message(message: &str) {
    _ = writeln!(io::stderr(), "{message}");
}

/// Prints each note on standard error.
fn print_notes(notes: impl IntoIterator<Item = impl Display>) {
    for note in notes {
        print_message(&format!("note: {note}"));
    }
}

fn write_json(value: &impl serde::Serialize, out: &mut impl Write) -> Result<(), Failure> {
    serde_json::to_writer_pretty(&mut *out, value).map_err(io::Error::from)?;
    Ok(writeln!(out)?)
}

/// Reports that `file` was written.
fn write_file_name(file: &Path, as_json: bool, out: &mut impl Write) -> Result<(), Failure> {
    let name = file.display().to_string();
    if as_json {
        return write_json(&serde_json::json!({ "file": name }), out);
    }
    Ok(writeln!(out, "Written to {name}")?)
}

fn write_alerts(alerts: &[Alert], out: &mut impl Write) -> Result<(), Failure> {
    for Alert { severity, code, parameter, message, .. } in alerts {
        writeln!(out, "\n{} [{code}] {parameter}\n  {message}", severity.word())?;
    }
    Ok(())
}

fn open_window(arguments: &Arguments) -> Result<(), Failure> {
    let name = arguments.design.clone().unwrap_or_else(|| format!("{BUILT_IN_PREFIX}bta-17.75").into());
    let (opened, path) = input::find_design(&name)?;
    let edited = arguments.changes.applied_to(opened.clone(), &name)?;
    let link = input::as_link(&name).transpose()?.map(|(link, _)| link);

    #[cfg(feature = "gui")]
    let outcome = crate::app::launch::run(opened, edited, path.as_deref(), link);
    #[cfg(not(feature = "gui"))]
    let outcome = {
        drop((edited, path, link));
        Err("this build has no window".to_owned())
    };
    outcome.map_err(|cause| {
        Failure::Other(format!(
            "cannot open the window: {cause}\nThe commands need no display: see bta-studio --help"
        ))
    })
}
