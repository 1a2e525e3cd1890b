//! Which columns of an inspection sheet hold depth, feed and diameter.

use super::cell;
use crate::design::Design;
use crate::design::number::{DecimalMark, parse_with_mark};
use crate::measure::Quantity;
use crate::measure::read::{Grid, GridRow, Heading, ReadOptions, Separator, is_summary_label, split_unit};

pub const MAX_COLUMNS: usize = 100;
/// The header is looked for in so many rows from the top.
const MAX_PREAMBLE_ROWS: usize = 100;
/// A column is judged by so many of its first numbers.
const SAMPLE_NUMBERS: usize = 20;
/// A hole's diameter lies within this share of the head's.
const NEAR_HEAD_SHARE: f64 = 0.05;
pub const INCH_MM: f64 = 25.4;

// In these lists, a star stands for the rest of a compound word.
/// Names for the depth that may mean something else, the likeliest first.
const WEAK_DEPTH_WORDS: [&str; 9] =
    ["z", "distance", "*abstand", "*position", "length", "*länge", "pos", "x", "l"];
const OVERSIZE_WORDS: [&str; 10] =
    ["oversize", "deviation", "dev", "error", "delta", "übermaß", "übermass", "*abweichung", "abw", "abmaß"];
pub const NOMINAL_WORDS: [&str; 7] = ["nominal", "nom", "ring", "master", "soll*", "nenn*", "einstell*"];
const MEASURED_WORDS: [&str; 5] = ["actual", "measured", "reading", "ist*", "messwert*"];
/// Words for a diameter that is asked for, not one that was measured.
const DEMAND_WORDS: [&str; 21] = [
    "target",
    "tol*",
    "limit",
    "upper",
    "lower",
    "usl",
    "lsl",
    "head",
    "tool",
    "drill",
    "werkzeug*",
    "ober*",
    "unter*",
    "ogw",
    "ugw",
    "otg",
    "utg",
    "grenz*",
    "mindest*",
    "höchst*",
    "kleinst*",
];
/// Words for what is no size of the hole, though its numbers may look like one.
const UNRELATED_WORDS: [&str; 13] = [
    "temp*",
    "torque",
    "*moment",
    "roundness",
    "rundheit*",
    "straightness",
    "geradheit*",
    "form*",
    "position",
    "axis",
    "cent*",
    "mitten*",
    "runout",
];
const SPEED_WORDS: [&str; 3] = ["rpm", "drehzahl", "spindle"];
/// Lengths that are not read, and must not pass for a remark in brackets.
const OTHER_LENGTH_UNITS: [&str; 4] = ["ft", "mil", "mils", "dm"];

#[derive(Clone, Debug)]
pub struct Columns {
    /// The place among the grid's rows of the first below the header.
    pub first_row: usize,
    pub headings: Vec<Heading>,
    pub depth: usize,
    pub feed: Option<usize>,
    /// The spindle speed, for a feed that is given as a rate.
    pub speed: Option<usize>,
    /// One for each direction that was measured. Never empty.
    pub sizes: Vec<usize>,
    /// Whether `sizes` hold the excess over a diameter rather than the diameter.
    pub is_oversize: bool,
    /// The diameter that the oversize is counted from, if it is not the head's.
    pub nominal: Option<usize>,
    pub has_header: bool,
}

/// The number in a cell, with each decimal mark that can read it.
fn readings(cell: &str) -> impl Iterator<Item = f64> {
    DecimalMark::ALL.into_iter().filter_map(move |mark| parse_with_mark(split_unit(cell).0, mark))
}

pub fn is_number(cell: &str) -> bool {
    readings(cell).next().is_some()
}

pub fn is_near_head(diameter_mm: f64, design: &Design) -> bool {
    (diameter_mm / design.head.diameter_mm - 1.0).abs() <= NEAR_HEAD_SHARE
}

/// Whether `word`, in lower case, is one of `patterns`.
pub fn is_one_of(word: &str, patterns: &[&str]) -> bool {
    patterns.iter().any(|pattern| match (pattern.strip_prefix('*'), pattern.strip_suffix('*')) {
        (Some(end), _) => word.ends_with(end),
        (_, Some(start)) => word.starts_with(start),
        _ => word == *pattern,
    })
}

fn has_word(heading: &Heading, patterns: &[&str]) -> bool {
    let text = format!("{} {}", heading.name, heading.unit).to_lowercase();
    text.split(|c: char| !c.is_alphabetic()).any(|word| is_one_of(word, patterns))
}

/// Brackets may hold a remark, as in “Diameter (90°)”, and “Dia min” is not in minutes.
fn parse_heading(cell: &str) -> Heading {
    let heading = Heading::parse(cell);
    let unit = heading.unit.as_str();
    let is_unit = Quantity::is_any_unit(unit) || unit.contains('/') || OTHER_LENGTH_UNITS.contains(&unit);
    match unit {
        "-" => Heading { unit: String::new(), ..heading },
        _ if is_unit && !unit.eq_ignore_ascii_case("min") => heading,
        _ => Heading { name: cell.to_owned(), unit: String::new() },
    }
}

/// The rows under a header.
struct Body<'a> {
    rows: &'a [GridRow],
    headings: &'a [Heading],
    design: &'a Design,
}

impl Body<'_> {
    fn numbers(&self, column: usize) -> impl Iterator<Item = &str> {
        let cells = self.rows.iter().take(MAX_PREAMBLE_ROWS).map(move |row| cell(row, column));
        cells.filter(|cell| is_number(cell)).take(SAMPLE_NUMBERS)
    }

    fn with_numbers(&self) -> Vec<usize> {
        (0..self.headings.len()).filter(|column| self.numbers(*column).next().is_some()).collect()
    }

    fn varies(&self, column: usize) -> bool {
        let first = self.numbers(column).next();
        self.numbers(column).any(|cell| Some(cell) != first)
    }

    fn counts_rows(&self, column: usize) -> bool {
        self.varies(column)
            && (1..).zip(self.numbers(column).take(3)).all(|(row, cell)| cell.parse() == Ok(row))
    }

    /// Whether most of a column's numbers could be holes of this head.
    fn holds_diameters(&self, column: usize) -> bool {
        let unit = &self.headings[column].unit;
        let is_near = |cell: &&str| {
            let own_scale = Quantity::Diameter.scale(split_unit(cell).1).or(Quantity::Diameter.scale(unit));
            let scales = own_scale.map_or([1.0, INCH_MM], |scale| [scale; 2]);
            readings(cell).any(|size| scales.iter().any(|scale| is_near_head(size * scale, self.design)))
        };
        let is_other_unit = Quantity::is_any_unit(unit) && Quantity::Diameter.scale(unit).is_none();
        !is_other_unit && 2 * self.numbers(column).filter(is_near).count() > self.numbers(column).count()
    }

    fn depth(&self, numeric: &[usize]) -> Option<usize> {
        let mut candidates: Vec<usize> =
            numeric.iter().copied().filter(|column| self.is_named(*column, Quantity::Depth)).collect();
        for word in WEAK_DEPTH_WORDS {
            let is_depth = |column: &&usize| {
                has_word(&self.headings[**column], &[word])
                    && !self.counts_rows(**column)
                    && !self.holds_diameters(**column)
            };
            candidates.extend(numeric.iter().filter(is_depth));
        }
        // Beside the hole's whole depth, which is the same in each row, stands that of the measurement.
        candidates.iter().copied().find(|column| self.varies(*column)).or(candidates.first().copied())
    }

    fn is_named(&self, column: usize, quantity: Quantity) -> bool {
        quantity.is_named_by(&self.headings[column].name)
    }

    /// Whether a column only repeats the head's own diameter.
    fn is_head_size(&self, column: usize) -> bool {
        self.numbers(column).all(|cell| readings(cell).any(|size| size == self.design.head.diameter_mm))
    }

    fn diameters(&self, measured: &[usize]) -> Vec<usize> {
        let mut columns: Vec<usize> =
            measured.iter().copied().filter(|column| self.holds_diameters(*column)).collect();
        // Each test narrows the choice only if it leaves something.
        let mut prefer = |test: &dyn Fn(usize) -> bool| {
            if columns.iter().any(|column| test(*column)) {
                columns.retain(|column| test(*column));
            }
        };
        let heading = |column: usize| &self.headings[column];
        let is_direction = |column: usize| {
            has_word(heading(column), &["x", "y"]) || heading(column).name.contains(char::is_numeric)
        };
        // A merged heading has its text only over its first column.
        let is_named = |column: usize| {
            (0..=column)
                .rfind(|left| !heading(*left).name.is_empty())
                .is_some_and(|left| self.is_named(left, Quantity::Diameter))
        };
        prefer(&|column| has_word(heading(column), &MEASURED_WORDS));
        prefer(&|column| !self.is_head_size(column) || is_direction(column));
        prefer(&is_named);
        // Limits are headed “Min” and “Max”, or are the same in each row. A mean would count twice.
        prefer(&|column| !heading(column).name.split_whitespace().any(is_summary_label));
        prefer(&|column| self.varies(column) || is_named(column) || is_direction(column));
        columns
    }
}

impl Columns {
    /// By the lowest row that names a depth and has diameters under it. Rows above may only mention them.
    pub fn by_header(grid: &Grid, options: &ReadOptions, design: &Design) -> Option<Self> {
        let mut found = None;
        for (index, row) in grid.rows.iter().enumerate() {
            let is_candidate = options.header_row.map_or(index < MAX_PREAMBLE_ROWS, |line| line == row.line);
            // A header that is repeated further down must not hide the rows before it.
            let is_past_first_hole = found.as_ref().is_some_and(|columns: &Self| {
                let above = &grid.rows[columns.first_row.min(index)..index];
                above
                    .iter()
                    .any(|row| is_number(cell(row, columns.depth)) && is_number(cell(row, columns.sizes[0])))
            });
            if is_past_first_hole {
                break;
            }
            if is_candidate && let Some(columns) = Self::under(grid, index, design) {
                found = Some(columns);
            }
        }
        found
    }

    fn under(grid: &Grid, index: usize, design: &Design) -> Option<Self> {
        let (headings, first_row) = headings_at(grid, index)?;
        let body = Body { rows: &grid.rows[first_row..], headings: &headings, design };
        let numeric = body.with_numbers();
        let depth = body.depth(&numeric)?;
        // A second column of depths starts another table beside this one.
        let next_table =
            numeric.iter().find(|column| **column > depth && headings[**column] == headings[depth]);
        let others: Vec<usize> = numeric
            .iter()
            .copied()
            .filter(|column| *column != depth && next_table.is_none_or(|next| column < next))
            .collect();
        let those = |test: &dyn Fn(usize) -> bool| -> Vec<usize> {
            others.iter().copied().filter(|column| test(*column)).collect()
        };
        let says = |column: usize, words: &[&str]| has_word(&headings[column], words);
        let is_measured = |column: usize| {
            ![&NOMINAL_WORDS[..], &DEMAND_WORDS, &UNRELATED_WORDS].iter().any(|words| says(column, words))
        };

        let feeds = those(&|column| {
            body.is_named(column, Quantity::Feed) && Quantity::Thrust.scale(&headings[column].unit).is_none()
        });
        let per_revolution =
            feeds.iter().find(|column| Quantity::Feed.scale(&headings[**column].unit).is_some());
        let feed = per_revolution.or(feeds.first()).copied();
        let is_feed_rate = feed.is_some_and(|feed| headings[feed].unit.ends_with("/min"));
        let speed = those(&|column| is_feed_rate && says(column, &SPEED_WORDS)).first().copied();

        let oversizes = those(&|column| says(column, &OVERSIZE_WORDS) && is_measured(column));
        let mut sizes =
            body.diameters(&those(&|column| is_measured(column) && !says(column, &OVERSIZE_WORDS)));
        let is_oversize = !oversizes.is_empty() && sizes.iter().all(|column| body.is_head_size(*column));
        if is_oversize {
            sizes = oversizes;
        } else if sizes.is_empty() {
            // They are far from the head's, which the fit will say.
            sizes =
                those(&|column| body.is_named(column, Quantity::Diameter) && !says(column, &NOMINAL_WORDS));
        }
        let nominal =
            those(&|column| is_oversize && says(column, &NOMINAL_WORDS) && body.holds_diameters(column))
                .first()
                .copied();
        (!sizes.is_empty()).then_some(Self {
            first_row,
            headings,
            depth,
            feed,
            speed,
            sizes,
            is_oversize,
            nominal,
            has_header: true,
        })
    }

    /// For bare numbers: a depth, perhaps a feed, and the diameters, after any column that counts the rows.
    pub fn by_content(grid: &Grid, options: &ReadOptions, design: &Design) -> Option<Self> {
        let has_two_numbers = |row: &GridRow| row.cells.iter().filter(|cell| is_number(cell)).count() > 1;
        let first_row = grid.rows.iter().position(has_two_numbers)?;
        // Without a header, a decimal comma would pass for a separator.
        let could_be_split = grid.separator == Some(Separator::Comma) && options.separator.is_none();
        if could_be_split && !grid.rows[first_row].cells.iter().any(|cell| cell.contains(['.', ','])) {
            return None;
        }
        let headings = vec![Heading::default(); grid.rows[first_row].cells.len().min(MAX_COLUMNS)];
        let body = Body { rows: &grid.rows[first_row..], headings: &headings, design };
        let numeric = body.with_numbers().into_iter().filter(|column| !body.counts_rows(*column));
        let (sizes, others): (Vec<usize>, Vec<usize>) =
            numeric.partition(|column| body.holds_diameters(*column));
        let (depth, feed) = match others[..] {
            [depth] => (depth, None),
            [depth, feed] if feed < *sizes.first()? => (depth, Some(feed)),
            _ => return None,
        };
        (!sizes.is_empty()).then_some(Self {
            first_row,
            headings,
            depth,
            feed,
            speed: None,
            sizes,
            is_oversize: false,
            nominal: None,
            has_header: false,
        })
    }
}

/// The headings in one row, with any units or directions in the two rows under it, and the place of the next row.
fn headings_at(grid: &Grid, index: usize) -> Option<(Vec<Heading>, usize)> {
    let row = &grid.rows[index];
    // A line such as “Depth, 1000, Diameter, 17.75” states values and heads nothing.
    if !row.cells.iter().all(|cell| could_be_heading(cell)) {
        return None;
    }
    let cells = match (grid.separator, grid.rows.get(index + 1)) {
        (Some(Separator::Space), Some(next)) => {
            Heading::split_header(&row.cells.join(" "), ' ', next.cells.len())
        }
        _ => row.cells.clone(),
    };
    let mut headings: Vec<Heading> = cells.iter().take(MAX_COLUMNS).map(|cell| parse_heading(cell)).collect();
    let depth = headings.iter().position(|heading| {
        Quantity::Depth.is_named_by(&heading.name) || has_word(heading, &WEAK_DEPTH_WORDS)
    })?;
    let mut first_row = index + 1;
    for below in grid.rows.iter().skip(index + 1).take(2) {
        let under_depth = cell(below, depth);
        if !(under_depth.is_empty() || Heading::is_unit_cell(under_depth))
            || !below.cells.iter().all(|cell| could_be_heading(cell))
        {
            break;
        }
        headings.resize(headings.len().max(below.cells.len().min(MAX_COLUMNS)), Heading::default());
        let above = headings.clone();
        for (column, heading) in
            headings.iter_mut().enumerate().filter(|(column, _)| !cell(below, *column).is_empty())
        {
            // A merged cell has its text only in its first column.
            let merged = above[..=column].iter().rfind(|heading| !heading.name.is_empty());
            *heading = merged.cloned().unwrap_or_default();
            if Heading::is_unit_cell(cell(below, column)) && !is_summary_label(cell(below, column)) {
                heading.take_unit(cell(below, column).trim_matches(['[', '(', ')', ']', '-']));
            } else {
                let own = parse_heading(cell(below, column));
                heading.name = format!("{} {}", heading.name, own.name);
                heading.take_unit(&own.unit);
            }
        }
        first_row += 1;
    }
    Some((headings, first_row))
}

/// A small whole number in a header is an angle, or counts the readings.
fn could_be_heading(cell: &str) -> bool {
    !is_number(cell) || cell.parse::<u16>().is_ok_and(|number| number < 360)
}
