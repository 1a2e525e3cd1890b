//! From bytes as editors save them to plain text.

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

/// UTF-8 or UTF-16, with or without a byte-order mark, and else Windows-1252. `start` may be cut anywhere.
pub fn guess_encoding(start: &[u8]) -> &'static Encoding {
    match start {
        _ if let Some((marked, _)) = Encoding::for_bom(start) => marked,
        // A file starts with an ASCII character, which in UTF-16 has one zero byte.
        [1..=255, 0, ..] => UTF_16LE,
        [0, 1..=255, ..] => UTF_16BE,
        _ if std::str::from_utf8(start).is_err_and(|fault| fault.error_len().is_some()) => WINDOWS_1252,
        _ => UTF_8,
    }
}

pub fn decode(bytes: &[u8]) -> String {
    guess_encoding(bytes).decode(bytes).0.into_owned()
}

/// Evens out line ends, and drops the marks that some editors leave at either end.
pub fn tidy(text: &str) -> String {
    let body = text.trim_start_matches('\u{feff}').trim_end_matches(['\0', '\u{1a}']);
    body.replace("\r\n", "\n").replace('\r', "\n") + "\n"
}
