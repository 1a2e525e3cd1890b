//! `bta-studio completions` and `bta-studio install-desktop`.

use std::io::Write;
use std::path::Path;

use super::{Failure, command_line, tell_written};
use crate::design::file::{FileError, make_folder, write_atomically};
use crate::figure::ICON_SVG;

const DESKTOP_ENTRY: &str = include_str!("../../assets/bta-studio.desktop");

pub fn completions(shell: clap_complete::Shell, out: &mut impl Write) -> Result<(), Failure> {
    // The generator panics if it cannot write, as on a closed pipe.
    let mut script = Vec::new();
    clap_complete::generate(shell, &mut command_line(), "bta-studio", &mut script);
    Ok(out.write_all(&script)?)
}

pub fn desktop_entry(out: &mut impl Write) -> Result<(), Failure> {
    let refuse = |why: &str| Failure::Other(why.to_owned());
    if cfg!(any(windows, target_os = "macos", not(feature = "gui"))) {
        return Err(refuse("a desktop entry needs Linux or BSD, and a build with the window"));
    }
    let data = dirs::data_dir().ok_or_else(|| refuse("there is no home folder; set XDG_DATA_HOME"))?;
    let program = std::env::current_exe().ok().and_then(|path| path.into_os_string().into_string().ok());
    let program = program.ok_or_else(|| refuse("the program's own path is not known, or not Unicode"))?;
    // A desktop's PATH often lacks the folder that cargo installs to.
    let entry = DESKTOP_ENTRY.replace("Exec=bta-studio", &format!("Exec={}", quoted(&program)));
    for (folder, name, text) in [
        ("icons/hicolor/scalable/apps", "bta-studio.svg", ICON_SVG),
        ("applications", "bta-studio.desktop", &entry),
    ] {
        let folder = data.join(folder);
        write(&folder, name, text).map_err(|error| Failure::Other(error.to_string()))?;
        tell_written(&folder.join(name), false, out)?;
    }
    Ok(())
}

fn write(folder: &Path, name: &str, text: &str) -> Result<(), FileError> {
    make_folder(folder)?;
    let path = folder.join(name);
    write_atomically(&path, text.as_bytes()).map_err(|source| FileError::Write { path, source })
}

/// An argument of `Exec`, which is escaped once as an argument and once more as a string.
fn quoted(argument: &str) -> String {
    let escape = |text: String, special: char| text.replace(special, &format!("\\{special}"));
    let once = ['\\', '"', '`', '$'].into_iter().fold(argument.replace('%', "%%"), escape);
    format!("\"{}\"", escape(once, '\\').replace('\n', "\\n"))
}

#[cfg(test)]
mod tests {
    #[test]
    fn a_path_is_quoted_as_the_desktop_entry_specification_says() {
        assert_eq!(super::quoted(r"/my apps/5% $a\b"), r#""/my apps/5%% \\$a\\\\b""#);
    }
}
