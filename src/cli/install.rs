//! `bta-studio completions` and `bta-studio install-desktop`.

use std::io::Write;

use super::{Failure, command_line, write_file_name};
use crate::design::file::make_folder;
use crate::figure::ICON_SVG;
use crate::figure::export::write_export;

const DESKTOP_ENTRY: &str = include_str!("../../assets/bta-studio.desktop");

pub fn completions(shell: clap_complete::Shell, out: &mut impl Write) -> Result<(), Failure> {
    // The script goes to a buffer first, because the generator panics if it cannot write, as to a closed pipe.
    let mut script = Vec::new();
    clap_complete::generate(shell, &mut command_line(), "bta-studio", &mut script);
    Ok(out.write_all(&script)?)
}

pub fn desktop_entry(out: &mut impl Write) -> Result<(), Failure> {
    if cfg!(any(windows, target_os = "macos", not(feature = "gui"))) {
        return Err(Failure::other("a desktop entry needs Linux or BSD, and a build with the window"));
    }
    let data_folder =
        dirs::data_dir().ok_or_else(|| Failure::other("there is no home folder; set XDG_DATA_HOME"))?;
    let program = std::env::current_exe().ok().and_then(|path| path.into_os_string().into_string().ok());
    let program =
        program.ok_or_else(|| Failure::other("the program's own path is not known, or not Unicode"))?;

    // The entry gets the full path, because a desktop's PATH often lacks the folder that cargo installs to.
    let entry = DESKTOP_ENTRY.replace("Exec=bta-studio", &format!("Exec={}", quote_for_exec(&program)));
    let files = [
        ("icons/hicolor/scalable/apps", "bta-studio.svg", ICON_SVG),
        ("applications", "bta-studio.desktop", &entry),
    ];
    for (subfolder, name, text) in files {
        let folder = data_folder.join(subfolder);
        make_folder(&folder).map_err(Failure::other)?;
        let path = folder.join(name);
        write_export(&path, text.as_bytes())?;
        write_file_name(&path, false, out)?;
    }
    Ok(())
}

/// Quotes an argument of the key `Exec`. The specification escapes it once as an argument, and again as a string.
fn quote_for_exec(argument: &str) -> String {
    let mut as_argument = argument.replace('%', "%%");
    for special in ['\\', '"', '`', '$'] {
        as_argument = as_argument.replace(special, &format!("\\{special}"));
    }
    let as_string = as_argument.replace('\\', "\\\\").replace('\n', "\\n");
    format!("\"{as_string}\"")
}

#[cfg(test)]
mod tests {
    #[test]
    fn a_path_is_quoted_as_the_desktop_entry_specification_says() {
        assert_eq!(super::quote_for_exec(r"/my apps/5% $a\b"), r#""/my apps/5%% \\$a\\\\b""#);
    }
}
