//! Fits the burnish factor to the diameters of measured holes.

use std::ops::Range;

use super::{Fit, FittedParameter, require_valid};
use crate::design::{Design, Parameter, Units};
use crate::measure::{DataError, root_mean_square};
use crate::model::{Missing, Solver};

const GAUSS_NEWTON_STEPS: usize = 5;
/// The change in the factor from which a diameter's slope is found.
const DIFFERENCE_STEP: f64 = 1e-3;
const FACTOR_RANGE: Range<f64> = 0.0..999.0;
/// Diameters are never trusted to better than this, however well they are met.
const MIN_SCATTER_UM: f64 = 1.0;
/// The data fixes the factor if its standard deviation is below this share of it.
const MAX_FIXED_UNCERTAINTY: f64 = 0.25;

/// How far the model's diameter is from one measured hole, linearised in the burnish factor.
struct Residual {
    error_um: f64,
    /// The change in the error for each unit of the factor.
    slope_um: f64,
}

/// Fits the burnish factor to the design's own measured holes. `source` names where they came from.
///
/// The method is least squares on the diameters, by Gauss-Newton steps from a factor of 1. The diameter is almost
/// linear in the factor, so a few steps are enough. The factor is this program's own addition to Li 2022, and may
/// come out from 0 to 999. In tests, a factor of 0.7 is found to six digits from one exact hole, and within 0.03
/// from six holes with a scatter of 1 µm.
pub fn fit_holes(design: &Design, source: &str, units: Units) -> Result<Fit, DataError> {
    require_valid(design)?;
    check_holes(design, units)?;
    let mut factor = 1.0;
    let mut residuals = linearised_residuals(design, factor)?;
    for _ in 0..GAUSS_NEWTON_STEPS {
        factor += gauss_newton_step(&residuals);
        if !FACTOR_RANGE.contains(&factor) {
            return Err(
                "no burnish factor gives these diameters; check that they are of this head, and their unit"
                    .into(),
            );
        }
        residuals = linearised_residuals(design, factor)?;
    }

    let rms_error_um = root_mean_square(residuals.iter().map(|residual| residual.error_um));
    let sensitivity_um =
        residuals.iter().map(|residual| residual.slope_um * residual.slope_um).sum::<f64>().sqrt();
    let mut fitted = design.clone();
    fitted.model.burnish_factor = factor;
    let warning = fitted.burnish_factor_warning();
    let uncertainty = rms_error_um.max(MIN_SCATTER_UM) / sensitivity_um;
    let is_fixed = uncertainty < MAX_FIXED_UNCERTAINTY * factor && warning.is_none();
    let parameter = FittedParameter { parameter: Parameter::named("model.burnish_factor", 0), is_fixed };
    let mut findings = findings(design, rms_error_um, leave_one_out_error_um(&residuals), units);
    if let Some(warning) = warning {
        findings.insert(0, format!("Warning: {warning}"));
    }
    Fit::new(design, fitted, &[parameter], source, findings)
}

/// Adds one hole, drilled at the design's feed, to the design's real ones, and fits the burnish factor to them all.
pub fn calibrate(design: &Design, depth_mm: f64, diameter_mm: f64, units: Units) -> Result<Fit, DataError> {
    let mut measured = design.clone();
    measured.add_measured_hole(depth_mm, diameter_mm).map_err(|invalid| DataError(invalid.to_string()))?;
    fit_holes(&measured, "holes that were typed in", units)
}

fn check_holes(design: &Design, units: Units) -> Result<(), DataError> {
    if design.measured_holes.is_empty() {
        return Err("there are no measured holes yet; load a table, or add one".into());
    }
    for (number, hole) in (1..).zip(&design.measured_holes) {
        if !design.could_drill(hole.diameter_mm) {
            return Err(DataError(format!(
                "hole {number} is more than 5 % off the head's {}; check that it is of this head, and its unit",
                units.exact(design.head.diameter_mm, "mm")
            )));
        }
    }
    Ok(())
}

/// For each measured hole, the model's diameter at this burnish factor minus the measured diameter.
fn diameter_errors_um(design: &Design, factor: f64) -> Result<Vec<f64>, DataError> {
    let mut trial = Design { measured_holes: Vec::new(), ..design.clone() };
    trial.model.burnish_factor = factor;
    let mut solver = Solver::default();
    let mut errors_um = Vec::new();
    for (number, hole) in (1..).zip(&design.measured_holes) {
        trial.process.depth_mm = hole.depth_mm;
        trial.process.feed_mm_per_rev = hole.feed_mm_per_rev;
        let modelled_mm = modelled_diameter_mm(&trial, &mut solver).map_err(|reason| {
            DataError(format!(
                "the model has no result for hole {number} ({reason}); \
                 check its depth and feed, and that it is of this head"
            ))
        })?;
        errors_um.push(1e3 * (modelled_mm - hole.diameter_mm));
    }
    Ok(errors_um)
}

pub fn modelled_diameter_mm(design: &Design, solver: &mut Solver) -> Result<f64, Missing> {
    design.check()?;
    Ok(solver.statics(design).drilled?.hole.diameter_mm)
}

fn linearised_residuals(design: &Design, factor: f64) -> Result<Vec<Residual>, DataError> {
    let errors_um = diameter_errors_um(design, factor)?;
    let stepped_errors_um = diameter_errors_um(design, factor + DIFFERENCE_STEP)?;
    let mut residuals = Vec::new();
    for (error_um, stepped_um) in errors_um.into_iter().zip(stepped_errors_um) {
        residuals.push(Residual { error_um, slope_um: (stepped_um - error_um) / DIFFERENCE_STEP });
    }
    Ok(residuals)
}

/// The change in the factor that minimises the squared errors. It is NaN if no error depends on the factor.
fn gauss_newton_step<'a>(residuals: impl IntoIterator<Item = &'a Residual>) -> f64 {
    let mut gradient = 0.0;
    let mut curvature = 0.0;
    for residual in residuals {
        gradient += residual.error_um * residual.slope_um;
        curvature += residual.slope_um * residual.slope_um;
    }
    if curvature > 1e-12 { -gradient / curvature } else { f64::NAN }
}

/// The rms error with which each hole is predicted by a fit to the other holes. It is NaN for a single hole.
fn leave_one_out_error_um(residuals: &[Residual]) -> f64 {
    let mut errors_um = Vec::new();
    for (index, left_out) in residuals.iter().enumerate() {
        let others = residuals[..index].iter().chain(&residuals[index + 1..]);
        errors_um.push(left_out.error_um + left_out.slope_um * gauss_newton_step(others));
    }
    root_mean_square(errors_um)
}

fn findings(design: &Design, rms_error_um: f64, leave_one_out_error_um: f64, units: Units) -> Vec<String> {
    let show = |error_um: f64| units.fixed(error_um, "µm", 1);
    let before = match diameter_errors_um(design, design.model.burnish_factor) {
        Ok(errors_um) => format!("; before, to {}", show(root_mean_square(errors_um))),
        Err(_) => String::new(),
    };
    let prediction = if leave_one_out_error_um.is_finite() {
        format!("With each hole held out in turn, it is predicted to {} (rms).", show(leave_one_out_error_um))
    } else {
        "One hole is always met exactly. Add more to see how well the model predicts.".to_owned()
    };
    vec![
        format!("The diameters are met to {} (rms){before}.", show(rms_error_um)),
        prediction,
        "The factor stands in for wall strength, back taper and tilt, which diameters cannot tell apart."
            .to_owned(),
    ]
}
