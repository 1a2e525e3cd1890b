//! How fast a bending mode dies out.

use std::f64::consts::TAU;

use super::modes::TubeAtDepth;
use super::{OilFilm, OilMass, TubeModes};
use crate::design::Design;
use crate::model::gauss_points;

/// A mode's shape is integrated in this many panels outside the hole, and as many inside.
const PANELS: u32 = 6;

/// What a mass damping of 1/s and a stiffness damping of 1 s each add to a mode's rate of decay.
pub fn decay_per_unit_damping(hz: f64) -> [f64; 2] {
    [0.5, 0.5 * (TAU * hz).powi(2)]
}

impl TubeModes {
    /// The rate ζ·ω at which the mode that has the frequency `hz` at this depth dies out (Szepannek 2006, Eq. 14).
    ///
    /// The oil film's part is of the first order, from the undamped shape. So it is rough for a heavily damped mode.
    pub fn decay_per_s(&self, design: &Design, depth_mm: f64, hz: f64) -> f64 {
        let [by_mass, by_stiffness] = decay_per_unit_damping(hz);
        let of_mass_per_s = by_mass * design.tube.mass_damping_per_s;
        let dry_per_s = of_mass_per_s + by_stiffness * design.tube.stiffness_damping_s;
        match OilFilm::of(design) {
            Some(film) => {
                dry_per_s
                    + self.gap_share(design, depth_mm, hz) * (film.decay_per_s(TAU * hz) - of_mass_per_s)
            }
            None => dry_per_s,
        }
    }

    /// The damping ratio ζ of that mode.
    pub fn damping_ratio(&self, design: &Design, depth_mm: f64, hz: f64) -> f64 {
        self.decay_per_s(design, depth_mm, hz) / (TAU * hz)
    }

    /// The share of a mode's mass that is the oil in the gap.
    fn gap_share(&self, design: &Design, depth_mm: f64, hz: f64) -> f64 {
        let Ok(TubeAtDepth::Loaded(layout)) = self.at_depth(design, depth_mm) else { return 0.0 };
        let shape = layout.mode_shape(self.eigenvalue(hz));
        let squared_integral = |from: f64, to: f64| {
            let width = (to - from) / f64::from(PANELS);
            let panels =
                (0..PANELS).map(|panel| [panel, panel + 1].map(|edge| from + width * f64::from(edge)));
            panels.flat_map(gauss_points).map(|(place, weight)| weight * shape.at(place).powi(2)).sum::<f64>()
        };
        let mouth = self.units().place(design.tube.length_mm - depth_mm);
        let in_hole = squared_integral(mouth, 1.0);
        let oil = OilMass::of(design);
        let of_gap = oil.gap_kg_per_m * in_hole;
        let of_tube =
            (design.tube.mass_kg_per_m() + oil.bore_kg_per_m) * (squared_integral(0.0, mouth) + in_hole);
        of_gap / (of_gap + of_tube).max(f64::MIN_POSITIVE)
    }
}
