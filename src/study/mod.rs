//! Many evaluations of the model.

mod cancel;
mod lobes;
mod map;
mod optimise;
mod output;
mod plan;
mod scatter;
mod sweep;
#[cfg(test)]
mod tests;
mod trace;
pub mod validation;

pub use cancel::Cancel;
pub use lobes::{Growing, Roots, RootsHere, guided_spectrum};
pub use map::{Cell, MapSpec};
pub use optimise::{Effort, Goal, Objective, Optimum, minimise, optimise, trade_off};
pub use output::{Output, Point};
pub use plan::{Shortfall, SpeedPlan, Stage, allowed_rpm, threatened_rpm};
pub use scatter::{SIMULATED_HEADS, Yield, as_manufactured, influences};
pub use sweep::{Sweep, SweepError, Variation};
pub use trace::{Gap, Trace, plotted_range, plotted_values};
