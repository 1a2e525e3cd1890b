//! Nonlinear least squares by the Levenberg-Marquardt method.

use nalgebra::{DMatrix, DVector};

const MAX_ITERATIONS: usize = 80;
/// How often one iteration may raise the damping in search of a step that lowers the cost.
const MAX_DAMPING_TRIALS: usize = 20;
const INITIAL_DAMPING: f64 = 1e-2;
/// The damping is divided by this after a good step, and multiplied by it after a bad one.
const DAMPING_FACTOR: f64 = 5.0;
/// The search ends when an iteration lowers the cost by less than this share.
const COST_TOLERANCE: f64 = 1e-7;
const DIFFERENCE_STEP: f64 = 1e-5;

pub struct Solution {
    pub unknowns: Vec<f64>,
    /// The standard deviation of each unknown, provided that the residuals are in units of their own.
    pub standard_deviations: Vec<f64>,
}

/// Finds the unknowns near `start` that minimise the sum of the squared residuals.
///
/// The Jacobian comes from finite differences with a fixed step, and all unknowns are damped alike, so they
/// must be of about unit scale. `residuals` returns `None` where the unknowns are invalid, and a step that lands
/// there is tried again with more damping. The result is `None` if `start` is invalid or no step can be computed.
///
/// The `levenberg-marquardt` crate (0.15) gives up at the first invalid point, which a fit near a parameter's
/// limit may meet, and needs nalgebra 0.34 beside our 0.35. argmin has Gauss-Newton but no Levenberg-Marquardt.
pub fn solve(start: Vec<f64>, residuals: impl Fn(&[f64]) -> Option<Vec<f64>>) -> Option<Solution> {
    let residuals_at = |unknowns: &DVector<f64>| {
        residuals(unknowns.as_slice()).map(DVector::from_vec).filter(|values| values.norm().is_finite())
    };
    let count = start.len();
    let mut unknowns = DVector::from_vec(start);
    let mut current_residuals = residuals_at(&unknowns)?;
    let mut normal_matrix = DMatrix::identity(count, count);
    let mut damping = INITIAL_DAMPING;
    for _ in 0..MAX_ITERATIONS {
        let jacobian = jacobian(residuals_at, &unknowns, &current_residuals)?;
        normal_matrix = jacobian.tr_mul(&jacobian);
        let downhill = -jacobian.tr_mul(&current_residuals);
        let cost_before = current_residuals.norm_squared();
        let damping_scale = 1.0 + normal_matrix.trace() / count as f64;
        for _ in 0..MAX_DAMPING_TRIALS {
            let damped = &normal_matrix + DMatrix::identity(count, count) * damping * damping_scale;
            let trial = &unknowns + damped.cholesky()?.solve(&downhill);
            if let Some(trial_residuals) = residuals_at(&trial)
                && trial_residuals.norm_squared() < cost_before
            {
                unknowns = trial;
                current_residuals = trial_residuals;
                damping /= DAMPING_FACTOR;
                break;
            }
            damping *= DAMPING_FACTOR;
        }
        if cost_before - current_residuals.norm_squared() < COST_TOLERANCE * cost_before {
            break;
        }
    }
    let standard_deviations = match normal_matrix.try_inverse() {
        Some(covariance) => covariance.diagonal().iter().map(|variance| variance.abs().sqrt()).collect(),
        None => vec![f64::INFINITY; count],
    };
    Some(Solution { unknowns: unknowns.as_slice().to_vec(), standard_deviations })
}

/// The Jacobian by forward differences, or by backward ones where the forward point is invalid.
fn jacobian(
    residuals_at: impl Fn(&DVector<f64>) -> Option<DVector<f64>>,
    unknowns: &DVector<f64>,
    current_residuals: &DVector<f64>,
) -> Option<DMatrix<f64>> {
    let difference_quotient = |index: usize, step: f64| {
        let mut offset = DVector::zeros(unknowns.len());
        offset[index] = step;
        Some((residuals_at(&(unknowns + offset))? - current_residuals) / step)
    };
    let mut columns = Vec::new();
    for index in 0..unknowns.len() {
        let forward = difference_quotient(index, DIFFERENCE_STEP);
        columns.push(forward.or_else(|| difference_quotient(index, -DIFFERENCE_STEP))?);
    }
    Some(DMatrix::from_columns(&columns))
}
