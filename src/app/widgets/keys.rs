//! Shortcuts without a modifier, which work only where no control needs the key.

use eframe::egui::{Context, Id, Key, Modifiers, Popup, Ui};

/// The keys that a button or a slider uses while it has the focus.
const KEYS_OF_A_CONTROL: [Key; 8] = [
    Key::Enter,
    Key::Space,
    Key::Escape,
    Key::Tab,
    Key::ArrowLeft,
    Key::ArrowRight,
    Key::ArrowUp,
    Key::ArrowDown,
];

#[derive(Clone, Copy, Default)]
enum TakenKeys {
    #[default]
    None,
    OfAControl,
    All,
}

fn taken_keys_id() -> Id {
    Id::unique("taken keys")
}

/// Records whether a dialog, a popup or a control has the keyboard.
/// It is called at the end of a frame, so that the Enter or Escape that leaves a field is no shortcut too.
pub fn record_keyboard_focus(ctx: &Context, has_dialog: bool) {
    let taken = if has_dialog || Popup::is_any_open(ctx) || ctx.text_edit_focused() {
        TakenKeys::All
    } else if ctx.memory(|memory| memory.focused().is_some()) {
        TakenKeys::OfAControl
    } else {
        TakenKeys::None
    };
    ctx.data_mut(|data| data.insert_temp(taken_keys_id(), taken));
}

/// Consumes this frame's presses of `key`, and returns how many there were.
pub fn press_count(ui: &Ui, key: Key) -> usize {
    match ui.data(|data| data.get_temp(taken_keys_id())).unwrap_or_default() {
        TakenKeys::All => 0,
        TakenKeys::OfAControl if KEYS_OF_A_CONTROL.contains(&key) => 0,
        _ => ui.input_mut(|input| input.count_and_consume_key(Modifiers::NONE, key)),
    }
}

pub fn was_pressed(ui: &Ui, key: Key) -> bool {
    press_count(ui, key) > 0
}
