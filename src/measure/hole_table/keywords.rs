//! The English and German words by which the columns of an inspection sheet are recognised.
//!
//! In each list, a star stands for the rest of a compound word.

use crate::measure::read::Heading;

/// Words that may name the depth, but may also mean something else. The likeliest comes first.
pub const WEAK_DEPTH_WORDS: [&str; 9] =
    ["z", "distance", "*abstand", "*position", "length", "*länge", "pos", "x", "l"];
pub const OVERSIZE_WORDS: [&str; 10] =
    ["oversize", "deviation", "dev", "error", "delta", "übermaß", "übermass", "*abweichung", "abw", "abmaß"];
pub const NOMINAL_WORDS: [&str; 7] = ["nominal", "nom", "ring", "master", "soll*", "nenn*", "einstell*"];
pub const MEASURED_WORDS: [&str; 5] = ["actual", "measured", "reading", "ist*", "messwert*"];
/// Words for a diameter that is specified, not measured.
pub const SPECIFICATION_WORDS: [&str; 21] = [
    "target",
    "tol*",
    "limit",
    "upper",
    "lower",
    "usl",
    "lsl",
    "head",
    "tool",
    "drill",
    "werkzeug*",
    "ober*",
    "unter*",
    "ogw",
    "ugw",
    "otg",
    "utg",
    "grenz*",
    "mindest*",
    "höchst*",
    "kleinst*",
];
/// Words for other measurements, whose numbers may look like a diameter or an oversize.
pub const UNRELATED_WORDS: [&str; 13] = [
    "temp*",
    "torque",
    "*moment",
    "roundness",
    "rundheit*",
    "straightness",
    "geradheit*",
    "form*",
    "position",
    "axis",
    "cent*",
    "mitten*",
    "runout",
];
pub const SPEED_WORDS: [&str; 3] = ["rpm", "drehzahl", "spindle"];

/// Whether `word`, which is in lower case, matches one of `patterns`.
pub fn matches_any(word: &str, patterns: &[&str]) -> bool {
    patterns.iter().any(|pattern| match (pattern.strip_prefix('*'), pattern.strip_suffix('*')) {
        (Some(end), _) => word.ends_with(end),
        (_, Some(start)) => word.starts_with(start),
        _ => word == *pattern,
    })
}

/// Whether any word of a heading's name or unit matches one of `patterns`.
pub fn has_word(heading: &Heading, patterns: &[&str]) -> bool {
    let text = format!("{} {}", heading.name, heading.unit).to_lowercase();
    text.split(|c: char| !c.is_alphabetic()).any(|word| matches_any(word, patterns))
}
