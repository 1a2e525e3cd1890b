//! A surface through a grid of points. Nothing has to be cut, so it can change in every frame.

use serde::{Deserialize, Serialize};

use super::shading::normalized;
use crate::figure::{ColorRole, Ramp};

/// It is seen from both sides, and is smooth: an edge needs two sheets.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Sheet {
    pub color: ColorRole,
    /// The share of white that is mixed in.
    pub whitening: f32,
    /// In place of its colour, a ramp and each point's share of it.
    pub scale: Option<(Ramp, Vec<f32>)>,
    columns: usize,
    /// Row by row, in the scene's frame.
    pub points: Vec<[f32; 3]>,
}

impl Sheet {
    /// All rows must be equally long.
    pub fn new(color: ColorRole, whitening: f32, rows: impl IntoIterator<Item = Vec<[f64; 3]>>) -> Self {
        let mut sheet = Self { color, whitening, scale: None, columns: 1, points: Vec::new() };
        for row in rows {
            sheet.columns = row.len();
            sheet.points.extend(row.iter().map(|point| point.map(|length| length as f32)));
        }
        sheet
    }

    fn rows(&self) -> usize {
        self.points.len() / self.columns
    }

    /// The normal at each point, on the side from which the [triangles](Self::triangles) run anticlockwise.
    pub fn normals(&self) -> Vec<[f32; 3]> {
        let point = |row: usize, column: usize| self.points[row * self.columns + column];
        let step = |from: [f32; 3], to: [f32; 3]| [to[0] - from[0], to[1] - from[1], to[2] - from[2]];
        let mut normals = Vec::with_capacity(self.points.len());
        for row in 0..self.rows() {
            for column in 0..self.columns {
                let [ax, ay, az] = step(
                    point(row, column.saturating_sub(1)),
                    point(row, (column + 1).min(self.columns - 1)),
                );
                let [bx, by, bz] =
                    step(point(row.saturating_sub(1), column), point((row + 1).min(self.rows() - 1), column));
                normals.push(normalized([ay * bz - az * by, az * bx - ax * bz, ax * by - ay * bx]));
            }
        }
        normals
    }

    /// The indices of each triangle's points.
    pub fn triangles(&self) -> impl Iterator<Item = [usize; 3]> {
        let columns = self.columns;
        let cells = (0..self.points.len().saturating_sub(columns)).filter(move |at| (at + 1) % columns != 0);
        cells.flat_map(move |at| [[at, at + 1, at + columns + 1], [at, at + columns + 1, at + columns]])
    }
}
