//! The views and their dimensions as a DXF file.

use dxf::entities::{
    AngularThreePointDimension, Arc, Circle, DimensionBase, Entity, EntityType, Line, RotatedDimension,
    Solid, Text,
};
use dxf::enums::{
    AcadVersion, AttachmentPoint, DimensionType, DrawingUnits, HorizontalTextJustification, Units,
    VerticalTextJustification,
};
use dxf::tables::{DimStyle, LineType};
use dxf::{Block, Color, Drawing, DxfResult};

use super::dimensions::{ARROW_LENGTH, Dimension, TEXT_HEIGHT, end_view_radius, pad_angles, side_lengths};
use super::views::{Curve, Layer, end_view, side_view};
use crate::figure::Point;
use crate::figure::solid::HeadShape;

const HIDDEN_LINE_TYPE: &str = "HIDDEN";
const DIMENSION_STYLE: &str = "HEAD";
/// The room between the end view's dimensions and the side view's tip.
const VIEW_GAP: f64 = 1.3;
/// More than there can be tables and blocks.
const SPARE_HANDLES: u64 = 64;

impl Layer {
    const ALL: [Self; 4] = [Self::Body, Self::Teeth, Self::Pads, Self::Dimensions];

    /// Its name, and its colour in AutoCAD's index.
    fn name_and_color(self) -> (&'static str, u8) {
        match self {
            Self::Body => ("BODY", 7),
            Self::Teeth => ("TEETH", 32),
            Self::Pads => ("PADS", 150),
            Self::Dimensions => ("DIMENSIONS", 8),
        }
    }
}

pub fn write(shape: &HeadShape) -> DxfResult<Vec<u8>> {
    let mut sheet = Sheet::new(shape.radius_mm);
    let reach = end_view_radius(shape);
    let corner_x = reach + VIEW_GAP - shape.tip();

    for stroke in end_view(shape).into_iter().chain(side_view(shape, corner_x)) {
        let mut entity = sheet.curve(stroke.curve, stroke.layer);
        if stroke.is_hidden {
            entity.common.line_type_name = HIDDEN_LINE_TYPE.to_owned();
        }
        sheet.drawing.add_entity(entity);
    }
    for dimension in pad_angles(shape).iter().chain(&side_lengths(shape, corner_x)) {
        sheet.add_dimension(dimension);
    }

    let right = corner_x + shape.tube_span[1];
    let caption_y = -1.9;
    for (x, caption) in [
        (0.0, "End view, as seen from the spindle"),
        ((corner_x + right) / 2.0, "Side view, teeth and pads turned into the plane"),
    ] {
        let text = sheet.text([x, caption_y], caption, 0.0);
        sheet.drawing.add_entity(text);
    }
    sheet.frame([-reach, caption_y - TEXT_HEIGHT], [right + 0.5, reach]);

    let first_spare_handle = sheet.drawing.header.next_available_handle.0;
    sheet.drawing.header.next_available_handle.0 += SPARE_HANDLES;
    let mut bytes = Vec::new();
    sheet.drawing.save(&mut bytes)?;
    Ok(with_mended_handles(&String::from_utf8_lossy(&bytes), first_spare_handle).into_bytes())
}

/// The dxf crate gives a table no handle, and the end of a block the handle of its start. Strict readers refuse both.
fn with_mended_handles(text: &str, mut handle: u64) -> String {
    let lines: Vec<&str> = text.lines().collect();
    let mut mended = String::new();
    let mut previous = ["", ""];
    for &[code, value] in lines.as_chunks().0 {
        let pair = [code.trim(), value];
        let is_wrong = previous == ["0", "ENDBLK"] && pair[0] == "5";
        if !is_wrong {
            mended += &format!("{code}\r\n{value}\r\n");
        }
        if is_wrong || previous == ["0", "TABLE"] {
            mended += &format!("  5\r\n{handle:X}\r\n");
            handle += 1;
        }
        previous = pair;
    }
    mended
}

fn on_layer(specific: EntityType, layer: Layer) -> Entity {
    let mut entity = Entity::new(specific);
    entity.common.layer = layer.name_and_color().0.to_owned();
    entity
}

/// A drawing that takes lengths in units of the head's radius, and holds millimetres.
struct Sheet {
    drawing: Drawing,
    radius_mm: f64,
}

impl Sheet {
    fn new(radius_mm: f64) -> Self {
        let mut drawing = Drawing::new();
        // This is the oldest version that can state its unit.
        drawing.header.version = AcadVersion::R2000;
        drawing.header.default_drawing_units = Units::Millimeters;
        drawing.header.drawing_units = DrawingUnits::Metric;
        for (name, color) in Layer::ALL.map(Layer::name_and_color) {
            drawing.add_layer(dxf::tables::Layer {
                name: name.to_owned(),
                color: Color::from_index(color),
                ..Default::default()
            });
        }

        let dash_mm = 0.06 * radius_mm;
        drawing.add_line_type(LineType {
            name: HIDDEN_LINE_TYPE.to_owned(),
            element_count: 2,
            total_pattern_length: 1.5 * dash_mm,
            dash_dot_space_lengths: vec![dash_mm, -0.5 * dash_mm],
            ..Default::default()
        });
        drawing.add_dim_style(DimStyle {
            name: DIMENSION_STYLE.to_owned(),
            dimensioning_text_height: TEXT_HEIGHT * radius_mm,
            dimensioning_arrow_size: ARROW_LENGTH * radius_mm,
            ..Default::default()
        });
        Self { drawing, radius_mm }
    }

    fn point(&self, [x, y]: Point) -> dxf::Point {
        dxf::Point::new(x * self.radius_mm, y * self.radius_mm, 0.0)
    }

    /// States the drawing's extents, and opens it on them.
    fn frame(&mut self, min: Point, max: Point) {
        self.drawing.header.minimum_drawing_extents = self.point(min);
        self.drawing.header.maximum_drawing_extents = self.point(max);
        let centre = self.point(Curve::Line([min, max]).at(0.5));
        for view_port in self.drawing.view_ports_mut() {
            view_port.view_center = centre.clone();
            view_port.view_height = 0.7 * (max[0] - min[0]) * self.radius_mm;
        }
    }

    fn curve(&self, curve: Curve, layer: Layer) -> Entity {
        let specific = match curve {
            Curve::Line([from, to]) => EntityType::Line(Line::new(self.point(from), self.point(to))),
            Curve::Arc { centre, radius, span_deg: [from, to] } if to - from >= 360.0 => {
                EntityType::Circle(Circle::new(self.point(centre), radius * self.radius_mm))
            }
            Curve::Arc { centre, radius, span_deg } => {
                let [from, to] = span_deg.map(|angle_deg| angle_deg.rem_euclid(360.0));
                EntityType::Arc(Arc::new(self.point(centre), radius * self.radius_mm, from, to))
            }
        };
        on_layer(specific, layer)
    }

    fn text(&self, centre: Point, value: &str, rotation_deg: f64) -> Entity {
        let text = Text {
            location: self.point(centre),
            second_alignment_point: self.point(centre),
            text_height: TEXT_HEIGHT * self.radius_mm,
            value: value.to_owned(),
            rotation: rotation_deg,
            horizontal_text_justification: HorizontalTextJustification::Center,
            vertical_text_justification: VerticalTextJustification::Middle,
            ..Default::default()
        };
        on_layer(EntityType::Text(text), Layer::Dimensions)
    }

    /// The arrow's head at one end of a dimension line, where `end` is 0 or 1.
    fn arrow_head(&self, line: Curve, end: f64) -> Entity {
        let [x, y] = line.at(end);
        let [near_x, near_y] = line.at((end - 0.02).abs());
        let step = (near_x - x).hypot(near_y - y).max(f64::MIN_POSITIVE);
        // On a short line, each head takes 20 of these steps, which is 40 % of it.
        let [dx, dy] = [near_x - x, near_y - y].map(|length| length * (ARROW_LENGTH / step).min(20.0));
        let [left, right] = [-0.17, 0.17].map(|side| self.point([x + dx - side * dy, y + dy + side * dx]));
        on_layer(
            EntityType::Solid(Solid::new(self.point([x, y]), left, right.clone(), right)),
            Layer::Dimensions,
        )
    }

    /// Adds a DIMENSION, and the block that draws it. Many programs show only the block.
    fn add_dimension(&mut self, dimension: &Dimension) {
        let [from, to] = [0.0, 1.0].map(|end| dimension.line.at(end));
        let is_angle = matches!(dimension.line, Curve::Arc { .. });
        let direction_deg = if is_angle {
            let [x, y] = dimension.text_at;
            // The text follows its arc, and stays upright.
            y.atan2(x).to_degrees().rem_euclid(180.0) - 90.0
        } else {
            (to[1] - from[1]).atan2(to[0] - from[0]).to_degrees()
        };

        let mut block =
            Block { name: format!("*D{}", self.drawing.blocks().count() + 1), ..Default::default() };
        block.set_is_anonymous(true);
        for curve in dimension.extension_lines.iter().chain([&dimension.line]) {
            block.entities.push(self.curve(*curve, Layer::Dimensions));
        }
        block.entities.extend([0.0, 1.0].map(|end| self.arrow_head(dimension.line, end)));
        block.entities.push(self.text(dimension.text_at, &dimension.text, direction_deg));

        let mut base = DimensionBase::default();
        base.block_name.clone_from(&block.name);
        base.definition_point_1 = self.point(if is_angle { dimension.line.at(0.5) } else { to });
        base.text_mid_point = self.point(dimension.text_at);
        base.dimension_type = if is_angle {
            DimensionType::AngularThreePoint
        } else {
            DimensionType::RotatedHorizontalOrVertical
        };
        base.attachment_point = AttachmentPoint::MiddleCenter;
        base.text.clone_from(&dimension.text);
        base.dimension_style_name = DIMENSION_STYLE.to_owned();
        base.is_block_reference_referenced_by_this_block_only = true;

        let [definition_point_2, definition_point_3] = dimension.points.map(|point| self.point(point));
        let specific = if is_angle {
            EntityType::AngularThreePointDimension(AngularThreePointDimension {
                dimension_base: base,
                definition_point_2,
                definition_point_3,
                ..Default::default()
            })
        } else {
            EntityType::RotatedDimension(RotatedDimension {
                dimension_base: base,
                definition_point_2,
                definition_point_3,
                rotation_angle: direction_deg,
                ..Default::default()
            })
        };
        self.drawing.add_block(block);
        self.drawing.add_entity(on_layer(specific, Layer::Dimensions));
    }
}
