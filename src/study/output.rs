//! The table of results that a study can ask for by path.

use crate::design::Design;
use crate::model::tube::{MODES, torsion_hz};
use crate::model::{EvaluateError, Solver, Statics};

/// The model's numbers for one design, without alerts.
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

/// The path, with `#` for the place in a list; how long that list is; and how to read the value.
type Row = (&'static str, fn(&Design) -> usize, fn(&Point, usize) -> Option<f64>);

const ONE: fn(&Design) -> usize = |_| 1;
const PADS: fn(&Design) -> usize = |design| design.head.pads.len();

static ROWS: &[Row] = &[
    ("hole.diameter_mm", ONE, |p, _| Some(p.statics.hole()?.diameter_mm)),
    ("hole.oversize_um", ONE, |p, _| Some(p.statics.hole()?.oversize_um)),
    ("hole.cut_undersize_um", ONE, |p, _| Some(p.statics.hole()?.cut_undersize_um)),
    ("hole.plastic_um", ONE, |p, _| Some(p.statics.hole()?.plastic_um)),
    ("support_margin_deg", ONE, |p, _| Some(p.statics.support?.margin_deg)),
    ("forces.cutting_thrust_n", ONE, |p, _| Some(p.statics.cutting?.thrust_n)),
    ("forces.cutting_torque_nm", ONE, |p, _| Some(p.statics.cutting?.torque_nm)),
    ("forces.pad_thrust_n", ONE, |p, _| Some(p.statics.pads.as_ref()?.thrust_n)),
    ("forces.pad_torque_nm", ONE, |p, _| Some(p.statics.pads.as_ref()?.torque_nm)),
    ("pads.#.load_n", PADS, |p, j| p.statics.pads.as_ref()?.loads_n.get(j).copied()),
    ("pads.#.contact_angle_deg", PADS, |p, j| Some(p.statics.contact(j)?.angle_deg)),
    ("pads.#.plastic_um", PADS, |p, j| Some(p.statics.contact(j)?.plastic_um)),
    ("pads.#.elastic_um", PADS, |p, j| Some(p.statics.contact(j)?.elastic_um)),
    ("pads.#.contact_length_mm", PADS, |p, j| Some(p.statics.contact(j)?.length_mm)),
    ("pads.#.contact_stress_mpa", PADS, |p, j| Some(p.statics.contact(j)?.stress_mpa)),
    ("bending_hz.#", |_| MODES, |p, k| p.bending_hz.get(k).copied()),
    ("torsion_hz.#", |_| 3, |p, k| p.torsion_hz.get(k).copied()),
];

/// One number among the results.
#[derive(Clone, Copy, Debug)]
pub struct Output {
    row: &'static Row,
    index: usize,
}

impl Output {
    pub fn all(design: &Design) -> Vec<Self> {
        ROWS.iter().flat_map(|row| (0..row.1(design)).map(move |index| Self { row, index })).collect()
    }

    pub fn path(self) -> String {
        self.row.0.replace('#', &(self.index + 1).to_string())
    }

    pub fn get(self, point: &Point) -> Option<f64> {
        self.row.2(point, self.index)
    }
}
