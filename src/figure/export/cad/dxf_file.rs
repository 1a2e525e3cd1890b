//! The views and their dimensions as a DXF file of AutoCAD 2000, the oldest version that can state its unit.
//!
//! No crate writes it: dxf 0.6 leaves out tables and objects that AutoCAD insists on. Tags are put together in the
//! notation of `dxf_frame.txt`, and get their own lines last.

use super::dimensions::{
    ARROW_LENGTH, Dimension, EXTENSION_GAP, TEXT_HEIGHT, end_view_radius, pad_angles, side_lengths,
};
use super::views::{Curve, Layer, end_view, side_view};
use crate::figure::Point;
use crate::figure::solid::HeadShape;

const FRAME: &str = include_str!("dxf_frame.txt");
// These handles are those of the frame.
const BLOCK_TABLE: u32 = 0x9;
const MODEL_SPACE: u32 = 0x40;
const FIRST_FREE_HANDLE: u32 = 0x100;
/// The room between the end view's dimensions and the side view's tip.
const VIEW_GAP: f64 = 1.3;
const DASH_LENGTH: f64 = 0.06;

impl Layer {
    fn name(self) -> &'static str {
        match self {
            Self::Body | Self::InsideBody => "BODY",
            Self::Teeth => "TEETH",
            Self::Pads => "PADS",
            Self::Dimensions => "DIMENSIONS",
            Self::PadAngles => "PAD_ANGLES",
        }
    }
}

pub fn write(shape: &HeadShape) -> Vec<u8> {
    let mut sheet = Sheet { radius_mm: shape.radius_mm, next_handle: FIRST_FREE_HANDLE, ..Sheet::default() };
    let reach = end_view_radius(shape);
    let corner_x = reach + VIEW_GAP - shape.tip();
    for stroke in end_view(shape).into_iter().chain(side_view(shape, corner_x)) {
        sheet.add(sheet.curve(stroke.curve), stroke.layer);
    }
    for dimension in pad_angles(shape).iter().chain(&side_lengths(shape, corner_x)) {
        sheet.add_dimension(dimension);
    }

    let right = corner_x + shape.tube_span[1];
    let caption_y = -reach.max(1.9);
    for (x, caption) in [
        (0.0, "End view, as seen from the spindle"),
        ((corner_x + right) / 2.0, "Side view, teeth and pads turned into the plane"),
    ] {
        sheet.add(sheet.text([x, caption_y], caption, 0.0), Layer::Dimensions);
    }
    with_a_line_for_each_code_and_value(
        &sheet.framed([-reach, caption_y - TEXT_HEIGHT], [right + 0.5, reach]),
    )
}

fn with_a_line_for_each_code_and_value(notation: &str) -> Vec<u8> {
    let mut file = String::new();
    for line in notation.lines().filter(|line| !line.is_empty() && !line.starts_with('#')) {
        for tag in line.split('|').map(str::trim) {
            let (code, value) = tag.split_once(' ').unwrap_or((tag, ""));
            file += &format!("{code:>3}\r\n{value}\r\n");
        }
    }
    file.into_bytes()
}

/// An entity's type, and the tags that are particular to it.
type Shape = (&'static str, String);

/// A drawing that takes lengths in units of the head's radius, and holds millimetres.
#[derive(Default)]
struct Sheet {
    radius_mm: f64,
    next_handle: u32,
    block_records: Vec<String>,
    blocks: String,
    entities: String,
}

impl Sheet {
    fn new_handle(&mut self) -> u32 {
        self.next_handle += 1;
        self.next_handle - 1
    }

    /// A length in mm. Twelve decimals keep a tiny rounding error from filling a line with digits.
    fn mm(&self, length: f64) -> f64 {
        (length * self.radius_mm * 1e12).round() / 1e12 + 0.0
    }

    /// The three tags of a point, whose x has this group code.
    fn point(&self, code: u8, [x, y]: Point) -> String {
        format!("{code} {} | {} {} | {} 0", self.mm(x), code + 10, self.mm(y), code + 20)
    }

    fn entity(&mut self, (kind, tags): Shape, owner: u32, layer: Layer) -> String {
        let handle = self.new_handle();
        let line_type = if layer == Layer::InsideBody { "HIDDEN" } else { "ByLayer" };
        format!(
            "0 {kind} | 5 {handle:X} | 330 {owner:X} | 100 AcDbEntity | 8 {} | 6 {line_type} | {tags}\n",
            layer.name()
        )
    }

    fn add(&mut self, shape: Shape, layer: Layer) {
        let entity = self.entity(shape, MODEL_SPACE, layer);
        self.entities += &entity;
    }

    /// The whole file, which opens on these extents.
    fn framed(self, min: Point, max: Point) -> String {
        let [centre_x, centre_y] = Curve::Line([min, max]).at(0.5).map(|length| self.mm(length));
        let length = |length: f64| self.mm(length).to_string();
        let mut file = FRAME.to_owned();
        for (name, text) in [
            ("next_handle", format!("{:X}", self.next_handle)),
            ("extent_min", self.point(10, min)),
            ("extent_max", self.point(10, max)),
            ("view_centre", format!("12 {centre_x} | 22 {centre_y}")),
            ("view_height", length(0.7 * (max[0] - min[0]))),
            ("text_height", length(TEXT_HEIGHT)),
            ("arrow_length", length(ARROW_LENGTH)),
            ("gap", length(EXTENSION_GAP)),
            ("dash", length(DASH_LENGTH)),
            ("dash_space", length(0.5 * DASH_LENGTH)),
            ("dash_period", length(1.5 * DASH_LENGTH)),
            ("block_count", (self.block_records.len() + 2).to_string()),
            ("block_records", self.block_records.join("\n")),
            ("blocks", self.blocks.clone()),
            ("entities", self.entities.clone()),
        ] {
            file = file.replace(&format!("{{{name}}}"), &text);
        }
        file
    }

    fn curve(&self, curve: Curve) -> Shape {
        match curve {
            Curve::Line([from, to]) => {
                ("LINE", format!("100 AcDbLine | {} | {}", self.point(10, from), self.point(11, to)))
            }
            Curve::Arc { centre, radius, span_deg } => {
                let circle = format!("100 AcDbCircle | {} | 40 {}", self.point(10, centre), self.mm(radius));
                if span_deg[1] - span_deg[0] >= 360.0 {
                    return ("CIRCLE", circle);
                }
                let [from, to] = span_deg.map(|angle_deg| angle_deg.rem_euclid(360.0));
                ("ARC", format!("{circle} | 100 AcDbArc | 50 {from:.12} | 51 {to:.12}"))
            }
        }
    }

    /// Text that is centred on a point. It must be the program's own, as `|` would end its tag.
    fn text(&self, centre: Point, value: &str, rotation_deg: f64) -> Shape {
        let tags = format!(
            "100 AcDbText | {} | 40 {} | 1 {value} | 50 {rotation_deg:.6} | 72 1 | {} | 100 AcDbText | 73 2",
            self.point(10, centre),
            self.mm(TEXT_HEIGHT),
            self.point(11, centre)
        );
        ("TEXT", tags)
    }

    /// The arrow's head at one end of a dimension line, where `end` is 0 or 1.
    fn arrow_head(&self, line: Curve, end: f64) -> Shape {
        let [x, y] = line.at(end);
        let [near_x, near_y] = line.at((end - 0.02).abs());
        let step = (near_x - x).hypot(near_y - y).max(f64::MIN_POSITIVE);
        // On a short line, each head takes 20 of these steps, which is 40 % of it.
        let [dx, dy] = [near_x - x, near_y - y].map(|length| length * (ARROW_LENGTH / step).min(20.0));
        let [left, right] = [-0.17, 0.17].map(|side| [x + dx - side * dy, y + dy + side * dx]);
        let corners =
            [self.point(10, [x, y]), self.point(11, left), self.point(12, right), self.point(13, right)];
        ("SOLID", format!("100 AcDbTrace | {}", corners.join(" | ")))
    }

    /// Adds a block with no name of its own, and returns the name that it gets.
    fn add_block(&mut self, shapes: Vec<Shape>) -> String {
        let name = format!("*D{}", self.block_records.len() + 1);
        let record = self.new_handle();
        self.block_records.push(format!(
            "0 BLOCK_RECORD | 5 {record:X} | 330 {BLOCK_TABLE:X} | 100 AcDbSymbolTableRecord | 100 AcDbBlockTableRecord | 2 {name}"
        ));
        let start =
            ("BLOCK", format!("100 AcDbBlockBegin | 2 {name} | 70 1 | 10 0 | 20 0 | 30 0 | 3 {name} | 1"));
        let end = ("ENDBLK", "100 AcDbBlockEnd".to_owned());
        for shape in [start].into_iter().chain(shapes).chain([end]) {
            let entity = self.entity(shape, record, Layer::Dimensions);
            self.blocks += &entity;
        }
        name
    }

    /// Adds a DIMENSION, and the block that draws it. Many programs show only the block.
    fn add_dimension(&mut self, dimension: &Dimension) {
        let [from, to] = [0.0, 1.0].map(|end| dimension.line.at(end));
        let is_angle = matches!(dimension.line, Curve::Arc { .. });
        let direction_deg = if is_angle {
            let [x, y] = dimension.text_at;
            // The text follows its arc, and stays upright.
            90.0 - (-y.atan2(x).to_degrees()).round().rem_euclid(180.0)
        } else {
            (to[1] - from[1]).atan2(to[0] - from[0]).to_degrees()
        };

        let curves = dimension.extension_lines.iter().chain([&dimension.line]);
        let mut shapes: Vec<Shape> = curves.map(|curve| self.curve(*curve)).collect();
        shapes.extend([0.0, 1.0].map(|end| self.arrow_head(dimension.line, end)));
        shapes.push(self.text(dimension.text_at, &dimension.text, direction_deg));
        if is_angle {
            // LibreCAD and others skip the only kind of dimension that can pass 180°, so it is drawn plainly too.
            for shape in shapes.clone() {
                self.add(shape, Layer::PadAngles);
            }
        }
        let block = self.add_block(shapes);

        let measured =
            format!("{} | {}", self.point(13, dimension.points[0]), self.point(14, dimension.points[1]));
        // Code 70 is the kind of dimension, plus 32 for a block that belongs to it alone.
        let (kind, line_point, own_tags) = if is_angle {
            let tags = format!("100 AcDb3PointAngularDimension | {measured} | {}", self.point(15, [0.0; 2]));
            (37, dimension.line.at(0.5), tags)
        } else {
            (
                32,
                to,
                format!(
                    "100 AcDbAlignedDimension | {measured} | 50 {direction_deg:.6} | 100 AcDbRotatedDimension"
                ),
            )
        };
        let tags = format!(
            "100 AcDbDimension | 2 {block} | {} | {} | 70 {kind} | 71 5 | 1 {} | 3 HEAD | {own_tags}",
            self.point(10, line_point),
            self.point(11, dimension.text_at),
            dimension.text
        );
        self.add(("DIMENSION", tags), Layer::Dimensions);
    }
}
