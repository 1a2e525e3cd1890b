//! One drawing, as data. x runs to the right and y up.

use serde::{Deserialize, Serialize};

use super::{ColorRole, LegendEntry, Pen, Swatch};
use crate::design::Parameter;
use crate::model::Missing;

pub type Point = [f64; 2];

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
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
    pub fn area(sides: [Vec<Point>; 2], color: ColorRole, opacity: f32) -> Self {
        Self::Area { sides, color, opacity }
    }

    /// A filled rectangle.
    pub fn block([left, right]: [f64; 2], heights: [f64; 2], color: ColorRole, opacity: f32) -> Self {
        Self::area(heights.map(|y| vec![[left, y], [right, y]]), color, opacity)
    }

    /// The area between a line and the level `y`.
    pub fn filled_to(y: f64, line: &[Point], color: ColorRole, opacity: f32) -> Self {
        let level = line.iter().map(|[x, _]| [*x, y]).collect();
        Self::area([level, line.to_vec()], color, opacity)
    }

    pub fn line(points: impl Into<Vec<Point>>, pen: Pen) -> Self {
        Self::Line { points: points.into(), pen }
    }

    /// The outline of a rectangle.
    pub fn frame([left, right]: [f64; 2], [bottom, top]: [f64; 2], pen: Pen) -> Self {
        Self::line([[left, bottom], [right, bottom], [right, top], [left, top], [left, bottom]], pen)
    }

    pub fn label(at: Point, text: impl Into<String>, color: ColorRole) -> Self {
        Self::Label { at, text: text.into(), color }
    }
}

/// The closed line around the area between two sides.
pub fn closed_outline([near, far]: &[Vec<Point>; 2]) -> Vec<Point> {
    near.iter().chain(far.iter().rev()).chain(near.first()).copied().collect()
}

/// The shaft and the head of an arrow through `points`, whose unit is the typographic point.
pub fn arrow(mut points: Vec<Point>, pen: Pen) -> (Vec<Point>, Vec<Point>) {
    /// Half the width of the head, as a share of its length.
    const HALF_WIDTH: f64 = 0.45;

    let distance = |a: Point, b: Point| (a[0] - b[0]).hypot(a[1] - b[1]);
    let (before, tip) = match points[..] {
        [.., before, tip] if before != tip => (before, tip),
        _ => return Default::default(),
    };
    let total_length: f64 = points.windows(2).map(|pair| distance(pair[0], pair[1])).sum();
    let head_length = total_length.min(5.0 + 2.0 * f64::from(pen.width_pt));
    let [dx, dy] = [0, 1].map(|axis| (tip[axis] - before[axis]) * head_length / distance(before, tip));
    let neck = [tip[0] - dx, tip[1] - dy];
    let head = vec![
        tip,
        [neck[0] + HALF_WIDTH * dy, neck[1] - HALF_WIDTH * dx],
        [neck[0] - HALF_WIDTH * dy, neck[1] + HALF_WIDTH * dx],
    ];

    points.retain(|point| distance(*point, tip) > head_length);
    points.push(neck);
    (points, head)
}

/// A part of a drawing that can be dragged to set a parameter.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Handle {
    pub name: String,
    pub at: Point,
    pub parameter: Parameter,
    pub motion: Motion,
}

/// How a handle moves.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub enum Motion {
    AlongX,
    /// Along x, while the parameter stays between these values.
    Between([f64; 2]),
    /// About the origin, in degrees.
    Clockwise,
}

impl Motion {
    /// Turns a position of the handle into the parameter's value, up to a constant offset.
    pub fn measure(self, [x, y]: Point) -> f64 {
        match self {
            Self::AlongX | Self::Between(_) => x,
            Self::Clockwise => (-y).atan2(x).to_degrees(),
        }
    }
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Drawing {
    pub title: String,
    pub x_range: [f64; 2],
    pub y_range: [f64; 2],
    /// Whether x and y share one scale.
    pub to_scale: bool,
    /// The greatest ratio of height to width, for a drawing that is not to scale.
    pub max_aspect_ratio: f32,
    /// The length that one unit of x stands for, so that another design can be drawn over this one to scale.
    pub unit_mm: f64,
    pub shapes: Vec<Shape>,
    pub handles: Vec<Handle>,
    pub legend: Vec<LegendEntry>,
    /// How many entries the legend keeps room for, however many it has now.
    pub reserved_legend_entries: usize,
}

impl Drawing {
    /// An empty drawing, with room for two entries in its legend.
    pub fn new(title: impl Into<String>, x_range: [f64; 2], y_range: [f64; 2], to_scale: bool) -> Self {
        Self {
            title: title.into(),
            x_range,
            y_range,
            to_scale,
            max_aspect_ratio: 10.0,
            unit_mm: 1.0,
            shapes: Vec::new(),
            handles: Vec::new(),
            legend: Vec::new(),
            reserved_legend_entries: 2,
        }
    }

    pub fn add_legend(&mut self, swatch: Swatch, text: impl Into<String>) {
        self.legend.push(LegendEntry::new(swatch, text));
    }

    /// Adds a handle that is named after its part and the parameter's item, such as `Drag pad 2`.
    pub fn add_handle(&mut self, part: &str, parameter: Parameter, at: Point, motion: Motion) {
        let name = format!("Drag {part} {}", parameter.index + 1);
        self.handles.push(Handle { name, at, parameter, motion });
    }

    /// Writes in the middle of the drawing why it is empty.
    pub fn without_result(mut self, reason: Missing) -> Self {
        let middle = [self.x_range, self.y_range].map(|[from, to]| (from + to) / 2.0);
        self.shapes.push(Shape::label(middle, format!("No result: {reason}"), ColorRole::Danger));
        self
    }
}
