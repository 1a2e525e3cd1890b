//! How a head with more than two pads settles into its hole.
//!
//! Equilibrium alone does not share the load between three pads. Each pad dents what the pads before it have left of
//! the wall, and how deeply follows from the hole's centre O. So O is sought at which the loads of those dents balance
//! the resultant. Loads and size are then continuous where a pad lifts off.

use nalgebra::{Matrix2, Vector2};

use super::hole::Overhang;
use super::outward;
use super::wall::PadContact;
use crate::design::Head;

/// The loads balance if they leave over less than this share of the resultant.
const BALANCE_SHARE: f64 = 1e-6;
/// A burnish factor of zero makes a yielded wall rigid. It is taken as this many times as stiff as the elastic one.
const MAX_STIFFENING: f64 = 1e6;
/// Guesses at the pads' states, each from the one before, after which all combinations are tried.
const GUESSES: usize = 6;

/// The hole's centre, measured from the head's axis, and the load on each pad.
#[derive(Clone, Debug)]
pub(super) struct Seating {
    pub centre_mm: Vector2<f64>,
    pub loads_n: Vec<f64>,
}

/// Within each state, a pad's load is linear in its dent.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum State {
    Plastic,
    Elastic,
    Lifted,
}

/// One pad, with its overhang taken as linear in the hole's centre.
struct Spring {
    pad: usize,
    normal: Vector2<f64>,
    /// The overhang is this, plus the gradient times the centre.
    overhang_mm: f64,
    gradient: Vector2<f64>,
    yield_depth_mm: f64,
    elastic_n_per_mm: f64,
    plastic_n_per_mm: f64,
}

impl Spring {
    fn state(&self, dent_mm: f64) -> State {
        if dent_mm > self.yield_depth_mm {
            State::Plastic
        } else if dent_mm > 0.0 {
            State::Elastic
        } else {
            State::Lifted
        }
    }

    /// The load at no dent, and its slope, of the line that the pad follows in a state.
    fn line(&self, state: State) -> [f64; 2] {
        match state {
            State::Plastic => {
                [(self.elastic_n_per_mm - self.plastic_n_per_mm) * self.yield_depth_mm, self.plastic_n_per_mm]
            }
            State::Elastic => [0.0, self.elastic_n_per_mm],
            State::Lifted => [0.0; 2],
        }
    }
}

/// The seating whose loads add up to `normal_sum_n`, or `None` if there is none inside the head.
///
/// `contacts` give each pad's stiffness. The geometry is taken as linear about `near_mm`, so a caller repeats this
/// from the centre that it gets, as in Newton's method. It agrees with a separate implementation within 0.1 %.
pub(super) fn seat(
    head: &Head,
    contacts: &[PadContact],
    normal_sum_n: Vector2<f64>,
    near_mm: Vector2<f64>,
) -> Option<Seating> {
    let springs = springs(head, contacts, near_mm);
    let is_balanced = |seating: &Seating| {
        let sum_n: Vector2<f64> =
            springs.iter().map(|spring| spring.normal * seating.loads_n[spring.pad]).sum();
        (sum_n - normal_sum_n).norm() <= BALANCE_SHARE * normal_sum_n.norm()
            && seating.centre_mm.norm() < head.radius_mm()
    };

    let mut states = vec![State::Plastic; springs.len()];
    for _ in 0..GUESSES {
        let Some(centre_mm) = balancing_centre_mm(&springs, &states, normal_sum_n) else { break };
        let guessed = states.clone();
        let seating = seating_at(&springs, centre_mm, &mut states);
        if states == guessed && is_balanced(&seating) {
            return Some(seating);
        }
    }

    // Six pads have 729 combinations of states.
    for combination in 0..3_usize.pow(springs.len() as u32) {
        for (place, state) in (0..).zip(&mut states) {
            *state = [State::Plastic, State::Lifted, State::Elastic][combination / 3_usize.pow(place) % 3];
        }
        let Some(centre_mm) = balancing_centre_mm(&springs, &states, normal_sum_n) else { continue };
        let seating = seating_at(&springs, centre_mm, &mut states);
        if is_balanced(&seating) {
            return Some(seating);
        }
    }
    None
}

/// The pads in the order in which they pass a point of the wall.
fn springs(head: &Head, contacts: &[PadContact], near_mm: Vector2<f64>) -> Vec<Spring> {
    let mut springs = Vec::with_capacity(head.pads.len());
    for pad in head.pad_order() {
        let contact = &contacts[pad];
        let (overhang_mm, gradient) = Overhang::of(head, &head.pads[pad]).at(near_mm);
        let elastic_n_per_mm = contact.yield_load_n / contact.yield_depth_mm;
        springs.push(Spring {
            pad,
            normal: outward(head.pads[pad].angle_deg),
            overhang_mm: overhang_mm - gradient.dot(&near_mm),
            gradient,
            yield_depth_mm: contact.yield_depth_mm,
            elastic_n_per_mm,
            plastic_n_per_mm: contact.plastic_mm_per_n.recip().min(MAX_STIFFENING * elastic_n_per_mm),
        });
    }
    springs
}

/// The centre at which the loads would balance, if each pad kept to the line of its state.
fn balancing_centre_mm(
    springs: &[Spring],
    states: &[State],
    normal_sum_n: Vector2<f64>,
) -> Option<Vector2<f64>> {
    if states.iter().filter(|state| **state != State::Lifted).count() < 2 {
        return None;
    }
    let mut stiffness = Matrix2::zeros();
    let mut left_over_n = normal_sum_n;
    // How far the pads so far have pressed the wall out, also as linear in the centre.
    let mut wall_mm = 0.0;
    let mut wall_gradient = Vector2::zeros();
    for (spring, state) in springs.iter().zip(states) {
        if *state != State::Lifted {
            let [offset_n, slope_n_per_mm] = spring.line(*state);
            stiffness += slope_n_per_mm * spring.normal * (spring.gradient - wall_gradient).transpose();
            left_over_n -= spring.normal * (offset_n + slope_n_per_mm * (spring.overhang_mm - wall_mm));
            wall_mm = spring.overhang_mm;
            wall_gradient = spring.gradient;
        }
    }
    Some(stiffness.try_inverse()? * left_over_n)
}

/// The loads that the pads really have at a centre. Their states are written to `states`.
fn seating_at(springs: &[Spring], centre_mm: Vector2<f64>, states: &mut [State]) -> Seating {
    let mut loads_n = vec![0.0; springs.len()];
    let mut wall_mm = 0.0;
    for (spring, state) in springs.iter().zip(states) {
        let dent_mm = (spring.overhang_mm + spring.gradient.dot(&centre_mm) - wall_mm).max(0.0);
        *state = spring.state(dent_mm);
        let [offset_n, slope_n_per_mm] = spring.line(*state);
        loads_n[spring.pad] = offset_n + slope_n_per_mm * dent_mm;
        wall_mm += dent_mm;
    }
    Seating { centre_mm, loads_n }
}
