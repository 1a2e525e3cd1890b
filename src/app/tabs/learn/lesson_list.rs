//! The list of lessons, each with a picture from it.

use std::sync::Arc;

use eframe::egui::{
    CursorIcon, Label, Rect, RichText, Role, Sense, Stroke, StrokeKind, Ui, WidgetInfo, vec2,
};

use crate::app::state::course::CourseMove;
use crate::app::state::jobs::JobSlot;
use crate::app::state::requests::CoversRequest;
use crate::app::state::{Action, Command};
use crate::app::widgets::theme::{semibold, theme_color};
use crate::app::widgets::{ViewContext, drawing, layout};
use crate::figure::{ColorRole, Drawing};
use crate::learn::lesson::Lesson;

const MIN_CARD_WIDTH: f32 = 215.0;
const MIN_CARD_HEIGHT: f32 = 200.0;
const MAX_COLUMNS: usize = 4;
const TEXT_HEIGHT: f32 = 92.0;
/// In a card narrower than this, the summary may take one more line.
const NARROW_CARD_WIDTH: f32 = 280.0;
const LINE_HEIGHT: f32 = 16.0;

pub fn show(ui: &mut Ui, covers: &mut JobSlot<CoversRequest>, context: &mut ViewContext<'_>) {
    let course = context.course;
    let lessons = course.lessons.iter().map(|entry| Arc::clone(&entry.item)).collect();
    let covers = covers.get(context.jobs, Some(CoversRequest { lessons }));

    let column_count = ((ui.available_width() / MIN_CARD_WIDTH) as usize).clamp(1, MAX_COLUMNS);
    // One more card follows the lessons, for lecturers.
    let row_count = (course.lessons.len() + 1).div_ceil(column_count);
    layout::fill_or_scroll(ui, row_count as f32 * MIN_CARD_HEIGHT, |ui, rect| {
        let mut cells = grid_cells(rect, column_count, row_count).into_iter();
        for ((index, entry), rect) in course.lessons.iter().enumerate().zip(&mut cells) {
            let cover = covers.current().and_then(|covers| covers[index].as_ref());
            let status = match (course.finished.contains(&entry.item.title), entry.is_user_defined) {
                (true, _) => ("✓ Solved".to_owned(), ColorRole::Safe),
                (_, true) => ("Your own".to_owned(), ColorRole::Muted),
                _ if index == 0 => ("Lesson 1 · start here".to_owned(), ColorRole::Accent),
                _ => (format!("Lesson {}", index + 1), ColorRole::Muted),
            };
            if lesson_card(ui, rect, index, &entry.item, cover, status) {
                context.actions.push(Action::Course(CourseMove::Open(index)));
            }
        }
        if let Some(rect) = cells.next() {
            layout::form_card(ui, rect, "For lecturers", |ui| show_lecturer_tips(ui, context));
        }
    });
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
    let [picture, words] = layout::split_top(inside, inside.height() - text_height);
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
        if ui.button(command.label()).clicked() {
            context.actions.push(Action::Command(command));
        }
    }
}
