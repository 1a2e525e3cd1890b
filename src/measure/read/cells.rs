//! From a line to cells, and from cells to numbers.

use std::borrow::Cow;

use crate::design::excerpt;

/// A space stands for any run of white space.
pub fn split(line: &str, separator: char) -> Vec<Cow<'_, str>> {
    let pieces: Vec<&str> =
        if separator == ' ' { line.split_whitespace().collect() } else { line.split(separator).collect() };
    if !line.contains('"') || pieces.iter().all(|piece| piece.matches('"').count() % 2 == 0) {
        return pieces
            .into_iter()
            .map(|piece| Cow::Borrowed(piece.trim().trim_matches('"').trim()))
            .collect();
    }
    // A separator stands inside quotation marks.
    let mut reader = csv::ReaderBuilder::new()
        .has_headers(false)
        .delimiter(separator as u8)
        .buffer_capacity(256)
        .from_reader(line.trim().as_bytes());
    let record = reader.records().next().and_then(Result::ok).unwrap_or_default();
    record
        .iter()
        .filter(|cell| separator != ' ' || !cell.is_empty())
        .map(|cell| Cow::Owned(cell.trim().to_owned()))
        .collect()
}

pub fn looks_numeric(cell: &str) -> bool {
    Numbers::default().read(cell).is_ok()
}

/// Reads numbers, holding a file to the decimal mark that it starts with.
#[derive(Default)]
pub struct Numbers {
    mark: Option<char>,
}

impl Numbers {
    pub fn read(&mut self, cell: &str) -> Result<f64, String> {
        let mark = cell.bytes().rfind(|byte| matches!(byte, b'.' | b',')).map(char::from);
        let value = cell.parse().ok().or_else(|| {
            // Whatever stands before the decimal mark, of the other kind, groups thousands.
            let (whole, fraction) = mark.and_then(|mark| cell.rsplit_once(mark)).unwrap_or((cell, ""));
            let mut groups =
                whole.split([if mark == Some(',') { '.' } else { ',' }, '\u{a0}', '\u{202f}', '\'']);
            let first = groups.next()?.to_owned();
            let whole = groups.try_fold(first, |whole, group| (group.len() == 3).then(|| whole + group))?;
            format!("{}.{fraction}", whole.replace('−', "-")).trim_end_matches('.').parse().ok()
        });
        let value: f64 = value
            .filter(|value: &f64| (*value as f32).is_finite())
            .ok_or_else(|| format!("“{}” is not a number; correct or remove it", excerpt(cell)))?;
        match mark {
            Some(mark) if *self.mark.get_or_insert(mark) != mark => Err(format!(
                "“{}” is ambiguous, since the numbers before it have the other decimal mark; export with one mark and no thousands separators",
                excerpt(cell)
            )),
            _ => Ok(value),
        }
    }
}

/// Joins the pieces of a row whose commas are both separator and decimal mark into `count` numbers.
///
/// Such a program writes an exact zero as a bare 0, and everything else with decimals.
pub fn rejoin(pieces: &[Cow<'_, str>], count: usize) -> Result<Vec<String>, String> {
    const REMEDY: &str = "export again with a decimal point, or with semicolons or tabs between the columns";
    let mut found = Vec::new();
    readings(pieces, count, &mut Vec::new(), &mut found, &mut 10_000);
    match found.len() {
        1 => Ok(found.remove(0)),
        0 => Err(format!("its commas do not make {count} numbers; {REMEDY}")),
        _ => Err(format!(
            "it is ambiguous: the comma is both separator and decimal mark, and the row can be read in two ways; {REMEDY}"
        )),
    }
}

fn readings(
    pieces: &[Cow<'_, str>],
    count: usize,
    so_far: &mut Vec<String>,
    found: &mut Vec<Vec<String>>,
    budget: &mut u32,
) {
    *budget = budget.saturating_sub(1);
    if found.len() > 1 || *budget == 0 || !(count..=2 * count).contains(&pieces.len()) {
        return;
    }
    let Some(whole) = pieces.first() else { return found.push(so_far.clone()) };
    let digits = whole.trim_start_matches(['-', '+']);
    let is_fraction = |piece: &&Cow<'_, str>| {
        piece.starts_with(|c: char| c.is_ascii_digit()) && (digits == "0" || !digits.starts_with('0'))
    };
    // Where every number has decimals, a zero may have them too.
    let is_bare_zero = |piece: &&Cow<'_, str>| {
        digits == "0"
            && piece.bytes().all(|digit| digit == b'0')
            && piece.len() == 1
            && pieces.len() < 2 * count
    };
    let pair = pieces
        .get(1)
        .filter(is_fraction)
        .filter(|piece| !is_bare_zero(piece))
        .map(|fraction| (format!("{whole}.{fraction}"), 2));
    for (number, used) in pair.into_iter().chain((digits == "0").then(|| ("0".to_owned(), 1))) {
        so_far.push(number);
        readings(&pieces[used..], count - 1, so_far, found, budget);
        so_far.pop();
    }
}
