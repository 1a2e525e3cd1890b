//! The tube as the lobing equation needs it: at one depth, and within the band of one number of lobes.

use std::f64::consts::TAU;
use std::sync::OnceLock;

use num_complex::Complex64;

use super::COUNTS;
use crate::design::Design;
use crate::model::Missing;
use crate::model::dual::Dual;
use crate::model::tube::{HeadPolynomials, HeadStiffness, SweptHead, TubeModes};

/// With a sum over modes, roots are sought up to this growth, which is a factor of 1e43 a revolution.
const MAX_MODAL_GROWTH: f64 = 16.0;
/// A band's series is fitted on a circle of this radius in s. Roots are sought up to the same growth, which is a
/// factor of 23 a revolution.
const SERIES_RADIUS: f64 = 0.5;

/// The tube at one depth.
pub struct TubeAtHead<'a> {
    spindle_rad_per_s: f64,
    model: Model<'a>,
}

enum Model<'a> {
    /// A sum over modes. It serves Chen's wall without the oil film.
    Modal(HeadStiffness<'a>),
    /// Each order of the spindle frequency has its series, which is fitted when it is first needed.
    Swept(SweptHead<'a>, Vec<(f64, OnceLock<Option<HeadPolynomials>>)>),
}

/// The tube near one order of the spindle frequency.
pub(super) struct TubeInBand<'a> {
    spindle_rad_per_s: f64,
    /// A turning tube feels the motion of the head at a rate that its own speed shifts.
    shift: Complex64,
    source: Source<'a>,
}

enum Source<'a> {
    /// The stiffness, and its poles that lie near the band.
    Modal(&'a HeadStiffness<'a>, Vec<Complex64>),
    Series(&'a HeadPolynomials),
}

/// What the tube does when the head moves.
#[derive(Clone, Copy)]
pub(super) struct TubeReaction {
    /// The dynamic stiffness Z.
    pub stiffness_n_per_m: Dual,
    /// The turn T of the tube's end. A sum over modes gives none, since Chen's wall needs none.
    pub turn_per_m: Dual,
    /// A factor that cancels the poles of both within the band.
    pub factor: Dual,
}

impl<'a> TubeAtHead<'a> {
    /// `modes` must have been solved for this design's tube.
    pub fn new(design: &'a Design, modes: &'a TubeModes, depth_mm: f64) -> Result<Self, Missing> {
        let spindle_rad_per_s = TAU * design.spindle_hz();
        let share = design.process.tool_speed_share;
        let model = if design.wall.bearing.is_none() && design.film_oil().is_none() {
            let highest_order = f64::from(*COUNTS.end()) + 0.5 + share;
            let fastest_rad_per_s = MAX_MODAL_GROWTH.hypot(highest_order) * spindle_rad_per_s;
            Model::Modal(modes.head_stiffness(design, depth_mm, fastest_rad_per_s)?)
        } else {
            let counts = (1..=*COUNTS.end()).map(f64::from);
            let mut orders: Vec<f64> = counts.flat_map(|count| [count - share, count + share]).collect();
            orders.sort_by(f64::total_cmp);
            orders.dedup();
            let series = orders.into_iter().map(|order| (order, OnceLock::new())).collect();
            Model::Swept(modes.swept_head(design, depth_mm)?, series)
        };
        Ok(Self { spindle_rad_per_s, model })
    }

    /// The greatest growth at which the tube is known.
    pub(super) fn max_growth(&self) -> f64 {
        match self.model {
            Model::Modal(_) => MAX_MODAL_GROWTH,
            Model::Swept(..) => SERIES_RADIUS,
        }
    }

    /// The tube for `count` lobes, at rates that are `shift` orders higher. `None` if it cannot be resolved there.
    pub(super) fn in_band(&self, count: f64, shift: f64) -> Option<TubeInBand<'_>> {
        let spindle_rad_per_s = self.spindle_rad_per_s;
        let order = count + shift;
        let shift = Complex64::new(0.0, shift);
        let source = match &self.model {
            Model::Modal(stiffness) => {
                let poles = stiffness.remaining_poles().map(|q| q / spindle_rad_per_s - shift);
                Source::Modal(stiffness, poles.filter(|pole| (pole.im - count).abs() < 1.0).collect())
            }
            Model::Swept(head, series) => {
                let (_, polynomials) = series.iter().find(|(other, _)| *other == order)?;
                let centre_per_s = Complex64::new(0.0, order * spindle_rad_per_s);
                let fit = || head.near(centre_per_s, SERIES_RADIUS * spindle_rad_per_s);
                Source::Series(polynomials.get_or_init(fit).as_ref()?)
            }
        };
        Some(TubeInBand { spindle_rad_per_s, shift, source })
    }
}

impl TubeInBand<'_> {
    pub(super) fn at(&self, s: Dual) -> TubeReaction {
        let q = (s + Dual::constant(self.shift)) * self.spindle_rad_per_s;
        match &self.source {
            Source::Modal(stiffness, poles) => {
                let (stiffness_n_per_m, mut factor) = stiffness.at(q);
                for pole in poles {
                    factor = factor * (s - Dual::constant(*pole));
                }
                TubeReaction { stiffness_n_per_m, turn_per_m: Dual::default(), factor }
            }
            Source::Series(polynomials) => {
                let [deflection, force, turn] = polynomials.at(q);
                let per_deflection = Dual::constant(1.0) / deflection;
                TubeReaction {
                    stiffness_n_per_m: force * per_deflection,
                    turn_per_m: turn * per_deflection,
                    factor: deflection,
                }
            }
        }
    }
}
