//! The right-hand side of an equation, kept as a tree so that it can be written with symbols or with numbers.
//!
//! Nothing here is calculated: every value comes from the model. Only the tests evaluate a tree, to
//! show that the equation on screen gives the model's result.

use std::ops::{Add, Div, Mul, Neg, Sub};
use std::sync::Arc;

use crate::design::{Design, Parameter};
use crate::figure::drawings::anatomy::Part;

#[derive(Clone, Debug, PartialEq)]
pub struct Symbol {
    pub latex: String,
    pub name: String,
    pub value: f64,
    pub unit: &'static str,
    pub digits: usize,
    /// The slider that sets it, if it is an input.
    pub parameter: Option<Parameter>,
    pub part: Part,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Function {
    Sin,
    Cos,
    Tan,
    Arctan,
    Exp,
    Root,
    Size,
    Least,
    Greatest,
    Round,
    /// Of the vector whose x and y are given.
    Direction,
    /// The shorter way round between two directions.
    Between,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Expr {
    /// With its unit.
    Constant(f64, &'static str),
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

/// A value of the model's.
pub fn result(
    latex: impl Into<String>,
    name: impl Into<String>,
    value: f64,
    unit: &'static str,
    part: Part,
) -> Expr {
    let (latex, name) = (latex.into(), name.into());
    Expr::Symbol(Arc::new(Symbol { latex, name, value, unit, digits: 4, parameter: None, part }))
}

/// A value of the design's. `index` counts the items of a list from 0.
pub fn input(design: &Design, latex: impl Into<String>, pattern: &'static str, index: usize) -> Expr {
    let parameter = Parameter::named(pattern, index);
    Expr::Symbol(Arc::new(Symbol {
        latex: latex.into(),
        name: parameter.title(),
        value: parameter.get(design).unwrap_or_default(),
        unit: parameter.spec.unit,
        digits: 6,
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
    /// For a symbol whose small changes matter.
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
        call(Function::Root, [self])
    }

    pub fn abs(&self) -> Self {
        call(Function::Size, [self])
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
