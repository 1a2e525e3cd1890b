//! The pressure that closes a gap on a half-space, between zero and a cap.

use super::Grid;
use super::half_space::HalfSpace;
use crate::model::Missing;

/// The iteration ends when a step moves less than this share of the load.
const STEP_TOLERANCE: f64 = 2e-5;
const MAX_STEPS: usize = 3000;
/// The share of the load by which a pressure may miss it.
const LOAD_TOLERANCE: f64 = 1e-9;
const MAX_SHIFT_STEPS: usize = 100;

/// Two bodies that are pressed together.
#[derive(Clone, Copy, Debug)]
pub struct Loading {
    pub load_n: f64,
    /// The contact modulus E*.
    pub modulus_mpa: f64,
    /// The pressure at which the softer body flows.
    pub cap_mpa: f64,
}

/// The pressure in each cell, column by column. `guess_mpa` only sets where the iteration starts.
///
/// Gap plus deflection is one constant where the pressure lies between its bounds, no less where it is zero, and no
/// more where it is capped. That pressure minimises the elastic energy, which is convex. So projected gradients
/// find it from any start. They are accelerated as in Beck and Teboulle 2009, and restart as in O'Donoghue and
/// Candès 2015.
pub fn solve(grid: Grid, gap_mm: &[f64], loading: Loading, guess_mpa: &[f64]) -> Result<Vec<f64>, Missing> {
    let count = grid.cell_count();
    let mut bounds =
        Bounds { sum_mpa: loading.load_n / grid.cell_area_mm2(), cap_mpa: loading.cap_mpa, shift_mpa: 0.0 };
    let mut half_space = HalfSpace::new(grid, loading.modulus_mpa);
    let mut deflection_mm = vec![0.0; count];
    let step_mpa_per_mm = 1.0 / greatest_compliance(grid, &mut half_space);

    let mut pressure_mpa = guess_mpa.to_vec();
    bounds.impose(&mut pressure_mpa)?;
    let mut ahead_mpa = pressure_mpa.clone();
    let mut next_mpa = vec![0.0; count];
    let mut steps_since_restart = 0.0;
    for _ in 0..MAX_STEPS {
        half_space.deflect(&ahead_mpa, &mut deflection_mm);
        for cell in 0..count {
            next_mpa[cell] = ahead_mpa[cell] - step_mpa_per_mm * (gap_mm[cell] + deflection_mm[cell]);
        }
        bounds.impose(&mut next_mpa)?;

        let mut moved_mpa = 0.0;
        let mut downhill = 0.0;
        for cell in 0..count {
            let step_mpa = next_mpa[cell] - ahead_mpa[cell];
            moved_mpa += step_mpa.abs();
            downhill += step_mpa * (next_mpa[cell] - pressure_mpa[cell]);
        }
        if moved_mpa <= STEP_TOLERANCE * bounds.sum_mpa {
            return Ok(next_mpa);
        }

        steps_since_restart = if downhill < 0.0 { 0.0 } else { steps_since_restart + 1.0 };
        let momentum = steps_since_restart / (steps_since_restart + 3.0);
        for cell in 0..count {
            ahead_mpa[cell] = next_mpa[cell] + momentum * (next_mpa[cell] - pressure_mpa[cell]);
        }
        std::mem::swap(&mut pressure_mpa, &mut next_mpa);
    }
    Err(Missing::PressureUnresolved)
}

/// The greatest deflection per pressure, in mm/MPa, of any pattern that leaves the load as it is. It sets the step.
///
/// The softest such pattern is a rocking along the grid's longer side, which a few power iterations refine.
fn greatest_compliance(grid: Grid, half_space: &mut HalfSpace) -> f64 {
    /// Power iteration comes from below, and a step that is too long diverges.
    const HEADROOM: f64 = 1.05;

    let rocks_across = grid.width_mm > grid.length_mm;
    let mut pattern: Vec<f64> =
        grid.centres_mm().map(|[x, y]| if rocks_across { x } else { y - grid.length_mm / 2.0 }).collect();
    let mut deflection = vec![0.0; pattern.len()];
    let norm = |values: &[f64]| values.iter().map(|value| value * value).sum::<f64>().sqrt();
    let mut compliance = 0.0;
    for _ in 0..3 {
        half_space.deflect(&pattern, &mut deflection);
        compliance = norm(&deflection) / norm(&pattern);
        std::mem::swap(&mut pattern, &mut deflection);
    }
    HEADROOM * compliance
}

/// The pressures that are allowed: none below zero or above the cap, and all together carrying the load.
struct Bounds {
    sum_mpa: f64,
    cap_mpa: f64,
    /// The shift that the last projection needed, which the next starts from.
    shift_mpa: f64,
}

impl Bounds {
    /// Moves to the nearest allowed pressure: all cells shift alike, and are then clamped.
    ///
    /// The sum is piecewise linear in the shift. Newton's method finds it, and bisects where it would leave its bracket.
    fn impose(&mut self, pressure_mpa: &mut [f64]) -> Result<(), Missing> {
        let mut too_low_mpa = f64::INFINITY;
        let mut too_high_mpa = f64::NEG_INFINITY;
        for value_mpa in pressure_mpa.iter() {
            too_low_mpa = too_low_mpa.min(-value_mpa);
            too_high_mpa = too_high_mpa.max(self.cap_mpa - value_mpa);
        }

        for _ in 0..MAX_SHIFT_STEPS {
            let mut excess_mpa = -self.sum_mpa;
            let mut free_cells = 0_u32;
            for value_mpa in pressure_mpa.iter() {
                let shifted_mpa = value_mpa + self.shift_mpa;
                excess_mpa += shifted_mpa.clamp(0.0, self.cap_mpa);
                free_cells += u32::from(shifted_mpa > 0.0 && shifted_mpa < self.cap_mpa);
            }
            if excess_mpa.abs() <= LOAD_TOLERANCE * self.sum_mpa {
                for value_mpa in pressure_mpa {
                    *value_mpa = (*value_mpa + self.shift_mpa).clamp(0.0, self.cap_mpa);
                }
                return Ok(());
            }

            if excess_mpa > 0.0 {
                too_high_mpa = too_high_mpa.min(self.shift_mpa);
            } else {
                too_low_mpa = too_low_mpa.max(self.shift_mpa);
            }
            let newton_mpa = self.shift_mpa - excess_mpa / f64::from(free_cells);
            let is_inside = newton_mpa > too_low_mpa && newton_mpa < too_high_mpa;
            self.shift_mpa = if is_inside { newton_mpa } else { (too_low_mpa + too_high_mpa) / 2.0 };
        }
        Err(Missing::PressureUnresolved)
    }
}
