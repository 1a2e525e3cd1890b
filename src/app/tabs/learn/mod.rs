//! The Learn tab: lessons, the working, the head's entrance, the glossary, the validation and homework.

mod classroom;
mod controls;
mod exercise;
mod exercise_form;
mod formula;
mod glossary;
mod lesson;
mod lesson_list;
mod marking;
mod readouts;
mod story;
mod typeset;
mod validation;
mod working;
mod workspace;

use eframe::egui::{Panel, Ui};

pub use self::classroom::Classroom;
use self::exercise::ExercisePage;
use self::glossary::GlossaryPage;
use self::lesson::LessonPage;
use self::marking::MarkingPage;
use self::validation::ValidationPage;
use self::working::WorkingPage;
use crate::app::panels::PanelState;
use crate::app::state::jobs::JobSlot;
use crate::app::state::requests::CoversRequest;
use crate::app::state::{Action, LearnPage};
use crate::app::widgets::layout::PageButton;
use crate::app::widgets::{FigureCard, Player, ViewContext, layout, phone, theme};
use crate::figure::FigureOptions;
use crate::link::ChoiceExchange;

const PAGES: [PageButton<LearnPage>; 7] = [
    PageButton::new(
        LearnPage::Lessons,
        "Lessons",
        "A lesson has its own design. Yours waits on the other tabs, as you left it.",
    ),
    PageButton::new(
        LearnPage::Working,
        "The working",
        "Point at a symbol to find it. Blue ones have a slider.",
    ),
    PageButton::new(
        LearnPage::CloseUp,
        "Close up",
        "Your head as it enters the work, and its pads in the wall.",
    ),
    PageButton::new(LearnPage::Glossary, "Glossary", "Point at a word to find it in the pictures."),
    PageButton::new(
        LearnPage::Validation,
        "Validation",
        "Figures from outside, beside ours as computed just now.",
    ),
    PageButton::new(
        LearnPage::SetHomework,
        "Set homework",
        "The exercise starts from your design, as the sliders have it.",
    ),
    PageButton::new(LearnPage::MarkHomework, "Mark homework", "The model judges every goal again."),
];

#[derive(Default)]
pub struct LearnTab {
    pub page: LearnPage,
    covers: JobSlot<CoversRequest>,
    pub lesson: LessonPage,
    pub working: WorkingPage,
    player: Player,
    /// The pad that the working and the close-up show, counted from 0.
    pad: usize,
    glossary: GlossaryPage,
    validation: ValidationPage,
    exercise: ExercisePage,
    pub marking: MarkingPage,
}

impl LearnTab {
    pub fn exchange_choices(&mut self, choices: &mut ChoiceExchange<'_>) {
        choices.value("page", &mut self.page);
        choices.value("topic", &mut self.working.topic);
        choices.value("pad", &mut self.pad);
    }

    /// Shows the row of pages. It spans the window, so that it holds still as the controls come and go.
    pub fn show_pages(&self, ui: &mut Ui, actions: &mut Vec<Action>) {
        let height = layout::button_row_height(ui) + 10.0;
        Panel::top("learn").frame(theme::panel_frame(ui)).exact_size(height).show(ui, |ui| {
            let mut page = self.page;
            layout::page_row(ui, ui.max_rect(), &mut page, &PAGES);
            if page != self.page {
                actions.push(Action::Learn(page));
            }
        });
    }

    pub fn show(&mut self, ui: &mut Ui, panel: &mut PanelState, context: &mut ViewContext<'_>) {
        self.pad = self.pad.min(context.design.head.pads.len().saturating_sub(1));
        match (self.page, context.course.attempt()) {
            (LearnPage::Lessons, Some(attempt)) => {
                self.lesson.show(ui, ui.max_rect(), attempt, None, context)
            }
            (LearnPage::Lessons, None) => lesson_list::show(ui, &mut self.covers, context),
            (LearnPage::Working, _) => self.working.show(ui, &mut self.pad, panel, context),
            (LearnPage::CloseUp, _) => self.show_close_up(ui, context),
            (LearnPage::Glossary, _) => self.glossary.show(ui, context),
            (LearnPage::Validation, _) => self.validation.show(ui, context.jobs),
            (LearnPage::SetHomework, _) => self.exercise.show(ui, context),
            (LearnPage::MarkHomework, _) => self.marking.show(ui, context),
        }
    }

    fn show_close_up(&mut self, ui: &mut Ui, context: &mut ViewContext<'_>) {
        layout::fill_or_scroll(ui, 440.0, |ui, rect| {
            let [entrance, contact] = if phone::is_phone(ui.ctx()) {
                layout::rows(rect, [2.6, 1.0])
            } else {
                layout::columns(rect, [1.9, 1.0])
            };
            let [cards, player] =
                layout::split_top(entrance, entrance.height() - controls::HEIGHT - layout::GAP);
            let [drawing, plots] = layout::side_by_side(ui, cards, [1.0; 2]);
            let [chooser, contact] = layout::split_top(contact, layout::BUTTON_ROW_HEIGHT);
            let [thrust, torque] = layout::rows(plots, [1.0; 2]);

            self.player.show(&mut layout::card(ui, player, "player"), true);
            layout::child_ui(ui, chooser, "pad").horizontal(|ui| pad_chooser(ui, &mut self.pad, context));
            let options =
                FigureOptions { phase: self.player.phase, is_simplified: true, ..FigureOptions::default() };
            for (name, rect) in
                [("entrance", drawing), ("entrance-thrust", thrust), ("entrance-torque", torque)]
            {
                FigureCard::named(name).with_options(options).show(ui, rect, context);
            }

            let options = FigureOptions { item: Some(self.pad), ..FigureOptions::default() };
            FigureCard::named("pad-contact").with_options(options).show(ui, contact, context);
        });
    }
}

fn pad_chooser(ui: &mut Ui, chosen: &mut usize, context: &ViewContext<'_>) {
    for pad in 0..context.design.head.pads.len() {
        ui.selectable_value(chosen, pad, format!("Pad {}", pad + 1));
    }
}
