//! The controls for choices and texts.

use std::ops::RangeInclusive;

use eframe::egui::{Button, CornerRadius, Rect, TextEdit, TextWrapMode, Ui, vec2};

use super::{HelpTopic, ParameterEditor};
use crate::app::state::Action;
use crate::app::widgets::field::{radio_buttons, slider};
use crate::app::widgets::layout::{left_label, right_to_left_row};
use crate::app::widgets::theme::strong;
use crate::design::{Choice, ChoiceOption, Control, Discretisation, SliderRange, Units};
use crate::figure::ColorRole;

/// The number of masses in Szepannek 2006, which a new chain starts with.
const PUBLISHED_MASSES: usize = 334;
/// The multiples of the spindle speed that always have a button.
const COMMON_MULTIPLES: RangeInclusive<u32> = 2..=13;
/// The width that the options of a row share, so that rows line up.
const OPTION_ROW_WIDTH: f32 = 156.0;
const OPTION_ROW_HEIGHT: f32 = 20.0;
const LINE_LABEL_WIDTH: f32 = 96.0;

impl ParameterEditor<'_> {
    pub(super) fn choice(&mut self, ui: &mut Ui, choice: &'static Choice) {
        let design = self.design;
        let value = || (choice.describe)(design);
        match choice.control {
            Control::OneOf(_) => self.captioned(ui, choice, |editor, ui| {
                editor.actions.extend(radio_buttons(ui, choice, editor.design));
            }),
            Control::Row(options) => self.option_row(ui, choice, options),
            Control::Bar(options) => self.option_bar(ui, choice, options),
            Control::Checkbox(options) => self.checkbox(ui, choice, options),
            Control::BeamOrChain => {
                self.captioned(ui, choice, |editor, ui| editor.beam_or_chain(ui, choice.path))
            }
            Control::Multiples => self.captioned(ui, choice, Self::multiples),
            Control::MaterialLibrary => self.material_library(ui, choice),
            Control::MachineLibrary => self.machine_library(ui, choice),
            Control::TubeLibrary => self.tube_library(ui, choice),
            Control::Target => self.captioned(ui, choice, |editor, ui| editor.target(ui, choice)),
            Control::Line => self.line(ui, choice, &value()),
            Control::Paragraph => {
                self.drafts.field(ui, choice.path, choice.label, &value(), |text| {
                    TextEdit::multiline(text).hint_text(choice.label).desired_width(f32::INFINITY)
                });
            }
            Control::Heading => {
                ui.label(strong(value()));
            }
            Control::None => {}
        }
        for detail in choice.details(self.design) {
            self.number(ui, detail);
        }
    }

    /// Shows the label, and the options as one bar of joined buttons.
    fn option_row(&mut self, ui: &mut Ui, choice: &'static Choice, options: &'static [ChoiceOption]) {
        let row = right_to_left_row(ui, OPTION_ROW_HEIGHT, |ui| {
            let gained_focus = self.joined_buttons(ui, choice, options, OPTION_ROW_WIDTH);
            left_label(ui, choice.label);
            gained_focus
        });
        self.track_control(ui, choice.path, row.response.rect, HelpTopic::Choice(choice), row.inner);
    }

    fn option_bar(&mut self, ui: &mut Ui, choice: &'static Choice, options: &'static [ChoiceOption]) {
        let row = right_to_left_row(ui, OPTION_ROW_HEIGHT, |ui| {
            self.joined_buttons(ui, choice, options, ui.available_width())
        });
        self.track_control(ui, choice.path, row.response.rect, HelpTopic::Choice(choice), row.inner);
    }

    /// Returns whether one of the buttons has gained the focus.
    fn joined_buttons(
        &mut self,
        ui: &mut Ui,
        choice: &'static Choice,
        options: &'static [ChoiceOption],
        width: f32,
    ) -> bool {
        let size = vec2(width / options.len() as f32, OPTION_ROW_HEIGHT);
        let mut gained_focus = false;
        // The buttons are placed from the left, which is the order that the Tab key takes.
        let bar = ui.allocate_space(vec2(width, OPTION_ROW_HEIGHT)).1;
        for (index, option) in options.iter().enumerate() {
            let left = if index == 0 { 4 } else { 0 };
            let right = if index + 1 == options.len() { 4 } else { 0 };
            let button = Button::new(option.label)
                .selected((option.is_chosen)(self.design))
                .corner_radius(CornerRadius { nw: left, sw: left, ne: right, se: right });
            let place =
                Rect::from_min_size(bar.min + vec2(index as f32 * size.x, 0.0), size - vec2(1.0, 0.0));
            let response = ui.place(place, button.wrap_mode(TextWrapMode::Extend));
            gained_focus |= response.gained_focus();
            if response.clicked() {
                self.actions.push(Action::Choose(choice, option));
            }
        }
        gained_focus
    }

    fn line(&mut self, ui: &mut Ui, choice: &'static Choice, value: &str) {
        let row = right_to_left_row(ui, OPTION_ROW_HEIGHT, |ui| {
            let width = ui.available_width() - LINE_LABEL_WIDTH;
            let field = self.drafts.field(ui, choice.path, choice.label, value, |text| {
                TextEdit::singleline(text).desired_width(width)
            });
            left_label(ui, choice.label);
            field.gained_focus()
        });
        self.track_control(ui, choice.path, row.response.rect, HelpTopic::Choice(choice), row.inner);
    }

    fn checkbox(&mut self, ui: &mut Ui, choice: &'static Choice, [off, on]: &'static [ChoiceOption; 2]) {
        let mut is_on = (on.is_chosen)(self.design);
        let response = ui.checkbox(&mut is_on, choice.label);
        if response.changed() {
            self.actions.push(Action::Choose(choice, if is_on { on } else { off }));
        }
        let row = response.rect.with_max_x(ui.max_rect().right());
        self.track_control(ui, choice.path, row, HelpTopic::Choice(choice), response.gained_focus());
    }

    /// Shows a block of controls under the choice's label. An alert can point at the block.
    fn captioned(&mut self, ui: &mut Ui, choice: &'static Choice, body: impl FnOnce(&mut Self, &mut Ui)) {
        let block = ui.vertical(|ui| {
            ui.set_width(ui.available_width());
            ui.label(choice.label);
            body(self, ui);
        });
        self.track_control(ui, choice.path, block.response.rect, HelpTopic::Choice(choice), false);
    }

    /// The target is one line of text, as on a drawing. A fit has its limits below it.
    fn target(&mut self, ui: &mut Ui, choice: &'static Choice) {
        let units = self.drafts.units;
        let target = self.design.target;
        let text = target.map_or_else(String::new, |target| target.text(units));
        let example = if units == Units::Inch {
            "Such as 1.5 H9 or 1.500 to 1.502"
        } else {
            "Such as 38 H9 or 38.00 to 38.05"
        };
        self.drafts.field(ui, choice.path, choice.label, &text, |text| {
            TextEdit::singleline(text).hint_text(example).desired_width(f32::INFINITY)
        });
        if let Some(fit) = target.filter(|target| target.fit_name().is_some()) {
            ui.weak(fit.limits_text(units));
        }
    }

    fn beam_or_chain(&mut self, ui: &mut Ui, path: &str) {
        let current = self.design.model.discretisation;
        let is_beam = current == Discretisation::Beam;
        if ui.radio(is_beam, "Beam elements").clicked() {
            self.set_discretisation(Discretisation::Beam);
        }
        if ui.radio(!is_beam, "Chain of point masses").clicked() && is_beam {
            self.set_discretisation(Discretisation::Chain(PUBLISHED_MASSES));
        }
        if let Discretisation::Chain(masses) = current {
            ui.horizontal(|ui| self.chain_masses(ui, path, masses));
        }
    }

    fn chain_masses(&mut self, ui: &mut Ui, path: &str, masses: usize) {
        let [min_masses, max_masses] = Discretisation::MASS_COUNT_LIMITS.map(|count| count as f64);
        let range = SliderRange::log(min_masses, max_masses);
        let width = ui.available_width() - 60.0;
        let (response, moved) =
            slider(ui, "Point masses", masses as f64, range, self.drafts.units, ColorRole::Accent, width);
        if let Some(moved) = moved {
            // An arrow key moves the slider by less than one mass.
            let steps_up = moved > masses as f64 && !response.dragged();
            let whole = if steps_up { moved.ceil() } else { moved.floor() };
            self.set_discretisation(Discretisation::Chain(whole as usize));
        }
        self.drafts.field(ui, path, "Point masses", &masses.to_string(), |text| {
            TextEdit::singleline(text).desired_width(44.0)
        });
    }

    fn set_discretisation(&mut self, chosen: Discretisation) {
        self.actions.push(Action::edit(move |design| design.model.discretisation = chosen));
    }

    fn multiples(&mut self, ui: &mut Ui) {
        let watched = &self.design.spiralling.multiples;
        let uncommon = watched.iter().copied().filter(|multiple| !COMMON_MULTIPLES.contains(multiple));
        let offered = COMMON_MULTIPLES.chain(uncommon);

        ui.spacing_mut().item_spacing.x = 3.0;
        ui.spacing_mut().button_padding.x = 3.0;
        ui.horizontal_wrapped(|ui| {
            for multiple in offered {
                let is_watched = watched.contains(&multiple);
                let button =
                    Button::new(format!("{multiple}×")).selected(is_watched).min_size(vec2(38.0, 0.0));
                // At least one multiple stays watched.
                let can_toggle = !is_watched || watched.len() > 1;
                if ui.add_enabled(can_toggle, button).clicked() {
                    self.actions.push(Action::edit(move |design| {
                        let multiples = &mut design.spiralling.multiples;
                        multiples.retain(|other| *other != multiple);
                        if !is_watched {
                            multiples.push(multiple);
                        }
                        multiples.sort_unstable();
                    }));
                }
            }
        });
    }
}
