//! The pad angles at which a head is sound: it can be made, its pads hold it, and its hole stays round.

use rayon::prelude::*;
use serde::{Deserialize, Serialize};

use super::CancelToken;
use super::gain::LobeScreen;
use crate::design::{Design, Parameter, SliderRange};
use crate::model::Solver;
use crate::model::pads::SMALL_MARGIN_DEG;

/// The side of the first grid, in cells. An island that is narrower than one of them can be missed.
const COARSE_SIDE: usize = 50;
/// How often the cells along an edge are halved.
const REFINEMENTS: usize = 2;

/// The sound part of a map of two pad angles.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct SoundGround {
    /// Whether each cell is sound. Columns run from the bottom up.
    pub columns: Vec<Vec<bool>>,
}

impl SoundGround {
    /// Screens a coarse grid, and then halves the cells that lie along an edge.
    ///
    /// The tube has the thrust of `design`. `None` if cancelled, or if `design` cannot be built.
    pub fn new(
        design: &Design,
        solver: &Solver,
        axes: [(Parameter, SliderRange); 2],
        cancel: &CancelToken,
    ) -> Option<Self> {
        let mut solver = solver.clone();
        let modes = solver.checked_modes(design).ok()?;
        let screen = LobeScreen::new(design, &modes);
        let is_sound = |trial: &Design, solver: &mut Solver| {
            let head = &trial.head;
            head.pads.iter().all(|pad| head.seat_conflict(pad).is_none())
                && support_margin_deg(trial, solver).is_some_and(|margin_deg| margin_deg >= SMALL_MARGIN_DEG)
                && screen.stays_round(trial)
        };

        let [(across, across_range), (up, up_range)] = axes;
        let mut columns: Vec<Vec<bool>> = Vec::new();
        for refinement in 0..=REFINEMENTS {
            let side = COARSE_SIDE << refinement;
            let solve_column = |(trial, solver): &mut (Design, Solver), column: usize| {
                across.set(trial, across_range.cell_centre(column, side));
                let mut cells = Vec::with_capacity(side);
                for row in 0..side {
                    cancel.proceed()?;
                    up.set(trial, up_range.cell_centre(row, side));
                    cells.push(
                        surrounding_value(&columns, [column, row]).unwrap_or_else(|| is_sound(trial, solver)),
                    );
                }
                Some(cells)
            };
            let solved = (0..side).into_par_iter().map_with((design.clone(), solver.clone()), solve_column);
            columns = solved.collect::<Option<_>>()?;
        }
        Some(Self { columns })
    }
}

/// The value of the four coarse cells around a cell of half their size, if there are such cells and they all agree.
fn surrounding_value(coarse: &[Vec<bool>], cell: [usize; 2]) -> Option<bool> {
    let last = coarse.len().checked_sub(1)?;
    let [columns, rows] = cell.map(|index| [index.saturating_sub(1) / 2, index.div_ceil(2).min(last)]);
    let value = coarse[columns[0]][rows[0]];
    columns.iter().all(|column| rows.iter().all(|row| coarse[*column][*row] == value)).then_some(value)
}

/// `None` if the design cannot be built, or its pads do not hold the head.
fn support_margin_deg(design: &Design, solver: &mut Solver) -> Option<f64> {
    design.check().ok()?;
    let statics = solver.statics(design);
    statics.pads.as_ref()?;
    Some(statics.support?.margin_deg)
}

/// The arcs, in whole degrees, in which one pad has a seat, holds the head and keeps the hole round.
///
/// The other pads stay where they are. `None` if cancelled.
pub fn round_arcs_deg(design: &Design, pad: usize, cancel: &CancelToken) -> Option<Vec<[f64; 2]>> {
    let mut solver = Solver::default();
    let Ok(modes) = solver.checked_modes(design) else { return Some(Vec::new()) };
    let screen = LobeScreen::new(design, &modes);
    let corner_deg = design.head.corner_angle_deg();
    let [first_deg, last_deg] =
        design.head.seated_lags_deg(design.head.pads.get(pad)?).map(|lag| corner_deg + lag);

    let mut trial = design.clone();
    let mut round_deg = Vec::new();
    // It stays on one thread, since the others are busy with the results that follow the same drag.
    for angle_deg in first_deg.ceil() as i32..=last_deg.floor() as i32 {
        cancel.proceed()?;
        trial.head.pads[pad].angle_deg = f64::from(angle_deg.rem_euclid(360));
        if support_margin_deg(&trial, &mut solver).is_some() && screen.stays_round(&trial) {
            round_deg.push(angle_deg);
        }
    }
    let runs = round_deg.chunk_by(|a, b| a + 1 == *b);
    Some(runs.map(|run| [run[0], run[run.len() - 1]].map(f64::from)).collect())
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::study::{LobeGains, NOTE_GAIN_LOG10};

    fn is_round(design: &Design, angles_deg: [f64; 2]) -> bool {
        let mut trial = design.clone();
        [trial.head.pads[0].angle_deg, trial.head.pads[1].angle_deg] = angles_deg;
        let gains = LobeGains::solve(&trial, &mut Solver::default(), &CancelToken::default()).unwrap();
        gains.greatest().log10 < NOTE_GAIN_LOG10
    }

    #[test]
    fn the_ground_ends_where_the_full_gain_or_the_margin_says() {
        let design = Design::default_preset();
        let ranges = [SliderRange::linear(62.0, 112.0), SliderRange::linear(158.0, 208.0)];
        let axes = [0, 1].map(|pad| (Parameter::pad_angle(pad), ranges[pad]));
        let ground = SoundGround::new(&design, &Solver::default(), axes, &CancelToken::default()).unwrap();
        let side = ground.columns.len();
        let angles_deg = |column: usize, row: usize| {
            [ranges[0].cell_centre(column, side), ranges[1].cell_centre(row, side)]
        };

        let column = side / 2;
        let first = ground.columns[column].iter().position(|is_sound| *is_sound).unwrap();
        let last = ground.columns[column].iter().rposition(|is_sound| *is_sound).unwrap();
        let verdicts =
            [first - 2, first + 1, last - 1, last + 2].map(|row| is_round(&design, angles_deg(column, row)));
        assert_eq!(verdicts, [false, true, true, false]);

        let last_column = ground.columns.iter().rposition(|cells| cells.contains(&true)).unwrap();
        let safe_deg = 87.0 + support_margin_deg(&design, &mut Solver::default()).unwrap() - SMALL_MARGIN_DEG;
        assert!((safe_deg - 0.25..=safe_deg).contains(&ranges[0].cell_centre(last_column, side)));
    }

    #[test]
    fn the_second_pad_keeps_the_hole_round_opposite_the_tooth() {
        let design = Design::preset("alloy-steel-38").unwrap();
        let arcs = round_arcs_deg(&design, 1, &CancelToken::default()).unwrap();
        let &[from, to] = arcs.iter().find(|[from, to]| (*from..=*to).contains(&180.0)).unwrap();
        let verdicts = [from - 1.0, from, to, to + 1.0].map(|angle_deg| is_round(&design, [87.0, angle_deg]));
        assert_eq!(verdicts, [false, true, true, false]);
    }
}
