//! Which directions the pads can hold, and their loads (Li 2018, Eq. 13-18).

use nalgebra::{Matrix2, Rotation2, Vector2};

use super::cutting::CuttingForces;
use super::{NoAnswer, backward, outward};
use crate::design::{Design, Head, angle_between_deg};

/// A resultant below this share of the forces that make it up is rounding error.
const BALANCED_SHARE: f64 = 1e-9;
/// Pads this near to opposite would jam the head rather than hold it.
const OPPOSITE_DEG: f64 = 180.0 - 1e-6;

/// The directions of a cutting resultant that the pads can hold.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Wedge {
    pub start_deg: f64,
    /// The width is zero for two opposite pads, which hold nothing.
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

/// The wedge runs from the first pad to the last, turned back by the friction angle.
///
/// It opens at a gap of 180° or more if there is one, and otherwise across the outer corner.
pub fn wedge(design: &Design) -> Wedge {
    let head = &design.head;
    let order = head.pad_order();
    let gap_before = |place: usize| {
        let previous = order[(place + order.len() - 1) % order.len()];
        (head.pads[order[place]].angle_deg - head.pads[previous].angle_deg).rem_euclid(360.0)
    };
    let wide_gaps: Vec<usize> = (0..order.len()).filter(|&place| gap_before(place) >= OPPOSITE_DEG).collect();
    let first = wide_gaps.first().copied().unwrap_or(0);
    let friction_deg = design.material.friction_around.atan().to_degrees();
    Wedge {
        start_deg: (head.pads[order[first]].angle_deg - friction_deg).rem_euclid(360.0),
        width_deg: if wide_gaps.len() > 1 { 0.0 } else { 360.0 - gap_before(first) },
        end_pads: [order[first], order[(first + order.len() - 1) % order.len()]],
        friction_deg,
    }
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

/// The pad loads that balance a resultant which lies in the wedge.
pub fn pad_loads(design: &Design, cutting: &CuttingForces) -> Result<PadLoads, NoAnswer> {
    let material = &design.material;
    // Friction turns and lengthens every pad's force alike, so it can be taken out of the resultant.
    let friction_rad = material.friction_around.atan();
    let normal_sum_n = Rotation2::new(friction_rad) * cutting.force_n * friction_rad.cos();
    let loads_n = one_sided_springs(&design.head, normal_sum_n).ok_or(NoAnswer::HeadUnsupported)?;
    let total_n: f64 = loads_n.iter().sum();
    Ok(PadLoads {
        loads_n,
        thrust_n: material.friction_along * total_n,
        torque_nm: material.friction_around * design.head.radius_mm() * 1e-3 * total_n,
    })
}

/// The loads of equal springs that can push but not pull, whose vector sum is `target_n`.
///
/// Of all such loads that balance, these store the least energy. There are at most 57 sets of touching pads,
/// so each set is tried.
fn one_sided_springs(head: &Head, target_n: Vector2<f64>) -> Option<Vec<f64>> {
    let normals: Vec<Vector2<f64>> = head.pads.iter().map(|pad| outward(pad.angle_deg)).collect();
    let energy = |loads: &[f64]| loads.iter().map(|load| load * load).sum::<f64>();
    (0..1 << normals.len())
        .filter(|touching: &u32| touching.count_ones() >= 2)
        .filter_map(|touching| loads_of_touching_pads(&normals, touching, target_n))
        .min_by(|a, b| energy(a).total_cmp(&energy(b)))
}

/// The loads if only the pads in the bit set `touching` bear, or `None` if one of those would have to pull.
fn loads_of_touching_pads(
    normals: &[Vector2<f64>],
    touching: u32,
    target_n: Vector2<f64>,
) -> Option<Vec<f64>> {
    let bearing_normals =
        || normals.iter().enumerate().map(|(pad, normal)| normal * f64::from(touching >> pad & 1));
    let stiffness: Matrix2<f64> = bearing_normals().map(|normal| normal * normal.transpose()).sum();
    let shift = stiffness.try_inverse()? * target_n;
    let mut loads_n = Vec::with_capacity(normals.len());
    for normal in bearing_normals() {
        let load_n = normal.dot(&shift);
        loads_n.push(if load_n > 0.0 { load_n } else { 0.0 });
    }
    let sum_n: Vector2<f64> = normals.iter().zip(&loads_n).map(|(normal, load_n)| normal * *load_n).sum();
    ((sum_n - target_n).norm() <= 1e-6 * target_n.norm()).then_some(loads_n)
}
