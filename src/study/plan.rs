//! The spindle speeds that keep every mode clear of every watched multiple along the hole.
//!
//! The hole is cut into short cells, in each of which the range of every frequency is known. A
//! shortest path through cells and speeds then gives the plan.

use serde::{Deserialize, Serialize};

use super::CancelToken;
use crate::design::Design;
use crate::design::number::{round_step, rounded};
use crate::model::Missing;
use crate::model::tube::{Line, MODES, TubeModes, watched_lines};

/// The limits on cells and speeds. Both fall on round numbers, which an operator can set.
const MAX_CELLS: f64 = 1000.0;
const MAX_SPEEDS: f64 = 1500.0;
/// Each frequency is widened by this share, for the error of the beam's elements in low modes.
const MESH_ERROR: f64 = 1e-4;

/// A stretch of the hole that is drilled at one speed.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct SpeedStage {
    /// The depth at which the stage starts.
    pub from_mm: f64,
    /// The depth at which it ends.
    pub to_mm: f64,
    /// The spindle speed.
    pub speed_rpm: f64,
    /// The smallest gap between a bending frequency and a watched multiple on this stage.
    pub clearance_percent: f64,
}

/// A stretch of the hole where no allowed speed keeps the clearance that the design asks for.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Shortfall {
    /// The depth at which the stretch starts.
    pub from_mm: f64,
    /// The depth at which it ends.
    pub to_mm: f64,
    /// The largest clearance that can be kept all through the stretch.
    pub clearance_percent: f64,
}

/// Spindle speeds along the hole that keep the bending frequencies clear of the watched multiples.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct SpeedPlan {
    /// From the mouth of the hole to its bottom, without gaps.
    pub stages: Vec<SpeedStage>,
    /// Where the clearance cannot be kept. There the stages keep as much of it as any speed can.
    pub shortfalls: Vec<Shortfall>,
}

/// The speeds, in rpm, at which a line of that `order` comes within the clearance of a frequency.
pub fn threatened_rpm(design: &Design, frequency_hz: f64, order: f64) -> [f64; 2] {
    let centre_rpm = 60.0 * frequency_hz / order;
    let ratio = 1.0 - design.spiralling.clearance_percent / 100.0;
    [centre_rpm * ratio, centre_rpm / ratio]
}

/// The slowest and fastest speed that a plan may use.
pub fn allowed_rpm(design: &Design) -> [f64; 2] {
    let rules = &design.spiralling;
    [-rules.slower_percent, rules.faster_percent]
        .map(|percent| design.process.speed_rpm * (100.0 + percent) / 100.0)
}

impl SpeedPlan {
    /// The plan with the fewest changes of speed. A tube that buckles anywhere in the hole has none.
    ///
    /// Among equals, it keeps the largest departure from the design's speed smallest, and then the mean departure.
    pub(crate) fn new(design: &Design, modes: &TubeModes, cancel: &CancelToken) -> Result<Self, Missing> {
        let edges_mm = cell_edges_mm(design);
        let speeds = speeds_rpm(design);
        let lines = watched_lines(design);
        let mut clearances = Vec::with_capacity(edges_mm.len());
        for samples_hz in cell_frequencies(design, modes, &edges_mm)?.windows(3).step_by(2) {
            cancel.proceed().ok_or(Missing::Cancelled)?;
            clearances.push(cell_clearances(design, &lines, samples_hz, &speeds));
        }
        let (required_percent, shortfalls) =
            required_clearances(design.spiralling.clearance_percent, &clearances, &edges_mm);

        let departure = |speed: usize| (speeds[speed] - design.process.speed_rpm).abs();
        let is_clear = |cell: usize, speed: usize| clearances[cell][speed] >= required_percent[cell];
        let size = [clearances.len(), speeds.len()];
        let nearest = cheapest_path(size, |cost, cell, speed| {
            is_clear(cell, speed).then(|| cost.max(departure(speed)))
        });
        let greatest = nearest.iter().map(|speed| departure(*speed)).fold(0.0, f64::max);
        cancel.proceed().ok_or(Missing::Cancelled)?;
        let path = cheapest_path(size, |cost, cell, speed| {
            let length_mm = edges_mm[cell + 1] - edges_mm[cell];
            (is_clear(cell, speed) && departure(speed) <= greatest)
                .then(|| cost + departure(speed) * length_mm)
        });

        let cells: Vec<usize> = (0..path.len()).collect();
        let stage = |run: &[usize]| SpeedStage {
            from_mm: edges_mm[run[0]],
            to_mm: edges_mm[run[0] + run.len()],
            speed_rpm: speeds[path[run[0]]],
            clearance_percent: run
                .iter()
                .map(|cell| clearances[*cell][path[*cell]])
                .fold(100.0, f64::min)
                .max(0.0),
        };
        Ok(Self { stages: cells.chunk_by(|a, b| path[*a] == path[*b]).map(stage).collect(), shortfalls })
    }
}

/// The two ends, and the whole multiples of `step` between them.
fn round_values([from, to]: [f64; 2], step: f64) -> Vec<f64> {
    let mut values = vec![from];
    for multiple in (from / step).floor() as i64..=(to / step).ceil() as i64 {
        let value = rounded(multiple as f64 * step, 12);
        if value > from && value < to {
            values.push(value);
        }
    }
    values.push(to);
    values
}

fn cell_edges_mm(design: &Design) -> Vec<f64> {
    round_values([0.0, design.full_depth_mm()], round_step(design.full_depth_mm() / MAX_CELLS))
}

/// The design's own speed, and round ones through the allowed range.
fn speeds_rpm(design: &Design) -> Vec<f64> {
    let [slowest, fastest] = allowed_rpm(design);
    let design_rpm = design.process.speed_rpm;
    let step = round_step(((fastest - slowest) / MAX_SPEEDS).max((design_rpm / 500.0).min(1.0)));
    let mut speeds = round_values([slowest, fastest], step);
    speeds.retain(|speed| (speed / step - (speed / step).round()).abs() < 1e-9);
    speeds.insert(0, design_rpm);
    speeds
}

/// The bending frequencies at every edge of a cell, and halfway between.
fn cell_frequencies(
    design: &Design,
    modes: &TubeModes,
    edges_mm: &[f64],
) -> Result<Vec<[f64; MODES]>, Missing> {
    let mut depths_mm = vec![0.0];
    for cell in edges_mm.windows(2) {
        depths_mm.extend([(cell[0] + cell[1]) / 2.0, cell[1]]);
    }
    modes.bending_along(design, &depths_mm).into_iter().collect()
}

/// For each speed, the least gap in per cent between a mode and a line anywhere in one cell.
/// It is negative where they cross. `samples_hz` are the frequencies at the cell's start, middle and end.
fn cell_clearances(design: &Design, lines: &[Line], samples_hz: &[[f64; MODES]], speeds: &[f64]) -> Vec<f64> {
    let mut least = vec![100.0_f64; speeds.len()];
    let [slowest, fastest] = allowed_rpm(design);
    for line in lines {
        let ranges_rpm: [[f64; 2]; MODES] = std::array::from_fn(|mode| {
            let [a, b, c] = [0, 1, 2].map(|sample| samples_hz[sample][mode]);
            // Between the samples a curve strays by less than its bend, even at a sharp veer.
            let error_hz = (a - 2.0 * b + c).abs() / 2.0 + MESH_ERROR * b;
            [a.min(b).min(c) - error_hz, a.max(b).max(c) + error_hz].map(|hz| 60.0 * hz / line.order)
        });
        // Of the modes outside the allowed speeds, only the nearest on each side can matter.
        let first = ranges_rpm.iter().rposition(|range| range[1] < slowest).unwrap_or(0);
        let last = ranges_rpm.iter().position(|range| range[0] > fastest).unwrap_or(MODES - 1).max(first);
        for [low, high] in &ranges_rpm[first..=last] {
            for (least, speed) in least.iter_mut().zip(speeds) {
                *least = least.min(100.0 * (1.0 - (speed / low.max(f64::MIN_POSITIVE)).min(high / speed)));
            }
        }
    }
    least
}

/// The clearance to require in each cell, and the stretches where that is less than `asked_percent`.
///
/// On a stretch where no speed gives what is asked, it is the most that every cell of the stretch can give.
fn required_clearances(
    asked_percent: f64,
    clearances: &[Vec<f64>],
    edges_mm: &[f64],
) -> (Vec<f64>, Vec<Shortfall>) {
    let best_percent: Vec<f64> =
        clearances.iter().map(|cell| cell.iter().copied().fold(f64::MIN, f64::max)).collect();
    let mut required_percent = Vec::new();
    let mut shortfalls = Vec::new();
    for stretch in best_percent.chunk_by(|a, b| (*a < asked_percent) == (*b < asked_percent)) {
        let first_cell = required_percent.len();
        let possible_percent = stretch.iter().copied().fold(asked_percent, f64::min);
        required_percent.resize(first_cell + stretch.len(), possible_percent);
        if possible_percent < asked_percent {
            shortfalls.push(Shortfall {
                from_mm: edges_mm[first_cell],
                to_mm: edges_mm[required_percent.len()],
                clearance_percent: possible_percent.max(0.0),
            });
        }
    }
    (required_percent, shortfalls)
}

/// How good a path through the cells is. Changes of speed are compared first.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
struct Score {
    changes: usize,
    cost: f64,
}

/// The index of a speed for each cell, with the fewest changes and then the least cost, by dynamic programming.
///
/// `extend` gives a path's cost after one more cell at a speed, or `None` if that speed is barred there.
/// Every cell must have a speed that is not barred.
fn cheapest_path(
    [cells, speeds]: [usize; 2],
    extend: impl Fn(f64, usize, usize) -> Option<f64>,
) -> Vec<usize> {
    const BARRED: Score = Score { changes: usize::MAX / 2, cost: 0.0 };
    let cheapest = |scores: &[Score]| {
        (1..speeds).fold(0, |best, speed| if scores[speed] < scores[best] { speed } else { best })
    };

    // The best path so far that ends at each speed, and for each cell the speed that it had in the cell before.
    let mut scores = vec![Score { changes: 0, cost: 0.0 }; speeds];
    let mut came_from: Vec<Vec<u16>> = Vec::with_capacity(cells);
    for cell in 0..cells {
        let leader = cheapest(&scores);
        let after_change = Score { changes: scores[leader].changes + 1, cost: scores[leader].cost };
        let mut origins = Vec::with_capacity(speeds);
        for (speed, score) in scores.iter_mut().enumerate() {
            if after_change < *score {
                *score = after_change;
                origins.push(leader as u16);
            } else {
                origins.push(speed as u16);
            }
            *score = extend(score.cost, cell, speed).map_or(BARRED, |cost| Score { cost, ..*score });
        }
        came_from.push(origins);
    }

    let mut path = vec![0; cells];
    let mut speed = cheapest(&scores);
    for cell in (0..cells).rev() {
        path[cell] = speed;
        speed = usize::from(came_from[cell][speed]);
    }
    path
}
