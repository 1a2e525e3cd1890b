//! Setting the optimiser a goal, and taking or leaving its result.

use eframe::egui::{Align, Button, Label, Layout, Rect, Role, Ui, WidgetInfo};

use crate::analysis::Analysis;
use crate::app::state::Action;
use crate::app::state::jobs::{JobSlot, JobState};
use crate::app::state::requests::{OptimiseRequest, TradeOffRequest};
use crate::app::widgets::layout::{NARROW, columns, form_card, rows};
use crate::app::widgets::pending::{progress_bar, show_failure, show_with_pending_overlay};
use crate::app::widgets::plot::PlotCard;
use crate::app::widgets::theme::{primary_button, theme_color};
use crate::app::widgets::{ViewContext, drawing, picker, table};
use crate::design::number::rounded;
use crate::design::{Design, Group, Parameter, Units};
use crate::figure::plots::trade_off::trade_off_plot;
use crate::figure::{ColorRole, FigureKind, FigureOptions};
use crate::model::Statics;
use crate::study::{Goal, Objective};

#[derive(Default)]
pub struct OptimisePage {
    /// The user's choices. Its variables count only once `has_own_variables`.
    goal: Option<Goal>,
    has_own_variables: bool,
    /// What was asked for. It lapses as soon as the design or the goal changes.
    request: Option<(Design, Goal)>,
    search: JobSlot<OptimiseRequest>,
    front: JobSlot<TradeOffRequest>,
}

impl OptimisePage {
    fn goal(&self, design: &Design) -> Goal {
        let standard = Goal::standard(design);
        let mut goal = self.goal.clone().unwrap_or_else(|| standard.clone());
        goal.variables.retain(|(parameter, _)| parameter.get(design).is_some());
        if self.has_own_variables { goal } else { Goal { variables: standard.variables, ..goal } }
    }

    pub fn show(&mut self, ui: &mut Ui, [side, rest]: [Rect; 2], context: &mut ViewContext<'_>) {
        let (design, mut goal, mut runs) = (context.design, self.goal(context.design), false);
        let variables = goal.variables.clone();
        form_card(ui, side, "Goal", |ui| {
            choose_variables(ui, design, context.units, &mut goal.variables);
            choose_aims(ui, context.analysis, &mut goal);
            ui.add_space(6.0);
            let button = primary_button(ui, "Find the best design");
            runs = ui.add_enabled(!goal.variables.is_empty(), button).clicked();
        });
        self.has_own_variables |= goal.variables != variables;
        let [result, front] = rows(rest, [0.57, 0.43]);
        if let Some(margin_deg) = self.show_front(ui, front, &goal, context) {
            (goal.min_margin_deg, goal.objective, runs) = (margin_deg, Objective::LeastOversize, true);
        }
        let asked = (design.clone(), goal.clone());
        self.request = (runs || self.request.as_ref() == Some(&asked)).then_some(asked);
        self.goal = Some(goal);
        self.show_result(ui, result, context);
    }

    /// Returns the margin that was clicked.
    fn show_front(
        &mut self,
        ui: &mut Ui,
        rect: Rect,
        goal: &Goal,
        context: &mut ViewContext<'_>,
    ) -> Option<f64> {
        let any_margin = Goal {
            min_margin_deg: 0.0,
            objective: Objective::LeastOversize,
            forbids_lobes: false,
            ..goal.clone()
        };
        let request = TradeOffRequest { design: context.design.whole_hole(), goal: any_margin };
        let front = self.front.get(context.jobs, Some(request));
        let mut clicked = None;
        show_with_pending_overlay(ui, rect, front, |ui, points| {
            let plot = trade_off_plot(context.analysis, goal, points);
            let card = PlotCard::new(&plot)
                .outdated(front.is_outdated())
                .with_baseline(FigureKind::named("trade-off"), FigureOptions::default());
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
        let (state, share_done) = self.search.get_with_progress(context.jobs, request);
        match state {
            _ if self.request.is_none() => form_card(ui, rect, "Before and after", |ui| {
                ui.weak("Press “Find the best design”, or click the curve below. Nothing changes until you apply the result.");
            }),
            JobState::Current(Ok(found)) => {
                let is_wide = rect.width() > 0.7 * NARROW;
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
                _ = ui.colored_label(theme_color(ui, ColorRole::Caution), why.to_string())
            }),
            JobState::Failed(text) => form_card(ui, rect, "No result", |ui| show_failure(ui, text)),
            _ => form_card(ui, rect, "Before and after", |ui| {
                progress_bar(ui, share_done);
                if ui.button("Cancel the search").clicked() {
                    self.request = None;
                    ui.ctx().request_repaint();
                }
            }),
        }
    }
}

/// A line with a parameter's name and a button that takes it off a list. Returns whether that was clicked.
pub fn removable(ui: &mut Ui, parameter: Parameter, fields: impl FnOnce(&mut Ui)) -> bool {
    let line = ui.allocate_ui_with_layout(
        [ui.available_width(), 20.0].into(),
        Layout::right_to_left(Align::Center),
        |ui| {
            ui.spacing_mut().item_spacing.x = 3.0;
            let button = ui.add(Button::new("×").frame_when_inactive(false));
            button.widget_info(|| {
                WidgetInfo::labeled(Role::Button, true, format!("Drop {}", parameter.title()))
            });
            fields(ui);
            ui.with_layout(Layout::left_to_right(Align::Center), |ui| {
                ui.add(Label::new(parameter.title()).truncate())
            });
            button.clicked()
        },
    );
    line.inner
}

fn choose_variables(ui: &mut Ui, design: &Design, units: Units, variables: &mut Vec<(Parameter, [f64; 2])>) {
    ui.weak("Vary, from and to");
    variables.retain_mut(|(parameter, [low, high])| {
        let ([least, most], unit, title) = (parameter.spec.valid, parameter.unit(units), parameter.title());
        !removable(ui, *parameter, |ui| {
            picker::number(ui, &format!("{title} up to"), high, [*low, most], unit);
            picker::number(ui, &format!("{title} from"), low, [least, *high], unit);
        })
    });
    let offered = |parameter: Parameter| {
        parameter.spec.group != Group::Spiralling && variables.iter().all(|(other, _)| *other != parameter)
    };
    let added = picker::parameter(
        ui,
        "Add a parameter to vary",
        "+ Add a parameter".to_owned(),
        ui.available_width(),
        design,
        offered,
    );
    variables.extend(added.map(|parameter| (parameter, Goal::usual_bounds(design, parameter))));
}

fn choose_aims(ui: &mut Ui, analysis: &Analysis, goal: &mut Goal) {
    let design = analysis.design();
    let units = analysis.units();
    ui.add_space(6.0);
    ui.weak("Aim for");
    ui.radio_value(&mut goal.objective, Objective::LeastOversize, "Least oversize");
    ui.horizontal(|ui| {
        let is_chosen = matches!(goal.objective, Objective::TargetDiameterMm(_));
        if ui.radio(is_chosen, "A target diameter").clicked() && !is_chosen {
            goal.objective = Objective::TargetDiameterMm(rounded(design.head.diameter_mm + 0.03, 6));
        }
        if let Objective::TargetDiameterMm(target) = &mut goal.objective {
            picker::number(ui, "Target diameter", target, [0.0, 1e4], units.unit("mm"));
        }
    });
    ui.radio_value(&mut goal.objective, Objective::EvenLoads, "Even pad loads");
    ui.radio_value(&mut goal.objective, Objective::LeastLobeGrowth, "Least lobe growth");
    ui.add_space(6.0);
    ui.weak("While keeping");
    ui.horizontal(|ui| {
        ui.label("Support margin at least");
        picker::number(ui, "Least support margin", &mut goal.min_margin_deg, [0.0, 180.0], units.unit("°"));
    });
    ui.horizontal(|ui| {
        let mut is_limited = goal.max_load_n.is_some();
        if ui.checkbox(&mut is_limited, "Pad load at most").changed() {
            let loads_n = analysis.statics().and_then(Statics::pad_loads).map(|pads| pads.loads_n.clone());
            goal.max_load_n = is_limited
                .then(|| rounded(loads_n.into_iter().flatten().reduce(f64::max).unwrap_or(1000.0), 2));
        }
        goal.max_load_n
            .iter_mut()
            .for_each(|most| _ = picker::number(ui, "Greatest pad load", most, [0.0, 1e9], units.unit("N")));
    });
    ui.checkbox(&mut goal.forbids_lobes, "No growing lobes");
}
