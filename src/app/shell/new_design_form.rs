//! The fields of File ▸ New: the hole, the head and the machine.

use eframe::egui::{ComboBox, Grid, Response, Ui};

use crate::analysis::first_design::HeadChoice;
use crate::app::state::GradeSearch;
use crate::app::state::hole_form::NewHoleForm;
use crate::app::state::machine_form::{MachineForm, MachinePick};
use crate::app::widgets::field::{FORM_FIELD_WIDTH, form_field, sized_form_field, was_form_entered};
use crate::app::widgets::{material_list, phone, picker};
use crate::design::library::{Library, find_entry};
use crate::design::{Design, HeadLayout, Limit, Operation, Target, Turning, Units, excerpt};
use crate::platform::Shared;

pub const TOPIC_WIDTH_PT: f32 = 70.0;
const WIDE_LIST_WIDTH_PT: f32 = 240.0;
const LIST_HEIGHT_PT: f32 = 400.0;
const SHORT_FIELD_WIDTH_PT: f32 = 70.0;
const SPACING_PT: [f32; 2] = [10.0, 6.0];
const CUSTOMARY_HEAD: &str = "Customary";
const ANY_MACHINE: &str = "Any machine";
const DESCRIBED_MACHINE: &str = "Describe it here…";

/// Returns whether Enter was pressed in a field.
pub fn show(
    ui: &mut Ui,
    form: &mut NewHoleForm,
    grade_search: &mut GradeSearch,
    open_design: &Design,
    library: &Shared<Library>,
    units: Units,
) -> bool {
    let unit = units.unit("mm").label;
    let [diameter, length, grade, tolerances] = match units {
        Units::Metric => ["38", "1200", "42CrMo4", "H9 if empty; or H7, JS8, ±0.02 or +0.05/0"],
        Units::Inch => ["1.5", "48", "4140", "H9 if empty; or H7, JS8, ±0.001 or +0.002/0"],
    };
    let default_tolerance = if Target::is_stated_in(&form.diameter) { "as above" } else { "H9" };
    let mut fields = Vec::new();
    let mut grid = Grid::new("hole").spacing(SPACING_PT).min_col_width(TOPIC_WIDTH_PT);
    if phone::is_phone(ui.ctx()) {
        grid = grid.max_col_width(ui.available_width() - TOPIC_WIDTH_PT - SPACING_PT[0]);
    }
    grid.show(ui, |ui| {
        for (name, text, example, remark) in [
            ("Diameter", &mut form.diameter, diameter, unit),
            ("Tolerance", &mut form.tolerance, default_tolerance, tolerances),
            ("Length", &mut form.length, length, unit),
        ] {
            fields.push(form_field(ui, name, text, example));
            go_to_last_column(ui);
            ui.weak(remark);
            ui.end_row();
        }
        fields.push(form_field(ui, "Material", &mut form.material, grade));
        go_to_last_column(ui);
        choose_material(ui, form, grade_search, library);
        ui.end_row();

        ui.label("Head");
        choose_head(ui, form, open_design, library);
        go_to_last_column(ui);
        last_cell(ui, |ui| fields.extend(choose_operation(ui, form, units)));
        ui.end_row();

        ui.label("Machine");
        choose_machine(ui, &mut form.machine, library);
        go_to_last_column(ui);
        last_cell(ui, |ui| {
            ui.weak("What turns");
            for turning in Turning::ALL {
                ui.selectable_value(&mut form.machine.turning, turning, turning.label());
            }
        });
        ui.end_row();
    });
    if form.machine.pick == MachinePick::Described {
        fields.extend(describe_machine(ui, &mut form.machine, units));
    }
    was_form_entered(ui, &fields)
}

/// A phone has no room for the grid's third column, so what belongs there goes under the second.
fn go_to_last_column(ui: &mut Ui) {
    if phone::is_phone(ui.ctx()) {
        ui.end_row();
        ui.label("");
    }
}

fn last_cell(ui: &mut Ui, contents: impl FnOnce(&mut Ui)) {
    if phone::is_phone(ui.ctx()) {
        ui.horizontal_wrapped(contents);
    } else {
        ui.horizontal(contents);
    }
}

/// Shows a list that keeps its width, however long the chosen text is.
fn list(ui: &mut Ui, name: &str, chosen: String, width: f32, items: impl FnOnce(&mut Ui)) {
    ui.scope(|ui| {
        ui.set_max_width(width);
        let list = ComboBox::from_id_salt(name).selected_text(chosen).width(width).height(LIST_HEIGHT_PT);
        picker::show_list(ui, name, list.truncate(), items);
    });
}

/// The list shows the material that the typed grade or name has found.
fn choose_material(ui: &mut Ui, form: &mut NewHoleForm, search: &mut GradeSearch, library: &Shared<Library>) {
    let named = search.matches(form.material.trim(), library).named.as_ref();
    let found = named.or_else(|| form.lender(library));
    let name = found.map_or_else(|| "or pick from the list".to_owned(), |card| excerpt(&card.material.name));
    list(ui, "List of materials", name, WIDE_LIST_WIDTH_PT, |ui| {
        if let Some(entry) = material_list::show(ui, &library.materials, |card| Some(card) == found) {
            form.material.clone_from(&entry.item.material.name);
        }
    });
}

fn choose_head(ui: &mut Ui, form: &mut NewHoleForm, open_design: &Design, library: &Library) {
    let chosen = match &form.head {
        HeadChoice::Customary => CUSTOMARY_HEAD.to_owned(),
        HeadChoice::Layout(layout) => layout.label().to_owned(),
        HeadChoice::Like(master) => format!("Like {}", excerpt(&master.name)),
    };
    list(ui, "List of heads", chosen, FORM_FIELD_WIDTH, |ui| {
        ui.selectable_value(&mut form.head, HeadChoice::Customary, CUSTOMARY_HEAD);
        for layout in HeadLayout::ALL {
            ui.selectable_value(&mut form.head, HeadChoice::Layout(layout), layout.label());
        }
        ui.separator();
        let presets = library.presets.iter().rev().map(|entry| (entry.label(&entry.item.name), &entry.item));
        for (label, master) in [("the open design".to_owned(), open_design)].into_iter().chain(presets) {
            if ui.selectable_label(false, format!("Like {label}")).clicked() {
                form.head = HeadChoice::Like(Box::new(master.clone()));
                if form.inner_diameter.trim().is_empty() {
                    form.operation = master.head.operation();
                }
            }
        }
    });
}

/// Returns the field of the inner diameter, if the operation has one.
fn choose_operation(ui: &mut Ui, form: &mut NewHoleForm, units: Units) -> Option<Response> {
    for operation in Operation::ALL {
        ui.selectable_value(&mut form.operation, operation, operation.label());
    }
    let name = match form.operation {
        Operation::Solid => return None,
        Operation::Counterboring => "Pre-bore",
        Operation::Trepanning => "Core",
    };
    let field = sized_form_field(ui, name, &mut form.inner_diameter, "Ø", SHORT_FIELD_WIDTH_PT);
    ui.weak(units.unit("mm").label);
    Some(field)
}

fn choose_machine(ui: &mut Ui, form: &mut MachineForm, library: &Library) {
    let chosen = match &form.pick {
        MachinePick::Any => ANY_MACHINE.to_owned(),
        MachinePick::Own(key) => find_entry(&library.machines, key)
            .map_or_else(|| excerpt(key), |entry| entry.item.machine.shown_name()),
        MachinePick::Described => DESCRIBED_MACHINE.to_owned(),
    };
    list(ui, "List of machines", chosen, FORM_FIELD_WIDTH, |ui| {
        ui.selectable_value(&mut form.pick, MachinePick::Any, ANY_MACHINE);
        for entry in &library.machines {
            let pick = MachinePick::Own(entry.key.clone());
            if ui.selectable_value(&mut form.pick, pick, entry.item.machine.shown_name()).clicked() {
                form.turning = Turning::of_share(entry.item.tool_speed_share);
            }
        }
        ui.selectable_value(&mut form.pick, MachinePick::Described, DESCRIBED_MACHINE);
    });
}

/// Shows the fields of the limits and of an owned tube, and returns them.
fn describe_machine(ui: &mut Ui, form: &mut MachineForm, units: Units) -> Vec<Response> {
    let mut fields = Vec::new();
    let fields_per_row = if phone::is_upright(ui.ctx()) { 1 } else { 3 };
    Grid::new("machine").spacing(SPACING_PT).show(ui, |ui| {
        let mut add = |ui: &mut Ui, name: &str, text: &mut String, example: &str, unit: &str| {
            fields.push(sized_form_field(ui, name, text, example, SHORT_FIELD_WIDTH_PT));
            ui.weak(unit);
            if fields.len() % fields_per_row == 0 {
                ui.end_row();
            }
        };
        for (limit, text) in Limit::ALL.into_iter().zip(&mut form.limits) {
            add(ui, limit.parameter().spec.label, text, "no limit", limit.unit(units).label);
        }
        let unit = units.unit("mm").label;
        add(ui, "Tube length", &mut form.tube_length, "any", unit);
        let example = if units == Units::Inch { "in, as 1.3/0.9" } else { "mm, as 33/23" };
        add(ui, "Tube size", &mut form.tube_size, "any", example);
    });
    fields
}
