//! The root search against a plain count by the argument principle.

use std::cell::RefCell;
use std::f64::consts::TAU;

use num_complex::Complex64;
use proptest::prelude::*;
use proptest::test_runner::TestRunner;

use super::{COUNTS, Lobing, NoRoot};
use crate::design::Design;
use crate::design::arbitrary::{extreme, plausible, seeded};
use crate::design::number::evenly_spaced;
use crate::model::Solver;
use crate::model::dual::Dual;
use crate::model::tube::{Straightness, TubeModes};

/// The change in the argument of `function` along a line, which is halved until each piece changes little.
fn phase_change_rad(function: &impl Fn(Complex64) -> Complex64, from: Complex64, to: Complex64) -> f64 {
    let ratio = function(to).fdiv(function(from));
    if (ratio - 1.0).norm() < 0.2 || (to - from).norm() < 1e-12 {
        return ratio.arg();
    }
    let middle = (from + to) / 2.0;
    phase_change_rad(function, from, middle) + phase_change_rad(function, middle, to)
}

/// Counts the roots of one band whose growth is above `edge`.
///
/// It uses a dense fixed grid, no derivatives and no deflation, so it shares no shortcut with the search.
fn roots_right_of(lobing: &Lobing<'_>, design: &Design, count: u32, edge: f64) -> i64 {
    let band = lobing.band(count).unwrap();
    let function = |s| (band.function)(s).value;
    let longest_contact_mm = match design.wall.bearing {
        Some(_) => {
            design.head.pad_setback_mm
                + design.head.pads.iter().map(|pad| pad.width_mm / 4.0).fold(0.0, f64::max)
        }
        None => design.wall.pad.contact_mm.max(design.wall.margin.contact_mm),
    };
    let turns = longest_contact_mm / design.process.feed_mm_per_rev;
    let low = f64::from(count) - 0.5;
    let high = f64::from(count) + 0.5;
    let across: Vec<f64> =
        evenly_spaced([0.0, 1.0], 300).iter().map(|t| edge + (band.max_growth - edge) * t.powi(4)).collect();
    let bottom = across.iter().map(|x| Complex64::new(*x, low));
    let top = across.iter().rev().map(|x| Complex64::new(*x, high));
    let left =
        evenly_spaced([high, low], 2000 + 30 * turns as usize).into_iter().map(|y| Complex64::new(edge, y));
    let contour: Vec<Complex64> = bottom.chain(top).chain(left).collect();
    let winding_rad: f64 = contour.windows(2).map(|pair| phase_change_rad(&function, pair[0], pair[1])).sum();
    (winding_rad / TAU).round() as i64
}

/// How the searches over many designs ended. There is one search for each design and number of lobes.
#[derive(Debug, Default)]
struct Outcomes {
    found: usize,
    dies_at_once: usize,
    unresolved: usize,
    /// Searches that could not start, because the design's cutting law fails at the outer corner.
    no_equation: usize,
}

impl Outcomes {
    fn share(&self, searches: usize) -> f64 {
        searches as f64 / (self.found + self.dies_at_once + self.unresolved + self.no_equation) as f64
    }
}

/// Searches every band of 40 seeded designs, passes each result to `check`, and counts the outcomes.
///
/// `check` alone would pass if no search gave a root, so a test must also assert on the counts.
fn search_designs(
    designs: impl Strategy<Value = Design>,
    check: impl Fn(&Design, &Lobing<'_>, u32, Result<Complex64, NoRoot>) -> Result<(), TestCaseError>,
) -> Outcomes {
    let outcomes = RefCell::new(Outcomes::default());
    let result = TestRunner::new(seeded(40)).run(&designs, |design| {
        let mut outcomes = outcomes.borrow_mut();
        let modes = TubeModes::pinned(&design).unwrap();
        let Ok(lobing) = Lobing::new(&design, &modes, design.process.depth_mm) else {
            outcomes.no_equation += COUNTS.count();
            return Ok(());
        };
        for count in COUNTS {
            let root = lobing.rightmost_root(count);
            match root {
                Ok(_) => outcomes.found += 1,
                Err(NoRoot::DiesAtOnce) => outcomes.dies_at_once += 1,
                Err(NoRoot::Unresolved) => outcomes.unresolved += 1,
            }
            check(&design, &lobing, count, root)?;
        }
        Ok(())
    });
    result.unwrap();
    outcomes.into_inner()
}

#[test]
fn no_root_lies_right_of_the_one_found() {
    let outcomes = search_designs(plausible(), |design, lobing, count, root| {
        let right_of = |edge| roots_right_of(lobing, design, count, edge);
        match root {
            Ok(root) => {
                let slack = 1e-6 + 1e-3 * root.re.abs();
                prop_assert_eq!(right_of(root.re + slack), 0, "{} lobes: {}", count, root);
                prop_assert!(right_of(root.re - slack) > 0, "{count} lobes: {root}");
            }
            Err(reason) => {
                prop_assert_eq!(reason, NoRoot::DiesAtOnce, "{} lobes", count);
                prop_assert_eq!(right_of(lobing.band(count).unwrap().leftmost()), 0, "{} lobes", count);
            }
        }
        Ok(())
    });
    assert!(outcomes.share(outcomes.found) > 0.9, "{outcomes:?}");
}

#[test]
fn an_extreme_design_gives_a_root_in_its_band_or_a_reason() {
    let outcomes = search_designs(extreme(), |_, _, count, root| {
        if let Ok(root) = root {
            prop_assert!(root.is_finite(), "{count} lobes: {root}");
            prop_assert!((root.im - f64::from(count)).abs() < 0.5, "{count} lobes: {root}");
        }
        Ok(())
    });
    assert!(outcomes.found > outcomes.unresolved && outcomes.share(outcomes.found) > 0.25, "{outcomes:?}");
}

#[test]
fn the_derivative_matches_a_finite_difference() {
    let mut in_the_shop = Design::preset("alloy-steel-38").unwrap();
    in_the_shop.process.tool_speed_share = 0.5;
    for design in [Design::on_chens_wall("bta-17.75"), in_the_shop] {
        let modes = TubeModes::pinned(&design).unwrap();
        let lobing = Lobing::new(&design, &modes, 300.0).unwrap();
        let function = lobing.band(5).unwrap().function;
        for s in [Complex64::new(0.0, 5.0), Complex64::new(-0.01, 5.2)] {
            let measured = (function(s + 1e-6).value - function(s - 1e-6).value) / 2e-6;
            assert!((measured / function(s).derivative - 1.0).norm() < 1e-6);
        }
    }
}

#[test]
fn the_tubes_series_matches_a_pass_along_it() {
    for preset in ["bta-17.75", "long-bar", "stainless-20", "mild-steel-100"] {
        let design = Design::preset(preset).unwrap();
        let modes = TubeModes::pinned(&design).unwrap();
        let head = modes.swept_head(&design, 0.7 * design.full_depth_mm()).unwrap();
        let spindle_rad_per_s = TAU * design.spindle_hz();
        for count in COUNTS.map(f64::from) {
            let series =
                head.near(Complex64::new(0.0, count * spindle_rad_per_s), 0.5 * spindle_rad_per_s).unwrap();
            let q = Complex64::new(0.003, count + 0.05) * spindle_rad_per_s;
            let [deflection, force, turn] = series.at(Dual::constant(q)).map(|part| part.value);
            for (ours, swept) in [force, turn].into_iter().zip(head.at(q).unwrap()) {
                assert!((ours / deflection / swept - 1.0).norm() < 1e-4, "{preset}, {count} lobes");
            }
        }
    }
}

/// Kind: two models of ours that share no code. A hole with one lobe is a hole that is off its axis.
#[test]
fn one_lobe_grows_as_the_hole_drifts_from_an_offset_bush() {
    // The drift is that of a tube at rest. Where the work turns it swings the tube round, so there it must turn slowly.
    let cases = [
        ("bta-17.75", 1.0, 1200.0),
        ("bta-17.75", 0.0, 100.0),
        ("alloy-steel-38", 1.0, 670.0),
        ("alloy-steel-38", 0.0, 100.0),
    ];
    for (preset, tool_speed_share, speed_rpm) in cases {
        let mut design = Design::preset(preset).unwrap().at_speed(speed_rpm);
        design.process.tool_speed_share = tool_speed_share;
        design.machine.horizontal = false;
        design.set("wall.bearing.stiffness_factor", 1000.0).unwrap();
        design.machine.bush.offset_side_um = 10.0;
        let thrust_n = if design.model.thrust_softens {
            Solver::default().statics(&design).tube_thrust_n()
        } else {
            0.0
        };
        let drift_um = Straightness::solve(&design, thrust_n).unwrap().drift().norm();

        let modes = TubeModes::pinned(&design).unwrap();
        let step_mm = design.full_depth_mm() / 100.0;
        let mut ln_gain = 0.0;
        for depth_mm in evenly_spaced([step_mm / 2.0, design.full_depth_mm() - step_mm / 2.0], 100) {
            let root = Lobing::new(&design, &modes, depth_mm).unwrap().rightmost_root(1).unwrap();
            ln_gain += TAU * root.re * step_mm / design.process.feed_mm_per_rev;
        }
        let ln_drift = (drift_um / 10.0).ln();
        assert!(
            (ln_gain / ln_drift - 1.0).abs() < 0.03,
            "{preset} at {speed_rpm} rpm: {ln_gain} against {ln_drift}"
        );
    }
}
