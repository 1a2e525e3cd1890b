//! A figure on screen.

use std::borrow::Cow;

use eframe::egui::{
    Color32, CursorIcon, PointerButton, Rect, Response, RichText, Role, Sense, Shape, Ui, WidgetInfo,
};
use egui_plot::{AxisHints, FilledArea, GridMark, Line, LineStyle};

use super::held_axes::held_axes;
use super::layout::{card, title_row};
use super::{Subject, paint, plot_overlay, plot_picture};
use crate::app::action::Action;
use crate::app::paths::Purpose;
use crate::app::theme::{color, small, tint};
use crate::figure::catalogue::Plot;
use crate::figure::compare::overlay_plot;
use crate::figure::export::Format;
use crate::figure::{Axis, Dash, Figure, Ink, Series};

pub struct PlotCard<'a> {
    pub figure: &'a Figure,
    /// The same figure before the current drag.
    pub ghost: Option<&'a Figure>,
    /// It is of an earlier design, so no values are read off it.
    pub is_outdated: bool,
    /// Which plot of the baseline goes over it.
    pub kind: Option<Plot>,
}

/// The axes as they are shown.
#[derive(Clone, Debug)]
pub struct Axes {
    pub x: Axis,
    pub y: Axis,
}

impl Axes {
    /// Sets the parameter of each axis that has one.
    fn move_design(&self, at: [f64; 2], subject: &mut Subject<'_>) {
        for (axis, value) in [&self.x, &self.y].into_iter().zip(at) {
            let Some(parameter) = axis.parameter.filter(|parameter| subject.may_move(*parameter)) else {
                continue;
            };
            let value = parameter.slider(subject.design).tidy(value).clamp(axis.range[0], axis.range[1]);
            subject
                .actions
                .push(Action::Set(parameter, value.clamp(parameter.spec.valid[0], parameter.spec.valid[1])));
        }
    }

    /// A point on the scales that the plot is drawn in, kept near enough to be drawn.
    pub fn place(&self, [x, y]: [f64; 2]) -> [f64; 2] {
        [(&self.x, x), (&self.y, y)].map(|(axis, value)| {
            let [from, to] = axis.range.map(|end| axis.scaled(end));
            axis.scaled(value).clamp(from - 3.0 * (to - from), to + 3.0 * (to - from))
        })
    }
}

impl<'a> PlotCard<'a> {
    pub fn new(figure: &'a Figure, kind: Option<Plot>) -> Self {
        Self { figure, ghost: None, is_outdated: false, kind }
    }

    pub fn with_ghost(self, ghost: Option<&'a Figure>) -> Self {
        Self { ghost, ..self }
    }

    /// A press moves the design along the axes that are parameters. Returns where it was.
    pub fn show(
        &self,
        ui: &mut Ui,
        rect: Rect,
        subject: &mut Subject<'_>,
        tools: impl FnOnce(&mut Ui),
    ) -> Option<[f64; 2]> {
        let mut figure = Cow::Borrowed(self.figure);
        if let Some((baseline, kind)) = subject.baseline.as_mut().zip(self.kind)
            && let Some(theirs) = baseline.figure(&subject.ctx, &figure.title, kind)
        {
            overlay_plot(figure.to_mut(), theirs);
        }
        if subject.line_scale != 1.0 {
            figure
                .to_mut()
                .series
                .iter_mut()
                .for_each(|series| series.pen = series.pen.scaled(subject.line_scale));
        }
        let mut ui = card(ui, rect, &figure.title);
        title_row(&mut ui, &figure.title, |ui| {
            subject.actions.extend(export_menu(ui, &figure, !self.is_outdated));
            tools(ui);
        });
        let (pressed_at, axes) = PlotCard { figure: &figure, ..*self }.draw(ui);
        pressed_at.inspect(|at| axes.move_design(*at, subject))
    }

    fn draw(&self, mut ui: Ui) -> (Option<[f64; 2]>, Axes) {
        let figure = self.figure;
        paint::key(&mut ui, &figure.key());
        ui.add_space(3.0);
        let axes = held_axes(&ui, figure);
        let gutter = if figure.raster.is_some() {
            plot_picture::BAR_WIDTH
        } else if figure.has_tags() {
            31.0
        } else {
            10.0
        };
        let size = ui.available_size() - [gutter, 0.0].into();
        let [x_ticks, y_ticks] =
            [axes.x.ticks((size.x / 56.0) as usize), axes.y.ticks((size.y / 27.0) as usize)];
        let shown = egui_plot::Plot::new("plot")
            .width(size.x)
            .height(size.y)
            .custom_x_axes(vec![hints(&ui, AxisHints::new_x(), &axes.x, &x_ticks)])
            .custom_y_axes(vec![hints(
                &ui,
                AxisHints::new_y().min_thickness(if axes.y.name.is_empty() { 8.0 } else { 56.0 }),
                &axes.y,
                &y_ticks,
            )])
            .x_grid_spacer(|_| grid(&axes.x, &x_ticks))
            .y_grid_spacer(|_| grid(&axes.y, &y_ticks))
            .grid_spacing(0.0..=1.0)
            .grid_color(color(&ui, Ink::Grid))
            .show_grid(figure.raster.is_none())
            .show_background(false)
            .sense(Sense::CLICK | Sense::DRAG)
            .allow_zoom(false)
            .allow_scroll(false)
            .allow_drag(false)
            .allow_boxed_zoom(false)
            .allow_axis_zoom_drag(false)
            .allow_double_click_reset(false)
            .show_x(false)
            .show_y(false)
            .show_crosshair(false);
        let (bands, lines) = self.items(&ui, &axes);
        let under_curves = ui.painter().add(Shape::Noop);
        let shown = shown.show(&mut ui, |plot| {
            let span = |axis: &Axis| axis.scaled(axis.range[0])..=axis.scaled(axis.range[1]);
            plot.set_plot_bounds_x(span(&axes.x));
            plot.set_plot_bounds_y(span(&axes.y));
            bands.into_iter().for_each(|band| plot.add(band));
            lines.into_iter().for_each(|line| plot.line(line));
        });
        let response: Response = shown.response.on_hover_cursor(CursorIcon::Crosshair);
        response.widget_info(|| WidgetInfo::labeled(Role::Image, true, format!("{} plot", figure.title)));
        plot_picture::show(&ui, under_curves, figure, &axes, &shown.transform);
        plot_overlay::show(
            &ui,
            figure,
            &axes,
            &shown.transform,
            Some(&response).filter(|_| !self.is_outdated),
        );
        let is_pressed = response.clicked() || response.dragged_by(PointerButton::Primary);
        let at = response
            .interact_pointer_pos()
            .filter(|_| is_pressed)
            .map(|at| shown.transform.value_from_position(at));
        (at.map(|at| [axes.x.unscaled(at.x), axes.y.unscaled(at.y)]), axes)
    }

    fn items(&self, ui: &Ui, axes: &Axes) -> (Vec<FilledArea>, Vec<Line<'static>>) {
        let bands = self.figure.bands.iter().map(|band| {
            let edge = |side: usize, part: usize| -> Vec<f64> {
                band.edges.iter().map(|edge| axes.place([edge[0], edge[side]])[part]).collect()
            };
            FilledArea::new(&band.name, &edge(1, 0), &edge(1, 1), &edge(2, 1)).fill_color(tint(
                ui,
                band.ink,
                band.opacity,
            ))
        });
        let lines = |series: &Series, ink: Color32| {
            // egui_plot takes the width for the radius of a dot.
            let (style, width) = match (series.pen.dash, series.pen.dash.length_pt()) {
                (Dash::Dotted, _) => {
                    (LineStyle::Dotted { spacing: Dash::DOT_SPACING_PT }, series.pen.width_pt / 2.0)
                }
                (_, length) => (
                    length.map_or(LineStyle::Solid, |length| LineStyle::Dashed { length }),
                    series.pen.width_pt,
                ),
            };
            let line = |run: Vec<[f64; 2]>| {
                let points: Vec<[f64; 2]> = run.into_iter().map(|at| axes.place(at)).collect();
                Line::new(&series.name, points).color(ink).width(width).style(style).allow_band(false)
            };
            series.runs().map(line).collect::<Vec<_>>()
        };
        let ghosts = self
            .ghost
            .iter()
            .flat_map(|ghost| &ghost.series)
            .flat_map(|series| lines(series, tint(ui, series.pen.ink, 0.25)));
        let curves =
            self.figure.series.iter().rev().flat_map(|series| lines(series, color(ui, series.pen.ink)));
        // A filled area has hard edges, which a line along each smooths.
        let rims =
            self.figure.bands.iter().filter(|band| band.edges.len() > 2 && band.is_tagged).flat_map(|band| {
                [1, 2].map(|side| {
                    let points: Vec<[f64; 2]> =
                        band.edges.iter().map(|edge| axes.place([edge[0], edge[side]])).collect();
                    Line::new("", points)
                        .color(tint(ui, band.ink, 1.5 * band.opacity))
                        .width(1.0)
                        .allow_band(false)
                })
            });
        (bands.collect(), rims.chain(ghosts).chain(curves).collect())
    }
}

fn export_menu(ui: &mut Ui, figure: &Figure, enabled: bool) -> Option<Action> {
    let formats = [
        (Format::Svg, "SVG…"),
        (Format::Png, "PNG…"),
        (Format::Csv, "CSV…"),
        (Format::CsvWithCommas, "CSV with decimal commas…"),
    ];
    let menu = ui.add_enabled_ui(enabled, |ui| {
        ui.menu_button("↓", |ui| {
            ui.weak("Export this plot as");
            formats.into_iter().filter(|(_, label)| ui.button(*label).clicked()).last()
        })
    });
    let button = menu.inner.response.on_hover_text("Export this plot");
    button.widget_info(|| WidgetInfo::labeled(Role::Button, enabled, format!("Export {}", figure.title)));
    menu.inner
        .inner
        .flatten()
        .map(|(format, _)| Action::AskForPath(Purpose::Plot(Box::new(figure.clone()), format)))
}

fn hints<'a>(ui: &Ui, hints: AxisHints<'a>, axis: &'a Axis, ticks: &'a [f64]) -> AxisHints<'a> {
    let text = move |mark: GridMark, _: &_| {
        let tick = ticks.iter().find(|tick| axis.scaled(**tick) == mark.value);
        tick.map_or_else(String::new, |tick| axis.tick_text(*tick, ticks))
    };
    let hints =
        hints.label(RichText::new(axis.label()).small().weak()).formatter(text).label_spacing(0.0..=1.0);
    hints.tick_label_font(small()).tick_label_color(color(ui, Ink::Muted))
}

fn grid(axis: &Axis, ticks: &[f64]) -> Vec<GridMark> {
    // The ticks are chosen to fit, so each counts as far from the next.
    let step_size = axis.scaled(axis.range[1]) - axis.scaled(axis.range[0]);
    ticks.iter().map(|tick| GridMark { value: axis.scaled(*tick), step_size }).collect()
}
