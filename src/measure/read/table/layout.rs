//! What the lines at the start of a table say about the rest of it.

use std::borrow::Cow;

use super::body::{self, Row, RowPattern};
use super::cells::{CellKind, readable, rejoin_decimals, split_line, split_unit};
use super::columns::{Column, Sample, SplitClock, choose_time};
use super::header::Header;
use super::heading::Heading;
use super::lines::Line;
use super::settings::{Settings, StatedRate};
use crate::design::number::{DecimalMark, exact, parse_with_mark};
use crate::measure::read::preview::PreviewRow;
use crate::measure::read::{ColumnRole, MAX_CHANNELS, Preview, ReadError, ReadOptions, RowKind, Separator};

/// Settings beside a table stand in its first rows.
const SIDE_SETTING_ROWS: usize = 40;
const PREVIEW_ROWS: usize = 40;
/// How many lines above the first row a preview shows.
const PREVIEW_PREAMBLE_ROWS: usize = 5;

#[derive(Debug)]
pub struct Layout {
    pub separator: char,
    pub decimal_mark: DecimalMark,
    /// Whether the comma is the decimal mark as well as the separator, so that each number falls in two.
    pub has_split_decimals: bool,
    pub pattern: RowPattern,
    pub columns: Vec<Column>,
    pub split_clock: Option<SplitClock>,
    /// The place of the first row among the lines that the layout was found in.
    pub first_row_index: usize,
    /// The number of the header's line, or else of the first row's.
    pub first_line: usize,
    pub has_header: bool,
    /// Whether a title or an empty line stands before the header.
    pub is_set_apart: bool,
    /// The lines before the first row, which a logger may repeat among the rows.
    pub preamble: Vec<String>,
    pub stated_rate: Option<StatedRate>,
    pub is_spectrum: bool,
    /// Why the table cannot be read. It counts only if the table turns out to be a recording.
    pub error: Option<ReadError>,
    pub warnings: Vec<String>,
    pub preview: Preview,
}

impl Layout {
    /// The layout of the first table in `lines`. `settings` gains what stands above and beside it.
    ///
    /// If `options` gives a header's row, `lines` starts with that.
    pub fn find(
        lines: &[Line],
        separator: char,
        options: &ReadOptions,
        settings: &mut Settings,
    ) -> Option<Self> {
        let mut rows: Vec<Row<'_>> =
            lines.iter().map(|line| Row::new(split_line(&line.text, separator))).collect();
        let stated_header_rows = usize::from(options.header_row.is_some_and(|row| row > 0));
        let (mut pattern, body) = body::find_first(rows.get(stated_header_rows..)?)?;
        let body = body.start + stated_header_rows..body.end + stated_header_rows;
        let preamble = &lines[..body.start];
        let mut warnings = Vec::new();
        let mut error = None;

        let piece_count = pattern.value_columns.last()? + 1;
        let could_be_split = separator == ','
            && options.decimal_mark != Some(DecimalMark::Point)
            && rows[body.clone()].iter().all(is_all_pieces_of_numbers);
        let mut header = Header::find(preamble, separator, &pattern, could_be_split, options);
        let stated_split = could_be_split && options.decimal_mark == Some(DecimalMark::Comma);
        let count = if header.headings.is_empty() && stated_split {
            piece_count.div_ceil(2)
        } else {
            header.headings.len()
        };
        let has_split_decimals = could_be_split && count < piece_count && 2 * count >= piece_count;
        if has_split_decimals {
            pattern.value_columns.truncate(count);
            header.headings.resize(count, Heading::default());
            for row in &mut rows[body.clone()] {
                let numbers =
                    rejoin_decimals(&row.cells[..filled_length(&row.cells)], count).unwrap_or_default();
                *row = Row::new(numbers.into_iter().map(Cow::Owned).collect());
            }
        } else if header.index.is_none() {
            if could_be_split && options.separator.is_none() && piece_count.is_multiple_of(2) {
                let why = "it is ambiguous whether its commas part columns or mark decimals; \
                           add a header that names the columns, or set the separator or the decimal mark";
                error = Some(ReadError::Line(lines[body.start].number, why.to_owned()));
            }
            let is_title =
                |line: &&Line| !line.text.contains("sep=") && !Settings::is_stated_by(line, separator);
            if let Some(title) = preamble.last().filter(is_title).filter(|_| options.header_row.is_none()) {
                warnings.push(format!(
                    "“{}” does not name each column, and is taken as a title",
                    super::shown(title)
                ));
            }
        }

        let sample = Sample {
            rows: rows[body.clone()].iter().filter(|row| pattern.fits(row)).collect(),
            pattern: &pattern,
        };
        let decimal_mark = match options.decimal_mark {
            _ if has_split_decimals => DecimalMark::Point,
            Some(mark) => mark,
            None => sample.decimal_mark(separator, &mut warnings),
        };
        settings.take_in(
            &lines[..body.end.min(body.start + SIDE_SETTING_ROWS)],
            separator,
            Some(decimal_mark),
        );
        let width = header.headings.len().max(pattern.value_columns.last()? + 1);
        header.headings.resize(width, Heading::default());
        let mut columns = sample.columns(header.headings, decimal_mark, &mut warnings);
        let split_clock = sample.split_clock(&mut columns);
        match &options.time_column {
            Some(choice) => error = error.or(choose_time(&mut columns, choice).err()),
            None => sample.find_times(&mut columns, decimal_mark, settings.rate.is_some(), &mut warnings),
        }
        sample.leave_out_clocks(&mut columns);
        let is_spectrum = options.time_column.is_none() && sample.is_spectrum(&columns, decimal_mark);
        let mut channels: Vec<&mut Column> =
            columns.iter_mut().filter(|column| column.role == ColumnRole::Channel).collect();
        if channels.len() > MAX_CHANNELS {
            error = Some(ReadError::TooManyChannels);
        }
        if let [channel] = &mut channels[..]
            && channel.heading == Heading::default()
        {
            channel.heading = settings.channel.clone();
        }

        let first_index = header.index.unwrap_or(body.start);
        let preview_rows =
            body.start.saturating_sub(PREVIEW_PREAMBLE_ROWS)..body.end.min(body.start + PREVIEW_ROWS);
        let preview_row = |index: usize| {
            let kind = if index >= body.start {
                RowKind::Data
            } else if index >= first_index {
                RowKind::Header
            } else {
                RowKind::Other
            };
            preview_row(lines[index].number, &rows[index], kind, decimal_mark)
        };
        let preview = Preview {
            separator: Separator::of(separator),
            decimal_mark: Some(if has_split_decimals { DecimalMark::Comma } else { decimal_mark }),
            header_row: header.index.map(|index| lines[index].number),
            columns: columns.iter().map(|column| column.role).collect(),
            rows: preview_rows.map(preview_row).collect(),
            ..Preview::default()
        };
        Some(Self {
            separator,
            decimal_mark,
            has_split_decimals,
            columns,
            split_clock,
            first_row_index: body.start,
            first_line: lines[first_index].number,
            has_header: header.index.is_some(),
            is_set_apart: first_index > 0,
            preamble: preamble.iter().map(|line| line.text.clone()).collect(),
            stated_rate: settings.rate,
            is_spectrum,
            error,
            warnings,
            preview,
            pattern,
        })
    }
}

/// The count of cells up to the last that is not empty.
pub fn filled_length(cells: &[Cow<'_, str>]) -> usize {
    cells.iter().rposition(|cell| !cell.is_empty()).map_or(0, |last| last + 1)
}

fn is_all_pieces_of_numbers(row: &Row<'_>) -> bool {
    let is_piece =
        |column: usize| row.kind(column) == CellKind::Number && !row.cell(column).contains(['.', ',']);
    row.is_comment() || (0..filled_length(&row.cells)).all(is_piece)
}

fn preview_row(line: usize, row: &Row<'_>, kind: RowKind, mark: DecimalMark) -> PreviewRow {
    let as_read = |cell: &Cow<'_, str>| {
        // A long whole number, such as a time in nanoseconds, would lose digits.
        let number = parse_with_mark(split_unit(cell).0, mark)
            .filter(|_| kind == RowKind::Data && cell.parse::<i64>().is_err());
        number.map_or_else(|| readable(cell), exact)
    };
    PreviewRow {
        line,
        kind,
        cells: row.cells[..filled_length(&row.cells)].iter().take(2 * MAX_CHANNELS).map(as_read).collect(),
    }
}

/// For lines in which no table was found.
pub fn bare_preview(lines: &[Line], separator: char) -> Preview {
    let row = |line: &Line| {
        preview_row(
            line.number,
            &Row::new(split_line(&line.text, separator)),
            RowKind::Other,
            DecimalMark::Point,
        )
    };
    Preview {
        separator: Separator::of(separator),
        rows: lines.iter().take(PREVIEW_ROWS).map(row).collect(),
        ..Preview::default()
    }
}
