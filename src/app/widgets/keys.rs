//! Bare keys as commands, for as long as no control has the keyboard.

use eframe::egui::{Context, Id, Key, Modifiers, Popup, Ui};

fn flag() -> Id {
    Id::unique("keyboard is taken")
}

/// Call it at the end of a frame. The Enter or Escape that leaves a field is then not taken for a command too.
pub fn note_who_has_them(ctx: &Context, has_dialog: bool) {
    let is_taken = has_dialog || Popup::is_any_open(ctx) || ctx.memory(|memory| memory.focused().is_some());
    ctx.data_mut(|data| data.insert_temp(flag(), is_taken));
}

pub fn press_count(ui: &Ui, key: Key) -> usize {
    let is_taken = ui.data(|data| data.get_temp(flag())).unwrap_or(false);
    if is_taken { 0 } else { ui.input_mut(|input| input.count_and_consume_key(Modifiers::NONE, key)) }
}

pub fn was_pressed(ui: &Ui, key: Key) -> bool {
    press_count(ui, key) > 0
}
