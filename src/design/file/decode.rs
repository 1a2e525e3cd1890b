//! From bytes as editors save them to plain text.

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

/// Decodes UTF-8 or UTF-16, with or without a byte-order mark, and else Windows-1252.
pub fn decode(bytes: &[u8]) -> String {
    let encoding: &'static Encoding = match bytes {
        // A file starts with an ASCII character, which in UTF-16 has one zero byte.
        [1..=255, 0, ..] => UTF_16LE,
        [0, 1..=255, ..] => UTF_16BE,
        _ if std::str::from_utf8(bytes).is_ok() => UTF_8,
        _ => WINDOWS_1252,
    };
    // A byte-order mark overrides the guess.
    encoding.decode(bytes).0.into_owned()
}

/// Evens out line ends, and drops the marks that some editors leave at either end.
pub fn tidy(text: &str) -> String {
    let body = text.trim_start_matches('\u{feff}').trim_end_matches(['\0', '\u{1a}']);
    body.replace("\r\n", "\n").replace('\r', "\n") + "\n"
}
