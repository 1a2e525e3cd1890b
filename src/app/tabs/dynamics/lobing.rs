//! The hole itself: whether it is round, from where it is not, and what cures it.

use eframe::egui::{ComboBox, Key, Rect, RichText, Ui};

use crate::analysis::{SlowResult, Snapshot};
use crate::app::state::{Action, Cached};
use crate::app::widgets::keys::was_pressed;
use crate::app::widgets::layout::{self, child_ui, columns, form_card, rows, side_by_side, split_top};
use crate::app::widgets::theme::{heading, primary_button, theme_color};
use crate::app::widgets::{FigureCard, Player, ViewContext, phone};
use crate::design::{List, Parameter};
use crate::figure::plots::growth::WHOLE_HOLE_DEPTHS;
use crate::figure::verdict::RoundnessVerdict;
use crate::figure::{ColorRole, FigureOptions};
use crate::link::ChoiceExchange;
use crate::model::Missing;

/// The plot against a pad's angle starts on the third pad, whether the design has one yet or not.
const DEFAULT_PAD: usize = 2;
/// The alerts whose remedies make a hole round.
const ALERT_CODES: [&str; 2] = ["lobes_grow", "spiralling_crossing"];

#[derive(Default)]
pub struct LobingPage {
    player: Player,
    verdict: Cached<Snapshot, Result<RoundnessVerdict, Missing>>,
    /// Whether the curves for placing a pad take the place of the first screen.
    is_placing_pad: bool,
    /// The pad to move, counted from 0. One past the last is a pad that a click on the plot would add.
    pad: Option<usize>,
    is_at_one_depth: bool,
}

impl LobingPage {
    pub fn exchange_choices(&mut self, choices: &mut ChoiceExchange<'_>) {
        choices.value("placing_pad", &mut self.is_placing_pad);
        choices.value("pad", &mut self.pad);
        choices.value("at_one_depth", &mut self.is_at_one_depth);
    }

    pub fn show(&mut self, ui: &mut Ui, rect: Rect, is_narrow: bool, context: &mut ViewContext<'_>) {
        if self.is_placing_pad {
            return self.show_pad_placing(ui, rect, context);
        }
        let [hole, chart, verdict, wall] = if is_narrow {
            let [hole, middle, wall] =
                rows(rect, if phone::is_phone(ui.ctx()) { [0.75, 1.7, 0.8] } else { [1.2, 1.0, 0.8] });
            let [verdict, chart] = side_by_side(ui, middle, [1.0; 2]);
            [hole, chart, verdict, wall]
        } else {
            let [wide, side] = columns(rect, [0.69, 0.31]);
            let [hole, wall] = rows(wide, [0.64, 0.36]);
            let [verdict, chart] = rows(side, [0.38, 0.62]);
            [hole, chart, verdict, wall]
        };
        self.show_hole(ui, hole, context);
        form_card(ui, verdict, "Is the hole round?", |ui| self.show_verdict(ui, context));
        FigureCard::named("roundness").show(ui, chart, context);
        FigureCard::named("hole-wall").show(ui, wall, context);
    }

    fn show_hole(&mut self, ui: &mut Ui, rect: Rect, context: &mut ViewContext<'_>) {
        self.player.advance(ui);
        let options = FigureOptions { phase: self.player.phase, ..FigureOptions::default() };
        FigureCard::named("hole-3d").with_options(options).show_with_tools(ui, rect, context, |ui| {
            self.player.show_button(ui, "Watch the head drill the hole");
        });
    }

    fn show_verdict(&mut self, ui: &mut Ui, context: &mut ViewContext<'_>) {
        if let Some(wait) = context.require(SlowResult::Lobes) {
            ui.weak(wait.text());
            return;
        }
        let analysis = context.analysis;
        let verdict = match self.verdict.value(analysis.snapshot(), |_| RoundnessVerdict::of(analysis)) {
            Ok(verdict) => verdict,
            Err(reason) => {
                ui.colored_label(theme_color(ui, ColorRole::Danger), format!("No result: {reason}."));
                return;
            }
        };
        let color = if verdict.is_round { ColorRole::Safe } else { ColorRole::Danger };
        ui.label(heading(&verdict.answer).color(theme_color(ui, color)));
        ui.label(&verdict.detail);
        if !verdict.is_round {
            show_cures(ui, context);
        }
        ui.horizontal_wrapped(|ui| {
            self.is_placing_pad |=
                ui.button("Place a pad…").on_hover_text("Lobes against a pad's angle").clicked();
            if ui.button("Form error…").on_hover_text("Set the error that lobes start from").clicked() {
                context.actions.push(Action::Reveal(Parameter::form_error().path()));
            }
        });
        ui.label(RichText::new(&verdict.basis).small().weak());
    }

    fn show_pad_placing(&mut self, ui: &mut Ui, rect: Rect, context: &mut ViewContext<'_>) {
        let [top, rest] = split_top(rect, layout::BUTTON_ROW_HEIGHT);
        child_ui(ui, top, "back").horizontal_centered(|ui| {
            let button = ui.button("← The hole").on_hover_text("Back to the hole (Esc)");
            if button.clicked() || was_pressed(ui, Key::Escape) {
                self.is_placing_pad = false;
                ui.ctx().request_repaint();
            }
            ui.weak("Click at an angle where the bold curve is below zero.");
        });
        let [by_pad, bottom] = rows(rest, [0.54, 0.46]);
        let [gain, hole] = side_by_side(ui, bottom, [0.45, 0.55]);
        self.show_by_pad(ui, by_pad, context);
        FigureCard::named("lobe-gain").show(ui, gain, context);
        self.show_hole(ui, hole, context);
    }

    fn show_by_pad(&mut self, ui: &mut Ui, rect: Rect, context: &mut ViewContext<'_>) {
        let pad_count = context.design.head.pads.len();
        let choice_count = (pad_count + 1).min(List::pads().limits[1]);
        let mut pad = self.pad.unwrap_or(DEFAULT_PAD).min(choice_count - 1);
        let options = FigureOptions {
            item: Some(pad),
            covers_whole_hole: !self.is_at_one_depth,
            ..FigureOptions::default()
        };

        let first_new_action = context.actions.len();
        let card = FigureCard::named("lobes-by-pad").with_options(options);
        let pressed_at = card.show_with_tools(ui, rect, context, |ui| {
            let hint = format!("Only the current depth, instead of the worst of {WHOLE_HOLE_DEPTHS}");
            ui.toggle_value(&mut self.is_at_one_depth, "this depth").on_hover_text(hint);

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

/// The remedies of the alerts about lobes, which the model has tried.
fn show_cures(ui: &mut Ui, context: &mut ViewContext<'_>) {
    let Some(remedies) = context.remedies else {
        ui.weak("Looking for a cure…");
        return;
    };
    let mut cures = remedies.iter().filter(|remedy| ALERT_CODES.contains(&remedy.code)).peekable();
    if cures.peek().is_none() {
        ui.weak("No one pad cures it without a new warning. The optimiser on the Explore tab moves several.");
        return;
    }
    ui.horizontal_wrapped(|ui| {
        for remedy in cures {
            let button =
                ui.add(primary_button(ui, &remedy.label)).accessible_name(format!("Cure: {}", remedy.label));
            if button.on_hover_text(&remedy.explanation).clicked() {
                context.actions.push(Action::UseRemedy(Box::new(remedy.clone())));
            }
        }
    });
}
