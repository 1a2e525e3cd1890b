//! Decides which columns of an inspection sheet hold depth, feed and diameter.

use super::cells::{cell, possible_numbers};
use super::header::{Header, merged_heading};
use super::keywords::{
    MEASURED_WORDS, NOMINAL_WORDS, OVERSIZE_WORDS, SPECIFICATION_WORDS, SPEED_WORDS, UNRELATED_WORDS,
    WEAK_DEPTH_WORDS, has_word,
};
use super::{MAX_COLUMNS, MAX_OPENING_ROWS};
use crate::design::Design;
use crate::design::units::INCH_MM;
use crate::measure::Quantity;
use crate::measure::read::{
    Grid, GridRow, Heading, ReadOptions, Separator, is_number, is_summary_label, split_unit,
};

/// A column is judged by up to [`MAX_SAMPLE_NUMBERS`] numbers from this many of its first rows.
const MAX_SAMPLE_ROWS: usize = 100;
const MAX_SAMPLE_NUMBERS: usize = 20;

/// The index of each column that is read.
#[derive(Clone, Debug, Default)]
pub struct Columns {
    /// The index among the grid's rows of the first row below the header.
    pub first_data_row: usize,
    pub headings: Vec<Heading>,
    pub depth: usize,
    pub feed: Option<usize>,
    /// The spindle speed, for a feed that is given as a rate.
    pub speed: Option<usize>,
    /// The diameters or oversizes, one for each direction that was measured. There is at least one.
    pub sizes: Vec<usize>,
    /// Whether `sizes` hold the excess over a diameter rather than the diameter.
    pub is_oversize: bool,
    /// The diameter that the oversize is counted from, if it is not the head's.
    pub nominal: Option<usize>,
}

impl Columns {
    /// Finds the columns by their headings.
    ///
    /// The header is the lowest row that names a depth and has diameters under it. Rows above may only mention them.
    pub fn by_header(grid: &Grid, options: &ReadOptions, design: &Design) -> Option<Self> {
        let mut found: Option<Self> = None;
        for (row_index, row) in grid.rows.iter().enumerate() {
            // A header that is repeated further down must not hide the rows before it.
            if found.as_ref().is_some_and(|columns| columns.has_hole_above(grid, row_index)) {
                break;
            }
            let is_candidate = match options.header_row {
                Some(line) => line == row.line,
                None => row_index < MAX_OPENING_ROWS,
            };
            if is_candidate && let Some(columns) = Self::with_header_at(grid, row_index, design) {
                found = Some(columns);
            }
        }
        found
    }

    /// Finds the columns of a table with no header: a depth, perhaps a feed, and the diameters.
    /// A column of row numbers is ignored.
    pub fn by_content(grid: &Grid, options: &ReadOptions, design: &Design) -> Option<Self> {
        let has_two_numbers = |row: &GridRow| row.cells.iter().filter(|cell| is_number(cell)).count() > 1;
        let first_data_row = grid.rows.iter().position(has_two_numbers)?;
        let first_cells = &grid.rows[first_data_row].cells;
        // Without a header, a decimal comma would pass for a separator.
        let is_comma_guessed = grid.separator == Some(Separator::Comma) && options.separator.is_none();
        if is_comma_guessed && !first_cells.iter().any(|cell| cell.contains(['.', ','])) {
            return None;
        }

        let headings = vec![Heading::default(); first_cells.len().min(MAX_COLUMNS)];
        let table = Table { rows: &grid.rows[first_data_row..], headings: &headings, design };
        let numeric = select(&table.numeric_columns(), |column| !table.holds_row_numbers(column));
        let (sizes, others): (Vec<usize>, Vec<usize>) =
            numeric.into_iter().partition(|column| table.holds_diameters(*column));
        let first_size = *sizes.first()?;
        let (depth, feed) = match others[..] {
            [depth] => (depth, None),
            [depth, feed] if feed < first_size => (depth, Some(feed)),
            _ => return None,
        };
        Some(Self { first_data_row, headings, depth, feed, sizes, ..Self::default() })
    }

    /// A header names at least the depth.
    pub fn has_header(&self) -> bool {
        self.headings[self.depth] != Heading::default()
    }

    pub fn is_used(&self, column: usize) -> bool {
        column == self.depth
            || self.sizes.contains(&column)
            || [self.feed, self.speed, self.nominal].contains(&Some(column))
    }

    /// Whether a row between the header and `row_index` has both a depth and a size.
    fn has_hole_above(&self, grid: &Grid, row_index: usize) -> bool {
        let rows = &grid.rows[self.first_data_row.min(row_index)..row_index];
        rows.iter().any(|row| is_number(cell(row, self.depth)) && is_number(cell(row, self.sizes[0])))
    }

    fn with_header_at(grid: &Grid, row_index: usize, design: &Design) -> Option<Self> {
        let Header { headings, first_data_row } = Header::at(grid, row_index)?;
        let table = Table { rows: &grid.rows[first_data_row..], headings: &headings, design };
        let numeric = table.numeric_columns();
        let depth = table.depth_column(&numeric)?;
        // A second column of depths starts another table beside this one.
        let next_table =
            numeric.iter().copied().find(|&column| column > depth && headings[column] == headings[depth]);
        let others =
            select(&numeric, |column| column != depth && next_table.is_none_or(|next| column < next));

        let feed = table.feed_column(&others);
        let is_feed_rate = feed.is_some_and(|feed| headings[feed].unit.ends_with("/min"));
        let speed = if is_feed_rate { table.speed_column(&others) } else { None };

        let measured = select(&others, |column| table.could_be_measured_size(column));
        let (oversizes, not_oversizes): (Vec<usize>, Vec<usize>) =
            measured.into_iter().partition(|column| table.has_word(*column, &OVERSIZE_WORDS));
        let diameters = table.diameter_columns(&not_oversizes);
        let is_oversize =
            !oversizes.is_empty() && diameters.iter().all(|column| table.repeats_head_diameter(*column));
        let sizes = if is_oversize {
            oversizes
        } else if diameters.is_empty() {
            // The diameters are far from the head's. They are read all the same, and the fit will say so.
            select(&others, |column| {
                table.is_named(column, Quantity::Diameter) && !table.has_word(column, &NOMINAL_WORDS)
            })
        } else {
            diameters
        };
        if sizes.is_empty() {
            return None;
        }
        let nominal = if is_oversize { table.nominal_column(&others) } else { None };

        Some(Self { first_data_row, headings, depth, feed, speed, sizes, is_oversize, nominal })
    }
}

/// The columns that pass a test.
fn select(columns: &[usize], test: impl Fn(usize) -> bool) -> Vec<usize> {
    columns.iter().copied().filter(|column| test(*column)).collect()
}

/// Keeps only the columns that pass a test, unless none does.
fn prefer(columns: &mut Vec<usize>, test: impl Fn(usize) -> bool) {
    let preferred = select(columns, test);
    if !preferred.is_empty() {
        *columns = preferred;
    }
}

/// A possible header and the rows under it.
struct Table<'a> {
    rows: &'a [GridRow],
    headings: &'a [Heading],
    design: &'a Design,
}

impl Table<'_> {
    fn numeric_columns(&self) -> Vec<usize> {
        (0..self.headings.len()).filter(|column| self.sample(*column).next().is_some()).collect()
    }

    fn depth_column(&self, columns: &[usize]) -> Option<usize> {
        let mut candidates = select(columns, |column| self.is_named(column, Quantity::Depth));
        for word in WEAK_DEPTH_WORDS {
            candidates.extend(select(columns, |column| {
                self.has_word(column, &[word])
                    && !self.holds_row_numbers(column)
                    && !self.holds_diameters(column)
            }));
        }
        // A sheet may give the hole's whole depth too, which is the same in each row.
        prefer(&mut candidates, |column| self.varies(column));
        candidates.first().copied()
    }

    /// A feed per revolution is preferred to a feed rate. A feed force is not a feed.
    fn feed_column(&self, columns: &[usize]) -> Option<usize> {
        let mut candidates = select(columns, |column| {
            self.is_named(column, Quantity::Feed) && !self.has_unit_of(column, Quantity::Thrust)
        });
        prefer(&mut candidates, |column| self.has_unit_of(column, Quantity::Feed));
        candidates.first().copied()
    }

    fn speed_column(&self, columns: &[usize]) -> Option<usize> {
        columns.iter().copied().find(|&column| self.has_word(column, &SPEED_WORDS))
    }

    fn nominal_column(&self, columns: &[usize]) -> Option<usize> {
        columns
            .iter()
            .copied()
            .find(|&column| self.has_word(column, &NOMINAL_WORDS) && self.holds_diameters(column))
    }

    fn diameter_columns(&self, columns: &[usize]) -> Vec<usize> {
        let is_direction = |column: usize| {
            self.has_word(column, &["x", "y"]) || self.headings[column].name.contains(char::is_numeric)
        };
        let is_named_diameter = |column: usize| {
            merged_heading(self.headings, column)
                .is_some_and(|heading| Quantity::Diameter.is_named_by(&heading.name))
        };
        let is_summary = |column: usize| self.headings[column].name.split_whitespace().any(is_summary_label);

        let mut candidates = select(columns, |column| self.holds_diameters(column));
        prefer(&mut candidates, |column| self.has_word(column, &MEASURED_WORDS));
        prefer(&mut candidates, |column| !self.repeats_head_diameter(column) || is_direction(column));
        prefer(&mut candidates, is_named_diameter);
        // Limits are headed “Min” and “Max”, or are the same in each row. A mean would count twice.
        prefer(&mut candidates, |column| !is_summary(column));
        prefer(&mut candidates, |column| {
            self.varies(column) || is_named_diameter(column) || is_direction(column)
        });
        candidates
    }

    fn is_named(&self, column: usize, quantity: Quantity) -> bool {
        quantity.is_named_by(&self.headings[column].name)
    }

    fn has_unit_of(&self, column: usize, quantity: Quantity) -> bool {
        quantity.scale(&self.headings[column].unit).is_some()
    }

    fn has_word(&self, column: usize, patterns: &[&str]) -> bool {
        has_word(&self.headings[column], patterns)
    }

    fn could_be_measured_size(&self, column: usize) -> bool {
        !self.has_word(column, &NOMINAL_WORDS)
            && !self.has_word(column, &SPECIFICATION_WORDS)
            && !self.has_word(column, &UNRELATED_WORDS)
    }

    /// The first cells of a column that hold numbers.
    fn sample(&self, column: usize) -> impl Iterator<Item = &str> {
        let cells = self.rows.iter().take(MAX_SAMPLE_ROWS).map(move |row| cell(row, column));
        cells.filter(|cell| is_number(cell)).take(MAX_SAMPLE_NUMBERS)
    }

    fn varies(&self, column: usize) -> bool {
        let first = self.sample(column).next();
        self.sample(column).any(|cell| Some(cell) != first)
    }

    /// Whether a column starts 1, 2, 3.
    fn holds_row_numbers(&self, column: usize) -> bool {
        self.varies(column)
            && (1..=3).zip(self.sample(column)).all(|(number, cell)| cell.parse() == Ok(number))
    }

    /// Whether most of a column's numbers could be holes of this head. A number with no unit may be in mm or inches.
    fn holds_diameters(&self, column: usize) -> bool {
        let column_unit = &self.headings[column].unit;
        let column_scale = Quantity::Diameter.scale(column_unit);
        if Quantity::is_any_unit(column_unit) && column_scale.is_none() {
            return false;
        }
        let is_diameter = |cell: &str| {
            let (_, cell_unit) = split_unit(cell);
            let suits_head =
                |scale: f64| possible_numbers(cell).any(|size| self.design.could_drill(size * scale));
            match Quantity::Diameter.scale(cell_unit).or(column_scale) {
                Some(scale) => suits_head(scale),
                None => suits_head(1.0) || suits_head(INCH_MM),
            }
        };
        2 * self.sample(column).filter(|cell| is_diameter(cell)).count() > self.sample(column).count()
    }

    fn repeats_head_diameter(&self, column: usize) -> bool {
        self.sample(column)
            .all(|cell| possible_numbers(cell).any(|size| size == self.design.head.diameter_mm))
    }
}
