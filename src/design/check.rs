//! The checks that a design can be built: the lengths of its lists, the ranges of its numbers, and its geometry.

use super::number::brief;
use super::operation::MAX_CORE_SHARE;
use super::problem::MAX_PROBLEMS_SHOWN;
use super::{
    Design, Discretisation, InvalidDesign, List, MeasuredHole, Parameter, Problem, ProblemKind, Target,
    Units, angle_between_deg, excerpt, nearest,
};

const MAX_WATCHED_MULTIPLES: usize = 20;
const MAX_MULTIPLE: u32 = 99;
/// The upper limit on the depth, feed and diameter of a measured hole.
const MAX_HOLE_VALUE: f64 = 1e5;
const MAX_TOLERANCE: f64 = 1e20;
/// Slack for dimensions that meet exactly on paper and miss by rounding.
const SLACK: f64 = 1e-9;

impl Design {
    /// Checks every value's range, and that the parts fit together.
    ///
    /// # Errors
    /// Names each value that is wrong and says what to change.
    pub fn check(&self) -> Result<(), InvalidDesign> {
        self.check_in(Units::Metric)
    }

    /// As [`Self::check`], with the messages in `units`.
    pub(crate) fn check_in(&self, units: Units) -> Result<(), InvalidDesign> {
        self.check_in_stages(&[check_counts, check_ranges, check_geometry], units)
    }

    /// Checks counts and ranges only, because parts may not fit together while the user is still editing.
    pub(crate) fn check_for_editing(&self, units: Units) -> Result<(), InvalidDesign> {
        self.check_in_stages(&[check_counts, check_ranges], units)
    }

    /// A quicker [`Self::check`], for a design that passed [`Self::check_for_editing`] before `changed` was set.
    pub(crate) fn check_after(&self, changed: Parameter) -> Result<(), InvalidDesign> {
        let is_in_range =
            changed.get(self).is_none_or(|value| changed.range_error(value, Units::Metric).is_none());
        if is_in_range { self.check_in_stages(&[check_geometry], Units::Metric) } else { self.check() }
    }

    /// Stops after the first stage that finds a problem, so each stage may rely on the ones before it.
    fn check_in_stages(
        &self,
        stages: &[fn(&Design, &mut Findings)],
        units: Units,
    ) -> Result<(), InvalidDesign> {
        let mut findings = Findings { problems: Vec::new(), units };
        for stage in stages {
            stage(self, &mut findings);
            if !findings.problems.is_empty() {
                return Err(InvalidDesign(findings.problems));
            }
        }
        Ok(())
    }
}

/// The problems found so far, and the units that their messages use.
struct Findings {
    problems: Vec<Problem>,
    units: Units,
}

impl Findings {
    fn add(&mut self, path: impl Into<String>, kind: ProblemKind, message: String) {
        self.problems.push(Problem { path: path.into(), message, kind });
    }

    fn length_text(&self, length_mm: f64) -> String {
        self.units.exact(length_mm, "mm")
    }
}

fn check_counts(design: &Design, findings: &mut Findings) {
    let mut check_count = |path: &str, count: usize, [min, max]: [usize; 2]| {
        if !(min..=max).contains(&count) {
            let message = format!("there are {count}; there must be from {min} to {max}");
            findings.add(path, ProblemKind::PartCount, message);
        }
    };
    for list in List::all() {
        check_count(list.path, list.len(design), list.limits);
    }
    check_count("measured_holes", design.measured_holes.len(), [0, MeasuredHole::MAX_COUNT]);
    check_count("spiralling.multiples", design.spiralling.multiples.len(), [1, MAX_WATCHED_MULTIPLES]);
    if let Discretisation::Chain(masses) = design.model.discretisation {
        check_count("model.discretisation", masses, Discretisation::MASS_COUNT_LIMITS);
    }
}

fn check_ranges(design: &Design, findings: &mut Findings) {
    check_measured_holes(design, findings);
    check_tolerances(design, findings);
    check_multiples(design, findings);
    if let Some(message) = design.target.and_then(Target::problem) {
        findings.add("target", ProblemKind::OutOfRange, message);
    }
    for (parameter, value) in Parameter::values(design) {
        if let Some(range_error) = parameter.range_error(value, findings.units) {
            findings.add(parameter.path(), ProblemKind::OutOfRange, range_error);
        }
    }
}

fn check_measured_holes(design: &Design, findings: &mut Findings) {
    for (number, mut hole) in (1..).zip(design.measured_holes.iter().copied()) {
        for (key, value) in hole.fields() {
            if !(0.0..=MAX_HOLE_VALUE).contains(value) {
                let word = key.split('_').next().unwrap_or(key);
                let message =
                    format!("hole {number} has a {word} of {value}; use a value from 0 to {MAX_HOLE_VALUE}");
                findings.add(format!("measured_holes.{number}.{key}"), ProblemKind::OutOfRange, message);
            }
        }
    }
}

/// A tolerance on a parameter that this design lacks, such as one of the other cutting law, is kept but not used.
fn check_tolerances(design: &Design, findings: &mut Findings) {
    for (path, tolerance) in &design.tolerances {
        let is_known = Parameter::from_path(path).is_some();
        let message = if !is_known && findings.problems.len() >= MAX_PROBLEMS_SHOWN {
            // Guessing is slow, and a file can have thousands of unknown paths.
            "there is no such parameter".to_owned()
        } else if !is_known {
            let known_paths = Parameter::values(design).map(|(parameter, _)| parameter.path());
            let guess = nearest(&excerpt(path), known_paths).unwrap_or_default();
            format!("there is no such parameter; did you mean {guess}?")
        } else if !(0.0..=MAX_TOLERANCE).contains(tolerance) {
            format!("{tolerance} is no tolerance; use a value from 0 to {MAX_TOLERANCE:e}")
        } else {
            continue;
        };
        findings.add(format!("tolerances.{}", excerpt(path)), ProblemKind::OutOfRange, message);
    }
}

fn check_multiples(design: &Design, findings: &mut Findings) {
    let multiples = &design.spiralling.multiples;
    for (index, multiple) in multiples.iter().enumerate() {
        let is_repeated = multiples[..index].contains(multiple);
        if is_repeated || !(1..=MAX_MULTIPLE).contains(multiple) {
            let message = format!(
                "{multiple} cannot be watched; list whole numbers from 1 to {MAX_MULTIPLE}, each once"
            );
            findings.add("spiralling.multiples", ProblemKind::OutOfRange, message);
        }
    }
}

fn check_geometry(design: &Design, findings: &mut Findings) {
    check_teeth(design, findings);
    check_inner_diameter(design, findings);
    check_pads(design, findings);
    check_tube(design, findings);
    check_supports(design, findings);
}

fn check_teeth(design: &Design, findings: &mut Findings) {
    let teeth = &design.head.teeth;
    let path = |number: usize| format!("head.teeth.{number}.outer_radius_ratio");

    for (number, pair) in (1..).zip(teeth.windows(2)) {
        let ratio = pair[0].outer_radius_ratio;
        let next_ratio = pair[1].outer_radius_ratio;
        if next_ratio <= ratio {
            let message = format!(
                "tooth {number} ends at {ratio} of the radius and leaves nothing for tooth {}, \
                 which ends at {next_ratio}; make the radii grow from the axis outward",
                number + 1
            );
            findings.add(path(number), ProblemKind::TeethOutOfOrder, message);
        }
    }

    if let Some(outer_tooth) = teeth.last()
        && outer_tooth.outer_radius_ratio < 1.0 - SLACK
    {
        let message = format!(
            "the outer tooth ends at {} of the radius, short of the wall; set it to 1",
            outer_tooth.outer_radius_ratio
        );
        findings.add(path(teeth.len()), ProblemKind::TeethShortOfWall, message);
    }
}

fn check_inner_diameter(design: &Design, findings: &mut Findings) {
    const PATH: &str = "head.inner_diameter_mm";
    let head = &design.head;
    let inner_mm = head.inner_diameter_mm;
    let word = head.operation().inner_word();
    let first_tooth_mm = head.teeth[0].outer_radius_ratio * head.diameter_mm;
    let max_core_mm = MAX_CORE_SHARE * design.tube.inner_diameter_mm;

    if inner_mm >= head.diameter_mm * (1.0 - SLACK) {
        let message = format!(
            "a {word} of {} leaves a head of {} nothing to cut; make the {word} smaller",
            findings.length_text(inner_mm),
            findings.length_text(head.diameter_mm)
        );
        findings.add(PATH, ProblemKind::ToothCutsNothing, message);
    } else if inner_mm >= first_tooth_mm * (1.0 - SLACK) {
        let message = format!(
            "tooth 1 ends at a diameter of {}, inside the {word} of {}; remove that tooth, move it outward, or make the {word} smaller",
            findings.units.brief(first_tooth_mm, "mm"),
            findings.length_text(inner_mm)
        );
        findings.add(PATH, ProblemKind::ToothCutsNothing, message);
    }
    if head.keeps_core && inner_mm == 0.0 {
        let message = "a head that keeps a core needs the core's diameter; give one, or drill from the solid";
        findings.add(PATH, ProblemKind::CoreDoesNotFit, message.to_owned());
    } else if head.core_mm() > max_core_mm {
        let message = format!(
            "a core of {} leaves the chips no room in the tube's bore of {}; keep the core under {}, or use a wider bore",
            findings.length_text(inner_mm),
            findings.length_text(design.tube.inner_diameter_mm),
            findings.units.brief(max_core_mm, "mm")
        );
        findings.add(PATH, ProblemKind::CoreDoesNotFit, message);
    }
}

fn check_pads(design: &Design, findings: &mut Findings) {
    let head = &design.head;
    for (number, pad) in (1..).zip(&head.pads) {
        if pad.width_mm >= head.diameter_mm * (1.0 - SLACK) {
            let message = format!(
                "pad {number} is {} wide on a head of {}; make it narrower than the head",
                findings.length_text(pad.width_mm),
                findings.length_text(head.diameter_mm)
            );
            findings.add(format!("head.pads.{number}.width_mm"), ProblemKind::PadWiderThanHead, message);
            return;
        }

        for (other_number, other) in (1..number).zip(&head.pads) {
            let apart_deg = angle_between_deg(pad.angle_deg, other.angle_deg);
            let needed_deg = head.half_width_deg(pad) + head.half_width_deg(other);
            if apart_deg < needed_deg * (1.0 - SLACK) {
                let message = format!(
                    "pads {other_number} and {number} overlap: they are {}° apart and need {}°; \
                     move them apart or make them narrower",
                    brief(apart_deg),
                    brief(needed_deg)
                );
                findings.add(format!("head.pads.{number}.angle_deg"), ProblemKind::PadsOverlap, message);
            }
        }
    }
}

fn check_tube(design: &Design, findings: &mut Findings) {
    let tube = &design.tube;
    if tube.outer_diameter_mm >= design.head.diameter_mm {
        let message = format!(
            "a tube of {} cannot follow a head of {}; make the tube thinner than the head",
            findings.length_text(tube.outer_diameter_mm),
            findings.length_text(design.head.diameter_mm)
        );
        findings.add("tube.outer_diameter_mm", ProblemKind::TubeWiderThanHead, message);
    }
    check_bore([tube.outer_diameter_mm, tube.inner_diameter_mm], || "tube".to_owned(), findings);
    for (number, owned) in (1..).zip(&design.machine.tubes) {
        let path = || format!("machine.tubes.{number}");
        check_bore([owned.outer_diameter_mm, owned.inner_diameter_mm], path, findings);
    }
}

fn check_bore([outer_mm, inner_mm]: [f64; 2], tube_path: impl Fn() -> String, findings: &mut Findings) {
    if inner_mm >= outer_mm * (1.0 - SLACK) {
        let message = format!(
            "a bore of {} leaves no wall in a tube of {}; make the bore smaller than the tube",
            findings.length_text(inner_mm),
            findings.length_text(outer_mm)
        );
        findings.add(format!("{}.inner_diameter_mm", tube_path()), ProblemKind::BoreWiderThanTube, message);
    }
}

/// Checks the seal, the dampers and the rests at full depth, where the seal is nearest to the spindle.
fn check_supports(design: &Design, findings: &mut Findings) {
    let depth_mm = design.full_depth_mm();
    let seal_mm = design.seal_position_mm(depth_mm);
    if seal_mm < -SLACK {
        let key = if depth_mm > design.process.hole_length_mm { "depth_mm" } else { "hole_length_mm" };
        let message = format!(
            "a hole of {} is too deep for a tube of {} with a seal standoff of {}; \
             drill less deep, or lengthen the tube to {}",
            findings.length_text(depth_mm),
            findings.length_text(design.tube.length_mm),
            findings.length_text(design.machine.seal.standoff_mm),
            findings.length_text((design.tube.length_mm - seal_mm).ceil())
        );
        findings.add(format!("process.{key}"), ProblemKind::HoleTooDeep, message);
        return;
    }

    for (number, damper) in (1..).zip(&design.machine.dampers) {
        let path = || format!("machine.dampers.{number}.position_mm");
        let [start_mm, end_mm] = damper.span_mm();
        if start_mm < -SLACK {
            let message = format!(
                "damper {number} reaches {} into the spindle; move it toward the head or shorten it",
                findings.units.brief(-start_mm, "mm")
            );
            findings.add(path(), ProblemKind::DamperInSpindle, message);
        } else if end_mm > seal_mm + SLACK {
            let message = format!(
                "damper {number} runs into the seal: it ends {} from the spindle, \
                 and at {} depth the seal is at {}; move it toward the spindle or drill less deep",
                findings.units.brief(end_mm, "mm"),
                findings.length_text(depth_mm),
                findings.units.brief(seal_mm, "mm")
            );
            findings.add(path(), ProblemKind::DamperMeetsSeal, message);
        }
    }

    for (number, rest) in (1..).zip(&design.machine.rests) {
        let limit_mm = design.rest_limit_mm(rest.travel_share);
        if rest.position_mm >= limit_mm {
            let message = format!(
                "rest {number} runs into the seal: with {} of the travel it must start less than {} from the spindle, \
                 and it starts at {}; move it toward the spindle, or lower its share of the travel",
                brief(rest.travel_share),
                findings.units.brief(limit_mm, "mm"),
                findings.units.brief(rest.position_mm, "mm")
            );
            findings.add(format!("machine.rests.{number}.position_mm"), ProblemKind::RestMeetsSeal, message);
        }
    }
}
