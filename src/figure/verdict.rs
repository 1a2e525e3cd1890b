//! Whether the hole is round, and from where it is not, in words.

use super::bore_view::form_error_text;
use crate::analysis::Analysis;
use crate::model::Missing;
use crate::study::{Bore, NOTE_GAIN_LOG10, gain_text};

const MIN_NAMED_DRIFT_MM_PER_M: f64 = 0.05;

pub struct RoundnessVerdict {
    /// As for the alert, a hole is round while no lobes gain 10×.
    pub is_round: bool,
    pub answer: String,
    pub detail: String,
    /// What the figures in micrometres rest on.
    pub basis: String,
}

impl RoundnessVerdict {
    pub fn of(analysis: &Analysis) -> Result<Self, Missing> {
        let units = analysis.units();
        let bore = analysis.get::<Bore>()?;
        let curves = analysis.gain_curves()?.ranked();
        let greatest = curves[0];
        let depth = |depth_mm: f64| units.fixed(depth_mm, "mm", 0);
        let worst = bore.worst_section();
        let roundness = units.significant(worst.roundness_um(), "µm", 2);

        let onsets =
            curves.iter().filter_map(|curve| Some((curve.first_reaches_mm(NOTE_GAIN_LOG10)?, curve.count)));
        let first_onset = onsets.min_by(|a, b| a.0.total_cmp(&b.0));
        let answer = match first_onset {
            Some((from_mm, count)) => format!("No: {count} lobes from {}", depth(from_mm)),
            None => "Yes, to the bottom".to_owned(),
        };
        let mut detail = match bore.unlimited_spans_mm().first() {
            Some([from_mm, _]) => {
                let count = bore.section_at(*from_mm).deepest_wave().count;
                format!(
                    "From {}, {count} lobes are over 1 % of the radius, and grow without limit.",
                    depth(*from_mm)
                )
            }
            None if first_onset.is_some() => format!(
                "{} lobes gain {}. The hole is about {roundness} out of round at {}.",
                greatest.count,
                gain_text(greatest.log10),
                depth(worst.depth_mm)
            ),
            None => format!("No lobes gain as much as 10×. The hole stays round to about {roundness}."),
        };
        if !detail.contains(&format!("{} lobes", greatest.count)) && first_onset.is_some() {
            detail += &format!(" Further on, {} lobes gain most.", greatest.count);
        }
        let drift_mm_per_m = analysis.hole_path()?.worst_mm_per_m();
        if drift_mm_per_m >= MIN_NAMED_DRIFT_MM_PER_M {
            detail += &format!(" Its centre runs off by {}.", units.significant(drift_mm_per_m, "mm/m", 2));
        }
        let basis = format!("Lobes start at {}.", form_error_text(analysis));
        Ok(Self { is_round: first_onset.is_none(), answer, detail, basis })
    }
}
