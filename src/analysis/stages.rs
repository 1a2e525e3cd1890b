//! The results that an analysis keeps, each with its key and its solver.

use std::sync::Arc;

use serde::{Deserialize, Serialize};

use super::stage::{Cache, Listed, Outcome, SlowMethods, Stage, list_stages};
use super::{Analysis, OrderedSpeeds};
use crate::design::number::evenly_spaced;
use crate::design::{Design, Process};
use crate::model::demand::Demand;
use crate::model::entrance::Entrance;
use crate::model::pressure::Resolution;
use crate::model::tube::{Crossing, MODES, Straightness, TubeModes, crossings};
use crate::model::{Missing, Solver, Statics, tube_inputs};
use crate::study::{Bore, Chains, LobesAlongHole, PadPressures, Roots, SpeedPlan};

list_stages! {
    quick {
        bending: BendingHere,
        bore: Bore,
        coarse_pressures: CoarsePressures,
        crossings: Crossings,
        demand: Demand,
        entrance: Entrance,
        mode_shapes: ModeShapes,
        roots: Roots,
        straightness: Straightness,
    }
    slow {
        TubeModes => tube: SolvedTube,
        Lobes => lobes: LobesAlongHole,
        SpeedPlan => plan: SpeedPlan,
        Chains => chains: Chains,
        Pressures => pressures: PadPressures,
        OrderedSpeeds => ordered: OrderedSpeeds,
    }
}

/// The key of a result that runs along the whole hole, and so is the same at whatever depth the design stands.
pub(super) fn whole_hole(design: &Design) -> impl PartialEq {
    // Every field is named, so that a new one cannot be left out by accident.
    let Design {
        head,
        tube,
        machine,
        oil,
        material,
        process,
        wall,
        model,
        spiralling,
        format: _,
        name: _,
        notes: _,
        title_block: _,
        target: _,
        max_drift_mm_per_m: _,
        tolerances: _,
        measured_holes: _,
        has_simulated_holes: _,
        provenance: _,
    } = design;
    let process = Process { depth_mm: 0.0, hole_length_mm: design.full_depth_mm(), ..*process };
    (head, tube, machine, oil, material, process, wall, model, spiralling)
}

/// The tube's modes, with the solver that remembers them.
#[derive(Debug, Serialize, Deserialize)]
pub struct SolvedTube {
    pub modes: Arc<TubeModes>,
    pub solver: Solver,
}

impl Stage for SolvedTube {
    /// A tube that is not modal carries the thrust, which nearly every value changes.
    /// `Ok` and `Err` only let the two kinds of key share a type.
    fn key(design: &Design) -> impl PartialEq {
        if TubeModes::is_modal(design) { Ok(tube_inputs(design)) } else { Err(whole_hole(design)) }
    }

    fn solve(analysis: &Analysis) -> Result<Self, Missing> {
        let mut solver = analysis.solver();
        Ok(Self { modes: solver.modes(analysis.design())?, solver })
    }

    fn needs_job(analysis: &Analysis) -> bool {
        TubeModes::is_costly(analysis.design()) && !analysis.results.solver.has_modes_of(analysis.design())
    }

    /// Any other tube is quicker to solve than to send.
    fn travels(design: &Design) -> bool {
        TubeModes::is_costly(design)
    }
}

/// The bending frequencies at the design's depth, in Hz.
#[derive(Debug)]
pub struct BendingHere(pub [f64; MODES]);

impl Stage for BendingHere {
    fn solve(analysis: &Analysis) -> Result<Self, Missing> {
        let design = analysis.design();
        analysis.modes()?.bending_hz(design, design.process.depth_mm).map(Self)
    }
}

/// Each bending mode's deflection at the design's depth, at evenly spaced places from the spindle to the head.
#[derive(Debug)]
pub struct ModeShapes(pub Vec<Vec<f64>>);

impl Stage for ModeShapes {
    fn solve(analysis: &Analysis) -> Result<Self, Missing> {
        const PLACES: usize = 161;
        let design = analysis.design();
        let modes = analysis.modes()?;
        let places_mm = evenly_spaced([0.0, design.tube.length_mm], PLACES);
        let shape = |mode: usize| modes.shape(design, design.process.depth_mm, mode, &places_mm);
        (0..MODES).map(shape).collect::<Result<_, _>>().map(Self)
    }
}

impl Stage for Demand {
    fn solve(analysis: &Analysis) -> Result<Self, Missing> {
        Ok(Self::new(analysis.design(), analysis.statics()?))
    }
}

impl Stage for Entrance {
    fn solve(analysis: &Analysis) -> Result<Self, Missing> {
        Ok(Self::new(analysis.design())?)
    }
}

#[derive(Debug)]
pub struct Crossings(pub Vec<Crossing>);

impl Stage for Crossings {
    fn key(design: &Design) -> impl PartialEq {
        whole_hole(design)
    }

    fn solve(analysis: &Analysis) -> Result<Self, Missing> {
        Ok(Self(crossings(analysis.design(), analysis.modes()?)))
    }
}

impl Stage for Straightness {
    fn key(design: &Design) -> impl PartialEq {
        whole_hole(design)
    }

    /// A head that tips off its pads drills no hole.
    fn solve(analysis: &Analysis) -> Result<Self, Missing> {
        let statics = analysis.statics()?;
        statics.pad_loads()?;
        Self::solve(analysis.design(), statics.tube_thrust_n())
    }
}

/// The rightmost root for each number of lobes, at the design's depth.
impl Stage for Roots {
    fn solve(analysis: &Analysis) -> Result<Self, Missing> {
        let design = analysis.design();
        let modes = analysis.modes()?;
        analysis.statics()?.pad_loads()?;
        Self::at(design, modes, design.process.depth_mm)
    }
}

impl Stage for LobesAlongHole {
    const PREREQUISITES: &[SlowResult] = &[SlowResult::TubeModes];

    fn key(design: &Design) -> impl PartialEq {
        whole_hole(design)
    }

    /// The equation has roots even for a head that tips off its pads, but they mean nothing.
    fn solve(analysis: &Analysis) -> Result<Self, Missing> {
        analysis.statics()?.pad_loads()?;
        Self::new(analysis.design(), analysis.modes()?, analysis.cancel_token())
    }

    fn needs_job(analysis: &Analysis) -> bool {
        analysis.statics().and_then(Statics::pad_loads).is_ok()
    }
}

/// It is quick once the lobes are known.
impl Stage for Bore {
    fn key(design: &Design) -> impl PartialEq {
        whole_hole(design)
    }

    fn solve(analysis: &Analysis) -> Result<Self, Missing> {
        let lobes = analysis.get()?;
        Self::new(analysis.design(), analysis.statics()?, analysis.hole_path()?, lobes)
    }
}

impl Stage for SpeedPlan {
    const PREREQUISITES: &[SlowResult] = &[SlowResult::TubeModes];

    fn key(design: &Design) -> impl PartialEq {
        whole_hole(design)
    }

    fn solve(analysis: &Analysis) -> Result<Self, Missing> {
        Self::new(analysis.design(), analysis.modes()?, analysis.cancel_token())
    }
}

impl Stage for Chains {
    /// The chains are dry and unloaded. With no rests, the seal is added later, at each depth.
    fn key(design: &Design) -> impl PartialEq {
        let machine = &design.machine;
        (&design.tube, &machine.dampers, (!machine.rests.is_empty()).then_some(machine))
    }

    fn solve(analysis: &Analysis) -> Result<Self, Missing> {
        Self::solve(analysis.design(), analysis.cancel_token())
    }

    fn travels(_: &Design) -> bool {
        false
    }
}

impl Stage for PadPressures {
    fn solve(analysis: &Analysis) -> Result<Self, Missing> {
        Self::solve(analysis.design(), analysis.statics()?, Resolution::Fine, analysis.cancel_token())
    }

    fn needs_job(analysis: &Analysis) -> bool {
        analysis.statics().and_then(Statics::drilled).is_ok()
    }

    fn travels(_: &Design) -> bool {
        false
    }
}

/// The pressures that the window shows while a job works out the fine ones.
#[derive(Debug)]
pub struct CoarsePressures(pub PadPressures);

impl Stage for CoarsePressures {
    fn solve(analysis: &Analysis) -> Result<Self, Missing> {
        let statics = analysis.statics()?;
        PadPressures::solve(analysis.design(), statics, Resolution::Coarse, analysis.cancel_token()).map(Self)
    }
}
