//! The window, driven as a user drives it.

mod dynamics;
mod editing;
mod explore;
mod files;
mod learn;
mod measure;

use std::path::Path;

use eframe::egui::{Key, Modifiers, Pos2, Role};
use egui_kittest::kittest::{NodeT, Queryable};
use egui_kittest::{Harness, Node};
use tempfile::TempDir;

use super::Studio;
use super::document::Document;
use super::files::{Files, Picked};
use crate::design::Design;
use crate::figure::Scene;

/// A window with no file dialogs, and a library of its own.
struct Window {
    harness: Harness<'static, Studio>,
    home: TempDir,
}

impl Window {
    fn open(preset: &str) -> Self {
        Self::with(Design::preset(preset).unwrap(), [1600.0, 1400.0])
    }

    fn with(design: Design, size: [f32; 2]) -> Self {
        let home = tempfile::tempdir().unwrap();
        let files = Files::new(Some(home.path().to_owned()), |_, _| Picked::NoDialog);
        let harness = Harness::builder().with_size(size).with_step_dt(0.01).with_max_steps(200);
        let harness = harness
            .build_eframe(|creation| Studio::new(&creation.egui_ctx, Document::new(design, None), files));
        Self { harness, home }
    }

    fn design(&self) -> &Design {
        &self.harness.state().document.design
    }

    fn scene(&self) -> &Scene {
        self.harness.state().views.design.scene.shown().0
    }

    /// The hole diameter at the marker of its plot.
    fn plotted_diameter_mm(&self) -> Option<f64> {
        self.scene().plots[0].markers().next().map(|(_, [_, y])| y)
    }

    fn shows(&self, text: &str) -> bool {
        self.harness.query_all_by_label_contains(text).next().is_some()
    }

    fn click(&mut self, label: &str) {
        let is_control = |node: &Node<'_>| node.accesskit_node().role() != Role::Label;
        self.harness.get_all_by_label(label).max_by_key(is_control).unwrap().click();
        self.harness.run();
    }

    fn field<'a>(&'a self, name: &'a str) -> Node<'a> {
        self.harness.get_by_role_and_label(Role::TextInput, name)
    }

    /// Replaces a field's text, and stays in the field.
    fn type_into(&mut self, name: &str, text: &str) {
        self.field(name).focus();
        self.harness.run();
        self.ctrl(Key::A);
        self.field(name).type_text(text);
        self.harness.run();
    }

    fn enter(&mut self, name: &str, text: &str) {
        self.type_into(name, text);
        self.press(Key::Enter);
    }

    fn enter_path(&mut self, path: &Path) {
        self.enter("File path", path.to_str().unwrap());
    }

    fn press(&mut self, key: Key) {
        self.harness.key_press(key);
        self.harness.run();
    }

    fn ctrl(&mut self, key: Key) {
        self.harness.key_press_modifiers(Modifiers::COMMAND, key);
        self.harness.run();
    }

    fn centre_of(&self, label: &str) -> Pos2 {
        self.harness.get_by_label(label).rect().center()
    }

    /// Presses at the first point and moves through the rest, without letting go.
    fn hold(&mut self, path: &[Pos2]) {
        self.harness.hover_at(path[0]);
        self.harness.drag_at(path[0]);
        path.iter().for_each(|point| self.harness.hover_at(*point));
        self.harness.run_steps(3);
    }

    fn drag(&mut self, path: &[Pos2]) {
        self.hold(path);
        self.harness.drop_at(path[path.len() - 1]);
        self.harness.run();
    }
}
