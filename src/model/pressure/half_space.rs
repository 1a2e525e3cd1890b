//! How an elastic half-space deflects under a grid of evenly loaded cells.

use std::f64::consts::PI;
use std::sync::Arc;

use num_complex::Complex64;
use realfft::{ComplexToReal, RealFftPlanner, RealToComplex};
use rustfft::{Fft, FftPlanner};

use super::Grid;

/// Convolves a pressure with Love's solution by FFT. The grid is padded to twice its size against wrap-around.
pub struct HalfSpace {
    grid: Grid,
    /// The transform of one cell's influence. It is real, because the influence is symmetric.
    influence: Vec<f64>,
    along: Arc<dyn RealToComplex<f64>>,
    back_along: Arc<dyn ComplexToReal<f64>>,
    across: Arc<dyn Fft<f64>>,
    back_across: Arc<dyn Fft<f64>>,
    padded_column: Vec<f64>,
    column_spectrum: Vec<Complex64>,
    /// For each wave number along the columns, a padded row.
    spectrum: Vec<Complex64>,
    scratch: Vec<Complex64>,
}

const BUFFERS_FIT: &str = "the buffers were sized for this transform";

impl HalfSpace {
    /// `modulus_mpa` is the contact modulus E* of the two bodies.
    pub fn new(grid: Grid, modulus_mpa: f64) -> Self {
        let padded_columns = 2 * grid.columns;
        let padded_rows = 2 * grid.rows;
        let mut real_planner = RealFftPlanner::new();
        let along = real_planner.plan_fft_forward(padded_rows);
        let back_along = real_planner.plan_fft_inverse(padded_rows);
        let mut planner = FftPlanner::new();
        let across = planner.plan_fft_forward(padded_columns);
        let back_across = planner.plan_fft_inverse(padded_columns);
        let scratch_length = (along.get_scratch_len().max(back_along.get_scratch_len()))
            .max(across.get_inplace_scratch_len().max(back_across.get_inplace_scratch_len()));

        let mut half_space = Self {
            grid,
            influence: Vec::new(),
            padded_column: along.make_input_vec(),
            column_spectrum: along.make_output_vec(),
            spectrum: vec![Complex64::ZERO; (grid.rows + 1) * padded_columns],
            scratch: vec![Complex64::ZERO; scratch_length],
            along,
            back_along,
            across,
            back_across,
        };
        half_space.transform(&wrapped_influence(grid), padded_rows);
        // The transforms there and back multiply by the number of padded cells.
        let scale = 1.0 / (PI * modulus_mpa * (padded_columns * padded_rows) as f64);
        half_space.influence = half_space.spectrum.iter().map(|value| scale * value.re).collect();
        half_space
    }

    /// Writes the deflection of each cell's centre. Both slices list the cells column by column.
    pub fn deflect(&mut self, pressure_mpa: &[f64], deflection_mm: &mut [f64]) {
        let rows = self.grid.rows;
        self.transform(pressure_mpa, rows);
        for (value, influence) in self.spectrum.iter_mut().zip(&self.influence) {
            *value *= influence;
        }

        self.back_across.process_with_scratch(&mut self.spectrum, &mut self.scratch);
        for (column, deflection_mm) in deflection_mm.chunks_exact_mut(rows).enumerate() {
            let spectrum_rows = self.spectrum.chunks_exact(2 * self.grid.columns);
            for (value, row) in self.column_spectrum.iter_mut().zip(spectrum_rows) {
                *value = row[column];
            }
            // These two are real but for rounding, and realfft refuses anything else.
            self.column_spectrum[0].im = 0.0;
            self.column_spectrum[rows].im = 0.0;
            self.back_along
                .process_with_scratch(&mut self.column_spectrum, &mut self.padded_column, &mut self.scratch)
                .expect(BUFFERS_FIT);
            deflection_mm.copy_from_slice(&self.padded_column[..rows]);
        }
    }

    /// Fills `self.spectrum` with the transform of `values`, padded with zeros.
    fn transform(&mut self, values: &[f64], column_length: usize) {
        self.spectrum.fill(Complex64::ZERO);
        for (column, values) in values.chunks_exact(column_length).enumerate() {
            self.padded_column[..column_length].copy_from_slice(values);
            self.padded_column[column_length..].fill(0.0);
            self.along
                .process_with_scratch(&mut self.padded_column, &mut self.column_spectrum, &mut self.scratch)
                .expect(BUFFERS_FIT);
            let spectrum_rows = self.spectrum.chunks_exact_mut(2 * self.grid.columns);
            for (value, row) in self.column_spectrum.iter().zip(spectrum_rows) {
                row[column] = *value;
            }
        }
        self.across.process_with_scratch(&mut self.spectrum, &mut self.scratch);
    }
}

/// πE* times the deflection that a unit pressure on one cell causes in each other (Love 1929).
///
/// The loaded cell is the first of the padded grid, and the offsets wrap around.
fn wrapped_influence(grid: Grid) -> Vec<f64> {
    let [width_mm, length_mm] = grid.cell_size_mm();
    // The integral of 1/distance from the loaded cell's centre to each corner of the grid.
    let mut to_corner = vec![vec![0.0; grid.rows + 2]; grid.columns + 2];
    for (column, integrals) in to_corner.iter_mut().enumerate() {
        for (row, integral) in integrals.iter_mut().enumerate() {
            let x = (column as f64 - 0.5) * width_mm;
            let y = (row as f64 - 0.5) * length_mm;
            *integral = x * (y / x.abs()).asinh() + y * (x / y.abs()).asinh();
        }
    }

    let offsets = |count: usize| (0..2 * count).map(move |index| index.min(2 * count - index));
    let mut influence = Vec::with_capacity(4 * grid.cell_count());
    for column in offsets(grid.columns) {
        let near = &to_corner[column];
        let far = &to_corner[column + 1];
        for row in offsets(grid.rows) {
            influence.push(far[row + 1] - far[row] - near[row + 1] + near[row]);
        }
    }
    influence
}
