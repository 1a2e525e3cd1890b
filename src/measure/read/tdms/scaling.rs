//! Converts raw counts to a channel's unit, by the scales among its properties.
//!
//! Each scale names the one that feeds it. The chain is followed from the last scale back to the raw values.

use super::metadata::Object;
use crate::measure::Channel;

const MAX_SCALES: usize = 16;
const MAX_COEFFICIENTS: usize = 32;

/// Scales the `channel` made from `object`. If the scale is of a kind that is not known, it stays raw and loses its unit.
pub fn apply(object: &Object, all: &[Object], channel: &mut Channel, warnings: &mut Vec<String>) {
    let Some(polynomials) = inherited_polynomials(object, all) else {
        channel.unit.clear();
        warnings.push(format!(
            "“{}” has a scale that is not linear or polynomial, and is left raw",
            channel.name
        ));
        return;
    };
    if polynomials.is_empty() {
        return;
    }
    for value in &mut channel.values {
        let mut scaled = f64::from(*value);
        for coefficients in polynomials.iter().rev() {
            // This is Horner's rule.
            scaled = coefficients.iter().rev().fold(0.0, |sum, coefficient| sum * scaled + coefficient);
        }
        *value = scaled as f32;
    }
}

/// A channel's own [`polynomials`], or else those of its group, or else those of the file.
/// There are none for values that need no scale.
fn inherited_polynomials(channel: &Object, all: &[Object]) -> Option<Vec<Vec<f64>>> {
    let parent = |group: &str| all.iter().find(|other| other.name.is_empty() && other.group == group);
    for object in [Some(channel), parent(&channel.group), parent("")].into_iter().flatten() {
        if object.text("NI_Scaling_Status") == "scaled" {
            break;
        }
        let polynomials = polynomials(object)?;
        if !polynomials.is_empty() {
            return Some(polynomials);
        }
    }
    Some(Vec::new())
}

/// The coefficients of each scale from the constant upward, with the last scale first.
///
/// Returns `None` if a scale is of an unknown kind, or lacks its slope or intercept.
fn polynomials(object: &Object) -> Option<Vec<Vec<f64>>> {
    let kind = |scale: usize| object.text(&format!("NI_Scale[{scale}]_Scale_Type"));
    let mut polynomials = Vec::new();
    let mut next = (0..MAX_SCALES).rfind(|scale| !kind(*scale).is_empty());
    // The raw values have a number in the chain too, but no type.
    while let Some(scale) = next.filter(|scale| !kind(*scale).is_empty()) {
        let number = |name: &str| object.number(&format!("NI_Scale[{scale}]_{}_{name}", kind(scale)));
        polynomials.push(match kind(scale) {
            "Linear" => vec![number("Y_Intercept")?, number("Slope")?],
            "Polynomial" => {
                (0..MAX_COEFFICIENTS).map_while(|power| number(&format!("Coefficients[{power}]"))).collect()
            }
            // This step passes its input on unchanged.
            "AdvancedAPI" => vec![0.0, 1.0],
            _ => return None,
        });
        next = number("Input_Source").map(|source| source as usize).filter(|source| *source < scale);
    }
    Some(polynomials)
}
