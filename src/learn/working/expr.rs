//! The right-hand side of an equation, kept as a tree so that it can be written with symbols or with numbers.
//!
//! Nothing here is calculated: every value comes from the model. Only the tests evaluate a tree, to
//! show that the equation on screen gives the model's result.

use std::ops::{Add, Div, Mul, Neg, Sub};
use std::sync::Arc;

use serde::{Deserialize, Serialize};

use crate::design::{Design, Parameter};
use crate::figure::drawings::anatomy::Part;
use crate::platform::static_str::{self, StaticStr};

const RESULT_DIGITS: usize = 4;
const INPUT_DIGITS: usize = 6;

/// A named value in an equation: a parameter of the design, or a result of the model.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Symbol {
    pub latex: String,
    pub name: String,
    pub value: f64,
    #[serde(with = "static_str")]
    pub unit: StaticStr,
    /// The number of significant digits that are shown.
    pub digits: usize,
    /// The slider that sets it, if it is an input.
    pub parameter: Option<Parameter>,
    /// The part of the drill that it belongs to.
    pub part: Part,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Function {
    Sin,
    Cos,
    Tan,
    Arctan,
    Exp,
    Sqrt,
    Abs,
    Min,
    Max,
    Round,
    /// The direction of the vector whose x and y are the arguments.
    Direction,
    /// The smaller angle between two directions.
    AngleBetween,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum Expr {
    /// A number and its unit.
    Constant(f64, #[serde(with = "static_str")] StaticStr),
    Pi,
    Symbol(Arc<Symbol>),
    Negative(Box<Expr>),
    Sum(Box<[Expr; 2]>),
    Difference(Box<[Expr; 2]>),
    Product(Box<[Expr; 2]>),
    Fraction(Box<[Expr; 2]>),
    Power(Box<[Expr; 2]>),
    Call(Function, Vec<Expr>),
}

/// The symbol for a value that the model has worked out.
pub fn result(
    latex: impl Into<String>,
    name: impl Into<String>,
    value: f64,
    unit: &'static str,
    part: Part,
) -> Expr {
    Expr::Symbol(Arc::new(Symbol {
        latex: latex.into(),
        name: name.into(),
        value,
        unit,
        digits: RESULT_DIGITS,
        parameter: None,
        part,
    }))
}

/// The symbol for a parameter of the design.
pub fn input(design: &Design, latex: impl Into<String>, path: &'static str) -> Expr {
    item_input(design, latex, path, 0)
}

/// The symbol for a parameter of one item of a list, such as a pad. `index` counts the items from 0.
pub fn item_input(design: &Design, latex: impl Into<String>, pattern: &'static str, index: usize) -> Expr {
    let parameter = Parameter::named(pattern, index);
    Expr::Symbol(Arc::new(Symbol {
        latex: latex.into(),
        name: parameter.title(),
        value: parameter.get(design).unwrap_or_default(),
        unit: parameter.spec.unit,
        digits: INPUT_DIGITS,
        parameter: Some(parameter),
        part: Part::of(parameter),
    }))
}

pub fn constant(value: f64) -> Expr {
    Expr::Constant(value, "")
}

pub fn sum(terms: impl IntoIterator<Item = Expr>) -> Expr {
    terms.into_iter().reduce(|sum, term| sum + term).unwrap_or(constant(0.0))
}

pub fn call<const N: usize>(function: Function, arguments: [&Expr; N]) -> Expr {
    Expr::Call(function, arguments.map(Expr::clone).to_vec())
}

impl Expr {
    /// Sets the number of significant digits with which a symbol is shown.
    pub fn with_digits(mut self, digits: usize) -> Self {
        if let Self::Symbol(symbol) = &mut self {
            Arc::make_mut(symbol).digits = digits;
        }
        self
    }

    pub fn pow(&self, exponent: impl Into<Self>) -> Self {
        Self::Power(Box::new([self.clone(), exponent.into()]))
    }

    pub fn sin(&self) -> Self {
        call(Function::Sin, [self])
    }

    pub fn cos(&self) -> Self {
        call(Function::Cos, [self])
    }

    pub fn tan(&self) -> Self {
        call(Function::Tan, [self])
    }

    pub fn sqrt(&self) -> Self {
        call(Function::Sqrt, [self])
    }

    pub fn abs(&self) -> Self {
        call(Function::Abs, [self])
    }
}

impl From<f64> for Expr {
    fn from(value: f64) -> Self {
        constant(value)
    }
}

impl From<&Expr> for Expr {
    fn from(expr: &Expr) -> Self {
        expr.clone()
    }
}

/// Implements arithmetic operators that build a tree, for both an `Expr` and a reference to one.
macro_rules! operators {
    ($($name:ident $method:ident $variant:ident),+) => {$(
        impl<T: Into<Expr>> $name<T> for Expr {
            type Output = Expr;
            fn $method(self, other: T) -> Expr {
                Expr::$variant(Box::new([self, other.into()]))
            }
        }

        impl<T: Into<Expr>> $name<T> for &Expr {
            type Output = Expr;
            fn $method(self, other: T) -> Expr {
                self.clone().$method(other)
            }
        }
    )+};
}
operators!(Add add Sum, Sub sub Difference, Mul mul Product, Div div Fraction);

impl Neg for Expr {
    type Output = Self;
    fn neg(self) -> Self {
        Self::Negative(Box::new(self))
    }
}
