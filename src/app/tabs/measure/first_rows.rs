//! A file's first rows as they were read, with the controls that correct the reader's guesses.

use eframe::egui::{ComboBox, Grid, Rect, RichText, ScrollArea, Ui};

use super::capitalised;
use crate::app::widgets::layout::{card, title_row};
use crate::app::widgets::theme::{strong, theme_color};
use crate::design::excerpt;
use crate::design::number::DecimalMark;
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
        let mut lines: Vec<(usize, String)> = vec![(0, "None".to_owned())];
        lines.extend(preview.rows.iter().map(|row| (row.line, format!("Line {}", row.line))));
        let header = preview.header_row.map_or_else(|| "None".to_owned(), |line| format!("Line {line}"));
        choice(ui, "Header row", &mut options.header_row, &header, lines);

        let mut columns = vec![(TimeColumn::Absent, "None".to_owned())];
        columns.extend(
            (1..=column_count(preview))
                .map(|number| (TimeColumn::Number(number), format!("Column {number}"))),
        );
        let times: Vec<usize> =
            (0..preview.columns.len()).filter(|index| preview.columns[*index] == ColumnRole::Time).collect();
        let time = match times[..] {
            [] => "None".to_owned(),
            [index] => format!("Column {}", index + 1),
            _ => "Several".to_owned(),
        };
        choice(ui, "Time column", &mut options.time_column, &time, columns);
        ui.end_row();

        if let Some(sheet) = &preview.sheet {
            let sheets = preview.sheets.iter().map(|name| (name.clone(), excerpt(name)));
            let before = options.sheet.clone();
            choice(ui, "Sheet", &mut options.sheet, &excerpt(sheet), sheets.collect());
            // Rows and columns were counted on the other sheet.
            if options.sheet != before {
                options.header_row = None;
                options.time_column = None;
            }
        } else {
            let separators = Separator::ALL.map(|separator| (separator, capitalised(separator.name())));
            let separator = capitalised(preview.separator.map_or("other", Separator::name));
            choice(ui, "Separator", &mut options.separator, &separator, separators.into());
        }
        let marks = DecimalMark::ALL.map(|mark| (mark, capitalised(mark.name())));
        let mark = capitalised(preview.decimal_mark.map_or("unknown", DecimalMark::name));
        choice(ui, "Decimal mark", &mut options.decimal_mark, &mark, marks.into());
        ui.end_row();
    });
}

/// A label and a list whose first entry leaves the choice to the reader. `found` is what the reader took.
fn choice<T: PartialEq>(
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
    ui.name_inputs(name, |ui| {
        list.show_ui(ui, |ui| {
            ui.selectable_value(chosen, None, "Guess");
            for (value, label) in entries {
                ui.selectable_value(chosen, Some(value), label);
            }
        })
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
