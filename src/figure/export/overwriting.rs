//! Keeps an export from replacing a file of another kind.

use std::path::Path;

use super::preset_list::is_preset_list;
use crate::design::Design;
use crate::design::file::{self, kinds};
use crate::measure::hole_table::HoleTable;
use crate::measure::read::{ReadOptions, read_recording_bytes};
use crate::platform::{HAS_FILE_PATHS, is_file};

const DESIGN: &str = "a design";
const TABLE: &str = "a table";
/// The curves of a plot have more rows than this, and an inspection sheet has fewer.
const MAX_MEASURED_ROWS: usize = 100;

/// Says why a file with this extension must not replace what is at `path`. An empty file may be replaced.
///
/// `ron` stands for a design. `design` serves to recognise measured holes.
pub fn check_replaceable(path: &Path, extension: &str, design: &Design) -> Result<(), String> {
    // A download replaces nothing. A file that cannot be read is left to the attempt to write it.
    let existing = if HAS_FILE_PATHS && is_file(path) { file::read_start(path).ok() } else { None };
    let Some((start, size_bytes)) = existing.filter(|(start, _)| !start.trim_ascii().is_empty()) else {
        return Ok(());
    };
    let new_kind = match extension {
        "pdf" => kinds::PDF,
        "png" => kinds::PNG,
        "svg" => kinds::SVG,
        "dxf" => kinds::DXF,
        "stl" => kinds::STL,
        "zip" => kinds::ZIP,
        "csv" => TABLE,
        _ => DESIGN,
    };
    let old_kind =
        kinds::known_format(&start, size_bytes).unwrap_or_else(|| kind_of_text(path, &start, design));
    if old_kind == new_kind {
        return Ok(());
    }
    Err(format!(
        "{}: that would write over {old_kind}; choose another name, or delete the file first",
        path.display()
    ))
}

fn kind_of_text(path: &Path, start: &[u8], design: &Design) -> &'static str {
    let options = ReadOptions::default();
    if file::load(path, file::parse::<Design>).is_ok() {
        DESIGN
    } else if is_preset_list(start) {
        TABLE
    } else if HoleTable::parse(start, &options, design)
        .is_ok_and(|table| table.holes.len() < MAX_MEASURED_ROWS)
    {
        "a table of measured holes"
    } else if read_recording_bytes(start, &options)
        .recording
        .is_ok_and(|read| read.common_rate_hz().is_some())
    {
        "a recording"
    } else if path.extension().is_some_and(|extension| extension.eq_ignore_ascii_case("csv")) {
        TABLE
    } else {
        "a file of another kind"
    }
}
