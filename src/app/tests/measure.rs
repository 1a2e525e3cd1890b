use eframe::egui::Key;

use super::Window;
use crate::design::{Design, Origin, Parameter};

impl Window {
    fn measuring(preset: &str, page: &str) -> Self {
        let mut window = Self::open(preset);
        window.click("Measure");
        window.click(page);
        window
    }

    fn load(&mut self, button: &str, name: &str, text: &str) {
        let path = self.home.path().join(name);
        std::fs::write(&path, text).unwrap();
        self.click(button);
        self.enter_path(&path);
        self.finish();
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
        let mut window = Window::measuring("long-bar", page);
        window.click(button);
        window.finish();
        let (before, parameter) = (window.design().clone(), Parameter::at(path).unwrap());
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
fn channels_can_be_reassigned_and_an_unsuitable_recording_changes_nothing() {
    let mut window = Window::measuring("bta-17.75", "Entrance");
    let rows: String = (0..4000).map(|row| format!("{};{};5\n", row, row * 7 % 13)).collect();
    window.load("Open a recording…", "idle.dat", &format!("t [ms];Fz [kN];B\n{rows}"));
    assert!(window.shows("which channel is the torque"));
    window.click("Torque channel");
    window.click("B: 4000 samples, mean 5.000 ");
    window.click("Torque unit");
    window.click("N·cm");
    window.finish();
    assert!(
        window.shows("no entrance in it") && !window.shows("Apply") && *window.design() == Design::starter()
    );
    window.load("Open a recording…", "broken.csv", "Time [s],Fz [N]\n0,1.5\n1,x\n2,1.5\n");
    assert!(window.shows("line 3: column 2"));
}

#[test]
fn holes_are_loaded_or_typed_and_appear_on_the_plot() {
    let mut window = Window::measuring("bta-17.75", "Holes");
    window.load(
        "Load a table…",
        "holes.csv",
        "Tiefe [m];Vorschub [mm/U];Durchmesser [mm]\n0,1;0,08;17,761\n",
    );
    window.click("Apply");
    assert!((window.scene().plots[0].series[0].at(100.0).unwrap() - 17.761).abs() < 1e-6);
    assert_eq!(window.design().origin(Parameter::named("model.burnish_factor", 0)).1, "to holes.csv");
    window.click("+ Add a hole");
    window.enter("Hole 2 diameter_mm", "17,76");
    window.finish();
    assert_eq!(
        window.scene().plots[0].marks.iter().map(|mark| mark.at).collect::<Vec<_>>(),
        [[100.0, 17.761], [50.0, 17.76]]
    );
    assert!(window.shows("held out"));
}
