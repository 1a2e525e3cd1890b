//! The tube as a row of pieces from the spindle to the head, in the beam's dimensionless units.

use serde::{Deserialize, Serialize};

use super::matrix::{Section, Span};
use crate::design::number::evenly_spaced;
use crate::design::{Design, Discretisation};
use crate::model::Missing;
use crate::model::tube::spring::Spring;
use crate::model::tube::{BeamUnits, OilMass, shear_coefficient, shear_modulus_pa};

/// A damper's stiffness is capped where the deflection dies out within this share of its length.
/// A stiffer one is a clamp all the same, and would only take more steps.
const MIN_DECAY_SHARE: f64 = 1.0 / 600.0;
/// A damper that is stiffer at one end is cut into at most this many slices.
const MAX_SLICES: f64 = 6.0;
/// About the wave number of the eighth mode.
const TYPICAL_WAVE_NUMBER: f64 = 30.0;

/// Which part of the machine a point spring is.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Support {
    Seal,
    Rest(usize),
    Damper,
}

#[derive(Clone, Copy, Debug)]
pub enum Piece {
    Span(Span),
    Spring {
        stiffness: f64,
        support: Support,
    },
    /// In the chain of masses: a hinge, and the rigid rod after it.
    Link {
        length: f64,
        hinge_compliance: f64,
    },
    /// In the chain of masses: one mass.
    Mass(f64),
}

/// The tube at one depth.
#[derive(Clone, Debug)]
pub struct Layout {
    pub(super) section: Section,
    pub(super) pieces: Vec<Piece>,
}

/// Something that happens at one place along the tube.
#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
enum Change {
    Spring {
        stiffness: f64,
        support: Support,
    },
    /// The foundation of one damper takes a new value.
    Foundation {
        damper: usize,
        stiffness: f64,
    },
    HoleStarts,
    /// A mass of the chain, with a hinge after it.
    Mass,
}

/// A spring that slides along the tube as the hole deepens.
#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
struct SlidingSpring {
    start_mm: f64,
    /// How far it moves toward the spindle for each millimetre drilled.
    slip: f64,
    stiffness: f64,
    support: Support,
}

/// All that the transfer matrices need to know of a design.
///
/// The beam is Euler-Bernoulli's or Timoshenko's, under a thrust that keeps its direction. Modes are counted by
/// the method of Wittrick and Williams (1971), so none is missed however close two lie. A damper whose stiffness
/// varies along it is the one approximation, which the tests hold to 0.01 % of a frequency.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct LoadedTube {
    pub units: BeamUnits,
    section: Section,
    /// The mass per length outside the hole, and inside it.
    masses: [f64; 2],
    /// The number of masses, if the tube is the chain of Szepannek 2006.
    chain: Option<usize>,
    damper_count: usize,
    /// The changes that ride with the tube, each with its place.
    fixed: Vec<(f64, Change)>,
    sliding: Vec<SlidingSpring>,
}

impl LoadedTube {
    /// The tube in the design's own discretisation. `thrust_n` acts only if the design says that it softens the tube.
    pub fn vibrating(design: &Design, thrust_n: f64) -> Self {
        match design.model.discretisation {
            Discretisation::Beam => Self::beam(design, thrust_n),
            Discretisation::Chain(masses) => Self::chain(design, masses),
        }
    }

    /// As [`Self::vibrating`], but always a beam.
    pub fn beam(design: &Design, thrust_n: f64) -> Self {
        let tube = &design.tube;
        let mut beam = Self::without_dampers(design);
        if design.model.thrust_softens {
            beam.section.thrust = thrust_n.max(0.0) / beam.units.force_n();
        }
        if design.model.shear {
            let gyration_squared_mm2 =
                (tube.outer_diameter_mm.powi(2) + tube.inner_diameter_mm.powi(2)) / 16.0;
            let modulus_ratio = tube.modulus_gpa * 1e9 / (shear_coefficient(tube) * shear_modulus_pa(tube));
            beam.section.rotary_inertia = gyration_squared_mm2 / tube.length_mm.powi(2);
            beam.section.shear_compliance = modulus_ratio * beam.section.rotary_inertia;
        }
        let oil = OilMass::of(design);
        let oil_kg_per_m = [oil.bore_kg_per_m, oil.bore_kg_per_m + oil.gap_kg_per_m];
        beam.masses = oil_kg_per_m.map(|kg_per_m| 1.0 + kg_per_m / tube.mass_kg_per_m());
        for (index, damper) in design.machine.dampers.iter().enumerate() {
            beam.add_damper(index, &Spring::new(damper, &beam.units), damper.end_ratio == 1.0);
        }
        beam.fixed.sort_by(|a, b| a.0.total_cmp(&b.0));
        beam
    }

    fn chain(design: &Design, masses: usize) -> Self {
        let mut chain = Self { chain: Some(masses), ..Self::without_dampers(design) };
        let nodes = evenly_spaced([0.0, 1.0], masses + 1);
        for node in &nodes[1..] {
            chain.fixed.push((*node, Change::Mass));
        }
        for damper in &design.machine.dampers {
            for (place, stiffness) in Spring::new(damper, &chain.units).points(&nodes) {
                chain.fixed.push((place, Change::Spring { stiffness, support: Support::Damper }));
            }
        }
        chain.fixed.sort_by(|a, b| a.0.total_cmp(&b.0));
        chain
    }

    fn without_dampers(design: &Design) -> Self {
        let units = BeamUnits::of(&design.tube);
        let mut sliding = vec![SlidingSpring {
            start_mm: design.seal_position_mm(0.0),
            slip: 1.0,
            stiffness: units.stiffness(design.machine.seal.stiffness_n_per_m),
            support: Support::Seal,
        }];
        for (index, rest) in design.machine.rests.iter().enumerate() {
            sliding.push(SlidingSpring {
                start_mm: rest.position_mm,
                slip: 1.0 - rest.travel_share,
                stiffness: units.stiffness(rest.stiffness_n_per_m),
                support: Support::Rest(index),
            });
        }
        Self {
            units,
            section: Section::default(),
            masses: [1.0; 2],
            chain: None,
            damper_count: design.machine.dampers.len(),
            fixed: Vec::new(),
            sliding,
        }
    }

    /// A stiffness that varies is cut into slices. The two halves of a slice take the stiffness at 1/6 and 5/6 of it,
    /// which is the commutator-free Magnus method of the fourth order.
    fn add_damper(&mut self, damper: usize, spring: &Spring, is_even: bool) {
        let [start, end] = spring.span;
        if spring.is_point() {
            self.fixed
                .push((start, Change::Spring { stiffness: spring.stiffness, support: Support::Damper }));
            return;
        }
        let max_decay = 1.0 / (MIN_DECAY_SHARE * spring.length());
        let max_stiffness = max_decay.powi(4).min(max_decay.powi(2) / self.section.shear_compliance);
        let foundation_at = |place: f64| Change::Foundation {
            damper,
            stiffness: spring.stiffness_per_length(place).min(max_stiffness),
        };
        if is_even {
            self.fixed.push((start, foundation_at(start)));
        } else {
            let wave_number = (spring.stiffness / spring.length()).powf(0.25).max(TYPICAL_WAVE_NUMBER);
            let slices = (spring.length() * wave_number).ceil().min(MAX_SLICES);
            let width = spring.length() / slices;
            for slice in 0..slices as u32 {
                let from = start + f64::from(slice) * width;
                self.fixed.push((from, foundation_at(from + width / 6.0)));
                self.fixed.push((from + width / 2.0, foundation_at(from + width * 5.0 / 6.0)));
            }
        }
        self.fixed.push((end, Change::Foundation { damper, stiffness: 0.0 }));
    }

    /// The tube at one depth, unless it has buckled there.
    pub fn stable_layout(&self, depth_mm: f64) -> Result<Layout, Missing> {
        let layout = self.layout(depth_mm);
        if layout.has_buckled() { Err(Missing::WholeTubeBuckles) } else { Ok(layout) }
    }

    pub fn layout(&self, depth_mm: f64) -> Layout {
        let changes = self.changes(depth_mm);
        let pieces = match self.chain {
            None => self.beam_pieces(&changes),
            Some(masses) => chain_pieces(&changes, masses),
        };
        Layout { section: self.section, pieces }
    }

    /// Every change at one depth, in order from the spindle.
    fn changes(&self, depth_mm: f64) -> Vec<(f64, Change)> {
        let mut changes = Vec::with_capacity(self.fixed.len() + self.sliding.len() + 1);
        changes.extend_from_slice(&self.fixed);
        for spring in &self.sliding {
            let from_spindle_mm = spring.start_mm - spring.slip * depth_mm;
            // A rest that the spindle has reached drops out.
            if from_spindle_mm > 0.0 {
                let change = Change::Spring { stiffness: spring.stiffness, support: spring.support };
                changes.push((self.units.place(from_spindle_mm), change));
            }
        }
        let has_oil = self.masses[0] != self.masses[1];
        if has_oil {
            changes.push((self.units.place(self.units.length_mm - depth_mm), Change::HoleStarts));
        }
        changes.sort_by(|a, b| a.0.total_cmp(&b.0));
        changes
    }

    fn beam_pieces(&self, changes: &[(f64, Change)]) -> Vec<Piece> {
        let mut pieces = Vec::with_capacity(2 * changes.len() + 1);
        let mut foundations = vec![0.0; self.damper_count];
        let mut is_in_hole = false;
        let mut reached = 0.0;
        let span = |length: f64, foundations: &[f64], is_in_hole: bool| {
            let mass = self.masses[usize::from(is_in_hole)];
            Piece::Span(Span { length, mass, foundation: foundations.iter().sum(), is_in_hole })
        };
        for &(place, change) in changes {
            if place > reached {
                pieces.push(span(place - reached, &foundations, is_in_hole));
                reached = place;
            }
            match change {
                Change::Spring { stiffness, support } => pieces.push(Piece::Spring { stiffness, support }),
                Change::Foundation { damper, stiffness } => foundations[damper] = stiffness,
                Change::HoleStarts => is_in_hole = true,
                Change::Mass => {}
            }
        }
        if reached < 1.0 {
            pieces.push(span(1.0 - reached, &foundations, is_in_hole));
        }
        pieces
    }
}

/// The chain of Szepannek 2006, with each spring on the rod where it stands.
fn chain_pieces(changes: &[(f64, Change)], masses: usize) -> Vec<Piece> {
    // Eq. 9 gives the chain the beam's stiffness under a force at its free end.
    let sum_of_squares: f64 = (1..=masses).map(|i| (i * i) as f64).sum();
    let compliance = (masses * masses) as f64 / (3.0 * sum_of_squares);
    let mut pieces = Vec::with_capacity(2 * changes.len());
    let mut hinge_compliance = compliance;
    let mut reached = 0.0;
    for &(place, change) in changes {
        if place > reached {
            pieces.push(Piece::Link { length: place - reached, hinge_compliance });
            hinge_compliance = 0.0;
            reached = place;
        }
        match change {
            Change::Spring { stiffness, support } => pieces.push(Piece::Spring { stiffness, support }),
            Change::Mass => {
                pieces.push(Piece::Mass(1.0 / masses as f64));
                hinge_compliance = compliance;
            }
            Change::Foundation { .. } | Change::HoleStarts => {}
        }
    }
    pieces
}

impl Layout {
    pub fn with_thrust(mut self, thrust: f64) -> Self {
        self.section.thrust = thrust;
        self
    }
}
