//! The growth of lobes along the hole, and against a pad's angle.

use std::sync::Arc;

use num_complex::Complex64;
use rayon::prelude::*;
use serde::Serialize;

use super::{Cancel, Trace, plotted_range, plotted_values};
use crate::design::number::{bare_fixed, evenly, fixed, listed, significant};
use crate::design::{Design, List, Parameter, Unit};
use crate::model::Solver;
use crate::model::alerts::{Alert, Severity};
use crate::model::lobing::{COUNTS, LEAST_GROWTH, Lobing, NoRoot, percent_per_turn};
use crate::model::tube::Spectrum;

pub const DEPTHS: usize = 100;
const ANGLES: usize = 181;
const UNRESOLVED: &str = "roots not resolved";

/// The tube's modes, or why lobes mean nothing here: the equations have roots even for a head that
/// tips off its pads.
pub fn guided_spectrum(design: &Design, solver: &mut Solver) -> Result<Arc<Spectrum>, &'static str> {
    let spectrum = solver.checked_spectrum(design)?;
    let statics = solver.statics(design);
    match statics.bore {
        Err(reason) if statics.pads.is_none() => Err(reason.summary()),
        _ => Ok(spectrum),
    }
}

/// The rightmost root for each of [`COUNTS`]; `None` where such lobes die out at once.
#[derive(Clone, Debug, PartialEq)]
pub struct Roots(Vec<Option<Complex64>>);

impl Roots {
    /// The error is the reason in a few words.
    pub fn at(design: &Design, spectrum: &Spectrum, depth_mm: f64) -> Result<Self, &'static str> {
        let lobing = Lobing::new(design, spectrum, depth_mm).map_err(|reason| reason.summary())?;
        let root = |count| match lobing.rightmost_root(count) {
            Ok(root) => Ok(Some(root)),
            Err(NoRoot::DiesAtOnce) => Ok(None),
            Err(NoRoot::Unresolved) => Err(UNRESOLVED),
        };
        COUNTS.map(root).collect::<Result<_, _>>().map(Self)
    }

    pub fn iter(&self) -> impl Iterator<Item = (u32, Complex64)> {
        COUNTS.zip(&self.0).filter_map(|(count, root)| Some((count, (*root)?)))
    }

    pub fn growth(&self, count: u32) -> Option<f64> {
        self.iter().find(|(other, _)| *other == count).map(|(_, root)| root.re)
    }

    /// The count that grows fastest, or dies out slowest.
    pub fn dominant(&self) -> Option<(u32, Complex64)> {
        self.iter().max_by(|a, b| a.1.re.total_cmp(&b.1.re))
    }

    fn worst_of_each(self, other: Self) -> Self {
        let worse =
            |(a, b): (Option<Complex64>, _)| a.into_iter().chain(b).max_by(|a, b| a.re.total_cmp(&b.re));
        Self(self.0.into_iter().zip(other.0).map(worse).collect())
    }
}

/// The rightmost roots at the design's depth and some of their neighbours, or why there are none.
pub struct RootsHere(pub Result<(Roots, Vec<Complex64>), &'static str>);

impl RootsHere {
    pub fn new(design: &Design, solver: &mut Solver) -> Self {
        Self(guided_spectrum(design, solver).and_then(|spectrum| {
            let roots = Roots::at(design, &spectrum, design.process.depth_mm)?;
            let lobing =
                Lobing::new(design, &spectrum, design.process.depth_mm).map_err(|reason| reason.summary())?;
            Ok((roots, COUNTS.flat_map(|count| lobing.nearby_roots(count)).collect()))
        }))
    }

    pub fn dominant(&self) -> Result<(u32, Complex64), &'static str> {
        self.0.as_ref().map_err(|reason| *reason)?.0.dominant().ok_or("all lobes die out at once")
    }
}

/// A stretch over which one number of lobes grows.
#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
pub struct Growing {
    pub count: u32,
    #[serde(rename = "from_mm")]
    pub from: f64,
    #[serde(rename = "to_mm")]
    pub to: f64,
    pub greatest_growth: f64,
}

impl Growing {
    pub fn fastest(stretches: &[Self]) -> Option<&Self> {
        stretches.iter().max_by(|a, b| a.greatest_growth.total_cmp(&b.greatest_growth))
    }
}

impl Trace<Roots> {
    /// Along the whole hole, on all cores. `None` if cancelled.
    pub fn lobes(design: &Design, spectrum: &Spectrum, cancel: &Cancel) -> Option<Self> {
        let (parameter, depths) = (Parameter::depth(), evenly([0.0, design.full_depth_mm()], DEPTHS));
        let sample = |depth_mm| cancel.proceed().map(|()| (depth_mm, Roots::at(design, spectrum, depth_mm)));
        let samples = depths.into_par_iter().map(sample).collect::<Option<_>>()?;
        Some(Self { parameter, range: plotted_range(design, parameter), samples })
    }

    /// Against one pad's angle: for each count, the worst of `depths_mm`. `None` if cancelled.
    pub fn lobes_by_pad(
        design: &Design,
        solver: &Solver,
        pad: usize,
        depths_mm: &[f64],
        cancel: &Cancel,
    ) -> Option<Self> {
        let parameter = Parameter::pad_angle(pad);
        let solve = |solver: &mut Solver, angle_deg: f64| {
            let mut trial = design.clone();
            parameter.set(&mut trial, angle_deg);
            let spectrum = &guided_spectrum(&trial, solver)?;
            let mut all = depths_mm.iter().map(|depth_mm| Roots::at(&trial, spectrum, *depth_mm));
            all.try_fold(
                Roots(COUNTS.map(|_| None).collect()),
                |worst, roots| Ok(worst.worst_of_each(roots?)),
            )
        };
        let angles = plotted_values(design, parameter, ANGLES).into_par_iter();
        let samples = angles
            .map_with(solver.clone(), |solver, angle| {
                cancel.proceed().map(|()| (angle, solve(solver, angle)))
            })
            .collect::<Option<_>>()?;
        Some(Self { parameter, range: plotted_range(design, parameter), samples })
    }

    /// By count, then along the trace. The ends are interpolated between samples.
    pub fn growing(&self) -> Vec<Growing> {
        let mut found = Vec::new();
        for count in COUNTS {
            let curve = self.curve(|roots| roots.growth(count));
            let excess =
                |index: usize| curve.get(index).and_then(|(x, growth)| Some((*x, (*growth)? - LEAST_GROWTH)));
            let grows = |index: &usize| excess(*index).is_some_and(|(_, excess)| excess > 0.0);
            let end = |inside: usize, outside: usize| match (excess(inside), excess(outside)) {
                (Some((x0, y0)), Some((x1, y1))) => x0 + (x1 - x0) * y0 / (y0 - y1),
                _ => curve[inside].0,
            };
            let growing: Vec<usize> = (0..curve.len()).filter(grows).collect();
            for run in growing.chunk_by(|a, b| a + 1 == *b) {
                let (first, last) = (run[0], run[run.len() - 1]);
                let greatest_growth = run.iter().filter_map(|index| curve[*index].1).fold(0.0, f64::max);
                found.push(Growing {
                    count,
                    from: end(first, first.wrapping_sub(1)),
                    to: end(last, last + 1),
                    greatest_growth,
                });
            }
        }
        found
    }

    /// For a trace along the hole.
    pub fn alerts(&self, design: &Design) -> Vec<Alert> {
        let growing = self.growing();
        let grows = Growing::fastest(&growing).map(|worst| {
            let mut counts: Vec<u32> = growing.iter().map(|stretch| stretch.count).collect();
            counts.dedup();
            let message = format!(
                "{} lobes grow, {} fastest: up to {} % a revolution at {}-{}, on an assumed wall. {}, or change the speed.",
                listed(counts),
                worst.count,
                significant(percent_per_turn(worst.greatest_growth), 2),
                bare_fixed(worst.from, Unit::of("mm"), 0),
fixed(worst.to, "mm", 0),
if design.head.pads.len() < List::Pads.limits()[1] { "Move or add a pad" } else { "Move a pad" }
            );
            let last_pad = Parameter::pad_angle(design.head.pads.len().saturating_sub(1));
            Alert::new(Severity::Warning, "lobes_grow", last_pad.path(), message)
        });
        let unresolved = self.samples.iter().any(|(_, roots)| *roots == Err(UNRESOLVED)).then(|| {
            let message = "At some depths the growth of lobes could not be worked out. Bring the wall's values, the feed and the speed nearer to real ones.";
            Alert::new(Severity::Warning, "lobes_unresolved", "wall.pad.contact_mm", message)
        });
        grows.into_iter().chain(unresolved).collect()
    }
}
