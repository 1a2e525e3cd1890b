//! Fitting a head to its hole and its machine, as first designs and families do. Every number here is assumed.

mod concessions;
mod process;
mod set_up;

pub use self::concessions::{Concessions, Constraint};
pub use self::process::keep_within_limits;
pub use self::set_up::{MAX_SPAN_DIAMETERS, TubeWish, customary_rest_count, shortest_tube_mm, suits_head};
use crate::design::library::Library;
use crate::design::number::rounded;
use crate::design::{Design, Limit, List, Parameter, Target, Units};
use crate::model::target::with_head_sized_for;
use crate::model::{Missing, Solver};

/// Sizing the head changes the support margin by far less than this.
const MARGIN_HEADROOM_DEG: f64 = 0.01;

/// Why a head cannot be fitted.
#[derive(Clone, Debug, PartialEq)]
pub enum Misfit {
    /// The rules hold only between these diameters, in mm.
    Diameter([f64; 2]),
    /// The hole is shorter than this many mm.
    TooShort(f64),
    TooLong,
    Buckles,
    /// The job exceeds this limit, however far the rules may lower what it needs.
    Machine(Limit),
    /// This design cannot be built.
    Impossible(Box<Design>),
    Missing(Missing),
}

impl Misfit {
    pub fn text(&self, units: Units) -> String {
        match self {
            Self::Diameter(limits_mm) => {
                let [min, max] = limits_mm.map(|limit_mm| units.brief(limit_mm, "mm"));
                format!("The rules for a BTA head hold only for diameters from {min} to {max}.")
            }
            Self::TooShort(min_mm) => format!("A hole must be at least {} deep.", units.brief(*min_mm, "mm")),
            Self::TooLong => format!(
                "The hole is too deep: its tube would need more than {} steady rests.",
                List::rests().limits[1]
            ),
            Self::Buckles => {
                "The hole is too deep: no rest can hold the tube inside it, and the tube would be near \
                 buckling even at a quarter of the customary feed."
                    .to_owned()
            }
            Self::Machine(limit) => {
                let lowered =
                    if matches!(limit, Limit::Flow | Limit::Pressure) { "oil flow" } else { "feed" };
                format!(
                    "The machine's {} does not suffice for this hole, even at a quarter of the customary {lowered}.",
                    limit.word()
                )
            }
            Self::Impossible(design) => {
                design.check_in(units).err().map_or_else(String::new, |invalid| format!("{invalid}."))
            }
            Self::Missing(reason) => format!("The model has no hole in this material: {reason}."),
        }
    }
}

/// What a head is fitted to, besides the hole, the material and the machine that its design has.
pub struct Fitting<'a> {
    pub target: Target,
    pub library: &'a Library,
    pub tube: TubeWish,
    pub min_margin_deg: f64,
}

/// A design whose hole is centred in its target, with what was given up on the way.
#[derive(Clone, Debug)]
pub struct Fitted {
    pub design: Design,
    pub concessions: Concessions,
}

impl Fitting<'_> {
    /// Gives the design its tube and rests, and pads and a feed that hold. The machine's limits are left aside.
    pub fn fit(&self, mut design: Design) -> Result<Fitted, Misfit> {
        let mut concessions = Concessions::default();
        design.target = Some(self.target);
        set_up::set_tube_and_rests(&mut design, self.tube, self.library)?;
        seat_pads(&mut design, &mut concessions);
        check(&design)?;
        widen_support(&mut design, self.min_margin_deg, &mut concessions);
        check(&design)?;
        process::lower_feed_against_buckling(&mut design, &mut concessions)?;
        let design = with_head_sized_for(&design, self.target).map_err(Misfit::Missing)?;
        Ok(Fitted { design, concessions })
    }

    /// Lowers feed, speed and flow as far as the machine's limits ask.
    pub fn within_machine(&self, fitted: &Fitted) -> Result<Fitted, Misfit> {
        let Fitted { mut design, mut concessions } = fitted.clone();
        keep_within_limits(&mut design, &mut concessions)?;
        if design.process.feed_mm_per_rev != fitted.design.process.feed_mm_per_rev {
            design = with_head_sized_for(&design, self.target).map_err(Misfit::Missing)?;
            // The head has grown a little, and its customary flow with it.
            keep_within_limits(&mut design, &mut concessions)?;
        }
        Ok(Fitted { design, concessions })
    }
}

fn check(design: &Design) -> Result<(), Misfit> {
    design.check().map_err(|_| Misfit::Impossible(Box::new(design.clone())))
}

/// A smaller head's pads take a wider angle, and so can reach into the tooth's seat or its mouth.
fn seat_pads(design: &mut Design, concessions: &mut Concessions) {
    for index in 0..design.head.pads.len() {
        let angle_deg = design.head.nearest_seated_angle_deg(&design.head.pads[index]);
        concessions.make(design, Parameter::pad_angle(index), angle_deg, Constraint::Seat);
    }
}

/// Moves the pad at each end of the wedge outward, in tenths of a degree, as far as the support margin needs.
fn widen_support(design: &mut Design, min_margin_deg: f64, concessions: &mut Concessions) {
    for _end in 0..2 {
        let statics = Solver::default().statics(design);
        let Some(support) = statics.support else { return };
        let lacking_deg = min_margin_deg + MARGIN_HEADROOM_DEG - support.margin_deg;
        if lacking_deg <= 0.0 {
            return;
        }
        let outward = if support.nearer_end == 0 { -1.0 } else { 1.0 };
        let pad = statics.wedge.end_pads[support.nearer_end];
        let angle_deg = design.head.pads[pad].angle_deg + outward * (10.0 * lacking_deg).ceil() / 10.0;
        concessions.make(design, Parameter::pad_angle(pad), rounded(angle_deg, 6), Constraint::SupportMargin);
    }
}
