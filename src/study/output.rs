//! The table of results that a study can ask for by path.

use super::{Roots, guided_spectrum};
use crate::design::Design;
use crate::model::tube::{MODES, torsion_hz};
use crate::model::{EvaluateError, Solver, Statics};

/// The model's numbers for one design, without alerts or lobes.
#[derive(Clone, Debug)]
pub struct Point {
    pub statics: Statics,
    pub bending_hz: [f64; MODES],
    pub torsion_hz: [f64; 3],
}

impl Point {
    pub fn solve(design: &Design, solver: &mut Solver) -> Result<Self, EvaluateError> {
        design.check()?;
        Ok(Self {
            statics: solver.statics(design),
            bending_hz: solver.spectrum(design)?.sealed(design, design.process.depth_mm).bending_hz(),
            torsion_hz: torsion_hz(&design.tube),
        })
    }
}

/// The part of the model that a result comes from. No other part is run for it.
#[derive(Clone, Copy, Debug)]
enum Source {
    Whole(fn(&Statics) -> Option<f64>),
    EachPad(fn(&Statics, usize) -> Option<f64>),
    Bending,
    Torsion,
    Lobes,
}
use Source::{EachPad, Whole};

/// Path, name, unit and source. `#` stands for the place in a list.
type Row = (&'static str, &'static str, &'static str, Source);

#[rustfmt::skip]
static ROWS: &[Row] = &[
    ("hole.diameter_mm", "Hole diameter", "mm", Whole(|s| Some(s.hole()?.diameter_mm))),
    ("hole.oversize_um", "Oversize", "µm", Whole(|s| Some(s.hole()?.oversize_um))),
    ("hole.cut_undersize_um", "Undersize as cut", "µm", Whole(|s| Some(s.hole()?.cut_undersize_um))),
    ("hole.plastic_um", "Total plastic deformation", "µm", Whole(|s| Some(s.hole()?.plastic_um))),
    ("support_margin_deg", "Support margin", "°", Whole(|s| Some(s.support?.margin_deg))),
    ("forces.cutting_thrust_n", "Cutting thrust", "N", Whole(|s| Some(s.cutting?.thrust_n))),
    ("forces.cutting_torque_nm", "Cutting torque", "N·m", Whole(|s| Some(s.cutting?.torque_nm))),
    ("forces.pad_thrust_n", "Pad thrust", "N", Whole(|s| Some(s.pads.as_ref()?.thrust_n))),
    ("forces.pad_torque_nm", "Pad torque", "N·m", Whole(|s| Some(s.pads.as_ref()?.torque_nm))),
    ("pads.#.load_n", "Pad # load", "N", EachPad(|s, j| s.pads.as_ref()?.loads_n.get(j).copied())),
    ("pads.#.contact_angle_deg", "Pad # contact angle", "°", EachPad(|s, j| Some(s.contact(j)?.angle_deg))),
    ("pads.#.plastic_um", "Pad # plastic deformation", "µm", EachPad(|s, j| Some(s.contact(j)?.plastic_um))),
    ("pads.#.elastic_um", "Pad # elastic deformation", "µm", EachPad(|s, j| Some(s.contact(j)?.elastic_um))),
    ("pads.#.contact_length_mm", "Pad # contact length", "mm", EachPad(|s, j| Some(s.contact(j)?.length_mm))),
    ("pads.#.contact_stress_mpa", "Pad # contact stress", "MPa", EachPad(|s, j| Some(s.contact(j)?.stress_mpa))),
    ("bending_hz.#", "Bending mode #", "Hz", Source::Bending),
    ("torsion_hz.#", "Torsion mode #", "Hz", Source::Torsion),
    ("worst_lobe_growth", "Worst lobe growth", "", Source::Lobes),
];

/// One number among the results, at the design's depth.
#[derive(Clone, Copy, Debug)]
pub struct Output {
    row: &'static Row,
    index: usize,
}

impl PartialEq for Output {
    fn eq(&self, other: &Self) -> bool {
        (self.row.0, self.index) == (other.row.0, other.index)
    }
}

impl Output {
    pub const DIAMETER: Self = Self { row: &ROWS[0], index: 0 };
    pub const OVERSIZE: Self = Self { row: &ROWS[1], index: 0 };

    pub fn all(design: &Design) -> impl Iterator<Item = Self> + use<> {
        let pads = design.head.pads.len();
        ROWS.iter().flat_map(move |row| {
            let count = match row.3 {
                Whole(_) | Source::Lobes => 1,
                EachPad(_) => pads,
                Source::Bending => MODES,
                Source::Torsion => 3,
            };
            (0..count).map(move |index| Self { row, index })
        })
    }

    pub fn path(self) -> String {
        self.row.0.replace('#', &(self.index + 1).to_string())
    }

    pub fn title(self) -> String {
        self.row.1.replace('#', &(self.index + 1).to_string())
    }

    pub fn unit(self) -> &'static str {
        self.row.2
    }

    pub fn is_static(self) -> bool {
        matches!(self.row.3, Whole(_) | EachPad(_))
    }

    /// Lobes take a hundred times as long as the rest, so a [`Point`] does not have them.
    pub fn is_lobes(self) -> bool {
        matches!(self.row.3, Source::Lobes)
    }

    /// `None` also for a result that is not static.
    pub fn of_statics(self, statics: &Statics) -> Option<f64> {
        match self.row.3 {
            Whole(read) => read(statics),
            EachPad(read) => read(statics, self.index),
            _ => None,
        }
    }

    pub fn get(self, point: &Point) -> Option<f64> {
        match self.row.3 {
            Whole(_) | EachPad(_) => self.of_statics(&point.statics),
            Source::Bending => point.bending_hz.get(self.index).copied(),
            Source::Torsion => point.torsion_hz.get(self.index).copied(),
            Source::Lobes => None,
        }
    }

    /// This result alone, or the reason why a working drill has none. The design may be impossible.
    pub fn solve(self, design: &Design, solver: &mut Solver) -> Result<f64, &'static str> {
        design.check().map_err(|invalid| invalid.summary())?;
        match self.row.3 {
            Whole(_) | EachPad(_) => {
                let statics = solver.statics(design);
                let reason = statics.bore.as_ref().map_or_else(|reason| reason.summary(), |_| "no such pad");
                statics.pads.as_ref().and_then(|_| self.of_statics(&statics)).ok_or(reason)
            }
            Source::Bending => Ok(solver
                .checked_spectrum(design)?
                .sealed(design, design.process.depth_mm)
                .mode_hz(self.index)),
            Source::Torsion => Ok(torsion_hz(&design.tube)[self.index]),
            Source::Lobes => {
                let roots = Roots::at(design, &*guided_spectrum(design, solver)?, design.process.depth_mm)?;
                roots.dominant().map(|(_, root)| root.re).ok_or("all lobes die out at once")
            }
        }
    }
}
