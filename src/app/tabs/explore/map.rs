//! The map of one result over two parameters.

use std::sync::Arc;

use eframe::egui::{Rect, Ui};

use crate::analysis::{Analysis, Cell, MapSpec, Output, SlowResult, Snapshot};
use crate::app::state::Cached;
use crate::app::state::jobs::{JobSlot, JobState, Wait};
use crate::app::state::requests::{MapRequest, SoundGroundRequest};
use crate::app::widgets::layout::{form_card, split_top};
use crate::app::widgets::pending::show_with_pending_overlay;
use crate::app::widgets::plot::PlotCard;
use crate::app::widgets::{FigureCard, ViewContext, picker};
use crate::design::{Design, Group, Parameter, SliderRange, Units};
use crate::figure::overlay::overlay_plot;
use crate::figure::plots::map::{map, outline_sound_ground};
use crate::figure::{FigureKind, FigureOptions, PENDING_TEXT, Plot};
use crate::link::ChoiceExchange;
use crate::platform::Shared;
use crate::study::SoundGround;

/// The cells a side of the coarse map, which is worked out within the frame so that it follows a slider.
const COARSE_CELLS: usize = 32;

#[derive(Default)]
pub struct MapPage {
    spec: Option<MapSpec>,
    requests: Cached<(Snapshot, MapSpec), (MapRequest, Option<SoundGroundRequest>)>,
    coarse: Cached<MapRequest, Shared<Plot>>,
    pub fine: JobSlot<MapRequest>,
    sound_ground: JobSlot<SoundGroundRequest>,
    /// The design whose thrust that ground has. It is kept while the design only moves on the map.
    ground_design: Option<Design>,
    shown: Cached<MapLayers, Plot>,
}

/// The map, and all that is drawn over it.
#[derive(PartialEq)]
struct MapLayers {
    map: Shared<Plot>,
    design: Arc<Design>,
    ground: Option<Shared<SoundGround>>,
    baseline: Option<Shared<Plot>>,
}

impl MapLayers {
    fn plot(&self) -> Plot {
        let mut plot = Plot::clone(&self.map).with_design_marker(&self.design);
        if let Some(ground) = &self.ground {
            outline_sound_ground(&mut plot, ground);
        }
        if let Some(baseline) = &self.baseline {
            overlay_plot(&mut plot, baseline);
        }
        plot
    }
}

impl MapPage {
    pub fn exchange_choices(&mut self, design: &Design, choices: &mut ChoiceExchange<'_>) {
        let own_axes = self.spec.map(|spec| spec.axes.map(|(parameter, range)| (parameter, range.ends)));
        let mut axes: Option<[(Parameter, [f64; 2]); 2]> = own_axes;
        let mut output = self.spec.map_or(Output::OVERSIZE, |spec| spec.output);
        choices.value("map_axes", &mut axes);
        picker::exchange_output("map_result", &mut output, design, choices);

        let is_usable = |(parameter, [from, to]): &(Parameter, [f64; 2])| {
            let [min, max] = parameter.spec.valid;
            parameter.get(design).is_some() && min <= *from && from < to && *to <= max
        };
        if axes != own_axes {
            let usable = axes.filter(|[x, y]| x.0 != y.0 && is_usable(x) && is_usable(y));
            let with_range = |(parameter, ends): (Parameter, [f64; 2])| {
                let slider = parameter.slider(design);
                (parameter, SliderRange { ends, logarithmic: slider.logarithmic && ends[0] > 0.0, ..slider })
            };
            self.spec = usable.map(|axes| MapSpec { axes: axes.map(with_range), output });
        } else if let Some(spec) = &mut self.spec {
            spec.output = output;
        }
    }

    /// Returns the user's choice of map, with new ranges if the design has left the old ones.
    fn spec(&self, context: &ViewContext<'_>) -> MapSpec {
        let design = context.design;
        let has_parameters =
            |spec: &MapSpec| spec.axes.iter().all(|(parameter, _)| parameter.get(design).is_some());
        let Some(spec) = self.spec.filter(has_parameters) else {
            return MapSpec::of_pads(design);
        };

        let is_inside = spec.axes.iter().all(|(parameter, range)| {
            parameter.get(design).is_some_and(|value| (range.ends[0]..=range.ends[1]).contains(&value))
        });
        if is_inside || context.is_dragging {
            spec
        } else {
            MapSpec::opening(design, spec.axes.map(|(parameter, _)| parameter), spec.output, context.units)
        }
    }

    pub fn show(&mut self, ui: &mut Ui, [side, map_rect]: [Rect; 2], context: &mut ViewContext<'_>) {
        let mut spec = self.spec(context);
        let [controls, head] = split_top(side, 180.0);
        form_card(ui, controls, "What to map", |ui| edit_spec(ui, context.design, context.units, &mut spec));
        self.spec = Some(spec);
        FigureCard::named("head").show(ui, head, context);

        let analysis = context.analysis;
        let (request, ground_request) = self.requests.value((analysis.snapshot(), spec), |_| {
            (map_request(analysis, spec), ground_request(analysis, spec, &mut self.ground_design))
        });
        let has_tube_failed = context.require(SlowResult::TubeModes) == Some(Wait::Failed);
        let state = match self.fine.get(context.jobs, context.when_ready(request)) {
            _ if has_tube_failed => JobState::Failed(Wait::Failed.text()),
            JobState::Pending(_) if spec.is_quick() => {
                JobState::Partial(self.coarse.value(request.clone(), coarse_map))
            }
            other => other,
        };

        // The map itself comes first.
        let ground =
            self.sound_ground.get(context.jobs, ground_request.as_ref().filter(|_| !state.is_outdated()));
        let awaits_ground = ground_request.is_some() && ground.is_outdated();

        let mut stop_clicked = false;
        let options = FigureOptions { map: Some(spec), ..FigureOptions::default() };
        show_with_pending_overlay(ui, map_rect, state, |ui, map| {
            let layers = MapLayers {
                map: map.clone(),
                design: analysis.shared_design(),
                ground: ground.current().cloned().flatten(),
                baseline: context.baseline_plot(FigureKind::named("map"), options),
            };
            let card = PlotCard::new(self.shown.value(layers, MapLayers::plot), state.is_outdated());
            card.show(ui, map_rect, context, |ui| {
                if matches!(state, JobState::Partial(_)) {
                    stop_clicked = !spec.is_quick()
                        && ui.button("Stop").on_hover_text("Keep the map as coarse as it is").clicked();
                    ui.weak(PENDING_TEXT);
                } else if awaits_ground {
                    ui.weak(format!("roundness: {PENDING_TEXT}"));
                }
            });
        });
        if stop_clicked {
            self.fine.keep_partial_result();
        }
    }
}

/// The map does not depend on where on it the design is, so moving there starts no job.
fn map_request(analysis: &Analysis, spec: MapSpec) -> MapRequest {
    let mut design = analysis.design().clone();
    for (parameter, range) in &spec.axes {
        parameter.set(&mut design, range.ends[0]);
    }
    MapRequest { analysis: analysis.for_design(design), spec }
}

/// Returns the request for the sound ground, if this map has one.
fn ground_request(
    analysis: &Analysis,
    spec: MapSpec,
    ground_design: &mut Option<Design>,
) -> Option<SoundGroundRequest> {
    if !spec.is_of_pad_angles() {
        return None;
    }
    let design = analysis.design().without_depth_and_text();
    let has_only_moved = |earlier: &Design| {
        let mut moved = earlier.clone();
        for (parameter, _) in &spec.axes {
            parameter.set(&mut moved, parameter.get(&design).unwrap_or_default());
        }
        moved == design
    };
    if !ground_design.as_ref().is_some_and(has_only_moved) {
        *ground_design = analysis.problems().is_none().then_some(design);
    }

    // The ground does not depend on the result that is mapped.
    let spec = MapSpec { output: Output::OVERSIZE, ..spec };
    Some(SoundGroundRequest { design: ground_design.clone()?, spec })
}

/// Works out a coarse map on this thread alone, since the others may be busy with the fine one.
fn coarse_map(MapRequest { analysis, spec }: &MapRequest) -> Shared<Plot> {
    let mut trial = analysis.clone();
    let columns: Vec<Vec<Cell>> =
        (0..COARSE_CELLS).filter_map(|column| spec.column(&mut trial, column, COARSE_CELLS)).collect();
    Shared::new(map(analysis, spec, &columns))
}

fn edit_spec(ui: &mut Ui, design: &Design, units: Units, spec: &mut MapSpec) {
    let list_width = ui.available_width() - 62.0;
    ui.horizontal(|ui| {
        caption(ui, "Result");
        picker::output(ui, "Result to map", list_width, design, &mut spec.output);
    });

    let mut parameters = spec.axes.map(|(parameter, _)| parameter);
    for (axis, name) in ["Across", "Up"].into_iter().enumerate() {
        let parameter = parameters[axis];
        let other = parameters[1 - axis];
        let is_offered =
            |candidate: Parameter| candidate != other && candidate.spec.group != Group::Spiralling;
        ui.horizontal(|ui| {
            caption(ui, name);
            if let Some(picked) =
                picker::parameter(ui, name, parameter.title(), list_width, design, is_offered)
            {
                parameters[axis] = picked;
            }
        });
        ui.horizontal(|ui| {
            caption(ui, "");
            edit_range(ui, name, parameter, design, units, &mut spec.axes[axis].1);
        });
    }

    let fit_button = ui.button("Fit the ranges").on_hover_text("To where this design has results");
    if fit_button.clicked() {
        *spec = MapSpec::fitted(design, parameters, spec.output, units);
    } else if parameters != spec.axes.map(|(parameter, _)| parameter) {
        *spec = MapSpec::opening(design, parameters, spec.output, units);
    }
}

/// Shows the two ends of an axis. They keep the design in view, so the range is never reversed.
fn edit_range(
    ui: &mut Ui,
    name: &str,
    parameter: Parameter,
    design: &Design,
    units: Units,
    range: &mut SliderRange,
) {
    let [min, max] = parameter.spec.valid;
    let value = parameter.get(design).unwrap_or_default();
    let unit = parameter.unit(units);
    let [mut from, mut to] = range.ends;
    let from_limits = [min, value.max(from)];
    let to_limits = [value.min(to), max];

    let from_changed = picker::number(ui, &format!("{name} from"), &mut from, from_limits, unit);
    ui.weak("to");
    let to_changed = picker::number(ui, &format!("{name} to"), &mut to, to_limits, unit);
    if (from_changed || to_changed) && from < to {
        range.ends = [from, to];
        range.logarithmic &= from > 0.0;
    }
}

/// Shows a label of fixed width, so that the controls after it line up.
fn caption(ui: &mut Ui, text: &str) {
    const WIDTH: f32 = 50.0;
    ui.allocate_ui([WIDTH, 18.0].into(), |ui| {
        ui.set_min_width(WIDTH);
        ui.weak(text);
    });
}
