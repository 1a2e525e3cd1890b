//! A small table as cells of text, for a reader that knows which columns to look for.

use std::io::Read;
use std::path::Path;

use super::format::{Format, read_start};
use super::source::WatchedFile;
use super::table::{CELL_SEPARATOR, Line, join_quoted_lines, split_line};
use super::text::{TextLines, stated_separator};
use super::workbook::Workbook;
use super::{ReadError, ReadOptions, Separator};
use crate::study::CancelToken;

/// Of a file, and of a workbook once it is unpacked. It leaves room for a report with pictures.
const MAX_TABLE_BYTES: u64 = 20_000_000;
const MAX_TABLE_LINES: usize = 5000;

/// One way to read a file: a sheet of a workbook, or a text as parted by one separator.
#[derive(Clone, Debug, PartialEq)]
pub struct Grid {
    pub sheet: Option<String>,
    pub separator: Option<Separator>,
    pub rows: Vec<GridRow>,
}

#[derive(Clone, Debug, PartialEq)]
pub struct GridRow {
    /// Counted from 1.
    pub line: usize,
    pub cells: Vec<String>,
}

/// The ways to read a file, the likeliest first.
pub fn read_grids(path: &Path, options: &ReadOptions) -> Result<Vec<Grid>, ReadError> {
    parse_grids(WatchedFile::open(path, MAX_TABLE_BYTES, &CancelToken::default(), &|_| {})?, options)
}

/// The same for bytes from anywhere, such as pasted text.
pub fn parse_grids(mut source: impl Read, options: &ReadOptions) -> Result<Vec<Grid>, ReadError> {
    let start = read_start(&mut source)?;
    let mut whole = start.as_slice().chain(source);
    match Format::detect(&start)? {
        Format::Text => {
            let lines =
                join_quoted_lines(collect_lines(TextLines::new(whole, &start))?.ok_or_else(too_long)?);
            let stated = options.separator.map(Separator::character).or_else(|| stated_separator(&lines));
            let separators = stated.map_or_else(|| vec!['\t', ';', '|', ',', ' '], |stated| vec![stated]);
            Ok(separators.into_iter().map(|separator| Grid::new(&lines, separator, None)).collect())
        }
        Format::Workbook => {
            let mut bytes = Vec::new();
            whole.read_to_end(&mut bytes)?;
            let mut workbook = Workbook::open(&bytes, MAX_TABLE_BYTES)?;
            let mut grids = Vec::new();
            // A long sheet may be a recording that is kept beside the table.
            for sheet in workbook.chosen_sheets(options)? {
                if let Some(lines) = workbook.with_lines(&sheet, |lines, _| collect_lines(lines))? {
                    grids.push(Grid::new(&lines, CELL_SEPARATOR, Some(sheet)));
                }
            }
            if grids.is_empty() { Err(too_long()) } else { Ok(grids) }
        }
        _ => Err(ReadError::DataError("it is a recording; a table must be text or a workbook".to_owned())),
    }
}

/// `None` if there are too many.
fn collect_lines(
    lines: impl Iterator<Item = Result<Line, ReadError>>,
) -> Result<Option<Vec<Line>>, ReadError> {
    let lines: Vec<Line> = lines.take(MAX_TABLE_LINES + 1).collect::<Result<_, _>>()?;
    Ok((lines.len() <= MAX_TABLE_LINES).then_some(lines))
}

fn too_long() -> ReadError {
    ReadError::DataError(format!(
        "it has more than {MAX_TABLE_LINES} rows, too many for a table of measurements; check that it is not a recording"
    ))
}

impl Grid {
    fn new(lines: &[Line], separator: char, sheet: Option<String>) -> Self {
        let row = |line: &Line| GridRow {
            line: line.number,
            cells: split_line(&line.text, separator).into_iter().map(String::from).collect(),
        };
        Self { sheet, separator: Separator::of(separator), rows: lines.iter().map(row).collect() }
    }
}
