//! The help for the control under the pointer.

use eframe::egui::{Label, RichText, ScrollArea, Ui};

use super::ParameterEditor;
use crate::app::widgets::theme::strong;
use crate::design::{Choice, Parameter};

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum HelpTopic {
    Number(Parameter),
    Choice(&'static Choice),
}

const WELCOME: &str = "Move a slider, type a value, or drag a pad or a tooth in the drawing. \
    Point at any control to read what it does here.";

impl ParameterEditor<'_> {
    pub(super) fn help(&self, ui: &mut Ui) {
        ui.spacing_mut().item_spacing.y = 2.0;
        let (title, help, footnote) = match self.state.topic {
            Some(HelpTopic::Number(parameter)) if parameter.get(self.design).is_some() => {
                let (origin, source) = self.design.origin(parameter);
                let colon = if source.is_empty() { "" } else { ": " };
                let footnote = format!("This value is {}{colon}{source}", origin.word());
                (format!("{}, {}", parameter.title(), parameter.spec.symbol), parameter.spec.help, footnote)
            }
            Some(HelpTopic::Choice(choice)) => (choice.label.to_owned(), choice.help, String::new()),
            _ => ("Help".to_owned(), WELCOME, "P published · F fitted · A assumed".to_owned()),
        };

        ScrollArea::vertical().auto_shrink(false).show(ui, |ui| {
            ui.add(Label::new(strong(title)).truncate());
            ui.label(RichText::new(help).small());
            ui.label(RichText::new(footnote).small().weak());
        });
    }
}
