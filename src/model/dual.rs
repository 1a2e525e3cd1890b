//! A complex value together with its derivative, so that a formula is written once for both.

use std::ops::{Add, Div, Mul, Sub};

use num_complex::Complex64;

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Dual {
    pub value: Complex64,
    pub slope: Complex64,
}

impl Dual {
    /// The variable that slopes are taken against.
    pub fn variable(value: Complex64) -> Self {
        Self { value, slope: Complex64::ONE }
    }

    pub fn constant(value: impl Into<Complex64>) -> Self {
        Self { value: value.into(), slope: Complex64::ZERO }
    }

    /// A function of this jet, given its value and its own derivative here.
    pub fn chain(self, value: Complex64, derivative: Complex64) -> Self {
        Self { value, slope: derivative * self.slope }
    }

    pub fn exp(self) -> Self {
        let value = self.value.exp();
        self.chain(value, value)
    }

    /// exp − 1, with all its digits near zero.
    pub fn exp_m1(self) -> Self {
        let (grown, (sin, cos)) = (self.value.re.exp_m1(), (self.value.im / 2.0).sin_cos());
        let value = grown + (1.0 + grown) * 2.0 * sin * Complex64::new(-sin, cos);
        self.chain(value, value + 1.0)
    }
}

impl Add for Dual {
    type Output = Self;
    fn add(self, other: Self) -> Self {
        Self { value: self.value + other.value, slope: self.slope + other.slope }
    }
}

impl Sub for Dual {
    type Output = Self;
    fn sub(self, other: Self) -> Self {
        Self { value: self.value - other.value, slope: self.slope - other.slope }
    }
}

impl Mul for Dual {
    type Output = Self;
    fn mul(self, other: Self) -> Self {
        Self { value: self.value * other.value, slope: self.slope * other.value + self.value * other.slope }
    }
}

impl Div for Dual {
    type Output = Self;
    fn div(self, other: Self) -> Self {
        let inverse = other.value.inv();
        let value = self.value * inverse;
        Self { value, slope: (self.slope - value * other.slope) * inverse }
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
        Self { value: self.value * other, slope: self.slope * other }
    }
}
