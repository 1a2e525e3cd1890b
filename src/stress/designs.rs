//! Random designs through every function of the model.

use num_complex::Complex64;

use super::{assert_finite, run_cases};
use crate::design::Design;
use crate::design::arbitrary::numbered;
use crate::design::iso286::finest_grade;
use crate::model::cutting::each_tooth;
use crate::model::entrance::Entrance;
use crate::model::lobing::{COUNTS, Lobing, percent_per_turn, wall_height};
use crate::model::tube::{Buckling, MODES, Straightness, TubeModes, crossings};
use crate::model::{Solver, Statics};

#[test]
fn designs_give_finite_numbers_or_a_reason() {
    run_cases(500, |number| {
        let design = numbered(number);
        let mut solver = Solver::default();
        let mut rng = fastrand::Rng::with_seed(number);
        assert_finite(crate::evaluate(&design).unwrap());

        let depth_mm = [0.0, 1.0, rng.f64()][rng.usize(..3)] * design.full_depth_mm();
        check_statics(&design, &solver.statics(&design), depth_mm, rng.f64());
        let modes = solver.modes(&design).unwrap();
        check_tube(&design, &modes, depth_mm, &mut rng);
        check_lobes(&design, &modes, depth_mm, rng.u32(COUNTS));
    });
}

fn check_statics(design: &Design, statics: &Statics, depth_mm: f64, share: f64) {
    assert_finite((statics, each_tooth(design).collect::<Vec<_>>()));
    if let Ok(bore) = statics.drilled_at(design, depth_mm) {
        assert_finite((
            bore.bend.deflection_mm(share),
            finest_grade(design.head.diameter_mm, bore.hole.oversize_um),
            bore,
        ));
    }
    if let Ok(entrance) = Entrance::new(design) {
        let advance_mm = 1.2 * share * entrance.pads_mm.max(entrance.all_teeth_mm());
        let with_pads = statics.pads.as_ref().map(|pads| entrance.forces_with(pads, advance_mm));
        assert_finite((advance_mm, entrance.forces(advance_mm), with_pads));
    }
}

fn check_tube(design: &Design, modes: &TubeModes, depth_mm: f64, rng: &mut fastrand::Rng) {
    let buckling_n = Buckling::new(design).load_n(depth_mm);
    assert!(buckling_n > 0.0 && buckling_n.is_finite(), "{buckling_n}");
    assert_finite(crossings(design, modes));
    if let Ok(straightness) = Straightness::solve(design, 0.5 * buckling_n) {
        assert_finite((straightness.touches_wall_mm(design), straightness.path));
    }
    let Ok(bending_hz) = modes.bending_hz(design, depth_mm) else { return };
    assert!(bending_hz.is_sorted() && bending_hz[0] > 0.0, "{bending_hz:?}");

    let positions_mm = [0.0, rng.f64(), rng.f64(), 1.0].map(|share| share * design.tube.length_mm);
    let rate_rad_per_s = std::f64::consts::TAU * bending_hz[rng.usize(..MODES)] * (0.5 + rng.f64());
    let response = modes.response(design, depth_mm, rate_rad_per_s, positions_mm[1]).unwrap();
    assert_finite((
        bending_hz,
        modes.shape(design, depth_mm, rng.usize(..MODES), &positions_mm),
        response(Complex64::new(0.0, rate_rad_per_s)),
    ));
    if let Some(secular) = modes.secular_equation(design, depth_mm) {
        assert_finite((secular.compliance, secular.terms, secular.root));
    }
}

fn check_lobes(design: &Design, modes: &TubeModes, depth_mm: f64, count: u32) {
    let Ok(lobing) = Lobing::new(design, modes, depth_mm) else { return };
    assert_finite(lobing.nearby_roots(count));
    if let Ok(root) = lobing.rightmost_root(count) {
        assert_finite((root, percent_per_turn(root.re), wall_height(count, root, 1.0, 1.0)));
    }
}
