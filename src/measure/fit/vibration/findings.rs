//! What a vibration fit tells the user, besides its values.

use super::matching::Matches;
use super::stiffness::Stiffnesses;
use super::{VibrationOptions, VibrationSurvey};
use crate::design::number::{evenly_spaced, join_with_and, significant};
use crate::design::{Design, Discretisation};
use crate::measure::{DataError, root_mean_square};
use crate::model::Solver;
use crate::model::sensor::line_shifts_hz;
use crate::model::tube::{MODES, TubeModes};

/// The sensor is near a node if the mode moves it by less than this share of the mode's largest deflection (rms).
const MAX_NODE_DEFLECTION: f64 = 0.25;
const MAX_TONES_LISTED: usize = 6;

/// Why tracks that the best modes do not explain give no fit.
pub fn refusal(design: &Design, matches: &Matches) -> DataError {
    let oil = if design.oil.is_none() {
        ". The design has no oil: switch it on if the hole was drilled with oil"
    } else {
        ""
    };
    DataError(format!(
        "its tracks are not this tube's bending modes: at best {:.0} % of them lie on one. \
         Check the channel, the tube's size, the places of dampers and rests, what turns, the speed and feed, \
         and the starting depth{oil}",
        100.0 * matches.explained_share()
    ))
}

pub fn quality(matches: &Matches) -> String {
    let numbers: Vec<usize> = matches.seen_modes().into_iter().map(|mode| mode + 1).collect();
    let modes = match numbers[..] {
        [first, _, .., last] if last - first + 1 == numbers.len() => format!("{first} to {last}"),
        _ => join_with_and(numbers),
    };
    format!(
        "Modes {modes} explain {:.0} % of the tracks, to {:.2} % (rms).",
        100.0 * matches.explained_share(),
        100.0 * matches.explained_error()
    )
}

/// What the fit takes for granted about the design, and the user should check.
pub fn assumptions(design: &Design) -> Vec<String> {
    let mut findings = Vec::new();
    if design.oil.is_none() {
        findings.push(
            "The design is dry. If the hole had oil, switch it on: its mass is mistaken for soft supports."
                .to_owned(),
        );
    }
    if let [_, tool_hz] = line_shifts_hz(design)[..] {
        findings.push(format!(
            "The sensor is taken to turn with the tube, so it shows each mode {} Hz lower and higher.",
            significant(tool_hz, 3)
        ));
    }
    if !design.machine.rests.is_empty() {
        findings.push("The rests keep their stiffness.".to_owned());
    }
    if design.model.discretisation != Discretisation::Beam {
        findings.push("The fit uses the beam, not the chain of masses.".to_owned());
    }
    findings
}

/// Which of several dampers the data tells apart.
pub fn dampers(stiffnesses: &Stiffnesses, fixed_axes: &[bool]) -> Vec<String> {
    let numbers = |dampers: &[usize]| join_with_and(dampers.iter().map(|damper| damper + 1));
    let mut findings = Vec::new();
    let mut unfixed = Vec::new();
    for (group, is_fixed) in stiffnesses.groups.iter().zip(&fixed_axes[1..]) {
        if group.len() > 1 {
            findings.push(format!(
                "The data cannot tell dampers {} apart. They are fitted together, and keep their proportions.",
                numbers(group)
            ));
        } else if !is_fixed {
            unfixed.extend(group);
        }
    }
    if stiffnesses.groups.len() > 1 {
        match unfixed.len() {
            0 if findings.is_empty() => findings.push("The data tells the dampers apart.".to_owned()),
            0 => {}
            1 => {
                findings.push(format!("Other stiffnesses of damper {} would fit as well.", numbers(&unfixed)))
            }
            _ => findings.push(format!(
                "Dampers {} do not fit in their old proportions, but the data does not fix the new ones.",
                numbers(&unfixed)
            )),
        }
    }
    findings
}

/// The modes that the sensor cannot see, and the tones that are no modes.
pub fn left_out(
    fitted: &Design,
    survey: &VibrationSurvey<'_>,
    matches: &Matches,
    options: VibrationOptions,
) -> Result<Vec<String>, DataError> {
    let mut findings = Vec::new();
    let modes = Solver::default().checked_modes(fitted)?;
    let seen = matches.seen_modes();
    let is_hidden = |mode: &usize| {
        !seen.contains(mode) && is_near_node(fitted, &modes, *mode, options.sensor_mm, survey.span_mm)
    };
    let hidden = join_with_and((0..MODES).filter(is_hidden).map(|mode| mode + 1));
    if !hidden.is_empty() {
        let sensor = options.units.exact(options.sensor_mm, "mm");
        findings.push(format!("At {sensor} the sensor is near a node of mode {hidden}."));
    }
    let tones_hz = &survey.tracks.steady_hz;
    if !tones_hz.is_empty() {
        let tones = join_with_and(tones_hz.iter().take(MAX_TONES_LISTED).map(|hz| hz.round()));
        findings.push(format!("Steady tones, not taken for modes: {tones} Hz."));
    }
    Ok(findings)
}

/// Whether a mode hardly moves the sensor while the head drills through the depths `span_mm`.
fn is_near_node(design: &Design, modes: &TubeModes, mode: usize, sensor_mm: f64, span_mm: [f64; 2]) -> bool {
    // A shape is scaled by its largest value, so it is sampled along the whole tube as well as at the sensor.
    let mut positions_mm = vec![sensor_mm];
    positions_mm.extend(evenly_spaced([0.0, design.tube.length_mm], 60));
    let deflections = evenly_spaced(span_mm, 9)
        .into_iter()
        .filter_map(|depth_mm| Some(modes.shape(design, depth_mm, mode, &positions_mm).ok()?[0]));
    root_mean_square(deflections) < MAX_NODE_DEFLECTION
}
