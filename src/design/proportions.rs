//! Rules of thumb for a drill of any diameter. They scale the head of `bta-17.75`, and all are assumed.

use std::f64::consts::PI;

use super::library::Library;
use super::number::rounded;
use super::{Design, Head, Pad, Target};

/// The diameter of the head that the rules start from, and the width and length of its pads.
pub(super) const REFERENCE_DIAMETER_MM: f64 = 17.75;
const REFERENCE_PAD_MM: [f64; 2] = [5.0, 9.0];
const PAD_WIDTH_EXPONENT: f64 = 0.72;
const REFERENCE_FEED_MM_PER_REV: f64 = 0.10;
const MAX_FEED_MM_PER_REV: f64 = 0.30;
/// Under this share of the customary flow, the oil may not carry the chips out.
pub const MIN_FLOW_SHARE: f64 = 0.5;
/// Customary tubes have 78 % of their head's diameter or more. One under this share is far too thin.
pub const MIN_TUBE_SHARE: f64 = 0.7;
/// A smaller change of diameter than this share only sizes the same head.
pub const SAME_HEAD_SHARE: f64 = 0.03;
/// Scaled values are rounded to this many significant digits.
const DIGITS: usize = 3;

/// The customary width and length of a pad.
pub fn customary_pad_mm(diameter_mm: f64) -> [f64; 2] {
    let scale = diameter_mm / REFERENCE_DIAMETER_MM;
    let [width_mm, length_mm] = REFERENCE_PAD_MM;
    [width_mm * scale.powf(PAD_WIDTH_EXPONENT), length_mm * scale].map(|size_mm| rounded(size_mm, DIGITS))
}

fn customary_feed_mm_per_rev(diameter_mm: f64) -> f64 {
    let feed_mm_per_rev = REFERENCE_FEED_MM_PER_REV * (diameter_mm / REFERENCE_DIAMETER_MM).sqrt();
    rounded(feed_mm_per_rev.min(MAX_FEED_MM_PER_REV), DIGITS)
}

/// A feed rounded down to what a machine can be set to, which is a micrometre at least.
pub fn settable_feed(feed_mm_per_rev: f64) -> f64 {
    (1e3 * feed_mm_per_rev + 1e-6).floor().max(1.0) / 1e3
}

/// The spindle speed that gives a cutting speed.
pub fn spindle_rpm(cutting_speed_m_per_min: f64, diameter_mm: f64) -> f64 {
    1e3 * cutting_speed_m_per_min / (PI * diameter_mm)
}

impl Head {
    /// Scales all but the diameter, for a diameter that has become `scale` times what it was.
    pub(crate) fn scale_parts(&mut self, scale: f64) {
        let apply = |value: &mut f64, exponent: f64| *value = rounded(*value * scale.powf(exponent), DIGITS);
        apply(&mut self.mass_kg, 3.0);
        apply(&mut self.inner_diameter_mm, 1.0);
        apply(&mut self.pad_setback_mm, 1.0);
        for tooth in &mut self.teeth {
            apply(&mut tooth.lead_mm, 1.0);
        }
        for pad in &mut self.pads {
            apply(&mut pad.length_mm, 1.0);
            apply(&mut pad.width_mm, PAD_WIDTH_EXPONENT);
        }
    }
}

impl Design {
    /// The size that the head is known by: that of its target if the head was ground for that, or else its own.
    pub(crate) fn nominal_diameter_mm(&self) -> f64 {
        let head_mm = self.head.diameter_mm;
        let of_target_mm = self.target.map(Target::nominal_mm);
        of_target_mm
            .filter(|nominal_mm| (nominal_mm / head_mm - 1.0).abs() < SAME_HEAD_SHARE)
            .unwrap_or(head_mm)
    }

    /// The customary feed for this head in this material, rounded down to what a machine can be set to.
    pub(crate) fn customary_feed_mm_per_rev(&self) -> f64 {
        settable_feed(self.material.feed_share * customary_feed_mm_per_rev(self.head.diameter_mm))
    }

    /// Whether the two have the same pad sizes, tube size, feed and speed, whatever their heads' diameters are.
    pub(crate) fn has_proportions_of(&self, other: &Self) -> bool {
        let pad_size = |pad: &Pad| [pad.width_mm, pad.length_mm];
        let values = |Self { tube, process, .. }: &Self| {
            [tube.outer_diameter_mm, tube.inner_diameter_mm, process.feed_mm_per_rev, process.speed_rpm]
        };
        values(self) == values(other)
            && self.head.pads.iter().map(pad_size).eq(other.head.pads.iter().map(pad_size))
    }

    /// A copy that suits its head's diameter, for a design whose other values were chosen for `old_diameter_mm`.
    ///
    /// The head's parts, the feed and the oil flow are scaled, and the tube comes from the library.
    /// The cutting speed is kept. A target that was near the old diameter moves to the new one.
    pub(crate) fn scaled_from(&self, old_diameter_mm: f64, library: &Library) -> Self {
        let diameter_mm = self.head.diameter_mm;
        let scale = diameter_mm / old_diameter_mm;
        let mut design = self.clone();
        design.head.scale_parts(scale);
        library.tube_for(diameter_mm).size.apply_to(&mut design);

        let process = &mut design.process;
        let feed_scale = customary_feed_mm_per_rev(diameter_mm) / customary_feed_mm_per_rev(old_diameter_mm);
        process.feed_mm_per_rev = rounded(process.feed_mm_per_rev * feed_scale, DIGITS);
        process.speed_rpm = rounded(process.speed_rpm / scale, DIGITS);
        if let Some(flow_l_per_min) = design.oil.as_mut().and_then(|oil| oil.flow_l_per_min.as_mut()) {
            *flow_l_per_min = rounded(*flow_l_per_min * scale, DIGITS);
        }
        if let Some(target) = &mut design.target
            && (target.nominal_mm() - old_diameter_mm).abs() < (target.nominal_mm() - diameter_mm).abs()
        {
            *target = target.with_nominal(diameter_mm);
        }
        design
    }
}
