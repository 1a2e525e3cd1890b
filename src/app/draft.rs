//! Text that has been typed into a field and has not reached the design yet.

use eframe::egui::{Align2, Context, Id, Key, Rect, Response, TextEdit, Ui};

use crate::design::{Design, Parameter, Unit, Units, number};

#[derive(Debug)]
pub struct Draft {
    path: String,
    text: String,
    /// Those that were in force while it was typed.
    units: Units,
    /// For a number that is not a parameter, the unit that it was typed in.
    unit: Option<Unit>,
    field: Id,
    rect: Rect,
}

impl Draft {
    /// # Errors
    /// A sentence for the user. The design is then unchanged.
    pub fn apply_to(&self, design: &mut Design) -> Result<(), String> {
        self.units.apply(|| match Parameter::at(&self.path) {
            Some(parameter) => {
                let value = parameter
                    .read(design, &self.text)
                    .map_err(|why| format!("{} is unchanged: {why}.", parameter.title()))?;
                parameter.set(design, value);
                Ok(())
            }
            None => {
                let text = self.metric_text(design)?;
                within_range(design, |design| {
                    design.assign(&self.path, &text).map_err(|error| error.to_string())
                })
            }
        })
    }

    /// The text as `Design::assign` takes it.
    fn metric_text(&self, design: &Design) -> Result<String, String> {
        let Some((unit, usual)) = self.unit.zip(design.usual_range(&self.path)) else {
            return Ok(self.text.clone());
        };
        let typed = number::parse_typed(&self.text, usual.map(|end| unit.shown(end)))
            .map_err(|error| format!("Nothing is changed: {error}."))?;
        // With an exponent, no mark can be taken to group thousands.
        Ok(format!("{:e}", unit.entered(typed)))
    }
}

/// Makes an edit, unless it would leave a value or a count out of range.
///
/// # Errors
/// A sentence for the user. The design is then unchanged.
pub fn within_range(
    design: &mut Design,
    edit: impl FnOnce(&mut Design) -> Result<(), String>,
) -> Result<(), String> {
    let mut trial = design.clone();
    edit(&mut trial)?;
    trial.check_for_editing().map_err(|invalid| format!("Nothing is changed. {invalid}."))?;
    *design = trial;
    Ok(())
}

/// Kept apart from the fields, so that a draft outlives a field that scrolls or folds away.
#[derive(Debug, Default)]
pub struct Drafts(Vec<Draft>);

impl Drafts {
    pub fn text(&self, path: &str) -> Option<&str> {
        self.0.iter().find(|draft| draft.path == path).map(|draft| draft.text.as_str())
    }

    /// Changes `design` as leaving the fields would.
    pub fn preview(&self, design: &mut Design) {
        self.0.iter().for_each(|draft| _ = draft.apply_to(design));
    }

    /// A text field whose text reaches the design at `path` when the field is left.
    pub fn field(
        &mut self,
        ui: &mut Ui,
        path: &str,
        name: &str,
        current: &str,
        editor: impl FnOnce(&mut String) -> TextEdit<'_>,
    ) -> Response {
        let mut text = self.text(path).unwrap_or(current).to_owned();
        let field = ui.name_inputs(name, |ui| ui.add(editor(&mut text).id(Id::unique(("field", path)))));
        if field.changed() {
            self.0.retain(|draft| draft.path != path);
            self.0.push(Draft {
                path: path.to_owned(),
                text,
                units: Units::current(),
                unit: None,
                field: field.id,
                rect: field.rect,
            });
        }
        field
    }

    /// The same for a number that has a unit, but no slider.
    pub fn number(&mut self, ui: &mut Ui, path: &str, name: &str, value: f64, unit: Unit, width: f32) {
        self.field(ui, path, name, &number::exact(unit.chosen(value)), |text| {
            TextEdit::singleline(text).desired_width(width).align(Align2::RIGHT_CENTER)
        });
        self.0.iter_mut().filter(|draft| draft.path == path).for_each(|draft| draft.unit = Some(unit));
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
