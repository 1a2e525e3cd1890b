//! A table on screen.

use eframe::egui::{Align, Label, Layout, Rect, RichText, ScrollArea, Ui, vec2};

use super::layout::{card, title_row};
use crate::figure::tables::Table;

pub fn show(ui: &mut Ui, rect: Rect, table: &Table, tools: impl FnOnce(&mut Ui)) {
    let mut ui = card(ui, rect, table.title);
    title_row(&mut ui, table.title, |ui| {
        if ui.button("Copy").on_hover_text("Copy the table as text").clicked() {
            ui.ctx().copy_text(table.to_string());
        }
        tools(ui);
    });
    ui.spacing_mut().item_spacing = vec2(0.0, 2.0);
    if !table.remark.is_empty() {
        ui.label(RichText::new(&table.remark).small().weak());
    }
    if table.rows.is_empty() {
        return;
    }
    let weights: Vec<f32> = table.columns.iter().map(|column| column.chars().count() as f32 + 1.0).collect();
    let unit = ((ui.available_width() - 12.0) / weights.iter().sum::<f32>()).min(11.0);
    let line = |ui: &mut Ui, cells: &mut dyn Iterator<Item = RichText>| {
        ui.horizontal(|ui| {
            for (cell, weight) in cells.zip(&weights) {
                let size = vec2(unit * weight, 16.0);
                ui.allocate_ui_with_layout(size, Layout::right_to_left(Align::Center), |ui| {
                    ui.set_min_size(size);
                    ui.add(Label::new(cell).truncate());
                });
            }
        });
    };
    ui.spacing_mut().interact_size.y = 16.0;
    line(&mut ui, &mut table.columns.iter().map(|column| RichText::new(*column).small().weak()));
    ScrollArea::vertical().auto_shrink(false).min_scrolled_height(0.0).show_rows(
        &mut ui,
        16.0,
        table.rows.len(),
        |ui, seen| {
            table.rows[seen].iter().for_each(|row| line(ui, &mut row.iter().map(RichText::new)));
        },
    );
}
