//! The marks that plots and drawings share.

use eframe::egui::{
    Color32, Painter, Pos2, Rect, Response, Role, Sense, Shape, Stroke, StrokeKind, Ui, Vec2, WidgetInfo,
    vec2,
};

use crate::app::widgets::theme::{small, theme_color, tint};
use crate::figure::{ColorRole, Dash, LegendEntry, Pen, Swatch};

pub const DOT_RADIUS: f32 = 1.5;

pub fn line(painter: &Painter, points: Vec<Pos2>, pen: Pen, color: Color32) {
    let stroke = Stroke::new(pen.width_pt, color);
    match pen.dash.length_pt() {
        Some(dash) => painter.extend(Shape::dashed_line(&points, stroke, dash, Dash::GAP_SHARE * dash)),
        None if pen.dash == Dash::Dotted => {
            painter.extend(Shape::dotted_line(&points, color, Dash::DOT_SPACING_PT, pen.width_pt / 2.0))
        }
        None => _ = painter.line(points, stroke),
    }
}

/// Slanted lines that cover `rect` and run past its sides.
pub fn hatch(ui: &Ui, rect: Rect) -> impl Iterator<Item = Shape> {
    let stroke = Stroke::new(1.0, tint(ui, ColorRole::Muted, 0.28));
    (0..=((rect.width() + rect.height()) / 8.0) as u16).map(move |step| {
        let top = rect.left_top() + vec2(8.0 * f32::from(step), 0.0);
        Shape::line_segment([top, top + rect.height() * vec2(-1.0, 1.0)], stroke)
    })
}

pub fn diamond(painter: &Painter, centre: Pos2, fill: Color32, rim: Color32) {
    let corners = [Vec2::UP, Vec2::RIGHT, Vec2::DOWN, Vec2::LEFT].map(|way| centre + 5.5 * way);
    painter.add(Shape::convex_polygon(corners.to_vec(), fill, Stroke::new(1.0, rim)));
}

/// Small texts that stay inside a frame and give way to those placed before them.
pub struct Labels {
    frame: Rect,
    backing: Color32,
    taken: Vec<Rect>,
}

impl Labels {
    pub fn child_ui(frame: Rect, backing: Color32) -> Self {
        Self { frame, backing, taken: Vec::new() }
    }

    pub fn put(&mut self, painter: &Painter, centre: Pos2, text: &str, color: Color32) {
        let galley = painter.layout_no_wrap(text.to_owned(), small(), color);
        let wanted = Rect::from_center_size(centre, galley.size());
        let rect = Rect::from_min_size(
            wanted.min.min(self.frame.max - galley.size()).max(self.frame.min),
            galley.size(),
        );
        if self.taken.iter().all(|other| !other.intersects(rect.shrink(1.5))) {
            painter.rect_filled(rect.expand2(vec2(2.0, 0.0)), 3, self.backing);
            painter.galley(rect.min, galley, color);
            self.taken.push(rect);
        }
    }
}

/// A key, wrapped over as many lines as it needs.
pub fn legend(ui: &mut Ui, entries: &[LegendEntry]) {
    ui.scope(|ui| {
        ui.spacing_mut().interact_size.y = 14.0;
        ui.spacing_mut().item_spacing = vec2(10.0, 1.0);
        ui.horizontal_wrapped(|ui| entries.iter().for_each(|entry| _ = legend_entry(ui, entry)));
    });
}

pub fn legend_entry(ui: &mut Ui, entry: &LegendEntry) -> Response {
    let width = match entry.swatch {
        Swatch::Line(_) => 18.0,
        _ => 10.0,
    };
    let galley = ui.painter().layout_no_wrap(entry.text.clone(), small(), theme_color(ui, ColorRole::Text));
    let (rect, response) = ui.allocate_exact_size(galley.size() + vec2(width + 4.0, 0.0), Sense::hover());
    response.widget_info(|| WidgetInfo::labeled(Role::Label, true, &entry.text));
    let (painter, start) = (ui.painter(), rect.left_center());
    let centre = start + vec2(width / 2.0, 0.0);
    match entry.swatch {
        Swatch::Line(pen) => {
            line(painter, vec![start, start + vec2(width, 0.0)], pen, theme_color(ui, pen.color))
        }
        Swatch::Patch(color, opacity) => {
            _ = painter.rect_filled(
                Rect::from_center_size(centre, Vec2::splat(10.0)),
                2,
                tint(ui, color, opacity),
            )
        }
        Swatch::Dot(color) => _ = painter.circle_filled(centre, DOT_RADIUS, theme_color(ui, color)),
        Swatch::Hatch => {
            let patch = Rect::from_center_size(centre, Vec2::splat(11.0));
            painter.with_clip_rect(patch).extend(hatch(ui, patch));
            painter.rect_stroke(
                patch,
                0,
                Stroke::new(1.0, tint(ui, ColorRole::Muted, 0.5)),
                StrokeKind::Inside,
            );
        }
        Swatch::Diamond(color) => {
            diamond(painter, centre, theme_color(ui, color), theme_color(ui, ColorRole::Paper))
        }
    }
    painter.galley(rect.min + vec2(width + 4.0, 0.0), galley, Color32::PLACEHOLDER);
    response
}
