//! Many evaluations of the model.

mod cancel;
mod chains;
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

pub use cancel::CancelToken;
pub use chains::Chains;
pub use lobes::{GrowingLobes, Roots, guided_modes};
pub use map::{Cell, MapSpec};
pub use optimise::{Effort, Goal, Objective, minimise, optimise, trade_off};
pub use output::{Output, Source, SweepPoint};
pub use plan::{Shortfall, SpeedPlan, SpeedStage, allowed_rpm, threatened_rpm};
pub use scatter::{SIMULATED_HEADS, YieldShares, as_manufactured, influences};
pub use sweep::{Sweep, SweepError, Variation};
pub use trace::{Gap, Trace, plotted_range, plotted_values};
