//! A small table as cells of text, for a reader that knows which columns to look for.

use std::io::Read;
use std::path::Path;

use super::format::{Format, START_BYTES};
use super::sheet_markup::SheetMarkup;
use super::source::ProgressFile;
use super::table::{CELL_SEPARATOR, Line, join_quoted_lines, split_line};
use super::text::{TextLines, stated_separator};
use super::workbook::Workbook;
use super::{ReadError, ReadOptions, Separator};
use crate::study::CancelToken;

/// The size limit of a file, and of a workbook once it is unpacked.
/// It leaves room for a report with pictures.
const MAX_TABLE_BYTES: u64 = 20_000_000;
/// The separators that text is tried with, the likeliest first.
const SEPARATORS: [char; 5] = ['\t', ';', '|', ',', ' '];

/// One way to read a file: a sheet of a workbook, or a text as split by one separator.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Grid {
    pub sheet: Option<String>,
    pub separator: Option<Separator>,
    pub rows: Vec<GridRow>,
    /// The numbers of the lines that are left out because the sheet hides them.
    pub hidden_lines: Vec<usize>,
    /// Whether cells are left out because the sheet hides their columns.
    pub has_hidden_columns: bool,
    /// The name of a cell whose formula has no stored value.
    pub formula_without_value: Option<String>,
}

#[derive(Clone, Debug, PartialEq)]
pub struct GridRow {
    /// The line's number, from 1.
    pub line: usize,
    pub cells: Vec<String>,
}

/// The ways to read a file of up to `max_lines` lines, the likeliest first.
pub fn read_grids(path: &Path, options: &ReadOptions, max_lines: usize) -> Result<Vec<Grid>, ReadError> {
    let mut bytes = Vec::new();
    ProgressFile::open(path, MAX_TABLE_BYTES, &CancelToken::default(), &|_| {})?.read_to_end(&mut bytes)?;
    parse_grids(&bytes, options, max_lines)
}

/// Like [`read_grids`], for bytes in memory.
pub fn parse_grids(bytes: &[u8], options: &ReadOptions, max_lines: usize) -> Result<Vec<Grid>, ReadError> {
    let start = &bytes[..bytes.len().min(START_BYTES as usize)];
    match Format::detect(start)? {
        Format::Text => text_grids(TextLines::new(bytes, start), options, max_lines),
        Format::Workbook => workbook_grids(bytes, options, max_lines),
        _ => Err(ReadError::DataError("it is a recording; a table must be text or a workbook".to_owned())),
    }
}

/// Like [`read_grids`], for pasted text. It needs none of the code for workbooks, which a browser's page lacks.
pub fn parse_text_grids(text: &str, max_lines: usize) -> Result<Vec<Grid>, ReadError> {
    text_grids(TextLines::new(text.as_bytes(), text.as_bytes()), &ReadOptions::default(), max_lines)
}

/// Makes a grid for each separator that the text may have.
fn text_grids(
    lines: TextLines<&[u8]>,
    options: &ReadOptions,
    max_lines: usize,
) -> Result<Vec<Grid>, ReadError> {
    let lines = collect_lines(lines, max_lines)?.ok_or_else(|| too_long(max_lines))?;
    let lines = join_quoted_lines(lines);
    match options.separator.map(Separator::character).or_else(|| stated_separator(&lines)) {
        Some(separator) => Ok(vec![Grid::new(&lines, separator, None)]),
        None => Ok(SEPARATORS.into_iter().map(|separator| Grid::new(&lines, separator, None)).collect()),
    }
}

/// Makes a grid for each sheet that is short enough.
fn workbook_grids(bytes: &[u8], options: &ReadOptions, max_lines: usize) -> Result<Vec<Grid>, ReadError> {
    let mut workbook = Workbook::open(bytes, MAX_TABLE_BYTES)?;

    let mut grids = Vec::new();
    for sheet in workbook.chosen_sheets(options)? {
        // A long sheet is skipped, since it may be a recording that is kept beside the table.
        if let Some(lines) = workbook.with_lines(&sheet, |lines, _| collect_lines(lines, max_lines))? {
            let markup = SheetMarkup::read(bytes, &sheet).unwrap_or_default();
            grids.push(Grid::new(&lines, CELL_SEPARATOR, Some(sheet)).without_hidden(markup));
        }
    }
    if grids.is_empty() { Err(too_long(max_lines)) } else { Ok(grids) }
}

/// Returns `None` if there are more than `max_lines`.
fn collect_lines(
    lines: impl Iterator<Item = Result<Line, ReadError>>,
    max_lines: usize,
) -> Result<Option<Vec<Line>>, ReadError> {
    let lines: Vec<Line> = lines.take(max_lines + 1).collect::<Result<_, _>>()?;
    Ok((lines.len() <= max_lines).then_some(lines))
}

fn too_long(max_lines: usize) -> ReadError {
    ReadError::DataError(format!(
        "it has more than {max_lines} rows, too many for a table of measurements; check that it is not a recording"
    ))
}

impl Grid {
    fn new(lines: &[Line], separator: char, sheet: Option<String>) -> Self {
        let row = |line: &Line| GridRow {
            line: line.number,
            cells: split_line(&line.text, separator).into_iter().map(String::from).collect(),
        };
        Self {
            sheet,
            separator: Separator::from_character(separator),
            rows: lines.iter().map(row).collect(),
            ..Self::default()
        }
    }

    /// Leaves out what the sheet hides, since whoever looks at it does not count that among the measurements.
    fn without_hidden(mut self, mut markup: SheetMarkup) -> Self {
        markup.hidden_rows.sort_unstable();
        let hidden_rows = self.rows.extract_if(.., |row| markup.hidden_rows.binary_search(&row.line).is_ok());
        self.hidden_lines = hidden_rows.map(|row| row.line).collect();

        let width = self.rows.iter().map(|row| row.cells.len()).max().unwrap_or(0);
        let is_hidden =
            |column: &usize| markup.hidden_columns.iter().any(|span| span.contains(&(column + 1)));
        for column in (0..width).filter(is_hidden) {
            for cell in self.rows.iter_mut().filter_map(|row| row.cells.get_mut(column)) {
                self.has_hidden_columns |= !cell.is_empty();
                cell.clear();
            }
        }
        Self { formula_without_value: markup.first_formula_without_value, ..self }
    }
}
