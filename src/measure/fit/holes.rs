//! The burnish factor, from measured holes.

use super::{Fit, possible};
use crate::design::{Design, MeasuredHole, Parameter, Units};
use crate::measure::{DataError, root_mean_square};
use crate::model::{Missing, Solver};

/// The model's diameter less the measured one for each hole, in µm.
fn misses_um(design: &Design, holes: &[MeasuredHole], factor: f64) -> Result<Vec<f64>, DataError> {
    let (mut trial, mut solver) =
        (Design { measured_holes: Vec::new(), ..design.clone() }, Solver::default());
    trial.model.burnish_factor = factor;
    let miss = |(place, hole): (usize, &MeasuredHole)| {
        (trial.process.depth_mm, trial.process.feed_mm_per_rev) = (hole.depth_mm, hole.feed_mm_per_rev);
        let modelled = trial
            .check()
            .map_err(Missing::from)
            .and_then(|()| solver.statics(&trial).drilled.map_err(Missing::from));
        let bore = modelled.map_err(|reason| DataError(format!("the model has no result for hole {place} ({reason}); check its depth and feed, and that it is of this head")))?;
        Ok(1e3 * (bore.hole.diameter_mm - hole.diameter_mm))
    };
    (1..).zip(holes).map(miss).collect()
}

/// The step along `slopes` that leaves the least of `misses`.
fn best_step(pairs: impl Iterator<Item = (f64, f64)>) -> f64 {
    let (along, steepness) = pairs.fold((0.0, 0.0), |(along, steepness), (miss, slope)| {
        (along + miss * slope, steepness + slope * slope)
    });
    if steepness > 1e-12 { -along / steepness } else { f64::NAN }
}

/// Fits to the design's own measured holes. `source` names where they came from.
pub fn fit_holes(design: &Design, source: &str, units: Units) -> Result<Fit, DataError> {
    const NUDGE: f64 = 1e-3;
    const OUT_OF_REACH: &str =
        "no burnish factor gives these diameters; check that they are of this head, and their unit";
    possible(design)?;
    let holes = &design.measured_holes;
    if holes.is_empty() {
        return Err("there are no measured holes yet; load a table, or add one".into());
    }
    if let Some(place) =
        holes.iter().position(|hole| (hole.diameter_mm / design.head.diameter_mm - 1.0).abs() > 0.05)
    {
        return Err(DataError(format!(
            "hole {} is more than 5 % off the head's {}; check that it is of this head, and its unit",
            place + 1,
            units.exact(design.head.diameter_mm, "mm")
        )));
    }
    // The diameter is all but linear in the factor, so a few Gauss-Newton steps settle it.
    let (mut factor, mut pairs) = (1.0, Vec::new());
    for round in 0..6 {
        factor += if round > 0 { best_step(pairs.into_iter()) } else { 0.0 };
        if !(0.0..999.0).contains(&factor) {
            return Err(OUT_OF_REACH.into());
        }
        let (misses, nudged) = (misses_um(design, holes, factor)?, misses_um(design, holes, factor + NUDGE)?);
        pairs = misses
            .into_iter()
            .zip(nudged)
            .map(|(miss, nudged)| (miss, (nudged - miss) / NUDGE))
            .collect::<Vec<_>>();
    }
    let held_out = pairs.iter().enumerate().map(|(index, (miss, slope))| {
        miss + slope
            * best_step(pairs.iter().enumerate().filter(|(other, _)| *other != index).map(|(_, pair)| *pair))
    });
    let before = misses_um(design, holes, design.model.burnish_factor).map_or_else(
        |_| String::new(),
        |misses| format!("; before, to {}", units.fixed(root_mean_square(misses), "µm", 1)),
    );
    let left_um = root_mean_square(pairs.iter().map(|(miss, _)| *miss));
    let mut findings =
        vec![format!("The diameters are met to {} (rms){before}.", units.fixed(left_um, "µm", 1))];
    findings.push(match root_mean_square(held_out) {
        error_um if error_um.is_finite() => {
            format!(
                "With each hole held out in turn, it is predicted to {} (rms).",
                units.fixed(error_um, "µm", 1)
            )
        }
        _ => "One hole is always met exactly. Add more to see how well the model predicts.".to_owned(),
    });
    findings.push(
        "The factor stands in for wall strength, back taper and tilt, which diameters cannot tell apart."
            .to_owned(),
    );
    let mut fitted = design.clone();
    fitted.model.burnish_factor = factor;
    let steepness = pairs.iter().map(|(_, slope)| slope * slope).sum::<f64>().sqrt();
    let is_fixed = left_um.max(1.0) / steepness < 0.25 * factor;
    Fit::new(design, fitted, &[(Parameter::named("model.burnish_factor", 0), is_fixed)], source, findings)
}
