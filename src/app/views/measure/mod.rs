//! The Measure tab: fitting the design to recordings and holes.

mod entrance;
mod first_rows;
mod holes;
mod source;
mod vibration;

use std::path::{Path, PathBuf};

use eframe::egui::{Rect, RichText, Ui};

use self::entrance::EntrancePage;
use self::holes::HolesPage;
use self::vibration::VibrationPage;
use super::design::DesignView;
use super::layout::{self, form, strip};
use super::{Subject, table};
use crate::app::action::Action;
use crate::app::theme::{color, primary_button};
use crate::design::Design;
use crate::figure::Ink;
use crate::figure::measured::fit_table;
use crate::measure::{Fit, Unsuitable};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
enum Page {
    #[default]
    Entrance,
    Vibration,
    Holes,
}

const PAGES: [(Page, &str, &str, Ink); 3] = [
    (
        Page::Entrance,
        "Entrance",
        "Cutting law and pad friction, from thrust and torque as the head enters.",
        Ink::Muted,
    ),
    (Page::Vibration, "Vibration", "Stiffness of seal and damper, from a sensor on the tube.", Ink::Muted),
    (Page::Holes, "Holes", "The burnish factor, from measured diameters.", Ink::Muted),
];

#[derive(Default)]
pub struct MeasureView {
    page: Page,
    entrance: EntrancePage,
    vibration: VibrationPage,
    holes: HolesPage,
}

impl MeasureView {
    /// Hands a file to the page that is open.
    pub fn open(&mut self, path: PathBuf, design: &mut Design) -> Result<(), Unsuitable> {
        match self.page {
            Page::Entrance => self.entrance.source.open(path),
            Page::Vibration => self.vibration.source.open(path),
            Page::Holes => self.holes.open(&path, design)?,
        }
        Ok(())
    }

    /// Hands pasted text to the page that is open, if that takes any.
    pub fn paste(&mut self, text: &str, design: &mut Design) -> Result<(), Unsuitable> {
        if self.page == Page::Holes { self.holes.paste(text, design) } else { Ok(()) }
    }

    /// The files that the pages have read.
    pub fn files(&self) -> impl Iterator<Item = &Path> {
        [self.entrance.source.path(), self.vibration.source.path(), self.holes.path()].into_iter().flatten()
    }

    pub fn show(&mut self, ui: &mut Ui, main: &mut DesignView, subject: &mut Subject<'_>) {
        let [pages, rest] = strip(main.show_headlines(ui, subject), 20.0);
        layout::page_row(ui, pages, &mut self.page, &PAGES);
        layout::fill(&mut layout::within(ui, rest, "measure"), 490.0, |ui, rect| {
            let side_width = (0.4 * rect.width()).clamp(330.0, 480.0);
            let [side, plots] = layout::columns(rect, [side_width, rect.width() - side_width]);
            // The fit to holes has one row, which leaves the room to their list.
            let data_height = if self.page == Page::Holes {
                side.height() - 150.0
            } else {
                (0.47 * side.height()).min(290.0)
            };
            let [data, result] = strip(side, data_height);
            match self.page {
                Page::Entrance => self.entrance.show(ui, [data, result, plots], subject),
                Page::Vibration => self.vibration.show(ui, [data, result, plots], subject),
                Page::Holes => self.holes.show(ui, [data, result, plots], main, subject),
            }
        });
    }
}

/// What was assumed or left out in reading a file.
fn show_notes(ui: &mut Ui, warnings: &[String]) {
    if !warnings.is_empty() {
        let sentences: Vec<String> =
            warnings.iter().map(|warning| format!("{}.", capitalised(warning))).collect();
        ui.label(RichText::new(sentences.join(" ")).small().color(color(ui, Ink::Caution)));
    }
}

fn capitalised(text: &str) -> String {
    let mut letters = text.chars();
    letters.next().into_iter().flat_map(char::to_uppercase).chain(letters).collect()
}

/// A fit with its Apply button, or why there is none. It can be applied only while it `is_current`.
fn show_fit(
    ui: &mut Ui,
    rect: Rect,
    fit: Result<&Fit, &Unsuitable>,
    is_current: bool,
    subject: &mut Subject<'_>,
) {
    match fit {
        Ok(fit) => table::show(ui, rect, &fit_table(fit), |ui| {
            if ui.add_enabled(is_current, primary_button(ui, "Apply")).clicked() {
                let fitted = fit.design.clone();
                subject.actions.push(Action::edit(|design| *design = fitted));
            }
        }),
        Err(why) => form(ui, rect, "No fit", |ui| {
            _ = ui.colored_label(color(ui, Ink::Caution), format!("Nothing is changed, because {why}."))
        }),
    }
}
