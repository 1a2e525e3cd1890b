//! Random damage to a valid file.

use std::ops::Range;

use fastrand::Rng;

/// Numbers at and beyond the limits of what a reader takes.
#[rustfmt::skip]
const NUMBERS: [&str; 16] = [
    "0", "-0", "-1", "1e308", "-1e308", "1e-320", "1e999", "NaN", "inf", "99999", "4294967296", "18446744073709551616",
    "0,5", "1e39", "0x10", "",
];
/// Pieces of syntax, and characters that a reader may not expect.
#[rustfmt::skip]
const TOKENS: [&str; 32] = [
    "(", ")", "[", "]", "{", "}", "\"", "'", "r#\"", "/*", "//", "\\", "\\u{0}", ",", ";", ":", ".", "=", "\t", "\n", "\r",
    "\0", "\u{feff}", "\u{a0}", "µ", "𝄞", "Some(", "None", "#![enable(", "sep=", "*", "|",
];

const HEADER_BYTES: usize = 64;
const MAX_SPAN_BYTES: usize = 79;
/// A span is sometimes repeated this often, to make very long lines and deep nesting.
const MANY_REPEATS: usize = 3000;

/// Returns a copy of `original` with one to four random changes.
pub fn mutated(original: &[u8], rng: &mut Rng) -> Vec<u8> {
    let mut bytes = original.to_vec();
    let change_count = 1 + rng.u8(..4) * rng.u8(..2);
    for _ in 0..change_count {
        let (range, replacement) = random_change(&bytes, rng);
        bytes.splice(range, replacement);
    }
    bytes
}

/// Picks a range of `bytes`, and what to put in its place.
///
/// Half of the changes replace only a number, so that many files still parse and reach the checks.
fn random_change(bytes: &[u8], rng: &mut Rng) -> (Range<usize>, Vec<u8>) {
    // A quarter of the changes go to the header, which is short although much depends on it.
    let max_start = if rng.u8(..4) == 0 { bytes.len().min(HEADER_BYTES) } else { bytes.len() };
    let start = rng.usize(..=max_start);
    let span = start..(start + rng.usize(1..=MAX_SPAN_BYTES)).min(bytes.len());
    match rng.u8(..12) {
        // Delete the span.
        0 => (span, Vec::new()),
        // Repeat the span.
        1 => (start..start, bytes[span].repeat(if rng.u8(..20) == 0 { MANY_REPEATS } else { 1 })),
        // Overwrite one byte.
        2 => (start..(start + 1).min(span.end), vec![rng.u8(..)]),
        // Insert a token.
        3 | 4 => (start..start, TOKENS[rng.usize(..TOKENS.len())].into()),
        // Cut the file off.
        5 => (start..bytes.len(), Vec::new()),
        _ => (next_number(bytes, start), NUMBERS[rng.usize(..NUMBERS.len())].into()),
    }
}

/// The range of the first number from `from` on. It is empty, and at the end, if there is none.
fn next_number(bytes: &[u8], from: usize) -> Range<usize> {
    let start = from + bytes[from..].iter().take_while(|byte| !byte.is_ascii_digit()).count();
    let length = bytes[start..].iter().take_while(|byte| byte.is_ascii_digit() || **byte == b'.').count();
    start..start + length
}
