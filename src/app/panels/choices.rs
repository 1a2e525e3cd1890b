//! The controls for what is not one number.

use eframe::egui::{Button, TextEdit, Ui, vec2};

use super::{Editor, Topic, slider};
use crate::app::action::Action;
use crate::design::{Discretisation, SliderRange, TiltModel};
use crate::figure::Ink;

pub const TILT_MODELS: [(TiltModel, &str); 2] = [
    (TiltModel::WallSupported, "The wall holds the head"),
    (TiltModel::FreeCantilever, "Free cantilever, as published"),
];

const TILT: Topic = Topic::Choice {
    title: "Tilt model",
    help: "What holds the head against tilting. In a real hole the wall does. The free cantilever is the model as Li 2022 prints it, for teaching.",
};
const DISCRETISATION: Topic = Topic::Choice {
    title: "Tube model",
    help: "The beam is good to 0.1 %. The chain of point masses is the model of Szepannek 2006, who uses 334; it comes to the same frequencies slowly.",
};
const MULTIPLES: Topic = Topic::Choice {
    title: "Watched multiples",
    help: "Spiralling threatens where a bending frequency meets one of these multiples of the spindle frequency. The odd ones are the usual danger.",
};

impl Editor<'_> {
    /// A block of controls under a caption, which an alert can point at.
    fn choice(&mut self, ui: &mut Ui, path: &str, topic: Topic, body: impl FnOnce(&mut Self, &mut Ui)) {
        let block = ui.vertical(|ui| {
            ui.set_width(ui.available_width());
            if let Topic::Choice { title, .. } = topic {
                ui.label(title);
            }
            body(self, ui);
        });
        self.locate(ui, path, block.response.rect, topic, false);
    }

    pub(super) fn tilt_model(&mut self, ui: &mut Ui) {
        self.choice(ui, "model.tilt", TILT, |editor, ui| {
            for (model, label) in TILT_MODELS {
                if ui.radio(editor.design.model.tilt == model, label).clicked() {
                    editor.actions.push(Action::edit(move |design| design.model.tilt = model));
                }
            }
        });
    }

    pub(super) fn discretisation(&mut self, ui: &mut Ui) {
        const PATH: &str = "model.discretisation";
        let current = self.design.model.discretisation;
        self.choice(ui, PATH, DISCRETISATION, |editor, ui| {
            let is_beam = current == Discretisation::Beam;
            let mut chosen = ui.radio(is_beam, "Beam elements").clicked().then_some(Discretisation::Beam);
            if ui.radio(!is_beam, "Chain of point masses").clicked() && is_beam {
                chosen = Some(Discretisation::Chain(334));
            }
            if let Discretisation::Chain(masses) = current {
                ui.horizontal(|ui| {
                    let [fewest, most] = Discretisation::MASSES.map(|count| count as f64);
                    let range = SliderRange::log(fewest, most);
                    let (response, moved) = slider(
                        ui,
                        "Point masses",
                        masses as f64,
                        range,
                        Ink::Accent,
                        ui.available_width() - 60.0,
                    );
                    // An arrow key moves it by less than one mass.
                    let whole = |moved: f64| {
                        if moved > masses as f64 && !response.dragged() {
                            moved.ceil()
                        } else {
                            moved.floor()
                        }
                    };
                    chosen = chosen.or(moved.map(|moved| Discretisation::Chain(whole(moved) as usize)));
                    editor.drafts.field(ui, PATH, "Point masses", &masses.to_string(), |text| {
                        TextEdit::singleline(text).desired_width(44.0)
                    });
                });
            }
            editor.actions.extend(
                chosen.map(|chosen| Action::edit(move |design| design.model.discretisation = chosen)),
            );
        });
    }

    pub(super) fn multiples(&mut self, ui: &mut Ui) {
        let watched = &self.design.spiralling.multiples;
        let offered = (2..=13).chain(watched.iter().copied().filter(|multiple| !(2..=13).contains(multiple)));
        self.choice(ui, "spiralling.multiples", MULTIPLES, |editor, ui| {
            ui.spacing_mut().item_spacing.x = 3.0;
            ui.spacing_mut().button_padding.x = 3.0;
            ui.horizontal_wrapped(|ui| {
                for multiple in offered {
                    let is_watched = watched.contains(&multiple);
                    let button =
                        Button::new(format!("{multiple}×")).selected(is_watched).min_size(vec2(38.0, 0.0));
                    if ui.add_enabled(!is_watched || watched.len() > 1, button).clicked() {
                        editor.actions.push(Action::edit(move |design| {
                            let multiples = &mut design.spiralling.multiples;
                            multiples.retain(|other| *other != multiple);
                            multiples.extend((!is_watched).then_some(multiple));
                            multiples.sort_unstable();
                        }));
                    }
                }
            });
        });
    }
}
