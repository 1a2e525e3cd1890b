//! The list of causes, each with what to check and the buttons of its cures.

use eframe::egui::{Button, RichText, Ui};

use crate::analysis::diagnosis::{Cause, Cure, Diagnosis};
use crate::analysis::remedies::Remedy;
use crate::app::state::{Action, Notice};
use crate::app::widgets::ViewContext;
use crate::app::widgets::theme::{strong, theme_color};
use crate::design::Design;
use crate::figure::ColorRole;

pub fn show(ui: &mut Ui, diagnosis: &Diagnosis, context: &mut ViewContext<'_>) {
    let color = if diagnosis.causes.is_empty() { ColorRole::Caution } else { ColorRole::Muted };
    ui.colored_label(theme_color(ui, color), &diagnosis.remark);
    for (number, cause) in (1..).zip(&diagnosis.causes) {
        ui.separator();
        ui.label(strong(format!("{number}. {}", cause.text)));
        ui.label(&cause.check);
        for cure in &cause.cures {
            ui.horizontal_wrapped(|ui| {
                if ui.button(RichText::new(&cure.label).color(theme_color(ui, ColorRole::Accent))).clicked() {
                    take_cure(cause, cure, context);
                }
                ui.weak(&cure.outcome);
            });
        }
        if let Some(design) = &cause.faulty_design {
            let button = Button::new(RichText::new("Put this fault into the design").small())
                .frame_when_inactive(false);
            if ui
                .add(button)
                .on_hover_text("To see the hole that it gives. Undo takes it out again.")
                .clicked()
            {
                change_design(
                    cause,
                    design,
                    format!("The design now has this fault. {}", cause.text),
                    context,
                );
            }
        }
    }
}

/// A repair makes the machine what the design already says, so it changes nothing here.
fn take_cure(cause: &Cause, cure: &Cure, context: &mut ViewContext<'_>) {
    let remark = if cure.design == *context.design {
        " That is work for the shop: the design already has it so."
    } else if cause.faulty_design.is_some() {
        " The design now has both the fault and this cure."
    } else {
        ""
    };
    change_design(cause, &cure.design, format!("{}{remark}", cure.text()), context);
}

fn change_design(cause: &Cause, design: &Design, notice: String, context: &mut ViewContext<'_>) {
    if design != context.design {
        let remedy = Remedy {
            code: cause.code,
            label: String::new(),
            explanation: String::new(),
            design: design.clone(),
        };
        context.actions.push(Action::UseRemedy(Box::new(remedy)));
    }
    context.actions.push(Action::Notify(Notice::Done(notice)));
}
