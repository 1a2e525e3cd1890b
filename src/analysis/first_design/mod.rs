//! A whole first design from the hole alone, by rules of thumb. The model then sizes its head.

mod reasons;
mod rules;
#[cfg(test)]
mod tests;

pub use self::reasons::Reason;
use serde::{Deserialize, Serialize};

use self::rules::{DIAMETER_LIMITS_MM, MIN_LENGTH_MM};
use super::fitting::Fitted;
pub use super::fitting::TubeWish;
use super::{Analysis, RequestError};
use crate::design::library::{Library, MaterialCard};
use crate::design::number::rounded;
use crate::design::{
    Design, HeadLayout, Machine, MachineCard, MaterialMatch, Operation, Target, Turning, Units, made_name,
};
use crate::model::Missing;
use crate::model::search::boundary;
use crate::study::CancelToken;

/// Typed sizes are expected in these ranges, which tell `1,200` from `1.200`.
pub const USUAL_DIAMETERS_MM: [f64; 2] = [1.0, 999.0];
pub const USUAL_LENGTHS_MM: [f64; 2] = [20.0, 19_999.0];

/// A hole to make a first design for.
///
/// ```
/// use bta_studio::{Analysis, HoleToDrill, Target, Turning};
///
/// let mut hole = HoleToDrill::new(Target::H { diameter_mm: 38.0, grade: 9 }, 1200.0, "42CrMo4");
/// hole.turning = Turning::Tool;
/// let first = hole.first_design()?;
/// for reason in &first.reasons {
///     println!("{reason}");
/// }
/// let diameter_mm = Analysis::new(first.design).hole_at(1200.0)?.diameter_mm;
/// assert!((38.0..38.062).contains(&diameter_mm));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct HoleToDrill {
    /// Its diameter and tolerance.
    pub target: Target,
    /// Its depth.
    pub length_mm: f64,
    /// A grade such as `42CrMo4`, or the name of a built-in material.
    pub material: String,
    /// What the machine turns.
    pub turning: Turning,
    /// The units of the design's name, of the reasons and of errors.
    pub units: Units,
    /// The design keeps within its limits, and takes one of its tubes if it can. One that has a name keeps its seal and
    /// its number of rests too.
    pub machine: Option<Machine>,
    /// A design whose head is scaled, in place of the customary one.
    pub master: Option<Design>,
    /// The diameter of the hole that is there already, for counterboring.
    pub prebore_mm: Option<f64>,
    /// The diameter of the core that is left, for trepanning.
    pub core_mm: Option<f64>,
}

impl HoleToDrill {
    /// A hole for a machine that turns the work, with metric texts.
    pub fn new(target: Target, length_mm: f64, material: impl Into<String>) -> Self {
        Self {
            target,
            length_mm,
            material: material.into(),
            turning: Turning::Work,
            units: Units::Metric,
            machine: None,
            master: None,
            prebore_mm: None,
            core_mm: None,
        }
    }

    /// **Slow.** Makes the design, with the built-in materials and tubes. The same hole always gives the same one.
    ///
    /// # Errors
    /// [`RequestError::InvalidArgument`] if a value makes no sense or the material is not known, and
    /// [`RequestError::Infeasible`] if the hole cannot be drilled. That one names the nearest hole that can.
    pub fn first_design(&self) -> Result<FirstDesign, RequestError> {
        let refuse = |field: &str, why: String| RequestError::InvalidArgument(format!("{field}: {why}"));
        if let Some(why) = self.target.problem() {
            return Err(refuse("target", why));
        }
        if !(self.length_mm.is_finite() && self.length_mm > 0.0) {
            return Err(refuse("length_mm", "use a value above zero".to_owned()));
        }
        let library = Library::built_in();
        let material =
            library.find_material(&self.material).map_err(|why| refuse("material", why.to_string()))?;
        let mut request = HoleRequest::new(self.target, self.length_mm, material, self.turning);
        request.machine.clone_from(&self.machine);
        if let Some(master) = &self.master {
            master.check().map_err(|invalid| refuse("master", invalid.to_string()))?;
            request.head = HeadChoice::Like(Box::new(master.clone()));
        }
        request.operation = match (self.prebore_mm, self.core_mm) {
            (Some(_), Some(_)) => {
                return Err(refuse("core_mm", "a hole with a pre-bore has no core".to_owned()));
            }
            (Some(prebore_mm), None) => Some((Operation::Counterboring, prebore_mm)),
            (None, core_mm) => core_mm.map(|core_mm| (Operation::Trepanning, core_mm)),
        };
        request.first_design(library, self.units, &CancelToken::default()).map_err(|error| match error {
            NoFirstDesign::CannotDrill { message, .. } => RequestError::Infeasible(message),
            NoFirstDesign::Missing(reason) => reason.into(),
        })
    }
}

/// A hole whose material has been looked up in a library, which may be the user's own.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct HoleRequest {
    pub target: Target,
    pub length_mm: f64,
    pub material: MaterialCard,
    /// The grade that was asked for, or else the material's name.
    pub material_name: String,
    /// The sentence that says that a grade takes its group's values.
    pub group_note: Option<String>,
    pub tool_speed_share: f64,
    pub machine: Option<Machine>,
    pub head: HeadChoice,
    /// The operation with its inner diameter. `None` leaves the head's own, which for a new head is solid drilling.
    pub operation: Option<(Operation, f64)>,
    pub tube: TubeWish,
}

/// Where the head of a first design comes from.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub enum HeadChoice {
    /// The layout that suits the width of the cut.
    #[default]
    Customary,
    Layout(HeadLayout),
    /// This design's head, scaled.
    Like(Box<Design>),
}

/// A whole design for a hole, by rules of thumb.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct FirstDesign {
    /// Every value of it is assumed.
    pub design: Design,
    /// Each choice that was made, and why.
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
    pub fn new(target: Target, length_mm: f64, material: MaterialMatch<'_>, turning: Turning) -> Self {
        Self {
            target,
            length_mm,
            material: material.card.clone(),
            material_name: material.name().to_owned(),
            group_note: material.group_note(),
            tool_speed_share: turning.tool_speed_share(),
            machine: None,
            head: HeadChoice::Customary,
            operation: None,
            tube: TubeWish::default(),
        }
    }

    /// Takes a machine. It turns what its card says, unless `turning` is something else.
    pub fn use_machine(&mut self, card: MachineCard, turning: Option<Turning>) {
        self.tool_speed_share = match turning {
            Some(turning) if turning != Turning::of_share(card.tool_speed_share) => {
                turning.tool_speed_share()
            }
            _ => card.tool_speed_share,
        };
        self.machine = Some(card.machine);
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
        let Fitted { mut design, concessions } = rules::by_rules(self, library)
            .map_err(|cause| self.cannot_drill(&cause.text(units), library, units))?;
        design.name = design.name_from_hole(&self.material_name, units);
        design.notes =
            "A first design, made from the hole by rules of thumb. Every value is assumed.".to_owned();

        rules::allow_whole_range(&mut design);

        let analysis = Analysis::new(design).with_units(units).with_cancel_token(cancel.clone());
        let reasons = reasons::reasons(self, &analysis, &concessions, library)?;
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
