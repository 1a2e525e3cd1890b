//! What is drawn over a plot's curves: shades, markers, names and the read-out.

use eframe::egui::epaint::TextShape;
use eframe::egui::{
    Align2, Color32, Painter, Pos2, Rect, Response, Stroke, StrokeKind, TextWrapMode, Ui, pos2,
};
use egui_plot::PlotTransform;

use super::paint;
use super::plot::Axes;
use crate::app::theme::{color, small, strong, tint};
use crate::figure::{Figure, Ink, KeyEntry, Pen, Shade, Swatch, spread};

struct Overlay<'a> {
    ui: &'a Ui,
    painter: Painter,
    frame: Rect,
    figure: &'a Figure,
    axes: &'a Axes,
    transform: &'a PlotTransform,
}

pub fn show(ui: &Ui, figure: &Figure, axes: &Axes, transform: &PlotTransform, readable: Option<&Response>) {
    let frame = *transform.frame();
    let overlay = Overlay { ui, painter: ui.painter_at(frame), frame, figure, axes, transform };
    figure.shades.iter().for_each(|shade| overlay.shade(shade));
    ui.painter().rect_stroke(frame, 0, Stroke::new(1.0, color(ui, Ink::Grid)), StrokeKind::Outside);
    overlay.tags();
    overlay.notes();
    overlay.markers();
    if let Some(response) = readable
        && let Some(pointer) = response.hover_pos().filter(|_| !response.dragged())
    {
        overlay.painter.vline(pointer.x, frame.y_range(), Stroke::new(1.0, tint(ui, Ink::Muted, 0.6)));
        let mut tooltip = eframe::egui::Tooltip::for_widget(response).at_pointer().gap(14.0);
        tooltip.popup = tooltip.popup.open(true);
        tooltip.show(|ui| overlay.read_out(ui, pointer));
    }
}

impl Overlay<'_> {
    fn screen(&self, at: [f64; 2]) -> Pos2 {
        self.transform.position_from_point(&self.axes.place(at).into())
    }

    fn screen_x(&self, x: f64) -> f32 {
        self.screen([x, self.axes.y.range[0]]).x
    }

    fn shade(&self, shade: &Shade) {
        let [left, right] = shade.span.map(|x| self.screen_x(x));
        let rect =
            Rect::from_x_y_ranges(left..=right.max(left + 1.0), self.frame.y_range()).intersect(self.frame);
        if !rect.is_positive() {
            return;
        }
        let painter = self.painter.with_clip_rect(rect);
        if !shade.is_gap {
            painter.rect_filled(rect, 0, tint(self.ui, shade.ink, 0.08));
            return;
        }
        painter.rect_filled(rect, 0, tint(self.ui, Ink::Paper, 0.75));
        painter.extend(paint::hatch(self.ui, self.frame));
        // The reason runs across the gap, or up it, or is left to the read-out.
        let galley = painter.layout_no_wrap(shade.text.clone(), small(), color(self.ui, Ink::Text));
        let (size, is_upright) = (galley.size(), galley.size().x + 8.0 > rect.width());
        if !is_upright || size.y <= rect.width() {
            let turned = if is_upright { size.yx() } else { size };
            let place = Rect::from_center_size(rect.center(), turned);
            painter.rect_filled(place.expand(1.0), 3, color(self.ui, Ink::Paper));
            let (corner, angle) = if is_upright {
                (place.left_bottom(), -std::f32::consts::FRAC_PI_2)
            } else {
                (place.min, 0.0)
            };
            painter.add(TextShape::new(corner.round(), galley, Color32::PLACEHOLDER).with_angle(angle));
        }
    }

    fn tags(&self) {
        let tags = self.figure.tags().into_iter().filter(|(y, ..)| self.axes.y.contains(*y));
        let tags =
            tags.map(|(y, text, ink)| (f64::from(self.screen([self.axes.x.range[1], y]).y), (text, ink)));
        for (y, (text, ink)) in spread(tags.collect(), [self.frame.top(), self.frame.bottom()].map(f64::from))
        {
            let at = pos2(self.frame.right() + 5.0, y as f32);
            self.ui.painter().text(at, Align2::LEFT_CENTER, text, small(), color(self.ui, ink));
        }
    }

    fn notes(&self) {
        let mut labels = paint::Labels::within(self.frame.shrink(2.0), tint(self.ui, Ink::Paper, 0.85));
        for note in self.figure.all_notes() {
            labels.put(&self.painter, self.screen(note.at), &note.text, color(self.ui, Ink::Text));
        }
    }

    fn markers(&self) {
        // A marker on the frame is drawn whole.
        let (painter, paper) = (self.ui.painter(), color(self.ui, Ink::Paper));
        let is_seen = |at: &Pos2| self.frame.expand(0.5).contains(*at);
        if let Some(x) = self.figure.cursor.map(|x| self.screen_x(x)) {
            let pen = Pen::thin(self.figure.cursor_ink());
            paint::line(
                &self.painter,
                vec![pos2(x, self.frame.top()), pos2(x, self.frame.bottom())],
                pen,
                color(self.ui, pen.ink),
            );
        }
        for (series, at) in
            self.figure.markers().map(|(series, at)| (series, self.screen(at))).filter(|(_, at)| is_seen(at))
        {
            painter.circle(at, 3.5, color(self.ui, series.pen.ink), Stroke::new(1.5, paper));
        }
        for (mark, at) in
            self.figure.marks.iter().map(|mark| (mark, self.screen(mark.at))).filter(|(_, at)| is_seen(at))
        {
            if mark.text.is_empty() {
                painter.circle_filled(at, paint::DOT_RADIUS, color(self.ui, mark.ink));
            } else {
                paint::diamond(painter, at, color(self.ui, mark.ink), paper);
            }
        }
    }

    fn read_out(&self, ui: &mut Ui, pointer: Pos2) {
        let (Axes { x: x_axis, y: y_axis }, figure) = (self.axes, self.figure);
        let at = self.transform.value_from_position(pointer);
        let (x, y) = (x_axis.unscaled(at.x), y_axis.unscaled(at.y));
        ui.spacing_mut().item_spacing.y = 2.0;
        ui.style_mut().wrap_mode = Some(TextWrapMode::Extend);
        ui.label(strong(format!("{} {}", x_axis.name, x_axis.show(x))));
        if !y_axis.name.is_empty() && (figure.series.is_empty() || y_axis.parameter.is_some()) {
            ui.label(strong(format!("{} {}", y_axis.name, y_axis.show(y))));
        }
        if let Some(raster) = &figure.raster {
            match raster.at([figure.x.share_of(x), figure.y.share_of(y)]) {
                Some(Ok(value)) => {
                    _ = ui.label(format!("{} {}", raster.scale.name, raster.scale.show(value)))
                }
                Some(Err(reason)) => _ = ui.label(format!("No result: {reason}")),
                None => {}
            }
        }
        for band in figure.bands.iter().filter(|band| !band.name.is_empty() && band.covers([x, y])) {
            paint::key_entry(ui, &KeyEntry::new(Swatch::Patch(band.ink, band.opacity.max(0.2)), &band.name));
        }
        for series in figure.series.iter().filter(|series| !series.is_guide) {
            // Curves that are named on the plot are many, so only those in view are read.
            if let Some(y) = series.at(x).filter(|y| series.tag.is_none() || y_axis.contains(*y)) {
                paint::key_entry(
                    ui,
                    &KeyEntry::new(Swatch::Line(series.pen), format!("{}  {}", series.name, y_axis.show(y))),
                );
            }
        }
        for shade in figure.shades.iter().filter(|shade| (shade.span[0]..=shade.span[1]).contains(&x)) {
            ui.small(if shade.is_gap { format!("No result: {}", shade.text) } else { shade.text.clone() });
        }
        for mark in figure
            .marks
            .iter()
            .filter(|mark| !mark.text.is_empty() && self.screen(mark.at).distance(pointer) < 10.0)
        {
            paint::key_entry(ui, &KeyEntry::new(Swatch::Diamond(mark.ink), &mark.text));
        }
    }
}
