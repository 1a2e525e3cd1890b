//! Making a link of what is on screen, and opening one.

use eframe::egui::{ScrollArea, TextEdit, Ui};

use super::Studio;
use super::dialog::{Answer, CANCEL_BUTTON, CLOSE_BUTTON, Dialog, buttons, text_field};
use crate::app::state::document::Document;
use crate::app::state::{LearnPage, Notice, Tab};
use crate::app::widgets::pending::show_failure;
use crate::app::widgets::theme::heading;
use crate::design::excerpt;
use crate::link::{LessonPlace, Link, StepState};
use crate::platform::{IS_COPYING_CERTAIN, link_address};

const LINK_HEIGHT_PT: f32 = 70.0;

impl Studio {
    /// Copies the link to what is on screen.
    pub(super) fn copy_link(&mut self) {
        let place = self.visible_attempt().and_then(|_| self.course.place());
        match Link::new(self.shown_document().design.clone(), self.tabs.tab.key(), place).fragment() {
            Ok(fragment) => {
                let link = link_address() + &fragment;
                self.ctx.copy_text(link.clone());
                let has_lesson = self.visible_attempt().is_some();
                self.dialog = Some(Dialog::LinkCopied { link, has_lesson, is_copied: IS_COPYING_CERTAIN });
            }
            Err(error) => self.notice = Some(Notice::Problem(format!("No link: {error}."))),
        }
    }

    /// Opens a link, or shows it with the reason why it does not open.
    pub(super) fn open_link_text(&mut self, text: String) {
        match Link::parse(&text) {
            Ok(link) => self.open_link(link),
            Err(error) => {
                let error = Some(format!("Nothing was opened: {error}."));
                self.dialog = Some(Dialog::OpenLink { text: String::new(), error });
            }
        }
    }

    /// Asks first if the link would replace unsaved work, or work in the open lesson.
    fn open_link(&mut self, link: Link) {
        let has_work = |place: &LessonPlace| place.steps.iter().any(|step| *step != StepState::default());
        let replaces_lesson_work = link.lesson.is_some()
            && self.course.place().is_some_and(|place| has_work(&place) && Some(place) != link.lesson);
        if replaces_lesson_work {
            self.dialog = Some(Dialog::LeaveLesson(Box::new(link)));
        } else {
            self.follow_link(link);
        }
    }

    /// A link to a lesson leaves the user's own design alone.
    pub(super) fn follow_link(&mut self, link: Link) {
        let mut tab = Tab::from_key(&link.tab).unwrap_or_default();
        if let Some(place) = link.lesson {
            let name = excerpt(&place.name);
            if self.course.go_to_place(place) {
                self.shows_welcome = false;
                return self.go_to(Tab::Learn, LearnPage::Lessons);
            }
            tab = Tab::Design;
            let text = format!("This version has no lesson “{name}”, so the link opens as a design.");
            self.notice = Some(Notice::Warning(text));
        }

        if link.design == self.document.design {
            self.shows_welcome = false;
            self.go_to(tab, self.tabs.learn.page);
        } else {
            self.open_document(Document::new(link.design, None), Some(tab));
        }
    }
}

pub(super) fn show_copied(ui: &mut Ui, mut link: &str, has_lesson: bool, is_copied: bool) -> Option<Answer> {
    ui.label(heading(if is_copied { "The link is copied" } else { "Copy this link" }));
    let contents =
        if has_lesson { "this step of the lesson, with your answers" } else { "this design, on this tab" };
    let label =
        ui.label(format!("It opens {contents}. All of that is in the link itself, and on no server."));
    let is_fragment_alone = link.starts_with('#');
    ScrollArea::vertical().max_height(LINK_HEIGHT_PT).show(ui, |ui| {
        ui.add(TextEdit::multiline(&mut link).desired_width(f32::INFINITY)).labelled_by(label.id);
    });
    if !is_copied {
        ui.weak(
            "The browser has not put it on the clipboard. Select it here or in the address bar, and copy it.",
        );
    }
    if is_fragment_alone {
        ui.weak("It opens when it is pasted into BTA Studio. For a browser, put the address of a published studio before it.");
    }
    buttons(ui, &[CLOSE_BUTTON])
}

pub(super) fn show_open(ui: &mut Ui, text: &mut String, error: Option<&str>) -> Option<Answer> {
    ui.label(heading("Open a link"));
    if let Some(error) = error {
        show_failure(ui, error);
    }
    let entered = text_field(ui, "Paste the link here", text);
    let answer = buttons(ui, &[("Open this link", Answer::Primary), CANCEL_BUTTON]).or(entered);
    answer.filter(|answer| *answer == Answer::Cancel || !text.trim().is_empty())
}

pub(super) fn show_leave_lesson(ui: &mut Ui) -> Option<Answer> {
    ui.label(heading("Leave your lesson?"));
    ui.label("The link replaces your answers in the lesson that is open. To keep them, cancel and copy a link of your own first.");
    buttons(ui, &[("Open the link", Answer::Primary), CANCEL_BUTTON])
}
