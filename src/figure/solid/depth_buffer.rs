//! Finds the nearest triangle at each sample of a picture.
//!
//! Points are in samples: x runs to the right, y down and z toward the eye.

use nalgebra::Vector3;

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
}

/// The indices of the samples whose centres lie from `from` up to `to`, among `count`.
fn covered(from: f32, to: f32, count: usize) -> std::ops::Range<usize> {
    // Casts saturate, so a point that is far outside does no harm.
    let index = |at: f32| ((at + 0.5) as usize).min(count);
    index(from)..index(to)
}

impl DepthBuffer {
    pub fn new(width: usize, height: usize) -> Self {
        Self { width, height, samples: vec![Sample { z: f32::NEG_INFINITY, code: 0 }; width * height] }
    }

    /// Fills a triangle row by row. Two that share an edge leave no sample between them.
    pub fn fill(&mut self, mut corners: [Vector3<f32>; 3], triangle: usize) {
        corners.sort_by(|a, b| a.y.total_cmp(&b.y));
        let [top, middle, bottom] = corners;
        for row in covered(top.y, bottom.y, self.height) {
            let y = row as f32 + 0.5;
            let along =
                |from: Vector3<f32>, to: Vector3<f32>| from + (to - from) * ((y - from.y) / (to.y - from.y));
            let long_side = along(top, bottom);
            let short_side = if y <= middle.y { along(top, middle) } else { along(middle, bottom) };
            let [left, right] =
                if long_side.x < short_side.x { [long_side, short_side] } else { [short_side, long_side] };

            let columns = covered(left.x, right.x, self.width);
            let slope = (right.z - left.z) / (right.x - left.x);
            let mut z = left.z + slope * (columns.start as f32 + 0.5 - left.x);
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
    pub fn mark_line(&mut self, [from, to]: [Vector3<f32>; 2], thickness: f32) {
        let span = to - from;
        let steps = span.x.abs().max(span.y.abs()).ceil().clamp(1.0, 1e5);
        let half = thickness / 2.0;
        for step in 0..=steps as u32 {
            let at = from + span * (step as f32 / steps);
            for row in covered(at.y - half, at.y + half, self.height) {
                for column in covered(at.x - half, at.x + half, self.width) {
                    let sample = &mut self.samples[row * self.width + column];
                    if at.z + LINE_DEPTH_SLACK * half > sample.z {
                        sample.code |= Sample::LINE_BIT;
                    }
                }
            }
        }
    }
}
