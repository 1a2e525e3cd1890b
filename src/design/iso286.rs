//! Standard tolerances of ISO 286-1. An H hole of a grade lies between nominal and nominal plus these.

use std::ops::RangeInclusive;

/// The grades that a target can have.
pub const TARGET_GRADES: RangeInclusive<u8> = 7..=16;
/// The grades that a hole with no target is compared with.
pub const GRADES: [u8; 4] = [7, 8, 9, 10];

/// Nominal size up to and including, in mm; then IT7 to IT12, in µm.
const TOLERANCES: [(f64, [u16; 6]); 21] = [
    (3.0, [10, 14, 25, 40, 60, 100]),
    (6.0, [12, 18, 30, 48, 75, 120]),
    (10.0, [15, 22, 36, 58, 90, 150]),
    (18.0, [18, 27, 43, 70, 110, 180]),
    (30.0, [21, 33, 52, 84, 130, 210]),
    (50.0, [25, 39, 62, 100, 160, 250]),
    (80.0, [30, 46, 74, 120, 190, 300]),
    (120.0, [35, 54, 87, 140, 220, 350]),
    (180.0, [40, 63, 100, 160, 250, 400]),
    (250.0, [46, 72, 115, 185, 290, 460]),
    (315.0, [52, 81, 130, 210, 320, 520]),
    (400.0, [57, 89, 140, 230, 360, 570]),
    (500.0, [63, 97, 155, 250, 400, 630]),
    (630.0, [70, 110, 175, 280, 440, 700]),
    (800.0, [80, 125, 200, 320, 500, 800]),
    (1000.0, [90, 140, 230, 360, 560, 900]),
    (1250.0, [105, 165, 260, 420, 660, 1050]),
    (1600.0, [125, 195, 310, 500, 780, 1250]),
    (2000.0, [150, 230, 370, 600, 920, 1500]),
    (2500.0, [175, 280, 440, 700, 1100, 1750]),
    (3150.0, [210, 330, 540, 860, 1350, 2100]),
];

/// For each row of [`TOLERANCES`], the lower deviation of a G hole, and IT6, in µm.
#[rustfmt::skip]
const G6: [[u8; 2]; 21] = [
    [2, 6], [4, 8], [5, 9], [6, 11], [7, 13], [9, 16], [10, 19], [12, 22], [14, 25], [15, 29], [17, 32],
    [18, 36], [20, 40], [22, 44], [24, 50], [26, 56], [28, 66], [30, 78], [32, 92], [34, 110], [38, 135],
];

fn row_of(nominal_mm: f64) -> usize {
    TOLERANCES.iter().position(|(up_to, _)| nominal_mm <= *up_to).unwrap_or(TOLERANCES.len() - 1)
}

/// The smallest and the largest diameter of a G6 hole, which is the fit of a starting bush on its head.
pub fn g6_limits_mm(nominal_mm: f64) -> [f64; 2] {
    let [lower_um, tolerance_um] = G6[row_of(nominal_mm)].map(f64::from);
    [lower_um, lower_um + tolerance_um].map(|deviation_um| nominal_mm + 1e-3 * deviation_um)
}

/// The tolerance of a grade, or of the nearest of [`TARGET_GRADES`]. The table ends where valid head diameters do.
pub fn tolerance_um(nominal_mm: f64, grade: u8) -> f64 {
    let column =
        usize::from(grade.clamp(*TARGET_GRADES.start(), *TARGET_GRADES.end()) - TARGET_GRADES.start());
    let listed = TOLERANCES[row_of(nominal_mm)].1;
    match listed.get(column) {
        Some(tolerance) => f64::from(*tolerance),
        // By the standard's own rule, five grades coarser is ten times the tolerance.
        None => 10.0 * f64::from(listed[column - 5]),
    }
}

/// The tolerance of each of [`GRADES`].
pub fn tolerances_um(nominal_mm: f64) -> [f64; 4] {
    GRADES.map(|grade| tolerance_um(nominal_mm, grade))
}

/// The finest of [`GRADES`] that a hole meets.
pub fn finest_grade(nominal_mm: f64, oversize_um: f64) -> Option<u8> {
    GRADES.into_iter().find(|grade| (0.0..=tolerance_um(nominal_mm, *grade)).contains(&oversize_um))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn five_grades_coarser_is_ten_times_the_tolerance() {
        for (nominal_mm, _) in TOLERANCES {
            assert_eq!(tolerance_um(nominal_mm, 12), 10.0 * tolerance_um(nominal_mm, 7));
        }
    }

    #[test]
    fn a_size_on_a_boundary_belongs_to_the_smaller_range() {
        assert_eq!(finest_grade(18.0, 20.0), Some(8));
        assert_eq!(finest_grade(18.01, 20.0), Some(7));
        assert_eq!(finest_grade(18.0, -0.1), None);
        assert_eq!(finest_grade(18.0, 70.1), None);
    }
}
