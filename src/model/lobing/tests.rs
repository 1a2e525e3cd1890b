//! The root search against a plain count by the argument principle.

use std::f64::consts::TAU;

use num_complex::Complex64;
use proptest::prelude::*;

use super::{COUNTS, Lobing, NoRoot};
use crate::design::Design;
use crate::design::arbitrary::{extreme, plausible, seeded};
use crate::design::number::evenly_spaced;
use crate::model::tube::TubeModes;

/// The turn of `function` along a line, halved until each piece turns and grows little.
fn turn_rad(function: &impl Fn(Complex64) -> Complex64, from: Complex64, to: Complex64) -> f64 {
    let ratio = function(to).fdiv(function(from));
    if (ratio - 1.0).norm() < 0.2 || (to - from).norm() < 1e-12 {
        return ratio.arg();
    }
    turn_rad(function, from, (from + to) / 2.0) + turn_rad(function, (from + to) / 2.0, to)
}

/// Uses no slopes, no deflation and a dense even grid, so it shares no shortcut with the search.
fn roots_right_of(lobing: &Lobing<'_>, design: &Design, count: u32, edge: f64) -> i64 {
    let band = lobing.band(count);
    let function = |s| (band.function)(s).value;
    let turns =
        design.wall.pad.contact_mm.max(design.wall.margin.contact_mm) / design.process.feed_mm_per_rev;
    let (low, high) = (f64::from(count) - 0.5, f64::from(count) + 0.5);
    let across: Vec<f64> =
        evenly_spaced([0.0, 1.0], 300).iter().map(|t| edge + (16.0 - edge) * t.powi(4)).collect();
    let bottom = across.iter().map(|x| Complex64::new(*x, low));
    let top = across.iter().rev().map(|x| Complex64::new(*x, high));
    let left =
        evenly_spaced([high, low], 2000 + 30 * turns as usize).into_iter().map(|y| Complex64::new(edge, y));
    let contour: Vec<Complex64> = bottom.chain(top).chain(left).collect();
    (contour.windows(2).map(|pair| turn_rad(&function, pair[0], pair[1])).sum::<f64>() / TAU).round() as i64
}

proptest! {
    #![proptest_config(seeded(40))]

    #[test]
    fn no_root_lies_right_of_the_one_found(design in plausible()) {
        let modes = TubeModes::pinned(&design).unwrap();
        let Ok(lobing) = Lobing::new(&design, &modes, design.process.depth_mm) else { return Ok(()) };
        for count in COUNTS {
            let right_of = |edge| roots_right_of(&lobing, &design, count, edge);
            match lobing.rightmost_root(count) {
                Ok(root) => {
                    let slack = 1e-6 + 1e-3 * root.re.abs();
                    prop_assert_eq!(right_of(root.re + slack), 0, "{} lobes: {}", count, root);
                    prop_assert!(right_of(root.re - slack) > 0, "{count} lobes: {root}");
                }
                Err(reason) => prop_assert_eq!((reason, right_of(lobing.band(count).leftmost())), (NoRoot::DiesAtOnce, 0), "{} lobes", count),
            }
        }
    }

    #[test]
    fn an_extreme_design_gives_a_root_in_its_band_or_a_reason(design in extreme()) {
        let modes = TubeModes::pinned(&design).unwrap();
        let Ok(lobing) = Lobing::new(&design, &modes, design.process.depth_mm) else { return Ok(()) };
        for (count, root) in COUNTS.filter_map(|count| Some((count, lobing.rightmost_root(count).ok()?))) {
            prop_assert!(root.is_finite() && (root.im - f64::from(count)).abs() < 0.5);
        }
    }
}

#[test]
fn the_slope_is_that_of_the_value() {
    let design = Design::default_preset();
    let modes = TubeModes::pinned(&design).unwrap();
    let lobing = Lobing::new(&design, &modes, 300.0).unwrap();
    let function = lobing.band(5).function;
    for s in [Complex64::new(0.0, 5.0), Complex64::new(-0.01, 5.2)] {
        let measured = (function(s + 1e-6).value - function(s - 1e-6).value) / 2e-6;
        assert!((measured / function(s).slope - 1.0).norm() < 1e-6);
    }
}
