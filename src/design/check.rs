//! What makes a design impossible.

use super::number::brief;
use super::problem::MAX_PROBLEMS_SHOWN;
use super::{
    Design, Discretisation, InvalidDesign, List, MeasuredHole, Parameter, Problem, ProblemKind, Units,
    angle_between_deg, excerpt, nearest,
};

const MAX_WATCHED_MULTIPLES: usize = 20;
const MAX_MULTIPLE: u32 = 99;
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
        self.check_in_stages(&[counts, ranges, geometry], units)
    }

    /// Lets pass parts that do not fit together, as they may not in the middle of editing.
    pub(crate) fn check_for_editing(&self, units: Units) -> Result<(), InvalidDesign> {
        self.check_in_stages(&[counts, ranges], units)
    }

    /// As [`Self::check`], but quicker, for a design that passed [`Self::check_for_editing`] until `changed` was.
    pub(crate) fn check_after(&self, changed: Parameter) -> Result<(), InvalidDesign> {
        let is_in_range =
            changed.get(self).is_none_or(|value| changed.range_error(value, Units::Metric).is_none());
        if is_in_range { self.check_in_stages(&[geometry], Units::Metric) } else { self.check() }
    }

    /// Each stage may rely on the ones before it.
    fn check_in_stages(
        &self,
        stages: &[fn(&Design, &mut Findings)],
        units: Units,
    ) -> Result<(), InvalidDesign> {
        let mut found = Findings { problems: Vec::new(), units };
        for stage in stages {
            stage(self, &mut found);
            if !found.problems.is_empty() {
                return Err(InvalidDesign(found.problems));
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
}

fn counts(design: &Design, found: &mut Findings) {
    let mut limit = |path: &str, count: usize, [min, max]: [usize; 2]| {
        if !(min..=max).contains(&count) {
            let message = format!("there are {count}; there must be from {min} to {max}");
            found.add(path, ProblemKind::PartCount, message);
        }
    };
    for list in List::all() {
        limit(list.path, list.len(design), list.limits);
    }
    limit("measured_holes", design.measured_holes.len(), [0, MeasuredHole::MAX_COUNT]);
    limit("spiralling.multiples", design.spiralling.multiples.len(), [1, MAX_WATCHED_MULTIPLES]);
    if let Discretisation::Chain(masses) = design.model.discretisation {
        limit("model.discretisation", masses, Discretisation::MASSES);
    }
}

fn ranges(design: &Design, found: &mut Findings) {
    for (place, mut hole) in (1..).zip(design.measured_holes.iter().copied()) {
        for (key, value) in hole.fields().into_iter().filter(|(_, value)| !(0.0..=1e5).contains(*value)) {
            found.add(
                format!("measured_holes.{place}.{key}"),
                ProblemKind::OutOfRange,
                format!("hole {place} has a {key} of {value}; use a value from 0 to 100000"),
            );
        }
    }
    // One for a parameter that this design lacks, such as the other cutting law's, is kept and unused.
    for (path, tolerance) in &design.tolerances {
        let is_known = Parameter::at(path).is_some();
        let message = if !is_known && found.problems.len() >= MAX_PROBLEMS_SHOWN {
            // Guessing is slow, and a file can have thousands of these.
            "there is no such parameter".to_owned()
        } else if !is_known {
            let guess =
                nearest(&excerpt(path), Parameter::values(design).map(|(parameter, _)| parameter.path()));
            format!("there is no such parameter; did you mean {}?", guess.unwrap_or_default())
        } else if !(0.0..=1e20).contains(tolerance) {
            format!("{tolerance} is no tolerance; use a finite value of 0 or more")
        } else {
            continue;
        };
        found.add(format!("tolerances.{}", excerpt(path)), ProblemKind::OutOfRange, message);
    }
    let multiples = &design.spiralling.multiples;
    for (index, multiple) in multiples.iter().enumerate() {
        if !(1..=MAX_MULTIPLE).contains(multiple) || multiples[..index].contains(multiple) {
            let message = format!(
                "{multiple} cannot be watched; list whole numbers from 1 to {MAX_MULTIPLE}, each once"
            );
            found.add("spiralling.multiples", ProblemKind::OutOfRange, message);
        }
    }
    for (parameter, value) in Parameter::values(design) {
        if let Some(range_error) = parameter.range_error(value, found.units) {
            found.add(parameter.path(), ProblemKind::OutOfRange, range_error);
        }
    }
}

fn geometry(design: &Design, found: &mut Findings) {
    teeth(design, found);
    pads(design, found);
    tube(design, found);
    supports(design, found);
}

fn teeth(design: &Design, found: &mut Findings) {
    let teeth = &design.head.teeth;
    let path = |place: usize| format!("head.teeth.{place}.outer_radius_ratio");
    for (place, pair) in (1..).zip(teeth.windows(2)) {
        let (inner, outer) = (pair[0].outer_radius_ratio, pair[1].outer_radius_ratio);
        if outer <= inner {
            let next = place + 1;
            found.add(path(place), ProblemKind::TeethOutOfOrder, format!(
                "tooth {place} ends at {inner} of the radius and leaves nothing for tooth {next}, which ends at {outer}; make the radii grow from the axis outward"
            ));
        }
    }
    if let Some(last) = teeth.last().filter(|tooth| tooth.outer_radius_ratio < 1.0 - SLACK) {
        found.add(
            path(teeth.len()),
            ProblemKind::TeethShortOfWall,
            format!(
                "the outer tooth ends at {} of the radius, short of the wall; set it to 1",
                last.outer_radius_ratio
            ),
        );
    }
}

fn pads(design: &Design, found: &mut Findings) {
    let units = found.units;
    let mm = |length_mm: f64| units.exact(length_mm, "mm");
    let head = &design.head;
    for (place, pad) in (1..).zip(&head.pads) {
        if pad.width_mm >= head.diameter_mm * (1.0 - SLACK) {
            found.add(
                format!("head.pads.{place}.width_mm"),
                ProblemKind::PadWiderThanHead,
                format!(
                    "pad {place} is {} wide on a head of {}; make it narrower than the head",
                    mm(pad.width_mm),
                    mm(head.diameter_mm)
                ),
            );
            return;
        }
        for (earlier, other) in (1..place).zip(&head.pads) {
            let apart = angle_between_deg(pad.angle_deg, other.angle_deg);
            let needed = head.half_width_deg(pad) + head.half_width_deg(other);
            if apart < needed * (1.0 - SLACK) {
                found.add(format!("head.pads.{place}.angle_deg"), ProblemKind::PadsOverlap, format!(
                    "pads {earlier} and {place} overlap: they are {}° apart and need {}°; move them apart or make them narrower", brief(apart), brief(needed)
                ));
            }
        }
    }
}

fn tube(design: &Design, found: &mut Findings) {
    let units = found.units;
    let mm = |length_mm: f64| units.exact(length_mm, "mm");
    let (outer, inner) = (design.tube.outer_diameter_mm, design.tube.inner_diameter_mm);
    let head = design.head.diameter_mm;
    if outer >= head {
        found.add(
            "tube.outer_diameter_mm",
            ProblemKind::TubeWiderThanHead,
            format!(
                "a tube of {} cannot follow a head of {}; make the tube thinner than the head",
                mm(outer),
                mm(head)
            ),
        );
    }
    if inner >= outer * (1.0 - SLACK) {
        found.add(
            "tube.inner_diameter_mm",
            ProblemKind::BoreWiderThanTube,
            format!(
                "a bore of {} leaves no wall in a tube of {}; make the bore smaller than the tube",
                mm(inner),
                mm(outer)
            ),
        );
    }
}

fn supports(design: &Design, found: &mut Findings) {
    let units = found.units;
    let mm = |length_mm: f64| units.exact(length_mm, "mm");
    let depth = design.full_depth_mm();
    let seal = design.seal_position_mm(depth);
    if seal < -SLACK {
        let key = if depth > design.process.hole_length_mm { "depth_mm" } else { "hole_length_mm" };
        found.add(format!("process.{key}"), ProblemKind::HoleTooDeep, format!(
            "a hole of {} is too deep for a tube of {} with a seal standoff of {}; drill less deep, or lengthen the tube to {}",
            mm(depth), mm(design.tube.length_mm), mm(design.machine.seal.standoff_mm), mm((design.tube.length_mm - seal).ceil())
        ));
        return;
    }
    for (place, damper) in (1..).zip(&design.machine.dampers) {
        let path = || format!("machine.dampers.{place}.position_mm");
        let [start, end] = damper.span_mm();
        if start < -SLACK {
            found.add(
                path(),
                ProblemKind::DamperInSpindle,
                format!(
                    "damper {place} reaches {} into the spindle; move it toward the head or shorten it",
                    units.brief(-start, "mm")
                ),
            );
        } else if end > seal + SLACK {
            found.add(path(), ProblemKind::DamperMeetsSeal, format!(
                "damper {place} runs into the seal: it ends {} from the spindle, and at {} depth the seal is at {}; move it toward the spindle or drill less deep",
                units.brief(end, "mm"), mm(depth), units.brief(seal, "mm")
            ));
        }
    }
}
