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
use crate::model::tube::TubeModes;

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
    let band = lobing.band(count);
    let function = |s| (band.function)(s).value;
    let longest_contact_mm = design.wall.pad.contact_mm.max(design.wall.margin.contact_mm);
    let turns = longest_contact_mm / design.process.feed_mm_per_rev;
    let low = f64::from(count) - 0.5;
    let high = f64::from(count) + 0.5;
    let across: Vec<f64> =
        evenly_spaced([0.0, 1.0], 300).iter().map(|t| edge + (16.0 - edge) * t.powi(4)).collect();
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
                prop_assert_eq!(right_of(lobing.band(count).leftmost()), 0, "{} lobes", count);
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
    let design = Design::default_preset();
    let modes = TubeModes::pinned(&design).unwrap();
    let lobing = Lobing::new(&design, &modes, 300.0).unwrap();
    let function = lobing.band(5).function;
    for s in [Complex64::new(0.0, 5.0), Complex64::new(-0.01, 5.2)] {
        let measured = (function(s + 1e-6).value - function(s - 1e-6).value) / 2e-6;
        assert!((measured / function(s).derivative - 1.0).norm() < 1e-6);
    }
}
