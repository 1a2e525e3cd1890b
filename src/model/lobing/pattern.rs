//! A pattern of lobes on the wall, as it was cut over the last revolutions.

use std::f64::consts::TAU;

use num_complex::Complex64;

use crate::model::dual::Dual;
use crate::model::{backward, outward};

/// The force on the head per unit move of it, in a frame with the outer corner on +x. Each row is one force.
pub(super) type WallMatrix = [[Dual; 2]; 2];

/// The pattern exp(s·angle).
#[derive(Clone, Copy)]
pub(super) struct Pattern {
    pub s: Dual,
    /// The exponent x of one revolution. Whole turns of phase are taken out, so that no digits are lost near iN.
    pub per_turn: Dual,
    /// exp(−x) − 1.
    pub one_turn_back: Dual,
}

impl Pattern {
    /// `count` is the whole number nearest to Im s.
    pub(super) fn new(s: Dual, count: f64) -> Self {
        let per_turn = (s - Dual::constant(Complex64::new(0.0, count))) * TAU;
        Self { s, per_turn, one_turn_back: (per_turn * -1.0).exp_m1() }
    }

    /// S(n) = (1 − exp(−n·x))/(1 − exp(−x)), the pattern summed over n turns. The closed form is 0/0 at x = 0.
    pub(super) fn sum_over(&self, turns: f64) -> Dual {
        let x = self.per_turn;
        if turns * x.value.l1_norm() < 1e-4 {
            (x * (x * ((2.0 * turns - 1.0) / 6.0) + -1.0) * ((turns - 1.0) / 2.0) + 1.0) * turns
        } else {
            (x * -turns).exp_m1() / self.one_turn_back
        }
    }
}

/// The direction e − μ·t in which a pad at a lag presses on the wall.
pub(super) fn pad_force_direction(lag_deg: f64, friction: f64) -> [f64; 2] {
    (outward(lag_deg) - friction * backward(lag_deg)).into()
}
