//! Finding the links in what a lecturer has collected: a list, a course site's table, or a run of mails.

use std::io::{self, Read};
use std::path::Path;

use crate::design::file::{decode, kinds};
use crate::learn::lesson::Lesson;
use crate::link::{Link, LinkError};
use crate::platform::{open_file, read_error_message};

const MAX_TEXT_BYTES: u64 = 20_000_000;
const MAX_HAND_INS: usize = 2000;
/// Mail programs break a link into lines that are longer than this.
const MIN_WRAPPED_LINE_BYTES: usize = 40;
const CELL_DELIMITERS: [char; 3] = [',', ';', '\t'];
/// What stands around a link in a table, a mail or a web page.
const SEPARATORS: [char; 11] = [';', ' ', '\t', ',', '"', '\'', '<', '>', '(', ')', '|'];
/// What stands before the version in a link's fragment, as it is and as mail filters write it.
const FRAGMENT_STARTS: [&str; 5] = ["#v", "%23v", "%2523v", "*v", "-23v"];
/// A fragment is far longer than this, and most other words are shorter.
const MIN_BARE_FRAGMENT_BYTES: usize = 100;

/// Why nothing can be marked.
#[derive(Debug, thiserror::Error)]
pub enum HandInError {
    #[error("it cannot be read: {}", read_error_message(.0))]
    Unreadable(#[from] io::Error),
    #[error("it is {0}; save the links as text or as CSV")]
    OtherFormat(&'static str),
    #[error("it is larger than the limit of 20 MB; mark the class in parts")]
    TooLarge,
    #[error("it has more than the limit of {MAX_HAND_INS} hand-ins; mark the class in parts")]
    TooMany,
    #[error("it holds no link; each hand-in has a part that starts with #v1.")]
    NoLink,
    #[error("the marking was cancelled")]
    Cancelled,
}

pub struct HandIn {
    /// The line that it starts on, counted from 1.
    pub line: usize,
    /// What stands before it on that line, which in a table is often a name.
    pub label: String,
    pub link: Result<Link, LinkError>,
    /// The lesson that the link was made in, if it is one that this version has.
    pub lesson: Option<Lesson>,
}

/// Reads a file of links, in any encoding that a design may have.
pub fn load_hand_ins(path: &Path) -> Result<String, HandInError> {
    let (file, size_bytes) = open_file(path)?;
    let mut bytes = Vec::new();
    file.take(MAX_TEXT_BYTES + 1).read_to_end(&mut bytes)?;
    if let Some(kind) = kinds::known_format(&bytes, size_bytes) {
        return Err(HandInError::OtherFormat(kind));
    }
    if bytes.len() as u64 > MAX_TEXT_BYTES {
        return Err(HandInError::TooLarge);
    }
    Ok(decode(&bytes))
}

/// A line of the text, or the lines of a table's row that has a cell of several.
struct Record<'a> {
    /// The number of its first line, counted from 1.
    line: usize,
    first_line: &'a str,
    /// How many of each of [`CELL_DELIMITERS`] it has outside quotation marks.
    delimiter_counts: [usize; 3],
    has_link: bool,
}

/// Every link in the text, whole or broken.
///
/// In a table or a list, a row without a link is a hand-in that is missing. Among the prose of mails, it is ignored.
pub fn find_hand_ins(text: &str) -> Result<Vec<HandIn>, HandInError> {
    if text.len() as u64 > MAX_TEXT_BYTES {
        return Err(HandInError::TooLarge);
    }
    let text = text.replace("\r\n", "\n");
    let lines: Vec<&str> = text.split(['\n', '\r']).map(|line| line.trim_matches(is_padding)).collect();
    let (mut records, record_of_line) = split_records(&lines);

    let mut hand_ins: Vec<HandIn> = Vec::new();
    let mut index = 0;
    while index < lines.len() {
        let start = index;
        let words = link_words(lines[start]);
        for word in &words {
            let following = if lines[start].ends_with(word) { &lines[start + 1..] } else { &[] };
            let (link_text, further_lines) = join_link(word, following);
            let (link, lesson) = match Link::parse_with_lesson(&link_text) {
                Ok((link, lesson)) => (Ok(link), lesson),
                Err(error) => (Err(error), None),
            };
            index += further_lines;
            for record in &record_of_line[start..=index] {
                records[*record].has_link = true;
            }
            // A mail or a web page may have a link twice: as its text, and as its target.
            let earlier = hand_ins.last().filter(|earlier| earlier.line == start + 1);
            if link.is_ok() && earlier.is_some_and(|earlier| earlier.link.as_ref().ok() == link.as_ref().ok())
            {
                continue;
            }
            let before_link = records[record_of_line[start]].first_line.split(words[0]).next();
            let label: String = tidy(before_link.unwrap_or_default());
            hand_ins.push(HandIn { line: start + 1, label, link, lesson });
            if hand_ins.len() > MAX_HAND_INS {
                return Err(HandInError::TooMany);
            }
        }
        index += 1;
    }
    if hand_ins.is_empty() {
        return Err(HandInError::NoLink);
    }

    for record in missing_hand_ins(&records, hand_ins.len()) {
        hand_ins.push(HandIn {
            line: record.line,
            label: tidy(record.first_line),
            link: Err(LinkError::NotALink),
            lesson: None,
        });
    }
    if hand_ins.len() > MAX_HAND_INS {
        return Err(HandInError::TooMany);
    }
    hand_ins.sort_by_key(|hand_in| hand_in.line);
    Ok(hand_ins)
}

/// White space, the marks that a reply puts before a quoted line, and what editors leave at either end of a file.
fn is_padding(letter: char) -> bool {
    (letter.is_whitespace() && letter != '\t') || ['>', '\u{feff}', '\0', '\u{1a}'].contains(&letter)
}

/// Returns the records, and the index of each line's. The `csv` crate would need to be told that this is a table.
fn split_records<'a>(lines: &[&'a str]) -> (Vec<Record<'a>>, Vec<usize>) {
    let mut records: Vec<Record<'a>> = Vec::new();
    let mut record_of_line = Vec::new();
    let mut is_in_quotes = false;
    for (line, text) in (1..).zip(lines) {
        if !is_in_quotes {
            records.push(Record { line, first_line: text, delimiter_counts: [0; 3], has_link: false });
        }
        let index = records.len() - 1;
        record_of_line.push(index);

        let mut may_open_quotes = true;
        for letter in text.chars() {
            let delimiter = CELL_DELIMITERS.iter().position(|other| *other == letter);
            if letter == '"' && (is_in_quotes || may_open_quotes) {
                is_in_quotes = !is_in_quotes;
            } else if let Some(delimiter) = delimiter.filter(|_| !is_in_quotes) {
                records[index].delimiter_counts[delimiter] += 1;
            }
            // Quotes open a cell, and are doubled within one.
            may_open_quotes = delimiter.is_some() || letter == '"';
        }
    }
    (records, record_of_line)
}

/// The records that should have had a link.
fn missing_hand_ins<'a>(records: &'a [Record<'a>], link_count: usize) -> Vec<&'a Record<'a>> {
    let has_words = |record: &&Record<'_>| record.first_line.contains(char::is_alphanumeric);
    let rows: Vec<&Record<'_>> = records.iter().filter(has_words).collect();
    let mut missing: Vec<&Record<'_>> = rows.iter().copied().filter(|record| !record.has_link).collect();
    let starts_with_missing = rows.first().is_some_and(|first| !first.has_link);

    let is_in_every_row =
        |delimiter: &usize| rows.iter().all(|record| record.delimiter_counts[*delimiter] > 0);
    let starts_with_heading = match (0..CELL_DELIMITERS.len()).find(is_in_every_row) {
        // A table's heading has no empty cell, as a student with no link has.
        Some(delimiter) => {
            starts_with_missing
                && rows[0].first_line.split(CELL_DELIMITERS[delimiter]).all(|cell| !tidy(cell).is_empty())
        }
        None if missing.len() < link_count => starts_with_missing && is_list_heading(rows[0].first_line),
        None => return Vec::new(),
    };
    if starts_with_heading {
        missing.remove(0);
    }
    missing
}

fn is_list_heading(text: &str) -> bool {
    text.starts_with('#')
        || text.ends_with(':')
        || ["link", "links", "url"].contains(&text.to_lowercase().as_str())
}

fn tidy(label: &str) -> String {
    label
        .replace('"', "")
        .trim_matches(|letter: char| SEPARATORS.contains(&letter) || letter == ':')
        .to_owned()
}

/// The words of a line that are meant as links.
fn link_words(line: &str) -> Vec<&str> {
    let has_fragment = |word: &str, start: &str| {
        word.split(start).skip(1).any(|rest| rest.starts_with(|letter: char| letter.is_ascii_digit()))
    };
    let is_link = |word: &&str| {
        FRAGMENT_STARTS.iter().any(|start| has_fragment(word, start))
            || (word.starts_with("v1.") && word.len() >= MIN_BARE_FRAGMENT_BYTES)
    };
    line.split(SEPARATORS).filter(is_link).collect()
}

/// The text of a link that may go on in the following lines. Returns how many of those it takes.
fn join_link(start: &str, following: &[&str]) -> (String, usize) {
    // A mail's source ends each broken line with an equals sign.
    let mut text = start.trim_end_matches('=').to_owned();
    let mut line_count = 0;
    for line in following {
        let line = line.trim_end_matches('=');
        let is_foreign = |letter: char| !letter.is_ascii_alphanumeric() && !"-_.".contains(letter);
        let part = line.split(is_foreign).next().unwrap_or_default();
        if ends_in_checksum(&text) || !link_words(line).is_empty() {
            break;
        }
        let length_before = text.len();
        text += part;
        let is_full_line = part == line && part.len() >= MIN_WRAPPED_LINE_BYTES;
        if !is_full_line && !ends_in_checksum(&text) {
            text.truncate(length_before);
            break;
        }
        line_count += 1;
    }
    (text, line_count)
}

/// A link ends in a dot and eight hexadecimal digits.
fn ends_in_checksum(text: &str) -> bool {
    let ending = text.trim_end_matches('.').as_bytes().last_chunk::<9>();
    ending.is_some_and(|[dot, digits @ ..]| *dot == b'.' && digits.iter().all(u8::is_ascii_hexdigit))
}
