//! The map of one result over two parameters.

use eframe::egui::{Rect, Ui};

use crate::app::state::Live;
use crate::app::state::jobs::{JobSlot, JobState};
use crate::app::state::requests::MapRequest;
use crate::app::widgets::layout::{form_card, split_top};
use crate::app::widgets::pending::show_with_pending_overlay;
use crate::app::widgets::plot::PlotCard;
use crate::app::widgets::{FigureCard, ViewContext, picker};
use crate::design::{Design, Group, Parameter, Units};
use crate::figure::plots::map::map;
use crate::figure::{FigureKind, FigureOptions, Plot};
use crate::model::Missing;
use crate::study::{CancelToken, Cell, MapSpec};

/// The side of the map that is worked out within the frame, so that it follows a slider.
const SKETCH: usize = 32;

#[derive(Default)]
pub struct MapPage {
    spec: Option<MapSpec>,
    sketch: Live<MapRequest, Plot>,
    pub fine: JobSlot<MapRequest>,
}

impl MapPage {
    /// The user's choice, refitted if the design has left it.
    fn spec(&self, context: &ViewContext<'_>) -> MapSpec {
        let design = context.design;
        let Some(spec) =
            self.spec.filter(|spec| spec.axes.iter().all(|(parameter, _)| parameter.get(design).is_some()))
        else {
            return MapSpec::of_pads(design, context.units);
        };
        let is_inside = spec.axes.iter().all(|(parameter, range)| {
            parameter.get(design).is_some_and(|value| (range.ends[0]..=range.ends[1]).contains(&value))
        });
        if is_inside || context.is_dragging {
            spec
        } else {
            MapSpec::fitted(design, spec.axes.map(|(parameter, _)| parameter), spec.output, context.units)
        }
    }

    pub fn show(&mut self, ui: &mut Ui, [side, place]: [Rect; 2], context: &mut ViewContext<'_>) {
        let mut spec = self.spec(context);
        let [controls, head] = split_top(side, 180.0);
        form_card(ui, controls, "What to map", |ui| choose(ui, context.design, context.units, &mut spec));
        self.spec = Some(spec);
        FigureCard::named("head").show(ui, head, context);

        // The map does not depend on where on it the design is, so moving there recomputes nothing.
        let mut design = context.design.clone();
        for (parameter, range) in &spec.axes {
            parameter.set(&mut design, range.ends[0]);
        }
        let request = MapRequest { analysis: context.analysis.for_design(design), spec };
        let state = match self.fine.get(context.jobs, context.when_ready(request.clone())) {
            JobState::Pending(_) if spec.is_quick() => {
                JobState::Partial(self.sketch.get(request, false, sketch).0)
            }
            other => other,
        };
        let mut stops = false;
        let options = FigureOptions { map: Some(spec), ..FigureOptions::default() };
        show_with_pending_overlay(ui, place, state, |ui, plot| {
            let plot = plot.clone().with_design_marker(context.design);
            let card = PlotCard::new(&plot)
                .outdated(state.is_outdated())
                .with_baseline(FigureKind::named("map"), options);
            card.show(ui, place, context, |ui| {
                if matches!(state, JobState::Partial(_)) {
                    stops = !spec.is_quick()
                        && ui.button("Stop").on_hover_text("Keep the map as coarse as it is").clicked();
                    ui.weak(Missing::Pending.to_string());
                }
            });
        });
        if stops {
            self.fine.keep_partial_result();
        }
    }
}

/// A coarse map, on this thread alone, since the others may be busy with the fine one.
fn sketch(MapRequest { analysis, spec }: &MapRequest) -> Plot {
    let mut solver = analysis.solver();
    let column =
        |index: usize| spec.column(analysis.design(), &mut solver, [index, SKETCH], &CancelToken::default());
    let columns: Vec<Vec<Cell>> = (0..SKETCH).filter_map(column).collect();
    map(spec, &columns, analysis.units())
}

fn choose(ui: &mut Ui, design: &Design, units: Units, spec: &mut MapSpec) {
    let width = ui.available_width() - 62.0;
    let caption = |ui: &mut Ui, text: &str| {
        ui.allocate_ui([50.0, 18.0].into(), |ui| {
            ui.set_min_width(50.0);
            ui.weak(text);
        })
    };
    ui.horizontal(|ui| {
        caption(ui, "Result");
        picker::output(ui, "Result to map", width, design, &mut spec.output);
    });
    let mut parameters = spec.axes.map(|(parameter, _)| parameter);
    for (axis, word) in ["Across", "Up"].into_iter().enumerate() {
        let (parameter, other) = (parameters[axis], parameters[1 - axis]);
        ui.horizontal(|ui| {
            caption(ui, word);
            let offered =
                |candidate: Parameter| candidate != other && candidate.spec.group != Group::Spiralling;
            parameters[axis] =
                picker::parameter(ui, word, parameter.title(), width, design, offered).unwrap_or(parameter);
        });
        ui.horizontal(|ui| {
            caption(ui, "");
            // The range keeps the design in view, and so is never reversed.
            let (range, [least, most], own) =
                (&mut spec.axes[axis].1, parameter.spec.valid, parameter.get(design).unwrap_or_default());
            let mut ends = range.ends;
            let from = picker::number(
                ui,
                &format!("{word} from"),
                &mut ends[0],
                [least, own.max(range.ends[0])],
                parameter.unit(units),
            );
            ui.weak("to");
            let to = picker::number(
                ui,
                &format!("{word} to"),
                &mut ends[1],
                [own.min(range.ends[1]), most],
                parameter.unit(units),
            );
            if (from || to) && ends[0] < ends[1] {
                (range.ends, range.logarithmic) = (ends, range.logarithmic && ends[0] > 0.0);
            }
        });
    }
    let refits = ui.button("Fit the ranges").on_hover_text("To where this design has results").clicked();
    if refits || parameters != spec.axes.map(|(parameter, _)| parameter) {
        *spec = MapSpec::fitted(design, parameters, spec.output, units);
    }
}
