//! The help for the control under the pointer.

use eframe::egui::{RichText, ScrollArea, Ui};

use super::ParameterEditor;
use crate::app::state::Action;
use crate::app::widgets::layout::{left_label, right_to_left_row};
use crate::app::widgets::picker;
use crate::app::widgets::theme::strong;
use crate::design::{Choice, Parameter};

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum HelpTopic {
    Number(Parameter),
    Choice(&'static Choice),
}

const TITLE_HEIGHT: f32 = 18.0;
const FIND_WIDTH: f32 = 60.0;
const WELCOME: &str = "Move a slider, type a value, or drag a pad or a tooth in the drawing. \
    Point at any control to read what it does here.";

impl ParameterEditor<'_> {
    pub(super) fn help(&mut self, ui: &mut Ui) {
        ui.spacing_mut().item_spacing.y = 2.0;
        let (title, help, footnote) = match self.state.topic {
            Some(HelpTopic::Number(parameter)) if parameter.get(self.design).is_some() => {
                let (origin, source) = self.design.origin(parameter);
                let colon = if source.is_empty() { "" } else { ": " };
                let footnote = format!("This value is {}{colon}{source}", origin.word());
                (format!("{}, {}", parameter.title(), parameter.spec.symbol), parameter.spec.help, footnote)
            }
            Some(HelpTopic::Number(parameter)) if parameter.is_optional() => {
                (parameter.title(), parameter.spec.help, String::new())
            }
            Some(HelpTopic::Choice(choice)) => (choice.label.to_owned(), choice.help, String::new()),
            _ => ("Help".to_owned(), WELCOME, "P published · F fitted · A assumed".to_owned()),
        };

        right_to_left_row(ui, TITLE_HEIGHT, |ui| {
            self.find(ui);
            left_label(ui, strong(title));
        });
        ScrollArea::vertical().auto_shrink(false).min_scrolled_height(0.0).show(ui, |ui| {
            ui.label(RichText::new(help).small());
            ui.label(RichText::new(footnote).small().weak());
        });
    }

    /// Shows a list of all parameters, which leads to the control of the one that is picked.
    fn find(&mut self, ui: &mut Ui) {
        let design = self.design;
        let all = || {
            let unset = Parameter::rows().filter(|row| row.is_optional() && row.get(design).is_none());
            let set = Parameter::values_by_part(design).into_iter().map(|(parameter, _)| parameter);
            set.filter(|parameter| !parameter.is_unused(design)).chain(unset).collect()
        };
        if let Some(parameter) =
            picker::searchable_list(ui, "Go to a parameter", "Find".to_owned(), FIND_WIDTH, all)
        {
            self.actions.push(Action::Reveal(parameter.path()));
        }
    }
}
