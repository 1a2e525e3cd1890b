use eframe::egui::Key;

use super::Window;
use crate::design::{Design, Origin, Parameter};

#[test]
fn a_fault_goes_into_the_design_and_its_cure_takes_it_out_again() {
    let mut design = Design::default_preset();
    design.process.tool_speed_share = 1.0;
    design.machine.horizontal = false;
    let mut window = Window::with_design(design.clone(), super::WINDOW_SIZE_PT);
    window.click_each(&["Measure", "Run-off", "Find causes"]);
    window.wait_for_jobs();
    assert!(window.shows("1. The seal is") && window.shows("Turn the work as well"));

    window.click("Align the seal");
    assert!(window.shows("work for the shop") && *window.design() == design);
    window.click_first("Put this fault into the design");
    window.wait_for_jobs();
    assert!(window.design().machine.seal.offset_side_um != 0.0 && window.shows("as the design says"));
    window.click("Align the seal");
    assert_eq!(*window.design(), design);
}

#[test]
fn simulated_chatter_is_found_named_and_cured_by_a_button() {
    let mut window = Window::on_measure("long-bar", "Diagnose");
    window.click_each(&["A tone", "Try a simulated one"]);
    window.wait_for_jobs();
    window.wait_for_jobs();
    assert!(
        window.shows("Simulated from the model")
            && window.shows("chatter at 709 Hz")
            && window.shows("50 Hz mains")
    );
    assert!(
        window.shows("The tube chatters in torsion mode 2")
            && window.shows("Control chart, from a simulated example plot")
    );
    window.click("Slow to 516 rpm");
    assert_eq!(window.design().process.speed_rpm, 516.0);
}

#[test]
fn a_trace_names_the_lobes_and_traces_at_three_depths_are_fitted() {
    let mut window = Window::on_measure("bta-17.75", "Diagnose");
    window.click_each(&["Lobes", "Try simulated traces"]);
    window.wait_for_jobs();
    window.wait_for_jobs();
    assert!(window.shows("The pads bear on only") && window.shows("Roundness trace plot"));
    window.click("Apply");
    assert_eq!(window.design().origin(Parameter::form_error()), (Origin::Fitted, "to a simulated example"));
    window.ctrl(Key::Z);

    let row = |deg: u32| format!("{deg},{:.3}\n", 9.0 * f64::from(5 * deg).to_radians().cos());
    window.load(
        "Open a trace…",
        "bore.csv",
        &format!("Angle,Deviation (µm)\n{}", (0..360).map(row).collect::<String>()),
    );
    window.wait_for_jobs();
    assert!(
        window.shows("18.0 µm out of round")
            && window.shows("As designed, 5 lobes")
            && !window.shows("Simulated from")
    );
    window.load("Open a trace…", "list.csv", "milk\neggs\n");
    assert!(window.shows("list.csv: it has no 4 rows of numbers") && window.shows("18.0 µm out of round"));
}

impl Window {
    fn click_first(&mut self, label: &str) {
        egui_kittest::kittest::Queryable::get_all_by_label(&self.harness, label).next().unwrap().click();
        self.harness.run();
    }
}
