//! A pad pressing into the wall, cut along the hole, with heights magnified.
//!
//! The head advances to the right. x and y are shares of the picture.

use crate::analysis::Analysis;
use crate::design::number::round_step;
use crate::design::{Head, Units};
use crate::figure::{ColorRole, Dash, Drawing, FigureOptions, Pen, Shape, Swatch};
use crate::model::wall::PadContact;
use crate::model::{Missing, Statics};

pub const PLASTIC_COLOR: ColorRole = ColorRole::Caution;
pub const ELASTIC_COLOR: ColorRole = ColorRole::Safe;
/// The pad's face runs from its tail to its nose.
const TAIL_X: f64 = 0.2;
const NOSE_X: f64 = 0.72;
/// The height of the wall as the teeth leave it.
const AS_CUT_Y: f64 = 0.64;
const UNDERSIDE_Y: f64 = 0.4;
/// This is added to the depth that fills the picture, so that a deeper dent still looks deeper.
const SPARE_UM: f64 = 8.0;

pub fn pad_contact(analysis: &Analysis, options: &FigureOptions) -> Drawing {
    let design = analysis.design();
    let units = analysis.units();
    let pad = options.item.unwrap_or(0);
    let mut drawing =
        Drawing::new(format!("Pad {} in the wall, magnified", pad + 1), [0.0, 1.0], [0.0, 1.0], false);
    let drilled = analysis.statics().and_then(Statics::drilled);
    let contact = match drilled.and_then(|drilled| drilled.contacts.get(pad).ok_or(Missing::NoSuchPad)) {
        Ok(contact) => contact,
        Err(reason) => return drawing.without_result(reason),
    };

    let length_mm = design.head.pads[pad].length_mm;
    let depth_um = contact.plastic_um + contact.elastic_um;
    // The pad's tilt lifts its tail this far back from the depth of its nose.
    let tilt_um = 1e3 * length_mm * contact.angle_deg.to_radians().sin();
    // A pad that is under size falls short of the head's radius, which must be in the picture too.
    let undersize_um = design.head.pads[pad].undersize_um;
    let radius_um = depth_um + undersize_um;
    let lowest_um = (depth_um - tilt_um).min(radius_um);
    let y_per_um = 0.36 / (depth_um.max(radius_um).max(-1.7 * lowest_um) + SPARE_UM).max(1e-9);
    let [deepest_y, final_y, tail_y] =
        [depth_um, contact.plastic_um, depth_um - tilt_um].map(|um| AS_CUT_Y + 0.85 * y_per_um * um);
    // Behind the nose the wall springs back, until it parts from the pad at its final height.
    let parting_x = NOSE_X - (NOSE_X - TAIL_X) * (contact.elastic_um / tilt_um.max(1e-12)).min(1.0);
    let chamfer_x = NOSE_X + 0.06;

    let wall =
        [[0.0, final_y], [parting_x, final_y], [NOSE_X, deepest_y], [chamfer_x, AS_CUT_Y], [1.0, AS_CUT_Y]];
    let face =
        [[TAIL_X, tail_y], [NOSE_X, deepest_y], [chamfer_x, AS_CUT_Y], [chamfer_x + 0.02, AS_CUT_Y - 0.08]];
    let guide_pen = Pen::thin(ColorRole::Text).dashed(Dash::Short);
    drawing.shapes = vec![
        Shape::filled_to(1.0, &wall, ColorRole::Workpiece, 0.5),
        Shape::block([0.0, NOSE_X], [AS_CUT_Y, final_y], PLASTIC_COLOR, 0.22),
        Shape::filled_to(UNDERSIDE_Y, &face, ColorRole::Pad(pad), 1.0),
        Shape::line(wall, Pen::bold(ColorRole::Workpiece)),
        Shape::line([[0.0, AS_CUT_Y], [1.0, AS_CUT_Y]], guide_pen),
        Shape::Arrow { points: vec![[0.04, AS_CUT_Y], [0.04, final_y]], pen: Pen::bold(PLASTIC_COLOR) },
        Shape::line([[NOSE_X - 0.04, deepest_y], [NOSE_X + 0.02, deepest_y]], Pen::bold(ELASTIC_COLOR)),
        Shape::label([0.89, AS_CUT_Y + 0.035], "as cut", ColorRole::Text),
        Shape::label([0.2, final_y + 0.035], "plastic: stays", ColorRole::Text),
        Shape::label([0.5, UNDERSIDE_Y + 0.035], format!("pad {}, moving →", pad + 1), ColorRole::Paper),
        Shape::label([0.89, 0.96], "wall", ColorRole::Text),
        Shape::frame(
            [parting_x.min(NOSE_X - 0.03) - 0.01, NOSE_X + 0.03],
            [final_y - 0.025, deepest_y + 0.025],
            Pen::thin(ColorRole::Text),
        ),
    ];
    drawing.shapes.extend(scale_bar(y_per_um, units));
    drawing.shapes.extend(nose_sketch(&design.head, pad, contact, units));

    let plastic = format!("Plastic {}", units.significant(contact.plastic_um, "µm", 3));
    let elastic = format!("Elastic {}", units.significant(contact.elastic_um, "µm", 2));
    drawing.add_legend(Swatch::Patch(PLASTIC_COLOR, 0.6), plastic);
    drawing.add_legend(Swatch::Patch(ELASTIC_COLOR, 0.6), elastic);
    if undersize_um != 0.0 {
        let pen = Pen::bold(ColorRole::Accent).dashed(Dash::Long);
        let radius_y = AS_CUT_Y + 0.85 * y_per_um * radius_um;
        drawing.shapes.push(Shape::line([[0.45, radius_y], [chamfer_x, radius_y]], pen));
        let text = format!("head's radius: undersize {}", units.brief(undersize_um, "µm"));
        drawing.shapes.push(Shape::label([0.55, radius_y.max(deepest_y) + 0.04], text, ColorRole::Accent));
    }
    drawing
}

/// A bar of a round length in the units that are shown, and its label.
fn scale_bar(y_per_um: f64, units: Units) -> [Shape; 2] {
    let unit = units.unit("µm");
    let bar_um = unit.to_metric(round_step(unit.to_display(0.06 / y_per_um)));
    let top_y = UNDERSIDE_Y + 0.85 * y_per_um * bar_um;
    [
        Shape::line([[0.97, UNDERSIDE_Y], [0.97, top_y]], Pen::bold(ColorRole::Muted)),
        Shape::label([0.89, UNDERSIDE_Y + 0.03], units.exact(bar_um, "µm"), ColorRole::Muted),
    ]
}

/// The pad's nose again, as a sketch: the elastic part is too thin to see beside the plastic one.
fn nose_sketch(head: &Head, pad: usize, contact: &PadContact, units: Units) -> Vec<Shape> {
    let [bottom, top] = [0.02, 0.36];
    let [parting_x, final_y] = [0.34, 0.17];
    let [nose_x, deepest_y] = [0.64, 0.26];
    // A flatter lead-in reaches further ahead of the nose.
    let foot_x = 0.72 + 0.24 * (1.0 - head.pad_lead_in_deg / 90.0);

    let face = [
        [0.02, final_y - (deepest_y - final_y) * (parting_x - 0.02) / (nose_x - parting_x)],
        [nose_x, deepest_y],
        [foot_x, bottom],
    ];
    let wall = [[0.02, final_y], [parting_x, final_y], [nose_x, deepest_y], [foot_x, bottom], [0.98, bottom]];
    let angle_text = format!("θ = {}", units.significant(contact.angle_deg, "°", 2));
    let length_text = format!("lb = {}", units.significant(contact.length_mm, "mm", 2));
    let mut shapes = vec![
        Shape::filled_to(top, &wall, ColorRole::Workpiece, 0.5),
        Shape::filled_to(bottom, &face, ColorRole::Pad(pad), 0.35),
        Shape::area(
            [vec![[parting_x, final_y], [nose_x, deepest_y]], vec![[parting_x, final_y], [nose_x, final_y]]],
            ELASTIC_COLOR,
            1.0,
        ),
        Shape::line(
            [[0.1, final_y], [0.09, final_y - 0.04], [0.1, final_y - 0.072]],
            Pen::bold(ColorRole::Text),
        ),
        Shape::label([0.16, final_y + 0.035], angle_text, ColorRole::Text),
        Shape::label([0.49, final_y - 0.04], length_text, ColorRole::Text),
        Shape::label([0.55, deepest_y + 0.022], "elastic: springs back", ColorRole::Text),
        Shape::label([0.26, top - 0.028], "The nose, not to scale", ColorRole::Muted),
        Shape::frame([0.02, 0.98], [bottom, top], Pen::thin(ColorRole::Text)),
    ];
    if head.has_lead_in() {
        shapes.push(Shape::line([[nose_x, deepest_y], [foot_x, bottom]], Pen::bold(PLASTIC_COLOR)));
        let text = format!("lead-in {}", units.brief(head.pad_lead_in_deg, "°"));
        shapes.push(Shape::label([0.85, deepest_y - 0.04], text, ColorRole::Text));
    }
    shapes
}
