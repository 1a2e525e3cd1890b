//! The Measure tab: finding out what went wrong, and fitting the design to recordings and holes.

mod diagnose;
mod entrance;
mod first_rows;
mod holes;
mod source;
mod vibration;

use std::path::{Path, PathBuf};

use eframe::egui::{Rect, RichText, Ui};
use serde::{Deserialize, Serialize};

use self::diagnose::DiagnosePage;
use self::entrance::EntrancePage;
use self::holes::HolesPage;
use self::vibration::VibrationPage;
use crate::app::state::Action;
use crate::app::state::jobs::JobState;
use crate::app::state::requests::ShownFit;
use crate::app::widgets::layout::{self, PageButton, form_card, split_top};
use crate::app::widgets::pending::show_with_pending_overlay;
use crate::app::widgets::theme::{primary_button, theme_color};
use crate::app::widgets::{ViewContext, headline, table};
use crate::design::{Design, capitalised, with_titles_for_paths};
use crate::figure::ColorRole;
use crate::link::ChoiceExchange;
use crate::measure::DataError;

const SIMULATED_TEXT: &str = "Simulated from the model: no evidence for it";

/// Links hold the names of the variants.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
enum Page {
    #[default]
    Diagnose,
    Entrance,
    Vibration,
    Holes,
}

const PAGES: [PageButton<Page>; 4] = [
    PageButton::new(
        Page::Diagnose,
        "Diagnose",
        "From what went wrong with a real hole to its causes, and their cures.",
    ),
    PageButton::new(
        Page::Entrance,
        "Entrance",
        "Cutting law and pad friction, from thrust and torque as the head enters.",
    ),
    PageButton::new(
        Page::Vibration,
        "Vibration",
        "Stiffness of seal and dampers, and damping, from a sensor on the tube.",
    ),
    PageButton::new(Page::Holes, "Holes", "The burnish factor, from measured diameters."),
];

#[derive(Default)]
pub struct MeasureTab {
    page: Page,
    diagnose: DiagnosePage,
    entrance: EntrancePage,
    vibration: VibrationPage,
    holes: HolesPage,
}

impl MeasureTab {
    pub fn exchange_choices(&mut self, choices: &mut ChoiceExchange<'_>) {
        choices.value("page", &mut self.page);
    }

    /// Hands a file to the page that is open.
    pub fn open(&mut self, path: PathBuf, design: &Design) {
        match self.page {
            Page::Diagnose => self.diagnose.open(path),
            Page::Entrance => self.entrance.source.open(path),
            Page::Vibration => self.vibration.source.open(path),
            Page::Holes => self.holes.open(path, design),
        }
    }

    /// Hands pasted text to the page that is open, if that takes any.
    pub fn paste(&mut self, text: &str, design: &mut Design) -> Result<(), DataError> {
        if self.page == Page::Holes { self.holes.paste(text, design) } else { Ok(()) }
    }

    /// Drops what belonged to the design that has been replaced. A recording from a file stays.
    pub fn forget_design(&mut self) {
        self.diagnose.forget_design();
        self.entrance.source.close_simulation();
        self.vibration.forget_design();
        self.holes = HolesPage::default();
    }

    /// The files that the pages have read.
    pub fn files(&self) -> impl Iterator<Item = &Path> {
        [self.entrance.source.path(), self.vibration.source.path(), self.holes.path()]
            .into_iter()
            .flatten()
            .chain(self.diagnose.files())
    }

    pub fn show(&mut self, ui: &mut Ui, context: &mut ViewContext<'_>) {
        let rest = headline::show_main(ui, context);
        let rest = layout::page_row(ui, rest, &mut self.page, &PAGES);
        layout::fill_or_scroll(&mut layout::child_ui(ui, rest, "measure"), 490.0, |ui, rect| {
            let side_width = (0.4 * rect.width()).clamp(330.0, 480.0);
            let [side, plots] = layout::side_by_side(ui, rect, [side_width, rect.width() - side_width]);
            // The fit to holes has one row, which leaves the room to their list.
            let data_height = if self.page == Page::Holes {
                side.height() - 150.0
            } else {
                (0.47 * side.height()).min(290.0)
            };
            let [data, result] = split_top(side, data_height);
            match self.page {
                Page::Diagnose => self.diagnose.show(ui, [side, plots], context),
                Page::Entrance => self.entrance.show(ui, [data, result, plots], context),
                Page::Vibration => self.vibration.show(ui, [data, result, plots], context),
                Page::Holes => self.holes.show(ui, [data, result, plots], context),
            }
        });
    }
}

/// Says what was assumed or left out in reading a file.
fn show_warnings(ui: &mut Ui, warnings: &[String]) {
    if !warnings.is_empty() {
        let sentences: Vec<String> =
            warnings.iter().map(|warning| format!("{}.", capitalised(warning))).collect();
        ui.label(RichText::new(sentences.join(" ")).small().color(theme_color(ui, ColorRole::Caution)));
    }
}

/// Shows the fit in a job's result, or why there is none. Only a current one can be applied.
fn show_fit<T>(
    ui: &mut Ui,
    rect: Rect,
    state: JobState<'_, Result<T, DataError>>,
    fit_in: fn(&T) -> &ShownFit,
    context: &mut ViewContext<'_>,
) {
    show_with_pending_overlay(ui, rect, state, |ui, outcome| match outcome.as_ref().map(fit_in) {
        Ok(fit) => table::show(ui, rect, &fit.table, |ui| {
            if ui.add_enabled(state.current().is_some(), primary_button(ui, "Apply")).clicked() {
                let fitted = fit.design.clone();
                context.actions.push(Action::edit(|design| *design = fitted));
            }
        }),
        Err(why) => form_card(ui, rect, "No fit", |ui| {
            let text = with_titles_for_paths(&format!("Nothing is changed, because {why}."));
            ui.colored_label(theme_color(ui, ColorRole::Caution), text);
        }),
    });
}
