//! Finds the columns of a table that hold time or number the rows.

use super::cells::CellKind;
use super::columns::{Column, Sample, with_role};
use super::heading::Heading;
use super::time_cells::TimeCells;
use crate::design::excerpt;
use crate::design::number::DecimalMark;
use crate::measure::Quantity;
use crate::measure::read::time_base::forward_step_count;
use crate::measure::read::{ColumnRole, ReadError, TimeColumn};

/// Fewer consecutive integers than this could be a signal by chance.
const MIN_COUNTER_ROWS: usize = 4;

/// A clock of whole seconds, whose milliseconds or microseconds stand in the next column.
#[derive(Clone, Copy, Debug)]
pub struct SplitClock {
    pub column: usize,
    pub fraction_digits: usize,
}

impl Sample<'_> {
    /// Finds a [`SplitClock`], and leaves out the column of its fractions.
    pub fn find_split_clock(&self, columns: &mut [Column]) -> Option<SplitClock> {
        let column =
            (0..columns.len()).find(|column| self.count(*column, CellKind::Clock) == self.rows.len())?;
        let fractions = columns.get_mut(column + 1)?;
        let Heading { name, unit } = &fractions.heading;
        let label = if unit.is_empty() { name } else { unit };
        let fraction_digits = match label.as_str() {
            "ms" => 3,
            "us" | "µs" => 6,
            _ => return None,
        };

        let is_fraction =
            |cell: &str| cell.len() <= fraction_digits && cell.bytes().all(|byte| byte.is_ascii_digit());
        let is_whole_seconds = |cell: &str| cell.rsplit(':').next().is_some_and(|seconds| seconds.len() == 2);
        if !self.cells(column).all(is_whole_seconds) || !self.cells(column + 1).all(is_fraction) {
            return None;
        }
        fractions.role = ColumnRole::LeftOut;
        Some(SplitClock { column, fraction_digits })
    }

    /// Gives their roles to the columns that hold time or number the rows.
    pub fn find_time_columns(
        &self,
        columns: &mut [Column],
        mark: DecimalMark,
        has_stated_rate: bool,
        warnings: &mut Vec<String>,
    ) {
        let numeric: Vec<usize> = with_role(columns, ColumnRole::Channel).collect();
        let has_time = self.find_labelled_times(columns, &numeric, mark);

        // The first of several columns of numbers may be a counter or a time even though nothing says so.
        let [first, _, ..] = numeric[..] else { return };
        if columns[first].role != ColumnRole::Channel {
            return;
        }
        let name = columns[first].heading.name.to_lowercase();
        let is_nameless = name.is_empty() || name == "x";
        if self.counts_rows(first) {
            if is_nameless || (has_stated_rate && !has_time) {
                columns[first].role = ColumnRole::Counter;
                warnings.push(format!("column {} counts the rows, and is left out", first + 1));
            }
        } else if !has_time && self.time_cells(first, mark).times().rise_evenly() {
            if is_nameless {
                // With no header, each channel's own copy of the times is known only by its numbers.
                for index in numeric {
                    if self.cells(index).eq(self.cells(first)) {
                        columns[index].role = ColumnRole::Time;
                    }
                }
            } else if !has_stated_rate {
                warnings.push(format!(
                    "column {} rises evenly; if it is the time, choose it as the time column",
                    first + 1
                ));
            }
        }
    }

    /// Marks the time columns that show by their heading or by holding clock times.
    /// Returns whether there is one.
    fn find_labelled_times(&self, columns: &mut [Column], numeric: &[usize], mark: DecimalMark) -> bool {
        let mut candidates = numeric.to_vec();
        candidates.retain(|index| self.is_clock(*index) || is_time_heading(&columns[*index].heading));
        let Some(&first_candidate) = candidates.first() else { return false };

        // A later column in seconds may be a signal, such as a cycle time, and a date does not advance.
        candidates.retain(|index| self.forward_step_count(*index, mark) > 0);
        if candidates.is_empty() {
            // A broken time column is reported, but a word such as “time” in a longer name proves nothing.
            let Heading { name, unit } = &columns[first_candidate].heading;
            let is_doubtful = name.contains([' ', '_']) || name.eq_ignore_ascii_case("second");
            if is_doubtful && unit.is_empty() && !self.is_clock(first_candidate) {
                return false;
            }
            candidates.push(first_candidate);
        }

        // Of time columns side by side, such as a clock and the seconds elapsed, the finest is used.
        for neighbours in candidates.chunk_by(|left, right| left + 1 == *right) {
            let finest = neighbours.iter().copied().max_by_key(|index| {
                let has_unit = !columns[*index].heading.unit.is_empty();
                (self.forward_step_count(*index, mark), has_unit)
            });
            for index in neighbours {
                columns[*index].role =
                    if Some(*index) == finest { ColumnRole::Time } else { ColumnRole::LeftOut };
            }
        }
        true
    }

    /// Leaves out the remaining columns of clock times, which cannot be channels.
    pub fn leave_out_clocks(&self, columns: &mut [Column]) {
        for (index, column) in columns.iter_mut().enumerate() {
            if column.role == ColumnRole::Channel && self.is_clock(index) {
                column.role = ColumnRole::LeftOut;
            }
        }
    }

    fn is_clock(&self, column: usize) -> bool {
        self.count(column, CellKind::Clock) > self.count(column, CellKind::Number)
    }

    fn time_cells(&self, column: usize, mark: DecimalMark) -> TimeCells {
        let mut times = TimeCells::default();
        for cell in self.cells(column) {
            times.push(0, cell, mark);
        }
        times
    }

    /// How often a column steps forward, or zero if it steps back too often to be a time.
    fn forward_step_count(&self, column: usize, mark: DecimalMark) -> usize {
        forward_step_count(self.time_cells(column, mark).times().steps())
    }

    fn counts_rows(&self, column: usize) -> bool {
        let numbers: Option<Vec<i64>> = self.cells(column).map(|cell| cell.parse().ok()).collect();
        let Some(numbers) = numbers else { return false };
        numbers.len() >= MIN_COUNTER_ROWS
            && numbers.windows(2).all(|pair| pair[0].checked_add(1) == Some(pair[1]))
    }
}

fn is_time_heading(heading: &Heading) -> bool {
    if heading.unit.is_empty() {
        Quantity::Time.is_named_by(&heading.name)
    } else {
        Quantity::Time.scale(&heading.unit).is_some()
    }
}

/// Makes the column that the user chose the table's time.
pub fn set_time_column(columns: &mut [Column], choice: &TimeColumn) -> Result<(), ReadError> {
    let (column, label) = match choice {
        TimeColumn::Absent => return Ok(()),
        TimeColumn::Number(number) => {
            (number.checked_sub(1).and_then(|index| columns.get_mut(index)), number.to_string())
        }
        TimeColumn::Named(name) => (
            columns.iter_mut().find(|column| column.heading.name.eq_ignore_ascii_case(name)),
            format!("“{}”", excerpt(name)),
        ),
    };
    let Some(column) = column.filter(|column| column.role == ColumnRole::Channel) else {
        return Err(ReadError::DataError(format!(
            "it has no column {label} with numbers or clock times; choose another time column"
        )));
    };
    column.role = ColumnRole::Time;
    Ok(())
}
