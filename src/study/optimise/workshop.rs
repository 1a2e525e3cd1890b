//! The heads that a workshop may make of one drawing, and on which a limit on lobes must hold too.

use rayon::prelude::*;

use crate::design::Design;
use crate::model::Solver;
use crate::model::lobing::COUNTS;
use crate::study::gain::{LobeScreen, Sampling};
use crate::study::{CancelToken, LobeGain};

/// How far a pad may be off its angle. The value is assumed.
const PAD_ERROR_DEG: f64 = 1.0;
/// A pad that has not bedded in may bear on only this share of its width. The value is assumed.
const NARROW_WIDTH_SHARE: f64 = 0.5;
/// Up to this many pads are all moved at once, in every combination. More are moved one at a time.
const MAX_COMBINED_PADS: usize = 3;

/// The design with its pads off their angles, and bearing narrowly. These nearly always lobe the most.
pub fn worst_cases(design: &Design) -> Vec<Design> {
    let mut narrow = design.clone();
    if let Some(bearing) = &mut narrow.wall.bearing {
        bearing.width_share = bearing.width_share.min(NARROW_WIDTH_SHARE);
    }
    with_pads_off(&narrow)
}

fn with_pads_off(design: &Design) -> Vec<Design> {
    let pad_count = design.head.pads.len();
    let mut heads = Vec::new();
    if pad_count <= MAX_COMBINED_PADS {
        for combination in 0..1_usize << pad_count {
            let mut head = design.clone();
            for (index, pad) in head.head.pads.iter_mut().enumerate() {
                let is_ahead = (combination >> index) & 1 == 1;
                pad.angle_deg += if is_ahead { -PAD_ERROR_DEG } else { PAD_ERROR_DEG };
            }
            heads.push(head);
        }
    } else {
        for index in 0..pad_count {
            for error_deg in [-PAD_ERROR_DEG, PAD_ERROR_DEG] {
                let mut head = design.clone();
                head.head.pads[index].angle_deg += error_deg;
                heads.push(head);
            }
        }
    }
    heads
}

/// The greatest gain with the pads off their angles, at the design's own width and at the narrow one.
///
/// Every root is searched for in full. `None` if some head has no roots, or the work is cancelled.
pub fn workshop_gain(design: &Design, solver: &mut Solver, cancel: &CancelToken) -> Option<LobeGain> {
    let modes = solver.checked_modes(design).ok()?;
    let all_counts: Vec<u32> = COUNTS.collect();
    let screen = LobeScreen::new(design, &modes).searching(&all_counts);
    let mut heads = worst_cases(design);
    if design.wall.bearing.is_some_and(|bearing| bearing.width_share > NARROW_WIDTH_SHARE) {
        heads.extend(with_pads_off(design));
    }
    let greatest_gain = |head: &Design| {
        cancel.proceed()?;
        LobeGain::greatest_of(screen.gains(head, Sampling::Fine)?)
    };
    LobeGain::greatest_of(heads.par_iter().map(greatest_gain).collect::<Option<Vec<_>>>()?)
}
