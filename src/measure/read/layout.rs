//! What the first lines of a text file say about the rest.

use std::borrow::Cow;

use super::cells::{Numbers, looks_numeric, split};
use super::{MOST_CHANNELS, ReadError};
use crate::design::excerpt;
use crate::measure::Quantity;

/// A line's number and text.
pub type Line = (usize, String);

#[derive(Clone, Debug, Default)]
pub struct Column {
    /// Empty if the file has no header.
    pub name: String,
    pub unit: String,
    pub is_ignored: bool,
}

#[derive(Debug, Default)]
pub struct Layout {
    pub separator: char,
    /// The comma is the decimal mark as well as the separator.
    pub has_double_comma: bool,
    pub is_labview: bool,
    pub columns: Vec<Column>,
    /// The place of the first row of numbers among the lines.
    pub first_row: usize,
    /// What the header says, for a file with no times.
    pub rate_hz: Option<f64>,
    pub warnings: Vec<String>,
}

fn filled(mut cells: Vec<Cow<'_, str>>) -> Vec<Cow<'_, str>> {
    cells.truncate(cells.iter().rposition(|cell| !cell.is_empty()).map_or(0, |last| last + 1));
    cells
}

fn numeric_share(cells: &[Cow<'_, str>]) -> f64 {
    let filled = || cells.iter().filter(|cell| !cell.is_empty());
    filled().filter(|cell| looks_numeric(cell)).count() as f64 / filled().count().max(1) as f64
}

/// “Thrust [N]”, “Thrust (N)”, “Thrust / N” and “thrust_n”.
fn named(heading: &str) -> Column {
    let heading = heading.trim_start_matches(['#', '%', ' ']);
    let square = heading.strip_suffix(']').and_then(|rest| rest.rsplit_once('['));
    let round = || heading.strip_suffix(')')?.rsplit_once('(');
    let trailing = || {
        heading
            .match_indices([' ', '_', '/', ','])
            .map(|(at, _)| (&heading[..at], heading[at + 1..].trim()))
            .find(|(_, unit)| Quantity::is_any_unit(unit))
    };
    let (name, unit) = square.or_else(round).or_else(trailing).unwrap_or((heading, ""));
    Column {
        name: name.trim_end_matches([' ', '/', ',']).trim_end_matches(" in").to_owned(),
        unit: unit.trim().to_owned(),
        is_ignored: false,
    }
}

/// Between spaces, a unit in brackets belongs to the name before it.
fn headings(line: &str, separator: char, count: usize) -> Vec<String> {
    let line = line.trim_start_matches(['#', '%']);
    let cells: Vec<String> = filled(split(line, separator)).into_iter().map(Cow::into_owned).collect();
    if separator != ' ' || cells.len() == count {
        return cells;
    }
    let pieces = if count == 1 {
        vec![line]
    } else if line.trim().ends_with([']', ')']) {
        line.split_inclusive([']', ')']).collect()
    } else {
        line.split("  ").collect()
    };
    pieces.into_iter().map(str::trim).filter(|piece| !piece.is_empty()).map(str::to_owned).collect()
}

impl Layout {
    pub fn of(lines: &[Line]) -> Result<Self, ReadError> {
        let is_labview = lines.first().is_some_and(|(_, line)| line.starts_with("LabVIEW Measurement"));
        let layout = if is_labview { Self::labview(lines) } else { Self::delimited(lines) }?;
        if layout.columns.iter().filter(|column| !column.is_ignored).count() > MOST_CHANNELS + 1 {
            return Err(ReadError::Line(
                lines[0].0,
                format!("the file has more than {MOST_CHANNELS} channels; export fewer"),
            ));
        }
        Ok(layout)
    }

    fn labview(lines: &[Line]) -> Result<Self, ReadError> {
        let separator = if lines.iter().any(|(_, line)| line.starts_with("Separator,")) { ',' } else { '\t' };
        let row = |key: &str| lines.iter().position(|(_, line)| line.starts_with(key));
        let cell =
            |key: &str, column: usize| Some(split(&lines[row(key)?].1, separator).get(column)?.to_string());
        let header = row("X_Value").ok_or(ReadError::NoData)?;
        let column = |(index, name): (usize, Cow<'_, str>)| match &*name {
            "X_Value" if index == 0 => {
                Column { name: "Time".to_owned(), unit: "s".to_owned(), is_ignored: false }
            }
            _ => Column {
                is_ignored: matches!(&*name, "X_Value" | "Comment"),
                unit: cell("Y_Unit_Label", index).unwrap_or_default(),
                name: name.into_owned(),
            },
        };
        let step_s = cell("Delta_X", 1).and_then(|step| Numbers::default().read(&step).ok());
        let columns =
            filled(split(&lines[header].1, separator)).into_iter().enumerate().map(column).collect();
        Ok(Self {
            separator,
            is_labview: true,
            columns,
            first_row: header + 1,
            rate_hz: step_s.filter(|step| *step > 0.0).map(f64::recip),
            ..Self::default()
        })
    }

    fn delimited(lines: &[Line]) -> Result<Self, ReadError> {
        let stated = lines
            .first()
            .and_then(|(_, line)| line.trim_matches('"').strip_prefix("sep=")?.chars().next())
            .filter(char::is_ascii);
        let count_of = |line: &str, test: fn(&char) -> bool| line.chars().filter(test).count();
        let mostly_digits =
            lines.iter().rev().map(|(_, line)| line.as_str()).filter(|line| {
                count_of(line, char::is_ascii_digit) > count_of(line, char::is_ascii_alphabetic)
            });
        let sample: Vec<&str> = mostly_digits.take(25).collect();
        // The separator that leaves the most numbers; of equals, one that the rows have, and the comma last.
        let score = |separator: &char| {
            let rows = || sample.iter().map(|line| filled(split(line, *separator)));
            let share = rows().map(|cells| numeric_share(&cells)).sum::<f64>();
            ((100.0 * share).round() as u32, rows().any(|cells| cells.len() > 1))
        };
        let separator =
            stated.or([',', ' ', '|', ';', '\t'].into_iter().max_by_key(score)).ok_or(ReadError::NoData)?;
        let mut rows: Vec<_> = sample.iter().map(|line| filled(split(line, separator))).collect();
        rows.sort_by_key(Vec::len);
        let typical = rows.get(rows.len() / 2).ok_or(ReadError::NoData)?;
        let is_text = |column: usize| {
            rows.iter()
                .all(|cells| cells.get(column).is_some_and(|cell| !cell.is_empty() && !looks_numeric(cell)))
        };
        let first_number = (0..typical.len()).find(|column| !is_text(*column)).ok_or(ReadError::NoData)?;
        let is_row = |(_, line): &Line| {
            let cells = filled(split(line, separator));
            let starts_as_row = cells.get(first_number).is_some_and(|cell| looks_numeric(cell));
            (starts_as_row && 2 * cells.len() >= typical.len() && cells.len().min(2) == typical.len().min(2))
                || (cells.len() == typical.len() && numeric_share(&cells) > 0.6)
        };
        let first_row = lines.iter().position(is_row).ok_or(ReadError::NoData)?;

        let above = |back: usize| {
            Some(
                &lines
                    .get(first_row.checked_sub(back)?)
                    .filter(|(_, line)| !line.trim_matches('"').starts_with("sep="))?
                    .1,
            )
        };
        let could_double = separator == ','
            && rows.iter().flatten().all(|cell| looks_numeric(cell) && !cell.contains(['.', ',']));
        let mut layout = Self { separator, first_row, ..Self::default() };
        let mut names = above(1).map_or_else(Vec::new, |line| headings(line, separator, typical.len()));
        let is_unit =
            |cell: &String| cell.is_empty() || cell.starts_with(['[', '(']) || Quantity::is_any_unit(cell);
        let mut units = Vec::new();
        if let Some(line) =
            above(2).filter(|_| 2 * names.iter().filter(|cell| is_unit(cell)).count() > names.len())
        {
            units = std::mem::replace(&mut names, headings(line, separator, typical.len()));
        }
        layout.has_double_comma =
            could_double && names.len() < typical.len() && 2 * names.len() >= typical.len();
        if !layout.has_double_comma && names.len() < typical.len() {
            if could_double && stated.is_none() && typical.len() % 2 == 0 {
                let why = "it is ambiguous whether its commas part columns or mark decimals; add a header that names the columns";
                return Err(ReadError::Line(lines[first_row].0, why.to_owned()));
            }
            layout.warnings.extend(above(1).map(|line| {
                format!("“{}” does not name each column, and is taken as a title", excerpt(line))
            }));
            names = vec![String::new(); typical.len()];
        }
        for (index, heading) in names.iter().enumerate() {
            let mut column =
                Column { is_ignored: !layout.has_double_comma && is_text(index), ..named(heading) };
            if let Some(unit) = units.get(index).filter(|unit| !unit.is_empty()) {
                column.unit = unit.trim_matches(['[', ']', '(', ')']).to_owned();
            }
            layout.warnings.extend(
                column.is_ignored.then(|| format!("column {} holds text, and is left out", index + 1)),
            );
            layout.columns.push(column);
        }
        let rate = lines[..first_row].iter().find_map(|(_, line)| line.strip_prefix("Sampling rate [Hz]:"));
        layout.rate_hz = rate
            .and_then(|rate| Numbers::default().read(rate.trim_matches([',', ';', '\t', ' '])).ok())
            .filter(|rate| *rate > 0.0);
        Ok(layout)
    }
}
