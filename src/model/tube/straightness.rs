//! The path of the hole's centre. The head goes where it points.
//!
//! With the head held at the hole's centre e, the tube is solved at rest under its weight and the pull of each
//! support toward its own offset. The rotation of its section at the head is then de/d(depth). The model is linear,
//! so each cause has a path of its own, and the paths add up. No measurement has checked it.

use nalgebra::Vector2;

use super::OilMass;
use super::transfer::{Deflection, Layout, LoadedTube, Piece, Support};
use crate::design::Design;
use crate::design::number::evenly_spaced;
use crate::model::{Missing, NoAnswer};

const GRAVITY_M_PER_S2: f64 = 9.806_65;
const PATH_POINTS: usize = 51;
/// The tube is checked for contact with the wall at this many places within the hole.
const WALL_PLACES: usize = 13;

/// A distance from the spindle's axis, in µm. `x` is to the side and `y` is up.
pub type Offset = Vector2<f64>;

/// Something that makes the hole run off.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum DriftCause {
    /// The weight of a horizontal tube.
    Sag,
    /// The offset of the starting bush.
    Bush,
    /// The offset of the seal.
    Seal,
    /// The offset of a steady rest, counted from 0.
    Rest(usize),
}

/// What one cause does to the hole.
#[derive(Clone, Debug)]
pub struct CausePath {
    pub cause: DriftCause,
    /// The offset that the cause has. For sag it is the unit vector upward.
    size: Offset,
    /// The hole's centre at each depth.
    pub path: Vec<Offset>,
}

impl CausePath {
    /// How far this cause moves the bottom of the hole.
    pub fn drift(&self) -> Offset {
        self.path[PATH_POINTS - 1]
    }
}

/// The path of the hole's centre, at evenly spaced depths from its mouth to its bottom.
#[derive(Clone, Debug)]
pub struct Straightness {
    tube: TubeAtRest,
    pub depths_mm: Vec<f64>,
    pub path: Vec<Offset>,
    /// Every cause that the design has. If the work turns, all but the bush average out, and their paths are zero.
    pub causes: Vec<CausePath>,
    does_work_turn: bool,
}

#[derive(Clone, Debug)]
struct TubeAtRest {
    beam: LoadedTube,
    /// The upward load per length outside the hole and inside it, scaled to give deflections in µm.
    weights: [f64; 2],
}

impl TubeAtRest {
    fn new(design: &Design, thrust_n: f64) -> Self {
        let beam = LoadedTube::beam(design, thrust_n);
        let oil = OilMass::of(design);
        let filled_kg_per_m = design.tube.mass_kg_per_m() + oil.bore_kg_per_m;
        let scale = -1e6 * GRAVITY_M_PER_S2 * design.tube.length_m() / beam.units.stiffness_n_per_m;
        let weights =
            [filled_kg_per_m, filled_kg_per_m - oil.displaced_kg_per_m].map(|kg_per_m| scale * kg_per_m);
        Self { beam, weights }
    }

    /// The shape for a cause of unit size. The head is held on the axis, except that the bush stands for a head 1 µm off.
    fn unit_shape(&self, layout: &Layout, cause: DriftCause) -> Deflection<f64> {
        let head_um = if cause == DriftCause::Bush { 1.0 } else { 0.0 };
        layout.deflection(0.0, head_um, |piece, _| match (cause, *piece) {
            (DriftCause::Sag, Piece::Span(span)) => self.weights[usize::from(span.is_in_hole)],
            (DriftCause::Seal, Piece::Spring { stiffness, support: Support::Seal }) => stiffness,
            (DriftCause::Rest(rest), Piece::Spring { stiffness, support })
                if support == Support::Rest(rest) =>
            {
                stiffness
            }
            _ => 0.0,
        })
    }

    /// The coefficients of de/d(depth) = growth·e + steering, for causes of unit size.
    fn rates(&self, depth_mm: f64, causes: &[DriftCause]) -> Result<Rates, Missing> {
        let layout = self.beam.stable_layout(depth_mm)?;
        let per_mm =
            |cause: DriftCause| self.unit_shape(&layout, cause).head_rotation / self.beam.units.length_mm;
        let steering = |cause: &DriftCause| if *cause == DriftCause::Bush { 0.0 } else { per_mm(*cause) };
        Ok(Rates {
            growth_per_mm: per_mm(DriftCause::Bush),
            steering_per_mm: causes.iter().map(steering).collect(),
        })
    }
}

struct Rates {
    growth_per_mm: f64,
    steering_per_mm: Vec<f64>,
}

impl Straightness {
    /// Integrates the path by the classical Runge-Kutta method. `design` must have passed its check.
    ///
    /// It meets the closed form for a bare tube within 1e-6. It holds while the tube stays clear of the wall.
    pub fn solve(design: &Design, thrust_n: f64) -> Result<Self, Missing> {
        let tube = TubeAtRest::new(design, thrust_n);
        let depths_mm = evenly_spaced([0.0, design.full_depth_mm()], PATH_POINTS);
        let does_work_turn = design.process.tool_speed_share < 1.0;
        let sizes = cause_sizes(design);
        let mut steering: Vec<DriftCause> = sizes.iter().map(|(cause, _)| *cause).collect();
        if does_work_turn {
            steering.retain(|cause| *cause == DriftCause::Bush);
        }
        let unit_paths = unit_paths(design, &tube, &steering, &depths_mm)?;

        let mut path = vec![Offset::zeros(); PATH_POINTS];
        let mut causes = Vec::new();
        for (cause, size) in sizes {
            let own_path: Vec<Offset> = match steering.iter().position(|other| *other == cause) {
                Some(index) => unit_paths.iter().map(|centres| centres[index] * size).collect(),
                None => vec![Offset::zeros(); PATH_POINTS],
            };
            for (total, part) in path.iter_mut().zip(&own_path) {
                *total += part;
            }
            causes.push(CausePath { cause, size, path: own_path });
        }
        if !path.iter().all(|centre| centre.norm().is_finite()) {
            return Err(NoAnswer::DeformationTooLarge.into());
        }
        Ok(Self { tube, depths_mm, path, causes, does_work_turn })
    }

    /// The hole's centre at its bottom.
    pub fn drift(&self) -> Offset {
        self.path[PATH_POINTS - 1]
    }

    /// The index of the point of the path that lies furthest from the axis. A hole can bow and come back.
    fn worst_index(&self) -> usize {
        let by_distance = |a: &usize, b: &usize| self.path[*a].norm().total_cmp(&self.path[*b].norm());
        (0..PATH_POINTS).max_by(by_distance).unwrap_or(PATH_POINTS - 1)
    }

    /// The depth at which the hole's centre lies furthest from the axis, and the centre there.
    pub fn worst(&self) -> (f64, Offset) {
        let index = self.worst_index();
        (self.depths_mm[index], self.path[index])
    }

    /// The greatest distance from the axis, per length of the whole hole. A µm per mm is a mm per m.
    pub fn worst_mm_per_m(&self) -> f64 {
        self.worst().1.norm() / self.depths_mm[PATH_POINTS - 1]
    }

    /// What each cause adds at the worst depth.
    pub fn worst_by_cause(&self) -> impl Iterator<Item = (DriftCause, Offset)> {
        let index = self.worst_index();
        self.causes.iter().map(move |cause| (cause.cause, cause.path[index]))
    }

    /// The cause that moves the hole furthest at its worst depth, if any moves it.
    pub fn main_cause(&self) -> Option<DriftCause> {
        let moving = self.worst_by_cause().filter(|(_, offset)| *offset != Offset::zeros());
        moving.max_by(|a, b| a.1.norm().total_cmp(&b.1.norm())).map(|(cause, _)| cause)
    }

    /// The hole's centre at any depth, interpolated between the points of the path.
    pub fn centre_at(&self, depth_mm: f64) -> Offset {
        let position = (depth_mm / self.depths_mm[1]).clamp(0.0, (PATH_POINTS - 1) as f64);
        let index = (position as usize).min(PATH_POINTS - 2);
        self.path[index].lerp(&self.path[index + 1], position - index as f64)
    }

    /// The tube's centre line at rest, at distances from the spindle, with the head at a depth.
    pub fn tube_shape(&self, depth_mm: f64, places_mm: &[f64]) -> Result<Vec<Offset>, Missing> {
        Ok(self
            .shape_parts(depth_mm, places_mm)?
            .into_iter()
            .map(|[by_head, by_machine]| by_head + by_machine)
            .collect())
    }

    /// At each place, the tube's offset that follows the head, and the offset from loads fixed to the machine.
    fn shape_parts(&self, depth_mm: f64, places_mm: &[f64]) -> Result<Vec<[Offset; 2]>, Missing> {
        let beam = &self.tube.beam;
        let layout = beam.stable_layout(depth_mm)?;
        let mut parts = vec![[Offset::zeros(); 2]; places_mm.len()];
        let mut add = |part: usize, cause: DriftCause, size: Offset| {
            let shape = self.tube.unit_shape(&layout, cause);
            for (offsets, place_mm) in parts.iter_mut().zip(places_mm) {
                offsets[part] += shape.at(beam.units.place(*place_mm)) * size;
            }
        };
        add(0, DriftCause::Bush, self.centre_at(depth_mm));
        for cause in self.causes.iter().filter(|cause| cause.cause != DriftCause::Bush) {
            add(1, cause.cause, cause.size);
        }
        Ok(parts)
    }

    /// The first depth of the path at which the tube at rest would touch the wall.
    pub fn touches_wall_mm(&self, design: &Design) -> Option<f64> {
        let touches = |depth_mm: &f64| {
            let into_hole_mm = evenly_spaced([0.0, *depth_mm], WALL_PLACES);
            let places_mm: Vec<f64> =
                into_hole_mm.iter().map(|x| design.tube.length_mm - depth_mm + x).collect();
            let parts = self.shape_parts(*depth_mm, &places_mm).unwrap_or_default();
            parts.iter().zip(&into_hole_mm).any(|([by_head, by_machine], x_mm)| {
                let from_centre = by_head - self.centre_at(*x_mm);
                // If the work turns, the two parts point the same way once in every turn.
                let off_um = if self.does_work_turn {
                    from_centre.norm() + by_machine.norm()
                } else {
                    (from_centre + by_machine).norm()
                };
                off_um > 1e3 * design.clearance_mm()
            })
        };
        self.depths_mm.iter().copied().find(touches)
    }
}

/// The causes that are not zero in this design, each with its size.
fn cause_sizes(design: &Design) -> Vec<(DriftCause, Offset)> {
    let machine = &design.machine;
    let mut sizes = vec![
        (DriftCause::Sag, if machine.horizontal { Offset::y() } else { Offset::zeros() }),
        (DriftCause::Bush, Offset::new(machine.bush.offset_side_um, machine.bush.offset_up_um)),
        (DriftCause::Seal, Offset::new(machine.seal.offset_side_um, machine.seal.offset_up_um)),
    ];
    for (index, rest) in machine.rests.iter().enumerate() {
        sizes.push((DriftCause::Rest(index), Offset::new(rest.offset_side_um, rest.offset_up_um)));
    }
    sizes.retain(|(_, size)| *size != Offset::zeros());
    sizes
}

/// At each of `depths_mm`, the hole's centre for each cause at unit size.
fn unit_paths(
    design: &Design,
    tube: &TubeAtRest,
    causes: &[DriftCause],
    depths_mm: &[f64],
) -> Result<Vec<Vec<f64>>, Missing> {
    if causes.is_empty() {
        // The hole is straight, provided that the tube can drill it.
        if design.model.thrust_softens {
            for depth_mm in depths_mm {
                tube.beam.stable_layout(*depth_mm)?;
            }
        }
        return Ok(Vec::new());
    }

    let sudden_depths_mm = sudden_depths_mm(design);
    let mut centres: Vec<f64> = causes.iter().map(|cause| f64::from(*cause == DriftCause::Bush)).collect();
    let mut paths = Vec::with_capacity(depths_mm.len());
    let mut depth_mm = 0.0;
    let mut start = tube.rates(depth_mm, causes)?;
    for &goal_mm in depths_mm {
        while depth_mm < goal_mm {
            let distance_mm =
                sudden_depths_mm.iter().map(|sudden| (sudden - depth_mm).abs()).fold(f64::MAX, f64::min);
            let next_mm = goal_mm.min(depth_mm + (distance_mm / 4.0).max(5e-5 * design.tube.length_mm));
            let step_mm = next_mm - depth_mm;
            let middle = tube.rates(depth_mm + step_mm / 2.0, causes)?;
            let end = tube.rates(next_mm, causes)?;
            for (index, centre) in centres.iter_mut().enumerate() {
                let slope =
                    |rates: &Rates, centre: f64| rates.growth_per_mm * centre + rates.steering_per_mm[index];
                let k1 = slope(&start, *centre);
                let k2 = slope(&middle, *centre + step_mm / 2.0 * k1);
                let k3 = slope(&middle, *centre + step_mm / 2.0 * k2);
                let k4 = slope(&end, *centre + step_mm * k3);
                *centre += step_mm / 6.0 * (k1 + 2.0 * (k2 + k3) + k4);
            }
            depth_mm = next_mm;
            start = end;
        }
        paths.push(centres.clone());
    }
    Ok(paths)
}

/// The depths, within the hole or not, at which two supports meet. The steering changes quickly near those.
fn sudden_depths_mm(design: &Design) -> Vec<f64> {
    let seal_mm = design.seal_position_mm(0.0);
    let mut depths_mm = vec![-design.machine.seal.standoff_mm, seal_mm];
    for rest in &design.machine.rests {
        let meets_spindle_mm = rest.position_mm / (1.0 - rest.travel_share);
        let meets_seal_mm = (seal_mm - rest.position_mm) / rest.travel_share;
        depths_mm.extend([meets_spindle_mm, meets_seal_mm]);
    }
    depths_mm.retain(|depth_mm| depth_mm.is_finite());
    depths_mm
}
