//! Text and tables running down A4 pages.

use super::canvas::{Anchor, Area, Canvas, TextStyle};
use crate::figure::{ColorRole, Pen};

/// A4, in units that make a plot's labels 8.5 points in print.
const PAGE: [f64; 2] = [805.0, 1138.5];
const MARGIN: f64 = 56.0;
pub const BODY: TextStyle = TextStyle { size_pt: 12.5, ..TextStyle::LABEL };
const SMALL: TextStyle = TextStyle { size_pt: 11.0, ..TextStyle::LABEL };

#[derive(Default)]
pub struct Flow {
    full_pages: Vec<Canvas>,
    pub canvas: Canvas,
    used_height: f64,
}

/// Breaks text into lines no wider than `max_width`. A word that is wider on its own is broken too.
///
/// Widths are those of the font's glyphs, not counts of characters.
fn wrapped(text: &str, style: TextStyle, max_width: f64) -> Vec<String> {
    let mut lines = Vec::new();
    for paragraph in text.lines() {
        let mut line = String::new();
        let mut width = 0.0;
        for word in paragraph.split_inclusive(' ') {
            let word_width = style.width(word.trim_end());
            for (index, character) in word.chars().enumerate() {
                let advance = style.char_width(character);
                let needed_width = if index == 0 { word_width } else { advance };
                if !line.is_empty() && character != ' ' && width + needed_width > max_width {
                    lines.push(std::mem::take(&mut line));
                    width = 0.0;
                }
                line.push(character);
                width += advance;
            }
        }
        lines.push(line);
    }
    lines
}

impl Flow {
    pub const WIDTH: f64 = PAGE[0] - 2.0 * MARGIN;

    /// Starts a new page unless `height` is left on this one.
    fn ensure_room(&mut self, height: f64) {
        if self.used_height + height > PAGE[1] - 2.0 * MARGIN - 10.0 {
            self.start_page();
        }
    }

    /// Starts a new page, unless this one is still empty.
    pub fn start_page(&mut self) {
        if self.used_height > 0.0 {
            self.full_pages.push(std::mem::take(&mut self.canvas));
            self.used_height = 0.0;
        }
    }

    /// Reserves the next strip of the page, across its whole width.
    pub fn take(&mut self, height: f64) -> Area {
        self.ensure_room(height);
        self.used_height += height;
        Area::new([MARGIN, PAGE[0] - MARGIN], [MARGIN + self.used_height - height, MARGIN + self.used_height])
    }

    /// Reserves the next strip as a left and a right half, with a gutter between them.
    pub fn take_halves(&mut self, height: f64) -> [Area; 2] {
        let area = self.take(height);
        let [middle, _] = area.centre();
        let top = area.top + 8.0;
        [Area { right: middle - 8.0, top, ..area }, Area { left: middle + 8.0, top, ..area }]
    }

    pub fn paragraph(&mut self, text: &str, style: TextStyle) {
        for line in wrapped(text, style, Self::WIDTH) {
            let at = self.take(1.4 * style.size_pt).at([0.0, 0.5]);
            self.canvas.text(at, line.trim_end(), style);
        }
        self.used_height += 5.0;
    }

    /// Writes a heading, on the same page as the first lines under it.
    pub fn heading(&mut self, text: &str) {
        self.ensure_room(80.0);
        if self.used_height > 0.0 {
            self.used_height += 12.0;
        }
        self.paragraph(text, TextStyle::TITLE);
    }

    /// Each column is a name and a share of the width. The header is repeated on each page.
    pub fn table(&mut self, columns: &[(&str, f64)], rows: &[Vec<String>]) {
        let header: Vec<String> = columns.iter().map(|(name, _)| (*name).to_owned()).collect();
        let header_style = TextStyle { is_bold: true, color: ColorRole::Muted, ..SMALL };
        for (index, row) in rows.iter().enumerate() {
            self.ensure_room(40.0);
            if index == 0 || self.used_height == 0.0 {
                self.row(columns, &header, header_style);
            }
            self.row(columns, row, SMALL);
        }
        self.used_height += 5.0;
    }

    /// A table of names and their texts, with no header.
    pub fn list(&mut self, rows: &[(&str, String)]) {
        for (name, text) in rows {
            self.ensure_room(18.0);
            self.row(&[("", 0.14), ("", 0.86)], &[(*name).to_owned(), text.clone()], BODY);
        }
        self.used_height += 5.0;
    }

    /// Whether all that was written lies on one page.
    pub fn is_one_page(&self) -> bool {
        self.full_pages.is_empty()
    }

    pub fn gap(&mut self, height: f64) {
        self.used_height += height;
    }

    /// One row of a table, with a rule under it. Each cell wraps in its column.
    pub fn row(&mut self, columns: &[(&str, f64)], cells: &[String], style: TextStyle) {
        let line_height = style.size_pt + (0.3 * style.size_pt).min(3.0);
        let cells: Vec<Vec<String>> = cells
            .iter()
            .zip(columns)
            .map(|(cell, (_, share))| wrapped(cell, style, share * Self::WIDTH - 10.0))
            .collect();
        for line in 0..cells.iter().map(Vec::len).max().unwrap_or(0) {
            let [mut x, y] = self.take(line_height).at([0.0, 0.45]);
            for (lines, (_, share)) in cells.iter().zip(columns) {
                if let Some(text) = lines.get(line) {
                    self.canvas.text([x, y], text.trim_end(), style);
                }
                x += share * Self::WIDTH;
            }
        }

        let rule = self.take(2.5);
        self.canvas.line(&[rule.at([0.0, 0.3]), rule.at([1.0, 0.3])], Pen::solid(ColorRole::Grid, 0.5));
    }

    /// Each page as SVG, with `footer` and its number.
    pub fn finish(mut self, footer: &str) -> Vec<String> {
        self.full_pages.push(self.canvas);
        let count = self.full_pages.len();
        let style = TextStyle { color: ColorRole::Muted, ..SMALL };
        let footer = style.truncated(footer, Self::WIDTH - 100.0);
        let y = PAGE[1] - 0.7 * MARGIN;

        let mut pages = Vec::new();
        for (index, mut canvas) in self.full_pages.into_iter().enumerate() {
            let page_number = format!("Page {} of {count}", index + 1);
            canvas.text([MARGIN, y], &footer, style);
            canvas.text([PAGE[0] - MARGIN, y], &page_number, TextStyle { anchor: Anchor::End, ..style });
            pages.push(canvas.finish(PAGE));
        }
        pages
    }
}
