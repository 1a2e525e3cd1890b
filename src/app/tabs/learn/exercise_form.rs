//! The form of an exercise: its text, controls, goals, figures and help.

use eframe::egui::{ComboBox, TextEdit, Ui};

use crate::analysis::Output;
use crate::app::widgets::field::cross_button;
use crate::app::widgets::theme::strong;
use crate::app::widgets::{ViewContext, layout, picker};
use crate::design::Parameter;
use crate::design::number::rounded;
use crate::figure::FigureKind;
use crate::homework::Exercise;
use crate::learn::lesson::{
    CONTROL_COUNT, ChallengeGoal, GOAL_COUNT, MAX_TEXT_CHARS, MAX_TITLE_CHARS, VIEW_COUNT,
};
use crate::learn::{Readout, View};

const LIST_WIDTH: f32 = 160.0;
const SECTION_GAP: f32 = 8.0;
const LIMIT_RANGE: [f64; 2] = [-1e12, 1e12];
/// A new goal's limit is the design's value, to this many digits.
const LIMIT_DIGITS: usize = 3;

pub fn show(ui: &mut Ui, exercise: &mut Exercise, context: &ViewContext<'_>) {
    let title = TextEdit::singleline(&mut exercise.title).hint_text("Title").char_limit(MAX_TITLE_CHARS);
    ui.add(title.desired_width(f32::INFINITY)).accessible_name("Title");
    let task = TextEdit::multiline(&mut exercise.text)
        .hint_text("What the student is to do")
        .char_limit(MAX_TEXT_CHARS);
    ui.add(task.desired_rows(4).desired_width(f32::INFINITY)).accessible_name("Task");

    section(ui, "What may move");
    show_controls(ui, exercise, context);
    section(ui, "Goals");
    show_goals(ui, exercise, context);
    section(ui, "Figures");
    ui.horizontal_wrapped(|ui| show_views(ui, &mut exercise.views));

    section(ui, "Help");
    let hints = TextEdit::multiline(&mut exercise.hints).hint_text("Hints, one on each line");
    ui.add(hints.desired_rows(2).desired_width(f32::INFINITY)).accessible_name("Hints");
    ui.checkbox(&mut exercise.shares_solution, "Students may ask for a solution");
    if exercise.shares_solution {
        for (parameter, value) in &mut exercise.controls {
            row(ui, &parameter.title(), |ui| {
                let name = format!("{} in the solution", parameter.title());
                picker::number(ui, &name, value, parameter.spec.valid, parameter.unit(context.units));
            });
        }
    }
}

fn section(ui: &mut Ui, title: &str) {
    ui.add_space(SECTION_GAP);
    ui.label(strong(title));
}

/// Shows a name, with `inputs` laid out from the right.
fn row(ui: &mut Ui, name: &str, inputs: impl FnOnce(&mut Ui)) {
    layout::right_to_left_row(ui, layout::BUTTON_ROW_HEIGHT, |ui| {
        inputs(ui);
        layout::left_label(ui, name);
    });
}

fn show_controls(ui: &mut Ui, exercise: &mut Exercise, context: &ViewContext<'_>) {
    exercise.controls.retain(|(parameter, _)| {
        let mut is_removed = false;
        row(ui, &parameter.title(), |ui| {
            is_removed = cross_button(ui, &format!("Remove the control {}", parameter.title()));
            ui.weak(format!(
                "from {}",
                parameter.show(parameter.get(context.design).unwrap_or_default(), context.units)
            ));
        });
        !is_removed
    });

    if exercise.controls.len() < *CONTROL_COUNT.end() {
        let is_new = |parameter: Parameter| exercise.controls.iter().all(|(other, _)| *other != parameter);
        let picked = picker::parameter(
            ui,
            "Add a control",
            "Add a control…".to_owned(),
            LIST_WIDTH,
            context.design,
            is_new,
        );
        if let Some(parameter) = picked {
            exercise.controls.push((parameter, parameter.get(context.design).unwrap_or_default()));
        }
    }
}

fn show_goals(ui: &mut Ui, exercise: &mut Exercise, context: &ViewContext<'_>) {
    let mut removed = None;
    for (index, goal) in exercise.goals.iter_mut().enumerate() {
        let name = format!("goal {}", index + 1);
        row(ui, &goal.readout.title(), |ui| {
            if cross_button(ui, &format!("Remove {name}")) {
                removed = Some(index);
            }
            let unit = context.units.unit(goal.readout.unit());
            picker::number(ui, &format!("Limit of {name}"), &mut goal.limit, LIMIT_RANGE, unit);
            let relation = |is_upper_limit: bool| if is_upper_limit { "at most" } else { "at least" };
            let list = ComboBox::from_id_salt(&name).selected_text(relation(goal.is_upper_limit)).width(72.0);
            picker::show_list(ui, &format!("Relation of {name}"), list, |ui| {
                for is_upper_limit in [true, false] {
                    ui.selectable_value(&mut goal.is_upper_limit, is_upper_limit, relation(is_upper_limit));
                }
            });
        });
    }
    if let Some(index) = removed {
        exercise.goals.remove(index);
    }
    if exercise.goals.len() == *GOAL_COUNT.end() {
        return;
    }

    let mut picked: Option<Readout> = None;
    picker::show_list(
        ui,
        "Add a goal",
        picker::long_list("Add a goal", "Add a goal…".to_owned(), LIST_WIDTH),
        |ui| {
            let controls = exercise.controls.iter().map(|(parameter, _)| Readout::Parameter(*parameter));
            for readout in controls.chain(Output::all(context.design).map(Readout::Result)) {
                ui.selectable_value(&mut picked, Some(readout), readout.title());
            }
        },
    );
    if let Some(readout) = picked {
        let unit = context.units.unit(readout.unit());
        let value = if readout.is_slow() { 0.0 } else { readout.value(context.analysis).unwrap_or_default() };
        let limit = unit.to_metric_rounded(rounded(unit.to_display(value), LIMIT_DIGITS));
        exercise.goals.push(ChallengeGoal { readout, limit, is_upper_limit: true });
    }
}

fn show_views(ui: &mut Ui, views: &mut Vec<View>) {
    for index in 0..*VIEW_COUNT.end() {
        let name = format!("Figure {}", index + 1);
        let before = views.get(index).copied();
        let mut chosen = before;
        let title = chosen.map_or("No second figure", |view| view.kind.title);
        picker::show_list(ui, &name, picker::long_list(&name, title.to_owned(), LIST_WIDTH), |ui| {
            if index > 0 {
                ui.selectable_value(&mut chosen, None, "No second figure");
            }
            for kind in FigureKind::all() {
                ui.selectable_value(&mut chosen, Some(View::of(kind)), kind.title);
            }
        });
        match (chosen, before) {
            (Some(view), Some(_)) => views[index] = view,
            (Some(view), None) => views.push(view),
            (None, _) => views.truncate(index),
        }
    }
}
