//! A table on screen.

use std::ops::Range;

use eframe::egui::{Align, Color32, FontId, Label, Layout, Rect, RichText, ScrollArea, TextStyle, Ui, vec2};

use super::layout::{card, title_row};
use super::phone;
use super::theme::{small, theme_color};
use crate::figure::{ColorRole, Table};

const ROW_HEIGHT: f32 = 16.0;
const MIN_COLUMN_GAP: f32 = 4.0;
const MAX_COLUMN_GAP: f32 = 32.0;
/// The width that is kept free for the scroll bar.
const SCROLL_BAR_WIDTH: f32 = 8.0;
/// A column that must give way is narrowed by this much at a time.
const SHRINK_STEP: f32 = 4.0;

pub fn show(ui: &mut Ui, rect: Rect, table: &Table, tools: impl FnOnce(&mut Ui)) {
    show_with_row_colors(ui, rect, table, |_| ColorRole::Text, tools);
}

/// Shows a table whose rows take their colour from `row_color`, which is given the row's index.
pub fn show_with_row_colors(
    ui: &mut Ui,
    rect: Rect,
    table: &Table,
    row_color: impl Fn(usize) -> ColorRole,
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

    // A heading's unit goes on a line of its own before anything is cut.
    let max_total = ui.available_width().max(100.0) - SCROLL_BAR_WIDTH;
    let mut headings = vec![table.columns.iter().map(String::as_str).collect::<Vec<&str>>()];
    let mut widths = column_widths(&ui, table, &headings);
    if total_width(&widths) > max_total && table.columns.iter().any(|heading| heading.contains(", ")) {
        let parts = table.columns.iter().map(|heading| heading.rsplit_once(", ").unwrap_or((heading, "")));
        let (names, units) = parts.unzip();
        headings = vec![names, units];
        widths = column_widths(&ui, table, &headings);
    }
    let slides_sideways = total_width(&widths) > max_total && phone::is_phone(ui.ctx());
    if !slides_sideways {
        narrow_to(max_total, &mut widths);
    }

    let spare_width = ui.available_width() - SCROLL_BAR_WIDTH - widths.iter().sum::<f32>();
    let gap_count = (widths.len() - 1).max(1);
    ui.spacing_mut().item_spacing.x = (spare_width / gap_count as f32).clamp(MIN_COLUMN_GAP, MAX_COLUMN_GAP);
    ui.spacing_mut().interact_size.y = ROW_HEIGHT;

    let show_headings = |ui: &mut Ui| {
        for line in &headings {
            show_row(ui, table, &widths, line.iter().map(|heading| RichText::new(*heading).small().weak()));
        }
    };
    let show_rows = |ui: &mut Ui, rows: Range<usize>| {
        for row in rows {
            let color = theme_color(ui, row_color(row));
            show_row(ui, table, &widths, table.rows[row].iter().map(|cell| RichText::new(cell).color(color)));
        }
    };
    let scroll = ScrollArea::new([slides_sideways, true]).auto_shrink(false).min_scrolled_height(0.0);
    if slides_sideways {
        scroll.show(&mut ui, |ui| {
            show_headings(ui);
            show_rows(ui, 0..table.rows.len());
        });
    } else {
        show_headings(&mut ui);
        scroll.show_rows(&mut ui, ROW_HEIGHT, table.rows.len(), show_rows);
    }
}

/// Fits each column to the lines of its heading and to its widest cell.
fn column_widths(ui: &Ui, table: &Table, headings: &[Vec<&str>]) -> Vec<f32> {
    let text_width = |text: &str, font: FontId| {
        ui.painter().layout_no_wrap(text.to_owned(), font, Color32::PLACEHOLDER).size().x
    };
    let mut widths = Vec::new();
    for column in 0..table.columns.len() {
        let cells = table.rows.iter().filter_map(|row| row.get(column));
        let most_letters = cells.clone().map(|cell| cell.chars().count()).max().unwrap_or(0);
        let mut width = headings.iter().map(|line| text_width(line[column], small())).fold(0.0, f32::max);
        // Letters differ in width, so the widest cell need not be the longest. Short ones are not worth measuring.
        for cell in cells.filter(|cell| cell.chars().count() + 2 >= most_letters) {
            width = width.max(text_width(cell, TextStyle::Body.resolve(ui.style())));
        }
        widths.push(width + 2.0);
    }
    widths
}

fn total_width(widths: &[f32]) -> f32 {
    widths.iter().map(|width| width + MIN_COLUMN_GAP).sum()
}

/// Narrows the widest columns until the table fits.
fn narrow_to(max_total: f32, widths: &mut [f32]) {
    while total_width(widths) > max_total {
        if let Some(widest) = widths.iter_mut().max_by(|a, b| a.total_cmp(b)) {
            *widest -= SHRINK_STEP;
        }
    }
}

/// Shows one row, with names aligned left and numbers aligned right.
fn show_row(ui: &mut Ui, table: &Table, widths: &[f32], cells: impl Iterator<Item = RichText>) {
    ui.horizontal(|ui| {
        for (column, (cell, width)) in cells.zip(widths).enumerate() {
            let layout = if table.holds_names(column) {
                Layout::left_to_right(Align::Center)
            } else {
                Layout::right_to_left(Align::Center)
            };
            let size = vec2(*width, ROW_HEIGHT);
            ui.allocate_ui_with_layout(size, layout, |ui| {
                ui.set_min_size(size);
                ui.add(Label::new(cell).truncate());
            });
        }
    });
}
