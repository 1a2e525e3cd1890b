//! Rows in which the comma is both separator and decimal mark, so that each number is split over two cells.

use std::borrow::Cow;

use super::body::Row;
use super::cells::{CellKind, filled_length};

/// Bounds the search through a wide row, which has very many ways to pair its pieces.
const MAX_SEARCH_STEPS: u32 = 10_000;

/// Whether a row is a comment, or has only numbers with no decimal mark.
pub fn could_be_split_row(row: &Row<'_>) -> bool {
    let is_piece =
        |column: usize| row.kind(column) == CellKind::Number && !row.cell(column).contains(['.', ',']);
    row.is_comment() || (0..filled_length(&row.cells)).all(is_piece)
}

/// Joins the pieces of a row into `count` numbers with decimal points.
///
/// A program that writes such rows writes an exact zero as a bare 0, and everything else with decimals.
pub fn rejoin_decimals(cells: &[Cow<'_, str>], count: usize) -> Result<Vec<Cow<'static, str>>, String> {
    const REMEDY: &str = "export again with a decimal point, or with semicolons or tabs between the columns";
    let pieces: Vec<&str> = cells[..filled_length(cells)].iter().map(AsRef::as_ref).collect();
    let mut search =
        PairingSearch { numbers: Vec::new(), solutions: Vec::new(), steps_left: MAX_SEARCH_STEPS };
    search.pair(&pieces, count);
    match search.solutions.len() {
        1 => Ok(search.solutions.remove(0).into_iter().map(Cow::Owned).collect()),
        0 => Err(format!("its commas do not make {count} numbers; {REMEDY}")),
        _ => Err(format!(
            "it is ambiguous: the comma is both separator and decimal mark, and the row can be read in two ways; {REMEDY}"
        )),
    }
}

/// Tries each way to pair a row's pieces, and stops at the second that fits.
struct PairingSearch {
    /// The numbers made from the pieces so far.
    numbers: Vec<String>,
    solutions: Vec<Vec<String>>,
    steps_left: u32,
}

impl PairingSearch {
    /// Tries to make `count` more numbers from all of `pieces`.
    fn pair(&mut self, pieces: &[&str], count: usize) {
        self.steps_left = self.steps_left.saturating_sub(1);
        if self.solutions.len() > 1 || self.steps_left == 0 || !(count..=2 * count).contains(&pieces.len()) {
            return;
        }
        let Some(whole) = pieces.first() else {
            self.solutions.push(self.numbers.clone());
            return;
        };

        let digits = whole.trim_start_matches(['-', '+']);
        let is_zero = digits == "0";
        if let Some(fraction) = pieces.get(1) {
            let is_number =
                fraction.starts_with(|c: char| c.is_ascii_digit()) && (is_zero || !digits.starts_with('0'));
            // `0,0` is two bare zeros, unless every number of the row must have decimals.
            let is_second_zero = is_zero && *fraction == "0" && pieces.len() < 2 * count;
            if is_number && !is_second_zero {
                self.try_number(format!("{whole}.{fraction}"), &pieces[2..], count);
            }
        }
        if is_zero {
            self.try_number("0".to_owned(), &pieces[1..], count);
        }
    }

    fn try_number(&mut self, number: String, rest: &[&str], count: usize) {
        self.numbers.push(number);
        self.pair(rest, count - 1);
        self.numbers.pop();
    }
}
