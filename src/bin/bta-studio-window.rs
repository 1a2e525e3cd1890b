//! Starts `bta-studio` from the desktop, with no console window behind it.
//!
//! On Windows a program either has a console or can never print to one, and the commands must print.
//! So this launcher is a second program, without a console. It starts `bta-studio`,
//! and shows any failure in a message box.

#![windows_subsystem = "windows"]

use std::process::{Command, ExitCode, Stdio};

/// A long error is cut to its last lines, which usually name the cause.
const MAX_MESSAGE_LINES: usize = 20;

fn main() -> ExitCode {
    let Err(message) = run_studio() else { return ExitCode::SUCCESS };
    eprintln!("{message}");
    rfd::MessageDialog::new()
        .set_level(rfd::MessageLevel::Error)
        .set_title("BTA Studio")
        .set_description(message)
        .show();
    ExitCode::FAILURE
}

fn run_studio() -> Result<(), String> {
    let launcher =
        std::env::current_exe().map_err(|error| format!("BTA Studio cannot find its own folder: {error}"))?;
    let program = launcher.with_file_name(format!("bta-studio{}", std::env::consts::EXE_SUFFIX));
    let mut command = Command::new(&program);
    command.args(std::env::args_os().skip(1)).env("BTA_STUDIO_NO_MESSAGE_BOX", "1").stdin(Stdio::null());
    #[cfg(windows)]
    {
        const CREATE_NO_WINDOW: u32 = 0x0800_0000;
        std::os::windows::process::CommandExt::creation_flags(&mut command, CREATE_NO_WINDOW);
    }

    let output = command.output().map_err(|error| {
        format!("{} cannot be started: {error}. Keep the two programs in one folder.", program.display())
    })?;
    if output.status.success() {
        return Ok(());
    }

    let errors = String::from_utf8_lossy(&output.stderr);
    let lines: Vec<&str> = errors.lines().collect();
    let last_lines = lines[lines.len().saturating_sub(MAX_MESSAGE_LINES)..].join("\n");
    Err(format!("BTA Studio stopped.\n\n{}", last_lines.trim_start_matches("error: ")))
}
