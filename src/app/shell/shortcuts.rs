//! The keys of the commands, and the list of them.

use eframe::egui::{Context, Grid, Key, KeyboardShortcut, Modifiers, Ui};

use crate::app::state::{Command, Tab};
use crate::app::widgets::theme::strong;

const CTRL: Modifiers = Modifiers::COMMAND;
const CTRL_SHIFT: Modifiers = Modifiers::COMMAND.plus(Modifiers::SHIFT);

/// A menu shows the first for each command.
pub const SHORTCUTS: [(Command, Modifiers, Key); 19] = [
    (Command::Open, CTRL, Key::O),
    (Command::OpenByPath, CTRL_SHIFT, Key::O),
    (Command::Save, CTRL, Key::S),
    (Command::SaveAs, CTRL_SHIFT, Key::S),
    (Command::ExportPreset, CTRL, Key::E),
    (Command::ExportSheet, CTRL, Key::P),
    (Command::Quit, CTRL, Key::Q),
    (Command::Undo, CTRL, Key::Z),
    (Command::Redo, CTRL_SHIFT, Key::Z),
    (Command::Redo, CTRL, Key::Y),
    (Command::PinThis, CTRL, Key::B),
    (Command::SwitchUnits, CTRL, Key::U),
    (Command::Classroom, Modifiers::NONE, Key::F5),
    (Command::Shortcuts, Modifiers::NONE, Key::F1),
    (Command::Show(Tab::Design), CTRL, Key::Num1),
    (Command::Show(Tab::Dynamics), CTRL, Key::Num2),
    (Command::Show(Tab::Explore), CTRL, Key::Num3),
    (Command::Show(Tab::Measure), CTRL, Key::Num4),
    (Command::Show(Tab::Learn), CTRL, Key::Num5),
];

/// Keys that the controls take themselves.
const OTHER_KEYS: [(&str, &str); 7] = [
    ("Zoom in, out, back", "Ctrl+Plus, Minus, 0"),
    ("Next control", "Tab"),
    ("Previous control", "Shift+Tab"),
    ("Step a slider", "← →"),
    ("Step it finely", "Shift+← →"),
    ("Take a typed value", "Enter"),
    ("Drop a typed value", "Esc"),
];

impl Command {
    pub fn shortcut(self) -> Option<KeyboardShortcut> {
        SHORTCUTS
            .iter()
            .find(|(command, ..)| *command == self)
            .map(|(_, held, key)| KeyboardShortcut::new(*held, *key))
    }

    /// Consumes the shortcuts, so that a text field does not act on them too.
    pub fn pressed(ctx: &Context) -> Vec<Self> {
        let presses = |(command, held, key)| {
            std::iter::repeat_n(command, ctx.input_mut(|input| input.count_and_consume_key(held, key)))
        };
        // A shortcut also matches when Shift is held as well.
        let mut shifted_first = SHORTCUTS;
        shifted_first.sort_by_key(|(_, held, _)| !held.shift);
        shifted_first.into_iter().flat_map(presses).collect()
    }
}

pub fn show_list(ui: &mut Ui) {
    let row = |(command, held, key): (Command, Modifiers, Key)| {
        let label = command.label().trim_end_matches('…');
        let kind = if matches!(command, Command::Show(_)) { " tab" } else { "" };
        (format!("{label}{kind}"), ui.ctx().format_shortcut(&KeyboardShortcut::new(held, key)))
    };
    let others = OTHER_KEYS.map(|(effect, keys)| (effect.to_owned(), keys.to_owned()));
    let rows: Vec<(String, String)> = SHORTCUTS.into_iter().map(row).chain(others).collect();
    ui.horizontal_top(|ui| {
        for (index, half) in rows.chunks(14).enumerate() {
            Grid::new(("shortcuts", index)).spacing([14.0, 3.0]).show(ui, |ui| {
                for (effect, keys) in half {
                    ui.label(effect);
                    ui.label(strong(keys));
                    ui.end_row();
                }
            });
            ui.add_space(if index == 0 { 28.0 } else { 0.0 });
        }
    });
}
