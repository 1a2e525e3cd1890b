//! A roundness trace: its least-squares circle, its roundness and its lobes.

mod circle;
mod table;
#[cfg(test)]
mod tests;

use std::f64::consts::{PI, TAU};
use std::path::Path;

use nalgebra::{DMatrix, DVector, Vector3};
use serde::{Deserialize, Serialize};

use self::circle::Circle;
use self::table::Readings;
use super::read::{Grid, ReadOptions, read_grids};
use super::{DataError, range};
use crate::study::Wave;

/// A roundness tester writes up to 72,000 points a turn.
const MAX_LINES: usize = 100_000;
/// Amplitudes are given up to this number of lobes, if the points are dense enough.
const MAX_LOBE_COUNT: usize = 25;
/// A trace is an arc if it has a gap of this angle, and its points are otherwise this many times closer.
const ARC_GAP_DEG: f64 = 30.0;
const ARC_GAP_RATIO: f64 = 3.0;
/// A trace has a spike if its roundness is this many times what nine points in ten span.
const SPIKE_RATIO: f64 = 4.0;
const SAME_ANGLE_RAD: f64 = 1e-5;
/// A longer profile is thinned to this many points for its chart. All points count for the figures.
const MAX_PROFILE_POINTS: usize = 1440;
/// Points that stray from their circle by more than this share of its radius are not those of a bore.
const MAX_FORM_SHARE: f64 = 0.25;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct RoundnessTrace {
    /// The file's name, or what stands for it.
    pub name: String,
    /// It is known at first only if the file has a third coordinate or a column of depths.
    pub depth_mm: Option<f64>,
    /// Readings of a probe give neither the diameter nor the centre.
    pub diameter_mm: Option<f64>,
    pub centre_mm: Option<[f64; 3]>,
    /// From the highest peak to the lowest valley, about the least-squares circle.
    pub roundness_um: f64,
    /// Whether the points cover only a part of the circle. An arc has no lobes.
    pub is_arc: bool,
    /// From 2 lobes up.
    pub lobes: Vec<Wave>,
    /// Pairs of an angle in degrees and a distance outside the circle in µm, in order of angle.
    pub profile: Vec<[f64; 2]>,
}

/// What one file holds: a trace for each depth.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct TraceFile {
    pub traces: Vec<RoundnessTrace>,
    /// What was assumed or left out in reading.
    pub warnings: Vec<String>,
}

impl TraceFile {
    /// Reads delimited text or a workbook.
    pub fn read(path: &Path, options: &ReadOptions) -> Result<Self, DataError> {
        let name = path.file_name().unwrap_or_default().to_string_lossy();
        Self::from_grids(&read_grids(path, options, MAX_LINES)?, options, &name)
    }

    fn from_grids(grids: &[Grid], options: &ReadOptions, name: &str) -> Result<Self, DataError> {
        let mut warnings = Vec::new();
        let mut traces = Vec::new();
        for (depth_mm, readings) in table::read(grids, options, &mut warnings)? {
            traces.push(RoundnessTrace { depth_mm, ..RoundnessTrace::new(name, &readings)? });
        }
        if traces.iter().any(|trace| trace.is_arc) {
            warnings.push("the points cover only an arc, which gives a circle but no lobes".to_owned());
        }
        if traces.iter().any(RoundnessTrace::has_spike) {
            warnings.push(
                "a few points lie far from all the others; check them for dirt, a groove or a missed reading"
                    .to_owned(),
            );
        }
        Ok(Self { traces, warnings })
    }
}

impl RoundnessTrace {
    /// The trace of a probe. Each reading is an angle in rad, and a distance in mm from any zero.
    pub fn of_deviations(name: &str, readings: Vec<[f64; 2]>) -> Result<Self, DataError> {
        Self::new(name, &Readings::Deviations(readings))
    }

    fn new(name: &str, readings: &Readings) -> Result<Self, DataError> {
        const NO_CIRCLE: &str = "its points lie on no circle; check which columns it has, and their units";
        let (circle, mut deviations) = match readings {
            Readings::Points(points_mm) => {
                let mut circle = Circle::fit(points_mm).ok_or(NO_CIRCLE)?;
                let deviations = std::mem::take(&mut circle.deviations);
                if deviations.iter().any(|[_, off_mm]| off_mm.abs() > MAX_FORM_SHARE * circle.radius_mm) {
                    return Err(NO_CIRCLE.into());
                }
                (Some(circle), deviations)
            }
            Readings::Deviations(readings) => (None, centred(readings).ok_or(NO_CIRCLE)?),
        };
        for [angle_rad, off] in &mut deviations {
            *angle_rad = angle_rad.rem_euclid(TAU);
            *off *= 1e3;
        }
        deviations.sort_by(|a, b| a[0].total_cmp(&b[0]));

        let (gap_rad, gap_end) = widest_gap(&deviations);
        let mean_step_rad = (TAU - gap_rad) / (deviations.len() - 1) as f64;
        let is_arc =
            gap_rad >= PI || (gap_rad > ARC_GAP_DEG.to_radians() && gap_rad > ARC_GAP_RATIO * mean_step_rad);
        let max_count = MAX_LOBE_COUNT.min(resolved_count(&deviations, gap_rad));
        let lobes = if is_arc { Vec::new() } else { lobes(&deviations, max_count).unwrap_or_default() };

        let roundness_um = range(deviations.iter().map(|[_, off_um]| *off_um));
        // An arc is drawn from the end of its gap, so that no line runs across that.
        if is_arc {
            deviations[..gap_end].iter_mut().for_each(|[angle_rad, _]| *angle_rad += TAU);
            deviations.rotate_left(gap_end);
        }
        let thinned = deviations.iter().step_by(deviations.len().div_ceil(MAX_PROFILE_POINTS));
        Ok(Self {
            name: name.to_owned(),
            depth_mm: None,
            diameter_mm: circle.as_ref().map(|circle| 2.0 * circle.radius_mm),
            centre_mm: circle.map(|circle| circle.centre_mm.into()),
            roundness_um,
            is_arc,
            lobes,
            profile: thinned.map(|[angle_rad, off_um]| [angle_rad.to_degrees(), *off_um]).collect(),
        })
    }

    /// Whether nine points in ten span only a small part of the roundness.
    fn has_spike(&self) -> bool {
        let mut heights_um: Vec<f64> = self.profile.iter().map(|[_, off_um]| *off_um).collect();
        heights_um.sort_by(f64::total_cmp);
        let tail = heights_um.len() / 20;
        let usual_um = heights_um[heights_um.len() - 1 - tail] - heights_um[tail];
        self.roundness_um > SPIKE_RATIO * usual_um.max(0.1)
    }

    pub fn deepest_lobes(&self) -> Option<Wave> {
        self.lobes.iter().copied().max_by(|a, b| a.amplitude_um.total_cmp(&b.amplitude_um))
    }
}

/// The readings less their mean and their eccentricity. That is the least-squares circle, as long as the eccentricity
/// is small beside the radius, which a probe's readings do not give.
fn centred(readings: &[[f64; 2]]) -> Option<Vec<[f64; 2]>> {
    // A trace that ends on its first point must not count that twice.
    let readings = match readings {
        [first, .., last] if ((last[0] - first[0]).abs() - TAU).abs() < SAME_ANGLE_RAD => {
            &readings[..readings.len() - 1]
        }
        _ => readings,
    };
    let terms = |angle_rad: f64| Vector3::new(1.0, angle_rad.cos(), angle_rad.sin());
    let circle = circle::solve(readings.iter().map(|[angle_rad, value]| (terms(*angle_rad), *value)))?;
    let centred: Vec<[f64; 2]> = readings
        .iter()
        .map(|&[angle_rad, value]| [angle_rad, value - circle.dot(&terms(angle_rad))])
        .collect();
    centred.iter().all(|[_, off]| off.is_finite()).then_some(centred)
}

/// The widest gap between points that are in order of angle, and the index of the point after it.
fn widest_gap(points: &[[f64; 2]]) -> (f64, usize) {
    let mut widest = (points[0][0] + TAU - points[points.len() - 1][0], 0);
    for (index, pair) in points.windows(2).enumerate() {
        if pair[1][0] - pair[0][0] > widest.0 {
            widest = (pair[1][0] - pair[0][0], index + 1);
        }
    }
    widest
}

/// The greatest number of lobes that the points can show: two points to a lobe, and no lobe wholly within a gap.
fn resolved_count(points: &[[f64; 2]], widest_gap_rad: f64) -> usize {
    // A trace may end on its first point, or go round more than once.
    let mut places: Vec<u32> =
        points.iter().map(|[angle_rad, _]| (angle_rad.to_degrees() * 10.0).round() as u32 % 3600).collect();
    places.sort_unstable();
    places.dedup();
    ((places.len() - 1) / 2).min((TAU / widest_gap_rad) as usize)
}

/// The harmonics from 2 to `max_count`, by least squares, which unlike a Fourier transform takes uneven angles.
fn lobes(points: &[[f64; 2]], max_count: usize) -> Option<Vec<Wave>> {
    let size = 2 * max_count + 1;
    let mut normal_matrix = DMatrix::zeros(size, size);
    let mut right_side = DVector::zeros(size);
    let mut terms = DVector::from_element(size, 1.0);
    for &[angle_rad, off_um] in points {
        for count in 1..=max_count {
            (terms[2 * count], terms[2 * count - 1]) = (count as f64 * angle_rad).sin_cos();
        }
        normal_matrix.syger(1.0, &terms, &terms, 1.0);
        right_side.axpy(off_um, &terms, 1.0);
    }
    let parts = normal_matrix.cholesky()?.solve(&right_side);
    let wave = |count: usize| {
        let [cosine, sine]: [f64; 2] = [parts[2 * count - 1], parts[2 * count]];
        Wave { count: count as u32, amplitude_um: cosine.hypot(sine), phase_rad: (-sine).atan2(cosine) }
    };
    Some((2..=max_count).map(wave).collect())
}
