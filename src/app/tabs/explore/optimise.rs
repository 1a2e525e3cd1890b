//! Setting the optimiser a goal, and taking or leaving its result.

use std::sync::Arc;

use eframe::egui::{Rect, ScrollArea, TextStyle, Ui, Vec2};

use crate::analysis::Analysis;
use crate::app::state::jobs::{JobSlot, JobState};
use crate::app::state::requests::{OptimiseRequest, TradeOffRequest};
use crate::app::state::{Action, Cached};
use crate::app::widgets::field::cross_button;
use crate::app::widgets::layout::{self, NARROW_WIDTH, columns, form_card, rows, split_top};
use crate::app::widgets::pending::{progress_bar, show_failure, show_with_pending_overlay};
use crate::app::widgets::plot::PlotCard;
use crate::app::widgets::theme::{primary_button, theme_color};
use crate::app::widgets::{ViewContext, drawing, picker, table};
use crate::design::number::rounded;
use crate::design::{Design, Group, Parameter, Units};
use crate::figure::overlay::overlay_plot;
use crate::figure::plots::trade_off::trade_off_plot;
use crate::figure::{ColorRole, FigureKind, FigureOptions, Plot};
use crate::model::Statics;
use crate::platform::Shared;
use crate::study::{Goal, LobeLimit, Objective, TradeOff};

/// A new target diameter starts this far above the head's.
const DEFAULT_TARGET_OVERSIZE_MM: f64 = 0.03;
/// The first limit on the pad load, for a design that has no pad loads to start from.
const FALLBACK_MAX_LOAD_N: f64 = 1000.0;

#[derive(Default)]
pub struct OptimisePage {
    /// The user's choices. The objective's default variables stand in for its own until `has_edited_variables`.
    goal: Option<Goal>,
    has_edited_variables: bool,
    default_variables: Cached<(Arc<Design>, Objective), Variables>,
    /// The search that the user has started. It is dropped as soon as the design or the goal changes.
    request: Option<(Arc<Design>, Goal)>,
    search: JobSlot<OptimiseRequest>,
    trade_off_request: Cached<(Analysis, Goal), TradeOffRequest>,
    trade_off: JobSlot<TradeOffRequest>,
    trade_off_plot: Cached<TradeOffPlotInputs, Plot>,
}

/// The parameters to vary, each with its bounds.
type Variables = Vec<(Parameter, [f64; 2])>;

/// The design, the goal, their best designs, and the baseline's plot.
type TradeOffPlotInputs = (Analysis, Goal, Shared<TradeOff>, Option<Shared<Plot>>);

impl OptimisePage {
    fn goal(&mut self, design: &Arc<Design>) -> Goal {
        let mut goal = self.goal.clone().unwrap_or_else(|| Goal::standard(design));
        goal.variables.retain(|(parameter, _)| parameter.get(design).is_some());
        if !self.has_edited_variables {
            let inputs = (design.clone(), goal.objective);
            let defaults =
                self.default_variables.value(inputs, |_| Goal::default_variables(design, goal.objective));
            goal.variables.clone_from(defaults);
        }
        goal
    }

    /// Starts the search for an objective, with its own variables and the constraints as they are.
    pub fn start(&mut self, design: &Design, objective: Objective) {
        self.has_edited_variables = false;
        let design = Arc::new(design.clone());
        self.goal = Some(Goal { objective, ..self.goal(&design) });
        self.request = Some((design.clone(), self.goal(&design)));
    }

    pub fn show(&mut self, ui: &mut Ui, [side, rest]: [Rect; 2], context: &mut ViewContext<'_>) {
        let design = context.design;
        let mut goal = self.goal(&context.analysis.shared_design());
        let variables_before = goal.variables.clone();
        let mut starts_search = false;
        form_card(ui, side, "Goal", |ui| {
            choose_variables(ui, design, context.units, &mut goal.variables);
            choose_objective(ui, context.analysis, &mut goal.objective);
            choose_constraints(ui, context.analysis, &mut goal);
            ui.add_space(6.0);
            let button = primary_button(ui, "Find the best design");
            starts_search = ui.add_enabled(!goal.variables.is_empty(), button).clicked();
            ui.weak("Pads always keep their load and a seat, the head its side force, and the hole a target that it meets.");
        });
        self.has_edited_variables |= goal.variables != variables_before;

        let [result, trade_off] = rows(rest, [0.57, 0.43]);
        if let Some(margin_deg) = self.show_trade_off(ui, trade_off, &goal, context) {
            goal.min_margin_deg = margin_deg;
            goal.objective = Objective::LeastOversize;
            // The curve is for the variables that were shown, whichever objective had brought them.
            self.has_edited_variables |= goal.variables != Goal::standard(design).variables;
            starts_search = true;
        }

        let request = (context.analysis.shared_design(), goal.clone());
        if starts_search {
            self.request = Some(request);
        } else if self.request.as_ref() != Some(&request) {
            self.request = None;
        }
        self.goal = Some(goal);
        self.show_result(ui, result, context);
    }

    /// Plots the least oversize against the support margin. Returns the clicked margin, to half a degree.
    fn show_trade_off(
        &mut self,
        ui: &mut Ui,
        rect: Rect,
        goal: &Goal,
        context: &mut ViewContext<'_>,
    ) -> Option<f64> {
        let any_margin = Goal {
            min_margin_deg: 0.0,
            objective: Objective::LeastOversize,
            lobe_limit: LobeLimit::Gain,
            ..goal.clone()
        };
        let request =
            self.trade_off_request.value((context.analysis.clone(), any_margin), |(analysis, goal)| {
                TradeOffRequest { design: analysis.design().without_depth_and_text(), goal: goal.clone() }
            });
        let trade_off = self.trade_off.get(context.jobs, Some(request));

        let mut clicked = None;
        show_with_pending_overlay(ui, rect, trade_off, |ui, front| {
            let baseline = context.baseline_plot(FigureKind::named("trade-off"), FigureOptions::default());
            let inputs = (context.analysis.clone(), goal.clone(), front.clone(), baseline);
            let plot = self.trade_off_plot.value(inputs, |(analysis, goal, front, baseline)| {
                let mut plot = trade_off_plot(analysis, goal, front);
                if let Some(baseline) = baseline {
                    overlay_plot(&mut plot, baseline);
                }
                plot
            });
            let card = PlotCard::new(plot, trade_off.is_outdated());
            clicked = card.show(ui, rect, context, |ui| {
                ui.weak("Click for the best design at that margin");
            });
        });
        clicked.map(|[margin_deg, _]| (2.0 * margin_deg.max(0.0)).round() / 2.0)
    }

    fn show_result(&mut self, ui: &mut Ui, rect: Rect, context: &mut ViewContext<'_>) {
        let request = self
            .request
            .clone()
            .map(|(_, goal)| OptimiseRequest { analysis: context.analysis.clone(), goal });
        let (state, progress) = self.search.get_with_progress(context.jobs, request);

        match state {
            _ if self.request.is_none() => form_card(ui, rect, "Before and after", |ui| {
                ui.weak(
                    "Press “Find the best design”, or click the curve below. \
    Nothing changes until you apply the result.",
                );
            }),
            JobState::Current(Ok(found)) => {
                let rect = show_cautions(ui, rect, &found.cautions);
                let is_wide = rect.width() > 0.7 * NARROW_WIDTH;
                let [left, right] = if is_wide { columns(rect, [0.62, 0.38]) } else { [rect; 2] };
                table::show(ui, left, &found.table, |ui| {
                    if ui.add(primary_button(ui, "Apply")).clicked() {
                        let best = found.design.clone();
                        context.actions.push(Action::edit(|design| *design = best));
                    }
                });
                if is_wide {
                    drawing::show(ui, right, &found.head, context, |_| {});
                }
            }
            JobState::Current(Err(why)) => form_card(ui, rect, "No design is feasible", |ui| {
                ui.colored_label(theme_color(ui, ColorRole::Caution), why.to_string());
            }),
            JobState::Failed(text) => form_card(ui, rect, "No result", |ui| show_failure(ui, text)),
            _ => form_card(ui, rect, "Before and after", |ui| {
                progress_bar(ui, progress);
                if ui.button("Cancel the search").clicked() {
                    self.request = None;
                    ui.ctx().request_repaint();
                }
            }),
        }
    }
}

/// Shows the cautions across the top of `rect`, and returns the rest.
fn show_cautions(ui: &mut Ui, rect: Rect, cautions: &[String]) -> Rect {
    const MARGINS: Vec2 = Vec2::new(24.0, 16.0);
    if cautions.is_empty() {
        return rect;
    }
    let color = theme_color(ui, ColorRole::Caution);
    let font = TextStyle::Body.resolve(ui.style());
    let text = ui.painter().layout(cautions.join("\n"), font, color, rect.width() - MARGINS.x);
    let [top, rest] = split_top(rect, (text.size().y + MARGINS.y).min(rect.height() / 2.0));
    ScrollArea::vertical().show(&mut layout::card(ui, top, "Cautions"), |ui| ui.label(text));
    rest
}

/// Shows a parameter's name, `fields` and a button to remove it. Returns whether the button was clicked.
pub fn removable_row(ui: &mut Ui, parameter: Parameter, fields: impl FnOnce(&mut Ui)) -> bool {
    let row = layout::right_to_left_row(ui, 20.0, |ui| {
        ui.spacing_mut().item_spacing.x = 3.0;
        let is_removed = cross_button(ui, &format!("Drop {}", parameter.title()));
        fields(ui);
        layout::left_label(ui, parameter.title());
        is_removed
    });
    row.inner
}

fn choose_variables(ui: &mut Ui, design: &Design, units: Units, variables: &mut Vec<(Parameter, [f64; 2])>) {
    ui.weak("Vary, from and to");
    variables.retain_mut(|(parameter, [low, high])| {
        let [min, max] = parameter.spec.valid;
        let unit = parameter.unit(units);
        let title = parameter.title();
        let is_removed = removable_row(ui, *parameter, |ui| {
            picker::number(ui, &format!("{title} up to"), high, [*low, max], unit);
            picker::number(ui, &format!("{title} from"), low, [min, *high], unit);
        });
        !is_removed
    });

    let is_offered = |parameter: Parameter| {
        parameter.spec.group != Group::Spiralling && variables.iter().all(|(other, _)| *other != parameter)
    };
    let text = "+ Add a parameter".to_owned();
    let added =
        picker::parameter(ui, "Add a parameter to vary", text, ui.available_width(), design, is_offered);
    if let Some(parameter) = added {
        variables.push((parameter, Goal::default_bounds(design, parameter)));
    }
}

fn choose_objective(ui: &mut Ui, analysis: &Analysis, objective: &mut Objective) {
    ui.add_space(6.0);
    ui.weak("Aim for");
    ui.radio_value(objective, Objective::LeastOversize, "Least oversize");
    if let Some(target) = analysis.design().target {
        let label = format!("The middle of {}", target.text(analysis.units()));
        ui.radio_value(objective, Objective::MiddleOfTarget, label);
    } else if *objective == Objective::MiddleOfTarget {
        *objective = Objective::LeastOversize;
    }
    ui.horizontal(|ui| {
        let is_chosen = matches!(objective, Objective::TargetDiameterMm(_));
        if ui.radio(is_chosen, "A target diameter").clicked() && !is_chosen {
            let target_mm = analysis.design().head.diameter_mm + DEFAULT_TARGET_OVERSIZE_MM;
            *objective = Objective::TargetDiameterMm(rounded(target_mm, 6));
        }
        if let Objective::TargetDiameterMm(target_mm) = objective {
            picker::number(ui, "Target diameter", target_mm, [0.0, 1e4], analysis.units().unit("mm"));
        }
    });
    ui.radio_value(objective, Objective::EvenLoads, "Even pad loads");
    ui.radio_value(objective, Objective::LeastPadLoad, "Least pad load")
        .on_hover_text("Balances the head, by moving the radii at which its teeth hand over");
    ui.radio_value(objective, Objective::LeastLobeGrowth, "Least lobe growth");
}

fn choose_constraints(ui: &mut Ui, analysis: &Analysis, goal: &mut Goal) {
    let units = analysis.units();
    ui.add_space(6.0);
    ui.weak("While keeping");
    ui.horizontal(|ui| {
        ui.label("Support margin at least");
        picker::number(ui, "Least support margin", &mut goal.min_margin_deg, [0.0, 180.0], units.unit("°"));
    });
    ui.horizontal(|ui| {
        let mut is_limited = goal.max_load_n.is_some();
        if ui.checkbox(&mut is_limited, "Pad load at most").changed() {
            goal.max_load_n = is_limited.then(|| default_max_load_n(analysis));
        }
        if let Some(max_load_n) = &mut goal.max_load_n {
            picker::number(ui, "Greatest pad load", max_load_n, [0.0, 1e9], units.unit("N"));
        }
    });
    let mut limits_gain = goal.lobe_limit.limits_gain();
    let checkbox = ui.checkbox(&mut limits_gain, "Lobe gain at most 100×");
    checkbox.on_hover_text(
        "100× over the hole, also with each pad 1° off and bearing on half its width. \
         If no design keeps that, this design's gain is the limit. Clear it to allow any lobes.",
    );
    let mut forbids_growth = goal.lobe_limit.forbids_growth();
    ui.checkbox(&mut forbids_growth, "No growing lobes");
    goal.lobe_limit = LobeLimit::from_flags(forbids_growth, !limits_gain);
}

/// Returns the design's greatest pad load, to two digits.
fn default_max_load_n(analysis: &Analysis) -> f64 {
    let pads = analysis.statics().and_then(Statics::pad_loads).ok();
    let greatest_n = pads.and_then(|pads| pads.loads_n.iter().copied().reduce(f64::max));
    rounded(greatest_n.unwrap_or(FALLBACK_MAX_LOAD_N), 2)
}
