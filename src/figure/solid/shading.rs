//! The colour of a point on a body.
//!
//! This runs for every pixel, so its sums are written out. nalgebra's are slow in a browser, whose build is kept small.

use std::f32::consts::{PI, TAU};

use nalgebra::Matrix4;

use super::scene::{Finish, Outside, Wrap};

/// A face is paler than the sides, so that a picture stands out on it.
const FACE_WHITENING: f32 = 0.55;
const LIGHT: [f32; 3] = [-0.42, 0.62, 0.66];
const HALFWAY_TO_EYE: [f32; 3] = [-0.23, 0.34, 0.912];

fn dot(a: [f32; 3], b: [f32; 3]) -> f32 {
    a[0] * b[0] + a[1] * b[1] + a[2] * b[2]
}

pub fn normalized(vector: [f32; 3]) -> [f32; 3] {
    let scale = 1.0 / dot(vector, vector).sqrt();
    [vector[0] * scale, vector[1] * scale, vector[2] * scale]
}

pub fn whitened([red, green, blue]: [f32; 3], share: f32) -> [f32; 3] {
    [red + share * (255.0 - red), green + share * (255.0 - green), blue + share * (255.0 - blue)]
}

/// A linear map and a shift.
pub struct Transform {
    rows: [[f32; 3]; 3],
    shift: [f32; 3],
}

impl Transform {
    pub fn new(matrix: &Matrix4<f64>) -> Self {
        let entry = |row: usize, column: usize| matrix[(row, column)] as f32;
        Self {
            rows: [0, 1, 2].map(|row| [0, 1, 2].map(|column| entry(row, column))),
            shift: [0, 1, 2].map(|row| entry(row, 3)),
        }
    }

    pub fn direction(&self, vector: [f32; 3]) -> [f32; 3] {
        [dot(self.rows[0], vector), dot(self.rows[1], vector), dot(self.rows[2], vector)]
    }

    pub fn point(&self, point: [f32; 3]) -> [f32; 3] {
        let [x, y, z] = self.direction(point);
        [x + self.shift[0], y + self.shift[1], z + self.shift[2]]
    }
}

/// A body as the camera sees it.
pub struct Surface<'a> {
    pub color: [f32; 3],
    /// The colours of a ramp, which take the place of `color`. It is empty for a surface that has none.
    pub ramp_colors: Vec<[f32; 3]>,
    pub finish: &'a Finish,
    /// From the picture's samples to the frame of the body's solid.
    pub to_solid: Transform,
    /// Turns a normal from the solid's frame to the view's.
    pub normal_to_view: Transform,
}

impl Surface<'_> {
    /// A main light from the upper left, a weaker one from the eye, and a highlight. `at` is in samples.
    pub fn shade(&self, at: [f32; 3], normal: [f32; 3], ramp_share: f32) -> [f32; 3] {
        let mut color = match self.ramp_colors.len().checked_sub(1) {
            Some(last) => self.ramp_colors[((ramp_share * last as f32 + 0.5) as usize).min(last)],
            None => self.color,
        };
        let mut daylight = 1.0;
        match self.finish {
            Finish::Plain => {}
            Finish::Hollow(outside) => daylight -= 1.3 * outside.depth_at(self.to_solid.point(at)),
            Finish::Faced(wrap) => {
                let point = self.to_solid.point(at);
                let outward = normalized(self.normal_to_view.direction([point[0], point[1], 0.0]));
                if dot(normal, outward) > 0.8 {
                    if let Some(color) = wrap.as_ref().and_then(|wrap| wrap.color_at(point)) {
                        return color;
                    }
                    color = whitened(color, FACE_WHITENING);
                }
            }
        }
        let brightness = 0.42 + 0.5 * dot(normal, LIGHT).clamp(0.0, 1.0) + 0.18 * normal[2];
        // Further from the mirror direction, the highlight would not change the colour by one step.
        let facing = dot(normal, HALFWAY_TO_EYE);
        let gloss = if facing > 0.8 { 60.0 * facing.powi(24) } else { 0.0 };
        let lit = |value: f32| daylight * (value * brightness + gloss).clamp(0.0, 255.0);
        [lit(color[0]), lit(color[1]), lit(color[2])]
    }
}

impl Outside {
    /// How far a point lies inside, up to the depth at which it gets no darker.
    fn depth_at(&self, [x, y, z]: [f32; 3]) -> f32 {
        let radius = (x * x + y * y).sqrt();
        if radius >= self.radius {
            return 0.0;
        }
        let mut outer = 1;
        while outer + 1 < self.front.len() && self.front[outer][0] < radius {
            outer += 1;
        }
        let [[inner_radius, inner_z], [outer_radius, outer_z]] = [self.front[outer - 1], self.front[outer]];
        let front_z = inner_z + (outer_z - inner_z) * (radius - inner_radius) / (outer_radius - inner_radius);
        let smaller = |a: f32, b: f32| if a < b { a } else { b };
        smaller(smaller(z - front_z, self.rear_z - z), self.radius - radius).clamp(0.0, 0.45)
    }
}

impl Wrap {
    /// `None` off the picture, and where it is clear.
    fn color_at(&self, [x, y, z]: [f32; 3]) -> Option<[f32; 3]> {
        let across = ((y.atan2(x) - self.middle_rad + PI).rem_euclid(TAU) - PI) / self.width_rad + 0.5;
        let down = (self.z_span[1] - z) / (self.z_span[1] - self.z_span[0]);
        if !(0.0..1.0).contains(&across) || !(0.0..1.0).contains(&down) {
            return None;
        }
        let [columns, rows] = self.size;
        let index = (down * rows as f32) as usize * columns + (across * columns as f32) as usize;
        let [red, green, blue, opacity] = *self.pixels.as_chunks().0.get(index)?;
        (opacity > 0).then_some([red.into(), green.into(), blue.into()])
    }
}
