//! Text fields whose text reaches the design only when the field is left.

use eframe::egui::{Align2, Context, Id, Key, Rect, Response, TextEdit, Ui};

use crate::app::state::Cached;
use crate::app::state::draft::Draft;
use crate::design::{Design, Unit, Units, number};
use crate::platform::Shared;

struct OpenField {
    draft: Draft,
    id: Id,
    rect: Rect,
}

/// The drafts are kept apart from the fields, so that a draft outlives a field that scrolls or folds away.
#[derive(Default)]
pub struct Drafts {
    fields: Vec<OpenField>,
    preview: Cached<(Shared<Design>, Vec<Draft>), Design>,
    /// The units that numbers are shown and typed in.
    pub units: Units,
}

impl Drafts {
    pub fn text(&self, path: &str) -> Option<&str> {
        self.fields.iter().find(|field| field.draft.path == path).map(|field| field.draft.text.as_str())
    }

    /// The design as leaving the fields would make it. A draft that would be refused changes nothing.
    pub fn preview(&mut self, design: Shared<Design>) -> &Design {
        let drafts = self.fields.iter().map(|field| field.draft.clone()).collect();
        self.preview.value((design, drafts), |(design, drafts)| {
            let mut design = Design::clone(design);
            for draft in drafts {
                _ = draft.apply_to(&mut design);
            }
            design
        })
    }

    /// Shows a text field for the value at `path`. Two fields of one value need different names.
    pub fn field(
        &mut self,
        ui: &mut Ui,
        path: &str,
        name: &str,
        current: &str,
        editor: impl FnOnce(&mut String) -> TextEdit<'_>,
    ) -> Response {
        let mut text = self.text(path).unwrap_or(current).to_owned();
        let response = ui.add(editor(&mut text).id(Id::unique(("field", path, name)))).accessible_name(name);
        if response.changed() {
            self.fields.retain(|field| field.draft.path != path);
            let draft = Draft { path: path.to_owned(), text, units: self.units, unit: None };
            self.fields.push(OpenField { draft, id: response.id, rect: response.rect });
        }
        response
    }

    /// Shows a text field for a number that has a unit but no slider. It is empty while the number is not set.
    pub fn number(
        &mut self,
        ui: &mut Ui,
        path: &str,
        name: &str,
        value: impl Into<Option<f64>>,
        unit: Unit,
        width: f32,
    ) -> Response {
        let value = value.into();
        let shown = value.map_or_else(String::new, |value| number::exact(unit.to_display_rounded(value)));
        let response = self.field(ui, path, name, &shown, |text| {
            let hint = if value.is_none() { "none" } else { "" };
            TextEdit::singleline(text).hint_text(hint).desired_width(width).align(Align2::RIGHT_CENTER)
        });
        if let Some(field) = self.fields.iter_mut().find(|field| field.draft.path == path) {
            field.draft.unit = Some(unit);
        }
        response
    }

    /// Removes and returns the drafts whose field has been left, or every draft if `take_all` is set.
    ///
    /// Escape discards the drafts instead.
    pub fn take_finished(&mut self, ctx: &Context, take_all: bool) -> Vec<Draft> {
        if ctx.input(|input| input.key_pressed(Key::Escape)) {
            self.fields.clear();
        }

        // A slider or a drawing does not take the focus when it is pressed, so the field must give it up.
        let pressed_at =
            ctx.input(|input| input.pointer.interact_pos().filter(|_| input.pointer.any_pressed()));
        for field in &self.fields {
            if pressed_at.is_some_and(|at| !field.rect.contains(at)) {
                ctx.memory_mut(|memory| memory.surrender_focus(field.id));
            }
        }

        let is_finished =
            |field: &mut OpenField| take_all || !ctx.memory(|memory| memory.has_focus(field.id));
        self.fields.extract_if(.., is_finished).map(|field| field.draft).collect()
    }
}
