//! Every plot by name, for the command line and for the baseline's overlays.

use super::compare::trade_off_plot;
use super::convergence::{Chains, convergence};
use super::growth::{growth_by_pad, lobes_along_hole, root_plot};
use super::map::map;
use super::pattern::{grooves, rifling};
use super::response::{response_curve, response_picture};
use super::scatter::{draw_scatter, ranking, scatter_bands};
use super::scene::four_plots;
use super::speed_map::{draw_plan_on_map, speed_map};
use super::{CAMPBELL, Figure, SceneOptions};
use crate::design::number::evenly;
use crate::design::{Design, List};
use crate::model::Solver;
use crate::study::{Cancel, Goal, MapSpec, Output, RootsHere, SpeedPlan, Trace, trade_off};

/// How many depths stand for the whole hole in the plot against a pad's angle.
pub const WORST_OF: usize = 17;

/// A plot, with the choices that it depends on.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Plot {
    /// One of the Design tab's four, counted from 0.
    Main(usize, SceneOptions),
    SpeedMap,
    Response {
        sensor_mm: f64,
    },
    ResponseOverDepth {
        sensor_mm: f64,
    },
    Convergence,
    Lobes,
    /// Counted from 0; a pad past the last is added.
    LobesByPad {
        pad: usize,
        over_whole_hole: bool,
    },
    Roots,
    Rifling,
    Map(MapSpec),
    Ranking(Output),
    TradeOff,
}

impl Plot {
    /// The plot as the window draws it. The design may be impossible. `None` if cancelled.
    pub fn figure(self, design: &Design, solver: &mut Solver, cancel: &Cancel) -> Option<Figure> {
        let mut figure = self.bare(design, solver, cancel)?;
        match self {
            Self::Main(index, options) if !design.toleranced().is_empty() => {
                draw_scatter(&mut figure, &scatter_bands(design, &options, solver, cancel)?[index])
            }
            Self::SpeedMap => {
                if let Ok(spectrum) = solver.checked_spectrum(design) {
                    draw_plan_on_map(&mut figure, &SpeedPlan::new(design, &spectrum, cancel)?);
                }
            }
            _ => {}
        }
        Some(figure.marking(design))
    }

    /// What an overlay needs of a baseline: for a picture, only a place or some lines.
    pub fn as_baseline(self, baseline: &Design, cancel: &Cancel) -> Option<Figure> {
        match self {
            Self::Map(spec) => Some(map(&spec, &[]).marking(baseline)),
            Self::ResponseOverDepth { .. } => {
                Self::Main(CAMPBELL, SceneOptions::default()).as_baseline(baseline, cancel)
            }
            Self::Rifling => {
                Some(grooves(baseline, RootsHere::new(baseline, &mut Solver::default()).dominant()))
            }
            _ => self.bare(baseline, &mut Solver::default(), cancel),
        }
    }

    /// The plot without tolerance bands, speed plan or marker.
    pub fn bare(self, design: &Design, solver: &mut Solver, cancel: &Cancel) -> Option<Figure> {
        let modes = solver.checked_spectrum(design);
        let spectrum = modes.as_deref().map_err(|reason| *reason);
        Some(match self {
            Self::Main(index, options) => four_plots(design, &options, solver).swap_remove(index),
            Self::SpeedMap => speed_map(design, spectrum),
            Self::Response { sensor_mm } => response_curve(design, spectrum, sensor_mm),
            Self::ResponseOverDepth { sensor_mm } => response_picture(design, spectrum, sensor_mm, cancel)?,
            Self::Convergence => match spectrum {
                Ok(_) => {
                    convergence(design, Chains::solve(design, cancel)?.as_ref().map_err(|reason| *reason))
                }
                Err(reason) => convergence(design, Err(reason)),
            },
            Self::Lobes => lobes_along_hole(design, solver, cancel)?.0,
            Self::LobesByPad { pad, over_whole_hole } => {
                let mut design = design.clone();
                if pad >= design.head.pads.len() {
                    List::Pads.add(&mut design);
                }
                let depths_mm = if over_whole_hole {
                    evenly([0.0, design.full_depth_mm()], WORST_OF)
                } else {
                    vec![design.process.depth_mm]
                };
                growth_by_pad(&design, &Trace::lobes_by_pad(&design, solver, pad, &depths_mm, cancel)?)
            }
            Self::Roots => root_plot(&RootsHere::new(design, solver)),
            Self::Rifling => rifling(design, RootsHere::new(design, solver).dominant()),
            Self::Map(spec) => map(&spec, &spec.cells(design, solver, spec.finest(), cancel)?),
            Self::Ranking(output) => ranking(design, None, output, solver),
            Self::TradeOff => {
                let goal = Goal::standard(design);
                trade_off_plot(design, &goal, &trade_off(design, &goal, cancel)?)
            }
        })
    }
}
