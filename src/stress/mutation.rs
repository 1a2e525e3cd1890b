//! Damage to a file that was sound.

use fastrand::Rng;

#[rustfmt::skip]
const NUMBERS: [&str; 16] = [
    "0", "-0", "-1", "1e308", "-1e308", "1e-320", "1e999", "NaN", "inf", "99999", "4294967296", "18446744073709551616",
    "0,5", "1e39", "0x10", "",
];
#[rustfmt::skip]
const SCRAPS: [&str; 32] = [
    "(", ")", "[", "]", "{", "}", "\"", "'", "r#\"", "/*", "//", "\\", "\\u{0}", ",", ";", ":", ".", "=", "\t", "\n", "\r",
    "\0", "\u{feff}", "\u{a0}", "µ", "𝄞", "Some(", "None", "#![enable(", "sep=", "*", "|",
];

/// One to four changes. Half are to a number alone, so that many files still parse and reach the checks.
pub fn mutated(sound: &[u8], dice: &mut Rng) -> Vec<u8> {
    let mut bytes = sound.to_vec();
    for _ in 0..1 + dice.u8(..4) * dice.u8(..2) {
        // Headers are short, and much depends on them.
        let reach = if dice.u8(..4) == 0 { bytes.len().min(64) } else { bytes.len() };
        let start = dice.usize(..=reach);
        let span = start..(start + dice.usize(1..80)).min(bytes.len());
        let (place, new): (_, Vec<u8>) = match dice.u8(..12) {
            0 => (span, Vec::new()),
            1 => (start..start, bytes[span].repeat(if dice.u8(..20) == 0 { 3000 } else { 1 })),
            2 => (start..(start + 1).min(span.end), vec![dice.u8(..)]),
            3 | 4 => (start..start, SCRAPS[dice.usize(..SCRAPS.len())].into()),
            5 => (start..bytes.len(), Vec::new()),
            _ => {
                let skip = |from: usize, is: fn(&u8) -> bool| {
                    from + bytes[from..].iter().take_while(|byte| is(byte)).count()
                };
                let first = skip(start, |byte| !byte.is_ascii_digit());
                let number = first..skip(first, |byte| byte.is_ascii_digit() || *byte == b'.');
                (number, NUMBERS[dice.usize(..NUMBERS.len())].into())
            }
        };
        bytes.splice(place, new);
    }
    bytes
}
