//! What a tone is: a mode of the tube, a multiple of the spindle, or the mains.

use serde::{Deserialize, Serialize};

use super::{Cause, Cure, Diagnosis, crossings};
use crate::analysis::Analysis;
use crate::design::Design;
use crate::design::number::{evenly_spaced, join_with_and, rounded, significant};
use crate::model::chatter::{TONE_BAND, damper_share, rest_in_the_way, swing_nm, with_best_damper};
use crate::model::tube::{MODES, torsion_hz};
use crate::study::allowed_rpm;

pub const MAINS_HZ: [u32; 2] = [50, 60];
// These limits are assumed.
const MAX_SPINDLE_MULTIPLE: f64 = 13.0;
const MAX_MAINS_MULTIPLE: f64 = 7.0;
/// The shares by which a spindle, the mains and the model's bending frequencies may be off.
const SPINDLE_SLACK: f64 = 0.01;
pub const MAINS_SLACK: f64 = 0.003;
const BENDING_SLACK: f64 = 0.04;
/// A typed frequency is taken as known to this.
const TYPED_RESOLUTION_HZ: f64 = 0.5;
const DEPTHS: usize = 41;
/// A damper is worth moving if it then reaches this much more of the mode.
const MIN_REACH_GAIN: f64 = 0.1;
/// A damper that reaches this much of a mode is well placed for it.
const GOOD_REACH: f64 = 0.5;

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub enum ToneSource {
    /// Modes are counted from 0.
    Torsion(usize),
    Bending {
        mode: usize,
        depth_mm: f64,
    },
    Spindle {
        multiple: u32,
    },
    Mains {
        base_hz: u32,
        multiple: u32,
    },
}

/// One thing that a tone may be.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct ToneName {
    pub source: ToneSource,
    /// The frequency that the source has in the model.
    pub model_hz: f64,
    surprise: f64,
}

impl ToneName {
    /// A tone that is known to be hum.
    pub fn of_mains(base_hz: u32, multiple: u32) -> Self {
        Self {
            source: ToneSource::Mains { base_hz, multiple },
            model_hz: f64::from(multiple * base_hz),
            surprise: 0.0,
        }
    }
}

impl ToneSource {
    pub fn code(self) -> &'static str {
        match self {
            Self::Torsion(_) => "torsion_mode",
            Self::Bending { .. } => "bending_mode",
            Self::Spindle { .. } => "spindle_multiple",
            Self::Mains { .. } => "mains",
        }
    }

    pub fn label(self) -> String {
        match self {
            Self::Torsion(mode) => format!("torsion mode {}", mode + 1),
            Self::Bending { mode, .. } => format!("bending mode {}", mode + 1),
            Self::Spindle { multiple } => format!("{multiple} × spindle"),
            Self::Mains { base_hz, multiple: 1 } => format!("{base_hz} Hz mains"),
            Self::Mains { base_hz, multiple } => format!("{multiple} × {base_hz} Hz mains"),
        }
    }

    /// The sources that do not depend on the depth, the likeliest first. `resolution_hz` is the tone's own uncertainty.
    pub fn steady_names(design: &Design, hz: f64, resolution_hz: f64) -> Vec<ToneName> {
        let mut names = Vec::new();
        for (mode, model_hz) in torsion_hz(&design.tube).into_iter().enumerate() {
            if (TONE_BAND[0]..=TONE_BAND[1]).contains(&(hz / model_hz)) {
                let surprise = 0.5 + (hz / model_hz - 0.985).abs() / 0.04;
                names.push(ToneName { source: Self::Torsion(mode), model_hz, surprise });
            }
        }

        // A higher multiple is rarer, and easier to hit by chance.
        let mut add_multiple =
            |base_hz: f64, max: f64, slack: f64, rarity: f64, source: &dyn Fn(u32) -> Self| {
                let multiple = (hz / base_hz).round();
                let miss = (hz - multiple * base_hz).abs() / (slack * hz + resolution_hz);
                if (1.0..=max).contains(&multiple) && miss <= 1.0 && resolution_hz < base_hz / 4.0 {
                    let surprise = rarity * multiple + miss;
                    names.push(ToneName {
                        source: source(multiple as u32),
                        model_hz: multiple * base_hz,
                        surprise,
                    });
                }
            };
        let spindle = |multiple| Self::Spindle { multiple };
        add_multiple(design.spindle_hz(), MAX_SPINDLE_MULTIPLE, SPINDLE_SLACK, 0.1, &spindle);
        for base_hz in MAINS_HZ {
            let mains = |multiple| Self::Mains { base_hz, multiple };
            add_multiple(f64::from(base_hz), MAX_MAINS_MULTIPLE, MAINS_SLACK, 0.3, &mains);
        }
        names.sort_by(|a, b| a.surprise.total_cmp(&b.surprise));
        names
    }
}

impl Analysis {
    /// What a tone may be that is heard between two depths, the likeliest first.
    pub(crate) fn name_tone(&self, hz: f64, resolution_hz: f64, span_mm: [f64; 2]) -> Vec<ToneName> {
        let design = self.design();
        let mut names = ToneSource::steady_names(design, hz, resolution_hz);

        let depths_mm = evenly_spaced(span_mm.map(|mm| mm.clamp(0.0, design.full_depth_mm())), DEPTHS);
        let along_hole =
            self.modes().map(|modes| modes.bending_along(design, &depths_mm)).unwrap_or_default();
        for mode in 0..MODES {
            let places = depths_mm
                .iter()
                .zip(&along_hole)
                .filter_map(|(depth_mm, hz)| Some((*depth_mm, hz.ok()?[mode])));
            let nearest = places.min_by(|a, b| (a.1 - hz).abs().total_cmp(&(b.1 - hz).abs()));
            let Some((depth_mm, model_hz)) = nearest else { continue };
            let miss = (hz - model_hz).abs() / (BENDING_SLACK * hz + resolution_hz);
            if miss <= 1.0 {
                // Over a long stretch, some bending mode passes nearly every frequency.
                let surprise = 1.2 + miss + (span_mm[1] - span_mm[0]) / design.full_depth_mm();
                names.push(ToneName { source: ToneSource::Bending { mode, depth_mm }, model_hz, surprise });
            }
        }
        names.sort_by(|a, b| a.surprise.total_cmp(&b.surprise));
        names
    }
}

pub(super) fn diagnose(analysis: &Analysis, hz: f64, depth_mm: Option<f64>) -> Diagnosis {
    let design = analysis.design();
    let span_mm = depth_mm.map_or([0.0, design.full_depth_mm()], |depth_mm| [depth_mm; 2]);
    let names = analysis.name_tone(hz, TYPED_RESOLUTION_HZ, span_mm);
    let prediction = format!(
        "The tube's torsion modes are at {} Hz, and the spindle turns at {} Hz.",
        join_with_and(torsion_hz(&design.tube).map(|hz| significant(hz, 3))),
        significant(design.spindle_hz(), 3)
    );
    let otherwise =
        "Check the tube's length, and listen to the pump, the gears and the sensor's own ringing.";
    let mut causes: Vec<Cause> = names.iter().map(|name| cause(analysis, *name)).collect();
    causes.extend(spiralling(analysis, hz, span_mm));
    Diagnosis::new(causes, &prediction, otherwise)
}

/// A tone on the line of a crossing is the tube swinging over that number of lobes.
fn spiralling(analysis: &Analysis, hz: f64, [from_mm, to_mm]: [f64; 2]) -> Option<Cause> {
    let is_on_line = |line_hz: f64| (hz - line_hz).abs() <= SPINDLE_SLACK * hz + TYPED_RESOLUTION_HZ;
    let on_line = analysis.crossings().ok()?.iter().filter(|crossing| is_on_line(crossing.frequency_hz));
    let gains = analysis.gain_curves().ok()?;
    let mut causes = on_line.filter_map(|crossing| {
        let own = gains.curve(crossing.multiple)?;
        crossings::crossing(analysis, own, crossing.depth_mm.clamp(from_mm, to_mm))
    });
    let cause = causes.next()?;
    Some(Cause { text: format!("The hole may be spiralling. {}", cause.text), surprise: 0.4, ..cause })
}

fn cause(analysis: &Analysis, name: ToneName) -> Cause {
    let label = name.source.label();
    let model = format!("{} Hz", significant(name.model_hz, 3));
    let (text, check) = match name.source {
        ToneSource::Torsion(_) => (
            format!("The tube chatters in {label}, which the model has at {model}."),
            "The pitch of chatter stays the same as the depth and the speed change. Look for radial marks on the hole's floor.",
        ),
        ToneSource::Bending { depth_mm, .. } => (
            format!(
                "The tube swings in {label}, which has {model} at {}.",
                analysis.units().fixed(depth_mm, "mm", 0)
            ),
            "The pitch of a bending mode glides as the depth changes. Look for lobes near that depth.",
        ),
        ToneSource::Spindle { multiple: 1 } => (
            format!("Something runs out of true, once in each turn of the spindle, at {model}."),
            "Its pitch follows the speed exactly. Clock the work and the tube.",
        ),
        ToneSource::Spindle { multiple } => (
            format!("It is {label}, at {model}. A head that rides over {multiple} lobes makes that tone."),
            "Its pitch follows the speed exactly. Take a roundness trace, and diagnose any lobes.",
        ),
        ToneSource::Mains { .. } => (
            format!("It is hum, at {label}."),
            "Hum goes on while the spindle stands still. Check the sensor's cable.",
        ),
    };
    let mut cause = Cause::new(name.source.code(), name.surprise, text, check);
    if let ToneSource::Torsion(mode) = name.source {
        let share = damper_share(analysis.design(), mode);
        if share >= GOOD_REACH {
            cause.check +=
                &format!(" The damper reaches {:.0} % of this mode, so check that it grips.", 100.0 * share);
        }
        cause.cures.extend(damper_cure(analysis, mode));
        cause.cures.extend(slower_cure(analysis));
    }
    cause
}

/// A damper at the best place for all three modes or, if that does little for this one, at the best place for it.
fn damper_cure(analysis: &Analysis, mode: usize) -> Option<Cure> {
    let design = analysis.design();
    let before = damper_share(design, mode);
    for modes in [&[0, 1, 2][..], &[mode]] {
        let (moved, position_mm) = with_best_damper(design, modes)?;
        let after = [0, 1, 2].map(|mode| damper_share(&moved, mode));
        if after[mode] >= before + MIN_REACH_GAIN
            && analysis.for_design(moved.clone()).is_safe_change_of(analysis)
        {
            let verb =
                if design.machine.dampers.is_empty() { "Add a damper at" } else { "Move the damper to" };
            let outcome = format!(
                "It then reaches {:.0} % of this mode instead of {:.0} %, and at least {:.0} % of each of the three.",
                100.0 * after[mode],
                100.0 * before,
                100.0 * after.into_iter().fold(1.0, f64::min)
            );
            let outcome = match rest_in_the_way(&moved, position_mm) {
                Some(rest) => format!("{outcome} Rest {} must open to let it pass.", rest + 1),
                None => outcome,
            };
            let label = format!("{verb} {}", analysis.units().fixed(position_mm, "mm", 0));
            return Some(Cure { label, outcome, design: moved });
        }
    }
    None
}

/// The swing of the torque falls with the speed.
fn slower_cure(analysis: &Analysis) -> Option<Cure> {
    let design = analysis.design();
    let units = analysis.units();
    let [slowest_rpm, _] = allowed_rpm(design);
    for share in [0.81, 0.85, 0.9] {
        let slower = design.at_speed(rounded(share * design.process.speed_rpm, 3));
        if slower.process.speed_rpm >= slowest_rpm
            && analysis.for_design(slower.clone()).is_safe_change_of(analysis)
        {
            let [before, after] =
                [design, &slower].map(|design| units.significant(swing_nm(design), "N·m", 3));
            let outcome = format!(
                "The torque then swings by ±{after} instead of ±{before}. Nothing predicts whether it stops."
            );
            let label = format!("Slow to {}", units.brief(slower.process.speed_rpm, "rpm"));
            return Some(Cure { label, outcome, design: slower });
        }
    }
    None
}
