//! A table on screen.

use eframe::egui::{Align, Color32, FontId, Label, Layout, Rect, RichText, ScrollArea, TextStyle, Ui, vec2};

use super::layout::{card, title_row};
use super::theme::{small, theme_color};
use crate::figure::{ColorRole, Table};

pub fn show(ui: &mut Ui, rect: Rect, table: &Table, tools: impl FnOnce(&mut Ui)) {
    show_with_row_colors(ui, rect, table, |_| ColorRole::Text, tools);
}

/// `color` gives each row its colour.
pub fn show_with_row_colors(
    ui: &mut Ui,
    rect: Rect,
    table: &Table,
    color: impl Fn(usize) -> ColorRole,
    tools: impl FnOnce(&mut Ui),
) {
    let mut ui = card(ui, rect, table.title);
    title_row(&mut ui, table.title, |ui| {
        if ui.button("Copy").on_hover_text("Copy the table as text").clicked() {
            ui.ctx().copy_text(table.to_string());
        }
        tools(ui);
    });
    ui.spacing_mut().item_spacing = vec2(0.0, 2.0);
    if !table.remark.is_empty() {
        let remark = ScrollArea::vertical()
            .id_salt("remark")
            .min_scrolled_height(0.0)
            .max_height(0.5 * ui.available_height());
        remark.show(&mut ui, |ui| ui.label(RichText::new(&table.remark).small().weak()));
    }
    if table.rows.is_empty() {
        return;
    }
    let width = |text: &str, font: FontId| {
        ui.painter().layout_no_wrap(text.to_owned(), font, Color32::PLACEHOLDER).size().x
    };
    let widest = |(index, column): (usize, &String)| {
        let longest = table.rows.iter().filter_map(|row| row.get(index)).max_by_key(|cell| cell.len());
        width(column, small())
            .max(longest.map_or(0.0, |cell| width(cell, TextStyle::Body.resolve(ui.style()))))
    };
    let mut widths: Vec<f32> = table.columns.iter().enumerate().map(|column| widest(column) + 2.0).collect();
    // Where the table is too wide, its widest columns give way.
    while widths.iter().map(|width| width + 4.0).sum::<f32>() > ui.available_width().max(100.0) - 8.0 {
        widths.iter_mut().max_by(|a, b| a.total_cmp(b)).into_iter().for_each(|widest| *widest -= 4.0);
    }
    let gap = ((ui.available_width() - 8.0 - widths.iter().sum::<f32>()) / (widths.len() - 1).max(1) as f32)
        .clamp(4.0, 32.0);
    ui.spacing_mut().item_spacing.x = gap;
    let line = |ui: &mut Ui, cells: &mut dyn Iterator<Item = RichText>| {
        ui.horizontal(|ui| {
            for (column, (cell, width)) in cells.zip(&widths).enumerate() {
                let layout = if table.holds_names(column) {
                    Layout::left_to_right(Align::Center)
                } else {
                    Layout::right_to_left(Align::Center)
                };
                let size = vec2(*width, 16.0);
                ui.allocate_ui_with_layout(size, layout, |ui| {
                    ui.set_min_size(size);
                    ui.add(Label::new(cell).truncate());
                });
            }
        });
    };
    ui.spacing_mut().interact_size.y = 16.0;
    line(&mut ui, &mut table.columns.iter().map(|column| RichText::new(column).small().weak()));
    ScrollArea::vertical().auto_shrink(false).min_scrolled_height(0.0).show_rows(
        &mut ui,
        16.0,
        table.rows.len(),
        |ui, seen| {
            for row in seen {
                let color = theme_color(ui, color(row));
                line(ui, &mut table.rows[row].iter().map(|cell| RichText::new(cell).color(color)));
            }
        },
    );
}
