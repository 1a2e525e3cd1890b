//! The model over an even grid of one or two parameters.

use rayon::prelude::*;

use super::Analysis;
use crate::design::number::{self, NumberError};
use crate::design::{Design, Parameter, SetError, excerpt};

/// The most points that one sweep may have.
pub const MAX_POINTS: usize = 100_000_000;
/// The points that one thread takes at a time.
const POINTS_PER_RUN: usize = 128;
/// Results are held for one batch at a time, which bounds the memory.
const RUNS_PER_BATCH: usize = 32;

#[derive(Debug, thiserror::Error)]
pub enum SweepError {
    #[error("“{0}” is not PATH=FROM:TO:COUNT; write it like process.depth_mm=0:1000:11")]
    Form(String),
    #[error(transparent)]
    Path(#[from] SetError),
    #[error("{path}: {source}")]
    End { path: String, source: NumberError },
    #[error("{path}: the count “{count}” is not a whole number from 1 to {MAX_POINTS}")]
    Count { path: String, count: String },
    #[error("{0} is varied twice; vary two different parameters")]
    Twice(String),
    #[error("a sweep varies one or two parameters; hold the others with --set")]
    Dimensions,
    #[error("the sweep has more than {MAX_POINTS} points; lower the counts")]
    TooLarge,
}

/// Even steps of one parameter.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Variation {
    pub parameter: Parameter,
    pub ends: [f64; 2],
    pub count: usize,
}

impl Variation {
    /// Reads `PATH=FROM:TO:COUNT`.
    pub fn parse(text: &str, design: &Design) -> Result<Self, SweepError> {
        let malformed = || SweepError::Form(excerpt(text));
        let (path, range) = text.split_once('=').ok_or_else(malformed)?;
        let [from, to, count] = range.split(':').collect::<Vec<_>>().try_into().map_err(|_| malformed())?;
        let parameter = design.parameter(path.trim())?;
        let end = |text| {
            parameter
                .parse_argument(design, text)
                .map_err(|source| SweepError::End { path: parameter.path(), source })
        };
        let ends = [end(from)?, end(to)?];
        if !(ends[1] - ends[0]).is_finite() {
            return Err(malformed());
        }
        match count.trim().parse() {
            Ok(count @ 1..=MAX_POINTS) => Ok(Self { parameter, ends, count }),
            _ => Err(SweepError::Count { path: parameter.path(), count: excerpt(count) }),
        }
    }

    /// The value is rounded, so that a step of 0.1 gives 0.3 and not 0.30000000000000004.
    fn value(&self, index: usize) -> f64 {
        number::rounded(number::spaced(self.ends, index, self.count), 15)
    }
}

#[derive(Clone, Debug)]
pub struct Sweep {
    start: Analysis,
    variations: Vec<Variation>,
    points: usize,
}

impl Sweep {
    pub fn new(start: Analysis, variations: Vec<Variation>) -> Result<Self, SweepError> {
        match variations[..] {
            [a, b] if a.parameter == b.parameter => return Err(SweepError::Twice(a.parameter.path())),
            [_] | [_, _] => {}
            _ => return Err(SweepError::Dimensions),
        }
        let points =
            variations.iter().fold(1, |product: usize, variation| product.saturating_mul(variation.count));
        if points > MAX_POINTS {
            return Err(SweepError::TooLarge);
        }
        Ok(Self { start, variations, points })
    }

    pub fn points(&self) -> usize {
        self.points
    }

    /// What `describe` makes of each point, in order, with the last parameter changing fastest.
    ///
    /// It is given the varied values and the analysis of the design that has them.
    /// Points are solved on all cores, a batch at a time as they are asked for.
    pub fn run<T: Send>(&self, describe: impl Fn(&[f64], &Analysis) -> T + Sync) -> impl Iterator<Item = T> {
        // Every run starts with the tube solved. If it cannot be, each point says so itself.
        _ = self.start.modes();
        let batch = POINTS_PER_RUN * RUNS_PER_BATCH;
        (0..self.points).step_by(batch).flat_map(move |start| {
            let indices =
                (start..(start + batch).min(self.points)).into_par_iter().with_min_len(POINTS_PER_RUN);
            let solve = |analysis: &mut Analysis, index: usize| {
                let values = self.values_at(index);
                analysis.edit(|design| self.set(&values, design));
                describe(&values, analysis)
            };
            indices.map_init(|| self.start.clone(), solve).collect::<Vec<T>>()
        })
    }

    fn set(&self, values: &[f64], design: &mut Design) {
        for (variation, value) in self.variations.iter().zip(values) {
            variation.parameter.set(design, *value);
        }
    }

    /// The value of each varied parameter at point `index`.
    fn values_at(&self, index: usize) -> Vec<f64> {
        let mut values = Vec::with_capacity(self.variations.len());
        let mut stride = self.points;
        for variation in &self.variations {
            stride /= variation.count;
            values.push(variation.value(index / stride % variation.count));
        }
        values
    }
}
