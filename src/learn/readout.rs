//! The numbers that a lesson can quote, show or set as a goal, by path.

use serde::{Deserialize, Serialize};

use crate::analysis::{Analysis, Output};
use crate::design::{Design, Parameter, Units, excerpt, nearest};
use crate::model::Missing;

/// A parameter of the design, or one of its results.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub enum Readout {
    Parameter(Parameter),
    Result(Output),
}

impl Readout {
    /// Looks up a path. The error is a message that suggests the nearest known path.
    pub fn at(path: &str, design: &Design) -> Result<Self, String> {
        let parameters = Parameter::values(design).map(|(parameter, _)| Self::Parameter(parameter));
        let all: Vec<Self> = parameters.chain(Output::all(design).map(Self::Result)).collect();
        if let Some(found) = all.iter().find(|readout| readout.path() == path) {
            return Ok(*found);
        }
        let guess = nearest(&excerpt(path), all.into_iter().map(Self::path)).unwrap_or_default();
        Err(format!("this design has no parameter or result “{}”; did you mean {guess}?", excerpt(path)))
    }

    pub fn path(self) -> String {
        match self {
            Self::Parameter(parameter) => parameter.path(),
            Self::Result(output) => output.path(),
        }
    }

    pub fn title(self) -> String {
        match self {
            Self::Parameter(parameter) => parameter.title(),
            Self::Result(output) => output.title(),
        }
    }

    pub fn is_slow(self) -> bool {
        matches!(self, Self::Result(output) if output.is_slow())
    }

    pub fn value(self, analysis: &Analysis) -> Result<f64, Missing> {
        match self {
            Self::Parameter(parameter) => parameter.get(analysis.design()).ok_or(Missing::NoSuchPart),
            Self::Result(output) => analysis.value_of(output),
        }
    }

    /// Formats a value with its unit. A result is rounded, but a parameter is not.
    pub fn show(self, value: f64, units: Units) -> String {
        match self {
            Self::Parameter(_) => self.show_exactly(value, units),
            Self::Result(output) => output.show(value, units),
        }
    }

    /// Formats a value with all its digits, which suits one that someone chose, such as a goal's limit.
    pub fn show_exactly(self, value: f64, units: Units) -> String {
        units.exact(value, self.unit())
    }

    /// The metric unit.
    pub fn unit(self) -> &'static str {
        match self {
            Self::Parameter(parameter) => parameter.spec.unit,
            Self::Result(output) => output.unit(),
        }
    }
}
