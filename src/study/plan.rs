//! The spindle speeds that keep every mode clear of every watched multiple along the hole.
//!
//! The hole is cut into short cells, in each of which the range of every frequency is known. A
//! shortest path through cells and speeds then gives the plan.

use std::ops::Range;

use serde::{Deserialize, Serialize};

use super::CancelToken;
use super::stages::{Grid, Run};
use crate::design::number::{round_step, rounded};
use crate::design::{Design, MachineLimits};
use crate::model::demand::Demand;
use crate::model::tube::{Line, MODES, TubeModes, watched_lines};
use crate::model::{Missing, Solver};

/// The limits on cells and speeds. Both fall on round numbers, which an operator can set.
const MAX_CELLS: f64 = 1000.0;
const MAX_SPEEDS: f64 = 1500.0;
/// A stage is at least this long, and as long as the head is wide. An operator cannot follow shorter ones.
const MIN_STAGE_MM: f64 = 10.0;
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

/// The slowest and fastest speed that a plan may change to: within the design's limits, the material's range, and what
/// the machine gives.
///
/// If those do not overlap, the plan keeps to the design's own speed.
pub fn allowed_rpm(design: &Design) -> [f64; 2] {
    let rules = &design.spiralling;
    let own_rpm = design.process.speed_rpm;
    let [material_slowest, material_fastest] = design.customary_rpm();
    let slowest = material_slowest.max(own_rpm * (100.0 - rules.slower_percent) / 100.0);
    let mut fastest = material_fastest.min(own_rpm * (100.0 + rules.faster_percent) / 100.0);
    if design.machine.limits != MachineLimits::default() && design.check().is_ok() {
        fastest = fastest.min(Demand::new(design, &Solver::default().statics(design)).top_speed_rpm(design));
    }
    if slowest <= fastest { [slowest, fastest] } else { [own_rpm; 2] }
}

/// The design's speed changed by each of `shares` and rounded, as far as that is [allowed](allowed_rpm).
pub fn changed_speeds_rpm(design: &Design, shares: &[f64]) -> impl Iterator<Item = f64> {
    let [slowest_rpm, fastest_rpm] = allowed_rpm(design);
    let speeds_rpm = shares.iter().map(|share| rounded((1.0 + share) * design.process.speed_rpm, 3));
    speeds_rpm.filter(move |speed_rpm| (slowest_rpm..=fastest_rpm).contains(speed_rpm))
}

/// The length below which a plan has no stage.
pub fn min_stage_mm(design: &Design) -> f64 {
    design.head.diameter_mm.max(MIN_STAGE_MM).min(design.full_depth_mm())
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
            clearances.push(cell_clearances(&lines, samples_hz, &speeds));
        }

        let plan = Self::through(design, &edges_mm, &speeds, &clearances, cancel)?;
        // The design's own speed, which comes first, may lie outside the range. A plan of several does without it if it can.
        let [slowest_rpm, fastest_rpm] = allowed_rpm(design);
        if plan.stages.len() == 1 || (slowest_rpm..=fastest_rpm).contains(&speeds[0]) {
            return Ok(plan);
        }
        clearances.iter_mut().for_each(|cell| cell[0] = f64::MIN);
        let within_range = Self::through(design, &edges_mm, &speeds, &clearances, cancel)?;
        Ok(if within_range.shortfalls.is_empty() { within_range } else { plan })
    }

    /// `clearances` has each speed's clearance for each cell.
    fn through(
        design: &Design,
        edges_mm: &[f64],
        speeds: &[f64],
        clearances: &[Vec<f64>],
        cancel: &CancelToken,
    ) -> Result<Self, Missing> {
        let grid = Grid { edges_mm, speed_count: speeds.len(), min_stage_mm: min_stage_mm(design) };
        let departure = |speed: usize| (speeds[speed] - design.process.speed_rpm).abs();
        let runs_keeping = |required_percent: &[f64]| {
            let is_clear = |cell: usize, speed: usize| clearances[cell][speed] >= required_percent[cell];
            let nearest = grid.cheapest_runs(is_clear, |cost, speed, _| cost.max(departure(speed)))?;
            let greatest = nearest.iter().map(|run| departure(run.speed)).fold(0.0, f64::max);
            grid.cheapest_runs(
                |cell, speed| is_clear(cell, speed) && departure(speed) <= greatest,
                |cost, speed, length_mm| cost + departure(speed) * length_mm,
            )
        };

        // Single cells ask for the most. Blocks of a stage's length ask for what can always be kept.
        let single_cells: Vec<Range<usize>> = (0..clearances.len()).map(|cell| cell..cell + 1).collect();
        for blocks in [single_cells, grid.blocks()] {
            cancel.proceed().ok_or(Missing::Cancelled)?;
            let best_percent = best_clearances(clearances, &blocks);
            let (required_percent, shortfalls) =
                required_clearances(design.spiralling.clearance_percent, &best_percent, edges_mm);
            let Some(runs) = runs_keeping(&required_percent) else { continue };
            let stage = |Run { cells, speed }: Run| SpeedStage {
                from_mm: edges_mm[cells.start],
                to_mm: edges_mm[cells.end],
                speed_rpm: speeds[speed],
                clearance_percent: least_clearance(&clearances[cells], speed).max(0.0),
            };
            return Ok(Self { stages: runs.into_iter().map(stage).collect(), shortfalls });
        }
        Err(Missing::TubeUnsolved)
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
fn cell_clearances(lines: &[Line], samples_hz: &[[f64; MODES]], speeds: &[f64]) -> Vec<f64> {
    let mut least = vec![100.0_f64; speeds.len()];
    let slowest = speeds.iter().copied().fold(f64::MAX, f64::min);
    let fastest = speeds.iter().copied().fold(0.0, f64::max);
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

fn least_clearance(cells: &[Vec<f64>], speed: usize) -> f64 {
    cells.iter().map(|cell| cell[speed]).fold(100.0, f64::min)
}

/// For each cell, the most clearance that one speed keeps all through the cell's block.
fn best_clearances(clearances: &[Vec<f64>], blocks: &[Range<usize>]) -> Vec<f64> {
    let mut best_percent = Vec::with_capacity(clearances.len());
    for block in blocks {
        let cells = &clearances[block.clone()];
        let of_each_speed = (0..cells[0].len()).map(|speed| least_clearance(cells, speed));
        best_percent.resize(block.end, of_each_speed.fold(f64::MIN, f64::max));
    }
    best_percent
}

/// The clearance to require in each cell, and the stretches where that is less than `asked_percent`.
///
/// On a stretch where no speed gives what is asked, it is the most that every cell of the stretch can give.
fn required_clearances(
    asked_percent: f64,
    best_percent: &[f64],
    edges_mm: &[f64],
) -> (Vec<f64>, Vec<Shortfall>) {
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
