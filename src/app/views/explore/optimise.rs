//! Setting the optimiser a goal, and taking or leaving its result.

use eframe::egui::{Align, Button, Label, Layout, Rect, Role, Ui, WidgetInfo};

use crate::app::action::Action;
use crate::app::job::{Job, Progress};
use crate::app::theme::{color, primary_button};
use crate::app::views::layout::{NARROW, columns, form, rows};
use crate::app::views::pending::{progress_bar, veiled};
use crate::app::views::plot::PlotCard;
use crate::app::views::{Subject, drawing, picker, table};
use crate::design::number::{listed, rounded};
use crate::design::{Design, Group, Parameter};
use crate::figure::catalogue::Plot;
use crate::figure::compare::{before_and_after, overlay_drawing, trade_off_plot};
use crate::figure::head::head_view;
use crate::figure::tables::Table;
use crate::figure::{Drawing, Ink};
use crate::model::Solver;
use crate::study::{Goal, Objective, Optimum, optimise, trade_off};

enum Stage {
    Working(f64),
    Found(Box<Found>),
    Infeasible(String),
}

struct Found {
    design: Design,
    table: Table,
    head: Drawing,
}

#[derive(Default)]
pub struct OptimisePage {
    /// The user's choices. Its variables count only once `has_own_variables`.
    goal: Option<Goal>,
    has_own_variables: bool,
    /// What was asked for. It lapses as soon as the design or the goal changes.
    request: Option<(Design, Goal)>,
    search: Job<(Design, Goal), Stage>,
    front: Job<(Design, Goal), Vec<[f64; 2]>>,
}

impl Found {
    fn new(before: &Design, Optimum { design, binding, .. }: Optimum) -> Self {
        let mut table = before_and_after(before, &design);
        table.remark += &if binding.is_empty() {
            " No constraint binds.".to_owned()
        } else {
            format!(" Binding: {}.", listed(binding))
        };
        let mut head = head_view(&design, Some(&Solver::default().statics(&design)));
        overlay_drawing(
            &mut head,
            &head_view(before, None),
            before.head.diameter_mm / design.head.diameter_mm,
        );
        head.key.last_mut().into_iter().for_each(|entry| entry.text = "Before".to_owned());
        Self {
            head: Drawing { title: "The head, after".to_owned(), handles: Vec::new(), ..head },
            design,
            table,
        }
    }
}

impl OptimisePage {
    fn goal(&self, design: &Design) -> Goal {
        let standard = Goal::standard(design);
        let mut goal = self.goal.clone().unwrap_or_else(|| standard.clone());
        goal.variables.retain(|(parameter, _)| parameter.get(design).is_some());
        if self.has_own_variables { goal } else { Goal { variables: standard.variables, ..goal } }
    }

    pub fn show(&mut self, ui: &mut Ui, [side, rest]: [Rect; 2], subject: &mut Subject<'_>) {
        let (design, mut goal, mut runs) = (subject.design, self.goal(subject.design), false);
        let variables = goal.variables.clone();
        form(ui, side, "Goal", |ui| {
            choose_variables(ui, design, &mut goal.variables);
            choose_aims(ui, design, &mut goal);
            ui.add_space(6.0);
            let button = primary_button(ui, "Find the best design");
            runs = ui.add_enabled(!goal.variables.is_empty(), button).clicked();
        });
        self.has_own_variables |= goal.variables != variables;
        let [result, front] = rows(rest, [0.57, 0.43]);
        if let Some(margin_deg) = self.show_front(ui, front, &goal, subject) {
            (goal.least_margin_deg, goal.objective, runs) = (margin_deg, Objective::LeastOversize, true);
        }
        let asked = (design.clone(), goal.clone());
        self.request = (runs || self.request.as_ref() == Some(&asked)).then_some(asked);
        self.goal = Some(goal);
        self.show_result(ui, result, subject);
    }

    /// Returns the margin that was clicked.
    fn show_front(&mut self, ui: &mut Ui, rect: Rect, goal: &Goal, subject: &mut Subject<'_>) -> Option<f64> {
        let inputs = (
            subject.design.whole_hole(),
            Goal {
                least_margin_deg: 0.0,
                objective: Objective::LeastOversize,
                forbids_lobes: false,
                ..goal.clone()
            },
        );
        let front = self
            .front
            .get(&subject.ctx, Some(inputs), |(design, goal), cancel| trade_off(design, goal, cancel));
        let mut clicked = None;
        veiled(ui, rect, front, |ui, points| {
            let figure = trade_off_plot(subject.design, goal, points);
            let card = PlotCard {
                is_outdated: front.current().is_none(),
                ..PlotCard::new(&figure, Some(Plot::TradeOff))
            };
            clicked =
                card.show(ui, rect, subject, |ui| _ = ui.weak("Click for the best design at that margin"));
        });
        clicked.map(|[margin_deg, _]| (2.0 * margin_deg.max(0.0)).round() / 2.0)
    }

    fn show_result(&mut self, ui: &mut Ui, rect: Rect, subject: &mut Subject<'_>) {
        let stage = self.search.get_in_stages(
            &subject.ctx,
            self.request.clone(),
            |(design, goal), cancel, partial| {
                Some(match optimise(design, goal, cancel, &|share| partial(Stage::Working(share)))? {
                    Ok(optimum) => Stage::Found(Box::new(Found::new(design, optimum))),
                    Err(obstacle) => Stage::Infeasible(goal.explain(obstacle)),
                })
            },
        );
        match stage {
            _ if self.request.is_none() => form(ui, rect, "Before and after", |ui| {
                ui.weak("Press “Find the best design”, or click the curve below. Nothing changes until you apply the result.");
            }),
            Progress::Current(Stage::Found(found)) => {
                let is_wide = rect.width() > 0.7 * NARROW;
                let [left, right] = if is_wide { columns(rect, [0.62, 0.38]) } else { [rect; 2] };
                table::show(ui, left, &found.table, |ui| {
                    if ui.add(primary_button(ui, "Apply")).clicked() {
                        let best = found.design.clone();
                        subject.actions.push(Action::edit(|design| *design = best));
                    }
                });
                if is_wide {
                    drawing::show(ui, right, &found.head, subject, |_| {});
                }
            }
            Progress::Current(Stage::Infeasible(why)) => form(ui, rect, "No design is feasible", |ui| {
                _ = ui.colored_label(color(ui, Ink::Caution), why)
            }),
            _ => form(ui, rect, "Before and after", |ui| {
                let share = if let Progress::Partial(Stage::Working(share)) = stage { *share } else { 0.0 };
                progress_bar(ui, share);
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

fn choose_variables(ui: &mut Ui, design: &Design, variables: &mut Vec<(Parameter, [f64; 2])>) {
    ui.weak("Vary, from and to");
    variables.retain_mut(|(parameter, [low, high])| {
        let ([least, most], unit, title) = (parameter.spec.valid, parameter.spec.unit, parameter.title());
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

fn choose_aims(ui: &mut Ui, design: &Design, goal: &mut Goal) {
    ui.add_space(6.0);
    ui.weak("Aim for");
    ui.radio_value(&mut goal.objective, Objective::LeastOversize, "Least oversize");
    ui.horizontal(|ui| {
        let is_chosen = matches!(goal.objective, Objective::TargetDiameterMm(_));
        if ui.radio(is_chosen, "A target diameter").clicked() && !is_chosen {
            goal.objective = Objective::TargetDiameterMm(rounded(design.head.diameter_mm + 0.03, 6));
        }
        if let Objective::TargetDiameterMm(target) = &mut goal.objective {
            picker::number(ui, "Target diameter", target, [0.0, 1e4], "mm");
        }
    });
    ui.radio_value(&mut goal.objective, Objective::EvenLoads, "Even pad loads");
    ui.radio_value(&mut goal.objective, Objective::LeastLobeGrowth, "Least lobe growth");
    ui.add_space(6.0);
    ui.weak("While keeping");
    ui.horizontal(|ui| {
        ui.label("Support margin at least");
        picker::number(ui, "Least support margin", &mut goal.least_margin_deg, [0.0, 180.0], "°");
    });
    ui.horizontal(|ui| {
        let mut is_limited = goal.most_load_n.is_some();
        if ui.checkbox(&mut is_limited, "Pad load at most").changed() {
            let loads_n = design
                .check()
                .ok()
                .and_then(|()| Solver::default().statics(design).pads)
                .map(|pads| pads.loads_n);
            goal.most_load_n = is_limited
                .then(|| rounded(loads_n.into_iter().flatten().reduce(f64::max).unwrap_or(1000.0), 2));
        }
        goal.most_load_n
            .iter_mut()
            .for_each(|most| _ = picker::number(ui, "Greatest pad load", most, [0.0, 1e9], "N"));
    });
    ui.checkbox(&mut goal.forbids_lobes, "No growing lobes");
}
