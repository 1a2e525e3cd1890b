use eframe::egui::{Event, Key};

use super::Window;
use crate::design::{Design, Origin, Parameter};

impl Window {
    pub(super) fn on_measure(preset: &str, page: &str) -> Self {
        let mut window = Self::open(preset);
        window.click("Measure");
        window.click(page);
        window
    }

    pub(super) fn load(&mut self, button: &str, name: &str, text: &str) {
        let path = self.home.path().join(name);
        std::fs::write(&path, text).unwrap();
        self.click(button);
        self.enter_path(&path);
        self.wait_for_jobs();
    }
}

#[test]
fn each_simulated_example_is_labelled_fitted_and_applied_in_one_step() {
    let cases = [
        ("Entrance", "Try a simulated one", "material.cutting.kc11_mpa", 1.15),
        ("Vibration", "Try a simulated one", "machine.seal.stiffness_n_per_m", 0.25),
        ("Holes", "Try simulated ones", "model.burnish_factor", 0.7),
    ];
    for (page, button, path, factor) in cases {
        let mut window = Window::on_measure("long-bar", page);
        window.click(button);
        window.wait_for_jobs();
        let before = window.design().clone();
        let parameter = Parameter::from_path(path).unwrap();
        assert!(window.shows("Simulated from the model") && window.shows("Fixed by data"), "{page}");
        window.click("Apply");
        assert!(
            (window.design().get(path).unwrap() / before.get(path).unwrap() / factor - 1.0).abs() < 0.03,
            "{page}"
        );
        assert_eq!(window.design().origin(parameter), (Origin::Fitted, "to a simulated example"));
        window.ctrl(Key::Z);
        assert_eq!(*window.design(), before);
    }
}

#[test]
fn the_vibration_fit_follows_the_chosen_criterion() {
    let mut window = Window::on_measure("long-bar", "Vibration");
    window.click("Try a simulated one");
    let mut seals_n_per_m = Vec::new();
    for criterion in ["Tracks", "Szepannek"] {
        window.wait_for_jobs();
        window.click(criterion);
        window.wait_for_jobs();
        assert!(window.shows("Szepannek's Eq. 16") && window.shows("The design is dry"));
        window.click("Apply");
        seals_n_per_m.push(window.design().machine.seal.stiffness_n_per_m);
        window.ctrl(Key::Z);
    }
    assert_ne!(seals_n_per_m[0], seals_n_per_m[1]);
}

#[test]
fn channels_can_be_reassigned_and_an_unsuitable_recording_changes_nothing() {
    let mut window = Window::on_measure("bta-17.75", "Entrance");
    let rows: String = (0..4000).map(|row| format!("{};{};5\n", row, row * 7 % 13)).collect();
    window.load("Open a recording…", "idle.dat", &format!("t [ms];Fz [kN];B\n{rows}"));
    assert!(window.shows("which channel is the torque"));
    window.click("Torque channel");
    window.click("B: 4000 samples, mean 5.000 ");
    window.click("Torque unit");
    window.click("N·cm");
    window.wait_for_jobs();
    assert!(
        window.shows("no entrance in it")
            && !window.shows("Apply")
            && *window.design() == Design::default_preset()
    );
    window.load("Open a recording…", "broken.csv", "Time [s],Fz [N]\n0,1.5\n1,x\n2,1.5\n");
    assert!(window.shows("line 3: column 2"));
}

#[test]
fn holes_are_loaded_or_typed_and_appear_on_the_plot() {
    let mut window = Window::on_measure("bta-17.75", "Holes");
    window.load(
        "Load a table…",
        "holes.csv",
        "Tiefe [m];Vorschub [mm/U];Durchmesser [mm]\n0,1;0,08;17,761\n",
    );
    window.click("Apply");
    assert!((window.main_plots()[0].series[0].at(100.0).unwrap() - 17.761).abs() < 1e-6);
    assert_eq!(window.design().origin(Parameter::named("model.burnish_factor", 0)).1, "to holes.csv");
    window.click("+ Add a hole");
    assert_eq!(window.design().measured_holes.len(), 1);
    window.enter("Diameter of the new hole", "17,76");
    window.wait_for_jobs();
    assert_eq!(
        window.main_plots()[0].marks.iter().map(|mark| mark.at).collect::<Vec<_>>(),
        [[100.0, 17.761], [50.0, 17.76]]
    );
    assert!(window.shows("held out"));
}

#[test]
fn a_file_that_is_misread_shows_its_rows_and_can_be_corrected() {
    let mut window = Window::on_measure("bta-17.75", "Vibration");
    window.load("Open a recording…", "torque.txt", "447,912\n572,976\n691,488\n");
    assert!(window.shows("it is ambiguous") && window.shows("First rows, as read"));
    window.click("Decimal mark");
    window.click("Comma");
    window.wait_for_jobs();
    assert!(window.shows("447.912") && window.shows("not known") && !window.shows("it is ambiguous"));
}

#[test]
fn holes_are_pasted_in_one_step_and_their_file_is_never_written_over() {
    let mut window = Window::on_measure("bta-17.75", "Holes");
    let paste = |window: &mut Window, text: &str| {
        window.harness.event(Event::Paste(text.to_owned()));
        window.wait_for_jobs();
    };
    paste(&mut window, "Depth\tDiameter\r\n50\t17,768\r\n300\t17,774\r\nMean\t17,771\r\n");
    assert!(window.design().measured_holes[1].diameter_mm == 17.774 && window.shows("Line 4: left out"));
    paste(&mut window, "a shopping list");
    assert!(window.shows("The pasted text gives no holes") && window.design().measured_holes.len() == 2);
    window.ctrl(Key::Z);
    assert_eq!(*window.design(), Design::default_preset());

    let table = "Depth,Diameter\n50,17.768\n";
    window.load("Load a table…", "holes.csv", table);
    window.click("Export Hole diameter");
    window.click("CSV…");
    window.enter_path(&window.home.path().join("holes.csv"));
    assert!(window.shows("would be lost"));
    assert_eq!(std::fs::read_to_string(window.home.path().join("holes.csv")).unwrap(), table);
}
