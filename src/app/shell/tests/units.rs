use eframe::egui::Key;
use egui_kittest::kittest::Queryable;

use super::Window;
use crate::design::Design;
use crate::design::units::COUNTERPARTS;

impl Window {
    /// The painted texts that have a metric unit after a number, after a comma, or on its own.
    /// A recording keeps the units of its file, so those may stand alone.
    fn metric_texts(&self) -> Vec<String> {
        let has_unit = |text: &String| {
            let words: Vec<&str> = text.split([' ', '\u{a0}', '\n']).collect();
            let is_unit = |word: &str| {
                COUNTERPARTS.iter().any(|row| row.0 == word.trim_matches([',', '.', ')', '(', ';', ':']))
            };
            let leads_to_unit =
                |word: &str| word.ends_with(|last: char| last.is_ascii_digit() || last == ',');
            (is_unit(text) && !["N", "N·m"].contains(&text.as_str()))
                || words.windows(2).any(|pair| leads_to_unit(pair[0]) && is_unit(pair[1]))
        };
        self.painted_text().into_iter().filter(has_unit).collect()
    }
}

#[test]
fn inch_mode_leaves_no_metric_unit_and_changes_no_value() {
    let mut design = Design::preset("long-bar").unwrap();
    design.name = "Bar".to_owned();
    let mut window = Window::with_design(design.clone(), [1900.0, 3000.0]);
    window.click_each(&["Teeth", "Tube", "Material", "Model"]);
    let pages: [&[&str]; 15] = [
        &["Design"],
        &["Dynamics"],
        &["Response"],
        &["Lobing"],
        &["Chatter"],
        &["Explore"],
        &["Optimise"],
        &["Tolerances"],
        &["Measure", "A tone", "Try a simulated one"],
        &["Lobes", "Try simulated traces"],
        &["Size", "Find causes"],
        &["Entrance", "Try a simulated one"],
        &["Holes"],
        &["Learn", "Close up"],
        &["The working"],
    ];
    for clicks in pages {
        window.click_each(clicks);
        window.wait_for_jobs();
        assert!(!window.metric_texts().is_empty());
        window.ctrl(Key::U);
        window.wait_for_jobs();
        assert_eq!(window.metric_texts(), [""; 0], "{clicks:?}");
        window.ctrl(Key::U);
    }
    assert_eq!(*window.design(), design);
}

#[test]
fn a_value_is_typed_in_inches_and_stored_in_millimetres() {
    let mut window = Window::open("bta-17.75");
    window.ctrl(Key::U);
    window.field("Feed").focus();
    window.press(Key::Enter);
    assert_eq!(*window.design(), Design::default_preset());
    window.enter("Feed", "0.004");
    assert_eq!(
        (window.feed_mm_per_rev(), window.field("Feed").value().unwrap()),
        (0.1016, "0.004".to_owned())
    );
}

#[test]
fn arrow_keys_step_finely_to_round_values() {
    let mut window = Window::open("bta-17.75");
    window.harness.get_by_label("Pad 1 position angle slider").focus();
    window.harness.run();
    window.press(Key::ArrowRight);
    assert_eq!(window.design().head.pads[0].angle_deg, 87.5);
    window.harness.key_press_modifiers(eframe::egui::Modifiers::SHIFT, Key::ArrowLeft);
    window.harness.run();
    assert_eq!(window.design().head.pads[0].angle_deg, 87.45);
}
