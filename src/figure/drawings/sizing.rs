//! How the hole comes to size (Li 2022, section 2): a point of the wall, as the corner and then each pad pass it.
//!
//! x and y are shares of the picture. Heights are diameters, magnified.

use super::burnish::{ELASTIC_COLOR, PLASTIC_COLOR};
use crate::analysis::Analysis;
use crate::figure::{ColorRole, Dash, Drawing, Pen, Shape, Swatch};
use crate::model::Statics;

/// The least and the greatest diameter lie at these heights.
const HEIGHTS: [f64; 2] = [0.27, 0.78];
/// The least difference of diameters that fills those heights.
const MIN_SPAN_UM: f64 = 2.0;
/// The wall is as cut left of the pads, and finished right of them.
const PADS_X: [f64; 2] = [0.22, 0.8];
const TOOL_BASE_Y: f64 = 0.085;
/// The middle of a label of two lines lies this far above the wall.
const LABEL_RISE: f64 = 0.1;

/// What one pad does to the diameter.
struct Push {
    pad: usize,
    /// The oversize that the pad finds, that it presses the wall out to, and that it leaves.
    oversizes_um: [f64; 3],
}

pub fn hole_sizing(analysis: &Analysis) -> Drawing {
    let design = analysis.design();
    let units = analysis.units();
    let mut drawing = Drawing::new("How the hole comes to size", [0.0, 1.0], [0.0, 1.0], false);
    let drilled = match analysis.statics().and_then(Statics::drilled) {
        Ok(drilled) => drilled,
        Err(reason) => return drawing.without_result(reason),
    };

    let cut_um = -drilled.hole.cut_undersize_um;
    let mut pushes = Vec::new();
    let mut before_um = cut_um;
    for pad in design.head.pad_order() {
        let contact = drilled.contacts[pad];
        let after_um = before_um + 2.0 * contact.plastic_um;
        pushes.push(Push { pad, oversizes_um: [before_um, after_um + 2.0 * contact.elastic_um, after_um] });
        before_um = after_um;
    }
    let lowest_um = cut_um.min(0.0);
    let highest_um = pushes.iter().map(|push| push.oversizes_um[1]).fold(0.0, f64::max);
    let y_per_um = (HEIGHTS[1] - HEIGHTS[0]) / (highest_um - lowest_um).max(MIN_SPAN_UM);
    let y_of = |oversize_um: f64| HEIGHTS[0] + y_per_um * (oversize_um - lowest_um);
    let signed = |um: f64| format!("{}{}", if um > 0.0 { "+" } else { "" }, units.significant(um, "µm", 3));
    let diameter = |um: f64| format!("Ø {}", units.fixed(design.head.diameter_mm + 1e-3 * um, "mm", 4));

    let cut_y = y_of(cut_um);
    let corner = [[0.02, cut_y - 0.07], [0.06, cut_y], [0.15, cut_y - 0.03]];
    let corner_color = ColorRole::Tooth(design.head.teeth.len() - 1);
    let mut tools = vec![Shape::filled_to(TOOL_BASE_Y, &corner, corner_color, 1.0)];
    let finished_um = drilled.hole.oversize_um;
    let finished_y = y_of(finished_um);
    let size_label = |x: f64, name: &str, um: f64| {
        Shape::label(
            [x, y_of(um) + LABEL_RISE],
            format!("{name} {}\n{}", signed(um), diameter(um)),
            ColorRole::Text,
        )
    };
    let mut labels = vec![
        size_label(0.1, "cut", cut_um),
        size_label(0.9, "finished", finished_um),
        Shape::label([0.085, TOOL_BASE_Y / 2.0], "corner", ColorRole::Muted),
    ];

    let mut wall = vec![[0.0, cut_y]];
    let mut strokes = Vec::new();
    let pitch = (PADS_X[1] - PADS_X[0]) / pushes.len() as f64;
    for (place, push) in pushes.iter().enumerate() {
        let [left, nose, tail] = [0.05, 0.4, 0.8].map(|share| PADS_X[0] + pitch * (place as f64 + share));
        let [found_um, pressed_um, left_um] = push.oversizes_um;
        let [found_y, pressed_y, left_y] = push.oversizes_um.map(y_of);
        let face = [[left, found_y], [nose, pressed_y], [tail, left_y]];
        wall.extend(&face);
        strokes.push(Shape::line(&face[..2], Pen::bold(PLASTIC_COLOR).scaled(1.5)));
        strokes.push(Shape::line(&face[1..], Pen::bold(ELASTIC_COLOR).scaled(1.5)));
        tools.push(Shape::filled_to(TOOL_BASE_Y, &face, ColorRole::Pad(push.pad), 1.0));

        let middle = (left + tail) / 2.0;
        labels.push(Shape::label(
            [middle, TOOL_BASE_Y / 2.0],
            format!("pad {}", push.pad + 1),
            ColorRole::Muted,
        ));
        let [out, back] = [found_um, left_um].map(|um| units.significant(pressed_um - um, "µm", 3));
        let text =
            if pressed_um > found_um { format!("out {out}\nback {back}") } else { "no load".to_owned() };
        labels.push(Shape::label([middle, pressed_y + LABEL_RISE], text, ColorRole::Text));
    }
    wall.push([1.0, finished_y]);

    let head_pen = Pen::thin(ColorRole::Text).dashed(Dash::Long);
    drawing.shapes.push(Shape::filled_to(1.0, &wall, ColorRole::Workpiece, 0.28));
    drawing.shapes.extend(tools);
    drawing.shapes.push(Shape::line(wall, Pen::bold(ColorRole::Workpiece)));
    drawing.shapes.extend(strokes);
    drawing.shapes.push(Shape::line([[0.0, y_of(0.0)], [1.0, y_of(0.0)]], head_pen));
    drawing.shapes.extend(labels);
    drawing.shapes.push(Shape::label([0.0, 0.965], " The wall, on the diameter", ColorRole::Muted));

    drawing.add_legend(Swatch::Line(Pen::bold(PLASTIC_COLOR)), "Pushed out");
    drawing.add_legend(Swatch::Line(Pen::bold(ELASTIC_COLOR)), "Springs back");
    let head_text = format!("Head Ø {}", units.exact(design.head.diameter_mm, "mm"));
    drawing.add_legend(Swatch::Line(head_pen), head_text);
    drawing.reserved_legend_entries = drawing.legend.len();
    drawing
}
