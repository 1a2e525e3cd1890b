//! The commands of the menus, each with its label and shortcut.

use eframe::egui::{Context, Key, KeyboardShortcut, Modifiers};

use super::Studio;
use super::dialog::Dialog;
use super::files::{Intent, Purpose};
use super::history::History;
use super::views::Tab;
use super::views::learn::Classroom;
use crate::design::library::Shelf;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Command {
    Open,
    OpenByPath,
    Save,
    SaveAs,
    SaveByPath,
    ExportPreset,
    ExportSheet,
    KeepMaterial,
    PinThis,
    PinFile,
    Unpin,
    Quit,
    Undo,
    Redo,
    OpenLesson,
    Classroom,
    Show(Tab),
    About,
}

const CTRL: Modifiers = Modifiers::COMMAND;
const CTRL_SHIFT: Modifiers = Modifiers::COMMAND.plus(Modifiers::SHIFT);

/// Those with Shift come first, because a shortcut also matches when Shift is held as well.
const SHORTCUTS: [(Command, Modifiers, Key); 17] = [
    (Command::OpenByPath, CTRL_SHIFT, Key::O),
    (Command::SaveAs, CTRL_SHIFT, Key::S),
    (Command::Redo, CTRL_SHIFT, Key::Z),
    (Command::Open, CTRL, Key::O),
    (Command::Save, CTRL, Key::S),
    (Command::ExportPreset, CTRL, Key::E),
    (Command::ExportSheet, CTRL, Key::P),
    (Command::PinThis, CTRL, Key::B),
    (Command::Quit, CTRL, Key::Q),
    (Command::Undo, CTRL, Key::Z),
    (Command::Redo, CTRL, Key::Y),
    (Command::Show(Tab::Design), CTRL, Key::Num1),
    (Command::Show(Tab::Dynamics), CTRL, Key::Num2),
    (Command::Show(Tab::Explore), CTRL, Key::Num3),
    (Command::Show(Tab::Measure), CTRL, Key::Num4),
    (Command::Show(Tab::Learn), CTRL, Key::Num5),
    (Command::Classroom, Modifiers::NONE, Key::F5),
];

impl Command {
    pub fn label(self) -> &'static str {
        match self {
            Self::Open => "Open…",
            Self::OpenByPath => "Open a typed path…",
            Self::Save => "Save",
            Self::SaveAs => "Save as…",
            Self::SaveByPath => "Save to a typed path…",
            Self::ExportPreset => "Export as a preset…",
            Self::KeepMaterial => "Keep as my material…",
            Self::ExportSheet => "Export the design sheet…",
            Self::PinThis => "Pin this design",
            Self::PinFile => "Pin a file…",
            Self::Unpin => "Unpin the baseline",
            Self::Quit => "Quit",
            Self::Undo => "Undo",
            Self::Redo => "Redo",
            Self::OpenLesson => "Open a lesson…",
            Self::Classroom => "Classroom mode",
            Self::Show(tab) => tab.label(),
            Self::About => "About, and the model's limits",
        }
    }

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
        SHORTCUTS.into_iter().flat_map(presses).collect()
    }
}

impl Studio {
    pub(super) fn can_execute(&self, command: Command) -> bool {
        let history = &self.attempt().map_or(&self.document, |attempt| &attempt.standing().document).history;
        match command {
            Command::Undo => history.can_undo(),
            Command::Redo => history.can_redo(),
            Command::Unpin => self.views.baseline.is_some(),
            _ => true,
        }
    }

    pub(super) fn execute(&mut self, command: Command) {
        let design = &self.document.design;
        match command {
            Command::Open => self.pick_path(Purpose::Open),
            Command::OpenByPath => self.type_path(Purpose::Open),
            Command::Save => self.save(),
            Command::SaveAs => self.pick_path(Purpose::Save),
            Command::SaveByPath => self.type_path(Purpose::Save),
            Command::ExportPreset => {
                self.dialog = Some(Dialog::Name { shelf: Shelf::Presets, name: design.name.clone() })
            }
            Command::KeepMaterial => {
                self.dialog =
                    Some(Dialog::Name { shelf: Shelf::Materials, name: design.material.name.clone() });
            }
            Command::ExportSheet => self.pick_path(Purpose::Sheet),
            Command::PinThis => self.views.pin(Some(design.clone())),
            Command::PinFile => self.pick_path(Purpose::Baseline),
            Command::Unpin => self.views.pin(None),
            Command::Quit => self.ask_or_proceed(Intent::Quit),
            Command::Undo => self.in_hand().travel(History::undo),
            Command::Redo => self.in_hand().travel(History::redo),
            Command::OpenLesson => self.pick_path(Purpose::Lesson),
            Command::Classroom => match self.views.classroom.take() {
                Some(classroom) => classroom.leave(&self.ctx),
                None => {
                    self.views.classroom =
                        Some(Classroom::enter(&self.ctx, self.views.tab, self.views.design.options.against))
                }
            },
            Command::Show(tab) => self.go_to(tab, self.views.learn.page),
            Command::About => self.dialog = Some(Dialog::About),
        }
    }
}
