//! Finding the links in what a lecturer has collected: a list, a course site's table, or a run of mails.

use std::io::{self, Read};
use std::path::Path;

use crate::design::file::{decode, kinds};
use crate::link::{Link, LinkError};
use crate::platform::{open_file, read_error_message};

const MAX_TEXT_BYTES: u64 = 20_000_000;
const MAX_HAND_INS: usize = 2000;
/// Mail programs break a link into lines of 60 letters or more.
const MAX_LINES_OF_A_LINK: usize = 2000;
/// What stands around a link in a table, a mail or a web page.
const SEPARATORS: [char; 10] = [' ', '\t', ',', '"', '\'', '<', '>', '(', ')', '|'];
/// The start of a link's fragment, as it is and as mail filters write it.
const FRAGMENT_STARTS: [&str; 5] = ["#v", "%23v", "%2523v", "*v1.", "-23v1"];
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

/// Every link in the text, whole or broken.
///
/// Where the text is a list, a line without a link is a hand-in that is missing. Among the prose of mails, it is ignored.
pub fn find_hand_ins(text: &str) -> Result<Vec<HandIn>, HandInError> {
    if text.len() as u64 > MAX_TEXT_BYTES {
        return Err(HandInError::TooLarge);
    }
    let text = text.replace("\r\n", "\n");
    let lines: Vec<&str> = text.split(['\n', '\r']).map(|line| line.trim_matches(is_padding)).collect();
    let mut hand_ins = Vec::new();
    let mut other_lines = Vec::new();
    let mut index = 0;
    while index < lines.len() {
        let line = lines[index];
        index += 1;
        let line_number = index;
        let words = link_words(line);
        if words.is_empty() && line.contains(char::is_alphanumeric) {
            other_lines.push((line_number, line));
        }
        for word in &words {
            if hand_ins.len() == MAX_HAND_INS {
                return Err(HandInError::TooMany);
            }
            let rest = if line.ends_with(word) { &lines[index..] } else { &[] };
            let (link, further_lines) = read_link(word, rest);
            index += further_lines;
            let label = line.split(words[0]).next().unwrap_or_default();
            hand_ins.push(HandIn { line: line_number, label: tidy(label), link });
        }
    }

    if hand_ins.is_empty() {
        return Err(HandInError::NoLink);
    }
    if other_lines.len() <= hand_ins.len() {
        for (line, text) in other_lines {
            if !is_heading(line, text) {
                hand_ins.push(HandIn { line, label: tidy(text), link: Err(LinkError::NotALink) });
            }
        }
        hand_ins.sort_by_key(|hand_in| hand_in.line);
    }
    Ok(hand_ins)
}

/// White space, the marks that a reply puts before a quoted line, and what editors leave at either end of a file.
fn is_padding(letter: char) -> bool {
    letter.is_whitespace() || ['>', '\u{feff}', '\0', '\u{1a}'].contains(&letter)
}

fn is_heading(line: usize, text: &str) -> bool {
    let text = text.to_lowercase();
    text.starts_with("# ") || (line == 1 && ["name", "link", "url"].iter().any(|word| text.contains(word)))
}

fn tidy(label: &str) -> String {
    label
        .replace('"', "")
        .trim_matches(|letter: char| SEPARATORS.contains(&letter) || ";:".contains(letter))
        .to_owned()
}

/// The words of a line that are meant as links.
fn link_words(line: &str) -> Vec<&str> {
    let is_link = |word: &&str| {
        let has_fragment = FRAGMENT_STARTS.iter().any(|start| word.contains(start));
        has_fragment || (word.starts_with("v1.") && word.len() >= MIN_BARE_FRAGMENT_BYTES)
    };
    let mut words: Vec<&str> =
        line.split(SEPARATORS).flat_map(|word| word.split(';')).filter(is_link).collect();
    // A web page has a link twice: as its target, and as its text.
    words.dedup();
    words
}

/// Reads a link that may go on in the following lines. Returns how many of those it takes.
fn read_link(start: &str, following: &[&str]) -> (Result<Link, LinkError>, usize) {
    let mut text = start.to_owned();
    let mut line_count = 0;
    for line in following.iter().take(MAX_LINES_OF_A_LINK) {
        let is_part = !line.is_empty()
            && line.chars().all(|letter| letter.is_ascii_alphanumeric() || "-_.".contains(letter));
        if has_checksum(&text) || !is_part || !link_words(line).is_empty() {
            break;
        }
        text += line;
        line_count += 1;
    }
    (Link::parse(&text), line_count)
}

/// A link ends in a dot and eight hexadecimal digits.
fn has_checksum(text: &str) -> bool {
    let last_part = text.trim_end_matches('.').rsplit('.').next().unwrap_or_default();
    last_part.len() == 8 && last_part.chars().all(|letter| letter.is_ascii_hexdigit())
}
