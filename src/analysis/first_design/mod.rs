//! A whole first design from the hole alone, by rules of thumb. The model then sizes its head.

mod reasons;
mod rules;
#[cfg(test)]
mod tests;

pub use self::reasons::Reason;
use serde::{Deserialize, Serialize};

use self::rules::{DIAMETER_LIMITS_MM, MIN_LENGTH_MM};
use super::Analysis;
use crate::design::library::{Library, MaterialCard};
use crate::design::number::rounded;
use crate::design::{Design, MaterialMatch, Target, Units, made_name};
use crate::model::Missing;
use crate::model::search::boundary;
use crate::model::target::with_head_sized_for;
use crate::platform::static_str::{self, StaticStr};
use crate::study::CancelToken;

/// Typed sizes are expected in these ranges, which tell `1,200` from `1.200`.
pub const USUAL_DIAMETERS_MM: [f64; 2] = [1.0, 999.0];
pub const USUAL_LENGTHS_MM: [f64; 2] = [20.0, 19_999.0];

/// What the user knows: the hole, its material and the machine's kind.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct HoleRequest {
    pub target: Target,
    pub length_mm: f64,
    pub material: MaterialCard,
    /// The grade that was asked for, or else the material's name.
    pub material_name: String,
    /// The sentence that says that a grade takes its group's values.
    pub group_note: Option<String>,
    /// `work`, `tool` or `both`.
    #[serde(with = "static_str")]
    pub turning: StaticStr,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct FirstDesign {
    pub design: Design,
    pub reasons: Vec<Reason>,
}

/// Why there is no first design.
#[derive(Clone, Debug, PartialEq, thiserror::Error, Serialize, Deserialize)]
pub enum NoFirstDesign {
    /// The message has the cause, and names the nearest hole that can be drilled, if there is one.
    #[error("{message}")]
    CannotDrill { message: String, nearest: Option<Box<HoleRequest>> },
    #[error("the model has no result for this hole: {0}")]
    Missing(#[from] Missing),
}

impl HoleRequest {
    pub fn new(target: Target, length_mm: f64, material: MaterialMatch<'_>, turning: &'static str) -> Self {
        Self {
            target,
            length_mm,
            material: material.card.clone(),
            material_name: material.name().to_owned(),
            group_note: material.group_note(),
            turning,
        }
    }

    /// Such as `Ø 38 mm H9, 1200 mm deep`.
    pub fn hole_text(&self, units: Units) -> String {
        made_name::hole_text(self.target, self.length_mm, units)
    }

    /// Makes the design. The same request always gives the same one.
    pub fn first_design(
        &self,
        library: &Library,
        units: Units,
        cancel: &CancelToken,
    ) -> Result<FirstDesign, NoFirstDesign> {
        let mut design = rules::by_rules(self, library)
            .map_err(|cause| self.cannot_drill(&cause.text(units), library, units))?;
        design.name = design.name_from_hole(&self.material_name, units);
        design.notes =
            "A first design, made from the hole by rules of thumb. Every value is assumed.".to_owned();

        design = with_head_sized_for(&design, self.target)?;
        rules::allow_whole_range(&mut design);

        let analysis = Analysis::new(design).with_units(units).with_cancel_token(cancel.clone());
        let reasons = reasons::reasons(self, &analysis, library)?;
        Ok(FirstDesign { design: analysis.design().clone(), reasons })
    }

    fn cannot_drill(&self, cause: &str, library: &Library, units: Units) -> NoFirstDesign {
        let nearest = self.nearest_drillable(library, units);
        let advice = match &nearest {
            Some(nearest) => {
                format!(" The nearest hole that can be drilled is {}.", nearest.hole_text(units))
            }
            None => String::new(),
        };
        NoFirstDesign::CannotDrill { message: format!("{cause}{advice}"), nearest: nearest.map(Box::new) }
    }

    /// The nearest diameter within the limits, and at that diameter the nearest length that is round in `units`.
    fn nearest_drillable(&self, library: &Library, units: Units) -> Option<Self> {
        let [min_mm, max_mm] = DIAMETER_LIMITS_MM;
        let target = self.target.with_nominal(self.target.nominal_mm().clamp(min_mm, max_mm));
        let with_length = |length_mm: f64| Self { target, length_mm, ..self.clone() };
        let can_be_drilled = |length_mm: f64| rules::by_rules(&with_length(length_mm), library).is_ok();

        let mut length_mm = self.length_mm.max(MIN_LENGTH_MM);
        if !can_be_drilled(length_mm) {
            let step_mm = if units == Units::Inch { units.unit("mm").to_metric(1.0) } else { 10.0 };
            let longest_mm = boundary(length_mm.min(rules::MAX_LENGTH_MM), MIN_LENGTH_MM, can_be_drilled);
            length_mm = rounded((longest_mm / step_mm).floor() * step_mm, 7);
        }
        can_be_drilled(length_mm).then(|| with_length(length_mm))
    }
}
