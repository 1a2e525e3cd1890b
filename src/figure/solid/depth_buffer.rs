//! Finds the nearest triangle at each sample of a picture.
//!
//! Points are in samples: x runs to the right, y down and z toward the eye.

use std::ops::Range;

/// A line is drawn where it lies less than this far behind a surface, since it is that surface's own edge.
const LINE_DEPTH_SLACK: f32 = 4.0;

#[derive(Clone, Copy, Debug)]
pub struct Sample {
    pub z: f32,
    /// The triangle's number, counted from 1, or 0 for the background. The top bit marks a line over it.
    code: u32,
}

impl Sample {
    const LINE_BIT: u32 = 1 << 31;

    pub fn triangle(self) -> Option<usize> {
        ((self.code & !Self::LINE_BIT) as usize).checked_sub(1)
    }

    pub fn is_on_line(self) -> bool {
        self.code & Self::LINE_BIT != 0
    }
}

pub struct DepthBuffer {
    pub width: usize,
    height: usize,
    /// In rows from the top.
    pub samples: Vec<Sample>,
    /// For each row, the first column that a triangle covers and the one after the last.
    spans: Vec<[usize; 2]>,
}

/// The indices of the samples whose centres lie from `from` up to `to`, among `count`.
fn covered(from: f32, to: f32, count: usize) -> Range<usize> {
    // Casts saturate, so a point that is far outside does no harm.
    let index = |at: f32| ((at + 0.5) as usize).min(count);
    index(from)..index(to)
}

impl DepthBuffer {
    pub fn new(width: usize, height: usize) -> Self {
        let samples = vec![Sample { z: f32::NEG_INFINITY, code: 0 }; width * height];
        Self { width, height, samples, spans: vec![[width, 0]; height] }
    }

    /// The pixels outside which some rows show only the background. A pixel is `side` samples wide.
    pub fn covered_columns(&self, rows: Range<usize>, side: usize) -> Range<usize> {
        let spans = self.spans[rows].iter();
        let [start, end] =
            spans.fold([self.width, 0], |[start, end], span| [start.min(span[0]), end.max(span[1])]);
        start / side..end.div_ceil(side)
    }

    /// Fills a triangle row by row. Two that share an edge leave no sample between them.
    pub fn fill(&mut self, mut corners: [[f32; 3]; 3], triangle: usize) {
        corners.sort_unstable_by(|a, b| a[1].total_cmp(&b[1]));
        let [top, middle, bottom] = corners;
        let [long_side, upper_side, lower_side] =
            [Side::new(top, bottom), Side::new(top, middle), Side::new(middle, bottom)];
        for row in covered(top[1], bottom[1], self.height) {
            let y = row as f32 + 0.5;
            let long = long_side.at(y);
            let short = if y <= middle[1] { upper_side.at(y) } else { lower_side.at(y) };
            let [[left_x, left_z], [right_x, right_z]] =
                if long[0] < short[0] { [long, short] } else { [short, long] };

            let columns = covered(left_x, right_x, self.width);
            let [start, end] = self.spans[row];
            self.spans[row] = [start.min(columns.start), end.max(columns.end)];
            let slope = (right_z - left_z) / (right_x - left_x);
            let mut z = left_z + slope * (columns.start as f32 + 0.5 - left_x);
            let Some(samples) = self.samples[row * self.width..].get_mut(columns) else { continue };
            for sample in samples {
                if z > sample.z {
                    *sample = Sample { z, code: triangle as u32 + 1 };
                }
                z += slope;
            }
        }
    }

    /// Marks the samples under a line that is `thickness` samples wide, where no surface hides it.
    pub fn mark_line(&mut self, [from, to]: [[f32; 3]; 2], thickness: f32) {
        let span = [to[0] - from[0], to[1] - from[1], to[2] - from[2]];
        let steps = span[0].abs().max(span[1].abs()).ceil().clamp(1.0, 1e5);
        let half = thickness / 2.0;
        for step in 0..=steps as u32 {
            let share = step as f32 / steps;
            let [x, y, z] = [from[0] + span[0] * share, from[1] + span[1] * share, from[2] + span[2] * share];
            for row in covered(y - half, y + half, self.height) {
                for column in covered(x - half, x + half, self.width) {
                    let sample = &mut self.samples[row * self.width + column];
                    if z + LINE_DEPTH_SLACK * half > sample.z {
                        sample.code |= Sample::LINE_BIT;
                    }
                }
            }
        }
    }
}

/// A side of a triangle, from its upper end.
struct Side {
    start: [f32; 3],
    x_per_y: f32,
    z_per_y: f32,
}

impl Side {
    fn new(start: [f32; 3], [x, y, z]: [f32; 3]) -> Self {
        Self { start, x_per_y: (x - start[0]) / (y - start[1]), z_per_y: (z - start[2]) / (y - start[1]) }
    }

    /// Its x and z at a height.
    fn at(&self, y: f32) -> [f32; 2] {
        let down = y - self.start[1];
        [self.start[0] + self.x_per_y * down, self.start[2] + self.z_per_y * down]
    }
}
