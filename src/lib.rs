//! The model behind BTA Studio: pad loads, hole size and tube vibration of deep-hole drills.
//!
//! Start from a [`Design`]: a preset, a file, or one that is [built in code](Design::new). Then ask its [`Analysis`]
//! for the hole, frequencies over depth, lobes, the speed plan, alerts, sweeps, the optimiser's best design, tolerances,
//! fits to measurements, or any plot as data. [`HoleToDrill`] makes a first design, [`Analysis::family`] scales one to
//! other sizes, and [`Design::cad_file`] exports a head.
//!
//! ```
//! use bta_studio::{Analysis, Design};
//!
//! let mut design = Design::preset("bta-17.75").ok_or("no such preset")?;
//! design.set("head.pads.2.angle_deg", 150.0)?;
//! let analysis = Analysis::new(design);
//! let hole = analysis.evaluation()?.hole?;
//! assert!((hole.oversize_um - 12.87).abs() < 0.01);
//! for alert in analysis.alerts() {
//!     println!("{}: {}", alert.parameter, alert.message);
//! }
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! All values are metric, and each name ends in its unit.

// Some items are used only by the window, and some only by the commands, which a browser lacks.
#![cfg_attr(any(not(feature = "gui"), target_arch = "wasm32"), allow(dead_code, unused_imports))]

mod analysis;
#[cfg(feature = "gui")]
mod app;
#[cfg(not(target_arch = "wasm32"))]
mod cli;
mod design;
mod figure;
mod homework;
mod learn;
mod link;
mod measure;
mod model;
mod platform;
#[cfg(test)]
mod stress;
mod study;

pub use analysis::alerts::{Alert, Severity};
pub use analysis::family::FamilyMember;
pub use analysis::first_design::{FirstDesign, HoleToDrill, Reason};
pub use analysis::{
    Analysis, EvaluateError, Evaluation, Forces, Frequencies, GradedCrossing, HoleCentre, Influence,
    LimitCheck, Lobes, OptimiserSettings, Optimum, OrderedSpeeds, OrderedStage, PadResult, RequestError,
    SweepAxis, SweepRow, evaluate,
};
pub use design::file::{FileError, ParseError};
pub use design::{
    AngleLaw, Bush, CuttingLaw, Damper, Design, Discretisation, Head, InvalidDesign, Machine, MachineLimits,
    Material, MeasuredHole, ModelOptions, Oil, Operation, OwnedTube, Pad, Problem, ProblemKind, Process,
    Rest, Seal, SetError, Spiralling, Target, TiltModel, TitleBlock, Tooth, Tube, Turning, Units, Wall,
    WallBearing, WallContact, WallEdge,
};
pub use figure::export::{CadFormat, ExportError};
pub use figure::plot_data::{PlotAxis, PlotBand, PlotCurve, PlotData, PlotFace, PlotGrid};
pub use measure::api::Recording;
pub use measure::fit::{Change, Fit};
pub use model::calibration::Load;
pub use model::hole::Hole;
pub use model::oil::OilFlow;
pub use model::pressure::LoadedPatch;
pub use model::tube::Crossing;
pub use model::{Missing, NoAnswer};
pub use study::{
    CancelToken, GrowingLobes, LobeGain, Objective, Shortfall, SpeedPlan, SpeedStage, YieldShares,
};

/// For this package's own program, benchmarks and fuzz targets. Not part of the API: it may change in any release.
#[doc(hidden)]
pub mod __internal {
    #[cfg(feature = "gui")]
    pub use crate::app::Offscreen;
    #[cfg(all(feature = "gui", target_arch = "wasm32"))]
    pub use crate::app::launch as browser;
    #[cfg(not(target_arch = "wasm32"))]
    pub use crate::cli::main;
    use crate::design::number::DecimalMark;
    use crate::measure::hole_table::HoleTable;
    use crate::measure::read::{ReadOptions, TimeColumn, read_recording_bytes};

    /// Reads `bytes` as a recording, for the fuzzer.
    ///
    /// `choices` stands for a user's settings, in four fields of two bits. Zero leaves everything to be guessed.
    ///
    /// # Panics
    /// If the reader gives a channel that is empty or not finite.
    pub fn fuzz_recording(bytes: &[u8], choices: u8) {
        let [header_bits, row_bits, mark_bits, time_bits] =
            [0, 2, 4, 6].map(|shift| (choices >> shift) & 0b11);
        let options = ReadOptions {
            header_row: (header_bits == 3).then_some(usize::from(row_bits)),
            decimal_mark: match mark_bits {
                3 => Some(DecimalMark::Point),
                2 => Some(DecimalMark::Comma),
                _ => None,
            },
            time_column: (time_bits == 3).then_some(TimeColumn::Number(2)),
            ..ReadOptions::default()
        };

        let Ok(recording) = read_recording_bytes(bytes, &options).recording else { return };
        for channel in &recording.channels {
            assert!(channel.mean().is_finite() && !channel.values.is_empty());
            assert!(channel.start_s.is_finite() && channel.rate_hz.is_none_or(f64::is_normal));
        }
    }

    /// Reads `bytes` as a table of holes for `design`, for the fuzzer.
    pub fn fuzz_holes(bytes: &[u8], design: &crate::Design) {
        _ = HoleTable::parse(bytes, &ReadOptions::default(), design);
    }
}
