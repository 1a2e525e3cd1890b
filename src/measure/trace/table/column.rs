//! One column of a trace, and what its heading and its numbers say that it is.

use std::f64::consts::{PI, TAU};

use crate::design::excerpt;
use crate::measure::read::Heading;
use crate::measure::{DataError, Quantity, range};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    Angle,
    Deviation,
    Radius,
    Diameter,
    X,
    Y,
    Z,
}

/// The words by which a heading names its role, in lower case. An earlier role wins.
const WORDS: [(Role, &[&str]); 7] = [
    (
        Role::Angle,
        &["angle", "ang", "winkel", "phi", "theta", "φ", "θ", "deg", "degree", "degrees", "angolo", "ángulo"],
    ),
    (Role::X, &["x"]),
    (Role::Y, &["y"]),
    (Role::Z, &["z", "depth", "tiefe", "height", "höhe", "level"]),
    (
        Role::Deviation,
        &["deviation", "dev", "abweichung", "abw", "error", "form", "runout", "dr", "δr", "écart"],
    ),
    (Role::Radius, &["radius", "r", "rayon", "radio", "raggio"]),
    (Role::Diameter, &["diameter", "dia", "durchmesser", "ø", "⌀"]),
];

/// The size of a unit of angle, in rad.
pub fn angle_scale(unit: &str) -> Option<f64> {
    match unit.trim_matches(['[', ']', '(', ')', ' ']).to_lowercase().as_str() {
        "°" | "º" | "deg" | "degree" | "degrees" | "grad" => Some(PI / 180.0),
        "rad" | "radian" | "radians" => Some(1.0),
        "gon" => Some(PI / 200.0),
        _ => None,
    }
}

/// A column with one of these words holds what the drawing asks for, and no measurement.
const NOMINAL_WORDS: [&str; 8] =
    ["nominal", "nom", "soll", "theo", "theoretical", "target", "tol", "tolerance"];

pub struct Column {
    pub heading: Heading,
    pub values: Vec<f64>,
}

impl Column {
    pub fn is_nominal(&self) -> bool {
        self.words().any(|word| NOMINAL_WORDS.contains(&word.as_str()) || word.starts_with("soll"))
    }

    pub fn is_time(&self) -> bool {
        Quantity::Time.is_named_by(&self.heading.name) || Quantity::Time.scale(&self.heading.unit).is_some()
    }

    pub fn words(&self) -> impl Iterator<Item = String> {
        self.heading
            .name
            .split(|letter: char| !letter.is_alphabetic() && letter != '°')
            .map(str::to_lowercase)
    }

    pub fn named_role(&self) -> Option<Role> {
        if angle_scale(&self.heading.unit).is_some() {
            return Some(Role::Angle);
        }
        let is_named = |words: &[&str]| self.words().any(|word| words.contains(&word.as_str()));
        WORDS.iter().find(|(_, words)| is_named(words)).map(|(role, _)| *role)
    }

    pub fn range(&self) -> f64 {
        range(self.values.iter().copied())
    }

    /// Whether it numbers the rows or the planes.
    pub fn is_numbering(&self) -> bool {
        self.values.is_sorted() && self.values.iter().all(|value| value.fract() == 0.0)
    }

    pub fn counts_rows(&self) -> bool {
        self.values.windows(2).all(|pair| pair[1] == pair[0] + 1.0) && self.values[0].fract() == 0.0
    }

    /// Whether it runs one way in even steps, or one way through nearly a whole turn, as no coordinate of a circle does.
    pub fn runs_like_an_angle(&self) -> bool {
        let turn = [360.0, TAU].into_iter().find(|turn| (0.85..=1.01).contains(&(self.range() / turn)));
        // An angle may start anywhere, and wrap round.
        let unwrapped = |step: f64| turn.map_or(step, |turn| step - turn * (step / turn).round());
        let steps: Vec<f64> = self.values.windows(2).map(|pair| unwrapped(pair[1] - pair[0])).collect();
        let mean_step = steps.iter().sum::<f64>() / steps.len() as f64;
        let mut shares = steps.iter().map(|step| step / mean_step);
        if turn.is_some() {
            shares.all(|share| share >= 0.0)
        } else {
            shares.all(|share| (share - 1.0).abs() < 0.02)
        }
    }

    /// The size of its unit in mm, or `None` if it has none.
    pub fn length_scale(&self) -> Result<Option<f64>, DataError> {
        let unit = self.heading.unit.as_str();
        match unit {
            "" | "-" => Ok(None),
            "nm" => Ok(Some(1e-6)),
            "µin" | "μin" | "uin" => Ok(Some(25.4e-6)),
            _ => Quantity::Diameter.scale(unit).map(Some).ok_or_else(|| {
                let name = excerpt(&self.heading.name);
                DataError(format!(
                    "column “{name}” is in “{}”; use mm, µm, nm, in, thou or µin",
                    excerpt(unit)
                ))
            }),
        }
    }
}
