//! The baseline: the whole beam assembled and solved densely at each depth. It shares no code with the model.

use std::f64::consts::{PI, TAU};

use bta_studio::Design;
use nalgebra::{DMatrix, Matrix4, Vector4};

/// Point springs that stand for one damper.
const SLICES: usize = 100;

/// The lowest eight bending frequencies. No mode shapes are computed.
pub fn bending_hz(design: &Design, depth_mm: f64, elements: usize) -> Vec<f64> {
    let tube = &design.tube;
    let [length, outer, inner] =
        [tube.length_mm, tube.outer_diameter_mm, tube.inner_diameter_mm].map(|mm| 1e-3 * mm);
    let bending = tube.modulus_gpa * 1e9 * PI / 64.0 * (outer.powi(4) - inner.powi(4));
    let mass_per_m = tube.density_kg_m3 * PI / 4.0 * (outer.powi(2) - inner.powi(2));
    let (h, size) = (length / elements as f64, 2 * elements + 2);

    // Slopes are scaled by h, so that every element has these two matrices.
    let element_stiffness = Matrix4::from([
        [12.0, 6.0, -12.0, 6.0],
        [6.0, 4.0, -6.0, 2.0],
        [-12.0, -6.0, 12.0, -6.0],
        [6.0, 2.0, -6.0, 4.0],
    ]);
    let element_mass = Matrix4::from([
        [156.0, 22.0, 54.0, -13.0],
        [22.0, 4.0, 13.0, -3.0],
        [54.0, 13.0, 156.0, -22.0],
        [-13.0, -3.0, -22.0, 4.0],
    ]);
    let add = |matrix: &mut DMatrix<f64>, element: usize, block: Matrix4<f64>| {
        let mut view = matrix.fixed_view_mut::<4, 4>(2 * element, 2 * element);
        view += block;
    };
    let (mut stiffness, mut mass) = (DMatrix::zeros(size, size), DMatrix::zeros(size, size));
    for element in 0..elements {
        add(&mut stiffness, element, element_stiffness * (bending / h.powi(3)));
        add(&mut mass, element, element_mass * (mass_per_m * h / 420.0));
    }
    for (place_mm, spring) in springs(design, depth_mm) {
        let along = 1e-3 * place_mm / h;
        let element = (along as usize).min(elements - 1);
        let (a, b) = (along - element as f64, 1.0 - (along - element as f64));
        let shape = Vector4::new(b * b * (1.0 + 2.0 * a), a * b * b, a * a * (1.0 + 2.0 * b), -a * a * b);
        add(&mut stiffness, element, spring * shape * shape.transpose());
    }

    let free: Vec<usize> = (2..size).filter(|unknown| *unknown != size - 2).collect();
    let [stiffness, mass] = [stiffness, mass].map(|matrix| matrix.select_rows(&free).select_columns(&free));
    let factor = stiffness.cholesky().expect("a clamped beam is stiff").l();
    let divide =
        |matrix: DMatrix<f64>| factor.solve_lower_triangular(&matrix).expect("the factor is regular");
    let flexibilities = divide(divide(mass).transpose()).symmetric_eigenvalues();
    let mut hz: Vec<f64> =
        flexibilities.iter().filter(|mu| **mu > 0.0).map(|mu| 1.0 / mu.sqrt() / TAU).collect();
    hz.sort_by(f64::total_cmp);
    hz.truncate(8);
    hz
}

/// Distance from the spindle in mm, and stiffness in N/m.
fn springs(design: &Design, depth_mm: f64) -> impl Iterator<Item = (f64, f64)> {
    let seal = &design.machine.seal;
    let slices = design.machine.dampers.iter().flat_map(|damper| {
        (0..SLICES).map(|slice| {
            let share = (slice as f64 + 0.5) / SLICES as f64;
            let weight = 2.0 * (1.0 + (damper.end_ratio - 1.0) * share) / (1.0 + damper.end_ratio);
            (
                damper.position_mm + (share - 0.5) * damper.length_mm,
                weight * damper.stiffness_n_per_m / SLICES as f64,
            )
        })
    });
    slices.chain([(design.tube.length_mm - depth_mm - seal.standoff_mm, seal.stiffness_n_per_m)])
}
