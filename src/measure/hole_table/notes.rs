//! The notes that tell the user what was assumed or left out in reading an inspection sheet.

use super::cells::cell;
use super::columns::Columns;
use crate::design::number::{exact, join_with_and};
use crate::design::{Design, excerpt};
use crate::measure::Quantity;
use crate::measure::read::{Grid, GridRow, is_number};

/// A note lists no more lines or columns than this.
const MAX_LISTED: usize = 8;

/// A column's heading in quotation marks, or its number if it has none.
pub fn column_label(columns: &Columns, column: usize) -> String {
    match columns.headings[column].name.trim() {
        "" => format!("column {}", column + 1),
        name => format!("“{}”", excerpt(name)),
    }
}

fn column_list(columns: &Columns, indices: &[usize]) -> String {
    join_with_and(indices.iter().take(MAX_LISTED).map(|column| column_label(columns, *column)))
}

/// Says which columns are taken as the depth and the size, unless their headings make that obvious.
pub fn chosen_columns(columns: &Columns) -> Vec<String> {
    let is_named = |column: usize, quantity: Quantity| quantity.is_named_by(&columns.headings[column].name);
    let depth = column_label(columns, columns.depth);
    let sizes = column_list(columns, &columns.sizes);
    let mut notes = Vec::new();
    if !columns.has_header() {
        let feed = match columns.feed {
            Some(column) => format!(", {} as the feed", column_label(columns, column)),
            None => String::new(),
        };
        notes
            .push(format!("with no header, {depth} is taken as the depth{feed} and {sizes} as the diameter"));
    } else if !is_named(columns.depth, Quantity::Depth) {
        notes.push(format!("{depth} is taken as the depth"));
    }
    if columns.sizes.len() > 1 {
        notes.push(format!("each hole's size is the mean of {sizes}"));
    } else if columns.has_header() && !columns.is_oversize && !is_named(columns.sizes[0], Quantity::Diameter)
    {
        notes.push(format!("{sizes} is taken as the diameter"));
    }
    notes
}

/// Lists the columns that have a heading or a number but are not read, if there are any.
pub fn unused_columns(columns: &Columns, data_rows: &[GridRow]) -> Option<String> {
    let has_content = |column: usize| {
        !columns.headings[column].name.is_empty() || data_rows.iter().any(|row| is_number(cell(row, column)))
    };
    let unused: Vec<usize> = (0..columns.headings.len())
        .filter(|&column| !columns.is_used(column) && has_content(column))
        .collect();
    let verb = match unused.len() {
        0 => return None,
        1 => "is",
        _ => "are",
    };
    Some(format!("{} {verb} left out", column_list(columns, &unused)))
}

/// Says which cells of a workbook count as empty.
pub fn unread_cells(grid: &Grid) -> Vec<String> {
    let mut notes = Vec::new();
    if !grid.hidden_lines.is_empty() {
        notes.push(format!("{}: left out as a hidden row", line_list(&grid.hidden_lines)));
    }
    if grid.has_hidden_columns {
        notes.push("hidden columns are left out".to_owned());
    }
    if let Some(cell) = &grid.formula_without_value {
        notes.push(format!("formulas such as that of cell {} have no stored value", excerpt(cell)));
    }
    notes
}

/// The numbers of the lines in which something was assumed or left out.
#[derive(Default)]
pub struct LineNotes {
    pub stated_feeds: Vec<usize>,
    pub not_measured: Vec<usize>,
    pub remarks: Vec<usize>,
    pub filled_down: Vec<usize>,
    /// Whether some hole has the design's feed, because the sheet gives it none.
    pub uses_design_feed: bool,
}

impl LineNotes {
    pub fn sentences(self, design: &Design) -> Vec<String> {
        let mut sentences = Vec::new();
        if self.uses_design_feed {
            sentences.push(format!(
                "no column gives the feed, so it is the design's {} mm/rev",
                exact(design.process.feed_mm_per_rev)
            ));
        }
        for (lines, note) in [
            (self.stated_feeds, "the feed stated there holds for the holes below"),
            (self.not_measured, "left out for want of a depth or a diameter"),
            (self.remarks, "left out as a summary or a remark"),
            (self.filled_down, "an empty depth or feed is taken from the row above"),
        ] {
            if !lines.is_empty() {
                sentences.push(format!("{}: {note}", line_list(&lines)));
            }
        }
        sentences
    }
}

/// Text such as “line 4” or “lines 4 and 5”.
fn line_list(lines: &[usize]) -> String {
    let mut items: Vec<String> = lines.iter().take(MAX_LISTED).map(usize::to_string).collect();
    if lines.len() > MAX_LISTED {
        items.push(format!("{} more", lines.len() - MAX_LISTED));
    }
    let noun = if lines.len() == 1 { "line" } else { "lines" };
    format!("{noun} {}", join_with_and(items))
}
