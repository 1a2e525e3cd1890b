//! The gain and growth of lobes, and the hole that they would leave.

use eframe::egui::{ComboBox, Rect, Ui};

use crate::app::state::Action;
use crate::app::widgets::{FigureCard, ViewContext};
use crate::design::List;
use crate::figure::FigureOptions;
use crate::figure::plots::growth::WHOLE_HOLE_DEPTHS;

/// The page starts on the third pad, whether the design has one yet or not.
const DEFAULT_PAD: usize = 2;

#[derive(Default)]
pub struct LobingPage {
    /// The pad to move, counted from 0. One past the last is a pad that a click on the plot would add.
    pad: Option<usize>,
    covers_whole_hole: bool,
    /// Whether the roots at this depth take the place of the growth along the hole.
    shows_roots: bool,
}

impl LobingPage {
    pub fn show(
        &mut self,
        ui: &mut Ui,
        [left, right, growth, section, wall]: [Rect; 5],
        context: &mut ViewContext<'_>,
    ) {
        FigureCard::named("lobe-gain").show(ui, left, context);
        self.show_by_pad(ui, right, context);
        self.show_growth(ui, growth, context);
        FigureCard::named("cross-section").show(ui, section, context);
        FigureCard::named("rifling").show(ui, wall, context);
    }

    fn show_growth(&mut self, ui: &mut Ui, rect: Rect, context: &mut ViewContext<'_>) {
        let card = FigureCard::named(if self.shows_roots { "roots" } else { "lobes" });
        card.show_with_tools(ui, rect, context, |ui| {
            let hint = "The roots at this depth, instead of the growth along the hole";
            if ui.toggle_value(&mut self.shows_roots, "roots").on_hover_text(hint).changed() {
                ui.ctx().request_repaint();
            }
        });
    }

    fn show_by_pad(&mut self, ui: &mut Ui, rect: Rect, context: &mut ViewContext<'_>) {
        let pad_count = context.design.head.pads.len();
        let choice_count = (pad_count + 1).min(List::pads().limits[1]);
        let mut pad = self.pad.unwrap_or(DEFAULT_PAD).min(choice_count - 1);
        let options = FigureOptions {
            item: Some(pad),
            covers_whole_hole: self.covers_whole_hole,
            ..FigureOptions::default()
        };

        let first_new_action = context.actions.len();
        let card = FigureCard::named("lobes-by-pad").with_options(options);
        let pressed_at = card.show_with_tools(ui, rect, context, |ui| {
            let hint = format!("The worst of {WHOLE_HOLE_DEPTHS} depths, instead of the current one");
            ui.toggle_value(&mut self.covers_whole_hole, "whole hole").on_hover_text(hint);

            let name =
                |pad: usize| format!("{} {}", if pad < pad_count { "Pad" } else { "New pad" }, pad + 1);
            let list = ComboBox::from_id_salt("pad").width(60.0);
            if list.show_index(ui, &mut pad, choice_count, name).accessible_name("Pad to move").changed() {
                self.pad = Some(pad);
                ui.ctx().request_repaint();
            }
        });

        // The pad must be there before the press sets its angle.
        if pad == pad_count && pressed_at.is_some() {
            context.actions.insert(first_new_action, Action::Add(List::pads()));
        }
    }
}
