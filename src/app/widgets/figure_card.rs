//! Any figure of the catalogue on screen, with its job, its scatter and its baseline.

use eframe::egui::{Rect, Ui};

use super::pending::show_with_pending_overlay;
use super::plot::PlotCard;
use super::scene::SceneCard;
use super::{ViewContext, drawing, layout, table};
use crate::analysis::SlowResult;
use crate::app::state::figures::slot_key;
use crate::app::state::jobs::{JobState, Wait};
use crate::app::state::trimmings::{DrawingTrimmings, PlotTrimmings};
use crate::figure::catalogue::Animation;
use crate::figure::{Drawing, Figure, FigureKind, FigureOptions, Plot};
use crate::platform::Shared;

pub struct FigureCard {
    kind: &'static FigureKind,
    options: FigureOptions,
    /// The curve that is drawn thicker than the others.
    emphasised_curve: Option<usize>,
}

impl FigureCard {
    pub fn new(kind: &'static FigureKind, options: FigureOptions) -> Self {
        // A still figure must not be made again as an animation beside it runs.
        let phase = if kind.animation.is_some() { options.phase } else { 0.0 };
        Self { kind, options: FigureOptions { phase, ..options }, emphasised_curve: None }
    }

    /// Makes a card for the catalogue's figure of that name, with default options.
    pub fn named(name: &str) -> Self {
        Self::new(FigureKind::named(name), FigureOptions::default())
    }

    pub fn with_options(self, options: FigureOptions) -> Self {
        Self { emphasised_curve: self.emphasised_curve, ..Self::new(self.kind, options) }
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
        let wait = self.kind.after.and_then(|result| context.require(result));
        if let Some(result) = self.kind.adds_later {
            context.require(result);
        }

        // The caches are taken out while their figure is shown, because showing it needs the whole context.
        let card_key = slot_key(self.kind, &self.options);
        let (made_together, _) = self.kind.made_together();
        let slot_key = slot_key(made_together[0], &self.options);
        let mut cache = context.figures.cards.remove(&card_key).unwrap_or_default();
        let mut slot = context.figures.slots.remove(&slot_key).unwrap_or_default();
        let mut options = self.options;
        let is_turned = self.kind.animation == Some(Animation::Turn);
        let turns = if is_turned { std::mem::take(&mut options.phase) } else { 0.0 };
        let (mut state, before_drag) =
            slot.get(self.kind, options, context.analysis, context.is_dragging, context.jobs);
        if wait == Some(Wait::Failed) {
            state = JobState::Failed(Wait::Failed.text());
        }

        let mut pressed_at = None;
        show_with_pending_overlay(ui, rect, state, |ui, figure| match figure {
            Figure::Plot(plot) => {
                // The ghost of an animation would only be its last frame.
                let before_drag =
                    before_drag.and_then(Figure::as_plot).filter(|_| self.kind.animation.is_none());
                let panels = cache.panels.value(self.plot_trimmings(plot, context), PlotTrimmings::panels);
                let mut tools = Some(tools);
                for (index, (panel, rect)) in panels.iter().zip(panel_rects(plot, rect)).enumerate() {
                    let before_drag = before_drag.and_then(|plot| plot.with_panels().nth(index));
                    let ghost = panel.before_remedy.as_deref().or(before_drag);
                    let card = PlotCard { plot: &panel.plot, ghost, is_outdated: state.is_outdated() };
                    let first_card_tools = |ui: &mut Ui| {
                        if let Some(tools) = tools.take() {
                            tools(ui);
                        }
                    };
                    pressed_at = pressed_at.or(card.show(ui, rect, context, first_card_tools));
                }
            }
            Figure::Scene(scene) => {
                let is_playing = self.options.phase.fract() != 0.0;
                let card = SceneCard { kind: self.kind, scene, turns: turns.fract(), is_playing };
                card.show(ui, rect, &mut cache.meshes, context, tools);
            }
            Figure::Drawing(plain) => {
                let drawing =
                    cache.drawing.value(self.drawing_trimmings(plain, context), DrawingTrimmings::drawing);
                drawing::show(ui, rect, drawing, context, tools);
            }
            Figure::Table(table) => table::show(ui, rect, table, tools),
        });

        context.figures.cards.insert(card_key, cache);
        context.figures.slots.insert(slot_key, slot);
        pressed_at
    }

    fn plot_trimmings(&self, plot: &Shared<Plot>, context: &mut ViewContext<'_>) -> PlotTrimmings {
        let Self { kind, options, emphasised_curve } = *self;
        // Bands would crowd a plot that is simplified, or that shows the speed plan.
        let has_room = !options.is_simplified && !options.shows_speed_plan;
        let has_scatter = kind.has_scatter && has_room && context.design.has_tolerances();
        PlotTrimmings {
            plot: plot.clone(),
            design: context.analysis.shared_design(),
            emphasised_curve,
            scatter: has_scatter.then(|| match context.require(SlowResult::TubeModes) {
                Some(wait) => Err(wait),
                None => context.figures.scatter(kind, options, context.analysis, context.jobs),
            }),
            before_remedy: if kind.animation.is_some() {
                None
            } else {
                context.plot_before_remedy(kind, options)
            },
            baseline: context.baseline_plot(kind, options),
            line_scale: context.line_scale,
        }
    }

    fn drawing_trimmings(
        &self,
        drawing: &Shared<Drawing>,
        context: &mut ViewContext<'_>,
    ) -> DrawingTrimmings {
        let figures = &mut *context.figures;
        let dragged_pad = figures.dragged_pad.as_ref().filter(|_| self.kind.name == "head");
        let round_arcs_deg =
            dragged_pad.map(|pad| figures.round_arcs.get(context.jobs, Some(pad)).result().cloned());
        DrawingTrimmings {
            drawing: drawing.clone(),
            design: context.analysis.shared_design(),
            baseline: context.baseline_drawing(self.kind, self.options),
            round_arcs_deg,
        }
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
