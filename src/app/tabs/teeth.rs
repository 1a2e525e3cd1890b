//! The teeth as a table, beside the profile of their edges and their balance.

use eframe::egui::{Align, Button, Grid, Label, Layout, Rect, RichText, ScrollArea, Ui, vec2};

use crate::app::state::{Action, Command};
use crate::app::widgets::field::{cross_button, selected_on_focus};
use crate::app::widgets::layout::{NARROW_WIDTH, columns, form_card, rows, side_by_side, split_top};
use crate::app::widgets::phone;
use crate::app::widgets::theme::theme_color;
use crate::app::widgets::{FigureCard, ViewContext};
use crate::design::number::{brief, rounded};
use crate::design::{Equivalent, HeadLayout, List, Parameter, Unit};
use crate::figure::ColorRole;

/// The columns after the radii, each with its heading.
const COLUMNS: [(&str, &str); 5] = [
    ("Position", "head.teeth.#.angle_deg"),
    ("Rake", "head.teeth.#.rake_deg"),
    ("Approach", "head.teeth.#.approach_deg"),
    ("Inclination", "head.teeth.#.inclination_deg"),
    ("Lead", "head.teeth.#.lead_mm"),
];
const FIELD_WIDTH: f32 = 62.0;
const FIELD_HEIGHT: f32 = 18.0;
const HEADING_HEIGHT: f32 = 30.0;
const LENGTH_DIGITS: usize = 4;
/// The height of the table's card, apart from its rows.
const TABLE_FRAME_HEIGHT: f32 = 126.0;
const ROW_HEIGHT: f32 = 23.0;

pub fn show(ui: &mut Ui, rect: Rect, context: &mut ViewContext<'_>) {
    let table_height = TABLE_FRAME_HEIGHT + ROW_HEIGHT * context.design.head.teeth.len().max(5) as f32;
    let [top, bottom] = split_top(rect, table_height);
    let [table, profile, balance, view] = if rect.width() < NARROW_WIDTH {
        let [profile, rest] = rows(bottom, [1.0, if phone::is_phone(ui.ctx()) { 2.0 } else { 1.0 }]);
        let [balance, view] = side_by_side(ui, rest, [1.0; 2]);
        [top, profile, balance, view]
    } else {
        let [table, profile] = columns(top, [0.6, 0.4]);
        let [balance, view] = columns(bottom, [0.6, 0.4]);
        [table, profile, balance, view]
    };
    form_card(ui, table, "Teeth, from the axis outward", |ui| {
        ScrollArea::horizontal().show(ui, |ui| show_table(ui, context));
        ui.horizontal_wrapped(|ui| show_buttons(ui, context));
    });
    FigureCard::named("edge-profile").show(ui, profile, context);
    FigureCard::named("balance").show(ui, balance, context);
    FigureCard::named("head-3d").show(ui, view, context);
}

fn show_table(ui: &mut Ui, context: &mut ViewContext<'_>) {
    let design = context.design;
    let length_unit = context.units.unit("mm");
    let count = design.head.teeth.len();
    Grid::new("teeth").spacing([6.0, 3.0]).min_col_width(20.0).show(ui, |ui| {
        ui.label("");
        column_heading(ui, "From R", length_unit);
        column_heading(ui, "To R", length_unit);
        for (heading, pattern) in COLUMNS {
            column_heading(ui, heading, Parameter::named(pattern, 0).unit(context.units));
        }
        ui.end_row();

        for (index, [inner_mm, outer_mm]) in design.head.tooth_spans_mm().enumerate() {
            ui.horizontal(|ui| {
                ui.label(RichText::new("■").color(theme_color(ui, ColorRole::Tooth(index))));
                ui.label(format!("T{}", index + 1));
            });
            fixed_radius(ui, inner_mm, length_unit);
            // The outer tooth ends at the wall, so the head's diameter sets its radius.
            match Equivalent::of(Parameter::tooth_radius(index)).filter(|_| index + 1 < count) {
                Some(radius) => {
                    let name = format!("T{} to radius", index + 1);
                    let shown_mm = rounded_to_fit(outer_mm, length_unit);
                    cell(ui, context, &radius.path(), &name, shown_mm, length_unit);
                }
                None => fixed_radius(ui, outer_mm, length_unit),
            }
            for (heading, pattern) in COLUMNS {
                let parameter = Parameter::named(pattern, index);
                let name = format!("T{} {}", index + 1, heading.to_lowercase());
                let mut value = parameter.get(design).unwrap_or_default();
                if parameter.spec.unit == "mm" {
                    value = rounded_to_fit(value, length_unit);
                }
                cell(ui, context, &parameter.path(), &name, value, parameter.unit(context.units));
            }
            if count > 1 && cross_button(ui, &format!("Remove T{}", index + 1)) {
                context.actions.push(Action::Remove(List::teeth(), index));
            }
            ui.end_row();
        }
    });
}

/// A length with no more digits than its field can show.
fn rounded_to_fit(length_mm: f64, unit: Unit) -> f64 {
    unit.to_metric(rounded(unit.to_display(length_mm), LENGTH_DIGITS))
}

fn column_heading(ui: &mut Ui, name: &str, unit: Unit) {
    let text = RichText::new(format!("{name}\n{}", unit.label)).small().weak();
    text_cell(ui, HEADING_HEIGHT, text);
}

/// A radius that follows from another value.
fn fixed_radius(ui: &mut Ui, radius_mm: f64, unit: Unit) {
    text_cell(ui, FIELD_HEIGHT, RichText::new(brief(unit.to_display(radius_mm))).weak());
}

/// Text that lines up on the right with the numbers in the fields.
fn text_cell(ui: &mut Ui, height: f32, text: RichText) {
    let size = vec2(FIELD_WIDTH, height);
    ui.allocate_ui_with_layout(size, Layout::right_to_left(Align::Center), |ui| {
        // The grid would otherwise make the column only as wide as the text.
        ui.set_min_size(size);
        ui.add_space(4.0);
        ui.add(Label::new(text).halign(Align::Max).extend());
    });
}

fn cell(ui: &mut Ui, context: &mut ViewContext<'_>, path: &str, name: &str, value: f64, unit: Unit) {
    ui.allocate_ui(vec2(FIELD_WIDTH, FIELD_HEIGHT), |ui| {
        selected_on_focus(context.drafts.number(ui, path, name, value, unit, FIELD_WIDTH));
    });
}

fn show_buttons(ui: &mut Ui, context: &mut ViewContext<'_>) {
    let design = context.design;
    if ui.add_enabled(!List::teeth().is_full(design), Button::new("+ Add a tooth")).clicked() {
        context.actions.push(Action::edit(|design| _ = List::teeth().add(design)));
    }
    let balance = ui.add_enabled(design.head.teeth.len() > 1, Button::new("Balance…"));
    if balance.on_hover_text("Let the optimiser move the hand-overs, for the least pad load").clicked() {
        context.actions.push(Action::Command(Command::Balance));
    }
    ui.add_space(8.0);
    ui.weak("Start from");
    let present =
        *context.figures.head_layout.value(context.analysis.clone(), |_| HeadLayout::of(&design.head));
    for layout in HeadLayout::ALL {
        let button = ui.selectable_label(present == Some(layout), layout.label());
        if button.on_hover_text("Replaces all teeth by customary ones, which are assumed").clicked() {
            context.actions.push(Action::edit(move |design| layout.apply_to(design)));
        }
    }
}
