//! Equations as LaTeX.

use std::sync::Arc;

use super::expr::{Expr, Function, Symbol};
use crate::design::Units;
use crate::design::number::{exact, rounded};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Form {
    Symbols,
    Numbers,
}

/// A piece of an equation that stays on one line.
///
/// Each symbol is set in a colour whose blue part is its place in `symbols`, so that it can be found again
/// once it is typeset.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Formula {
    pub latex: String,
    pub symbols: Vec<Arc<Symbol>>,
    pub units: Units,
}

/// How firmly an expression holds together. One that is looser than its place needs is put in brackets.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Hold {
    Sum,
    Product,
    /// A number with a unit, or a symbol with a mark above it.
    Quantity,
    Atom,
}

impl Formula {
    /// `template` with each `#` replaced by the next of `parts`.
    pub fn fill<'a>(units: Units, template: &str, parts: impl IntoIterator<Item = (&'a Expr, Form)>) -> Self {
        let (mut formula, mut parts) = (Self { units, ..Self::default() }, parts.into_iter());
        for piece in template.split('#') {
            let part = parts.next().map(|(expr, form)| formula.write(expr, form).0);
            formula.latex += piece;
            formula.latex.extend(part);
        }
        formula
    }

    fn held(&mut self, expr: &Expr, form: Form, needed: Hold) -> String {
        match self.write(expr, form) {
            (latex, hold) if hold < needed => format!(r"\left({latex}\right)"),
            (latex, _) => latex,
        }
    }

    fn write(&mut self, expr: &Expr, form: Form) -> (String, Hold) {
        match expr {
            Expr::Constant(value, unit) => quantity(*value, unit, 6, self.units),
            Expr::Pi => (r"\pi ".to_owned(), Hold::Atom),
            Expr::Symbol(symbol) => {
                let (latex, hold) = match form {
                    Form::Symbols if symbol.latex.contains('^') => (symbol.latex.clone(), Hold::Quantity),
                    Form::Symbols => (symbol.latex.clone(), Hold::Atom),
                    Form::Numbers => quantity(symbol.value, symbol.unit, symbol.digits, self.units),
                };
                self.symbols.push(Arc::clone(symbol));
                (format!(r"\textcolor[RGB]{{0,0,{}}}{{{latex}}}", self.symbols.len() - 1), hold)
            }
            Expr::Negative(inner) => (format!("-{}", self.held(inner, form, Hold::Product)), Hold::Sum),
            Expr::Sum(pair) | Expr::Difference(pair) => {
                let sign = if matches!(expr, Expr::Sum(_)) { '+' } else { '-' };
                (
                    format!(
                        "{} {sign} {}",
                        self.write(&pair[0], form).0,
                        self.held(&pair[1], form, Hold::Product)
                    ),
                    Hold::Sum,
                )
            }
            Expr::Product(pair) => {
                let [left, right] = pair.each_ref().map(|factor| self.held(factor, form, Hold::Product));
                let needs_dot = form == Form::Numbers || matches!(pair[1], Expr::Constant(..));
                (format!("{left}{}{right}", if needs_dot { r" \cdot " } else { r"\," }), Hold::Product)
            }
            Expr::Fraction(pair) => {
                let [above, below] = pair.each_ref().map(|side| self.write(side, form).0);
                (format!(r"\frac{{{above}}}{{{below}}}"), Hold::Quantity)
            }
            Expr::Power(pair) => {
                let (base, exponent) = (self.held(&pair[0], form, Hold::Atom), self.write(&pair[1], form).0);
                (format!("{base}^{{{exponent}}}"), Hold::Quantity)
            }
            Expr::Call(function, arguments) => self.call(*function, arguments, form),
        }
    }

    fn call(&mut self, function: Function, arguments: &[Expr], form: Form) -> (String, Hold) {
        let (list, holds): (Vec<String>, Vec<Hold>) =
            arguments.iter().map(|argument| self.write(argument, form)).unzip();
        let list = list.join(r",\; ");
        let name = match function {
            Function::Root => return (format!(r"\sqrt{{{list}}}"), Hold::Quantity),
            Function::Size => return (format!(r"\left|{list}\right|"), Hold::Atom),
            Function::Sin => r"\sin",
            Function::Cos => r"\cos",
            Function::Tan => r"\tan",
            Function::Arctan => r"\arctan",
            Function::Exp => r"\exp",
            Function::Least => r"\operatorname{min}",
            Function::Greatest => r"\operatorname{max}",
            Function::Round => r"\operatorname{round}",
            Function::Direction => r"\operatorname{direction}",
            Function::Between => r"\operatorname{angle}",
        };
        match holds[..] {
            [hold] if hold >= Hold::Quantity && function != Function::Round => {
                (format!("{name} {list}"), Hold::Product)
            }
            _ => (format!(r"{name}\left({list}\right)"), Hold::Product),
        }
    }
}

fn quantity(value: f64, metric: &'static str, digits: usize, units: Units) -> (String, Hold) {
    // A revolution is a count, which the equations leave out.
    let shown = units.unit(if metric == "mm/rev" { "mm" } else { metric });
    let (number, unit) = (exact(rounded(shown.shown(value), digits)), shown.label);
    let (number, hold) = match number.split_once('e') {
        Some((digits, power)) => (format!(r"{digits}{{\times}}10^{{{power}}}"), Hold::Quantity),
        None => (number, if unit.is_empty() { Hold::Atom } else { Hold::Quantity }),
    };
    let unit = match unit {
        "" => String::new(),
        "°" => r"\text{°}".to_owned(),
        "%" => r"\,\%".to_owned(),
        _ => format!(
            r"\,\mathrm{{{}}}",
            unit.replace('·', r"\,").replace('²', "^2").replace('³', "^3").replace('µ', r"\mu ")
        ),
    };
    (number + &unit, if value < 0.0 { Hold::Sum } else { hold })
}
