//! LabVIEW measurement files.
//!
//! A file is a sequence of segments. Each may have a header of its own, with a cell for each column: unit,
//! step and dimension. Segments whose headers describe the same channels are joined; any other starts new
//! channels.

use std::collections::HashMap;

use super::table::{Line, TimeCells, missing_number, not_a_number, split_line};
use super::{MAX_CHANNELS, ReadError, ReadOptions};
use crate::design::number::DecimalMark;
use crate::measure::{Channel, Quantity, Recording};

/// A segment follows on if it starts within one sample, plus this share of the samples before it.
const START_TOLERANCE: f64 = 1e-3;

/// What a segment's header says of one column.
#[derive(Clone, Debug, PartialEq)]
struct ColumnHeader {
    index: usize,
    /// The index of the nearest `X_Value` column on the left.
    time_index: usize,
    name: String,
    unit: String,
    /// The step between samples, in the unit of time that the header states.
    step: Option<f64>,
    time_unit_s: f64,
    /// What the values run along, if that is not time.
    other_axis: Option<String>,
}

impl ColumnHeader {
    fn rate_hz(&self) -> Option<f64> {
        self.step.map(|step| 1.0 / (step * self.time_unit_s))
    }
}

/// An `X_Value` column.
struct XColumn {
    index: usize,
    times: TimeCells,
}

/// The segments that share their headers.
struct Group {
    headers: Vec<ColumnHeader>,
    channels: Vec<Channel>,
    /// For each channel, the line of its first empty cell in this segment.
    first_gap_lines: Vec<Option<usize>>,
    x_columns: Vec<XColumn>,
    /// Whether some segment does not start where the one before it ended.
    has_breaks: bool,
}

/// The rows of the headers so far, by their first cell.
#[derive(Default)]
struct HeaderRows(HashMap<&'static str, Vec<String>>);

impl HeaderRows {
    const KEYS: [&'static str; 5] = ["Y_Unit_Label", "X_Unit_Label", "X_Dimension", "X0", "Delta_X"];

    fn text(&self, key: &str, index: usize) -> Option<&str> {
        self.0.get(key)?.get(index).map(String::as_str).filter(|cell| !cell.is_empty())
    }

    fn number(&self, key: &str, index: usize) -> Option<f64> {
        parse_number(self.text(key, index)?)
    }

    /// The time at which a column starts in this segment.
    fn start_s(&self, header: &ColumnHeader) -> f64 {
        self.number("X0", header.index).unwrap_or(0.0) * header.time_unit_s
    }

    /// Describes each column of values. `names` is the row that starts with `X_Value`.
    fn columns(&self, names: &[String]) -> Vec<ColumnHeader> {
        let mut columns = Vec::new();
        let mut time_index = 0;
        for (index, name) in names.iter().enumerate() {
            if name == "X_Value" {
                time_index = index;
            } else if !name.is_empty() && name != "Comment" {
                let time_unit = self.text("X_Unit_Label", index).unwrap_or("s");
                let frequency_unit = time_unit.ends_with("Hz").then_some(time_unit);
                let dimension =
                    self.text("X_Dimension", index).filter(|text| !Quantity::Time.is_named_by(text));
                columns.push(ColumnHeader {
                    index,
                    time_index,
                    name: name.clone(),
                    unit: self.text("Y_Unit_Label", index).unwrap_or_default().to_owned(),
                    step: self.number("Delta_X", index).filter(|step| *step > 0.0),
                    time_unit_s: Quantity::Time.scale(time_unit).unwrap_or(1.0),
                    other_axis: dimension.or(frequency_unit).map(str::to_owned),
                });
            }
        }
        columns
    }
}

pub fn read(
    lines: impl Iterator<Item = Result<Line, ReadError>>,
    options: &ReadOptions,
) -> Result<Recording, ReadError> {
    let mut separator = None;
    let mut header_rows = HeaderRows::default();
    let mut names = Vec::new();
    let mut groups: Vec<Group> = Vec::new();
    // The group that rows go to. A header sets it to `None`, and the next row of data looks it up again.
    let mut current_group = None;
    let mut is_in_special_block = false;

    for line in lines {
        let line = line?;
        separator = separator.or_else(|| line.text.chars().find(|c| matches!(c, '\t' | ',' | ';')));
        let cells = split_line(&line.text, separator.unwrap_or('\t'));
        let key: &str = cells.first().map_or("", |cell| cell);
        let owned_cells = || cells.iter().map(|cell| cell.to_string()).collect();

        match key {
            "***Start_Special***" | "***End_Special***" => is_in_special_block = key.contains("Start"),
            _ if is_in_special_block => {}
            "Decimal_Separator" if separator == Some(',') && line.text.starts_with("Decimal_Separator,,") => {
                let message =
                    "the comma is both separator and decimal mark; export with tabs between the columns";
                return Err(ReadError::Line(line.number, message.to_owned()));
            }
            "X_Value" => {
                names = owned_cells();
                current_group = None;
            }
            // This opens a segment's header, and what the last one said no longer holds.
            "Channels" => header_rows = HeaderRows::default(),
            _ if let Some(key) = HeaderRows::KEYS.iter().find(|known| **known == key) => {
                header_rows.0.insert(key, owned_cells());
                current_group = None;
            }
            _ if names.is_empty() || key.starts_with(|c: char| c.is_alphabetic() || c == '*') => {}
            _ => {
                let group = match current_group {
                    Some(group) => group,
                    None => start_segment(&mut groups, &header_rows, &names)?,
                };
                groups[group].add_row(line.number, &cells, current_group.is_none())?;
                current_group = Some(group);
            }
        }
    }
    into_recording(groups, options)
}

/// Returns the index of the group that a new segment belongs to, and adds one if there is none.
fn start_segment(groups: &mut Vec<Group>, rows: &HeaderRows, names: &[String]) -> Result<usize, ReadError> {
    let headers = rows.columns(names);
    if let Some(index) = groups.iter().position(|group| group.headers == headers) {
        groups[index].resume(rows);
        return Ok(index);
    }

    let channel_count: usize = groups.iter().map(|group| group.headers.len().max(1)).sum();
    if channel_count + headers.len() > MAX_CHANNELS {
        return Err(ReadError::TooManyChannels);
    }
    groups.push(Group::new(headers, rows));
    Ok(groups.len() - 1)
}

impl Group {
    fn new(headers: Vec<ColumnHeader>, rows: &HeaderRows) -> Self {
        let mut channels = Vec::new();
        let mut x_columns: Vec<XColumn> = Vec::new();
        for header in &headers {
            let mut channel = Channel::new(&header.name, &header.unit, header.rate_hz());
            channel.start_s = rows.start_s(header);
            channels.push(channel);
            if x_columns.last().is_none_or(|column| column.index != header.time_index) {
                x_columns.push(XColumn { index: header.time_index, times: TimeCells::default() });
            }
        }
        Self { first_gap_lines: vec![None; headers.len()], headers, channels, x_columns, has_breaks: false }
    }

    /// Starts a further segment, and checks whether it follows on in time.
    fn resume(&mut self, rows: &HeaderRows) {
        self.first_gap_lines.fill(None);
        for (header, channel) in self.headers.iter().zip(&self.channels) {
            if let Some(rate_hz) = channel.rate_hz {
                let samples_before = (rows.start_s(header) - channel.start_s) * rate_hz;
                let expected = channel.values.len() as f64;
                self.has_breaks |= (samples_before - expected).abs() > 1.0 + START_TOLERANCE * expected;
            }
        }
    }

    fn add_row(
        &mut self,
        line: usize,
        cells: &[impl AsRef<str>],
        starts_segment: bool,
    ) -> Result<(), ReadError> {
        let cell = |index: usize| cells.get(index).map(AsRef::as_ref).filter(|cell| !cell.is_empty());
        let cell_error = |index: usize, text: &str| {
            ReadError::Line(line, format!("column {}: {}", index + 1, not_a_number(text)))
        };

        for XColumn { index, times } in &mut self.x_columns {
            let Some(text) = cell(*index) else { continue };
            // LabVIEW never groups thousands.
            let mark = if text.contains(',') { DecimalMark::Comma } else { DecimalMark::Point };
            times.push(line, text, mark).ok_or_else(|| cell_error(*index, text))?;
            if starts_segment {
                self.has_breaks |= times.continue_after_restart();
            }
        }

        // Within a file of one header, a slower channel has fewer values in each segment.
        let has_one_rate = self.headers.iter().all(|header| header.step == self.headers[0].step);
        for ((header, channel), first_gap_line) in
            self.headers.iter().zip(&mut self.channels).zip(&mut self.first_gap_lines)
        {
            let Some(text) = cell(header.index) else {
                first_gap_line.get_or_insert(line);
                continue;
            };
            if has_one_rate && let Some(gap_line) = *first_gap_line {
                return Err(missing_number(gap_line, header.index));
            }
            let value = parse_number(text).ok_or_else(|| cell_error(header.index, text))?;
            channel.values.push(value as f32);
        }
        Ok(())
    }

    /// Gives the channels the rate of their column of times, if they have one.
    /// It overrules the header's step.
    fn apply_times(&mut self, warnings: &mut Vec<String>) -> Result<(), ReadError> {
        for XColumn { index: time_index, times } in &self.x_columns {
            if times.len() < 2 {
                continue;
            }
            let Some(first) = self.headers.iter().find(|header| header.time_index == *time_index) else {
                continue;
            };
            // One column of times holds only for the channels that share the first one's step.
            let timed = self.headers.iter().zip(&mut self.channels).filter(|(header, _)| {
                header.time_index == *time_index && header.step == first.step && header.other_axis.is_none()
            });
            times.apply_to(
                timed.map(|(_, channel)| channel),
                first.time_unit_s,
                first.rate_hz(),
                warnings,
            )?;
        }
        Ok(())
    }
}

/// Gathers the time signals of all groups, and warns of the other channels.
fn into_recording(groups: Vec<Group>, options: &ReadOptions) -> Result<Recording, ReadError> {
    let mut channels = Vec::new();
    let mut warnings = Vec::new();
    let mut left_out_axis = None;
    for mut group in groups {
        let has_signals = group.headers.iter().any(|header| header.other_axis.is_none());
        if has_signals && options.rate_hz.is_none() {
            group.apply_times(&mut warnings)?;
        }
        if has_signals && group.has_breaks {
            warnings.push("its segments do not follow on in time, and are joined end to end".to_owned());
        }
        for (header, channel) in group.headers.into_iter().zip(group.channels) {
            match header.other_axis {
                Some(axis) => {
                    warnings.push(format!("“{}” is not a time signal, and is left out", channel.name));
                    left_out_axis = Some(axis);
                }
                None => channels.push(channel),
            }
        }
    }
    match left_out_axis {
        Some(axis) if channels.is_empty() => Err(ReadError::not_against_time(&axis)),
        _ => Ok(Recording::new(channels, warnings)),
    }
}

/// Reads a number with either decimal mark. It must be finite as an `f32`.
fn parse_number(text: &str) -> Option<f64> {
    let value: f64 = text.parse().or_else(|_| text.replace(',', ".").parse()).ok()?;
    (value as f32).is_finite().then_some(value)
}
