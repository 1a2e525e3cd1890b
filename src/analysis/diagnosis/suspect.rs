//! A value that may differ in the shop from the design, and the search for the least difference that explains a symptom.

use super::{Cause, Cure};
use crate::analysis::Analysis;
use crate::design::number::{exact, rounded};
use crate::design::{Design, Parameter};

/// The differences that are tried, in usual errors, before the last step is halved.
const LADDER: [f64; 15] = [0.25, 0.5, 0.75, 1.0, 1.5, 2.0, 2.5, 3.0, 4.0, 5.0, 6.0, 8.0, 11.0, 15.0, 20.0];
const HALVINGS: usize = 9;

/// How far a value is usually off in a shop. All such figures are assumed, and serve only to rank the causes.
#[derive(Clone, Copy)]
pub enum UsualError {
    By(f64),
    Factor(f64),
}

#[derive(Clone, Copy)]
pub enum Direction {
    Up,
    Down,
    Either,
}

pub struct Suspect {
    pub code: &'static str,
    pub parameter: Parameter,
    pub usual_error: UsualError,
    pub direction: Direction,
    /// A fault beyond this many usual errors is not believed.
    pub max_errors: f64,
    /// The fault in words. `{new}` and `{old}` stand for the values, and `{size}` for the new one without its sign.
    pub fault: String,
    pub check: String,
    /// The label of the cure that takes the fault out again. It is empty if nothing can.
    pub repair: String,
}

/// A suspect, and the design in which it explains the symptom.
pub struct Fault<'a> {
    pub suspect: &'a Suspect,
    pub design: Design,
    /// How many usual errors it is off.
    pub errors: f64,
}

impl Suspect {
    /// `None` if the design has no such value, or cannot be built with it so far off.
    fn applied_to(&self, design: &Design, errors: f64) -> Option<Design> {
        let old = self.parameter.get(design)?;
        let new = match self.usual_error {
            UsualError::By(step) => old + errors * step,
            UsualError::Factor(factor) => old * factor.powf(errors),
        };
        let mut faulty = design.clone();
        self.parameter.set(&mut faulty, rounded(new, 7));
        faulty.check().ok().map(|()| faulty)
    }

    /// The least fault for which `explains` holds.
    pub fn least_fault(&self, analysis: &Analysis, explains: impl Fn(&Design) -> bool) -> Option<Fault<'_>> {
        let design = analysis.design();
        let signs: &[f64] = match self.direction {
            Direction::Up => &[1.0],
            Direction::Down => &[-1.0],
            Direction::Either => &[1.0, -1.0],
        };
        let is_enough = |errors: f64| self.applied_to(design, errors).is_some_and(|faulty| explains(&faulty));

        let mut last_step = 0.0;
        for step in LADDER.into_iter().filter(|step| *step <= self.max_errors) {
            analysis.cancel_token().proceed()?;
            let mut found = Vec::new();
            for sign in signs.iter().filter(|sign| is_enough(**sign * step)) {
                let [mut too_little, mut enough] = [sign * last_step, sign * step];
                for _ in 0..HALVINGS {
                    let middle = f64::midpoint(too_little, enough);
                    *(if is_enough(middle) { &mut enough } else { &mut too_little }) = middle;
                }
                found.push(enough);
            }
            if let Some(errors) = found.into_iter().min_by(|a, b| a.abs().total_cmp(&b.abs())) {
                return Some(Fault {
                    suspect: self,
                    design: self.applied_to(design, errors)?,
                    errors: errors.abs(),
                });
            }
            last_step = step;
        }
        None
    }
}

impl Fault<'_> {
    /// The fault in words, with its figures.
    pub fn text(&self, analysis: &Analysis) -> String {
        let parameter = self.suspect.parameter;
        let [old, new] =
            [analysis.design(), &self.design].map(|design| parameter.get(design).unwrap_or_default());
        // There are enough digits to show the difference itself to two.
        let digits = ((new.abs() / (new - old).abs()).log10().ceil().clamp(0.0, 4.0) as usize + 2).max(3);
        let unit = parameter.unit(analysis.units());
        let show = |value: f64| unit.appended_to(&exact(rounded(unit.to_display(value), digits)));
        let text = self.suspect.fault.replace("{new}", &show(new)).replace("{size}", &show(new.abs()));
        text.replace("{old}", &show(old))
    }

    /// The cause, whose first cure takes the fault out. `repaired` says what the design then gives.
    pub fn into_cause(self, analysis: &Analysis, repaired: &str) -> Cause {
        let suspect = self.suspect;
        let mut cause =
            Cause::new(suspect.code, self.errors, format!("{}.", self.text(analysis)), &suspect.check);
        cause.faulty_design = Some(self.design);
        if !suspect.repair.is_empty() {
            let label = suspect.repair.clone();
            cause.cures.push(Cure { label, outcome: repaired.to_owned(), design: analysis.design().clone() });
        }
        cause
    }
}

/// One cause for faults that act alike, so that the symptom cannot tell them apart. The likeliest one leads.
pub fn merged(analysis: &Analysis, mut faults: Vec<Fault<'_>>, repaired: &str) -> Option<Cause> {
    faults.sort_by(|a, b| a.errors.total_cmp(&b.errors));
    let mut faults = faults.into_iter();
    let mut cause = faults.next()?.into_cause(analysis, repaired);
    for other in faults {
        let text = other.text(analysis);
        cause.text += &format!(" Or {}{}.", text[..1].to_lowercase(), &text[1..]);
        if !cause.check.contains(&other.suspect.check) {
            cause.check += &format!(" {}", other.suspect.check);
        }
        cause.cures.extend(other.into_cause(analysis, repaired).cures);
    }
    Some(cause)
}

pub fn pad_angle(pad: usize) -> Suspect {
    let number = pad + 1;
    Suspect {
        code: "pad_angle",
        parameter: Parameter::pad_angle(pad),
        usual_error: UsualError::By(2.0),
        direction: Direction::Either,
        max_errors: 8.0,
        fault: format!("Pad {number} bears at {{new}}, instead of {{old}}"),
        check: format!("Measure the angle from the outer tooth's corner to the bright mark on pad {number}."),
        repair: format!("Reseat pad {number}"),
    }
}

pub fn pad_undersize(pad: usize) -> Suspect {
    let number = pad + 1;
    Suspect {
        code: "pad_height",
        parameter: Parameter::named("head.pads.#.undersize_um", pad),
        usual_error: UsualError::By(8.0),
        direction: Direction::Either,
        max_errors: 11.0,
        fault: format!("Pad {number} has an undersize of {{new}}, instead of {{old}}"),
        check: "Measure each pad's height against the outer corner: wear lowers a pad, and dirt under it lifts it."
            .to_owned(),
        repair: format!("Renew pad {number}"),
    }
}

pub fn blunt_teeth() -> Suspect {
    Suspect {
        code: "cutting_force",
        parameter: Parameter::named("model.force_factor", 0),
        usual_error: UsualError::Factor(1.25),
        direction: Direction::Up,
        max_errors: 5.0,
        fault: "The teeth cut with a force factor of {new}, instead of {old}".to_owned(),
        check: "Look at the teeth's wear, and compare the machine's torque and feed with the design's."
            .to_owned(),
        repair: "Renew the teeth".to_owned(),
    }
}
