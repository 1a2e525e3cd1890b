//! How well a design's bending modes lie on the tracks.

use std::sync::Arc;

use super::VibrationSurvey;
use crate::design::Design;
use crate::measure::root_mean_square;
use crate::model::Solver;
use crate::model::sensor::line_shifts_hz;
use crate::model::tube::{MODES, TubeModes};

/// A track point scores by two bell curves of these relative widths around its nearest mode. The wide one guides
/// the search from afar, and the narrow one makes it precise. A stray track scores almost nothing in either.
const SCORE_WIDTHS: [f64; 2] = [0.04, 0.005];
/// A track point is explained by a mode if their frequencies differ by less than this share.
const MAX_EXPLAINED_ERROR: f64 = 0.015;
/// The modes are the recording's if they explain this share of the track points, and this many of them are seen.
const MIN_EXPLAINED_SHARE: f64 = 0.7;
const MIN_SEEN_MODES: usize = 2;

/// The bending mode that is nearest in frequency to a point of a track.
#[derive(Clone, Copy)]
pub struct ModeMatch {
    /// Counted from 0.
    mode: usize,
    /// The mode's frequency over the point's, minus 1.
    pub relative_error: f64,
}

impl ModeMatch {
    pub fn is_explained(&self) -> bool {
        self.relative_error.abs() < MAX_EXPLAINED_ERROR
    }
}

/// The nearest mode to each track point. A point above the highest mode, or where the tube buckles, has none.
pub struct Matches {
    pub points: Vec<Option<ModeMatch>>,
    column_count: usize,
}

/// The modes of a trial design. Where the finite elements are slow to set up, the transfer matrices stand in.
pub fn trial_modes(design: &Design, solver: &mut Solver) -> Option<Arc<TubeModes>> {
    if TubeModes::is_costly(design) {
        return Some(Arc::new(TubeModes::loaded(design, 0.0)));
    }
    solver.modes(design).ok()
}

impl Matches {
    /// Matches the points of every `stride`-th column.
    pub fn new(survey: &VibrationSurvey<'_>, design: &Design, stride: usize, solver: &mut Solver) -> Self {
        let depths_mm: Vec<f64> = survey.depths_mm().into_iter().step_by(stride).collect();
        let bending_hz = match trial_modes(design, solver) {
            Some(modes) => modes.bending_along(design, &depths_mm),
            None => Vec::new(),
        };
        let shifts_hz = line_shifts_hz(design);
        let mut points = Vec::new();
        for &(column, hz) in survey.tracks.moving.iter().flatten() {
            if column % stride == 0 {
                points.push(match bending_hz.get(column / stride) {
                    Some(Ok(bending_hz)) => nearest_mode(bending_hz, &shifts_hz, hz),
                    _ => None,
                });
            }
        }
        Self { points, column_count: depths_mm.len() }
    }

    /// A residual for each point, whose square is what the point's score lacks of a perfect match.
    pub fn residuals(&self) -> Vec<f64> {
        let residual = |found: &Option<ModeMatch>| {
            let error = found.map_or(1.0, |found| found.relative_error);
            let shortfall: f64 =
                SCORE_WIDTHS.iter().map(|width| error * error / (error * error + width * width)).sum();
            shortfall.sqrt().copysign(error)
        };
        self.points.iter().map(residual).collect()
    }

    /// The rms error of all points, where one that is not explained counts as just not explained.
    pub fn capped_error(&self) -> f64 {
        let errors = self.points.iter().map(|found| found.map_or(1.0, |found| found.relative_error.abs()));
        root_mean_square(errors.map(|error| error.min(MAX_EXPLAINED_ERROR)))
    }

    fn explained(&self) -> impl Iterator<Item = &ModeMatch> {
        self.points.iter().flatten().filter(|found| found.is_explained())
    }

    pub fn explained_share(&self) -> f64 {
        self.explained().count() as f64 / self.points.iter().flatten().count().max(1) as f64
    }

    /// The rms error of the points that are explained.
    pub fn explained_error(&self) -> f64 {
        root_mean_square(self.explained().map(|found| found.relative_error))
    }

    /// The modes, counted from 0, that explain at least one track point for every five columns.
    pub fn seen_modes(&self) -> Vec<usize> {
        let point_count = |mode: usize| self.explained().filter(|found| found.mode == mode).count();
        (0..MODES).filter(|mode| point_count(*mode) >= self.column_count / 5).collect()
    }

    /// Whether the tracks can be taken for this design's modes.
    pub fn are_convincing(&self) -> bool {
        self.explained_share() >= MIN_EXPLAINED_SHARE && self.seen_modes().len() >= MIN_SEEN_MODES
    }
}

fn nearest_mode(bending_hz: &[f64; MODES], shifts_hz: &[f64], hz: f64) -> Option<ModeMatch> {
    let is_in_range = hz < 1.05 * (bending_hz[MODES - 1] + shifts_hz.last()?);
    if !is_in_range {
        return None;
    }
    let mut nearest = ModeMatch { mode: 0, relative_error: f64::MAX };
    for (mode, mode_hz) in bending_hz.iter().enumerate() {
        for shift_hz in shifts_hz {
            let relative_error = (mode_hz + shift_hz).abs() / hz - 1.0;
            if relative_error.abs() < nearest.relative_error.abs() {
                nearest = ModeMatch { mode, relative_error };
            }
        }
    }
    Some(nearest)
}
