//! The marks that plots and drawings share.

use eframe::egui::{
    Color32, Painter, Pos2, Rect, Response, Role, Sense, Shape, Stroke, StrokeKind, Ui, Vec2, WidgetInfo,
    vec2,
};

use crate::app::theme::{color, small, tint};
use crate::figure::{Dash, Ink, KeyEntry, Pen, Swatch};

pub const DOT_RADIUS: f32 = 1.5;

pub fn line(painter: &Painter, points: Vec<Pos2>, pen: Pen, ink: Color32) {
    let stroke = Stroke::new(pen.width_pt, ink);
    match pen.dash.length_pt() {
        Some(dash) => painter.extend(Shape::dashed_line(&points, stroke, dash, Dash::GAP_SHARE * dash)),
        None if pen.dash == Dash::Dotted => {
            painter.extend(Shape::dotted_line(&points, ink, Dash::DOT_SPACING_PT, pen.width_pt / 2.0))
        }
        None => _ = painter.line(points, stroke),
    }
}

/// Slanted lines that cover `rect` and run past its sides.
pub fn hatch(ui: &Ui, rect: Rect) -> impl Iterator<Item = Shape> {
    let stroke = Stroke::new(1.0, tint(ui, Ink::Muted, 0.28));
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
    pub fn within(frame: Rect, backing: Color32) -> Self {
        Self { frame, backing, taken: Vec::new() }
    }

    pub fn put(&mut self, painter: &Painter, centre: Pos2, text: &str, ink: Color32) {
        let galley = painter.layout_no_wrap(text.to_owned(), small(), ink);
        let wanted = Rect::from_center_size(centre, galley.size());
        let rect = Rect::from_min_size(
            wanted.min.min(self.frame.max - galley.size()).max(self.frame.min),
            galley.size(),
        );
        if self.taken.iter().all(|other| !other.intersects(rect.shrink(1.5))) {
            painter.rect_filled(rect.expand2(vec2(2.0, 0.0)), 3, self.backing);
            painter.galley(rect.min, galley, ink);
            self.taken.push(rect);
        }
    }
}

/// A key, wrapped over as many lines as it needs.
pub fn key(ui: &mut Ui, entries: &[KeyEntry]) {
    ui.scope(|ui| {
        ui.spacing_mut().interact_size.y = 14.0;
        ui.spacing_mut().item_spacing = vec2(10.0, 1.0);
        ui.horizontal_wrapped(|ui| entries.iter().for_each(|entry| _ = key_entry(ui, entry)));
    });
}

pub fn key_entry(ui: &mut Ui, entry: &KeyEntry) -> Response {
    let width = match entry.swatch {
        Swatch::Line(_) => 18.0,
        _ => 10.0,
    };
    let galley = ui.painter().layout_no_wrap(entry.text.clone(), small(), color(ui, Ink::Text));
    let (rect, response) = ui.allocate_exact_size(galley.size() + vec2(width + 4.0, 0.0), Sense::hover());
    response.widget_info(|| WidgetInfo::labeled(Role::Label, true, &entry.text));
    let (painter, start) = (ui.painter(), rect.left_center());
    let centre = start + vec2(width / 2.0, 0.0);
    match entry.swatch {
        Swatch::Line(pen) => line(painter, vec![start, start + vec2(width, 0.0)], pen, color(ui, pen.ink)),
        Swatch::Patch(ink, opacity) => {
            _ = painter.rect_filled(
                Rect::from_center_size(centre, Vec2::splat(10.0)),
                2,
                tint(ui, ink, opacity),
            )
        }
        Swatch::Dot(ink) => _ = painter.circle_filled(centre, DOT_RADIUS, color(ui, ink)),
        Swatch::Hatch => {
            let patch = Rect::from_center_size(centre, Vec2::splat(11.0));
            painter.with_clip_rect(patch).extend(hatch(ui, patch));
            painter.rect_stroke(patch, 0, Stroke::new(1.0, tint(ui, Ink::Muted, 0.5)), StrokeKind::Inside);
        }
        Swatch::Diamond(ink) => diamond(painter, centre, color(ui, ink), color(ui, Ink::Paper)),
    }
    painter.galley(rect.min + vec2(width + 4.0, 0.0), galley, Color32::PLACEHOLDER);
    response
}
