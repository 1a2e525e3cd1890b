//! What a design has, that advice must not take from it.

use crate::design::{Design, Head};
use crate::model::cutting::MIN_SIDE_FORCE_SHARE;
use crate::model::hole::MAX_OVERSIZE_SHARE;
use crate::model::target::GUARD_BAND_SHARE;
use crate::model::tube::{BUCKLING_SAFETY_FACTOR, Buckling};
use crate::model::{DrilledHole, Missing, Solver, Statics};

/// Of more than two pads, each that carries load keeps this share of the total. The value is assumed.
const MIN_LOAD_SHARE: f64 = 0.02;
/// The side force stays this share of the tangential forces, which is half as much again as guidance needs at least.
const GUIDING_SHARE: f64 = 1.5 * MIN_SIDE_FORCE_SHARE;

/// Balancing leaves each tooth this share of the width that it would have if all were alike. The value is assumed.
const MIN_WIDTH_SHARE: f64 = 0.5;

/// Each tooth's width, as a share of the head's radius.
fn tooth_widths(head: &Head) -> impl Iterator<Item = f64> {
    head.tooth_spans_mm().map(|[inner_mm, outer_mm]| (outer_mm - inner_mm) / head.radius_mm())
}

/// The width that balancing leaves each tooth. One that is narrower already keeps its own.
pub fn min_tooth_widths(head: &Head) -> Vec<f64> {
    let even_width = tooth_widths(head).sum::<f64>() / head.teeth.len() as f64;
    tooth_widths(head).map(|width| width.min(MIN_WIDTH_SHARE * even_width)).collect()
}

/// What a changed design would lose.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Loss {
    Seat {
        pad: usize,
    },
    Load {
        pad: usize,
    },
    Target,
    /// The hole would be smaller than the head, or so much larger that the model ends.
    PlausibleSize,
    /// The tube would come near buckling, or bow against the wall.
    Tube,
    /// The teeth would balance so well that too little presses the head onto its pads.
    Guidance,
    /// A tooth would be too narrow for an insert.
    Width {
        tooth: usize,
    },
}

impl Loss {
    /// The constraint, as in “while keeping …”.
    pub fn words(self) -> String {
        match self {
            Self::Seat { pad } => format!("a seat for pad {}", pad + 1),
            Self::Load { pad } => format!("load on pad {}", pad + 1),
            Self::Target => "the hole inside its target".to_owned(),
            Self::PlausibleSize => "the hole from 0 to 0.5 % over the head's size".to_owned(),
            Self::Tube => "the tube clear of buckling and of the wall".to_owned(),
            Self::Width { tooth } => format!("tooth {} wide enough for an insert", tooth + 1),
            Self::Guidance => "the side force that guides the head".to_owned(),
        }
    }
}

/// The hole at its mouth and at its bottom, where size and loads have their extremes.
pub struct HoleEnds {
    pub mouth: DrilledHole,
    pub bottom: DrilledHole,
}

impl HoleEnds {
    pub fn of(design: &Design, statics: &Statics) -> Result<Self, Missing> {
        let mouth = statics.drilled_at(design, 0.0)?;
        let bottom = statics.drilled_at(design, design.full_depth_mm())?;
        Ok(Self { mouth, bottom })
    }

    fn size_range_mm(&self) -> [f64; 2] {
        let [mouth_mm, bottom_mm] = [&self.mouth, &self.bottom].map(|end| end.hole.diameter_mm);
        [mouth_mm.min(bottom_mm), mouth_mm.max(bottom_mm)]
    }

    /// The least and the greatest oversize, as shares of the head's diameter.
    fn oversize_shares(&self, design: &Design) -> [f64; 2] {
        self.size_range_mm().map(|size_mm| size_mm / design.head.diameter_mm - 1.0)
    }

    fn least_load_share(&self, pad: usize) -> f64 {
        let share = |end: &DrilledHole| end.contacts[pad].load_n / end.loads_n().sum::<f64>();
        share(&self.mouth).min(share(&self.bottom)).min(1.0)
    }
}

/// Each limit is eased or lifted where the design that it was taken from needs that, so that design keeps them all.
#[derive(Clone, Debug)]
pub struct Safeguards {
    /// The pads that have no seat, and may stay so because they are not moved.
    unseated_pads: Vec<usize>,
    /// For each pad. A pad that is added must carry [`MIN_LOAD_SHARE`].
    min_load_shares: Vec<f64>,
    size_limits_mm: Option<[f64; 2]>,
    oversize_shares: [f64; 2],
    max_thrust_n: f64,
    keeps_tube_off_wall: bool,
    min_side_force_share: f64,
    /// For each tooth, as a share of the head's radius. Only balancing has these.
    min_tooth_widths: Vec<f64>,
}

impl Safeguards {
    /// A design that has no hole has little to lose. Its pads must still come out seated and loaded, and not undersize.
    pub fn of(design: &Design, solver: &mut Solver) -> Self {
        let head = &design.head;
        let pads = 0..head.pads.len();
        let mut safeguards = Self {
            unseated_pads: pads
                .clone()
                .filter(|pad| head.seat_conflict(&head.pads[*pad]).is_some())
                .collect(),
            min_load_shares: Vec::new(),
            size_limits_mm: None,
            oversize_shares: [0.0, f64::INFINITY],
            max_thrust_n: f64::INFINITY,
            keeps_tube_off_wall: false,
            min_side_force_share: GUIDING_SHARE,
            min_tooth_widths: Vec::new(),
        };
        if design.check().is_err() {
            return safeguards;
        }
        let statics = solver.statics(design);
        if let Some(cutting) = statics.cutting {
            // The allowance keeps rounding from counting as a loss.
            safeguards.min_side_force_share = (0.999 * cutting.side_force_share()).min(GUIDING_SHARE);
        }
        let Ok(ends) = HoleEnds::of(design, &statics) else { return safeguards };

        safeguards.min_load_shares = pads.map(|pad| ends.least_load_share(pad).min(MIN_LOAD_SHARE)).collect();
        let [least_share, greatest_share] = ends.oversize_shares(design);
        safeguards.oversize_shares[0] = least_share.min(0.0);
        if greatest_share <= MAX_OVERSIZE_SHARE {
            safeguards.oversize_shares[1] = MAX_OVERSIZE_SHARE;
        }
        let [smallest_mm, largest_mm] = ends.size_range_mm();
        if let Some([min_mm, max_mm]) = design.target.map(|target| target.limits_mm())
            && min_mm <= smallest_mm
            && largest_mm <= max_mm
        {
            let band_mm = GUARD_BAND_SHARE * (max_mm - min_mm);
            safeguards.size_limits_mm =
                Some([smallest_mm.min(min_mm + band_mm), largest_mm.max(max_mm - band_mm)]);
        }

        let [_, buckling_n] = Buckling::new(design).weakest();
        for limit_n in [buckling_n, buckling_n / BUCKLING_SAFETY_FACTOR] {
            if statics.tube_thrust_n() <= limit_n {
                safeguards.max_thrust_n = limit_n;
            }
        }
        safeguards.keeps_tube_off_wall = ends.bottom.bend.bow_mm <= design.clearance_mm();
        safeguards
    }

    /// A pad that is moved must end up on a seat.
    pub fn seat(&mut self, pad: usize) {
        self.unseated_pads.retain(|other| *other != pad);
    }

    /// Lifts each limit on the size that stands in the way of a diameter which the user asks for.
    pub fn allow_diameter(&mut self, design: &Design, diameter_mm: f64) {
        self.size_limits_mm.take_if(|[min_mm, max_mm]| !(*min_mm..=*max_mm).contains(&diameter_mm));
        if diameter_mm < design.head.diameter_mm {
            self.oversize_shares[0] = self.oversize_shares[0].min(-MAX_OVERSIZE_SHARE);
        }
    }

    /// Balancing must not keep a weak guidance just because the design has it. The head is ground to its target anew.
    pub fn allow_balancing(&mut self, head: &Head) {
        self.min_tooth_widths = min_tooth_widths(head);
        self.min_side_force_share = GUIDING_SHARE;
        self.size_limits_mm = None;
    }

    /// The limit on thrust is that of the design's own tube, so it does not hold where the tube is changed.
    pub fn allow_any_thrust(&mut self) {
        self.max_thrust_n = f64::INFINITY;
    }

    pub fn lost_seat(&self, design: &Design) -> Option<Loss> {
        let head = &design.head;
        let is_lost =
            |pad: &usize| !self.unseated_pads.contains(pad) && head.seat_conflict(&head.pads[*pad]).is_some();
        (0..head.pads.len()).find(is_lost).map(|pad| Loss::Seat { pad })
    }

    /// The first thing that a changed design loses, apart from seats.
    pub fn loss(&self, design: &Design, statics: &Statics, ends: &HoleEnds) -> Option<Loss> {
        // The support margin keeps two pads loaded.
        if design.head.pads.len() > 2 {
            for pad in 0..design.head.pads.len() {
                if ends.least_load_share(pad)
                    < self.min_load_shares.get(pad).copied().unwrap_or(MIN_LOAD_SHARE)
                {
                    return Some(Loss::Load { pad });
                }
            }
        }

        let mut widths = tooth_widths(&design.head).zip(&self.min_tooth_widths);
        if let Some(tooth) = widths.position(|(width, min)| width < min - 1e-9) {
            return Some(Loss::Width { tooth });
        }
        let is_outside = |[least, greatest]: [f64; 2], [min, max]: [f64; 2]| least < min || greatest > max;
        let touches_wall = self.keeps_tube_off_wall && ends.bottom.bend.bow_mm > design.clearance_mm();
        if statics.cutting.is_some_and(|cutting| cutting.side_force_share() < self.min_side_force_share) {
            Some(Loss::Guidance)
        } else if self.size_limits_mm.is_some_and(|limits_mm| is_outside(ends.size_range_mm(), limits_mm)) {
            Some(Loss::Target)
        } else if is_outside(ends.oversize_shares(design), self.oversize_shares) {
            Some(Loss::PlausibleSize)
        } else if touches_wall || statics.tube_thrust_n() > self.max_thrust_n {
            Some(Loss::Tube)
        } else {
            None
        }
    }
}
