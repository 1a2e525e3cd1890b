//! Making a link of what is on screen, and opening one.

use eframe::egui::{ScrollArea, TextEdit, Ui};

use super::Studio;
use super::dialog::{Answer, CANCEL_BUTTON, CLOSE_BUTTON, Dialog, buttons, text_field};
use crate::app::state::document::Document;
use crate::app::state::{Destination, LearnPage, Notice, Tab};
use crate::app::widgets::pending::show_failure;
use crate::app::widgets::theme::heading;
use crate::design::excerpt;
use crate::link::{ChoiceExchange, Link, ViewChoices};
use crate::platform::{IS_COPYING_CERTAIN, link_address};

const LINK_HEIGHT_PT: f32 = 70.0;

/// What a link that has just been made is for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum LinkContents {
    Design,
    LessonStep,
    Exercise,
    HandIn,
}

impl LinkContents {
    fn description(self) -> &'static str {
        match self {
            Self::Design => "It opens this design, on this page.",
            Self::LessonStep => "It opens this step of the lesson, with your answers.",
            Self::Exercise => "Give it to your class. It opens the exercise, and holds nobody's answers.",
            Self::HandIn => "Send it to your lecturer. It holds your name and your answers.",
        }
    }
}

impl Studio {
    /// The page of the open tab, and the choices of its plots.
    pub(super) fn view_choices(&mut self) -> ViewChoices {
        let mut choices = ViewChoices::default();
        self.tabs.exchange_choices(
            &mut self.figures,
            &self.document.design,
            &mut ChoiceExchange::Save(&mut choices),
        );
        choices
    }

    pub(super) fn go_to_destination(&mut self, Destination { tab, view }: &Destination) {
        self.go_to(*tab, self.tabs.learn.page);
        self.tabs.exchange_choices(
            &mut self.figures,
            &self.document.design,
            &mut ChoiceExchange::Restore(view),
        );
    }

    pub(super) fn link_to_screen(&mut self) -> Link {
        let place = self.visible_attempt().and_then(|_| self.course.place());
        let view = if place.is_some() { ViewChoices::default() } else { self.view_choices() };
        Link::new(self.shown_document().design.clone(), self.tabs.tab.key(), place).with_view(view)
    }

    pub(super) fn copy_link(&mut self) {
        let link = self.link_to_screen();
        self.copy(&link, if link.lesson.is_some() { LinkContents::LessonStep } else { LinkContents::Design });
    }

    pub(super) fn copy(&mut self, link: &Link, contents: LinkContents) {
        match link.fragment() {
            Ok(fragment) => {
                let link = link_address() + &fragment;
                self.ctx.copy_text(link.clone());
                self.dialog = Some(Dialog::LinkCopied { link, contents, is_copied: IS_COPYING_CERTAIN });
            }
            Err(error) => self.notice = Some(Notice::Problem(format!("No link: {error}."))),
        }
    }

    /// Opens a link, or shows it with the reason why it does not open.
    pub(super) fn open_link_text(&mut self, text: String) {
        match Link::parse(&text) {
            Ok(link) => self.follow_link(link),
            Err(error) => {
                let error = Some(format!("Nothing was opened: {error}."));
                self.dialog = Some(Dialog::OpenLink { text: String::new(), error });
            }
        }
    }

    /// Asks first if the link would replace unsaved work, or answers in its lesson. A link to a lesson leaves the
    /// user's own design alone.
    pub(super) fn follow_link(&mut self, link: Link) {
        let mut destination =
            Destination { tab: Tab::from_key(&link.tab).unwrap_or_default(), view: link.view.clone() };
        if let Some(place) = &link.lesson {
            match self.course.list_lesson_of(place) {
                Some(index) if self.course.would_lose_work(index, place) => {
                    self.dialog = Some(Dialog::ReplaceAnswers(index, Box::new(link)));
                    return;
                }
                Some(index) => return self.enter_lesson(index, link),
                None => {
                    destination.tab = Tab::Design;
                    let name = excerpt(&place.name);
                    let text = format!("This version has no lesson “{name}”, so the link opens as a design.");
                    self.notice = Some(Notice::Warning(text));
                }
            }
        }

        if link.design == self.document.design {
            self.shows_welcome = false;
            self.go_to_destination(&destination);
        } else {
            self.open_document(Document::new(link.design, None), Some(destination));
        }
    }

    /// `index` is that of the link's lesson in the list.
    pub(super) fn enter_lesson(&mut self, index: usize, link: Link) {
        let Some(place) = link.lesson else { return };
        self.course.go_to_place(index, place);
        self.shows_welcome = false;
        self.go_to(Tab::Learn, LearnPage::Lessons);
        if let Some(student) = link.student {
            self.notice = Some(Notice::Done(format!(
                "This is the work that was handed in as “{}”.",
                excerpt(&student)
            )));
        }
    }
}

pub(super) fn show_copied(
    ui: &mut Ui,
    mut link: &str,
    contents: LinkContents,
    is_copied: bool,
) -> Option<Answer> {
    ui.label(heading(if is_copied { "The link is copied" } else { "Copy this link" }));
    let label =
        ui.label(format!("{} All of that is in the link itself, and on no server.", contents.description()));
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

pub(super) fn show_replace_answers(ui: &mut Ui) -> Option<Answer> {
    ui.label(heading("Replace your answers?"));
    ui.label("You have worked on this lesson, and the link holds other answers.");
    buttons(ui, &[("Keep mine", Answer::Primary), ("Take the link's", Answer::Secondary), CANCEL_BUTTON])
}
