//! The controls of the user's design, generated from the parameter table.

mod choices;
mod drawer;
mod field;
mod help;
mod libraries;
mod machine;
mod sections;

use std::collections::BTreeMap;

use eframe::egui::{Frame, Margin, Panel, ScrollArea, Ui};

use self::drawer::Drawer;
use self::help::HelpTopic;
use super::state::Action;
use super::state::document::Document;
use super::widgets::drafts::Drafts;
use super::widgets::theme;
use crate::analysis::{Analysis, Snapshot};
use crate::app::state::{Cached, GradeSearch};
use crate::design::library::Library;
use crate::design::{Design, Group, List, Parameter};
use crate::figure::ColorRole;
use crate::platform::Shared;

const HELP_HEIGHT: f32 = 104.0;

#[derive(Debug, Default)]
pub struct PanelState {
    /// Whether each section is unfolded, by title.
    pub sections: BTreeMap<String, bool>,
    /// The path of a control to unfold and scroll to in the next frame.
    scroll_target: Option<String>,
    /// The path of the control that was last revealed, until the user acts again.
    highlighted: Option<String>,
    /// The parameter whose symbol is under the pointer in an equation. Its control is outlined.
    pub outlined_parameter: Option<Parameter>,
    /// The parameter whose control is under the pointer.
    pub pointed_at: Option<Parameter>,
    /// What a phone shows of the controls.
    pub drawer: Drawer,
    topic: Option<HelpTopic>,
    /// What has been typed into the open list of materials.
    material_search: String,
    grade_search: GradeSearch,
    /// Whether the job runs on its machine, as a text and its colour. A machine without limits has none.
    machine_verdict: Cached<Snapshot, Option<(String, ColorRole)>>,
    original: Cached<ResetInputs, Shared<Original>>,
}

/// The document's last undo step, and the library.
type ResetInputs = (Shared<Design>, Shared<Library>);

/// What the reset buttons go back to.
#[derive(Debug)]
struct Original {
    /// The design as it was opened, but with the library's values for a material that has been chosen since.
    design: Design,
    /// For each list, the index that each of its items has in that design.
    indices: Vec<(Group, Vec<Option<usize>>)>,
}

impl Original {
    fn of(document: &Document, library: &Library) -> Self {
        let mut design = Design::clone(&document.opened);
        let name = &document.design.material.name;
        if design.material.name != *name
            && let Some(entry) = library.materials.iter().find(|entry| entry.item.material.name == *name)
        {
            entry.item.apply_to(&mut design);
        }
        let indices = List::all().map(|list| (list.group, document.opened_indices(list))).collect();
        Self { design, indices }
    }
}

impl PanelState {
    /// Unfolds the control at `path`, scrolls to it, outlines it and gives it the keyboard focus.
    pub fn reveal(&mut self, path: Option<String>) {
        self.highlighted.clone_from(&path);
        self.scroll_target = path;
        self.drawer.show_all_controls();
        self.outlined_parameter = None;
    }

    /// Brings a slider into view and outlines it, without giving it the keyboard.
    pub fn light_up(&mut self, parameter: Option<Parameter>) {
        self.scroll_target = parameter.map(Parameter::path);
        self.outlined_parameter = parameter;
    }
}

/// What the controls read, and where they leave their requests.
struct ParameterEditor<'a> {
    design: &'a Design,
    /// That of the design as the last frame showed it.
    analysis: &'a Analysis,
    original: Shared<Original>,
    library: &'a Shared<Library>,
    state: &'a mut PanelState,
    drafts: &'a mut Drafts,
    actions: &'a mut Vec<Action>,
}

/// What the controls are drawn from, and where they leave their requests.
pub struct Controls<'a> {
    pub document: &'a Document,
    pub analysis: &'a Analysis,
    pub library: &'a Shared<Library>,
    pub state: &'a mut PanelState,
    pub drafts: &'a mut Drafts,
    pub actions: &'a mut Vec<Action>,
}

impl<'a> Controls<'a> {
    fn into_editor(self, ui: &Ui) -> ParameterEditor<'a> {
        let Self { document, analysis, library, state, drafts, actions } = self;
        if ui.input(|input| input.pointer.any_pressed()) {
            state.highlighted = None;
        }
        state.pointed_at = None;

        let inputs = (document.history.last_step(), library.clone());
        let original = state.original.value(inputs, |_| Shared::new(Original::of(document, library))).clone();
        ParameterEditor { design: &document.design, analysis, original, library, state, drafts, actions }
    }

    /// Shows them down the left of the window.
    pub fn show(self, ui: &mut Ui) {
        let mut editor = self.into_editor(ui);
        let width = (0.2 * ui.available_width()).clamp(280.0, 350.0);
        let frame = Frame::new().fill(ui.visuals().panel_fill);
        Panel::left("controls").exact_size(width).resizable(false).frame(frame).show(ui, |ui| {
            Panel::bottom("help")
                .exact_size(HELP_HEIGHT)
                .resizable(false)
                .frame(theme::panel_frame(ui))
                .show(ui, |ui| editor.help(ui));
            editor.all_controls(ui, Margin { left: 8, right: 6, top: 4, bottom: 8 });
        });
    }
}

impl ParameterEditor<'_> {
    fn all_controls(&mut self, ui: &mut Ui, margin: Margin) {
        ScrollArea::vertical().auto_shrink(false).show(ui, |ui| {
            Frame::new().inner_margin(margin).show(ui, |ui| self.sections(ui));
        });
        self.state.scroll_target = None;
    }
}
