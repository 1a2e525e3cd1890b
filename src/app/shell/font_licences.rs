//! The licences of the fonts that are compiled into the program.

use eframe::egui::{CollapsingHeader, RichText, ScrollArea, Ui};

/// Each font, what it is for, and its licence. All but the first two come with a library.
pub const FONTS: [(&str, &str, &str); 6] = [
    ("Inter", "the window and the exports", include_str!("../../../assets/fonts/licences/Inter.txt")),
    ("STIX Two Math", "formulas", include_str!("../../../assets/fonts/licences/STIX-Two-Math.txt")),
    ("Ubuntu", "letters that Inter lacks", include_str!("../../../assets/fonts/licences/Ubuntu.txt")),
    ("Hack", "symbols, and text of fixed width", include_str!("../../../assets/fonts/licences/Hack.txt")),
    ("egui-icons", "a few icons", include_str!("../../../assets/fonts/licences/egui-icons.txt")),
    ("Cantarell", "the title bar on Wayland", include_str!("../../../assets/fonts/licences/Cantarell.txt")),
];

/// The height that the dialog needs for its heading, text and button, beside the list.
const DIALOG_MARGIN_PT: f32 = 200.0;
const MIN_LIST_HEIGHT_PT: f32 = 120.0;
const MAX_LIST_HEIGHT_PT: f32 = 380.0;

pub fn show(ui: &mut Ui) {
    ui.label("These fonts are part of the program; in a browser, only the first two. Other scripts use your system's fonts.");
    let height =
        (ui.ctx().content_rect().height() - DIALOG_MARGIN_PT).clamp(MIN_LIST_HEIGHT_PT, MAX_LIST_HEIGHT_PT);
    ScrollArea::vertical().auto_shrink(false).min_scrolled_height(height).max_height(height).show(ui, |ui| {
        for (font, purpose, licence) in FONTS {
            CollapsingHeader::new(format!("{font}, for {purpose}"))
                .show(ui, |ui| ui.label(RichText::new(licence).small()));
        }
    });
}
