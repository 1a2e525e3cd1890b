//! The characteristic equation `det(Z·I + Γ) = 0` of the head on its wall.

use std::f64::consts::TAU;

use num_complex::Complex64;

use super::search::{Band, leftmost_growth};
use super::{COUNTS, NoRoot};
use crate::design::{Design, WallContact};
use crate::model::cutting::edge_pressure;
use crate::model::dual::Dual;
use crate::model::tube::{HeadStiffness, TubeModes};
use crate::model::{Missing, NoAnswer, backward, outward};

/// Roots are sought up to this growth, which is a factor of 1e43 a revolution.
pub(super) const MAX_GROWTH: f64 = 16.0;

/// The margin or a pad, riding on the wall that the last `turns` revolutions cut.
struct Contact {
    turns: f64,
    stiffness_n_per_m: f64,
    /// Damping times the spindle's rate, so that it multiplies s.
    damping_n_per_m: f64,
}

impl Contact {
    fn new(contact: &WallContact, design: &Design) -> Self {
        let feed_mm = design.process.feed_mm_per_rev;
        let touches = contact.stiffness_n_per_m2 + contact.damping_ns_per_m2 > 0.0;
        Self {
            turns: if touches { (contact.contact_mm / feed_mm).round().max(1.0) } else { 1.0 },
            stiffness_n_per_m: feed_mm * 1e-3 * contact.stiffness_n_per_m2,
            damping_n_per_m: feed_mm * 1e-3 * contact.damping_ns_per_m2 * TAU * design.spindle_hz(),
        }
    }

    fn impedance(&self, s: Dual) -> Dual {
        s * self.damping_n_per_m + self.stiffness_n_per_m
    }

    /// S(n) = Σ exp(−l·x) for l below n, given `exp(−x) − 1`. The closed form is 0/0 at x = 0.
    fn memory(&self, x: Dual, one_turn: Dual) -> Dual {
        let n = self.turns;
        if n * x.value.l1_norm() < 1e-4 {
            (x * (x * ((2.0 * n - 1.0) / 6.0) + -1.0) * ((n - 1.0) / 2.0) + 1.0) * n
        } else {
            (x * -n).exp_m1() / one_turn
        }
    }
}

/// One design at one depth.
pub struct Lobing<'a> {
    head: HeadOnWall,
    tube: HeadStiffness<'a>,
}

/// The part of the equation that is the same at every depth, in a frame with the outer corner on +x.
pub struct HeadOnWall {
    /// The tool's share of the spindle speed.
    tool_share: f64,
    spindle_rad_per_s: f64,
    /// The force along x and along y, per unit move of the corner into the wall.
    edge_n_per_m: [f64; 2],
    friction: f64,
    margin: Contact,
    pad: Contact,
    /// Each pad's lag behind the corner, and the direction of its force.
    pads: Vec<(f64, [f64; 2])>,
    /// The part of Γ that the pads' present deflection gives, over their impedance.
    pad_matrix: [[f64; 2]; 2],
}

impl<'a> Lobing<'a> {
    /// How many feeds long the contacts of the margin and of a pad are.
    pub fn contact_turns(&self) -> [f64; 2] {
        [self.head.margin.turns, self.head.pad.turns]
    }

    /// `modes` must have been solved for this design's tube.
    pub fn new(design: &'a Design, modes: &'a TubeModes, depth_mm: f64) -> Result<Self, Missing> {
        Ok(Self { head: HeadOnWall::new(design)?, tube: tube_at_head(design, modes, depth_mm)? })
    }

    /// See [`HeadOnWall::rightmost_root`].
    pub fn rightmost_root(&self, count: u32) -> Result<Complex64, NoRoot> {
        self.head.rightmost_root(&self.tube, count)
    }

    /// Some more roots near `count` lobes, for a picture. There is no promise that these are all.
    pub fn nearby_roots(&self, count: u32) -> Vec<Complex64> {
        self.band(count).nearby_roots()
    }

    pub(super) fn band(&self, count: u32) -> Band<impl Fn(Complex64) -> Dual> {
        self.head.band(&self.tube, count)
    }
}

/// The tube at one depth, for all the rates that the search for roots looks at.
pub fn tube_at_head<'a>(
    design: &'a Design,
    modes: &'a TubeModes,
    depth_mm: f64,
) -> Result<HeadStiffness<'a>, Missing> {
    let highest_order = f64::from(*COUNTS.end()) + 0.5 + design.process.tool_speed_share;
    modes.head_stiffness(design, depth_mm, MAX_GROWTH.hypot(highest_order) * (TAU * design.spindle_hz()))
}

impl HeadOnWall {
    pub fn new(design: &Design) -> Result<Self, Missing> {
        let head = &design.head;
        let friction = design.material.friction_around;
        let [inward_mpa, tangential_mpa] = match (design.wall.edge, head.teeth.last()) {
            (Some(edge), _) => [edge.radial_ratio, 1.0].map(|share| share * edge.cutting_stiffness_mpa),
            (None, Some(tooth)) => {
                edge_pressure(design, tooth, head.radius_mm()).map(|p| [p.inward_mpa, p.tangential_mpa])?
            }
            (None, None) => return Err(NoAnswer::CuttingLawFails.into()),
        };
        let pad = Contact::new(&design.wall.pad, design);
        let lags_deg = || head.pads.iter().map(|pad| head.lag_deg(pad));
        let force_direction = |lag_deg: f64| outward(lag_deg) - friction * backward(lag_deg);
        let pad_matrix: nalgebra::Matrix2<f64> =
            lags_deg().map(|lag| pad.turns * force_direction(lag) * outward(lag).transpose()).sum();
        Ok(Self {
            tool_share: design.process.tool_speed_share,
            spindle_rad_per_s: TAU * design.spindle_hz(),
            edge_n_per_m: [inward_mpa, -tangential_mpa].map(|mpa| mpa * 1e3 * design.process.feed_mm_per_rev),
            friction,
            margin: Contact::new(&design.wall.margin, design),
            pad,
            pads: lags_deg().map(|lag| (lag.to_radians(), force_direction(lag).into())).collect(),
            pad_matrix: pad_matrix.transpose().into(),
        })
    }

    /// The root with the greatest growth among those within half a lobe of `count`.
    ///
    /// The equation is Eq. 2-8 of Chen. See [`Band::rightmost_root`] for the method and its accuracy.
    pub fn rightmost_root(&self, tube: &HeadStiffness<'_>, count: u32) -> Result<Complex64, NoRoot> {
        self.band(tube, count).rightmost_root()
    }

    /// A quick stand-in for [`Self::rightmost_root`], given the root at a depth nearby. See [`Band::follow`].
    pub fn follow_root(&self, tube: &HeadStiffness<'_>, count: u32, near: Complex64) -> Option<Complex64> {
        self.band(tube, count).follow(near)
    }

    /// The least growth that is searched. Lobes with no root right of it die out at once.
    pub fn least_growth(&self) -> f64 {
        leftmost_growth(self.longest_turns())
    }

    fn longest_turns(&self) -> f64 {
        self.pad.turns.max(self.margin.turns)
    }

    /// The determinant, with its poles near `count` multiplied away so that only roots are counted.
    fn band(&self, tube: &HeadStiffness<'_>, count: u32) -> Band<impl Fn(Complex64) -> Dual> {
        let centre = f64::from(count);
        // A turning tube feels the motion of the head at a rate that its own speed shifts, down and up.
        let shifts = [-self.tool_share, self.tool_share].map(|share| Complex64::new(0.0, share));
        let poles_near_band = shifts.map(|shift| {
            let poles = tube.remaining_poles().map(|q| q / self.spindle_rad_per_s - shift);
            poles.filter(|pole| (pole.im - centre).abs() < 1.0).collect::<Vec<Complex64>>()
        });
        let function = move |s: Complex64| {
            let s = Dual::variable(s);
            let stiffness_and_factor = |side: usize| {
                let (stiffness, mut factor) =
                    tube.at((s + Dual::constant(shifts[side])) * self.spindle_rad_per_s);
                for pole in &poles_near_band[side] {
                    factor = factor * (s - Dual::constant(*pole));
                }
                (stiffness, factor)
            };
            let (lower, lower_factor) = stiffness_and_factor(0);
            if self.tool_share == 0.0 {
                return self.determinant(s, centre, lower, Dual::default()) * lower_factor * lower_factor;
            }
            let (upper, upper_factor) = stiffness_and_factor(1);
            let cross = (lower - upper) * Dual::constant(Complex64::new(0.0, 0.5));
            self.determinant(s, centre, (lower + upper) * 0.5, cross) * lower_factor * upper_factor
        };

        Band::new(function, centre, self.pad.turns, self.longest_turns())
    }

    /// The tube adds the matrix `[direct, cross; −cross, direct]`.
    fn determinant(&self, s: Dual, count: f64, direct: Dual, cross: Dual) -> Dual {
        // Whole turns of phase are taken out first, so that no digits are lost near i·count.
        let x = (s - Dual::constant(Complex64::new(0.0, count))) * TAU;
        let one_turn = (x * -1.0).exp_m1();
        let margin = self.margin.impedance(s)
            * ((one_turn + 1.0) * self.margin.memory(x, one_turn) * -1.0 + self.margin.turns);
        let pad = self.pad.impedance(s);
        let pad_memory = self.pad.memory(x, one_turn);
        let mut lagged = [Dual::default(); 2];
        for (lag_rad, force_direction) in &self.pads {
            let delay = (s * -lag_rad).exp();
            lagged[0] = lagged[0] + delay * force_direction[0];
            lagged[1] = lagged[1] + delay * force_direction[1];
        }
        let [[xx, xy], [yx, yy]] = self.pad_matrix;
        let xx = direct + margin + pad * (pad_memory * lagged[0] * -1.0 + xx) + self.edge_n_per_m[0];
        let yx = margin * -self.friction + pad * (pad_memory * lagged[1] * -1.0 + yx) + self.edge_n_per_m[1];
        xx * (direct + pad * yy) - (pad * xy + cross) * (yx - cross)
    }
}
