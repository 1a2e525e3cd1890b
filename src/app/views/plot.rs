//! A figure on screen.

use std::sync::Arc;

use eframe::egui::{
    Color32, ColorImage, CursorIcon, Id, PointerButton, Rect, Response, RichText, Role, Sense, TextureHandle,
    TextureOptions, Ui, WidgetInfo,
};
use egui_plot::{AxisHints, FilledArea, GridMark, Line, LineStyle, Plot, PlotImage};

use super::layout::{card, title_row};
use super::{Subject, paint, plot_overlay};
use crate::app::action::Action;
use crate::app::theme::{color, small, tint};
use crate::figure::{Axis, Figure, Ink, Raster, Series};

pub struct PlotCard<'a> {
    pub figure: &'a Figure,
    /// The same figure before the current drag.
    pub ghost: Option<&'a Figure>,
    /// It is of an earlier design, so no values are read off it.
    pub is_outdated: bool,
}

/// The axes as they are shown.
#[derive(Clone, Debug)]
pub struct Axes {
    pub x: Axis,
    pub y: Axis,
}

/// Where the pointer presses on a plot, in its axes' units.
pub struct Press {
    pub at: Option<[f64; 2]>,
    axes: Axes,
}

impl Press {
    /// Sets the parameter of each axis that has one.
    pub fn move_design(&self, subject: &mut Subject<'_>) {
        let design = subject.design;
        for (axis, value) in [&self.axes.x, &self.axes.y].into_iter().zip(self.at.into_iter().flatten()) {
            let tidy = |parameter| {
                Action::Set(
                    parameter,
                    parameter.slider(design).tidy(value).clamp(axis.range[0], axis.range[1]),
                )
            };
            subject.actions.extend(axis.parameter.map(tidy));
        }
    }
}

impl Axes {
    /// A point on the scales that the plot is drawn in, kept near enough to be drawn.
    pub fn place(&self, [x, y]: [f64; 2]) -> [f64; 2] {
        [(&self.x, x), (&self.y, y)].map(|(axis, value)| {
            let [from, to] = axis.range.map(|end| axis.scaled(end));
            axis.scaled(value).clamp(from - 3.0 * (to - from), to + 3.0 * (to - from))
        })
    }
}

impl<'a> PlotCard<'a> {
    pub fn new(figure: &'a Figure, ghost: Option<&'a Figure>) -> Self {
        Self { figure, ghost, is_outdated: false }
    }

    pub fn show(&self, ui: &mut Ui, rect: Rect, tools: impl FnOnce(&mut Ui)) -> Press {
        let figure = self.figure;
        let mut ui = card(ui, rect, &figure.title);
        title_row(&mut ui, &figure.title, tools);
        paint::key(&mut ui, &figure.key());
        ui.add_space(3.0);
        let axes = self.held_axes(&ui);
        let size = ui.available_size() - [if figure.has_tags() { 31.0 } else { 10.0 }, 0.0].into();
        let [x_ticks, y_ticks] =
            [axes.x.ticks((size.x / 62.0) as usize), axes.y.ticks((size.y / 27.0) as usize)];
        let shown = Plot::new("plot")
            .width(size.x)
            .height(size.y)
            .custom_x_axes(vec![hints(&ui, AxisHints::new_x(), &axes.x, &x_ticks)])
            .custom_y_axes(vec![hints(&ui, AxisHints::new_y().min_thickness(56.0), &axes.y, &y_ticks)])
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
        let picture = figure.raster.as_ref().map(|raster| picture(&ui, figure, raster));
        let shown = shown.show(&mut ui, |plot| {
            let span = |axis: &Axis| axis.scaled(axis.range[0])..=axis.scaled(axis.range[1]);
            plot.set_plot_bounds_x(span(&axes.x));
            plot.set_plot_bounds_y(span(&axes.y));
            picture.into_iter().for_each(|picture| plot.image(picture));
            bands.into_iter().for_each(|band| plot.add(band));
            lines.into_iter().for_each(|line| plot.line(line));
        });
        let response: Response = shown.response.on_hover_cursor(CursorIcon::Crosshair);
        response.widget_info(|| WidgetInfo::labeled(Role::Image, true, format!("{} plot", figure.title)));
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
        Press { at: at.map(|at| [axes.x.unscaled(at.x), axes.y.unscaled(at.y)]), axes }
    }

    /// During a drag the axes hold still, and widen only if the design's marker would leave them.
    fn held_axes(&self, ui: &Ui) -> Axes {
        let (figure, id): (_, Id) = (self.figure, ui.scope_id().with("axes"));
        let mut axes = Axes { x: figure.x.clone(), y: figure.y.clone() };
        let held =
            ui.data(|data| data.get_temp::<Axes>(id)).filter(|_| ui.input(|input| input.pointer.any_down()));
        if let Some(held) =
            held.filter(|held| held.x.label() == axes.x.label() && held.y.label() == axes.y.label())
        {
            let x_stays = figure.cursor.is_none_or(|x| held.x.contains(x));
            let y_stays = figure.markers().all(|(_, [_, y])| held.y.contains(y) || !figure.y.contains(y));
            for (axis, held, stays) in [(&mut axes.x, held.x, x_stays), (&mut axes.y, held.y, y_stays)] {
                let widened = [axis.range[0].min(held.range[0]), axis.range[1].max(held.range[1])];
                axis.logarithmic &= held.logarithmic;
                axis.range = if stays { held.range } else { widened };
            }
        }
        ui.data_mut(|data| data.insert_temp(id, axes.clone()));
        axes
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
            let style =
                series.pen.dash.length_pt().map_or(LineStyle::Solid, |length| LineStyle::Dashed { length });
            let line = |run: Vec<[f64; 2]>| {
                let points: Vec<[f64; 2]> = run.into_iter().map(|at| axes.place(at)).collect();
                Line::new(&series.name, points)
                    .color(ink)
                    .width(series.pen.width_pt)
                    .style(style)
                    .allow_band(false)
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
            self.figure.bands.iter().filter(|band| band.edges.len() > 2 && !band.name.is_empty()).flat_map(
                |band| {
                    [1, 2].map(|side| {
                        let points: Vec<[f64; 2]> =
                            band.edges.iter().map(|edge| axes.place([edge[0], edge[side]])).collect();
                        Line::new("", points)
                            .color(tint(ui, band.ink, 1.5 * band.opacity))
                            .width(1.0)
                            .allow_band(false)
                    })
                },
            );
        (bands.collect(), rims.chain(ghosts).chain(curves).collect())
    }
}

/// The texture is kept for as long as the plot shows the same raster.
fn picture(ui: &Ui, figure: &Figure, raster: &Arc<Raster>) -> PlotImage {
    let id = ui.scope_id().with("picture");
    let kept = ui.data(|data| data.get_temp::<(Arc<Raster>, TextureHandle)>(id));
    let texture = kept.filter(|(old, _)| Arc::ptr_eq(old, raster)).map_or_else(
        || {
            ui.ctx().load_texture(
                &figure.title,
                ColorImage::from_rgb(raster.size(), &raster.pixels()),
                TextureOptions::LINEAR,
            )
        },
        |(_, texture)| texture,
    );
    let ([left, right], [bottom, top]) = (figure.x.range, figure.y.range);
    let centre = [(left + right) / 2.0, (bottom + top) / 2.0];
    let image =
        PlotImage::new("", texture.id(), centre.into(), [(right - left) as f32, (top - bottom) as f32]);
    ui.data_mut(|data| data.insert_temp(id, (Arc::clone(raster), texture)));
    image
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
