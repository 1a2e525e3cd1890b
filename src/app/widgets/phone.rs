//! What a phone's screen needs: to be recognised, and to tell a finger that scrolls from one that moves something.

use eframe::egui::{Context, Id, Response, Ui, vec2};

/// A window that is narrower or lower than this is laid out in one column.
const MAX_WIDTH: f32 = 700.0;
const MAX_HEIGHT: f32 = 440.0;
/// An upright phone is narrower than this, even while its keyboard takes half of the height.
const MIN_SIDEWAYS_WIDTH: f32 = 560.0;
/// A finger must move this far to show which way it is going.
const SWIPE_THRESHOLD: f32 = 7.0;
/// The height of a button that a finger can hit.
pub const BUTTON_HEIGHT: f32 = 28.0;

pub fn is_phone(ctx: &Context) -> bool {
    let size = ctx.content_rect().size();
    size.x < MAX_WIDTH || size.y < MAX_HEIGHT
}

pub fn is_sideways(ctx: &Context) -> bool {
    let size = ctx.content_rect().size();
    is_phone(ctx) && size.x >= MIN_SIDEWAYS_WIDTH && size.x > size.y
}

pub fn is_upright(ctx: &Context) -> bool {
    is_phone(ctx) && !is_sideways(ctx)
}

/// Sliders and figures fill a phone's screen, so a swipe that starts up or down scrolls, wherever it starts.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
enum Swipe {
    /// There is none, or it started sideways, or it has ended as a tap.
    #[default]
    Moves,
    Undecided,
    Scrolls,
}

fn swipe_id() -> Id {
    Id::unique("swipe")
}

fn swipe(ctx: &Context) -> Swipe {
    ctx.data(|data| data.get_temp(swipe_id())).unwrap_or_default()
}

/// Call it at the start of every frame.
pub fn track_swipe(ctx: &Context) {
    let is_phone = is_phone(ctx);
    let before = swipe(ctx);
    let now = ctx.input(|input| {
        let pointer = &input.pointer;
        let so_far = if pointer.any_pressed() { Swipe::Undecided } else { before };
        match (so_far, pointer.total_drag_delta()) {
            _ if !is_phone || !(pointer.any_down() || pointer.any_released()) => Swipe::Moves,
            (Swipe::Undecided, _) if !pointer.any_down() => Swipe::Moves,
            (Swipe::Undecided, Some(moved)) if moved.length() >= SWIPE_THRESHOLD => {
                if moved.y.abs() > moved.x.abs() { Swipe::Scrolls } else { Swipe::Moves }
            }
            _ => so_far,
        }
    });
    ctx.data_mut(|data| data.insert_temp(swipe_id(), now));
}

/// Whether the finger is scrolling, or may be about to. It then must not move what it is on.
pub fn may_be_scrolling(ctx: &Context) -> bool {
    swipe(ctx) != Swipe::Moves
}

/// Scrolls the page by a swipe that a widget has caught.
pub fn pass_on_swipe(ui: &Ui, response: &Response) {
    if response.dragged() && swipe(ui.ctx()) == Swipe::Scrolls {
        ui.scroll_with_delta(vec2(0.0, response.drag_delta().y));
    }
}
