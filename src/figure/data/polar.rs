//! A plot against an angle, wound round a circle as on a roundness tester.
//!
//! The plot itself keeps its angles and values, which is what a CSV file wants. Only its picture is wound.

use super::{Axis, ColorRole, Curve, Note, Pen, Plot, Point, Series, ShadedSpan};
use crate::design::Unit;
use crate::design::number::evenly_spaced;

/// The bottom of the y axis lies at this radius, and its top at 1.
const INNER_RADIUS: f64 = 0.5;
const ANGLE_LABEL_RADIUS: f64 = 1.12;
const EXTENT: [f64; 2] = [-1.22, 1.22];
/// The y axis is cut by rings into this many equal steps.
const RING_STEPS: usize = 4;

impl Plot {
    /// The distance from one ring of a polar plot to the next, along its y axis.
    pub fn ring_step(&self) -> f64 {
        (self.y.range[1] - self.y.range[0]) / RING_STEPS as f64
    }

    /// The picture of a polar plot, with the scale of `y`. Its notes stand one below the other in the middle.
    pub fn wound(&self, y: &Axis) -> Self {
        let place = |angle_deg: f64, value: f64| {
            at(angle_deg, (INNER_RADIUS + (1.0 - INNER_RADIUS) * y.share_of(value)).max(0.0))
        };
        let bare_axis = Axis::new("", Unit::NONE, EXTENT);
        let mut wound = Self::new(&self.title, bare_axis.clone(), bare_axis);
        wound.is_polar = true;
        wound.extra_legend = self.extra_legend.clone();
        wound.shades = self.shades.iter().map(|shade| ShadedSpan { span: EXTENT, ..shade.clone() }).collect();

        for series in &self.series {
            let point = |&(angle_deg, value): &(f64, Option<f64>)| match value {
                Some(value) => curve_point(place(angle_deg, value)),
                None => (0.0, None),
            };
            wound.series.push(Series { points: series.points.iter().map(point).collect(), ..series.clone() });
        }
        for (line, note) in self.notes.iter().enumerate() {
            let height = 0.2 * ((self.notes.len() - 1) as f64 / 2.0 - line as f64);
            wound.notes.push(Note { at: [0.0, height], text: note.text.clone() });
        }
        if self.shades.is_empty() {
            wound.add_dial();
        }
        wound
    }

    /// Adds the rings, the spokes and the angles. The middle ring stands out.
    fn add_dial(&mut self) {
        for (step, radius) in evenly_spaced([INNER_RADIUS, 1.0], RING_STEPS + 1).into_iter().enumerate() {
            let color = if 2 * step == RING_STEPS { ColorRole::Steel } else { ColorRole::Grid };
            let ring: Curve =
                (0..=120).map(|index| curve_point(at(3.0 * f64::from(index), radius))).collect();
            self.series.push(Series::guide("", Pen::thin(color), ring, ""));
        }
        for angle_deg in (0..360).step_by(30).map(f64::from) {
            let spoke = [INNER_RADIUS, 1.0].map(|radius| curve_point(at(angle_deg, radius)));
            self.series.push(Series::guide("", Pen::thin(ColorRole::Grid), spoke.to_vec(), ""));
            if angle_deg % 90.0 == 0.0 {
                self.notes
                    .push(Note { at: at(angle_deg, ANGLE_LABEL_RADIUS), text: format!("{angle_deg}°") });
            }
        }
    }
}

fn at(angle_deg: f64, radius: f64) -> Point {
    let (sin, cos) = angle_deg.to_radians().sin_cos();
    [radius * cos, radius * sin]
}

fn curve_point([x, y]: Point) -> (f64, Option<f64>) {
    (x, Some(y))
}
