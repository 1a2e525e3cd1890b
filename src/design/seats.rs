//! Where the head has steel for a pad: not in the outer tooth's seat, and not in its chip mouth.
//!
//! The checks, the optimiser and every drawing read these angles. All of them are assumed.

use serde::{Deserialize, Serialize};

use super::{Head, Operation, Pad, angle_between_deg};

/// The outer tooth's seat reaches this far behind its edge.
pub const TOOTH_SEAT_DEG: f64 = 30.0;
/// Teeth within this angle of each other share a mouth.
const SHARED_MOUTH_DEG: f64 = 10.0;
const LARGE_WIDTH_DEG: f64 = 75.0;
const SMALL_WIDTH_DEG: f64 = 42.0;
const FLUTE_WIDTH_DEG: f64 = 110.0;
const MIN_WIDTH_DEG: f64 = 12.0;
/// A mouth ends this far from the edge of the next tooth, whose seat lies between.
const TOOTH_CLEARANCE_DEG: f64 = 40.0;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum MouthKind {
    /// The outer tooth's, which is open to the side.
    Large,
    /// A hole through the body's front, which stays inside the pads.
    Small,
    /// A single-lip drill's groove, which runs on along the tube.
    Flute,
}

/// The opening ahead of one or more teeth, which takes their chips away.
#[derive(Clone, Debug, PartialEq)]
pub struct ChipMouth {
    pub kind: MouthKind,
    /// The angle of its teeth. It opens ahead of them, toward smaller angles.
    pub angle_deg: f64,
    pub width_deg: f64,
    /// The indices of its teeth, from the outermost inward.
    pub teeth: Vec<usize>,
}

/// What takes the place of a pad's seat.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum SeatConflict {
    ToothSeat,
    ChipMouth,
}

impl Head {
    /// A mouth for each group of teeth at about one angle. That of the outer tooth comes first.
    pub(crate) fn chip_mouths(&self) -> Vec<ChipMouth> {
        let mut mouths: Vec<ChipMouth> = Vec::new();
        for (index, tooth) in self.teeth.iter().enumerate().rev() {
            let is_near = |mouth: &&mut ChipMouth| {
                angle_between_deg(mouth.angle_deg, tooth.angle_deg) <= SHARED_MOUTH_DEG
            };
            if let Some(mouth) = mouths.iter_mut().find(is_near) {
                mouth.teeth.push(index);
                continue;
            }
            let (kind, width_deg) = if !mouths.is_empty() {
                (MouthKind::Small, SMALL_WIDTH_DEG)
            } else if self.is_single_lip() {
                (MouthKind::Flute, FLUTE_WIDTH_DEG)
            } else {
                (MouthKind::Large, LARGE_WIDTH_DEG)
            };
            mouths.push(ChipMouth { kind, angle_deg: tooth.angle_deg, width_deg, teeth: vec![index] });
        }

        let angles_deg: Vec<f64> = mouths.iter().map(|mouth| mouth.angle_deg).collect();
        for mouth in &mut mouths {
            for other_deg in angles_deg.iter().filter(|other_deg| **other_deg != mouth.angle_deg) {
                let room_deg = (mouth.angle_deg - other_deg).rem_euclid(360.0) - TOOTH_CLEARANCE_DEG;
                mouth.width_deg = mouth.width_deg.min(room_deg).max(MIN_WIDTH_DEG);
            }
        }
        mouths
    }

    /// Whether it is a gun drill: all teeth stand at about one angle, and a flute takes their chips.
    pub(crate) fn is_single_lip(&self) -> bool {
        if self.chips_pass_inside || self.operation() != Operation::Solid {
            return false;
        }
        let corner_deg = self.corner_angle_deg();
        self.teeth.iter().all(|tooth| angle_between_deg(tooth.angle_deg, corner_deg) <= SHARED_MOUTH_DEG)
    }

    /// The rim that can carry pads, from the end of the tooth's seat to the chip mouth. Angles are lags behind the corner.
    pub(crate) fn free_rim_deg(&self) -> [f64; 2] {
        let mouth_deg = self.chip_mouths().first().map_or(0.0, |mouth| mouth.width_deg);
        [TOOTH_SEAT_DEG, 360.0 - mouth_deg]
    }

    /// The least and the greatest lag at which the whole width of a pad lies on the free rim.
    pub(crate) fn seated_lags_deg(&self, pad: &Pad) -> [f64; 2] {
        let [from_deg, to_deg] = self.free_rim_deg();
        [from_deg + self.half_width_deg(pad), to_deg - self.half_width_deg(pad)]
    }

    /// Why a pad has no seat, if it has none.
    pub(crate) fn seat_conflict(&self, pad: &Pad) -> Option<SeatConflict> {
        let [least_deg, greatest_deg] = self.seated_lags_deg(pad);
        let lag_deg = self.lag_deg(pad);
        if lag_deg < least_deg {
            Some(SeatConflict::ToothSeat)
        } else if lag_deg > greatest_deg {
            Some(SeatConflict::ChipMouth)
        } else {
            None
        }
    }

    /// The pad's own angle if it has a seat there, and otherwise the nearest whole degree at which it has.
    pub(crate) fn nearest_seated_angle_deg(&self, pad: &Pad) -> f64 {
        let [least_deg, greatest_deg] = self.seated_lags_deg(pad);
        let corner_deg = pad.angle_deg - self.lag_deg(pad);
        match self.seat_conflict(pad) {
            Some(SeatConflict::ToothSeat) => (corner_deg + least_deg).ceil(),
            Some(SeatConflict::ChipMouth) => (corner_deg + greatest_deg).floor(),
            None => pad.angle_deg,
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::design::Design;

    #[test]
    fn a_pad_is_seated_from_the_tooths_seat_to_the_mouth() {
        // Its pads reach 16.1° to either side.
        let mut head = Design::default_preset().head;
        head.teeth.iter_mut().for_each(|tooth| tooth.angle_deg += 100.0);
        let pad_at = |lag_deg: f64| Pad { angle_deg: (100.0 + lag_deg) % 360.0, ..head.pads[0] };
        let conflicts = [15.0, 46.0, 46.3, 268.7, 269.0, 350.0].map(|lag| head.seat_conflict(&pad_at(lag)));
        let [seat, mouth] = [SeatConflict::ToothSeat, SeatConflict::ChipMouth].map(Some);
        assert_eq!(conflicts, [seat, seat, None, None, mouth, mouth]);
        let nearest = [15.0, 80.5, 350.0].map(|lag| head.nearest_seated_angle_deg(&pad_at(lag)));
        assert_eq!(nearest, [147.0, 180.5, 8.0]);
    }
}
