//! Workbooks (xlsx, xlsb, xls and ods), read by calamine.
//! A sheet's rows are then read like the lines of a text.

use std::io::{self, Cursor, Read};
use std::panic::{AssertUnwindSafe, catch_unwind};

use calamine::{Cell, Data, DataRef, ExcelDateTime, Reader, SheetType, SheetVisible, Sheets};

use super::table::{self, CELL_SEPARATOR, Line, Lookahead, without_decimal_mark};
use super::{MAX_BYTES, Preview, ReadError, ReadOptions};
use crate::design::excerpt;
use crate::design::number::join_with_and;
use crate::measure::Recording;
use crate::study::CancelToken;

/// Cells further right than this are ignored. No table within the limit on channels reaches them.
const MAX_COLUMNS: u32 = 512;
const ROWS_BETWEEN_REPORTS: usize = 4096;
/// A message lists no more than this many sheets.
const MAX_SHEETS_LISTED: usize = 20;

type Lines<'a> = dyn Iterator<Item = Result<Line, ReadError>> + 'a;

pub struct Workbook<'a>(Sheets<Cursor<&'a [u8]>>);

fn damaged(cause: impl ToString) -> ReadError {
    ReadError::Damaged { format: "a workbook", cause: excerpt(&cause.to_string()) }
}

/// Reports a panic in `work` as a damaged file, since calamine panics on some of those.
fn catch_panic<T>(work: impl FnOnce() -> Result<T, ReadError>) -> Result<T, ReadError> {
    catch_unwind(AssertUnwindSafe(work)).unwrap_or_else(|_| Err(damaged("its structure is damaged")))
}

/// Reads the chosen sheet, or else the one with the most rows.
pub fn read(
    source: &mut impl Read,
    options: &ReadOptions,
    cancel: &CancelToken,
    progress: &dyn Fn(f64),
    preview: &mut Option<Preview>,
) -> Result<Recording, ReadError> {
    let mut bytes = Vec::new();
    source.read_to_end(&mut bytes)?;
    let mut workbook = Workbook::open(&bytes, MAX_BYTES)?;

    let mut recording = Err(ReadError::NoRows);
    let mut max_row_count = 0;
    let mut sheets_with_tables = 0;
    for name in workbook.chosen_sheets(options)? {
        let mut sheet_preview = None;
        let mut row_count = 0;
        let result = workbook.with_lines(&name, |lines, stated_rows| {
            let mut counted_lines = lines.map(|line| {
                row_count += 1;
                if row_count % ROWS_BETWEEN_REPORTS == 0 {
                    cancel.proceed().ok_or(ReadError::Cancelled)?;
                    progress((row_count as f64 / stated_rows.max(1) as f64).min(1.0));
                }
                line
            });
            table::read(&mut Lookahead::new(&mut counted_lines), CELL_SEPARATOR, options, &mut sheet_preview)
        });

        let has_table = !matches!(result, Err(ReadError::NoRows));
        sheets_with_tables += usize::from(has_table);
        if preview.is_none() || (has_table && row_count > max_row_count) {
            max_row_count = if has_table { row_count } else { 0 };
            recording = result;
            let sheets = workbook.sheet_names(|_| true);
            *preview = Some(Preview { sheets, sheet: Some(name), ..sheet_preview.unwrap_or_default() });
        }
    }

    let sheet = excerpt(preview.as_ref().and_then(|preview| preview.sheet.as_deref()).unwrap_or_default());
    match &mut recording {
        Ok(recording) if sheets_with_tables > 1 => {
            recording
                .warnings
                .push(format!("of {sheets_with_tables} sheets with numbers, the longest is read: “{sheet}”"));
        }
        Err(ReadError::Line(row, message)) => {
            return Err(ReadError::DataError(format!("sheet “{sheet}”, row {row}: {message}")));
        }
        _ => {}
    }
    recording
}

impl<'a> Workbook<'a> {
    pub fn open(bytes: &'a [u8], max_unpacked_bytes: u64) -> Result<Self, ReadError> {
        let is_zip = bytes.starts_with(b"PK");
        if is_zip {
            check_archive(bytes, max_unpacked_bytes)?;
        }
        catch_panic(|| match calamine::open_workbook_auto_from_rs(Cursor::new(bytes)) {
            Ok(sheets) => Ok(Self(sheets)),
            Err(_) if is_zip => {
                Err(ReadError::OtherFormat("a binary ZIP archive that holds no sound workbook"))
            }
            Err(_) => {
                Err(ReadError::OtherFormat("a binary Office file that is damaged, locked or no workbook"))
            }
        })
    }

    fn sheet_names(&self, include: impl Fn(SheetVisible) -> bool) -> Vec<String> {
        let sheets = self.0.sheets_metadata().iter();
        let included = sheets.filter(|sheet| sheet.typ == SheetType::WorkSheet && include(sheet.visible));
        included.map(|sheet| sheet.name.clone()).collect()
    }

    /// The sheet that `options` names, or else all that are not hidden.
    pub fn chosen_sheets(&self, options: &ReadOptions) -> Result<Vec<String>, ReadError> {
        let Some(requested) = &options.sheet else {
            return Ok(self.sheet_names(|visibility| visibility == SheetVisible::Visible));
        };
        let names = self.sheet_names(|_| true);
        let by_name = names.iter().find(|name| name.to_lowercase() == requested.to_lowercase());
        let by_number = || names.get(requested.parse::<usize>().ok()?.checked_sub(1)?);
        if let Some(name) = by_name.or_else(by_number) {
            return Ok(vec![name.clone()]);
        }
        let listed =
            join_with_and(names.iter().take(MAX_SHEETS_LISTED).map(|name| format!("“{}”", excerpt(name))));
        Err(ReadError::DataError(format!("it has no sheet “{}”, only {listed}", excerpt(requested))))
    }

    /// Calls `reader` with a sheet's rows as lines, and with the number of rows that the sheet states.
    pub fn with_lines<T>(
        &mut self,
        sheet: &str,
        reader: impl FnOnce(&mut Lines<'_>, u32) -> Result<T, ReadError>,
    ) -> Result<T, ReadError> {
        let to_owned_cell =
            |cell: Cell<DataRef<'_>>| (cell.get_position(), Data::from(cell.get_value().clone()));
        // The two formats that can hold a million rows are streamed; calamine holds the others whole.
        catch_panic(|| match &mut self.0 {
            Sheets::Xlsx(workbook) => {
                let mut cells = workbook.worksheet_cells_reader(sheet).map_err(damaged)?;
                let rows = cells.dimensions().end.0;
                let next_cell = || Ok(cells.next_cell().map_err(damaged)?.map(to_owned_cell));
                reader(&mut cells_to_lines(next_cell), rows)
            }
            Sheets::Xlsb(workbook) => {
                let mut cells = workbook.worksheet_cells_reader(sheet).map_err(damaged)?;
                let rows = cells.dimensions().end.0;
                let next_cell = || Ok(cells.next_cell().map_err(damaged)?.map(to_owned_cell));
                reader(&mut cells_to_lines(next_cell), rows)
            }
            workbook => {
                let range = workbook.worksheet_range(sheet).map_err(damaged)?;
                let (top, left) = range.start().unwrap_or_default();
                let mut cells = range
                    .used_cells()
                    .map(|(row, column, value)| ((top + row as u32, left + column as u32), value.clone()));
                reader(&mut cells_to_lines(|| Ok(cells.next())), range.height() as u32)
            }
        })
    }
}

/// Refuses an archive that unpacks to more than `max_bytes`.
///
/// The sizes that it states give a quick answer.
/// They could be false, so each part is then unpacked and counted.
fn check_archive(bytes: &[u8], max_bytes: u64) -> Result<(), ReadError> {
    let mut archive = zip::ZipArchive::new(Cursor::new(bytes)).map_err(damaged)?;
    let mut stated_bytes: u64 = 0;
    for index in 0..archive.len() {
        stated_bytes = stated_bytes.saturating_add(archive.by_index_raw(index).map_err(damaged)?.size());
    }
    if stated_bytes > max_bytes {
        return Err(ReadError::TooLargeUnpacked(max_bytes));
    }

    for index in 0..archive.len() {
        let part = archive.by_index(index).map_err(damaged)?;
        let size = part.size();
        if io::copy(&mut part.take(size + 1), &mut io::sink()).map_err(damaged)? > size {
            return Err(damaged("a part unpacks to more than its stated size"));
        }
    }
    Ok(())
}

/// Joins the cells of each row into a line.
/// `next_cell` gives them row by row, with their row and column from 0.
fn cells_to_lines(
    mut next_cell: impl FnMut() -> Result<Option<((u32, u32), Data)>, ReadError>,
) -> impl Iterator<Item = Result<Line, ReadError>> {
    let mut cells = std::iter::from_fn(move || next_cell().transpose()).fuse();
    let mut line: Option<Line> = None;
    let mut last_column = 0;
    std::iter::from_fn(move || {
        for cell in cells.by_ref() {
            let ((row, column), value) = match cell {
                Ok(cell) => cell,
                Err(error) => return Some(Err(error)),
            };
            if value == Data::Empty || column >= MAX_COLUMNS {
                continue;
            }

            let number = row as usize + 1;
            let finished_line = line.take_if(|line| line.number != number);
            if line.is_none() {
                last_column = 0;
            }
            let text = &mut line.get_or_insert_with(|| Line { number, text: String::new() }).text;
            // A cell that comes out of order still gets a place of its own.
            let separator_count = column.saturating_sub(last_column).max(u32::from(!text.is_empty()));
            text.extend(std::iter::repeat_n(CELL_SEPARATOR, separator_count as usize));
            last_column = column;
            write_cell(text, &value);
            if let Some(finished_line) = finished_line {
                return Some(Ok(finished_line));
            }
        }
        line.take().map(Ok)
    })
}

fn write_cell(line: &mut String, value: &Data) {
    match value {
        Data::Float(number) => line.push_str(&without_decimal_mark(*number)),
        Data::DateTime(time) => line.push_str(&clock_text(time)),
        Data::String(text) => line.push_str(&text.replace(char::is_control, " ")),
        other => line.push_str(&other.to_string()),
    }
}

/// The time of day or the duration, to 10 µs: a date in days holds no more digits.
fn clock_text(time: &ExcelDateTime) -> String {
    const TICKS_PER_SECOND: u64 = 100_000;
    let days = if time.is_duration() { time.as_f64() } else { time.as_f64().fract() };
    let ticks = (days * 86_400.0 * TICKS_PER_SECOND as f64).round() as u64;
    let seconds = ticks / TICKS_PER_SECOND;
    let text = format!(
        "{}:{:02}:{:02}.{:05}",
        seconds / 3600,
        seconds / 60 % 60,
        seconds % 60,
        ticks % TICKS_PER_SECOND
    );
    text.trim_end_matches('0').trim_end_matches('.').to_owned()
}
