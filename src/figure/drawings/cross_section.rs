//! The hole's cross-section as the dominant root would leave it. A root gives no size, so the lobes are exaggerated.

use super::head::{arc, polar};
use crate::analysis::Analysis;
use crate::design::number::{evenly_spaced, significant};
use crate::figure::{ColorRole, Dash, Drawing, FigureOptions, LegendEntry, Pen, Shape, Swatch};
use crate::model::lobing::{GROWTH_THRESHOLD, percent_per_turn, wall_height};

pub fn cross_section(analysis: &Analysis, _: &FigureOptions) -> Drawing {
    const LOBE_HEIGHT: f64 = 0.09;
    let round = Pen::thin(ColorRole::Muted).dashed(Dash::Short);
    let mut shapes = Vec::new();
    let mut legend = vec![LegendEntry::new(Swatch::Line(round), "Round")];
    match analysis.dominant_root() {
        Ok((count, root)) => {
            let angles = evenly_spaced([0.0, 360.0], 361);
            let wall: Vec<_> = angles
                .iter()
                .map(|angle| {
                    polar(1.0 + LOBE_HEIGHT * wall_height(count, root, angle.to_radians(), 0.0), *angle)
                })
                .collect();
            let outside = angles.iter().map(|angle| polar(1.25, *angle)).collect();
            shapes.push(Shape::Area {
                sides: [wall.clone(), outside],
                color: ColorRole::Workpiece,
                opacity: 0.5,
            });
            shapes.push(Shape::Line { points: wall, pen: Pen::bold(ColorRole::Lobes(count)) });
            let (verb, color) = if root.re > GROWTH_THRESHOLD {
                ("grow", ColorRole::Danger)
            } else {
                ("die out", ColorRole::Safe)
            };
            shapes.push(Shape::label([0.0, 0.14], format!("{count} lobes {verb}"), color));
            shapes.push(Shape::label(
                [0.0, -0.14],
                format!("{} % a turn", significant(percent_per_turn(root.re).abs(), 2)),
                ColorRole::Muted,
            ));
            legend.push(LegendEntry::new(Swatch::Line(Pen::bold(ColorRole::Lobes(count))), "Exaggerated"));
        }
        Err(reason) => shapes.push(Shape::label([0.0; 2], reason.to_string(), ColorRole::Muted)),
    }
    shapes.push(Shape::Line { points: arc(1.0, [0.0, 360.0]), pen: round });
    let extent = [-1.3, 1.3];
    Drawing { shapes, legend, legend_room: 1, ..Drawing::new("Cross-section", extent, extent, true) }
}
