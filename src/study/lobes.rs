//! The growth of lobes along the hole, and against a pad's angle.

use std::sync::Arc;

use num_complex::Complex64;
use rayon::prelude::*;
use serde::{Deserialize, Serialize};

use super::{CancelToken, LobeGains, Trace, plotted_range, plotted_values};
use crate::design::number::evenly_spaced;
use crate::design::{Design, Parameter};
use crate::model::lobing::{COUNTS, GROWTH_THRESHOLD, Lobing, NoRoot};
use crate::model::tube::TubeModes;
use crate::model::{Missing, Solver};

pub const DEPTHS: usize = 100;
const ANGLES: usize = 181;

/// The tube's modes, or why lobes mean nothing here: the equations have roots even for a head that
/// tips off its pads.
pub fn guided_modes(design: &Design, solver: &mut Solver) -> Result<Arc<TubeModes>, Missing> {
    let modes = solver.checked_modes(design)?;
    solver.statics(design).pad_loads()?;
    Ok(modes)
}

/// The rightmost root for each of [`COUNTS`]; `None` where such lobes die out at once.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Roots(Vec<Option<Complex64>>);

impl Roots {
    pub fn at(design: &Design, modes: &TubeModes, depth_mm: f64) -> Result<Self, Missing> {
        let lobing = Lobing::new(design, modes, depth_mm)?;
        let root = |count| match lobing.rightmost_root(count) {
            Ok(root) => Ok(Some(root)),
            Err(NoRoot::DiesAtOnce) => Ok(None),
            Err(NoRoot::Unresolved) => Err(Missing::RootsUnresolved),
        };
        COUNTS.map(root).collect::<Result<_, _>>().map(Self)
    }

    pub fn iter(&self) -> impl Iterator<Item = (u32, Complex64)> {
        COUNTS.zip(&self.0).filter_map(|(count, root)| Some((count, (*root)?)))
    }

    pub fn root(&self, count: u32) -> Option<Complex64> {
        self.iter().find(|(other, _)| *other == count).map(|(_, root)| root)
    }

    pub fn growth(&self, count: u32) -> Option<f64> {
        Some(self.root(count)?.re)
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

/// A stretch of the hole over which one number of lobes grows.
#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct GrowingLobes {
    /// The number of lobes.
    pub count: u32,
    /// The depth at which they start to grow.
    pub from_mm: f64,
    /// The depth at which they stop growing.
    pub to_mm: f64,
    /// The greatest growth σ on the stretch. The lobes gain a factor of exp(2πσ) a revolution.
    pub greatest_growth: f64,
}

/// The values of a trace's parameter between which one number of lobes grows.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct GrowingSpan {
    pub count: u32,
    pub span: [f64; 2],
    pub greatest_growth: f64,
}

/// The roots of the lobing equation along the hole, and the gains that they add up to.
#[derive(Debug, Serialize, Deserialize)]
pub struct LobesAlongHole {
    pub trace: Trace<Roots>,
    pub gains: LobeGains,
}

impl LobesAlongHole {
    pub fn new(design: &Design, modes: &TubeModes, cancel: &CancelToken) -> Result<Self, Missing> {
        let trace = Trace::lobes(design, modes, cancel).ok_or(Missing::Cancelled)?;
        let gains = LobeGains::of_trace(design, modes, &trace, cancel).ok_or(Missing::Cancelled)?;
        Ok(Self { trace, gains })
    }
}

impl Trace<Roots> {
    /// The roots along the whole hole, worked out on all cores. `None` if cancelled.
    pub fn lobes(design: &Design, modes: &TubeModes, cancel: &CancelToken) -> Option<Self> {
        let parameter = Parameter::depth();
        let depths = evenly_spaced([0.0, design.full_depth_mm()], DEPTHS);
        let sample = |depth_mm| cancel.proceed().map(|()| (depth_mm, Roots::at(design, modes, depth_mm)));
        let samples = depths.into_par_iter().map(sample).collect::<Option<_>>()?;
        Some(Self { parameter, range: plotted_range(design, parameter), samples })
    }

    /// The roots against one pad's angle. For each count, the worst of `depths_mm` is kept. `None` if cancelled.
    pub fn lobes_by_pad(
        design: &Design,
        solver: &Solver,
        pad: usize,
        depths_mm: &[f64],
        cancel: &CancelToken,
    ) -> Option<Self> {
        let parameter = Parameter::pad_angle(pad);
        let solve = |solver: &mut Solver, angle_deg: f64| {
            let mut trial = design.clone();
            parameter.set(&mut trial, angle_deg);
            let modes = &guided_modes(&trial, solver)?;
            let mut worst = Roots(vec![None; COUNTS.count()]);
            for depth_mm in depths_mm {
                worst = worst.worst_of_each(Roots::at(&trial, modes, *depth_mm)?);
            }
            Ok(worst)
        };
        let angles = plotted_values(design, parameter, ANGLES).into_par_iter();
        let samples = angles
            .map_with(solver.clone(), |solver, angle| {
                cancel.proceed().map(|()| (angle, solve(solver, angle)))
            })
            .collect::<Option<_>>()?;
        Some(Self { parameter, range: plotted_range(design, parameter), samples })
    }

    /// The spans on which lobes grow, by count and then along the trace. Their ends are interpolated between samples.
    pub fn growing(&self) -> Vec<GrowingSpan> {
        let mut found = Vec::new();
        for count in COUNTS {
            let curve = self.curve(|roots| roots.growth(count));
            let excess = |index: usize| {
                curve.get(index).and_then(|(x, growth)| Some((*x, (*growth)? - GROWTH_THRESHOLD)))
            };
            let grows = |index: &usize| excess(*index).is_some_and(|(_, excess)| excess > 0.0);
            let end = |inside: usize, outside: usize| match (excess(inside), excess(outside)) {
                (Some((x0, y0)), Some((x1, y1))) => x0 + (x1 - x0) * y0 / (y0 - y1),
                _ => curve[inside].0,
            };
            let growing: Vec<usize> = (0..curve.len()).filter(grows).collect();
            for run in growing.chunk_by(|a, b| a + 1 == *b) {
                let first = run[0];
                let last = run[run.len() - 1];
                let greatest_growth = run.iter().filter_map(|index| curve[*index].1).fold(0.0, f64::max);
                let span = [end(first, first.wrapping_sub(1)), end(last, last + 1)];
                found.push(GrowingSpan { count, span, greatest_growth });
            }
        }
        found
    }

    /// As [`Self::growing`], for a trace along the hole.
    pub fn growing_along_hole(&self) -> Vec<GrowingLobes> {
        let along_hole = |GrowingSpan { count, span: [from_mm, to_mm], greatest_growth }| GrowingLobes {
            count,
            from_mm,
            to_mm,
            greatest_growth,
        };
        self.growing().into_iter().map(along_hole).collect()
    }
}
