//! The static results along one parameter, with the stretches that have no answer.

use serde::{Deserialize, Serialize};

use crate::design::number::evenly_spaced;
use crate::design::{Design, Parameter, SliderRange, Units};
use crate::model::search::boundary;
use crate::model::{Missing, Solver, Statics};

/// Even samples of a trace, before the design's own value and the edges of gaps are added.
const SAMPLES: usize = 161;

/// A stretch of a parameter over which the model has no answer.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Gap {
    pub span: [f64; 2],
    pub reason: Missing,
}

/// A result at rising values of one parameter. Where there is none, the sample says why.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Trace<T> {
    pub parameter: Parameter,
    pub range: SliderRange,
    pub samples: Vec<(f64, Result<T, Missing>)>,
}

/// The span over which a plot runs against `parameter`: never empty, and logarithmic only above zero.
pub fn plotted_range(design: &Design, parameter: Parameter) -> SliderRange {
    let SliderRange { ends: [from, to], logarithmic, unit } = parameter.plot_range(design);
    SliderRange {
        ends: [from, if to > from { to } else { from + 1.0 }],
        logarithmic: logarithmic && from > 0.0,
        unit,
    }
}

/// `count` evenly spread values of `parameter`, and the design's own among them.
pub fn plotted_values(design: &Design, parameter: Parameter, count: usize) -> Vec<f64> {
    values_over(plotted_range(design, parameter), parameter.get(design), count)
}

pub(super) fn values_over(
    SliderRange { ends, logarithmic, .. }: SliderRange,
    current: Option<f64>,
    count: usize,
) -> Vec<f64> {
    let mut values = if logarithmic {
        evenly_spaced(ends.map(f64::ln), count)
            .into_iter()
            .map(|log| log.exp().clamp(ends[0], ends[1]))
            .collect()
    } else {
        evenly_spaced(ends, count)
    };
    values.extend(current);
    values.sort_by(f64::total_cmp);
    values.dedup();
    values
}

impl Trace<Statics> {
    /// The range must not be empty, and must hold the design's own value. Every sample that is `Ok` has a hole.
    pub fn statics(design: &Design, parameter: Parameter, range: SliderRange, solver: &mut Solver) -> Self {
        let mut trial = design.clone();
        let is_in_range = design.check_for_editing(Units::Metric).is_ok();
        let mut solve = |value: f64| {
            parameter.set(&mut trial, value);
            let checked = if is_in_range { trial.check_after(parameter) } else { trial.check() };
            checked?;
            let statics = solver.statics(&trial);
            statics.drilled()?;
            Ok(statics)
        };
        let mut samples: Vec<(f64, Result<Statics, Missing>)> = Vec::new();
        for value in values_over(range, parameter.get(design), SAMPLES) {
            let result = solve(value);
            if let Some((previous, before)) =
                samples.last().filter(|(_, before)| before.is_ok() != result.is_ok())
            {
                let (outside, inside) = if before.is_ok() { (value, *previous) } else { (*previous, value) };
                let edge = boundary(outside, inside, |value| solve(value).is_ok());
                if edge != inside {
                    samples.push((edge, solve(edge)));
                }
            }
            samples.push((value, result));
        }
        Self { parameter, range, samples }
    }
}

impl<T> Trace<T> {
    /// One quantity, as the points of a curve.
    pub fn curve(&self, read: impl Fn(&T) -> Option<f64>) -> Vec<(f64, Option<f64>)> {
        self.samples.iter().map(|(x, result)| (*x, result.as_ref().ok().and_then(&read))).collect()
    }

    /// The range less most of any gap at either end, keeping `current` in view.
    ///
    /// A pad can stand in only a part of the circle. The depth always runs to the end of the hole.
    pub fn informative_range(&self, current: Option<f64>) -> SliderRange {
        let mut answered = self.samples.iter().filter(|(_, result)| result.is_ok()).map(|(x, _)| *x);
        match (answered.next(), answered.next_back(), current) {
            (Some(first), Some(last), Some(current))
                if !self.range.logarithmic && self.parameter != Parameter::depth() =>
            {
                let first = first.min(current);
                let last = last.max(current);
                let padding = 0.15 * (last - first);
                let ends =
                    [(first - padding).max(self.range.ends[0]), (last + padding).min(self.range.ends[1])];
                SliderRange { ends, ..self.range }
            }
            _ => self.range,
        }
    }

    /// Each gap reaches to the nearest samples that have an answer, or halfway to another gap.
    pub fn gaps(&self) -> Vec<Gap> {
        let mut gaps: Vec<Gap> = Vec::new();
        for (index, (x, result)) in self.samples.iter().enumerate() {
            let Err(reason) = *result else { continue };
            let reach = |neighbour: usize| match self.samples.get(neighbour) {
                Some((other, Ok(_))) => *other,
                Some((other, Err(_))) => (x + other) / 2.0,
                None => *x,
            };
            let span = [reach(index.wrapping_sub(1)), reach(index + 1)];
            let continues = index > 0 && matches!(self.samples[index - 1].1, Err(before) if before == reason);
            match gaps.last_mut() {
                Some(gap) if continues => gap.span[1] = span[1],
                _ => gaps.push(Gap { span, reason }),
            }
        }
        gaps
    }
}
