//! Turns the rows of an inspection sheet into holes.

use super::bare_units::BareUnits;
use super::cells::cell;
use super::columns::Columns;
use super::notes::{self, LineNotes, column_label};
use super::{HoleTable, stated};
use crate::design::number::{DecimalMark, exact, parse_with_mark, rounded};
use crate::design::units::INCH_MM;
use crate::design::{Design, MeasuredHole, excerpt};
use crate::measure::read::{
    Grid, GridRow, ReadOptions, Separator, is_number, is_summary_label, likely_decimal_mark, parse_number,
    split_unit,
};
use crate::measure::{DataError, Quantity, mean};

const MEAN_LABELS: [&str; 5] = ["mean", "average", "avg", "mittelwert", "durchschnitt"];
/// The units of a feed rate, each with its size in mm/min.
const FEED_RATE_UNITS: [(&str, f64); 3] = [("mm/min", 1.0), ("in/min", INCH_MM), ("ipm", INCH_MM)];
/// Values are rounded to this many significant digits, which removes the rounding errors of means and units.
const DIGITS: usize = 9;

pub fn read(
    grid: &Grid,
    columns: Columns,
    options: &ReadOptions,
    design: &Design,
) -> Result<HoleTable, DataError> {
    let mark = options.decimal_mark.unwrap_or_else(|| infer_decimal_mark(grid, &columns, design));
    let mut warnings = notes::unread_cells(grid);
    let bare_units = BareUnits::infer(grid, &columns, mark, design, &mut warnings);
    warnings.extend(notes::chosen_columns(&columns));
    let nominal_mm = find_nominal_mm(grid, &columns, design, &mut warnings);
    if let Some(column) = columns.feed
        && feed_rate_scale(&columns.headings[column].unit).is_some()
        && columns.speed.is_none()
    {
        let speed = exact(design.process.speed_rpm);
        warnings.push(format!("the feed rate is divided by the design's {speed} rpm"));
    }
    warnings.extend(notes::unused_columns(&columns, &grid.rows[columns.first_data_row..]));

    let reader = Reader { grid, columns, design, mark, bare_units, nominal_mm };
    let mut holes = reader.holes(&mut warnings)?;
    if holes.is_empty() {
        return Err("no row has both a depth and a diameter; fill them in".into());
    }
    if holes.iter().all(|hole| hole.depth_mm <= 0.0) && holes.iter().any(|hole| hole.depth_mm < 0.0) {
        warnings
            .push("the depths are negative, as on a machine's Z axis, and their sign is dropped".to_owned());
        for hole in &mut holes {
            hole.depth_mm = hole.depth_mm.abs();
        }
    }
    Ok(HoleTable { holes, warnings })
}

/// A diameter such as `17,768` could be read with either decimal mark, but only one of them suits the head.
fn infer_decimal_mark(grid: &Grid, columns: &Columns, design: &Design) -> DecimalMark {
    let rows = &grid.rows[columns.first_data_row..];
    let count_suiting_head = |mark: DecimalMark| {
        rows.iter()
            .flat_map(|row| columns.sizes.iter().map(|column| cell(row, *column)))
            .filter_map(|cell| parse_number(cell, mark))
            .filter(|size| design.could_drill(*size) || design.could_drill(size * INCH_MM))
            .count()
    };
    let with_point = count_suiting_head(DecimalMark::Point);
    let with_comma = count_suiting_head(DecimalMark::Comma);
    if with_point != with_comma {
        return if with_comma > with_point { DecimalMark::Comma } else { DecimalMark::Point };
    }

    let usual =
        if grid.separator == Some(Separator::Semicolon) { DecimalMark::Comma } else { DecimalMark::Point };
    likely_decimal_mark(rows.iter().flat_map(|row| row.cells.iter().map(String::as_str))).unwrap_or(usual)
}

/// Decides what an oversize is counted from: a column, else a line above the table, else the head's diameter.
/// Returns the diameter that holds where no column gives one.
fn find_nominal_mm(grid: &Grid, columns: &Columns, design: &Design, warnings: &mut Vec<String>) -> f64 {
    let mut nominal_mm = design.head.diameter_mm;
    if !columns.is_oversize {
        return nominal_mm;
    }
    let preamble = &grid.rows[..columns.first_data_row];
    let stated = preamble.iter().find_map(|row| Some((row.line, stated::nominal_mm(row, design)?)));
    let source = if let Some(column) = columns.nominal {
        column_label(columns, column)
    } else if let Some((line, stated_mm)) = stated {
        nominal_mm = stated_mm;
        format!("the {} mm of line {line}", exact(nominal_mm))
    } else {
        format!("the head's {} mm", exact(nominal_mm))
    };
    warnings.push(format!("the oversize is added to {source}"));
    nominal_mm
}

/// The size in mm/min of a feed rate's unit.
fn feed_rate_scale(unit: &str) -> Option<f64> {
    FEED_RATE_UNITS.iter().find(|(known, _)| unit.eq_ignore_ascii_case(known)).map(|(_, scale)| *scale)
}

struct Reader<'a> {
    grid: &'a Grid,
    columns: Columns,
    design: &'a Design,
    mark: DecimalMark,
    bare_units: BareUnits,
    /// The diameter that an oversize is counted from, if no column gives it.
    nominal_mm: f64,
}

/// What the rows that have been read pass on to the next one.
#[derive(Default)]
struct RowState {
    /// The last depth and feed that were given. They fill empty cells below.
    depth_mm: Option<f64>,
    feed_mm_per_rev: Option<f64>,
    /// Whether some hole has taken its depth from the row above.
    has_merged_depths: bool,
    follows_remark: bool,
    notes: LineNotes,
}

impl Reader<'_> {
    fn holes(&self, warnings: &mut Vec<String>) -> Result<Vec<MeasuredHole>, DataError> {
        let columns = &self.columns;
        let last_row_with_depth =
            self.grid.rows.iter().rposition(|row| is_number(cell(row, columns.depth))).unwrap_or(0);
        let mut holes = Vec::new();
        let mut state = RowState::default();
        for (index, row) in self.grid.rows.iter().enumerate() {
            let is_above_data = index < columns.first_data_row;
            // Merged cells leave a depth empty. But below the last depth, such a row is more likely a mean.
            let is_unlabelled_mean = cell(row, columns.depth).is_empty()
                && index > last_row_with_depth
                && !state.has_merged_depths;
            if is_above_data || is_unlabelled_mean || self.is_remark(row, state.follows_remark) {
                self.read_remark(row, is_above_data, &mut state);
            } else if let Some(hole) = self.read_hole(row, &mut state)? {
                holes.push(hole);
            }
        }
        warnings.extend(state.notes.sentences(self.design));
        Ok(holes)
    }

    /// Whether a row is a statistic, a footer or a repeated header.
    fn is_remark(&self, row: &GridRow, follows_remark: bool) -> bool {
        let depth = cell(row, self.columns.depth);
        if is_number(depth) {
            // The depths may have been averaged too. But “Max” beside a depth may be the inspector's name.
            let label = cell(row, 0).to_lowercase();
            return MEAN_LABELS.iter().any(|mean| label.starts_with(mean))
                || (follows_remark && is_summary_label(&label));
        }
        let has_summary_label = row.cells.iter().any(|cell| is_summary_label(cell));
        let has_size = self.columns.sizes.iter().any(|column| is_number(cell(row, *column)));
        // A depth with a digit in it, beside a valid size, is a typing error. It must be refused, not skipped.
        let has_words_for_depth = !depth.is_empty() && !depth.contains(char::is_numeric);
        has_summary_label || !has_size || has_words_for_depth
    }

    /// Reads a row that is not a hole. It may still state the feed of the holes below it.
    fn read_remark(&self, row: &GridRow, is_above_data: bool, state: &mut RowState) {
        state.depth_mm = None;
        if self.columns.feed.is_none()
            && let Some(feed_mm_per_rev) =
                stated::feed_mm_per_rev(row, self.bare_units.has_inches, self.design)
        {
            state.feed_mm_per_rev = Some(feed_mm_per_rev);
            state.notes.stated_feeds.push(row.line);
        } else if !is_above_data {
            state.notes.remarks.push(row.line);
            state.follows_remark = true;
        }
    }

    /// The hole in a row, or `None` if the row lacks a depth or a diameter.
    fn read_hole(&self, row: &GridRow, state: &mut RowState) -> Result<Option<MeasuredHole>, DataError> {
        let columns = &self.columns;
        state.follows_remark = false;
        if self.grid.separator == Some(Separator::Comma) && is_number(cell(row, columns.headings.len())) {
            return Err(DataError(format!(
                "line {}: it has more cells than the header, as when commas also mark decimals; \
                 export again with a decimal point, or with semicolons between the columns",
                row.line
            )));
        }

        if let Some(depth_mm) = self.value(row, columns.depth, Quantity::Depth, self.bare_units.depth_mm)? {
            state.depth_mm = Some(depth_mm);
        }
        let mut is_feed_empty = false;
        if let Some(column) = columns.feed {
            match self.value(row, column, Quantity::Feed, self.bare_units.feed_mm)? {
                Some(feed_mm_per_rev) => state.feed_mm_per_rev = Some(feed_mm_per_rev),
                None => is_feed_empty = true,
            }
        }
        let (Some(depth_mm), Some(diameter_mm)) = (state.depth_mm, self.diameter_mm(row)?) else {
            state.notes.not_measured.push(row.line);
            return Ok(None);
        };
        let feed_mm_per_rev = match state.feed_mm_per_rev {
            Some(feed_mm_per_rev) => feed_mm_per_rev,
            None if columns.feed.is_some() => {
                return Err(DataError(format!("line {}: it has no feed; fill it in", row.line)));
            }
            None => {
                state.notes.uses_design_feed = true;
                self.design.process.feed_mm_per_rev
            }
        };

        let is_depth_empty = cell(row, columns.depth).is_empty();
        state.has_merged_depths |= is_depth_empty;
        if is_depth_empty || is_feed_empty {
            state.notes.filled_down.push(row.line);
        }
        Ok(Some(MeasuredHole::new(
            rounded(depth_mm, DIGITS),
            rounded(feed_mm_per_rev, DIGITS),
            rounded(diameter_mm, DIGITS),
        )))
    }

    /// The mean diameter over the directions that were measured, or `None` if none was.
    fn diameter_mm(&self, row: &GridRow) -> Result<Option<f64>, DataError> {
        let columns = &self.columns;
        let mut sizes_mm = Vec::new();
        for column in &columns.sizes {
            if let Some(size_mm) = self.value(row, *column, Quantity::Diameter, self.bare_units.size_mm)? {
                sizes_mm.push(size_mm);
            }
        }
        let base_mm = match columns.nominal {
            _ if !columns.is_oversize => 0.0,
            Some(column) => self
                .value(row, column, Quantity::Diameter, self.bare_units.nominal_mm)?
                .unwrap_or(self.nominal_mm),
            None => self.nominal_mm,
        };
        Ok(mean(sizes_mm).map(|size_mm| base_mm + size_mm))
    }

    /// A cell's value in mm or mm/rev. `default_scale` applies if neither the cell nor its heading has a unit.
    ///
    /// The value is `None` for a cell with no digit, such as “–” or “not measured”, and for an error such as “#DIV/0!”.
    fn value(
        &self,
        row: &GridRow,
        column: usize,
        quantity: Quantity,
        default_scale: f64,
    ) -> Result<Option<f64>, DataError> {
        let text = cell(row, column);
        if !text.contains(char::is_numeric) || text.starts_with('#') {
            return Ok(None);
        }
        let error = |reason: String| {
            DataError(format!("line {}: {}: {reason}", row.line, column_label(&self.columns, column)))
        };

        let (digits, cell_unit) = split_unit(text);
        let Some(number) = parse_with_mark(digits, self.mark) else {
            return Err(error(format!(
                "“{}” is not a number with a decimal {}; correct or remove it",
                excerpt(text),
                self.mark.name()
            )));
        };
        let unit = if cell_unit.is_empty() { &self.columns.headings[column].unit } else { cell_unit };
        let scale = if unit.is_empty() {
            default_scale
        } else if quantity == Quantity::Feed
            && let Some(mm_per_min) = feed_rate_scale(unit)
        {
            mm_per_min / self.speed_rpm(row)
        } else if let Some(scale) = quantity.scale(unit) {
            scale
        } else {
            return Err(error(format!("it is in “{}”, and {}", excerpt(unit), quantity.unit_advice())));
        };
        Ok(Some(number * scale))
    }

    /// The row's spindle speed, or the design's if the sheet has no column for it.
    /// An empty cell gives NaN, so that the design refuses the hole.
    fn speed_rpm(&self, row: &GridRow) -> f64 {
        match self.columns.speed {
            Some(column) => parse_number(cell(row, column), self.mark).unwrap_or(f64::NAN),
            None => self.design.process.speed_rpm,
        }
    }
}
