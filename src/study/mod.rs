//! Many evaluations of the model.

mod bore;
mod cancel;
mod chains;
mod gain;
mod lobes;
mod optimise;
mod pad_remedy;
mod plan;
mod pressures;
mod safeguards;
mod scatter;
mod sound_ground;
mod stages;
#[cfg(test)]
mod tests;
mod trace;

pub use bore::{Bore, Section, Wave};
pub use cancel::CancelToken;
pub use chains::Chains;
pub use gain::{
    GainCurve, LobeGain, LobeGains, LobeScreen, NOTE_GAIN_LOG10, UNLIMITED_GAIN_LOG10, WARNING_GAIN_LOG10,
    estimated_gains, gain_text, gain_under_plan, growth_text,
};
use lobes::guided_modes;
pub use lobes::{GrowingLobes, LobesAlongHole, Roots};
pub use optimise::{Effort, Goal, LobeLimit, Objective, TradeOff, minimise, optimise, trade_off};
pub use pad_remedy::pad_against_lobes;
pub use plan::{Shortfall, SpeedPlan, SpeedStage, allowed_rpm, changed_speeds_rpm, threatened_rpm};
pub use pressures::PadPressures;
pub use scatter::{YieldShares, as_manufactured, shifted};
pub use sound_ground::{SoundGround, round_arcs_deg};
pub use trace::{Gap, Trace, plotted_range, plotted_values};
