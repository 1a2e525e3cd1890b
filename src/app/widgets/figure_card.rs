//! Any figure of the catalogue on screen, with its job, its scatter and its baseline.

use eframe::egui::{Rect, Ui};

use super::pending::show_with_pending_overlay;
use super::plot::{GHOST_OPACITY, PlotCard};
use super::{ViewContext, drawing, layout, scene, table};
use crate::app::state::figures::slot_key;
use crate::figure::catalogue::Cost;
use crate::figure::drawings::head::draw_round_arcs;
use crate::figure::scatter::draw_scatter;
use crate::figure::{ColorRole, Figure, FigureKind, FigureOptions, LegendEntry, Plot, Swatch};

/// The factor on the line width of an emphasised curve.
const EMPHASIS_SCALE: f32 = 1.8;

pub struct FigureCard {
    kind: &'static FigureKind,
    options: FigureOptions,
    /// The curve that is drawn thicker than the others.
    emphasised_curve: Option<usize>,
}

impl FigureCard {
    pub fn new(kind: &'static FigureKind, options: FigureOptions) -> Self {
        Self { kind, options, emphasised_curve: None }
    }

    /// Makes a card for the catalogue's figure of that name, with default options.
    pub fn named(name: &str) -> Self {
        Self::new(FigureKind::named(name), FigureOptions::default())
    }

    pub fn with_options(self, options: FigureOptions) -> Self {
        Self { options, ..self }
    }

    pub fn emphasising_curve(self, index: usize) -> Self {
        Self { emphasised_curve: Some(index), ..self }
    }

    pub fn show(&self, ui: &mut Ui, rect: Rect, context: &mut ViewContext<'_>) {
        self.show_with_tools(ui, rect, context, |_| {});
    }

    /// `tools` go in the title's row. Returns the point of a plot that was pressed.
    pub fn show_with_tools(
        &self,
        ui: &mut Ui,
        rect: Rect,
        context: &mut ViewContext<'_>,
        tools: impl FnOnce(&mut Ui),
    ) -> Option<[f64; 2]> {
        if let Cost::AddsLater(result) | Cost::After(result) = self.kind.cost {
            context.require(result);
        }

        // The slot is taken out while its figure is shown, because showing it needs the whole context.
        let key = slot_key(self.kind, &self.options);
        let mut slot = context.figures.slots.remove(&key).unwrap_or_default();
        let (state, before_drag) =
            slot.get(self.kind, self.options, context.analysis, context.is_dragging, context.jobs);

        let mut pressed_at = None;
        show_with_pending_overlay(ui, rect, state, |ui, figure| match figure {
            Figure::Plot(plot) => {
                let before_drag = before_drag.and_then(Figure::as_plot);
                let mut tools = Some(tools);
                for (index, (panel, rect)) in plot.with_panels().zip(panel_rects(plot, rect)).enumerate() {
                    let before_remedy = self.changed_by_remedy(panel, context);
                    let mut panel = self.decorated(panel, context);
                    if before_remedy.is_some() {
                        panel
                            .extra_legend
                            .push(LegendEntry::new(Swatch::Patch(ColorRole::Muted, GHOST_OPACITY), "Before"));
                    }
                    let ghost =
                        before_remedy.as_ref().or(before_drag.and_then(|plot| plot.with_panels().nth(index)));
                    let card = PlotCard {
                        // The ghost of an animation would only be its last frame.
                        ghost: ghost.filter(|_| self.kind.animation.is_none()),
                        is_outdated: state.is_outdated(),
                        ..PlotCard::new(&panel).with_baseline(self.kind, self.options)
                    };
                    let first_card_tools = |ui: &mut Ui| {
                        if let Some(tools) = tools.take() {
                            tools(ui);
                        }
                    };
                    pressed_at = pressed_at.or(card.show(ui, rect, context, first_card_tools));
                }
            }
            Figure::Scene(scene) => scene::show(ui, rect, scene, context, tools),
            Figure::Drawing(base_drawing) => {
                let mut drawing = context.with_baseline(base_drawing.clone(), self.kind, self.options);
                if self.kind.name == "head"
                    && let Some(request) = context.figures.dragged_pad.clone()
                {
                    let arcs_deg = context.figures.round_arcs.get(context.jobs, Some(request)).current();
                    draw_round_arcs(context.design, arcs_deg.map(Vec::as_slice), &mut drawing);
                }
                drawing::show(ui, rect, &drawing, context, tools);
            }
            Figure::Table(table) => table::show(ui, rect, table, tools),
        });

        context.figures.slots.insert(key, slot);
        pressed_at
    }

    /// Returns the plot from before a remedy, if it has the same axes and the remedy has moved one of its curves.
    fn changed_by_remedy(&self, plot: &Plot, context: &mut ViewContext<'_>) -> Option<Plot> {
        if self.kind.animation.is_some() {
            return None;
        }
        let before = context.plot_before_remedy(self.kind, self.options)?;
        let has_same_axes = before.x.label() == plot.x.label() && before.y.label() == plot.y.label();
        let has_moved =
            before.series.iter().any(|old| plot.series.iter().all(|new| new.points != old.points));
        (has_same_axes && has_moved).then_some(before)
    }

    /// Adds what the cached plot leaves out: the design's marker, the emphasis and the scatter.
    fn decorated(&self, plot: &Plot, context: &mut ViewContext<'_>) -> Plot {
        let mut plot = plot.clone().with_design_marker(context.design);
        // Each panel has a card of its own.
        plot.panels.clear();
        if let Some(series) = self.emphasised_curve.and_then(|index| plot.series.get_mut(index)) {
            series.pen.width_pt *= EMPHASIS_SCALE;
        }

        // Bands would crowd a plot that is simplified, or that shows the speed plan.
        let has_room = !self.options.is_simplified && !self.options.shows_speed_plan;
        if self.kind.has_scatter && has_room && !context.design.toleranced().is_empty() {
            match context.figures.scatter(self.kind, self.options, context.analysis, context.jobs) {
                Ok(bands) => draw_scatter(&mut plot, bands),
                Err(reason) => {
                    plot.extra_legend
                        .push(LegendEntry::new(Swatch::Patch(ColorRole::Muted, 0.35), reason.to_string()));
                }
            }
        }
        plot
    }
}

/// A plot alone fills `rect`. With its panels, it shares it in two rows.
fn panel_rects(plot: &Plot, rect: Rect) -> Vec<Rect> {
    if plot.panels.is_empty() {
        return vec![rect];
    }
    let columns = plot.with_panels().count().div_ceil(2);
    layout::rows(rect, [1.0; 2]).into_iter().flat_map(|row| layout::even_columns(row, columns)).collect()
}
