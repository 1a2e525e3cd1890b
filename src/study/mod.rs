//! Many evaluations of the model.

mod cancel;
mod lobes;
mod output;
mod plan;
mod sweep;
#[cfg(test)]
mod tests;
mod trace;

pub use cancel::Cancel;
pub use lobes::{Growing, Roots, guided_spectrum};
pub use output::{Output, Point};
pub use plan::{Shortfall, SpeedPlan, Stage, allowed_rpm, threatened_rpm};
pub use sweep::{Sweep, SweepError, Variation};
pub use trace::{Gap, Trace, plotted_range, plotted_values};
