//! Fits the stiffness of seal and dampers, and the tube's damping, to its vibration along a hole.

mod damping;
mod findings;
mod matching;
mod peak;
mod stiffness;
mod survey;
mod szepannek;
#[cfg(test)]
mod tests;
mod widths;

use serde::{Deserialize, Serialize};

use self::damping::Damping;
use self::matching::Matches;
use self::stiffness::{SEAL_AXIS, Stiffnesses, TrackSearch, step_for_factor};
pub use self::survey::VibrationSurvey;
use self::szepannek::{SEARCH_FACTOR, SzepannekCriterion};
use self::widths::mode_decays;
use super::{Fit, FittedParameter, Score};
use crate::design::{Design, Discretisation, Parameter, Units};
use crate::measure::DataError;
use crate::study::CancelToken;

/// What the stiffnesses are chosen by.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub enum Criterion {
    /// Bring the modes closest to the frequency tracks. Loud tones have no effect.
    #[default]
    Tracks,
    /// Maximise the spectrogram weighted by the tube's response (Szepannek 2006, Eq. 16).
    Szepannek,
}

#[derive(Clone, Copy, Debug)]
pub struct VibrationOptions {
    /// The sensor's distance from the spindle.
    pub sensor_mm: f64,
    pub criterion: Criterion,
    /// The units of the findings.
    pub units: Units,
}

/// Fits a design to a survey, which comes from the data named `source`. Returns `None` if it is cancelled.
///
/// The tracks come first under either criterion: they show whether the recording is of this tube at all, which
/// dampers can be told apart, and where the peaks are whose widths give the damping. The fit's score is Eq. 16.
pub fn fit_vibration(
    design: &Design,
    survey: &VibrationSurvey<'_>,
    options: VibrationOptions,
    source: &str,
    cancel: &CancelToken,
) -> Option<Result<Fit, DataError>> {
    let track_points: usize = survey.tracks.moving.iter().map(Vec::len).sum();
    if track_points < survey.columns.len() / 2 {
        return Some(Err("it shows no frequency tracks, only noise or steady tones; check the channel, and that the sensor is on the tube".into()));
    }
    let beam = as_beam(design);
    let search = TrackSearch { design: &beam, survey, cancel };
    let on_tracks = search.run()?;
    let matches = search.matches(&on_tracks);
    if !matches.are_convincing() {
        return Some(Err(findings::refusal(design, &matches)));
    }
    let damping = if beam.film_oil().is_some() {
        Damping::HiddenByFilm
    } else {
        Damping::new(&mode_decays(&on_tracks.applied_to(&beam), survey, &matches.seen_modes(), cancel))
    };
    cancel.proceed()?;
    let szepannek = match SzepannekCriterion::new(&beam, survey, options.sensor_mm) {
        Ok(szepannek) => szepannek,
        Err(reason) => return Some(Err(reason.into())),
    };

    let fixed_axes = search.fixed_axes(&on_tracks);
    let mut outcome = Outcome { stiffnesses: on_tracks, fixed_axes, matches, damping };
    if options.criterion == Criterion::Szepannek {
        let damped = outcome.damping.applied_to(&beam);
        if szepannek.value(&outcome.stiffnesses.applied_to(&damped)).is_none() {
            return Some(Err(
                "Eq. 16 has no value for it: the sensor is at an end of the tube, or the tube buckles".into(),
            ));
        }
        let best = szepannek.maximise(&damped, &outcome.stiffnesses, cancel)?;
        outcome.move_to(best, &search);
        if !outcome.matches.are_convincing() {
            return Some(Err("Eq. 16 is highest where the modes leave the tracks, as it can be beside a loud tone; check the sensor's place, or fit by the tracks".into()));
        }
    }
    Some(outcome.to_fit(design, survey, &szepannek, options, source))
}

/// The design with the beam as its tube model. The chain of masses only approximates that.
pub(in crate::measure) fn as_beam(design: &Design) -> Design {
    let mut beam = design.clone();
    beam.model.discretisation = Discretisation::Beam;
    beam
}

/// What the searches have found.
struct Outcome {
    stiffnesses: Stiffnesses,
    /// Whether the data fixes each coordinate of the stiffnesses.
    fixed_axes: Vec<bool>,
    matches: Matches,
    damping: Damping,
}

impl Outcome {
    /// Takes the maximum of Eq. 16. A stiffness that has run to the end of that search is not fixed by it.
    fn move_to(&mut self, best: Stiffnesses, search: &TrackSearch<'_>) {
        for (axis, is_fixed) in self.fixed_axes.iter_mut().enumerate() {
            let moved = (best.point[axis] - self.stiffnesses.point[axis]).abs();
            *is_fixed &= moved < 0.95 * step_for_factor(SEARCH_FACTOR);
        }
        self.matches = search.matches(&best);
        self.stiffnesses = best;
    }

    fn to_fit(
        &self,
        design: &Design,
        survey: &VibrationSurvey<'_>,
        szepannek: &SzepannekCriterion,
        options: VibrationOptions,
        source: &str,
    ) -> Result<Fit, DataError> {
        let fitted = self.damping.applied_to(&self.stiffnesses.applied_to(design));
        let mut fit = Fit::new(design, fitted, &self.fitted_parameters(), source, Vec::new())?;
        let beam = as_beam(&fit.design);
        let score = Score {
            name: "Szepannek's Eq. 16",
            before: szepannek.value(&as_beam(design)),
            after: szepannek.value(&beam),
        };

        fit.findings.push(findings::quality(&self.matches));
        fit.findings.extend(findings::assumptions(design));
        fit.findings.extend(findings::dampers(&self.stiffnesses, &self.fixed_axes));
        fit.findings.push(self.damping.finding());
        if score.after.is_some_and(|after| score.before.is_some_and(|before| after < 0.99 * before)) {
            fit.findings.push(
                "Eq. 16 is lower after the fit. It favours loud tones and too little damping.".to_owned(),
            );
        }
        fit.findings.extend(findings::left_out(&beam, survey, &self.matches, options)?);
        fit.score = Some(score);
        Ok(fit)
    }

    fn fitted_parameters(&self) -> Vec<FittedParameter> {
        let mut parameters = Vec::new();
        for (group, is_fixed) in self.stiffnesses.groups.iter().zip(&self.fixed_axes[1..]) {
            for damper in group {
                let parameter = Parameter::named("machine.dampers.#.stiffness_n_per_m", *damper);
                // The dampers of a group are only scaled together, so the data fixes none of them alone.
                parameters.push(FittedParameter { parameter, is_fixed: *is_fixed && group.len() == 1 });
            }
        }
        parameters.sort_by_key(|damper| damper.parameter.index);
        let seal = Parameter::named("machine.seal.stiffness_n_per_m", 0);
        parameters.insert(0, FittedParameter { parameter: seal, is_fixed: self.fixed_axes[SEAL_AXIS] });
        for (parameter, _) in self.damping.fixed_values() {
            parameters.push(FittedParameter { parameter, is_fixed: true });
        }
        parameters
    }
}
