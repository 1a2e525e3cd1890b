//! Levenberg-Marquardt, for a few unknowns of about unit scale.

use nalgebra::{DMatrix, DVector};

pub struct Solution {
    pub unknowns: Vec<f64>,
    /// Each unknown's standard deviation, if the residuals are in standard deviations.
    pub deviations: Vec<f64>,
}

/// `residuals` is `None` where the unknowns make no sense, but not at `start`.
pub fn solve(start: Vec<f64>, residuals: impl Fn(&[f64]) -> Option<Vec<f64>>) -> Option<Solution> {
    const NUDGE: f64 = 1e-5;
    let at = |unknowns: &DVector<f64>| {
        residuals(unknowns.as_slice()).map(DVector::from_vec).filter(|misfit| misfit.norm().is_finite())
    };
    let (count, mut unknowns) = (start.len(), DVector::from_vec(start));
    let (mut misfit, mut normal, mut caution) = (at(&unknowns)?, DMatrix::identity(count, count), 1e-2);
    for _ in 0..80 {
        let slope = |index: usize| {
            let nudged = |step: f64| {
                Some(
                    (at(&(&unknowns
                        + DVector::from_fn(count, |row, _| if row == index { step } else { 0.0 })))?
                        - &misfit)
                        / step,
                )
            };
            nudged(NUDGE).or_else(|| nudged(-NUDGE))
        };
        let slopes = DMatrix::from_columns(&(0..count).map(slope).collect::<Option<Vec<_>>>()?);
        normal = slopes.tr_mul(&slopes);
        let (downhill, before) = (-slopes.tr_mul(&misfit), misfit.norm_squared());
        for _ in 0..20 {
            let damped =
                &normal + DMatrix::identity(count, count) * caution * (1.0 + normal.trace() / count as f64);
            let trial = &unknowns + damped.cholesky()?.solve(&downhill);
            if let Some(better) = at(&trial).filter(|better| better.norm_squared() < before) {
                (unknowns, misfit, caution) = (trial, better, caution / 5.0);
                break;
            }
            caution *= 5.0;
        }
        if before - misfit.norm_squared() < 1e-7 * before {
            break;
        }
    }
    let deviations = normal.try_inverse().map_or_else(
        || vec![f64::INFINITY; count],
        |inverse| inverse.diagonal().iter().map(|variance| variance.abs().sqrt()).collect(),
    );
    Some(Solution { unknowns: unknowns.as_slice().to_vec(), deviations })
}
