//! The plots, a file for each subject. Their points are metric, whatever units their labels use.

pub mod bore;
pub mod campbell;
pub mod convergence;
pub mod damper_reach;
pub mod edge_forces;
pub mod entrance;
pub mod evidence;
pub mod growth;
pub mod lobe_gain;
pub mod map;
pub mod measured;
mod measured_holes;
pub mod pad_pressure;
pub mod ranking;
pub mod response;
pub mod rifling;
pub mod speed_map;
pub mod statics;
pub mod straightness;
pub mod trade_off;
pub mod tube_trade_off;
