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
#[cfg(test)]
mod stress;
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

/// For this package's own program, benchmarks and fuzz targets. Not part of the API: it may change in any release.
#[doc(hidden)]
pub mod __internal {
    #[cfg(feature = "gui")]
    pub use crate::app::Offscreen;
    pub use crate::cli::main;
    use crate::design::number::DecimalMark;
    pub use crate::figure::{CampbellAxis, Scene, SceneOptions, campbell};
    use crate::measure::hole_table::HoleTable;
    use crate::measure::read::{ReadOptions, TimeColumn, read_recording_bytes};
    pub use crate::model::Solver;
    use crate::study::{Cancel, SpeedPlan, Trace};

    /// Reads `bytes` as a recording, for the fuzzer. `choices` stands for a user's settings.
    ///
    /// # Panics
    /// If the reader gives a channel that is empty or not finite.
    pub fn fuzz_recording(bytes: &[u8], choices: u8) {
        let options = ReadOptions {
            header_row: (choices & 3 == 3).then_some(usize::from(choices >> 2 & 3)),
            decimal_mark: DecimalMark::ALL.get(usize::from(!choices >> 4 & 3)).copied(),
            time_column: (choices >> 6 == 3).then_some(TimeColumn::Number(2)),
            ..ReadOptions::default()
        };
        for channel in
            read_recording_bytes(bytes, &options).recording.iter().flat_map(|found| &found.channels)
        {
            assert!(channel.mean().is_finite() && !channel.values.is_empty());
            assert!(channel.start_s.is_finite() && channel.rate_hz.is_none_or(f64::is_normal));
        }
    }

    /// Reads `bytes` as a table of holes for `design`, for the fuzzer.
    pub fn fuzz_holes(bytes: &[u8], design: &crate::Design) {
        _ = HoleTable::parse(bytes, &ReadOptions::default(), design);
    }

    /// Works out what follows an edit on other threads: the lobing chart and the speed plan.
    pub fn slow_checks(design: &crate::Design, solver: &mut Solver) -> Option<impl Sized + use<>> {
        let (spectrum, cancel) = (solver.spectrum(design).ok()?, Cancel::default());
        Trace::lobes(design, &spectrum, &cancel).zip(SpeedPlan::new(design, &spectrum, &cancel))
    }
}
