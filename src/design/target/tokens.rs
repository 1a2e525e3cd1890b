//! Splits the text of a target into its numbers, each with its sign and unit, and its fit.

use std::ops::Range;

use crate::design::quantity::{DIAMETER_SIGNS, LENGTHS, fraction, with_plain_fractions};

/// Stands for “to”, and for `..`.
const RANGE_MARK: char = '…';
/// No drawing says more about one diameter.
const MAX_TEXT_BYTES: usize = 200;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Sign {
    None,
    Plus,
    Minus,
    PlusMinus,
    /// A hyphen that is spaced alike on both sides. It is a minus in `38-0.05`, and means “to” in `38-38.05`.
    Dash,
}

#[derive(Clone, Debug)]
pub struct Number {
    pub sign: Sign,
    /// Where its digits are in [`Tokens::text`].
    pub span: Range<usize>,
    /// The size of the unit that is written after it.
    pub unit_mm: Option<f64>,
    /// Whether “to” stands before it, so that it can only be the end of a range.
    pub follows_to: bool,
}

/// Such as `H9`, whose letters are as they were typed.
#[derive(Clone, Debug)]
pub struct Fit {
    pub letters: String,
    pub grade: u8,
    /// How many numbers stand before it.
    pub place: usize,
}

#[derive(Debug)]
pub struct Tokens {
    /// The text, with one spelling for each sign.
    pub text: String,
    pub numbers: Vec<Number>,
    pub fit: Option<Fit>,
}

impl Tokens {
    /// Returns `None` if the text has anything that no target has.
    pub fn of(typed: &str) -> Option<Self> {
        if typed.len() > MAX_TEXT_BYTES {
            return None;
        }
        let text = with_plain_signs(typed);
        let mut tokens = Self { text: text.clone(), numbers: Vec::new(), fit: None };
        let mut sign = Sign::None;
        let mut follows_to = false;
        let mut at = 0;
        while let Some(next) = text[at..].chars().next() {
            let rest = &text[at..];
            let mut length = next.len_utf8();
            if let Some(digit_count) = number_length(rest) {
                let (unit_mm, unit_length) = unit_at(&rest[digit_count..]).unzip();
                tokens.numbers.push(Number { sign, span: at..at + digit_count, unit_mm, follows_to });
                sign = Sign::None;
                follows_to = false;
                length = digit_count + unit_length.unwrap_or(0);
            } else if next == ' ' {
                // A sign may stand apart from its number.
            } else if sign != Sign::None {
                return None;
            } else if next == '+' {
                sign = Sign::Plus;
            } else if next == '±' {
                sign = Sign::PlusMinus;
            } else if next == '-' {
                let before = text[..at].trim_end();
                let follows_value =
                    !before.is_empty() && !before.ends_with(['/', ':', '(', ',', ';', RANGE_MARK]);
                let is_spaced_alike = text[..at].ends_with(' ') == rest[1..].starts_with(' ');
                sign = if follows_value && is_spaced_alike { Sign::Dash } else { Sign::Minus };
            } else if next == RANGE_MARK {
                follows_to = true;
            } else if next.is_ascii_alphabetic() {
                length = tokens.take_fit_or_unit(rest)?;
            } else if !"/:()[],;".contains(next) && !next.to_lowercase().any(|c| DIAMETER_SIGNS.contains(&c))
            {
                return None;
            }
            at += length;
        }
        (sign == Sign::None && !follows_to).then_some(tokens)
    }

    pub fn digits(&self, number: &Number) -> &str {
        &self.text[number.span.clone()]
    }

    /// Reads the fit at the start of `rest`, or the unit that ends `1.5 H9 in`. Returns its length.
    fn take_fit_or_unit(&mut self, rest: &str) -> Option<usize> {
        if let Some((unit_mm, length)) = unit_at(rest) {
            let last = self.numbers.last_mut().filter(|last| last.unit_mm.is_none())?;
            last.unit_mm = Some(unit_mm);
            return Some(length);
        }
        let after_letters = rest.trim_start_matches(|c: char| c.is_ascii_alphabetic());
        let letters = rest[..rest.len() - after_letters.len()].to_owned();
        let grade_start = after_letters.trim_start();
        let after_grade = grade_start.trim_start_matches(|c: char| c.is_ascii_digit());
        let grade = grade_start[..grade_start.len() - after_grade.len()].parse().ok()?;
        let earlier_fit = self.fit.replace(Fit { letters, grade, place: self.numbers.len() });
        earlier_fit.is_none().then_some(rest.len() - after_grade.len())
    }
}

fn with_plain_signs(typed: &str) -> String {
    let mut text = String::new();
    for character in with_plain_fractions(typed.trim()).chars() {
        text.push(match character {
            '−' | '–' | '—' | '‐' | '‑' => '-',
            '~' | '～' => RANGE_MARK,
            // Chinese and Japanese keyboards type full-width letters and digits.
            '！'..='｝' => char::from((u32::from(character) - u32::from('！')) as u8 + b'!'),
            _ if character.is_whitespace() => ' ',
            _ => character,
        });
    }
    for spelling in ["+/-", "-/+", "+-"] {
        text = text.replace(spelling, "±");
    }
    for spelling in ["...", "..", "to", "To", "TO"] {
        text = text.replace(spelling, &RANGE_MARK.to_string());
    }
    text
}

/// The length of the unsigned decimal or fraction at the start of `text`, if there is one.
fn number_length(text: &str) -> Option<usize> {
    let first_length = decimal_length(text)?;
    // A fraction has two runs of digits, or three with its whole part.
    let mut end = first_length;
    for _ in 0..2 {
        let Some(length) = text[end..].strip_prefix([' ', '-', '/']).and_then(decimal_length) else { break };
        end += 1 + length;
        if fraction(&text[..end]).is_some() {
            return Some(end);
        }
    }
    Some(first_length)
}

fn decimal_length(text: &str) -> Option<usize> {
    let bytes = text.as_bytes();
    let is_digit_at = |index: usize| bytes.get(index).is_some_and(u8::is_ascii_digit);
    let mut length = 0;
    loop {
        length += match bytes.get(length) {
            Some(b'0'..=b'9') => 1,
            Some(b'.' | b',') if is_digit_at(length + 1) => 1,
            Some(b'.') if length > 0 => 1,
            Some(b'e' | b'E') if length > 0 && is_digit_at(length + 1) => 1,
            Some(b'e' | b'E') if length > 0 && matches!(bytes.get(length + 1), Some(b'+' | b'-')) => 2,
            _ => return (length > 0).then_some(length),
        };
    }
}

/// The size in mm of the unit that `text` starts with, and the length of the text up to its end.
fn unit_at(text: &str) -> Option<(f64, usize)> {
    let start = text.trim_start();
    let mut longest: Option<(f64, usize)> = None;
    for (spellings, size_mm) in LENGTHS {
        for spelling in *spellings {
            let Some((word, after)) = start.split_at_checked(spelling.len()) else { continue };
            // The m of the fit `M7` is no metre.
            let is_fit = *spelling == "m" && after.starts_with(|c: char| c.is_ascii_alphanumeric());
            // The unit may be abbreviated with a full stop.
            let after =
                after.strip_prefix('.').filter(|rest| decimal_length(rest).is_none()).unwrap_or(after);
            let length = text.len() - after.len();
            if word.eq_ignore_ascii_case(spelling)
                && !is_fit
                && longest.is_none_or(|(_, other)| length > other)
            {
                longest = Some((*size_mm, length));
            }
        }
    }
    longest
}
