//! Decides the unit of each column that states none.

use super::cells::cell;
use super::columns::Columns;
use super::notes::column_label;
use crate::design::Design;
use crate::design::number::{DecimalMark, parse_with_mark};
use crate::design::units::INCH_MM;
use crate::measure::read::{Grid, split_unit};

const INCH_UNITS: [&str; 8] = ["in", "inch", "inches", "″", "thou", "in/rev", "ipr", "ipm"];
/// In a metric table, oversizes are taken in mm if all are below this, and otherwise in µm.
const MAX_OVERSIZE_MM: f64 = 0.5;
/// In an inch table, oversizes are taken in inches if all are below this.
const MAX_OVERSIZE_IN: f64 = 0.01;
/// In an inch table, oversizes are taken in thou if one is above this. Between the two, only mm are likely.
const MIN_OVERSIZE_THOU: f64 = 0.1;

/// For each quantity, the size in mm of the unit of a number that has none.
pub struct BareUnits {
    pub depth_mm: f64,
    pub feed_mm: f64,
    pub size_mm: f64,
    pub nominal_mm: f64,
    /// Whether anything in the table is in inches.
    pub has_inches: bool,
}

impl BareUnits {
    /// In a table that has inches, a bare column is in inches too, unless only millimetres make sense of it.
    pub fn infer(
        grid: &Grid,
        columns: &Columns,
        mark: DecimalMark,
        design: &Design,
        notes: &mut Vec<String>,
    ) -> Self {
        let (preamble, rows) = grid.rows.split_at(columns.first_data_row);
        // The greatest magnitude in a column, if its numbers are bare.
        let greatest = |column: usize| {
            let numbers = rows.iter().filter_map(|row| parse_with_mark(cell(row, column), mark));
            numbers.map(f64::abs).reduce(f64::max).filter(|_| columns.headings[column].unit.is_empty())
        };
        let suits_head_in_inches = |column: usize| {
            let first = rows.iter().find_map(|row| parse_with_mark(cell(row, column), mark));
            greatest(column).and(first).is_some_and(|size| design.could_drill(size * INCH_MM))
        };
        let states_inches = |column: usize| {
            let cell_units = rows.iter().map(|row| split_unit(cell(row, column)).1);
            cell_units.chain([columns.headings[column].unit.as_str()]).any(is_inch_unit)
        };

        let size = columns.sizes[0];
        let has_inch_diameters = !columns.is_oversize && suits_head_in_inches(size);
        let has_inch_nominal = columns.nominal.is_some_and(suits_head_in_inches);
        let mut preamble_words = preamble
            .iter()
            .flat_map(|row| &row.cells)
            .flat_map(|cell| cell.split(|c: char| !c.is_alphabetic()));
        let has_inches = has_inch_diameters
            || has_inch_nominal
            || (0..columns.headings.len()).any(|column| columns.is_used(column) && states_inches(column))
            || preamble_words.any(|word| ["inch", "inches"].contains(&word.to_lowercase().as_str()));

        let mut taken_in = |column: usize, unit: &str, unit_mm: f64| {
            notes.push(format!("{} has no unit, and is taken in {unit}", column_label(columns, column)));
            unit_mm
        };
        let mut units = Self { depth_mm: 1.0, feed_mm: 1.0, size_mm: 1.0, nominal_mm: 1.0, has_inches };
        if has_inches && let Some(deepest) = greatest(columns.depth) {
            units.depth_mm = if deepest * INCH_MM <= design.tube.length_mm {
                taken_in(columns.depth, "inches", INCH_MM)
            } else {
                taken_in(columns.depth, "mm, as the tube is too short for inches", 1.0)
            };
        }
        if has_inches
            && let Some((column, feed)) = columns.feed.and_then(|column| Some((column, greatest(column)?)))
        {
            units.feed_mm = if is_likelier_in_inches(feed, design) {
                taken_in(column, "inches a revolution", INCH_MM)
            } else {
                taken_in(column, "mm/rev", 1.0)
            };
        }
        if let Some(column) = columns.nominal.filter(|_| has_inch_nominal) {
            units.nominal_mm = taken_in(column, "inches", INCH_MM);
        }
        if has_inch_diameters {
            units.size_mm = taken_in(size, "inches, as only those suit this head", INCH_MM);
        } else if columns.is_oversize
            && let Some(oversize) = greatest(size)
        {
            units.size_mm = match has_inches {
                true if oversize < MAX_OVERSIZE_IN => taken_in(size, "inches", INCH_MM),
                true if oversize > MIN_OVERSIZE_THOU => taken_in(size, "thou", 1e-3 * INCH_MM),
                _ if oversize < MAX_OVERSIZE_MM => taken_in(size, "mm", 1.0),
                _ => taken_in(size, "µm", 1e-3),
            };
        }
        units
    }
}

fn is_inch_unit(unit: &str) -> bool {
    INCH_UNITS.contains(&unit.to_lowercase().as_str())
}

/// Whether a feed is nearer to the design's, by ratio, in inches than in millimetres.
pub fn is_likelier_in_inches(feed: f64, design: &Design) -> bool {
    feed * INCH_MM.sqrt() < design.process.feed_mm_per_rev
}
