//! Splits the rows of a file into its traces.

use std::f64::consts::TAU;
use std::ops::Range;

use nalgebra::Vector3;

use super::Readings;
use crate::measure::{mean, range};

/// Two points whose depths differ by this much may belong to two traces.
const MIN_LEVEL_STEP_MM: f64 = 0.5;
const MIN_LEVEL_POINTS: usize = 6;
/// Points that go round this often are several traces. Fewer turns are one trace that overlaps itself.
const MIN_TURNS: f64 = 1.7;

/// A trace's depth, if it is known, and its rows.
type Part = (Option<f64>, Range<usize>);

/// `depths_mm` is the column of z or of depths, if there is one.
pub fn split(readings: &Readings, depths_mm: Option<&[f64]>, warnings: &mut Vec<String>) -> Vec<Part> {
    let by_depth = depths_mm.and_then(levels);
    let angles_rad: Vec<f64> = match readings {
        Readings::Deviations(readings) => readings.iter().map(|[angle_rad, _]| *angle_rad).collect(),
        Readings::Points(points) if by_depth.is_none() && depths_mm.is_some() => {
            // The bore may lie along x or y. In a circle that lies aslant, no coordinate is level.
            let along = |axis: usize| levels(&points.iter().map(|point| point[axis]).collect::<Vec<f64>>());
            let several = along(0).or_else(|| along(1)).filter(|parts| parts.len() > 1);
            return several.unwrap_or_else(|| vec![(None, 0..points.len())]);
        }
        Readings::Points(points) => {
            let middle = points.iter().sum::<Vector3<f64>>() / points.len() as f64;
            points.iter().map(|point| (point.y - middle.y).atan2(point.x - middle.x)).collect()
        }
    };
    let parts = by_depth.unwrap_or_else(|| vec![(None, 0..angles_rad.len())]);
    let [(depth_mm, _)] = parts[..] else { return parts };
    let turns = turns(&angles_rad);
    if turns.len() > 1 {
        warnings
            .push(format!("the points go round {} times, and each turn is taken as a trace", turns.len()));
    }
    turns.into_iter().map(|rows| (depth_mm, rows)).collect()
}

/// The runs of rows over which a coordinate stays level, if all rows are in such runs.
fn levels(values_mm: &[f64]) -> Option<Vec<Part>> {
    let mut parts = Vec::new();
    let mut start = 0;
    for level in values_mm.chunk_by(|a, b| (a - b).abs() < MIN_LEVEL_STEP_MM) {
        let is_long_enough = level.len() >= MIN_LEVEL_POINTS || level.len() == values_mm.len();
        if !is_long_enough || range(level.iter().copied()) > MIN_LEVEL_STEP_MM {
            return None;
        }
        parts.push((mean(level.iter().copied()).map(f64::abs), start..start + level.len()));
        start += level.len();
    }
    Some(parts)
}

/// Equal runs of rows, one for each turn. Points in no order are one run.
fn turns(angles_rad: &[f64]) -> Vec<Range<usize>> {
    let steps =
        angles_rad.windows(2).map(|pair| pair[1] - pair[0]).map(|step| step - TAU * (step / TAU).round());
    let net_turns = steps.clone().sum::<f64>().abs() / TAU;
    let is_in_order = net_turns > 0.95 * steps.map(f64::abs).sum::<f64>() / TAU;
    let count = if is_in_order && net_turns >= MIN_TURNS { net_turns.round() as usize } else { 1 };
    let count = count.min(angles_rad.len() / MIN_LEVEL_POINTS).max(1);
    (0..count).map(|turn| turn * angles_rad.len() / count..(turn + 1) * angles_rad.len() / count).collect()
}

/// Takes out z if it climbs steadily while x and y go round. The best plane of a helix is tilted, and shows an oval.
pub fn flatten_helix(readings: &mut Readings) -> bool {
    let Readings::Points(points) = readings else { return false };
    let runs_one_way = |axis: usize| {
        let steps = || points.windows(2).map(|pair| pair[1][axis] - pair[0][axis]);
        steps().all(|step| step > 0.0) || steps().all(|step| step < 0.0)
    };
    let spread = |axis: usize| range(points.iter().map(|point| point[axis]));
    let is_helix = runs_one_way(2)
        && !runs_one_way(0)
        && !runs_one_way(1)
        && spread(0).min(spread(1)) > 0.9 * spread(0).max(spread(1));
    if is_helix {
        points.iter_mut().for_each(|point| point.z = 0.0);
    }
    is_helix
}
