//! The kinds of number that the tube's equations are solved in.

use std::ops::{Add, Div, Mul, Neg, Sub};

use num_complex::Complex64;

/// A real number, a complex number, or several real numbers side by side.
pub trait Scalar:
    Copy
    + From<f64>
    + Add<Output = Self>
    + Sub<Output = Self>
    + Mul<Output = Self>
    + Div<Output = Self>
    + Neg<Output = Self>
    + Mul<f64, Output = Self>
{
    /// The absolute value. For a complex number it is |re| + |im|, and for several numbers the largest.
    fn size(self) -> f64;

    /// A function of each number's own size.
    fn map_size(self, function: impl Fn(f64) -> f64) -> Self {
        function(self.size()).into()
    }

    /// Each number's own size.
    #[inline(always)]
    fn sizes(self) -> Self {
        self.map_size(|size| size)
    }
}

impl Scalar for f64 {
    fn size(self) -> f64 {
        self.abs()
    }
}

impl Scalar for Complex64 {
    fn size(self) -> f64 {
        self.l1_norm()
    }
}

/// Real numbers that go through the same arithmetic, which the compiler turns into SIMD instructions.
///
/// It can do so only within one function, so all that a pass along the tube calls is marked `inline(always)`.
#[derive(Clone, Copy)]
pub struct Lanes<const N: usize>(pub [f64; N]);

impl<const N: usize> Scalar for Lanes<N> {
    #[inline(always)]
    fn size(self) -> f64 {
        let mut largest = 0.0;
        for lane in self.0 {
            // `f64::max` is slower, since it must look for NaN.
            largest = if lane.abs() > largest { lane.abs() } else { largest };
        }
        largest
    }

    #[inline(always)]
    fn map_size(mut self, function: impl Fn(f64) -> f64) -> Self {
        for lane in &mut self.0 {
            *lane = function(lane.abs());
        }
        self
    }
}

impl<const N: usize> From<f64> for Lanes<N> {
    #[inline(always)]
    fn from(value: f64) -> Self {
        Self([value; N])
    }
}

impl<const N: usize> Neg for Lanes<N> {
    type Output = Self;
    #[inline(always)]
    fn neg(self) -> Self {
        self * -1.0
    }
}

macro_rules! lane_by_lane {
    ($($operator:ident::$method:ident),+) => {$(
        impl<const N: usize, Other: Into<Self>> $operator<Other> for Lanes<N> {
            type Output = Self;
            #[inline(always)]
            fn $method(mut self, other: Other) -> Self {
                let other: Self = other.into();
                for lane in 0..N {
                    self.0[lane] = self.0[lane].$method(other.0[lane]);
                }
                self
            }
        }
    )+};
}

lane_by_lane!(Add::add, Sub::sub, Mul::mul, Div::div);
