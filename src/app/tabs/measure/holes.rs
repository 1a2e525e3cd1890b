//! Measured diameters, loaded, pasted or typed in.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use eframe::egui::{Align2, Button, Grid, Rect, TextEdit, Ui, ViewportCommand};

use super::{SIMULATED_TEXT, show_fit, show_warnings};
use crate::app::state::hole_form::MeasuredHoleForm;
use crate::app::state::jobs::{JobSlot, JobState};
use crate::app::state::requests::{HoleTableRequest, HolesFitRequest};
use crate::app::state::{Action, PathPurpose};
use crate::app::widgets::field::cross_button;
use crate::app::widgets::layout::form_card;
use crate::app::widgets::pending::show_failure;
use crate::app::widgets::theme::theme_color;
use crate::app::widgets::{ViewContext, main_plot};
use crate::design::{Design, MeasuredHole, Parameter, Units};
use crate::figure::{ColorRole, labelled};
use crate::measure::hole_table::HoleTable;
use crate::measure::{DataError, example};

const COLUMNS: [(&str, &str); 3] = [("Depth", "mm"), ("Feed", "mm/rev"), ("Diameter", "mm")];
const FIELD_WIDTH: f32 = 82.0;

#[derive(Default)]
pub struct HolesPage {
    /// The table that was read last, and what to call its source.
    loaded: Option<(String, HoleTable)>,
    path: Option<PathBuf>,
    reading: Option<(HoleTableRequest, JobSlot<HoleTableRequest>)>,
    new_hole: Option<NewHole>,
    fit: JobSlot<HolesFitRequest>,
}

/// A row that is being added. It joins the design, and the fit, only once it has a diameter.
struct NewHole {
    form: MeasuredHoleForm,
    /// The units that its depth was filled in with.
    units: Units,
    error: Option<String>,
    wants_focus: bool,
}

impl HolesPage {
    pub fn open(&mut self, path: PathBuf, design: &Design) {
        let request = HoleTableRequest { path: path.clone(), design: Arc::new(design.clone()) };
        self.reading = Some((request, JobSlot::default()));
        self.path = Some(path);
    }

    pub fn paste(&mut self, text: &str, design: &mut Design) -> Result<(), DataError> {
        let table = HoleTable::from_pasted(text, design)?;
        self.use_table(table, "a pasted table", design)
    }

    /// Puts the holes of a file into the design, once they are read.
    fn finish_reading(&mut self, context: &mut ViewContext<'_>) {
        let Some((request, job)) = &mut self.reading else { return };
        let table = match job.get(context.jobs, Some(&*request)) {
            JobState::Current(table) => table.clone(),
            JobState::Failed(text) => Err(text.into()),
            JobState::Partial(_) | JobState::Pending(_) => return,
        };
        let path = request.path.clone();
        self.reading = None;
        let mut with_holes = context.design.clone();
        let name = path.file_name().unwrap_or_default().to_string_lossy();
        context.actions.push(match table.and_then(|table| self.use_table(table, &name, &mut with_holes)) {
            Ok(()) => Action::edit(|design| *design = with_holes),
            Err(why) => Action::refuse(format!("{}: {why}.", path.display())),
        });
    }

    pub fn path(&self) -> Option<&Path> {
        self.path.as_deref()
    }

    fn use_table(&mut self, table: HoleTable, source: &str, design: &mut Design) -> Result<(), DataError> {
        design.replace_holes(table.holes.clone(), false).map_err(|invalid| DataError(invalid.to_string()))?;
        self.loaded = Some((source.to_owned(), table));
        Ok(())
    }

    pub fn show(&mut self, ui: &mut Ui, [data, result, plot]: [Rect; 3], context: &mut ViewContext<'_>) {
        self.finish_reading(context);
        let design = context.design;
        let loaded = self.loaded.as_ref().filter(|(_, table)| table.holes == design.measured_holes);
        let warnings = loaded.map_or(&[][..], |(_, table)| &table.warnings);
        form_card(ui, data, "Measured holes", |ui| edit_holes(ui, warnings, &mut self.new_hole, context));

        let source = match loaded {
            _ if design.has_simulated_holes => example::NAME,
            Some((source, _)) => source,
            _ => "holes that were typed in",
        };
        let request = HolesFitRequest {
            design: context.analysis.shared_design(),
            source: source.to_owned(),
            units: context.units,
        };
        show_fit(ui, result, self.fit.get(context.jobs, Some(request)), |fit| fit, context);
        main_plot::show(ui, plot, main_plot::DIAMETER, context);
    }
}

fn edit_holes(
    ui: &mut Ui,
    warnings: &[String],
    new_hole: &mut Option<NewHole>,
    context: &mut ViewContext<'_>,
) {
    new_hole.take_if(|hole| hole.units != context.units);
    ui.horizontal_wrapped(|ui| show_buttons(ui, new_hole, context));
    if context.design.has_simulated_holes {
        let count = context.design.measured_holes.len();
        let text = match context.design.real_holes().len() {
            0 => SIMULATED_TEXT.to_owned(),
            real_count => format!(
                "Still simulated: {} of the {count}. Type over them, or drop them.",
                count - real_count
            ),
        };
        ui.colored_label(theme_color(ui, ColorRole::Caution), text);
    }
    show_warnings(ui, warnings);

    if context.design.measured_holes.is_empty() && new_hole.is_none() {
        ui.weak("Each hole has a depth, a feed and the diameter that you measured.");
    } else {
        Grid::new("holes").min_col_width(10.0).show(ui, |ui| {
            show_rows(ui, context);
            new_hole.take_if(|hole| hole.show(ui, context));
        });
    }
    if let Some(error) = new_hole.as_ref().and_then(|hole| hole.error.as_deref()) {
        show_failure(ui, error);
    }
}

fn show_buttons(ui: &mut Ui, new_hole: &mut Option<NewHole>, context: &mut ViewContext<'_>) {
    let design = context.design;
    if ui.button("Load a table…").on_hover_text("Delimited text or an Excel workbook").clicked() {
        context.actions.push(Action::AskForPath(PathPurpose::Data));
    }
    if ui.button("Paste").on_hover_text("Take the cells that you copied in a spreadsheet").clicked() {
        ui.ctx().send_viewport_cmd(ViewportCommand::RequestPaste);
    }

    let has_room = design.measured_holes.len() < MeasuredHole::MAX_COUNT;
    if ui.add_enabled(has_room, Button::new("+ Add a hole")).clicked() {
        let form = MeasuredHoleForm::at_depth_of(design, context.units);
        let hole =
            new_hole.get_or_insert(NewHole { form, units: context.units, error: None, wants_focus: false });
        hole.wants_focus = true;
    }

    if design.real_holes().is_empty() && ui.button("Try simulated ones").clicked() {
        context.actions.push(Action::edit(|design| {
            let holes = example::holes(&example::harder_wall(design));
            _ = design.replace_holes(holes, true);
        }));
    }
}

fn show_rows(ui: &mut Ui, context: &mut ViewContext<'_>) {
    let units = context.units;
    for (title, unit) in COLUMNS {
        ui.weak(labelled(title, units.unit(unit)));
    }
    ui.end_row();

    for (index, mut hole) in context.design.measured_holes.iter().copied().enumerate() {
        let number = index + 1;
        for ((key, value), (title, unit)) in hole.fields().into_iter().zip(COLUMNS) {
            let path = format!("measured_holes.{number}.{key}");
            let name = format!("Hole {number} {}", title.to_lowercase());
            context.drafts.number(ui, &path, &name, *value, units.unit(unit), FIELD_WIDTH);
        }

        if cross_button(ui, &format!("Drop hole {number}")) {
            context.actions.push(Action::edit(move |design| {
                design.measured_holes.remove(index);
                design.has_simulated_holes &= !design.measured_holes.is_empty();
            }));
        }
        ui.end_row();
    }
}

impl NewHole {
    /// Shows the row. Returns whether it is finished with, by being added or dropped.
    fn show(&mut self, ui: &mut Ui, context: &mut ViewContext<'_>) -> bool {
        let design = context.design;
        let field = |ui: &mut Ui, name: &str, text: &mut String| {
            let editor = TextEdit::singleline(text).desired_width(FIELD_WIDTH);
            ui.add(editor.align(Align2::RIGHT_CENTER)).accessible_name(name)
        };
        let depth = field(ui, "Depth of the new hole", &mut self.form.depth);
        let mut feed = Parameter::feed().text(design.process.feed_mm_per_rev, self.units);
        ui.add_enabled_ui(false, |ui| field(ui, "Feed of the new hole", &mut feed));
        let diameter = field(ui, "Diameter of the new hole", &mut self.form.diameter);
        if std::mem::take(&mut self.wants_focus) {
            diameter.request_focus();
        }
        if cross_button(ui, "Drop the new hole") {
            return true;
        }
        if !(depth.lost_focus() || diameter.lost_focus()) || self.form.diameter.trim().is_empty() {
            return false;
        }
        match self.form.depth_and_diameter_mm(design, self.units) {
            Ok([depth_mm, diameter_mm]) => {
                context
                    .actions
                    .push(Action::edit(move |design| _ = design.add_measured_hole(depth_mm, diameter_mm)));
                true
            }
            Err(error) => {
                self.error = Some(error);
                false
            }
        }
    }
}
