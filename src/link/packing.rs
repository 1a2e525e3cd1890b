//! Text as a fragment: `#v1.`, the text deflated and in URL-safe Base64, a dot, and the CRC-32 of that Base64.

use std::io::{self, Read, Write};

use base64::prelude::{BASE64_URL_SAFE_NO_PAD, Engine};
use flate2::Compression;
use flate2::read::DeflateDecoder;
use flate2::write::DeflateEncoder;

use super::LinkError;
use crate::design::file::MAX_FILE_BYTES;

const VERSION: u64 = 1;
const CHECKSUM_DIGITS: usize = 8;
/// No text within the limit packs into a longer link.
const MAX_LINK_BYTES: usize = 2 * MAX_FILE_BYTES;
const MAX_WRAPPINGS: usize = 3;

pub fn pack(text: &str) -> io::Result<String> {
    let mut encoder = DeflateEncoder::new(Vec::new(), Compression::best());
    encoder.write_all(text.as_bytes())?;
    let payload = BASE64_URL_SAFE_NO_PAD.encode(encoder.finish()?);
    Ok(format!("#v{VERSION}.{payload}.{}", checksum(&payload)))
}

fn checksum(payload: &str) -> String {
    format!("{:08x}", crc32fast::hash(payload.as_bytes()))
}

/// Whether text is meant as a link, even as a damaged one, and not as a file's name or a table.
pub fn looks_like_link(text: &str) -> bool {
    let text = text.trim_start_matches(|letter: char| letter.is_whitespace() || "<\"'".contains(letter));
    let has_version =
        |fragment: &str| split_version(fragment).is_some_and(|(_, rest)| !rest.starts_with("ron"));
    ["http://", "https://", "#v"].iter().any(|start| text.starts_with(start))
        || text.split('#').skip(1).any(has_version)
        || (has_version(text) && text.len() > 100)
}

/// The version of a fragment that has lost its `#`, and what follows.
fn split_version(fragment: &str) -> Option<(u64, &str)> {
    let (version, rest) = fragment.strip_prefix('v')?.split_once('.')?;
    Some((version.parse().ok()?, rest))
}

/// The link inside an address that a mail filter has wrapped it in, or else the link itself.
fn unwrapped(link: &str) -> String {
    // Proofpoint writes `-` for `%` in its second version, and `*` for `#` in its third.
    let is_hyphen_escaped = link.contains("urldefense") && link.contains("-23v");
    let mut text = if is_hyphen_escaped { link.replace('-', "%") } else { link.replace("*v1.", "#v1.") };
    // Each filter that a mail passes escapes the link once more.
    for _ in 0..MAX_WRAPPINGS {
        text = text.replace("%25", "%");
    }
    for (code, character) in [("23", "#"), ("26", "&"), ("2D", "-"), ("2E", "."), ("5F", "_")] {
        text = text
            .replace(&format!("%{code}"), character)
            .replace(&format!("%{}", code.to_lowercase()), character);
    }
    let Some(start) = text.rfind("#v") else { return text };
    // The filter's own parameters follow the link.
    let fragment = text[start..].split('&').next().unwrap_or_default();
    fragment.split("__;").next().unwrap_or_default().to_owned()
}

/// Takes a link as it comes out of a mail: broken over lines, in brackets, or at the end of a sentence.
pub fn unpack(link: &str) -> Result<String, LinkError> {
    if link.len() > MAX_LINK_BYTES {
        return Err(LinkError::TooLarge);
    }
    let joined = unwrapped(&link.split_whitespace().collect::<String>());
    let trimmed = joined.trim_matches(['<', '>', '(', ')', '"', '\'', '.', ',']);
    let fragment = trimmed.rsplit('#').next().unwrap_or_default();
    let Some((version, rest)) = split_version(fragment) else {
        let is_start_of_link = !fragment.is_empty() && format!("v{VERSION}").starts_with(fragment);
        return Err(if is_start_of_link { LinkError::CutOff } else { LinkError::NotALink });
    };
    if version > VERSION {
        return Err(LinkError::Newer(version));
    }

    let (payload, stated) = rest.rsplit_once('.').ok_or(LinkError::CutOff)?;
    let expected = checksum(payload);
    if stated.len() < CHECKSUM_DIGITS && expected.starts_with(stated) {
        return Err(LinkError::CutOff);
    }
    if stated != expected || version != VERSION {
        return Err(LinkError::Altered);
    }

    let packed = BASE64_URL_SAFE_NO_PAD.decode(payload).map_err(|_| LinkError::Altered)?;
    let mut bytes = Vec::new();
    let mut decoder = DeflateDecoder::new(packed.as_slice()).take(MAX_FILE_BYTES as u64 + 1);
    decoder.read_to_end(&mut bytes).map_err(|_| LinkError::Altered)?;
    if bytes.len() > MAX_FILE_BYTES {
        return Err(LinkError::TooLarge);
    }
    String::from_utf8(bytes).map_err(|_| LinkError::Altered)
}
