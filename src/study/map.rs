//! One result over two parameters.

use rayon::prelude::*;
use serde::{Deserialize, Serialize};

use super::{CancelToken, Output, Trace};
use crate::design::{Design, Parameter, SliderRange, Units};
use crate::model::{Missing, Solver};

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
            let range = Trace::statics(design, parameter, &mut Solver::default()).informative_range(current);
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

    /// The value of an axis's parameter at the centre of one of `count` cells.
    pub fn centre(&self, axis: usize, cell: usize, count: usize) -> f64 {
        let SliderRange { ends: [from, to], logarithmic, .. } = self.axes[axis].1;
        let share = (cell as f64 + 0.5) / count as f64;
        if logarithmic { from * (to / from).powf(share) } else { from + share * (to - from) }
    }

    /// One column of a map of `count` cells a side, from the bottom up. `None` if cancelled.
    pub fn column(
        &self,
        design: &Design,
        solver: &mut Solver,
        [column, count]: [usize; 2],
        cancel: &CancelToken,
    ) -> Option<Vec<Cell>> {
        let mut trial = design.clone();
        self.axes[0].0.set(&mut trial, self.centre(0, column, count));
        let cell = |row| {
            self.axes[1].0.set(&mut trial, self.centre(1, row, count));
            cancel.proceed().map(|()| self.output.solve(&trial, solver))
        };
        (0..count).map(cell).collect()
    }

    /// All columns, on all cores. `None` if cancelled.
    pub fn cells(
        &self,
        design: &Design,
        solver: &Solver,
        count: usize,
        cancel: &CancelToken,
    ) -> Option<Vec<Vec<Cell>>> {
        (0..count)
            .into_par_iter()
            .map_with(solver.clone(), |solver, column| self.column(design, solver, [column, count], cancel))
            .collect()
    }
}
