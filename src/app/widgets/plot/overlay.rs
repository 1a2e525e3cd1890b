//! What is drawn over a plot's curves: shades, markers, names and the read-out.

use eframe::egui::epaint::TextShape;
use eframe::egui::{
    Align2, Color32, Painter, Pos2, Rect, Response, Stroke, StrokeKind, TextWrapMode, Tooltip, Ui, pos2,
};
use egui_plot::PlotTransform;

use super::Axes;
use crate::app::widgets::paint;
use crate::app::widgets::theme::{small, strong, theme_color, tint};
use crate::figure::{ColorRole, LegendEntry, Pen, Plot, Raster, ShadedSpan, Swatch, spread};

const MARKER_RADIUS: f32 = 3.5;
/// The read-out names a mark when the pointer is nearer to it than this.
const MARK_HOVER_RADIUS: f32 = 10.0;

struct Overlay<'a> {
    ui: &'a Ui,
    painter: Painter,
    frame: Rect,
    plot: &'a Plot,
    axes: &'a Axes,
    transform: &'a PlotTransform,
}

/// Paints the overlay. With the plot's `response`, it also shows the values under the pointer.
pub fn show(ui: &Ui, plot: &Plot, axes: &Axes, transform: &PlotTransform, response: Option<&Response>) {
    let frame = *transform.frame();
    let overlay = Overlay { ui, painter: ui.painter_at(frame), frame, plot, axes, transform };
    for shade in &plot.shades {
        overlay.paint_shade(shade);
    }
    let border = Stroke::new(1.0, theme_color(ui, ColorRole::Grid));
    ui.painter().rect_stroke(frame, 0, border, StrokeKind::Outside);
    overlay.paint_tags();
    overlay.paint_notes();
    overlay.paint_cursor();
    overlay.paint_markers();

    if let Some(response) = response
        && let Some(pointer) = response.hover_pos()
        && !response.dragged()
        && overlay.has_readout_at(pointer)
    {
        overlay.painter.vline(pointer.x, frame.y_range(), Stroke::new(1.0, tint(ui, ColorRole::Muted, 0.6)));
        let mut tooltip = Tooltip::for_widget(response).at_pointer().gap(14.0);
        tooltip.popup = tooltip.popup.open(true);
        tooltip.show(|ui| overlay.show_readout(ui, pointer));
    }
}

impl Overlay<'_> {
    fn screen(&self, at: [f64; 2]) -> Pos2 {
        self.transform.position_from_point(&self.axes.to_plot_coordinates(at).into())
    }

    fn screen_x(&self, x: f64) -> f32 {
        self.screen([x, self.axes.y.range[0]]).x
    }

    fn paint_shade(&self, shade: &ShadedSpan) {
        let [left, right] = shade.span.map(|x| self.screen_x(x));
        let rect =
            Rect::from_x_y_ranges(left..=right.max(left + 1.0), self.frame.y_range()).intersect(self.frame);
        if !rect.is_positive() {
            return;
        }

        let painter = self.painter.with_clip_rect(rect);
        if shade.gap.is_none() {
            painter.rect_filled(rect, 0, tint(self.ui, shade.color, 0.08));
            return;
        }
        painter.rect_filled(rect, 0, tint(self.ui, ColorRole::Paper, 0.75));
        painter.extend(paint::hatch(self.ui, self.frame));
        self.paint_gap_reason(&painter, rect, &shade.text);
    }

    /// Writes why a range has no result: across it, or else up it. If neither fits, only the read-out says.
    fn paint_gap_reason(&self, painter: &Painter, gap: Rect, reason: &str) {
        let galley =
            painter.layout_no_wrap(reason.to_owned(), small(), theme_color(self.ui, ColorRole::Text));
        let size = galley.size();
        let is_vertical = size.x + 8.0 > gap.width();
        if is_vertical && size.y > gap.width() {
            return;
        }

        let rect = Rect::from_center_size(gap.center(), if is_vertical { size.yx() } else { size });
        painter.rect_filled(rect.expand(1.0), 3, theme_color(self.ui, ColorRole::Paper));
        let corner = if is_vertical { rect.left_bottom() } else { rect.min };
        let angle_rad = if is_vertical { -std::f32::consts::FRAC_PI_2 } else { 0.0 };
        painter.add(TextShape::new(corner.round(), galley, Color32::PLACEHOLDER).with_angle(angle_rad));
    }

    /// Writes the names of curves and bands right of the frame, spread so that they do not overlap.
    fn paint_tags(&self) {
        let mut tags = Vec::new();
        for (y, text, color) in self.plot.tags_at(self.axes.x.range[1]) {
            if self.axes.y.contains(y) {
                let screen_y = self.screen([self.axes.x.range[1], y]).y;
                tags.push((f64::from(screen_y), (text, color)));
            }
        }

        let y_range = [self.frame.top(), self.frame.bottom()].map(f64::from);
        for (y, (text, color)) in spread(tags, y_range) {
            let at = pos2(self.frame.right() + 5.0, y as f32);
            self.ui.painter().text(at, Align2::LEFT_CENTER, text, small(), theme_color(self.ui, color));
        }
    }

    fn paint_notes(&self) {
        let mut labels = paint::Labels::new(self.frame.shrink(2.0), tint(self.ui, ColorRole::Paper, 0.85));
        let color = theme_color(self.ui, ColorRole::Text);
        for note in self.plot.all_notes() {
            labels.put(&self.painter, self.screen(note.at), &note.text, color);
        }
    }

    fn paint_cursor(&self) {
        let Some(cursor) = self.plot.cursor else { return };
        let x = self.screen_x(cursor);
        let ends = vec![pos2(x, self.frame.top()), pos2(x, self.frame.bottom())];
        let pen = Pen::thin(self.plot.cursor_color());
        paint::line(&self.painter, ends, pen, theme_color(self.ui, pen.color));
    }

    fn paint_markers(&self) {
        // This painter is not clipped to the frame, so a marker on the frame is drawn whole.
        let painter = self.ui.painter();
        let paper = theme_color(self.ui, ColorRole::Paper);
        let visible = self.frame.expand(0.5);

        for (series, at) in self.plot.markers() {
            let at = self.screen(at);
            if visible.contains(at) {
                let color = theme_color(self.ui, series.pen.color);
                painter.circle(at, MARKER_RADIUS, color, Stroke::new(1.5, paper));
            }
        }

        for mark in &self.plot.marks {
            let at = self.screen(mark.at);
            if !visible.contains(at) {
                continue;
            }
            let color = theme_color(self.ui, mark.color);
            if mark.text.is_empty() {
                painter.circle_filled(at, paint::DOT_RADIUS, color);
            } else {
                paint::diamond(painter, at, color, paper);
            }
        }
    }

    /// There is nothing to read between two faces, or on the picture of a polar plot.
    fn has_readout_at(&self, pointer: Pos2) -> bool {
        let at = self.transform.value_from_position(pointer);
        !self.plot.is_to_scale() || self.plot.faces.iter().any(|face| face.covers([at.x, at.y]))
    }

    /// Lists what lies under the pointer.
    fn show_readout(&self, ui: &mut Ui, pointer: Pos2) {
        let at = self.transform.value_from_position(pointer);
        let x = self.axes.x.unscaled(at.x);
        let y = self.axes.y.unscaled(at.y);
        ui.spacing_mut().item_spacing.y = 2.0;
        ui.style_mut().wrap_mode = Some(TextWrapMode::Extend);

        if self.plot.faces.is_empty() {
            self.show_coordinates(ui, x, y);
            self.show_raster_value(ui, x, y);
        } else {
            self.show_face_value(ui, x, y);
        }
        self.show_bands_and_curves(ui, x, y);

        for shade in &self.plot.shades {
            if !(shade.span[0]..=shade.span[1]).contains(&x) {
                continue;
            }
            let prefix = if shade.gap.is_some() { "No result: " } else { "" };
            ui.small(format!("{prefix}{}", shade.text));
        }
        for mark in &self.plot.marks {
            if !mark.text.is_empty() && self.screen(mark.at).distance(pointer) < MARK_HOVER_RADIUS {
                paint::legend_entry(ui, &LegendEntry::new(Swatch::Diamond(mark.color), &mark.text));
            }
        }
    }

    fn show_coordinates(&self, ui: &mut Ui, x: f64, y: f64) {
        let Axes { x: x_axis, y: y_axis } = self.axes;
        ui.label(strong(format!("{} {}", x_axis.name, x_axis.show(x))));
        if !y_axis.name.is_empty() && (self.plot.series.is_empty() || y_axis.parameter.is_some()) {
            ui.label(strong(format!("{} {}", y_axis.name, y_axis.show(y))));
        }
    }

    fn show_raster_value(&self, ui: &mut Ui, x: f64, y: f64) {
        let Some(raster) = &self.plot.raster else { return };
        let text = match raster.at([self.plot.x.share_of(x), self.plot.y.share_of(y)]) {
            Some(Ok(value)) => format!("{} {}", raster.scale.name, raster.scale.show(value)),
            Some(Err(reason)) => format!("No result: {reason}"),
            None => return,
        };
        ui.label(text);
    }

    fn show_face_value(&self, ui: &mut Ui, x: f64, y: f64) {
        let Some(face) = self.plot.faces.iter().find(|face| face.covers([x, y])) else { return };
        let across = self.axes.x.show(x - face.middle_x);
        ui.label(strong(format!("{}: {across} across, {} back", face.name, self.axes.y.show(y))));
        if let Some(Ok(value)) = face.cell_at([x, y])
            && let Some(Raster { scale, .. }) = self.plot.color_bar()
        {
            let remark = if value >= scale.range[1] { ", yielded" } else { "" };
            ui.label(format!("{} {}{remark}", scale.name, scale.show(value)));
        }
    }

    fn show_bands_and_curves(&self, ui: &mut Ui, x: f64, y: f64) {
        for band in &self.plot.bands {
            if !band.name.is_empty() && band.covers([x, y]) {
                let swatch = Swatch::Patch(band.color, band.opacity.max(0.2));
                paint::legend_entry(ui, &LegendEntry::new(swatch, &band.name));
            }
        }
        for series in self.plot.series.iter().filter(|series| !series.is_guide) {
            let Some(value) = series.at(x) else { continue };
            // Curves that are named on the plot are many, so only those in view are listed.
            if series.tag.is_none() || self.axes.y.contains(value) {
                let text = format!("{}  {}", series.name, self.axes.y.show(value));
                paint::legend_entry(ui, &LegendEntry::new(Swatch::Line(series.pen), text));
            }
        }
    }
}
