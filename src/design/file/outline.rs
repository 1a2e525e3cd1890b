//! One pass over a file's brackets, to explain the errors that the `ron` parser would report obscurely.

use super::decode::normalise;
use super::{FORMAT, ParseError};

/// The deepest nesting of brackets that is read.
pub const MAX_NESTING: usize = 32;

/// Refuses text that is empty, cut off, nested too deeply or of another format.
pub fn check(text: &str) -> Result<(), ParseError> {
    let line_at = |offset: usize| 1 + text[..offset].matches('\n').count();
    let cut_off = |offset: usize, opener: &'static str| ParseError::CutOff { line: line_at(offset), opener };

    let mut open_bracket_offsets = Vec::new();
    // These are the last two tokens that were neither white space nor a comment.
    let mut previous_tokens = ["", ""];
    let mut offset = 0;
    while offset < text.len() {
        let rest = &text[offset..];
        let length = token_length(rest).map_err(|opener| cut_off(offset, opener))?;
        let token = &rest[..length];
        let is_format_value = open_bracket_offsets.len() == 1 && previous_tokens == ["format", ":"];
        match token {
            "(" | "[" | "{" if open_bracket_offsets.len() == MAX_NESTING => {
                return Err(ParseError::TooDeep { line: line_at(offset) });
            }
            "(" | "[" | "{" => open_bracket_offsets.push(offset),
            ")" | "]" | "}" => _ = open_bracket_offsets.pop(),
            _ if is_format_value => match token.parse::<u64>() {
                Ok(0) => {
                    let message = format!("there is no format 0; write format: {FORMAT}");
                    return Err(ParseError::Syntax { line: line_at(offset), message });
                }
                Ok(format) if format > FORMAT.into() => return Err(ParseError::NewerFormat(format)),
                _ => {}
            },
            _ => {}
        }

        if !is_blank_or_comment(token) {
            previous_tokens = [previous_tokens[1], token];
        }
        offset += length;
    }

    match open_bracket_offsets.last() {
        Some(&offset) => Err(cut_off(offset, "bracket")),
        None if previous_tokens[1].is_empty() => Err(ParseError::Empty),
        None => Ok(()),
    }
}

/// Whether a list opens under `key`, outside strings and comments. What follows that bracket is not looked at.
pub fn has_list(text: &str, key: &str) -> bool {
    let mut rest: &str = &normalise(text);
    let mut previous_tokens: [&str; 2] = ["", ""];
    while !rest.is_empty()
        && let Ok(length) = token_length(rest)
    {
        let token: &str = &rest[..length];
        if token == "[" && previous_tokens == [key, ":"] {
            return true;
        }
        if !is_blank_or_comment(token) {
            previous_tokens = [previous_tokens[1], token];
        }
        rest = &rest[length..];
    }
    false
}

fn is_blank_or_comment(token: &str) -> bool {
    token.trim().is_empty() || token.starts_with("//") || token.starts_with("/*")
}

/// The length of the comment, string, word or single character that `text` starts with.
///
/// If a comment or string is never closed, the error names what opened it.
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
            // A raw string is `r`, hashes, a quote, the body, a quote, and the hashes again.
            return Ok(end + 2 * hashes.len() + 3);
        }
    }

    let word_length = text.find(|c: char| !(c.is_alphanumeric() || c == '_')).unwrap_or(text.len());
    let first_char_length = text.chars().next().map_or(1, char::len_utf8);
    Ok(word_length.max(first_char_length))
}

/// The length of the string that `bytes` starts with, or `None` if it is never closed.
fn string_length(bytes: &[u8]) -> Option<usize> {
    let mut offset = 1;
    loop {
        match bytes.get(offset)? {
            b'"' => return Some(offset + 1),
            b'\\' => offset += 2,
            _ => offset += 1,
        }
    }
}

/// The length of the block comment that `bytes` starts with, or `None` if it is never closed. Block comments nest.
fn block_comment_length(bytes: &[u8]) -> Option<usize> {
    let mut offset = 2;
    let mut depth = 1;
    while depth > 0 {
        match bytes.get(offset..offset + 2)? {
            b"/*" => {
                depth += 1;
                offset += 2;
            }
            b"*/" => {
                depth -= 1;
                offset += 2;
            }
            _ => offset += 1,
        }
    }
    Some(offset)
}
