//! What the lines at the start of a table say about the rest of it.

use std::ops::Range;

use super::body::{self, Row, RowPattern};
use super::columns::{Column, Sample};
use super::header::{Header, Preamble};
use super::heading::Heading;
use super::lines::Line;
use super::preview::{MAX_PREAMBLE_ROWS, MAX_PREVIEW_ROWS, preview_row};
use super::settings::{Settings, StatedRate};
use super::split_decimals::{could_be_split_row, rejoin_decimals};
use super::time_columns::{SplitClock, set_time_column};
use crate::design::number::DecimalMark;
use crate::measure::read::{ColumnRole, MAX_CHANNELS, Preview, ReadError, ReadOptions, RowKind, Separator};

/// Settings beside a table are looked for in this many of its first rows.
const SIDE_SETTING_ROWS: usize = 40;

/// How to read the rows of one table.
#[derive(Debug)]
pub struct Layout {
    pub separator: char,
    pub decimal_mark: DecimalMark,
    /// Whether the comma is the decimal mark as well as the separator, so that each number is split over two
    /// cells.
    pub has_split_decimals: bool,
    pub pattern: RowPattern,
    pub columns: Vec<Column>,
    pub split_clock: Option<SplitClock>,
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
    /// Finds the layout of the first table in `lines`, and adds the settings above and beside it to
    /// `settings`.
    ///
    /// If `options` gives a header row, `lines` must start with that row.
    pub fn find(
        lines: &[Line],
        separator: char,
        options: &ReadOptions,
        settings: &mut Settings,
    ) -> Option<Self> {
        let mut table = TableStart::find(lines, separator, options)?;
        let mut warnings = Vec::new();
        let mut error = None;

        let could_be_split = table.could_have_split_decimals(options);
        let preamble =
            Preamble { lines: table.preamble(), separator, pattern: &table.pattern, could_be_split };
        let mut header = preamble.header(options);
        let has_split_decimals = could_be_split && table.try_rejoin_decimals(&mut header, options);
        if !has_split_decimals && header.index.is_none() {
            if could_be_split && options.separator.is_none() && table.pattern.width().is_multiple_of(2) {
                error = Some(ambiguous_commas(lines[table.body.start].number));
            }
            if options.header_row.is_none() {
                table.warn_of_title(&mut warnings);
            }
        }

        let sample = table.sample();
        let decimal_mark = match options.decimal_mark {
            _ if has_split_decimals => DecimalMark::Point,
            Some(mark) => mark,
            None => sample.decimal_mark(separator, &mut warnings),
        };
        let settings_end = table.body.end.min(table.body.start + SIDE_SETTING_ROWS);
        settings.scan(&lines[..settings_end], separator, Some(decimal_mark));

        let width = header.headings.len().max(table.pattern.width());
        header.headings.resize(width, Heading::default());
        let mut columns = sample.columns(header.headings, decimal_mark, &mut warnings);
        let split_clock = sample.find_split_clock(&mut columns);
        match &options.time_column {
            Some(choice) => error = error.or(set_time_column(&mut columns, choice).err()),
            None => {
                sample.find_time_columns(&mut columns, decimal_mark, settings.rate.is_some(), &mut warnings)
            }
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

        let mut preview = table.preview(header.index, &columns, decimal_mark);
        if has_split_decimals {
            // The rejoined numbers have points, but the preview names the mark in the file.
            preview.decimal_mark = Some(DecimalMark::Comma);
        }

        let first_index = header.index.unwrap_or(table.body.start);
        Some(Self {
            separator,
            decimal_mark,
            has_split_decimals,
            columns,
            split_clock,
            first_line: lines[first_index].number,
            has_header: header.index.is_some(),
            is_set_apart: first_index > 0,
            preamble: table.preamble().iter().map(|line| line.text.clone()).collect(),
            stated_rate: settings.rate,
            is_spectrum,
            error,
            warnings,
            preview,
            pattern: table.pattern,
        })
    }
}

/// The lines in which a table starts, split into cells.
struct TableStart<'a> {
    lines: &'a [Line],
    separator: char,
    /// There is one row for each of `lines`.
    rows: Vec<Row<'a>>,
    /// The indexes of the rows that hold the table's data.
    body: Range<usize>,
    pattern: RowPattern,
}

impl<'a> TableStart<'a> {
    fn find(lines: &'a [Line], separator: char, options: &ReadOptions) -> Option<Self> {
        let rows: Vec<Row<'a>> = lines.iter().map(|line| Row::split(&line.text, separator)).collect();
        let header_rows = usize::from(options.header_row.is_some_and(|row| row > 0));
        let (pattern, body) = body::find_first(rows.get(header_rows..)?)?;
        let body = body.start + header_rows..body.end + header_rows;
        Some(Self { lines, separator, rows, body, pattern })
    }

    /// The lines above the first row of data.
    fn preamble(&self) -> &'a [Line] {
        &self.lines[..self.body.start]
    }

    fn could_have_split_decimals(&self, options: &ReadOptions) -> bool {
        self.separator == ','
            && options.decimal_mark != Some(DecimalMark::Point)
            && self.rows[self.body.clone()].iter().all(could_be_split_row)
    }

    /// Rejoins the numbers if the header or the options show fewer columns than a row has cells.
    /// Returns whether it did.
    fn try_rejoin_decimals(&mut self, header: &mut Header, options: &ReadOptions) -> bool {
        let piece_count = self.pattern.width();
        let column_count = if header.headings.is_empty() && options.decimal_mark == Some(DecimalMark::Comma) {
            piece_count.div_ceil(2)
        } else {
            header.headings.len()
        };
        if column_count >= piece_count || 2 * column_count < piece_count {
            return false;
        }

        self.pattern.value_columns.truncate(column_count);
        header.headings.resize(column_count, Heading::default());
        for row in &mut self.rows[self.body.clone()] {
            *row = Row::new(rejoin_decimals(&row.cells, column_count).unwrap_or_default());
        }
        true
    }

    /// Warns if the line above a table with no header may have been meant as one.
    fn warn_of_title(&self, warnings: &mut Vec<String>) {
        if let Some(line) = self.preamble().last()
            && !line.text.contains("sep=")
            && !Settings::is_stated_by(line, self.separator)
        {
            warnings.push(format!("“{}” does not name each column, and is taken as a title", line.excerpt()));
        }
    }

    fn sample(&self) -> Sample<'_> {
        let rows = self.rows[self.body.clone()].iter().filter(|row| self.pattern.fits(row)).collect();
        Sample { rows, pattern: &self.pattern }
    }

    fn preview(&self, header_index: Option<usize>, columns: &[Column], mark: DecimalMark) -> Preview {
        let start = self.body.start.saturating_sub(MAX_PREAMBLE_ROWS);
        let end = self.body.end.min(self.body.start + MAX_PREVIEW_ROWS);
        let mut rows = Vec::new();
        for index in start..end {
            let kind = if index >= self.body.start {
                RowKind::Data
            } else if header_index.is_some_and(|header_index| index >= header_index) {
                RowKind::Header
            } else {
                RowKind::Other
            };
            rows.push(preview_row(self.lines[index].number, &self.rows[index], kind, mark));
        }

        Preview {
            separator: Separator::from_character(self.separator),
            decimal_mark: Some(mark),
            header_row: header_index.map(|index| self.lines[index].number),
            columns: columns.iter().map(|column| column.role).collect(),
            rows,
            ..Preview::default()
        }
    }
}

fn ambiguous_commas(line: usize) -> ReadError {
    let message = "it is ambiguous whether its commas part columns or mark decimals; \
                   add a header that names the columns, or set the separator or the decimal mark";
    ReadError::Line(line, message.to_owned())
}
