//! The marks that plots and drawings share.

use eframe::egui::{
    Color32, Painter, Pos2, Rect, Response, Role, Sense, Shape, Stroke, StrokeKind, Ui, Vec2, WidgetInfo,
    vec2,
};

use crate::app::widgets::theme::{from_rgb, small, theme_color, tint};
use crate::figure::{ColorRole, Dash, LegendEntry, Pen, Swatch};

pub const DOT_RADIUS: f32 = 1.5;
const DIAMOND_RADIUS: f32 = 5.5;
const HATCH_SPACING: f32 = 8.0;
const LEGEND_LINE_HEIGHT: f32 = 15.0;
/// The gaps between two entries of a legend, and between a swatch and its text.
const LEGEND_GAP: f32 = 10.0;
const SWATCH_GAP: f32 = 4.0;

pub fn line(painter: &Painter, points: Vec<Pos2>, pen: Pen, color: Color32) {
    let stroke = Stroke::new(pen.width_pt, color);
    match pen.dash.length_pt() {
        Some(dash) => painter.extend(Shape::dashed_line(&points, stroke, dash, Dash::GAP_SHARE * dash)),
        None if pen.dash == Dash::Dotted => {
            painter.extend(Shape::dotted_line(&points, color, Dash::DOT_SPACING_PT, pen.width_pt / 2.0))
        }
        None => {
            painter.line(points, stroke);
        }
    }
}

/// Returns slanted lines that cover `rect`. They run past its sides, so the caller must clip them.
pub fn hatch(ui: &Ui, rect: Rect) -> impl Iterator<Item = Shape> {
    let stroke = Stroke::new(1.0, tint(ui, ColorRole::Muted, 0.28));
    let last_line = ((rect.width() + rect.height()) / HATCH_SPACING) as u16;
    (0..=last_line).map(move |line| {
        let top = rect.left_top() + vec2(HATCH_SPACING * f32::from(line), 0.0);
        Shape::line_segment([top, top + rect.height() * vec2(-1.0, 1.0)], stroke)
    })
}

pub fn diamond(painter: &Painter, centre: Pos2, fill: Color32, outline: Color32) {
    let corners =
        [Vec2::UP, Vec2::RIGHT, Vec2::DOWN, Vec2::LEFT].map(|direction| centre + DIAMOND_RADIUS * direction);
    painter.add(Shape::convex_polygon(corners.to_vec(), fill, Stroke::new(1.0, outline)));
}

/// Small texts that stay inside a frame. A text that would overlap an earlier one is left out.
pub struct Labels {
    frame: Rect,
    background: Color32,
    occupied: Vec<Rect>,
}

impl Labels {
    pub fn new(frame: Rect, background: Color32) -> Self {
        Self { frame, background, occupied: Vec::new() }
    }

    pub fn put(&mut self, painter: &Painter, centre: Pos2, text: &str, color: Color32) {
        let galley = painter.layout_no_wrap(text.to_owned(), small(), color);
        let centred = Rect::from_center_size(centre, galley.size());
        let corner = centred.min.min(self.frame.max - galley.size()).max(self.frame.min);
        let rect = Rect::from_min_size(corner, galley.size());

        if self.occupied.iter().all(|other| !other.intersects(rect.shrink(1.5))) {
            painter.rect_filled(rect.expand2(vec2(2.0, 0.0)), 3, self.background);
            painter.galley(rect.min, galley, color);
            self.occupied.push(rect);
        }
    }
}

/// The height that [`legend`] takes at this width, or that of `min_lines` if that is more.
pub fn legend_height(ui: &Ui, entries: &[LegendEntry], width: f32, min_lines: f32) -> f32 {
    let mut lines: f32 = 0.0;
    let mut used = f32::INFINITY;
    for entry in entries {
        let text = ui.painter().layout_no_wrap(entry.text.clone(), small(), Color32::PLACEHOLDER);
        let entry_width = entry.swatch.width_pt() + SWATCH_GAP + text.size().x;
        used += LEGEND_GAP + entry_width;
        if used > width {
            lines += 1.0;
            used = entry_width;
        }
    }
    LEGEND_LINE_HEIGHT * lines.max(min_lines)
}

/// Shows a legend, wrapped over as many lines as it needs.
pub fn legend(ui: &mut Ui, entries: &[LegendEntry]) {
    ui.scope(|ui| {
        ui.spacing_mut().interact_size.y = 14.0;
        ui.spacing_mut().item_spacing = vec2(LEGEND_GAP, 1.0);
        ui.horizontal_wrapped(|ui| {
            for entry in entries {
                legend_entry(ui, entry);
            }
        });
    });
}

pub fn legend_entry(ui: &mut Ui, entry: &LegendEntry) -> Response {
    let swatch_width = entry.swatch.width_pt();
    let text_offset = vec2(swatch_width + SWATCH_GAP, 0.0);
    let galley = ui.painter().layout_no_wrap(entry.text.clone(), small(), theme_color(ui, ColorRole::Text));
    let (rect, response) = ui.allocate_exact_size(galley.size() + text_offset, Sense::hover());
    response.widget_info(|| WidgetInfo::labeled(Role::Label, true, &entry.text));

    swatch(ui, &entry.swatch, rect.left_center(), swatch_width);
    ui.painter().galley(rect.min + text_offset, galley, Color32::PLACEHOLDER);
    response
}

/// Paints the sample of a legend's entry, from `start` to the right.
fn swatch(ui: &Ui, swatch: &Swatch, start: Pos2, width: f32) {
    let painter = ui.painter();
    let centre = start + vec2(width / 2.0, 0.0);
    match *swatch {
        Swatch::Line(pen) => {
            line(painter, vec![start, start + vec2(width, 0.0)], pen, theme_color(ui, pen.color));
        }
        Swatch::Patch(color, opacity) => {
            let patch = Rect::from_center_size(centre, Vec2::splat(10.0));
            painter.rect_filled(patch, 2, tint(ui, color, opacity));
        }
        Swatch::Dot(color) => {
            painter.circle_filled(centre, DOT_RADIUS, theme_color(ui, color));
        }
        Swatch::Hatch => {
            let patch = Rect::from_center_size(centre, Vec2::splat(11.0));
            painter.with_clip_rect(patch).extend(hatch(ui, patch));
            let stroke = Stroke::new(1.0, tint(ui, ColorRole::Muted, 0.5));
            painter.rect_stroke(patch, 0, stroke, StrokeKind::Inside);
        }
        Swatch::Ramp(ramp) => {
            let bar = Rect::from_center_size(centre, vec2(width, 10.0));
            for (start, rgb) in ramp.steps() {
                painter.rect_filled(bar.with_min_x(bar.left() + start as f32 * width), 0, from_rgb(rgb));
            }
        }
        Swatch::Diamond(color) => {
            diamond(painter, centre, theme_color(ui, color), theme_color(ui, ColorRole::Paper));
        }
    }
}
