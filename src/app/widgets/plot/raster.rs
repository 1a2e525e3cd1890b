//! A plot's raster, with its contours and colour bar.
//!
//! egui_plot has no colour bar, and its heat map panics on a value above its range.

use std::sync::Arc;

use eframe::egui::epaint::TextShape;
use eframe::egui::layers::ShapeIdx;
use eframe::egui::{
    Align2, Color32, ColorImage, Mesh, Rect, Shape, Stroke, TextureHandle, TextureId, TextureOptions, Ui,
    pos2, vec2,
};
use egui_plot::PlotTransform;

use super::Axes;
use crate::app::widgets::paint::hatch;
use crate::app::widgets::theme::{small, theme_color};
use crate::figure::{ColorRole, Plot, Raster};

/// The room right of the plot that the colour bar takes.
pub const COLOR_BAR_WIDTH: f32 = 76.0;

/// `slot` is a place in the painter's list that lies under the plot's curves.
pub fn show(ui: &Ui, slot: ShapeIdx, plot: &Plot, axes: &Axes, transform: &PlotTransform) {
    let Some(raster) = &plot.raster else { return };
    let frame = *transform.frame();
    let to_screen = |at: [f64; 2]| transform.position_from_point(&axes.to_plot_coordinates(at).into());

    let [left, right] = plot.x.range;
    let [bottom, top] = plot.y.range;
    let image_rect = Rect::from_min_max(to_screen([left, top]), to_screen([right, bottom]));
    let full_uv = Rect::from_min_max(pos2(0.0, 0.0), pos2(1.0, 1.0));
    // The hatch shows through where the raster has no result.
    let mut shapes: Vec<Shape> = hatch(ui, frame).collect();
    shapes.push(Shape::image(texture(ui, raster), image_rect, full_uv, Color32::WHITE));

    for (segment, pen) in plot.stripes.segments() {
        let stroke = Stroke::new(pen.width_pt, theme_color(ui, pen.color));
        shapes.push(Shape::line_segment(segment.map(to_screen), stroke));
    }
    let contour_color =
        if plot.needs_dark_contours() { Color32::BLACK } else { Color32::from_white_alpha(170) };
    for segment in plot.contours.iter() {
        shapes.push(Shape::line_segment(segment.map(to_screen), Stroke::new(1.0, contour_color)));
    }
    ui.painter_at(frame).set(slot, Shape::Vec(shapes));
    color_bar(ui, frame, raster);
}

/// Returns the raster's texture, which is cached for as long as the plot shows the same raster.
fn texture(ui: &Ui, raster: &Arc<Raster>) -> TextureId {
    let id = ui.scope_id().with("picture");
    let cached: Option<(Arc<Raster>, TextureHandle)> = ui.data(|data| data.get_temp(id));
    let texture = match cached {
        Some((cached_raster, texture)) if Arc::ptr_eq(&cached_raster, raster) => texture,
        _ => {
            let image = ColorImage::from_rgba_unmultiplied(raster.size(), &raster.pixels());
            ui.ctx().load_texture("plot", image, TextureOptions::LINEAR)
        }
    };
    ui.data_mut(|data| data.insert_temp(id, (Arc::clone(raster), texture.clone())));
    texture.id()
}

fn color_bar(ui: &Ui, frame: Rect, raster: &Raster) {
    const SLICES: u32 = 48;
    let painter = ui.painter();
    let color = theme_color(ui, ColorRole::Muted);
    let left = frame.right() + 8.0;
    let y_at = |share: f64| frame.bottom() - share as f32 * frame.height();

    let mut mesh = Mesh::default();
    for slice in 0..=SLICES {
        let share = f64::from(slice) / f64::from(SLICES);
        let [red, green, blue] = raster.ramp.rgb(share);
        for x in [left, left + 10.0] {
            mesh.colored_vertex(pos2(x, y_at(share)), Color32::from_rgb(red, green, blue));
        }
    }
    for first in 0..2 * SLICES {
        mesh.add_triangle(first, first + 1, first + 2);
    }
    painter.add(mesh);

    let ticks = raster.scale.ticks((frame.height() / 30.0).min(8.0) as usize);
    for tick in &ticks {
        let at = pos2(left + 13.0, y_at(raster.scale.share_of(*tick)));
        painter.text(at, Align2::LEFT_CENTER, raster.scale.tick_text(*tick, &ticks), small(), color);
    }

    let label = painter.layout_no_wrap(raster.scale.label(), small(), color);
    let corner = frame.right_center() + vec2(COLOR_BAR_WIDTH - label.size().y + 2.0, label.size().x / 2.0);
    painter.add(TextShape::new(corner.round(), label, color).with_angle(-std::f32::consts::FRAC_PI_2));
}
