//! The pressure on all pads of a design, and how it changes along a parameter.

use std::sync::Arc;

use rayon::prelude::*;
use serde::{Deserialize, Serialize};

use super::trace::values_over;
use super::{CancelToken, Trace};
use crate::design::{Design, Parameter, SliderRange};
use crate::model::pressure::{LoadedPatch, PressureMap, Resolution, pad_pressure};
use crate::model::{Missing, Solver, Statics};

/// The samples of a trace, over the part of its range where the drill works.
const SAMPLES: usize = 17;

/// Each pad's pressure, or why it has none.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct PadPressures {
    pub resolution: Resolution,
    pub maps: Vec<Result<Arc<PressureMap>, Missing>>,
}

impl PadPressures {
    /// The error says why no pad has a pressure.
    pub fn solve(
        design: &Design,
        statics: &Statics,
        resolution: Resolution,
        cancel: &CancelToken,
    ) -> Result<Self, Missing> {
        statics.drilled()?;
        let solve = |pad: usize| {
            cancel.proceed().ok_or(Missing::Cancelled)?;
            pad_pressure(design, statics, pad, resolution).map(Arc::new)
        };
        let pads = 0..design.head.pads.len();
        // The window asks for coarse maps within a frame, and must not queue behind its own jobs.
        let maps = match resolution {
            Resolution::Coarse => pads.map(solve).collect(),
            Resolution::Fine => pads.into_par_iter().map(solve).collect(),
        };
        cancel.proceed().ok_or(Missing::Cancelled)?;
        Ok(Self { resolution, maps })
    }

    pub fn patch(&self, pad: usize) -> Result<LoadedPatch, Missing> {
        match self.maps.get(pad) {
            Some(Ok(map)) => Ok(map.patch()),
            Some(Err(reason)) => Err(*reason),
            None => Err(Missing::NoSuchPad),
        }
    }
}

impl Trace<PadPressures> {
    /// The fine pressures along `range` of a parameter. `None` if the work is cancelled.
    pub fn pressures(
        design: &Design,
        parameter: Parameter,
        range: SliderRange,
        cancel: &CancelToken,
    ) -> Option<Self> {
        // The statics are quick, and find the gaps. The few slow samples then go only where they have an answer.
        let statics = Trace::statics(design, parameter, range, &mut Solver::default());
        let mut values = Vec::new();
        let mut samples = Vec::new();
        for run in statics.samples.chunk_by(|(_, a), (_, b)| a.is_ok() == b.is_ok()) {
            if let [(from, Ok(_)), .., (to, _)] = run {
                values.extend(values_over(SliderRange { ends: [*from, *to], ..range }, None, SAMPLES));
            }
            for (value, result) in run {
                if let Err(reason) = result {
                    samples.push((*value, Err(*reason)));
                }
            }
        }

        let solve = |value: f64| {
            let mut trial = design.clone();
            parameter.set(&mut trial, value);
            trial.check()?;
            PadPressures::solve(&trial, &Solver::default().statics(&trial), Resolution::Fine, cancel)
        };
        samples.par_extend(values.into_par_iter().map(|value| (value, solve(value))));
        samples.sort_by(|(a, _), (b, _)| a.total_cmp(b));
        cancel.proceed()?;
        Some(Self { parameter, range, samples })
    }
}
