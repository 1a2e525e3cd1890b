//! The record of what a design has given up, and for what.

use crate::design::number::brief;
use crate::design::{Design, Limit, Parameter, Units};

/// What can force a value away from the one that was wanted.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Constraint {
    Machine(Limit),
    Buckling,
    SupportMargin,
    Seat,
}

impl Constraint {
    /// As in “for …”.
    pub fn words(self) -> String {
        match self {
            Self::Machine(limit) => format!("the machine's {}", limit.word()),
            Self::Buckling => "the tube's buckling load".to_owned(),
            Self::SupportMargin => "the support margin".to_owned(),
            Self::Seat => "its seat".to_owned(),
        }
    }
}

#[derive(Clone, Copy, Debug)]
pub struct Concession {
    pub parameter: Parameter,
    pub wanted: f64,
    /// The one that has pushed it furthest.
    pub constraint: Constraint,
}

impl Concession {
    /// Such as `feed 0.08 instead of 0.101 mm/rev, for the machine's torque`.
    fn text(self, design: &Design, units: Units) -> String {
        let Self { parameter, wanted, constraint } = self;
        let taken = parameter.unit(units).to_display(parameter.get(design).unwrap_or(wanted));
        format!(
            "{} {} instead of {}, for {}",
            parameter.title().to_lowercase().replace(" position angle", " at"),
            brief(taken),
            units.brief(wanted, parameter.spec.unit),
            constraint.words()
        )
    }
}

#[derive(Clone, Debug, Default)]
pub struct Concessions(Vec<Concession>);

impl Concessions {
    /// Sets a parameter, and records it if that changes it.
    pub fn make(&mut self, design: &mut Design, parameter: Parameter, value: f64, constraint: Constraint) {
        let Some(present) = parameter.get(design).filter(|present| *present != value) else { return };
        let wanted = self.of(parameter).map_or(present, |earlier| earlier.wanted);
        self.0.retain(|other| other.parameter != parameter);
        self.0.push(Concession { parameter, wanted, constraint });
        parameter.set(design, value);
    }

    pub fn of(&self, parameter: Parameter) -> Option<Concession> {
        self.0.iter().copied().find(|concession| concession.parameter == parameter)
    }

    /// Those that the machine's limits have forced.
    pub fn for_machine(&self) -> Self {
        let mut forced = self.0.clone();
        forced.retain(|concession| matches!(concession.constraint, Constraint::Machine(_)));
        Self(forced)
    }

    /// Each in a few words. `design` has the values that were taken.
    pub fn texts(&self, design: &Design, units: Units) -> Vec<String> {
        self.0.iter().map(|concession| concession.text(design, units)).collect()
    }
}
