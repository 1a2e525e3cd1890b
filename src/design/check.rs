//! What makes a design impossible.

use std::fmt;

use super::number::{brief, roughly, stated};
use super::{
    CuttingLaw, Design, Discretisation, List, MeasuredHole, Parameter, angle_between_deg, excerpt, nearest,
};

/// The most terms that an angle of the oblique law may have.
const MOST_TERMS: usize = 8;
const MOST_MULTIPLES: usize = 20;
const HIGHEST_MULTIPLE: u32 = 99;
/// The most problems that a message spells out.
const MOST_TOLD: usize = 12;
/// Slack for dimensions that meet exactly on paper and miss by rounding.
const SLACK: f64 = 1e-9;

/// One reason why a design is impossible.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Problem {
    /// The path of the value to change.
    pub path: String,
    /// What is wrong, and the remedy.
    pub message: String,
    pub(crate) summary: &'static str,
}

/// A design that cannot be built, with at least one reason.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub struct InvalidDesign(Vec<Problem>);

impl InvalidDesign {
    /// Every reason found.
    pub fn problems(&self) -> &[Problem] {
        &self.0
    }

    /// One fault, at a place in any stored file.
    pub(crate) fn at(path: impl Into<String>, message: impl Into<String>) -> Self {
        Self(vec![Problem { path: path.into(), message: message.into(), summary: "faulty file" }])
    }

    /// The first reason, in a few words.
    pub(crate) fn summary(&self) -> &'static str {
        self.0.first().map_or("", |problem| problem.summary)
    }
}

impl fmt::Display for InvalidDesign {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut lines: Vec<String> =
            self.0.iter().take(MOST_TOLD).map(|p| format!("{}: {}", p.path, p.message)).collect();
        lines.extend((self.0.len() > MOST_TOLD).then(|| format!("and {} more", self.0.len() - MOST_TOLD)));
        f.write_str(&lines.join("\n"))
    }
}

impl Design {
    /// Checks every value's range, and that the parts fit together.
    ///
    /// # Errors
    /// Names each value that is wrong and says what to change.
    pub fn check(&self) -> Result<(), InvalidDesign> {
        self.check_in_stages(&[counts, ranges, geometry])
    }

    /// Lets pass parts that do not fit together, as they may not in the middle of editing.
    pub(crate) fn check_for_editing(&self) -> Result<(), InvalidDesign> {
        self.check_in_stages(&[counts, ranges])
    }

    /// As [`Self::check`], but quicker, for a design that passed [`Self::check_for_editing`] until `changed` was.
    pub(crate) fn check_after(&self, changed: Parameter) -> Result<(), InvalidDesign> {
        let is_in_range = changed.get(self).is_none_or(|value| changed.objection(value).is_none());
        if is_in_range { self.check_in_stages(&[geometry]) } else { self.check() }
    }

    /// Each stage may rely on the ones before it.
    fn check_in_stages(&self, stages: &[fn(&Design, &mut Findings)]) -> Result<(), InvalidDesign> {
        let mut found = Findings(Vec::new());
        for stage in stages {
            stage(self, &mut found);
            if !found.0.is_empty() {
                return Err(InvalidDesign(found.0));
            }
        }
        Ok(())
    }
}

struct Findings(Vec<Problem>);

impl Findings {
    fn add(&mut self, path: impl Into<String>, summary: &'static str, message: String) {
        self.0.push(Problem { path: path.into(), message, summary });
    }
}

fn mm(length_mm: f64) -> String {
    stated(length_mm, "mm")
}

fn counts(design: &Design, found: &mut Findings) {
    let mut limit = |path: &str, count: usize, [least, most]: [usize; 2]| {
        if !(least..=most).contains(&count) {
            found.add(
                path,
                "too few or too many parts",
                format!("there are {count}; there must be from {least} to {most}"),
            );
        }
    };
    for list in [List::Teeth, List::Pads, List::Dampers] {
        limit(list.path(), list.len(design), list.limits());
    }
    limit("measured_holes", design.measured_holes.len(), [0, MeasuredHole::MOST]);
    limit("spiralling.multiples", design.spiralling.multiples.len(), [1, MOST_MULTIPLES]);
    if let Discretisation::Chain(masses) = design.model.discretisation {
        limit("model.discretisation", masses, Discretisation::MASSES);
    }
    if let CuttingLaw::Oblique { friction_angle, shear_angle, .. } = &design.material.cutting {
        limit("material.cutting.friction_angle.terms", friction_angle.terms.len(), [0, MOST_TERMS]);
        limit("material.cutting.shear_angle.terms", shear_angle.terms.len(), [0, MOST_TERMS]);
    }
}

fn ranges(design: &Design, found: &mut Findings) {
    for (place, mut hole) in (1..).zip(design.measured_holes.iter().copied()) {
        for (key, value) in hole.fields().into_iter().filter(|(_, value)| !(0.0..=1e5).contains(*value)) {
            found.add(
                format!("measured_holes.{place}.{key}"),
                "value out of range",
                format!("hole {place} has a {key} of {value}; use a value from 0 to 100000"),
            );
        }
    }
    // One for a parameter that this design lacks, such as the other cutting law's, is kept and unused.
    for (path, tolerance) in &design.tolerances {
        let is_known = Parameter::at(path).is_some();
        let message = if !is_known && found.0.len() >= MOST_TOLD {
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
        found.add(format!("tolerances.{}", excerpt(path)), "value out of range", message);
    }
    let multiples = &design.spiralling.multiples;
    for (index, multiple) in multiples.iter().enumerate() {
        if !(1..=HIGHEST_MULTIPLE).contains(multiple) || multiples[..index].contains(multiple) {
            let message = format!(
                "{multiple} cannot be watched; list whole numbers from 1 to {HIGHEST_MULTIPLE}, each once"
            );
            found.add("spiralling.multiples", "value out of range", message);
        }
    }
    for (parameter, value) in Parameter::values(design) {
        if let Some(objection) = parameter.objection(value) {
            found.add(parameter.path(), "value out of range", objection);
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
            found.add(path(place), "teeth out of order", format!(
                "tooth {place} ends at {inner} of the radius and leaves nothing for tooth {next}, which ends at {outer}; make the radii grow from the axis outward"
            ));
        }
    }
    if let Some(last) = teeth.last().filter(|tooth| tooth.outer_radius_ratio < 1.0 - SLACK) {
        found.add(
            path(teeth.len()),
            "teeth stop short of the wall",
            format!(
                "the outer tooth ends at {} of the radius, short of the wall; set it to 1",
                last.outer_radius_ratio
            ),
        );
    }
}

fn pads(design: &Design, found: &mut Findings) {
    let head = &design.head;
    for (place, pad) in (1..).zip(&head.pads) {
        if pad.width_mm >= head.diameter_mm * (1.0 - SLACK) {
            found.add(
                format!("head.pads.{place}.width_mm"),
                "pad wider than the head",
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
                found.add(format!("head.pads.{place}.angle_deg"), "pads overlap", format!(
                    "pads {earlier} and {place} overlap: they are {}° apart and need {}°; move them apart or make them narrower", brief(apart), brief(needed)
                ));
            }
        }
    }
}

fn tube(design: &Design, found: &mut Findings) {
    let (outer, inner) = (design.tube.outer_diameter_mm, design.tube.inner_diameter_mm);
    let head = design.head.diameter_mm;
    if outer >= head {
        found.add(
            "tube.outer_diameter_mm",
            "tube wider than the head",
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
            "bore wider than the tube",
            format!(
                "a bore of {} leaves no wall in a tube of {}; make the bore smaller than the tube",
                mm(inner),
                mm(outer)
            ),
        );
    }
}

fn supports(design: &Design, found: &mut Findings) {
    let depth = design.full_depth_mm();
    let seal = design.seal_position_mm(depth);
    if seal < -SLACK {
        let key = if depth > design.process.hole_length_mm { "depth_mm" } else { "hole_length_mm" };
        found.add(format!("process.{key}"), "hole too deep for the tube", format!(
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
                "damper in the spindle",
                format!(
                    "damper {place} reaches {} into the spindle; move it toward the head or shorten it",
                    roughly(-start, "mm")
                ),
            );
        } else if end > seal + SLACK {
            found.add(path(), "damper runs into the seal", format!(
                "damper {place} runs into the seal: it ends {} from the spindle, and at {} depth the seal is at {}; move it toward the spindle or drill less deep",
                roughly(end, "mm"), mm(depth), roughly(seal, "mm")
            ));
        }
    }
}
