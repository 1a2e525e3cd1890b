//! The model behind BTA Studio: pad loads, hole size and tube vibration of deep-hole drills.
//!
//! ```
//! use bta_studio::{Design, evaluate};
//!
//! let mut design = Design::preset("bta-17.75").ok_or("no such preset")?;
//! design.set("head.pads.2.angle_deg", 150.0)?;
//! let hole = evaluate(&design)?.hole?;
//! assert!((hole.oversize_um - 12.87).abs() < 0.01);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

// Some of the figures and edits serve the window alone.
#![cfg_attr(not(feature = "gui"), allow(dead_code, unused_imports))]

#[cfg(feature = "gui")]
mod app;
mod cli;
mod design;
mod figure;
mod learn;
mod measure;
mod model;
mod study;

pub use design::file::{FileError, ParseError};
pub use design::{
    AngleLaw, CuttingLaw, Damper, Design, Discretisation, Head, InvalidDesign, Machine, Material,
    MeasuredHole, ModelOptions, Pad, Problem, Process, Seal, SetError, Spiralling, TiltModel, Tooth, Tube,
    Wall, WallContact, WallEdge,
};
pub use model::alerts::{Alert, Severity};
pub use model::hole::Hole;
pub use model::{EvaluateError, Evaluation, Forces, NoAnswer, PadResult, evaluate};

/// For this package's own program and benchmarks. Not part of the API: it may change in any release.
#[doc(hidden)]
pub mod __internal {
    pub use crate::cli::main;
    pub use crate::figure::{CampbellAxis, Scene, SceneOptions, campbell};
    pub use crate::model::Solver;
    use crate::study::{Cancel, MapSpec, SpeedPlan, Trace};

    /// Works out oversize over the pad angles, 200 by 200, and gives the number of columns.
    pub fn pad_map(design: &crate::Design) -> Option<usize> {
        Some(MapSpec::of_pads(design).cells(design, &Solver::default(), 200, &Cancel::default())?.len())
    }

    /// Works out the lobing chart, and gives the number of stretches where lobes grow.
    pub fn lobing_chart(design: &crate::Design, solver: &mut Solver) -> Option<usize> {
        Some(Trace::lobes(design, &*solver.spectrum(design).ok()?, &Cancel::default())?.growing().len())
    }

    /// Reads a recording, and gives the number of samples in its first channel.
    pub fn read_recording(path: &std::path::Path) -> Option<usize> {
        use crate::measure::read::{Kind, read};
        Some(read(path, Kind::Signal, &Cancel::default(), &|_| {}).ok()?.channels.first()?.values.len())
    }

    /// Works out the speed plan, and gives the number of its stages.
    pub fn speed_plan(design: &crate::Design, solver: &mut Solver) -> Option<usize> {
        Some(SpeedPlan::new(design, &*solver.spectrum(design).ok()?, &Cancel::default())?.stages.len())
    }
}
