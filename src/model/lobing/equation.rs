//! The characteristic equation `det(Z·I + Γ) = 0` of the head on its wall.

use num_complex::Complex64;

use super::NoRoot;
use super::bearing_wall::BearingWall;
use super::line_wall::LineWall;
use super::pattern::Pattern;
use super::search::{Band, leftmost_growth};
use super::tube::{TubeAtHead, TubeReaction};
use crate::design::Design;
use crate::model::cutting::edge_pressure;
use crate::model::dual::Dual;
use crate::model::tube::TubeModes;
use crate::model::{Missing, NoAnswer};

/// One design at one depth.
pub struct Lobing<'a> {
    head: HeadOnWall,
    tube: TubeAtHead<'a>,
}

/// The part of the equation that is the same at every depth, in a frame with the outer corner on +x.
pub struct HeadOnWall {
    /// The tool's share of the spindle speed.
    tool_share: f64,
    feed_m: f64,
    /// The force along x and along y, per unit move of the corner into the wall.
    edge_n_per_m: [f64; 2],
    wall: WallModel,
}

enum WallModel {
    Line(LineWall),
    Bearing(BearingWall),
}

impl<'a> Lobing<'a> {
    /// `modes` must have been solved for this design's tube.
    pub fn new(design: &'a Design, modes: &'a TubeModes, depth_mm: f64) -> Result<Self, Missing> {
        Ok(Self { head: HeadOnWall::new(design)?, tube: TubeAtHead::new(design, modes, depth_mm)? })
    }

    /// See [`HeadOnWall::rightmost_root`].
    pub fn rightmost_root(&self, count: u32) -> Result<Complex64, NoRoot> {
        self.head.rightmost_root(&self.tube, count)
    }

    /// Some more roots near `count` lobes, for a picture. There is no promise that these are all.
    pub fn nearby_roots(&self, count: u32) -> Vec<Complex64> {
        self.band(count).map(|band| band.nearby_roots()).unwrap_or_default()
    }

    pub(super) fn band(&self, count: u32) -> Option<Band<impl Fn(Complex64) -> Dual>> {
        self.head.band(&self.tube, count)
    }
}

impl HeadOnWall {
    pub fn new(design: &Design) -> Result<Self, Missing> {
        let head = &design.head;
        let [inward_mpa, tangential_mpa] = match (design.wall.edge, head.teeth.last()) {
            (Some(edge), _) => [edge.radial_ratio, 1.0].map(|share| share * edge.cutting_stiffness_mpa),
            (None, Some(tooth)) => {
                edge_pressure(design, tooth, head.radius_mm()).map(|p| [p.inward_mpa, p.tangential_mpa])?
            }
            (None, None) => return Err(NoAnswer::CuttingLawFails.into()),
        };
        let feed_m = 1e-3 * design.process.feed_mm_per_rev;
        Ok(Self {
            tool_share: design.process.tool_speed_share,
            feed_m,
            edge_n_per_m: [inward_mpa, -tangential_mpa].map(|mpa| 1e6 * mpa * feed_m),
            wall: match design.wall.bearing {
                Some(bearing) => WallModel::Bearing(BearingWall::new(design, bearing)),
                None => WallModel::Line(LineWall::new(design)),
            },
        })
    }

    /// The root with the greatest growth among those within half a lobe of `count`.
    ///
    /// See [`Band::rightmost_root`] for the method and its accuracy.
    pub fn rightmost_root(&self, tube: &TubeAtHead<'_>, count: u32) -> Result<Complex64, NoRoot> {
        self.band(tube, count).ok_or(NoRoot::Unresolved)?.rightmost_root()
    }

    /// A quick stand-in for [`Self::rightmost_root`], given the root at a depth nearby. See [`Band::follow`].
    pub fn follow_root(
        &self,
        tube: &TubeAtHead<'_>,
        count: u32,
        near: Complex64,
    ) -> Result<Complex64, NoRoot> {
        self.band(tube, count).ok_or(NoRoot::Unresolved)?.follow(near).ok_or(NoRoot::DiesAtOnce)
    }

    /// The least growth that is searched. Lobes with no root right of it die out at once.
    pub fn least_growth(&self) -> f64 {
        let [_, longest_turns] = self.memory_turns();
        leftmost_growth(longest_turns)
    }

    /// The revolutions after which the pads copy a wave, which sets the roots' spacing, and the longest such delay.
    fn memory_turns(&self) -> [f64; 2] {
        match &self.wall {
            WallModel::Line(wall) => {
                let [margin_turns, pad_turns] = wall.contact_turns();
                [pad_turns, pad_turns.max(margin_turns)]
            }
            WallModel::Bearing(wall) => [wall.lever_turns.max(1.0), wall.longest_turns()],
        }
    }

    /// The determinant, with its poles near `count` multiplied away so that only roots are counted.
    fn band(&self, tube: &TubeAtHead<'_>, count: u32) -> Option<Band<impl Fn(Complex64) -> Dual>> {
        let centre = f64::from(count);
        let lower_tube = tube.in_band(centre, -self.tool_share)?;
        let upper_tube =
            if self.tool_share == 0.0 { None } else { Some(tube.in_band(centre, self.tool_share)?) };
        let function = move |s: Complex64| {
            let s = Dual::variable(s);
            let lower = lower_tube.at(s);
            let upper = upper_tube.as_ref().map_or(lower, |tube| tube.at(s));
            self.determinant(&Pattern::new(s, centre), lower, upper) * lower.factor * upper.factor
        };
        let [pad_turns, longest_turns] = self.memory_turns();
        Some(Band::new(function, centre, pad_turns, longest_turns, tube.max_growth()))
    }

    /// `lower` and `upper` are the tube at the two rates that it feels. They are the same if it stands still.
    pub(super) fn determinant(&self, pattern: &Pattern, lower: TubeReaction, upper: TubeReaction) -> Dual {
        let (wall, corner) = match &self.wall {
            WallModel::Line(wall) => (wall.matrix(pattern), [Dual::constant(1.0), Dual::default()]),
            WallModel::Bearing(wall) => {
                // The head tilts with the tube's end, and its corner stands ahead of the pads.
                let lever_m = wall.lever_turns * self.feed_m;
                let [direct, cross] = seen_from_head(lower.turn_per_m, upper.turn_per_m);
                let corner = [direct * lever_m + 1.0, cross * lever_m];
                (wall.matrix(pattern, corner), corner)
            }
        };
        let [direct, cross] = seen_from_head(lower.stiffness_n_per_m, upper.stiffness_n_per_m);
        let entry = |row: usize, column: usize| wall[row][column] + corner[column] * self.edge_n_per_m[row];
        (entry(0, 0) + direct) * (entry(1, 1) + direct) - (entry(0, 1) + cross) * (entry(1, 0) - cross)
    }
}

/// A property of a turning tube acts on the head as the matrix `[direct, cross; −cross, direct]`.
fn seen_from_head(lower: Dual, upper: Dual) -> [Dual; 2] {
    [(lower + upper) * 0.5, (lower - upper) * Dual::constant(Complex64::new(0.0, 0.5))]
}
