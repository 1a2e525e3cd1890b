//! The starting form error and the pads' bearing width, from roundness traces at two depths or more.
//!
//! Real lobes do not all start alike. So the width is fitted only to how each count changes from depth to depth, and
//! the form error then makes the predicted lobes as deep as the measured ones, in the root mean square.

use super::{Fit, FittedParameter, require_valid};
use crate::analysis::Analysis;
use crate::design::number::{evenly_spaced, rounded, significant};
use crate::design::{Design, Parameter};
use crate::measure::trace::RoundnessTrace;
use crate::measure::{DataError, mean, median, range};
use crate::model::Missing;
use crate::model::lobing::COUNTS;
use crate::model::search::lowest_point;
use crate::study::{Bore, GainCurve, LobeScreen};

const WIDTH_SHARES: [f64; 2] = [0.05, 1.0];
const WIDTH_STEPS: usize = 39;
/// The traces must lie this share of the hole apart.
const MIN_SPAN_SHARE: f64 = 0.05;
// The next three are assumed.
/// An amplitude is known to this factor, in decades, and never better than to the noise of its trace.
const AMPLITUDE_ERROR_LOG10: f64 = 0.1;
const MIN_NOISE_UM: f64 = 0.02;
/// If the best width still misses a count's change by this many errors, the model does not describe the traces.
const MAX_MISS: f64 = 4.0;
/// The widths whose sum of squares is within this of the least fit as well. It is two standard deviations.
const EQUAL_COST: f64 = 4.0;
/// The traces fix the width if all that fit as well lie within this range.
const MAX_FIXED_RANGE: f64 = 0.16;

/// The amplitude of one count at one depth.
struct Reading {
    depth_mm: f64,
    amplitude_um: f64,
    error_log10: f64,
}

pub fn fit_roundness(analysis: &Analysis, traces: &[RoundnessTrace]) -> Result<Fit, DataError> {
    let design = analysis.design();
    require_valid(design)?;
    analysis.statics()?.pad_loads()?;
    let own_share = Parameter::width_share()
        .get(design)
        .ok_or("the design has Chen's wall, on which pads have no bearing width; use the bearing wall")?;
    let readings = readings_by_count(design, traces)?;

    let screen = LobeScreen::new(design, analysis.modes()?);
    let curves_at = |share: f64| {
        analysis.cancel_token().proceed()?;
        screen.curves(&with_width(design, share), COUNTS)
    };
    let cost_at = |share: f64| {
        curves_at(share).map_or(f64::MAX, |curves| misses(&readings, &curves).map(|miss| miss * miss).sum())
    };
    let shares = evenly_spaced(WIDTH_SHARES, WIDTH_STEPS);
    let costs: Vec<f64> = shares.iter().map(|share| cost_at(*share)).collect();
    let best = (0..WIDTH_STEPS).min_by(|a, b| costs[*a].total_cmp(&costs[*b])).unwrap_or(0);
    let refined = rounded(
        lowest_point(shares[best.saturating_sub(1)], shares[(best + 1).min(WIDTH_STEPS - 1)], cost_at),
        3,
    );
    let best_share = if cost_at(refined) < costs[best] { refined } else { shares[best] };

    let max_cost = cost_at(best_share) + EQUAL_COST;
    let as_good = shares.iter().zip(&costs).filter(|(_, cost)| **cost <= max_cost).map(|(share, _)| *share);
    let [narrowest, widest] =
        as_good.fold([best_share; 2], |[low, high], share| [low.min(share), high.max(share)]);
    let is_fixed = widest - narrowest <= MAX_FIXED_RANGE;
    let share = if !is_fixed && cost_at(own_share) <= max_cost { own_share } else { best_share };

    let curves = curves_at(share).ok_or(Missing::RootsUnresolved)?;
    let worst_miss = misses(&readings, &curves).map(f64::abs).fold(0.0, f64::max);
    if worst_miss > MAX_MISS {
        return Err("no bearing width makes the lobes change with depth as they do in these traces; \
            check their depths, and diagnose their deepest lobes"
            .into());
    }

    let mut fitted = with_width(design, share);
    fitted.wall.form_error_um = Some(rounded(form_error_um(&readings, &curves), 3));
    let finding = if is_fixed {
        "The change of the lobes with depth fixes the bearing share, if the pads stand at the design's angles.".to_owned()
    } else {
        let [low, high] = [narrowest, widest].map(|share| significant(share, 2));
        format!("The traces cannot fix the bearing share: from {low} to {high}, it fits about as well.")
    };
    let mut parameters = vec![FittedParameter { parameter: Parameter::form_error(), is_fixed: true }];
    // A value that the traces leave as it is must not be called fitted.
    if is_fixed || share != own_share {
        parameters.push(FittedParameter { parameter: Parameter::width_share(), is_fixed });
    }
    let mut names: Vec<&str> = traces.iter().map(|trace| trace.name.as_str()).collect();
    names.dedup();
    Fit::new(design, fitted, &parameters, &names.join(", "), vec![finding])
}

fn with_width(design: &Design, share: f64) -> Design {
    let mut changed = design.clone();
    Parameter::width_share().set(&mut changed, share);
    changed
}

/// For each of [`COUNTS`], its amplitude in each trace.
fn readings_by_count(design: &Design, traces: &[RoundnessTrace]) -> Result<Vec<Vec<Reading>>, DataError> {
    let mut readings: Vec<Vec<Reading>> = COUNTS.map(|_| Vec::new()).collect();
    for trace in traces {
        let refuse = |why: &str| DataError(format!("{} {why}", trace.name));
        let deepest = trace
            .deepest_lobes()
            .ok_or_else(|| refuse("gives no lobes; take a denser trace of the whole circle"))?;
        let depth_mm = trace.depth_mm.filter(|depth_mm| (0.0..=design.full_depth_mm()).contains(depth_mm));
        let depth_mm = depth_mm.ok_or_else(|| refuse("has no depth within this hole; give its depth"))?;
        if trace.diameter_mm.is_some_and(|diameter_mm| !design.could_drill(diameter_mm)) {
            return Err(refuse(
                "is of another diameter than this head drills; check its unit, and the design",
            ));
        }
        if deepest.amplitude_um > Bore::limit_um(design) {
            return Err(refuse(
                "has lobes of over 1 % of the radius, where the model ends; take one nearer the mouth",
            ));
        }

        // Most counts show only noise.
        let amplitudes_um = trace.lobes.iter().map(|wave| wave.amplitude_um).collect();
        let noise_um = median(amplitudes_um).unwrap_or(0.0).max(MIN_NOISE_UM);
        for (of_count, wave) in readings.iter_mut().zip(&trace.lobes) {
            let amplitude_um = wave.amplitude_um.max(MIN_NOISE_UM);
            let error_log10 = AMPLITUDE_ERROR_LOG10.hypot((1.0 + noise_um / amplitude_um).log10());
            of_count.push(Reading { depth_mm, amplitude_um, error_log10 });
        }
    }
    let span_mm = range(readings[0].iter().map(|reading| reading.depth_mm));
    if span_mm < MIN_SPAN_SHARE * design.full_depth_mm() {
        return Err("one depth cannot tell the starting error from its growth; add a trace from well further along the hole".into());
    }
    Ok(readings)
}

/// How far each reading lies from its count's curve, in its errors, once that curve has the start that suits it best.
fn misses(readings: &[Vec<Reading>], curves: &[GainCurve]) -> impl Iterator<Item = f64> {
    readings.iter().zip(curves).flat_map(|(of_count, curve)| {
        let start_log10 =
            move |reading: &Reading| reading.amplitude_um.log10() - curve.log10_at(reading.depth_mm);
        let weight = |reading: &Reading| reading.error_log10.powi(-2);
        let weighted_sum: f64 = of_count.iter().map(|reading| weight(reading) * start_log10(reading)).sum();
        let best_log10 = weighted_sum / of_count.iter().map(weight).sum::<f64>();
        of_count.iter().map(move |reading| (start_log10(reading) - best_log10) / reading.error_log10)
    })
}

fn form_error_um(readings: &[Vec<Reading>], curves: &[GainCurve]) -> f64 {
    let measured = mean(readings.iter().flatten().map(|reading| reading.amplitude_um.powi(2)));
    let squared_gains = readings.iter().zip(curves).flat_map(|(of_count, curve)| {
        of_count.iter().map(|reading| 100f64.powf(curve.log10_at(reading.depth_mm)))
    });
    (measured.unwrap_or(0.0) / mean(squared_gains).unwrap_or(1.0)).sqrt()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::measure::example;

    fn fit_to_traces_of(truth: &Design, start: &Design) -> Result<Fit, DataError> {
        fit_roundness(&Analysis::new(start.clone()), &example::traces(truth).unwrap())
    }

    #[test]
    fn growing_lobes_give_back_the_width_and_the_form_error() {
        let start = Design::preset("bta-17.75").unwrap();
        let truth = example::narrower_pads(&start);
        let fit = fit_to_traces_of(&truth, &start).unwrap();
        assert!(fit.changes.len() == 2 && fit.changes.iter().all(|change| change.is_fixed));
        for change in fit.changes {
            assert!((change.after / change.parameter.get(&truth).unwrap() - 1.0).abs() < 0.15, "{change:?}");
        }
    }

    #[test]
    fn traces_that_cannot_fix_a_value_say_so() {
        let design = Design::preset("alloy-steel-38").unwrap();
        let round = fit_to_traces_of(&design, &design).unwrap();
        assert!(round.findings[0].contains("cannot fix") && round.design.wall.bearing == design.wall.bearing);

        let analysis = Analysis::new(design.clone());
        let mut traces = example::traces(&design).unwrap();
        assert!(fit_roundness(&analysis, &traces[..1]).unwrap_err().0.contains("one depth"));
        traces[0].lobes[2].amplitude_um = 150.0;
        assert!(fit_roundness(&analysis, &traces).unwrap_err().0.contains("no bearing width"));
    }
}
