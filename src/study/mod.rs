//! Many evaluations of the model.

mod output;
mod sweep;
mod trace;

pub use output::{Output, Point};
pub use sweep::{Sweep, SweepError, Variation};
pub use trace::{Trace, plotted_range, plotted_values};
