//! The Learn tab: lessons, the working, the head's entrance, the glossary and the validation.

mod classroom;
mod controls;
mod formula;
mod glossary;
mod lesson;
mod shelf;
mod stage;
mod story;
mod typeset;
mod validation;
mod working;

use eframe::egui::{Panel, Ui};

pub use self::classroom::Classroom;
use self::controls::Player;
use self::glossary::GlossaryPage;
use self::lesson::LessonPage;
use self::shelf::ShelfPage;
use self::stage::Card;
use self::validation::ValidationPage;
use self::working::WorkingPage;
use super::design::DesignView;
use super::{Subject, layout};
use crate::app::action::Action;
use crate::app::course::Course;
use crate::app::panels::PanelState;
use crate::app::theme;
use crate::design::Parameter;
use crate::figure::Ink;
use crate::learn::View;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Page {
    #[default]
    Lessons,
    Working,
    CloseUp,
    Glossary,
    Validation,
}

const PAGES: [(Page, &str, &str, Ink); 5] = [
    (
        Page::Lessons,
        "Lessons",
        "A lesson has its own design. Yours waits on the other tabs, as you left it.",
        Ink::Muted,
    ),
    (Page::Working, "The working", "Point at a symbol to find it. Blue ones have a slider.", Ink::Muted),
    (Page::CloseUp, "Close up", "Your head as it enters the work, and its pads in the wall.", Ink::Muted),
    (Page::Glossary, "Glossary", "Point at a word to find it in the pictures.", Ink::Muted),
    (Page::Validation, "Validation", "Figures from outside, beside ours as computed just now.", Ink::Muted),
];

#[derive(Default)]
pub struct LearnView {
    pub page: Page,
    shelf: ShelfPage,
    pub lesson: LessonPage,
    pub working: WorkingPage,
    close_up: [Card; 4],
    player: Player,
    /// The one that is written out and magnified, counted from 0.
    pad: usize,
    glossary: GlossaryPage,
    validation: ValidationPage,
}

impl Page {
    pub fn shows_own_design(self) -> bool {
        matches!(self, Self::Working | Self::CloseUp)
    }
}

impl LearnView {
    /// It spans the window, so that it holds still as the controls come and go.
    pub fn show_pages(&self, ui: &mut Ui, actions: &mut Vec<Action>) {
        Panel::top("learn").frame(theme::bar(ui)).exact_size(30.0).show(ui, |ui| {
            let mut page = self.page;
            layout::page_row(ui, ui.max_rect(), &mut page, &PAGES);
            actions.extend((page != self.page).then_some(Action::Learn(page)));
        });
    }

    pub fn show(
        &mut self,
        ui: &mut Ui,
        course: &Course,
        main: &mut DesignView,
        panel: &mut PanelState,
        subject: &mut Subject<'_>,
    ) {
        self.pad = self.pad.min(subject.design.head.pads.len().saturating_sub(1));
        match (self.page, &course.attempt) {
            (Page::Lessons, Some(attempt)) => {
                self.lesson.show(ui, ui.max_rect(), course, attempt, None, subject)
            }
            (Page::Lessons, None) => self.shelf.show(ui, course, subject),
            (Page::Working, _) => self.working.show(ui, &mut self.pad, main, panel, subject),
            (Page::CloseUp, _) => self.show_close_up(ui, subject),
            (Page::Glossary, _) => self.glossary.show(ui, subject),
            (Page::Validation, _) => self.validation.show(ui),
        }
    }

    fn show_close_up(&mut self, ui: &mut Ui, subject: &mut Subject<'_>) {
        layout::fill(ui, 440.0, |ui, rect| {
            let [entrance, contact] = layout::columns(rect, [1.9, 1.0]);
            let [cards, player] = layout::strip(entrance, entrance.height() - controls::HEIGHT - layout::GAP);
            let ([drawing, plots], [chooser, contact]) =
                (layout::columns(cards, [1.0; 2]), layout::strip(contact, 20.0));
            let [thrust, torque] = layout::rows(plots, [1.0; 2]);
            self.player.show(&mut layout::card(ui, player, "player"), true);
            layout::within(ui, chooser, "pad").horizontal(|ui| pad_chooser(ui, &mut self.pad, subject));
            let views = [
                (View::Entrance, drawing),
                (View::EntranceThrust, thrust),
                (View::EntranceTorque, torque),
                (View::PadContact(self.pad + 1), contact),
            ];
            for (card, (view, rect)) in self.close_up.iter_mut().zip(views) {
                card.show(ui, rect, view, Parameter::depth().into(), &self.player, subject);
            }
        });
    }
}

fn pad_chooser(ui: &mut Ui, chosen: &mut usize, subject: &Subject<'_>) {
    for pad in 0..subject.design.head.pads.len() {
        ui.selectable_value(chosen, pad, format!("Pad {}", pad + 1));
    }
}
