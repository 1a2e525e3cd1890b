//! Tables of samples in lines of cells, from delimited text or from a workbook's sheet.
//!
//! The next thousand lines show the [`Layout`] of the table that comes first. Its rows are then streamed
//! until a line comes that is no row, and the search starts again. At the end, small tables beside a long
//! one are taken for settings, and the others give the channels.

mod body;
mod cells;
mod columns;
mod header;
mod heading;
mod layout;
mod lines;
mod rows;
mod settings;
mod time_cells;

pub use self::cells::{
    CELL_SEPARATOR, CellKind, is_summary_label, likely_decimal_mark, split_line, split_unit,
    without_decimal_mark,
};
pub use self::heading::Heading;
use self::layout::Layout;
pub use self::lines::{Line, Lookahead, join_quoted_lines};
use self::rows::Table;
use self::settings::Settings;
pub use self::time_cells::TimeCells;
use super::{Preview, ReadError, ReadOptions};
use crate::design::excerpt;
use crate::design::number::listed;
use crate::measure::Recording;

const MAX_TABLES: usize = 200;
/// A table with a time column of its own counts as a recording from this many rows on, however long the others are.
const MIN_TIMED_ROWS: usize = 50;

pub fn read(
    lines: &mut Lookahead<'_>,
    separator: char,
    options: &ReadOptions,
    preview: &mut Option<Preview>,
) -> Result<Recording, ReadError> {
    let mut settings = Settings::default();
    if let Some(header_row) = options.header_row.filter(|row| *row > 0) {
        *preview = Some(layout::bare_preview(lines.peek()?, separator));
        settings.take_in(&lines.take_before(header_row)?, separator, options.decimal_mark);
        if lines.peek()?.first().is_none_or(|line| line.number != header_row) {
            return Err(ReadError::Line(
                header_row,
                "it is empty, so it cannot be the header; choose another".to_owned(),
            ));
        }
    }
    let mut tables: Vec<Table> = Vec::new();
    let mut warnings = Vec::new();
    while let [first_line, ..] = lines.peek()? {
        let first_line = first_line.clone();
        if options.header_row.is_some() && !tables.is_empty() {
            warnings.push(format!("what follows the table, from line {} on, is left out", first_line.number));
            break;
        }
        let Some(layout) = Layout::find(lines.peek()?, separator, options, &mut settings) else {
            if preview.is_none() {
                *preview = Some(layout::bare_preview(lines.peek()?, separator));
            }
            let left_out = lines.skip(usize::MAX);
            // Only a footer may follow the last table. More text than can be seen at once may hide further rows.
            if tables.is_empty() || !lines.peek()?.is_empty() {
                return Err(tables.last().map_or(ReadError::NoRows, |_| interruption(&first_line)));
            }
            let [from, to] = [first_line.number, left_out.unwrap_or(first_line.number)];
            let place =
                if from == to { format!("line {from} holds") } else { format!("lines {from} to {to} hold") };
            warnings.push(format!("{place} no samples, and the table ends before: “{}”", shown(&first_line)));
            break;
        };
        if let Some(previous) = tables.last_mut().filter(|previous| previous.is_interrupted_by(&layout)) {
            *preview = Some(previous.layout.preview.clone());
            return Err(previous.error.take().unwrap_or_else(|| interruption(&first_line)));
        }
        if tables.len() == MAX_TABLES {
            let why =
                format!("the file has more than {MAX_TABLES} tables; export one, or give the header's row");
            return Err(ReadError::Line(first_line.number, why));
        }
        lines.skip(layout.first_row_index);
        let table = Table::read(layout, lines, options)?;
        let is_beyond_repair = table.is_abandoned();
        tables.push(table);
        if is_beyond_repair {
            break;
        }
    }
    choose(tables, warnings, options, preview)
}

fn shown(line: &Line) -> String {
    let cells: Vec<String> = line.text.split(CELL_SEPARATOR).map(cells::readable).collect();
    excerpt(cells.join(" ").trim())
}

fn interruption(line: &Line) -> ReadError {
    ReadError::Line(line.number, format!("“{}” is not a row of numbers; correct or remove it", shown(line)))
}

/// Joins the channels of the tables that are recordings, and notes the others.
fn choose(
    tables: Vec<Table>,
    mut closing_warnings: Vec<String>,
    options: &ReadOptions,
    preview: &mut Option<Preview>,
) -> Result<Recording, ReadError> {
    let longest = tables.iter().max_by_key(|table| table.row_count).ok_or(ReadError::NoRows)?;
    *preview = Some(longest.layout.preview.clone());
    let most_rows = longest.row_count;
    let has_signals = tables.iter().any(|table| !table.layout.is_spectrum && 2 * table.row_count > most_rows);
    let (recordings, others): (Vec<Table>, Vec<Table>) = tables.into_iter().partition(|table| {
        let is_long =
            2 * table.row_count > most_rows || (table.has_time() && table.row_count >= MIN_TIMED_ROWS);
        is_long && !(table.layout.is_spectrum && has_signals)
    });
    let first_lines = |tables: &[Table]| listed(tables.iter().take(8).map(|table| table.layout.first_line));
    let mut recording = Recording::new(Vec::new(), Vec::new());
    if recordings.len() > 1 {
        let note = format!(
            "the tables that start at lines {} each give their own channels",
            first_lines(&recordings)
        );
        recording.warnings.push(note);
    }
    match others.len() {
        0 => {}
        1 => recording
            .warnings
            .push(format!("the table that starts at line {} is left out", first_lines(&others))),
        _ => recording
            .warnings
            .push(format!("the tables that start at lines {} are left out", first_lines(&others))),
    }
    for table in recordings {
        let table_preview = table.layout.preview.clone();
        let channels = table.into_channels(options, &mut recording.warnings);
        recording.channels.extend(channels.inspect_err(|_| *preview = Some(table_preview))?);
    }
    recording.warnings.append(&mut closing_warnings);
    recording.warnings.dedup();
    Ok(recording)
}
