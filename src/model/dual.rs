//! Dual numbers: a complex value together with its derivative, so that a formula is written once for both.
//!
//! The num-dual crate differentiates real functions, and the lobing equation is complex.

use std::ops::{Add, Div, Mul, Sub};

use num_complex::Complex64;

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Dual {
    pub value: Complex64,
    pub derivative: Complex64,
}

impl Dual {
    /// The variable with respect to which derivatives are taken.
    pub fn variable(value: Complex64) -> Self {
        Self { value, derivative: Complex64::ONE }
    }

    pub fn constant(value: impl Into<Complex64>) -> Self {
        Self { value: value.into(), derivative: Complex64::ZERO }
    }

    /// The chain rule: f of this number, given the value and the derivative of f at it.
    pub fn chain(self, value: Complex64, derivative: Complex64) -> Self {
        Self { value, derivative: derivative * self.derivative }
    }

    pub fn exp(self) -> Self {
        let value = self.value.exp();
        self.chain(value, value)
    }

    /// exp(x) − 1, without the loss of digits near zero.
    pub fn exp_m1(self) -> Self {
        let real_exp_m1 = self.value.re.exp_m1();
        let (sin, cos) = (self.value.im / 2.0).sin_cos();
        let value = real_exp_m1 + (1.0 + real_exp_m1) * 2.0 * sin * Complex64::new(-sin, cos);
        self.chain(value, value + 1.0)
    }
}

impl Add for Dual {
    type Output = Self;
    fn add(self, other: Self) -> Self {
        Self { value: self.value + other.value, derivative: self.derivative + other.derivative }
    }
}

impl Sub for Dual {
    type Output = Self;
    fn sub(self, other: Self) -> Self {
        Self { value: self.value - other.value, derivative: self.derivative - other.derivative }
    }
}

impl Mul for Dual {
    type Output = Self;
    fn mul(self, other: Self) -> Self {
        Self {
            value: self.value * other.value,
            derivative: self.derivative * other.value + self.value * other.derivative,
        }
    }
}

impl Div for Dual {
    type Output = Self;
    fn div(self, other: Self) -> Self {
        let inverse = other.value.inv();
        let value = self.value * inverse;
        Self { value, derivative: (self.derivative - value * other.derivative) * inverse }
    }
}

impl Add<f64> for Dual {
    type Output = Self;
    fn add(self, other: f64) -> Self {
        Self { value: self.value + other, ..self }
    }
}

impl Mul<f64> for Dual {
    type Output = Self;
    fn mul(self, other: f64) -> Self {
        Self { value: self.value * other, derivative: self.derivative * other }
    }
}
