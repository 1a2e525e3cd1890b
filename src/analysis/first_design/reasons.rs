//! Each choice of a first design, with its reason in a line.

use std::fmt;

use serde::{Deserialize, Serialize};

use super::{HeadChoice, HoleRequest};
use crate::analysis::Analysis;
use crate::analysis::fitting::{
    Concessions, Constraint, MAX_SPAN_DIAMETERS, customary_rest_count, shortest_tube_mm, suits_head,
};
use crate::design::library::Library;
use crate::design::made_name::counted;
use crate::design::number::join_with_and;
use crate::design::proportions::MIN_FLOW_SHARE;
use crate::design::{OwnedTube, Parameter, excerpt};
use crate::model::Missing;
use crate::model::target::{first_stretch_outside_mm, size_range_mm};
use crate::platform::static_str::{self, StaticStr};
use crate::study::{NOTE_GAIN_LOG10, gain_text, growth_text};

/// One choice of a first design. It prints as a line. The wording may improve between versions.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Reason {
    /// What the choice is about, such as `Tube`.
    #[serde(with = "static_str")]
    pub topic: StaticStr,
    /// What was chosen.
    pub choice: String,
    /// Why, as a sentence.
    pub why: String,
    /// Whether the choice falls short of what was asked for.
    pub falls_short: bool,
}

impl Reason {
    fn new(topic: &'static str, choice: String, why: String) -> Self {
        Self { topic, choice, why, falls_short: false }
    }
}

impl fmt::Display for Reason {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}: {}. {}", self.topic, self.choice, self.why)
    }
}

/// `analysis` is that of the finished design.
pub fn reasons(
    request: &HoleRequest,
    analysis: &Analysis,
    concessions: &Concessions,
    library: &Library,
) -> Result<Vec<Reason>, Missing> {
    let mut reasons = Vec::new();
    if request.machine.is_some() {
        reasons.push(machine(analysis, concessions)?);
    }
    reasons.extend([
        material(request),
        head(request, analysis)?,
        pads(request, analysis, concessions)?,
        tube(request, analysis, library),
        rests(analysis),
        feed(analysis, concessions),
        speed(analysis, concessions)?,
        oil(analysis, concessions),
    ]);
    Ok(reasons)
}

fn machine(analysis: &Analysis, concessions: &Concessions) -> Result<Reason, Missing> {
    let design = analysis.design();
    let verdict = analysis.machine_verdict()?;
    let given_up = concessions.for_machine().texts(design, analysis.units());
    let mut why = verdict.text(analysis.units());
    if !given_up.is_empty() {
        why += &format!(" Given up: {}.", given_up.join("; "));
    } else if !verdict.checks.is_empty() {
        why += " Nothing was given up for it.";
    }
    let falls_short = !given_up.is_empty() || !verdict.runs();
    Ok(Reason { falls_short, ..Reason::new("Machine", design.machine.shown_name(), why) })
}

fn material(request: &HoleRequest) -> Reason {
    let why = match &request.group_note {
        Some(note) => format!("{note}."),
        None => "Its values are those of the library.".to_owned(),
    };
    Reason::new("Material", excerpt(&request.material.material.name), why)
}

fn head(request: &HoleRequest, analysis: &Analysis) -> Result<Reason, Missing> {
    let design = analysis.design();
    let units = analysis.units();
    let statics = analysis.statics()?;
    let target = request.target;
    let [smallest_mm, largest_mm] = size_range_mm(design, statics)?;
    let falls_short = first_stretch_outside_mm(design, statics, target.limits_mm()).is_some();
    let why = format!(
        "The hole is estimated at {} to {}, which {} {}.",
        units.fixed_number(smallest_mm, "mm", 3),
        units.fixed(largest_mm, "mm", 3),
        if falls_short { "is centred on but does not fit inside" } else { "is centred in" },
        target.limits_text(units)
    );
    let teeth = counted(design.head.teeth.len(), ["tooth", "teeth"]);
    let mut choice = format!("Ø {}, {teeth}", units.fixed(design.head.diameter_mm, "mm", 3));
    if let Some(operation) = design.head.operation_text(units) {
        choice += &format!(", {operation}");
    }
    if let HeadChoice::Like(master) = &request.head {
        choice += &format!(", scaled from “{}”", excerpt(&master.name));
    }
    Ok(Reason { falls_short, ..Reason::new("Head", choice, why) })
}

fn pads(request: &HoleRequest, analysis: &Analysis, concessions: &Concessions) -> Result<Reason, Missing> {
    let head = &analysis.design().head;
    let statics = analysis.statics()?;
    let margin_deg = statics.support.ok_or_else(|| statics.why_missing())?.margin_deg;
    let greatest = analysis.gain_curves()?.greatest();
    let falls_short = greatest.log10 >= NOTE_GAIN_LOG10;
    let lobes = if falls_short {
        format!("but {} lobes grow {}", greatest.count, growth_text(greatest.log10))
    } else {
        format!("and no lobes gain as much as {}", gain_text(NOTE_GAIN_LOG10))
    };
    let places = if matches!(request.head, HeadChoice::Like(_)) { "the master's" } else { "the customary" };
    let mut moves = Vec::new();
    for pad in 0..head.pads.len() {
        if let Some(moved) = concessions.of(Parameter::pad_angle(pad)) {
            moves.push(format!(
                "Pad {} is moved from {places} {}° for {}",
                pad + 1,
                moved.wanted,
                moved.constraint.words()
            ));
        }
    }
    let origin = if moves.is_empty() { format!("These are {places} places") } else { moves.join(". ") };
    let why = format!("{origin}. The support margin is {margin_deg:.0}°, {lobes}.");
    let mut choice =
        format!("at {}", join_with_and(head.pads.iter().map(|pad| format!("{}°", pad.angle_deg))));
    if head.has_lead_in() {
        choice += &format!("; lead-in {}°", head.pad_lead_in_deg);
    }
    Ok(Reason { falls_short, ..Reason::new("Pads", choice, why) })
}

fn tube(request: &HoleRequest, analysis: &Analysis, library: &Library) -> Reason {
    let design = analysis.design();
    let units = analysis.units();
    let tube = OwnedTube::of(&design.tube);
    let owned = &design.machine.tubes;
    let reason = |why: String| Reason::new("Tube", tube.text(units), why);
    if owned.contains(&tube) {
        return reason("The shop owns it. It suits the head, and is long enough.".to_owned());
    }
    let of_table = library.tube_for(request.target.nominal_mm());
    let source = if request.tube.size_mm.is_some() {
        "It has the size that you gave.".to_owned()
    } else if of_table.is_scaled {
        "No table has a tube for this head, so the nearest is scaled.".to_owned()
    } else {
        format!(
            "“{}” has it for heads of {}.",
            excerpt(&of_table.table.name),
            of_table.size.heads_text(units)
        )
    };
    if request.tube.length_mm.is_some() {
        return reason(format!("{source} It has the length that you gave."));
    }
    if owned.is_empty() || request.tube.size_mm.is_some() {
        return reason(format!("{source} It spans hole, seal and rests."));
    }
    let lack = if owned.iter().any(|tube| suits_head(*tube, design)) {
        format!("is long enough: this hole needs {}", units.brief(shortest_tube_mm(design), "mm"))
    } else {
        "has a size that suits this head".to_owned()
    };
    Reason {
        falls_short: true,
        ..reason(format!("It must be bought, since no tube of the shop {lack}. {source}"))
    }
}

fn rests(analysis: &Analysis) -> Reason {
    let machine = &analysis.design().machine;
    let count = machine.rests.len();
    let customary_count = customary_rest_count(analysis.design());
    let falls_short = count < customary_count;
    let opening = if falls_short {
        format!(
            "The machine has no more. It would take {customary_count} to keep each span behind the seal within"
        )
    } else if count == 0 {
        "Even without one, the span behind the seal is within".to_owned()
    } else {
        "That keeps each span behind the seal within".to_owned()
    };
    let choice = if count == 0 { "none".to_owned() } else { format!("{count}, evenly spaced") };
    let standoff = analysis.units().brief(machine.seal.standoff_mm, "mm");
    let why = format!("{opening} {MAX_SPAN_DIAMETERS} tube diameters. The seal is {standoff} from the work.");
    Reason { falls_short, ..Reason::new("Rests", choice, why) }
}

fn feed(analysis: &Analysis, concessions: &Concessions) -> Reason {
    let feed_text = |feed_mm_per_rev: f64| analysis.units().significant(feed_mm_per_rev, "mm/rev", 3);
    let why = match concessions.of(Parameter::feed()) {
        None => {
            "It is customary for this diameter and material, and the tube bears twice its thrust.".to_owned()
        }
        Some(lowered) if lowered.constraint == Constraint::Buckling => format!(
            "At the customary {}, the tube would buckle under twice the thrust. No rest can help inside the hole.",
            feed_text(lowered.wanted)
        ),
        Some(lowered) => {
            format!(
                "It is below the customary {}, for {}.",
                feed_text(lowered.wanted),
                lowered.constraint.words()
            )
        }
    };
    Reason::new("Feed", feed_text(analysis.design().process.feed_mm_per_rev), why)
}

fn speed(analysis: &Analysis, concessions: &Concessions) -> Result<Reason, Missing> {
    let design = analysis.design();
    let units = analysis.units();
    let can_spiral = analysis.has_spiralling_warning()?;
    let [min, max] = design.material.speed_range_m_per_min();
    let range = format!("{} to {}", units.fixed_number(min, "m/min", 0), units.fixed(max, "m/min", 0));
    let is_too_slow = design.cutting_speed_m_per_min() < min;
    let mut why = match concessions.of(Parameter::speed()) {
        None => format!("It is the middle of {range}, for the whole hole."),
        Some(lowered) if is_too_slow => {
            format!("It is below the customary {range}, for {}.", lowered.constraint.words())
        }
        Some(lowered) => format!("It is below the middle of {range}, for {}.", lowered.constraint.words()),
    };
    if can_spiral {
        why += " Lobes can spiral at it: see the alert.";
    }
    let choice = format!(
        "{}, {}",
        Parameter::speed().show(design.process.speed_rpm, units),
        units.significant(design.cutting_speed_m_per_min(), "m/min", 3)
    );
    Ok(Reason { falls_short: can_spiral || is_too_slow, ..Reason::new("Speed", choice, why) })
}

fn oil(analysis: &Analysis, concessions: &Concessions) -> Reason {
    let design = analysis.design();
    let flow_text = |flow_l_per_min: f64| analysis.units().significant(flow_l_per_min, "l/min", 3);
    let falls_short = design.flow_l_per_min() < MIN_FLOW_SHARE * design.customary_flow_l_per_min();
    let mut why = match concessions.of(Parameter::flow()) {
        None => "It is the customary flow for this diameter, to carry the chips out.".to_owned(),
        Some(lowered) => {
            format!(
                "It is below the customary {}, for {}.",
                flow_text(lowered.wanted),
                lowered.constraint.words()
            )
        }
    };
    if falls_short {
        why += " At under half of that, chips may jam.";
    }
    Reason { falls_short, ..Reason::new("Oil", flow_text(design.flow_l_per_min()), why) }
}
