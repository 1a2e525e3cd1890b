//! Writes equations as LaTeX.

use std::sync::Arc;

use serde::{Deserialize, Serialize};

use super::expr::{Expr, Function, Symbol};
use crate::design::Units;
use crate::design::number::{exact, rounded};

const CONSTANT_DIGITS: usize = 6;

/// Whether the symbols of an expression are written as such, or replaced by their values.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Form {
    Symbols,
    Numbers,
}

/// A piece of an equation that stays on one line.
///
/// Each symbol is set in a colour whose blue part is its index in `symbols`, so that it can be found again
/// once it is typeset.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Formula {
    pub latex: String,
    pub symbols: Vec<Arc<Symbol>>,
    pub units: Units,
}

/// How tightly an expression binds, loosest first. One that binds too loosely for its place is put in brackets.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Precedence {
    Sum,
    Product,
    /// A number with a unit, a fraction, a root or anything with a superscript. It needs brackets only under a power.
    Quantity,
    Atom,
}

impl Formula {
    /// Replaces each `#` in `template` by the next of `parts`.
    pub fn fill<'a>(units: Units, template: &str, parts: impl IntoIterator<Item = (&'a Expr, Form)>) -> Self {
        let mut formula = Self { units, ..Self::default() };
        let mut parts = parts.into_iter();
        for literal in template.split('#') {
            formula.latex += literal;
            if let Some((expr, form)) = parts.next() {
                let (latex, _) = formula.write(expr, form);
                formula.latex += &latex;
            }
        }
        formula
    }

    /// Writes an expression, in brackets if it binds less tightly than `needed`.
    fn write_operand(&mut self, expr: &Expr, form: Form, needed: Precedence) -> String {
        match self.write(expr, form) {
            (latex, precedence) if precedence < needed => format!(r"\left({latex}\right)"),
            (latex, _) => latex,
        }
    }

    /// Writes an expression, and adds the symbols in it to `self.symbols`.
    fn write(&mut self, expr: &Expr, form: Form) -> (String, Precedence) {
        match expr {
            Expr::Constant(value, unit) => quantity(*value, unit, CONSTANT_DIGITS, self.units),
            Expr::Pi => (r"\pi ".to_owned(), Precedence::Atom),
            Expr::Symbol(symbol) => {
                let (latex, precedence) = match form {
                    Form::Symbols if symbol.latex.contains('^') => {
                        (symbol.latex.clone(), Precedence::Quantity)
                    }
                    Form::Symbols => (symbol.latex.clone(), Precedence::Atom),
                    Form::Numbers => quantity(symbol.value, symbol.unit, symbol.digits, self.units),
                };
                self.symbols.push(Arc::clone(symbol));
                (format!(r"\textcolor[RGB]{{0,0,{}}}{{{latex}}}", self.symbols.len() - 1), precedence)
            }
            Expr::Negative(inner) => {
                (format!("-{}", self.write_operand(inner, form, Precedence::Product)), Precedence::Sum)
            }
            Expr::Sum(pair) | Expr::Difference(pair) => {
                let sign = if matches!(expr, Expr::Sum(_)) { '+' } else { '-' };
                let (left, _) = self.write(&pair[0], form);
                let right = self.write_operand(&pair[1], form, Precedence::Product);
                (format!("{left} {sign} {right}"), Precedence::Sum)
            }
            Expr::Product(pair) => {
                let [left, right] =
                    pair.each_ref().map(|factor| self.write_operand(factor, form, Precedence::Product));
                let needs_dot = form == Form::Numbers || matches!(pair[1], Expr::Constant(..));
                let sign = if needs_dot { r" \cdot " } else { r"\," };
                (format!("{left}{sign}{right}"), Precedence::Product)
            }
            Expr::Fraction(pair) => {
                let [numerator, denominator] = pair.each_ref().map(|side| self.write(side, form).0);
                (format!(r"\frac{{{numerator}}}{{{denominator}}}"), Precedence::Quantity)
            }
            Expr::Power(pair) => {
                let base = self.write_operand(&pair[0], form, Precedence::Atom);
                let (exponent, _) = self.write(&pair[1], form);
                (format!("{base}^{{{exponent}}}"), Precedence::Quantity)
            }
            Expr::Call(function, arguments) => self.write_call(*function, arguments, form),
        }
    }

    fn write_call(&mut self, function: Function, arguments: &[Expr], form: Form) -> (String, Precedence) {
        let (list, precedences): (Vec<String>, Vec<Precedence>) =
            arguments.iter().map(|argument| self.write(argument, form)).unzip();
        let list = list.join(r",\; ");
        let name = match function {
            Function::Sqrt => return (format!(r"\sqrt{{{list}}}"), Precedence::Quantity),
            Function::Abs => return (format!(r"\left|{list}\right|"), Precedence::Atom),
            Function::Sin => r"\sin",
            Function::Cos => r"\cos",
            Function::Tan => r"\tan",
            Function::Arctan => r"\arctan",
            Function::Exp => r"\exp",
            Function::Min => r"\operatorname{min}",
            Function::Max => r"\operatorname{max}",
            Function::Round => r"\operatorname{round}",
            Function::Direction => r"\operatorname{direction}",
            Function::AngleBetween => r"\operatorname{angle}",
        };
        match precedences[..] {
            [precedence] if precedence >= Precedence::Quantity && function != Function::Round => {
                (format!("{name} {list}"), Precedence::Product)
            }
            _ => (format!(r"{name}\left({list}\right)"), Precedence::Product),
        }
    }
}

/// Writes a metric value and its unit in the user's units.
fn quantity(value: f64, metric_unit: &'static str, digits: usize, units: Units) -> (String, Precedence) {
    // A revolution is a count, which the equations leave out.
    let display_unit = units.unit(if metric_unit == "mm/rev" { "mm" } else { metric_unit });
    let number = exact(rounded(display_unit.to_display(value), digits));
    let unit = display_unit.label;
    let (number, precedence) = match number.split_once('e') {
        Some((mantissa, exponent)) => {
            (format!(r"{mantissa}{{\times}}10^{{{exponent}}}"), Precedence::Quantity)
        }
        None => (number, if unit.is_empty() { Precedence::Atom } else { Precedence::Quantity }),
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
    // A negative number needs brackets wherever a sum does.
    (number + &unit, if value < 0.0 { Precedence::Sum } else { precedence })
}
