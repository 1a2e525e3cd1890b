//! A pressure on a grid of cells, and the figures that sum it up.

use serde::{Deserialize, Serialize};

/// Equal cells on a pad's face. x runs across from its middle, toward greater angles, and y back from its front edge.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Grid {
    pub columns: usize,
    pub rows: usize,
    pub width_mm: f64,
    /// The grid starts at the front edge, and may end before the pad does.
    pub length_mm: f64,
}

impl Grid {
    pub fn cell_count(self) -> usize {
        self.columns * self.rows
    }

    /// A cell's width and length.
    pub fn cell_size_mm(self) -> [f64; 2] {
        [self.width_mm / self.columns as f64, self.length_mm / self.rows as f64]
    }

    pub fn cell_area_mm2(self) -> f64 {
        self.width_mm * self.length_mm / self.cell_count() as f64
    }

    /// The x and y of each cell's centre, column by column.
    pub fn centres_mm(self) -> impl Iterator<Item = [f64; 2]> {
        let [width_mm, length_mm] = self.cell_size_mm();
        (0..self.cell_count()).map(move |cell| {
            let column = (cell / self.rows) as f64;
            let row = (cell % self.rows) as f64;
            [(column + 0.5) * width_mm - self.width_mm / 2.0, (row + 0.5) * length_mm]
        })
    }
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct PressureMap {
    pub grid: Grid,
    /// The cells, column by column.
    pub pressure_mpa: Vec<f64>,
    /// The wall's hardness. The wall has yielded where the pressure equals it.
    pub cap_mpa: f64,
}

/// The part of a pad's face that carries load.
///
/// It has no peak pressure, because that grows without bound at a sharp edge until the wall yields.
#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct LoadedPatch {
    /// The area that carries load.
    pub area_mm2: f64,
    /// The pad's load over that area.
    pub mean_mpa: f64,
    /// How far the patch reaches back from the pad's front edge.
    pub length_mm: f64,
    /// The centre of pressure, from the pad's middle. It is positive toward greater angles, which is the trailing side.
    pub centre_across_mm: f64,
    /// The centre of pressure, back from the pad's front edge.
    pub centre_back_mm: f64,
}

impl PressureMap {
    /// The pressure in the cell at a point. It is zero off the grid.
    pub fn at(&self, [x_mm, y_mm]: [f64; 2]) -> f64 {
        let across = x_mm / self.grid.width_mm + 0.5;
        let back = y_mm / self.grid.length_mm;
        if !(0.0..1.0).contains(&across) || !(0.0..1.0).contains(&back) {
            return 0.0;
        }
        let column = (across * self.grid.columns as f64) as usize;
        let row = (back * self.grid.rows as f64) as usize;
        self.pressure_mpa.get(column * self.grid.rows + row).copied().unwrap_or_default()
    }

    /// The number of rows from the front edge to the last that carries load.
    pub fn loaded_rows(&self) -> usize {
        let columns = self.pressure_mpa.chunks_exact(self.grid.rows);
        let last_row = columns.filter_map(|column| column.iter().rposition(|value| *value > 0.0)).max();
        last_row.map_or(0, |row| row + 1)
    }

    pub fn patch(&self) -> LoadedPatch {
        let mut loaded_cells = 0_u32;
        let mut sum_mpa = 0.0;
        let mut moments = [0.0; 2];
        for ([x_mm, y_mm], &value_mpa) in self.grid.centres_mm().zip(&self.pressure_mpa) {
            loaded_cells += u32::from(value_mpa > 0.0);
            sum_mpa += value_mpa;
            moments[0] += value_mpa * x_mm;
            moments[1] += value_mpa * y_mm;
        }
        let [_, row_mm] = self.grid.cell_size_mm();
        LoadedPatch {
            area_mm2: f64::from(loaded_cells) * self.grid.cell_area_mm2(),
            mean_mpa: sum_mpa / f64::from(loaded_cells),
            length_mm: self.loaded_rows() as f64 * row_mm,
            centre_across_mm: moments[0] / sum_mpa,
            centre_back_mm: moments[1] / sum_mpa,
        }
    }
}
