//! The form in which the user says what is wrong.

use eframe::egui::{Button, ComboBox, Label, RichText, Ui, vec2};

use crate::analysis::diagnosis::{Symptom, WearPlace};
use crate::app::widgets::picker;
use crate::design::number::rounded;
use crate::design::{Design, Unit, Units};
use crate::model::tube::torsion_hz;

const MAX_LOBE_COUNT: f64 = 99.0;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum SymptomKind {
    Lobes,
    Tone,
    RunOff,
    Size,
    Wear,
}

const KINDS: [(SymptomKind, &str, &str); 5] = [
    (SymptomKind::Lobes, "Lobes", "The hole is out of round, or has spiral marks"),
    (SymptomKind::Tone, "A tone", "The drill squeals, howls or hums"),
    (SymptomKind::RunOff, "Run-off", "The hole is not straight"),
    (SymptomKind::Size, "Size", "The hole is too large or too small"),
    (SymptomKind::Wear, "Pad wear", "A pad has worn in an odd place"),
];

impl SymptomKind {
    /// What is asked for while the symptom lacks its figure.
    pub fn question(self) -> &'static str {
        match self {
            Self::Lobes => "Type how many lobes the hole has, or open a roundness trace.",
            Self::Tone => "Type the tone's frequency, or open a recording of it.",
            Self::RunOff => "Type how far the hole has run off, per length of hole.",
            Self::Size => "Type the diameter that you measured.",
            Self::Wear => "Choose where the pad has worn.",
        }
    }
}

/// A figure is `None` until the user, or the evidence, has given it.
#[derive(Default)]
pub struct SymptomForm {
    pub kind: Option<SymptomKind>,
    lobe_count: Option<f64>,
    lobes_from_mm: Option<f64>,
    tone_hz: Option<f64>,
    /// Only an event of a recording gives it.
    tone_depth_mm: Option<f64>,
    drift_mm_per_m: Option<f64>,
    diameter_mm: Option<f64>,
    diameter_depth_mm: Option<f64>,
    pad: usize,
    wear_place: Option<WearPlace>,
}

/// A number that shows a typical value in grey until it is given. Returns whether it was edited.
fn figure(
    ui: &mut Ui,
    name: &str,
    given: &mut Option<f64>,
    typical: f64,
    range: [f64; 2],
    unit: Unit,
) -> bool {
    let mut value = given.unwrap_or(typical);
    let is_edited = ui
        .scope(|ui| {
            if given.is_none() {
                ui.visuals_mut().override_text_color = Some(ui.visuals().weak_text_color());
            }
            picker::number(ui, name, &mut value, range, unit)
        })
        .inner;
    if is_edited {
        *given = Some(value);
    }
    is_edited
}

impl SymptomForm {
    pub fn clear_figures(&mut self) {
        *self = Self { kind: self.kind, ..Self::default() };
    }

    pub fn set_lobes(&mut self, count: u32, depth_mm: Option<f64>) {
        self.lobe_count = Some(f64::from(count));
        self.lobes_from_mm = depth_mm;
    }

    pub fn set_tone(&mut self, frequency_hz: f64, depth_mm: Option<f64>) {
        self.tone_hz = Some(rounded(frequency_hz, 4));
        self.tone_depth_mm = depth_mm;
    }

    pub fn show(&mut self, ui: &mut Ui, design: &Design, units: Units) {
        let Some(chosen) = self.kind else { return self.show_first_choice(ui) };
        ui.horizontal_wrapped(|ui| {
            for (kind, label, hint) in KINDS {
                ui.selectable_value(&mut self.kind, Some(kind), label).on_hover_text(hint);
            }
        });
        ui.horizontal(|ui| self.show_figures(ui, chosen, design, units));
    }

    fn show_first_choice(&mut self, ui: &mut Ui) {
        for (kind, label, hint) in KINDS {
            ui.horizontal(|ui| {
                if ui.add(Button::new(label).min_size(vec2(88.0, 28.0))).clicked() {
                    self.kind = Some(kind);
                    ui.ctx().request_repaint();
                }
                ui.add(Label::new(RichText::new(hint).weak()).wrap());
            });
        }
    }

    fn show_figures(&mut self, ui: &mut Ui, kind: SymptomKind, design: &Design, units: Units) {
        let length_mm = design.full_depth_mm();
        let depth = |ui: &mut Ui, name: &str, given: &mut Option<f64>| {
            figure(ui, name, given, typical_depth_mm(design), [0.0, length_mm], units.unit("mm"));
        };
        let (given, typical) = match kind {
            SymptomKind::Lobes => {
                figure(ui, "Number of lobes", &mut self.lobe_count, 3.0, [1.0, MAX_LOBE_COUNT], Unit::NONE);
                self.lobe_count = self.lobe_count.map(f64::round);
                ui.weak("lobes, from a depth of");
                depth(ui, "Depth from which they show", &mut self.lobes_from_mm);
                (&mut self.lobe_count, 3.0)
            }
            SymptomKind::Tone => {
                let typical_hz = rounded(torsion_hz(&design.tube)[0], 2);
                ui.weak("Its frequency is");
                if figure(
                    ui,
                    "Frequency of the tone",
                    &mut self.tone_hz,
                    typical_hz,
                    [0.1, 1e6],
                    Unit::metric("Hz"),
                ) {
                    self.tone_depth_mm = None;
                }
                (&mut self.tone_hz, typical_hz)
            }
            SymptomKind::RunOff => {
                ui.weak("It runs off by");
                figure(
                    ui,
                    "Measured run-off",
                    &mut self.drift_mm_per_m,
                    1.0,
                    [1e-3, 1e3],
                    units.unit("mm/m"),
                );
                (&mut self.drift_mm_per_m, 1.0)
            }
            SymptomKind::Size => {
                let head_mm = design.head.diameter_mm;
                figure(
                    ui,
                    "Diameter of the hole",
                    &mut self.diameter_mm,
                    head_mm,
                    [0.01, 1e4],
                    units.unit("mm"),
                );
                ui.weak("at a depth of");
                depth(ui, "Depth of that diameter", &mut self.diameter_depth_mm);
                (&mut self.diameter_mm, head_mm)
            }
            SymptomKind::Wear => return self.show_wear(ui, design),
        };
        // Typing the value that is shown already is no edit, so it needs a button.
        if given.is_none() && ui.button("Find causes").clicked() {
            *given = Some(typical);
        }
    }

    fn show_wear(&mut self, ui: &mut Ui, design: &Design) {
        let pad_count = design.head.pads.len();
        self.pad = self.pad.min(pad_count.saturating_sub(1));
        let pads = ComboBox::from_id_salt("worn pad").width(64.0);
        pads.show_index(ui, &mut self.pad, pad_count, |pad| format!("Pad {}", pad + 1))
            .accessible_name("Worn pad");
        ui.weak("has worn");
        let text = self.wear_place.map_or("Choose…", WearPlace::label);
        picker::show_list(
            ui,
            "Where it has worn",
            ComboBox::from_id_salt("place").selected_text(text).width(150.0),
            |ui| {
                for place in WearPlace::ALL {
                    ui.selectable_value(&mut self.wear_place, Some(place), place.label());
                }
            },
        );
    }

    pub fn symptom(&self, design: &Design) -> Option<Symptom> {
        let within_hole = |depth_mm: f64| depth_mm.min(design.full_depth_mm());
        let depth_mm = |given: Option<f64>| given.map_or(typical_depth_mm(design), within_hole);
        Some(match self.kind? {
            SymptomKind::Lobes => {
                Symptom::Lobes { count: self.lobe_count? as u32, depth_mm: depth_mm(self.lobes_from_mm) }
            }
            SymptomKind::Tone => {
                Symptom::Tone { frequency_hz: self.tone_hz?, depth_mm: self.tone_depth_mm.map(within_hole) }
            }
            SymptomKind::RunOff => Symptom::Drift { mm_per_m: self.drift_mm_per_m? },
            SymptomKind::Size => Symptom::Diameter {
                diameter_mm: self.diameter_mm?,
                depth_mm: Some(depth_mm(self.diameter_depth_mm)),
            },
            SymptomKind::Wear => Symptom::Wear { pad: self.pad, place: self.wear_place? },
        })
    }
}

fn typical_depth_mm(design: &Design) -> f64 {
    rounded(design.full_depth_mm() / 2.0, 2)
}
