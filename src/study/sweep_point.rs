//! One row of a sweep.

use super::output::drift;
use super::{Output, Source};
use crate::design::Design;
use crate::model::tube::{Buckling, MODES, Offset, torsion_hz};
use crate::model::{Missing, Solver, Statics};

/// The quick results of one design, worked out together for a row of a sweep.
#[derive(Clone, Debug)]
pub struct SweepPoint {
    pub statics: Statics,
    bending_hz: Result<[f64; MODES], Missing>,
    torsion_hz: [f64; 3],
    buckling_n: f64,
    drift: Result<Offset, Missing>,
}

impl SweepPoint {
    /// Whether the frequencies or the drift are missing because the softened tube buckles.
    pub fn has_buckled(&self) -> bool {
        [self.bending_hz.err(), self.drift.err()].contains(&Some(Missing::WholeTubeBuckles))
    }
    /// The design need not have been checked.
    pub fn solve(design: &Design, solver: &mut Solver) -> Result<Self, Missing> {
        design.check()?;
        let statics = solver.statics(design);
        Ok(Self {
            drift: drift(design, &statics),
            buckling_n: Buckling::new(design).load_n(design.process.depth_mm),
            statics,
            bending_hz: solver.modes(design)?.bending_hz(design, design.process.depth_mm),
            torsion_hz: torsion_hz(&design.tube),
        })
    }
}

impl Output {
    /// This result in a sweep's row. `None` if it is missing there, is slow, or is about the crossings.
    pub fn of_point(self, point: &SweepPoint, design: &Design) -> Option<f64> {
        match self.source() {
            Source::Process(read) => read(design, &point.statics).ok(),
            Source::Bending => point.bending_hz.ok()?.get(self.index).copied(),
            Source::Torsion => point.torsion_hz.get(self.index).copied(),
            Source::Buckling => Some(point.buckling_n),
            Source::Drift(read) => Some(read(point.drift.ok()?, design)),
            _ => self.of_statics(&point.statics),
        }
    }
}
