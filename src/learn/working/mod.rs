//! The chain of equations behind each headline result, with the model's own values in it.

mod expr;
mod forces;
mod hole;
mod latex;
#[cfg(test)]
mod tests;
mod vibration;

use self::expr::Expr;
pub use self::expr::Symbol;
use self::latex::Form;
pub use self::latex::Formula;
use crate::analysis::Analysis;
use crate::design::Units;
use crate::figure::ResultTopic;
use crate::model::Missing;

#[derive(Clone, Debug, PartialEq)]
enum Line {
    /// A symbol, and what it equals.
    Derived(Expr, Expr),
    /// An equation in symbols only. Each `#` is one of them.
    Law(&'static str, Vec<Expr>),
    /// The same with numbers.
    Instance(&'static str, Vec<Expr>),
    /// Values that come of a law above them.
    Found(Vec<Expr>),
}

/// One link of the chain.
#[derive(Clone, Debug, PartialEq)]
pub struct WorkingStep {
    pub title: String,
    pub source: &'static str,
    /// What the equations say, in words.
    pub meaning: &'static str,
    /// Where this corrects the paper or departs from it.
    pub departure: &'static str,
    lines: Vec<Line>,
}

#[derive(Clone, Debug, Default, PartialEq)]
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
            Line::Law(template, parts) => {
                vec![Formula::fill(units, template, parts.iter().map(|part| (part, Symbols)))]
            }
            Line::Instance(template, parts) => {
                vec![Formula::fill(units, template, parts.iter().map(|part| (part, Numbers)))]
            }
            Line::Found(symbols) => symbols
                .iter()
                .map(|symbol| Formula::fill(units, r"# = #\quad", [(symbol, Symbols), (symbol, Numbers)]))
                .collect(),
        })
    }

    /// Returns the symbol, for the equations that follow.
    fn derive(&mut self, symbol: Expr, formula: Expr) -> Expr {
        self.lines.push(Line::Derived(symbol.clone(), formula));
        symbol
    }

    fn law<const N: usize>(&mut self, template: &'static str, parts: [&Expr; N]) {
        self.lines.push(Line::Law(template, parts.map(Expr::clone).to_vec()));
    }

    fn found(&mut self, symbols: &[Expr]) {
        self.lines.push(Line::Found(symbols.to_vec()));
    }
}

/// The error says why the chain stops.
type Outcome<T = ()> = Result<T, Missing>;

impl Working {
    /// `pad`, counted from 0, is the one whose contact is written out.
    pub fn of(topic: ResultTopic, analysis: &Analysis, pad: usize) -> Self {
        let mut working = Self::default();
        working.stop = working.write(topic, analysis, pad).err();
        working
    }

    fn write(&mut self, topic: ResultTopic, analysis: &Analysis, pad: usize) -> Outcome {
        let design = analysis.design();
        let statics = analysis.statics()?;
        match topic {
            ResultTopic::Hole => self.hole(design, statics, pad.min(design.head.pads.len() - 1)),
            ResultTopic::Margin => self.margin(design, statics),
            ResultTopic::Thrust => self.thrust(design, statics),
            ResultTopic::Torque => self.torque(design, statics),
            ResultTopic::Bending => self.bending(design, analysis.modes()?),
            ResultTopic::Torsion => self.torsion(design),
            ResultTopic::Spiralling => self.spiralling(analysis),
            ResultTopic::Lobes => self.lobes(analysis),
        }
    }

    fn step(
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
