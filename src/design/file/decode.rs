//! Decoding the bytes of a text file, in the encodings that editors save.

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

/// Detects UTF-8 or UTF-16, with or without a byte-order mark, and falls back to Windows-1252.
///
/// `start` is the start of the file, and may end in the middle of a character.
/// `chardetng` is not used here because it does not detect UTF-16.
pub fn guess_encoding(start: &[u8]) -> &'static Encoding {
    match start {
        _ if let Some((encoding, _)) = Encoding::for_bom(start) => encoding,
        // A file starts with an ASCII character, which in UTF-16 has one zero byte.
        [1..=255, 0, ..] => UTF_16LE,
        [0, 1..=255, ..] => UTF_16BE,
        _ if std::str::from_utf8(start).is_err_and(|error| error.error_len().is_some()) => WINDOWS_1252,
        _ => UTF_8,
    }
}

pub fn decode(bytes: &[u8]) -> String {
    guess_encoding(bytes).decode(bytes).0.into_owned()
}

/// Makes every line end in `\n`. Drops a byte-order mark, and the NUL or Ctrl-Z that some editors leave at the end.
pub fn normalise(text: &str) -> String {
    let body = text.trim_start_matches('\u{feff}').trim_end_matches(['\0', '\u{1a}']);
    body.replace("\r\n", "\n").replace('\r', "\n") + "\n"
}
