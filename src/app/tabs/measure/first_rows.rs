//! A file's first rows as they were read, with the controls that correct the reader's guesses.

use eframe::egui::{ComboBox, Grid, Rect, RichText, ScrollArea, Ui};

use crate::app::widgets::layout::{card, title_row};
use crate::app::widgets::picker;
use crate::app::widgets::theme::{strong, theme_color};
use crate::design::number::DecimalMark;
use crate::design::{capitalised, excerpt};
use crate::figure::ColorRole;
use crate::measure::read::{ColumnRole, Preview, ReadOptions, RowKind, Separator, TimeColumn};

/// A longer cell is cut, so that a title does not push the columns apart.
const MAX_CELL_CHARACTERS: usize = 28;

pub fn show(ui: &mut Ui, rect: Rect, preview: &Preview, options: &mut ReadOptions) {
    let mut ui = card(ui, rect, "first rows");
    title_row(&mut ui, "First rows, as read", |ui| {
        let guessed = ReadOptions { rate_hz: options.rate_hz, ..ReadOptions::default() };
        if *options != guessed && ui.button("Guess again").on_hover_text("Drop your settings").clicked() {
            *options = guessed;
        }
    });
    ui.visuals_mut().extreme_bg_color = ui.visuals().panel_fill;
    show_controls(&mut ui, preview, options);
    ui.separator();
    ScrollArea::both().auto_shrink(false).min_scrolled_height(0.0).show(&mut ui, |ui| show_rows(ui, preview));
}

fn show_controls(ui: &mut Ui, preview: &Preview, options: &mut ReadOptions) {
    Grid::new("reading").spacing([8.0, 4.0]).show(ui, |ui| {
        choose_header_row(ui, preview, options);
        choose_time_column(ui, preview, options);
        ui.end_row();

        match &preview.sheet {
            Some(sheet) => choose_sheet(ui, preview, sheet, options),
            None => choose_separator(ui, preview, options),
        }
        choose_decimal_mark(ui, preview, options);
        ui.end_row();
    });
}

fn choose_header_row(ui: &mut Ui, preview: &Preview, options: &mut ReadOptions) {
    let mut entries = vec![(0, "None".to_owned())];
    for row in &preview.rows {
        entries.push((row.line, format!("Line {}", row.line)));
    }
    let found = preview.header_row.map_or_else(|| "None".to_owned(), |line| format!("Line {line}"));
    option_list(ui, "Header row", &mut options.header_row, &found, entries);
}

fn choose_time_column(ui: &mut Ui, preview: &Preview, options: &mut ReadOptions) {
    let mut entries = vec![(TimeColumn::Absent, "None".to_owned())];
    for number in 1..=column_count(preview) {
        entries.push((TimeColumn::Number(number), format!("Column {number}")));
    }
    let time_columns: Vec<usize> =
        (0..preview.columns.len()).filter(|index| preview.columns[*index] == ColumnRole::Time).collect();
    let found = match time_columns[..] {
        [] => "None".to_owned(),
        [index] => format!("Column {}", index + 1),
        _ => "Several".to_owned(),
    };
    option_list(ui, "Time column", &mut options.time_column, &found, entries);
}

fn choose_sheet(ui: &mut Ui, preview: &Preview, sheet: &str, options: &mut ReadOptions) {
    let entries = preview.sheets.iter().map(|name| (name.clone(), excerpt(name))).collect();
    let sheet_before = options.sheet.clone();
    option_list(ui, "Sheet", &mut options.sheet, &excerpt(sheet), entries);
    // Rows and columns were counted on the other sheet.
    if options.sheet != sheet_before {
        options.header_row = None;
        options.time_column = None;
    }
}

fn choose_separator(ui: &mut Ui, preview: &Preview, options: &mut ReadOptions) {
    let entries = Separator::ALL.map(|separator| (separator, capitalised(separator.name())));
    let found = capitalised(preview.separator.map_or("other", Separator::name));
    option_list(ui, "Separator", &mut options.separator, &found, entries.into());
}

fn choose_decimal_mark(ui: &mut Ui, preview: &Preview, options: &mut ReadOptions) {
    let entries = DecimalMark::ALL.map(|mark| (mark, capitalised(mark.name())));
    let found = capitalised(preview.decimal_mark.map_or("unknown", DecimalMark::name));
    option_list(ui, "Decimal mark", &mut options.decimal_mark, &found, entries.into());
}

/// Shows a label and a list whose first entry lets the file reader guess. `found` is what the reader used.
fn option_list<T: PartialEq>(
    ui: &mut Ui,
    name: &str,
    chosen: &mut Option<T>,
    found: &str,
    entries: Vec<(T, String)>,
) {
    ui.weak(name);
    let text = match entries.iter().find(|(value, _)| Some(value) == chosen.as_ref()) {
        Some((_, label)) => label.clone(),
        None if chosen.is_some() => found.to_owned(),
        None => format!("{found} (guessed)"),
    };
    let list = ComboBox::from_id_salt(name).selected_text(text).width(150.0).height(320.0);
    picker::show_list(ui, name, list, |ui| {
        ui.selectable_value(chosen, None, "Guess");
        for (value, label) in entries {
            ui.selectable_value(chosen, Some(value), label);
        }
    });
}

fn column_count(preview: &Preview) -> usize {
    preview.rows.iter().map(|row| row.cells.len()).max().unwrap_or(0)
}

fn show_rows(ui: &mut Ui, preview: &Preview) {
    let role_of = |column: usize| preview.columns.get(column).copied().unwrap_or(ColumnRole::LeftOut);
    Grid::new("rows").spacing([18.0, 1.0]).min_col_width(24.0).min_row_height(16.0).show(ui, |ui| {
        ui.label(RichText::new("Line").small().weak());
        for column in 0..column_count(preview) {
            let (role, color) = match role_of(column) {
                ColumnRole::Time => ("time", ColorRole::Accent),
                ColumnRole::Counter => ("row number", ColorRole::Muted),
                ColumnRole::Channel => ("channel", ColorRole::Safe),
                ColumnRole::LeftOut => ("left out", ColorRole::Muted),
            };
            ui.label(RichText::new(format!("{}: {role}", column + 1)).small().color(theme_color(ui, color)));
        }
        ui.end_row();
        for row in &preview.rows {
            ui.label(RichText::new(row.line.to_string()).small().weak());
            for (column, cell) in row.cells.iter().enumerate() {
                let mut text: String = cell.chars().take(MAX_CELL_CHARACTERS).collect();
                if text.len() < cell.len() {
                    text.push('…');
                }
                ui.label(match (row.kind, role_of(column)) {
                    (RowKind::Header, _) => strong(text),
                    (RowKind::Data, ColumnRole::Time | ColumnRole::Channel) => RichText::new(text),
                    _ => RichText::new(text).weak(),
                });
            }
            ui.end_row();
        }
    });
}
