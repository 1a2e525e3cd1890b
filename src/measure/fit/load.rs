//! Fits the force factor to one steady torque, power or thrust, as a machine shows it.

use std::ops::RangeInclusive;

use super::{Fit, FittedParameter, require_valid};
use crate::design::number::significant;
use crate::design::{Design, Parameter, Units};
use crate::measure::DataError;
use crate::model::calibration::Load;
use crate::model::{Missing, Solver};

/// Handbook forces are seldom further off than this. The range is assumed.
const USUAL_FACTORS: RangeInclusive<f64> = 0.33..=3.0;

pub struct LoadFit {
    pub fit: Fit,
    /// It says so if no real hole would need such a factor.
    pub warning: Option<String>,
}

/// The model's value of a load, at the design's speed, feed and depth.
fn modelled_load(design: &Design, load: Load) -> Result<f64, Missing> {
    design.check()?;
    load.of(design, &Solver::default().statics(design))
}

/// Where a reading is expected, which tells `1,200` from `1.200`.
pub fn usual_range(design: &Design, load: Load) -> [f64; 2] {
    modelled_load(design, load).map_or([0.0, f64::MAX], |value| [value / 30.0, value * 30.0])
}

/// `measured` is the total of teeth and pads in the load's metric unit, at the design's speed and feed.
pub fn fit_load(design: &Design, load: Load, measured: f64, units: Units) -> Result<LoadFit, DataError> {
    require_valid(design)?;
    let word = load.word();
    let show = |value: f64| units.significant(value, load.unit(), 3);
    if !(measured.is_finite() && measured > 0.0) {
        return Err(DataError(format!("the {word} must be above zero")));
    }
    let no_result =
        |reason: Missing| DataError(format!("the model has no {word} for this design ({reason})"));
    let modelled = modelled_load(design, load).map_err(no_result)?;

    let parameter = Parameter::named("model.force_factor", 0);
    let [min, max] = parameter.spec.valid;
    let advice = "check its unit, and that the design has the feed and speed of that hole";
    if !(min..=max).contains(&(design.model.force_factor * measured / modelled)) {
        return Err(DataError(format!(
            "{} is too far from the model's {}; {advice}",
            show(measured),
            show(modelled)
        )));
    }
    let mut fitted = design.clone();
    let factor = load.force_factor(design, measured).map_err(no_result)?;
    fitted.model.force_factor = factor;

    let mut findings = vec![
        format!("The model gave {}, and now gives {}.", show(modelled), show(measured)),
        "All cutting forces are scaled alike, so the pad loads and the hole's size change too.".to_owned(),
    ];
    if design.is_calibrated() {
        findings.push(
            "Fit the measured holes again, since their burnish factor was for the old forces.".to_owned(),
        );
    }
    let warning = if USUAL_FACTORS.contains(&factor) {
        None
    } else {
        Some(format!("A force factor of {} is far from any handbook: {advice}.", significant(factor, 3)))
    };
    let source = format!("a steady {word} of {}", Units::Metric.brief(measured, load.unit()));
    let fit = Fit::new(design, fitted, &[FittedParameter { parameter, is_fixed: true }], &source, findings)?;
    Ok(LoadFit { fit, warning })
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::design::{List, Origin};

    #[test]
    fn each_load_is_met_with_two_pads_or_three_and_a_second_fit_replaces_the_first() {
        let two_pads = Design::preset("alloy-steel-38").unwrap();
        let mut three_pads = two_pads.clone();
        List::pads().add(&mut three_pads);
        three_pads.head.pads[2].angle_deg = 130.0;
        for mut design in [two_pads, three_pads] {
            for load in [Load::Torque, Load::Power, Load::Thrust] {
                let measured = 0.8 * modelled_load(&design, load).unwrap();
                design = fit_load(&design, load, measured, Units::Metric).unwrap().fit.design;
                assert!((modelled_load(&design, load).unwrap() / measured - 1.0).abs() < 1e-5);
            }
            assert!((design.model.force_factor - 0.512).abs() < 0.01);
            assert_eq!(design.origin(Parameter::named("model.force_factor", 0)).0, Origin::Fitted);
        }
    }

    #[test]
    fn an_odd_reading_gets_a_warning_and_an_absurd_one_is_refused() {
        let design = Design::preset("long-bar").unwrap();
        let outcome =
            |torque_nm| fit_load(&design, Load::Torque, torque_nm, Units::Metric).map(|fit| fit.warning);
        assert_eq!(outcome(210.0).unwrap(), None);
        assert!(outcome(21.0).unwrap().unwrap().contains("far from any handbook"));
        assert!(outcome(0.21).unwrap_err().0.contains("too far from the model's 404"));
        assert!(outcome(f64::NAN).is_err() && outcome(-210.0).is_err());
    }
}
