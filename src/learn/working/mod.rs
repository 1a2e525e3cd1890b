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
use crate::design::Design;
use crate::figure::Topic;
use crate::model::Solver;
use crate::study::Cancel;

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
pub struct Step {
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
    pub steps: Vec<Step>,
    /// Why the chain stops short of its result, if it does.
    pub stop: Option<&'static str>,
}

impl Step {
    /// Each equation, in the pieces between which it may wrap.
    pub fn equations(&self) -> impl Iterator<Item = Vec<Formula>> {
        use Form::{Numbers, Symbols};
        self.lines.iter().map(|line| match line {
            Line::Derived(symbol, formula) => vec![
                Formula::fill("# = #", [(symbol, Symbols), (formula, Symbols)]),
                Formula::fill("{}= #", [(formula, Numbers)]),
                Formula::fill("{}= #", [(symbol, Numbers)]),
            ],
            Line::Law(template, parts) => {
                vec![Formula::fill(template, parts.iter().map(|part| (part, Symbols)))]
            }
            Line::Instance(template, parts) => {
                vec![Formula::fill(template, parts.iter().map(|part| (part, Numbers)))]
            }
            Line::Found(symbols) => symbols
                .iter()
                .map(|symbol| Formula::fill(r"# = #\quad", [(symbol, Symbols), (symbol, Numbers)]))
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

/// Why a chain stops, in a few words.
type Outcome<T = ()> = Result<T, &'static str>;

impl Working {
    /// The design may be impossible. `pad`, counted from 0, is the one whose contact is written out.
    pub fn of(
        topic: Topic,
        design: &Design,
        pad: usize,
        solver: &mut Solver,
        cancel: &Cancel,
    ) -> Option<Self> {
        let mut working = Self::default();
        let outcome = design.check().map_err(|invalid| invalid.summary()).and_then(|()| {
            let statics = solver.statics(design);
            match topic {
                Topic::Hole => working.hole(design, &statics, pad.min(design.head.pads.len() - 1)),
                Topic::Margin => working.margin(design, &statics),
                Topic::Thrust => working.thrust(design, &statics),
                Topic::Torque => working.torque(design, &statics),
                Topic::Bending => working.bending(design, &*solver.checked_spectrum(design)?),
                Topic::Torsion => working.torsion(design),
                Topic::Spiralling => working.spiralling(design, &*solver.checked_spectrum(design)?, cancel),
                Topic::Lobes => working.lobes(design, solver, cancel),
            }
        });
        cancel.proceed().map(|()| Self { stop: outcome.err(), ..working })
    }

    fn step(&mut self, title: impl Into<String>, source: &'static str, meaning: &'static str) -> &mut Step {
        self.steps.push_mut(Step { title: title.into(), source, meaning, departure: "", lines: Vec::new() })
    }
}
