//! A plot's raster or faces, with its contours and colour bar.
//!
//! egui_plot has no colour bar, and its heat map panics on a value above its range.

use std::sync::Arc;

use eframe::egui::epaint::TextShape;
use eframe::egui::layers::ShapeIdx;
use eframe::egui::{
    Align2, Color32, ColorImage, Mesh, Rect, Shape, Stroke, StrokeKind, TextureHandle, TextureId,
    TextureOptions, Ui, pos2, vec2,
};
use egui_plot::PlotTransform;

use super::Axes;
use crate::app::widgets::paint::hatch;
use crate::app::widgets::theme::{from_rgb, small, theme_color, tint};
use crate::figure::{ColorRole, Face, Plot, Raster};

/// The room right of the plot that the colour bar takes.
pub const COLOR_BAR_WIDTH: f32 = 76.0;

/// `slot` is a place in the painter's list that lies under the plot's curves.
pub fn show(ui: &Ui, slot: ShapeIdx, plot: &Plot, axes: &Axes, transform: &PlotTransform) {
    if plot.raster.is_none() && plot.faces.is_empty() {
        return;
    }
    let frame = *transform.frame();
    let to_screen = |at: [f64; 2]| transform.position_from_point(&axes.to_plot_coordinates(at).into());
    let rect_of = |[left, right]: [f64; 2], [bottom, top]: [f64; 2]| {
        Rect::from_min_max(to_screen([left, top]), to_screen([right, bottom]))
    };
    let full_uv = Rect::from_min_max(pos2(0.0, 0.0), pos2(1.0, 1.0));
    let image = |name: &str, raster: &Arc<Raster>, rect: Rect| {
        Shape::image(texture(ui, name, raster), rect, full_uv, Color32::WHITE)
    };

    let mut shapes = Vec::new();
    if let Some(raster) = &plot.raster {
        // The hatch shows through where the raster has no result.
        shapes.extend(hatch(ui, frame));
        shapes.push(image("", raster, rect_of(plot.x.range, plot.y.range)));
    }
    for face in &plot.faces {
        let rect = rect_of(face.x_range(), [0.0, face.height]);
        shapes.push(Shape::rect_filled(rect, 0, tint(ui, face.color, Face::FILL_OPACITY)));
        shapes.push(Shape::rect_stroke(
            rect,
            0,
            Stroke::new(1.5, theme_color(ui, face.color)),
            StrokeKind::Outside,
        ));
        if let Some((raster, top)) = &face.picture {
            shapes.push(image(&face.name, raster, rect_of(face.x_range(), [0.0, *top])));
        }
    }

    let contour_color =
        if plot.needs_dark_contours() { Color32::BLACK } else { Color32::from_white_alpha(170) };
    for segment in plot.contours.iter() {
        shapes.push(Shape::line_segment(segment.map(to_screen), Stroke::new(1.0, contour_color)));
    }
    let stroke = Stroke::new(Plot::OUTLINE_PEN.width_pt, theme_color(ui, Plot::OUTLINE_PEN.color));
    for segment in &plot.outline {
        shapes.push(Shape::line_segment(segment.map(to_screen), stroke));
    }
    ui.painter_at(frame).set(slot, Shape::Vec(shapes));
    if let Some(raster) = plot.color_bar() {
        color_bar(ui, frame, raster);
    }
}

/// Returns the raster's texture, which is cached for as long as the plot shows the same raster.
fn texture(ui: &Ui, name: &str, raster: &Arc<Raster>) -> TextureId {
    let id = ui.scope_id().with(("picture", name));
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
        for x in [left, left + 10.0] {
            mesh.colored_vertex(pos2(x, y_at(share)), from_rgb(raster.ramp.rgb(share)));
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
