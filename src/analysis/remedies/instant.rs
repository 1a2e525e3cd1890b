//! Remedies that follow from a rule, with no search.

use super::{Offer, Remedy, RemedyKind};
use crate::analysis::Analysis;
use crate::analysis::alerts::{Alert, MIN_PAD_SHARE, Severity};
use crate::analysis::fitting::{Concessions, keep_within_limits};
use crate::design::library::Library;
use crate::design::number::{join_with_and, rounded};
use crate::design::proportions::{SAME_HEAD_SHARE, customary_pad_mm, spindle_rpm};
use crate::design::{Design, Discretisation, Parameter, Units};
use crate::model::Solver;
use crate::model::target::{first_stretch_outside_mm, reground_like, with_head_sized_for};

/// What an instant remedy changes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Mend {
    OilAndThrust,
    BearingWall,
    HeadDiameter,
    Tube,
    Pads,
    CuttingSpeed,
    Feed,
    Flow,
    WithinMachine,
}

impl Mend {
    /// Whether it changes the model and not the drill. Any warning that it then brings to light was true before.
    pub fn only_changes_model(self) -> bool {
        matches!(self, Self::OilAndThrust | Self::BearingWall)
    }
}

impl Analysis {
    /// The remedy for one of this design's alerts, if it has one that needs no search.
    ///
    /// One that changes the drill must be [confirmed](Self::confirms) before it is offered.
    pub(crate) fn instant_remedy(&self, alert: &Alert, library: &Library) -> Option<Remedy> {
        let RemedyKind::Instant(mend) = alert.remedy_kind? else { return None };
        let (design, label, explanation) = match mend {
            Mend::OilAndThrust => oil_and_thrust(self.design()),
            Mend::BearingWall => bearing_wall(self.design()),
            Mend::HeadDiameter => head_diameter(self.design(), self.units())?,
            Mend::Tube => tube(self.design(), library, self.units()),
            Mend::Pads => pads(self.design()),
            Mend::CuttingSpeed => cutting_speed(self.design(), self.units()),
            Mend::Feed => feed(self.design(), self.units()),
            Mend::Flow => flow(self.design(), self.units()),
            Mend::WithinMachine => within_machine(self.design(), self.units())?,
        };
        design.check().ok()?;
        Some(Remedy { code: alert.code, label, explanation, design })
    }
}

/// A note, with its remedy, for a design whose head had `old_diameter_mm` when its other values were chosen.
pub fn scaling_offer(
    analysis: &Analysis,
    old_diameter_mm: f64,
    library: &Library,
) -> Option<(Alert, Remedy)> {
    const CODE: &str = "diameter_changed";
    let units = analysis.units();
    let diameter_mm = analysis.design().head.diameter_mm;
    if (diameter_mm / old_diameter_mm - 1.0).abs() < SAME_HEAD_SHARE {
        return None;
    }
    let design = analysis.design().scaled_from(old_diameter_mm, library);
    design.check_for_editing(units).ok()?;

    let message = format!(
        "The head is now {}, but its pads, tube, feed and speed are still those for {}.",
        units.brief(diameter_mm, "mm"),
        units.brief(old_diameter_mm, "mm")
    );
    let mut alert = Alert::new(Severity::Warning, CODE, Parameter::diameter().path(), message);
    alert.remedy_kind = Some(RemedyKind::Instant(Mend::HeadDiameter));
    let explanation = "Scales the teeth's leads, the pads, the feed and the oil flow, takes the tube from the table, \
        and keeps the cutting speed. The rules are assumed.";
    let remedy = Remedy {
        code: CODE,
        label: "Scale the rest".to_owned(),
        explanation: explanation.to_owned(),
        design,
    };
    Some((alert, remedy))
}

fn oil_and_thrust(design: &Design) -> Offer {
    let is_beam = design.model.discretisation == Discretisation::Beam;
    let left_out = match (is_beam && design.oil.is_some(), is_beam && design.model.thrust_softens) {
        (true, _) => "the thrust",
        (false, true) => "the oil",
        (false, false) => "oil and thrust",
    };
    let mut explanation =
        format!("Switches on {left_out} in the Machine section. No measurement has checked that model.");
    if !is_beam {
        explanation += " The beam takes the place of the chain of masses.";
    }
    let mut loaded = design.with_oil_and_thrust();
    loaded.model.oil_film |= design.oil.is_none() && design.wall.bearing.is_some();
    (loaded, format!("Include {left_out}"), explanation)
}

fn bearing_wall(design: &Design) -> Offer {
    let film = if design.oil.is_some() { ", and the oil film damps the tube" } else { "" };
    let explanation = format!(
        "The wall then follows from the pads' own size and stiffness{film}. Only the results for lobes and vibration change. No measured roundness has checked either wall."
    );
    (design.with_bearing_wall(), "Use the bearing wall".to_owned(), explanation)
}

/// `None` if no diameter puts the whole hole inside the target, or if that would be another head altogether.
fn head_diameter(design: &Design, units: Units) -> Option<Offer> {
    let target = design.target?;
    let sized = with_head_sized_for(design, target).ok()?;
    let statics = Solver::default().statics(&sized);
    let is_same_head = (sized.head.diameter_mm / design.head.diameter_mm - 1.0).abs() < SAME_HEAD_SHARE;
    if !is_same_head || first_stretch_outside_mm(&sized, &statics, target.limits_mm()).is_some() {
        return None;
    }
    let label = format!("Grind to {}", units.fixed(sized.head.diameter_mm, "mm", 3));
    let explanation = "With this head diameter, the whole hole is centred in its tolerance.".to_owned();
    Some((sized, label, explanation))
}

fn tube(design: &Design, library: &Library, units: Units) -> Offer {
    let choice = library.tube_for(design.head.diameter_mm);
    let mut mended = design.clone();
    choice.size.apply_to(&mut mended);
    let explanation = if choice.is_scaled {
        "No tube of the table serves this head, so this is the nearest one, scaled."
    } else {
        "This is the table's tube for this head."
    };
    (mended, format!("Use {}", choice.size.text(units)), explanation.to_owned())
}

fn pads(design: &Design) -> Offer {
    let [width_mm, length_mm] = customary_pad_mm(design.head.diameter_mm);
    let mut mended = design.clone();
    for pad in &mut mended.head.pads {
        if pad.width_mm < MIN_PAD_SHARE * width_mm || pad.length_mm < MIN_PAD_SHARE * length_mm {
            pad.width_mm = pad.width_mm.max(width_mm);
            pad.length_mm = pad.length_mm.max(length_mm);
        }
    }
    let explanation = "Gives each pad that is too small the customary width and length.".to_owned();
    (mended, "Enlarge the pads".to_owned(), explanation)
}

fn cutting_speed(design: &Design, units: Units) -> Offer {
    let [min, max] = design.material.speed_range_m_per_min();
    let mended = design.at_speed(rounded(spindle_rpm((min + max) / 2.0, design.head.diameter_mm), 3));
    let label = format!("Use {}", Parameter::speed().show(mended.process.speed_rpm, units));
    let explanation = format!(
        "That is {}, in the middle of the range.",
        units.significant(mended.cutting_speed_m_per_min(), "m/min", 3)
    );
    (mended, label, explanation)
}

fn feed(design: &Design, units: Units) -> Offer {
    let mut mended = design.clone();
    mended.process.feed_mm_per_rev = design.customary_feed_mm_per_rev();
    let label = format!("Use {}", Parameter::feed().show(mended.process.feed_mm_per_rev, units));
    let mended = reground_like(design, mended);
    let explanation = format!("That is the customary feed.{}", grinding_note(design, &mended, units));
    (mended, label, explanation)
}

fn flow(design: &Design, units: Units) -> Offer {
    let pump_l_per_min = design.machine.limits.max_flow_l_per_min;
    let mut mended = design.clone();
    let below_customary = pump_l_per_min.filter(|flow| *flow < design.customary_flow_l_per_min());
    mended.oil.get_or_insert_default().flow_l_per_min = below_customary;
    let label = format!("Use {}", units.significant(mended.flow_l_per_min(), "l/min", 3));
    let explanation = if below_customary.is_some() {
        "That is all that the pump gives."
    } else {
        "That is the customary flow."
    };
    (mended, label, explanation.to_owned())
}

/// `None` if no feed, speed and flow keep the limits.
fn within_machine(design: &Design, units: Units) -> Option<Offer> {
    let mut mended = design.clone();
    let mut concessions = Concessions::default();
    keep_within_limits(&mut mended, &mut concessions).ok()?;
    let mended = reground_like(design, mended);
    let changes = join_with_and(concessions.texts(&mended, units));
    let explanation = format!("It takes {changes}.{}", grinding_note(design, &mended, units));
    Some((mended, "Keep within the machine".to_owned(), explanation))
}

fn grinding_note(design: &Design, mended: &Design, units: Units) -> String {
    if mended.head.diameter_mm == design.head.diameter_mm {
        return String::new();
    }
    format!(
        " The head is ground to {}, to stay in the target.",
        units.fixed(mended.head.diameter_mm, "mm", 3)
    )
}
