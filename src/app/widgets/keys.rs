//! Shortcuts without a modifier, which work only while no control has the keyboard focus.

use eframe::egui::{Context, Id, Key, Modifiers, Popup, Ui};

fn keyboard_taken_id() -> Id {
    Id::unique("keyboard is taken")
}

/// Records whether a dialog, a popup or a control has the keyboard.
/// It is called at the end of a frame, so that the Enter or Escape that leaves a field is no shortcut too.
pub fn record_keyboard_focus(ctx: &Context, has_dialog: bool) {
    let is_taken = has_dialog || Popup::is_any_open(ctx) || ctx.memory(|memory| memory.focused().is_some());
    ctx.data_mut(|data| data.insert_temp(keyboard_taken_id(), is_taken));
}

/// Consumes this frame's presses of `key`, and returns how many there were.
pub fn press_count(ui: &Ui, key: Key) -> usize {
    let is_taken = ui.data(|data| data.get_temp(keyboard_taken_id())).unwrap_or(false);
    if is_taken { 0 } else { ui.input_mut(|input| input.count_and_consume_key(Modifiers::NONE, key)) }
}

pub fn was_pressed(ui: &Ui, key: Key) -> bool {
    press_count(ui, key) > 0
}
