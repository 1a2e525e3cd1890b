//! The chain of equations behind each headline result, with the model's own values in it.

mod bearing_wall;
mod expr;
mod forces;
mod hole;
mod latex;
mod loaded_tube;
mod lobes;
mod symbols;
#[cfg(test)]
mod tests;
mod vibration;

use serde::{Deserialize, Serialize};

use self::expr::Expr;
pub use self::expr::Symbol;
use self::latex::Form;
pub use self::latex::Formula;
use crate::analysis::Analysis;
use crate::design::Units;
use crate::figure::ResultTopic;
use crate::model::Missing;
use crate::platform::static_str::{self, StaticStr};

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
enum Line {
    /// A symbol and its formula. It is shown in symbols, then in numbers, then as a value.
    Derived(Expr, Expr),
    /// An equation that is shown in one form only. Each `#` in the LaTeX template stands for the next expression.
    Equation(Form, #[serde(with = "static_str")] StaticStr, Vec<Expr>),
    /// Symbols that are listed with their values, but with no formula.
    Values(Vec<Expr>),
}

/// One step of the working: a few equations, with their source and meaning.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct WorkingStep {
    pub title: String,
    /// The paper and the numbers of its equations.
    #[serde(with = "static_str")]
    pub source: StaticStr,
    /// What the equations say, in words.
    #[serde(with = "static_str")]
    pub meaning: StaticStr,
    /// Where this corrects the paper or departs from it. It is empty if it does neither.
    #[serde(with = "static_str")]
    pub departure: StaticStr,
    lines: Vec<Line>,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Working {
    pub steps: Vec<WorkingStep>,
    /// Why the chain stops short of its result, if it does.
    pub stop: Option<Missing>,
}

impl WorkingStep {
    /// Each equation, in the pieces between which it may wrap.
    pub fn equations(&self, units: Units) -> impl Iterator<Item = Vec<Formula>> {
        use Form::{Numbers, Symbols};
        self.lines.iter().map(move |line| match line {
            Line::Derived(symbol, formula) => vec![
                Formula::fill(units, "# = #", [(symbol, Symbols), (formula, Symbols)]),
                Formula::fill(units, "{}= #", [(formula, Numbers)]),
                Formula::fill(units, "{}= #", [(symbol, Numbers)]),
            ],
            Line::Equation(form, template, parts) => {
                vec![Formula::fill(units, template, parts.iter().map(|part| (part, *form)))]
            }
            Line::Values(symbols) => symbols
                .iter()
                .map(|symbol| Formula::fill(units, r"# = #\quad", [(symbol, Symbols), (symbol, Numbers)]))
                .collect(),
        })
    }

    fn derive(&mut self, symbol: &Expr, formula: Expr) {
        self.lines.push(Line::Derived(symbol.clone(), formula));
    }

    fn equation<const N: usize>(&mut self, template: &'static str, parts: [&Expr; N]) {
        self.lines.push(Line::Equation(Form::Symbols, template, parts.map(Expr::clone).to_vec()));
    }

    fn list_values<'a>(&mut self, symbols: impl IntoIterator<Item = &'a Expr>) {
        self.lines.push(Line::Values(symbols.into_iter().cloned().collect()));
    }
}

impl Working {
    /// The working behind one result. `pad` is the index of the pad whose contact is written out.
    pub fn of(topic: ResultTopic, analysis: &Analysis, pad: usize) -> Self {
        let mut working = Self::default();
        working.stop = working.write(topic, analysis, pad).err();
        working
    }

    /// Adds the steps for a topic. The error says why the chain stops.
    fn write(&mut self, topic: ResultTopic, analysis: &Analysis, pad: usize) -> Result<(), Missing> {
        let design = analysis.design();
        let statics = analysis.statics()?;
        match topic {
            ResultTopic::Hole => self.hole(design, statics, pad.min(design.head.pads.len() - 1))?,
            ResultTopic::Margin => self.margin(design, statics)?,
            ResultTopic::Thrust => _ = self.loads_and_thrust(design, statics)?,
            ResultTopic::Torque => self.torque(design, statics)?,
            ResultTopic::Bending => self.bending(analysis)?,
            ResultTopic::Torsion => self.torsion(design),
            ResultTopic::Spiralling => self.spiralling(analysis)?,
            ResultTopic::Lobes => self.lobes(analysis)?,
        }
        Ok(())
    }

    fn add_step(
        &mut self,
        title: impl Into<String>,
        source: &'static str,
        meaning: &'static str,
    ) -> &mut WorkingStep {
        self.steps.push_mut(WorkingStep {
            title: title.into(),
            source,
            meaning,
            departure: "",
            lines: Vec::new(),
        })
    }
}
