//! The window, driven as a user drives it.

mod dynamics;
mod editing;
mod explore;
mod files;
mod learn;
mod measure;
mod nothing_lost;
mod random;
mod recovery;
mod settings;
mod units;

use std::path::Path;
use std::rc::Rc;

use eframe::egui::{Key, Modifiers, Pos2, Role, Shape};
use egui_kittest::kittest::{NodeT, Queryable};
use egui_kittest::{Harness, Node};
use tempfile::TempDir;

use super::Studio;
use super::document::Document;
use super::files::Files;
use super::paths::Picked;
use crate::design::Design;
use crate::figure::Scene;

/// A window with no file dialogs, and a library of its own.
struct Window {
    harness: Harness<'static, Studio>,
    home: Rc<TempDir>,
}

impl Window {
    fn open(preset: &str) -> Self {
        Self::with(Design::preset(preset).unwrap(), [1600.0, 1400.0])
    }

    fn with(design: Design, size: [f32; 2]) -> Self {
        Self::at(Rc::new(tempfile::tempdir().unwrap()), design, size)
    }

    /// A second window of the same user.
    fn another(&self) -> Self {
        Self::at(Rc::clone(&self.home), Design::starter(), [1600.0, 1400.0])
    }

    /// Ends the program with no warning, and starts it again.
    fn killed(self) -> Self {
        let Self { harness, home } = self;
        drop(harness);
        Self::at(home, Design::starter(), [1600.0, 1400.0])
    }

    /// Ends the program in good order, and starts it again.
    fn restarted(mut self) -> Self {
        eframe::App::on_exit(self.harness.state_mut(), None);
        self.killed()
    }

    fn at(home: Rc<TempDir>, design: Design, size: [f32; 2]) -> Self {
        let files = Files::new(Some(home.path().to_owned()), Box::new(|_, _| Picked::NoDialog));
        let harness = Harness::builder().with_size(size).with_step_dt(0.01).with_max_steps(200);
        let harness = harness
            .build_eframe(|creation| Studio::new(&creation.egui_ctx, Document::new(design, None), files));
        Self { harness, home }
    }

    fn design(&self) -> &Design {
        &self.harness.state().document.design
    }

    fn feed(&self) -> f64 {
        self.design().process.feed_mm_per_rev
    }

    /// All the text that the last frame painted.
    fn painted_text(&self) -> Vec<String> {
        fn gather(shape: &Shape, texts: &mut Vec<String>) {
            match shape {
                Shape::Text(text) => texts.push(text.galley.text().to_owned()),
                Shape::Vec(shapes) => shapes.iter().for_each(|shape| gather(shape, texts)),
                _ => {}
            }
        }
        let mut texts = Vec::new();
        self.harness.output().shapes.iter().for_each(|clipped| gather(&clipped.shape, &mut texts));
        texts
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
