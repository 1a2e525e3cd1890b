//! What is drawn over a plot's curves: shades, markers, names and the read-out.

use eframe::egui::epaint::TextShape;
use eframe::egui::{
    Align2, Color32, Painter, Pos2, Rect, Response, Stroke, StrokeKind, TextWrapMode, Ui, pos2,
};
use egui_plot::PlotTransform;

use super::Axes;
use crate::app::widgets::paint;
use crate::app::widgets::theme::{small, strong, theme_color, tint};
use crate::figure::{ColorRole, LegendEntry, Pen, Plot, ShadedSpan, Swatch, spread};

struct Overlay<'a> {
    ui: &'a Ui,
    painter: Painter,
    frame: Rect,
    plot: &'a Plot,
    axes: &'a Axes,
    transform: &'a PlotTransform,
}

pub fn show(ui: &Ui, plot: &Plot, axes: &Axes, transform: &PlotTransform, readable: Option<&Response>) {
    let frame = *transform.frame();
    let overlay = Overlay { ui, painter: ui.painter_at(frame), frame, plot, axes, transform };
    plot.shades.iter().for_each(|shade| overlay.shade(shade));
    ui.painter().rect_stroke(
        frame,
        0,
        Stroke::new(1.0, theme_color(ui, ColorRole::Grid)),
        StrokeKind::Outside,
    );
    overlay.tags();
    overlay.notes();
    overlay.markers();
    if let Some(response) = readable
        && let Some(pointer) = response.hover_pos().filter(|_| !response.dragged())
    {
        overlay.painter.vline(pointer.x, frame.y_range(), Stroke::new(1.0, tint(ui, ColorRole::Muted, 0.6)));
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

    fn shade(&self, shade: &ShadedSpan) {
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
        // The reason runs across the gap, or up it, or is left to the read-out.
        let galley =
            painter.layout_no_wrap(shade.text.clone(), small(), theme_color(self.ui, ColorRole::Text));
        let (size, is_upright) = (galley.size(), galley.size().x + 8.0 > rect.width());
        if !is_upright || size.y <= rect.width() {
            let turned = if is_upright { size.yx() } else { size };
            let place = Rect::from_center_size(rect.center(), turned);
            painter.rect_filled(place.expand(1.0), 3, theme_color(self.ui, ColorRole::Paper));
            let (corner, angle) = if is_upright {
                (place.left_bottom(), -std::f32::consts::FRAC_PI_2)
            } else {
                (place.min, 0.0)
            };
            painter.add(TextShape::new(corner.round(), galley, Color32::PLACEHOLDER).with_angle(angle));
        }
    }

    fn tags(&self) {
        let tags = self.plot.tags().into_iter().filter(|(y, ..)| self.axes.y.contains(*y));
        let tags =
            tags.map(|(y, text, color)| (f64::from(self.screen([self.axes.x.range[1], y]).y), (text, color)));
        for (y, (text, color)) in
            spread(tags.collect(), [self.frame.top(), self.frame.bottom()].map(f64::from))
        {
            let at = pos2(self.frame.right() + 5.0, y as f32);
            self.ui.painter().text(at, Align2::LEFT_CENTER, text, small(), theme_color(self.ui, color));
        }
    }

    fn notes(&self) {
        let mut labels =
            paint::Labels::child_ui(self.frame.shrink(2.0), tint(self.ui, ColorRole::Paper, 0.85));
        for note in self.plot.all_notes() {
            labels.put(
                &self.painter,
                self.screen(note.at),
                &note.text,
                theme_color(self.ui, ColorRole::Text),
            );
        }
    }

    fn markers(&self) {
        // A marker on the frame is drawn whole.
        let (painter, paper) = (self.ui.painter(), theme_color(self.ui, ColorRole::Paper));
        let is_seen = |at: &Pos2| self.frame.expand(0.5).contains(*at);
        if let Some(x) = self.plot.cursor.map(|x| self.screen_x(x)) {
            let pen = Pen::thin(self.plot.cursor_color());
            paint::line(
                &self.painter,
                vec![pos2(x, self.frame.top()), pos2(x, self.frame.bottom())],
                pen,
                theme_color(self.ui, pen.color),
            );
        }
        for (series, at) in
            self.plot.markers().map(|(series, at)| (series, self.screen(at))).filter(|(_, at)| is_seen(at))
        {
            painter.circle(at, 3.5, theme_color(self.ui, series.pen.color), Stroke::new(1.5, paper));
        }
        for (mark, at) in
            self.plot.marks.iter().map(|mark| (mark, self.screen(mark.at))).filter(|(_, at)| is_seen(at))
        {
            if mark.text.is_empty() {
                painter.circle_filled(at, paint::DOT_RADIUS, theme_color(self.ui, mark.color));
            } else {
                paint::diamond(painter, at, theme_color(self.ui, mark.color), paper);
            }
        }
    }

    fn read_out(&self, ui: &mut Ui, pointer: Pos2) {
        let (Axes { x: x_axis, y: y_axis }, plot) = (self.axes, self.plot);
        let at = self.transform.value_from_position(pointer);
        let (x, y) = (x_axis.unscaled(at.x), y_axis.unscaled(at.y));
        ui.spacing_mut().item_spacing.y = 2.0;
        ui.style_mut().wrap_mode = Some(TextWrapMode::Extend);
        ui.label(strong(format!("{} {}", x_axis.name, x_axis.show(x))));
        if !y_axis.name.is_empty() && (plot.series.is_empty() || y_axis.parameter.is_some()) {
            ui.label(strong(format!("{} {}", y_axis.name, y_axis.show(y))));
        }
        if let Some(raster) = &plot.raster {
            match raster.at([plot.x.share_of(x), plot.y.share_of(y)]) {
                Some(Ok(value)) => {
                    _ = ui.label(format!("{} {}", raster.scale.name, raster.scale.show(value)))
                }
                Some(Err(reason)) => _ = ui.label(format!("No result: {reason}")),
                None => {}
            }
        }
        for band in plot.bands.iter().filter(|band| !band.name.is_empty() && band.covers([x, y])) {
            paint::legend_entry(
                ui,
                &LegendEntry::new(Swatch::Patch(band.color, band.opacity.max(0.2)), &band.name),
            );
        }
        for series in plot.series.iter().filter(|series| !series.is_guide) {
            // Curves that are named on the plot are many, so only those in view are read.
            if let Some(y) = series.at(x).filter(|y| series.tag.is_none() || y_axis.contains(*y)) {
                paint::legend_entry(
                    ui,
                    &LegendEntry::new(
                        Swatch::Line(series.pen),
                        format!("{}  {}", series.name, y_axis.show(y)),
                    ),
                );
            }
        }
        for shade in plot.shades.iter().filter(|shade| (shade.span[0]..=shade.span[1]).contains(&x)) {
            ui.small(if shade.gap.is_some() {
                format!("No result: {}", shade.text)
            } else {
                shade.text.clone()
            });
        }
        for mark in plot
            .marks
            .iter()
            .filter(|mark| !mark.text.is_empty() && self.screen(mark.at).distance(pointer) < 10.0)
        {
            paint::legend_entry(ui, &LegendEntry::new(Swatch::Diamond(mark.color), &mark.text));
        }
    }
}
