//! The baseline: the whole beam assembled and solved densely at each depth. It shares no code with the model.

use std::f64::consts::{PI, TAU};

use bta_studio::Design;
use nalgebra::{DMatrix, Matrix4, Vector4};

/// The number of point springs that stand for one damper.
const SLICES: usize = 100;
const MODE_COUNT: usize = 8;

/// A point spring between the tube and the machine.
struct Spring {
    /// Distance from the spindle.
    position_mm: f64,
    stiffness_n_per_m: f64,
}

/// The lowest eight bending frequencies. No mode shapes are computed.
///
/// The tube is divided into equal Euler-Bernoulli elements, with cubic Hermite shape functions and consistent mass.
/// It is clamped at the spindle and pinned at the head.
pub fn bending_hz(design: &Design, depth_mm: f64, elements: usize) -> Vec<f64> {
    let (stiffness, mass) = assemble(design, depth_mm, elements);

    // The clamp fixes the first deflection and slope, and the pin fixes the last deflection.
    let size = stiffness.nrows();
    let free: Vec<usize> = (2..size).filter(|unknown| *unknown != size - 2).collect();
    let [stiffness, mass] = [stiffness, mass].map(|matrix| matrix.select_rows(&free).select_columns(&free));

    // With K = L·Lᵀ, the eigenvalues of L⁻¹·M·L⁻ᵀ are 1/ω².
    let factor = stiffness.cholesky().expect("a clamped beam is stiff").l();
    let solve = |matrix: DMatrix<f64>| factor.solve_lower_triangular(&matrix).expect("the factor is regular");
    let eigenvalues = solve(solve(mass).transpose()).symmetric_eigenvalues();
    let mut hz: Vec<f64> =
        eigenvalues.iter().filter(|value| **value > 0.0).map(|value| 1.0 / value.sqrt() / TAU).collect();
    hz.sort_by(f64::total_cmp);
    hz.truncate(MODE_COUNT);
    hz
}

/// The stiffness and mass matrices. Each node has two unknowns: its deflection, then its slope.
fn assemble(design: &Design, depth_mm: f64, elements: usize) -> (DMatrix<f64>, DMatrix<f64>) {
    let tube = &design.tube;
    let outer_m = 1e-3 * tube.outer_diameter_mm;
    let inner_m = 1e-3 * tube.inner_diameter_mm;
    let bending_stiffness = tube.modulus_gpa * 1e9 * PI / 64.0 * (outer_m.powi(4) - inner_m.powi(4));
    let mass_per_m = tube.density_kg_m3 * PI / 4.0 * (outer_m.powi(2) - inner_m.powi(2));
    let element_m = 1e-3 * tube.length_mm / elements as f64;

    // Slopes are scaled by the element's length, so that every element has these two matrices.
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

    let size = 2 * elements + 2;
    let mut stiffness = DMatrix::zeros(size, size);
    let mut mass = DMatrix::zeros(size, size);
    for element in 0..elements {
        add(&mut stiffness, element, element_stiffness * (bending_stiffness / element_m.powi(3)));
        add(&mut mass, element, element_mass * (mass_per_m * element_m / 420.0));
    }

    for spring in springs(design, depth_mm) {
        let position_in_elements = 1e-3 * spring.position_mm / element_m;
        let element = (position_in_elements as usize).min(elements - 1);
        // The spring lies the fraction `a` of the element from its start, and `b` from its end.
        let a = position_in_elements - element as f64;
        let b = 1.0 - a;
        let shape = Vector4::new(b * b * (1.0 + 2.0 * a), a * b * b, a * a * (1.0 + 2.0 * b), -a * a * b);
        add(&mut stiffness, element, spring.stiffness_n_per_m * shape * shape.transpose());
    }
    (stiffness, mass)
}

/// The slices of each damper, followed by the seal.
fn springs(design: &Design, depth_mm: f64) -> Vec<Spring> {
    let mut springs = Vec::new();
    for damper in &design.machine.dampers {
        for slice in 0..SLICES {
            let fraction = (slice as f64 + 0.5) / SLICES as f64;
            let weight = 2.0 * (1.0 + (damper.end_ratio - 1.0) * fraction) / (1.0 + damper.end_ratio);
            springs.push(Spring {
                position_mm: damper.position_mm + (fraction - 0.5) * damper.length_mm,
                stiffness_n_per_m: weight * damper.stiffness_n_per_m / SLICES as f64,
            });
        }
    }

    let seal = &design.machine.seal;
    springs.push(Spring {
        position_mm: design.tube.length_mm - depth_mm - seal.standoff_mm,
        stiffness_n_per_m: seal.stiffness_n_per_m,
    });
    springs
}
