//! Text that has been typed into a field and has not reached the design yet.

use eframe::egui::{Context, Id, Key, Rect, Response};

use crate::design::{Design, Parameter, number};

#[derive(Debug)]
pub struct Draft {
    path: String,
    text: String,
    field: Id,
    rect: Rect,
}

/// The number that `text` gives a parameter, or why it gives none.
pub fn typed_value(parameter: Parameter, text: &str) -> Result<f64, String> {
    let value = number::parse(text).map_err(|error| error.to_string())?;
    parameter.objection(value).map_or(Ok(value), Err)
}

impl Draft {
    /// # Errors
    /// A sentence for the user. The design is then unchanged.
    pub fn apply_to(&self, design: &mut Design) -> Result<(), String> {
        let Some(parameter) = Parameter::at(&self.path) else {
            return design.assign(&self.path, &self.text).map_err(|error| error.to_string());
        };
        let value = typed_value(parameter, &self.text)
            .map_err(|why| format!("{} is unchanged: {why}.", parameter.title()))?;
        parameter.set(design, value);
        Ok(())
    }
}

/// Kept apart from the fields, so that a draft outlives a field that scrolls or folds away.
#[derive(Debug, Default)]
pub struct Drafts(Vec<Draft>);

impl Drafts {
    pub fn text(&self, path: &str) -> Option<&str> {
        self.0.iter().find(|draft| draft.path == path).map(|draft| draft.text.as_str())
    }

    /// Takes note of what `field` now holds.
    pub fn observe(&mut self, path: &str, text: String, field: &Response) {
        if field.changed() {
            self.0.retain(|draft| draft.path != path);
            self.0.push(Draft { path: path.to_owned(), text, field: field.id, rect: field.rect });
        }
    }

    /// The drafts whose field has been left, or with `all` every one. Escape drops them instead.
    pub fn take_finished(&mut self, ctx: &Context, all: bool) -> Vec<Draft> {
        if ctx.input(|input| input.key_pressed(Key::Escape)) {
            self.0.clear();
        }
        // A slider or a drawing does not take the focus when it is pressed.
        let pressed_at =
            ctx.input(|input| input.pointer.interact_pos().filter(|_| input.pointer.any_pressed()));
        for draft in self.0.iter().filter(|draft| pressed_at.is_some_and(|at| !draft.rect.contains(at))) {
            ctx.memory_mut(|memory| memory.surrender_focus(draft.field));
        }
        self.0.extract_if(.., |draft| all || !ctx.memory(|memory| memory.has_focus(draft.field))).collect()
    }
}
