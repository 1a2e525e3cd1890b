//! The window, driven as a user drives it.

mod answers;
mod data_loss;
mod diagnose;
mod dynamics;
mod editing;
mod explore;
mod files;
mod first_design;
mod homework;
mod learn;
mod links;
mod machine;
mod measure;
mod own_work;
mod phone;
mod plots;
mod random;
mod recovery;
mod remedies;
mod roundness;
mod settings;
mod shop;
mod tool;
mod units;

use std::path::Path;
use std::rc::Rc;
use std::time::{Duration, Instant};

use eframe::egui::{Key, Modifiers, Pos2, Role, Shape};
use egui_kittest::kittest::{NodeT, Queryable};
use egui_kittest::{Harness, Node};
use tempfile::TempDir;

use super::Studio;
use super::files::Files;
use super::path_picker::PickOutcome;
use crate::app::state::document::Document;
use crate::app::state::figures::FigureSlot;
use crate::design::Design;
use crate::figure::catalogue::main_plots;
use crate::figure::{Figure, PENDING_TEXT, Plot};

const WINDOW_SIZE_PT: [f32; 2] = [1600.0, 1400.0];
const STEP_S: f32 = 0.01;
/// The layout and the recovery copy may wait for a second before they are written.
const STEPS_PAST_WRITE_INTERVAL: usize = 110;

/// A window with no file dialogs, and a library of its own.
struct Window {
    harness: Harness<'static, Studio>,
    home: Rc<TempDir>,
}

impl Window {
    fn open(preset: &str) -> Self {
        Self::with_design(Design::preset(preset).unwrap(), WINDOW_SIZE_PT)
    }

    fn with_design(design: Design, size: [f32; 2]) -> Self {
        Self::with_home(Rc::new(tempfile::tempdir().unwrap()), design, size)
    }

    /// Opens a second window of the same user.
    fn open_another(&self) -> Self {
        Self::with_home(Rc::clone(&self.home), Design::default_preset(), WINDOW_SIZE_PT)
    }

    /// Ends the program with no warning, and starts it again.
    fn kill_and_restart(self) -> Self {
        let Self { harness, home } = self;
        drop(harness);
        Self::with_home(home, Design::default_preset(), WINDOW_SIZE_PT)
    }

    /// Ends the program in good order, and starts it again.
    fn quit_and_restart(mut self) -> Self {
        eframe::App::on_exit(self.harness.state_mut(), None);
        self.kill_and_restart()
    }

    fn with_home(home: Rc<TempDir>, design: Design, size: [f32; 2]) -> Self {
        let files = Files::new(Some(home.path().to_owned()), Box::new(|_, _| PickOutcome::NoDialog));
        let harness = Harness::builder().with_size(size).with_step_dt(STEP_S).with_max_steps(200);
        let harness = harness
            .build_eframe(|creation| Studio::new(&creation.egui_ctx, Document::new(design, None), files));
        Self { harness, home }
    }

    fn design(&self) -> &Design {
        &self.harness.state().document.design
    }

    fn feed_mm_per_rev(&self) -> f64 {
        self.design().process.feed_mm_per_rev
    }

    /// All the text that the last frame painted.
    fn painted_text(&self) -> Vec<String> {
        fn gather(shape: &Shape, texts: &mut Vec<String>) {
            match shape {
                Shape::Text(text) => texts.push(text.galley.text().to_owned()),
                Shape::Vec(shapes) => {
                    for shape in shapes {
                        gather(shape, texts);
                    }
                }
                _ => {}
            }
        }
        let mut texts = Vec::new();
        for clipped in &self.harness.output().shapes {
            gather(&clipped.shape, &mut texts);
        }
        texts
    }

    fn slot(&self, name: &'static str) -> &FigureSlot {
        &self.harness.state().figures.slots[&(name, None, false)]
    }

    /// The quick plot of that name, as it was last made.
    fn plot(&self, name: &'static str) -> &Plot {
        self.slot(name).quick.latest().and_then(Figure::as_plot).unwrap()
    }

    /// The four plots of the Design tab.
    fn main_plots(&self) -> Vec<Plot> {
        main_plots().iter().map(|kind| self.plot(kind.name).clone()).collect()
    }

    /// Steps until `is_done`, and fails the test if a job never gets there.
    fn wait_until(&mut self, is_done: impl Fn(&Self) -> bool) {
        let deadline = Instant::now() + Duration::from_secs(300);
        self.harness.step();
        while !is_done(self) {
            assert!(Instant::now() < deadline, "the window is still waiting");
            std::thread::sleep(Duration::from_millis(5));
            self.harness.step();
        }
    }

    /// Runs until every job has ended and nothing on screen is marked as pending.
    fn wait_for_jobs(&mut self) {
        self.wait_until(|window| {
            window.harness.state().jobs.is_idle()
                && !window.shows(PENDING_TEXT)
                && !window.shows("Checking for lobes")
        });
        self.harness.run();
    }

    /// The hole diameter at the marker of its plot.
    fn plotted_diameter_mm(&self) -> Option<f64> {
        self.plot("hole-diameter").markers().next().map(|(_, [_, y])| y)
    }

    fn shows(&self, text: &str) -> bool {
        self.harness.query_all_by_label_contains(text).next().is_some()
    }

    /// Clicks what has this label, preferring a control to plain text.
    fn click(&mut self, label: &str) {
        let is_control = |node: &Node<'_>| node.accesskit_node().role() != Role::Label;
        self.harness.get_all_by_label(label).max_by_key(is_control).unwrap().click();
        self.harness.run();
    }

    fn click_each(&mut self, labels: &[&str]) {
        for label in labels {
            self.click(label);
        }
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

    /// Fills in the dialog of a new design.
    fn ask_for_design(&mut self, [diameter, length, material]: [&str; 3]) {
        self.type_into("Diameter", diameter);
        self.type_into("Length", length);
        self.enter("Material", material);
    }

    fn enter_path(&mut self, path: &Path) {
        self.enter("File path", path.to_str().unwrap());
        self.wait_until(|window| window.harness.state().exports.is_empty());
        self.harness.run();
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
    fn drag_and_hold(&mut self, path: &[Pos2]) {
        self.harness.hover_at(path[0]);
        self.harness.drag_at(path[0]);
        for point in path {
            self.harness.hover_at(*point);
        }
        self.harness.run_steps(3);
    }

    fn drag(&mut self, path: &[Pos2]) {
        self.drag_and_hold(path);
        self.harness.drop_at(path[path.len() - 1]);
        self.harness.run();
    }
}
