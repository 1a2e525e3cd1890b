//! One root of the secular equation, to 1e-8 of the gap between its poles or better.
//!
//! With t the share of that gap, the two poles are solved for exactly, given the sum g of all
//! other terms: t = T(g). The residual t − T(g(t)) rises with a slope of at least 1 and has no
//! poles, even when the seal sits on a node of either mode, so Newton's method needs few steps.
//! On a node T has a kink, across which Newton can cycle; steps that do not shrink are bisected.

pub struct RootSearch {
    /// The lower pole.
    floor: f64,
    gap: f64,
    /// The weights φ² of the two poles, divided by the gap.
    weights: [f64; 2],
    t: f64,
    bracket: [f64; 2],
    last_step: f64,
    pub is_found: bool,
}

impl RootSearch {
    pub fn new([floor, ceiling]: [f64; 2], weights: [f64; 2]) -> Self {
        let gap = ceiling - floor;
        let is_found = gap <= 1e-9 * floor;
        let weights = weights.map(|weight| weight / gap);
        let t = if is_found { 0.0 } else { 0.5 };
        Self { floor, gap, weights, t, bracket: [0.0, 1.0], last_step: 2.0, is_found }
    }

    pub fn eigenvalue(&self) -> f64 {
        self.floor + self.t * self.gap
    }

    /// One Newton step. `rest` is g at the present eigenvalue, and `rest_slope` is its derivative there.
    pub fn step(&mut self, rest: f64, rest_slope: f64) {
        let t = self.t;
        let [low, high] = self.bracket;
        let (target, sensitivity) = between_poles(rest, self.weights[0], self.weights[1]);
        let residual = t - target;
        self.is_found = residual.abs() < 1e-8 || high - low < 1e-12;
        if self.is_found {
            return;
        }
        let step = residual / (1.0 + sensitivity * rest_slope * self.gap);
        let [low, high] = if residual > 0.0 { [low, t] } else { [t, high] };
        let trusts_newton = (low..=high).contains(&(t - step)) && step.abs() < 0.5 * self.last_step;
        self.t = if trusts_newton { t - step } else { (low + high) / 2.0 };
        self.bracket = [low, high];
        self.last_step = (self.t - t).abs();
    }
}

/// The root in [0, 1] of `g − a/t + b/(1 − t)`, and how fast it falls as g grows.
fn between_poles(g: f64, a: f64, b: f64) -> (f64, f64) {
    let sum = g + a + b;
    let discriminant_root = ((g - a + b).powi(2) + 4.0 * a * b).sqrt().max(f64::MIN_POSITIVE);
    let t =
        if sum >= 0.0 { 2.0 * a / (sum + discriminant_root) } else { (sum - discriminant_root) / (2.0 * g) };
    (t.clamp(0.0, 1.0), (t * (1.0 - t)).max(0.0) / discriminant_root)
}
