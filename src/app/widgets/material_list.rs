//! The list of materials, each with the grades that take its values.

use eframe::egui::text::LayoutJob;
use eframe::egui::{Role, TextFormat, TextStyle, TextWrapMode, Ui, WidgetInfo};

use super::theme::{small, theme_color};
use crate::design::excerpt;
use crate::design::library::{LibraryEntry, MaterialCard};
use crate::figure::ColorRole;

/// At most this many grades are shown under a material's name.
const SHOWN_GRADES: usize = 4;

/// Returns the material that was clicked.
pub fn show<'a>(
    ui: &mut Ui,
    materials: &'a [LibraryEntry<MaterialCard>],
    is_chosen: impl Fn(&MaterialCard) -> bool,
) -> Option<&'a LibraryEntry<MaterialCard>> {
    ui.style_mut().wrap_mode = Some(TextWrapMode::Extend);
    let name_format =
        TextFormat::simple(TextStyle::Body.resolve(ui.style()), theme_color(ui, ColorRole::Text));
    let grades_format = TextFormat::simple(small(), theme_color(ui, ColorRole::Muted));

    let mut clicked = None;
    for entry in materials {
        let card = &entry.item;
        let suffix = if entry.is_user_defined { " (your own)" } else { "" };
        let name = format!("{}{suffix}", excerpt(&card.material.name));
        let mut text = LayoutJob::single_section(name.clone(), name_format.clone());
        if !card.grades.is_empty() {
            let shown = &card.grades[..card.grades.len().min(SHOWN_GRADES)];
            let more = if shown.len() < card.grades.len() { ", …" } else { "" };
            text.append(&format!("\n{}{more}", excerpt(&shown.join(", "))), 0.0, grades_format.clone());
        }

        let is_chosen = is_chosen(card);
        let item = ui.selectable_label(is_chosen, text);
        item.widget_info(|| WidgetInfo::selected(Role::Button, true, is_chosen, &name));
        if item.clicked() {
            clicked = Some(entry);
        }
    }
    clicked
}

/// Offers the groups that an unknown grade is nearest to. Returns the one that was clicked.
pub fn offer_nearest<'a>(
    ui: &mut Ui,
    nearest: &'a [LibraryEntry<MaterialCard>],
) -> Option<&'a LibraryEntry<MaterialCard>> {
    let mut clicked = None;
    for entry in nearest {
        if ui.button(format!("Start from {}", excerpt(&entry.item.material.name))).clicked() {
            clicked = Some(entry);
        }
    }
    clicked
}
