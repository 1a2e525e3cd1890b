use std::f64::consts::{LN_10, TAU};

use rayon::prelude::*;

use super::{LobeGains, LobeLevel, LobeScreen, Sampling, gain_text, gain_under_plan, growth_text};
use crate::design::number::evenly_spaced;
use crate::design::{Design, Rest};
use crate::model::Solver;
use crate::model::lobing::COUNTS;
use crate::study::{CancelToken, Roots, SpeedStage};

fn gains(design: &Design) -> LobeGains {
    LobeGains::solve(design, &mut Solver::default(), &CancelToken::default()).unwrap()
}

/// Both walls, dry and loaded tubes, and a turning tool.
fn designs() -> Vec<Design> {
    let mut designs = Vec::from(["bta-17.75", "long-bar", "gun-drill"].map(Design::on_chens_wall));
    let mut in_the_shop = Design::on_chens_wall("bta-17.75").with_oil_and_thrust();
    in_the_shop.machine.rests = vec![Rest::new(0.0, 0.0, 1e7); 2];
    in_the_shop.space_rests_evenly();
    in_the_shop.process.tool_speed_share = 1.0;
    designs.push(in_the_shop);
    for preset in ["bta-17.75", "stainless-20"] {
        let mut on_bearing_wall = Design::preset(preset).unwrap();
        on_bearing_wall.head.pads[1].angle_deg = 186.0;
        designs.push(on_bearing_wall);
    }
    designs
}

/// Its peaks are about a tenth of a millimetre wide.
fn barely_damped() -> Design {
    let mut design = Design::on_chens_wall("bta-17.75");
    design.tube.mass_damping_per_s = 0.5;
    design.tube.stiffness_damping_s = 0.0;
    design
}

/// The greatest gain of each count, by the midpoint rule on even steps.
fn scanned_log10(design: &Design, steps: usize) -> Vec<f64> {
    let modes = Solver::default().modes(design).unwrap();
    let step_mm = design.full_depth_mm() / steps as f64;
    let depths_mm = evenly_spaced([step_mm / 2.0, design.full_depth_mm() - step_mm / 2.0], steps);
    let roots: Vec<Roots> =
        depths_mm.par_iter().map(|depth_mm| Roots::at(design, &modes, *depth_mm).unwrap()).collect();
    let greatest = |count: u32| {
        let mut ln_gain: f64 = 0.0;
        let mut greatest: f64 = 0.0;
        for roots in &roots {
            let turns = step_mm / design.process.feed_mm_per_rev;
            ln_gain = f64::max(0.0, ln_gain + TAU * roots.growth(count).unwrap_or(-1.0) * turns);
            greatest = greatest.max(ln_gain);
        }
        greatest / LN_10
    };
    COUNTS.map(greatest).collect()
}

#[test]
fn the_gain_matches_a_fine_scan() {
    let cases = designs().into_iter().map(|design| (design, 2000)).chain([(barely_damped(), 10_000)]);
    for (index, (design, steps)) in cases.enumerate() {
        for (gain, scanned) in gains(&design).each().into_iter().zip(scanned_log10(&design, steps)) {
            assert!(
                (gain.log10 - scanned).abs() < 0.02 + 0.002 * scanned,
                "design {index}: {gain:?}, not {scanned}"
            );
        }
    }
}

#[test]
fn the_lobes_that_gain_most_are_not_those_that_grow_fastest() {
    let gains = gains(&Design::on_chens_wall("bta-17.75"));
    let ranked = gains.ranked();
    assert_eq!([ranked[0].count, ranked[1].count], [7, 3]);
    let fastest = gains.curves.iter().max_by(|a, b| a.growth.total_cmp(&b.growth)).unwrap();
    assert!(fastest.count == 13 && fastest.log10 < 0.5, "{}", fastest.log10);
}

#[test]
fn the_screen_agrees_with_the_full_search_and_keeps_its_ceiling() {
    for (index, design) in designs().iter().enumerate() {
        let modes = Solver::default().modes(design).unwrap();
        let exact = gains(design).greatest().log10;
        let screen = LobeScreen::new(design, &modes);
        for sampling in [Sampling::Fine, Sampling::Coarse { limit_log10: exact }] {
            let level = screen.level(design, sampling, LobeLevel::gain_up_to(exact + 0.1));
            assert!(
                level.is_some_and(|level| level.gain_log10 > exact - 0.1),
                "design {index}: {level:?}, not {exact}"
            );
            assert_eq!(screen.level(design, sampling, LobeLevel::gain_up_to(exact - 0.1)), None);
        }
    }
}

#[test]
fn a_root_that_following_misses_is_found_by_searching() {
    let design = barely_damped();
    let modes = Solver::default().modes(&design).unwrap();
    let exact = gains(&design).greatest();
    let ceiling = LobeLevel::gain_up_to(exact.log10 - 0.1);
    let screen = LobeScreen::new(&design, &modes);
    assert!(screen.level(&design, Sampling::Fine, ceiling).is_some());
    assert_eq!(screen.searching(&[exact.count]).level(&design, Sampling::Fine, ceiling), None);
}

#[test]
fn a_gain_beyond_any_float_is_still_a_number() {
    let mut design = Design::on_chens_wall("bta-17.75");
    design.head.pads[1].angle_deg = 158.0;
    design.process.feed_mm_per_rev = 0.02;
    for contact in [&mut design.wall.pad, &mut design.wall.margin] {
        contact.contact_mm /= 4.0;
        contact.stiffness_n_per_m2 *= 4.0;
        contact.damping_ns_per_m2 *= 4.0;
    }
    let log10 = gains(&design).greatest().log10;
    assert!(log10.is_finite() && log10 > f64::MAX.log10(), "{log10}");
}

#[test]
fn gains_read_well() {
    let texts = [0.0, 0.11, 1.623, 2.0, 4.8, 6.0, 4321.0].map(gain_text);
    assert_eq!(texts, ["1×", "1.3×", "42×", "100×", "63000×", "over 10⁶×", "over 10⁶×"]);
    assert_eq!([2.0, 24.0].map(growth_text), ["100×", "without limit"]);
}

#[test]
fn a_plan_gains_what_its_speeds_do_on_their_own_stretches() {
    let design = designs().remove(0);
    let modes = Solver::default().modes(&design).unwrap();
    let stage = |from_mm, to_mm, speed_rpm| SpeedStage { from_mm, to_mm, speed_rpm, clearance_percent: 0.0 };
    let planned =
        |stages: &[SpeedStage]| gain_under_plan(&design, &modes, stages, &CancelToken::default()).unwrap();
    let faster = gains(&design.at_speed(1400.0));
    let peak_mm = faster.ranked()[0].peak_mm;

    let one_speed = planned(&[stage(0.0, 333.0, 1400.0), stage(333.0, 1000.0, 1400.0)]);
    assert_eq!(one_speed.count, faster.greatest().count);
    assert!((one_speed.log10 - faster.greatest().log10).abs() < 0.02);
    assert!(
        planned(&[stage(0.0, peak_mm, 1400.0), stage(peak_mm, 1000.0, 1200.0)]).log10
            > one_speed.log10 - 0.02
    );
    assert!((planned(&[stage(0.0, 1000.0, 1200.0)]).log10 - one_speed.log10).abs() > 0.1);
}
