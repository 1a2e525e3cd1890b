//! Choosing the parameter that plots run against.

use eframe::egui::{ComboBox, Ui};

use crate::design::{Design, Group, Parameter};

/// Buttons for the usual choices, as far as there is room, and a list of all.
pub fn against(ui: &mut Ui, design: &Design, chosen: &mut Parameter) {
    let pads =
        (0..design.head.pads.len()).map(|pad| (Parameter::pad_angle(pad), format!("Pad {} angle", pad + 1)));
    let feed = (Parameter::named("process.feed_mm_per_rev", 0), "Feed".to_owned());
    let usual = [(Parameter::depth(), "Depth".to_owned())].into_iter().chain(pads).chain([feed]);
    ui.horizontal_centered(|ui| {
        ui.weak("Plot against");
        let mut is_listed = true;
        for (parameter, label) in usual {
            if ui.available_width() > 290.0 {
                is_listed &= *chosen != parameter;
                ui.selectable_value(chosen, parameter, label);
            }
        }
        let text = if is_listed { chosen.title() } else { "Any parameter…".to_owned() };
        let list =
            ComboBox::from_id_salt("against").selected_text(text).width(190.0).height(420.0).truncate();
        ui.name_inputs("Parameter to plot against", |ui| {
            list.show_ui(ui, |ui| all_parameters(ui, design, chosen))
        });
    });
}

fn all_parameters(ui: &mut Ui, design: &Design, chosen: &mut Parameter) {
    // These play no part in the static results.
    let mut parameters: Vec<Parameter> = Parameter::values(design)
        .map(|(parameter, _)| parameter)
        .filter(|parameter| !matches!(parameter.spec.group, Group::Wall | Group::Spiralling))
        .collect();
    parameters.sort_by_key(|parameter| (parameter.spec.group as usize, parameter.index));
    for (index, group) in
        parameters.chunk_by(|a, b| (a.spec.group, a.index) == (b.spec.group, b.index)).enumerate()
    {
        if index > 0 {
            ui.separator();
        }
        for parameter in group {
            ui.selectable_value(chosen, *parameter, parameter.title());
        }
    }
}
