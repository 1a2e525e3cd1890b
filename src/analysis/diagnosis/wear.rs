//! Why a pad has worn where it has. The model knows where a pad carries its load, and has no rate of wear.

use serde::{Deserialize, Serialize};

use super::suspect::{self, Direction, Suspect, UsualError};
use super::{Cause, Cure, Diagnosis};
use crate::analysis::Analysis;
use crate::design::number::{join_with_and, rounded};
use crate::design::{Design, Parameter};
use crate::model::pressure::{LoadedPatch, Resolution, pad_pressure};
use crate::model::{Missing, Solver};

// What the places mean is assumed.
/// A patch is on one side if its centre lies this share of the pad's width from the middle.
const SIDE_SHARE: f64 = 0.03;
/// A patch is at the front if it ends within this share of the pad's length, and otherwise runs along the pad.
const FRONT_SHARE: f64 = 0.5;
/// A cure lowers the pad's load to this share, or less.
const CURED_SHARE: f64 = 0.9;
const OTHERWISE: &str = "Look at what it leaves out: a bent tube, a pad that is cocked in its seat, chips under the pad, or lack of oil.";

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum WearPlace {
    Front,
    /// The side that meets the wall first.
    Leading,
    Trailing,
    Along,
    Rear,
    Nowhere,
}

impl WearPlace {
    pub const ALL: [Self; 6] =
        [Self::Front, Self::Leading, Self::Trailing, Self::Along, Self::Rear, Self::Nowhere];

    /// Its name in a command.
    pub fn key(self) -> &'static str {
        match self {
            Self::Front => "front",
            Self::Leading => "leading",
            Self::Trailing => "trailing",
            Self::Along => "along",
            Self::Rear => "rear",
            Self::Nowhere => "nowhere",
        }
    }

    pub fn label(self) -> &'static str {
        match self {
            Self::Front => "at the front",
            Self::Leading => "on the leading side",
            Self::Trailing => "on the trailing side",
            Self::Along => "along its length",
            Self::Rear => "at the rear",
            Self::Nowhere => "nowhere",
        }
    }

    /// Whether a pad carries its load here, halfway down the hole.
    pub(super) fn is_loaded(self, design: &Design, pad: usize) -> bool {
        self.holds_for(design, pad, patch(design, pad))
    }

    fn holds_for(self, design: &Design, pad: usize, patch: Result<LoadedPatch, Missing>) -> bool {
        let Ok(patch) = patch else { return self == Self::Nowhere && patch == Err(Missing::NoLoad) };
        let pad = design.head.pads[pad];
        match self {
            Self::Front => patch.length_mm <= FRONT_SHARE * pad.length_mm,
            Self::Leading => patch.centre_across_mm < -SIDE_SHARE * pad.width_mm,
            Self::Trailing => patch.centre_across_mm > SIDE_SHARE * pad.width_mm,
            Self::Along => patch.length_mm > FRONT_SHARE * pad.length_mm,
            Self::Rear => patch.centre_back_mm > (FRONT_SHARE + SIDE_SHARE) * pad.length_mm,
            Self::Nowhere => false,
        }
    }
}

fn halfway(design: &Design) -> Design {
    let mut halfway = design.clone();
    halfway.process.depth_mm = design.full_depth_mm() / 2.0;
    halfway
}

fn patch(design: &Design, pad: usize) -> Result<LoadedPatch, Missing> {
    let design = halfway(design);
    let statics = Solver::default().statics(&design);
    statics.drilled()?;
    Ok(pad_pressure(&design, &statics, pad, Resolution::Coarse)?.patch())
}

fn load_n(design: &Design, pad: usize) -> Option<f64> {
    Some(Solver::default().statics(&halfway(design)).pad_loads().ok()?.loads_n[pad])
}

pub(super) fn diagnose(analysis: &Analysis, pad: usize, place: WearPlace) -> Result<Diagnosis, Missing> {
    let design = analysis.design();
    design.head.pads.get(pad).ok_or(Missing::NoSuchPad)?;
    let own = patch(design, pad);
    if let Err(reason) = own
        && reason != Missing::NoLoad
    {
        return Err(reason);
    }
    let own_places = WearPlace::ALL.into_iter().filter(|place| place.holds_for(design, pad, own));
    let bears = format!("pad {} bears {}", pad + 1, join_with_and(own_places.map(WearPlace::label)));
    let prediction = format!("As designed, {bears}.");
    if place.holds_for(design, pad, own) {
        return Ok(Diagnosis::new(vec![as_designed(analysis, pad, own.ok())], &prediction, OTHERWISE));
    }

    let mut causes = Vec::new();
    for suspect in suspects(design) {
        if let Some(fault) = suspect.least_fault(analysis, |design| place.is_loaded(design, pad)) {
            causes.push(fault.into_cause(analysis, &format!("Then {bears}.")));
        }
    }
    Ok(Diagnosis::new(causes, &prediction, OTHERWISE))
}

fn suspects(design: &Design) -> Vec<Suspect> {
    let pads = 0..design.head.pads.len();
    let mut suspects: Vec<Suspect> = pads.clone().map(suspect::pad_undersize).collect();
    suspects.extend(pads.map(suspect::pad_angle));
    suspects.push(suspect::blunt_teeth());
    suspects.push(Suspect {
        code: "back_taper",
        parameter: Parameter::named("head.back_taper_deg", 0),
        usual_error: UsualError::Factor(2.0),
        direction: Direction::Either,
        max_errors: 6.0,
        fault: "The back taper is {new}, instead of {old}".to_owned(),
        check: "Measure over the pads at their front and at their rear.".to_owned(),
        repair: "Regrind the back taper".to_owned(),
    });
    suspects
}

fn as_designed(analysis: &Analysis, pad: usize, patch: Option<LoadedPatch>) -> Cause {
    let design = analysis.design();
    let units = analysis.units();
    let (Some(patch), Some(own_load_n)) = (patch, load_n(design, pad)) else {
        let text = "The other pads hold the head without this one, so it carries no load.".to_owned();
        return Cause::new(
            "as_designed",
            0.0,
            text,
            "Such a pad works against lobes only if it is preloaded.",
        );
    };
    let text = format!(
        "That is where this pad carries its {}: on {}, within {} of its front edge.",
        units.significant(own_load_n, "N", 3),
        units.significant(patch.area_mm2, "mm²", 2),
        units.significant(patch.length_mm, "mm", 2)
    );
    let mut cause = Cause::new(
        "as_designed",
        0.0,
        text,
        "Wear there is normal. If it is too fast, check the oil and its filter.",
    );

    let mut lighter = design.clone();
    lighter.process.feed_mm_per_rev = rounded(0.8 * design.process.feed_mm_per_rev, 2);
    if let Some(lighter_n) = load_n(&lighter, pad).filter(|load_n| *load_n <= CURED_SHARE * own_load_n)
        && analysis.for_design(lighter.clone()).is_safe_change_of(analysis)
    {
        cause.cures.push(Cure {
            label: format!("Lower the feed to {}", units.brief(lighter.process.feed_mm_per_rev, "mm/rev")),
            outcome: format!("The pad then carries {}.", units.significant(lighter_n, "N", 3)),
            design: lighter,
        });
    }
    cause
}
