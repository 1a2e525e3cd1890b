//! The numbers that a lesson can quote, show or set as a goal, by path.

use std::cell::OnceCell;

use crate::design::number::{quantity, stated};
use crate::design::{Design, Parameter, excerpt, nearest};
use crate::model::lobing::{COUNTS, percent_per_turn};
use crate::model::tube::crossings;
use crate::model::{Solver, Statics};
use crate::study::{Cancel, Output, Roots, SpeedPlan, Trace, guided_spectrum};

type Answer = Result<f64, &'static str>;

/// Path, name, unit, whether it takes longer than a frame, and how to read it. `#` is a count of lobes.
type Row = (&'static str, &'static str, &'static str, bool, fn(&mut Reader<'_>, u32) -> Answer);

/// A count has the unit `×`, which is not written.
const COUNT: &str = "×";

#[rustfmt::skip]
static ROWS: &[Row] = &[
    ("resultant_n", "Sideways force", "N", false, |r, _| r.statics(|s| Some(s.cutting?.force_n.norm()))),
    ("resultant_deg", "Its direction", "°", false, |r, _| r.statics(|s| Some(s.support?.resultant_deg))),
    ("friction_deg", "Friction angle", "°", false, |r, _| r.statics(|s| Some(s.wedge.friction_deg))),
    ("thrust_n", "Thrust", "N", false, |r, _| r.statics(Statics::thrust_n)),
    ("torque_nm", "Torque", "N·m", false, |r, _| r.statics(Statics::torque_nm)),
    ("bow_mm", "Bend of the tube", "mm", false, |r, _| r.statics(|s| Some(s.bore.as_ref().ok()?.bend.bow_mm))),
    ("crossings", "Crossings", COUNT, false, |r, _| Ok(r.crossing_depths_mm()?.len() as f64)),
    ("first_crossing_mm", "First crossing", "mm", false, |r, _| r.crossing_depths_mm()?.first().copied().ok_or("none in this hole")),
    ("clearance_percent", "Least clearance", "%", true, |r, _| r.clearance_percent()),
    ("planned_speeds", "Speeds in the plan", COUNT, true, |r, _| Ok(r.plan(r.design)?.stages.len() as f64)),
    ("growing_patterns", "Patterns that grow", COUNT, true, |r, _| r.growing_patterns()),
    ("lobes.#.percent_per_turn", "# lobes, gain a turn", "%", true, |r, count| r.worst_growth(count).map(percent_per_turn)),
];

#[derive(Clone, Copy, Debug)]
pub enum Reading {
    Parameter(Parameter),
    Output(Output),
    Other(&'static Row, u32),
}

impl PartialEq for Reading {
    fn eq(&self, other: &Self) -> bool {
        self.path() == other.path()
    }
}

impl Reading {
    /// The results, without the parameters.
    pub fn results(design: &Design) -> impl Iterator<Item = Self> {
        let others = ROWS.iter().flat_map(|row| {
            (if row.0.contains('#') { COUNTS } else { 0..=0 }).map(move |count| Self::Other(row, count))
        });
        Output::all(design).map(Self::Output).chain(others)
    }

    /// The error says what is wrong with `path`.
    pub fn at(path: &str, design: &Design) -> Result<Self, String> {
        let all = || {
            Parameter::values(design)
                .map(|(parameter, _)| Self::Parameter(parameter))
                .chain(Self::results(design))
        };
        all().find(|reading| reading.path() == path).ok_or_else(|| {
            let guess = nearest(&excerpt(path), all().map(Self::path)).unwrap_or_default();
            format!("this design has no parameter or result “{}”; did you mean {guess}?", excerpt(path))
        })
    }

    pub fn path(self) -> String {
        match self {
            Self::Parameter(parameter) => parameter.path(),
            Self::Output(output) => output.path(),
            Self::Other(row, count) => row.0.replace('#', &count.to_string()),
        }
    }

    pub fn title(self) -> String {
        match self {
            Self::Parameter(parameter) => parameter.title(),
            Self::Output(output) => output.title(),
            Self::Other(row, count) => row.1.replace('#', &count.to_string()),
        }
    }

    fn unit(self) -> &'static str {
        match self {
            Self::Parameter(parameter) => parameter.spec.unit,
            Self::Output(output) => output.unit(),
            Self::Other(row, _) => row.2,
        }
    }

    pub fn is_slow(self) -> bool {
        match self {
            Self::Parameter(_) => false,
            Self::Output(output) => output.is_lobes(),
            Self::Other(row, _) => row.3,
        }
    }

    /// A value that the model gave.
    pub fn show(self, value: f64) -> String {
        match self {
            Self::Parameter(_) => self.state(value),
            _ if self.unit() == COUNT => self.state(value),
            _ => quantity(value, self.unit(), if self == Self::Output(Output::DIAMETER) { 5 } else { 3 }),
        }
    }

    /// A value that someone chose.
    pub fn state(self, value: f64) -> String {
        stated(value, if self.unit() == COUNT { "" } else { self.unit() })
    }
}

/// Takes readings of one design, which may be impossible. Its lobes are worked out once at most.
pub struct Reader<'a> {
    design: &'a Design,
    solver: &'a mut Solver,
    cancel: &'a Cancel,
    lobes: OnceCell<Result<Trace<Roots>, &'static str>>,
}

const CANCELLED: &str = "cancelled";

impl<'a> Reader<'a> {
    pub fn new(design: &'a Design, solver: &'a mut Solver, cancel: &'a Cancel) -> Self {
        Self { design, solver, cancel, lobes: OnceCell::new() }
    }

    /// The value, or in a few words why there is none.
    pub fn read(&mut self, reading: Reading) -> Answer {
        match reading {
            Reading::Parameter(parameter) => parameter.get(self.design).ok_or("no such part"),
            // Unlike a study, a student wants to see how far outside the wedge the force lies.
            Reading::Output(output) if output.is_static() => {
                self.statics(|statics| output.of_statics(statics))
            }
            Reading::Output(output) => output.solve(self.design, self.solver),
            Reading::Other(row, count) => row.4(self, count),
        }
    }

    fn statics(&mut self, read: impl Fn(&Statics) -> Option<f64>) -> Answer {
        self.design.check().map_err(|invalid| invalid.summary())?;
        let statics = self.solver.statics(self.design);
        read(&statics).ok_or(statics.bore.map_or_else(|reason| reason.summary(), |_| "no such pad"))
    }

    fn crossing_depths_mm(&mut self) -> Result<Vec<f64>, &'static str> {
        let spectrum = self.solver.checked_spectrum(self.design)?;
        Ok(crossings(self.design, &spectrum).iter().map(|crossing| crossing.depth_mm).collect())
    }

    fn plan(&mut self, design: &Design) -> Result<SpeedPlan, &'static str> {
        SpeedPlan::new(design, &*self.solver.checked_spectrum(design)?, self.cancel).ok_or(CANCELLED)
    }

    /// That of the plan which may use the design's own speed alone.
    fn clearance_percent(&mut self) -> Answer {
        let mut steady = self.design.clone();
        (steady.spiralling.slower_percent, steady.spiralling.faster_percent) = (0.0, 0.0);
        Ok(self.plan(&steady)?.stages.iter().map(|stage| stage.clearance_percent).fold(100.0, f64::min))
    }

    fn lobes(&mut self) -> Result<&Trace<Roots>, &'static str> {
        let solve = || {
            let trace = Trace::lobes(self.design, &*guided_spectrum(self.design, self.solver)?, self.cancel)
                .ok_or(CANCELLED)?;
            trace.gaps().first().map_or(Ok(trace), |gap| Err(gap.reason))
        };
        self.lobes.get_or_init(solve).as_ref().map_err(|reason| *reason)
    }

    fn growing_patterns(&mut self) -> Answer {
        Ok(self.lobes()?.growing().chunk_by(|a, b| a.count == b.count).count() as f64)
    }

    /// Lobes that die out at once lose all their height in a turn.
    fn worst_growth(&mut self, count: u32) -> Answer {
        let curve = self.lobes()?.curve(|roots| roots.growth(count));
        Ok(curve.into_iter().filter_map(|(_, growth)| growth).fold(f64::NEG_INFINITY, f64::max))
    }
}
