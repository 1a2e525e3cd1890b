//! One result over two parameters.

use rayon::prelude::*;
use serde::{Deserialize, Serialize};

use super::{Analysis, Output};
use crate::design::{Design, Parameter, SliderRange, Units};
use crate::model::{Missing, Solver};
use crate::study::{Trace, plotted_range};

/// A map of pad angles opens this far to either side of the design.
const PAD_REACH_DEG: f64 = 25.0;

/// A value, or why there is none.
pub type Cell = Result<f64, Missing>;

/// Which result a map shows, over which two parameters.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct MapSpec {
    /// The horizontal axis, then the vertical one.
    pub axes: [(Parameter, SliderRange); 2],
    pub output: Output,
}

impl MapSpec {
    /// Each axis spans the part of its parameter's range where the design has answers.
    pub fn fitted(design: &Design, parameters: [Parameter; 2], output: Output, units: Units) -> Self {
        let axis = |parameter: Parameter| {
            let current = parameter.get(design);
            let trace =
                Trace::statics(design, parameter, plotted_range(design, parameter), &mut Solver::default());
            let range = trace.informative_range(current);
            let [from, to] = range.ends.map(|end| range.round_dragged(end, units));
            let ends = match current {
                Some(value) => [value.min(from), value.max(to)],
                None => [from, to],
            };
            (parameter, SliderRange { ends, ..range })
        };
        Self { axes: parameters.map(axis), output }
    }

    /// A map of two pad angles shows the ground around the design. Any other is [fitted](Self::fitted).
    pub fn opening(design: &Design, parameters: [Parameter; 2], output: Output, units: Units) -> Self {
        if !parameters.iter().all(|parameter| parameter.is_pad_angle()) {
            return Self::fitted(design, parameters, output, units);
        }
        let axis = |parameter: Parameter| {
            let middle_deg = parameter.get(design).unwrap_or_default().round();
            let ends =
                [middle_deg - PAD_REACH_DEG, middle_deg + PAD_REACH_DEG].map(|end| end.clamp(0.0, 360.0));
            (parameter, SliderRange { ends, ..parameter.slider(design) })
        };
        Self { axes: parameters.map(axis), output }
    }

    /// Oversize over the first two pads' angles.
    pub fn of_pads(design: &Design) -> Self {
        Self::opening(design, [0, 1].map(Parameter::pad_angle), Output::OVERSIZE, Units::Metric)
    }

    pub fn is_of_pad_angles(&self) -> bool {
        self.axes.iter().all(|(parameter, _)| parameter.is_pad_angle())
    }

    /// Whether a cell takes microseconds rather than a millisecond.
    pub fn is_quick(&self) -> bool {
        self.output.is_static()
    }

    /// The side of the finest map, in cells.
    pub fn finest(&self) -> usize {
        if self.is_quick() { 200 } else { 120 }
    }

    /// One column of a map of `count` cells a side, from the bottom up. `None` if cancelled.
    ///
    /// `trial` is moved from cell to cell.
    pub fn column(&self, trial: &mut Analysis, column: usize, count: usize) -> Option<Vec<Cell>> {
        let mut cells = Vec::with_capacity(count);
        for row in 0..count {
            trial.cancel_token().proceed()?;
            trial.edit(|design| {
                for ((parameter, range), cell) in self.axes.into_iter().zip([column, row]) {
                    parameter.set(design, range.cell_centre(cell, count));
                }
            });
            cells.push(trial.value_if_guided(self.output));
        }
        Some(cells)
    }

    /// All columns, on all cores. `None` if cancelled.
    pub fn cells(&self, analysis: &Analysis, count: usize) -> Option<Vec<Vec<Cell>>> {
        let columns = (0..count).into_par_iter();
        columns.map_with(analysis.clone(), |trial, column| self.column(trial, column, count)).collect()
    }
}
