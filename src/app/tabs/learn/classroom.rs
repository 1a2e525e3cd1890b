//! Classroom mode: the whole screen, large type, thick lines, and everything on a key.

use eframe::egui::{
    Button, Context, FocusDirection, Key, Label, Modifiers, Rect, RichText, Ui, Vec2, ViewportCommand,
};

use super::controls::{self, Arrangement};
use super::lesson::LessonPage;
use super::workspace::KeyboardState;
use crate::app::state::course::CourseMove;
use crate::app::state::{Action, Command};
use crate::app::widgets::keys::{press_count, was_pressed};
use crate::app::widgets::{FigureCard, Player, ViewContext, headline, layout};
use crate::design::{Choice, Design, Parameter};
use crate::figure::FigureKind;
use crate::learn::View;
use crate::learn::lesson::Control;

/// The screen is zoomed to about this many points, which is 150 % on a 1280 × 720 projector.
const SCREEN_PT: Vec2 = Vec2::new(853.0, 480.0);
/// The zoom is left alone while it is within this share of the right one.
const ZOOM_TOLERANCE: f32 = 0.02;
const LINE_SCALE: f32 = 1.5;
const KEY_HELP_HEIGHT: f32 = 19.0;
const LEAVE_BUTTON_WIDTH: f32 = 64.0;
/// With Shift, an arrow key moves a control by this share of a step.
const FINE_STEP: f64 = 0.1;

const DESIGN_KEYS: &str = "↑ ↓ control    ← → move it    X plot against it    1 2 next view    \
    Q W back    0 one or two    Space play    L lessons";
const LESSON_KEYS: &str = "Enter next    PgUp back    A-E answer    H hint    R restart    \
    ↑ ↓ ← → controls    Space play    0 views    T text    L next lesson";

pub struct Classroom {
    zoom_before: f32,
    was_full_screen: bool,
    keyboard: KeyboardState,
    /// The two figures of the user's own design, as indices into the catalogue.
    views: [usize; 2],
    /// The parameter on the x axis of those figures.
    against: Parameter,
    player: Player,
}

/// Lists every control of the design, with the most used ones first.
fn design_controls(design: &Design) -> Vec<Control> {
    let mut parameters = Parameter::most_used(design);
    for (parameter, _) in Parameter::values_by_part(design) {
        if !parameters.contains(&parameter) {
            parameters.push(parameter);
        }
    }

    let sliders = parameters.into_iter().map(|parameter| Control::Slider(parameter, None));
    let choices = Choice::all().filter(|choice| !choice.options().is_empty()).map(Control::Choice);
    sliders.chain(choices).collect()
}

/// Zooms the window until it is about [`SCREEN_PT`] in size.
fn fit_zoom_to_screen(ctx: &Context) {
    let scale = (ctx.content_rect().size() / SCREEN_PT).min_elem();
    if (scale - 1.0).abs() > ZOOM_TOLERANCE {
        ctx.set_zoom_factor((scale * ctx.zoom_factor()).clamp(0.5, 6.0));
    }
}

impl Classroom {
    /// It starts with the two figures of these names.
    pub fn enter(ctx: &Context, views: [&str; 2], against: Parameter) -> Self {
        ctx.send_viewport_cmd(ViewportCommand::Fullscreen(true));
        if let Some(id) = ctx.memory(|memory| memory.focused()) {
            ctx.memory_mut(|memory| memory.surrender_focus(id));
        }
        // A long picture in 3D needs the whole width.
        let single_view = FigureKind::named(views[0]).is_scene().then_some(0);
        Self {
            zoom_before: ctx.zoom_factor(),
            was_full_screen: ctx.input(|input| input.viewport().fullscreen == Some(true)),
            keyboard: KeyboardState { control: 0, nudge_steps: 0.0, single_view, shows_story: true },
            views: views.map(|name| FigureKind::all().position(|kind| kind.name == name).unwrap_or_default()),
            against,
            player: Player::default(),
        }
    }

    pub fn leave(self, ctx: &Context) {
        ctx.send_viewport_cmd(ViewportCommand::Fullscreen(self.was_full_screen));
        ctx.set_zoom_factor(self.zoom_before);
    }

    /// `lesson` is there while the Learn tab has one open.
    pub fn show(&mut self, ui: &mut Ui, lesson: Option<&mut LessonPage>, context: &mut ViewContext<'_>) {
        fit_zoom_to_screen(ui.ctx());
        context.line_scale = LINE_SCALE;
        // The key 0 takes the place of the button that enlarges a plot.
        context.can_enlarge = false;
        self.handle_keys(ui, lesson.is_some(), context);

        let [rect, key_help] = layout::split_top(ui.max_rect(), ui.max_rect().height() - KEY_HELP_HEIGHT);
        // A tablet has no Esc key.
        let (key_help, leave) = key_help.split_left_right_at_x(key_help.right() - LEAVE_BUTTON_WIDTH);
        if layout::child_ui(ui, leave, "leave")
            .add(Button::new(RichText::new("Esc leave").size(11.0).weak()).small())
            .clicked()
        {
            context.actions.push(Action::Command(Command::Classroom));
        }
        let keys = RichText::new(if lesson.is_some() { LESSON_KEYS } else { DESIGN_KEYS }).size(11.0).weak();
        layout::child_ui(ui, key_help, "keys").vertical_centered(|ui| ui.add(Label::new(keys).truncate()));
        match lesson.zip(context.course.attempt()) {
            Some((page, attempt)) => page.show(ui, rect, attempt, Some(self.keyboard), context),
            None => self.show_design(&mut layout::child_ui(ui, rect, "board"), context),
        }
    }

    fn handle_keys(&mut self, ui: &Ui, is_in_lesson: bool, context: &mut ViewContext<'_>) {
        let keyboard = &mut self.keyboard;
        // A shifted key also counts as the bare one, so Shift is read first.
        let is_shifted = ui.input(|input| input.modifiers.matches_logically(Modifiers::SHIFT));
        let step = if is_shifted { FINE_STEP } else { 1.0 };
        let net_presses = |back, forward| press_count(ui, forward) as isize - press_count(ui, back) as isize;
        keyboard.nudge_steps = step * net_presses(Key::ArrowLeft, Key::ArrowRight) as f64;
        keyboard.control += net_presses(Key::ArrowUp, Key::ArrowDown);
        // Tab selects a control too. A widget that took the focus would keep Enter, Space and the arrows for itself.
        let tab_presses = press_count(ui, Key::Tab) as isize;
        keyboard.control += if is_shifted { -tab_presses } else { tab_presses };
        if tab_presses > 0 {
            ui.memory_mut(|memory| memory.move_focus(FocusDirection::None));
        }

        keyboard.shows_story ^= was_pressed(ui, Key::T);
        if was_pressed(ui, Key::Num0) {
            keyboard.single_view = match keyboard.single_view {
                None => Some(1),
                Some(1) => Some(0),
                Some(_) => None,
            };
        }
        if was_pressed(ui, Key::L) {
            // Outside a lesson, the key goes back to the one that is open.
            let course_move = match context.course.attempt() {
                Some(attempt) if !is_in_lesson => CourseMove::GoTo(attempt.step_index),
                _ => context.course.next_lesson(),
            };
            context.actions.push(Action::Course(course_move));
            keyboard.control = 0;
        }
        if was_pressed(ui, Key::Escape) {
            context.actions.push(Action::Command(Command::Classroom));
        }
    }

    /// Shows the user's own design: its headlines, one or two figures, and the selected control.
    fn show_design(&mut self, ui: &mut Ui, context: &mut ViewContext<'_>) {
        let all_controls = design_controls(context.design);
        let control = all_controls[self.keyboard.control_index(all_controls.len())];
        let kinds: Vec<&'static FigureKind> = FigureKind::all().collect();
        self.handle_design_keys(ui, control, kinds.len(), context);
        self.player.advance(ui);

        let rest: Rect = headline::show_main(ui, context);
        let [middle, bottom] = layout::split_top(rest, rest.height() - controls::HEIGHT - layout::GAP);
        controls::show(&mut layout::card(ui, bottom, "control"), control, Arrangement::SideBySide, context);

        let sides = match self.keyboard.single_view {
            Some(side) => vec![side],
            None => vec![0, 1],
        };
        for (side, rect) in sides.iter().zip(layout::even_columns(middle, sides.len())) {
            let view = View::of(kinds[self.views[*side]]);
            let options = view.options(self.against.into(), self.player.phase);
            let mut ui = layout::child_ui(ui, rect, &format!("view {side}"));
            FigureCard::new(view.kind, options).show(&mut ui, rect, context);
        }
    }

    fn handle_design_keys(
        &mut self,
        ui: &Ui,
        control: Control,
        figure_count: usize,
        context: &mut ViewContext<'_>,
    ) {
        if let Control::Slider(parameter, _) = control
            && was_pressed(ui, Key::X)
        {
            self.against = parameter;
        }
        if self.against.get(context.design).is_none() {
            self.against = Parameter::depth();
        }
        if self.keyboard.nudge_steps != 0.0
            && let Some(action) = controls::nudge(control, self.keyboard.nudge_steps, context)
        {
            context.actions.push(action);
        }
        if was_pressed(ui, Key::Space) {
            self.player.toggle();
        }

        for (view, [next, back]) in self.views.iter_mut().zip([[Key::Num1, Key::Q], [Key::Num2, Key::W]]) {
            if was_pressed(ui, next) {
                *view = (*view + 1) % figure_count;
            }
            if was_pressed(ui, back) {
                *view = (*view + figure_count - 1) % figure_count;
            }
        }
    }
}
