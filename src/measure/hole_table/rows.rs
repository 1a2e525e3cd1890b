//! From the rows of an inspection sheet to holes.

use super::columns::{Columns, INCH_MM, is_near_head, is_number};
use super::statement;
use super::{HoleTable, cell};
use crate::design::number::{DecimalMark, alternatives, exact, listed, parse_with_mark, rounded};
use crate::design::{Design, MeasuredHole, excerpt};
use crate::measure::read::{
    Grid, GridRow, ReadOptions, Separator, is_summary_label, likely_decimal_mark, split_unit,
};
use crate::measure::{DataError, Quantity, mean};

/// A note names no more lines or columns than this.
const MAX_NAMED: usize = 8;
const MEAN_LABELS: [&str; 5] = ["mean", "average", "avg", "mittelwert", "durchschnitt"];
/// Feed rates, each with its size in mm/min.
const FEED_RATE_UNITS: [(&str, f64); 3] = [("mm/min", 1.0), ("in/min", INCH_MM), ("ipm", INCH_MM)];

struct Reader<'a> {
    grid: &'a Grid,
    columns: Columns,
    design: &'a Design,
    mark: DecimalMark,
    /// The size in mm of a length that has no unit.
    bare_length_mm: f64,
    bare_oversize_mm: f64,
    /// What an oversize is counted from, where no column says.
    nominal_mm: f64,
    warnings: Vec<String>,
}

pub fn read(
    grid: &Grid,
    columns: Columns,
    options: &ReadOptions,
    design: &Design,
) -> Result<HoleTable, DataError> {
    let mark = options.decimal_mark.unwrap_or_else(|| decimal_mark(grid, &columns, design));
    let mut reader = Reader {
        grid,
        columns,
        design,
        mark,
        bare_length_mm: 1.0,
        bare_oversize_mm: 1e-3,
        nominal_mm: design.head.diameter_mm,
        warnings: Vec::new(),
    };
    reader.settle_units();
    reader.note_columns();
    let mut holes = reader.holes()?;
    if holes.is_empty() {
        return Err("no row has both a depth and a diameter; fill them in".into());
    }
    if holes.iter().all(|hole| hole.depth_mm <= 0.0) && holes.iter().any(|hole| hole.depth_mm < 0.0) {
        reader
            .warnings
            .push("the depths are negative, as on a machine's Z axis, and their sign is dropped".to_owned());
        for hole in &mut holes {
            hole.depth_mm = hole.depth_mm.abs();
        }
    }
    Ok(HoleTable { holes, warnings: reader.warnings })
}

/// Diameters such as `17,768` could be read either way, but only one way suits the head.
fn decimal_mark(grid: &Grid, columns: &Columns, design: &Design) -> DecimalMark {
    let rows = &grid.rows[columns.first_row..];
    let sizes = || rows.iter().flat_map(|row| columns.sizes.iter().map(|column| cell(row, *column)));
    let holes_near_head = |mark: DecimalMark| {
        let numbers = sizes().filter_map(|cell| parse_with_mark(split_unit(cell).0, mark));
        numbers.filter(|size| is_near_head(*size, design) || is_near_head(size * INCH_MM, design)).count()
    };
    let [with_point, with_comma] = DecimalMark::ALL.map(holes_near_head);
    if with_point != with_comma {
        return if with_comma > with_point { DecimalMark::Comma } else { DecimalMark::Point };
    }
    let usual =
        if grid.separator == Some(Separator::Semicolon) { DecimalMark::Comma } else { DecimalMark::Point };
    likely_decimal_mark(rows.iter().flat_map(|row| row.cells.iter().map(String::as_str))).unwrap_or(usual)
}

fn lines_text(lines: &[usize]) -> String {
    let more = lines.len().checked_sub(MAX_NAMED + 1).map(|others| format!("{} more", others + 1));
    let named = listed(lines.iter().take(MAX_NAMED).map(usize::to_string).chain(more));
    format!("{} {named}", if lines.len() == 1 { "line" } else { "lines" })
}

impl Reader<'_> {
    fn rows(&self) -> &[GridRow] {
        &self.grid.rows[self.columns.first_row..]
    }

    fn label(&self, column: usize) -> String {
        match self.columns.headings[column].name.trim() {
            "" => format!("column {}", column + 1),
            name => format!("“{}”", excerpt(name)),
        }
    }

    /// Infers the unit of sizes that have none.
    fn settle_units(&mut self) {
        let first = self.columns.sizes[0];
        let bare = self.rows().iter().filter_map(|row| parse_with_mark(cell(row, first), self.mark));
        let bare: Vec<f64> =
            bare.filter(|_| !Quantity::is_any_unit(&self.columns.headings[first].unit)).collect();
        if bare.is_empty() {
            return;
        }
        if self.columns.is_oversize {
            let is_in_mm = bare.iter().all(|oversize| oversize.abs() < 0.5);
            self.bare_oversize_mm = if is_in_mm { 1.0 } else { 1e-3 };
            self.warnings.push(format!(
                "the oversize has no unit, and is taken in {}",
                if is_in_mm { "mm" } else { "µm" }
            ));
        } else if is_near_head(bare[0] * INCH_MM, self.design) {
            self.bare_length_mm = INCH_MM;
            self.warnings.push(
                "the diameters suit this head only as inches, so all that has no unit is taken in inches"
                    .to_owned(),
            );
        }
    }

    fn note_columns(&mut self) {
        let columns = &self.columns;
        let sizes = listed(columns.sizes.iter().take(MAX_NAMED).map(|column| self.label(*column)));
        let mut notes = Vec::new();
        if !columns.has_header {
            let feed =
                columns.feed.map(|feed| format!(", {} as the feed", self.label(feed))).unwrap_or_default();
            notes.push(format!(
                "with no header, {} is taken as the depth{feed} and {sizes} as the diameter",
                self.label(columns.depth)
            ));
        } else if !Quantity::Depth.is_named_by(&columns.headings[columns.depth].name) {
            notes.push(format!("{} is taken as the depth", self.label(columns.depth)));
        }
        if columns.sizes.len() > 1 {
            notes.push(format!("each hole's size is the mean of {sizes}"));
        } else if columns.has_header
            && !columns.is_oversize
            && !Quantity::Diameter.is_named_by(&columns.headings[columns.sizes[0]].name)
        {
            notes.push(format!("{sizes} is taken as the diameter"));
        }
        if columns.is_oversize {
            let preamble = &self.grid.rows[..columns.first_row];
            let stated =
                preamble.iter().find_map(|row| Some((row.line, statement::nominal_mm(row, self.design)?)));
            let base = match (columns.nominal, stated) {
                (Some(column), _) => self.label(column),
                (None, Some((line, nominal_mm))) => {
                    self.nominal_mm = nominal_mm;
                    format!("the {} mm of line {line}", exact(nominal_mm))
                }
                (None, None) => format!("the head's {} mm", exact(self.nominal_mm)),
            };
            notes.push(format!("the oversize is added to {base}"));
        }
        if columns.speed.is_none()
            && columns.feed.is_some_and(|feed| feed_rate_scale(&columns.headings[feed].unit).is_some())
        {
            notes.push(format!(
                "the feed rate is divided by the design's {} rpm",
                exact(self.design.process.speed_rpm)
            ));
        }
        let is_used = |column: &usize| {
            columns.sizes.contains(column)
                || [Some(columns.depth), columns.feed, columns.speed, columns.nominal]
                    .contains(&Some(*column))
        };
        let is_filled = |column: &usize| {
            !columns.headings[*column].name.is_empty()
                || self.rows().iter().any(|row| is_number(cell(row, *column)))
        };
        let unused: Vec<usize> =
            (0..columns.headings.len()).filter(|column| !is_used(column) && is_filled(column)).collect();
        if !unused.is_empty() {
            let names = listed(unused.iter().take(MAX_NAMED).map(|column| self.label(*column)));
            notes.push(format!("{names} {} left out", if unused.len() == 1 { "is" } else { "are" }));
        }
        self.warnings.append(&mut notes);
    }

    /// A cell's value in mm or mm/rev. `None` for one with no digit, such as “–” or “not measured”.
    fn value(
        &self,
        row: &GridRow,
        column: usize,
        quantity: Quantity,
        bare_scale: f64,
    ) -> Result<Option<f64>, DataError> {
        let text = cell(row, column);
        if !text.contains(char::is_numeric) || text.starts_with('#') {
            return Ok(None);
        }
        let refuse = |why: String| DataError(format!("line {}: {}: {why}", row.line, self.label(column)));
        let (number, own_unit) = split_unit(text);
        let number = parse_with_mark(number, self.mark).ok_or_else(|| {
            refuse(format!(
                "“{}” is not a number with a decimal {}; correct or remove it",
                excerpt(text),
                self.mark.name()
            ))
        })?;
        let unit = if own_unit.is_empty() { &self.columns.headings[column].unit } else { own_unit };
        let scale = match feed_rate_scale(unit) {
            _ if unit.is_empty() => Some(bare_scale),
            Some(mm_per_min) if quantity == Quantity::Feed => Some(mm_per_min / self.speed_rpm(row)),
            _ => quantity.scale(unit),
        };
        let scale = scale.ok_or_else(|| {
            let known = alternatives(quantity.units().iter().map(|(unit, _)| unit));
            refuse(format!("it is in “{}”, and the {} needs {known}", excerpt(unit), quantity.word()))
        })?;
        Ok(Some(number * scale))
    }

    /// Not a number, which the design then refuses, if the sheet has a column for it and this row leaves that empty.
    fn speed_rpm(&self, row: &GridRow) -> f64 {
        match self.columns.speed {
            Some(column) => parse_with_mark(split_unit(cell(row, column)).0, self.mark).unwrap_or(f64::NAN),
            None => self.design.process.speed_rpm,
        }
    }

    fn diameter_mm(&self, row: &GridRow) -> Result<Option<f64>, DataError> {
        let columns = &self.columns;
        let bare_scale = if columns.is_oversize { self.bare_oversize_mm } else { self.bare_length_mm };
        let mut sizes = Vec::new();
        for column in &columns.sizes {
            sizes.extend(self.value(row, *column, Quantity::Diameter, bare_scale)?);
        }
        let mut base_mm = 0.0;
        if columns.is_oversize {
            let nominal = columns.nominal.map(|column| self.value(row, column, Quantity::Diameter, 1.0));
            base_mm = nominal.transpose()?.flatten().unwrap_or(self.nominal_mm);
        }
        Ok(mean(sizes).map(|size| base_mm + size))
    }

    /// Whether a row is a statistic, a footer or a repeated header.
    fn is_remark(&self, row: &GridRow, follows_remark: bool) -> bool {
        let depth = cell(row, self.columns.depth);
        let has_label = row.cells.iter().any(|cell| is_summary_label(cell));
        if is_number(depth) {
            // The depths may have been averaged too. But “Max” beside a depth may be the inspector.
            let label = cell(row, 0).to_lowercase();
            return MEAN_LABELS.iter().any(|mean| label.starts_with(mean))
                || (follows_remark && is_summary_label(&label));
        }
        let has_size = self.columns.sizes.iter().any(|column| is_number(cell(row, *column)));
        // A depth that has a digit beside a sound diameter is a slip, and is refused.
        has_label || !has_size || !(depth.is_empty() || depth.contains(char::is_numeric))
    }

    fn holes(&mut self) -> Result<Vec<MeasuredHole>, DataError> {
        let columns = &self.columns;
        let last_with_depth =
            self.grid.rows.iter().rposition(|row| is_number(cell(row, columns.depth))).unwrap_or(0);
        let mut holes: Vec<MeasuredHole> = Vec::new();
        let mut notes = LineNotes::default();
        let mut feed = None;
        let mut depth_above = None;
        let mut has_merged_depths = false;
        let mut follows_remark = false;
        for (index, row) in self.grid.rows.iter().enumerate() {
            let has_depth = !cell(row, columns.depth).is_empty();
            // Merged cells leave a depth empty. Under the last one, an empty depth more likely stands beside a mean.
            let is_bare_mean = !has_depth && index > last_with_depth && !has_merged_depths;
            if index < columns.first_row || is_bare_mean || self.is_remark(row, follows_remark) {
                if let Some(stated) = statement::feed_mm_per_rev(row).filter(|_| columns.feed.is_none()) {
                    feed = Some(stated);
                    notes.stated_feeds.push(row.line);
                } else if index >= columns.first_row {
                    notes.remarks.push(row.line);
                    follows_remark = true;
                }
                depth_above = None;
                continue;
            }
            follows_remark = false;
            if self.grid.separator == Some(Separator::Comma) && is_number(cell(row, columns.headings.len())) {
                return Err(DataError(format!(
                    "line {}: it has more cells than the header, as when commas also mark decimals; \
                     export again with a decimal point, or with semicolons between the columns",
                    row.line
                )));
            }
            depth_above =
                self.value(row, columns.depth, Quantity::Depth, self.bare_length_mm)?.or(depth_above);
            let own_feed = columns
                .feed
                .map(|column| self.value(row, column, Quantity::Feed, self.bare_length_mm))
                .transpose()?;
            feed = own_feed.flatten().or(feed);
            let (Some(depth), Some(diameter)) = (depth_above, self.diameter_mm(row)?) else {
                notes.not_measured.push(row.line);
                continue;
            };
            if feed.is_none() && columns.feed.is_some() {
                return Err(DataError(format!("line {}: it has no feed; fill it in", row.line)));
            }
            notes.uses_own_feed |= feed.is_none();
            has_merged_depths |= !has_depth;
            if !has_depth || own_feed == Some(None) {
                notes.filled_down.push(row.line);
            }
            let feed = feed.unwrap_or(self.design.process.feed_mm_per_rev);
            holes.push(MeasuredHole::new(rounded(depth, 9), rounded(feed, 9), rounded(diameter, 9)));
        }
        self.warnings.extend(notes.sentences(self.design));
        Ok(holes)
    }
}

/// The size in mm/min of a feed rate's unit.
fn feed_rate_scale(unit: &str) -> Option<f64> {
    FEED_RATE_UNITS.iter().find(|(known, _)| unit.eq_ignore_ascii_case(known)).map(|(_, scale)| *scale)
}

/// The lines of which something was assumed or left out.
#[derive(Default)]
struct LineNotes {
    stated_feeds: Vec<usize>,
    not_measured: Vec<usize>,
    remarks: Vec<usize>,
    filled_down: Vec<usize>,
    /// Whether some hole has the design's feed, for want of another.
    uses_own_feed: bool,
}

impl LineNotes {
    fn sentences(self, design: &Design) -> Vec<String> {
        let mut sentences = Vec::new();
        if self.uses_own_feed {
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
                sentences.push(format!("{}: {note}", lines_text(&lines)));
            }
        }
        sentences
    }
}
