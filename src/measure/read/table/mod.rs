//! Tables of samples in lines of cells, from delimited text or from a workbook's sheet.
//!
//! The next thousand lines show the [`Layout`] of the table that comes first. Its rows are then streamed up
//! to the first line that is not a row, and the search starts again. At the end, small tables beside a long
//! one are taken for settings, and the others give the channels.

mod body;
mod cells;
mod channels;
mod clock;
mod columns;
mod cut_rows;
mod header;
mod heading;
mod layout;
mod lines;
mod live_rows;
mod preview;
mod rows;
mod settings;
mod split_decimals;
mod time_cells;
mod time_columns;

pub use self::cells::{
    CELL_SEPARATOR, CellKind, is_number, is_summary_label, likely_decimal_mark, parse_number, split_line,
    split_unit, without_decimal_mark,
};
pub use self::heading::Heading;
use self::layout::Layout;
pub use self::lines::{Line, Lookahead, join_quoted_lines};
pub use self::live_rows::LiveRows;
use self::preview::preview_without_table;
use self::rows::Table;
pub use self::rows::{missing_number, not_a_number};
use self::settings::Settings;
pub use self::time_cells::TimeCells;
use super::{Preview, ReadError, ReadOptions};
use crate::design::number::join_with_and;
use crate::measure::Recording;

const MAX_TABLES: usize = 200;
/// A table with a time column of its own counts as a recording from this many rows on, however long the
/// others are.
const MIN_TIMED_ROWS: usize = 50;
/// A warning lists the first lines of no more than this many tables.
const MAX_TABLES_LISTED: usize = 8;

/// Reads the tables in `lines` as one recording. `preview` is set even if they are refused.
pub fn read(
    lines: &mut Lookahead<'_>,
    separator: char,
    options: &ReadOptions,
    preview: &mut Option<Preview>,
) -> Result<Recording, ReadError> {
    let mut settings = Settings::default();
    if let Some(header_row) = options.header_row.filter(|row| *row > 0) {
        *preview = Some(preview_without_table(lines.peek()?, separator));
        settings.scan(&lines.take_before(header_row)?, separator, options.decimal_mark);
        if lines.peek()?.first().is_none_or(|line| line.number != header_row) {
            let message = "it is empty, so it cannot be the header; choose another";
            return Err(ReadError::Line(header_row, message.to_owned()));
        }
    }

    let mut tables: Vec<Table> = Vec::new();
    let mut footer_warning = None;
    while let [first_line, ..] = lines.peek()? {
        let first_line = first_line.clone();
        if options.header_row.is_some() && !tables.is_empty() {
            footer_warning =
                Some(format!("what follows the table, from line {} on, is left out", first_line.number));
            break;
        }

        let Some(layout) = Layout::find(lines.peek()?, separator, options, &mut settings) else {
            if preview.is_none() {
                *preview = Some(preview_without_table(lines.peek()?, separator));
            }
            if tables.is_empty() {
                return Err(ReadError::NoRows);
            }
            footer_warning = Some(skip_footer(lines, &first_line)?);
            break;
        };
        if let Some(previous) = tables.last_mut()
            && previous.is_continued_by(&layout)
        {
            *preview = Some(previous.layout.preview.clone());
            return Err(previous.error.take().unwrap_or_else(|| not_a_row(&first_line)));
        }
        if tables.len() == MAX_TABLES {
            let message =
                format!("the file has more than {MAX_TABLES} tables; export one, or give the header's row");
            return Err(ReadError::Line(first_line.number, message));
        }

        let table = Table::read(layout, lines, options)?;
        let is_abandoned = table.is_abandoned();
        tables.push(table);
        if is_abandoned {
            break;
        }
    }

    let mut recording = join_tables(tables, options, preview)?;
    recording.warnings.extend(footer_warning);
    recording.warnings.dedup();
    Ok(recording)
}

/// Skips the text after the last table, and returns a warning about it.
fn skip_footer(lines: &mut Lookahead<'_>, first_line: &Line) -> Result<String, ReadError> {
    let first = first_line.number;
    let last = lines.skip(usize::MAX).unwrap_or(first);
    // Text that runs on past the lookahead may hide further rows, so it is not taken for a footer.
    if !lines.peek()?.is_empty() {
        return Err(not_a_row(first_line));
    }
    let subject =
        if first == last { format!("line {first} holds") } else { format!("lines {first} to {last} hold") };
    Ok(format!("{subject} no samples, and the table ends before: “{}”", first_line.excerpt()))
}

fn not_a_row(line: &Line) -> ReadError {
    ReadError::Line(
        line.number,
        format!("“{}” is not a row of numbers; correct or remove it", line.excerpt()),
    )
}

/// Joins the channels of the tables that are recordings, and warns of the others.
fn join_tables(
    tables: Vec<Table>,
    options: &ReadOptions,
    preview: &mut Option<Preview>,
) -> Result<Recording, ReadError> {
    let longest = tables.iter().max_by_key(|table| table.row_count).ok_or(ReadError::NoRows)?;
    *preview = Some(longest.layout.preview.clone());

    let max_row_count = longest.row_count;
    let is_long = |table: &Table| 2 * table.row_count > max_row_count;
    let has_signals = tables.iter().any(|table| !table.layout.is_spectrum && is_long(table));
    let (recordings, left_out): (Vec<Table>, Vec<Table>) = tables.into_iter().partition(|table| {
        let has_enough_rows = is_long(table) || (table.has_time() && table.row_count >= MIN_TIMED_ROWS);
        has_enough_rows && !(table.layout.is_spectrum && has_signals)
    });

    let mut warnings = Vec::new();
    if recordings.len() > 1 {
        let lines = list_first_lines(&recordings);
        warnings.push(format!("the tables that start at lines {lines} each give their own channels"));
    }
    match left_out.len() {
        0 => {}
        1 => warnings
            .push(format!("the table that starts at line {} is left out", list_first_lines(&left_out))),
        _ => warnings
            .push(format!("the tables that start at lines {} are left out", list_first_lines(&left_out))),
    }

    let mut recording = Recording::new(Vec::new(), warnings);
    for table in recordings {
        let table_preview = table.layout.preview.clone();
        match table.into_channels(options, &mut recording.warnings) {
            Ok(channels) => recording.channels.extend(channels),
            Err(error) => {
                *preview = Some(table_preview);
                return Err(error);
            }
        }
    }
    Ok(recording)
}

fn list_first_lines(tables: &[Table]) -> String {
    join_with_and(tables.iter().take(MAX_TABLES_LISTED).map(|table| table.layout.first_line))
}
