//! Which directions the pads can hold, and their loads (Li 2018, Eq. 13-18).

use nalgebra::{Rotation2, Vector2};

use super::cutting::CuttingForces;
use super::{NoAnswer, backward, outward};
use crate::design::{Design, angle_between_deg};

/// Below this support margin, a change of friction or tooth wear can tip the head off its pads.
pub const SMALL_MARGIN_DEG: f64 = 10.0;
/// A resultant below this share of the forces that make it up is rounding error.
const BALANCED_SHARE: f64 = 1e-9;
/// Pads this near to opposite would jam the head rather than hold it.
const OPPOSITE_DEG: f64 = 180.0 - 1e-6;

/// The directions of a cutting resultant that the pads can hold.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Wedge {
    pub start_deg: f64,
    /// The width is zero for a pad that has no other within 180°. One pad holds nothing.
    pub width_deg: f64,
    /// The pads that set the start and the end.
    pub end_pads: [usize; 2],
    /// The angle by which friction turns the wedge back from the pads.
    pub friction_deg: f64,
}

impl Wedge {
    /// The start and the end. The end is the greater, so it may lie past 360°.
    pub fn span_deg(&self) -> [f64; 2] {
        [self.start_deg, self.start_deg + self.width_deg]
    }
}

/// How the cutting resultant lies in the wedge.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Support {
    pub resultant_deg: f64,
    /// Angle to the wedge's nearer end; negative outside it.
    pub margin_deg: f64,
    /// Which end is nearer: 0 for the start, 1 for the end.
    pub nearer_end: usize,
}

/// What the wall does to the pads.
#[derive(Clone, Debug, PartialEq)]
pub struct PadLoads {
    pub loads_n: Vec<f64>,
    pub thrust_n: f64,
    pub torque_nm: f64,
}

/// The wedge runs from the first pad behind the outer tooth to the last, turned back by the friction angle.
///
/// It never spans the tooth, since a head that leans that way is pushed onto its edge. Nor does it span a gap of 180°
/// or more. Of the pads on the two sides of such a gap, those count that hold the resultant better.
pub fn wedge(design: &Design, cutting: Option<&CuttingForces>) -> Wedge {
    let head = &design.head;
    let friction_deg = design.material.friction_around.atan().to_degrees();
    let apart_deg =
        |first: usize, last: usize| head.lag_deg(&head.pads[last]) - head.lag_deg(&head.pads[first]);
    let over = |pads: &[usize]| {
        let end_pads = [pads[0], pads[pads.len() - 1]];
        Wedge {
            start_deg: (head.pads[pads[0]].angle_deg - friction_deg).rem_euclid(360.0),
            width_deg: apart_deg(end_pads[0], end_pads[1]),
            end_pads,
            friction_deg,
        }
    };

    let order = head.pad_order();
    let Some(gap) = order.windows(2).position(|pair| apart_deg(pair[0], pair[1]) >= OPPOSITE_DEG) else {
        return over(&order);
    };
    let before = over(&order[..=gap]);
    let after = over(&order[gap + 1..]);
    let margin_deg = |wedge: &Wedge| Some(support(wedge, cutting?)?.margin_deg);
    if margin_deg(&after) > margin_deg(&before) { after } else { before }
}

/// Where the resultant lies in the wedge, or `None` if the teeth balance each other and there is no resultant.
pub fn support(wedge: &Wedge, cutting: &CuttingForces) -> Option<Support> {
    let force = cutting.force_n;
    if force.norm() <= BALANCED_SHARE * cutting.gross_force_n {
        return None;
    }
    let resultant_deg = force.y.atan2(force.x).to_degrees().rem_euclid(360.0);
    let past_start = (resultant_deg - wedge.start_deg).rem_euclid(360.0);
    let (to_ends, sign) = if past_start < wedge.width_deg {
        ([past_start, wedge.width_deg - past_start], 1.0)
    } else {
        ([0.0, wedge.width_deg].map(|end| angle_between_deg(past_start, end)), -1.0)
    };
    let nearer_end = usize::from(to_ends[1] < to_ends[0]);
    Some(Support { resultant_deg, margin_deg: sign * to_ends[nearer_end], nearer_end })
}

/// The force on the head from a pad that carries `load_n`.
pub fn pad_force_n(design: &Design, angle_deg: f64, load_n: f64) -> Vector2<f64> {
    load_n * (design.material.friction_around * backward(angle_deg) - outward(angle_deg))
}

/// The vector sum Σ N·e(α) of the pad loads that balance the resultant.
///
/// Friction turns and lengthens every pad's force alike, so it can be taken out of the resultant.
pub(super) fn normal_sum_n(design: &Design, cutting: &CuttingForces) -> Vector2<f64> {
    let friction_rad = design.material.friction_around.atan();
    Rotation2::new(friction_rad) * cutting.force_n * friction_rad.cos()
}

impl PadLoads {
    /// The loads, with the thrust and torque of their friction.
    pub(super) fn new(design: &Design, loads_n: Vec<f64>) -> Self {
        let total_n: f64 = loads_n.iter().sum();
        Self {
            loads_n,
            thrust_n: design.material.friction_along * total_n,
            torque_nm: design.material.friction_around * design.head.radius_mm() * 1e-3 * total_n,
        }
    }

    /// The loads on a head with two pads, which follow from equilibrium alone. The resultant must lie in the wedge.
    pub(super) fn on_two_pads(design: &Design, cutting: &CuttingForces) -> Result<Self, NoAnswer> {
        let [first, second] = [0, 1].map(|pad| outward(design.head.pads[pad].angle_deg));
        let sum_n = normal_sum_n(design, cutting);
        let loads_n = [sum_n.perp(&second), first.perp(&sum_n)].map(|moment| moment / first.perp(&second));
        if !loads_n.iter().all(|load_n| load_n.is_finite()) {
            return Err(NoAnswer::HeadUnsupported);
        }
        // At the wedge's end, rounding can leave a load just below zero.
        Ok(Self::new(design, loads_n.iter().map(|load_n| load_n.max(0.0)).collect()))
    }
}
