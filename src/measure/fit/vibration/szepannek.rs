//! The criterion of Szepannek 2006, Eq. 16: the recorded amplitudes, weighted by the tube's response.

use rayon::prelude::*;

use super::VibrationSurvey;
use super::matching::trial_modes;
use super::stiffness::{Stiffnesses, step_for_factor};
use crate::design::Design;
use crate::measure::mean;
use crate::model::sensor::{SensorResponse, line_shifts_hz};
use crate::model::{Missing, Solver};
use crate::study::{CancelToken, Effort, minimise};

/// The maximum is sought within this factor of each stiffness that the tracks give.
pub const SEARCH_FACTOR: f64 = 3.0;
const EFFORT: Effort = Effort { scattered: 20, starts: 1, steps: 15, cloud: 2, finest: 0.02 };

/// Eq. 16 for one recording.
pub struct SzepannekCriterion {
    /// The amplitude A in each column and bin, up to `max_hz`.
    amplitudes: Vec<Vec<f64>>,
    depths_mm: Vec<f64>,
    bin_hz: f64,
    max_hz: f64,
    sensor_mm: f64,
}

impl SzepannekCriterion {
    /// The band ends at the ninth mode of the tube without seal and dampers. So it is the same for all their
    /// stiffnesses, and holds no mode beyond the model's eight.
    pub fn new(design: &Design, survey: &VibrationSurvey<'_>, sensor_mm: f64) -> Result<Self, Missing> {
        let mut bare = design.clone();
        bare.machine.seal.stiffness_n_per_m = 0.0;
        bare.machine.dampers.clear();
        let max_hz = Solver::default().modes(&bare)?.ninth_mode_floor_hz(&bare);
        let bin_hz = survey.bin_hz();
        let mut amplitudes = Vec::new();
        for column in &survey.columns {
            let levels_db = column.levels_db.iter().take((max_hz / bin_hz) as usize);
            amplitudes.push(levels_db.map(|level_db| 10f64.powf(level_db / 20.0)).collect());
        }
        Ok(Self { amplitudes, depths_mm: survey.depths_mm(), bin_hz, max_hz, sensor_mm })
    }

    /// The criterion as a mean over time, in the recording's unit. Higher is better.
    ///
    /// There is none if the tube buckles at some depth, or if the sensor cannot move.
    pub fn value(&self, design: &Design) -> Option<f64> {
        if self.sensor_mm <= 0.0 || self.sensor_mm >= design.tube.length_mm {
            return None;
        }
        let modes = trial_modes(design, &mut Solver::default())?;
        let bending_hz = modes.bending_along(design, &self.depths_mm);
        let shifts_hz = line_shifts_hz(design);
        let column_value = |column: usize| {
            // A peak that is narrower than a bin would count by chance, as it hits a bin or falls between two.
            let min_half_width_hz = 0.5 * self.bin_hz;
            let response = SensorResponse::new(
                design,
                &modes,
                self.depths_mm[column],
                self.sensor_mm,
                bending_hz[column].as_ref().ok()?,
                min_half_width_hz,
                self.max_hz,
            );
            Some(self.weighted_amplitude(column, &response.ok()?, &shifts_hz))
        };
        let values: Option<Vec<f64>> = (0..self.depths_mm.len()).into_par_iter().map(column_value).collect();
        mean(values?).filter(|value| value.is_finite())
    }

    /// The inner integral of Eq. 16. The weight |α| is the acceleration at the sensor, as in Eq. 15.
    fn weighted_amplitude(&self, column: usize, response: &SensorResponse, shifts_hz: &[f64]) -> f64 {
        let mut weighted_sum = 0.0;
        let mut weight_sum = 0.0;
        for (bin, amplitude) in self.amplitudes[column].iter().enumerate() {
            let mut power = 0.0;
            for shift_hz in shifts_hz {
                let hz = bin as f64 * self.bin_hz - shift_hz;
                power += (response.at(hz) * (hz * hz)).norm_sqr();
            }
            let weight = power.sqrt();
            weighted_sum += weight * amplitude;
            weight_sum += weight;
        }
        weighted_sum / weight_sum
    }

    /// The stiffnesses with the highest value near `start`, or `None` if it is cancelled.
    ///
    /// As in the paper the search is Nelder-Mead's, and `start` stands for its grid search by hand. The design's
    /// damping is held, because the criterion rises as damping falls, whatever the true value is.
    pub fn maximise(
        &self,
        design: &Design,
        start: &Stiffnesses,
        cancel: &CancelToken,
    ) -> Option<Stiffnesses> {
        let reach = step_for_factor(SEARCH_FACTOR);
        let stiffnesses_at = |shares: &[f64]| {
            let point: Vec<f64> = start
                .point
                .iter()
                .zip(shares)
                .map(|(middle, share)| middle + reach * (2.0 * share - 1.0))
                .collect();
            start.moved_to(&point)
        };
        let cost = |shares: &[f64]| -self.value(&stiffnesses_at(shares).applied_to(design)).unwrap_or(0.0);
        let best = minimise(|| cost, &[vec![0.5; start.point.len()]], EFFORT, cancel)?;
        Some(stiffnesses_at(&best))
    }
}
