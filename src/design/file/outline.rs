//! One pass over a file's brackets, to name the faults that a parser would report obscurely.

use super::{FORMAT, ParseError};

/// The deepest nesting of brackets that is read.
pub const MAX_NESTING: usize = 32;

/// Refuses text that is empty, cut off, nested too deeply or of another format.
pub fn check(text: &str) -> Result<(), ParseError> {
    let line_at = |offset: usize| 1 + text[..offset].matches('\n').count();
    let cut_off = |offset, opener| ParseError::CutOff { line: line_at(offset), opener };
    let mut open = Vec::new();
    let mut recent = ["", ""];
    let mut offset = 0;
    while offset < text.len() {
        let rest = &text[offset..];
        let token = &rest[..token_length(rest).map_err(|opener| cut_off(offset, opener))?];
        match token {
            "(" | "[" | "{" if open.len() == MAX_NESTING => {
                return Err(ParseError::TooDeep { line: line_at(offset) });
            }
            "(" | "[" | "{" => open.push(offset),
            ")" | "]" | "}" => _ = open.pop(),
            _ if open.len() == 1 && recent == ["format", ":"] => match token.parse::<u64>() {
                Ok(0) => {
                    let message = format!("there is no format 0; write format: {FORMAT}");
                    return Err(ParseError::Syntax { line: line_at(offset), message });
                }
                Ok(format) if format > FORMAT.into() => return Err(ParseError::NewerFormat(format)),
                _ => {}
            },
            _ => {}
        }
        if !(token.trim().is_empty() || token.starts_with("//") || token.starts_with("/*")) {
            recent = [recent[1], token];
        }
        offset += token.len();
    }
    match open.last() {
        Some(&offset) => Err(cut_off(offset, "bracket")),
        None if recent[1].is_empty() => Err(ParseError::Empty),
        None => Ok(()),
    }
}

/// The length of the comment, string, word or single character that `text` starts with.
fn token_length(text: &str) -> Result<usize, &'static str> {
    if text.starts_with("//") {
        return Ok(text.find('\n').unwrap_or(text.len()));
    }
    if text.starts_with("/*") {
        return block_comment_length(text.as_bytes()).ok_or("comment");
    }
    if text.starts_with('"') {
        return string_length(text.as_bytes()).ok_or("quotation mark");
    }
    if let Some(raw) = text.strip_prefix('r') {
        let hashes = &raw[..raw.len() - raw.trim_start_matches('#').len()];
        if let Some(body) = raw[hashes.len()..].strip_prefix('"') {
            let end = body.find(&format!("\"{hashes}")).ok_or("quotation mark")?;
            return Ok(end + 2 * hashes.len() + 3);
        }
    }
    let word = text.find(|c: char| !(c.is_alphanumeric() || c == '_')).unwrap_or(text.len());
    Ok(word.max(text.chars().next().map_or(1, char::len_utf8)))
}

fn string_length(bytes: &[u8]) -> Option<usize> {
    let mut at = 1;
    loop {
        match bytes.get(at)? {
            b'"' => return Some(at + 1),
            b'\\' => at += 2,
            _ => at += 1,
        }
    }
}

/// Block comments nest.
fn block_comment_length(bytes: &[u8]) -> Option<usize> {
    let (mut at, mut depth) = (2, 1);
    while depth > 0 {
        (at, depth) = match bytes.get(at..at + 2)? {
            b"/*" => (at + 2, depth + 1),
            b"*/" => (at + 2, depth - 1),
            _ => (at + 1, depth),
        };
    }
    Some(at)
}
