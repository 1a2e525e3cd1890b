//! The list of lessons, each with a picture from it.

use std::sync::Arc;

use eframe::egui::{
    CursorIcon, Label, Rect, RichText, Role, Sense, Stroke, StrokeKind, Ui, WidgetInfo, vec2,
};

use crate::app::state::course::{CourseEntry, CourseMove, LessonOrigin, Standing};
use crate::app::state::jobs::JobSlot;
use crate::app::state::requests::CoversRequest;
use crate::app::state::{Action, Command};
use crate::app::widgets::field::command_button;
use crate::app::widgets::theme::{semibold, theme_color};
use crate::app::widgets::{ViewContext, drawing, layout};
use crate::figure::{ColorRole, Drawing};
use crate::learn::lesson::Lesson;

const MIN_CARD_WIDTH: f32 = 215.0;
const MIN_CARD_HEIGHT: f32 = 200.0;
/// Cards in a single column have their pictures beside their words, and are this high.
const WIDE_CARD_HEIGHT: f32 = 124.0;
const MAX_COLUMNS: usize = 4;
const TEXT_HEIGHT: f32 = 92.0;
/// In a card narrower than this, the summary may take one more line.
const NARROW_CARD_WIDTH: f32 = 280.0;
const LINE_HEIGHT: f32 = 16.0;

pub fn show(ui: &mut Ui, covers: &mut JobSlot<CoversRequest>, context: &mut ViewContext<'_>) {
    let course = context.course;
    let lessons = course.entries.iter().map(|entry| Arc::clone(&entry.lesson)).collect();
    let covers = covers.get(context.jobs, Some(CoversRequest { lessons }));

    let column_count = ((ui.available_width() / MIN_CARD_WIDTH) as usize).clamp(1, MAX_COLUMNS);
    let card_height = if column_count == 1 { WIDE_CARD_HEIGHT } else { MIN_CARD_HEIGHT };
    // One more card follows the lessons, for lecturers.
    let row_count = (course.entries.len() + 1).div_ceil(column_count);
    layout::scroll_if_lower_than(ui, row_count as f32 * card_height, |ui, rect| {
        let mut cells = grid_cells(rect, column_count, row_count).into_iter();
        for ((index, entry), rect) in course.entries.iter().enumerate().zip(&mut cells) {
            let cover = covers.current().and_then(|covers| covers[index].as_ref());
            if lesson_card(ui, rect, index, &entry.lesson, cover, status(index, entry)) {
                context.actions.push(Action::Course(CourseMove::Open(index)));
            }
        }
        if let Some(rect) = cells.next() {
            layout::form_card(ui, rect, "For lecturers", |ui| show_lecturer_tips(ui, context));
        }
    });
}

/// The line above a lesson's title, and its colour.
fn status(index: usize, entry: &CourseEntry) -> (String, ColorRole) {
    let name = if entry.origin == LessonOrigin::BuiltIn {
        format!("Lesson {}", index + 1)
    } else {
        "Your own".to_owned()
    };
    match entry.standing() {
        Standing::Solved { hints: 0 } => ("✓ Solved".to_owned(), ColorRole::Safe),
        Standing::Solved { hints: 1 } => ("✓ Solved, with 1 hint".to_owned(), ColorRole::Safe),
        Standing::Solved { hints } => (format!("✓ Solved, with {hints} hints"), ColorRole::Safe),
        Standing::SolutionSeen => (format!("{name} · solution shown"), ColorRole::Caution),
        Standing::AtStep(step) => {
            (format!("{name} · at step {} of {}", step + 1, entry.lesson.steps.len()), ColorRole::Accent)
        }
        Standing::NotStarted if index == 0 => (format!("{name} · start here"), ColorRole::Accent),
        Standing::NotStarted => (name, ColorRole::Muted),
    }
}

/// Returns the cells of a grid that fills `rect`, row by row.
fn grid_cells(rect: Rect, column_count: usize, row_count: usize) -> Vec<Rect> {
    let pitch = (rect.height() + layout::GAP) / row_count as f32;
    let row_size = vec2(rect.width(), pitch.round() - layout::GAP);
    let mut cells = Vec::new();
    for row in 0..row_count {
        let corner = rect.min + vec2(0.0, (row as f32 * pitch).round());
        cells.extend(layout::even_columns(Rect::from_min_size(corner, row_size), column_count));
    }
    cells
}

/// Returns whether the card was clicked.
fn lesson_card(
    ui: &mut Ui,
    rect: Rect,
    index: usize,
    lesson: &Lesson,
    cover: Option<&Drawing>,
    (status, color): (String, ColorRole),
) -> bool {
    let mut card = layout::card(ui, rect, &format!("lesson {index}"));
    let inside = card.max_rect().shrink(4.0);
    let text_height = if rect.width() < NARROW_CARD_WIDTH { TEXT_HEIGHT + LINE_HEIGHT } else { TEXT_HEIGHT };
    let [picture, words] = if rect.height() <= WIDE_CARD_HEIGHT {
        layout::columns(inside, [0.3, 0.7])
    } else {
        layout::split_top(inside, inside.height() - text_height)
    };
    if let Some(cover) = cover {
        drawing::paint(&card, picture, cover, 1.0);
    }

    let mut words = layout::child_ui(&mut card, words, "words");
    words.spacing_mut().item_spacing.y = 2.0;
    words.label(RichText::new(status).small().color(theme_color(ui, color)));
    words.label(RichText::new(&lesson.title).font(semibold(15.0)));
    words.add(Label::new(RichText::new(&lesson.summary).weak()));

    let button = ui
        .interact(rect, ui.scope_id().with(("open", index)), Sense::click())
        .on_hover_cursor(CursorIcon::PointingHand);
    button.widget_info(|| WidgetInfo::labeled(Role::Button, true, &lesson.title));
    if button.hovered() || button.has_focus() {
        let stroke = Stroke::new(2.0, theme_color(ui, ColorRole::Accent));
        ui.painter().rect_stroke(rect, 6, stroke, StrokeKind::Inside);
    }
    if button.gained_focus() {
        button.scroll_to_me(None);
    }
    button.clicked()
}

fn show_lecturer_tips(ui: &mut Ui, context: &mut ViewContext<'_>) {
    ui.spacing_mut().item_spacing.y = 8.0;
    for (text, command) in [
        ("F5 fills a projector with large type, in a lesson or on your own design.", Command::Classroom),
        ("To write a lesson, open one of these and save a copy from its More menu.", Command::OpenLesson),
    ] {
        ui.weak(text);
        command_button(ui, command, true, context.actions);
    }
}
