//! The list of the user's machines, and what the job needs of the chosen one.

use eframe::egui::{ComboBox, Label, RichText, Ui};

use super::ParameterEditor;
use crate::app::state::{Action, Command};
use crate::app::widgets::field::command_button;
use crate::app::widgets::theme::theme_color;
use crate::design::number::significant;
use crate::design::{Choice, Limit, MachineLimits};
use crate::figure::ColorRole;

impl ParameterEditor<'_> {
    pub(super) fn machine_library(&mut self, ui: &mut Ui, choice: &'static Choice) {
        let list = ComboBox::from_id_salt("machine").selected_text(self.design.machine.shown_name());
        self.library_list(ui, choice, "Machine library", list, Self::machines);
        let verdict = self.state.machine_verdict.value(self.analysis.snapshot(), |_| {
            let verdict =
                self.analysis.machine_verdict().ok().filter(|verdict| !verdict.checks.is_empty())?;
            let color = if verdict.runs() { ColorRole::Safe } else { ColorRole::Caution };
            Some((verdict.text(self.analysis.units()), color))
        });
        if let Some((text, color)) = verdict {
            ui.add(Label::new(RichText::new(text).small().color(theme_color(ui, *color))).wrap());
        }
        command_button(ui, Command::KeepMachine, true, self.actions);
    }

    fn machines(&mut self, ui: &mut Ui) {
        for entry in &self.library.machines {
            let name = &entry.item.machine.name;
            if ui.selectable_label(*name == self.design.machine.name, entry.label(name)).clicked() {
                let card = entry.item.clone();
                self.actions.push(Action::edit(move |design| card.apply_to(design)));
            }
        }
        if self.library.machines.is_empty() {
            ui.label(RichText::new("You have kept none yet.").small().weak());
        }
        let any = ui.selectable_label(false, "No particular machine");
        if any.on_hover_text("Clears the name, the limits and the owned tubes").clicked() {
            self.actions.push(Action::edit(|design| {
                design.machine.name.clear();
                design.machine.limits = MachineLimits::default();
                design.machine.tubes.clear();
            }));
        }
    }

    /// Adds what the job needs of a limit to a right-to-left row.
    pub(super) fn need(&self, ui: &mut Ui, limit: Limit) {
        let Ok(needed) = self.analysis.need_of(limit) else { return };
        let available = self.design.machine.limits.get(limit);
        let is_over = available.is_some_and(|available| needed > available);
        let color = theme_color(ui, if is_over { ColorRole::Caution } else { ColorRole::Muted });
        let shown = significant(limit.unit(self.drafts.units).to_display(needed), 3);
        let text = if available.is_some() { format!("{shown} of") } else { format!("needs {shown}") };
        ui.label(RichText::new(text).small().color(color)).on_hover_text("What this job needs");
    }
}
