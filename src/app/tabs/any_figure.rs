//! Any figure of the catalogue, filling the tab.

use eframe::egui::{ComboBox, Ui};

use crate::app::state::{Action, Enlarged};
use crate::app::widgets::layout::{self, child_ui, split_top};
use crate::app::widgets::{FigureCard, Player, ViewContext, main_plot, picker};
use crate::figure::catalogue::Animation;
use crate::figure::{FigureKind, FigureOptions};

/// The figure shares its choice of axes with the main plots.
pub fn show(ui: &mut Ui, kind: &'static FigureKind, player: &mut Player, context: &mut ViewContext<'_>) {
    let [top, rest] = split_top(ui.max_rect(), layout::BUTTON_ROW_HEIGHT);
    child_ui(ui, top, "figure").horizontal_centered(|ui| {
        if ui.button("← Back").on_hover_text("Back to the whole tab (Esc)").clicked() {
            context.actions.push(Action::Enlarge(None));
        }
        let list = ComboBox::from_id_salt("figure").selected_text(kind.title).width(210.0).height(480.0);
        picker::show_list(ui, "Figure to show", list, |ui| {
            for other in FigureKind::all() {
                if ui.selectable_label(other == kind, other.title).clicked() {
                    context.actions.push(Action::Enlarge(Some(Enlarged::Figure(other))));
                }
            }
        });
        if kind.runs_against_any_parameter() {
            ui.add_space(8.0);
            main_plot::choose_axis(ui, context);
        }
    });

    context.can_enlarge = false;
    // With no animation to watch, a figure of the entrance shows all of it.
    let can_play = kind.animation == Some(Animation::Drill);
    player.advance(ui);
    let phase = if can_play { player.phase } else { 1.0 };
    let options = FigureOptions { phase, covers_whole_hole: true, ..context.figures.main_options };
    FigureCard::new(kind, options).show_with_tools(ui, rest, context, |ui| {
        if can_play {
            player.show_button(ui, "Watch the head drill the hole");
        }
    });
}
