//! A plot's raster, with its contours and colour bar.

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
pub const BAR_WIDTH: f32 = 76.0;

/// `slot` is a place in the painter's list that lies under the plot's curves.
pub fn show(ui: &Ui, slot: ShapeIdx, plot: &Plot, axes: &Axes, transform: &PlotTransform) {
    let Some(raster) = &plot.raster else { return };
    let (frame, screen) = (*transform.frame(), |at| transform.position_from_point(&axes.place(at).into()));
    let ([left, right], [bottom, top]) = (plot.x.range, plot.y.range);
    let whole = Rect::from_min_max(pos2(0.0, 0.0), pos2(1.0, 1.0));
    let image = Shape::image(
        texture(ui, raster),
        Rect::from_min_max(screen([left, top]), screen([right, bottom])),
        whole,
        Color32::WHITE,
    );
    let stroke = Stroke::new(
        1.0,
        if plot.has_pale_middle() { Color32::BLACK } else { Color32::from_white_alpha(170) },
    );
    let contours = plot.contours.iter().map(|segment| Shape::line_segment(segment.map(screen), stroke));
    ui.painter_at(frame).set(slot, Shape::Vec(hatch(ui, frame).chain([image]).chain(contours).collect()));
    colour_bar(ui, frame, raster);
}

/// It is kept for as long as the plot shows the same raster.
fn texture(ui: &Ui, raster: &Arc<Raster>) -> TextureId {
    let id = ui.scope_id().with("picture");
    let kept = ui
        .data(|data| data.get_temp::<(Arc<Raster>, TextureHandle)>(id))
        .filter(|(old, _)| Arc::ptr_eq(old, raster));
    let load = || {
        ui.ctx().load_texture(
            "plot",
            ColorImage::from_rgba_unmultiplied(raster.size(), &raster.pixels()),
            TextureOptions::LINEAR,
        )
    };
    let texture = kept.map_or_else(load, |(_, texture)| texture);
    ui.data_mut(|data| data.insert_temp(id, (Arc::clone(raster), texture.clone())));
    texture.id()
}

fn colour_bar(ui: &Ui, frame: Rect, raster: &Raster) {
    const SLICES: u32 = 48;
    let (painter, color, left) = (ui.painter(), theme_color(ui, ColorRole::Muted), frame.right() + 8.0);
    let height_at = |share: f64| frame.bottom() - share as f32 * frame.height();
    let mut mesh = Mesh::default();
    for slice in 0..=SLICES {
        let share = f64::from(slice) / f64::from(SLICES);
        let [red, green, blue] = raster.ramp.rgb(share);
        [left, left + 10.0].into_iter().for_each(|x| {
            mesh.colored_vertex(pos2(x, height_at(share)), Color32::from_rgb(red, green, blue))
        });
    }
    (0..2 * SLICES).for_each(|first| mesh.add_triangle(first, first + 1, first + 2));
    painter.add(mesh);
    let ticks = raster.scale.ticks((frame.height() / 30.0).min(8.0) as usize);
    for tick in &ticks {
        let at = pos2(left + 13.0, height_at(raster.scale.share_of(*tick)));
        painter.text(at, Align2::LEFT_CENTER, raster.scale.tick_text(*tick, &ticks), small(), color);
    }
    let label = painter.layout_no_wrap(raster.scale.label(), small(), color);
    let corner = frame.right_center() + vec2(BAR_WIDTH - label.size().y + 2.0, label.size().x / 2.0);
    painter.add(TextShape::new(corner.round(), label, color).with_angle(-std::f32::consts::FRAC_PI_2));
}
