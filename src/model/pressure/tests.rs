use std::f64::consts::PI;

use proptest::prelude::*;

use super::half_space::HalfSpace;
use super::*;
use crate::design::arbitrary::{extreme, plausible, seeded};
use crate::model::Solver;

const SQUARE: Grid = Grid { columns: 96, rows: 96, width_mm: 2.4, length_mm: 2.4 };
const ELASTIC: Loading = Loading { load_n: 1000.0, modulus_mpa: 1e5, cap_mpa: 1e9 };

fn radius_mm([x, y]: [f64; 2]) -> f64 {
    x.hypot(y - SQUARE.length_mm / 2.0)
}

fn deflection_mm(map: &PressureMap, modulus_mpa: f64) -> Vec<f64> {
    let mut deflection_mm = vec![0.0; map.grid.cell_count()];
    HalfSpace::new(map.grid, modulus_mpa).deflect(&map.pressure_mpa, &mut deflection_mm);
    deflection_mm
}

#[track_caller]
fn assert_within(actual: f64, expected: f64, share: f64) {
    assert!((actual / expected - 1.0).abs() < share, "{actual} against {expected}");
}

#[test]
fn a_sphere_bears_as_hertz_says() {
    let sphere_mm = 120.0;
    let map = press(SQUARE, ELASTIC, |at| radius_mm(at).powi(2) / (2.0 * sphere_mm), None).unwrap();
    let contact_mm = (0.75 * ELASTIC.load_n * sphere_mm / ELASTIC.modulus_mpa).cbrt();
    let peak_mpa = 1.5 * ELASTIC.load_n / (PI * contact_mm.powi(2));

    assert_within(map.patch().area_mm2, PI * contact_mm.powi(2), 0.01);
    let approach_mm = deflection_mm(&map, ELASTIC.modulus_mpa).into_iter().fold(0.0, f64::max);
    assert_within(approach_mm, contact_mm.powi(2) / sphere_mm, 0.001);
    for (at, pressure_mpa) in SQUARE.centres_mm().zip(&map.pressure_mpa) {
        let share = radius_mm(at) / contact_mm;
        if share < 0.8 {
            assert_within(*pressure_mpa, peak_mpa * (1.0 - share * share).sqrt(), 0.002);
        }
    }
}

/// The punch's rim is a staircase of cells, which limits the agreement to about a cell over its radius.
#[test]
fn a_flat_punch_bears_as_boussinesq_says() {
    let punch_mm = 1.15;
    let map = press(SQUARE, ELASTIC, |at| if radius_mm(at) < punch_mm { 0.0 } else { 1.0 }, None).unwrap();
    let mean_mpa = ELASTIC.load_n / (PI * punch_mm.powi(2));

    let deflections_mm = deflection_mm(&map, ELASTIC.modulus_mpa);
    for (cell, at) in SQUARE.centres_mm().enumerate() {
        let share = radius_mm(at) / punch_mm;
        if share < 0.7 {
            assert_within(map.pressure_mpa[cell], mean_mpa / (2.0 * (1.0 - share * share).sqrt()), 0.02);
            assert_within(
                deflections_mm[cell],
                ELASTIC.load_n / (2.0 * punch_mm * ELASTIC.modulus_mpa),
                0.01,
            );
        }
    }
}

#[test]
fn a_capped_contact_meets_its_three_conditions() {
    let loading = Loading { cap_mpa: 500.0, ..ELASTIC };
    let gap_mm = |[x, y]: [f64; 2]| 0.008 * y + 0.002 * x;
    let map = press(SQUARE, loading, gap_mm, None).unwrap();
    let patch = map.patch();
    assert_within(patch.mean_mpa * patch.area_mm2, loading.load_n, 1e-8);

    let [mut open, mut touching, mut yielded] = [Vec::new(), Vec::new(), Vec::new()];
    let deflections_mm = deflection_mm(&map, loading.modulus_mpa);
    for (cell, at) in SQUARE.centres_mm().enumerate() {
        let kind = match map.pressure_mpa[cell] {
            0.0 => &mut open,
            500.0 => &mut yielded,
            _ => &mut touching,
        };
        kind.push(gap_mm(at) + deflections_mm[cell]);
    }
    assert!([&open, &touching, &yielded].iter().all(|cells| cells.len() > 100));
    let level_mm = touching[0];
    let slack_mm = 1e-3 * level_mm;
    assert!(touching.iter().all(|mm| (mm - level_mm).abs() < slack_mm));
    assert!(open.iter().all(|mm| *mm > level_mm - slack_mm));
    assert!(yielded.iter().all(|mm| *mm < level_mm + slack_mm));
}

#[test]
fn a_pad_says_why_it_has_no_pressure() {
    let pressure = |design: &Design, pad| {
        pad_pressure(design, &Solver::default().statics(design), pad, Resolution::Coarse).err()
    };
    let mut design = Design::preset("gun-drill-three-pads").unwrap();
    design.head.pads[2].angle_deg = 290.0;
    assert_eq!(pressure(&design, 2), Some(Missing::NoLoad));
    design.head.pads[0].length_mm = 0.05;
    assert_eq!(pressure(&design, 0), Some(Missing::WallCrushed));
}

proptest! {
    #![proptest_config(seeded(60))]

    #[test]
    fn any_pad_carries_its_load_on_its_face(design in prop_oneof![plausible(), extreme()]) {
        if design.check().is_ok() {
            let statics = Solver::default().statics(&design);
            for (index, pad) in design.head.pads.iter().enumerate() {
                let Ok(map) = pad_pressure(&design, &statics, index, Resolution::Coarse) else { continue };
                let patch = map.patch();
                assert_within(patch.mean_mpa * patch.area_mm2, statics.pads.as_ref().unwrap().loads_n[index], 1e-6);
                prop_assert!(patch.length_mm <= pad.length_mm * (1.0 + 1e-12) && patch.mean_mpa <= map.cap_mpa);
            }
        }
    }

    #[test]
    fn the_pressure_of_a_plausible_pad_is_always_resolved(design in plausible()) {
        if design.check().is_ok() {
            let map = pad_pressure(&design, &Solver::default().statics(&design), 0, Resolution::Fine);
            prop_assert_ne!(map.err(), Some(Missing::PressureUnresolved));
        }
    }
}
