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
/// The tube is divided into equal elements, with cubic shape functions and consistent mass. It is clamped at the
/// spindle and pinned at the head. `thrust_n` acts only if the design says that it softens the tube.
pub fn bending_hz(design: &Design, thrust_n: f64, depth_mm: f64, elements: usize) -> Vec<f64> {
    let (stiffness, mass) = assemble(design, thrust_n, depth_mm, elements);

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

/// Nodes and weights of the 4-point Gauss-Legendre rule from 0 to 1.
const GAUSS: [[f64; 2]; 4] = [
    [0.069_431_844_202_973_7, 0.173_927_422_568_726_9],
    [0.330_009_478_207_571_9, 0.326_072_577_431_273_1],
    [0.669_990_521_792_428_1, 0.326_072_577_431_273_1],
    [0.930_568_155_797_026_3, 0.173_927_422_568_726_9],
];

/// A Timoshenko element. Its rotations are scaled by its length, and derivatives are by the fraction of that length.
struct Element {
    /// 12·EI/(κGA·h²), which is zero for an Euler-Bernoulli beam.
    phi: f64,
}

impl Element {
    fn deflection(&self, a: f64) -> Vector4<f64> {
        let b = 1.0 - a;
        let bending = Vector4::new(b * b * (1.0 + 2.0 * a), a * b * b, a * a * (1.0 + 2.0 * b), -a * a * b);
        (bending + self.phi * Vector4::new(b, a * b / 2.0, a, -a * b / 2.0)) / (1.0 + self.phi)
    }

    fn rotation(&self, a: f64) -> Vector4<f64> {
        let b = 1.0 - a;
        let bending = Vector4::new(-6.0 * a * b, b * (1.0 - 3.0 * a), 6.0 * a * b, a * (1.0 - 3.0 * b));
        (bending + self.phi * Vector4::new(0.0, b, 0.0, a)) / (1.0 + self.phi)
    }

    fn slope(&self, a: f64) -> Vector4<f64> {
        self.rotation(a) + self.phi / (1.0 + self.phi) * Vector4::new(-1.0, -0.5, 1.0, -0.5)
    }

    /// In units of EI/h³.
    fn stiffness(&self) -> Matrix4<f64> {
        let [near, far] = [4.0 + self.phi, 2.0 - self.phi];
        let rows = [
            [12.0, 6.0, -12.0, 6.0],
            [6.0, near, -6.0, far],
            [-12.0, -6.0, 12.0, -6.0],
            [6.0, far, -6.0, near],
        ];
        Matrix4::from(rows) / (1.0 + self.phi)
    }
}

/// The integral of `shape·shapeᵀ` from a fraction of the element to its end.
fn integral(from: f64, shape: impl Fn(f64) -> Vector4<f64>) -> Matrix4<f64> {
    let term = |[node, weight]: [f64; 2]| {
        let value = shape(from + (1.0 - from) * node);
        (1.0 - from) * weight * value * value.transpose()
    };
    GAUSS.map(term).iter().sum()
}

/// The stiffness and mass matrices. Each node has two unknowns: its deflection, then its rotation.
fn assemble(design: &Design, thrust_n: f64, depth_mm: f64, elements: usize) -> (DMatrix<f64>, DMatrix<f64>) {
    let tube = &design.tube;
    let [outer_m2, inner_m2, hole_m2] =
        [tube.outer_diameter_mm, tube.inner_diameter_mm, design.head.diameter_mm]
            .map(|mm| (1e-3 * mm).powi(2));
    let area_m2 = PI / 4.0 * (outer_m2 - inner_m2);
    let inertia_m4 = PI / 64.0 * (outer_m2.powi(2) - inner_m2.powi(2));
    let element_m = 1e-3 * tube.length_mm / elements as f64;
    let oil_kg_m3 = design.oil.map_or(0.0, |oil| oil.density_kg_m3);
    let mass_per_m = tube.density_kg_m3 * area_m2 + oil_kg_m3 * PI / 4.0 * inner_m2;
    let gap_mass_per_m = oil_kg_m3 * PI / 4.0 * outer_m2 * (hole_m2 + outer_m2) / (hole_m2 - outer_m2);

    let ratio = inner_m2 / outer_m2;
    let kappa = 7.8 * (1.0 + ratio).powi(2) / (8.8 * (1.0 + ratio).powi(2) + 23.6 * ratio);
    let shear = f64::from(design.model.shear);
    let element = Element { phi: shear * 12.0 * 2.6 * inertia_m4 / (kappa * area_m2 * element_m.powi(2)) };
    let thrust_n = if design.model.thrust_softens { thrust_n } else { 0.0 };
    let element_stiffness = element.stiffness() * (tube.modulus_gpa * 1e9 * inertia_m4 / element_m.powi(3))
        - integral(0.0, |a| element.slope(a)) * (thrust_n / element_m);
    let unit_mass = integral(0.0, |a| element.deflection(a)) * element_m;
    let element_mass = unit_mass * mass_per_m
        + integral(0.0, |a| element.rotation(a)) * (shear * tube.density_kg_m3 * inertia_m4 / element_m);
    let add = |matrix: &mut DMatrix<f64>, index: usize, block: Matrix4<f64>| {
        let mut view = matrix.fixed_view_mut::<4, 4>(2 * index, 2 * index);
        view += block;
    };

    let size = 2 * elements + 2;
    let mut stiffness = DMatrix::zeros(size, size);
    let mut mass = DMatrix::zeros(size, size);
    let mouth_in_elements = 1e-3 * (tube.length_mm - depth_mm) / element_m;
    for index in 0..elements {
        add(&mut stiffness, index, element_stiffness);
        add(&mut mass, index, element_mass);
        let hole_starts = mouth_in_elements - index as f64;
        if hole_starts <= 0.0 {
            add(&mut mass, index, unit_mass * gap_mass_per_m);
        } else if hole_starts < 1.0 {
            add(
                &mut mass,
                index,
                integral(hole_starts, |a| element.deflection(a)) * (element_m * gap_mass_per_m),
            );
        }
    }

    for spring in springs(design, depth_mm) {
        let position_in_elements = 1e-3 * spring.position_mm / element_m;
        let index = (position_in_elements as usize).min(elements - 1);
        let shape = element.deflection(position_in_elements - index as f64);
        add(&mut stiffness, index, spring.stiffness_n_per_m * shape * shape.transpose());
    }
    (stiffness, mass)
}

/// The slices of each damper, the rests, and the seal.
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

    for rest in &design.machine.rests {
        let position_mm = rest.position_mm - (1.0 - rest.travel_share) * depth_mm;
        if position_mm > 0.0 {
            springs.push(Spring { position_mm, stiffness_n_per_m: rest.stiffness_n_per_m });
        }
    }

    let seal = &design.machine.seal;
    springs.push(Spring {
        position_mm: design.tube.length_mm - depth_mm - seal.standoff_mm,
        stiffness_n_per_m: seal.stiffness_n_per_m,
    });
    springs
}
