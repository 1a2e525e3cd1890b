//! What each column of a table is for: time, a channel, or nothing.

use super::body::{Row, RowPattern};
use super::cells::{CellKind, likely_decimal_mark, split_unit};
use super::heading::Heading;
use super::time_cells::TimeCells;
use crate::design::excerpt;
use crate::design::number::{DecimalMark, parse_with_mark};
use crate::measure::Quantity;
use crate::measure::read::{ColumnRole, ReadError, TimeColumn};

#[derive(Clone, Debug)]
pub struct Column {
    pub heading: Heading,
    pub role: ColumnRole,
    /// Whether some of its numbers have decimals. One such as `1,550` among them may then be a slip.
    pub has_decimals: bool,
}

/// A clock of whole seconds, whose milliseconds or microseconds stand in the next column.
#[derive(Clone, Copy, Debug)]
pub struct SplitClock {
    pub column: usize,
    pub fraction_digits: usize,
}

/// The first rows of a table, from which its columns are judged.
pub struct Sample<'a> {
    pub rows: Vec<&'a Row<'a>>,
    pub pattern: &'a RowPattern,
}

impl Sample<'_> {
    fn cells(&self, column: usize) -> impl Iterator<Item = &str> {
        self.rows.iter().filter(move |row| row.kind(column).is_value()).map(move |row| row.cell(column))
    }

    fn count(&self, column: usize, kind: CellKind) -> usize {
        self.rows.iter().filter(|row| row.kind(column) == kind).count()
    }

    /// The decimal mark, with a note if the numbers leave it open.
    pub fn decimal_mark(&self, separator: char, warnings: &mut Vec<String>) -> DecimalMark {
        let all_cells = || self.pattern.value_columns.iter().flat_map(|column| self.cells(*column));
        if let Some(mark) = likely_decimal_mark(all_cells()) {
            return mark;
        }
        let numbers = || all_cells().filter(|cell| CellKind::of(cell) == CellKind::Number);
        let count_with = |mark: DecimalMark| numbers().filter(|cell| cell.contains(mark.character())).count();
        let commas = count_with(DecimalMark::Comma);
        let points = count_with(DecimalMark::Point);
        let used = if commas > points || (commas == points && separator == ';') {
            DecimalMark::Comma
        } else {
            DecimalMark::Point
        };
        // Where 985 stands above 1,075, the mark groups thousands.
        let groups_thousands = self.pattern.value_columns.iter().any(|column| {
            let is_hundreds =
                |cell: &str| cell.parse::<i32>().is_ok_and(|number| (500..1000).contains(&number.abs()));
            let is_low_thousands =
                |cell: &str| cell.trim_start_matches('-').starts_with(&format!("1{}", used.character()));
            self.cells(*column).any(is_hundreds) && self.cells(*column).any(is_low_thousands)
        });
        if groups_thousands {
            return used.other();
        }
        let is_usual = used == DecimalMark::Point || separator == ';';
        if let Some(cell) = numbers().find(|cell| cell.contains(',')).filter(|_| !is_usual) {
            warnings.push(format!(
                "the comma in “{}” is taken as the decimal mark; set the mark if it groups thousands",
                excerpt(cell)
            ));
        }
        used
    }

    /// Parts the channels from the columns that hold text, settings or nothing.
    pub fn columns(
        &self,
        headings: Vec<Heading>,
        mark: DecimalMark,
        warnings: &mut Vec<String>,
    ) -> Vec<Column> {
        let mut columns = Vec::new();
        for (index, mut heading) in headings.into_iter().enumerate() {
            let values = self.cells(index).count();
            let texts = self.count(index, CellKind::Text) + self.count(index, CellKind::Failed);
            let leading_values = self.rows.iter().take_while(|row| row.kind(index).is_value()).count();
            let is_sparse = 2 * (values + texts) < self.rows.len();
            let follows_keys = index > 0
                && self
                    .rows
                    .iter()
                    .all(|row| !row.kind(index).is_value() || row.kind(index - 1) == CellKind::Text);
            // A channel may end early, but settings beside the table have their keys on the left.
            let ends_early =
                !heading.name.is_empty() && leading_values == values && values > 3 && !follows_keys;
            let is_channel =
                self.pattern.value_columns.contains(&index) || (values > texts && (!is_sparse || ends_early));
            if !is_channel && values + texts > 0 && (!is_sparse || !heading.name.is_empty()) {
                let content = if values > texts { "is mostly empty" } else { "holds text" };
                warnings.push(format!("column {} {content}, and is left out", index + 1));
            }
            let first_cell = self.cells(index).next().unwrap_or_default();
            if heading.unit.is_empty() {
                heading.unit = split_unit(first_cell).1.to_owned();
            }
            let has_decimals = self.cells(index).any(|cell| cell.contains(mark.character()));
            columns.push(Column {
                heading,
                role: if is_channel { ColumnRole::Channel } else { ColumnRole::LeftOut },
                has_decimals,
            });
        }
        columns
    }

    fn times(&self, column: usize, mark: DecimalMark) -> TimeCells {
        let mut times = TimeCells::default();
        for cell in self.cells(column) {
            times.push(0, cell, mark);
        }
        times
    }

    fn counts_rows(&self, column: usize) -> bool {
        let numbers: Option<Vec<i64>> = self.cells(column).map(|cell| cell.parse().ok()).collect();
        numbers.is_some_and(|numbers| {
            numbers.len() > 3 && numbers.windows(2).all(|pair| pair[0].checked_add(1) == Some(pair[1]))
        })
    }

    /// Finds such a clock, and leaves out the column of its fractions.
    pub fn split_clock(&self, columns: &mut [Column]) -> Option<SplitClock> {
        let column =
            (0..columns.len()).find(|column| self.count(*column, CellKind::Clock) == self.rows.len())?;
        let fractions = columns.get_mut(column + 1)?;
        let Heading { name, unit } = &fractions.heading;
        let fraction_digits = match if unit.is_empty() { name } else { unit }.as_str() {
            "ms" => 3,
            "us" | "µs" => 6,
            _ => return None,
        };
        let is_fraction =
            |cell: &str| cell.len() <= fraction_digits && cell.bytes().all(|byte| byte.is_ascii_digit());
        let is_whole_seconds = |cell: &str| cell.rsplit(':').next().is_some_and(|seconds| seconds.len() == 2);
        let is_split = self.cells(column).all(is_whole_seconds) && self.cells(column + 1).all(is_fraction);
        is_split.then(|| {
            fractions.role = ColumnRole::LeftOut;
            SplitClock { column, fraction_digits }
        })
    }

    /// Gives their roles to the columns that hold time or number the rows.
    pub fn find_times(
        &self,
        columns: &mut [Column],
        mark: DecimalMark,
        has_stated_rate: bool,
        warnings: &mut Vec<String>,
    ) {
        let numeric: Vec<usize> =
            (0..columns.len()).filter(|index| columns[*index].role == ColumnRole::Channel).collect();
        let is_clock =
            |index: usize| self.count(index, CellKind::Clock) > self.count(index, CellKind::Number);
        let candidates: Vec<usize> = numeric
            .iter()
            .copied()
            .filter(|index| is_clock(*index) || says_time(&columns[*index].heading))
            .collect();
        // A later column in seconds may be a signal, such as a cycle time, and a date has no ticks.
        let ticks = |index: usize| {
            let times = self.times(index, mark);
            let steps = || times.times().values.windows(2).map(|pair| pair[1] - pair[0]);
            let forward = steps().filter(|step| *step > 0.0).count();
            if 10 * steps().filter(|step| *step < 0.0).count() > forward { 0 } else { forward }
        };
        let mut times: Vec<usize> = candidates.iter().copied().filter(|index| ticks(*index) > 0).collect();
        if times.is_empty() {
            times.extend(candidates.first());
        }
        // Of time columns side by side, such as a clock and the seconds elapsed, the finest serves.
        for neighbours in times.chunk_by(|left, right| left + 1 == *right) {
            let finest = neighbours
                .iter()
                .copied()
                .max_by_key(|index| (ticks(*index), !columns[*index].heading.unit.is_empty()));
            for index in neighbours {
                columns[*index].role =
                    if Some(*index) == finest { ColumnRole::Time } else { ColumnRole::LeftOut };
            }
        }
        let [first, _, ..] = numeric[..] else { return };
        let name = columns[first].heading.name.to_lowercase();
        let is_nameless = name.is_empty() || name == "x";
        if columns[first].role != ColumnRole::Channel {
            return;
        }
        if self.counts_rows(first) && (is_nameless || (has_stated_rate && times.is_empty())) {
            columns[first].role = ColumnRole::Counter;
            warnings.push(format!("column {} counts the rows, and is left out", first + 1));
        } else if times.is_empty()
            && !self.counts_rows(first)
            && self.times(first, mark).times().rise_evenly()
        {
            if is_nameless {
                columns[first].role = ColumnRole::Time;
                // With no header, each channel's own copy of the times is known only by its numbers.
                for copy in numeric.into_iter().filter(|other| self.cells(*other).eq(self.cells(first))) {
                    columns[copy].role = ColumnRole::Time;
                }
            } else if !has_stated_rate {
                warnings.push(format!(
                    "column {} rises evenly; if it is the time, choose it as the time column",
                    first + 1
                ));
            }
        }
    }

    /// A column of clocks cannot be a channel.
    pub fn leave_out_clocks(&self, columns: &mut [Column]) {
        for (index, column) in columns.iter_mut().enumerate() {
            if column.role == ColumnRole::Channel
                && self.count(index, CellKind::Clock) > self.count(index, CellKind::Number)
            {
                column.role = ColumnRole::LeftOut;
            }
        }
    }

    /// Whether the first column of numbers is a rising frequency, with no time beside it.
    pub fn is_spectrum(&self, columns: &[Column], mark: DecimalMark) -> bool {
        let Some(first) = columns.iter().position(|column| column.role == ColumnRole::Channel) else {
            return false;
        };
        let heading = &columns[first].heading;
        let says_frequency = heading.name.to_lowercase().starts_with("freq")
            || (heading.unit.to_lowercase().ends_with("hz") && !heading.name.contains(char::is_numeric))
            || heading.name.eq_ignore_ascii_case("hz");
        let values: Vec<f64> =
            self.cells(first).filter_map(|cell| parse_with_mark(split_unit(cell).0, mark)).collect();
        says_frequency
            && values.len() > 2
            && values.windows(2).all(|pair| pair[0] < pair[1])
            && columns.iter().all(|column| column.role != ColumnRole::Time)
    }
}

fn says_time(heading: &Heading) -> bool {
    if heading.unit.is_empty() {
        Quantity::Time.is_named_by(&heading.name)
    } else {
        Quantity::Time.scale(&heading.unit).is_some()
    }
}

/// Makes the column that the user chose the table's time.
pub fn choose_time(columns: &mut [Column], choice: &TimeColumn) -> Result<(), ReadError> {
    let (index, wanted) = match choice {
        TimeColumn::Absent => return Ok(()),
        TimeColumn::Number(number) => (number.checked_sub(1), number.to_string()),
        TimeColumn::Named(name) => (
            columns.iter().position(|column| column.heading.name.eq_ignore_ascii_case(name)),
            format!("“{}”", excerpt(name)),
        ),
    };
    let column =
        index.and_then(|index| columns.get_mut(index)).filter(|column| column.role == ColumnRole::Channel);
    let column = column.ok_or_else(|| {
        ReadError::DataError(format!(
            "it has no column {wanted} with numbers or clock times; choose another time column"
        ))
    })?;
    column.role = ColumnRole::Time;
    Ok(())
}
