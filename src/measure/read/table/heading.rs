//! The name and the unit in a column's heading.

use super::cells::{filled_length, split_line};
use crate::measure::Quantity;

/// A column's name and unit. Both are empty if it has no heading.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Heading {
    pub name: String,
    pub unit: String,
}

impl Heading {
    /// Reads “Thrust [N]”, “Thrust (N)”, “Thrust / N”, “Thrust in N” and “thrust_n”.
    pub fn parse(text: &str) -> Self {
        let text = text.trim_start_matches(['#', '%', ';', '/', ' ']).trim_end_matches([':', '*', ' ']);
        let in_square_brackets = text.strip_suffix(']').and_then(|rest| rest.rsplit_once('['));
        let in_round_brackets = || text.strip_suffix(')')?.rsplit_once('(');
        let as_last_words = || {
            let splits = text.match_indices([' ', '_', '/', ',']);
            splits
                .map(|(at, _)| (&text[..at], text[at + 1..].trim()))
                .find(|(_, unit)| Quantity::is_any_unit(unit))
        };
        let (name, unit) =
            in_square_brackets.or_else(in_round_brackets).or_else(as_last_words).unwrap_or((text, ""));

        let name = name.trim_end_matches([' ', '/', ',', '_']).trim_end_matches(" in");
        // A heading such as `torque_nm` has lost its capitals, so its unit is newton metres, not nanometres.
        let is_lower_case_torque = text.ends_with("_nm") && Quantity::Torque.is_named_by(name);
        let unit = if is_lower_case_torque { "Nm" } else { unit.trim() };
        Self { name: name.to_owned(), unit: unit.to_owned() }
    }

    /// Takes the unit from a cell in the row under the names.
    pub fn take_unit(&mut self, cell: &str) {
        let unit = cell.trim_matches(['[', ']', '(', ')', ' ']);
        // A dash or the like only fills its cell, and must not replace the unit of the heading.
        let is_filler = !unit.contains(|c: char| c.is_alphabetic() || "%°\"″".contains(c))
            || ["n/a", "none"].contains(&unit.to_lowercase().as_str());
        if !is_filler || self.unit.is_empty() {
            unit.clone_into(&mut self.unit);
        }
    }

    /// Whether a cell could stand in a row of units.
    pub fn is_unit_cell(cell: &str) -> bool {
        cell.starts_with(['[', '(']) || Quantity::is_any_unit(cell)
    }

    /// Splits a header line for a table of `column_count` columns.
    pub fn split_header(line: &str, separator: char, column_count: usize) -> Vec<String> {
        let comment_marks: &[char] = if separator == ';' { &['#', '%'] } else { &['#', '%', ';'] };
        // A `#` in a cell of its own heads a column of row numbers.
        let is_numbered =
            separator != ' ' && line.strip_prefix('#').is_some_and(|rest| rest.starts_with(separator));
        let line = if is_numbered { line } else { line.trim_start_matches(comment_marks) };

        let mut cells = split_line(line, separator);
        cells.truncate(filled_length(&cells));
        if separator != ' ' || cells.len() == column_count {
            return cells.into_iter().map(String::from).collect();
        }

        // Spaces also occur inside headings. A unit in brackets ends a heading, or else two spaces do.
        let pieces: Vec<&str> = if column_count == 1 {
            vec![line]
        } else if line.trim().ends_with([']', ')']) {
            line.split_inclusive([']', ')']).collect()
        } else {
            line.split("  ").collect()
        };
        pieces.into_iter().map(str::trim).filter(|piece| !piece.is_empty()).map(str::to_owned).collect()
    }
}
