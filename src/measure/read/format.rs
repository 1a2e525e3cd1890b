//! Detects a file's format from its first bytes.

use super::ReadError;
use crate::design::file::{guess_encoding, other_format};

/// This is enough of a file to detect its format and its encoding.
pub const START_BYTES: u64 = 1 << 16;
/// Text has no more than one control character in this many, though a few are always allowed.
const MIN_CHARACTERS_PER_CONTROL: usize = 50;
const ALLOWED_CONTROLS: usize = 2;
/// Text has at least one ASCII character in this many.
const MAX_CHARACTERS_PER_ASCII: usize = 5;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Format {
    Text,
    Lvm,
    /// Compressed sound.
    Sound,
    Tdms,
    Uff,
    Wav,
    Workbook,
}

impl Format {
    pub fn detect(start: &[u8]) -> Result<Self, ReadError> {
        let has_at = |offset: usize, signature: &[u8]| {
            start.get(offset..).is_some_and(|rest| rest.starts_with(signature))
        };
        if has_at(8, b"WAVE") && [b"RIFF", b"RIFX", b"RF64", b"BW64"].iter().any(|tag| has_at(0, *tag)) {
            return Ok(Self::Wav);
        }
        // An MP3 or AAC file with no tag starts with the header of a frame.
        let sound_tags: [&[u8]; 8] =
            [b"fLaC", b"OggS", b"ID3\x02", b"ID3\x03", b"ID3\x04", b"\xff\xfb", b"\xff\xf3", b"\xff\xf1"];
        if has_at(4, b"ftyp") || sound_tags.iter().any(|tag| has_at(0, tag)) {
            return Ok(Self::Sound);
        }
        if has_at(0, b"TDSm") {
            return Ok(Self::Tdms);
        }
        // Workbooks are ZIP archives, or compound files if they are from before Excel 2007.
        if has_at(0, b"PK\x03\x04") || has_at(0, b"\xd0\xcf\x11\xe0") {
            return Ok(Self::Workbook);
        }
        if let Some(name) = other_format(start) {
            return Err(ReadError::OtherFormat(name));
        }

        let (text, ..) = guess_encoding(start).decode(start);
        Self::detect_from_text(&text)
    }

    /// Detects the format of a file that has no binary signature.
    fn detect_from_text(text: &str) -> Result<Self, ReadError> {
        if is_universal_file(text) {
            return Ok(Self::Uff);
        }
        if is_binary(text) {
            return Err(ReadError::UnknownBinary);
        }
        let text = text.trim_start_matches(|c: char| c.is_whitespace() || matches!(c, '"' | '\u{feff}'));
        let opening = text.chars().take(20).collect::<String>().to_lowercase();
        if ["<?xml", "<html", "<!doctype", "<table"].iter().any(|tag| opening.starts_with(tag)) {
            return Err(ReadError::OtherFormat("an XML or HTML page"));
        }
        Ok(if text.starts_with("LabVIEW Measurement") { Self::Lvm } else { Self::Text })
    }

    pub fn has_guessed_layout(self) -> bool {
        matches!(self, Self::Text | Self::Workbook)
    }
}

/// A universal file opens with -1 and the number of a data set.
/// Words follow, which a column of numbers lacks.
fn is_universal_file(text: &str) -> bool {
    let mut lines = text.lines().map(str::trim).filter(|line| !line.is_empty());
    if lines.next() != Some("-1") {
        return false;
    }
    let data_set = lines.next().and_then(|line| line.split_whitespace().next()).unwrap_or_default();
    data_set.trim_end_matches(['b', 'B']).parse::<u16>().is_ok()
        && text.contains(|c: char| c.is_ascii_alphabetic() && !matches!(c, 'e' | 'E'))
}

/// Text has next to no control characters, and in any language its digits and separators are ASCII.
fn is_binary(text: &str) -> bool {
    // Loggers pad their files with zeros.
    let body = text.trim_end_matches(['\0', '\u{1a}']);
    let mut character_count = 0;
    let mut control_count = 0;
    let mut ascii_count = 0;
    for character in body.chars() {
        character_count += 1;
        control_count += usize::from(character.is_ascii_control() && !character.is_ascii_whitespace());
        ascii_count += usize::from(character.is_ascii());
    }

    let is_all_zeros = body.is_empty() && !text.is_empty();
    let has_many_controls =
        control_count > ALLOWED_CONTROLS && MIN_CHARACTERS_PER_CONTROL * control_count > character_count;
    let has_little_ascii = MAX_CHARACTERS_PER_ASCII * ascii_count < character_count;
    is_all_zeros || has_many_controls || has_little_ascii
}
