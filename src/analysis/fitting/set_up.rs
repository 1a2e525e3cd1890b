//! The tube, the seal and the rests for a hole.

use serde::{Deserialize, Serialize};

use super::Misfit;
use crate::design::library::Library;
use crate::design::proportions::MIN_TUBE_SHARE;
use crate::design::{Design, List, OwnedTube, ROOMY_CORE_SHARE};

/// No span behind the seal is longer than this many diameters of the tube.
pub const MAX_SPAN_DIAMETERS: f64 = 40.0;
const STANDOFF_DIAMETERS: f64 = 4.0;
const MIN_STANDOFF_MM: f64 = 100.0;
/// The room that the rests need at full depth, as a share of the hole's length.
const REST_ROOM_SHARE: f64 = 0.15;
const MIN_REST_ROOM_MM: f64 = 200.0;
/// With a tube that the shop has already, spindle and dampers may come this near to the seal.
const MIN_ROOM_MM: f64 = 20.0;
const TUBE_LENGTH_STEP_MM: f64 = 100.0;
/// A wider tube than this share of the head leaves the oil too little room.
const MAX_TUBE_SHARE: f64 = 0.95;

/// What the user has said of the tube. The rest is chosen.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct TubeWish {
    /// The outer and the inner diameter.
    pub size_mm: Option<[f64; 2]>,
    pub length_mm: Option<f64>,
}

/// A named machine is a real one, and keeps its seal and its number of rests. Any other gets customary ones.
pub fn set_tube_and_rests(design: &mut Design, wish: TubeWish, library: &Library) -> Result<(), Misfit> {
    let is_real_machine = !design.machine.name.is_empty();
    if !is_real_machine {
        let standoff_mm = (STANDOFF_DIAMETERS * design.head.diameter_mm).max(MIN_STANDOFF_MM);
        design.machine.seal.standoff_mm = standoff_mm.round();
    }
    choose_tube(design, wish, library).apply_to(&mut design.tube);
    if !is_real_machine {
        let count = customary_rest_count(design);
        for index in (count..design.machine.rests.len()).rev() {
            List::rests().remove(design, index);
        }
        while design.machine.rests.len() < count {
            List::rests().add(design).ok_or(Misfit::TooLong)?;
        }
    }
    design.space_rests_evenly();
    Ok(())
}

/// The fewest rests that keep every span behind the seal short enough.
pub fn customary_rest_count(design: &Design) -> usize {
    let max_span_mm = MAX_SPAN_DIAMETERS * design.tube.outer_diameter_mm;
    let span_count = (design.seal_position_mm(0.0) / max_span_mm).ceil() as usize;
    span_count.saturating_sub(1)
}

/// The shortest tube that drills the hole, with its dampers still behind the seal.
pub fn shortest_tube_mm(design: &Design) -> f64 {
    let dampers_end_mm = design.machine.dampers.iter().map(|damper| damper.span_mm()[1]).fold(0.0, f64::max);
    design.full_depth_mm() + design.machine.seal.standoff_mm + dampers_end_mm + MIN_ROOM_MM
}

/// Whether a tube's size suits the head, and lets any core pass.
pub fn suits_head(tube: OwnedTube, design: &Design) -> bool {
    let share = tube.outer_diameter_mm / design.head.diameter_mm;
    (MIN_TUBE_SHARE..=MAX_TUBE_SHARE).contains(&share)
        && design.head.core_mm() <= ROOMY_CORE_SHARE * tube.inner_diameter_mm
}

/// Of the owned tubes that serve, the one nearest to the table's size, and then the shortest. Otherwise a new one.
fn choose_tube(design: &Design, wish: TubeWish, library: &Library) -> OwnedTube {
    let of_table = library.tube_for(design.head.diameter_mm).size;
    let [outer_mm, inner_mm] =
        wish.size_mm.unwrap_or([of_table.outer_diameter_mm, of_table.inner_diameter_mm]);
    let serves = |tube: &OwnedTube| {
        suits_head(*tube, design)
            && tube.length_mm >= shortest_tube_mm(design)
            && wish.size_mm.is_none_or(|size_mm| size_mm == [tube.outer_diameter_mm, tube.inner_diameter_mm])
            && wish.length_mm.is_none_or(|length_mm| length_mm == tube.length_mm)
    };
    let misfit_mm = |tube: &OwnedTube| (tube.outer_diameter_mm - outer_mm).abs();
    let owned = design.machine.tubes.iter().copied().filter(serves);
    let best =
        owned.min_by(|a, b| misfit_mm(a).total_cmp(&misfit_mm(b)).then(a.length_mm.total_cmp(&b.length_mm)));
    best.unwrap_or_else(|| {
        OwnedTube::new(wish.length_mm.unwrap_or_else(|| customary_length_mm(design)), outer_mm, inner_mm)
    })
}

fn customary_length_mm(design: &Design) -> f64 {
    let hole_mm = design.full_depth_mm();
    let needed_mm =
        hole_mm + design.machine.seal.standoff_mm + (REST_ROOM_SHARE * hole_mm).max(MIN_REST_ROOM_MM);
    (needed_mm.max(shortest_tube_mm(design)) / TUBE_LENGTH_STEP_MM).ceil() * TUBE_LENGTH_STEP_MM
}
