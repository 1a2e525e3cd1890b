//! A pad pressing into the wall, cut along the hole, with heights magnified.
//!
//! The head advances to the right. x and y are shares of the picture.

use crate::analysis::Analysis;
use crate::design::Units;
use crate::design::number::round_step;
use crate::figure::{ColorRole, Dash, Drawing, FigureOptions, LegendEntry, Pen, Shape, Swatch};
use crate::model::wall::PadContact;
use crate::model::{Missing, Statics};

const PLASTIC: ColorRole = ColorRole::Caution;
const ELASTIC: ColorRole = ColorRole::Safe;
/// The ends of the pad's face, and the height of the wall as cut.
const TAIL: f64 = 0.2;
const NOSE: f64 = 0.72;
const AS_CUT: f64 = 0.64;
const UNDERSIDE: f64 = 0.4;
/// Added to the depth that fills the picture, so that a deeper dent still looks deeper.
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
    let fall_um = 1e3 * length_mm * contact.angle_deg.to_radians().sin();
    let per_um = 0.36 / (depth_um.max(1.7 * (fall_um - depth_um)) + SPARE_UM).max(1e-9);
    let [deepest, left, tail] =
        [depth_um, contact.plastic_um, depth_um - fall_um].map(|um| AS_CUT + 0.85 * per_um * um);
    let parting = NOSE - (NOSE - TAIL) * (contact.elastic_um / fall_um.max(1e-12)).min(1.0);
    let chamfer = NOSE + 0.06;

    let wall = vec![[0.0, left], [parting, left], [NOSE, deepest], [chamfer, AS_CUT], [1.0, AS_CUT]];
    let face = vec![[TAIL, tail], [NOSE, deepest], [chamfer, AS_CUT], [chamfer + 0.02, AS_CUT - 0.08]];
    let level = |points: &[[f64; 2]], y: f64| points.iter().map(|[x, _]| [*x, y]).collect();
    let guide = Pen::thin(ColorRole::Text).dashed(Dash::Short);
    drawing.shapes = vec![
        Shape::Area { sides: [level(&wall, 1.0), wall.clone()], color: ColorRole::Workpiece, opacity: 0.5 },
        Shape::block([0.0, NOSE], [AS_CUT, left], PLASTIC, 0.22),
        Shape::Area { sides: [level(&face, UNDERSIDE), face], color: ColorRole::Pad(pad), opacity: 1.0 },
        Shape::line(wall, Pen::bold(ColorRole::Workpiece)),
        Shape::line([[0.0, AS_CUT], [1.0, AS_CUT]], guide),
        Shape::Arrow { points: vec![[0.04, AS_CUT], [0.04, left]], pen: Pen::bold(PLASTIC) },
        Shape::line([[NOSE - 0.04, deepest], [NOSE + 0.02, deepest]], Pen::bold(ELASTIC)),
        Shape::label([0.89, AS_CUT + 0.035], "as cut", ColorRole::Text),
        Shape::label([0.2, left + 0.035], "plastic: stays", ColorRole::Text),
        Shape::label([0.5, UNDERSIDE + 0.035], format!("pad {}, moving →", pad + 1), ColorRole::Paper),
        Shape::label([0.89, 0.96], "wall", ColorRole::Text),
        Shape::frame(
            [parting.min(NOSE - 0.03) - 0.01, NOSE + 0.03],
            [left - 0.025, deepest + 0.025],
            Pen::thin(ColorRole::Text),
        ),
    ];
    let unit = units.unit("µm");
    let bar_um = unit.stored(round_step(unit.shown(0.06 / per_um)));
    drawing.shapes.extend([
        Shape::line(
            [[0.97, UNDERSIDE], [0.97, UNDERSIDE + 0.85 * per_um * bar_um]],
            Pen::bold(ColorRole::Muted),
        ),
        Shape::label([0.89, UNDERSIDE + 0.03], units.exact(bar_um, "µm"), ColorRole::Muted),
    ]);
    drawing.shapes.extend(nose(pad, contact, units));
    drawing.legend = vec![
        LegendEntry::new(
            Swatch::Patch(PLASTIC, 0.6),
            format!("Plastic {}", units.significant(contact.plastic_um, "µm", 3)),
        ),
        LegendEntry::new(
            Swatch::Patch(ELASTIC, 0.6),
            format!("Elastic {}", units.significant(contact.elastic_um, "µm", 2)),
        ),
    ];
    drawing
}

/// The pad's nose again, as a sketch: the elastic part is too thin to see beside the plastic one.
fn nose(pad: usize, contact: &PadContact, units: Units) -> Vec<Shape> {
    let (bottom, top, left, deepest, parting, nose) = (0.02, 0.36, 0.17, 0.26, 0.34, 0.64);
    let face = vec![
        [0.02, left - (deepest - left) * (parting - 0.02) / (nose - parting)],
        [nose, deepest],
        [0.72, bottom],
    ];
    let wall = vec![[0.02, left], [parting, left], [nose, deepest], [0.72, bottom], [0.98, bottom]];
    let level = |points: &[[f64; 2]], y: f64| points.iter().map(|[x, _]| [*x, y]).collect();
    vec![
        Shape::Area { sides: [level(&wall, top), wall], color: ColorRole::Workpiece, opacity: 0.5 },
        Shape::Area { sides: [level(&face, bottom), face], color: ColorRole::Pad(pad), opacity: 0.35 },
        Shape::Area {
            sides: [vec![[parting, left], [nose, deepest]], vec![[parting, left], [nose, left]]],
            color: ELASTIC,
            opacity: 1.0,
        },
        Shape::line([[0.1, left], [0.09, left - 0.04], [0.1, left - 0.072]], Pen::bold(ColorRole::Text)),
        Shape::label(
            [0.16, left + 0.035],
            format!("θ = {}", units.significant(contact.angle_deg, "°", 2)),
            ColorRole::Text,
        ),
        Shape::label(
            [0.49, left - 0.04],
            format!("contact {}", units.significant(contact.length_mm, "mm", 2)),
            ColorRole::Text,
        ),
        Shape::label([0.55, deepest + 0.022], "elastic: springs back", ColorRole::Text),
        Shape::label([0.26, top - 0.028], "The nose, not to scale", ColorRole::Muted),
        Shape::frame([0.02, 0.98], [bottom, top], Pen::thin(ColorRole::Text)),
    ]
}
