//! Each choice of a first design, with its reason in a line.

use std::fmt;

use serde::{Deserialize, Serialize};

use super::HoleRequest;
use super::rules::{LEAD_IN_DEG, MAX_SPAN_DIAMETERS, PAD_ANGLES_DEG, settable_feed};
use crate::analysis::Analysis;
use crate::design::library::Library;
use crate::design::number::join_with_and;
use crate::design::proportions::customary_feed_mm_per_rev;
use crate::design::{Parameter, excerpt};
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
    library: &Library,
) -> Result<Vec<Reason>, Missing> {
    Ok(vec![
        material(request),
        head(request, analysis)?,
        pads(analysis)?,
        tube(request, analysis, library),
        rests(analysis),
        feed(request, analysis),
        speed(analysis)?,
        oil(analysis),
    ])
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
    let choice = format!("Ø {}, three teeth", units.fixed(design.head.diameter_mm, "mm", 3));
    Ok(Reason { falls_short, ..Reason::new("Head", choice, why) })
}

fn pads(analysis: &Analysis) -> Result<Reason, Missing> {
    let pads = &analysis.design().head.pads;
    let statics = analysis.statics()?;
    let margin_deg = statics.support.ok_or_else(|| statics.why_missing())?.margin_deg;
    let greatest = analysis.gain_curves()?.greatest();
    let falls_short = greatest.log10 >= NOTE_GAIN_LOG10;
    let lobes = if falls_short {
        format!("but {} lobes grow {}", greatest.count, growth_text(greatest.log10))
    } else {
        format!("and no lobes gain as much as {}", gain_text(NOTE_GAIN_LOG10))
    };
    let are_customary = pads.iter().map(|pad| pad.angle_deg).eq(PAD_ANGLES_DEG);
    let origin = if are_customary {
        "These are the customary places".to_owned()
    } else {
        format!("The customary {}° and {}° hold too narrowly", PAD_ANGLES_DEG[0], PAD_ANGLES_DEG[1])
    };
    let why = format!("{origin}. The support margin is {margin_deg:.0}°, {lobes}.");
    let angles = join_with_and(pads.iter().map(|pad| format!("{}°", pad.angle_deg)));
    Ok(Reason { falls_short, ..Reason::new("Pads", format!("at {angles}; lead-in {LEAD_IN_DEG}°"), why) })
}

fn tube(request: &HoleRequest, analysis: &Analysis, library: &Library) -> Reason {
    let units = analysis.units();
    let tube = library.tube_for(request.target.nominal_mm());
    let source = if tube.is_scaled {
        "No table has a tube for this head, so the nearest is scaled.".to_owned()
    } else {
        format!("“{}” has it for heads of {}.", excerpt(&tube.table.name), tube.size.heads_text(units))
    };
    let choice =
        format!("{}, {} long", tube.size.text(units), units.brief(analysis.design().tube.length_mm, "mm"));
    Reason::new("Tube", choice, format!("{source} It spans hole, seal and rests."))
}

fn rests(analysis: &Analysis) -> Reason {
    let machine = &analysis.design().machine;
    let units = analysis.units();
    let (choice, why) = match machine.rests.len() {
        0 => ("none".to_owned(), "Even without one, the span behind the seal is within"),
        count => (format!("{count}, evenly spaced"), "That keeps each span behind the seal within"),
    };
    let standoff = units.brief(machine.seal.standoff_mm, "mm");
    let why = format!("{why} {MAX_SPAN_DIAMETERS} tube diameters. The seal is {standoff} from the work.");
    Reason::new("Rests", choice, why)
}

fn feed(request: &HoleRequest, analysis: &Analysis) -> Reason {
    let units = analysis.units();
    let feed_mm_per_rev = analysis.design().process.feed_mm_per_rev;
    let customary = settable_feed(customary_feed_mm_per_rev(request.target.nominal_mm()));
    let why = if feed_mm_per_rev < customary {
        format!(
            "At the customary {}, the tube would buckle under twice the thrust. No rest can help inside the hole.",
            units.significant(customary, "mm/rev", 3)
        )
    } else {
        "It is customary for this diameter, and the tube bears twice its thrust.".to_owned()
    };
    Reason::new("Feed", units.significant(feed_mm_per_rev, "mm/rev", 3), why)
}

fn speed(analysis: &Analysis) -> Result<Reason, Missing> {
    let design = analysis.design();
    let units = analysis.units();
    let falls_short = analysis.has_spiralling_warning()?;
    let [min, max] = design.material.speed_range_m_per_min();
    let range = format!("{} to {}", units.fixed_number(min, "m/min", 0), units.fixed(max, "m/min", 0));
    let spiralling = if falls_short { " Lobes can spiral at it: see the alert." } else { "" };
    let why = format!("It is the middle of {range}, for the whole hole.{spiralling}");
    let choice = format!(
        "{}, {}",
        Parameter::speed().show(design.process.speed_rpm, units),
        units.significant(design.cutting_speed_m_per_min(), "m/min", 3)
    );
    Ok(Reason { falls_short, ..Reason::new("Speed", choice, why) })
}

fn oil(analysis: &Analysis) -> Reason {
    let flow = analysis.units().significant(analysis.design().customary_flow_l_per_min(), "l/min", 3);
    Reason::new("Oil", flow, "It is the customary flow for this diameter, to carry the chips out.".to_owned())
}
