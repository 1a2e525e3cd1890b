//! The plots and drawings that a lesson, or the classroom, can put on show.

use serde::Deserialize;

use crate::design::{Design, Parameter, SliderRange};
use crate::figure::bend::bent_tube;
use crate::figure::burnish::pad_contact;
use crate::figure::catalogue::Plot;
use crate::figure::entry::{Entry, entry_plots, entry_view};
use crate::figure::growth::low_counts_only;
use crate::figure::head::head_view;
use crate::figure::pattern::cross_section;
use crate::figure::side::{mode_view, side_view};
use crate::figure::statics::{contact_angle, hole_diameter, pad_loads, plastic_deformation};
use crate::figure::tables::{Table, plan_table};
use crate::figure::{CampbellAxis, Drawing, Figure, campbell};
use crate::model::tube::MODES;
use crate::model::{Bore, Solver, Statics};
use crate::study::{Cancel, RootsHere, SpeedPlan, Trace, plotted_range};

/// As a lesson's file spells it. Pads and modes are counted from 1.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize)]
pub enum View {
    Head,
    Machine,
    Entrance,
    PadContact(usize),
    BentTube,
    ModeShape(usize),
    CrossSection,
    EntranceThrust,
    EntranceTorque,
    PadLoads,
    HoleDiameter,
    PlasticDeformation,
    ContactAngle,
    Frequencies,
    Campbell,
    SpeedMap,
    SpeedPlan,
    Lobes,
    LobesByPad(usize),
}

/// The x axis of the static plots.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Against {
    pub parameter: Parameter,
    /// In place of the slider's.
    pub range: Option<SliderRange>,
}

impl From<Parameter> for Against {
    fn from(parameter: Parameter) -> Self {
        Self { parameter, range: None }
    }
}

impl Against {
    fn trace(self, design: &Design, solver: &mut Solver) -> Trace<Statics> {
        let holds_design = |range: &SliderRange| {
            self.parameter.get(design).is_some_and(|own| (range.ends[0]..=range.ends[1]).contains(&own))
        };
        let range = self.range.filter(holds_design).unwrap_or_else(|| plotted_range(design, self.parameter));
        Trace::statics_over(design, self.parameter, range, solver)
    }
}

#[derive(Clone, Debug)]
pub enum Exhibit {
    Drawing(Drawing),
    Plot(Box<Figure>),
    Table(Table),
}

impl View {
    /// One of each kind, drawings first.
    pub const ALL: [Self; 19] = [
        Self::Head,
        Self::Machine,
        Self::Entrance,
        Self::PadContact(1),
        Self::BentTube,
        Self::ModeShape(1),
        Self::CrossSection,
        Self::EntranceThrust,
        Self::EntranceTorque,
        Self::PadLoads,
        Self::HoleDiameter,
        Self::PlasticDeformation,
        Self::ContactAngle,
        Self::Frequencies,
        Self::Campbell,
        Self::SpeedMap,
        Self::SpeedPlan,
        Self::Lobes,
        Self::LobesByPad(2),
    ];

    /// Why it does not suit a design, if it does not.
    pub fn objection(self, design: &Design) -> Option<String> {
        let (kind, number, most) = match self {
            Self::PadContact(pad) | Self::LobesByPad(pad) => ("pad", pad, design.head.pads.len()),
            Self::ModeShape(mode) => ("mode", mode, MODES),
            _ => return None,
        };
        (!(1..=most).contains(&number))
            .then(|| format!("there is no {kind} {number}; use one from 1 to {most}"))
    }

    pub fn is_drawing(self) -> bool {
        matches!(
            self,
            Self::Head
                | Self::Machine
                | Self::Entrance
                | Self::PadContact(_)
                | Self::BentTube
                | Self::ModeShape(_)
                | Self::CrossSection
        )
    }

    pub fn is_entrance(self) -> bool {
        matches!(self, Self::Entrance | Self::EntranceThrust | Self::EntranceTorque)
    }

    pub fn is_animated(self) -> bool {
        self.is_entrance() || matches!(self, Self::ModeShape(_))
    }

    /// The design without a value that moves only this view's marker, so that a slow view is not made again.
    pub fn essentials(self, design: &Design) -> Design {
        match self {
            Self::SpeedMap | Self::SpeedPlan | Self::Lobes => design.whole_hole(),
            Self::LobesByPad(pad) => {
                let mut design = design.clone();
                Parameter::pad_angle(pad - 1).set(&mut design, 0.0);
                design
            }
            _ => design.clone(),
        }
    }

    pub fn is_slow(self) -> bool {
        matches!(self, Self::SpeedMap | Self::SpeedPlan | Self::Lobes | Self::LobesByPad(_))
    }

    /// `phase` is how far an animation has run, from 0 to 1.
    ///
    /// The design may be impossible. `None` if cancelled.
    pub fn exhibit(
        self,
        design: &Design,
        against: Against,
        phase: f64,
        solver: &mut Solver,
        cancel: &Cancel,
    ) -> Option<Exhibit> {
        let statics = design.check().map(|()| solver.statics(design)).map_err(|invalid| invalid.summary());
        let bore: Result<&Bore, _> = statics
            .as_ref()
            .map_err(|reason| *reason)
            .and_then(|statics| statics.bore.as_ref().map_err(|reason| reason.summary()));
        let mut along =
            |plot: fn(&Design, &Trace<Statics>) -> Figure| plot(design, &against.trace(design, solver));
        Some(match self {
            Self::Head => head_view(design, statics.as_ref().ok()).into(),
            Self::Machine => side_view(design).into(),
            Self::PadContact(pad) => pad_contact(
                design,
                pad - 1,
                bore.and_then(|bore| bore.contacts.get(pad - 1).ok_or("no such pad")),
            )
            .into(),
            Self::BentTube => bent_tube(design, bore.map(|bore| &bore.bend)).into(),
            Self::CrossSection => cross_section(RootsHere::new(design, solver).dominant()).into(),
            Self::PadLoads => along(pad_loads).into(),
            Self::HoleDiameter => along(hole_diameter).into(),
            Self::PlasticDeformation => along(plastic_deformation).into(),
            Self::ContactAngle => along(contact_angle).into(),
            Self::SpeedMap => Plot::SpeedMap.figure(design, solver, cancel)?.into(),
            Self::Lobes => low_counts_only(Plot::Lobes.figure(design, solver, cancel)?).into(),
            Self::LobesByPad(pad) => {
                let mut figure = low_counts_only(
                    Plot::LobesByPad { pad: pad - 1, over_whole_hole: true }
                        .figure(design, solver, cancel)?,
                );
                let range = against.range.filter(|_| figure.x.parameter == Some(against.parameter));
                figure.x.range = range.map_or(figure.x.range, |range| range.ends);
                Figure { title: "Worst growth in the hole".to_owned(), ..figure }.into()
            }
            Self::Entrance | Self::EntranceThrust | Self::EntranceTorque => {
                self.of_entrance(design, phase, solver)
            }
            Self::ModeShape(_) | Self::Frequencies | Self::Campbell | Self::SpeedPlan => {
                self.of_tube(design, phase, solver, cancel)?
            }
        })
    }

    fn of_entrance(self, design: &Design, phase: f64, solver: &mut Solver) -> Exhibit {
        let entry = Entry::new(design, solver);
        let entry = entry.as_ref().map_err(|reason| *reason);
        if self == Self::Entrance {
            return entry_view(design, entry, phase).into();
        }
        let [thrust, torque] = entry_plots(entry, phase);
        if self == Self::EntranceThrust { thrust } else { torque }.into()
    }

    fn of_tube(self, design: &Design, phase: f64, solver: &mut Solver, cancel: &Cancel) -> Option<Exhibit> {
        /// How often a mode swings to and fro in one run of the animation.
        const SWINGS: f64 = 6.0;
        let modes = solver.checked_spectrum(design);
        let spectrum = modes.as_deref().map_err(|reason| *reason);
        Some(match (self, spectrum) {
            (Self::ModeShape(mode), _) => {
                let view =
                    mode_view(design, spectrum, mode - 1, (std::f64::consts::TAU * SWINGS * phase).cos());
                Drawing { title: format!("Mode {mode}"), ..view }.into()
            }
            (Self::SpeedPlan, Ok(spectrum)) => {
                Exhibit::Table(plan_table(design, &SpeedPlan::new(design, spectrum, cancel)?))
            }
            (Self::SpeedPlan, Err(reason)) => Exhibit::Table(Table::unanswered("Speed plan", reason)),
            (Self::Campbell, _) => campbell(design, spectrum, CampbellAxis::Depth, false).into(),
            _ => {
                let mut bare = design.clone();
                bare.spiralling.multiples.clear();
                let figure = campbell(&bare, spectrum, CampbellAxis::Depth, false);
                Figure { title: "Bending frequencies".to_owned(), more_key: Vec::new(), ..figure }.into()
            }
        })
    }
}

impl From<Drawing> for Exhibit {
    fn from(drawing: Drawing) -> Self {
        Self::Drawing(drawing)
    }
}

impl From<Figure> for Exhibit {
    fn from(figure: Figure) -> Self {
        Self::Plot(Box::new(figure))
    }
}
