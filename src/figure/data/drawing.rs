//! One drawing, as data. x runs to the right and y up.

use super::{ColorRole, LegendEntry, Pen};
use crate::design::Parameter;
use crate::model::Missing;

pub type Point = [f64; 2];

#[derive(Clone, Debug, PartialEq)]
pub enum Shape {
    /// The area between two lines of equally many points.
    Area {
        sides: [Vec<Point>; 2],
        color: ColorRole,
        opacity: f32,
    },
    Line {
        points: Vec<Point>,
        pen: Pen,
    },
    /// A line with a head at its last point.
    Arrow {
        points: Vec<Point>,
        pen: Pen,
    },
    /// Text centred on a point.
    Label {
        at: Point,
        text: String,
        color: ColorRole,
    },
}

impl Shape {
    pub fn block([left, right]: [f64; 2], heights: [f64; 2], color: ColorRole, opacity: f32) -> Self {
        Self::Area { sides: heights.map(|y| vec![[left, y], [right, y]]), color, opacity }
    }

    pub fn line(points: impl Into<Vec<Point>>, pen: Pen) -> Self {
        Self::Line { points: points.into(), pen }
    }

    /// The edge of a block.
    pub fn frame([left, right]: [f64; 2], [bottom, top]: [f64; 2], pen: Pen) -> Self {
        Self::line([[left, bottom], [right, bottom], [right, top], [left, top], [left, bottom]], pen)
    }

    pub fn label(at: Point, text: impl Into<String>, color: ColorRole) -> Self {
        Self::Label { at, text: text.into(), color }
    }
}

/// The shaft and the head of an arrow through `points`, which are in points on the page.
pub fn arrow(mut points: Vec<Point>, pen: Pen) -> (Vec<Point>, Vec<Point>) {
    let distance = |a: Point, b: Point| (a[0] - b[0]).hypot(a[1] - b[1]);
    let (before, tip) = match points[..] {
        [.., before, tip] if before != tip => (before, tip),
        _ => return Default::default(),
    };
    let length = points
        .windows(2)
        .map(|pair| distance(pair[0], pair[1]))
        .sum::<f64>()
        .min(5.0 + 2.0 * f64::from(pen.width_pt));
    let [dx, dy] = [0, 1].map(|axis| (tip[axis] - before[axis]) * length / distance(before, tip));
    let neck = [tip[0] - dx, tip[1] - dy];
    points.retain(|point| distance(*point, tip) > length);
    points.push(neck);
    (
        points,
        vec![tip, [neck[0] + 0.45 * dy, neck[1] - 0.45 * dx], [neck[0] - 0.45 * dy, neck[1] + 0.45 * dx]],
    )
}

/// A part of a drawing that can be dragged to set a parameter.
#[derive(Clone, Debug)]
pub struct Handle {
    pub name: String,
    pub at: Point,
    pub parameter: Parameter,
    /// The parameter's value, up to a constant, were the handle at a point.
    pub measure: fn(Point) -> f64,
    /// After how much the value comes round again, if it does.
    pub period: Option<f64>,
}

#[derive(Clone, Debug)]
pub struct Drawing {
    pub title: String,
    pub x_range: [f64; 2],
    pub y_range: [f64; 2],
    /// Whether x and y share one scale.
    pub to_scale: bool,
    /// If they do not, the most that its height may be, as a share of its width.
    pub tallest: f32,
    /// The length that one unit of x stands for, so that another design can be drawn over this one to scale.
    pub unit_mm: f64,
    pub shapes: Vec<Shape>,
    pub handles: Vec<Handle>,
    pub legend: Vec<LegendEntry>,
    /// How many entries the key keeps room for, whatever it holds just now.
    pub legend_room: usize,
}

impl Drawing {
    /// An empty drawing, with room for two entries in its key.
    pub fn new(title: impl Into<String>, x_range: [f64; 2], y_range: [f64; 2], to_scale: bool) -> Self {
        let (shapes, handles, legend) = Default::default();
        Self {
            title: title.into(),
            x_range,
            y_range,
            to_scale,
            tallest: 10.0,
            unit_mm: 1.0,
            shapes,
            handles,
            legend,
            legend_room: 2,
        }
    }

    /// Says in its middle why it is empty.
    pub fn without_result(mut self, reason: Missing) -> Self {
        let middle = [self.x_range, self.y_range].map(|[from, to]| (from + to) / 2.0);
        self.shapes.push(Shape::label(middle, format!("No result: {reason}"), ColorRole::Danger));
        self
    }
}
