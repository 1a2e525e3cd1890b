//! The pressure on a pad's face (Li 2022, section 3.3), solved on a half-space in place of finite elements.
//!
//! It ignores the wall's curvature, friction and the lead-in. It says where a pad wears, and has no effect on the
//! hole's size.

mod half_space;
mod map;
mod solver;
#[cfg(test)]
mod tests;

pub use self::map::{Grid, LoadedPatch, PressureMap};
pub use self::solver::Loading;
use serde::{Deserialize, Serialize};

use super::wall::HARDNESS_RATIO;
use super::{Missing, Statics, outward};
use crate::design::{Design, Pad};

/// The columns and rows of each stage. A stage starts from the one before it, and covers only the length that it loads.
const STAGES: [[usize; 2]; 3] = [[12, 32], [24, 80], [48, 160]];
/// A stage is repeated on a shorter grid if less than this share of its rows carries load.
const MIN_LOADED_SHARE: f64 = 0.5;
/// The factor by which a grid grows if the load reaches its end.
const GROWTH: f64 = 1.3;
const MAX_REPEATS: usize = 20;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Resolution {
    /// 12 × 32 cells, which is quick enough for every frame.
    Coarse,
    /// 48 × 160 cells.
    Fine,
}

/// The pressure on one pad at the design's depth.
pub fn pad_pressure(
    design: &Design,
    statics: &Statics,
    pad_index: usize,
    resolution: Resolution,
) -> Result<PressureMap, Missing> {
    let drilled = statics.drilled()?;
    let pad = design.head.pads.get(pad_index).ok_or(Missing::NoSuchPad)?;
    let contact = drilled.contacts[pad_index];
    let loading = Loading {
        load_n: statics.pad_loads()?.loads_n[pad_index],
        modulus_mpa: contact.modulus_mpa,
        cap_mpa: HARDNESS_RATIO * design.material.yield_mpa,
    };
    if loading.load_n <= 0.0 {
        return Err(Missing::NoLoad);
    }
    if loading.load_n >= loading.cap_mpa * pad.width_mm * pad.length_mm {
        return Err(Missing::WallCrushed);
    }

    // The hole's centre is off the head's axis, so the wall comes nearer to one side of the pad than to the other.
    let centre_mm = drilled.cut.centre_um * 1e-3;
    let slope = contact.angle_deg.to_radians().tan();
    let gap_mm = |[x_mm, y_mm]: [f64; 2]| {
        let angle_deg = pad.angle_deg + (x_mm / design.head.radius_mm()).to_degrees();
        centre_mm.dot(&outward(angle_deg)) + y_mm * slope
    };

    let mut map = solve_stage(pad, loading, gap_mm, STAGES[0], None)?;
    if resolution == Resolution::Fine {
        for &cells in &STAGES[1..] {
            map = solve_stage(pad, loading, gap_mm, cells, Some(&map))?;
        }
    }
    Ok(map)
}

/// The pressure between two bodies whose gap before loading is a function of x and y.
///
/// `earlier` is a similar pressure to start from.
pub fn press(
    grid: Grid,
    loading: Loading,
    gap_mm: impl Fn([f64; 2]) -> f64,
    earlier: Option<&PressureMap>,
) -> Result<PressureMap, Missing> {
    let gaps_mm: Vec<f64> = grid.centres_mm().map(gap_mm).collect();
    let guess_mpa: Vec<f64> = grid.centres_mm().map(|at| earlier.map_or(0.0, |map| map.at(at))).collect();
    let pressure_mpa = solver::solve(grid, &gaps_mm, loading, &guess_mpa)?;
    Ok(PressureMap { grid, pressure_mpa, cap_mpa: loading.cap_mpa })
}

/// Solves on a grid that is longer than the contact, but not by much.
///
/// The pad's gap to the wall opens from its front edge backward.
fn solve_stage(
    pad: &Pad,
    loading: Loading,
    gap_mm: impl Fn([f64; 2]) -> f64,
    [columns, rows]: [usize; 2],
    earlier: Option<&PressureMap>,
) -> Result<PressureMap, Missing> {
    let solve = |length_mm: f64, earlier: Option<&PressureMap>| {
        let grid = Grid { columns, rows, width_mm: pad.width_mm, length_mm: length_mm.min(pad.length_mm) };
        press(grid, loading, &gap_mm, earlier)
    };

    let mut map = solve(earlier.map_or(pad.length_mm, length_to_cover_mm), earlier)?;
    for _ in 0..MAX_REPEATS {
        let loaded_rows = map.loaded_rows();
        if loaded_rows == rows && map.grid.length_mm < pad.length_mm {
            map = solve(GROWTH * map.grid.length_mm, Some(&map))?;
        } else if (loaded_rows as f64) < MIN_LOADED_SHARE * rows as f64 {
            map = solve(length_to_cover_mm(&map), Some(&map))?;
        } else {
            return Ok(map);
        }
    }
    Err(Missing::PressureUnresolved)
}

/// The loaded length, with room for a finer grid to find it a little longer.
fn length_to_cover_mm(map: &PressureMap) -> f64 {
    let [_, row_mm] = map.grid.cell_size_mm();
    (1.04 * map.loaded_rows() as f64 + 1.0) * row_mm
}
