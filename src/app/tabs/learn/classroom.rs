//! Classroom mode: the whole screen, large type, thick lines, and everything on a key.

use eframe::egui::{Context, Key, Label, Modifiers, Rect, RichText, Ui, Vec2, ViewportCommand};

use super::controls;
use super::controls::Player;
use super::lesson::{LessonPage, Projection};
use crate::app::state::course::CourseMove;
use crate::app::state::{Action, Command};
use crate::app::tabs::{Course, Tab};
use crate::app::widgets::keys::{press_count, was_pressed};
use crate::app::widgets::{FigureCard, ViewContext, headline, layout};
use crate::design::{Choice, Design, Parameter};
use crate::figure::FigureKind;
use crate::learn::View;
use crate::learn::lesson::Control;

/// The screen is zoomed to about this many points, which is 150 % on a 1280 × 720 projector.
const SCREEN_PT: Vec2 = Vec2::new(853.0, 480.0);
const LINE_SCALE: f32 = 1.5;

const BOARD_KEYS: &str = "↑ ↓ control    ← → move it    X plot against it    1 2 next view    Q W back    0 one or two    Space play    L lessons    Esc leave";
const LESSON_KEYS: &str = "Enter next    PgUp back    A-E answer    H hint    R restart    ↑ ↓ ← → controls    Space play    0 views    T text    L next lesson    Esc leave";

pub struct Classroom {
    zoom_before: f32,
    was_full_screen: bool,
    projection: Projection,
    /// What is shown of the user's own design, by place in the catalogue.
    views: [usize; 2],
    against: Parameter,
    player: Player,
}

/// The usual ones first.
fn board_controls(design: &Design) -> Vec<Control> {
    let process = [Parameter::depth(), Parameter::feed(), Parameter::speed()];
    let usual: Vec<Parameter> =
        (0..design.head.pads.len()).map(Parameter::pad_angle).chain(process).collect();
    let others = Parameter::values_by_part(design)
        .into_iter()
        .map(|(parameter, _)| parameter)
        .filter(|parameter| !usual.contains(parameter));
    usual
        .iter()
        .copied()
        .chain(others)
        .map(|parameter| Control::Slider(parameter, None))
        .chain(Choice::all().filter(|choice| !choice.options().is_empty()).map(Control::Choice))
        .collect()
}

impl Classroom {
    /// It starts with the views nearest to what `tab` shows.
    pub fn enter(ctx: &Context, tab: Tab, against: Parameter) -> Self {
        ctx.send_viewport_cmd(ViewportCommand::Fullscreen(true));
        ctx.memory_mut(|memory| memory.focused().into_iter().for_each(|id| memory.surrender_focus(id)));
        let views = if tab == Tab::Dynamics { ["mode-shape", "campbell"] } else { ["head", "hole-diameter"] };
        Self {
            zoom_before: ctx.zoom_factor(),
            was_full_screen: ctx.input(|input| input.viewport().fullscreen == Some(true)),
            projection: Projection { control: 0, nudge: 0.0, only: None, shows_story: true },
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
    pub fn show(
        &mut self,
        ui: &mut Ui,
        course: &Course,
        lesson: Option<&mut LessonPage>,
        context: &mut ViewContext<'_>,
    ) {
        let spare = (ui.ctx().content_rect().size() / SCREEN_PT).min_elem();
        if (spare - 1.0).abs() > 0.02 {
            ui.ctx().set_zoom_factor((spare * ui.ctx().zoom_factor()).clamp(0.5, 6.0));
        }
        context.line_scale = LINE_SCALE;
        // The key 0 does that here.
        context.can_enlarge = false;
        self.take_keys(ui, course, lesson.is_some(), context);
        let [rect, legend] = layout::split_top(ui.max_rect(), ui.max_rect().height() - 19.0);
        let keys = RichText::new(if lesson.is_some() { LESSON_KEYS } else { BOARD_KEYS }).size(11.0).weak();
        layout::child_ui(ui, legend, "keys").vertical_centered(|ui| ui.add(Label::new(keys).truncate()));
        match lesson.zip(course.attempt.as_ref()) {
            Some((page, attempt)) => page.show(ui, rect, course, attempt, Some(self.projection), context),
            None => self.show_board(&mut layout::child_ui(ui, rect, "board"), context),
        }
    }

    fn take_keys(&mut self, ui: &Ui, course: &Course, is_in_lesson: bool, context: &mut ViewContext<'_>) {
        let projection = &mut self.projection;
        // A shifted key also counts as the bare one, so Shift is read first.
        let step =
            if ui.input(|input| input.modifiers.matches_logically(Modifiers::SHIFT)) { 0.1 } else { 1.0 };
        let way = |back, forward| press_count(ui, forward) as isize - press_count(ui, back) as isize;
        projection.nudge = step * way(Key::ArrowLeft, Key::ArrowRight) as f64;
        projection.control += way(Key::ArrowUp, Key::ArrowDown);
        projection.shows_story ^= was_pressed(ui, Key::T);
        if was_pressed(ui, Key::Num0) {
            projection.only = match projection.only {
                None => Some(1),
                Some(1) => Some(0),
                Some(_) => None,
            };
        }
        if was_pressed(ui, Key::L) {
            let resumed = course
                .attempt
                .as_ref()
                .filter(|_| !is_in_lesson)
                .map(|attempt| CourseMove::GoTo(attempt.step_index));
            context.actions.push(Action::Course(resumed.unwrap_or(course.next_lesson())));
            projection.control = 0;
        }
        context.actions.extend(was_pressed(ui, Key::Escape).then_some(Action::Command(Command::Classroom)));
    }

    fn show_board(&mut self, ui: &mut Ui, context: &mut ViewContext<'_>) {
        let all = board_controls(context.design);
        let control = all[self.projection.control.rem_euclid(all.len() as isize) as usize];
        if let Control::Slider(parameter, _) = control
            && was_pressed(ui, Key::X)
        {
            self.against = parameter;
        }
        if self.against.get(context.design).is_none() {
            self.against = Parameter::depth();
        }
        if self.projection.nudge != 0.0 {
            let action = controls::nudge(control, self.projection.nudge, context);
            context.actions.extend(action);
        }
        if was_pressed(ui, Key::Space) {
            self.player.toggle();
        }
        self.player.run(ui);
        let kinds: Vec<&'static FigureKind> = FigureKind::all().collect();
        for (view, [next, back]) in self.views.iter_mut().zip([[Key::Num1, Key::Q], [Key::Num2, Key::W]]) {
            if was_pressed(ui, next) {
                *view = (*view + 1) % kinds.len();
            }
            if was_pressed(ui, back) {
                *view = (*view + kinds.len() - 1) % kinds.len();
            }
        }

        let rest: Rect = headline::show_main(ui, context);
        let [middle, bottom] = layout::split_top(rest, rest.height() - controls::HEIGHT - layout::GAP);
        controls::show(&mut layout::card(ui, bottom, "control"), control, context);
        let shown: Vec<usize> = self.projection.only.map_or(vec![0, 1], |only| vec![only]);
        for (side, rect) in shown.iter().zip(layout::even_columns(middle, shown.len())) {
            let view = View::of(kinds[self.views[*side]]);
            let mut ui = layout::child_ui(ui, rect, &format!("view {side}"));
            FigureCard::new(view.kind, view.options(self.against.into(), self.player.phase))
                .show(&mut ui, rect, context);
        }
    }
}
