//! Tells what kind of file some bytes are from, so that a message can call it by its name.

/// Files that people open by mistake, or that recorders write unless told otherwise: offset, signature, name.
const OTHER_FORMATS: [(usize, &[u8], &str); 11] = [
    (0, b"%PDF-", PDF),
    (0, b"\x89PNG", PNG),
    (0, b"\xff\xd8\xff", "a binary JPEG picture"),
    (0, b"\x1f\x8b", "a binary gzip archive"),
    (0, b"7z\xbc\xaf", "a binary 7-Zip archive"),
    (0, b"\x89HDF", "a binary HDF5 file"),
    (0, b"MATLAB 5.0 MAT", "a binary MATLAB file"),
    (0, b"MATLAB 7.3 MAT", "a binary MATLAB file"),
    (0, b"\x93NUMPY", "a binary NumPy array"),
    (0, b"MDF     ", "a binary MDF file"),
    (0, b"TDSh", "only the binary index of a TDMS file"),
];

/// Files that the program reads as measurements, or writes as exports.
const OWN_FORMATS: [(usize, &[u8], &str); 9] = [
    (0, b"PK\x03\x04", ZIP),
    (0, b"\xd0\xcf\x11\xe0", "a workbook or another Office file"),
    (8, b"WAVE", "a WAV recording"),
    (0, b"fLaC", "a binary FLAC sound file"),
    (0, b"OggS", "a binary Ogg sound file"),
    (0, b"ID3\x03", "a binary MP3 sound file"),
    (4, b"ftyp", "a binary MP4 or M4A file"),
    (0, b"TDSm", "a TDMS recording"),
    (0, b"LabVIEW Measurement", "an LVM recording"),
];
/// The text formats show within this many bytes.
const OPENING_BYTES: usize = 1000;

pub const ZIP: &str = "a workbook or a ZIP archive";
pub const PDF: &str = "a PDF document";
pub const PNG: &str = "a binary PNG picture";
pub const SVG: &str = "an SVG picture";
pub const DXF: &str = "a DXF drawing";
pub const STL: &str = "an STL model";

fn by_signature(formats: &[(usize, &[u8], &'static str)], start: &[u8]) -> Option<&'static str> {
    let has_at =
        |offset: usize, signature: &[u8]| start.get(offset..).is_some_and(|rest| rest.starts_with(signature));
    formats.iter().find(|(offset, signature, _)| has_at(*offset, signature)).map(|(.., name)| *name)
}

/// The name of a binary format that holds neither a design nor measurements that can be read.
pub fn other_format(start: &[u8]) -> Option<&'static str> {
    by_signature(&OTHER_FORMATS, start)
}

/// The name of any format that is surely not RON or delimited text. `size_bytes` is that of the whole file.
pub fn known_format(start: &[u8], size_bytes: u64) -> Option<&'static str> {
    if let Some(name) = other_format(start).or_else(|| by_signature(&OWN_FORMATS, start)) {
        return Some(name);
    }
    // A binary STL has no signature, but its count of triangles gives its size.
    let triangle_count = start.get(80..84).and_then(|bytes| bytes.try_into().ok()).map(u32::from_le_bytes);
    if triangle_count.is_some_and(|count| 84 + 50 * u64::from(count) == size_bytes) {
        return Some(STL);
    }
    let opening = String::from_utf8_lossy(&start[..start.len().min(OPENING_BYTES)]);
    let opening = opening.trim_start_matches('\u{feff}').trim_start();
    let mut lines = opening.lines().map(str::trim);
    if opening.starts_with('<') {
        Some(if opening.contains("<svg") { SVG } else { "an XML or HTML page" })
    } else if opening.starts_with("solid ") {
        Some(STL)
    } else {
        (matches!(lines.next(), Some("0" | "999")) && lines.any(|line| line == "SECTION")).then_some(DXF)
    }
}
