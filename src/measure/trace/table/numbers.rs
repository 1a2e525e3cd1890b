//! Finds the block of numbers in a trace's file, and the headings above it.

use super::column::{Column, angle_scale};
use crate::design::excerpt;
use crate::design::number::DecimalMark;
use crate::measure::read::{
    Grid, GridRow, Heading, ReadOptions, Separator, is_number, is_summary_label, likely_decimal_mark,
    parse_number,
};
use crate::measure::{DataError, Quantity};

/// Fewer points than this lie on a circle whatever their shape.
pub const MIN_POINTS: usize = 4;
/// A grid is judged by this many of its last rows, which lie clear of any title.
const SAMPLE_ROWS: usize = 200;

fn number_columns(row: &GridRow) -> Vec<usize> {
    (0..row.cells.len()).filter(|column| is_number(&row.cells[*column])).collect()
}

/// The columns in which most of a grid's rows have numbers, and the share of its cells that those are, in per cent.
fn usual_columns(grid: &Grid) -> (Vec<usize>, usize) {
    let sample: Vec<&GridRow> = grid.rows.iter().rev().take(SAMPLE_ROWS).collect();
    let mut patterns: Vec<Vec<usize>> = sample.iter().map(|row| number_columns(row)).collect();
    patterns.retain(|pattern| !pattern.is_empty());
    patterns.sort();
    // A column in which a good part of the rows have a number counts, so that the others are reported.
    let rank =
        |same: &&[Vec<usize>]| (if 5 * same.len() > sample.len() { same[0].len() } else { 0 }, same.len());
    let Some(usual) = patterns.chunk_by(|a, b| a == b).max_by_key(rank) else {
        return (Vec::new(), 0);
    };
    let rows = sample.iter().filter(|row| number_columns(row) == usual[0]);
    let cell_count: usize = rows.map(|row| row.cells.iter().filter(|cell| !cell.is_empty()).count()).sum();
    let purity = 100 * usual[0].len() * usual.len() / cell_count;
    (usual[0].clone(), if usual.len() >= MIN_POINTS { purity * usual.len() / sample.len() } else { 0 })
}

/// Whether the commas of a grid are decimal marks: its rows are two whole numbers, and the first is no rising angle.
fn splits_decimals(grid: &Grid) -> bool {
    let first_of_two = |row: &GridRow| match &row.cells[..] {
        [whole, fraction] if fraction.bytes().all(|byte| byte.is_ascii_digit()) => whole.parse::<i64>().ok(),
        _ => None,
    };
    let last_rows = grid.rows.iter().skip(grid.rows.len() / 2);
    let firsts: Option<Vec<i64>> = last_rows.map(first_of_two).collect();
    grid.separator == Some(Separator::Comma)
        && firsts.is_some_and(|firsts| !firsts.is_sorted_by(|a, b| a < b))
}

/// The unit of length that a line of the title states, as in `Units: inch`.
fn stated_unit(title: &[GridRow]) -> Option<String> {
    title.iter().find_map(|row| {
        let line = row.cells.join(" ");
        let mut words = line.split([' ', ':', '=', '[', ']', '(', ')']).filter(|word| !word.is_empty());
        words.find(|word| ["unit", "units", "einheit"].contains(&word.to_lowercase().as_str()))?;
        words.next().filter(|unit| Quantity::Diameter.scale(unit).is_some()).map(str::to_owned)
    })
}

/// The columns of numbers of the grid that reads most cleanly.
pub fn columns(
    grids: &[Grid],
    options: &ReadOptions,
    warnings: &mut Vec<String>,
) -> Result<Vec<Column>, DataError> {
    // Among equals the likeliest grid wins, unless a later one has the same numbers in more columns.
    let judged = grids.iter().rev().map(|grid| (grid, usual_columns(grid)));
    let best = judged
        .filter(|(_, (_, score))| *score > 0)
        .max_by_key(|(grid, (pattern, score))| (*score, pattern.len() > 1 && !splits_decimals(grid)));
    let Some((grid, (pattern, _))) = best else {
        return Err(DataError(format!(
            "it has no {MIN_POINTS} rows of numbers; give an angle and a reading in each row, or a point's x and y"
        )));
    };

    let is_row = |row: &GridRow| {
        pattern.iter().all(|column| row.cells.get(*column).is_some_and(|cell| is_number(cell)))
            && !row.cells.iter().any(|cell| is_summary_label(cell))
            && options.header_row.is_none_or(|header| row.line > header)
    };
    // A title's line may have numbers too, so the table starts where two rows follow each other.
    let first = grid
        .rows
        .windows(2)
        .position(|pair| pair.iter().all(is_row))
        .ok_or("it has no rows below its header")?;
    // Broken rows at the top must not hide the header, and with it the units.
    let header = grid.rows[..first].iter().rposition(|row| number_columns(row).is_empty());
    let is_as_wide = |row: &GridRow| row.cells.len() == grid.rows[first].cells.len();
    let start = header.filter(|header| pattern.len() > 1 && grid.rows[*header..first].iter().all(is_as_wide));
    let first = start.map_or(first, |header| header + 1);
    let last = grid.rows.iter().rposition(is_row).unwrap_or(first);
    let (rows, others): (Vec<&GridRow>, Vec<&GridRow>) =
        grid.rows[first..=last].iter().partition(|row| is_row(row));
    if let Some(broken) =
        others.iter().find(|row| !number_columns(row).is_empty() && !row.cells[0].starts_with('#'))
    {
        let text = excerpt(&broken.cells.join(" "));
        return Err(DataError(format!(
            "line {}: “{text}” is not a row like the others; correct or remove it",
            broken.line
        )));
    }
    if let Some(row) = others.first().copied().or(grid.rows.get(last + 1)) {
        warnings
            .push(format!("lines that hold no point are left out, the first of which is line {}", row.line));
    }

    let cells = rows.iter().flat_map(|row| pattern.iter().map(|column| row.cells[*column].as_str()));
    let has_commas = cells.clone().any(|cell| cell.contains(','));
    let usual_mark = if has_commas { DecimalMark::Comma } else { DecimalMark::Point };
    let mark = options.decimal_mark.or_else(|| likely_decimal_mark(cells)).unwrap_or(usual_mark);
    let headings = headings(grid, first, options);
    let mut columns = Vec::new();
    for &column in &pattern {
        let value = |row: &&GridRow| {
            parse_number(&row.cells[column], mark).filter(|value| value.abs() < 1e9).ok_or_else(|| {
                let cell = excerpt(&row.cells[column]);
                DataError(format!(
                    "line {}: “{cell}” is not a number like the others; correct or remove it",
                    row.line
                ))
            })
        };
        let values = rows.iter().map(value).collect::<Result<_, _>>()?;
        let mut column = Column { heading: headings.get(column).cloned().unwrap_or_default(), values };
        if column.heading.unit.is_empty() {
            column.heading.unit = stated_unit(&grid.rows[..first]).unwrap_or_default();
        }
        columns.push(column);
    }
    Ok(columns)
}

/// The headings above the first row. Their units may have a row of their own.
fn headings(grid: &Grid, first_row: usize, options: &ReadOptions) -> Vec<Heading> {
    let width = grid.rows[first_row].cells.len();
    let cells_of = |row: &GridRow| {
        let cells: Vec<String> =
            row.cells.iter().map(|cell| cell.replace('（', "(").replace('）', ")")).collect();
        match grid.separator {
            Some(Separator::Space) => Heading::split_header(&cells.join(" "), ' ', width),
            _ => cells,
        }
    };
    let is_unit =
        |cell: &String| cell.is_empty() || Heading::is_unit_cell(cell) || angle_scale(cell).is_some();
    let mut above =
        grid.rows[..first_row].iter().rev().map(cells_of).filter(|_| options.header_row != Some(0));
    let Some(nearest) = above.next() else { return Vec::new() };
    let (names, units) = if nearest.iter().all(is_unit) {
        (above.next().unwrap_or_default(), nearest)
    } else {
        (nearest, Vec::new())
    };
    // A title is no header.
    let names = if names.len() < width.min(2) { Vec::new() } else { names };

    let mut headings: Vec<Heading> = names.iter().map(|name| Heading::parse(name)).collect();
    headings.resize(width, Heading::default());
    for (heading, unit) in headings.iter_mut().zip(&units) {
        heading.take_unit(unit);
    }
    headings
}
