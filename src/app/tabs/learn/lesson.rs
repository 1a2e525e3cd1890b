//! One step of a lesson: its story, and beside that its workspace.

use std::sync::Arc;

use eframe::egui::{Key, Rect, Sense, Ui, vec2};

use super::story::Story;
use super::workspace::{KeyboardState, Workspace};
use crate::app::state::course::{CourseMove, LessonAttempt};
use crate::app::state::requests::StepTextsRequest;
use crate::app::state::{Action, InlineOrJob};
use crate::app::widgets::keys::was_pressed;
use crate::app::widgets::{ViewContext, layout, phone};
use crate::learn::lesson::Lesson;

const CHOICE_KEYS: [Key; 5] = [Key::A, Key::B, Key::C, Key::D, Key::E];
const PHONE_TEXT_PT: f32 = 15.0;

#[derive(Default)]
pub struct LessonPage {
    /// The lesson and the index of the step that the other fields belong to.
    shown: Option<(Arc<Lesson>, usize)>,
    texts: InlineOrJob<StepTextsRequest>,
    workspace: Workspace,
}

impl LessonPage {
    pub fn show(
        &mut self,
        ui: &mut Ui,
        rect: Rect,
        attempt: &LessonAttempt,
        keyboard: Option<KeyboardState>,
        context: &mut ViewContext<'_>,
    ) {
        self.reset_if_step_changed(attempt);

        let is_slow = attempt.step().texts().iter().any(|text| text.is_slow());
        let request = StepTextsRequest {
            lesson: Arc::clone(&attempt.lesson),
            step: attempt.step_index,
            units: context.units,
        };
        let texts = self.texts.get(context.jobs, request, is_slow).result().map(Vec::as_slice);
        let story = Story { course: context.course, attempt, texts };
        let mut moves = moves_from_keys(ui, &story);

        if phone::is_upright(ui.ctx()) {
            let mut ui = layout::child_ui(ui, rect, "story");
            story.show_around(&mut ui, PHONE_TEXT_PT, &mut moves, context, |ui, context| {
                let in_view = vec2(ui.available_width(), ui.clip_rect().height() - layout::GAP);
                let size = vec2(in_view.x, Workspace::height_on_phone(attempt.step(), in_view));
                let (rect, _) = ui.allocate_exact_size(size, Sense::hover());
                let mut ui = layout::child_ui(ui, rect, "workspace");
                ui.reset_style();
                self.workspace.show(&mut ui, rect, attempt, keyboard, context);
            });
        } else if keyboard.is_none_or(|keyboard| keyboard.shows_story) {
            let story_width = (0.29 * rect.width()).clamp(270.0, 480.0);
            let [left, right] = layout::columns(rect, [story_width, rect.width() - story_width]);
            self.workspace.show(ui, right, attempt, keyboard, context);
            story.show(ui, left, &mut moves, context);
        } else {
            self.workspace.show(ui, rect, attempt, keyboard, context);
        }
        context.actions.extend(moves.into_iter().map(Action::Course));
    }

    fn reset_if_step_changed(&mut self, attempt: &LessonAttempt) {
        let is_same_step = self.shown.as_ref().is_some_and(|(lesson, step_index)| {
            Arc::ptr_eq(lesson, &attempt.lesson) && *step_index == attempt.step_index
        });
        if !is_same_step {
            *self =
                Self { shown: Some((Arc::clone(&attempt.lesson), attempt.step_index)), ..Self::default() };
        }
    }
}

fn moves_from_keys(ui: &Ui, story: &Story<'_>) -> Vec<CourseMove> {
    let shortcuts = [
        (Key::Enter, story.default_move()),
        (Key::PageDown, story.course.next_move()),
        (Key::PageUp, CourseMove::GoTo(story.attempt.step_index.saturating_sub(1))),
        (Key::H, story.help_move().unwrap_or(CourseMove::Hint)),
        (Key::R, CourseMove::RestartStep),
    ];
    let mut moves = Vec::new();
    for (key, course_move) in shortcuts {
        if was_pressed(ui, key) {
            moves.push(course_move);
        }
    }
    for (choice, key) in CHOICE_KEYS.into_iter().enumerate() {
        if was_pressed(ui, key) {
            moves.push(CourseMove::Guess(choice));
        }
    }
    moves
}
