//! The scales on which the bore is shown. The picture in 3D and the unrolled wall share them, so that they look alike.

use super::{Axis, ColorRole, LegendEntry, Swatch};
use crate::analysis::Analysis;
use crate::design::number::{exact, round_step, rounded};
use crate::design::{Origin, Parameter};
use crate::study::{Bore, Section};

/// Real lobes twist so fast that a whole hole would be a blur. They are slowed until this many crests pass a point.
const MAX_CRESTS: f64 = 12.0;
/// Lobes below this share of the deepest ones are too faint for their twist to matter.
const FAINT_SHARE: f64 = 0.2;
/// The colours reach at least this many times the starting form error, so that a round hole looks calm.
const MIN_SCALE_IN_FORM_ERRORS: f64 = 60.0;

pub const UNLIMITED_TEXT: &str = "Grows without limit";

pub struct BoreView<'a> {
    pub bore: &'a Bore,
    /// The factor by which the twist of the lobes is slowed.
    pub twist_slowdown: f64,
    /// The mean over the hole, from which the colours are counted.
    pub mean_oversize_um: f64,
    /// About how far the wall ever lies from that mean.
    pub reach_um: f64,
    /// The colour scale: how far the wall lies outside the hole's mean radius.
    pub scale: Axis,
}

impl<'a> BoreView<'a> {
    pub fn new(analysis: &Analysis, bore: &'a Bore) -> Self {
        let sections = &bore.sections;
        let mean_oversize_um =
            sections.iter().map(|section| section.oversize_um).sum::<f64>() / sections.len() as f64;
        let deepest_um = bore.worst_section().deepest_wave().amplitude_um;

        let mut reach_um: f64 = 0.0;
        for section in sections {
            let size_um = (section.oversize_um - mean_oversize_um).abs() / 2.0;
            reach_um = reach_um.max(size_um + section.deepest_wave().amplitude_um);
        }
        let mut twist_rad: f64 = 0.0;
        for index in 0..sections[0].waves.len() {
            if sections.iter().any(|section| section.waves[index].amplitude_um > FAINT_SHARE * deepest_um) {
                let steps = sections
                    .windows(2)
                    .map(|pair| pair[1].waves[index].phase_rad - pair[0].waves[index].phase_rad);
                twist_rad = twist_rad.max(steps.map(f64::abs).sum());
            }
        }
        let half_range_um =
            f64::max(MIN_SCALE_IN_FORM_ERRORS * analysis.design().form_error_um(), 1.1 * reach_um);
        Self {
            bore,
            twist_slowdown: round_step((twist_rad / std::f64::consts::TAU / MAX_CRESTS).max(1.0)),
            mean_oversize_um,
            reach_um,
            scale: Axis::new(
                "Off the mean radius",
                analysis.units().unit("µm"),
                [-half_range_um, half_range_um],
            ),
        }
    }

    /// How far the wall lies outside the hole's mean radius, at evenly spaced angles from 0° to 360°.
    pub fn heights_um(&self, section: &Section, angle_count: usize) -> Vec<f64> {
        let size_um = (section.oversize_um - self.mean_oversize_um) / 2.0;
        let lobes_um = section.clone().with_slower_twist(self.twist_slowdown).heights_um(angle_count);
        lobes_um.into_iter().map(|lobe_um| size_um + lobe_um).collect()
    }

    /// Such as `twist ÷5`, if the twist is slowed.
    pub fn twist_text(&self) -> Option<String> {
        (self.twist_slowdown > 1.0).then(|| format!("twist ÷{}", exact(self.twist_slowdown)))
    }
}

/// The starting form error and where it comes from, such as `0.5 µm, assumed`.
pub fn form_error_text(analysis: &Analysis) -> String {
    let design = analysis.design();
    let origin = match design.origin(Parameter::form_error()) {
        _ if design.wall.form_error_um.is_none() => "assumed",
        (Origin::Fitted, source) if source.contains("simulated") => "fitted to simulated traces",
        (Origin::Fitted, _) => "fitted to traces",
        _ => "set by you",
    };
    format!("{}, {origin}", analysis.units().brief(rounded(design.form_error_um(), 2), "µm"))
}

pub fn form_error_legend(analysis: &Analysis) -> LegendEntry {
    LegendEntry::new(Swatch::Dot(ColorRole::Muted), format!("Starts at {}", form_error_text(analysis)))
}
