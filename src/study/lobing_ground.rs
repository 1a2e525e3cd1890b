//! The part of a map of pad angles where lobes gain more than a limit.

use rayon::prelude::*;
use serde::{Deserialize, Serialize};

use super::gain::{LobeLevel, LobeScreen, Sampling};
use super::{CancelToken, MapSpec};
use crate::design::{Design, Parameter};
use crate::model::Solver;

/// The side of the first grid, in cells. An island that is narrower than one of them can be missed.
const COARSE_SIDE: usize = 64;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct LobingGround {
    pub limit_log10: f64,
    /// Whether each cell is over the limit, or `None` if its head is impossible or tips. Columns run from the bottom up.
    pub columns: Vec<Vec<Option<bool>>>,
}

impl LobingGround {
    /// Whether a map has a lobing ground: both of its axes must be angles of pads.
    pub fn suits(spec: &MapSpec) -> bool {
        spec.axes.iter().all(|(parameter, _)| *parameter == Parameter::pad_angle(parameter.index))
    }

    /// Screens a coarse grid, and then halves the cells that lie along an edge. A head with no roots counts as lobing.
    ///
    /// The tube has the thrust of `design`. `None` if cancelled, or if `design` cannot be built.
    pub fn new(
        design: &Design,
        solver: &Solver,
        spec: &MapSpec,
        limit_log10: f64,
        cancel: &CancelToken,
    ) -> Option<Self> {
        let mut solver = solver.clone();
        let modes = solver.checked_modes(design).ok()?;
        let screen = LobeScreen::new(design, &modes);
        let grid = |side: usize, known: &(dyn Fn([usize; 2]) -> Option<Option<bool>> + Sync)| {
            let column = |(trial, solver): &mut (Design, Solver), column: usize| {
                spec.axes[0].0.set(trial, spec.centre(0, column, side));
                let mut cells = Vec::with_capacity(side);
                for row in 0..side {
                    cancel.proceed()?;
                    spec.axes[1].0.set(trial, spec.centre(1, row, side));
                    cells.push(known([column, row]).unwrap_or_else(|| {
                        trial.check().ok()?;
                        solver.statics(trial).pads?;
                        Some(
                            screen
                                .level(
                                    trial,
                                    Sampling::Coarse { limit_log10 },
                                    LobeLevel::gain_up_to(limit_log10),
                                )
                                .is_none(),
                        )
                    }));
                }
                Some(cells)
            };
            (0..side)
                .into_par_iter()
                .map_with((design.clone(), solver.clone()), column)
                .collect::<Option<Vec<_>>>()
        };
        let coarse = grid(COARSE_SIDE, &|_| None)?;
        let columns = grid(2 * COARSE_SIDE, &|cell| surrounding_value(&coarse, cell))?;
        Some(Self { limit_log10, columns })
    }
}

/// The value of the four coarse cells around a cell of half their size, if they all agree.
fn surrounding_value(coarse: &[Vec<Option<bool>>], cell: [usize; 2]) -> Option<Option<bool>> {
    let [columns, rows] =
        cell.map(|index| [index.saturating_sub(1) / 2, index.div_ceil(2).min(COARSE_SIDE - 1)]);
    let value = coarse[columns[0]][rows[0]];
    columns.iter().all(|column| rows.iter().all(|row| coarse[*column][*row] == value)).then_some(value)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::design::Units;
    use crate::study::LobeGains;

    #[test]
    fn the_safe_island_is_clear_and_the_edge_follows_the_full_gain() {
        let design = Design::default_preset();
        let spec = MapSpec::of_pads(&design, Units::Metric);
        let cancel = CancelToken::default();
        let mut solver = Solver::default();
        let ground = LobingGround::new(&design, &solver, &spec, 2.0, &cancel).unwrap();
        let side = ground.columns.len();
        let cell_of = |axis: usize, angle_deg: f64| {
            let [from, to] = spec.axes[axis].1.ends;
            ((angle_deg - from) / (to - from) * side as f64) as usize
        };
        let at =
            |first_deg: f64, second_deg: f64| ground.columns[cell_of(0, first_deg)][cell_of(1, second_deg)];
        assert_eq!([at(85.5, 169.7), at(90.9, 158.0), at(115.0, 200.0)], [Some(false), Some(true), None]);

        let column = cell_of(0, 85.5);
        let mut trial = design.clone();
        trial.head.pads[0].angle_deg = spec.centre(0, column, side);
        for row in cell_of(1, 165.0)..cell_of(1, 177.0) {
            trial.head.pads[1].angle_deg = spec.centre(1, row, side);
            let log10 = LobeGains::solve(&trial, &mut solver, &cancel).unwrap().greatest().log10;
            assert_eq!(ground.columns[column][row], Some(log10 > 2.0), "row {row}: {log10}");
        }
    }
}
