//! The keyboard shortcuts of the commands, and the list of them under Help.

use eframe::egui::{Context, Grid, Key, KeyboardShortcut, Modifiers, Ui};

use crate::app::state::{Command, Tab};
use crate::app::widgets::phone;
use crate::app::widgets::theme::strong;
use crate::platform::RESERVES_CTRL_N;

const LIST_ROWS_PER_COLUMN: usize = 14;
const LIST_COLUMN_GAP_PT: f32 = 28.0;

const CTRL: Modifiers = Modifiers::COMMAND;
const CTRL_SHIFT: Modifiers = Modifiers::COMMAND.plus(Modifiers::SHIFT);

/// Where a command has two shortcuts, its menu item shows the first.
pub const SHORTCUTS: [(Command, Modifiers, Key); 21] = [
    (Command::New, CTRL, Key::N),
    (Command::Open, CTRL, Key::O),
    (Command::OpenTypedPath, CTRL_SHIFT, Key::O),
    (Command::Save, CTRL, Key::S),
    (Command::SaveAs, CTRL_SHIFT, Key::S),
    (Command::CopyLink, CTRL, Key::K),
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

/// The keys that the controls handle themselves, each after its effect.
const OTHER_KEYS: [(&str, &str); 7] = [
    ("Zoom in, out, back", "Ctrl+Plus, Minus, 0"),
    ("Next control", "Tab"),
    ("Previous control", "Shift+Tab"),
    ("Step a slider", "← →"),
    ("Step it finely", "Shift+← →"),
    ("Take a typed value", "Enter"),
    ("Drop a typed value", "Esc"),
];

/// The shortcuts that work where the program runs.
fn offered() -> impl Iterator<Item = (Command, Modifiers, Key)> {
    SHORTCUTS
        .into_iter()
        .filter(|(command, _, key)| command.is_offered() && !(RESERVES_CTRL_N && *key == Key::N))
}

impl Command {
    pub fn shortcut(self) -> Option<KeyboardShortcut> {
        offered()
            .find(|(command, ..)| *command == self)
            .map(|(_, modifiers, key)| KeyboardShortcut::new(modifiers, key))
    }

    /// Returns the commands whose shortcuts were pressed. It consumes the keys, so that no text field
    /// acts on them too.
    pub fn take_pressed(ctx: &Context) -> Vec<Self> {
        // Ctrl+S also matches Ctrl+Shift+S, so the shortcuts with Shift must take their keys first.
        let mut shortcuts: Vec<(Self, Modifiers, Key)> = offered().collect();
        shortcuts.sort_by_key(|(_, modifiers, _)| !modifiers.shift);

        let mut commands = Vec::new();
        for (command, modifiers, key) in shortcuts {
            let press_count = ctx.input_mut(|input| input.count_and_consume_key(modifiers, key));
            commands.extend(std::iter::repeat_n(command, press_count));
        }
        commands
    }
}

pub fn show_list(ui: &mut Ui) {
    let rows = list_rows(ui.ctx());
    let rows_per_column = if phone::is_upright(ui.ctx()) { rows.len() } else { LIST_ROWS_PER_COLUMN };
    ui.horizontal_top(|ui| {
        for (index, column) in rows.chunks(rows_per_column).enumerate() {
            Grid::new(("shortcuts", index)).spacing([14.0, 3.0]).show(ui, |ui| {
                for (effect, keys) in column {
                    ui.label(effect);
                    ui.label(strong(keys));
                    ui.end_row();
                }
            });
            ui.add_space(if index == 0 && rows_per_column < rows.len() { LIST_COLUMN_GAP_PT } else { 0.0 });
        }
    });
}

/// The effect and the keys of every shortcut.
fn list_rows(ctx: &Context) -> Vec<(String, String)> {
    let mut rows = Vec::new();
    for (command, modifiers, key) in offered() {
        let label = command.label().trim_end_matches('…');
        let suffix = if matches!(command, Command::Show(_)) { " tab" } else { "" };
        let keys = ctx.format_shortcut(&KeyboardShortcut::new(modifiers, key));
        rows.push((format!("{label}{suffix}"), keys));
    }
    for (effect, keys) in OTHER_KEYS {
        rows.push((effect.to_owned(), keys.to_owned()));
    }
    rows
}
