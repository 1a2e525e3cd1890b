//! The parser's errors, reworded with a remedy.

use ron::error::{Error, SpannedError};

use crate::design::{excerpt, nearest};

/// How much of a line is quoted before the position of an error.
const CONTEXT_CHARS: usize = 40;

/// Says what is wrong in `text`, and how to correct it.
pub fn explain(error: &SpannedError, text: &str) -> String {
    let unknown = |kind: &str, found: &str, known: &[&str]| {
        let found = excerpt(found);
        let guess = nearest(&found, known).unwrap_or(&"");
        format!("unknown {kind} `{found}`; did you mean `{guess}`? Known here: {}", known.join(", "))
    };
    match &error.code {
        Error::NoSuchStructField { expected, found, .. } => unknown("key", found, expected),
        Error::NoSuchEnumVariant { expected, found, .. } => unknown("choice", found, expected),
        Error::MissingStructField { field, .. } => {
            format!("the key `{field}` is missing from the bracket that closes here; add it")
        }
        Error::DuplicateStructField { field, .. } => format!("the key `{field}` is given twice; remove one"),
        code => {
            let line = text.lines().nth(error.span.end.line.saturating_sub(1)).unwrap_or_default();
            let chars_before_error = line.chars().take(error.span.end.col.saturating_sub(1)).count();
            let context: String =
                line.chars().skip(chars_before_error.saturating_sub(CONTEXT_CHARS)).collect();
            let cause = excerpt(&code.to_string());
            format!("{cause} at `{}`; {}", excerpt(context.trim()), remedy(code, line))
        }
    }
}

fn remedy(code: &Error, line: &str) -> &'static str {
    let is_decimal_comma =
        |bytes: &[u8]| bytes[0].is_ascii_digit() && bytes[1] == b',' && bytes[2].is_ascii_digit();
    match code {
        _ if line.as_bytes().windows(3).any(is_decimal_comma) => "write decimals with a point, as in 0.5",
        _ if line.contains('\u{a0}') => "replace the no-break spaces with plain ones",
        Error::ExpectedString => "put text between straight quotation marks, as in \"steel\"",
        Error::InvalidEscape(_) => "write a backslash in text twice",
        Error::ExpectedFloat => "write a plain number, such as 87, 0.5 or 1.1e7",
        Error::ExpectedComma | Error::ExpectedStructLikeEnd => {
            "end each value with a comma, and give no unit after a number"
        }
        Error::TrailingCharacters => {
            "remove what follows the last bracket, or a bracket that closes too early"
        }
        _ => "write RON, as in (key: value, key: value); a saved preset shows the form",
    }
}
