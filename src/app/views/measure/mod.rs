//! The Measure tab: fitting the design to recordings and holes.

mod entrance;
mod holes;
mod source;
mod vibration;

use std::path::PathBuf;

use eframe::egui::{Rect, Ui};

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

    pub fn show(&mut self, ui: &mut Ui, main: &mut DesignView, subject: &mut Subject<'_>) {
        let [pages, rest] = strip(main.show_headlines(ui, subject), 20.0);
        layout::page_row(ui, pages, &mut self.page, &PAGES);
        layout::fill(&mut layout::within(ui, rest, "measure"), 490.0, |ui, rect| {
            let side_width = (0.4 * rect.width()).clamp(330.0, 480.0);
            let [side, plots] = layout::columns(rect, [side_width, rect.width() - side_width]);
            let [data, result] = strip(side, (0.4 * side.height()).min(290.0));
            match self.page {
                Page::Entrance => self.entrance.show(ui, [data, result, plots], subject),
                Page::Vibration => self.vibration.show(ui, [data, result, plots], subject),
                Page::Holes => self.holes.show(ui, [data, result, plots], main, subject),
            }
        });
    }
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
