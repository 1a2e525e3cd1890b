//! What must hold for any tube, whichever solver takes it.

use std::f64::consts::TAU;

use num_complex::Complex64;
use proptest::prelude::*;

use super::modal::ModalTube;
use super::{Buckling, MODES, Straightness, TubeModes, crossings, watched_lines};
use crate::design::arbitrary::{plausible, seeded};
use crate::design::number::evenly_spaced;
use crate::design::{Damper, Design, Discretisation, Oil, Rest};
use crate::model::Missing;
use crate::model::dual::Dual;

/// The transfer matrices' frequencies, also for a design that the modal solver would take.
fn exact_hz(design: &Design, thrust_n: f64, depth_mm: f64) -> [f64; MODES] {
    TubeModes::loaded(design, thrust_n).bending_hz(design, depth_mm).unwrap()
}

fn dry(mut design: Design) -> Design {
    design.oil = None;
    design.model.shear = false;
    design.model.thrust_softens = false;
    design.machine.rests.clear();
    design
}

/// A design with oil, shear and thrust, and a thrust that it bears at every depth.
fn loaded() -> impl Strategy<Value = (Design, f64)> {
    (plausible(), 0.0..0.8).prop_map(|(design, share)| {
        let mut design = design.with_oil_and_thrust();
        design.model.shear = true;
        let [_, weakest_n] = Buckling::new(&design).weakest();
        (design, share * weakest_n)
    })
}

fn is_none_lower(after: [f64; MODES], before: [f64; MODES]) -> bool {
    after.iter().zip(before).all(|(after, before)| *after >= before * (1.0 - 1e-6))
}

proptest! {
    #![proptest_config(seeded(60))]

    #[test]
    fn the_two_solvers_agree_on_a_dry_tube(design in plausible().prop_map(dry), sensor in 0.1..0.9) {
        let depth_mm = design.process.depth_mm;
        let both = [TubeModes::pinned(&design).unwrap(), TubeModes::loaded(&design, 0.0)];
        let [modal_hz, exact_hz] = both.each_ref().map(|modes| modes.bending_hz(&design, depth_mm).unwrap());
        for (modal, exact) in modal_hz.into_iter().zip(exact_hz) {
            prop_assert!((modal / exact - 1.0).abs() < 1e-3, "{modal_hz:?} {exact_hz:?}");
        }

        // Well off the imaginary axis, so that the mesh's small shift of a peak does not count.
        let q = TAU * exact_hz[0] * Complex64::new(0.3, 1.0);
        let [modal, exact] = both.each_ref().map(|modes| {
            let stiffness = modes.head_stiffness(&design, depth_mm, 2.0 * q.norm()).unwrap().at(Dual::constant(q)).0;
            let response = modes.response(&design, depth_mm, 2.0 * q.norm(), sensor * design.tube.length_mm).unwrap();
            [stiffness.value, response(q)]
        });
        prop_assert!((modal[0] / exact[0] - 1.0).norm() < 5e-3, "{modal:?} {exact:?}");
        prop_assert!((modal[1] - exact[1]).norm() < 5e-3, "{modal:?} {exact:?}");

        if exact_hz[1] > 1.1 * exact_hz[0] {
            let places_mm = evenly_spaced([0.0, design.tube.length_mm], 41);
            let [modal, exact] = both.each_ref().map(|modes| modes.shape(&design, depth_mm, 0, &places_mm).unwrap());
            prop_assert!(modal.iter().zip(&exact).all(|(a, b)| (a - b).abs() < 0.01), "{modal:?} {exact:?}");
        }
    }

    #[test]
    fn a_stiffer_or_further_support_never_lowers_a_frequency((design, thrust_n) in loaded(), place in 0.01..0.99, power in 3.0..10.0) {
        let depth_mm = design.process.depth_mm;
        let before = exact_hz(&design, thrust_n, depth_mm);
        let mut further = design.clone();
        further.machine.rests.push(Rest::new(place * design.seal_position_mm(depth_mm), 1.0, 10f64.powf(power)));
        prop_assert!(is_none_lower(exact_hz(&further, thrust_n, depth_mm), before));

        let mut stiffer = design.clone();
        stiffer.machine.seal.stiffness_n_per_m *= 1.0 + place;
        for rest in &mut stiffer.machine.rests {
            rest.stiffness_n_per_m *= power;
        }
        for damper in &mut stiffer.machine.dampers {
            damper.stiffness_n_per_m *= power;
        }
        prop_assert!(is_none_lower(exact_hz(&stiffer, thrust_n, depth_mm), before));
    }

    #[test]
    fn oil_and_thrust_never_raise_a_frequency((design, thrust_n) in loaded()) {
        let depth_mm = design.process.depth_mm;
        let with_both = exact_hz(&design, thrust_n, depth_mm);
        prop_assert!(is_none_lower(exact_hz(&design, 0.0, depth_mm), with_both));
        let without_oil = Design { oil: None, ..design.clone() };
        prop_assert!(is_none_lower(exact_hz(&without_oil, thrust_n, depth_mm), with_both));
    }

    /// A jump would stay as the interval around it is halved. A steep but continuous curve flattens out.
    #[test]
    fn frequencies_are_continuous_in_depth((mut design, thrust_n) in loaded(), drop_out in 0.1..0.9) {
        design.machine.rests.push(Rest::new(drop_out * design.full_depth_mm(), 0.0, 1e9));
        let modes = TubeModes::loaded(&design, thrust_n);
        let depths_mm = evenly_spaced([0.0, design.full_depth_mm()], 40);
        let along = modes.bending_along(&design, &depths_mm);
        let hz = |depth_mm: f64| modes.bending_hz(&design, depth_mm).unwrap();
        let change = |a: [f64; MODES], b: [f64; MODES]| (0..MODES).map(|k| (a[k] / b[k] - 1.0).abs()).fold(0.0, f64::max);
        for (depth_mm, warm) in depths_mm.iter().zip(along) {
            prop_assert!(change(warm.unwrap(), hz(*depth_mm)) < 1e-6, "a warm start differs at {depth_mm} mm");
        }

        let drop_out_mm = drop_out * design.full_depth_mm();
        let mut intervals = vec![[drop_out_mm - 1e-3, drop_out_mm + 1e-3]];
        intervals.extend(depths_mm.windows(2).step_by(4).map(|pair| [pair[0], pair[1]]));
        for [mut from_mm, mut to_mm] in intervals {
            let [mut from, mut to] = [hz(from_mm), hz(to_mm)];
            for _ in 0..24 {
                let middle_mm = (from_mm + to_mm) / 2.0;
                let middle = hz(middle_mm);
                if change(from, middle) > change(middle, to) {
                    to_mm = middle_mm;
                    to = middle;
                } else {
                    from_mm = middle_mm;
                    from = middle;
                }
            }
            prop_assert!(change(from, to) < 1e-5, "a jump at {from_mm} mm: {from:?} {to:?}");
        }
    }

    #[test]
    fn the_first_frequency_vanishes_at_the_buckling_load((design, _) in loaded()) {
        let depth_mm = design.process.depth_mm;
        let load_n = Buckling::new(&design).load_n(depth_mm);
        let first_hz = |share: f64| TubeModes::loaded(&design, share * load_n).mode_hz(&design, depth_mm, 0);
        prop_assert!(first_hz(0.999_999).unwrap() < 0.05 * first_hz(0.0).unwrap());
        prop_assert_eq!(first_hz(1.000_001), Err(Missing::WholeTubeBuckles));
    }
}

proptest! {
    #![proptest_config(seeded(40))]

    #[test]
    fn crossings_are_those_of_a_fine_scan(design in plausible()) {
        let modes = TubeModes::pinned(&design).unwrap();
        let scan = modes.bending_along(&design, &evenly_spaced([0.0, design.full_depth_mm()], 2000));
        let Ok(scan) = scan.into_iter().collect::<Result<Vec<_>, _>>() else { return Ok(()) };
        let found = crossings(&design, &modes);
        for crossing in &found {
            let hz = modes.mode_hz(&design, crossing.depth_mm, crossing.mode - 1).unwrap();
            prop_assert!((hz / crossing.frequency_hz - 1.0).abs() < 1e-6);
        }
        for line in watched_lines(&design) {
            for mode in 0..MODES {
                let is_above = |row: &[f64; MODES]| row[mode] > line.order * design.spindle_hz();
                let changes = scan.windows(2).filter(|pair| is_above(&pair[0]) != is_above(&pair[1])).count();
                let listed = found.iter().filter(|it| (it.multiple, it.order, it.mode) == (line.multiple, line.order, mode + 1));
                prop_assert_eq!(listed.count(), changes);
            }
        }
    }

    /// Kind: closed form. A rigid clamp parts the tube into a clamped-clamped and a clamped-pinned span.
    #[test]
    fn no_mode_is_missed_when_two_nearly_coincide(power in -9.0..-2.0, is_longer in any::<bool>()) {
        const CLAMPED_CLAMPED: [f64; 5] = [4.730_040_745, 7.853_204_624, 10.995_607_838, 14.137_165_491, 17.278_759_657];
        const CLAMPED_PINNED: [f64; 5] = [3.926_602_312, 7.068_582_746, 10.210_176_123, 13.351_768_778, 16.493_361_431];
        let mut design = Design::default_preset();
        design.machine.seal.stiffness_n_per_m = 0.0;
        // Two rigid rests, a little apart, are a clamp. The first modes of the two spans differ by 10^power.
        let gap_mm = 0.15;
        let ratio = CLAMPED_CLAMPED[0] / CLAMPED_PINNED[0] * (1.0 + 10f64.powf(power) * if is_longer { 1.0 } else { -1.0 });
        let second_mm = (1500.0 - gap_mm) / (1.0 + ratio);
        let first_mm = ratio * second_mm;
        design.machine.rests = vec![Rest::new(first_mm, 1.0, 1e20), Rest::new(first_mm + gap_mm, 1.0, 1e20)];

        let wave_speed = (design.tube.bending_stiffness_n_m2() / design.tube.mass_kg_per_m()).sqrt();
        let span_hz = |roots: [f64; 5], length_mm: f64| roots.map(|root| (1e3 * root / length_mm).powi(2) * wave_speed / TAU);
        let mut expected = [span_hz(CLAMPED_CLAMPED, first_mm), span_hz(CLAMPED_PINNED, second_mm)].concat();
        expected.sort_by(f64::total_cmp);
        for (found, expected) in exact_hz(&design, 0.0, 0.0).into_iter().zip(expected) {
            prop_assert!((found / expected - 1.0).abs() < 1e-3, "{found} against {expected}");
        }
    }
}

#[test]
fn frequencies_are_smooth_where_a_rest_passes_a_node() {
    let mut design = Design::default_preset();
    design.oil = Some(Oil::default());
    design.machine.seal.stiffness_n_per_m = 0.0;
    design.machine.rests = vec![Rest::new(1150.0, 0.0, 1e5)];
    let along =
        TubeModes::pinned(&design).unwrap().bending_along(&design, &evenly_spaced([0.0, 1000.0], 2001));
    let along: Vec<[f64; MODES]> = along.into_iter().map(Result::unwrap).collect();
    for three in along.windows(3) {
        let bend =
            |mode: usize| (three[0][mode] - 2.0 * three[1][mode] + three[2][mode]).abs() / three[1][mode];
        assert!((0..MODES).all(|mode| bend(mode) < 1e-4), "{three:?}");
    }
}

/// Kind: closed form. A clamped-pinned column buckles at 20.19·EI/L².
#[test]
fn the_bare_tube_buckles_at_euler_s_load() {
    let mut design = Design::default_preset();
    design.machine.seal.stiffness_n_per_m = 0.0;
    let euler_n =
        4.493_409_458_f64.powi(2) * design.tube.bending_stiffness_n_m2() / design.tube.length_m().powi(2);
    assert!((Buckling::new(&design).load_n(0.0) / euler_n - 1.0).abs() < 1e-7);
}

/// A small thrust is taken as safe without a pass along the tube. Shear must not bring the buckling load below it.
#[test]
fn a_stubby_bare_tube_buckles_where_its_load_says() {
    let mut design = Design::default_preset().with_oil_and_thrust();
    design.machine.seal.stiffness_n_per_m = 0.0;
    design.model.shear = true;
    for length_mm in [10.0, 30.0, 100.0, 300.0, 3000.0] {
        design.tube.length_mm = length_mm;
        let load_n = Buckling::new(&design).load_n(0.0);
        let first_hz = TubeModes::loaded(&design, 1.000_001 * load_n).mode_hz(&design, 0.0, 0);
        assert_eq!(first_hz, Err(Missing::WholeTubeBuckles), "{length_mm} mm");
    }
}

/// Between stiff rests the determinant's size changes by many decades from one mode to the next.
#[test]
fn a_warm_start_keeps_its_accuracy_between_stiff_rests() {
    for name in ["bta-17.75", "gun-drill", "long-bar"] {
        for stiffness_n_per_m in [1e8, 1e10, 1e12] {
            let mut design = Design::preset(name).unwrap().with_oil_and_thrust();
            design.machine.rests = vec![Rest::new(0.0, 0.0, stiffness_n_per_m); 5];
            design.space_rests_evenly();
            let modes = TubeModes::loaded(&design, 0.0);
            let depths_mm = evenly_spaced([0.0, design.full_depth_mm()], 200);
            for (depth_mm, warm) in depths_mm.iter().zip(modes.bending_along(&design, &depths_mm)) {
                for (mode, warm_hz) in warm.unwrap().into_iter().enumerate() {
                    let cold_hz = modes.mode_hz(&design, *depth_mm, mode).unwrap();
                    assert!(
                        (warm_hz / cold_hz - 1.0).abs() < 5e-8,
                        "{name}, {depth_mm} mm: {warm_hz} {cold_hz}"
                    );
                }
            }
        }
    }
}

#[test]
fn a_damper_that_stiffens_along_it_agrees_with_many_even_slices() {
    let design = Design::preset("long-bar").unwrap();
    let damper = design.machine.dampers[0];
    let slice = |index: u32| {
        let share = (f64::from(index) + 0.5) / 200.0;
        let weight = (1.0 + (damper.end_ratio - 1.0) * share) * 2.0 / (1.0 + damper.end_ratio) / 200.0;
        let position_mm = damper.span_mm()[0] + share * damper.length_mm;
        Damper::new(position_mm, damper.length_mm / 200.0, weight * damper.stiffness_n_per_m)
    };
    let mut sliced = design.clone();
    sliced.machine.dampers = (0..200).map(slice).collect();
    for (coarse, fine) in exact_hz(&design, 0.0, 250.0).into_iter().zip(exact_hz(&sliced, 0.0, 250.0)) {
        assert!((coarse / fine - 1.0).abs() < 1e-4, "{coarse} against {fine}");
    }
}

#[test]
fn a_chain_takes_rests_and_stays_dry() {
    let mut design = Design::preset("long-bar").unwrap();
    design.model.discretisation = Discretisation::Chain(167);
    design.machine.rests = vec![Rest::new(2000.0, 1.0, 2e7)];
    let mut as_damper = dry(design.clone());
    as_damper.machine.dampers.push(Damper::new(2000.0, 0.0, 2e7));
    let paper_hz = ModalTube::pinned(&as_damper).unwrap().at_depth(&as_damper, 250.0).bending_hz();
    design.oil = Some(Oil::default());
    design.model.thrust_softens = true;
    for (found, paper) in
        TubeModes::pinned(&design).unwrap().bending_hz(&design, 250.0).unwrap().into_iter().zip(paper_hz)
    {
        assert!((found / paper - 1.0).abs() < 2e-3, "{found} against {paper}");
    }
}

/// Kind: closed form. On a bare tube de/dx = 1.5·e/L + q·L³/(48·EI), where q is the weight per length.
#[test]
fn a_bare_tube_drifts_as_the_closed_form_says() {
    let mut design = Design::default_preset();
    design.machine.seal.stiffness_n_per_m = 0.0;
    design.machine.bush.offset_side_um = 10.0;
    design.process.tool_speed_share = 1.0;
    let tube = design.tube;
    let sag_slope =
        9.806_65 * tube.mass_kg_per_m() * tube.length_m().powi(3) / (48.0 * tube.bending_stiffness_n_m2());
    let straightness = Straightness::solve(&design, 0.0).unwrap();
    for (depth_mm, centre) in straightness.depths_mm.iter().zip(&straightness.path).skip(1) {
        let gain = (1.5 * depth_mm / tube.length_mm).exp();
        assert!((centre.x / (10.0 * gain) - 1.0).abs() < 1e-6);
        assert!((centre.y / (1e3 * sag_slope * tube.length_mm / 1.5 * (gain - 1.0)) - 1.0).abs() < 1e-6);
    }
}

#[test]
fn a_rest_that_stands_where_the_seal_does_steers_as_the_seal_does() {
    let mut by_seal = Design::default_preset();
    by_seal.process.tool_speed_share = 1.0;
    by_seal.machine.horizontal = false;
    by_seal.machine.seal.offset_up_um = 50.0;
    let mut by_rest = by_seal.clone();
    by_rest.machine.rests = vec![Rest { offset_up_um: 50.0, ..Rest::new(1200.0 - 1e-6, 0.0, 1.1e7) }];
    by_rest.machine.seal.stiffness_n_per_m = 0.0;
    let [seal, rest] = [&by_seal, &by_rest].map(|design| Straightness::solve(design, 0.0).unwrap().drift());
    assert!(seal.y < -100.0 && (rest.y / seal.y - 1.0).abs() < 1e-5, "{seal} {rest}");

    by_rest.process.tool_speed_share = 0.99;
    assert_eq!(Straightness::solve(&by_rest, 0.0).unwrap().drift().norm(), 0.0);
}
