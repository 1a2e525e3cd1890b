//! What a student works with in a step: its numbers, its figures, and under those its controls.

use eframe::egui::{Button, Key, Rect, Stroke, StrokeKind, Ui, Vec2, pos2};

use super::controls::{self, Arrangement};
use super::readouts::ReadoutRow;
use crate::app::state::course::LessonAttempt;
use crate::app::widgets::keys::was_pressed;
use crate::app::widgets::theme::theme_color;
use crate::app::widgets::{FigureCard, Player, ViewContext, layout, phone};
use crate::figure::ColorRole;
use crate::figure::catalogue::Animation;
use crate::learn::View;
use crate::learn::lesson::Step;

const PLAY_BUTTON_WIDTH: f32 = 100.0;
const MIN_PHONE_FIGURE_HEIGHT: f32 = 210.0;
const MAX_PHONE_FIGURE_HEIGHT: f32 = 270.0;
/// A narrower workspace has its play button in the figure's title.
const MIN_WIDTH_FOR_PLAY_BUTTON: f32 = 480.0;

/// What the classroom's keys have chosen.
#[derive(Clone, Copy, Debug)]
pub struct KeyboardState {
    /// Counts the presses that select a control. It may run past either end of the list.
    pub control: isize,
    /// How many steps the selected control is to move in this frame.
    pub nudge_steps: f64,
    /// The one view to show, counted from 0. `None` shows them all.
    pub single_view: Option<usize>,
    pub shows_story: bool,
}

impl KeyboardState {
    /// Returns which of `count` controls is selected.
    pub fn control_index(self, count: usize) -> usize {
        self.control.rem_euclid(count as isize) as usize
    }
}

#[derive(Default)]
pub struct Workspace {
    readouts: ReadoutRow,
    player: Player,
    /// The one view that a phone shows, counted from 0.
    phone_view: usize,
}

/// What plays a step's animation.
#[derive(Clone, Copy, PartialEq, Eq)]
enum PlayControl {
    None,
    /// A button before the controls.
    Button,
    /// A button in the figure's title.
    InTitle,
    /// A button and a slider, as the last of the controls.
    Slider,
}

impl PlayControl {
    fn of(step: &Step, width: f32) -> Self {
        if step.views.iter().any(|view| view.kind.animation == Some(Animation::Entrance)) {
            Self::Slider
        } else if step.views.iter().any(|view| view.kind.animation.is_some()) {
            let arrangement = Arrangement::that_fits(step.controls.len(), width - PLAY_BUTTON_WIDTH);
            if width >= MIN_WIDTH_FOR_PLAY_BUTTON && arrangement == Arrangement::SideBySide {
                Self::Button
            } else {
                Self::InTitle
            }
        } else {
            Self::None
        }
    }
}

/// The place of a step's controls, within a workspace of some width.
struct ControlLayout {
    play: PlayControl,
    count: usize,
    arrangement: Arrangement,
    height: f32,
}

impl ControlLayout {
    fn new(step: &Step, width: f32) -> Self {
        let play = PlayControl::of(step, width);
        let count = step.controls.len() + usize::from(play == PlayControl::Slider);
        let width = if play == PlayControl::Button { width - PLAY_BUTTON_WIDTH } else { width };
        let arrangement = Arrangement::that_fits(count, width);
        let is_empty = count == 0 && play != PlayControl::Button;
        Self { play, count, arrangement, height: if is_empty { 0.0 } else { arrangement.height(count) } }
    }
}

impl Workspace {
    /// The figure gives way, so that the numbers stay in view while the last control is moved.
    pub fn height_on_phone(step: &Step, in_view: Vec2) -> f32 {
        let readouts = ReadoutRow::height(step.goals(), &step.readouts, in_view.x);
        let chooser = if step.views.len() > 1 { phone::BUTTON_HEIGHT + layout::GAP } else { 0.0 };
        let controls = layout::GAP + ControlLayout::new(step, in_view.x).height;
        let others = readouts + chooser + controls;
        others + (in_view.y - others).clamp(MIN_PHONE_FIGURE_HEIGHT, MAX_PHONE_FIGURE_HEIGHT)
    }

    pub fn show(
        &mut self,
        ui: &mut Ui,
        rect: Rect,
        attempt: &LessonAttempt,
        keyboard: Option<KeyboardState>,
        context: &mut ViewContext<'_>,
    ) {
        let step = attempt.step();
        let mut rest = self.readouts.show(ui, rect, step.goals(), &step.readouts, context);
        let controls = ControlLayout::new(step, rect.width());
        if controls.play != PlayControl::None && was_pressed(ui, Key::Space) {
            self.player.toggle();
        }
        if controls.height > 0.0 {
            let [above, bottom] = layout::split_top(rest, rest.height() - controls.height - layout::GAP);
            self.show_controls(ui, bottom, &controls, attempt, keyboard, context);
            rest = above;
        }

        let mut single_view = keyboard.and_then(|keyboard| keyboard.single_view);
        if phone::is_phone(ui.ctx()) && step.views.len() > 1 {
            rest = layout::button_row(ui, rest, "views", |ui| self.view_buttons(ui, step));
            single_view = Some(self.phone_view);
        }
        if controls.play == PlayControl::InTitle {
            self.player.advance(ui);
        }

        let views = match single_view {
            Some(index) if index < step.views.len() => &step.views[index..=index],
            _ => &step.views[..],
        };
        for (index, rect) in layout::even_columns(rest, views.len()).into_iter().enumerate() {
            self.show_view(
                &mut layout::child_ui(ui, rect, &format!("view {index}")),
                views[index],
                controls.play,
                attempt,
                context,
            );
        }
    }

    fn view_buttons(&mut self, ui: &mut Ui, step: &Step) {
        for (index, view) in step.views.iter().enumerate() {
            let number = view.number.filter(|_| step.views[0].kind == step.views[1].kind);
            let title = number
                .map_or_else(|| view.kind.title.to_owned(), |number| format!("{} {number}", view.kind.title));
            let button = Button::new(title).selected(self.phone_view == index).frame_when_inactive(true);
            if ui.add(button).clicked() {
                self.phone_view = index;
            }
            ui.add_space(4.0);
        }
    }

    fn show_view(
        &mut self,
        ui: &mut Ui,
        view: View,
        play: PlayControl,
        attempt: &LessonAttempt,
        context: &mut ViewContext<'_>,
    ) {
        let rect = ui.max_rect();
        if attempt.awaits_guess() && !view.kind.is_drawing() {
            layout::card(ui, rect, "hidden plot")
                .centered_and_justified(|ui| ui.weak("The plot appears once you have chosen an answer."));
            return;
        }
        let card = FigureCard::new(view.kind, view.options(attempt.step().against, self.player.phase));
        card.show_with_tools(ui, rect, context, |ui| {
            if play == PlayControl::InTitle && view.kind.animation.is_some() {
                self.player.show_button(ui, "Play the animation");
            }
        });
    }

    fn show_controls(
        &mut self,
        ui: &mut Ui,
        mut rect: Rect,
        &ControlLayout { play, count, arrangement, .. }: &ControlLayout,
        attempt: &LessonAttempt,
        keyboard: Option<KeyboardState>,
        context: &mut ViewContext<'_>,
    ) {
        if play == PlayControl::Button {
            let (button, rest) = rect.split_left_right_at_x(rect.left() + PLAY_BUTTON_WIDTH);
            self.player.show(&mut layout::card(ui, button, "player"), false);
            rect = Rect::from_min_max(pos2(rest.left() + layout::GAP, rest.top()), rest.max);
        }

        let is_locked = attempt.awaits_guess();
        for (index, cell) in arrangement.cells(rect, count).into_iter().enumerate() {
            let control = attempt.step().controls.get(index).copied();
            let mut card = layout::card(ui, cell, &format!("control {index}"));
            match control {
                Some(control) => {
                    card.add_enabled_ui(!is_locked, |ui| controls::show(ui, control, arrangement, context));
                }
                None => self.player.show(&mut card, true),
            }

            let Some(keyboard) = keyboard.filter(|keyboard| keyboard.control_index(count) == index) else {
                continue;
            };
            let stroke = Stroke::new(2.0, theme_color(ui, ColorRole::Accent));
            ui.painter().rect_stroke(cell, 6, stroke, StrokeKind::Inside);
            match control {
                _ if keyboard.nudge_steps == 0.0 => {}
                Some(_) if is_locked => {}
                Some(control) => {
                    let action = controls::nudge(control, keyboard.nudge_steps, context);
                    context.actions.extend(action);
                }
                None => self.player.nudge(keyboard.nudge_steps),
            }
        }
    }
}
