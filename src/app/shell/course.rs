//! Keeping a student's answers, and handing them in.

use std::sync::Arc;

use eframe::egui::Ui;

use super::Studio;
use super::dialog::{Answer, CANCEL_BUTTON, buttons, text_field};
use super::link::LinkContents;
use crate::app::state::{LearnPage, Notice, Tab};
use crate::app::widgets::theme::heading;
use crate::homework::exercise_link;
use crate::learn::lesson::Lesson;

impl Studio {
    /// Call it at the end of every frame that is not in the middle of a gesture.
    pub(super) fn judge_and_store_answers(&mut self) {
        if self.judge.judge_next(&mut self.course, &self.analysis, &mut self.jobs) {
            self.ctx.request_repaint();
        }

        let adopted = self.course.adopt_solved_titles(&self.settings_store.settings.finished_lessons);
        if let Err(error) = self.course.write_records() {
            let text =
                format!("Your answers last only until this window closes. Copy a link to keep them. {error}");
            self.notice = Some(Notice::Warning(text));
            self.ctx.request_repaint();
        }
        for title in adopted {
            // A title leaves the file of settings only once a record has taken it over.
            self.settings_store.settings.finished_lessons.remove(&title);
            if self.course.keeps_records() {
                self.change_settings(|settings| _ = settings.finished_lessons.remove(&title));
            }
        }
    }

    pub(super) fn open_lesson(&mut self, key: String, lesson: Lesson) {
        self.course.add(key, lesson);
        self.go_to(Tab::Learn, LearnPage::Lessons);
    }

    pub(super) fn try_exercise(&mut self, lesson: Arc<Lesson>) {
        self.open_lesson("exercise".to_owned(), Arc::unwrap_or_clone(lesson));
    }

    pub(super) fn copy_exercise_link(&mut self, lesson: &Lesson, step: usize) {
        self.copy(&exercise_link(lesson, step), LinkContents::Exercise);
    }

    pub(super) fn hand_in(&mut self, name: String) {
        let link = self.link_to_screen().handed_in_by(&name);
        self.student_name = name;
        self.copy(&link, LinkContents::HandIn);
    }
}

pub(super) fn show_drop_answers(ui: &mut Ui) -> Option<Answer> {
    ui.label(heading("Delete your answers?"));
    ui.label("All your work in this lesson goes, and cannot be brought back.");
    buttons(ui, &[("Delete them", Answer::Primary), CANCEL_BUTTON])
}

pub(super) fn show_hand_in(ui: &mut Ui, name: &mut String) -> Option<Answer> {
    ui.label(heading("Hand in your work"));
    ui.label("You get a link to send to your lecturer. It holds your name, your answers as they are now, and the help that you took.");
    let entered = text_field(ui, "Your name", name);
    let answer = buttons(ui, &[("Make my link", Answer::Primary), CANCEL_BUTTON]).or(entered);
    answer.filter(|answer| *answer == Answer::Cancel || !name.trim().is_empty())
}
