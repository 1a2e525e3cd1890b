//! The fast solver against a plain dense one, and against closed forms.

use std::f64::consts::TAU;

use nalgebra::{DMatrix, DVector, Matrix4};
use num_complex::Complex64;
use proptest::prelude::*;

use super::ModalTube;
use crate::design::arbitrary::{extreme, plausible, seeded};
use crate::design::number::evenly_spaced;
use crate::design::{Design, Discretisation};
use crate::model::search::boundary;
use crate::model::tube::MODES;

/// A fine mesh in SI units with every spring in the matrix, sharing no code with the solver.
fn dense_hz(design: &Design) -> Vec<f64> {
    let length_m = design.tube.length_m();
    let mut springs = vec![(
        design.seal_position_mm(design.process.depth_mm) * 1e-3,
        design.machine.seal.stiffness_n_per_m,
    )];
    for damper in &design.machine.dampers {
        for share in (0..400).map(|slice| (f64::from(slice) + 0.5) / 400.0) {
            let weight = (1.0 + (damper.end_ratio - 1.0) * share) * 2.0 / (1.0 + damper.end_ratio) / 400.0;
            springs.push((
                (damper.span_mm()[0] + share * damper.length_mm) * 1e-3,
                weight * damper.stiffness_n_per_m,
            ));
        }
    }
    const ELEMENTS: usize = 160;
    let h = length_m / ELEMENTS as f64;
    let size = 2 * ELEMENTS + 2;
    let bending =
        Matrix4::from([[12., 6., -12., 6.], [6., 4., -6., 2.], [-12., -6., 12., -6.], [6., 2., -6., 4.]]);
    let inertia = Matrix4::from([
        [156., 22., 54., -13.],
        [22., 4., 13., -3.],
        [54., 13., 156., -22.],
        [-13., -3., -22., 4.],
    ]);
    let [mut stiffness, mut mass] = [(); 2].map(|()| DMatrix::<f64>::zeros(size, size));
    for first in (0..ELEMENTS).map(|element| 2 * element) {
        let mut block = stiffness.fixed_view_mut::<4, 4>(first, first);
        block += bending * design.tube.bending_stiffness_n_m2() / h.powi(3);
        let mut block = mass.fixed_view_mut::<4, 4>(first, first);
        block += inertia * design.tube.mass_kg_per_m() * h / 420.0;
    }
    for (z, spring) in springs {
        let element = ((z / h) as usize).min(ELEMENTS - 1);
        let x = z / h - element as f64;
        let shape = DVector::from_vec(vec![
            1. - 3. * x * x + 2. * x.powi(3),
            x * (1. - x).powi(2),
            x * x * (3. - 2. * x),
            x * x * (x - 1.),
        ]);
        let mut block = stiffness.view_mut((2 * element, 2 * element), (4, 4));
        block += spring * &shape * shape.transpose();
    }
    let [stiffness, mass] = [stiffness, mass]
        .map(|matrix| matrix.remove_rows_at(&[0, 1, size - 2]).remove_columns_at(&[0, 1, size - 2]));
    let root = stiffness.cholesky().unwrap().l();
    let reduced =
        root.solve_lower_triangular(&root.solve_lower_triangular(&mass).unwrap().transpose()).unwrap();
    let mut inverse: Vec<f64> = reduced.symmetric_eigenvalues().iter().copied().collect();
    inverse.sort_by(|a, b| b.total_cmp(a));
    inverse[..MODES].iter().map(|mu| mu.powf(-0.5) / TAU).collect()
}

proptest! {
    #![proptest_config(seeded(40))]

    #[test]
    fn eight_modes_are_within_a_thousandth_of_a_fine_dense_model(design in plausible()) {
        let fast = ModalTube::pinned(&design).unwrap().at_depth(&design, design.process.depth_mm).bending_hz();
        for (fast, dense) in fast.into_iter().zip(dense_hz(&design)) {
            prop_assert!((fast / dense - 1.0).abs() < 1e-3, "{fast} against {dense}");
        }
    }



}

proptest! {
    #![proptest_config(seeded(150))]

    /// Stiff dampers cut the tube into spans whose modes the seal does not touch, the hard case.
    #[test]
    fn each_frequency_is_a_root_of_the_secular_equation(design in prop_oneof![plausible(), extreme()]) {
        let modes = ModalTube::pinned(&design).unwrap();
        for depth_mm in evenly_spaced([0.0, design.full_depth_mm()], 60) {
            let tube = modes.at_depth(&design, depth_mm);
            for (mode, poles) in modes.eigenvalues.windows(2).take(MODES).enumerate() {
                let root = boundary(poles[0], poles[1], |eigenvalue| tube.secular(eigenvalue) > 0.0);
                let error = modes.units.eigenvalue(tube.mode_hz(mode)) - root;
                prop_assert!(error.abs() < 1e-7 * poles[1], "mode {mode} at {depth_mm} mm");
            }
        }
    }
}

/// Kind: closed form. The bare tube, clamped at z = 0, with a unit deflection and no moment at z = 1.
#[test]
fn response_and_shapes_of_the_bare_tube() {
    let mut design = Design::default_preset();
    design.machine.seal.stiffness_n_per_m = 0.0;
    design.tube.mass_damping_per_s = 0.0;
    design.tube.stiffness_damping_s = 0.0;
    let modes = ModalTube::pinned(&design).unwrap();
    let wave = |k: f64, z: f64| {
        ((k * z).cosh() - (k * z).cos()) * (k.sinh() + k.sin())
            - ((k * z).sinh() - (k * z).sin()) * (k.cosh() + k.cos())
    };
    for k in [1.0_f64, 5.0, 12.0] {
        let rate = TAU * modes.units.hz(k.powi(4));
        let ours =
            modes.driven(&design, 0.0, 4.0 * rate).response_at(0.3 * 1500.0)(Complex64::new(0.0, rate));
        assert!((ours / (wave(k, 0.3) / wave(k, 1.0)) - 1.0).norm() < 1e-3, "{k}: {ours}");
    }
    let shape = modes.at_depth(&design, 0.0).shape(1, &[450.0, 1200.0]);
    assert!((shape[0] / shape[1] - wave(7.0686, 0.3) / wave(7.0686, 0.8)).abs() < 1e-3);
}

#[test]
fn with_a_seal_the_response_peaks_at_each_mode_and_takes_its_shape() {
    let mut design = Design::preset("long-bar").unwrap();
    design.tube.mass_damping_per_s = 0.01;
    let modes = ModalTube::pinned(&design).unwrap();
    let tube = modes.at_depth(&design, 250.0);
    let driven = || modes.driven(&design, 250.0, TAU * 1000.0);
    let places_mm = [700.0, 2000.0, 3000.0];
    for mode in 0..4 {
        let at_peak =
            places_mm.map(|place| driven().response_at(place)(Complex64::new(0.0, TAU * tube.mode_hz(mode))));
        let shape = tube.shape(mode, &places_mm);
        let largest = (0..3).max_by(|a, b| shape[*a].abs().total_cmp(&shape[*b].abs())).unwrap();
        assert!(at_peak[largest].norm() > 500.0);
        assert!(
            (0..3).all(
                |place| (at_peak[place] / at_peak[largest] - shape[place] / shape[largest]).norm() < 5e-3
            )
        );
    }
}

#[test]
fn the_chain_converges_to_the_beam_as_one_over_its_masses() {
    let mut design = Design::preset("long-bar").unwrap();
    let mut second_hz = |discretisation| {
        design.model.discretisation = discretisation;
        ModalTube::pinned(&design).unwrap().at_depth(&design, 250.0).mode_hz(1)
    };
    let beam_hz = second_hz(Discretisation::Beam);
    let [coarse, fine] =
        [167, 334].map(|masses| (second_hz(Discretisation::Chain(masses)) / beam_hz - 1.0).abs());
    assert!(fine < 0.01 && (1.8..2.2).contains(&(coarse / fine)), "{coarse} {fine}");
}

#[test]
fn frequencies_have_no_stairs() {
    let design = Design::default_preset();
    let modes = ModalTube::pinned(&design).unwrap();
    let first: Vec<f64> = evenly_spaced([0.0, 1000.0], 1001)
        .iter()
        .map(|depth| modes.at_depth(&design, *depth).mode_hz(0))
        .collect();
    assert!(first.windows(3).all(|three| (three[0] - 2.0 * three[1] + three[2]).abs() < 0.005));
}
