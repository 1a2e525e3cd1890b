//! Reads a target as drawings state it: a fit, deviations or limits, with a unit on any of its numbers.

use super::tokens::{Fit, Number, Sign, Tokens};
use super::{LIMIT_DIGITS, Target};
use crate::design::number::{self, NumberError, rounded};
use crate::design::quantity::{fraction, to_metric};
use crate::design::units::INCH_MM;
use crate::design::{Units, excerpt};

/// Typed diameters are expected in this range, which tells `38.000` from 38000.
const USUAL_DIAMETERS_MM: [f64; 2] = [0.0, 999.0];
/// Deep holes are drilled in this range, which tells the unit of the diameter in `38 ±0.001 in`.
const LIKELY_DIAMETERS_MM: [f64; 2] = [4.0, 400.0];
/// A number that is smaller than this share of the nominal diameter is a deviation from it.
const MAX_DEVIATION_SHARE: f64 = 0.2;
/// Limits may miss their nominal diameter by this much, as those of a clearance fit do.
const MAX_CLEARANCE_MM: f64 = 0.25;
/// A fit and its limits agree to within this, which allows for rounding to a ten-thousandth of an inch.
const AGREEMENT_MM: f64 = 0.002;

/// A number of the text, in mm and without its sign.
#[derive(Clone, Copy, Debug)]
struct Length {
    sign: Sign,
    size_mm: f64,
    follows_to: bool,
}

impl Length {
    fn signed_mm(self) -> f64 {
        if matches!(self.sign, Sign::Minus | Sign::Dash) { -self.size_mm } else { self.size_mm }
    }
}

impl Target {
    /// Reads `38 H9`, `38 ±0.02`, `38 +0.05 -0.01` or `38.00 to 38.05`. A number with no unit takes that of a
    /// neighbour, or else `units`.
    pub(crate) fn parse(text: &str, units: Units) -> Result<Self, String> {
        Self::parse_with_nominal(text, units).map(|(target, _)| target)
    }

    /// As [`Self::parse`], and returns the diameter that the text starts with too.
    fn parse_with_nominal(text: &str, units: Units) -> Result<(Self, f64), String> {
        let not_understood =
            || format!("“{}” is no target; write it like 38 H9, 38 ±0.02 or 38.00 to 38.05", excerpt(text));
        let tokens = Tokens::of(text).ok_or_else(not_understood)?;
        let lengths = lengths(&tokens, units, true).map_err(|error| error.to_string())?;
        let (first, rest) = lengths.split_first().ok_or_else(not_understood)?;
        if first.sign != Sign::None || tokens.fit.as_ref().is_some_and(|fit| fit.place != 1) {
            return Err(not_understood());
        }

        let diameter_mm = first.size_mm;
        let target = match (&tokens.fit, rest) {
            (None, [second]) if is_limit(*second, diameter_mm) => {
                Some(Self::from_limits([diameter_mm, second.size_mm]))
            }
            // In `38 0-0.05`, the hyphen could be a minus, or mean “to”.
            (None, [Length { sign: Sign::None, size_mm, .. }, Length { sign: Sign::Dash, .. }])
                if is_deviation(*size_mm, diameter_mm) =>
            {
                None
            }
            (fit, _) => Self::about(diameter_mm, fit.as_ref(), rest, text, units),
        };
        Ok((target.ok_or_else(not_understood)??, diameter_mm))
    }

    /// Reads the tolerance of a known diameter: a fit, `±0.02`, one or two deviations, or two limits.
    fn with_tolerance(diameter_mm: f64, text: &str, units: Units) -> Result<Self, String> {
        let no_tolerance = || {
            format!(
                "“{}” is no tolerance; write H7 to H16, JS7 to JS16, ±0.02, +0.05/-0.01, or two limits such as 38.00:38.05",
                excerpt(text)
            )
        };
        let tokens = Tokens::of(text).ok_or_else(no_tolerance)?;
        let lengths = lengths(&tokens, units, false).map_err(|error| error.to_string())?;
        let repeats_diameter = match (&tokens.fit, &lengths[..]) {
            (Some(fit), _) => fit.place > 0,
            (None, [first, second]) => {
                !is_deviation(first.size_mm, diameter_mm) && !is_limit(*second, first.size_mm)
            }
            (None, others) => others.len() > 2,
        };
        if !repeats_diameter {
            return Self::about(diameter_mm, tokens.fit.as_ref(), &lengths, text, units)
                .ok_or_else(no_tolerance)?;
        }
        let (target, nominal_mm) = Self::parse_with_nominal(text, units)?;
        if (nominal_mm - diameter_mm).abs() > AGREEMENT_MM {
            return Err(far_from_diameter(text, diameter_mm, units));
        }
        Ok(target)
    }

    /// Reads a diameter and its tolerance, which is H9 if it is empty. `diameter_mm` is the diameter's value if it
    /// stands alone. But people also copy `38 H9` from a drawing into it, and then the two must agree.
    pub(crate) fn from_diameter_and_tolerance(
        [diameter, tolerance]: [&str; 2],
        diameter_mm: Option<f64>,
        units: Units,
    ) -> Result<Self, String> {
        let has_tolerance = !tolerance.trim().is_empty();
        if let Some(diameter_mm) = diameter_mm {
            return Self::with_tolerance(diameter_mm, if has_tolerance { tolerance } else { "H9" }, units);
        }
        let (target, diameter_mm) = Self::parse_with_nominal(diameter, units)?;
        if has_tolerance && !target.agrees_with(Self::with_tolerance(diameter_mm, tolerance, units)?) {
            return Err(format!(
                "the diameter says “{}” and the tolerance says “{}”; keep one of them",
                excerpt(diameter),
                excerpt(tolerance)
            ));
        }
        Ok(target)
    }

    /// Whether the text has more than a diameter.
    pub(crate) fn is_stated_in(text: &str) -> bool {
        Tokens::of(text).is_some_and(|tokens| tokens.fit.is_some() || tokens.numbers.len() > 1)
    }

    /// Says that a shaft's fit was taken as a hole's, if the text has one.
    pub(crate) fn shaft_fit_note(text: &str) -> Option<String> {
        let Fit { letters, grade, .. } = Tokens::of(text)?.fit?;
        (letters == "h")
            .then(|| format!("h{grade} is a shaft's fit, so it was taken as H{grade}, the hole's"))
    }

    /// Rewrites a diameter, tolerance or target that was typed in one system of units, to mean the same in another.
    pub(crate) fn converted_text(text: &str, from: Units, to: Units) -> String {
        let Some(tokens) = Tokens::of(text) else { return text.to_owned() };
        let Ok(before) = lengths(&tokens, from, true) else { return text.to_owned() };
        let sizes_before = unit_sizes_mm(&tokens, from, true);
        let sizes_after = unit_sizes_mm(&tokens, to, true);
        let mut converted = tokens.text.clone();
        for (index, number) in tokens.numbers.iter().enumerate().rev() {
            if sizes_before[index] != sizes_after[index] {
                // These digits bring a size back exactly, and a deviation to a few nanometres.
                let digits = if before[index].size_mm < 1.0 { 5 } else { 7 };
                let value = rounded(before[index].size_mm / sizes_after[index], digits);
                converted.replace_range(number.span.clone(), &number::exact(value));
            }
        }
        converted.replace('…', "to")
    }

    /// The target that a fit or some lengths state about a diameter. `None` if they have no known form.
    fn about(
        diameter_mm: f64,
        fit: Option<&Fit>,
        lengths: &[Length],
        text: &str,
        units: Units,
    ) -> Option<Result<Self, String>> {
        let Some(fit) = fit else {
            let limits_mm = limits_about(diameter_mm, stated_ends_mm(lengths)?);
            return Some(
                limits_mm
                    .ok_or_else(|| far_from_diameter(text, diameter_mm, units))
                    .and_then(Self::from_limits),
            );
        };
        let grade = fit.grade;
        let target = match fit.letters.to_lowercase().as_str() {
            "h" => Self::H { diameter_mm, grade },
            "js" => Self::Js { diameter_mm, grade },
            _ => return None,
        };
        if lengths.is_empty() || target.problem().is_some() {
            return Some(target.checked());
        }
        // A drawing may give the fit's deviations beside it.
        let spelled_out = Self::about(diameter_mm, None, lengths, text, units)?;
        Some(spelled_out.and_then(|limits| {
            if target.agrees_with(limits) {
                return Ok(target);
            }
            Err(format!(
                "{} is {}, but “{}” also says {}; keep one of them",
                target.short_name(),
                target.limits_text(units),
                excerpt(text),
                limits.limits_text(units)
            ))
        }))
    }

    fn agrees_with(self, other: Self) -> bool {
        self.limits_mm()
            .into_iter()
            .zip(other.limits_mm())
            .all(|(own, others)| (own - others).abs() <= AGREEMENT_MM)
    }

    fn from_limits(ends_mm: [f64; 2]) -> Result<Self, String> {
        // Whole nanometres hide what a conversion from inches leaves over.
        let [first_mm, second_mm] = ends_mm.map(|end_mm| rounded((1e6 * end_mm).round() / 1e6, LIMIT_DIGITS));
        Self::Limits { min_mm: first_mm.min(second_mm), max_mm: first_mm.max(second_mm) }.checked()
    }

    fn checked(self) -> Result<Self, String> {
        self.problem().map_or(Ok(self), Err)
    }
}

fn far_from_diameter(text: &str, diameter_mm: f64, units: Units) -> String {
    format!("“{}” is far from the diameter of {}", excerpt(text), units.exact(diameter_mm, "mm"))
}

fn is_deviation(size_mm: f64, diameter_mm: f64) -> bool {
    size_mm.abs() < MAX_DEVIATION_SHARE * diameter_mm
}

/// Whether the number that follows a diameter is the other limit, and no deviation.
fn is_limit(second: Length, diameter_mm: f64) -> bool {
    let is_signed = matches!(second.sign, Sign::Plus | Sign::PlusMinus);
    second.follows_to || (!is_signed && !is_deviation(second.size_mm, diameter_mm))
}

/// The two deviations or limits that one or two lengths state.
fn stated_ends_mm(lengths: &[Length]) -> Option<[f64; 2]> {
    match *lengths {
        [Length { sign: Sign::PlusMinus, size_mm, .. }] => Some([-size_mm, size_mm]),
        // One deviation with no sign could lie on either side, or on both.
        [only] if only.sign != Sign::None => Some([0.0, only.signed_mm()]),
        [first, second] if first.sign == Sign::PlusMinus || second.sign == Sign::PlusMinus => None,
        [Length { sign: Sign::None, size_mm, .. }, second] if second.sign == Sign::Dash => {
            Some([size_mm, second.size_mm])
        }
        [first, second] => Some([first.signed_mm(), second.signed_mm()]),
        _ => None,
    }
}

/// The limits that two deviations or limits give, unless they belong to another diameter.
fn limits_about(diameter_mm: f64, ends_mm: [f64; 2]) -> Option<[f64; 2]> {
    if ends_mm.iter().all(|end_mm| is_deviation(*end_mm, diameter_mm)) {
        return Some(ends_mm.map(|deviation_mm| diameter_mm + deviation_mm));
    }
    let [first_mm, second_mm] = ends_mm;
    let clearance_mm = (first_mm.min(second_mm) - diameter_mm).max(diameter_mm - first_mm.max(second_mm));
    let are_near = ends_mm.iter().all(|end_mm| is_deviation(end_mm - diameter_mm, diameter_mm));
    (are_near && clearance_mm <= MAX_CLEARANCE_MM).then_some(ends_mm)
}

fn lengths(tokens: &Tokens, units: Units, starts_with_diameter: bool) -> Result<Vec<Length>, NumberError> {
    let mut lengths = Vec::new();
    for (number, unit_mm) in tokens.numbers.iter().zip(unit_sizes_mm(tokens, units, starts_with_diameter)) {
        let size_mm = size_mm(tokens, number, unit_mm)?;
        lengths.push(Length { sign: number.sign, size_mm, follows_to: number.follows_to });
    }
    Ok(lengths)
}

fn size_mm(tokens: &Tokens, number: &Number, unit_mm: f64) -> Result<f64, NumberError> {
    let digits = tokens.digits(number);
    let value = match fraction(digits) {
        Some(value) if unit_mm == INCH_MM => value,
        Some(_) => return Err(NumberError::FractionNotInInches(excerpt(digits))),
        None => number::parse_typed(digits, USUAL_DIAMETERS_MM.map(|end_mm| end_mm / unit_mm))?,
    };
    Ok(to_metric(value, unit_mm))
}

/// The size of each number's unit: its own, or else the next one written, the last one written, or that of `units`.
fn unit_sizes_mm(tokens: &Tokens, units: Units, starts_with_diameter: bool) -> Vec<f64> {
    let field_unit_mm = units.unit("mm").to_metric(1.0);
    let numbers = &tokens.numbers;
    let mut sizes_mm = Vec::new();
    for (index, number) in numbers.iter().enumerate() {
        let mut neighbours = numbers[index..].iter().chain(numbers[..index].iter().rev());
        let mut unit_mm = neighbours.find_map(|neighbour| neighbour.unit_mm).unwrap_or(field_unit_mm);

        let is_diameter = index == 0 && starts_with_diameter && number.sign == Sign::None;
        let has_deviations = match &numbers[..] {
            [first, second] if matches!(second.sign, Sign::None | Sign::Dash) => {
                let [first, second] =
                    [first, second].map(|number| size_mm(tokens, number, INCH_MM).unwrap_or(f64::NAN));
                is_deviation(second, first)
            }
            _ => numbers.len() > 1,
        };
        if is_diameter && has_deviations && number.unit_mm.is_none() {
            let is_likely = |unit_mm: f64| {
                let [min_mm, max_mm] = LIKELY_DIAMETERS_MM;
                size_mm(tokens, number, unit_mm).is_ok_and(|size_mm| (min_mm..=max_mm).contains(&size_mm))
            };
            // No diameter is in the micrometres of `38 ±20 µm`, and none is as large as 38 in.
            let is_fine_unit = unit_mm < 1.0;
            if is_fine_unit || (!is_likely(unit_mm) && is_likely(field_unit_mm)) {
                unit_mm = field_unit_mm;
            }
        }
        sizes_mm.push(unit_mm);
    }
    sizes_mm
}
