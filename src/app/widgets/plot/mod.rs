//! A plot on screen.

mod curves;
mod held_axes;
mod overlay;
mod raster;
mod zoom;

use std::sync::Arc;

use eframe::egui::{
    Align, CursorIcon, Id, Layout, Rect, RichText, Role, Sense, Shape, Ui, UiBuilder, Vec2, WidgetInfo, vec2,
};
use egui_plot::{AxisHints, GridMark};

use self::zoom::Zoom;
use super::layout::{card, title_row};
use super::pending::paint_pending_overlay;
use super::theme::{small, theme_color};
use super::{ViewContext, paint};
use crate::app::state::exports::ExportRequest;
use crate::app::state::{Action, Enlarged};
use crate::figure::export::Format;
use crate::figure::{Axis, ColorRole, Plot, widen_to_scale};

/// The room right of the plot for the names of its curves, and the room there when it has none.
const TAG_MARGIN: f32 = 31.0;
const PLAIN_MARGIN: f32 = 10.0;
/// The least distance between ticks that leaves room for their labels.
const X_TICK_SPACING: f32 = 56.0;
const Y_TICK_SPACING: f32 = 27.0;

pub struct PlotCard<'a> {
    pub plot: &'a Plot,
    /// The same plot before the current drag or the last remedy. It is drawn faintly, to show what changed.
    pub ghost: Option<&'a Plot>,
    /// Whether the plot is of an earlier design. If so, it takes no clicks and shows no read-out.
    pub is_outdated: bool,
}

/// The axes as they are shown.
#[derive(Clone, Debug, PartialEq)]
pub struct Axes {
    pub x: Axis,
    pub y: Axis,
}

impl Axes {
    /// Sets the parameter of each axis that has one.
    fn move_design(&self, at: [f64; 2], context: &mut ViewContext<'_>) {
        for (axis, value) in [&self.x, &self.y].into_iter().zip(at) {
            if let Some(parameter) = axis.parameter
                && context.can_edit(parameter)
            {
                let [min, max] = parameter.spec.valid;
                let rounded = parameter.slider(context.design).round_dragged(value, context.units);
                let value = rounded.clamp(axis.range[0], axis.range[1]).clamp(min, max);
                context.actions.push(Action::Set(parameter, value));
            }
        }
    }

    /// Converts a point to the scales that the plot is drawn in, clamped to suit the painter's precision.
    pub fn to_plot_coordinates(&self, [x, y]: [f64; 2]) -> [f64; 2] {
        [(&self.x, x), (&self.y, y)].map(|(axis, value)| {
            let [from, to] = scaled_range(axis);
            let max_overshoot = 2.0 * zoom::MAX_MAGNIFICATION * (to - from);
            axis.scaled(value).clamp(from - max_overshoot, to + max_overshoot)
        })
    }
}

/// An axis's range on the scale that it is drawn in.
fn scaled_range(axis: &Axis) -> [f64; 2] {
    axis.range.map(|end| axis.scaled(end))
}

impl<'a> PlotCard<'a> {
    pub fn new(plot: &'a Plot, is_outdated: bool) -> Self {
        Self { plot, ghost: None, is_outdated }
    }

    /// Shows the plot. A press moves the design along the axes that are parameters, and its point is returned.
    pub fn show(
        &self,
        ui: &mut Ui,
        rect: Rect,
        context: &mut ViewContext<'_>,
        tools: impl FnOnce(&mut Ui),
    ) -> Option<[f64; 2]> {
        let zoom = Zoom::load(ui, self.plot);
        let Some(enlarged) = &mut context.enlarged else {
            return self.show_card(ui, rect, zoom, context, tools);
        };
        if enlarged.title != self.plot.title || enlarged.was_shown {
            return None;
        }

        enlarged.was_shown = true;
        let rect = enlarged.rect;
        // `ui` is invisible, and so would a child of it be.
        let builder =
            UiBuilder::new().layer_id(ui.layer_id()).max_rect(rect).layout(Layout::top_down(Align::Min));
        let mut ui = Ui::new(ui.ctx().clone(), Id::unique("enlarged plot"), builder);
        let pressed_at = self.show_card(&mut ui, rect, zoom, context, tools);
        if self.is_outdated {
            paint_pending_overlay(&mut ui, rect);
        }
        pressed_at
    }

    fn show_card(
        &self,
        ui: &mut Ui,
        rect: Rect,
        mut zoom: Zoom,
        context: &mut ViewContext<'_>,
        tools: impl FnOnce(&mut Ui),
    ) -> Option<[f64; 2]> {
        let plot = self.plot;
        let mut ui = card(ui, rect, &plot.title);
        title_row(&mut ui, &plot.title, |ui| {
            export_menu(ui, plot, !self.is_outdated, context);
            if context.can_enlarge {
                context.actions.extend(enlarge_button(ui, &plot.title, context.enlarged.is_some()));
            }
            zoom.reset_button(ui, &plot.title);
            tools(ui);
        });

        let pressed_at = if plot.is_polar {
            let picture = wound(&ui, "wound plot", plot, &plot.y);
            let ghost = self.ghost.map(|ghost| wound(&ui, "wound ghost", ghost, &plot.y));
            PlotCard { plot: &picture, ghost: ghost.as_deref(), ..*self }.draw(&mut ui, &mut zoom)
        } else {
            self.draw(&mut ui, &mut zoom)
        };
        zoom.store(&ui);

        if self.is_outdated {
            return None;
        }
        let (at, unzoomed_axes) = pressed_at?;
        unzoomed_axes.move_design(at, context);
        Some(at)
    }

    /// Returns the point that was pressed, with the axes that the plot has when it is not zoomed.
    fn draw(&self, ui: &mut Ui, zoom: &mut Zoom) -> Option<([f64; 2], Axes)> {
        let plot = self.plot;
        paint::legend(ui, &plot.legend());
        ui.add_space(3.0);
        let mut unzoomed_axes = held_axes::held_axes(ui, plot);
        // egui_plot lays out its frame as it draws, so a plot that is to scale goes by the last one.
        let frame_id = ui.scope_id().with("frame");
        let last_frame_size: Vec2 = ui.data(|data| data.get_temp(frame_id)).unwrap_or_default();
        let to_scale = |axes: &mut Axes| {
            if plot.is_to_scale() {
                widen_to_scale(
                    [&mut axes.x, &mut axes.y],
                    [last_frame_size.x, last_frame_size.y].map(f64::from),
                );
            }
        };
        to_scale(&mut unzoomed_axes);
        let mut axes = zoom.applied_to(&unzoomed_axes);
        to_scale(&mut axes);
        let size = ui.available_size() - vec2(right_margin(plot), 0.0);
        let x_ticks = axes.x.ticks((size.x / X_TICK_SPACING) as usize);
        let y_ticks = axes.y.ticks((size.y / Y_TICK_SPACING) as usize);
        let y_hints = AxisHints::new_y().min_thickness(if axes.y.name.is_empty() { 8.0 } else { 56.0 });

        let widget = egui_plot::Plot::new("plot")
            .width(size.x)
            .height(size.y)
            .custom_x_axes(vec![axis_hints(ui, AxisHints::new_x(), &axes.x, &x_ticks)])
            .custom_y_axes(vec![axis_hints(ui, y_hints, &axes.y, &y_ticks)])
            .x_grid_spacer(|_| grid_marks(&axes.x, &x_ticks))
            .y_grid_spacer(|_| grid_marks(&axes.y, &y_ticks))
            .grid_spacing(0.0..=1.0)
            .grid_color(theme_color(ui, ColorRole::Grid))
            .show_grid(plot.raster.is_none() && !plot.is_to_scale())
            .show_background(false)
            .sense(Sense::CLICK | Sense::DRAG)
            .show_x(false)
            .show_y(false)
            .show_crosshair(false);
        let widget = zoom.with_gestures(ui, widget);

        let bands = curves::bands(ui, plot, &axes);
        let lines = curves::lines(ui, plot, self.ghost, &axes);
        let under_curves = ui.painter().add(Shape::Noop);
        let shown = widget.show(ui, |items| {
            let [left, right] = scaled_range(&axes.x);
            let [bottom, top] = scaled_range(&axes.y);
            items.set_plot_bounds_x(left..=right);
            items.set_plot_bounds_y(bottom..=top);
            for band in bands {
                items.add(band);
            }
            for line in lines {
                items.line(line);
            }
        });

        let frame_size = shown.transform.frame().size();
        if plot.is_to_scale() && frame_size != last_frame_size {
            ui.data_mut(|data| data.insert_temp(frame_id, frame_size));
            ui.ctx().request_repaint();
        }

        let mut response = shown.response;
        if !self.is_outdated && !response.dragged() {
            response = response.on_hover_cursor(CursorIcon::Crosshair);
        }
        response.widget_info(|| WidgetInfo::labeled(Role::Image, true, format!("{} plot", plot.title)));

        raster::show(ui, under_curves, plot, &axes, &shown.transform);
        overlay::show(ui, plot, &axes, &shown.transform, (!self.is_outdated).then_some(&response));
        let pressed_at = zoom.update(ui, &response, &shown.transform, &unzoomed_axes, !self.is_outdated)?;
        Some((pressed_at, unzoomed_axes))
    }
}

/// The picture of a polar plot on the scale of `y`. It is cached under `name` for as long as both stay the same.
fn wound(ui: &Ui, name: &str, plot: &Plot, y: &Axis) -> Arc<Plot> {
    let id = ui.scope_id().with(name);
    if let Some((source, picture)) = ui.data(|data| data.get_temp::<(Arc<(Plot, Axis)>, Arc<Plot>)>(id))
        && source.0 == *plot
        && source.1 == *y
    {
        return picture;
    }
    let picture = Arc::new(plot.wound(y));
    ui.data_mut(|data| data.insert_temp(id, (Arc::new((plot.clone(), y.clone())), Arc::clone(&picture))));
    picture
}

fn right_margin(plot: &Plot) -> f32 {
    if plot.color_bar().is_some() {
        raster::COLOR_BAR_WIDTH
    } else if plot.has_tags() {
        TAG_MARGIN
    } else {
        PLAIN_MARGIN
    }
}

fn enlarge_button(ui: &mut Ui, title: &str, is_enlarged: bool) -> Option<Action> {
    let (arrow, verb, hint) = if is_enlarged {
        ("↙", "Shrink", "Back to the whole tab (Esc)")
    } else {
        ("↗", "Enlarge", "Let this plot fill the tab")
    };
    let button = ui.button(arrow).on_hover_text(format!("{hint}.\n{}", zoom::HINT));
    let enlarged = if is_enlarged { None } else { Some(Enlarged::Card(title.to_owned())) };
    button.accessible_name(format!("{verb} {title}")).clicked().then_some(Action::Enlarge(enlarged))
}

fn export_menu(ui: &mut Ui, plot: &Plot, enabled: bool, context: &mut ViewContext<'_>) {
    let formats = [
        (Format::Svg, "SVG…"),
        (Format::Png, "PNG…"),
        (Format::Csv, "CSV…"),
        (Format::CsvWithCommas, "CSV with decimal commas…"),
    ];
    let menu = ui.add_enabled_ui(enabled, |ui| {
        ui.menu_button("↓", |ui| {
            ui.weak("Export this plot as");
            for (format, label) in formats {
                if ui.button(label).clicked() {
                    let design_name = context.design.name.clone();
                    let request = ExportRequest::Plot { plot: Box::new(plot.clone()), design_name, format };
                    context.actions.push(Action::AskForPath(request.into()));
                }
            }
        })
    });
    menu.inner.response.on_hover_text("Export this plot").accessible_name(format!("Export {}", plot.title));
}

/// Gives an axis of egui_plot its name and the labels of its ticks.
fn axis_hints<'a>(ui: &Ui, hints: AxisHints<'a>, axis: &'a Axis, ticks: &'a [f64]) -> AxisHints<'a> {
    let tick_text = move |mark: GridMark, _: &_| {
        let tick = ticks.iter().find(|tick| axis.scaled(**tick) == mark.value);
        tick.map_or_else(String::new, |tick| axis.tick_text(*tick, ticks))
    };
    hints
        .label(RichText::new(axis.label()).small().weak())
        .formatter(tick_text)
        .label_spacing(0.0..=1.0)
        .tick_label_font(small())
        .tick_label_color(theme_color(ui, ColorRole::Muted))
}

fn grid_marks(axis: &Axis, ticks: &[f64]) -> Vec<GridMark> {
    // egui_plot fades marks that are close together. These are known to fit, so they claim a large step.
    let step_size = axis.scaled(axis.range[1]) - axis.scaled(axis.range[0]);
    ticks.iter().map(|tick| GridMark { value: axis.scaled(*tick), step_size }).collect()
}
